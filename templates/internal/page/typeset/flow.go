package typeset

import (
	"slices"

	"tankcert/templates/internal/page/doc"
)

// placeFlow gives each of a flow's tables a page. Where room is short it first closes the rows up, and then asks for
// fewer. The last page leaves room for the blocks that follow.
func (c *column) placeFlow(f doc.Flow, following []doc.Block) {
	c.place(doc.PageBreak{})
	closing := c.heightOfBlocks(following)
	var pages []doc.Table
	for lines := f.Lines; lines > 0; {
		pages = f.Pages(lines)
		share := c.closeUp(pages, closing)
		if share == 1 {
			break
		}
		lines = min(lines-1, int(float64(lines)*share)+1)
	}
	for _, t := range pages {
		c.place(doc.PageBreak{})
		c.placeTable(t)
		c.flowed = c.page
	}
}

// heightOfBlocks measures the blocks that come before the next flow.
func (c *column) heightOfBlocks(blocks []doc.Block) float64 {
	if i := slices.IndexFunc(blocks, func(b doc.Block) bool { _, is := b.(doc.Flow); return is }); i >= 0 {
		blocks = blocks[:i]
	}
	page := *c.page
	page.Fragments = nil
	scratch := column{book: c.book, page: &page, top: -1, unbounded: true}
	for _, block := range blocks {
		scratch.place(block)
	}
	return scratch.y
}

// closeUp lowers the rows of any table that is too tall for a page.
// It returns 1 if all then fit, and otherwise the share that fits of the first that does not.
func (c *column) closeUp(pages []doc.Table, closing float64) float64 {
	for i := range pages {
		t, room := &pages[i], c.bottom-c.top-overrun
		if i == len(pages)-1 {
			room -= closing
		}
		excess := heightOf(c.measure(*t)) - room
		if excess <= 0 {
			continue
		}
		t.RowHeight -= (excess + overrun) / float64(len(t.Rows)-t.HeaderRows)
		if height := heightOf(c.measure(*t)); height > room {
			return room / height
		}
	}
	return 1
}
