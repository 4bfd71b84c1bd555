package jobs

import (
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/report"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Inspection is what was made of a file, for the user to check before it becomes a job.
type Inspection struct {
	Subject    string     `json:"subject"`
	Regulation string     `json:"regulation"`
	Questions  []Question `json:"questions"`
	Read       Lines      `json:"read"`
	Ignored    Lines      `json:"ignored"`
	// Missing holds the values that are missing or impossible, and Findings what the rest comes to.
	Missing  Lines `json:"missing"`
	Findings Lines `json:"findings"`
	// Before lists the earlier imports of the same book.
	Before []Imported `json:"before"`
	// TemplateName is that of the template which read the book, and Given what the record has from it alone.
	TemplateName string `json:"templateName,omitempty"`
	Given        []Line `json:"given"`
}

// Question is something that the file leaves open. Without options, its answer is typed.
type Question struct {
	ID      string  `json:"id"`
	Cell    string  `json:"cell"`
	Message string  `json:"message"`
	Options []Topic `json:"options"`
	Answer  string  `json:"answer"`
	// Lasting is set if a template would keep the answer.
	Lasting bool `json:"lasting,omitempty"`
}

// Lines is the beginning of a list, and how long all of it is.
type Lines struct {
	Lines []Line `json:"lines"`
	Total int    `json:"total"`
}

// Line says something about a cell, or about a run of cells.
type Line struct {
	Cell  string `json:"cell"`
	Place string `json:"place"`
	Text  string `json:"text"`
}

// listedLines bounds each list, so that a very large file does not swamp the page.
const listedLines = 1000

func (l *Lines) add(line Line) {
	l.Total++
	if l.Total <= listedLines {
		l.Lines = append(l.Lines, line)
	}
}

// Inspect describes how a file was read.
func Inspect(c lab.Caller, file *records.File) Inspection {
	// What the record points to is left alone: a scan may take long to read, and is not attached yet.
	return inspectionOf(c.Lang, file, file.Edition.Compute(file.Record), "")
}

// inspectionOf leaves out the findings within a place, if one is given, which the caller lists by itself.
func inspectionOf(lang text.Lang, file *records.File, result *engine.Result, apart field.Ref) Inspection {
	in := Inspection{Subject: file.Edition.Subject.In(lang), Regulation: file.Edition.Code}
	if file.Draft == nil {
		return in
	}
	for _, q := range file.Draft.Questions {
		in.Questions = append(in.Questions, Question{
			ID: q.ID, Cell: q.Cell.Address(), Message: q.Message.In(lang), Options: topicsFrom(lang, q.Options),
			Answer: q.Answer, Lasting: teaching.Keeps(q),
		})
	}
	if file.Taught != nil {
		in.TemplateName = file.Taught.Template.Name
		for _, given := range file.Taught.Given() {
			in.Given = append(in.Given, Line{Place: given[0].In(lang), Text: given[1].In(lang)})
		}
	}
	for _, run := range runsOf(file.Edition.Decl, file.Draft.Taken()) {
		in.Read.add(lineOf(lang, result, run))
	}
	for _, cell := range file.Draft.Ignored() {
		in.Ignored.add(Line{Cell: cell.Address(), Text: cell.Text})
	}
	for _, p := range result.Problems {
		if decl := file.Edition.Decl.Find(p.At); p.Missing || decl == nil || !decl.File {
			cell := addressOf(file.Draft.Origin(p.At))
			in.Missing.add(Line{cell, result.Describe(p.At).In(lang), p.Message.In(lang)})
		}
	}
	for _, f := range report.Findings(result, lang) {
		if apart != "" && f.At.Within(apart) {
			continue
		}
		in.Findings.add(Line{addressOf(file.Draft.Origin(f.At)), f.Grade().In(lang), f.Message})
	}
	return in
}

func addressOf(cell *cells.Cell) string {
	if cell == nil {
		return ""
	}
	return cell.Address()
}

// runsOf gathers the readings of one series that stand in one row.
func runsOf(root *field.Decl, taken []intake.Taken) (runs [][]intake.Taken) {
	for i, t := range taken {
		if i > 0 {
			last := taken[i-1]
			isSeries := root.Find(t.At) == root.Find(last.At) && t.At.Parent() == last.At.Parent()
			if isSeries && t.Cell.Sheet == last.Cell.Sheet && t.Cell.Row == last.Cell.Row {
				runs[len(runs)-1] = append(runs[len(runs)-1], t)
				continue
			}
		}
		runs = append(runs, []intake.Taken{t})
	}
	return runs
}

func lineOf(lang text.Lang, r *engine.Result, run []intake.Taken) Line {
	first, last := run[0], run[len(run)-1]
	decl, at, address := r.Edition.Decl.Find(first.At), first.At, first.Cell.Address()
	var values []string
	for _, t := range run {
		values = append(values, decl.Show(r.Record.Get(t.At), lang))
	}
	if len(run) > 1 {
		address += ":" + last.Cell.Name()
	}
	if len(run) > 1 || decl.Kind == field.KindReadings && at.IndexBelow(1) {
		at = at.Parent()
	}
	place := r.Describe(at)
	stated := field.Ref(r.Record.Text(at.Parent().Key("step")))
	if step, computed := r.Step(stated); computed && at.Within("/stated") {
		place = text.New("%s（仅作比对）", "%s (only compared)").With(step.Title())
	}
	return Line{address, place.In(lang), strings.TrimSpace(strings.Join(values, ", ") + " " + decl.Unit)}
}
