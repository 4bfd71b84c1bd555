package intake

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// run is some unread numbers that follow each other in a row.
type run struct {
	numbers cells.Row
	// label stands just before them and was not read either. It is nil if there is none.
	label *cells.Cell
}

func (l *ledger) runsIn(row cells.Row) (runs []run) {
	open := false
	for i, cell := range row {
		switch {
		case l.isLeft(cell) && !open:
			runs, open = append(runs, run{numbers: cells.Row{cell}}), true
			if i > 0 && isWords(row[i-1]) && !l.used[row[i-1]] {
				runs[len(runs)-1].label = row[i-1]
			}
		case l.isLeft(cell), open && isUnit(Fold(cell.Text)):
			runs[len(runs)-1].numbers = append(runs[len(runs)-1].numbers, cell)
		case !field.IsBlank(cell.Text):
			open = false
		}
	}
	return runs
}

func (r run) first() *cells.Cell { return r.numbers[0] }
func (r run) end() int           { return r.numbers[len(r.numbers)-1].End() }

// isEntry reports whether a run is a label with its value, or a remark, and so says by itself what it is.
func (r run) isEntry() bool {
	isOne := len(r.numbers) == 1 || len(r.numbers) == 2 && !hasDigit(r.numbers[1])
	return isOne && (r.label != nil && !hasDigit(r.label) || isWords(r.first()))
}

// follows reports whether a run stands under another, with at most an empty place between them.
func (r run) follows(above run) bool {
	first, below := r.first(), above.first().Row+above.first().Height
	isNext := first.Row == below || first.Row == below+1 && first.Sheet.Row(below) != nil &&
		field.IsBlank(first.Sheet.At(below, first.Col).Text)
	return isNext && first.Col < above.end() && above.first().Col < r.end()
}

// block is the numbers that one doubt is about: an entry, a table, a column or a note.
type block struct {
	runs   []run
	isNote bool
}

// blocksOf gathers a sheet's runs, which are in order.
func blocksOf(runs []run) []*block {
	const (
		fewEntries = 5  // one under another; more are taken as a table
		mostBlocks = 40 // in a sheet; the last takes all the rest
	)
	var stacks, blocks []*block
	for _, r := range runs {
		i := slices.IndexFunc(stacks, func(b *block) bool { return r.follows(b.runs[len(b.runs)-1]) })
		if i < 0 && len(stacks) < mostBlocks {
			stacks = append(stacks, &block{})
		}
		if i < 0 {
			i = len(stacks) - 1
		}
		stacks[i].runs = append(stacks[i].runs, r)
	}
	for _, b := range stacks {
		if len(b.runs) > fewEntries || slices.ContainsFunc(b.runs, func(r run) bool { return !r.isEntry() }) {
			blocks = append(blocks, b)
			continue
		}
		for _, r := range b.runs {
			blocks = append(blocks, &block{runs: []run{r}})
		}
	}
	return blocks
}

func (b *block) source() string {
	var all cells.Row
	for _, r := range b.runs {
		all = append(all, r.numbers...)
	}
	return rangeOf(all)
}

// label returns what the book calls a block: its own label, or else its columns' headings.
func (b *block) label() string {
	top := b.runs[0]
	switch {
	case b.isNote:
		return "批注或文本框"
	case len(b.runs) == 1 && top.label != nil:
		return nameIn(top.label)
	case len(b.runs) == 1 && isWords(top.first()):
		return ""
	case len(b.runs) == 1 && len(top.numbers) == 1:
		return labelOf(top.first())
	}
	var headings cells.Row
	for _, cell := range top.numbers[:min(len(top.numbers), mostHeadings)] {
		if heading := headingOf(cell); heading != nil {
			headings = append(headings, heading)
		}
	}
	return excerpt(slices.Compact(headings))
}

// mostHeadings is one more than an excerpt quotes.
const mostHeadings = 9

// values writes a block out, a row at a time, each after its name.
func (b *block) values() string {
	var lines []string
	for _, r := range b.runs {
		line := textOf(r.numbers)
		if name := rowNameOf(r.first()); name != nil && len(b.runs) > 1 {
			line = nameIn(name) + ": " + line
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func nameIn(label *cells.Cell) string { return strings.TrimRight(excerpt(cells.Row{label}), ":： ") }

// rowNameOf returns the nearest words before a cell, or else the number that begins its row, or nil.
func rowNameOf(c *cells.Cell) *cells.Cell {
	before := c.Sheet.Row(c.Row).Before(c.Col)
	for i, cell := range slices.Backward(before) {
		if isWords(cell) || i == 0 {
			return cell
		}
	}
	return nil
}

// headingOf returns the words at the head of a cell's column, or nil.
func headingOf(c *cells.Cell) *cells.Cell {
	const tallestTable = 100 // rows; it bounds the search upward
	for row := c.Row - 1; row >= max(c.Row-tallestTable, 0) && c.Sheet.Row(row) != nil; row-- {
		if above := c.Sheet.At(row, c.Col); isWords(above) {
			return above
		}
	}
	return nil
}

// labelOf returns what the book calls one value: the label before it, or its row's name and its column's heading.
func labelOf(c *cells.Cell) string {
	var parts []string
	name, heading := rowNameOf(c), headingOf(c)
	if name != nil {
		parts = append(parts, nameIn(name))
	}
	isEntry := name != nil && isWords(name) && name.End() == c.Col && !IsNumber(neighbour(c, [2]int{0, 1}))
	if heading != nil && !isEntry && len(c.Sheet.Row(heading.Row)) > 1 {
		parts = append(parts, nameIn(heading))
	}
	return strings.Join(parts, " › ")
}
