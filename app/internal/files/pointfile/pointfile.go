// Package pointfile reads the files that total stations and laser scanners write: point text, PTS, PTX, PLY, LAS,
// E57, Leica GSI and Sokkia SDR33. A format is known by its content, and only then by its name.
//
// Files are streamed. A line or record that cannot be understood is an error, and is never passed over.
package pointfile

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
	"path"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// mostNamed bounds a total station's file, each of whose points is kept with its name.
const mostNamed = 2_000_000

var errCutShort = text.Errorf("文件不完整；请重新复制或导出", "the file is cut short; copy or export it again")

// Read returns the points of a file of the given size, in millimetres.
func Read(file io.ReaderAt, size int64, request scan.Request, progress scan.Progress) (*scan.Cloud, error) {
	watched := &progressReader{file: file, size: size, progress: progress}
	r := &reader{Request: request, file: io.NewSectionReader(watched, 0, size)}
	err := r.read()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	if err == nil {
		err = r.flush()
	}
	if err == nil && r.cloud.Len() == 0 {
		err = text.Errorf("文件中没有任何带坐标的点", "the file holds no point with coordinates")
	}
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", request.Path, err)
	}
	return &r.cloud, nil
}

// reader gathers one file's points.
type reader struct {
	scan.Request
	file  *io.SectionReader
	cloud scan.Cloud
	// pending are the points that are not yet in a block.
	pending []r3.Vec
	// packed counts those that are, and named those that have a name.
	packed, named int
}

func (r *reader) read() error {
	magic := make([]byte, 8)
	if _, err := r.file.ReadAt(magic, 0); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch {
	case bytes.HasPrefix(magic, []byte("ASTM-E57")):
		return r.readE57()
	case bytes.HasPrefix(magic, []byte("LASF")):
		return r.readLAS()
	}
	in, err := newLines(r.file)
	if err != nil {
		return err
	}
	switch head := in.head(); {
	case len(head) == 0:
		return nil
	case strings.TrimSpace(head[0]) == "ply":
		return r.readPLY(in)
	case isSDR(head):
		return r.readSDR(in)
	case isGSI(head):
		return r.readGSI(in)
	case isPTX(head):
		return r.readPTX(in)
	case strings.ContainsRune(strings.Join(head, ""), 0):
		return text.Errorf("不是可读取的点文件；请导出为 E57、LAS、PLY 或文本",
			"this is not a point file that can be read; export it as E57, LAS, PLY or text")
	default:
		return r.readText(in, head)
	}
}

func (r *reader) extension() string { return strings.ToLower(path.Ext(r.Path)) }

// unit returns the millimetres in the unit that the request states.
func (r *reader) unit() (float64, error) {
	if r.Unit.Millimetres() == 0 {
		return 0, scan.ErrNoUnit
	}
	return r.Unit.Millimetres(), nil
}

// blockPoints is how many points are gathered before they are packed into a block.
const blockPoints = 1 << 15

// add takes in a point. Binary formats mark a missing one as not a number.
func (r *reader) add(p r3.Vec) error {
	if math.IsNaN(p.X + p.Y + p.Z) {
		r.cloud.Skipped++
		return nil
	}
	r.pending = append(r.pending, p)
	if len(r.pending) == blockPoints {
		return r.flush()
	}
	return nil
}

func (r *reader) name(name string, p r3.Vec) {
	if r.cloud.Named == nil {
		r.cloud.Named = map[string][]r3.Vec{}
	}
	r.named++
	r.cloud.Named[name] = append(r.cloud.Named[name], p)
}

func (r *reader) flush() error {
	if len(r.pending) == 0 {
		return nil
	}
	block, err := pack(r.pending)
	r.cloud.Blocks = append(r.cloud.Blocks, block)
	r.packed, r.pending = r.packed+len(r.pending), r.pending[:0]
	if r.named > mostNamed {
		return text.Errorf("有点名的测点超过了 %d 个的上限", "there are more than the limit of %d named points", mostNamed)
	}
	return cmp.Or(err, scan.CheckCount(int64(r.packed)))
}

// pack refuses a coordinate beyond any map grid's, which only a damaged file holds.
func pack(points []r3.Vec) (scan.Block, error) {
	const furthestMM = 1e12
	for _, p := range points {
		if within := math.Abs(p.X)+math.Abs(p.Y)+math.Abs(p.Z) < furthestMM; !within {
			return scan.Block{}, text.Errorf("坐标 (%g, %g, %g) mm 不可能是测量值；请检查文件和单位",
				"(%g, %g, %g) mm cannot be a measured position; check the file and its unit", p.X, p.Y, p.Z)
		}
	}
	return scan.Pack(points), nil
}

// progressReader reports how much of a file has been read, and stops when told to.
type progressReader struct {
	file       io.ReaderAt
	size, done int64
	progress   scan.Progress
}

func (w *progressReader) ReadAt(p []byte, offset int64) (int, error) {
	if err := w.progress(min(float64(w.done)/float64(w.size), 1)); err != nil {
		return 0, err
	}
	w.done += int64(len(p))
	return w.file.ReadAt(p, offset)
}

func damaged(format string) error {
	return text.Errorf("%s 文件的结构有误；请重新导出", "the %s file's structure is damaged; export it again", format)
}
