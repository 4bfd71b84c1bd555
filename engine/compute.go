package engine

import (
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// computeRecord reads a result's record, and works through it with an edition's own calculation.
// It returns the way to do that again for an uncertainty budget.
func computeRecord[D any, O Outcome](r *Result, compute func(working.Scope, Sources, *Job, *D) O) uncertainty.Trial {
	decl := r.Edition.Decl
	record, reading := field.Read[Record[D]](decl, r.Record)
	r.Job, r.Fields, r.Problems = record.Job, reading.Root, reading.Problems
	r.Unissuable, r.Unused = reading.Unissuable, reading.Unused
	first, again := r.Sources.remembering()
	r.Outcome = compute(working.On(&r.Sheet), first, &record.Job, &record.Data)
	r.last = r.fetchLast(working.On(&r.Sheet), first, record.LastPeriod)
	r.handLast(working.On(&r.Sheet), r.Outcome)
	r.compareWithLast(working.On(&r.Sheet), r.Outcome)
	r.judgeCarried(working.On(&r.Sheet), record.Carried)
	r.doubtOutsideFiles(working.On(&r.Sheet))
	work := func(sheet *working.Sheet, record *Record[D], data *D) Outcome {
		outcome := compute(working.On(sheet), again, &record.Job, data)
		r.handLast(working.On(sheet), outcome)
		r.compareWithLast(working.On(sheet), outcome)
		return outcome
	}
	steps := len(r.Steps)
	newSheet := func() *working.Sheet {
		return &working.Sheet{Unrounded: r.Unrounded, Declared: decl, Steps: make([]working.Step, 0, steps)}
	}
	r.again.with = func(changed field.Tree) (*working.Sheet, Outcome) {
		sheet := newSheet()
		record, reading := field.Read[Record[D]](decl, changed)
		sheet.Problems = reading.Problems
		return sheet, work(sheet, record, &record.Data)
	}
	r.again.shifted = func(amounts map[field.Ref]float64, at field.Ref) (*working.Sheet, Outcome) {
		sheet := newSheet()
		sheet.Probed = at
		return sheet, work(sheet, record, field.Shifted(&record.Data, amounts))
	}
	r.traceChanges()
	accountForBook(working.On(&r.Sheet), record.Unread, record.Struck)
	r.examineDoubts(record.Confirmed)
	r.compareStated(working.On(&r.Sheet), record.Stated)
	return func(shifts uncertainty.Shifts) uncertainty.Measured {
		sheet := newSheet()
		sheet.Unrounded, sheet.Shifts = true, shifts
		outcome := compute(working.On(sheet), again, &record.Job, field.Shifted(&record.Data, shifts))
		measured, _ := any(outcome).(uncertainty.Measured)
		return measured
	}
}

// Succeeding is an Outcome whose regulation has a rule of its own on what may have changed since the last period.
type Succeeding interface {
	// JudgeAgainst is given the last period's tanks, which are none if they are not at hand.
	JudgeAgainst(w working.Scope, last []capacity.Tank)
}

func (r *Result) handLast(w working.Scope, outcome Outcome) {
	if succeeding, ok := outcome.(Succeeding); ok {
		succeeding.JudgeAgainst(w, r.last.tanks)
	}
}
