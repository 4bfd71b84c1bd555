// Package require holds the forms of requirement that the regulations have in common.
package require

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// Class2Tape is the permissible error of a class 2 steel tape: 0.3 mm, and 0.2 mm a metre.
var Class2Tape = uncertainty.Limit{Fixed: 0.3, Percent: 0.02}

// OfWork is a bound on how the work was done. Once it is broken, nothing is issued until the work is done again.
func OfWork(clause string, what text.Text, bound float64, unit string) working.Limit {
	return working.Limit{Severity: working.Remeasure, Clause: clause, What: what, Bound: bound, Unit: unit}
}

// OfSubject is a bound that the tank or the device under verification fails by.
func OfSubject(clause string, what text.Text, bound float64, unit string) working.Limit {
	return working.Limit{Severity: working.Nonconforming, Clause: clause, What: what, Bound: bound, Unit: unit}
}

// Magnitude returns n without its sign, for a bound that holds either way.
func Magnitude(n field.Number) field.Number { return field.Number{N: math.Abs(n.N), From: n.From} }

// DryWeather records that work done in rain or snow must be done again.
func DryWeather(w working.Scope, clause string, e engine.Environment) {
	if e.Precipitation {
		w.Remeasure(clause, e.At.Key("precipitation"),
			text.New("不应在雨雪天气测量", "The work must not be done in rain or snow"))
	}
}

// UncertaintyClass records the expanded uncertainty, in per cent, that a clause lays down for a tank's capacity.
// The formula gives the clause, the expression and a remark that lists the classes; the rest is alike in all.
func UncertaintyClass(w working.Scope, f working.Formula, percent float64, in working.In) field.Number {
	f.Key, f.Name = "uncertainty_class", text.New("扩展不确定度（k=2）", "Expanded uncertainty (k = 2)")
	f.Informal, f.Unit, f.Places = true, "%", 1
	return w.Record(f, percent, in)
}
