package labform

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"math"
	"slices"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/backdrop"
)

// Form is a design with its backgrounds.
type Form struct {
	Design `json:"design"`
	// Backgrounds are PDFs, by their digests.
	Backgrounds map[string][]byte `json:"backgrounds"`
}

const (
	// MostBackgroundBytes bounds a form's backgrounds together, since every certificate on it carries them.
	MostBackgroundBytes = 12 << 20
	// format is the version of the file that this program writes.
	format = 1
)

// file is a form as it travels.
type file struct {
	Format int `json:"tankcert_form"`
	Form
}

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// JSON returns a design as it is stored. The same design gives the same bytes, on any PC.
func (d Design) JSON() []byte {
	d.Pages, d.Printed = slices.Clone(d.Pages), append([]string{}, d.Printed...)
	for i := range d.Pages {
		d.Pages[i].Boxes = append([]Box{}, d.Pages[i].Boxes...)
	}
	encoded, _ := json.Marshal(d) // it was read from JSON
	return encoded
}

// Digest identifies a version, with the backgrounds that it names by theirs.
func (d Design) Digest() string { return digestOf(d.JSON()) }

// Gather returns a design with its backgrounds, which it has opened by their digests and checked against its pages.
func Gather(d Design, open func(digest string) ([]byte, error)) (*Form, error) {
	f, total := &Form{Design: d, Backgrounds: map[string][]byte{}}, 0
	for i, page := range d.Pages {
		if page.Background == "" {
			continue
		} else if f.Backgrounds[page.Background] == nil {
			content, err := open(page.Background)
			if err != nil {
				return nil, err
			}
			f.Backgrounds[page.Background], total = content, total+len(content)
		}
		if !page.fits(f.Backgrounds[page.Background]) {
			return nil, text.Errorf("表单第 %d 页的底图缺失或已损坏",
				"the background of the form's page %d is missing or damaged", i+1)
		}
	}
	if total > MostBackgroundBytes {
		return nil, errTooLarge
	}
	return f, nil
}

var errTooLarge = text.Errorf("底图合计超过了 %d MB，每份证书都要带着它们；请降低扫描的分辨率，或改用 JPEG",
	"the backgrounds are over %d MB, and every certificate would carry them; scan more coarsely, or use JPEG",
	MostBackgroundBytes>>20)

func (p Page) fits(background []byte) bool {
	sizes, err := backdrop.Sizes(background)
	return err == nil && digestOf(background) == p.Background && p.Index >= 0 && p.Index < len(sizes) &&
		math.Abs(sizes[p.Index].Width-p.Width) < slack && math.Abs(sizes[p.Index].Height-p.Height) < slack
}

// Background is what is kept of a lab's PDF or picture.
type Background struct {
	backdrop.Cleaned
	// Pages are empty ones that show it, a page for each of its own.
	Pages []Page
}

// ReadBackground reads a PDF, a PNG or a JPEG.
func ReadBackground(content []byte) (b Background, err error) {
	if b.Cleaned, err = backdrop.Clean(content); err != nil {
		return b, err
	} else if len(b.PDF) > MostBackgroundBytes {
		return b, errTooLarge
	}
	sizes, err := backdrop.Sizes(b.PDF)
	for i, size := range sizes {
		if err := CheckSize(size.Width, size.Height); err != nil {
			return b, text.Errorf("第 %d 页：%s", "page %d: %s", i+1, err)
		}
		width, height := math.Round(10*size.Width)/10, math.Round(10*size.Height)/10
		b.Pages = append(b.Pages, Page{Background: digestOf(b.PDF), Index: i, Width: width, Height: height})
	}
	return b, err
}

// File returns the form as one file.
func (f *Form) File() []byte {
	encoded, _ := json.Marshal(file{format, *f}) // it was read from JSON
	return encoded
}

// Read reads what File wrote.
func Read(content []byte) (*Form, error) {
	var read file
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields() // a setting that was passed over would change the pages in silence
	switch err := decoder.Decode(&read); {
	case read.Format < 1 || read.Version < 1:
		return nil, text.Errorf("这不是本程序导出的表单文件，或文件已损坏",
			"this is not a form that was exported by this program, or it is damaged")
	case err != nil || read.Format > format:
		return nil, text.Errorf("表单文件由较新版本的程序导出，或已损坏；请升级本程序",
			"the form was exported by a newer program, or is damaged; upgrade this one")
	}
	if err := read.Check(); err != nil {
		return nil, err
	}
	return Gather(read.Design, func(digest string) ([]byte, error) { return read.Backgrounds[digest], nil })
}
