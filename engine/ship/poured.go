package ship

import (
	"sort"
	"strconv"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/ship/internal/spline"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// widestRiseMM is the greatest spacing of 7.4.3.1 g.
const widestRiseMM = 500

// Fill is one pouring, reduced to 20 ℃.
type Fill struct {
	At field.Ref
	// Rise is unknown for the first fill.
	Level, Rise, measureC, tankC field.Number
	// Volume is (8), and Total is (9).
	Volume, Total field.Number
}

// pour is 7.5.1.
func (t *Tank) pour(w working.Scope) {
	var levels, totals field.Numbers
	for i, record := range t.Record.Fills {
		fw := w.In("fill."+strconv.Itoa(i+1), text.New("第 %d 次注液", "Fill %d").With(i+1)).Beside(record.At)
		fill := t.fill(fw, record)
		t.Fills = append(t.Fills, fill)
		levels = append(levels, fill.Level)
		totals = append(totals, fill.Total)
	}
	if len(t.Fills) == 1 {
		w.Reject(t.Record.At.Key("fills"), text.New("至少要有两次注液才能编制容量表", "a table needs at least two fills"))
	}
	if len(t.Fills) < 2 || !levels.Known() || !totals.Known() || !t.Gauge.Height.Known() {
		return
	}
	first, last := t.Fills[0], t.Fills[len(t.Fills)-1]
	t.Top, t.unrounded = last.Level, last.Total.N
	t.Total = w.Record(working.Formula{
		Key: "total", Name: text.New("液舱容量", "Capacity"),
		Clause: "4.3.1", Number: "1", Expr: "V = {V_n}", Unit: "L", Rounded: true,
	}, last.Total.N, in{"V_n": last.Total})
	if first.Level.N == 0 {
		t.Bottom = w.Record(working.Formula{
			Key: "bottom", Name: text.New("舱底量", "Bottom volume"),
			Clause: "7.4.2.2", Expr: "V_0 = {V_1}", Unit: "L",
		}, first.Total.N, in{"V_1": first.Total})
	} else {
		w.Note("7.6.1", t.Record.Fills[0].Level.At, text.New(
			"%s：第一次注液的液位是 %s mm，容量表从这里开始，没有舱底量",
			"%s: the first fill stands at %s mm, so the table starts there and has no bottom volume",
		).With(t.title(), decimal.Short(first.Level.N, 1)))
	}
	curve := pouredCurve{levels.Floats(), spline.Uniform(levels.Floats()), spline.Uniform(totals.Floats())}
	t.judgeCurve(w, curve)
	t.doubtFills(w)
	t.poured = capacity.New(first.Level.N, last.Level.N, curve.volumeAt)
}

func (t *Tank) fill(w working.Scope, r FillRecord) Fill {
	temperature := func(key string, name text.Text, readings field.Readings) field.Number {
		return combined(w, working.Formula{
			Key: key, Name: name,
			Clause: "7.4.3.1", Expr: "t = mean{t_k}", Unit: "℃", Places: 2,
		}, readings)
	}
	w.Agree("7.4.3.1", w.Title(text.New("液位高度", "Level")), r.Level, repeatMM)
	f := Fill{At: r.At, Rise: field.Unknown()}
	f.Level = combined(w, working.Formula{
		Key: "level", Name: text.New("液位高度", "Level"),
		Clause: "7.4.3.1", Expr: "h = mean{h_k}", Unit: "mm", Places: 1,
	}, r.Level)
	f.measureC = temperature("measure_c", text.New("量器内温度", "Temperature in the measure"), r.MeasureC)
	f.tankC = temperature("tank_c", text.New("舱内温度", "Temperature in the tank"), r.TankC)
	if r.TapeCorrection.N != 0 {
		f.Level = w.Record(working.Formula{
			Key: "corrected_level", Name: text.New("修正后的液位", "Level, corrected"),
			Clause: "7.1.4", Expr: "h = {h′} + {ΔL_2}", Unit: "mm", Places: 1, Shown: true,
		}, f.Level.N+r.TapeCorrection.N, in{"h′": f.Level, "ΔL_2": r.TapeCorrection})
	}
	measure, tank, liquid := t.Record.MeasureExpansion, t.Record.TankExpansion, t.Record.LiquidExpansion
	t1, t2 := f.measureC, f.tankC
	f.Volume = w.Record(working.Formula{
		Key: "volume", Name: text.New("20 ℃ 容量", "Volume at 20 ℃"),
		Clause: "7.5.1.1", Number: "8",
		Expr: "V_20 = {V_B}×(1 + {β_1}×({t_1} − 20) + {β_2}×(20 − {t_2}) + {β_w}×({t_2} − {t_1}))",
		Unit: "L", Places: 2, Shown: true,
	}, r.Poured.N*(1+measure.N*(t1.N-20)+tank.N*(20-t2.N)+liquid.N*(t2.N-t1.N)),
		in{"V_B": r.Poured, "β_1": measure, "t_1": t1, "β_2": tank, "t_2": t2, "β_w": liquid})
	before := Fill{Level: field.Unknown(), Total: field.Constant(0)}
	if len(t.Fills) > 0 {
		before = t.Fills[len(t.Fills)-1]
	}
	f.Total = w.Record(working.Formula{
		Key: "total", Name: text.New("累计容量", "Running total"),
		Clause: "7.5.1.2", Number: "9", Expr: "V_h = {V_h′} + {V_20}", Unit: "L", Places: 2, Shown: true,
	}, before.Total.N+f.Volume.N, in{"V_h′": before.Total, "V_20": f.Volume})
	switch {
	case f.Level.N <= before.Level.N:
		f.Level = w.Reject(r.Level.At, text.New(
			"液位必须高于上一次注液的 %s mm；请核对读数和次序",
			"the level must be above the last fill's, at %s mm; check the reading and the order",
		).With(decimal.Short(before.Level.N, 1)))
	case f.Level.N < 0:
		f.Level = w.Reject(r.TapeCorrection.From,
			text.New("修正后的液位低于零点；请核对修正值", "the corrected level is under the zero; check the correction"))
	case f.Level.N > t.Gauge.Height.N:
		f.Level = w.Reject(r.Level.At, text.New(
			"液位高于基准高度（%s mm）；请核对两者",
			"the level is above the reference height of %s mm; check both",
		).With(decimal.Short(t.Gauge.Height.N, 0)))
	case r.Poured.N == 0 && len(t.Fills) > 0:
		f.Total = w.Reject(r.Poured.From,
			text.New("没有注入液体，液位不会上升；请填写注入容量", "the level cannot rise with nothing poured; give the volume"))
	}
	f.Rise = w.Record(working.Formula{
		Key: "rise", Name: text.New("高差", "Rise"),
		Clause: "7.4.3.1", Number: "6", Expr: "Δh = {h} − {h′}", Unit: "mm", Places: 1, Shown: true,
	}, f.Level.N-before.Level.N, in{"h": f.Level, "h′": before.Level})
	rise := require.OfWork("7.4.3.1", w.Title(text.New("与上一测量点的间距", "The rise from the last fill")), widestRiseMM, "mm")
	w.AtMost(rise, f.Rise)
	return f
}

// pouredCurve is appendix B: the level and the volume, each splined against the number of the fill.
type pouredCurve struct {
	levels        []float64
	level, volume spline.Cubic
}

// volumeAt solves the level's spline for its parameter, because the levels are not evenly spaced.
func (c pouredCurve) volumeAt(level float64) float64 {
	next := sort.SearchFloat64s(c.levels, level)
	if c.levels[next] == level {
		return c.volume.At(float64(next))
	}
	low, high := float64(next-1), float64(next)
	const resolution = 1e-12 // of one fill, far below a litre
	for high-low > resolution {
		if middle := (low + high) / 2; c.level.At(middle) < level {
			low = middle
		} else {
			high = middle
		}
	}
	return c.volume.At(high)
}

// judgeCurve finds where the spline turns back.
func (t *Tank) judgeCurve(w working.Scope, c pouredCurve) {
	for i := 1; i < len(t.Fills); i++ {
		if c.level.LeastSlope(i-1) < 0 || c.volume.LeastSlope(i-1) < 0 {
			w.Remeasure("7.5.1.3", t.Fills[i].At, text.New(
				"%s：样条曲线在第 %d 次与第 %d 次注液之间折回，这一段的容量不可用；请使测量点分布均匀",
				"%s: the spline turns back between fills %d and %d, so its volumes there are unusable; "+
					"space the fills more evenly",
			).With(t.title(), i, i+1))
		}
	}
}

// Controls returns the control points of (B.2) for a poured tank, each as a level and a volume.
func (t *Tank) Controls() [][2]float64 {
	if t.poured == nil {
		return nil
	}
	var levels, totals []float64
	for _, f := range t.Fills {
		levels = append(levels, f.Level.N)
		totals = append(totals, f.Total.N)
	}
	levels, totals = spline.Uniform(levels).Controls(), spline.Uniform(totals).Controls()
	controls := make([][2]float64, len(levels))
	for i := range controls {
		controls[i] = [2]float64{levels[i], totals[i]}
	}
	return controls
}
