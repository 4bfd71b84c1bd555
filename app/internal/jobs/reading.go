package jobs

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// BookReading is an inspection with all that the window needs to show it on the book, and to teach the rest.
type BookReading struct {
	Inspection
	// Template is what read the book. It has no lessons if none did, and is nil for this program's own workbook.
	Template *teaching.Template `json:"template,omitempty"`
	// Lessons, Fixed and Kept word the template's lessons, fixed values and answers, in their order.
	Lessons []Line `json:"lessons"`
	Fixed   []Line `json:"fixed"`
	Kept    []Line `json:"kept"`
	// Drifted are the indices of the lessons that the book no longer fits.
	Drifted []int      `json:"drifted"`
	Marks   []BookMark `json:"marks"`
	// Unread are the blocks of numbers that nothing has read or set aside, and Wrong the values that are impossible.
	Unread  []Line     `json:"unread"`
	Wrong   []Line     `json:"wrong"`
	Targets []Target   `json:"targets"`
	Figures []Quantity `json:"figures"`
	// Complete is set if the record can be computed to its end.
	Complete bool `json:"complete"`
}

// BookMark says what became of some cells.
type BookMark struct {
	teaching.Range
	// Name is the field that they were read into, with the value. It is empty for cells that were set aside.
	Name string `json:"name,omitempty"`
}

// Target is something that cells can be said to be.
type Target struct {
	Key   string `json:"key"`
	Title string `json:"title"`
	Unit  string `json:"unit,omitempty"`
	// Search has its other names, and Options its choices.
	Search  string  `json:"search,omitempty"`
	Options []Topic `json:"options,omitempty"`
	// Missing is set if the record lacks it, and Issuing if only a certificate needs it.
	Missing bool `json:"missing,omitempty"`
	Issuing bool `json:"issuing,omitempty"`
	Applies bool `json:"applies,omitempty"`
	// Fixable is set if it has one value, which a template could give.
	Fixable bool `json:"fixable,omitempty"`
}

// ReadingOf describes how a book was read.
func ReadingOf(c lab.Caller, file *records.File) BookReading {
	result := file.Edition.Compute(file.Record)
	r := BookReading{
		Inspection: inspectionOf(c.Lang, file, result, engine.UnreadAt),
		Figures:    figuresOf(c.Lang, result), Complete: result.Err() == nil,
	}
	if file.Draft == nil {
		return r
	}
	r.Marks = marksOf(c.Lang, result, file.Draft, file.Taught)
	for i := range field.Items(file.Record.Get(engine.UnreadAt)) {
		at := engine.UnreadAt.Index(i)
		r.Unread = append(r.Unread, Line{
			file.Record.Text(at.Key("source")), file.Record.Text(at.Key("label")), file.Record.Text(at.Key("values")),
		})
	}
	for _, p := range result.Problems {
		if isWrong := !p.Missing || file.Draft.Origin(p.At.Parent()) != nil && p.At.IndexBelow(cells.MaxRows); isWrong {
			cell := cmp.Or(file.Draft.Origin(p.At), file.Draft.Origin(p.At.Parent()))
			r.Wrong = append(r.Wrong, Line{addressOf(cell), result.Describe(p.At).In(c.Lang), p.Message.In(c.Lang)})
		}
	}
	r.Wrong = r.Wrong[:min(len(r.Wrong), listedLines)]
	if file.OwnWorkbook {
		return r
	}
	r.Targets = targetsOf(c.Lang, result)
	r.Template = &teaching.Template{Format: teaching.Format, Kind: file.Edition.Kind, Regulation: file.Edition.Code}
	if file.Taught != nil {
		r.describeTemplate(c.Lang, file)
	}
	return r
}

func (r *BookReading) describeTemplate(lang text.Lang, file *records.File) {
	r.Template = file.Taught.Template
	for i, o := range file.Taught.Outcomes {
		lesson := &r.Template.Lessons[i]
		line := Line{addressOf(o.Anchor), lesson.Title(file.Edition.Decl).In(lang), "“" + lesson.Label() + "”"}
		if len(o.Values) > 0 {
			line.Cell = spanOf(o.Values)
		}
		if !o.Drift.IsZero() {
			line.Text, r.Drifted = o.Drift.In(lang), append(r.Drifted, i)
		}
		r.Lessons = append(r.Lessons, line)
	}
	for _, fixed := range r.Template.Fixed {
		name, value := fixed.Describe(file.Edition.Decl)
		r.Fixed = append(r.Fixed, Line{Place: name.In(lang), Text: value.In(lang)})
	}
	for _, kept := range r.Template.Answers {
		r.Kept = append(r.Kept, Line{Place: kept.Question.In(lang), Text: kept.Chosen.In(lang)})
	}
}

// spanOf names the least range that holds those of some cells that are on the first one's sheet.
func spanOf(some []*cells.Cell) string {
	first, last := *some[0], *some[0]
	for _, c := range some {
		if c.Sheet == first.Sheet {
			first.Row, first.Col = min(first.Row, c.Row), min(first.Col, c.Col)
			last.Row, last.Col = max(last.Row, c.Row), max(last.Col, c.Col)
		}
	}
	return strings.TrimSuffix(first.Address()+":"+last.Name(), ":"+first.Name())
}

func marksOf(lang text.Lang, result *engine.Result, draft *intake.Draft, taught *teaching.Applied) (marks []BookMark) {
	rangeOf := func(c *cells.Cell) teaching.Range {
		return teaching.Range{Sheet: c.Sheet.Name, Top: c.Row, Left: c.Col, Bottom: c.Row, Right: c.End() - 1}
	}
	for _, t := range draft.Taken() {
		if t.Cell != nil {
			line := lineOf(lang, result, []intake.Taken{t})
			marks = append(marks, BookMark{rangeOf(t.Cell), line.Place + " = " + line.Text})
		}
	}
	if taught == nil {
		return marks
	}
	for _, o := range taught.Outcomes {
		for _, cell := range o.Aside {
			// A lesson's cells come a column at a time, and a long column must not be a mark for each.
			r, last := rangeOf(cell), len(marks)-1
			if last >= 0 && marks[last].Name == "" && marks[last].IsOver(r) {
				marks[last].Bottom = r.Bottom
			} else {
				marks = append(marks, BookMark{Range: r})
			}
		}
	}
	return marks
}

func targetsOf(lang text.Lang, result *engine.Result) (targets []Target) {
	for _, t := range teaching.Targets(result) {
		target := Target{Key: t.Key, Title: t.Title.In(lang), Missing: t.Missing, Applies: t.Applies}
		if d := t.Decl; d != nil {
			target.Unit, target.Issuing, target.Options = d.Unit, t.ForIssuing, topicsFrom(lang, d.Options)
			target.Search = strings.Join(slices.Concat(d.Aka, []string{d.Label.ZH, d.Label.EN}), " ")
			target.Fixable = d.Kind != field.KindSeries && d.Kind != field.KindMatrix
		}
		targets = append(targets, target)
	}
	return targets
}

func topicsFrom(lang text.Lang, options []field.Option) (topics []Topic) {
	for _, option := range options {
		topics = append(topics, Topic{Key: option.Value, Title: option.Label.In(lang)})
	}
	return topics
}
