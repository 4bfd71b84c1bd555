package ship

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// equipment is tables 1 and 2.
var equipment = uncertainty.Equipment{
	uncertainty.Measure:        {Percent: 0.025},
	uncertainty.TotalStation:   {Fixed: 2, Percent: 0.0002},
	uncertainty.Rangefinder:    {Fixed: 1.5, Percent: 0.005},
	uncertainty.DipTape:        {Fixed: 2},
	uncertainty.Scanner:        {Fixed: 2},
	uncertainty.Tape:           require.Class2Tape,
	uncertainty.Thermometer:    {Fixed: 0.1},
	uncertainty.ThicknessGauge: {Fixed: 0.1, Percent: 1},
}

// Measurands returns each tank's capacity, which an in-use inspection does not measure.
func (s *Ship) Measurands() []uncertainty.Measurand {
	if s.Verification == engine.InUse {
		return nil
	}
	all := make([]uncertainty.Measurand, len(s.Tanks))
	for i, t := range s.Tanks {
		all[i] = uncertainty.Measurand{
			Name: t.title(), Total: t.Total, Class: t.Uncertainty, Table: t.evenKeel(), Equipment: equipment,
			Errors: t.errors,
		}
	}
	return all
}

// evenKeel returns a table that costs nothing until it is read, and is read at only a few levels.
func (t *Tank) evenKeel() *capacity.Table {
	if t.shape == nil {
		return t.poured
	}
	return capacity.New(0, t.Top.N, func(sounding float64) float64 {
		z := t.Gauge.Z.N + sounding*t.Gauge.direction().Z
		return t.shape.body.Below(z) + t.shape.spreadBelow(z)
	})
}

func (t *Tank) errors(m *uncertainty.Model) {
	switch t.Record.Method {
	case Volumetric:
		t.pouringErrors(m)
		return
	case Sections:
		t.sectionErrors(m)
	case Scanned:
		t.scanErrors(m)
	case Mirror:
		t.Twin.errors(m)
		m.Omit(text.New("%s 与其对称舱的形状差异", "any difference between %s and its twin").With(t.title()))
	}
	// Where the dip lands moves every level's volume, though not the total.
	if z := t.Record.Gauge.Z; z.Known() {
		basis := text.New("同测深钢卷尺的误差", "As the dip tape's error")
		dipPoint := m.Source(text.New("下部基准点的高度", "Dip point's height"), uncertainty.TypeB, basis, "mm")
		dipPoint.Moves(z, m.Instrument(uncertainty.DipTape).At(t.Gauge.Height.N), 1)
	}
	t.deadwoodErrors(m)
}

func (t *Tank) pouringErrors(m *uncertainty.Model) {
	for _, f := range t.Record.Fills {
		m.Instrument(uncertainty.Measure, uncertainty.Flowmeter).Reads(f.Poured)
		// The two temperatures go opposite ways, or one thermometer's error would cancel in (8).
		thermometer, spread := m.Instrument(uncertainty.Thermometer), text.New("温度的重复性", "Temperatures' repeats")
		thermometer.Moves(f.TankC, f.TankC.Mean(), 1)
		thermometer.Moves(f.MeasureC, f.MeasureC.Mean(), -1)
		m.Pooled(spread, "℃", uncertainty.Upward, f.TankC)
		m.Pooled(spread, "℃", func(float64) float64 { return -1 }, f.MeasureC)
		if f.Level.Mean() > 0 { // A fill that stops at the lower reference point wets no tape.
			m.Instrument(uncertainty.DipTape).Corrected(f.TapeCorrection).Reads(f.Level)
			m.Pooled(text.New("液位的重复性", "Levels' repeats"), "mm", uncertainty.Upward, f.Level)
		}
	}
}

// spanError returns a length across the tank as an instrument reads it, and how many such readings make it up.
// One that stands inside the tank sights both walls.
func spanError(instrument uncertainty.Instrument, span float64) (reading, times float64) {
	if instrument.Device == uncertainty.TotalStation || instrument.Device == uncertainty.Scanner {
		return span / 2, 2
	}
	return span, 1
}

// sectionErrors stretches the tank about its lower reference point, so that each of its three spans is out by the
// instrument's error and its flat sides stay flat.
func (t *Tank) sectionErrors(m *uncertainty.Model) {
	instrument := m.Instrument(uncertainty.TotalStation, uncertainty.Rangefinder, uncertainty.Tape)
	if t.Record.Uncorrected {
		instrument = m.Instrument(uncertainty.Tape, uncertainty.Rangefinder)
	}
	low, high, repeats := t.solid.Low, t.solid.High, text.New("坐标的重复性", "Coordinates' repeats")
	along, across, up := t.correctedSpans(instrument)
	stretch := func(instrument uncertainty.Instrument, readings working.Operand, fixed, from, to float64) {
		reading, times := spanError(instrument, to-from)
		instrument.Moves(readings, reading, times*(readings.All().Mean()-fixed)/(to-from))
		m.Pooled(repeats, "mm", func(mean float64) float64 { return math.Copysign(1, mean-(from+to)/2) }, readings)
	}
	for _, s := range t.Record.Sections {
		stretch(along, s.X, t.Gauge.X.N, low.X, high.X)
		for _, p := range s.Points {
			stretch(across, p.Y, t.Gauge.Y.N, low.Y, high.Y)
			stretch(up, p.Z, t.Gauge.Z.N, low.Z, high.Z)
		}
	}
	for _, s := range t.Record.Spacings {
		stretch(along, s.Reading, 0, 0, high.X-low.X)
	}
	m.Omit(text.New("测点之间舱壁的起伏", "the plating's shape between the points"))
	m.Omit(text.New("舱壁温度的影响", "the effect of the plating's temperature"))
}

// correctedSpans returns the instrument for each of the three spans, as corrected if the record corrects that span.
func (t *Tank) correctedSpans(instrument uncertainty.Instrument) (along, across, up uncertainty.Instrument) {
	var x, y, z field.Numbers
	for _, s := range t.Record.Spacings {
		x = append(x, s.Correction)
	}
	for _, s := range t.Record.Sections {
		for _, p := range s.Points {
			y, z = append(y, p.YCorrection), append(z, p.ZCorrection)
		}
	}
	return instrument.Corrected(x...), instrument.Corrected(y...), instrument.Corrected(z...)
}

// scanErrors moves the plating outward by way of the factor that scales the points to 20 ℃.
func (t *Tank) scanErrors(m *uncertainty.Model) {
	size := r3.Sub(t.solid.High, t.solid.Low)
	perMM := (2/size.X + 2/size.Y + 2/size.Z) / 3
	m.Instrument(uncertainty.Scanner, uncertainty.TotalStation).Moves(t.to20, max(size.X, size.Y, size.Z)/2, perMM)
	m.Instrument(uncertainty.Thermometer).Reads(t.Record.Scan.SteelTemperature)
	scan.Scatter(m).Moves(t.to20, scan.Part{Used: t.Scan.Used, Residual: t.Scan.Residual}.Uncertainty(), perMM)
	joining, miss := t.Scan.Joining(m)
	joining.Moves(t.to20, miss, perMM/2)
}

func (t *Tank) deadwoodErrors(m *uncertainty.Model) {
	for _, member := range t.Record.Structure {
		m.Instrument(uncertainty.Tape).Reads(member.Length, member.Depth, member.FlangeWidth)
		m.Instrument(uncertainty.ThicknessGauge).Reads(member.Thickness, member.FlangeThickness)
		m.Typed(member.Area, -1)
	}
	for _, f := range t.Record.Fixtures {
		f.Errors(m)
	}
	if t.ship.Data.PipelinesIncluded {
		for _, pipe := range t.Record.Pipelines {
			m.Instrument(uncertainty.Tape).Reads(pipe.Bore, pipe.Length)
		}
	}
}
