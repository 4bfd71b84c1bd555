package teaching

import (
	"cmp"
	"slices"

	"tankcert/engine/field"
)

// This file is about tables that give each item several entries, where a column of words says which field each is:
// a course's girths at 1/4 and at 3/4, or a station's sights to the left, the right, the top and the bottom.

// Sort is the field that a column's cells go to, in the entries that have some word.
type Sort struct {
	Word  string  `json:"word"`
	Field Pattern `json:"field"`
}

// sorter returns the column whose few words recur in each item, or nil. The items are those of the first column.
func (p *planner) sorter() *Column {
	const mostWords = 6
	items := len(slices.Compact(namesOf(p.Columns[0].Cells)))
	for _, c := range slices.Backward(p.Columns[1:]) {
		words := distinct(namesOf(c.Cells))
		isEveryEntry := len(c.Cells) > items && len(c.Cells) >= p.bottom-p.top
		recur := len(words) > 1 && len(words) <= mostWords && len(words) < len(c.Cells)
		if isEveryEntry && recur && !slices.ContainsFunc(c.Cells, isNotWords) && !c.takes() && c.Use != Aside {
			return c
		}
	}
	return nil
}

func distinct(names []string) (each []string) {
	for _, name := range names {
		if !slices.Contains(each, name) {
			each = append(each, name)
		}
	}
	return each
}

// sortEntries lets a column of words choose the field of each column that has several values to an item.
func (p *planner) sortEntries() {
	if len(p.Columns) == 0 || p.Columns[0].Use != Label {
		return
	}
	sorter, items := p.sorter(), len(slices.Compact(namesOf(p.Columns[0].Cells)))
	for _, c := range p.Columns {
		if sorter == nil || c.Use != Reading || len(c.Cells) <= items {
			continue
		}
		if c.Kin = kinOf(c.Field, p.record); c.Kin == nil {
			continue
		}
		sorter.Key, sorter.Meaning = LabelKey, Meaning{Use: Label, Sorting: true}
		for i, word := range distinct(namesOf(sorter.Cells)) {
			chosen := Pattern(c.choice.Words[word])
			if !slices.Contains(c.Kin, chosen) {
				chosen = cmp.Or(p.namedAmong(c.Kin, word), c.Kin[i%len(c.Kin)])
			}
			c.Sorts = append(c.Sorts, Sort{word, chosen})
		}
	}
}

// kinOf lists the fields of one item that are the same measurement at different places, if there are several.
func kinOf(p Pattern, record *field.Decl) []Pattern {
	own := p.In(record)
	kin := slices.DeleteFunc(Fields(record), func(other Pattern) bool {
		decl := other.In(record)
		isAlike := decl.Kind == own.Kind && decl.Unit == own.Unit && decl.Min == own.Min && decl.Max == own.Max
		isInGroup := field.Ref(other).Parent() != field.Ref(p).Parent()
		return !isAlike || !slices.Equal(other.lists(), p.lists()) || isInGroup && decl.Key != own.Key ||
			!isInGroup && other != p && !p.isInItem()
	})
	if len(kin) < 2 || p.lists() == nil {
		return nil
	}
	return kin
}

// sorted returns a track's meaning on one line of a table.
func (t *table) sorted(m Meaning, line int) Meaning {
	for _, f := range t.found {
		if !f.Sorting {
			continue
		}
		word := nameOf(t.at(line, f.track))
		if i := slices.IndexFunc(m.Sorts, func(s Sort) bool { return s.Word == word }); i >= 0 {
			m.Field = m.Sorts[i].Field
		} else if m.Sorts != nil {
			m.Use = "" // it stays unread
		}
	}
	return m
}
