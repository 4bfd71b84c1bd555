package layout

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

// findRows goes down the lines under the headings, as far as something else begins.
func (t *Table) findRows() {
	const longest, widestBreak = 2000, 4 // lines; they bound the search for the table's end
	p, from, to := t.plane, t.Columns[0].from, t.Columns[len(t.Columns)-1].to
	next := 0
	for _, c := range t.Columns {
		if c.isKnown() {
			next = max(next, c.below)
		}
	}
	t.readUnits(next)
	lines, broken := p.lines[p.index(next):], false
	for _, line := range lines[:min(len(lines), longest)] {
		row := Row{t, p.box(line[0]).line}
		own := p.between(row.line, from, to)
		if len(own) == 0 {
			continue
		}
		broken = broken || row.line > next
		isSummary := t.layout.Label(own[0]).IsSummary() || t.layout.Label(row.Stub()).IsSummary()
		switch {
		case len(t.Rows) == 0 && slices.ContainsFunc(own, t.layout.isUnit) &&
			!slices.ContainsFunc(own, t.layout.isNumber):
			t.Spare = append(t.Spare, own...)
		case row.line > next+widestBreak || row.beginsOther(own) || broken && p.turned && len(t.Rows) > 0:
			return
		case isSummary:
			t.Spare, broken = append(append(t.Spare, row.Stub()), own...), true
		case !row.hasData():
			if t.isTitle(own, broken) {
				return
			}
			t.Spare = append(t.Spare, row.unused(own)...)
		case !slices.ContainsFunc(strings.Fields(strings.Join(t.spec.Needs, " ")), row.Has):
		case broken && (!t.hasNumbers() || t.layout.claimed[p.under(own[0], row.line+1)] ||
			t.layout.isColumnWord(own[0].Text) || !t.spec.suffices(row.Has)):
			return
		default:
			t.Rows, broken = append(t.Rows, row), false
		}
		next = t.below(own)
	}
}

// isTitle reports whether a line with no data begins something else, and is not one that the form left unused.
func (t *Table) isTitle(own cells.Row, afterBreak bool) bool {
	l, first := t.layout, own[0]
	return l.isWords(first) && (afterBreak && len(t.Rows) > 0 ||
		len(own) == 1 && l.topicOf(first.Text) != "" && !beginsWithDigit(first) && l.Names(first.Text, t.spec.Of) == 0)
}

// readUnits gives each column the unit that stands alone under its headings, as far down as a line.
func (t *Table) readUnits(last int) {
	for _, c := range t.Columns {
		for line := c.below; line <= last && c.isKnown() && c.isNumeric(); line++ {
			if cell := t.plane.at(line, c.from); t.layout.isUnit(cell) {
				c.unit, t.Spare = wording.UnitAlone(cell.Text), append(t.Spare, cell)
			}
		}
	}
}

// below returns the line after the shortest of some cells.
func (t *Table) below(own cells.Row) int {
	below := lineEnd
	for _, cell := range own {
		below = min(below, t.plane.box(cell).below)
	}
	return below
}

func (t *Table) hasNumbers() bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.isKnown() && c.isNumeric() })
}

// Row is one line of a table.
type Row struct {
	Table *Table
	line  int
}

// Stub returns the cell before the row's first, which may be empty.
func (r Row) Stub() *cells.Cell { return r.Table.plane.at(r.line, r.Table.Columns[0].from-1) }

// beginsOther reports whether a line is no part of the table, but a title, an entry or other headings.
func (r Row) beginsOther(own cells.Row) bool {
	l, first := r.Table.layout, own[0]
	if slices.ContainsFunc(own, func(c *cells.Cell) bool { return l.claimed[c] || isFormTitle(c) }) {
		return true
	}
	if r.isSectionTitle(own) || r.holdsEntries(own) {
		return true
	}
	words, numbers := 0, 0
	for _, c := range r.Table.Columns {
		if cell := r.Table.plane.at(r.line, c.from); c.isKnown() && c.isNumeric() && slices.Contains(own, cell) {
			if l.isNumber(cell) || beginsWithDigit(cell) {
				numbers++
			} else if l.isWords(cell) && !isNone(cell) {
				words++
			}
		}
	}
	isHeading := l.isWords(first) && l.isColumnWord(first.Text) && l.Label(first).Repeat == 0 &&
		!slices.ContainsFunc(own, l.isNumber)
	if isHeading || numbers == 0 && (words > 1 || words == 1 && r.isNumeric(first)) ||
		slices.ContainsFunc(own, r.repeatsHeading) {
		return true
	}
	isEntry := r.Table.isForeign
	if stub := r.Stub(); isEntry(stub) && !r.Table.plane.turned && !l.IsLabel(r.Table.Stub()) &&
		l.labels[stub][0].isNumeric() {
		return true
	}
	// A fixture may be called 计量板, as a visual check is.
	isOther := func(t Term) bool { return !t.isNumeric() }
	return isEntry(first) && (!slices.ContainsFunc(l.labels[first][0].Fits, isOther) ||
		numbers < 2 || slices.ContainsFunc(own[1:], l.IsLabel))
}

var sectionNumber = regexp.MustCompile(`^\(?[一二三四五六七八九十]{1,2}[、)]`)

// isSectionTitle reports whether a line is the next section's title. In a table of words, that might pass for an item.
func (r Row) isSectionTitle(own cells.Row) bool {
	t := r.Table
	return len(own) == 1 && !t.hasNumbers() && (sectionNumber.MatchString(wording.Plain(own[0].Text)) ||
		len(t.Columns) > 1 && t.plane.box(own[0]).to >= t.Columns[len(t.Columns)-1].to && own[0] == r.First())
}

// holdsEntries reports whether a line's numbers are the values of labels among them, and too few to make an item.
func (r Row) holdsEntries(own cells.Row) bool {
	t := r.Table
	return !t.plane.turned && slices.ContainsFunc(own, func(c *cells.Cell) bool {
		next := t.plane.next(c)
		return t.isForeign(c) && r.isNumeric(c) && t.layout.isNumber(next) && r.isNumeric(next)
	}) && !t.spec.suffices(r.Has)
}

// isForeign reports whether a cell is the label of an entry that is no part of the table.
func (t *Table) isForeign(c *cells.Cell) bool {
	return t.layout.IsLabel(c) && !slices.Contains(t.spec.Labels, t.layout.labels[c][0].Fits[0].At)
}

// isNumeric reports whether a cell stands in a column of numbers.
func (r Row) isNumeric(cell *cells.Cell) bool {
	from := r.Table.plane.box(cell).from
	return slices.ContainsFunc(r.Table.Columns, func(c *Column) bool {
		return c.isKnown() && c.isNumeric() && c.from <= from && from < c.to
	})
}

func (r Row) repeatsHeading(c *cells.Cell) bool {
	return r.Table.layout.isWords(c) && slices.ContainsFunc(r.Table.Columns, func(column *Column) bool {
		return column.isKnown() && column.isNumeric() && column.Heading().Text == c.Text
	})
}

func isNone(c *cells.Cell) bool { return wording.Plain(c.Text) == "无" }

// hasData reports whether a row says more than a blank form does, with its printed numbers and names.
func (r Row) hasData() bool {
	filled, faults := 0, 0
	for _, c := range r.Table.Columns {
		for _, cell := range r.cellsOf(c) {
			isOwn := r.Table.plane.box(cell).line == r.line && r.Table.plane.box(cell).from >= c.from
			if !c.isKnown() || !isOwn || !IsFilled(cell) || isNone(cell) || r.Table.spec.key(c.Term) == NumberKey {
				continue
			} else if c.isNumeric() && !cell.Fault.IsZero() {
				faults++
			} else if c.isNumeric() && (cell.Text != "0" || c.Decl.Min < 0) &&
				(!r.Table.layout.isWords(cell) || beginsWithDigit(cell)) {
				return true
			} else if !c.isNumeric() {
				filled++
			}
		}
	}
	// A form's own formula may stand alone in a row that is not used. It is left unread.
	return faults > 1 || filled > 0 && !r.Table.hasNumbers()
}

// unused returns the cells of a row that was left empty, but for a remark.
func (r Row) unused(own cells.Row) cells.Row {
	const longestName = 30 // bytes
	l := r.Table.layout
	return slices.DeleteFunc(slices.Clone(own), func(c *cells.Cell) bool {
		isKnown := func(column *Column) bool { return column.isKnown() && slices.Contains(r.cellsOf(column), c) }
		return len(c.Text) > longestName || !c.Fault.IsZero() || isReading(c.Text) || l.IsLabel(c) ||
			!slices.ContainsFunc(r.Table.Columns, isKnown) ||
			l.isWords(c) && !isNone(c) && (r.isNumeric(c) || l.Label(c).Unit != "" || wording.IsQualified(c.Text))
	})
}

// cellsOf returns what a row has in a column, or else the cell that covers its place.
func (r Row) cellsOf(c *Column) cells.Row {
	found := r.Table.plane.between(r.line, c.from, c.to)
	if len(found) == 0 {
		found = cells.Row{r.Table.plane.at(r.line, c.from)}
	}
	if !c.isKnown() && !c.isSummary && !c.isUnits || c.isKnown() && c.isNumeric() && r.Table.isForeign(found[0]) {
		return nil // an entry may stand in a cell that the table does not need
	}
	return found
}

// Values returns what a row has under a key, blanks included.
func (r Row) Values(key string) (found []Value) {
	unit := ""
	for _, c := range r.Table.Columns {
		if c.isUnits {
			unit = wording.UnitAlone(r.cellsOf(c)[0].Text)
		}
	}
	stated := "" // the first reading's unit serves its repeats
	for _, c := range r.Table.Columns {
		if !c.isKnown() || r.Table.spec.key(c.Term) != key {
			continue
		}
		stated = cmp.Or(c.unit, stated)
		for _, cell := range r.cellsOf(c) {
			v := Value{
				Term: c.Term, Cell: cell, Whole: cell, Unit: stated, Shared: c.shared, Place: c.repeat, Peers: &c.peers,
			}
			if isNone(cell) && c.isNumeric() {
				v = v.With("")
			} else if v.Unit == "" && c.isNumeric() && sameDimension(unit, c.Decl.Unit) {
				v.Unit = unit
			}
			found = append(found, v)
		}
	}
	return found
}

// Value returns the first that a row has under a key, preferring one that is filled.
func (r Row) Value(key string) Value {
	values := append(r.Values(key), Value{})
	return values[max(slices.IndexFunc(values, Value.Filled), 0)]
}

// Has reports whether a row has a value under a key.
func (r Row) Has(key string) bool { return r.Value(key).Filled() }

// Keys returns the keys of the row's columns.
func (r Row) Keys() (keys []string) {
	for _, c := range r.Table.Columns {
		if key := r.Table.spec.key(c.Term); c.isKnown() && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// Spare returns the cells of a row that are understood without being read: its number, its unit, its sums and means.
func (r Row) Spare() (found cells.Row) {
	for _, c := range r.Table.Columns {
		if c.isSummary || c.isUnits || c.isKnown() && r.Table.spec.key(c.Term) == NumberKey {
			found = append(found, r.cellsOf(c)...)
		}
	}
	return found
}

// Cells returns all that a row has, in columns that are known or not, and in the first after them.
func (r Row) Cells() cells.Row {
	return r.Table.plane.between(r.line, r.Table.Columns[0].from, r.Table.Columns[len(r.Table.Columns)-1].to+1)
}

// First returns the row's first cell, which may be empty.
func (r Row) First() *cells.Cell { return r.Table.plane.at(r.line, r.Table.Columns[0].from) }

func sameDimension(stated, declared string) bool {
	return stated != "" && intake.Dimension(stated) == intake.Dimension(intake.Fold(declared))
}

// Before returns the cells of a row that stand before its column with a key.
func (r Row) Before(key string) cells.Row {
	return r.Table.plane.between(r.line, r.Table.Columns[0].from, r.Table.Column(key).from)
}
