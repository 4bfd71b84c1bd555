// Package doc describes a printed document, apart from any file format.
// Layouts build one, and renderers know nothing else.
//
// Lengths are in millimetres and font sizes in points.
package doc

import "time"

// The size of an upright A4 page, and the width of the text between its margins.
const (
	PageWidth  = 210
	PageHeight = 297
	MarginSide = 18
	TextWidth  = PageWidth - 2*MarginSide
)

// Document is a sequence of A4 pages. Each carries the Reference and its page number.
type Document struct {
	Title string
	// Reference stands at the head of every page: the certificate's number.
	Reference string
	// Footer stands at the foot of every page, below its margin.
	Footer string
	// Watermark lies across every page, if it is not empty.
	Watermark string
	// EdgeSeal, if it is not empty, is a picture that is shared out over the pages' edges.
	EdgeSeal []byte
	// Bilingual is set if English stands beside the Chinese.
	Bilingual bool
	// PageLabel is the format of the page number and the page count.
	PageLabel string
	// Date goes into the file's properties, so that the same document always gives the same bytes.
	Date     time.Time
	Sections []Section
	// Particulars are a certificate's named values. Its Front sections print them, as a lab's form may instead.
	Particulars Particulars
}

// Section begins a new page, a bookmark and a worksheet.
type Section struct {
	Name      string
	Landscape bool
	// Front marks the pages that state nothing but particulars. A lab's form takes their place.
	Front bool
	// Annex marks the tables that a certificate counts as attached; see AnnexPages.
	Annex bool
	// Notes marks the paragraphs of a certificate's results, which its digital form repeats.
	Notes bool
	// Head and Foot are repeated on each page that Body flows over.
	Head, Body, Foot []Block
}

// Block is a Paragraph, Table, Flow, Drawing, Picture, Space or PageBreak.
type Block interface{ block() }

func (Paragraph) block() {}
func (Table) block()     {}
func (Drawing) block()   {}
func (Picture) block()   {}
func (Space) block()     {}
func (PageBreak) block() {}

// Align is a horizontal alignment.
type Align string

// The alignments. The zero value is left for a paragraph, right for a number and centre for any other cell.
const (
	Left   Align = "left"
	Centre Align = "centre"
	Right  Align = "right"
)

// BodySize is the font size of text that states none.
const BodySize = 10.5

// Paragraph is wrapped text.
type Paragraph struct {
	Text  Text
	Size  float64
	Bold  bool
	Align Align
	// Indent moves the text right, and Label hangs to the left of its first line.
	Indent float64
	Label  string
	// Before is the space above, which is dropped at the top of a page.
	Before float64
	// Heading keeps the paragraph on one page with the start of what follows.
	Heading bool
	// Translation keeps it on one page with the paragraph before, which it repeats in another language.
	Translation bool
}

// Space is an empty height.
type Space float64

// PageBreak ends the page.
type PageBreak struct{}

// Picture is a PNG or JPEG image, scaled to fit a box without distortion.
type Picture struct {
	Data          []byte
	Width, Height float64
}
