package sphere

import (
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/sphere"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// leastLevel, in millimetres, is the height of the least volume that may be measured.
const leastLevel = 1000

// notes says how the table is used, and works one level through.
func notes(p layout.Print, n *layout.Notes, tank *sphere.Tank) {
	alpha, pressure := p.WallExpansion(tank.Expansion()), p.Show(tank.Data.WorkingPressure)
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页，表中高度从液位计标尺零点算起。"))
	n.Say("表值已计入罐内压力为 %s MPa 时的容量增大值，查表后不再另加压力修正值。", pressure)
	temperatureNote(n, tank, alpha)
	n.LeastVolume(tank.Table, leastLevel, layout.CubicMetres)
	n.Say(layout.CoverageNote)
	n.Say(layout.SafeHeightNote)
	n.Note(doc.Plain(p.Worded("球罐经过大修或出现严重变形后，应申请重新检定。")))
	if !p.Certified() {
		return
	}
	n.Part(layout.LookUpTitle)
	n.BetweenRows(layout.Metres, layout.CubicMetres)
	litres := n.WorkBetweenRows(tank.Table, capacity.Centimetre, layout.Metres, layout.CubicMetres)
	n.GoOn("再设 $t_y$ = %d ℃，$t_q$ = %d ℃，则 $t$ = %d ℃：",
		layout.ExampleLiquidC, layout.ExampleAirC, layout.ExampleWallC)
	n.Expanded(layout.CubicMetres.Figure(litres), litres, 2, alpha, layout.ExampleWallC, layout.CubicMetres)
}

func temperatureNote(n *layout.Notes, tank *sphere.Tank, alpha float64) {
	material := layout.DefaultMaterial
	if m := tank.Data.Material; m != nil {
		material = m.Name
	}
	n.Note(doc.Plain("容量表给出的是 20 ℃ 时的容量。本罐罐壁材料为"+material), doc.Rich("，罐壁温度为 $t$ 时，容量按下式换算："))
	n.Formula("V_t = V_B[1 + 2α(t − 20)]，t = (7t_y + t_q)/8")
	n.Symbols("V_t", "罐壁温度下的容量，m³", "V_B", "容量表示值，m³",
		"α", "罐壁的线膨胀系数，取 "+decimal.Exact(alpha)+" /℃", "t", "罐壁温度，℃",
		"t_y", "罐内液体温度，℃", "t_q", "罐外四周气温的平均值，℃")
	n.GoOn("查表之前，液位计的读数也须作温度修正：")
	n.Formula("h_t = h_20[1 + α_c(t_y − 20)]")
	n.Symbols("h_t", "用于查表的液位 $h$，mm", "h_20", "经长度修正的液位计示值，mm",
		"α_c", "液位计材料的线膨胀系数，按其说明书取值，碳钢为 "+layout.SteelTape+" /℃")
}
