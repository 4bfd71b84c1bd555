package typeset

import (
	"cmp"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/labform"
)

// Sheet is a page of a lab's form, as one page of a book fills it.
//
// The page's fragments are laid out just as on our own paper, on a page whose text has the shape of the form's area.
// Painting then moves them into that area, and shrinks or turns them as it must, so no layout knows of forms.
type Sheet struct {
	labform.Page
	// Number is its place among the form's pages, from 0.
	Number int
	Filled []Filled
	// Foot is the line at its foot.
	Foot string

	scale  float64
	turned bool
}

// Matrix takes x and y to a·x + c·y + e and b·x + d·y + f.
type Matrix struct{ A, B, C, D, E, F float64 }

// FormCanvas is a Canvas that a form's pages can be painted on.
type FormCanvas interface {
	Canvas
	Background(*Sheet)
	// Transformed paints the last of a page through a matrix.
	Transformed(m Matrix, paint func())
}

// The size of the line at the foot of a form's page, and how far its middle is above the paper's edge.
const footSize, footRise = 7.0, 7.0

// Paper returns the size of the page as it is printed.
func (p *Page) Paper() (width, height float64) {
	if p.Sheet != nil {
		return p.Sheet.Width, p.Sheet.Height
	}
	return p.Width, p.Height
}

// blankPage returns a page for a section to flow over.
func (b *Book) blankPage(section *doc.Section) *Page {
	page := &Page{Section: section, Width: doc.PageWidth, Height: doc.PageHeight}
	if section.Landscape {
		page.Width, page.Height = page.Height, page.Width
	}
	if b.Form == nil {
		return page
	}
	sheet := &Sheet{Number: b.Form.Continuation(section.Landscape)}
	if sheet.Number < 0 {
		sheet.Number, sheet.turned = b.Form.Continuation(false), true
	}
	sheet.Page = b.Form.Pages[sheet.Number]
	across, down := sheet.Area.Width, sheet.Area.Height
	if sheet.turned {
		across, down = down, across
	}
	sheet.scale = fitScale(page.TextWidth(), across)
	page.Sheet = sheet
	page.Width, page.Height = across/sheet.scale+2*doc.MarginSide, down/sheet.scale+MarginTop+MarginBottom
	return page
}

// intoArea takes the corner of a page's text to that of the area. What is turned has its head to the left.
func (s *Sheet) intoArea() Matrix {
	k, area := s.scale, s.Area
	if s.turned {
		return Matrix{B: -k, C: k, E: area.X - k*MarginTop, F: area.Y + area.Height + k*doc.MarginSide}
	}
	return Matrix{A: k, D: k, E: area.X - k*doc.MarginSide, F: area.Y - k*MarginTop}
}

// beginForm adds the form's cover and its other fixed pages, and returns the sections that follow them.
func (b *Book) beginForm() []doc.Section {
	cover := &doc.Section{Name: b.Sections[0].Name}
	for i, page := range b.Form.Pages {
		if page.Area == nil {
			b.Pages = append(b.Pages, &Page{Section: cover, Sheet: &Sheet{Page: page, Number: i}})
		}
	}
	return b.Form.Flowing(b.Document)
}

// fillForm fills each page's boxes, once the pages are counted.
func (b *Book) fillForm() error {
	for i, page := range b.Pages {
		b.fillSheet(page.Sheet, page.Label, i+1, len(b.Pages))
		if misfits := page.Sheet.Misfits(b.Form.Name); misfits != nil {
			return misfits[0]
		}
	}
	return nil
}

func (b *Book) fillSheet(s *Sheet, label string, number, count int) {
	all := labform.OnPage(b.Document, label, number, count)
	for i, box := range s.Boxes {
		s.Filled = append(s.Filled, b.fillBox(Filled{Box: box, Content: box.Content(all), Fault: s.CheckBox(i)}))
	}
	s.Foot = s.Page.Foot(b.Document, label, s.Number == 0)
	b.shape(nil, doc.Plain(s.Foot), false)
}

// Misfits returns the boxes' faults, each with the names of the form and the box.
func (s *Sheet) Misfits(form string) (misfits []error) {
	for _, f := range s.Filled {
		if f.Fault != nil {
			misfits = append(misfits, text.Errorf("表单“%s”第 %d 页的“%s”框：%s", "the form “%s”, page %d, the box “%s”: %s",
				form, s.Number+1, f.Content.Label, f.Fault))
		}
	}
	return misfits
}

func (p *painter) sheet(page *Page) {
	s := page.Sheet
	canvas, able := p.canvas.(FormCanvas)
	if !able {
		p.err = cmp.Or(p.err, text.Errorf("机构表单只用于 PDF", "a lab's form is for PDF alone"))
		return
	}
	canvas.Background(s)
	p.edgeSeal(page)
	for _, pictured := range []bool{true, false} { // a seal must not hide the words under it
		for _, f := range s.Filled {
			if f.Content.Pictured == pictured {
				p.filled(f)
			}
		}
	}
	size, foot := footSize, p.shape(nil, doc.Plain(s.Foot), false)
	size *= fitScale(foot.width(size), s.Width-2*footRise)
	p.line(foot, Run{Size: size}, doc.Centre, doc.Point{s.Width / 2, s.Height - footRise})
	if s.Area != nil {
		canvas.Transformed(s.intoArea(), func() { p.fragments(page) })
	}
}
