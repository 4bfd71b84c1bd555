package engine

import (
	"time"

	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// Result is a record with all that was computed from it.
type Result struct {
	Edition *Edition
	Record  field.Tree
	// Sources are those that it was computed with.
	Sources Sources
	Fields  *field.Node
	Job     Job
	working.Sheet
	Outcome Outcome
	// Budgets hold one for each tank of a sound record, if they were asked for.
	Budgets []*uncertainty.Budget
	// ValidUntil is the certificate's last day. It is zero without a date or a period.
	ValidUntil time.Time
	// Unissuable are the fields still to be given before a certificate can be issued.
	Unissuable []field.Ref
	// Unproven are those of them without which an [Evidenced] outcome is not said to conform.
	Unproven []Blank
	// Unused are values that the record's choices leave out of the calculation.
	Unused []field.Ref

	// stated holds a calibration's uncertainty as it is certified, for each of the Budgets.
	stated field.Numbers
	// issued is nil unless the result stands for a certificate.
	issued *Issued
	last   witness
	again  recalculation
	// keyReadings holds each list once it has been found, by its tank's place.
	keyReadings *memo[field.Ref, KeyReadings]
}

// Verdict is what a result comes to.
type Verdict string

// The verdicts. Each hides those after it: a tank is not failed on readings that must be taken again.
const (
	Incomplete    Verdict = "incomplete"
	Remeasure     Verdict = "remeasure"
	Nonconforming Verdict = "nonconforming"
	Conforming    Verdict = "conforming"
	// Calibrated takes the place of the last two for a calibration, which measures and does not judge.
	Calibrated Verdict = "calibrated"
)

// Usable reports whether the work is sound and nothing is held against its subject.
func (v Verdict) Usable() bool { return v == Conforming || v == Calibrated }

// Options lists the verdicts.
func (Verdict) Options() []field.Option {
	return []field.Option{
		field.Choose(Incomplete, "记录未完成", "Record unfinished"),
		field.Choose(Remeasure, "待复测", "To be remeasured"),
		field.Choose(Nonconforming, "不合格", "Nonconforming"),
		field.Choose(Conforming, "合格", "Conforming"),
		field.Choose(Calibrated, "已校准", "Calibrated"),
	}
}

// Conclusion puts a verdict in words. A ticket verifies nothing, so a sound one is not said to conform.
func (c Citation) Conclusion(v Verdict) text.Text {
	if c.Ticket && v == Conforming {
		return text.New("计量有效", "Valid gauging")
	}
	return field.LabelOf(v)
}

// Verdict sums up the problems and findings.
func (r *Result) Verdict() Verdict {
	switch {
	case r.issued != nil:
		return r.issued.Verdict
	case len(r.Problems) > 0:
		return Incomplete
	case len(r.With(working.Remeasure)) > 0:
		return Remeasure
	case r.Job.Verification == Calibration:
		return Calibrated
	case len(r.With(working.Nonconforming)) > 0:
		return Nonconforming
	}
	return Conforming
}

// Conclusion puts the verdict in words. A record with open doubts, or that lacks evidence, is not yet said to conform.
func (r *Result) Conclusion() text.Text {
	if r.Verdict().Usable() && len(r.OpenDoubts()) > 0 {
		return text.New("存疑，待确认", "In doubt, to be confirmed")
	} else if r.Verdict().Usable() && len(r.Unproven) > 0 {
		return text.New("记录不全，尚不能判定", "Record incomplete, not yet decided")
	}
	return r.Edition.Conclusion(r.Verdict())
}

// Describe names a field or a step.
func (r *Result) Describe(ref field.Ref) text.Text {
	if step, ok := r.Step(ref); ok {
		return step.Title()
	}
	return r.Job.Verification.WordedText(r.Edition.Decl.Describe(ref))
}

// Err returns the record's problems as one error, a line for each, or nil if it has none.
func (r *Result) Err() error {
	const listed = 20
	if len(r.Problems) == 0 {
		return nil
	}
	var lines []text.Text
	for _, p := range r.Problems[:min(len(r.Problems), listed)] {
		lines = append(lines, text.New("%s（%s）：%s", "%s (%s): %s").With(r.Describe(p.At), p.At, p.Message))
	}
	if more := len(r.Problems) - listed; more > 0 {
		lines = append(lines, text.New("另有 %d 处", "and %d more").With(more))
	}
	return &text.Error{Message: text.Join(lines, text.Plain("\n"))}
}

// Tabulator is an Outcome that has capacity tables.
type Tabulator interface {
	CapacityTable(capacity.Query) (*capacity.Table, error)
}

// Table returns one of the record's capacity tables.
func (r *Result) Table(q capacity.Query) (*capacity.Table, error) {
	if r.hasIssuedTables() {
		return r.issued.table(q)
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	return tableOf(r.Outcome, q)
}

func tableOf(outcome Outcome, q capacity.Query) (*capacity.Table, error) {
	if tabulator, ok := outcome.(Tabulator); ok {
		return tabulator.CapacityTable(q)
	}
	return capacity.Only(nil, q)
}

// TableNames lists the tanks that [Result.Table] can be asked for. A record of one tank gives it no name.
func (r *Result) TableNames() []string {
	if r.hasIssuedTables() {
		return r.issued.names()
	}
	if several, ok := r.Outcome.(interface{ TankNames() []string }); ok {
		return several.TankNames()
	} else if r.Edition.Tabulates {
		return []string{""}
	}
	return nil
}

// noteUnused says once for each field, however many rows hold it, that its values are not used.
func (r *Result) noteUnused(w working.Scope) {
	noted := map[*field.Decl]bool{}
	for _, ref := range r.Unused {
		if decl := r.Edition.Decl.Find(ref); !noted[decl] {
			noted[decl] = true
			w.Note("", ref, text.New(
				"“%s”不适用于所选的方法，所填内容未参与计算",
				"“%s” does not apply to the chosen method; what is filled in there is not used",
			).With(r.Describe(ref)))
		}
	}
}
