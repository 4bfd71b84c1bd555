package layout

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// widestGap is how many empty columns may lie between a label and its value.
const widestGap = 3

// findValues gives each label its values: in its own cell, to its right, or else under it.
func (l *Layout) findValues() {
	l.Entries = slices.DeleteFunc(l.Entries, func(e *Entry) bool { return l.claimed[e.Cell] })
	for _, e := range l.Entries {
		if slices.Contains(l.form.Heads, e.Fits[0].At) && len(l.beside(e)) == 0 || l.headsBoxes(e) {
			l.take(e, l.beneath(e, true))
		}
	}
	for _, e := range l.Entries {
		if e.Values == nil && !l.readsByHeadings(e, l.planes[e.Cell.Sheet][0]) {
			l.take(e, l.beside(e))
		}
	}
	for _, e := range l.Entries {
		if e.Values == nil && !l.readsByHeadings(e, l.planes[e.Cell.Sheet][1]) {
			l.take(e, l.beneath(e, false))
		}
		if before := e.Cell.Sheet.At(e.Cell.Row, e.Cell.Col-1); l.isSerial(before) {
			e.Parts = append(e.Parts, before)
		}
	}
}

// isSerial reports whether a cell is the number of its row, under the heading 序号.
func (l *Layout) isSerial(c *cells.Cell) bool {
	const longest = 2 // digits
	if !isDigits(c.Text) || len(c.Text) > longest {
		return false
	}
	return l.Label(c.Sheet.At(c.Row-wording.Ordinal(c.Text), c.Col)).Name == "序号"
}

// take gives an entry the cells that were found for it. A unit may stand before or after its numbers.
func (l *Layout) take(e *Entry, found cells.Row) {
	if e.inline != "" || e.enclosed {
		value := Part(e.Cell, e.inline)
		if e.Fits[0].Decl.Kind == field.KindDate {
			value = joinedDate(cells.Row{value})
		}
		l.add(e, value, e.Cell, e.Repeat)
		return
	}
	for _, cell := range found {
		if unit := wording.UnitAlone(cell.Text); unit != "" && e.isNumeric() {
			e.Unit = unit
		}
	}
	for i, cell := range found {
		l.claimed[cell] = true
		switch {
		case isColon(cell), l.numbersReading(cell) > 0, e.isNumeric() && wording.UnitAlone(cell.Text) != "":
			e.Parts = append(e.Parts, cell)
		case e.Fits[0].Decl.Kind == field.KindDate:
			e.Parts = append(e.Parts, found[i+1:]...)
			l.add(e, joinedDate(found[i:]), cell, 0)
			return
		default:
			l.add(e, cell, cell, e.Repeat)
		}
	}
}

func (l *Layout) add(e *Entry, cell, whole *cells.Cell, place int) {
	e.Values = append(e.Values, Value{Term: e.Fits[0], Cell: cell, Whole: whole, Unit: e.Unit, Place: place})
}

func (e *Entry) isNumeric() bool { return slices.ContainsFunc(e.Fits, Term.isNumeric) }

func isColon(c *cells.Cell) bool { return c.Text != "" && strings.Trim(c.Text, " :：=＝") == "" }

// beside returns the cells to the right of a label that are its own.
func (l *Layout) beside(e *Entry) cells.Row {
	p := l.planes[e.Cell.Sheet][0]
	var found cells.Row
	last, rest := e.Cell, p.after(e.Cell)
	for len(rest) > 1 && (isColon(rest[0]) ||
		e.isNumeric() && rest[0].Col == last.End() && (l.isUnit(rest[0]) || l.isRepeat(rest[0]))) {
		found, last, rest = append(found, rest[0]), rest[0], rest[1:]
	}
	if len(rest) == 0 || rest[0].Col-last.End() > widestGap || !l.canBe(rest[0], e, rest[0].Col == last.End()) {
		return nil
	}
	return append(found, l.run(e, p, rest[0], lineEnd)...)
}

// isUnit reports whether a cell is the unit of its neighbour, and not one that is stated for many, as “单位：m” is.
func (l *Layout) isUnit(c *cells.Cell) bool {
	return !l.IsLabel(c) && wording.UnitAlone(c.Text) != "" && !statesUnit(c)
}

// isRepeat reports whether a cell only numbers the reading after it: 第二次.
func (l *Layout) isRepeat(c *cells.Cell) bool {
	return l.numbersReading(c) > 0 && !l.claimed[c.Sheet.At(c.Row, c.End())] &&
		l.isNumber(c.Sheet.At(c.Row, c.End()))
}

func statesUnit(c *cells.Cell) bool {
	return strings.Contains(wording.Plain(c.Text), "单位:") && wording.UnitAlone(c.Text) != ""
}

// beneath returns the cells under a label that are its own.
func (l *Layout) beneath(e *Entry, heads bool) cells.Row {
	straight, turned := l.planes[e.Cell.Sheet][0], l.planes[e.Cell.Sheet][1]
	var found cells.Row
	first := turned.next(e.Cell)
	if e.isNumeric() && l.isUnit(first) {
		found, first = cells.Row{first}, turned.next(first)
	}
	if repeats := l.underRepeats(first); repeats != nil && slices.ContainsFunc(e.Fits, Term.isMany) {
		return append(found, repeats...)
	}
	inLine := l.isLineOfLabels(e.Cell, first.Row) || l.headsBoxes(e)
	isText := !e.isNumeric() && e.Fits[0].Decl.Kind != field.KindDate
	if isText && !inLine || !l.canBe(first, e, inLine) || !heads && !inLine && l.hasWordsBefore(first) {
		return nil
	}
	if across := l.run(e, straight, first, e.Cell.End()); len(across) > 1 {
		return append(found, across...)
	} else if inLine || e.Fits[0].Decl.Kind == field.KindSeries {
		return append(found, l.run(e, turned, first, lineEnd)...)
	}
	return append(found, first)
}

// headsBoxes reports whether a choice's label stands over its boxes, which have no label to their left.
func (l *Layout) headsBoxes(e *Entry) bool {
	planes := l.planes[e.Cell.Sheet]
	next, boxes := planes[0].next(e.Cell), planes[1].next(e.Cell)
	return e.Fits[0].Decl.Options != nil && e.inline == "" && strings.Contains(boxes.Text, "☑") && !l.IsLabel(boxes) &&
		!l.hasWordsBefore(boxes) && (next.Text == "" || l.IsLabel(next) || next.Height < e.Cell.Height)
}

// underRepeats returns the readings that 第一次, 第二次… number, with those labels, if the first is in a cell. The labels
// may run across, over their readings, or down beside them.
func (l *Layout) underRepeats(first *cells.Cell) (found cells.Row) {
	planes := l.planes[first.Sheet]
	for i, along := range planes {
		for n, label := 1, first; l.numbersReading(label) == n && !l.claimed[label]; n, label = n+1, along.next(label) {
			if value := planes[1-i].next(label); l.isNumber(value) && !l.claimed[value] {
				found = append(found, label, value)
			}
		}
		if len(found) > 2 {
			return found
		}
		found = nil
	}
	return nil
}

// numbersReading returns the number of a cell that only numbers a reading, or 0.
func (l *Layout) numbersReading(c *cells.Cell) int {
	if label := l.Label(c); label.Name == "" && label.Unit == "" {
		return label.Repeat
	}
	return 0
}

// isLineOfLabels reports whether a label touches another, in a row with no values, over a row with no labels.
func (l *Layout) isLineOfLabels(label *cells.Cell, next int) bool {
	p := l.planes[label.Sheet][0]
	free := func(row int) cells.Row {
		const reach = 12 // columns to either side; what lies farther is another block
		near := slices.Clone(p.between(row, label.Col-reach, label.End()+reach))
		return slices.DeleteFunc(near, func(c *cells.Cell) bool { return !l.touches(p, label, c) })
	}
	return (l.IsLabel(p.next(label)) || l.IsLabel(p.previous(label))) && !colon.MatchString(label.Text) &&
		!slices.ContainsFunc(free(label.Row), l.isNumber) && !slices.ContainsFunc(free(next), l.IsLabel)
}

// touches reports whether a label's row is filled all the way from the label to a cell's column.
func (l *Layout) touches(p *plane, label, c *cells.Cell) bool {
	for col := min(label.Col, c.Col); col <= max(label.Col, c.Col); col++ {
		if p.at(label.Row, col).Text == "" {
			return false
		}
	}
	return true
}

// hasWordsBefore reports whether a cell may be the value of words to its left.
func (l *Layout) hasWordsBefore(c *cells.Cell) bool {
	for _, before := range slices.Backward(c.Sheet.Row(c.Row).Before(c.Col)) {
		if c.Col-before.End() > widestGap || l.claimed[before] || !l.isNumber(before) {
			return c.Col-before.End() <= widestGap && !l.claimed[before] && l.isWords(before)
		}
		c = before
	}
	return false
}

// run returns a value with what carries on from it, up to a place: its repeats and its unit, or the rest of a date.
func (l *Layout) run(e *Entry, p *plane, first *cells.Cell, end int) cells.Row {
	found := cells.Row{first}
	isDate := e.Fits[0].Decl.Kind == field.KindDate
	for next := p.next(first); !l.claimed[next] && next.Text != "" && p.box(next).from < end; next = p.next(next) {
		switch {
		case e.Fits[0].Decl.Kind == field.KindReadings && isCorrection(first, next):
			return found
		case isDate && continuesDate(found, next), l.isNumber(next) && slices.ContainsFunc(e.Fits, Term.isMany):
			found = append(found, next)
		case e.Fits[0].isMany() && l.isRepeat(next) && l.Label(next).Repeat > 1:
			found = append(found, next)
		case e.isNumeric() && l.isUnit(next) && (len(next.Text) > 1 || !l.isNumber(p.next(next))):
			return append(found, next)
		default:
			return found
		}
	}
	return found
}

// isCorrection reports whether a number is far too small to be a repeat of a long reading, even a mistyped one.
func isCorrection(first, next *cells.Cell) bool {
	const longReading, largestCorrection = 3000, 20 // mm
	reading, _ := field.ParseNumber(first.Text)
	n, err := field.ParseNumber(next.Text)
	return err == nil && reading > longReading && math.Abs(n) < largestCorrection
}

// canBe reports whether a cell can be an entry's value, and is not the next label.
func (l *Layout) canBe(c *cells.Cell, e *Entry, adjacent bool) bool {
	kind := e.Fits[0].Decl.Kind
	switch {
	case c.Text == "" || l.claimed[c] || l.IsLabel(c) || isFormTitle(c) || strings.HasSuffix(intake.Fold(c.Text), ":"):
		return false
	case kind == field.KindDate && datePart.MatchString(intake.Fold(c.Text)), !IsFilled(c), l.isNumber(c):
		return true
	case kind != field.KindDate && !e.Fits[0].isNumeric():
		// Words beyond a gap may be a label that is not known, if something follows them.
		return adjacent && !strings.HasPrefix(wording.Plain(c.Text), "单位:") ||
			!colon.MatchString(c.Text) && (len(c.Right()) == 0 || l.IsLabel(c.Right()[0]))
	}
	return (adjacent || kind == field.KindDate) && beginsWithDigit(c)
}

// beginsWithDigit tells a reading, even a mistyped one, from words that have a number in them.
func beginsWithDigit(c *cells.Cell) bool {
	rest := []rune(strings.TrimLeft(intake.Fold(c.Text), "+-φø(约"))
	return len(rest) > 0 && unicode.IsDigit(rest[0]) && !numberedTitle.MatchString(c.Text)
}

var numberedTitle = regexp.MustCompile(`^\d{1,2}[.．、]\s*\p{Han}{2}`)

var datePart = regexp.MustCompile(`^[\d年月日_]+$`)

// continuesDate reports whether a cell carries on a date that is spread out, as in 2026 | 年 | 6 | 月 | 15 | 日.
func continuesDate(parts cells.Row, next *cells.Cell) bool {
	_, isSerial := parts[0].Date()
	last := intake.Fold(parts[len(parts)-1].Text)
	return !isSerial && !strings.Contains(last, "日") && datePart.MatchString(last) &&
		datePart.MatchString(intake.Fold(next.Text))
}

// joinedDate returns a date's parts as one cell. A date that is not filled in is a blank.
func joinedDate(parts cells.Row) *cells.Cell {
	joined := ""
	for _, part := range parts {
		joined += intake.Fold(part.Text)
	}
	switch {
	case datePart.MatchString(joined) && !strings.ContainsFunc(joined, unicode.IsDigit):
		return Part(parts[0], "")
	case len(parts) == 1:
		return parts[0]
	}
	return Part(parts[0], strings.ReplaceAll(joined, "_", ""))
}

// readsByHeadings reads an entry that is one line of a list under headings, such as 项目 | 设计值 | 第一次 | 第二次 |
// 平均 | 修正值 | 单位. It reports whether the entry is one.
func (l *Layout) readsByHeadings(e *Entry, p *plane) bool {
	if e.inline != "" || e.enclosed {
		return false
	}
	headings, line := l.headingsOver(p, e.Cell), p.box(e.Cell).line
	if i := slices.IndexFunc(headings, func(h *cells.Cell) bool { return l.IsLabel(p.under(h, line)) }); i >= 0 {
		headings = headings[:i]
	}
	if !slices.ContainsFunc(headings, l.headsValues) {
		return false
	}
	for _, h := range headings {
		if cell := p.under(h, line); l.Label(h).Name == "单位" && l.isUnit(cell) {
			e.Unit, e.Parts = wording.UnitAlone(cell.Text), append(e.Parts, h, cell)
		}
	}
	e.Values = []Value{}
	for _, h := range headings {
		if cell := p.under(h, line); !l.claimed[cell] {
			l.takeUnder(e, h, cell)
		}
	}
	return true
}

func (l *Layout) takeUnder(e *Entry, h, cell *cells.Cell) {
	heading := l.Label(h)
	value := Value{Term: e.Fits[0], Cell: cell, Whole: cell, Unit: e.Unit, Place: cmp.Or(heading.Repeat, e.Repeat)}
	if heading.Unit != "" {
		value.Shared = h
	}
	number, _ := wording.Points.Read(h.Text)
	over := l.Label(h.Sheet.At(h.Row-1, h.Col)) // as 修正值 stands over 尺长
	other := cmp.Or(l.entry(e.Cell, e.Text+heading.Text), l.entry(e.Cell, heading.Name+e.Text), l.sibling(e, heading),
		l.sibling(e, l.parse(heading.Text+over.Text)))
	switch {
	case number > 0, heading.Name == "", heading.Name == "内容":
		value.Place = max(number, value.Place)
		e.Values = append(e.Values, value)
	case heading.IsMean():
		e.Mean = value
	case other != nil && IsFilled(cell):
		value.Term, value.Place = other.Fits[0], 0
		other.Values = []Value{value}
		l.Entries = append(l.Entries, other)
	default:
		return
	}
	l.claimed[cell], e.Parts = true, append(e.Parts, h)
}

// sibling returns the entry that a heading makes in another's line, for a field of the same group: 跨越修正, beside 基圆周长.
func (l *Layout) sibling(e *Entry, heading wording.Label) *Entry {
	group := e.Fits[0].At.Parent()
	for _, term := range l.entryWords.find(heading) {
		if len(e.Fits) == 1 && term.At.Parent() == group && group != "/data" && term != e.Fits[0] {
			return &Entry{Label: heading, Cell: e.Cell, Fits: []Term{term}}
		}
	}
	return nil
}

// headsValues reports whether words say which values stand under them, and not of what: 第一次, 实测值, 设计值, 3.
func (l *Layout) headsValues(h *cells.Cell) bool {
	const longest = 4 // characters; more make the label of an entry, such as 设计内直径
	label := l.Label(h)
	number, _ := wording.Points.Read(h.Text)
	return number > 0 || label.Name == "" && label.Text != "" && IsFilled(h) && !isColon(h) ||
		wording.IsQualified(h.Text) && len([]rune(label.Text)) <= longest && !l.IsLabel(h)
}

// headingsOver returns the headings of the list that a label is a line of, from the label on, or nil.
func (l *Layout) headingsOver(p *plane, label *cells.Cell) cells.Row {
	const longestList = 60 // lines; it bounds the search upward
	own := p.box(label)
	for line := own.line - 1; line >= max(own.line-longestList, 0); line-- {
		corner, headings := p.at(line, own.from), p.between(line, own.to, own.to+cells.MaxColumns)
		for i, h := range headings {
			end := own.to
			if i > 0 {
				end = p.box(headings[i-1]).to
			}
			// One empty column may lie within the headings, unless what follows it is another table's.
			if gap := p.box(h).from - end; gap > 1 || gap == 1 && i > 0 && l.isOfTable(p, h) {
				headings = headings[:i]
				break
			}
		}
		switch {
		case l.claimed[corner]:
			return nil
		case l.IsLabel(corner) && p.box(corner).line < line: // the lower line of a tall entry
		case !l.IsLabel(corner) && !l.isNumber(corner) && !l.headsValues(corner) && l.areHeadings(headings):
			return l.withTall(p, headings)
		case !l.isWords(corner) || len(headings) == 0:
			return nil
		}
	}
	return nil
}

// isOfTable reports whether a heading, or the cell under it, belongs to a table or a grid.
func (l *Layout) isOfTable(p *plane, h *cells.Cell) bool {
	return l.claimed[h] || l.claimed[p.under(h, p.box(h).below)]
}

// withTall adds to a lower line of headings those after it that begin in the line above, and cover both.
func (l *Layout) withTall(p *plane, headings cells.Row) cells.Row {
	last := p.box(headings[len(headings)-1])
	for h := p.at(last.line, last.to); l.isWords(h) && p.box(h).line < last.line; h = p.at(last.line, p.box(h).to) {
		headings = append(slices.Clip(headings), h)
	}
	return headings
}

// areHeadings reports whether cells head values, and have no numbers among them but those that count the columns.
func (l *Layout) areHeadings(headings cells.Row) bool {
	counted, last := 0, 0
	for _, h := range headings {
		if n, whole := intake.Whole(h); whole && (counted == 0 || n == last+1) {
			counted, last = counted+1, n
		} else if l.isNumber(h) || l.claimed[h] {
			return false
		}
	}
	const highestFirst = 50 // a continuation starts no later than this; higher numbers are readings
	return counted != 1 && last-counted < highestFirst && slices.ContainsFunc(headings, l.headsValues)
}
