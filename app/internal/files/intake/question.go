package intake

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Question is something that matters and that the file leaves open.
type Question struct {
	// ID is the same each time that the file is read.
	ID string
	// Cell is where the doubt arose.
	Cell    *cells.Cell
	Message text.Text
	// Options are the answers on offer. Without any, the answer is typed.
	Options []field.Option
	// Needs is the field that is asked for, if the question is only that the book does not state it.
	Needs field.Ref
	// Answer is empty while the question is open.
	Answer string
}

// Answer is the user's answer to the question with an ID: an option's value or label, or what was typed.
type Answer struct{ ID, Value string }

// Ask records a question, and returns its answer, which is empty if there is none as yet.
// Reading goes on either way, so that the user sees all the questions at once. Asking again adds to the options.
func (d *Draft) Ask(id string, cell *cells.Cell, message text.Text, options ...field.Option) string {
	q := d.asked[id]
	if q == nil {
		q = &Question{ID: id, Cell: cell, Message: message}
		d.asked[id] = q
		d.Questions = append(d.Questions, q)
	}
	for _, option := range options {
		if !q.offers(option.Value) && len(q.Options) < mostOptions {
			q.Options = append(q.Options, option)
		}
	}
	q.Answer = q.answerAmong(d.answers)
	return q.Answer
}

// answerAmong returns the last of some answers that is to this question, or "" if it is not one that is on offer.
func (q *Question) answerAmong(answers []Answer) string {
	for _, answer := range slices.Backward(answers) {
		if answer.ID == q.ID {
			return q.accept(answer.Value)
		}
	}
	return ""
}

// HasAnswer reports whether an answer was given under an ID, whether or not that has been asked.
func (d *Draft) HasAnswer(id string) bool {
	return slices.ContainsFunc(d.answers, func(a Answer) bool { return a.ID == id })
}

// mostOptions bounds a question's options, which grow with each cell that disagrees about a field.
const mostOptions = 50

func (q *Question) offers(value string) bool {
	return slices.ContainsFunc(q.Options, func(o field.Option) bool { return o.Value == value })
}

func (q *Question) accept(typed string) string {
	typed = strings.TrimSpace(typed)
	if q.Options == nil {
		return typed
	}
	choice := &field.Decl{Kind: field.KindChoice, Options: q.Options}
	if value, _ := choice.Parse(typed).(string); q.offers(value) {
		return value
	}
	return ""
}

// Need asks for a field if nothing has been read into it. The values, if any, narrow a choice's options.
func (d *Draft) Need(id string, at field.Ref, near *cells.Cell, values ...string) {
	if d.Record.Get(at) != nil {
		return
	}
	decl := d.Edition.Decl.Find(at)
	name := d.Edition.Decl.Describe(at)
	if decl.Unit != "" {
		name = text.Plain("%s/%s").With(name, decl.Unit)
	}
	message := text.New("记录中没有写明“%s”", "The book does not state “%s”").With(name)
	options := slices.DeleteFunc(slices.Clone(decl.Options), func(o field.Option) bool {
		return values != nil && !slices.Contains(values, o.Value)
	})
	message = text.Join([]text.Text{message, decl.Hint}, text.New("：", ". "))
	if answer := d.Ask(id, near, message, options...); answer != "" {
		d.Record.Set(at, decl.Parse(answer))
	}
	d.asked[id].Needs = at
}

// Stray asks whether numbers that stand in a table, under or beside no label that is known, may be left out.
func (d *Draft) Stray(row cells.Row) {
	for _, cell := range row {
		if !d.used[cell] && IsNumber(cell) {
			message := text.New("数值 %s 没有可识别的行名或列名。如果它是读数，请在文件中补上或改正名称；同一行中这样的数值是否都不用？",
				"The number %s has no label that is known. If it is a reading, add or mend the label in the file. "+
					"Should all such numbers in its row be left out?").
				With(cell.Text)
			d.Ask(cell.Address(), cell, message, leaveOutOption)
			return
		}
	}
}

// Open lists the questions that have no answer.
func (d *Draft) Open() []*Question {
	return slices.DeleteFunc(slices.Clone(d.Questions), func(q *Question) bool { return q.Answer != "" })
}
