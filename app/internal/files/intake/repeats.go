package intake

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// table is a run of rows that hold numbers, with the rows of words just above it.
type table struct {
	heads, rows []cells.Row
	// top is the first row after the last empty one.
	top cells.Row
	// above is the row of another table that the heads follow, such as “剖面 2 | 距后 | 3950”.
	above cells.Row
	// subject is the name of the ship's tank that it stands under, if any.
	subject string
	// values counts the numbers, each with its row's name and its column.
	values map[string]int
	// names are the first words of each row.
	names map[string]*cells.Cell
	// isGrid is set if numbers stand side by side, as they do not among labelled entries.
	isGrid bool
	// dropped is set once it has been taken out of the book.
	dropped bool
}

// tablesOf splits a sheet into tables.
func tablesOf(sheet *cells.Sheet) (tables []*table) {
	numbers := numbersOf(sheet)
	var heads []cells.Row
	var top cells.Row
	var current *table
	subject := ""
	if strings.Contains(sheet.Name, "舱") {
		subject = copyMark.ReplaceAllString(Fold(sheet.Name), "")
	}
	for i, row := range sheet.Rows {
		subject = cmp.Or(subjectIn(row), subject)
		if i == 0 || row[0].Row > sheet.Rows[i-1][0].Row+1 {
			heads, top, current = nil, row, nil
		}
		if !slices.ContainsFunc(row, func(c *cells.Cell) bool { return numbers[c] && !isWords(c) }) {
			heads, current = append(heads, row), nil
			continue
		}
		if current == nil {
			current = &table{heads: heads, top: top, values: map[string]int{}, names: map[string]*cells.Cell{}}
			current.subject = subject
			if k := i - len(heads) - 1; k >= 0 && top[0].Row < sheet.Rows[k+1][0].Row {
				current.above = sheet.Rows[k]
			}
			tables, heads = append(tables, current), nil
		}
		current.add(row, numbers)
	}
	return tables
}

var subjectLabel = regexp.MustCompile(`^(?:舱名|舱号|舱室|液舱名称):?`)

// subjectIn returns the tank's name that a row states, or "".
func subjectIn(row cells.Row) string {
	for i, cell := range row {
		if !strings.Contains(cell.Text, "舱") {
			continue
		}
		if folded := Fold(cell.Text); subjectLabel.MatchString(folded) {
			return cmp.Or(subjectLabel.ReplaceAllString(folded, ""), Fold(row[min(i+1, len(row)-1)].Text))
		}
	}
	return ""
}

func (t *table) add(row cells.Row, numbers map[*cells.Cell]bool) {
	t.rows = append(t.rows, row)
	name, from := "", row[0]
	if i := slices.IndexFunc(row, isWords); i >= 0 {
		name, from = Fold(row[i].Text), row[i]
		t.names[name] = from
	}
	for i, cell := range row {
		if numbers[cell] {
			t.values[fmt.Sprint(name, " ", cell.Col-from.Col, " ", cell.Text)]++
			t.isGrid = t.isGrid || i > 0 && numbers[row[i-1]] && !isWords(row[i-1]) && !isWords(cell)
		}
	}
}

// head returns the words of the nth row above a table's numbers, or nil.
func (t *table) head(n int) cells.Row {
	if n > len(t.heads) {
		return nil
	}
	return t.heads[len(t.heads)-n]
}

// copyMark is what people add to the title of a copy.
var copyMark = regexp.MustCompile(`-?\(?(?:副本|备份|复测|重测|修改后?|更正后?|作废|copy)\)?|\((?:[新旧原改]|\d)\)$`)

// hasTitlesOf reports whether two tables have the same titles, as far as both have any. Two tanks of one ship may
// have the same readings, but not the same titles.
func (t *table) hasTitlesOf(other *table) bool {
	same := func(a, b cells.Row) bool {
		return copyMark.ReplaceAllString(Fold(a[0].Text), "") == copyMark.ReplaceAllString(Fold(b[0].Text), "")
	}
	// Blocks that are numbered, as a ship's sections are, may have a reading in their titles' row.
	if a, b := t.above, other.above; a != nil && b != nil && isWords(a[0]) && !same(a, b) &&
		figure.ReplaceAllString(Fold(a[0].Text), "") == figure.ReplaceAllString(Fold(b[0].Text), "") {
		return false
	}
	a, b := t.head(2), other.head(2)
	return a == nil || b == nil || same(a, b) && (len(t.heads) > 2 != (len(other.heads) > 2) || same(t.top, other.top))
}

// overlap counts the numbers that two tables share, and all those of each.
func overlap(a, b map[string]int) (shared, inA, inB int) {
	for value, count := range a {
		shared, inA = shared+min(count, b[value]), inA+count
	}
	for _, count := range b {
		inB += count
	}
	return shared, inA, inB
}

// repeats reports whether a table is an earlier one under the same headings again, exactly or with a few changes.
func (t *table) repeats(earlier *table) bool {
	shared, a, b := overlap(t.values, earlier.values)
	return t.isGrid && t.subject == earlier.subject && t.hasTitlesOf(earlier) && shared >= 2 && 2*shared >= min(a, b)
}

// part is a table or a sheet that may be there twice.
type part struct {
	name string
	rows []cells.Row
	drop func()
}

func (t *table) part() part {
	all := slices.Concat(t.rows...)
	return part{rangeOf(all), t.rows, func() {
		t.dropped = true
		remove(append(all, t.head(1)...))
	}}
}

// settleRepeats asks about each sheet and each table that is there twice. Until that is answered, the first is read.
func (s *Source) settleRepeats() {
	const mostCompared = 50 // earlier tables under the same headings; it bounds the search
	var all []*table
	tables, byHeadings, copies := map[*cells.Sheet][]*table{}, map[string][]*table{}, map[*table]*table{}
	for _, sheet := range s.Book.Sheets {
		tables[sheet] = tablesOf(sheet)
		for _, t := range tables[sheet] {
			headings := Fold(textOf(t.head(1)))
			earlier := byHeadings[headings]
			if i := slices.IndexFunc(earlier, t.repeats); i >= 0 {
				copies[t] = earlier[i]
			}
			if len(earlier) < mostCompared {
				byHeadings[headings] = append(earlier, t)
			}
			all = append(all, t)
		}
	}
	settled := map[*table]bool{}
	for _, sheet := range slices.Clone(s.Book.Sheets) {
		if original := originalOf(sheet, tables, copies); original != nil {
			s.askTwice(sheet.Name, s.sheetPart(original, tables), s.sheetPart(sheet, tables), nil)
			for _, t := range tables[sheet] {
				settled[t] = true
			}
		}
	}
	named := map[string]*table{}
	for _, t := range all {
		if original := copies[t]; original != nil && !settled[t] && !original.dropped {
			s.askTwice(t.rows[0][0].Address(), original.part(), t.part(), nil)
		} else if !settled[t] && !t.dropped {
			s.askIfListedTwice(t, named)
		}
	}
}

// originalOf returns the earlier sheet of which a sheet is a copy, or nil.
func originalOf(sheet *cells.Sheet, tables map[*cells.Sheet][]*table, copies map[*table]*table) *cells.Sheet {
	i := slices.IndexFunc(tables[sheet], func(t *table) bool { return copies[t] != nil })
	if i < 0 {
		return nil
	}
	original := copies[tables[sheet][i]].top[0].Sheet
	values := func(sheet *cells.Sheet) map[string]int {
		all := map[string]int{}
		for _, t := range tables[sheet] {
			for value, count := range t.values {
				all[value] += count
			}
		}
		return all
	}
	shared, a, b := overlap(values(original), values(sheet))
	if original == sheet || 2*shared < max(a, b) || tables[original][0].dropped {
		return nil
	}
	return original
}

func (s *Source) sheetPart(sheet *cells.Sheet, tables map[*cells.Sheet][]*table) part {
	return part{sheet.Name, sheet.Rows, func() {
		s.Book.Sheets = slices.DeleteFunc(s.Book.Sheets, func(other *cells.Sheet) bool { return other == sheet })
		for _, t := range tables[sheet] {
			t.dropped = true
		}
	}}
}

// askIfListedTwice covers a table that is laid out anew, or has other numbers. It matters if a name that it shares
// with an earlier table comes to stand twice in one of the record's lists.
func (s *Source) askIfListedTwice(t *table, named map[string]*table) {
	var earlier *table
	for _, row := range t.rows {
		if i := slices.IndexFunc(row, isWords); i >= 0 {
			name := Fold(row[i].Text)
			if named[name] == nil {
				named[name] = t
			} else if earlier == nil && named[name] != t && !named[name].dropped {
				earlier = named[name]
			}
		}
	}
	if earlier == nil {
		return
	}
	s.askTwice(t.rows[0][0].Address(), earlier.part(), t.part(), func(l *ledger) bool {
		// Rows of one table that a gap parts have no headings of their own, and may well share a name.
		if len(t.head(1)) < 2 {
			return false
		}
		for name, cell := range t.names {
			if first := earlier.names[name]; first != nil {
				a, b := l.readInto(first), l.readInto(cell)
				if a != b && a != "" && b != "" && a.Parent().Parent() == b.Parent().Parent() {
					return true
				}
			}
		}
		return false
	})
}

func (s *Source) askTwice(id string, first, second part, matters func(*ledger) bool) {
	const onlyFirst, onlySecond, both = "first", "second", "both"
	only := func(value string, p part) field.Option {
		return field.Option{Value: value, Label: text.New("只用 %s", "Only %s").With(p.name)}
	}
	answer := s.ask(Question{
		ID: "twice." + id, Cell: second.rows[0][0],
		Message: text.New("“%s”像是“%s”的重复，%s。采用哪一个？", "“%s” seems to repeat “%s”, %s. Which should be read?").
			With(second.name, first.name, changesIn(second.rows, first.rows)),
		Options: []field.Option{
			only(onlyFirst, first), only(onlySecond, second), field.Choose(both, "不是重复，两个都用", "Both: it is no repeat"),
		},
	}, matters)
	if answer == onlySecond {
		first.drop()
	} else if answer == onlyFirst || answer == "" && matters == nil {
		second.drop()
	}
}

// changesIn says which of some rows are not among the earlier ones.
func changesIn(rows, earlier []cells.Row) text.Text {
	had := map[string]bool{}
	for _, row := range earlier {
		had[textOf(row)] = true
	}
	var changed []text.Text
	for _, row := range rows {
		if !had[textOf(row)] {
			changed = append(changed, text.Plain(fmt.Sprint(row[0].Row+1)))
		}
	}
	switch {
	case len(changed) > mostExamples:
		changed = append(changed[:mostExamples], text.Plain("…"))
	case changed == nil && len(rows) < len(earlier):
		return text.New("但少了 %d 行", "but for %d row(s) that it lacks").With(len(earlier) - len(rows))
	case changed == nil:
		return text.New("内容完全相同", "with no change")
	}
	return text.New("但第 %s 行不同", "but for row %s").With(text.List(changed))
}
