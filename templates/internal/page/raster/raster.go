// Package raster paints a drawing as a PNG, for formats that hold no vector pictures.
package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/typeset"
)

// pixelsPerMM is about 200 dots to the inch.
const pixelsPerMM = 8

// PNG paints a drawing on white.
func PNG(book *typeset.Book, d doc.Drawing) ([]byte, error) {
	size := image.Rect(0, 0, int(d.Width*pixelsPerMM), int(d.Height*pixelsPerMM))
	c := &canvas{image: image.NewRGBA(size), metrics: &book.Metrics}
	draw.Draw(c.image, c.image.Rect, image.White, image.Point{}, draw.Src)
	if err := book.PaintDrawing(d, c); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err := png.Encode(&out, c.image)
	return out.Bytes(), err
}

type canvas struct {
	image      *image.RGBA
	rasterizer vector.Rasterizer
	buffer     sfnt.Buffer
	metrics    *fonts.Metrics
}

// fill paints outlines, working only within their bounds.
func (c *canvas) fill(outlines [][]doc.Point, colour doc.Colour) {
	var bounds image.Rectangle
	for _, outline := range outlines {
		for _, p := range outline {
			x, y := int(math.Floor(p[0]*pixelsPerMM)), int(math.Floor(p[1]*pixelsPerMM))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	bounds = bounds.Intersect(c.image.Rect)
	if bounds.Empty() {
		return
	}
	c.rasterizer.Reset(bounds.Dx(), bounds.Dy())
	for _, outline := range outlines {
		for i, p := range outline {
			x, y := float32(p[0]*pixelsPerMM)-float32(bounds.Min.X), float32(p[1]*pixelsPerMM)-float32(bounds.Min.Y)
			if i == 0 {
				c.rasterizer.MoveTo(x, y)
			} else {
				c.rasterizer.LineTo(x, y)
			}
		}
		c.rasterizer.ClosePath()
	}
	r, g, b := colour.RGB()
	c.rasterizer.Draw(c.image, bounds, image.NewUniform(color.RGBA{r, g, b, 255}), image.Point{})
}

func (c *canvas) Path(m doc.Mark) {
	points := m.Points
	if m.Fill != "" {
		c.fill([][]doc.Point{points}, m.Fill)
		points = append(points, points[0])
	}
	if m.Stroke == "" {
		return
	}
	var strokes [][]doc.Point
	for i, b := range points[1:] {
		a := points[i]
		length := math.Hypot(b[0]-a[0], b[1]-a[1])
		dx, dy := (b[0]-a[0])/length, (b[1]-a[1])/length
		side := func(along, across float64) doc.Point {
			return doc.Point{a[0] + dx*along - dy*across*m.Width/2, a[1] + dy*along + dx*across*m.Width/2}
		}
		dash, period := length, length
		if m.Dashed {
			dash, period = doc.Dash, doc.Dash+doc.DashGap
		}
		for from := 0.0; from < length; from += period {
			to := min(from+dash, length)
			strokes = append(strokes, []doc.Point{side(from, 1), side(to, 1), side(to, -1), side(from, -1)})
		}
	}
	c.fill(strokes, m.Stroke)
}

func (c *canvas) Run(r typeset.Run) {
	const em = 1024
	scale := r.Size * typeset.MMPerPoint / em
	sin, cos := math.Sincos(r.Turn * math.Pi / 180)
	var outlines [][]doc.Point
	pen := r.X
	place := func(p fixed.Point26_6) doc.Point {
		x, y := pen+float64(p.X)*scale-r.Pivot[0], r.Y+float64(p.Y)*scale-r.Pivot[1]
		return doc.Point{r.Pivot[0] + x*cos + y*sin, r.Pivot[1] - x*sin + y*cos}
	}
	for _, character := range r.S {
		// The typesetter has found each of these glyphs, so none of the look-ups fails.
		face := c.metrics.Font(character, r.Face)
		index, _ := face.GlyphIndex(&c.buffer, character)
		segments, _ := face.LoadGlyph(&c.buffer, index, em, nil)
		for _, s := range segments {
			if s.Op == sfnt.SegmentOpMoveTo {
				outlines = append(outlines, nil)
			}
			last := &outlines[len(outlines)-1]
			switch s.Op { // at this size a curve's middle and end are enough
			case sfnt.SegmentOpQuadTo:
				from, control, to := (*last)[len(*last)-1], place(s.Args[0]), place(s.Args[1])
				middle := doc.Point{(from[0] + 2*control[0] + to[0]) / 4, (from[1] + 2*control[1] + to[1]) / 4}
				*last = append(*last, middle, to)
			case sfnt.SegmentOpCubeTo:
				a, b, c, d := (*last)[len(*last)-1], place(s.Args[0]), place(s.Args[1]), place(s.Args[2])
				middle := doc.Point{(a[0] + 3*(b[0]+c[0]) + d[0]) / 8, (a[1] + 3*(b[1]+c[1]) + d[1]) / 8}
				*last = append(*last, middle, d)
			default:
				*last = append(*last, place(s.Args[0]))
			}
		}
		advance, _ := face.GlyphAdvance(&c.buffer, index, em, font.HintingNone)
		pen += float64(advance) * scale
	}
	c.fill(outlines, r.Colour)
}

// Picture is never called: a drawing holds no pictures.
func (c *canvas) Picture([]byte, float64, float64, float64, float64) {}
