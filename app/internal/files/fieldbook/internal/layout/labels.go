package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

// Entry is a label that stands outside any table, with its values.
type Entry struct {
	wording.Label
	Cell *cells.Cell
	// Fits are the terms that the label may name.
	Fits   []Term
	Values []Value
	// Mean is the lab's own mean of the values, and Parts are the other cells that go with them, such as a unit.
	Mean  Value
	Parts cells.Row

	// inline is the value, if it follows the label in the same cell.
	inline string
	// enclosed is set if another label follows in the same cell, so that the next cell is not this one's value.
	enclosed bool
}

func (l *Layout) findLabels() {
	const longestCell = 600 // bytes; it bounds the search for labels within one cell
	for _, row := range l.Rows {
		for _, cell := range row {
			if len(cell.Text) <= longestCell && l.isWords(cell) {
				l.labels[cell] = l.labelsIn(cell)
				l.Entries = append(l.Entries, l.labels[cell]...)
			}
		}
	}
}

// findShortLabels finds the labels that their section completes, as 浮顶 does 质量.
func (l *Layout) findShortLabels() {
	for _, row := range l.Rows {
		for _, cell := range row {
			if !l.isWords(cell) || l.claimed[cell] || l.IsLabel(cell) || l.shortWords[l.Label(cell).Name] == nil {
				continue
			}
			fits := slices.DeleteFunc(slices.Clone(l.shortWords[l.Label(cell).Name]), func(t Term) bool {
				return !t.isNumeric() || !l.IsIn(cell, t.At.Parent())
			})
			if len(fits) > 0 && l.isNumber(cell.Sheet.At(cell.Row, cell.End())) {
				l.labels[cell] = []*Entry{{Label: l.Label(cell), Cell: cell, Fits: fits}}
				l.Entries = append(l.Entries, l.labels[cell]...)
			}
		}
	}
}

// entry returns the entry that words begin, or nil if they are no known label.
func (l *Layout) entry(cell *cells.Cell, words string) *Entry {
	label := l.parse(words)
	if fits := l.entryWords.find(label); fits != nil {
		return &Entry{Label: label, Cell: cell, Fits: fits}
	}
	return nil
}

var (
	colon = regexp.MustCompile(`[:：=＝]`)
	// runOn is a label that runs on into its number, as in “板高修正 −36”. One digit alone numbers a reading.
	runOn = regexp.MustCompile(`^(\D+?)\s*([-+−]\d.*|\d[\d.].*)$`)
)

// labelsIn reads a cell as one label, or as a line such as “客户名称：示例油库 罐号：G-101”.
func (l *Layout) labelsIn(cell *cells.Cell) []*Entry {
	parts := colon.Split(cell.Text, -1)
	if pair := runOn.FindStringSubmatch(cell.Text); len(parts) == 1 && pair != nil &&
		wording.HasHan(pair[1]) && intake.IsNumber(Part(cell, pair[2])) {
		parts = pair[1:]
	} else if whole := l.entry(cell, cell.Text); whole != nil && (len(parts) == 1 || whole.Repeat == 0) {
		return []*Entry{whole}
	}
	var found []*Entry
	var open *Entry
	for i, value := range parts {
		var next *Entry
		if i < len(parts)-1 {
			value, next = l.cutLabel(cell, value, i == 0)
		}
		if open != nil {
			open.inline, open.enclosed = trimValue(value), i < len(parts)-1
		}
		if open = next; open != nil {
			found = append(found, open)
		}
	}
	return found
}

// trimValue takes off what parts a value from its neighbours, and a bracket that closes something before it.
func trimValue(s string) string {
	s = strings.TrimRight(strings.TrimLeft(s, " \u3000\n_"), " \u3000\n_,，;；(（")
	if !strings.ContainsAny(s, "(（") {
		return strings.TrimRight(s, " )）")
	}
	return s
}

// cutLabel splits the text before a colon into a value and the label after it. A label begins after a space or a
// comma, or straight after the value of an earlier one; it is never the tail of a longer label, such as 设计总高.
func (l *Layout) cutLabel(cell *cells.Cell, s string, first bool) (value string, next *Entry) {
	isBreak := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_,，;；(（", r) }
	before, spaced := ' ', strings.ContainsFunc(strings.TrimSpace(s), isBreak)
	for i, r := range s {
		afterValue := !first && (!wording.HasHan(string(before)) || !spaced && !wording.IsQualified(s[:i]))
		if isBreak(before) || afterValue && wording.HasHan(string(r)) {
			isBracketed := strings.ContainsRune("(（", before) && strings.ContainsAny(s[i:], ")）")
			if next = l.entry(cell, s[i:]); next != nil && !isBracketed {
				return s[:i], next
			}
		}
		before = r
	}
	return s[:max(strings.LastIndexFunc(strings.TrimRightFunc(s, isBreak), isBreak), 0)], nil
}
