package typeset

import "tankcert/templates/internal/page/doc"

// leastLastPage is how much of its last page a section should fill, so that no row or line stands there alone.
const leastLastPage = 45.0

// pageEnd is how far down one of a book's pages is filled.
type pageEnd struct {
	page int
	y    float64
}

// paginate sets a section. If little is left for its last page, it sets it again with the page before ending earlier.
func (b *Book) paginate(section *doc.Section) error {
	first := len(b.Pages)
	c, err := b.fill(section, nil)
	last := len(b.Pages) - 1
	lacking := min(leastLastPage, (c.bottom-c.top)/3) - (c.y - c.top)
	if err != nil || last == first || lacking <= 0 || c.flowed == c.page || c.flowed == b.Pages[last-1] {
		return err
	}
	before, pages := c.turnedAt, b.Pages
	b.Pages = pages[:first:first]
	// What is held back may be one tall block, which would only move the fault to another page.
	c, err = b.fill(section, &pageEnd{last - 1, before - lacking})
	if err != nil || len(b.Pages) != len(pages) || c.turnedAt-c.top < lacking {
		b.Pages = pages
	}
	return nil
}

// keptHeight returns the room for the first of some blocks and the paragraphs that may not be parted from it.
func (c *column) keptHeight(blocks []doc.Block) (height float64) {
	led := true
	for i, block := range blocks {
		p, ok := block.(doc.Paragraph)
		if !ok || !led && !p.Translation {
			break
		}
		needed := c.heightOfBlocks(blocks[:i+1])
		if led = p.Heading; led {
			needed += headingRoom
		}
		height = max(height, needed)
	}
	return height
}

// keepWithNext turns the page before a paragraph whose translation would not fit under it, and before a heading whose
// text, drawing, or the opening of whose table, would not.
func (c *column) keepWithNext(blocks []doc.Block) {
	// What no page can hold is left to break where it must.
	if height := c.keptHeight(blocks); height > 0 && height <= c.bottom-c.top {
		c.reserve(0, height)
	}
	heading, isParagraph := blocks[0].(doc.Paragraph)
	if !isParagraph || !heading.Heading || len(blocks) < 2 {
		return
	}
	switch next := blocks[1].(type) {
	case doc.Paragraph:
		if next.Heading { // a title is not left behind when the heading under it turns the page
			c.reserve(0, c.heightOfBlocks(blocks[:2])+2*headingRoom)
		}
	case doc.Drawing:
		together := blocks[:2]
		if note, ok := blocks[min(2, len(blocks)-1)].(doc.Paragraph); ok && !note.Heading {
			together = blocks[:3] // the drawing's note
		}
		c.reserve(0, c.heightOfBlocks(together))
	case doc.Table:
		opening := heightOf(openingRows(c.measure(next), next.HeaderRows))
		c.reserve(0, c.heightOfBlocks(blocks[:1])+next.Before+opening)
	}
}
