package layout

import (
	"cmp"
	"maps"
	"slices"

	"tankcert/app/internal/files/cells"
)

// plane is a sheet as it stands, or turned so that its columns are lines. Whatever is found along the lines of a
// plane is therefore found either way round.
type plane struct {
	sheet  *cells.Sheet
	turned bool
	// lines hold the cells that start in each, in order. Empty lines are left out.
	lines []cells.Row
}

func planesOf(sheet *cells.Sheet) [2]*plane {
	columns := map[int]cells.Row{}
	for _, row := range sheet.Rows {
		for _, cell := range row {
			columns[cell.Col] = append(columns[cell.Col], cell)
		}
	}
	turned := &plane{sheet: sheet, turned: true}
	for _, col := range slices.Sorted(maps.Keys(columns)) {
		turned.lines = append(turned.lines, columns[col])
	}
	return [2]*plane{{sheet: sheet, lines: sheet.Rows}, turned}
}

// box is where a cell lies in a plane: from a line up to below, and along it from a place up to another.
type box struct{ line, below, from, to int }

func (p *plane) box(c *cells.Cell) box {
	if p.turned {
		return box{c.Col, c.End(), c.Row, c.Row + c.Height}
	}
	return box{c.Row, c.Row + c.Height, c.Col, c.End()}
}

// at returns the cell that covers a place, which is an empty one if none does.
func (p *plane) at(line, place int) *cells.Cell {
	if p.turned {
		return p.sheet.At(place, line)
	}
	return p.sheet.At(line, place)
}

// index returns where in lines a line is, or the next one after it.
func (p *plane) index(line int) int {
	i, _ := slices.BinarySearchFunc(p.lines, line, func(l cells.Row, line int) int {
		return cmp.Compare(p.box(l[0]).line, line)
	})
	return i
}

// between returns the cells that start in a line, from one place up to another.
func (p *plane) between(line, from, to int) cells.Row {
	i := p.index(line)
	if i == len(p.lines) || p.box(p.lines[i][0]).line != line || to <= from {
		return nil
	}
	search := func(place int) int {
		k, _ := slices.BinarySearchFunc(p.lines[i], place, func(c *cells.Cell, place int) int {
			return cmp.Compare(p.box(c).from, place)
		})
		return k
	}
	return p.lines[i][search(from):search(to):search(to)]
}

// lineEnd is beyond the last place of any line.
const lineEnd = cells.MaxRows

// after returns the cells that follow one in its line.
func (p *plane) after(c *cells.Cell) cells.Row { return p.between(p.box(c).line, p.box(c).to, lineEnd) }

// next and previous return the cells that touch one in its line, which may be empty.
func (p *plane) next(c *cells.Cell) *cells.Cell     { return p.at(p.box(c).line, p.box(c).to) }
func (p *plane) previous(c *cells.Cell) *cells.Cell { return p.at(p.box(c).line, p.box(c).from-1) }

// under returns the first cell that starts in a line beneath a heading, or else the one that covers that place.
func (p *plane) under(heading *cells.Cell, line int) *cells.Cell {
	h := p.box(heading)
	if own := p.between(line, h.from, h.to); len(own) > 0 {
		return own[0]
	}
	return p.at(line, h.from)
}
