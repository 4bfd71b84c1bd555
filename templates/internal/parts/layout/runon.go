package layout

import (
	"reflect"
	"slices"

	"tankcert/templates/internal/page/doc"
)

// fewLines is the most rows that are too few for a page of their own.
const fewLines = 5

// runningOn returns a layout in which a section of only a few rows shares a page with its neighbour.
// Each section's head begins with its title.
func runningOn(build func(Print) (*doc.Document, error)) func(Print) (*doc.Document, error) {
	return func(p Print) (*doc.Document, error) {
		d, err := build(p)
		if err != nil {
			return d, err
		}
		for i := 1; i < len(d.Sections); i++ {
			before, s := &d.Sections[i-1], d.Sections[i]
			if min(rowsIn(before.Body), rowsIn(s.Body)) <= fewLines && sameSheet(*before, s) {
				before.Body = slices.Concat(before.Body, subtitle(*before, s), s.Body)
				d.Sections, i = slices.Delete(d.Sections, i, i+1), i-1
			}
		}
		return d, nil
	}
}

// sameSheet reports whether nothing but a section's title would be lost if it ran on from another.
func sameSheet(before, s doc.Section) bool {
	within := func(part, whole []doc.Block) bool { return len(part) == 0 || reflect.DeepEqual(part, whole) }
	return before.Landscape == s.Landscape && within(underTitle(s), underTitle(before)) && within(s.Foot, before.Foot)
}

// underTitle returns what a section's head says under its title.
func underTitle(s doc.Section) []doc.Block {
	return slices.DeleteFunc(slices.Clone(s.Head[1:]), func(b doc.Block) bool { _, is := b.(doc.Space); return is })
}

// subtitle returns a section's title as a heading, unless the section before has the same.
func subtitle(before, s doc.Section) []doc.Block {
	title, ok := s.Head[0].(doc.Paragraph)
	if !ok || reflect.DeepEqual(before.Head[0], s.Head[0]) {
		return nil
	}
	return []doc.Block{lesser(title)}
}

// lesser returns a page's title as that of a part of a page.
func lesser(title doc.Paragraph) doc.Paragraph {
	title.Size, title.Before, title.Heading = 13, 8, true
	return title
}

// rowsIn counts the rows and paragraphs in some blocks, without their headings. A drawing fills a page well enough.
func rowsIn(blocks []doc.Block) (n int) {
	for _, block := range blocks {
		switch block := block.(type) {
		case doc.Table:
			n += len(block.Rows) - block.HeaderRows
		case doc.Paragraph:
			if !block.Heading {
				n++
			}
		default:
			n += fewLines + 1
		}
	}
	return n
}
