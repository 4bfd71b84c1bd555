package layout

import (
	"slices"

	"tankcert/templates/internal/page/doc"
)

// Columns describes a long list of short rows, set in several columns to a page as a capacity table is.
type Columns struct {
	// Header heads each column of rows, and Widths are its cells' shares.
	Header []string
	Widths []float64
	// Across and Down are how many columns a page has, and how many rows each holds where there is room.
	Across, Down int
	RowHeight    float64
	Size         float64
	// Group draws a line above every so many rows, and none between the others. If it is 0, all lines are drawn.
	Group int
	// Whole keeps each group of rows in one column.
	Whole bool
}

// LevelColumns returns the usual page of a capacity table, under the headings of its levels and its volumes.
func LevelColumns(level, volume string) Columns {
	return Columns{
		Header: []string{level, volume}, Widths: []float64{4, 5.4},
		Across: 3, Down: 40, RowHeight: 5.2, Size: 9.5, Group: 10,
	}
}

// Flow returns the rows in pages, each filled down one column after another.
func (c Columns) Flow(rows [][]doc.Cell) doc.Flow {
	return doc.Flow{Lines: c.Down, Pages: func(lines int) (pages []doc.Table) {
		group := max(c.Group, 1)
		if lines >= group || c.Whole {
			lines = max(lines/group, 1) * group
		}
		for left := rows; len(left) > 0; {
			n := Share(len(left), c.Across*lines, c.Across*group)
			pages, left = append(pages, c.Table(left[:n], min(lines, c.depth(n)))), left[n:]
		}
		return pages
	}}
}

// Long returns a table with so many rows to a page, or else as many whole groups of rows as there is room for.
func Long(t doc.Table, lines, group int) doc.Flow {
	return doc.Flow{Lines: lines, Pages: func(lines int) (pages []doc.Table) {
		if lines > group {
			lines -= lines % group
		}
		for left := t.Rows[t.HeaderRows:]; len(left) > 0; {
			page, n := t, Share(len(left), lines, group)
			page.Rows = slices.Concat(t.Rows[:t.HeaderRows], left[:n])
			pages, left = append(pages, page), left[n:]
		}
		return pages
	}}
}

// Share returns how many of the rows that are left go on a page that holds so many.
// If few would be left over, the last two pages share them, in multiples of a unit as far as that can be.
func Share(left, holds, unit int) int {
	if left <= holds || left >= holds+max(holds/3, 2*unit) {
		return min(left, holds)
	}
	half := min(roundUp((left+1)/2, unit), holds)
	if left-half < unit && half > unit {
		half -= unit
	}
	if left-half < unit/2 {
		return min((left+1)/2, holds)
	}
	return half
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// depth returns how many of a page's rows go in a column: whole groups, unless the last column would be half empty.
func (c Columns) depth(rows int) int {
	even := (rows + c.Across - 1) / c.Across
	grouped := roundUp(even, max(c.Group, 1))
	if c.Whole || 2*(rows-(c.Across-1)*grouped) >= grouped {
		return grouped
	}
	return even
}

// Table sets rows in as many columns of a depth as they need.
func (c Columns) Table(rows [][]doc.Cell, depth int) doc.Table {
	t := doc.Table{HeaderRows: 1, RowHeight: c.RowHeight, Size: c.Size, Rows: make([]doc.Row, 1+depth)}
	t.Rows[0].Height = 7.5
	if c.Group > 0 {
		t.Rules = doc.GroupRules
	}
	for r := range depth {
		t.Rows[1+r] = doc.Row{Cells: make([]doc.Cell, 0, c.Across*len(c.Widths)), Rule: c.Group > 0 && r%c.Group == 0}
	}
	for column := range slices.Chunk(rows, depth) {
		AddColumn(&t, c.Widths, doc.WordsRow(c.Header...).Cells, column)
	}
	return t
}

// AddColumn sets rows down the right side of a table that has one header row.
// What they leave under them is one blank, and no empty grid.
func AddColumn(t *doc.Table, widths []float64, header []doc.Cell, rows [][]doc.Cell) {
	if len(t.Widths) > 0 {
		t.Divides = append(t.Divides, len(t.Widths))
	}
	t.Widths = append(t.Widths, widths...)
	lines := slices.Concat([][]doc.Cell{header}, rows)
	if left := len(t.Rows) - len(lines); left > 0 {
		lines = append(lines, []doc.Cell{doc.Cell{}.Spanning(len(widths), left)})
	}
	for r, cells := range lines {
		t.Rows[r].Cells = append(t.Rows[r].Cells, cells...)
	}
}

// OnePerPage returns the tables with page breaks between them.
func OnePerPage(tables []doc.Table) []doc.Block {
	var blocks []doc.Block
	for i, t := range tables {
		if i > 0 {
			blocks = append(blocks, doc.PageBreak{})
		}
		blocks = append(blocks, t)
	}
	return blocks
}
