package intake

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// SetAside marks cells as no part of the record, on the word of a person or a template. They count as used, and the
// comments on them are set aside too.
func (d *Draft) SetAside(unwanted ...*cells.Cell) {
	d.Use(unwanted...)
	for _, cell := range unwanted {
		d.aside[placeOf(cell)] = true
	}
}

// Close ends the reading of a source's book. It asks what the source leaves open, notes in the record what was struck
// through, and keeps there as a doubt each number that no one has used or set aside. Nothing is read after it.
func (d *Draft) Close(source *Source) {
	d.Edition.Decl.Tidy(d.Record)
	l := newLedger(d, source.Book)
	var first []*Question // the readers' own questions may hang on these
	for _, q := range source.queries {
		if d.asked[q.ID] == nil && (q.matters == nil || q.Answer != "" || q.matters(l)) {
			d.asked[q.ID], first = &q.Question, append(first, &q.Question)
		}
	}
	d.Questions = append(first, d.Questions...)
	l.askIfUnfamiliar()
	for _, a := range source.amendments {
		if field.IsBlank(a.was) {
			continue
		}
		now := a.now
		if next := a.follower; next != nil && l.readInto(next) != "" && !l.expected[placeOf(a.struck[0])] {
			now = textOf(cells.Row{next}) + " (" + next.Name() + ")"
		}
		d.append(engine.StruckAt, map[string]string{
			"source": rangeOf(a.struck), "label": a.label, "was": a.was, "now": now,
		})
	}
	for _, sheet := range source.Book.Sheets {
		for _, b := range l.unreadIn(sheet) {
			d.append(engine.UnreadAt, map[string]string{"source": b.source(), "label": b.label(), "values": b.values()})
		}
	}
}

// askIfUnfamiliar puts one question in the place of many, where most of a book's numbers were not understood and
// nothing has been taught. The others follow once it is answered.
func (l *ledger) askIfUnfamiliar() {
	const few = 3 // questions
	open, left := l.Open(), 0
	for cell := range l.numbers {
		if l.isLeft(cell) {
			left++
		}
	}
	if l.hasLessons || len(open) <= few || left <= len(l.fields) {
		return
	}
	message := text.New("这份记录中有 %d 个数值没有读懂，只读入了 %d 个。建议在窗口中示教一次，存为模板；也可以继续，逐个回答 %d 个问题。",
		"%d of this book's numbers were not understood, and only %d were read. It is best taught once in the window, "+
			"and saved as a template; or go on, and answer %d questions.").With(left, len(l.fields), len(open))
	if l.Ask("unfamiliar", open[0].Cell, message, field.Choose("go_on", "继续，逐个回答", "Go on to the questions")) == "" {
		l.Questions = slices.DeleteFunc(l.Questions, func(q *Question) bool { return slices.Contains(open, q) })
	}
}

// append adds a row of texts to one of the record's lists.
func (d *Draft) append(list field.Ref, texts map[string]string) {
	const longest = 10_000 // letters; a workbook's cell holds 32 767
	row := map[string]any{}
	for key, words := range texts {
		if words = cut(strings.Join(strings.Fields(words), " "), longest); !field.IsBlank(words) {
			row[key] = words
		}
	}
	d.Record.Set(list.Index(len(field.Items(d.Record.Get(list)))), row)
}

// place is where a cell stands. The parts that a reader cuts from a cell's text have its place.
type place struct {
	sheet    *cells.Sheet
	row, col int
}

func placeOf(c *cells.Cell) place { return place{c.Sheet, c.Row, c.Col} }

// ledger tells what became of each cell of a book that has been read.
type ledger struct {
	*Draft
	numbers map[*cells.Cell]bool
	// fields hold where each cell was read into. A figure that is only compared is in stated instead.
	fields map[place]field.Ref
	stated map[place]bool
	// expected are the places where a reader looked for a value, and whole the cells that were values as they stand.
	expected map[place]bool
	whole    map[*cells.Cell]bool
	// understood holds the parts that were used of each cell.
	understood map[place][]*cells.Cell
	// left caches isLeft.
	left map[*cells.Cell]bool
}

func newLedger(d *Draft, book *cells.Book) *ledger {
	l := &ledger{
		Draft: d, numbers: map[*cells.Cell]bool{}, fields: map[place]field.Ref{}, stated: map[place]bool{},
		expected: map[place]bool{}, whole: map[*cells.Cell]bool{}, understood: map[place][]*cells.Cell{},
		left: map[*cells.Cell]bool{},
	}
	for _, sheet := range book.Sheets {
		maps.Copy(l.numbers, numbersOf(sheet))
	}
	for _, t := range d.taken {
		if t.Cell == nil {
			continue
		}
		l.whole[t.Cell] = true
		if t.At.Within("/stated") {
			l.stated[placeOf(t.Cell)] = true
		} else {
			l.fields[placeOf(t.Cell)] = t.At
		}
	}
	for _, cell := range d.origins {
		if cell != nil && cell.Text == "" {
			l.expected[placeOf(cell)] = true
		}
	}
	for cell := range d.used {
		if cell != nil {
			l.understood[placeOf(cell)] = append(l.understood[placeOf(cell)], cell)
		}
	}
	return l
}

// readInto returns the field that a cell was read into, or "".
func (l *ledger) readInto(c *cells.Cell) field.Ref { return l.fields[placeOf(c)] }

// reliesOn reports whether any of some cells was used, other than as a figure to compare with.
func (l *ledger) reliesOn(some cells.Row) bool {
	return slices.ContainsFunc(some, func(c *cells.Cell) bool {
		return l.readInto(c) != "" || l.used[c] && !l.stated[placeOf(c)] && !l.aside[placeOf(c)] && !derives(c)
	})
}

// isLeft reports whether a cell holds a number that nothing has accounted for.
func (l *ledger) isLeft(c *cells.Cell) bool {
	if left, met := l.left[c]; met {
		return left
	}
	left := l.numbers[c] && !l.aside[placeOf(c)]
	l.left[c] = left // for a circular formula
	switch {
	case !left:
	case l.understood[placeOf(c)] != nil:
		left = l.hasMore(c)
	case derives(c):
		left = slices.ContainsFunc(c.Inputs(), l.isLeft)
	}
	l.left[c] = left
	return left
}

// hasMore reports whether a line of entries, such as “罐号：G-101 盘管：200 L”, has a number besides those that were used.
func (l *ledger) hasMore(c *cells.Cell) bool {
	colon := strings.IndexAny(c.Text, ":：")
	if colon < 0 || l.whole[c] || !isWords(c) {
		return false
	}
	var used string
	for _, part := range l.understood[placeOf(c)] {
		if part != c {
			used += " " + part.Text
		}
	}
	known := figure.FindAllString(width.Fold.String(used), -1)
	label := figuresIn(c.Text[:colon])
	return slices.ContainsFunc(figuresIn(c.Text), func(f string) bool {
		return !slices.Contains(known, f) && !slices.Contains(label, f)
	})
}

// unreadIn returns the blocks of a sheet's numbers that are left, and then its notes that hold any.
func (l *ledger) unreadIn(sheet *cells.Sheet) []*block {
	answered := map[string]bool{}
	for _, a := range l.answers {
		answered[a.ID] = (&Question{Options: []field.Option{leaveOutOption}}).accept(a.Value) != ""
	}
	var runs []run
	for _, row := range sheet.Rows {
		// The answer ADDRESS=ignore sets aside what is left of that cell's row.
		if !slices.ContainsFunc(row, func(c *cells.Cell) bool { return l.isLeft(c) && answered[c.Address()] }) {
			runs = append(runs, l.runsIn(row)...)
		}
	}
	blocks := blocksOf(runs)
	for _, note := range sheet.Notes {
		if l.numbers[note] && !l.aside[placeOf(note)] {
			blocks = append(blocks, &block{runs: []run{{numbers: cells.Row{note}}}, isNote: true})
		}
	}
	return blocks
}
