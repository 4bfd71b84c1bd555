package sphere

import (
	"math"
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/internal/suspect"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Spans is the equator's measurement by hand-held laser: the upper half of appendix H.
type Spans struct {
	// Means are those of each direction's readings, and Corrected those with the laser's correction.
	Means, Corrected field.Numbers
	// Mean is (5), before any correction for temperature.
	Mean field.Number
}

// spanEquator is 7.3.2.1 (2) ①.
func (t *Tank) spanEquator(w working.Scope) field.Number {
	w = equatorScope(w)
	s, record, correction := &Spans{}, t.Data.EquatorDiameters, t.Data.Correction
	t.Spans = s
	for i, row := range record.Rows {
		rw := w.In(strconv.Itoa(i+1), text.New("方向 %d", "Direction %d").With(i+1)).Beside(row.At)
		rw.Agree("7.3.2.1", rw.Title(text.New("内直径", "Diameter")), field.Readings(row), repeatsAgreeMM)
		mean := rw.Mean(working.Formula{
			Key: "mean", Name: text.New("读数平均值", "Mean reading"),
			Clause: "7.3.2.1", Expr: "d_0 = mean{d}", Unit: "mm", Places: 1, Rounded: true, Shown: true,
		}, row)
		s.Means = append(s.Means, mean)
		corrected := working.Formula{
			Key: "corrected", Name: text.New("修正后的内直径", "Corrected diameter"),
			Clause: "7.3.2.1", Expr: "d_Hi = {d_0} + {ΔL}", Unit: "mm", Places: 1, Rounded: true, Shown: true,
		}
		s.Corrected = append(s.Corrected, rw.Record(corrected, mean.N+correction.N, in{"d_0": mean, "ΔL": correction}))
	}
	if len(record.Rows) == 1 {
		severity := working.Remeasure
		if len(record.Rows[0].Numbers) == 1 {
			severity = working.Note // a bare number is a result already taken in the field
		}
		w.Find(severity, "7.3.2.1", record.At, text.New(
			"赤道内直径应在互相垂直的两个方向上测量，记录中只有一个",
			"The equator is measured in two directions at right angles, and the record has one",
		))
	}
	s.Mean = w.Mean(working.Formula{
		Key: "measured", Name: equatorAsMeasured,
		Clause: "7.3.2.1", Number: "5", Expr: "d_H′ = mean{d_Hi}", Unit: "mm", Places: 1, Rounded: true,
	}, s.Corrected)
	return t.at20(w, working.Formula{
		Key: "at_20", Name: equatorAt20Name,
		Clause: "7.3.2.1", Expr: "d_H", Unit: "mm", Places: 1, Rounded: true,
	}, s.Mean, byRangefinder)
}

// PlumbRecord is the vertical diameter's measurement from inside.
type PlumbRecord struct {
	Height     field.Readings `key:"height_mm" label:"垂直高度|Vertical height" aka:"HM|竖向内直径|竖直内直径|垂直内直径|竖向直径|竖向高度|竖向内高|垂直内高|罐内垂直高度" range:"1000..50000"`
	OffCentre  field.Readings `key:"off_centre_mm" label:"上极板中心至 M 点水平距离|Distance from the top plate's centre" aka:"LM|测高点偏离中心|偏离中心距离|偏心距|偏离极板中心距离" range:"0..10000" default:"0" count:"1" hint:"在极板中心测量时不填|Leave out if the height was taken at the centre"`
	Correction field.Number   `key:"correction_mm" label:"尺长修正值|Instrument's correction" aka:"ΔL|修正值|测深钢卷尺修正值|测距仪修正值" range:"-500..500" default:"0"`
	By         Rule           `key:"measured_by,stays" label:"量具|Measured by" default:"laser"`
}

// Plumb is a PlumbRecord, reduced: the lower half of appendix H.
type Plumb struct {
	// Diameter is (6), before any correction for temperature.
	Height, OffCentre, Diameter field.Number
}

// plumb is 7.3.2.1 (2) ②.
func (t *Tank) plumb(w working.Scope) field.Number {
	w = verticalScope(w)
	r := t.Data.Vertical
	suspect.Alike(w, "7.3.2.1", r.Height, repeatsAgreeMM)
	suspect.Alike(w, "7.3.2.1", r.OffCentre, asideAgreeMM)
	p := &Plumb{}
	p.Height = averaged(w, working.Formula{
		Key: "height", Name: text.New("垂直高度平均值", "Mean vertical height"),
		Clause: "7.3.2.1", Expr: "H_M = mean{H}", Unit: "mm", Places: 1, Rounded: true,
	}, r.Height)
	p.OffCentre = averaged(w, working.Formula{
		Key: "off_centre", Name: text.New("偏离中心的平均距离", "Mean distance from the centre"),
		Clause: "7.3.2.1", Expr: "L_M = mean{L}", Unit: "mm", Places: 1, Rounded: true,
	}, r.OffCentre)
	t.Plumb = p
	if r.By == byTape {
		doubtTapeCorrection(w, r.Correction, p.Height)
	}
	p.Diameter = w.Record(working.Formula{
		Key: "measured", Name: verticalAsMeasured,
		Clause: "7.3.2.1", Number: "6", Expr: "d_V′ = √(({H_M} + {ΔL})² + 4×{L_M}²)",
		Unit: "mm", Places: 1, Rounded: true,
	}, math.Hypot(p.Height.N+r.Correction.N, 2*p.OffCentre.N),
		in{"H_M": p.Height, "ΔL": r.Correction, "L_M": p.OffCentre})
	return t.at20(w, working.Formula{
		Key: "at_20", Name: text.New("20 ℃ 时的竖向内直径", "Vertical diameter at 20 ℃"),
		Clause: "7.3.2.1", Expr: "d_V", Unit: "mm", Places: 1, Rounded: true,
	}, p.Diameter, r.By)
}
