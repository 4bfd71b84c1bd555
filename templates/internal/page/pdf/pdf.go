// Package pdf writes a typeset document as a PDF with its fonts embedded.
// The same document always gives the same bytes.
package pdf

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/draw"
	"io"

	"github.com/signintech/gopdf"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/typeset"
)

// Write renders the book, and calls progress after each page is painted and again after it is written.
func Write(ctx context.Context, w io.Writer, book *typeset.Book, progress func(done, total int)) error {
	borrowed, err := book.Metrics.Cut()
	if err != nil {
		return err
	}
	c := &canvas{loaded: map[fonts.Face]bool{}, borrowed: borrowed}
	c.Start(gopdf.Config{Unit: gopdf.UnitMM, PageSize: *gopdf.PageSizeA4})
	c.SetInfo(gopdf.PdfInfo{Title: book.Title, Creator: "tankcert", Producer: "tankcert", CreationDate: book.Date})
	c.SetNoCompression() // the packer compresses
	if err := c.embed(book); err != nil {
		return err
	}
	pages := len(book.Pages)
	for i, page := range book.Pages {
		if err := ctx.Err(); err != nil {
			return err
		}
		width, height := page.Paper()
		c.AddPageWithOption(gopdf.PageOption{PageSize: &gopdf.Rect{W: width, H: height}})
		c.pen, c.pageHeight = pen{}, height
		if i == 0 || page.Section != book.Pages[i-1].Section {
			c.SetY(0)
			c.AddOutlineWithPosition(page.Section.Name)
		}
		c.keepError(book.Paint(page, c))
		c.endBatch()
		if c.err != nil {
			return c.err
		}
		progress(i+1, 2*pages)
	}
	written := 0
	return save(ctx, w, c, func() {
		written = min(written+1, pages)
		progress(pages+written, 2*pages)
	})
}

// canvas paints with gopdf, and keeps the first error.
type canvas struct {
	gopdf.GoPdf
	loaded map[fonts.Face]bool
	// borrowed is the font of the characters that come from added fonts.
	borrowed []byte
	pen
	batch      batch
	pageHeight float64
	err        error
}

// pen is what the page's content was last set to, so that it is not set again for each cell.
type pen struct {
	face         fonts.Face
	size, width  float64
	dashed       bool
	stroke, text doc.Colour
}

func (c *canvas) keepError(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *canvas) Path(m doc.Mark) {
	c.endBatch()
	if m.Stroke != "" {
		c.setStroke(m)
	}
	first, last := m.Points[0], m.Points[len(m.Points)-1]
	const leastClosed = 4 // a triangle, with its first point repeated
	closed := first == last && len(m.Points) >= leastClosed
	if m.Fill == "" && !closed {
		for i, to := range m.Points[1:] {
			c.Line(m.Points[i][0], m.Points[i][1], to[0], to[1])
		}
		return
	}
	style := ""
	if m.Stroke != "" {
		style = "D"
	}
	if m.Fill != "" {
		style += "F"
		c.SetFillColor(m.Fill.RGB())
	}
	points := make([]gopdf.Point, len(m.Points))
	for i, p := range m.Points {
		points[i] = gopdf.Point{X: p[0], Y: p[1]}
	}
	c.Polygon(points, style)
}

func (c *canvas) setStroke(m doc.Mark) {
	if m.Stroke != c.stroke {
		c.SetStrokeColor(m.Stroke.RGB())
	}
	if m.Width != c.width {
		c.SetLineWidth(m.Width)
	}
	if m.Dashed && !c.dashed {
		c.SetCustomLineType([]float64{doc.Dash, doc.DashGap}, 0)
	} else if !m.Dashed && c.dashed {
		c.SetLineType("")
	}
	c.stroke, c.width, c.dashed = m.Stroke, m.Width, m.Dashed
}

func (c *canvas) set(r typeset.Run) {
	if !c.loaded[r.Face] {
		c.loaded[r.Face] = true
		data := c.borrowed
		if r.Face != fonts.Borrowed {
			data = r.Face.Data()
		}
		// The typesetter has checked each character. This is the guard behind it, as gopdf would print a space.
		c.keepError(c.AddTTFFontDataWithOption(r.Face.Name(), data, gopdf.TtfOption{
			OnGlyphNotFound: func(missing rune) { c.keepError(fmt.Errorf("%s lacks %#U", r.Face.Name(), missing)) },
		}))
	}
	if r.Face != c.face || r.Size != c.size {
		c.keepError(c.SetFont(r.Face.Name(), "", r.Size))
	}
	if c.err != nil {
		return
	}
	if r.Colour != c.text {
		c.SetTextColor(r.Colour.RGB())
	}
	c.face, c.size, c.text = r.Face, r.Size, r.Colour
	if r.Turn != 0 {
		c.Rotate(r.Turn, r.Pivot[0], r.Pivot[1])
		defer c.RotateReset()
	}
	c.SetXY(r.X, r.Y)
	c.keepError(c.Text(r.S))
}

func (c *canvas) Picture(data []byte, x, y, width, height float64) {
	c.endBatch()
	box := &gopdf.Rect{W: width, H: height}
	holder, err := gopdf.ImageHolderByBytes(data)
	if err == nil && c.ImageByHolder(holder, x, y, box) == nil {
		return
	}
	// gopdf refuses interlaced and 16-bit PNG files, so those are decoded here.
	decoded, _, err := image.Decode(bytes.NewReader(data))
	c.keepError(err)
	if err == nil {
		plain := image.NewNRGBA(decoded.Bounds())
		draw.Draw(plain, plain.Rect, decoded, plain.Rect.Min, draw.Src)
		c.keepError(c.ImageFrom(plain, x, y, box))
	}
}
