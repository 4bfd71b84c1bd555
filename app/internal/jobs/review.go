package jobs

import (
	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates"
)

// Reviewer shows how a job's results came about, and how they changed.
type Reviewer struct{ *Workspace }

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

// Working returns a step of a job's calculation.
func (rv Reviewer) Working(c lab.Caller, job int64, id field.Ref) (Working, error) {
	_, r, err := rv.Computed(c, job)
	if err != nil {
		return Working{}, err
	}
	step, ok := r.Step(id)
	if !ok {
		return Working{}, fault.NotFound.Errorf("按目前的记录算不出这个值",
			"this value cannot be computed from the record as it stands")
	}
	shown := Working{
		Quantity: QuantityOf(c.Lang, r, field.Number{N: step.Value, From: id}), Override: overrideOf(c.Lang, r, id),
		Clause: step.Clause, FormulaNumber: step.Number,
		Formula: working.InWords(step.Symbolic(), c.Lang), Substituted: working.InWords(r.Substituted(step), c.Lang),
		Remark: step.Remark.In(c.Lang), Derived: step.Derived, Rounded: step.Rounded,
	}
	for _, input := range step.Inputs {
		term := Term{Symbol: input.Symbol}
		for _, n := range input.Values {
			term.Values = append(term.Values, QuantityOf(c.Lang, r, n))
		}
		shown.Inputs = append(shown.Inputs, term)
	}
	for _, under := range step.RestsOn {
		shown.RestsOn = append(shown.RestsOn, *overrideOf(c.Lang, r, under))
	}
	return shown, nil
}

func overrideOf(lang text.Lang, r *engine.Result, id field.Ref) *Override {
	step, _ := r.Step(id)
	o := step.Override
	if o == nil {
		return nil
	}
	value := QuantityOf(lang, r, field.Number{N: step.Value, From: id})
	return &Override{value, step.Format(o.Computed), o.Reason, o.ValueAt, o.ReasonAt}
}

// Panel returns one of a job's review screens.
func (rv Reviewer) Panel(c lab.Caller, job int64, key string, settings map[string]string) (templates.Panel, error) {
	_, r, err := rv.Computed(c, job)
	if err != nil {
		return templates.Panel{}, err
	}
	return templates.Review(r, key, c.Lang, settings)
}

// Place names a reading or a step of a job.
func (rv Reviewer) Place(c lab.Caller, job int64, at field.Ref) (Place, error) {
	return With(c, rv.Workspace, job, func(o *OpenJob) (Place, error) { return placeOf(c.Lang, o.Result(), at), nil })
}
