package typeset

import (
	"bytes"
	"image"
	"image/png"

	"tankcert/templates/internal/page/doc"
)

const (
	edgeSealSize = 40.0
	// edgeInset keeps a strip within what an office printer can print.
	edgeInset = 5.0
	// edgeSealTop puts the seal clear of the line at the foot of a landscape page.
	edgeSealTop = 70.0
	// mostUnderOneSeal keeps each strip 2 mm wide or more. A longer document is sealed several times.
	mostUnderOneSeal = 20
)

// strip is one page's share of a seal across the pages' edges (骑缝章). Its size is as it lies on an upright page.
type strip struct {
	picture       []byte
	width, height float64
}

// cutEdgeSeal gives each page its strip. Laid side by side in the pages' order, the strips make the whole seal.
func (b *Book) cutEdgeSeal() error {
	if len(b.EdgeSeal) == 0 || len(b.Pages) < 2 {
		return nil
	}
	width, height, err := FitPicture(b.EdgeSeal, edgeSealSize, edgeSealSize)
	if err != nil {
		return err
	}
	seal, _, err := image.Decode(bytes.NewReader(b.EdgeSeal))
	if err != nil {
		return err
	}
	type cut struct {
		index, count int
		landscape    bool
	}
	cuts := map[cut][]byte{}
	seals := (len(b.Pages) + mostUnderOneSeal - 1) / mostUnderOneSeal
	for n := range seals {
		pages := b.Pages[n*len(b.Pages)/seals : (n+1)*len(b.Pages)/seals]
		for i, page := range pages {
			c := cut{i, len(pages), page.isLandscape()}
			if cuts[c] == nil {
				cuts[c] = stripOf(seal, c.index, c.count, c.landscape)
			}
			page.strip = strip{cuts[c], width / float64(len(pages)), height}
		}
	}
	return nil
}

func (p *Page) isLandscape() bool {
	width, height := p.Paper()
	return width > height
}

// stripOf returns one of a picture's upright strips as a PNG. A landscape page is bound with its head to the left, so
// its strip is turned the other way.
func stripOf(whole image.Image, index, count int, landscape bool) []byte {
	bounds := whole.Bounds()
	from, to := index*bounds.Dx()/count, (index+1)*bounds.Dx()/count
	width, height := max(to-from, 1), bounds.Dy()
	part := image.NewNRGBA(image.Rect(0, 0, width, height))
	if landscape {
		part = image.NewNRGBA(image.Rect(0, 0, height, width))
	}
	for y := range height {
		for x := range width {
			colour := whole.At(bounds.Min.X+from+x, bounds.Min.Y+y)
			if landscape {
				part.Set(height-1-y, x, colour)
			} else {
				part.Set(x, y, colour)
			}
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, part) // a buffer takes any write
	return file.Bytes()
}

// edgeSeal paints a page's strip at the edge that is not bound, before anything that it could hide.
func (p *painter) edgeSeal(page *Page) {
	s := page.strip
	if s.picture == nil {
		return
	}
	width, height := page.Paper()
	corner, size := doc.Point{width - edgeInset - s.width, edgeSealTop}, doc.Point{s.width, s.height}
	if page.isLandscape() {
		corner = doc.Point{width - edgeSealTop - s.height, height - edgeInset - s.width}
		size = doc.Point{s.height, s.width}
	}
	p.canvas.Picture(s.picture, corner[0], corner[1], size[0], size[1])
}
