package teaching

import (
	"regexp"
	"strconv"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Pattern is a field's place in a record, with * for the index in each list: /data/shell/courses/*/height_mm.
type Pattern string

// Values is the level of the numbers within repeat readings, a series or a matrix's row.
const Values Pattern = "values"

var indices = regexp.MustCompile(`/\d+`)

// PatternOf returns the pattern of the field that a place is in.
func PatternOf(at field.Ref) Pattern {
	pattern := indices.ReplaceAllString(string(at), "/*")
	for strings.HasSuffix(pattern, "/*") {
		pattern = strings.TrimSuffix(pattern, "/*")
	}
	return Pattern(pattern)
}

// first returns the pattern's place in the first item of each list.
func (p Pattern) first() field.Ref { return field.Ref(strings.ReplaceAll(string(p), "*", "0")) }

// In returns the pattern's declaration in a record's, or nil.
func (p Pattern) In(record *field.Decl) *field.Decl {
	if !p.first().InRecord() {
		return nil
	}
	return record.Find(p.first())
}

// Describe names the field as a user knows it: 罐体 › 圈板 › 圈板外高.
func (p Pattern) Describe(record *field.Decl) text.Text {
	return record.Describe(field.Ref(strings.ReplaceAll(string(p), "/*", "")))
}

func (p Pattern) within(outer Pattern) bool { return field.Ref(p).Within(field.Ref(outer)) }

// isInItem reports whether the field is an item's own, and not in a group within it.
func (p Pattern) isInItem() bool { return strings.HasSuffix(string(field.Ref(p).Parent()), "*") }

// lists returns the lists that the pattern passes through, the outermost first.
func (p Pattern) lists() (lists []Pattern) {
	for i, c := range p {
		if c == '*' && i > 0 {
			lists = append(lists, p[:i-1])
		}
	}
	return lists
}

// levels returns all that must be counted to reach one of a meaning's values, the outermost first.
func (m Meaning) levels(record *field.Decl) []Pattern {
	if !m.takes() {
		return nil
	}
	levels := m.Field.lists()
	if m.Use == Result {
		return levels
	}
	switch m.Field.In(record).Kind {
	case field.KindMatrix:
		return append(levels, m.Field, Values)
	case field.KindReadings, field.KindSeries:
		return append(levels, Values)
	}
	return levels
}

// at fills the pattern in with indices. Those that are left over lead into the field.
func (p Pattern) at(indices []int) field.Ref {
	at := string(p)
	for _, i := range indices {
		if strings.Contains(at, "*") {
			at = strings.Replace(at, "*", strconv.Itoa(i), 1)
		} else {
			at += "/" + strconv.Itoa(i)
		}
	}
	return field.Ref(at)
}

// everywhere lists the pattern's places in all the items that a record has.
func (p Pattern) everywhere(record field.Tree) (places []field.Ref) {
	lists := p.lists()
	if lists == nil {
		return []field.Ref{field.Ref(p)}
	}
	for i := range field.Items(record.Get(field.Ref(lists[0]))) {
		places = append(places, Pattern(p.at([]int{i})).everywhere(record)...)
	}
	return places
}

// decl returns the declaration by which a meaning's cells are read, or nil if they are not.
func (m Meaning) decl(record *field.Decl) *field.Decl {
	switch m.Use {
	case Reading:
		return m.Field.In(record)
	case Result:
		return &field.Decl{Kind: field.KindNumber, Unit: m.StepUnit}
	}
	return nil
}
