package typeset

import (
	"cmp"
	"slices"

	"tankcert/templates/internal/page/doc"
)

// PlacedRow is a table's row with its height worked out.
type PlacedRow struct {
	*doc.Row
	Height float64
	// Header marks a header row.
	Header bool
	// taken marks the columns that cells from rows above reach into. It is nil for most rows.
	taken []bool
}

// Each yields the row's cells with their first columns, and a blank for each column that the row leaves out.
func (r PlacedRow) Each(columns int, visit func(column int, cell *doc.Cell)) {
	var blank doc.Cell
	for column, next := 0, 0; column < columns; column++ {
		if r.taken != nil && r.taken[column] {
			continue
		}
		cell := &blank
		if next < len(r.Cells) {
			cell = &r.Cells[next]
			next++
		}
		visit(column, cell)
		column += int(cell.Across)
	}
}

const (
	cellPadX, cellPadY = 1.3, 0.7
	cellLeading        = 1.28
)

// TableSize returns a table's font size.
func TableSize(t doc.Table) float64 { return cmp.Or(t.Size, 9.5) }

func (c *column) edges(t doc.Table) []float64 {
	width := c.page.TextWidth()
	var total float64
	for _, w := range t.Widths {
		total += w
	}
	xs := []float64{doc.MarginSide + t.Inset}
	for _, w := range t.Widths {
		xs = append(xs, xs[len(xs)-1]+w/total*(width-2*t.Inset))
	}
	return xs
}

// measure works out the rows' heights. A cell that spans rows stretches the last of them if it must.
func (c *column) measure(t doc.Table) []PlacedRow {
	b, xs := c.book, c.edges(t)
	size, columns := TableSize(t), len(t.Widths)
	lineHeight := size * MMPerPoint * cellLeading
	rows := make([]PlacedRow, len(t.Rows))
	for i := range rows {
		height := max(cmp.Or(t.Rows[i].Height, t.RowHeight), lineHeight+cellPadY)
		rows[i] = PlacedRow{Row: &t.Rows[i], Header: i < t.HeaderRows, Height: height}
	}
	for i := range rows {
		rows[i].Each(columns, func(column int, cell *doc.Cell) {
			right := column + 1 + int(cell.Across)
			spanned := rows[i : i+1+int(cell.Down)]
			for k := 1; k < len(spanned); k++ {
				if spanned[k].taken == nil {
					spanned[k].taken = make([]bool, columns)
				}
				copy(spanned[k].taken[column:], slices.Repeat([]bool{true}, right-column))
			}
			if cell.Drawing != nil {
				b.shapeLabels(*cell.Drawing)
			}
			if len(cell.Text) == 0 {
				return
			}
			if lines := b.wrap(cell.Text, cell.Bold, size, xs[right]-xs[column]-2*cellPadX); len(lines) > 1 {
				spanned[len(spanned)-1].Height += max(0, float64(len(lines))*lineHeight+2*cellPadY-heightOf(spanned))
			}
		})
	}
	return rows
}

func heightOf(rows []PlacedRow) (height float64) {
	for _, r := range rows {
		height += r.Height
	}
	return height
}

// rowsKeptTogether returns how many of the rows must stay together with the first, because cells span them.
func rowsKeptTogether(rows []PlacedRow) int {
	n := min(1, len(rows))
	for n < len(rows) && rows[n].taken != nil {
		n++
	}
	return n
}

// leastRows is the fewest rows of a table that stand on either side of a page break, where there is a choice.
const leastRows = 3

// openingRows returns the header and the first rows, which are not parted. A very short table is not parted at all.
func openingRows(rows []PlacedRow, headerRows int) []PlacedRow {
	n := headerRows
	for n < len(rows) && (n < headerRows+leastRows || len(rows)-n < leastRows) {
		n += rowsKeptTogether(rows[n:])
	}
	return rows[:n]
}

// rowsThatFit returns how many of the rows go in a height, which is at least the first.
func rowsThatFit(rows []PlacedRow, room float64) int {
	n, best := rowsKeptTogether(rows), 0
	for room -= heightOf(rows[:n]); n < len(rows); {
		if n >= leastRows && len(rows)-n >= leastRows {
			best = n
		}
		group := rows[n : n+rowsKeptTogether(rows[n:])]
		if room -= heightOf(group); room < 0 {
			return cmp.Or(best, n)
		}
		n += len(group)
	}
	return n
}

func (c *column) placeTable(t doc.Table) {
	rows := c.measure(t)
	header, body := rows[:t.HeaderRows], rows[t.HeaderRows:]
	c.reserve(t.Before, heightOf(openingRows(rows, t.HeaderRows)))
	for {
		n := len(body)
		if !c.unbounded {
			n = rowsThatFit(body, c.bottom-c.y-heightOf(header))
		}
		onPage := slices.Concat(header, body[:n])
		c.add(Fragment{Block: t, Height: heightOf(onPage), Rows: onPage, Edges: c.edges(t)})
		body = body[n:]
		if len(body) == 0 || c.y > c.bottom+overrun {
			return
		}
		c.newPage()
	}
}

// RuleAbove reports whether a line is drawn above the fragment's i-th row, or below its last for i = len(Rows).
func (f Fragment) RuleAbove(t doc.Table, i int) bool {
	switch {
	case t.Rules == doc.NoRules:
		return false
	case t.Rules == doc.AllRules || i == 0 || i == len(f.Rows):
		return true
	}
	return f.Rows[i].Rule || f.Rows[i-1].Header
}
