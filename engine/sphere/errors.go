package sphere

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
)

// equipment is table 1.
var equipment = uncertainty.Equipment{
	uncertainty.Tape:           require.Class2Tape,
	uncertainty.DipTape:        require.Class2Tape,
	uncertainty.Theodolite:     {Fixed: 2},
	uncertainty.ThicknessGauge: {Fixed: 0.1},
	uncertainty.Thermometer:    {Fixed: 0.5},
	uncertainty.Rangefinder:    {Fixed: 1.5},
	uncertainty.TotalStation:   {Fixed: 3, Percent: 0.0002},
	uncertainty.Staff:          {Fixed: 1, Assumed: true},
	uncertainty.PressureGauge:  {Fixed: 0.04, Assumed: true}, // class 1.6, on a dial of 2.5 MPa
}

var (
	lengthRepeats  = text.New("长度的重复性", "Lengths' repeats")
	equatorBetween = text.New("各测量方向之间赤道的形状偏差", "the equator's shape between the directions measured")
)

// Measurands returns the tank's capacity, which an in-use inspection does not measure.
func (t *Tank) Measurands() []uncertainty.Measurand {
	if t.Verification == engine.InUse {
		return nil
	}
	return []uncertainty.Measurand{
		{Total: t.Total, Class: t.Uncertainty, Table: t.Table, Equipment: equipment, Errors: t.errors},
	}
}

func (t *Tank) errors(m *uncertainty.Model) {
	d := t.Data
	m.Instrument(uncertainty.ThicknessGauge).Reads(d.Thickness.Top, d.Thickness.Equator, d.Thickness.Bottom)
	m.Repeats(text.New("板厚的重复性", "Thicknesses' repeats"), "mm", d.Thickness.Top, d.Thickness.Equator,
		d.Thickness.Bottom)
	if d.Thickness.FromDrawing {
		m.Omit(text.New("实际板厚与图纸值的偏差", "the plates' departure from the drawings"))
	}
	m.Instrument(uncertainty.Staff).Reads(d.Gauge.GaugeZero)
	m.Repeats(text.New("零点高差的重复性", "Gauge zero's repeats"), "mm", d.Gauge.TankBottom, d.Gauge.GaugeZero)
	t.conditionErrors(m)
	for _, f := range d.Fixtures {
		f.Errors(m)
	}
	switch {
	case t.Survey != nil:
		t.surveyErrors(m)
	case t.Scan != nil:
		t.scanErrors(m)
	default:
		t.equatorErrors(m)
		t.plumbErrors(m)
	}
}

// conditionErrors leaves out the working pressure, which the certificate states as a condition.
func (t *Tank) conditionErrors(m *uncertainty.Model) {
	d := t.Data
	if d.TestPressure.N > 0 {
		m.Instrument(uncertainty.PressureGauge).Reads(d.TestPressure)
	}
	// The tape's temperature is left alone, or one thermometer's error would cancel in (B.2).
	m.Instrument(uncertainty.Thermometer).Reads(d.Temperatures.Shell, d.Scan.SteelTemperature)
	m.Repeats(text.New("罐体温度的不均匀", "Shell temperature's spread"), "℃", d.Temperatures.Shell)
	if !t.ShellTemperature.Known() {
		m.Omit(text.New("罐体温度的影响", "the effect of the shell's temperature"))
	}
}

func (t *Tank) surveyErrors(m *uncertainty.Model) {
	distances := m.Instrument(uncertainty.TotalStation)
	if t.Data.Method == Theodolite && t.Data.DistanceBy == byTape {
		distances = m.Instrument(uncertainty.Tape)
	} else if t.Data.Method == Theodolite {
		distances = m.Instrument(uncertainty.Rangefinder, uncertainty.TotalStation)
	}
	var equator, vertical []float64
	for _, s := range t.Survey.Stations {
		distances.Corrected(s.Record.TapeCorrection).Reads(s.Record.CentreDistance, s.Record.WallDistance)
		halves := field.Numbers{s.HalfHorizontal, s.HalfVertical}
		m.Instrument(uncertainty.Theodolite).Moves(halves, 0, 0.5/arcsecPerDegree)
		equator, vertical = append(equator, s.EquatorRadius.N), append(vertical, s.VerticalRadius.N)
	}
	basis := text.New(
		"各测站平均半径的 s/√n，已除去明显的赤道椭圆度",
		"s/√n of the stations' mean radii, less any plain ovality of the equator",
	)
	scatter := m.Source(text.New("各测站半径的离散", "Scatter between stations"), uncertainty.TypeA, basis, "mm")
	scatter.Moves(field.Numbers{t.Survey.Equator.Mean, t.Survey.Vertical.Mean}, stationScatter(equator, vertical), 1)
	m.Omit(equatorBetween)
}

// stationScatter is that of the radius which gives each station's volume, since its two radii share its distance.
// Stations 120° apart cancel the equator's ovality. All see the same poles, so the vertical radii show their own
// errors, and whatever scatter the equator has far beyond those is taken for ovality.
func stationScatter(equator, vertical []float64) float64 {
	const byChance = 3 // of two like scatters from three values each, one is so many times the other once in ten
	kept := 1.0
	if own, most := uncertainty.OfMean(equator), byChance*uncertainty.OfMean(vertical); own > most {
		kept = most / own
	}
	radii := make([]float64, len(equator))
	for i := range radii {
		radii[i] = (2*kept*equator[i] + vertical[i]) / 3
	}
	return uncertainty.OfMean(radii)
}

func (t *Tank) equatorErrors(m *uncertainty.Model) {
	switch {
	case t.Spans != nil:
		t.spanErrors(m)
	case t.Circle != nil:
		t.circleErrors(m)
	case t.Girth != nil:
		girth := t.Data.Equator
		m.Instrument(uncertainty.Tape).Corrected(girth.TapeCorrection).Reads(girth.Girth)
		m.Repeats(lengthRepeats, "mm", girth.Girth)
		if off := girth.OffEquator.Mean(); off != 0 {
			m.Instrument(uncertainty.Tape).Moves(girth.OffEquator, off, math.Copysign(1, off))
		}
	}
}

// spanErrors takes two diameters to lie at right angles (7.3.2.1), where the ovality that parts them cancels.
// Of more than two the record does not say how they lie, so all their scatter counts.
func (t *Tank) spanErrors(m *uncertainty.Model) {
	rows := t.Data.EquatorDiameters.Rows
	for _, row := range rows {
		m.Instrument(uncertainty.Rangefinder).Reads(row)
	}
	if len(rows) > 2 {
		m.Repeats(text.New("各方向直径的离散", "Scatter between diameters"), "mm", t.Spans.Means)
		return
	}
	for _, row := range rows {
		m.Repeats(lengthRepeats, "mm", row)
	}
	if len(rows) == 2 {
		m.Omit(equatorBetween)
	}
}

func (t *Tank) circleErrors(m *uncertainty.Model) {
	const fittedParameters = 3
	c, residuals := t.Circle, t.Circle.Residuals.Floats()
	m.Instrument(uncertainty.TotalStation).Moves(c.Diameter, c.Radius.N, 2)
	var bearings []float64
	for _, p := range t.Data.EquatorPoints {
		bearings = append(bearings, math.Atan2(p.Y.N-c.Y.N, p.X.N-c.X.N))
	}
	if u, even := uncertainty.OfRingMeanAt(bearings, residuals); even {
		basis := text.New(
			"残差中短波的 s/√n；平缓的形状在平均中抵消",
			"s/√n of the short waves in the residuals; the smooth shape cancels",
		)
		unevenness := m.Source(text.New("赤道的起伏", "Unevenness of the equator"), uncertainty.TypeA, basis, "mm")
		unevenness.Scatters(c.Diameter, u, 2)
		return
	}
	n := float64(len(residuals))
	scan.Scatter(m).Moves(c.Diameter, uncertainty.OfMean(residuals)*math.Sqrt((n-1)/max(n-fittedParameters, 1)), 2)
}

func (t *Tank) plumbErrors(m *uncertainty.Model) {
	plumb, rule := t.Data.Vertical, m.Instrument(uncertainty.Rangefinder)
	if plumb.By == byTape {
		rule = m.Instrument(uncertainty.DipTape)
	}
	rule.Corrected(plumb.Correction).Reads(plumb.Height)
	m.Repeats(lengthRepeats, "mm", plumb.Height)
	if plumb.OffCentre.Mean() > 0 {
		m.Instrument(uncertainty.Tape).Reads(plumb.OffCentre)
	}
}

func (t *Tank) scanErrors(m *uncertainty.Model) {
	both := field.Numbers{t.Measured.Equator, t.Measured.Vertical}
	m.Instrument(uncertainty.Scanner, uncertainty.TotalStation).Moves(both, both.Mean()/2, 2)
	scan.Scatter(m).Moves(both, t.Scan.Parts[0].Uncertainty(), 2)
	joining, miss := t.Scan.Joining(m)
	joining.Moves(both, miss, 1)
}
