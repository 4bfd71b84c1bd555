// Package typeset breaks a Document into lines and pages, so that every format has the same pages and page numbers.
package typeset

import (
	"cmp"
	"fmt"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/labform"
)

// The page's top and bottom margins. The reference and the page number stand in the top one.
const (
	MarginTop    = 21.0
	MarginBottom = 15.0

	// overrun is how far a block may pass the foot of the page, so that rounding does not refuse one that just fits.
	overrun = 0.01
	// widestCount stands in for a page count until it is known, and leaves room for three digits.
	widestCount = 888
	// headingRoom is what a heading needs below it to stay on its page.
	headingRoom = 22.0
	leading     = 1.55
	// mostPages is beyond what the limit on the tables' cells lets a certificate have.
	mostPages = 20_000
)

// Book is a document in pages. It is not for concurrent use.
type Book struct {
	*doc.Document
	// Form is nil for our own design.
	Form  *labform.Form
	Pages []*Page
	shaper
}

// Page is one sheet of paper.
type Page struct {
	Section       *doc.Section
	Width, Height float64
	// Label is the page's number, as printed.
	Label     string
	Fragments []Fragment
	// Sheet is set on a lab's form.
	Sheet *Sheet

	strip strip
}

// TextWidth returns the width between the margins.
func (p *Page) TextWidth() float64 { return p.Width - 2*doc.MarginSide }

// Fragment is a block, or the part of a table, that lies on one page.
type Fragment struct {
	Block     doc.Block
	Y, Height float64
	// Rows are a table's rows on this page, its header's first, and Edges the x of its columns' sides.
	Rows  []PlacedRow
	Edges []float64
}

// Set lays a document out. It fails if a font lacks a character, or if something is too tall for a page.
func Set(d *doc.Document) (*Book, error) { return SetWith(d, nil, nil) }

func newBook(d *doc.Document, form *labform.Form, added func() []*fonts.File) *Book {
	counts := map[doc.Count]int{doc.AnnexPages: widestCount}
	return &Book{Document: d, Form: form, shaper: shaper{counts: counts, Metrics: fonts.Metrics{Added: added}}}
}

// SetWith is Set on a lab's form, and with the fonts that it has added. Each may be nil.
func SetWith(d *doc.Document, form *labform.Form, added func() []*fonts.File) (*Book, error) {
	b, sections := newBook(d, form, added), d.Sections
	if form != nil {
		sections = b.beginForm()
	}
	for i := range sections {
		if err := b.paginate(&sections[i]); err != nil {
			return nil, err
		}
	}
	annexed := 0
	for i, page := range b.Pages {
		page.Label = fmt.Sprintf(d.PageLabel, i+1, len(b.Pages))
		if page.Section.Annex {
			annexed++
		}
	}
	b.counts[doc.AnnexPages] = annexed
	if form != nil {
		if err := b.fillForm(); err != nil {
			return nil, err
		}
	}
	if err := b.cutEdgeSeal(); err != nil {
		return nil, err
	}
	b.shape(nil, doc.Plain(d.Reference+"\n"+d.Footer+"\n"+d.Watermark), false)
	return b, b.err
}

// shapeLabels finds a drawing's characters, since all that are borrowed must be known before a page is painted.
func (b *Book) shapeLabels(d doc.Drawing) {
	for _, m := range d.Marks {
		b.shape(nil, doc.Plain(m.Label), false)
	}
}

// Resolve returns a text as it reads, with the page counts put in.
func (b *Book) Resolve(t doc.Text) doc.Text { return b.resolve(t) }

// column is the room left on the page that is being filled.
type column struct {
	book      *Book
	section   *doc.Section
	page      *Page
	top, y    float64
	bottom    float64
	foot      []Fragment
	unbounded bool
	// early, if it is not nil, ends one page early. turnedAt is how far the page before this one was filled.
	early    *pageEnd
	turnedAt float64
	// flowed is the last page that a flow was set on.
	flowed *Page
}

func (b *Book) fill(section *doc.Section, early *pageEnd) (*column, error) {
	c := &column{book: b, section: section, early: early}
	c.newPage()
	for i, block := range section.Body {
		c.keepWithNext(section.Body[i:])
		if flow, ok := block.(doc.Flow); ok {
			c.placeFlow(flow, section.Body[i+1:])
		} else {
			c.place(block)
		}
		if len(b.Pages) > mostPages {
			return c, text.Errorf("排到“%s”时，文件已超过 %d 页的上限",
				"at “%s” the document is over the limit of %d pages", section.Name, mostPages)
		}
		if c.y > c.bottom+overrun {
			return c, text.Errorf("“%s”中有内容超过了一页的高度；请缩短过长的文字",
				"something in “%s” is taller than a page; shorten the long text", section.Name)
		}
	}
	c.finish()
	return c, nil
}

// newPage begins a page, with its head and foot.
func (c *column) newPage() {
	c.finish()
	c.turnedAt = c.y
	c.page = c.book.blankPage(c.section)
	c.book.Pages = append(c.book.Pages, c.page)
	stack := func(blocks []doc.Block, y float64) ([]Fragment, float64) {
		scratch := column{book: c.book, page: &Page{Width: c.page.Width}, top: -1, y: y, unbounded: true}
		for _, block := range blocks {
			scratch.place(block)
		}
		return scratch.page.Fragments, scratch.y
	}
	c.page.Fragments, c.top = stack(c.section.Head, MarginTop)
	_, footHeight := stack(c.section.Foot, 0)
	c.y, c.bottom = c.top, c.page.Height-MarginBottom-footHeight
	c.foot, _ = stack(c.section.Foot, c.bottom)
	if c.early != nil && c.early.page == len(c.book.Pages)-1 {
		c.bottom = c.early.y
	}
}

func (c *column) finish() {
	if c.page != nil {
		c.page.Fragments = append(c.page.Fragments, c.foot...)
	}
}

// reserve moves past the space before a block, or to a new page if the block's height would not fit after it.
func (c *column) reserve(before, height float64) {
	if c.y == c.top {
		return
	}
	if !c.unbounded && c.y+before+height > c.bottom {
		c.newPage()
	} else {
		c.y += before
	}
}

func (c *column) add(f Fragment) {
	f.Y = c.y
	c.page.Fragments = append(c.page.Fragments, f)
	c.y += f.Height
}

func (c *column) place(block doc.Block) {
	var before, height, keep float64
	switch block := block.(type) {
	case doc.PageBreak:
		if c.y != c.top {
			c.newPage()
		}
		return
	case doc.Space:
		c.y += float64(block)
		if !c.unbounded {
			c.y = min(c.y, c.bottom)
		}
		return
	case doc.Table:
		c.placeTable(block)
		return
	case doc.Paragraph:
		size := cmp.Or(block.Size, doc.BodySize)
		c.book.shape(nil, doc.Plain(block.Label), false)
		lines := c.book.wrap(block.Text, block.Bold, size, c.page.TextWidth()-block.Indent)
		before, height = block.Before, float64(len(lines))*size*MMPerPoint*leading
		if block.Heading {
			keep = headingRoom
		}
	case doc.Drawing:
		c.book.shapeLabels(block)
		before, height = 1, block.Height*fitScale(block.Width, c.page.TextWidth())
	case doc.Picture:
		before, height = 1, block.Height
	}
	c.reserve(before, height+keep)
	c.add(Fragment{Block: block, Height: height})
}

// fitScale shrinks what is wider than its room, and enlarges nothing.
func fitScale(width, room float64) float64 { return min(1, room/width) }
