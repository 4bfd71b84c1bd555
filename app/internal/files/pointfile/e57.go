package pointfile

import (
	"bufio"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"hash/crc32"
	"io"
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// An E57 file (ASTM E2807) is pages with checksums. They hold an XML description, and a binary section for each scan.
const (
	e57Page    = 1024
	e57Payload = e57Page - crc32.Size
	// e57PointSection is the ID of a binary section that holds points.
	e57PointSection = 1
	// e57Unit is the millimetres in a metre, which is the unit of every E57 file.
	e57Unit = 1000
)

type e57Header struct {
	_                                  [16]byte
	Length, XMLAt, XMLLength, PageSize int64
}

type e57Scan struct {
	Rotation *struct {
		W float64 `xml:"w"`
		e57Vector
	} `xml:"pose>rotation"`
	Translation e57Vector `xml:"pose>translation"`
	Points      struct {
		At        int64 `xml:"fileOffset,attr"`
		Count     int64 `xml:"recordCount,attr"`
		Prototype struct {
			Fields []e57Field `xml:",any"`
		} `xml:"prototype"`
	} `xml:"points"`
}

type e57Vector struct {
	X float64 `xml:"x"`
	Y float64 `xml:"y"`
	Z float64 `xml:"z"`
}

func (r *reader) readE57() error {
	var header e57Header
	if err := binary.Read(r.file, binary.LittleEndian, &header); err != nil {
		return err
	}
	if header.Length > r.file.Size() {
		return errCutShort
	}
	if header.PageSize != e57Page {
		return damaged("E57")
	}
	var root struct {
		Scans []e57Scan `xml:"data3D>vectorChild"`
	}
	if err := xml.NewDecoder(io.LimitReader(r.pagesFrom(header.XMLAt), header.XMLLength)).Decode(&root); err != nil {
		if _, explained := errors.AsType[*text.Error](err); explained {
			return err
		}
		return text.Errorf("%s（%s）", "%s (%s)", damaged("E57"), err)
	}
	r.cloud.Format, r.cloud.OwnUnit = text.New("E57，%d 个测站", "E57, scans: %d").With(len(root.Scans)), "m"
	for i := range root.Scans {
		if err := r.readE57Scan(&root.Scans[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readE57Scan(s *e57Scan) error {
	if s.Points.Count == 0 {
		return nil
	}
	streams, err := newE57Streams(s.Points.Prototype.Fields)
	if err != nil {
		return err
	}
	var section struct {
		ID             uint8
		_              [7]byte
		Length, DataAt int64
	}
	if err := binary.Read(r.pagesFrom(s.Points.At), binary.LittleEndian, &section); err != nil {
		return err
	}
	// A record takes a bit at the least, which bounds the work that a damaged count can cause.
	if section.ID != e57PointSection || s.Points.Count > 8*r.file.Size() {
		return damaged("E57")
	}
	if err := scan.CheckCount(int64(r.packed+r.cloud.Skipped) + s.Points.Count); err != nil {
		return err
	}
	rotation, packets := s.rotation(), r.pagesFrom(section.DataAt)
	for range s.Points.Count {
		p, err := streams.next(packets)
		if err == nil {
			err = r.add(r3.Scale(e57Unit, r3.Add(rotation.MulVec(p), r3.Vec(s.Translation))))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// rotation returns the matrix that turns a scan's points into the common frame.
func (s *e57Scan) rotation() *r3.Mat {
	if s.Rotation == nil {
		return r3.Eye()
	}
	q := quat.Number{Real: s.Rotation.W, Imag: s.Rotation.X, Jmag: s.Rotation.Y, Kmag: s.Rotation.Z}
	if quat.Abs(q) == 0 { // as some writers leave an absent pose
		return r3.Eye()
	}
	return r3.Rotation(quat.Scale(1/quat.Abs(q), q)).Mat()
}

// pages reads on from a place in the file, checking and dropping each page's checksum.
type pages struct {
	in   io.Reader
	page [e57Page]byte
	rest []byte
	skip int64
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (r *reader) pagesFrom(at int64) *pages {
	if at < 0 {
		at = r.file.Size()
	}
	skip := at % e57Page
	in := bufio.NewReaderSize(io.NewSectionReader(r.file, at-skip, math.MaxInt64-at), 64*e57Page)
	return &pages{in: in, skip: min(skip, e57Payload)}
}

func (p *pages) Read(into []byte) (int, error) {
	for len(p.rest) == 0 {
		if _, err := io.ReadFull(p.in, p.page[:]); err != nil {
			return 0, err
		}
		if crc32.Checksum(p.page[:e57Payload], castagnoli) != binary.BigEndian.Uint32(p.page[e57Payload:]) {
			return 0, text.Errorf("校验和不符，文件已损坏；请重新复制或导出",
				"a checksum fails, so the file is damaged; copy or export it again")
		}
		p.rest, p.skip = p.page[p.skip:e57Payload], 0
	}
	n := copy(into, p.rest)
	p.rest = p.rest[n:]
	return n, nil
}
