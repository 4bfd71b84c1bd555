package uncertainty

import (
	"cmp"
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Trial does a record's calculation again, unrounded, with some amounts added. Several goroutines may call it at once.
type Trial func(Shifts) Measured

// Assess works out the budget of each tank of a sound record, and writes the results and notes on its sheet.
func Assess(sheet *working.Sheet, outcome Measured, standards []Standard, trial Trial) []*Budget {
	var budgets []*Budget
	for _, tank := range outcome.Measurands() {
		budgets = append(budgets, newBudget(sheet, tank, standards))
	}
	if len(budgets) == 0 {
		return nil
	}
	runs := plan(budgets)
	tryAll(runs, withOverrides(sheet, trial))
	w := working.On(sheet)
	for i, b := range budgets {
		b.gather(runs, i)
		b.record(w.In("uncertainty."+strconv.Itoa(i+1), b.Name), sheet)
	}
	report(w, sheet, budgets)
	return budgets
}

func newBudget(sheet *working.Sheet, tank Measurand, standards []Standard) *Budget {
	m := &Model{equipment: tank.Equipment, standards: standards}
	tank.Errors(m)
	total, _ := sheet.Step(tank.Total.From)
	for _, id := range total.RestsOn {
		step, _ := sheet.Step(id)
		m.override(step)
	}
	used := slices.DeleteFunc(m.components, func(c *Component) bool { return len(c.errors) == 0 })
	return &Budget{Measurand: tank, Components: used, Omissions: m.omissions}
}

// withOverrides keeps each override as a fixed offset from the computed value. Put in its place, it would cut the
// readings off from the result, and a tank would seem the better known the more of it was typed.
func withOverrides(sheet *working.Sheet, trial Trial) Trial {
	offsets := Shifts{}
	for _, step := range sheet.Steps {
		if o := step.Override; o != nil && o.Reason != "" {
			offsets[step.ID] = step.Value - o.Computed
		}
	}
	return func(shifts Shifts) Measured {
		all := maps.Clone(offsets)
		for at, by := range shifts {
			all[at] += by
		}
		return trial(all)
	}
}

// errorID names an error. Errors of one name in a ship's tanks are tried in one run, since no tank's readings enter
// another's capacity except its mirror image's, which has the same error.
type errorID struct {
	component text.Text
	number    int
}

// run is one trial. That of the zero errorID shifts nothing.
type run struct {
	shifts Shifts
	tanks  []Measurand
}

func plan(budgets []*Budget) map[errorID]*run {
	runs := map[errorID]*run{{}: {shifts: Shifts{}}}
	for _, b := range budgets {
		for _, c := range b.Components {
			for i, shifts := range c.errors {
				if id := (errorID{c.Name, i}); runs[id] != nil {
					maps.Copy(runs[id].shifts, shifts)
				} else if len(shifts) > 0 {
					runs[id] = &run{shifts: maps.Clone(shifts)}
				}
			}
		}
	}
	return runs
}

func tryAll(runs map[errorID]*run, trial Trial) {
	waiting := make(chan *run, len(runs))
	for _, r := range runs {
		waiting <- r
	}
	close(waiting)
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(runs)) {
		workers.Go(func() {
			for r := range waiting {
				r.try(trial)
			}
		})
	}
	workers.Wait()
}

// try goes the other way for a tank whose reading stands at the edge of what is possible.
func (r *run) try(trial Trial) {
	failed := func(m Measurand) bool { return !m.Total.Known() || m.Table == nil }
	r.tanks = trial(r.shifts).Measurands()
	if !slices.ContainsFunc(r.tanks, failed) {
		return
	}
	reversed := Shifts{}
	for at, by := range r.shifts {
		reversed[at] = -by
	}
	for i, tank := range trial(reversed).Measurands() {
		if failed(tank) {
			tank.Total = field.Unknown()
		}
		if failed(r.tanks[i]) {
			r.tanks[i] = tank
		}
	}
}

// gather takes the contributions of the tank with an index from the runs.
func (b *Budget) gather(runs map[errorID]*run, tank int) {
	unrounded := runs[errorID{}].tanks[tank]
	b.unrounded = unrounded.Table
	for _, c := range b.Components {
		for i, shifts := range c.errors {
			if len(shifts) > 0 {
				c.add(runs[errorID{c.Name, i}].tanks[tank], unrounded, 1)
			}
		}
	}
	rounding := &Component{
		Name: text.New("规程规定的修约", "The prescribed rounding"), Type: TypeB, Unit: "L",
		Basis: text.New(
			"与不修约的结果之差，作为均匀分布的半宽",
			"The difference from the unrounded result, taken as a rectangular half-width",
		),
	}
	rounding.add(b.Measurand, unrounded, 1/rectangular)
	rounding.Least, rounding.Most = rounding.Litres, rounding.Litres
	b.Components = append(b.Components, rounding)
	b.allowForFreedom()
	slices.SortStableFunc(b.Components, func(x, y *Component) int { return cmp.Compare(y.Litres, x.Litres) })
}

// record writes the budget's two steps, and notes a result above the class.
func (b *Budget) record(w working.Scope, sheet *working.Sheet) {
	class, _ := sheet.Step(b.Class.From)
	var terms field.Numbers
	var variance float64
	for _, c := range b.Components {
		terms = append(terms, field.Constant(c.Litres))
		variance += c.Litres * c.Litres
	}
	for _, c := range b.Components {
		c.Share = 100 * c.Litres * c.Litres / variance
	}
	combined := working.Formula{
		Key: "combined", Name: text.New("合成标准不确定度", "Combined standard uncertainty"),
		Clause: class.Clause, Expr: "u_c = √(Σ({u_i}²))", Unit: "L", Places: 1,
	}.Explain("各分量 u_i 列于不确定度评定表中。", "The components u_i are listed in the uncertainty budget.")
	b.Combined = w.Record(combined, math.Sqrt(variance), working.In{"u_i": terms})
	b.Expanded = w.Record(working.Formula{
		Key: "expanded", Name: text.New("评定的不确定度（k=2）", "Evaluated uncertainty (k = 2)"),
		Clause: class.Clause, Expr: "U = 2×{u_c}/{V}×100", Unit: "%", Places: percentPlaces, Rounded: true,
	}, coverage*b.Combined.N/b.Total.N*100, working.In{"u_c": b.Combined, "V": b.Total})
	switch what := w.Title(text.New("总容量的扩展不确定度", "The capacity's expanded uncertainty")); {
	case !b.Expanded.Known():
		w.Note(class.Clause, b.Class.From, text.New(
			"%s无法评定：读数稍有变动，记录就不再成立；请核对处于极限的读数",
			"%s cannot be evaluated, because the record fails once a reading moves a little; "+
				"check those that stand at a limit",
		).With(what))
	case b.OverClass():
		w.Note(class.Clause, b.Expanded.From, text.New(
			"%s评定为 %s %%，大于规程的 %s %%，最大的分量是“%s”",
			"%s comes to %s %%, above the regulation's %s %%, and its greatest component is “%s”",
		).With(what, decimal.Fixed(b.Expanded.N, percentPlaces), decimal.Exact(b.Class.N), b.Components[0].Name))
	}
}

// report puts the figure in the summary. That of a ship is its worst tank's.
func report(w working.Scope, sheet *working.Sheet, budgets []*Budget) {
	var each field.Numbers
	for _, b := range budgets {
		each = append(each, b.Expanded)
	}
	if budgets[0].Name.IsZero() {
		w.Report("uncertainty_percent", each[0])
		return
	}
	first, _ := sheet.Step(each[0].From)
	worst := working.Formula{
		Key: "uncertainty.worst", Name: text.New("评定的不确定度，各舱最大（k=2）", "Evaluated uncertainty, worst tank (k = 2)"),
		Clause: first.Clause, Expr: "U = max{U_i}", Unit: "%", Places: percentPlaces,
	}
	w.Report("uncertainty_percent", w.Record(worst, each.Max(), working.In{"U_i": each}))
	w.ReportList("tank_uncertainties_percent", each...)
}
