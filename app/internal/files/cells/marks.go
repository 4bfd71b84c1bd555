package cells

import (
	"slices"
	"strings"
)

// Run is a stretch of a cell's text.
type Run struct {
	Text   string
	Struck bool
}

// style is what matters of a cell's look.
type style struct {
	// format is the code of the number format.
	format string
	struck bool
}

// strike gives a cell its runs, joining those that are alike, unless nothing visible is struck through.
func (c *Cell) strike(runs ...Run) {
	c.Runs = nil
	if !slices.ContainsFunc(runs, func(r Run) bool { return r.Struck && strings.TrimSpace(r.Text) != "" }) {
		return
	}
	for len(runs) > 0 {
		var joined strings.Builder
		struck := runs[0].Struck
		for ; len(runs) > 0 && runs[0].Struck == struck; runs = runs[1:] {
			joined.WriteString(runs[0].Text)
		}
		if joined.Len() > 0 {
			c.Runs = append(c.Runs, Run{joined.String(), struck})
		}
	}
}

// runsCell returns the text that some runs make up.
func runsCell(runs []Run) Cell {
	var joined strings.Builder
	for _, run := range runs {
		joined.WriteString(run.Text)
	}
	cell := textCell(joined.String())
	cell.strike(runs...)
	return cell
}

// isPicture reports whether a cell holds a picture, which WPS stores as a formula and as that formula's text.
func isPicture(c Cell) bool {
	return strings.HasPrefix(c.Text, "=DISPIMG(") || strings.HasPrefix(c.Text, "=_xlfn.DISPIMG(") ||
		c.Formula != nil && strings.Contains(c.Formula.Text, "DISPIMG(")
}

// A row or a column that is no larger than this shows nothing that can be read.
const (
	lowestRow       = 2   // points
	narrowestColumn = 0.5 // characters
)

// outline is what a sheet says of its rows and columns, apart from their cells.
type outline struct {
	hiddenRows, hiddenColumns map[int]bool
	widths                    map[int]float64
	merged                    []area
}

func newOutline() *outline {
	return &outline{hiddenRows: map[int]bool{}, hiddenColumns: map[int]bool{}, widths: map[int]float64{}}
}

// columns describes a range of columns. A negative width is one that is not stated.
func (o *outline) columns(first, last int, width float64, hidden bool) {
	for col := max(first, 0); col <= min(last, MaxColumns-1); col++ {
		o.hiddenColumns[col] = hidden || width >= 0 && width <= narrowestColumn
		if width > narrowestColumn {
			o.widths[col] = width
		}
	}
}

// finish applies the outline to a sheet that has all its cells. A merged cell shows if any part of it does.
func (o *outline) finish(sheet *Sheet) error {
	sheet.Widths, sheet.hiddenRows = o.widths, o.hiddenRows
	if err := sheet.merge(o.merged); err != nil {
		return err
	}
	allHidden := func(hidden map[int]bool, first, count int) bool {
		for ; count > 0 && hidden[first]; count-- {
			first++
		}
		return count == 0
	}
	for c := range sheet.All() {
		c.Hidden = c.Hidden || allHidden(o.hiddenRows, c.Row, c.Height) || allHidden(o.hiddenColumns, c.Col, c.Width)
	}
	return nil
}

// HidesRow reports whether a row is hidden, filtered out or has no height.
func (s *Sheet) HidesRow(row int) bool { return s.hiddenRows[row] }

// note adds a comment or a text box.
func (s *Sheet) note(row, col int, words string) {
	if words = strings.TrimSpace(words); words != "" {
		note := &Cell{Sheet: s, Row: max(row, 0), Col: max(col, 0), Height: 1, Width: 1, Text: words, Places: -1}
		s.Notes = append(s.Notes, note)
	}
}
