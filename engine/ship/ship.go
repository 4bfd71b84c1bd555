// Package ship implements the draft revision of JJG 702, the capacity of ships' liquid cargo tanks.
//
// Lengths are in millimetres and volumes in litres. x runs forward, y to starboard and z up. Trim is the aft draught
// less the forward draught, and list is positive to starboard. Numbers in brackets are the regulation's formulas.
//
// Computing a record finds each tank's shape and totals. Its tables are worked out when they are asked for, which
// several goroutines may do at once.
package ship

import (
	"slices"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Draft computes records under the draft revision. Its results' Outcome is a *Ship.
var Draft = engine.DefineWith(engine.Citation{
	Kind:    "ship",
	Code:    "JJG 702-20XX",
	Title:   text.New("船舶液货计量舱容量", "Ship's Liquid Cargo Tank Capacity"),
	Subject: text.New("船舶液货计量舱", "Ship's cargo tanks"),
	Caveat: text.New("本程序依据的是 JJG 702-2005 的一份未注日期的修订草案，不是已发布的版本。",
		"This follows an undated draft revision of JJG 702-2005, and not a published edition."),
	Calibrating: engine.CalibrationAdvised,
}, compute).Declare(declarations)

// in names a step's inputs.
type in = working.In

// Ship is all that is computed for a ship. A number is unknown where the record has gaps.
type Ship struct {
	Data         *Data
	Verification engine.Verification
	Tanks        []*Tank
	// Total is the volume of all the tanks, full.
	Total field.Number
	// Trims, VolumeTrims and Lists are the columns of the trim correction table, of format five and of the
	// list correction table.
	Trims, VolumeTrims, Lists []Column

	scans scan.Library
}

func compute(w working.Scope, sources engine.Sources, job *engine.Job, data *Data) *Ship {
	s := &Ship{Data: data, Verification: job.Verification, Total: field.Unknown(), scans: sources.Scans}
	judgeChecks(w, data.Checks)
	judgeEnvironment(w, job.Environment)
	judgeConditions(w, data.Conditions, job.Verification)
	for i := range data.Tanks {
		s.addTank(w, &data.Tanks[i])
	}
	// A mirror image needs its twin, which may stand after it.
	for _, mirrored := range []bool{false, true} {
		for _, t := range s.Tanks {
			if (t.Record.Method == Mirror) == mirrored && s.wanted(w, t) {
				t.measure(t.scope(w))
			}
		}
	}
	if job.Verification != engine.InUse {
		s.chooseColumns(w)
		s.doubtDraftMarks(w)
		totals := s.each(func(t *Tank) field.Number { return t.Total })
		s.Total = w.Record(working.Formula{
			Key: "total", Name: text.New("总容量", "Total capacity"),
			Clause: "D.1.5", Expr: "V = Σ{V_i}", Unit: "L",
		}, totals.Sum(), in{"V_i": totals})
		w.Report("total_l", s.Total)
		w.ReportList("tank_totals_l", totals...)
		w.ReportList("tank_bottoms_l", s.each(func(t *Tank) field.Number { return t.Bottom })...)
		w.ReportList("uncertainty_classes_percent", s.each(func(t *Tank) field.Number { return t.Uncertainty })...)
	}
	w.ReportList("reference_heights_mm", s.each(func(t *Tank) field.Number { return t.Gauge.Height })...)
	return s
}

// wanted reports whether a tank must be worked out, for itself or for its mirror image.
func (s *Ship) wanted(w working.Scope, t *Tank) bool {
	return slices.ContainsFunc(s.Tanks, func(other *Tank) bool {
		return (other == t || other.Record.MirrorOf == t.Record.Name) && w.Wants(other.Record.At)
	})
}

func (s *Ship) addTank(w working.Scope, record *TankRecord) {
	if record.Name != "" && s.named(record.Name) != nil {
		w.Reject(record.At.Key("name"), text.New(
			"已有名为“%s”的液舱；请改用不同的舱名",
			"there is already a tank named “%s”; give this one another name",
		).With(record.Name))
	}
	unknown := field.Unknown()
	s.Tanks = append(s.Tanks, &Tank{
		Record: record, ship: s, number: len(s.Tanks) + 1, Origin: record.Origin,
		Top: unknown, Gross: unknown, Deadwood: unknown, Total: unknown, Bottom: unknown, Uncertainty: unknown,
		clearance: clearance{unknown.N, unknown.N}, unrounded: unknown.N,
	})
}

func (s *Ship) named(name string) *Tank {
	if i := slices.IndexFunc(s.Tanks, func(t *Tank) bool { return t.Record.Name == name }); i >= 0 {
		return s.Tanks[i]
	}
	return nil
}

func (s *Ship) each(pick func(*Tank) field.Number) field.Numbers {
	numbers := make(field.Numbers, len(s.Tanks))
	for i, t := range s.Tanks {
		numbers[i] = pick(t)
	}
	return numbers
}

// Tank returns the tank with a name. A ship's only tank need not be named.
func (s *Ship) Tank(name string) (*Tank, error) {
	if name == "" && len(s.Tanks) == 1 {
		return s.Tanks[0], nil
	}
	if t := s.named(name); t != nil {
		return t, nil
	}
	names := make([]text.Text, len(s.Tanks))
	for i, t := range s.Tanks {
		names[i] = text.Plain(t.Record.Name)
	}
	if name == "" {
		return nil, text.Errorf("请指明液舱；此船的液舱有：%s", "name a tank; this ship has: %s", text.List(names))
	}
	return nil, text.Errorf("此船没有名为“%s”的液舱；它的液舱有：%s", "this ship has no tank “%s”; it has: %s", name, text.List(names))
}

// CapacityTable returns a tank's volume by its sounding, at a trim and a list.
func (s *Ship) CapacityTable(q capacity.Query) (*capacity.Table, error) {
	t, err := s.Tank(q.Tank)
	if err != nil {
		return nil, err
	}
	g, err := t.Gauging(Sounding, Attitude{q.TrimM, q.ListDeg})
	if err != nil {
		return nil, err
	}
	return g.table()
}

// TankNames lists the tanks, each of which has its own tables.
func (s *Ship) TankNames() []string {
	names := make([]string, len(s.Tanks))
	for i, t := range s.Tanks {
		names[i] = t.Record.Name
	}
	return names
}

// PlaceOf returns the part of the record that is a tank's own.
func (s *Ship) PlaceOf(tank string) field.Ref { return s.named(tank).Record.At }

// Period is the verification interval of 7.8. An in-use inspection renews nothing, and a calibration sets none.
func (s *Ship) Period() engine.Period {
	if s.Verification == engine.InUse || s.Verification == engine.Calibration {
		return engine.Period{Clause: "7.8"}
	}
	return engine.Period{Months: 36, Clause: "7.8"}
}
