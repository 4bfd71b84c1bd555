package teaching

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/text"
)

// Range is some cells of a sheet, with both of its ends. Rows and columns count from 0.
type Range struct {
	Sheet  string `json:"sheet"`
	Top    int    `json:"top"`
	Left   int    `json:"left"`
	Bottom int    `json:"bottom"`
	Right  int    `json:"right"`
}

func (r Range) has(cell *cells.Cell) bool {
	return cell.Sheet.Name == r.Sheet && cell.Row >= r.Top && cell.Row <= r.Bottom && cell.Col >= r.Left &&
		cell.Col <= r.Right
}

// IsOver reports whether another range goes on just under this one.
func (r Range) IsOver(next Range) bool {
	return r.Sheet == next.Sheet && r.Left == next.Left && r.Right == next.Right && r.Bottom+1 == next.Top
}

// area is the lines and the tracks of a selection, with both of their ends.
type area struct {
	view
	top, bottom, left, right int
}

var errEmpty = text.Errorf("选中的单元格是空的，或者没有读入（已隐藏、已划掉或重复）",
	"the cells selected are empty, or are left out as hidden, struck through or repeated")

// area returns a range without the empty cells around it, seen down its columns.
func (b *Book) area(r Range) (area, error) {
	i := slices.IndexFunc(b.sheets, func(s *sheet) bool { return s.Name == r.Sheet })
	if i < 0 {
		return area{}, errEmpty
	}
	s := b.sheets[i]
	a := area{view: view{sheet: s}, top: len(s.rows), left: len(s.columns), bottom: -1, right: -1}
	for row := place(s.rows, r.Top); row < place(s.rows, r.Bottom+1); row++ {
		for _, cell := range s.Rows[row].From(r.Left).Before(r.Right + 1) {
			column := place(s.columns, cell.Col)
			a.top, a.bottom, a.left, a.right = min(a.top, row), row, min(a.left, column), max(a.right, column)
		}
	}
	if a.bottom < 0 {
		return a, errEmpty
	}
	return a, nil
}

// seen returns the area as it is seen down or across.
func (a area) seen(across bool) area {
	if a.across == across {
		return a
	}
	return area{view{a.sheet, across}, a.left, a.right, a.top, a.bottom}
}

func (a area) isOne() bool { return a.top == a.bottom && a.left == a.right }

// line returns the cells that begin in some tracks of a line.
func (v view) line(line, from, to int) (found []*cells.Cell) {
	for track := from; track <= to; track++ {
		if cell := v.own(line, track); cell != nil {
			found = append(found, cell)
		}
	}
	return found
}

func namesOf(found []*cells.Cell) (names []string) {
	for _, cell := range found {
		names = append(names, nameOf(cell))
	}
	return names
}

// numbersTracks reports whether a line numbers the tracks, as 1, 2, 3 or 0°, 45°, 90° do. Its neighbours help to tell.
func (a area) numbersTracks(line int) bool {
	from, to := a.left, a.right
	for to-from < slack && isFigure(a.at(line, from-1)) {
		from--
	}
	for to-from < slack && isFigure(a.at(line, to+1)) {
		to++
	}
	names := namesOf(slices.DeleteFunc(a.line(line, from, to), func(c *cells.Cell) bool { return !isFigure(c) }))
	numbers := runningNumbers(names)
	if slices.ContainsFunc(names, func(name string) bool { return len(numbersIn(name)) != len(numbersIn(names[0])) }) {
		return false
	}
	return len(names) > 1 && (counts(names) || len(numbers) > slack && stepOf(numbers) > 0 && numbers[0] == 0)
}

// isHeading reports whether a line over the area could be its headings.
func (a area) isHeading(line int) bool {
	found := slices.DeleteFunc(a.line(line, a.left, a.right), isBlank)
	if cell := a.at(line, a.left); len(found) == 0 && !isBlank(cell) {
		found = append(found, cell)
	}
	figures := len(slices.DeleteFunc(slices.Clone(found), isWords))
	return len(found) > 0 && (2*figures < len(found) || a.numbersTracks(line))
}

// trimmed returns the area without the headings that were selected with it, and without its sums.
func (a area) trimmed() area {
	hasFigures := func(from int) bool {
		for line := from; line <= a.bottom; line++ {
			if slices.ContainsFunc(a.line(line, a.left, a.right), isFigure) {
				return true
			}
		}
		return false
	}
	for a.top < a.bottom && hasFigures(a.top+1) && a.isPlainHeading(a.top) {
		a.top++
	}
	for a.top < a.bottom && a.endsInSum() {
		a.bottom--
	}
	return a
}

// isPlainHeading is isHeading for a line that was selected, which is an entry if it has any reading.
func (a area) isPlainHeading(line int) bool {
	figures := slices.DeleteFunc(a.line(line, a.left, a.right), func(c *cells.Cell) bool { return !isFigure(c) })
	return len(figures) == 0 || len(figures) > 1 && a.numbersTracks(line)
}

// endsInSum reports whether the area's last line is labelled as a sum, or is a sparser one that ends a numbering.
func (a area) endsInSum() bool {
	last, before := a.at(a.bottom, a.left), a.at(a.bottom-1, a.left)
	isSparser := len(a.line(a.bottom, a.left, a.right)) < len(a.line(a.bottom-1, a.left, a.right))-1
	return slices.Contains(summing, nameOf(last)) || isWords(last) && isNumber(before) && isSparser
}

// headings returns the band of headings over the area. It has no lines if there are none.
func (a area) headings() band {
	end, empty := a.top, 0
	for ; end > 0 && a.top-end < largestMerge && !a.isHeading(end-1); end-- {
		if a.isEmpty(end-1, a.left, a.right) {
			empty++
		}
		if empty > slack || a.gapBefore(end) > 0 && !a.isEmpty(end-1, a.left, a.right) {
			return band{view: a.view, end: a.top}
		}
	}
	if end == 0 || !a.isHeading(end-1) {
		return band{view: a.view, end: a.top}
	}
	const deepest = 4
	b := bandBefore(a.view, end, 1, a.left, a.right)
	for len(b.lines) < deepest {
		deeper := bandBefore(a.view, end, len(b.lines)+1, a.left, a.right)
		if len(deeper.lines) == len(b.lines) || !a.needs(b, deeper.lines[0]) {
			break
		}
		b = deeper
	}
	return b
}

// needs reports whether a band's headings are not whole without the line above them.
func (a area) needs(b band, above int) bool {
	upper := a.line(above, a.left, a.right)
	isWorded := !slices.ContainsFunc(upper, isFigure)
	var names []string
	for track := a.left; track <= a.right; track++ {
		h, cell := b.over(track), a.at(above, track)
		isNew := cell != nil && !slices.Contains(h.cells, cell)
		switch {
		case isNew && isWords(cell) && h.cells != nil && unitAlone(h.cells[len(h.cells)-1]) != "" && len(h.cells) == 1:
			return true // only its unit so far
		case isNew && isWords(cell) && h.cells == nil && len(upper) > 1 && isWorded:
			return true
		case isNew && isWords(cell) && letters(h.name) == 0 && len(upper) > 1 && isWorded:
			return true // the numbers of repeats, under their name
		case isNew && isWords(cell) && a.isWide(above, track) && a.isGroupName(cell):
			return true
		case h.cells != nil && a.own(b.lines[len(b.lines)-1], track) != nil:
			names = append(names, h.name)
		}
	}
	slices.Sort(names)
	tellsApart := isWorded || stepIsOne(slices.Compact(namesOf(upper)))
	return len(slices.Compact(slices.Clone(names))) < len(names) && len(upper) > 1 && tellsApart
}

// isGroupName reports whether a cell over several headings is one of a line of headings, and gives their unit.
func (a area) isGroupName(cell *cells.Cell) bool {
	_, unit := labelOf(cell)
	return unit != "" && !a.across && len(cell.Sheet.Row(cell.Row)) > slack
}

// stepIsOne reports whether those of some names that have numbers count one by one.
func stepIsOne(names []string) bool {
	return counts(slices.Compact(slices.DeleteFunc(names, func(name string) bool { return numbersIn(name) == nil })))
}

// variety returns what share of a band's tracks have headings of their own, in words.
func (a area) variety() float64 {
	b, tracks := a.headings(), 0
	shapes := map[string]bool{}
	for track := a.left; track <= a.right; track++ {
		if h, exists := b.heading(track); exists {
			tracks++
			if letters(h.name) > 0 && h.cells != nil {
				shapes[shapeOf(h.name)] = true
			}
		}
	}
	if len(shapes) < 2 {
		return 0
	}
	return float64(len(shapes)) / float64(tracks)
}

// readsAcross guesses whether a selection's headings are on its left.
func (b *Book) readsAcross(a area) bool {
	rows := a.trimmed()
	core := rows.seen(true).trimmed().seen(false)
	turned := core.seen(true)
	above, left := core.headings(), turned.headings()
	var label *cells.Cell
	if left.lines != nil && isWords(turned.at(left.end-1, turned.left)) {
		label = turned.at(left.end-1, turned.left)
	}
	inList := core.isInList(above)
	// The rows of a block that repeats are the form's own, as a sphere's tangents are, and are no list of this tank's.
	recurs := label != nil && numbersIn(nameOf(label)) == nil && len(b.find(nameOf(label), nil)) > 1
	const ownHeadings = 0.5
	isFarBelow := !core.isBare(above.end, core.top)
	switch {
	case above.lines == nil:
		return left.lines != nil || core.top == core.bottom
	case rows.top == rows.bottom && rows.left < core.left && rows.isHeaded(above):
		return false // one entry of a list, with its name
	case core.isOne():
		return label != nil && (!inList || recurs || isOwnLabel(label, isFarBelow))
	case core.top == core.bottom && core.right-core.left > 1 && core.variety() > ownHeadings && (inList || !isFarBelow):
		return false // one entry of a table
	case core.top == core.bottom:
		return label != nil && (!inList || recurs || core.variety() < 1 && !counts(turned.names(left)))
	case core.left == core.right && label != nil && strings.ContainsAny(nameOf(label), "次遍") &&
		len(b.find(nameOf(label), nil)) > 1:
		return true // the repeat readings of each item, labelled afresh in each
	case core.left == core.right:
		return turned.variety() > 0.5 && (!inList || recurs) || label != nil && isOwnLabel(label, false)
	}
	return core.variety() < ownHeadings && turned.variety() > 0 || turned.units() > 1 && core.units() == 0
}

// isOwnLabel reports whether the words before a value name it, and not an item of the table that it seems to be in.
func isOwnLabel(label *cells.Cell, isFarBelow bool) bool {
	const longestName = 5 // letters, of an item such as a fixture
	name, unit := labelOf(label)
	return unit != "" || isFarBelow && numbersIn(name) == nil || letters(name) > longestName
}

// units counts the area's tracks whose headings state a unit.
func (a area) units() (count int) {
	b := a.headings()
	for track := a.left; track <= a.right; track++ {
		if b.over(track).units != nil {
			count++
		}
	}
	return count
}

// isHeaded reports whether each of the area's tracks has words of its own just over it.
func (a area) isHeaded(above band) bool {
	headings := a.line(above.end-1, a.left, a.right)
	return above.end == a.top && len(headings) > a.right-a.left && !slices.ContainsFunc(headings, isFigure)
}

func (a area) names(b band) []string { return namesOf(a.line(b.end-1, a.left, a.right)) }

// isBare reports whether nothing stands in the area's tracks from one line up to another.
func (a area) isBare(from, to int) bool {
	for line := from; line < to; line++ {
		if !a.isEmpty(line, a.left, a.right) {
			return false
		}
	}
	return true
}

// isInList reports whether the area lies in a table of several headed columns, and not among labelled entries.
func (a area) isInList(above band) bool {
	if above.lines == nil {
		return false
	}
	const fewestColumns = 3
	line := above.end - 1
	headings := a.line(line, a.left-fewestColumns+1, a.right+fewestColumns-1)
	hasFigures := slices.ContainsFunc(a.line(above.end, a.left+1, a.right+1), isFigure) ||
		isFigure(a.at(above.end, a.left-1)) || numbersIn(nameOf(a.at(above.end, a.left-1))) != nil
	return hasFigures && len(headings) > 1 && !slices.ContainsFunc(headings, isFigure)
}
