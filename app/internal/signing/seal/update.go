package seal

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
)

// attachment is a file inside a PDF.
type attachment struct {
	name    string
	content []byte
}

// sealMark stands before the proof's byte range, and is how a sealed file is recognised.
const (
	sealMark    = "/TankcertSeal 1 /ByteRange "
	rangeLayout = "[0 %010d %010d %010d] /Contents "
)

// update is an incremental update (ISO 32000-1, 7.5.6) being appended to a file. It is far quicker than rewriting the
// file, but understands only what this program's renderer writes: one plain cross-reference table, and flat pages.
type update struct {
	*bytes.Buffer
	// size, root and info are the trailer's, and previous is where the file's own table starts.
	size, root, info, previous int
	offsets                    map[int]int
	// id is the trailer's entry that identifies the file.
	id string
}

var (
	trailerPattern = regexp.MustCompile(
		`trailer\s*<<\s*/Size (\d+)\s*/Root (\d+) 0 R\s*/Info (\d+) 0 R\s*>>\s*startxref\s*(\d+)\s*%%EOF\s*$`)
	pagesPattern = regexp.MustCompile(`/Pages (\d+) 0 R`)
	kidsPattern  = regexp.MustCompile(`/Kids \[\s*(\d+) 0 R`)
	datePattern  = regexp.MustCompile(`/CreationDate\([^)]*\)\s*`)

	errForeignPDF = errors.New("the pages are not laid out as the renderer writes them")
)

// numbers returns the groups that a pattern finds, or nil.
func numbers(pattern *regexp.Regexp, in []byte) (found []int) {
	for i, group := range pattern.FindSubmatch(in) {
		if n, _ := strconv.Atoi(string(group)); i > 0 {
			found = append(found, n)
		}
	}
	return found
}

// longestTrailer is more bytes than the renderer's trailer takes.
const longestTrailer = 256

// Entries of the catalogue. The extension declares ETSI's additions to PDF 1.7.
const (
	padesExtension = "/Extensions << /ESIC << /BaseVersion /1.7 /ExtensionLevel 2 >> >>"
	checksumEntry  = "\n/TankcertChecksum %d 0 R"
)

// appendSeal attaches files to a PDF, and puts a proof over the whole.
func appendSeal(pages []byte, attachments []attachment, p proof) ([]byte, error) {
	trailer := numbers(trailerPattern, pages[max(len(pages)-longestTrailer, 0):])
	if trailer == nil {
		return nil, errForeignPDF
	}
	u := newUpdate(pages, trailer)
	u.WriteString("\n")
	catalogue := u.entriesOf(u.root) + "\n/Names << /EmbeddedFiles << /Names [" + u.attach(attachments) + "] >> >>"
	proofID := u.newID()
	switch p := p.(type) {
	case signature:
		field, err := u.signatureField(proofID)
		if err != nil {
			return nil, err
		}
		catalogue += fmt.Sprintf("\n/AcroForm << /Fields [%d 0 R] /SigFlags 3 >>\n%s", field, padesExtension)
		u.identify(fmt.Sprintf("/CreationDate %[1]s\n/ModDate %[1]s\n", dateString(p.at)))
	case checksum:
		catalogue += fmt.Sprintf(checksumEntry, proofID)
		u.identify("") // a draft has no date, as the same draft is always the same bytes
	case firstReleaseChecksum:
		catalogue += fmt.Sprintf(checksumEntry, proofID)
	}
	u.put(u.root, "<<%s\n>>", catalogue)
	u.put(proofID, "<< %s %s"+rangeLayout+"<%s> >>", p.entries(), sealMark, 0, 0, 0, strings.Repeat("00", p.room()))
	u.finish()
	return u.Bytes(), prove(u.Bytes(), p)
}

// prove fills in the byte range, and then the proof in the gap that the range leaves.
func prove(file []byte, p proof) error {
	rangeAt := bytes.LastIndex(file, []byte(sealMark)) + len(sealMark)
	from := rangeAt + len(fmt.Sprintf(rangeLayout, 0, 0, 0))
	to := from + 2*p.room() + len("<>")
	copy(file[rangeAt:], fmt.Sprintf(rangeLayout, from, to, len(file)-to))
	value, err := p.over(slices.Concat(file[:from], file[to:]))
	if err != nil {
		return err
	} else if len(value) > p.room() {
		return errors.New("the signature is larger than the room left for it")
	}
	hex.Encode(file[from+1:], value)
	return nil
}

func newUpdate(file []byte, trailer []int) *update {
	return &update{
		Buffer: bytes.NewBuffer(file), offsets: map[int]int{},
		size: trailer[0], root: trailer[1], info: trailer[2], previous: trailer[3],
	}
}

// identify gives the file an ID (ISO 32000-1, 14.4), and its own dates where the renderer put the date of the work.
func (u *update) identify(dates string) {
	u.put(u.info, "<<%s%s>>", datePattern.ReplaceAllString(u.entriesOf(u.info), ""), dates)
	sum := sha256.Sum256(u.Bytes())
	u.id = fmt.Sprintf("/ID [<%[1]X> <%[1]X>] ", sum[:sha256.Size/2])
}

func (u *update) newID() int {
	u.size++
	return u.size - 1
}

func (u *update) put(id int, layout string, args ...any) int {
	u.offsets[id] = u.Len()
	fmt.Fprintf(u, "%d 0 obj\n%s\nendobj\n", id, fmt.Sprintf(layout, args...))
	return id
}

// entriesOf returns what stands between the brackets of one of the file's dictionaries.
func (u *update) entriesOf(id int) string {
	const entryLength, offsetLength = 20, 10
	table := bytes.SplitN(u.Bytes()[u.previous:], []byte("\n"), 3)[2]
	offset, _ := strconv.Atoi(string(table[id*entryLength:][:offsetLength]))
	object, _, _ := bytes.Cut(u.Bytes()[offset:], []byte("endobj"))
	_, entries, _ := bytes.Cut(object, []byte("<<"))
	return string(bytes.TrimSuffix(bytes.TrimSpace(entries), []byte(">>")))
}

const streamLayout = "<< /Type /EmbeddedFile /Filter /FlateDecode /Length %d /Params << /Size %d >> >>\nstream\n"

// attach writes the files, and returns the entries of their name tree.
func (u *update) attach(attachments []attachment) string {
	var names strings.Builder
	var packed bytes.Buffer
	packer := zlib.NewWriter(nil)
	for i, a := range attachments {
		packed.Reset()
		packer.Reset(&packed)
		_, _ = packer.Write(a.content) // a buffer takes everything
		_ = packer.Close()
		stream := u.put(u.newID(), streamLayout+"%s\nendstream", packed.Len(), len(a.content), packed.Bytes())
		file := u.put(u.newID(), "<< /Type /Filespec /F <%x> /UF %s /EF << /F %d 0 R >> >>",
			a.name, textString(a.name), stream)
		fmt.Fprintf(&names, " (%04d) %d 0 R", i, file)
	}
	return names.String()
}

// signatureField puts an invisible, locked field on the first page.
func (u *update) signatureField(value int) (int, error) {
	tree := numbers(pagesPattern, []byte(u.entriesOf(u.root)))
	if tree == nil {
		return 0, errForeignPDF
	}
	first := numbers(kidsPattern, []byte(u.entriesOf(tree[0])))
	if first == nil || strings.Contains(u.entriesOf(first[0]), "/Annots") {
		return 0, errForeignPDF
	}
	field := u.put(u.newID(),
		"<< /Type /Annot /Subtype /Widget /FT /Sig /T (Laboratory) /F 132 /Rect [0 0 0 0] /P %d 0 R /V %d 0 R >>",
		first[0], value)
	u.put(first[0], "<<%s/Annots [%d 0 R]\n>>", u.entriesOf(first[0]), field)
	return field, nil
}

func (u *update) finish() {
	start := u.Len()
	u.WriteString("xref\n0 1\n0000000000 65535 f \n")
	for _, id := range slices.Sorted(maps.Keys(u.offsets)) {
		fmt.Fprintf(u, "%d 1\n%010d 00000 n \n", id, u.offsets[id])
	}
	fmt.Fprintf(u, "trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R /Prev %d %s>>\nstartxref\n%d\n%%%%EOF\n",
		u.size, u.root, u.info, u.previous, u.id, start)
}

func dateString(t time.Time) string { return t.UTC().Format("(D:20060102150405Z)") }

// textString writes text in hexadecimal UTF-16, in which no character can end it.
func textString(s string) string {
	out := "<FEFF"
	for _, unit := range utf16.Encode([]rune(s)) {
		out += fmt.Sprintf("%04X", unit)
	}
	return out + ">"
}
