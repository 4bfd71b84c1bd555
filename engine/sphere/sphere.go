// Package sphere implements JJG 642-2007, the capacity of spherical metal tanks.
//
// Each method of measurement yields the inner diameters at the equator and from pole to pole, and all the rest follows
// from those two. Lengths are in millimetres, volumes in litres and angles in degrees. Levels count from the zero of
// the level gauge's scale. Numbers in brackets are the regulation's formulas.
package sphere

import (
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/internal/survey"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Edition2007 computes records under JJG 642-2007. Its results' Outcome is a *Tank.
var Edition2007 = engine.DefineWith(engine.Citation{
	Kind:    "sphere",
	Code:    "JJG 642-2007",
	Title:   text.New("球形金属罐容量", "Spherical Metal Tank Capacity"),
	Subject: text.New("球形金属罐", "Spherical tank"),
	Caveat: text.New(
		"所据文本中的公式 (13)、(14)、(18)、(19)、(B.2)、(C.1) 有误，本程序按几何与物理关系推导；请对照纸质规程核对。",
		"Formulas (13), (14), (18), (19), (B.2) and (C.1) are faulty in the copy that was used, "+
			"and are derived from geometry and physics. Check them against a printed copy.",
	),
	Calibrating: engine.CalibrationOffered,
}, compute).Declare(declarations)

// in names a step's inputs.
type in = working.In

// Tank is all that is computed for a spherical tank. A number is unknown, and a pointer nil, where the record has gaps.
// An in-use inspection fills in only Plates and Gauge.
type Tank struct {
	Data         *Data
	Verification engine.Verification

	Plates Plates
	Gauge  Gauge
	// ShellTemperature is unknown if the record gives none.
	ShellTemperature field.Number

	// What each method found on its way to the diameters. Those of other methods are nil.
	Survey *Survey
	Spans  *Spans
	Circle *Circle
	Girth  *Girth
	Plumb  *Plumb
	Scan   *scan.Report

	// Measured are the diameters at 20 ℃ under the pressure of the day, and Empty those less the Swell of (12).
	Measured, Empty Diameters
	Swell           field.Number

	// EmptyVolume, PressureGain and Pressurised are (13), (14) and (15).
	EmptyVolume, PressureGain, Pressurised field.Number
	Fixtures                               []fixture.Placed
	// Total is the volume at Top, the level of the upper pole. Uncertainty is its class in per cent (k = 2).
	Total, Top, Uncertainty field.Number
	Table                   *capacity.Table
}

// Diameters are a tank's inner diameters.
type Diameters struct{ Equator, Vertical field.Number }

func unknownDiameters() Diameters { return Diameters{field.Unknown(), field.Unknown()} }

func compute(w working.Scope, sources engine.Sources, job *engine.Job, data *Data) *Tank {
	t := &Tank{Data: data, Verification: job.Verification}
	judgeChecks(w, data.Checks)
	judgeConditions(w, job.Environment, data.Conditions)
	t.Plates = measurePlates(w, data.Thickness)
	t.Gauge = measureGauge(w, data.Gauge, t.Plates.Bottom)
	if job.Verification == engine.InUse {
		t.doubt(w, job.Environment.Temperature)
		w.Report("gauge_offset_mm", t.Gauge.Offset)
		return t
	}
	t.ShellTemperature = shellTemperature(w, data.Temperatures)
	t.Measured = t.measure(w, sources.Scans, job.Environment.Temperature)
	t.reduceToEmpty(w)
	t.computeVolumes(w)
	t.tabulate(w)
	t.judge(w)
	t.doubt(w, job.Environment.Temperature)
	t.report(w)
	return t
}

// measure returns the inner diameters by the record's method (7.3.2.1), at 20 ℃ and under the pressure of the day.
func (t *Tank) measure(w working.Scope, scans scan.Library, air field.Number) Diameters {
	switch t.Data.Method {
	case Theodolite, TotalStationOutside:
		return t.survey(w)
	case Laser:
		return Diameters{t.spanEquator(w), t.plumb(w)}
	case TotalStationInside:
		return Diameters{t.fitEquator(w), t.plumb(w)}
	case Scanned:
		return t.fitScan(w, scans, air)
	case Strapping:
		return Diameters{t.strapEquator(w), t.plumb(w)}
	}
	return unknownDiameters()
}

func (t *Tank) report(w working.Scope) {
	w.Report("total_l", t.Total)
	w.Report("empty_l", t.EmptyVolume)
	w.Report("pressure_gain_l", t.PressureGain)
	w.Report("equator_diameter_mm", t.Empty.Equator)
	w.Report("vertical_diameter_mm", t.Empty.Vertical)
	w.Report("gauge_offset_mm", t.Gauge.Offset)
	w.Report("table_height_mm", t.Top)
	w.Report("uncertainty_class_percent", t.Uncertainty)
	survey.Summarise(w, t.Scan)
	if s := t.Survey; s != nil {
		w.ReportList("equator_radii_mm", s.Equator.Each...)
		w.ReportList("vertical_radii_mm", s.Vertical.Each...)
	}
}

// Period is the verification interval of 7.5. An in-use inspection renews nothing.
func (t *Tank) Period() engine.Period {
	months := map[engine.Verification]int{engine.First: 24, engine.Subsequent: 60}
	return engine.Period{Months: months[t.Verification], Clause: "7.5"}
}

// CapacityTable returns the tank's table.
func (t *Tank) CapacityTable(q capacity.Query) (*capacity.Table, error) {
	return capacity.Only(t.Table, q)
}

// Expansion returns the shell's coefficient of linear expansion, per ℃.
func (t *Tank) Expansion() float64 { return t.Data.material().Expansion.N }

// averaged returns a lone reading as it is, and records the mean of several.
func averaged(w working.Scope, f working.Formula, readings field.Readings) field.Number {
	if len(readings.Numbers) == 1 {
		return readings.Numbers[0]
	}
	return w.Mean(f, readings)
}
