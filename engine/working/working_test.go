package working_test

import (
	"math"
	"slices"
	"testing"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

func formula(key, expr string) working.Formula {
	return working.Formula{Key: key, Name: text.Plain(key), Clause: "1", Expr: expr, Unit: "mm", Places: 1}
}

var (
	girths = field.Numbers{{N: 10.2, From: "/girth/0"}, {N: 10.3, From: "/girth/1"}}
	wall   = field.Number{N: -2, From: "/wall"}
)

func TestAStepShowsItsFormulaWithTheNumbersPutIn(t *testing.T) {
	var sheet working.Sheet
	got := working.On(&sheet).In("ring.1", text.Plain("Ring 1")).Step(formula("d", "d = mean{C} − {δ}×{δ}").Round(1), girths.Mean()-4, girths, wall)
	step, _ := sheet.Step("ring.1.d")
	if got != (field.Number{N: 6.2, From: "ring.1.d"}) { // 6.25 ties to even
		t.Errorf("the value is %v", got)
	}
	if step.Symbolic() != "d = mean(C) − δ×δ" || sheet.Substituted(step) != "d = mean(10.2, 10.3) − (-2)×(-2)" {
		t.Errorf("shown as %q and %q", step.Symbolic(), sheet.Substituted(step))
	}
}

func TestAnUnknownInputLeavesNoStepAndAnImpossibleValueAProblem(t *testing.T) {
	var sheet working.Sheet
	w := working.On(&sheet)
	if got := w.Step(formula("a", "a = max({x}, 0)"), 0, field.Unknown()); got.Known() || len(sheet.Steps)+len(sheet.Problems) > 0 {
		t.Errorf("from an unknown came %v, %v", got, sheet)
	}
	copied := w.Step(formula("b", "b = {δ}"), wall.N, wall)
	if got := w.Step(formula("c", "c = √{b}"), math.Sqrt(copied.N), copied); got.Known() || len(sheet.Problems) != 1 || sheet.Problems[0].At != "/wall" {
		t.Errorf("the root of a negative is %v, with %v", got, sheet.Problems)
	}
}

func TestAnOverrideNeedsItsReasonAndMarksWhatRestsOnIt(t *testing.T) {
	for reason, want := range map[string]float64{"": math.NaN(), "rechecked": 14} {
		var sheet working.Sheet
		w := working.On(&sheet)
		used := w.Override(w.Mean(formula("c", "c = mean{C}"), girths), field.Number{N: 7, From: "/given"}, reason, "/reason")
		doubled := w.Step(formula("d", "d = 2×{c}"), 2*used.N, used)
		step, _ := sheet.Step("d")
		switch {
		case reason == "" && (doubled.Known() || sheet.Problems[0].At != "/reason"):
			t.Errorf("without a reason: %v, %v", doubled, sheet.Problems)
		case reason != "" && (doubled.N != want || !slices.Equal(step.RestsOn, []field.Ref{"c"}) || len(sheet.With(working.Note)) != 1):
			t.Errorf("with a reason: %+v, %v", step, sheet.Findings)
		}
	}
}

func TestReadingsMayDifferByExactlyTheTolerance(t *testing.T) {
	for tolerance, findings := range map[float64]int{0.1: 0, 0.09: 1} {
		var sheet working.Sheet
		working.On(&sheet).Agree("7.3", text.Plain("girth"), field.Readings{Numbers: girths, At: "/girth"}, tolerance)
		if len(sheet.With(working.Remeasure)) != findings {
			t.Errorf("within %v: %v", tolerance, sheet.Findings)
		}
	}
}
