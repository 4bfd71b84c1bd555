package workstation

import (
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/report"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/templates"
	"tankcert/templates/form"
)

// View is a job as the editor shows it.
type View struct {
	Job      archive.Job      `json:"job"`
	Subject  string           `json:"subject"`
	Ticket   bool             `json:"ticket"`
	Verdict  engine.Verdict   `json:"verdict"`
	Form     *form.Form       `json:"form"`
	Figures  []Quantity       `json:"figures"`
	Problems []Problem        `json:"problems"`
	Findings []report.Finding `json:"findings"`
	// Needs are the fields still to be given before a certificate can be issued.
	Needs     []Place `json:"needs"`
	HasUnused bool    `json:"hasUnused"`
	// FixtureLists are the lists that the catalogue can add to.
	FixtureLists []field.Ref `json:"fixtureLists"`
	Panels       []Topic     `json:"panels"`
	Documents    []Topic     `json:"documents"`
	CanUndo      bool        `json:"canUndo"`
	CanRedo      bool        `json:"canRedo"`
	// Instruments are the UIDs of the register's lines that are among the record's standards.
	Instruments []string `json:"instruments"`
	// Corrections are those that the register of instruments gives for the record.
	Corrections []Correction `json:"corrections"`
	// Drift warns that an issued record no longer comes to the results that were frozen.
	Drift string `json:"drift,omitempty"`
	// Tables names the tanks whose tables can be exported. A tank on land has no name.
	Tables []string `json:"tables"`
	// Changed is the first value that the request changed, if it changed any.
	Changed field.Ref `json:"changed,omitempty"`
}

// Place is a field or a step, with its name.
type Place struct {
	At   field.Ref `json:"at"`
	Name string    `json:"name"`
}

// Problem is a value that is missing or impossible.
type Problem struct {
	Place
	Message string `json:"message"`
	Missing bool   `json:"missing,omitempty"`
	// Stray marks a value that the form has no cell for, which can only be discarded.
	Stray bool `json:"stray,omitempty"`
}

// Quantity is a reading, a step's value, or a constant, which has no place.
type Quantity struct {
	Place
	Text string `json:"text"`
	Unit string `json:"unit"`
	// Overridden marks a value that is an override or rests on one.
	Overridden bool `json:"overridden,omitempty"`
}

func (w *Workstation) view(c Caller, d *desk, changes []field.Change) (View, error) {
	r := d.computed()
	v := View{
		Job: d.job, Subject: r.Edition.Subject.In(c.Lang), Ticket: r.Edition.Ticket, Verdict: r.Verdict(), Form: form.Of(r, c.formOptions()),
		Findings: report.Findings(r, c.Lang), Tables: exportable(r), HasUnused: len(r.Unused) > 0, FixtureLists: fixtureLists(r.Fields),
		Panels: c.topics(templates.Panels(r)), Documents: c.topics(templates.Documents(r)), CanUndo: len(d.undo) > 0, CanRedo: len(d.redo) > 0,
	}
	v.Figures = c.figures(r)
	for _, p := range r.Problems {
		v.Problems = append(v.Problems, Problem{c.place(r, p.At), p.Message.In(c.Lang), p.Missing, r.Edition.Decl.Find(p.At) == nil})
	}
	for _, at := range r.Unissuable {
		v.Needs = append(v.Needs, c.place(r, at))
	}
	if single := field.Itemised(changes); len(single) > 0 {
		v.Changed = single[0].At
	} else if len(changes) > 0 {
		v.Changed = changes[0].At
	}
	if d.job.State.Frozen() {
		v.CanUndo, v.CanRedo = false, false
		return v, w.noteDrift(c, d, &v)
	}
	return v, w.noteCorrections(c, r, &v)
}

// figures lists the summary's single values. A step's heading is left off where its name repeats it.
func (c Caller) figures(r *engine.Result) (figures []Quantity) {
	for _, f := range r.Summary {
		if !f.Value.Known() {
			continue
		}
		q := c.quantity(r, f.Value)
		if step, ok := r.Step(f.Value.From); ok && strings.HasPrefix(step.Name.In(c.Lang), step.Heading.In(c.Lang)) {
			q.Name = step.Name.In(c.Lang)
		}
		figures = append(figures, q)
	}
	return figures
}

func (c Caller) topics(all []templates.Topic) (topics []Topic) {
	for _, t := range all {
		topics = append(topics, Topic{t.Key, t.Title.In(c.Lang), !t.Ready})
	}
	return topics
}

func (c Caller) place(r *engine.Result, at field.Ref) Place {
	return Place{at, r.Describe(at).In(c.Lang)}
}

func (c Caller) quantity(r *engine.Result, n field.Number) Quantity {
	q := Quantity{Text: r.Show(n)}
	if step, ok := r.Step(n.From); ok {
		q.Place, q.Unit, q.Overridden = c.place(r, n.From), step.UnitAfter(), len(step.RestsOn) > 0
	} else if decl := r.Edition.Decl.Find(n.From); n.From.InRecord() && decl != nil {
		q.Place, q.Unit = c.place(r, n.From), decl.Unit
		if decl.Kind == field.KindAngle {
			q.Text = field.FormatAngle(n.N)
		}
	}
	return q
}
