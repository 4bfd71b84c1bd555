package typeset

import (
	"cmp"
	"math"
	"unicode/utf8"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
)

// Canvas is a surface that pages are painted on, with y running down.
type Canvas interface {
	// Path draws a mark that is neither a dot nor a label.
	Path(doc.Mark)
	Run(Run)
	Picture(data []byte, x, y, width, height float64)
}

// Run is text in one face.
// It starts at X on the baseline Y, and is turned anticlockwise about the Pivot by Turn degrees.
type Run struct {
	S      string
	Face   fonts.Face
	Size   float64
	X, Y   float64
	Colour doc.Colour
	Turn   float64
	Pivot  doc.Point
}

const (
	hairline, frameLine = 0.15, 0.35
	// Shade is the tint of a shaded cell, light enough for black digits on a laser printer.
	Shade doc.Colour = "#dedede"
	// baselineDrop is how far the baseline lies below a line's middle, as a share of the font size.
	baselineDrop = 0.36
)

type painter struct {
	*Book
	canvas  Canvas
	scratch line
	letters []byte
}

// Paint draws a page.
func (b *Book) Paint(page *Page, canvas Canvas) error {
	p := painter{Book: b, canvas: canvas}
	if b.Watermark != "" {
		width, height := page.Paper()
		centre := doc.Point{width / 2, height / 2}
		style := Run{Size: 68, Colour: "#ececec", Turn: 45, Pivot: centre}
		p.line(b.shape(nil, doc.Plain(b.Watermark), true), style, doc.Centre, centre)
	}
	if page.Sheet != nil {
		p.sheet(page)
	} else {
		p.edgeSeal(page)
		p.margins(page)
		p.fragments(page)
	}
	return b.err
}

// margins paints the head and the foot of our own page.
func (p *painter) margins(page *Page) {
	const runningY = MarginTop - 8.5
	p.line(p.shape(nil, doc.Plain(p.Reference), false), Run{Size: 9}, doc.Left, doc.Point{doc.MarginSide, runningY})
	topRight := doc.Point{page.Width - doc.MarginSide, runningY}
	p.line(p.shape(nil, doc.Plain(page.Label), false), Run{Size: 9}, doc.Right, topRight)
	p.rule(doc.MarginSide, runningY+2.8, page.Width-doc.MarginSide, runningY+2.8, hairline)
	foot := doc.Point{page.Width / 2, page.Height - MarginBottom + 4.5}
	p.line(p.shape(nil, doc.Plain(p.Footer), false), Run{Size: 7.5}, doc.Centre, foot)
}

func (p *painter) fragments(page *Page) {
	for _, f := range page.Fragments {
		switch block := f.Block.(type) {
		case doc.Paragraph:
			p.paragraph(block, f.Y, page.TextWidth())
		case doc.Table:
			p.table(block, f)
		case doc.Drawing:
			scale := fitScale(block.Width, page.TextWidth())
			p.drawing(block, doc.Point{(page.Width - block.Width*scale) / 2, f.Y}, scale)
		case doc.Picture:
			centre := doc.Point{page.Width / 2, f.Y + f.Height/2}
			p.picture(block, centre, min(block.Width, page.TextWidth()), block.Height)
		}
	}
}

// PaintDrawing draws a drawing alone, at its own size.
func (b *Book) PaintDrawing(d doc.Drawing, canvas Canvas) error {
	(&painter{Book: b, canvas: canvas}).drawing(d, doc.Point{}, 1)
	return b.err
}

func (p *painter) rule(x1, y1, x2, y2, width float64) {
	p.canvas.Path(doc.Mark{Points: []doc.Point{{x1, y1}, {x2, y2}}, Stroke: doc.Black, Width: width})
}

// line sets a line of text so that its middle in height, and its left end, centre or right end, lies at a point.
func (p *painter) line(l line, style Run, align doc.Align, at doc.Point) {
	em := style.Size * MMPerPoint
	x := at[0]
	switch align {
	case doc.Centre:
		x -= l.width(style.Size) / 2
	case doc.Right:
		x -= l.width(style.Size)
	}
	style.Colour = cmp.Or(style.Colour, doc.Black)
	fonts.Reorder(l, func(g glyph) rune { return g.r })
	for len(l) > 0 {
		first, n := l[0], 1
		for n < len(l) && l[n].face == first.face && l[n].rise == first.rise {
			n++
		}
		p.letters = p.letters[:0]
		for _, g := range l[:n] {
			p.letters = utf8.AppendRune(p.letters, g.r)
		}
		run := style
		run.S, run.Face, run.Size = string(p.letters), first.face, style.Size*first.scale
		run.X, run.Y = x, at[1]+(baselineDrop-first.rise)*em
		p.canvas.Run(run)
		x, l = x+l[:n].width(style.Size), l[n:]
	}
}

func anchor(align doc.Align, left, right float64) float64 {
	switch align {
	case doc.Centre:
		return (left + right) / 2
	case doc.Right:
		return right
	}
	return left
}

func (p *painter) paragraph(block doc.Paragraph, y, width float64) {
	style := Run{Size: cmp.Or(block.Size, doc.BodySize)}
	height, left := style.Size*MMPerPoint*leading, doc.MarginSide+block.Indent
	p.line(p.shape(nil, doc.Plain(block.Label), block.Bold), style, doc.Left, doc.Point{doc.MarginSide, y + height/2})
	for i, l := range p.wrap(block.Text, block.Bold, style.Size, width-block.Indent) {
		at := doc.Point{anchor(block.Align, left, doc.MarginSide+width), y + (float64(i)+0.5)*height}
		p.line(l, style, block.Align, at)
	}
}

func (p *painter) drawing(d doc.Drawing, origin doc.Point, scale float64) {
	for _, m := range d.Marks {
		points := make([]doc.Point, len(m.Points))
		for i, point := range m.Points {
			points[i] = doc.Point{origin[0] + point[0]*scale, origin[1] + point[1]*scale}
		}
		switch at := points[0]; {
		case m.Label != "":
			style := Run{Size: m.Size * scale, Colour: m.Fill, Pivot: at}
			if m.Upright {
				style.Turn = 90
			}
			p.line(p.shape(nil, doc.Plain(m.Label), false), style, m.Align, at)
			continue
		case m.Radius > 0:
			points = circle(at, m.Radius*scale)
		}
		m.Points, m.Width = points, cmp.Or(m.Width, hairline)
		if m.Stroke != "" || m.Fill != "" {
			p.canvas.Path(m)
		}
	}
}

func circle(centre doc.Point, radius float64) []doc.Point {
	sides := 12 + int(min(radius*6, 108))
	points := make([]doc.Point, sides+1)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		points[i] = doc.Point{centre[0] + radius*cos, centre[1] + radius*sin}
	}
	return points
}
