package layout

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

// Column is one column of a table, or one row of a table that is turned.
type Column struct {
	// Term is zero for a column that is not known.
	Term
	// Headings are the cells over the column, from the top down.
	Headings cells.Row

	box
	unit   string
	shared *cells.Cell
	repeat int
	// naming is how many of the last headings make the column's name.
	naming int
	// isSummary marks a sum or a mean, and isUnits a column of units.
	isSummary, isUnits bool
	// ofOther is set for a column that stands under another column's name, as a correction does under each girth.
	ofOther bool
	peers   []*cells.Cell
}

// Heading returns the lowest of a column's headings.
func (c *Column) Heading() *cells.Cell { return c.Headings[len(c.Headings)-1] }

func (c *Column) isKnown() bool { return c.Decl != nil }

// headingFinder reads the headings that begin in one line, for one sort of table.
type headingFinder struct {
	*Layout
	*plane
	spec  *TableSpec
	words vocabulary
}

// columns returns the columns whose headings begin in a line, in order. Headings may be several lines deep, merged or
// not, and those of a plain column may then stand in the lower line.
func (f headingFinder) columns(line cells.Row) []*Column {
	var found []*Column
	isDeep := false
	for _, h := range line {
		if !f.canHead(h) {
			continue
		}
		stacks := f.stacks(cells.Row{h}, f.reach(h))
		isDeep = isDeep || len(stacks[0].Headings) > 1
		found = append(found, stacks...)
	}
	if isDeep {
		found = append(found, f.orphans(f.box(line[0]).line+1, found)...)
		slices.SortStableFunc(found, func(a, b *Column) int { return cmp.Compare(a.from, b.from) })
	}
	return found
}

// orphans returns the columns that begin in the second line of headings, under nothing.
func (f headingFinder) orphans(line int, others []*Column) (found []*Column) {
	for _, h := range f.between(line, 0, lineEnd) {
		from := f.box(h).from
		isTaken := func(c *Column) bool { return c.from <= from && from < c.to }
		if f.canHead(h) && !slices.ContainsFunc(others, isTaken) {
			found = append(found, f.stacks(cells.Row{h}, f.reach(h))...)
		}
	}
	return found
}

// reach returns the place up to which a heading may span, if its cells are not merged.
func (f headingFinder) reach(h *cells.Cell) int {
	if rest := f.after(h); len(rest) > 0 {
		return f.box(rest[0]).from
	}
	return lineEnd
}

// canHead reports whether a cell can be a heading. Words that a number follows are an entry's label.
func (f headingFinder) canHead(h *cells.Cell) bool {
	switch next := f.next(h); {
	case f.claimed[h] || !IsFilled(h) || statesUnit(h) || f.IsLabel(h) && colon.MatchString(h.Text) && !f.turned:
		return false
	case f.IsLabel(h) && next.Text == "" && f.hasNumberNear(h):
		return false
	case f.isNumber(h):
		return f.spec.Numbered && f.isCounting(h)
	default:
		return !f.isNumber(next) || f.claimed[next] || f.spec.Numbered && next.Text == "1" && f.isCounting(next)
	}
}

// hasNumberNear reports whether a number follows a cell, beyond a gap that an entry may have.
func (f headingFinder) hasNumberNear(h *cells.Cell) bool {
	rest := f.between(f.box(h).line, f.box(h).to, f.box(h).to+widestGap+1)
	return !f.turned && len(rest) > 0 && f.isNumber(rest[0])
}

// isCounting reports whether a cell is one of a run 1, 2, 3…
func (f headingFinder) isCounting(c *cells.Cell) bool {
	n, whole := intake.Whole(c)
	const longest = 64
	if !whole || n < 1 || n > longest || n == 1 && f.next(c).Text != "2" {
		return false
	}
	for ; n > 1; n-- {
		c = f.previous(c)
		if before, _ := intake.Whole(c); before != n-1 {
			return false
		}
	}
	return true
}

// stacks returns the columns under a stack of headings, which reaches up to a place.
func (f headingFinder) stacks(stack cells.Row, end int) []*Column {
	const deepest = 4 // a title, two lines of headings and one of units
	subs := f.subheadings(stack, end)
	if len(subs) == 0 || len(stack) == deepest {
		return []*Column{f.column(stack)}
	}
	var found []*Column
	for _, sub := range subs {
		found = append(found, f.stacks(append(slices.Clip(stack), sub), min(end, f.reach(sub)))...)
	}
	return found
}

// subheadings returns the headings that stand under the last of a stack, if what stands there is headings.
func (f headingFinder) subheadings(stack cells.Row, end int) cells.Row {
	h := f.box(stack[len(stack)-1])
	if h.to-h.from > 1 {
		end = h.to
	}
	const widest = 64
	subs := f.between(h.below, h.from, min(end, h.from+widest))
	for i, sub := range subs {
		if h.to-h.from == 1 && f.box(sub).from != h.from+i && (i == 0 || f.box(sub).from != f.box(subs[i-1]).to) {
			subs = subs[:i]
			break
		}
	}
	isValue := func(sub *cells.Cell) bool {
		next := f.next(sub)
		return f.claimed[sub] || f.isNumber(sub) || isAngle(sub) || f.isNumber(next) ||
			f.isUnit(next) && f.isNumber(f.next(next))
	}
	hasValues := slices.ContainsFunc(subs, isValue)
	if len(subs) == 0 || hasValues && subs[0].Text != "1" {
		return nil
	}
	own := f.column(stack)
	isText := own.isKnown() && !own.isNumeric()
	isCounted := own.isKnown() && own.isMany() && len(subs) > 1 && subs[0].Text == "1" &&
		!slices.ContainsFunc(subs, func(c *cells.Cell) bool { return !f.isCounting(c) && !f.Label(c).IsSummary() })
	says := func(sub *cells.Cell) bool {
		label, under := f.Label(sub), f.column(append(slices.Clip(stack), sub))
		if !IsFilled(sub) {
			return false
		} else if isText && len(subs) == 1 {
			return label.Name == "单位" || under.naming > 1 && under.Term != own.Term
		}
		return under.isKnown() || under.isSummary || own.isKnown() && wording.IsQualified(sub.Text)
	}
	if isCounted || !hasValues && slices.ContainsFunc(subs, says) {
		return subs
	}
	return nil
}

// isAngle reports whether a cell is a reading in degrees and minutes. Whole degrees may head a column.
func isAngle(c *cells.Cell) bool { return strings.ContainsAny(c.Text, "′'’") && beginsWithDigit(c) }

// angleParts head the three cells of an angle.
var angleParts = []string{"°", "′", "′′", "'", "\"", "度", "分", "秒", "°′′′"}

// column names the column under a stack of headings, by as many of the lower ones as make a name together.
func (f headingFinder) column(stack cells.Row) *Column {
	c := &Column{Headings: stack, box: f.box(stack[len(stack)-1])}
	c.isUnits = f.Label(c.Heading()).Name == "单位" && len(stack) == 1
	var texts []string
	for i, h := range stack {
		label := f.Label(h)
		if isDigits(h.Text) && (i > 0 || f.spec.Numbered) {
			label = wording.Label{Repeat: wording.Ordinal(h.Text)}
		} else if i > 0 && slices.Contains([]string{"i", "ii", "iii"}, label.Text) {
			label = wording.Label{Repeat: len(label.Text)}
		} else if !IsFilled(h) || slices.Contains(angleParts, strings.Trim(label.Text, "()")) {
			label = wording.Label{}
		}
		if label.Name == "" {
			c.repeat, label.Text = cmp.Or(label.Repeat, c.repeat), ""
		}
		c.isSummary = c.isSummary || label.IsSummary()
		texts = append(texts, label.Text)
	}
	for first := 0; first < len(stack) && !c.isKnown() && !c.isSummary; first++ {
		if f.isOfOther(f.at(f.box(stack[first]).line-1, c.from), texts[first] == "") {
			break
		}
		f.name(c, texts[first:])
		if wording.IsQualified(texts[first]) && !isFormTitle(stack[first]) {
			break
		}
	}
	for c.naming > 1 && texts[len(stack)-c.naming+1] != "" { // a title that only repeats the name is no part of it
		shorter := &Column{}
		if f.name(shorter, texts[len(stack)-c.naming+1:]); shorter.Term != c.Term {
			break
		}
		c.naming--
	}
	if n := len(stack); n > 1 && c.naming == 1 {
		c.ofOther = slices.ContainsFunc(f.words[f.Label(stack[n-2]).Name], Term.isMany)
	}
	f.findUnit(c, texts)
	return c
}

// findUnit gives a named column the unit in its own headings, or else notes the wider heading that states one.
func (f headingFinder) findUnit(c *Column, texts []string) {
	stack := c.Headings
	for i, h := range stack {
		if unit := cmp.Or(f.Label(h).Unit, f.soleUnit(stack, i)); unit != "" && i >= len(stack)-c.naming &&
			(i == len(stack)-1 || texts[i+1] == "" || !wording.HasHan(texts[i+1])) {
			c.unit = unit
		} else if unit != "" && !isFormTitle(h) {
			c.shared = h
		}
	}
}

// isOfOther reports whether the cell over a heading gives its column to something other than this table: it is the name
// of another part of the tank, or over a bare 第一次 the label of another reading.
func (f headingFinder) isOfOther(over *cells.Cell, isBare bool) bool {
	name := f.Label(over).Name
	if name == "" || f.words[name] != nil || !f.IsLabel(over) {
		return false
	}
	isOwn := func(t Term) bool { return t.At.Within(f.spec.Of) || slices.Contains(f.spec.Labels, t.At) }
	e := f.labels[over][0]
	isOtherPart := f.topicOf(over.Text) == name && !f.speaksOf(over.Text, f.spec.Of) &&
		f.box(over).to > f.box(over).from+1
	return e.inline == "" && e.isNumeric() && !slices.ContainsFunc(e.Fits, isOwn) && !f.isNumber(f.next(over)) &&
		(isBare || isOtherPart)
}

// soleUnit returns the unit of a line of units, where it is one letter and might be a symbol.
func (f headingFinder) soleUnit(stack cells.Row, i int) string {
	if i == 0 {
		return ""
	}
	return wording.UnitAlone(stack[i].Text)
}

// name gives a column the term that some headings name together, in either order.
func (f headingFinder) name(c *Column, texts []string) {
	words := slices.DeleteFunc(slices.Clone(texts), func(s string) bool { return s == "" })
	if len(words) == 0 && c.repeat > 0 && f.spec.Bare != "" {
		c.Term, c.naming = f.spec.term(f.root, f.spec.Bare), len(texts)
		return
	}
	joined := []string{strings.Join(words, "")}
	if len(words) == 2 {
		joined = append(joined, words[1]+words[0])
	}
	for _, text := range joined {
		label := f.parse(text)
		if fits := f.words.find(label); len(fits) == 1 && (label.Repeat == 0 || fits[0].isNumeric()) {
			c.Term, c.naming, c.repeat = fits[0], len(texts), cmp.Or(label.Repeat, c.repeat)
			return
		}
	}
}

// IsRepeat reports whether a column's headings number its reading.
func (c *Column) IsRepeat() bool { return c.repeat > 0 }
