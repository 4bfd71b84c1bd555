package teaching

import (
	"maps"
	"slices"

	"tankcert/app/internal/files/cells"
)

// Book is a book with its labels indexed.
type Book struct {
	sheets []*sheet
	// words are all the cells that could be labels, in the order of reading, and byOutline finds them.
	words     []word
	byOutline map[string][]word
}

// word is a cell that could be a label.
type word struct {
	*cells.Cell
	sheet *sheet
	name  string
}

// sheet is a sheet without its empty rows and columns, so that inserting one changes nothing.
type sheet struct {
	*cells.Sheet
	// rows and columns are the numbers of those that are left.
	rows, columns []int
	// merged holds the cell that covers each place within a merged range.
	merged map[[2]int]*cells.Cell
}

// Index makes a book ready for templates.
func Index(book *cells.Book) *Book {
	b := &Book{byOutline: map[string][]word{}}
	for _, source := range book.Sheets {
		s := closeUp(source)
		b.sheets = append(b.sheets, s)
		for _, row := range source.Rows {
			for _, cell := range row {
				if !isBlank(cell) && !isNumber(cell) {
					w := word{cell, s, nameOf(cell)}
					outline := outlineOf(w.name)
					b.words, b.byOutline[outline] = append(b.words, w), append(b.byOutline[outline], w)
				}
			}
		}
	}
	return b
}

// largestMerge bounds the rows and the columns of a merged range that are known to be covered.
const largestMerge = 64

func closeUp(source *cells.Sheet) *sheet {
	s := &sheet{Sheet: source, merged: map[[2]int]*cells.Cell{}}
	filled := map[int]bool{}
	for _, row := range source.Rows {
		s.rows = append(s.rows, row[0].Row)
		for _, cell := range row {
			filled[cell.Col] = true
		}
	}
	s.columns = slices.Sorted(maps.Keys(filled))
	for r, row := range source.Rows {
		for _, cell := range row {
			if cell.Height == 1 && cell.Width == 1 {
				continue
			}
			c := place(s.columns, cell.Col)
			for i := r; i < min(place(s.rows, cell.Row+cell.Height), r+largestMerge); i++ {
				for j := c; j < min(place(s.columns, cell.End()), c+largestMerge); j++ {
					s.merged[[2]int{i, j}] = cell
				}
			}
		}
	}
	return s
}

// place returns where a row or a column is among those that are left, or where the next one is.
func place(left []int, number int) int {
	i, _ := slices.BinarySearch(left, number)
	return i
}

// view is a sheet as a lesson sees it. A line is a row and a track is a column, unless it is seen across.
type view struct {
	*sheet
	across bool
}

// turn converts between a line and a track, and a row and a column, either way.
func (v view) turn(a, b int) (int, int) {
	if v.across {
		return b, a
	}
	return a, b
}

func (v view) axes() (lines, tracks []int) {
	if v.across {
		return v.columns, v.rows
	}
	return v.rows, v.columns
}

func (v view) size() (lines, tracks int) { return v.turn(len(v.rows), len(v.columns)) }

// at returns the cell that covers a place, or nil.
func (v view) at(line, track int) *cells.Cell {
	r, c := v.turn(line, track)
	if r < 0 || c < 0 || r >= len(v.rows) || c >= len(v.columns) {
		return nil
	} else if rest := v.Rows[r].From(v.columns[c]); len(rest) > 0 && rest[0].Col == v.columns[c] {
		return rest[0]
	}
	return v.merged[[2]int{r, c}]
}

// own is at, but for a merged cell that began in an earlier track.
func (v view) own(line, track int) *cells.Cell {
	if cell := v.at(line, track); cell != v.at(line, track-1) {
		return cell
	}
	return nil
}

// fresh is own, but for a merged cell that began on an earlier line.
func (v view) fresh(line, track int) *cells.Cell {
	if cell := v.own(line, track); cell != v.at(line-1, track) {
		return cell
	}
	return nil
}

// start returns a cell's first line and track.
func (v view) start(cell *cells.Cell) (line, track int) {
	return v.turn(place(v.rows, cell.Row), place(v.columns, cell.Col))
}

// after returns the line that follows a cell.
func (v view) after(cell *cells.Cell) int {
	line, _ := v.turn(place(v.rows, cell.Row+cell.Height), place(v.columns, cell.End()))
	return line
}

// gapBefore returns how many empty lines were left out before a line.
func (v view) gapBefore(line int) int {
	lines, _ := v.axes()
	if line < 1 || line >= len(lines) {
		return 0
	}
	return lines[line] - lines[line-1] - 1
}

// isEmpty reports whether a line has nothing in some tracks.
func (v view) isEmpty(line, from, to int) bool {
	for track := from; track <= to; track++ {
		if v.at(line, track) != nil {
			return false
		}
	}
	return true
}

// like lists the labels that differ from one at most in their numbers.
func (b *Book) like(label string) []word { return b.byOutline[outlineOf(label)] }

// find lists the cells that have a label. Failing that, it lists those that differ only in their numbers, as a label
// does that holds the tank's own, unless they are other labels of the form.
func (b *Book) find(label string, others []string) []word {
	like := slices.Clone(b.like(label))
	if slices.ContainsFunc(like, func(w word) bool { return w.name == label }) {
		return slices.DeleteFunc(like, func(w word) bool { return w.name != label })
	}
	return slices.DeleteFunc(like, func(w word) bool { return slices.Contains(others, w.name) })
}

// distance orders the places that come after a label on its sheet, the nearest first. It is negative for any other.
func distance(label word, to *cells.Cell) int {
	if label.Sheet != to.Sheet || to.Row < label.Row || to.Row == label.Row && to.Col <= label.Col {
		return -1
	}
	v := view{sheet: label.sheet}
	fromRow, fromColumn := v.start(label.Cell)
	row, column := v.start(to)
	return (row-fromRow)*cells.MaxColumns + max(column-fromColumn, fromColumn-column)
}
