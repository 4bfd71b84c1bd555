package vertical

import (
	"math"
	"slices"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/internal/suspect"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// judgeChecks is 7.3.1.
func judgeChecks(w working.Scope, c Checks) {
	c.Construction.Judge(w, "6.1", c.At.Key("construction"), text.New("罐体建造或铭牌", "The construction or the nameplate"))
	c.ReferenceHeight.Judge(w, "6.2", c.At.Key("reference_height"), text.New("参照高度的稳定性", "The steadiness of the reference height"))
	c.DipSlot.Judge(w, "6.3", c.At.Key("dip_slot"), text.New("计量口下尺槽", "The tape slot in the gauge hatch"))
	c.DipPlate.Judge(w, "6.4", c.At.Key("dip_plate"), text.New("计量板", "The dip plate"))
	c.Floor.Judge(w, "6.5", c.At.Key("floor"), text.New("罐底板的稳定性", "The steadiness of the bottom"))
	c.BaseCircle.Judge(w, "6.6", c.At.Key("base_circle"), text.New("基圆测量位置", "The path of the base circle"))
}

func fieldLimit(clause, zh, en string, bound float64, unit string) working.Limit {
	return working.Limit{Severity: working.Remeasure, Clause: clause, What: text.New(zh, en), Bound: bound, Unit: unit}
}

func magnitude(n field.Number) field.Number { return field.Number{N: math.Abs(n.N), From: n.From} }

// judgeWeather is 7.1.1.
func judgeWeather(w working.Scope, e engine.Environment) {
	w.AtMost(fieldLimit("7.1.1", "风力等级", "The wind force", 4, ""), e.WindForce)
	w.AtMost(fieldLimit("7.1.1", "相对湿度", "The relative humidity", 85, "%"), e.Humidity)
	if e.Precipitation {
		w.Remeasure("7.1.1", e.At.Key("precipitation"), text.New("不应在雨雪天气检定", "The work must not be done in rain or snow"))
	}
}

// judgeConditions is 7.1.2 and A.3.
func judgeConditions(w working.Scope, c Conditions) {
	w.AtLeast(fieldLimit("7.1.2.1", "水压试验的充装率", "The share filled in the water test", 80, "%"), c.WaterTestFill)
	w.AtLeast(fieldLimit("7.1.2.1", "水压试验的稳定时间", "The time held in the water test", 72, "h"), c.WaterTestHours)
	w.AtMost(fieldLimit("7.1.2.1", "气相与液相的温差", "The difference in temperature between vapour and liquid", 10, "℃"),
		magnitude(field.Number{N: c.VapourTemperature.N - c.LiquidTemperature.N, From: c.VapourTemperature.From}))
	w.AtMost(fieldLimit("7.1.2.2", "中断前后的气温差", "The change in air temperature over the break", 10, "℃"), magnitude(c.AirChange))
	w.AtMost(fieldLimit("7.1.2.2", "中断前后的液温差", "The change in liquid temperature over the break", 10, "℃"), magnitude(c.LiquidChange))
	w.Agree("A.3", text.New("垂准仪自校", "Plummet's self-check"), c.PlummetCheck, 1)
	if c.Deformation != "" {
		w.Note("7.1.2.3", c.At.Key("deformation"), text.New("记录了罐体变形：%s。请确认已增加测量点并附草图", "Deformation is recorded: %s. See that more points were measured and a sketch was made").With(c.Deformation))
	}
}

// judge holds the computed tank against section 5 and table 3.
func (t *Tank) judge(w working.Scope) {
	data := t.Data
	w.AtMost(working.Limit{Severity: working.Nonconforming, Clause: "5.3", What: text.New("罐体倾斜度", "The tilt"), Bound: 1, Unit: "°"}, t.Tilt.Angle)
	oval := working.Limit{Severity: working.Note, Clause: "5.2", What: text.New("罐体椭圆度", "The ovality"), Bound: 1, Unit: "%"}
	if t.Verification == engine.First {
		oval.Severity = working.Nonconforming // 5.2 binds new tanks only
		if data.Ovality == nil {
			w.Remeasure("7.2", data.At.Key("ovality"), text.New("首次检定必须测量椭圆度（表 3）", "A first verification needs the ovality (table 3)"))
		}
	}
	w.AtMost(oval, t.Ovality)
	judgeGrid(w, t.Bottom.Grid, &data.Bottom, data.NominalCapacity)
	t.judgeLiquid(w)
	t.Uncertainty = uncertaintyClass(w, t.Total)
	if t.Total.N <= 20_000 {
		w.Note("1", t.Total.From, text.New("总容量不大于 20 m³，不在本规程的适用范围内", "The capacity is not above 20 m³, which is outside the regulation's scope"))
	}
	if ratio := t.Total.N / 1000 / data.NominalCapacity.N; ratio < 0.7 || ratio > 1.4 {
		w.Note("4.3", data.NominalCapacity.From, text.New("算得的总容量 %s m³ 与标称容量相差悬殊；请核对", "The computed %s m³ is far from the nominal capacity; check the record").
			With(decimal.Fixed(t.Total.N/1000, 0)))
	}
}

func (t *Tank) judgeLiquid(w working.Scope) {
	level, bottom := t.Data.LiquidLevel, t.Data.Bottom
	filled := level.Max() > 0
	switch {
	case level.Max() > t.Top.N:
		w.Reject(level.At, text.New("液位高于罐顶（%s mm）", "the level is above the top of the tank, at %s mm").With(decimal.Short(t.Top.N, 0)))
	case filled && t.Verification == engine.First:
		w.Remeasure("7.1.2.1", level.At, text.New("首次检定应在排空后进行", "A first verification is done on the emptied tank"))
	case filled && !bottom.CarriedOver:
		w.Note("7.3.5", bottom.At.Key("carried_over"), text.New("带液测量；若罐底数据取自上周期，请注明，证书须载明使用限制",
			"The tank held liquid; if the bottom's data are last period's, say so, because the certificate must then restrict their use"))
	case !filled && bottom.CarriedOver:
		w.Remeasure("7.3.5", bottom.At.Key("carried_over"), text.New("只有带液测量时才可采用上周期的罐底数据", "Last period's bottom may be used only for a tank measured with liquid in it"))
	}
}

// uncertaintyClass is 5.1.
func uncertaintyClass(w working.Scope, total field.Number) field.Number {
	class := 0.1
	if total.N <= 100_000 {
		class = 0.3
	} else if total.N <= 700_000 {
		class = 0.2
	}
	return w.Step(working.Formula{
		Key: "uncertainty_class", Name: text.New("扩展不确定度（k=2）", "Expanded uncertainty (k = 2)"), Clause: "5.1", Expr: "U = U({V})", Informal: true, Unit: "%", Places: 1,
		Remark: text.New("100 m³ 及以下为 0.3 %，700 m³ 及以下为 0.2 %，更大的为 0.1 %。", "0.3 % up to 100 m³, 0.2 % up to 700 m³, and 0.1 % above."),
	}, class, total)
}

// suspectCourses notes a plate or a diameter that is out of line with the rest of the shell.
func suspectCourses(w working.Scope, record *ShellRecord, shell Shell) {
	const heightsDifferMM, wallsDifferMM, thicknessJumpMM, diameterJumpMM = 10, 1, 5, 60
	for i, c := range record.Courses {
		name := text.New("第 %d 圈板", "Course %d").With(i + 1)
		repeats := func(clause string, what text.Text, readings field.Readings, bound float64) {
			if readings.Spread() > bound {
				w.Note(clause, readings.At, text.New("%s的%s各次读数相差 %s mm；请核对原始记录", "%s: the readings of its %s differ by %s mm; check the field book").
					With(name, what, decimal.Short(readings.Spread(), 1)))
			}
		}
		repeats("7.3.4.1", text.New("板高", "height"), c.Height, heightsDifferMM)
		repeats("7.3.4.2", text.New("板厚", "thickness"), c.Thickness, wallsDifferMM)
		others := slices.Concat(shell.Courses[max(i-1, 0):i], shell.Courses[i+1:min(i+2, len(shell.Courses))])
		if len(others) == 0 {
			continue
		}
		around := Shell{Courses: others}
		walls, diameters := around.each(func(c Course) field.Number { return c.Thickness }), around.each(func(c Course) field.Number { return c.Diameter })
		wall := field.Number{N: shell.Courses[i].Thickness.N, From: c.Thickness.At}
		suspect.Outside(w, "7.3.4.2", wall, walls.Min(), walls.Max(), max(thicknessJumpMM, walls.Min()/3))
		if d := shell.Courses[i].Diameter; d.N < diameters.Min()-diameterJumpMM-2*walls.Max() || d.N > diameters.Max()+diameterJumpMM+2*walls.Max() {
			w.Note("7.3.2", d.From, text.New("%s的内直径 %s mm 与相邻圈板相差较大；请核对其读数", "%s: its inner diameter of %s mm is far from its neighbours'; check its readings").
				With(name, decimal.Fixed(d.N, 1)))
		}
	}
}
