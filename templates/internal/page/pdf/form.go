package pdf

import (
	"fmt"

	"github.com/signintech/gopdf"

	"tankcert/templates/internal/page/backdrop"
	"tankcert/templates/internal/page/typeset"
)

// embed adds the backgrounds of a book's form, each once, however many pages show it.
func (c *canvas) embed(book *typeset.Book) error {
	if book.Form == nil {
		return nil
	}
	// gopdf writes its list of names and objects in a map's order, which would change the file each time. So all but
	// the last object go in as one name, which it writes as it is.
	var names string
	var last int
	done := map[string]bool{"": true}
	for _, first := range book.Form.Pages {
		if done[first.Background] {
			continue
		}
		done[first.Background] = true
		start := c.GetNextObjectID()
		embedding, err := backdrop.Embed(book.Form.Backgrounds[first.Background], start)
		for i, page := range book.Form.Pages {
			if err != nil || page.Background != first.Background {
				continue
			} else if last != 0 {
				names += fmt.Sprintf(" %d 0 R ", last)
			}
			names += backdrop.Name(i, !page.PlainPaper)
			last, err = embedding.Page(page.Index, book.Watermark != "")
		}
		if err != nil {
			return err
		}
		objects := map[int]string{}
		for i, object := range embedding.Objects() {
			objects[start+i] = string(object) + "\n"
		}
		c.ImportObjects(objects, start)
	}
	if last != 0 {
		c.ImportTemplates(map[string]int{names: last})
	}
	return nil
}

// operate adds operators to the page. gopdf has no call for that, but writes a rectangle's painting operator as it is
// given, so they follow the "n" that leaves an empty rectangle unpainted. It sets them between a q and a Q.
func (c *canvas) operate(operators string) {
	style := gopdf.PaintStyle("n\n" + operators)
	c.keepError(c.RectFromUpperLeftWithOpts(gopdf.DrawableRectOptions{PaintStyle: style}))
}

// Background draws a form's page, which takes a page's first colours and lines for granted.
func (c *canvas) Background(s *typeset.Sheet) {
	c.endBatch()
	if s.Background != "" {
		c.operate("0 g 0 G " + backdrop.Name(s.Number, !s.PlainPaper) + " Do")
	}
}

// Transformed gives the matrix in the page's own terms: points, with y running up.
func (c *canvas) Transformed(m typeset.Matrix, paint func()) {
	c.endBatch()
	h := c.pageHeight
	e, f := (m.C*h+m.E)/typeset.MMPerPoint, (h-m.D*h-m.F)/typeset.MMPerPoint
	c.operate(fmt.Sprintf("%.5f %.5f %.5f %.5f %.3f %.3f cm q", m.A, -m.B, -m.C, m.D, e, f))
	paint()
	c.endBatch()
	c.operate("Q")
}
