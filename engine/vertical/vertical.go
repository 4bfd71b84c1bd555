// Package vertical implements JJG 168-2005, the capacity of vertical metal tanks.
//
// Lengths are in millimetres and volumes in litres. Levels count from the datum, the lower gauging point, and the table
// runs from there to the top of the shell. Numbers in brackets are the regulation's formulas.
package vertical

import (
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/internal/physics"
	"tankcert/engine/internal/survey"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Edition2005 computes records under JJG 168-2005. Its results' Outcome is a *Tank.
var Edition2005 = engine.DefineWith(engine.Citation{
	Kind:    "vertical",
	Code:    "JJG 168-2005",
	Title:   text.New("立式金属罐容量", "Vertical Metal Tank Capacity"),
	Subject: text.New("立式金属罐", "Vertical tank"),
	Caveat: text.New("公开的标准目录显示 JJG 168-2005 已被 JJG 168-2018 代替；本程序只实现了 2005 年版。",
		"Public catalogues list JJG 168-2005 as replaced by JJG 168-2018. Only the 2005 edition is implemented."),
	Calibrating: engine.CalibrationOffered,
}, compute).Declare(declarations)

// Physical constants, as the regulation gives them and in its units.
const (
	elasticModulus = 2.06e7                     // N/cm²
	airBuoyancy    = physics.AirBuoyancy / 1000 // g/cm³
)

// in names a step's inputs.
type in = working.In

// Tank is all that is computed for a vertical tank. A number is unknown, and a pointer nil, where the record has gaps.
type Tank struct {
	Data         *Data
	Verification engine.Verification

	ReferenceHeight field.Number
	Shell
	Bottom   Bottom
	Tilt     Tilt
	Ovality  field.Number
	Fixtures []fixture.Placed
	Roof     *Roof
	// Scan is nil unless the tank was measured as points.
	Scan *scan.Report

	// Total is the volume at the top of the shell, and Uncertainty its class in per cent (k = 2).
	Total, Uncertainty field.Number
	// StaticPressure is K in (19), for water.
	StaticPressure field.Number
	Table          *capacity.Table
	Segments       []Segment

	// Limits apply to the total and the ovality before they are rounded.
	unrounded, unroundedOvality float64
	// previous is the last period's reference height, as typed or else from its table.
	previous field.Number
}

func compute(w working.Scope, sources engine.Sources, job *engine.Job, data *Data) *Tank {
	t := &Tank{Data: data, Verification: job.Verification}
	judgeChecks(w, data.Checks)
	judgeWeather(w, job.Environment)
	t.ReferenceHeight = referenceHeight(w, data.ReferenceHeight)
	if job.Verification != engine.InUse {
		judgeConditions(w, data.Conditions)
		t.measure(w, t.fitScan(w, sources.Scans))
		t.tabulate(w)
		if w.IsTrial() {
			return t
		}
		t.judge(w)
		t.doubt(w, job)
	}
	t.report(w)
	return t
}

// measure reduces the readings to the tank's dimensions.
func (t *Tank) measure(w working.Scope, points *scanned) {
	data := t.Data
	datumHeight := datumAboveEdge(w, &data.Bottom)
	if points != nil && data.Bottom.Method == ScannedBottom {
		datumHeight = points.datumAboveEdge(bottomScope(w), datumHeight)
	}
	t.Shell = measureShell(w, data, datumHeight, points)
	t.Bottom = measureBottom(w, &data.Bottom, t.first().Diameter, points)
	t.Bottom.DatumAboveEdge = datumHeight
	t.Tilt = measureTilt(w, &data.Tilt, &data.Bottom, t.first(), points)
	t.Ovality, t.unroundedOvality = ovality(w, data.Ovality, t.BaseDiameter)
	if data.Ovality == nil && points != nil {
		t.Ovality, t.unroundedOvality = points.ovality(w, t.BaseDiameter)
	}
	t.Fixtures = fixture.PlaceAll(w, fixture.Rule{
		Clause: "7.4.6", FromNumber: "20", ToNumber: "21", DatumStaff: data.Bottom.Datum, Top: t.Top,
		Capacity: areaOf(t.BaseDiameter.N) * t.Top.N,
	}, data.Fixtures)
	t.StaticPressure = staticPressureFactor(w, t.Shell)
}

func (t *Tank) report(w working.Scope) {
	if t.Verification == engine.InUse {
		w.Report("reference_height_mm", t.ReferenceHeight)
		return
	}
	w.Report("total_l", t.Total)
	w.Report("dead_l", t.Bottom.Dead)
	w.Report("bottom_l", t.Bottom.Volume)
	w.Report("bottom_height_mm", t.Bottom.Top)
	w.Report("table_height_mm", t.Top)
	w.Report("reference_height_mm", t.ReferenceHeight)
	w.Report("tilt_deg", t.Tilt.Angle)
	w.Report("ovality_percent", t.Ovality)
	w.Report("static_pressure_top_l", staticPressureAtTop(w, t.StaticPressure, t.Top))
	w.Report("uncertainty_class_percent", t.Uncertainty)
	survey.Summarise(w, t.Scan)
	w.ReportList("inner_diameters_mm", t.each(func(c Course) field.Number { return c.Diameter })...)
	w.ReportList("inner_heights_mm", t.each(func(c Course) field.Number { return c.Height })...)
	if t.Roof != nil {
		w.Report("roof_mass_kg", t.Roof.Mass)
		w.ReportList("roof_zone_mm", t.Roof.From, t.Roof.To)
	}
	if t.Table != nil {
		w.ReportRows("fraction_tables", fractionRows(t.Segments))
	}
}

// Period is the verification interval of 7.7. An in-use inspection renews nothing.
func (t *Tank) Period() engine.Period {
	months := map[engine.Verification]int{engine.First: 24, engine.Subsequent: 48}
	return engine.Period{Months: months[t.Verification], Clause: "7.7"}
}

// CapacityTable returns the tank's table.
func (t *Tank) CapacityTable(q capacity.Query) (*capacity.Table, error) {
	return capacity.Only(t.Table, q)
}

// Expansion returns the wall's coefficient of linear expansion, per ℃.
func (t *Tank) Expansion() float64 { return t.Data.Shell.expansion().N }
