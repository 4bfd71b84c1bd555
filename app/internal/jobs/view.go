package jobs

import (
	"cmp"
	"strings"

	"tankcert/app/internal/files/report"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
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
	// Conclusion is the verdict in words, which do not say that a job conforms while one of its Doubts is open.
	Conclusion string  `json:"conclusion"`
	Doubts     []Doubt `json:"doubts"`
	// Calibration is set for one, whatever its verdict.
	Calibration bool `json:"calibration,omitempty"`
	// Advice recommends a calibration, if the job would otherwise be verified under a draft.
	Advice string `json:"advice,omitempty"`
	// Struck tells what the field book has struck through.
	Struck []string `json:"struck"`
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
	// Drift says how this program would compute an issued record otherwise. All else here is as it was issued.
	Drift string `json:"drift,omitempty"`
	// Tables names the tanks whose tables can be exported. A tank on land has no name.
	Tables []string `json:"tables"`
	// Attached are the files that the certificate's PDF takes with it.
	Attached []Attached `json:"attached"`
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

// View returns a job as the editor shows it. The changes are those that the request made, if any.
func (w *Workspace) View(c lab.Caller, o *OpenJob, changes []field.Change) (View, error) {
	r, options := o.Result(), formOptions(c.Lang)
	options.Last = o.Job.State == archive.Draft || o.Job.State == archive.Returned
	v := View{
		Job: o.Job, Subject: r.Edition.Subject.In(c.Lang), Ticket: r.Edition.Ticket, Verdict: r.Verdict(),
		Form: form.Of(r, options), HasUnused: len(r.Unused) > 0, FixtureLists: fixtureLists(r.Fields),
		Figures: figuresOf(c.Lang, r), Findings: report.Findings(r, c.Lang), Tables: exportable(r),
		Panels: topicsOf(c.Lang, templates.Panels(r)), Documents: topicsOf(c.Lang, templates.Documents(r)),
		CanUndo: len(o.undo) > 0, CanRedo: len(o.redo) > 0,
		Conclusion: r.Conclusion().In(c.Lang), Doubts: doubtsOf(c.Lang, r), Attached: attachedTo(c, r, o.File.Files),
		Struck: struckOf(c.Lang, r), Advice: r.Advice().In(c.Lang),
		Calibration: r.Job.Verification == engine.Calibration,
	}
	for _, p := range r.Problems {
		stray := r.Edition.Decl.Find(p.At) == nil
		v.Problems = append(v.Problems, Problem{placeOf(c.Lang, r, p.At), p.Message.In(c.Lang), p.Missing, stray})
	}
	for _, at := range r.Unissuable {
		v.Needs = append(v.Needs, placeOf(c.Lang, r, at))
	}
	if single := field.Itemised(changes); len(single) > 0 {
		v.Changed = single[0].At
	} else if len(changes) > 0 {
		v.Changed = changes[0].At
	}
	if o.Job.State.Frozen() {
		// What a later program asks of the record does not bear on what was issued, which can always be reprinted.
		v.CanUndo, v.CanRedo, v.Problems, v.Needs, v.Drift = false, false, nil, nil, o.shown.Remark.In(c.Lang)
		v.Documents[0].Waiting = false
		return v, nil
	}
	v.Findings = append(v.Findings, w.unprintable(c, r)...)
	err := w.addCorrections(c, r, &v)
	return v, err
}

// figuresOf lists the summary's single values. A step's heading is left off where its name repeats it.
func figuresOf(lang text.Lang, r *engine.Result) (figures []Quantity) {
	for _, f := range r.Summary {
		if !f.Value.Known() {
			continue
		}
		q := QuantityOf(lang, r, f.Value)
		q.Name = cmp.Or(q.Name, f.Key)
		if step, ok := r.Step(f.Value.From); ok && strings.HasPrefix(step.Name.In(lang), step.Heading.In(lang)) {
			q.Name = step.Name.In(lang)
		}
		figures = append(figures, q)
	}
	return figures
}

func topicsOf(lang text.Lang, all []templates.Topic) (topics []Topic) {
	for _, t := range all {
		topics = append(topics, Topic{t.Key, t.Title.In(lang), !t.Ready})
	}
	return topics
}

func placeOf(lang text.Lang, r *engine.Result, at field.Ref) Place {
	return Place{at, r.Describe(at).In(lang)}
}

// QuantityOf returns a number as it is shown.
func QuantityOf(lang text.Lang, r *engine.Result, n field.Number) Quantity {
	q := Quantity{Text: r.Show(n)}
	if step, ok := r.Step(n.From); ok {
		q.Place, q.Unit, q.Overridden = placeOf(lang, r, n.From), step.UnitAfter(), len(step.RestsOn) > 0
	} else if decl := r.Edition.Decl.Find(n.From); n.From.InRecord() && decl != nil {
		q.Place, q.Unit = placeOf(lang, r, n.From), decl.Unit
		if decl.Kind == field.KindAngle {
			q.Text = field.FormatAngle(n.N)
		}
	}
	return q
}
