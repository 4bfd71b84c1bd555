package workbook

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
)

// order is how a sheet's columns have been rearranged as a whole. A table's own columns go by their labels.
type order struct {
	// occupied marks the columns that hold anything.
	occupied []bool
	// added marks the columns of remarks that run down the sheet.
	added map[int]bool
	// before is 1 if the first column of values has changed places with the labels, and otherwise 0.
	before int
}

var remarksTitle = regexp.MustCompile(`^(?:备注|说明|核对|remarks?|notes?|comments?)$`)

func orderOf(sheet *cells.Sheet) *order {
	o := &order{occupied: make([]bool, cells.MaxColumns), added: map[int]bool{}}
	var headings cells.Row
	for cell := range sheet.All() {
		if _, is := headingOf(cell); is {
			headings = append(headings, cell)
		} else if !o.occupied[cell.Col] && headings == nil {
			o.added[cell.Col] = remarksTitle.MatchString(intake.Fold(cell.Text))
		}
		o.occupied[cell.Col] = true
	}
	if headings == nil {
		return o
	}
	first := headings[0]
	// Nothing of ours stands beside a heading, so a column that is filled beside each is the user's.
	for _, beside := range first.Right() {
		isEmpty := func(h *cells.Cell) bool { return sheet.At(h.Row, beside.Col).Text == "" }
		o.added[beside.Col] = o.added[beside.Col] || remarksTitle.MatchString(intake.Fold(beside.Text)) ||
			len(headings) > 1 && !slices.ContainsFunc(headings, isEmpty)
	}
	o.added[first.Col] = false
	if (section{heading: first}).is(envelopeTitle) && sheet.At(first.Row+1, first.End()).Text == "" &&
		sheet.At(first.Row+1, first.Col-1).Text == "1" && !intake.IsNumber(sheet.At(first.Row+2, first.Col-1)) {
		o.before = 1 // where the format's version stands, over the kind of record
	}
	return o
}

// firstValue returns the cell after a label, beyond any columns that were added or are empty throughout the sheet.
func (o *order) firstValue(label *cells.Cell) *cells.Cell {
	if o.before > 0 {
		return label.Sheet.At(label.Row, label.Col-o.before)
	}
	col := label.End()
	for col < len(o.occupied) && (o.added[col] || !o.occupied[col] && len(label.Right()) > 0) {
		col++
	}
	return label.Sheet.At(label.Row, col)
}

// between counts the columns of values from one up to another.
func (o *order) between(from, to int) int {
	count := to - from - o.before
	for col := from; col < to; col++ {
		if o.added[col] {
			count--
		}
	}
	return count
}

// isWords reports whether a cell holds a remark, which is no mistyped number.
func isWords(c *cells.Cell) bool {
	return c.Fault.IsZero() && strings.ContainsFunc(c.Text, unicode.IsLetter) &&
		!strings.ContainsFunc(c.Text, unicode.IsDigit)
}
