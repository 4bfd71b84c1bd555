package working

import (
	"strings"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Severity says what a finding means for the certificate.
type Severity string

// The severities.
const (
	// Note is for the reviewer's attention, and stops nothing.
	Note Severity = "note"
	// Remeasure is a broken field tolerance: nothing can be issued.
	Remeasure Severity = "remeasure"
	// Nonconforming means that the tank fails: it gets a notice in place of the certificate.
	Nonconforming Severity = "nonconforming"
)

// Options lists the severities.
func (Severity) Options() []field.Option {
	return []field.Option{
		field.Choose(Note, "提示", "Note"),
		field.Choose(Remeasure, "需复测", "Remeasure"),
		field.Choose(Nonconforming, "不合格", "Nonconforming"),
	}
}

// Finding is something about a sound record that its reviewer must know.
type Finding struct {
	Clause   string
	Severity Severity
	// At is the field or the step concerned.
	At      field.Ref
	Message text.Text
	// Doubt is set on a note that a person must mend or confirm.
	Doubt *Doubt
	// Reported marks a note that a calibration certificate prints, where a verification would have failed the tank.
	Reported bool
}

// With returns the findings of one severity.
func (s *Sheet) With(severity Severity) []Finding {
	var found []Finding
	for _, f := range s.Findings {
		if f.Severity == severity {
			found = append(found, f)
		}
	}
	return found
}

// Find records a finding.
func (s Scope) Find(severity Severity, clause string, at field.Ref, message text.Text) {
	s.sheet.Findings = append(s.sheet.Findings, Finding{
		Clause: s.cite(clause), Severity: severity, At: at, Message: message,
	})
}

// Note records a finding that stops nothing.
func (s Scope) Note(clause string, at field.Ref, message text.Text) {
	s.Find(Note, clause, at, message)
}

// Remeasure records a broken field tolerance.
func (s Scope) Remeasure(clause string, at field.Ref, message text.Text) {
	s.Find(Remeasure, clause, at, message)
}

// Limit is a bound that a clause sets on a quantity.
type Limit struct {
	Severity Severity
	Clause   string
	// What names the quantity.
	What  text.Text
	Bound float64
	Unit  string
}

// AtMost records a finding if n is known and above the limit.
func (s Scope) AtMost(limit Limit, n field.Number) {
	if decimal.Exceeds(n.N, limit.Bound) {
		s.breaks(limit, n, text.New("%s为 %s，超过限值 %s", "%s is %s, above the limit of %s"))
	}
}

// AtLeast records a finding if n is known and below the limit.
func (s Scope) AtLeast(limit Limit, n field.Number) {
	if decimal.Exceeds(limit.Bound, n.N) {
		s.breaks(limit, n, text.New("%s为 %s，低于要求的 %s", "%s is %s, below the required %s"))
	}
}

func (s Scope) breaks(limit Limit, n field.Number, format text.Text) {
	unit := limit.Unit
	if unit != "" && unit != "°" && unit != "″" {
		unit = " " + unit
	}
	const usualPlaces, mostPlaces = 4, 9
	places := usualPlaces
	for places < mostPlaces && decimal.Round(n.N, places) == limit.Bound { // the excess must show
		places++
	}
	value := decimal.Short(n.N, places)
	step, ok := s.sheet.Step(n.From)
	if ok && step.Unit != UnitAngle && decimal.Round(n.N, step.Places) != limit.Bound {
		value = step.Format(n.N)
	}
	s.Find(limit.Severity, limit.Clause, n.From,
		format.With(limit.What, value+unit, decimal.Short(limit.Bound, 4)+unit))
}

// Agree records a remeasure finding if repeat readings in millimetres lie further apart than the clause allows.
func (s Scope) Agree(clause string, what text.Text, readings field.Readings, toleranceMM float64) {
	limit := Limit{
		Remeasure, clause, text.New("%s各次读数之差", "%s: the difference between readings").With(what), toleranceMM, "mm",
	}
	s.AtMost(limit, field.Number{N: readings.Spread(), From: readings.At})
}

// Mean records the mean of some readings. The formula's Expr is "symbol = mean{x}", with any symbol for x.
func (s Scope) Mean(f Formula, readings Operand) field.Number {
	_, rest, _ := strings.Cut(f.Expr, "{")
	symbol, _, _ := strings.Cut(rest, "}")
	return s.Record(f, readings.All().Mean(), In{symbol: readings})
}
