package doc

import (
	"slices"

	"tankcert/engine/decimal"
)

// Table is a grid of cells. It breaks between rows, and repeats its header rows on each page.
type Table struct {
	// Widths are the columns' shares of the table's width.
	Widths []float64
	// Inset narrows the table on both sides.
	Inset      float64
	Rows       []Row
	HeaderRows int
	// RowHeight is the least height of a row. A row grows to hold its text.
	RowHeight float64
	Size      float64
	Rules     Rules
	// Divides are the columns that begin a further set of columns, and have a heavier line at their left.
	Divides []int
	// Before is the space above, which is dropped at the top of a page.
	Before float64
}

// Rules says which of a table's lines are drawn.
type Rules uint8

// The choices of lines.
const (
	AllRules Rules = iota
	// GroupRules draws the frame and the columns' lines,
	// and lines across only under the header and above a row that asks.
	GroupRules
	NoRules
)

// Row is a line of cells. It leaves out those that a cell above or to the left spans, and may leave out the last ones.
type Row struct {
	Cells []Cell
	// Rule asks for a line above the row.
	Rule bool
	// Height overrides the table's RowHeight.
	Height float64
}

// Cell holds text, a number, a picture or a drawing.
type Cell struct {
	Text Text
	// Number is printed to Places, and stays a number in a workbook. It shrinks to fit, and never wraps.
	Number   float64
	Places   int8
	IsNumber bool
	// Mark is a character set after a number, such as a footnote's asterisk.
	Mark rune

	Bold, Shaded, Underlined bool
	// Low sets text at the cell's foot, as on a ruled line, and not in its middle.
	Low bool
	// Across and Down are how many more columns and rows the cell takes.
	Across, Down uint8
	Align        Align
	Picture      *Picture
	Drawing      *Drawing
}

// Words returns a cell of plain text.
func Words(s string) Cell { return Cell{Text: Plain(s)} }

// Number returns a cell that holds a number, rounded by GB/T 8170.
func Number(n float64, places int) Cell {
	return Cell{Number: decimal.Round(n, places), Places: int8(places), IsNumber: true}
}

// Aligned returns the cell with an alignment.
func (c Cell) Aligned(align Align) Cell {
	c.Align = align
	return c
}

// Spanning returns the cell stretched over a number of columns and rows.
func (c Cell) Spanning(columns, rows int) Cell {
	c.Across, c.Down = uint8(columns-1), uint8(rows-1)
	return c
}

// Alignment returns the cell's alignment, or else that of its kind.
func (c Cell) Alignment() Align {
	switch {
	case c.Align != "":
		return c.Align
	case c.IsNumber:
		return Right
	}
	return Centre
}

// RowOf returns a row of cells.
func RowOf(cells ...Cell) Row { return Row{Cells: cells} }

// WordsRow returns a row of plain texts.
func WordsRow(words ...string) Row {
	cells := make([]Cell, len(words))
	for i, s := range words {
		cells[i] = Words(s)
	}
	return Row{Cells: cells}
}

// Even returns the widths of n equal columns.
func Even(n int) []float64 { return slices.Repeat([]float64{1}, n) }
