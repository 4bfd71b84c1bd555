package workstation

import (
	"io"

	"tankcert/app/internal/records"
	"tankcert/app/internal/seal"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Working is one step of the calculation, as a reviewer opens it.
type Working struct {
	Quantity
	Clause        string `json:"clause"`
	FormulaNumber string `json:"formulaNumber"`
	Formula       string `json:"formula"`
	Substituted   string `json:"substituted"`
	Remark        string `json:"remark"`
	Derived       bool   `json:"derived"`
	Rounded       bool   `json:"rounded"`
	Inputs        []Term `json:"inputs"`
	// RestsOn are the overrides under the value.
	RestsOn  []Override `json:"restsOn"`
	Override *Override  `json:"override,omitempty"`
}

// Term is what was put in for a symbol.
type Term struct {
	Symbol string     `json:"symbol"`
	Values []Quantity `json:"values"`
}

// Override is a step whose value the record may replace. Its Reason is empty while the computed value stands.
type Override struct {
	Quantity
	Computed string    `json:"computed"`
	Reason   string    `json:"reason"`
	ValueAt  field.Ref `json:"valueAt"`
	ReasonAt field.Ref `json:"reasonAt"`
}

// Computed returns a job's record with its result. Neither changes afterwards, so they can be used at leisure.
func (w *Workstation) Computed(c Caller, job int64) (file records.File, result *engine.Result, err error) {
	result, err = atDesk(c, w, job, func(d *desk) (*engine.Result, error) {
		file = d.file
		return d.computed(), nil
	})
	return file, result, err
}

// Working returns a step of a job's calculation.
func (w *Workstation) Working(c Caller, job int64, id field.Ref) (Working, error) {
	_, r, err := w.Computed(c, job)
	if err != nil {
		return Working{}, err
	}
	step, ok := r.Step(id)
	if !ok {
		return Working{}, text.Errorf("按目前的记录算不出这个值", "this value cannot be computed from the record as it stands")
	}
	working := Working{
		Quantity: c.quantity(r, field.Number{N: step.Value, From: id}), Clause: step.Clause, FormulaNumber: step.Number,
		Formula: step.Symbolic(), Substituted: r.Substituted(step), Remark: step.Remark.In(c.Lang), Derived: step.Derived, Rounded: step.Rounded,
		Override: c.override(r, id),
	}
	for _, input := range step.Inputs {
		term := Term{Symbol: input.Symbol}
		for _, n := range input.Values {
			term.Values = append(term.Values, c.quantity(r, n))
		}
		working.Inputs = append(working.Inputs, term)
	}
	for _, under := range step.RestsOn {
		working.RestsOn = append(working.RestsOn, *c.override(r, under))
	}
	return working, nil
}

func (c Caller) override(r *engine.Result, id field.Ref) *Override {
	step, _ := r.Step(id)
	o := step.Override
	if o == nil {
		return nil
	}
	return &Override{c.quantity(r, field.Number{N: step.Value, From: id}), step.Format(o.Computed), o.Reason, o.ValueAt, o.ReasonAt}
}

// Panel returns one of a job's review screens.
func (w *Workstation) Panel(c Caller, job int64, key string, settings map[string]string) (templates.Panel, error) {
	_, r, err := w.Computed(c, job)
	if err != nil {
		return templates.Panel{}, err
	}
	return templates.Review(r, key, c.Lang, settings)
}

// Act makes a change that one of a job's review screens offers.
func (w *Workstation) Act(c Caller, v Version, panel, action string, settings map[string]string) (View, error) {
	return w.revise(c, v, func(d *desk) (field.Tree, error) { return templates.Act(d.computed(), panel, action, settings) })
}

// Print writes one of a job's documents, and returns a name for its file.
func (w *Workstation) Print(c Caller, out io.Writer, job int64, request templates.Request) (name string, err error) {
	file, r, err := w.Computed(c, job)
	if err != nil {
		return "", err
	}
	if name, err := w.reprint(c, out, job, r, request); name != "" || err != nil {
		return name, err
	}
	if request.Format == templates.XML {
		if request.Issue, err = w.issueOf(c, job, r); err != nil {
			return "", err
		}
	}
	request.Lang, request.Files = c.Lang, file.Files
	for _, document := range templates.Documents(r) {
		if document.Key == request.Document {
			name = FileName(r.Job, document.Title.In(c.Lang), string(request.Format))
		}
	}
	return name, seal.Render(c, out, r, request)
}
