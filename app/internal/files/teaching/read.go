package teaching

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Applied is what a template made of a book.
type Applied struct {
	Template *Template
	// Outcomes are those of the template's lessons, in their order.
	Outcomes []*Outcome

	draft *intake.Draft
	book  *Book
	// anchors are the labels of the template's lessons, and known all the labels of its form.
	anchors, known []string
	// fixed are those of the template's fixed values that hold for this book.
	fixed []Fixed
	// leftOut holds the numbers under each new heading that the user has said are not needed.
	leftOut map[*cells.Cell][]*cells.Cell
	// lone holds the cells that were read into fields of no list.
	lone map[*cells.Cell]bool
}

// Outcome is what one lesson found.
type Outcome struct {
	// Values are the cells that the lesson read, and Aside those that it set aside.
	Values, Aside []*cells.Cell
	// Drift says how the book differs from what was taught, if it does.
	Drift text.Text
	// Anchor is the label that the lesson's table was found by, if any.
	Anchor *cells.Cell

	lesson *Lesson
	number int
	tables []*table
	labels []*cells.Cell
	// gone is set if the lesson's label is nowhere in the book.
	gone bool
}

// table is a block with its entries.
type table struct {
	*block
	entries []int
	// items holds the index of each level that goes by blocks or by sheets.
	items map[Pattern]int
	// units are those that the tracks are read in, where the book's differ from the lesson's.
	units map[*Track]string
}

// Apply reads a book into a draft by the template's lessons. [Applied.Finish] must follow.
func (t *Template) Apply(book *Book, draft *intake.Draft) *Applied {
	a := &Applied{
		Template: t, draft: draft, book: book,
		leftOut: map[*cells.Cell][]*cells.Cell{}, lone: map[*cells.Cell]bool{},
	}
	for i := range t.Lessons {
		a.Outcomes = append(a.Outcomes, &Outcome{lesson: &t.Lessons[i], number: i + 1})
		if l := &t.Lessons[i]; !l.Anchor.Own && !l.Anchor.Varies {
			a.anchors = append(a.anchors, l.Anchor.Label)
		}
	}
	a.known = slices.Concat(a.anchors, t.Labels)
	a.fixed = slices.DeleteFunc(slices.Clone(t.Fixed), func(f Fixed) bool {
		return f.Field == verification && a.restatesVerification()
	})
	for _, o := range a.Outcomes {
		a.locate(o)
	}
	a.askAboutGone()
	a.countSheets()
	a.countBlocks()
	for _, o := range slices.SortedStableFunc(slices.Values(a.Outcomes), func(x, y *Outcome) int {
		return x.lesson.turn() - y.lesson.turn()
	}) {
		a.read(o)
		for _, cell := range o.Values {
			a.lone[cell] = a.lone[cell] || o.lesson.isLone()
		}
	}
	for _, o := range a.Outcomes {
		a.setAside(o)
	}
	a.fix()
	a.shapeItems()
	return a
}

// turn orders the lessons. Lone values come first, as they may be taken out of a list's table. Last come those that
// need a list's length, which the others give: to number it from its far end, or to fill all of it.
func (l *Lesson) turn() int {
	needsLength := func(level Level) bool {
		return level.By == ByAll || level.Numbered && level.Reversed && level.By == ByTrack
	}
	switch {
	case l.isLone():
		return 0
	case slices.ContainsFunc(l.Levels, needsLength):
		return 2
	}
	return 1
}

// locate finds a lesson's tables and their entries.
func (a *Applied) locate(o *Outcome) {
	l := o.lesson
	blocks := l.blocks(a.book, a.known)
	if o.gone = blocks == nil; o.gone {
		return
	}
	o.Anchor = blocks[0].anchor.Cell
	for _, b := range a.choose(o, blocks) {
		t := &table{block: b, items: map[Pattern]int{}, units: map[*Track]string{}}
		var unfilled []int
		t.entries, unfilled = b.entries(l, a.record(), a.anchors)
		if !a.accepts(o, t) {
			o.drop()
			return
		}
		o.tables = append(o.tables, t)
		o.labels = append(o.labels, b.labelCells(slices.Concat(t.entries, unfilled))...)
		o.Anchor = o.tables[0].anchor.Cell
	}
}

func (a *Applied) record() *field.Decl { return a.draft.Edition.Decl }

// setAside sets aside the cells of the tracks that are not needed, but for any that another lesson has read.
func (a *Applied) setAside(o *Outcome) {
	for _, t := range o.tables {
		for _, f := range t.found {
			for _, line := range t.entries {
				if cell := t.own(line, f.track); cell != nil && f.Use == Aside && !a.draft.Used(cell) {
					a.draft.SetAside(cell)
					o.Aside = append(o.Aside, cell)
				}
			}
		}
	}
}

// fix gives the fixed values to the fields that have none.
func (a *Applied) fix() {
	for _, fixed := range a.fixed {
		for _, at := range fixed.Field.everywhere(a.draft.Record) {
			if a.draft.Record.Get(at) == nil {
				a.draft.Record.Set(at, fixed.Field.In(a.record()).Parse(fixed.Value))
			}
		}
	}
}

// Finish lets another reader, if any, add what the lessons have left, and ends the reading. The labels count as
// understood only then, so that the other could still go by them.
func (a *Applied) Finish(other func(*intake.Draft) error) error {
	if other != nil {
		var fixed []field.Ref
		for _, f := range a.fixed {
			if f.Field.lists() == nil {
				fixed = append(fixed, field.Ref(f.Field))
			}
		}
		taught, done := a.draft.Record.Clone(), a.draft.Favour(fixed...)
		asked := len(a.draft.Questions)
		err := other(a.draft)
		a.dropQuestionsFrom(asked)
		if done(); err != nil {
			return err
		}
		for _, at := range fixed { // the other reader infers some values, and sets them with no cell
			a.draft.Record.Set(at, taught.Get(at))
		}
	}
	a.fix()
	a.readSides()
	for _, o := range a.Outcomes {
		for _, label := range o.labels {
			if !o.lesson.Anchor.Own {
				a.draft.Use(label)
			}
		}
	}
	for _, o := range a.Outcomes {
		for _, t := range o.tables {
			a.askAboutNewTracks(o, t)
			a.askAboutMoved(o, t)
		}
	}
	return nil
}

// dropQuestionsFrom takes back another reader's open questions about cells that have been taught. Those from an index
// on are that reader's. It may still ask for a choice that the book does not state, and how a table is numbered.
func (a *Applied) dropQuestionsFrom(first int) {
	values, labels := map[string]bool{}, map[string]bool{}
	for _, o := range a.Outcomes {
		for _, cell := range slices.Concat(o.Values, o.Aside, o.headings()) {
			values[cell.Address()] = true
		}
		for _, cell := range o.labels {
			labels[cell.Address()] = true
		}
	}
	theirs := slices.DeleteFunc(a.draft.Questions[first:], func(q *intake.Question) bool {
		if q.Answer != "" || q.Cell == nil || a.Template.AnswerTo(q) != nil || a.asksForChoice(q) {
			return false
		}
		return values[q.Cell.Address()] || labels[q.Cell.Address()] && about(q) == ""
	})
	a.draft.Questions = a.draft.Questions[:first+len(theirs)]
}

// headings lists the cells that head the tracks which a lesson reads.
func (o *Outcome) headings() (headings []*cells.Cell) {
	for _, t := range o.tables {
		for _, f := range t.found {
			if f.takes() {
				headings = append(headings, f.cells...)
			}
		}
	}
	return headings
}

// asksForChoice reports whether a question offers the options of one of the record's fields.
func (a *Applied) asksForChoice(q *intake.Question) bool {
	return q.Options != nil && slices.ContainsFunc(Fields(a.record()), func(p Pattern) bool {
		return slices.ContainsFunc(p.In(a.record()).Options, func(o field.Option) bool {
			return o.Value == q.Options[0].Value
		})
	})
}

// DropInferences takes back the choices that another reader made with no cell and no answer to go by. On a form that
// it does not know, finding no laps does not show that the joints are butted.
func (a *Applied) DropInferences() {
	for _, p := range Fields(a.record()) {
		at, chosen := field.Ref(p), a.draft.Record.Text(field.Ref(p))
		isFixed := slices.ContainsFunc(a.fixed, func(f Fixed) bool { return f.Field == p })
		isAnswer := slices.ContainsFunc(a.draft.Questions, func(q *intake.Question) bool { return q.Answer == chosen })
		if chosen != "" && p.In(a.record()).Options != nil && a.draft.Origin(at) == nil && !isFixed && !isAnswer {
			a.draft.Record.Set(at, nil)
		}
	}
}

// Try reads the same book by some lessons alone, into a draft of its own.
func (a *Applied) Try(lessons []Lesson) *Applied {
	trial := &Template{Lessons: lessons}
	return trial.Apply(a.book, intake.New(nil, a.draft.Edition, nil))
}

// Given lists what the record has from the template, and not from the book: each as its name and its value.
func (a *Applied) Given() (given [][2]text.Text) {
	for _, fixed := range a.fixed {
		if fixed.Field.everywhere(a.draft.Record) != nil {
			name, value := fixed.Describe(a.record())
			given = append(given, [2]text.Text{name, value})
		}
	}
	for _, q := range a.draft.Questions {
		if kept := a.answerTo(q); kept != nil && kept.Value == q.Answer {
			name := q.Message
			if q.Needs != "" {
				name = a.record().Describe(q.Needs)
			}
			given = append(given, [2]text.Text{name, kept.Chosen})
		}
	}
	return given
}

// Describe returns a fixed value's field and value, in words.
func (f Fixed) Describe(record *field.Decl) (name, value text.Text) {
	decl := f.Field.In(record)
	show := func(lang text.Lang) string {
		return strings.TrimSpace(decl.Show(decl.Parse(f.Value), lang) + " " + decl.Unit)
	}
	return f.Field.Describe(record), text.New(show(text.Chinese), show(text.English))
}

// Draft returns what the book was read into.
func (a *Applied) Draft() *intake.Draft { return a.draft }
