package vertical

import (
	"fmt"
	"math"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// scheme is how one appendix's tables are read.
type scheme struct {
	// main names the table whose rows are a step apart, and fine the tables of what lies between them.
	main, fine      string
	step            int
	levels, volumes layout.Unit
}

func (t tables) scheme() scheme {
	if t.tank.Data.Layout == vertical.AppendixH {
		return scheme{centimetreTitle, millimetreTitle, capacity.Centimetre, layout.Metres, layout.Kilolitres}
	}
	return scheme{decimetreTitle, fractionTitle, layout.Decimetre, layout.Decimetres, layout.Litres}
}

// lookUp is the page that says how a level is looked up, and works one through.
func (t tables) lookUp() doc.Section {
	var n layout.Notes
	t.lookUpRule(&n)
	t.workedLookUp(&n)
	return n.LookUpSection()
}

func (t tables) lookUpRule(n *layout.Notes) {
	s := t.scheme()
	n.Part("查表方法")
	n.Say("液位 $h$ 从下计量基准点（零点）量起，经修正后修约到 1 mm；测空高时，$h$ 等于参照高度减去空高。"+
		"$h$ 高于 %d mm 时不得查表，也不得外推。", t.top())
	if roof := t.tank.Roof; roof != nil {
		n.GoOn("$h$ 在 %.0f mm～%.0f mm 之间（含两端）时浮顶正在起浮，不得用于计量。", roof.From.N, roof.To.N)
	}
	if t.tank.Data.Bottom.CarriedOver {
		n.GoOn("罐底数据沿用上周期，$h$ 低于 %d mm 时不得用于计量。", t.bottomTop())
	}
	var bottomGrid, pressureGrid string
	if s.step == layout.Decimetre {
		bottomGrid = "（左列是整厘米数，表头是余下的毫米数）"
		pressureGrid = "（左列是整米数，表头是余下的分米数；最高液位的表值见该页下方）"
	}
	n.Say("$h$ 不高于 %d mm 时，直接查%s%s，即得 $V_B$。", t.bottomTop(), bottomTitle, bottomGrid)
	n.Say("$h$ 高于 %d mm 时，按以下三步查得 $V_B$。表值已含底量和死量，不得再加。", t.bottomTop())
	n.GoOn("a) 在%s中找出不高于 $h$ 的最近一行，作为起算行，其容量为 $V_1$。"+
		"焊缝、附件等起止点处的行即使不是整%s，也同样用作起算行，不得跳过。", s.main, s.stepName())
	fine := "c) 在" + s.fine + "中找出起点不高于 $h$、止点高于 $h$ 的一栏，"
	if s.step == layout.Decimetre {
		n.GoOn("b) 求出 $h$ 高出起算行多少，分成整厘米数和余下的毫米数。")
		n.GoOn("%s按厘米数查得容量 $V_2$，按毫米数查得容量 $V_3$；厘米数或毫米数为 0 时，该项取 0。单位均为 L。", fine)
		n.Formula("V_B = V_1 + V_2 + V_3")
	} else {
		n.GoOn("b) 求出 $h$ 高出起算行的毫米数。")
		n.GoOn("%s按毫米数查得容量 $V_2$；毫米数为 0 时取 0。单位均为 kL。", fine)
		n.Formula("V_B = V_1 + V_2")
	}
	n.Say("查%s%s，在 $h$ 上下相邻的两个高度之间线性内插，再按密度换算：", pressureTitle, pressureGrid)
	n.Formula("ΔV_水 = ΔV_1 + (ΔV_2 − ΔV_1)(h − h_1)/(h_2 − h_1)，ΔV_p = ΔV_水 × ρ/ρ_水")
	n.Symbols("ΔV_水", "装水时的静压力修正值，"+s.volumes.Name, "h_1$、$h_2", "下、上两个高度，mm",
		"ΔV_1$、$ΔV_2", "这两个高度的表值，"+s.volumes.Name, "ρ", "罐内液体的实际密度，g/cm³", "ρ_水", "水的密度，取 1 g/cm³")
	n.Say("由容量表示值 $V_B$ 和静压力修正值 Δ$V_p$，按“说明”中的公式算出罐壁温度下的容量 $V_t$；其余符号也见“说明”。%s",
		layout.Rounding(s.volumes))
}

func (s scheme) stepName() string {
	if s.step == layout.Decimetre {
		return "分米"
	}
	return "厘米"
}

// dip is a level, with the segment that it lies in and the row of the main table that it is counted from.
type dip struct {
	level, row int
	segment    vertical.Segment
}

// exampleDip chooses a level that may be gauged, just above the odd row that it would cost most to pass over.
// It returns false if no level above the bottom may be gauged.
func (t tables) exampleDip(step int) (chosen dip, found bool) {
	rise, worst := 3, -1.0
	if step > capacity.Centimetre {
		rise = 23
	}
	for _, s := range t.tank.Segments {
		whole := s.From - s.From%step
		d := dip{min(s.From+rise, whole+step-1, s.To-1), s.From, s}
		if d.level == d.row || inZone(t.tank, float64(d.level)) {
			continue
		}
		cost := 0.0
		if whole >= t.bottomTop() {
			cost = math.Abs(t.litres(whole) + float64(s.Entry(d.level-whole)) - t.litres(d.level))
		}
		if cost >= worst {
			chosen, worst, found = d, cost, true
		}
	}
	return chosen, found
}

// The liquid of the worked look-up, in g/cm³ as it is and at 20 ℃.
const exampleDensity, exampleDensity20 = 0.85, 0.857

// workedLookUp follows the rule through at one level, from the figures as they are printed.
func (t tables) workedLookUp(n *layout.Notes) {
	s := t.scheme()
	d, found := t.exampleDip(s.step)
	if !found {
		return
	}
	n.Part("查表示例")
	n.Say("设液位 $h$ = %d mm，液体密度 $ρ$ = %.4f g/cm³，$t_r$ = %d ℃，$t_q$ = %d ℃。",
		d.level, exampleDensity, layout.ExampleLiquidC, layout.ExampleAirC)
	litres := t.workTable(n, s, d)
	gain := t.workPressure(n, s, float64(d.level))
	sum := fmt.Sprintf("(%s + %s)", s.volumes.Figure(litres), s.volumes.Figure(gain))
	n.Say("如为非保温罐，$t$ = (7 × %d + %d)/8 = %d ℃：", layout.ExampleLiquidC, layout.ExampleAirC, layout.ExampleWallC)
	n.Expanded(sum, litres+gain, 2, t.expansion(), layout.ExampleWallC, s.volumes)
	n.GoOn("如为保温罐，$t$ = %d ℃：", layout.ExampleLiquidC)
	n.Expanded(sum, litres+gain, 3, t.expansion(), layout.ExampleLiquidC, s.volumes)
	if roof := t.tank.Roof; roof != nil && float64(d.level) > roof.To.N {
		mass := decimal.Round(roof.Mass.N, 0)
		n.Say("浮顶已起浮。设 $ρ_20$ = %.4f g/cm³，把 $V_t$ 换算为标准体积后，还应减去：", exampleDensity20)
		n.Worked("V_浮", fmt.Sprintf("%.0f/(%.4f − %v) = %s",
			mass, exampleDensity20, airBuoyancy, layout.Litres.Show(mass/(exampleDensity20-airBuoyancy))))
	}
}

func (t tables) workTable(n *layout.Notes, s scheme, d dip) float64 {
	level := func(mm int) string { return s.levels.Show(float64(mm)) }
	base, rise := decimal.Round(t.litres(d.row), 0), d.level-d.row
	trap := ""
	if whole := d.row - d.row%s.step; whole != d.row && whole >= t.bottomTop() {
		trap = "，而不是 " + level(whole)
	}
	n.Say("起算行是 %s%s，$V_1$ = %s。$h$ 高出起算行 %d mm。", level(d.row), trap, s.volumes.Show(base), rise)
	cm, mm := rise/capacity.Centimetre, rise%capacity.Centimetre
	centimetres, millimetres := float64(d.segment.Entry(rise-mm)), float64(d.segment.Entry(mm))
	span, v := level(d.segment.From)+"～"+level(d.segment.To), s.volumes.Figure
	litres := base + centimetres + millimetres
	if s.step == layout.Decimetre {
		n.GoOn("在 %s 一栏，按 %d cm 查得 $V_2$ = %s L，按 %d mm 查得 $V_3$ = %s L：", span, cm, v(centimetres), mm, v(millimetres))
		n.Worked("V_B", v(base)+" + "+v(centimetres)+" + "+v(millimetres)+" = "+s.volumes.Show(litres))
	} else {
		n.GoOn("在 %s 一栏，按 %d mm 查得 $V_2$ = %s：", span, mm, s.volumes.Show(millimetres))
		n.Worked("V_B", v(base)+" + "+v(millimetres)+" = "+s.volumes.Show(litres))
	}
	return litres
}

func (t tables) workPressure(n *layout.Notes, s scheme, level float64) float64 {
	lower, upper := layout.RowsAround(capacity.New(0, t.tank.Top.N, t.tank.PressureGain), layout.Decimetre, level)
	n.Say("%s中，%.0f mm 处为 %s，%.0f mm 处为 %s：", pressureTitle,
		lower.Level, s.volumes.Show(lower.Volume), upper.Level, s.volumes.Show(upper.Volume))
	working, forWater := layout.Interpolation(lower, upper, level, layout.Millimetres, s.volumes)
	n.Worked("ΔV_水", working)
	gain := decimal.Round(forWater*exampleDensity, 0)
	n.Worked("ΔV_p", fmt.Sprintf("%s × %.4f/1 = %s", s.volumes.Figure(forWater), exampleDensity, s.volumes.Show(gain)))
	return gain
}
