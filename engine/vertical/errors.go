package vertical

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/internal/require"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
)

// equipment is table 1. A gauge may be out by half its division.
var equipment = uncertainty.Equipment{
	uncertainty.Tape:           require.Class2Tape,
	uncertainty.DipTape:        require.Class2Tape,
	uncertainty.Plummet:        {Fixed: 2},
	uncertainty.Rail:           {Fixed: 2},
	uncertainty.OffsetScale:    {Fixed: 0.3},
	uncertainty.Level:          {Fixed: 3},
	uncertainty.ThicknessGauge: {Fixed: 0.1, Percent: 1},
	uncertainty.Dynamometer:    {Fixed: 0.98},
	uncertainty.Staff:          {Fixed: 1},
	uncertainty.Thermometer:    {Fixed: 1.5},
	uncertainty.Measure:        {Percent: 0.025},
	uncertainty.TotalStation:   {Fixed: 2, Percent: 0.0002},
}

const radiansPerArcsec = math.Pi / 180 / 3600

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
	t.plateErrors(m)
	t.diameterErrors(m)
	t.bottomErrors(m)
	if t.Data.Tilt.Side != tiltFromScan {
		m.Instrument(uncertainty.Staff).Reads(t.Tilt.drop)
	}
	if level := t.Data.LiquidLevel; level.Mean() > 0 {
		m.Instrument(uncertainty.DipTape).Reads(level)
	}
	for _, f := range t.Data.Fixtures {
		f.Errors(m)
	}
	if t.Roof != nil {
		m.Omit(text.New("浮顶的测量误差（不影响总容量）", "the floating roof's errors (which do not affect the total)"))
	}
}

func (t *Tank) plateErrors(m *uncertainty.Model) {
	shell, tape := &t.Data.Shell, m.Instrument(uncertainty.Tape)
	heights := text.New("高度的重复性", "Heights' repeats")
	tape.Reads(shell.TotalHeight)
	m.Repeats(heights, "mm", shell.TotalHeight)
	for _, c := range shell.Courses {
		tape.Reads(c.Height)
		m.Repeats(heights, "mm", c.Height)
		m.Instrument(uncertainty.ThicknessGauge).Reads(c.Thickness)
		m.Repeats(text.New("板厚的重复性", "Thicknesses' repeats"), "mm", c.Thickness)
	}
}

func (t *Tank) bottomErrors(m *uncertainty.Model) {
	record := &t.Data.Bottom
	if record.CarriedOver {
		m.Omit(text.New("罐底自上周期以来的变化", "any change in the bottom since the last period"))
	}
	switch record.Method {
	case Levelling:
		t.levellingErrors(m)
	case Volumetric:
		m.Instrument(uncertainty.Staff).Reads(record.DatumAboveEdge)
		for i, f := range record.Fills {
			m.Instrument(uncertainty.Measure, uncertainty.Flowmeter).Reads(f.Cumulative)
			if i > 0 { // The first fill stops at the datum, and is not dipped.
				m.Instrument(uncertainty.DipTape).Reads(f.Level)
			}
		}
	case ScannedBottom:
		floor := t.Scan.Parts[len(t.Scan.Parts)-1]
		scan.Scatter(m).MovesAlone(t.Bottom.DatumAboveEdge, floor.Uncertainty())
	}
}

// levellingErrors takes the level to stand at the centre. An error that all the staff's readings share cancels,
// so the staff's is put between the datum and the rest.
func (t *Tank) levellingErrors(m *uncertainty.Model) {
	record, radius := &t.Data.Bottom, t.first().Diameter.N/2
	m.Instrument(uncertainty.Staff).Reads(record.Datum)
	level, inner := m.Instrument(uncertainty.Level), record.Centre.All()
	// A ray's depth is under its own end, since the shell's heights count from the edge, and is weighted as in (15).
	grid := t.Bottom.Grid
	rings := len(grid.Rings)
	var depths []float64
	for _, ray := range record.Rays.Rows {
		depth := -ray.Numbers[rings-1].N
		for i, reading := range ray.Numbers {
			level.Moves(reading, 0, radiansPerArcsec*radius*math.Sqrt(float64(i+1)/float64(rings)))
			depth += grid.weight(i+1) * reading.N
		}
		inner, depths = append(inner, ray.Numbers[:rings-1]...), append(depths, depth)
	}
	basis := text.New(
		"各条半径的平均深度中短波的 s/√n；平缓的形状在平均中抵消",
		"s/√n of the short waves in the rays' mean depths; the smooth shape cancels",
	)
	unevenness := m.Source(text.New("罐底的起伏", "Unevenness of the bottom"), uncertainty.TypeA, basis, "mm")
	unevenness.Scatters(inner, uncertainty.OfRingMean(depths), 1/(1-grid.weight(rings)))
}
