package vertical

import (
	"fmt"

	"tankcert/engine/decimal"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// airBuoyancy, in g/cm³, is what appendix F takes from a density to weigh the roof's displacement in air.
const airBuoyancy = 0.0011

// leastLevel, in millimetres, is the height of the least volume that may be measured (3.6).
const leastLevel = 2000

// notes says how the tables are used.
func (t tables) notes(n *layout.Notes) {
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页，须按其前的“"+layout.LookUpTitle+"”查用。"))
	n.Say("静压力容量修正表按 4 ℃ 水的密度（1 g/cm³）编制。罐内为其他液体时，以表值乘以该液体的实际密度与 1 g/cm³ 之比，即得修正值 Δ$V_p$。")
	t.temperatureNote(n)
	if t.tank.Roof != nil {
		t.roofNotes(n)
	}
	if bottom := t.tank.Data.Bottom; bottom.CarriedOver {
		n.Note(doc.Plain(fmt.Sprintf("本次为带液测量，罐底数据沿用上周期证书（编号 %s）。罐底最高点（液位 %s）以下不得作为计量容积使用。",
			bottom.PreviousCertificate, layout.Metres.Show(t.tank.Bottom.Top.N))))
	}
	n.LeastVolume(t.tank.Table, leastLevel, t.scheme().volumes)
	n.Say(layout.CoverageNote)
	n.Say(layout.SafeHeightNote)
	if t.Calibration() {
		n.Say("罐体经过大修或出现严重变形后，应重新校准。")
	} else {
		n.Say("罐体经过大修或出现严重变形后，应申请后续检定，必要时按首次检定的要求进行。")
	}
}

func (t tables) expansion() float64 { return t.WallExpansion(t.tank.Expansion()) }

func (t tables) temperatureNote(n *layout.Notes) {
	material, volume := layout.DefaultMaterial, t.scheme().volumes.Name
	if m := t.tank.Data.Shell.Material; m != nil {
		material = m.Name
	}
	n.Note(doc.Plain("容量表给出的是 20 ℃ 时的容量。本罐罐壁材料为"+material), doc.Rich("，罐壁温度为 $t$ 时，容量按下列公式换算。"))
	n.GoOn("非保温罐：")
	n.Formula("V_t = (V_B + ΔV_p)[1 + 2α(t − 20)]，t = (7t_r + t_q)/8")
	n.GoOn("此时，量油尺的读数在查表之前也须作温度修正：")
	n.Formula("h_t = h_0[1 + α_R(t_r − 20)]")
	n.GoOn("保温罐：")
	n.Formula("V_t = (V_B + ΔV_p)[1 + 3α(t − 20)]，t = t_r")
	n.Symbols("V_t", "罐壁温度下的容量，"+volume, "V_B", "容量表示值，"+volume, "ΔV_p", "静压力修正值，"+volume,
		"α", "罐壁的线膨胀系数，取 "+decimal.Exact(t.expansion())+" /℃", "t", "罐壁温度，℃",
		"t_r", "罐内液体温度，℃", "t_q", "罐外四周气温的平均值，℃",
		"h_t", "经温度修正的液位，mm", "h_0", "经尺长修正的量油尺读数，mm",
		"α_R", "量油尺的线膨胀系数，碳钢尺取 "+layout.SteelTape+" /℃")
}

func (t tables) roofNotes(n *layout.Notes) {
	roof := t.tank.Roof
	from, to := layout.Metres.Show(roof.From.N), layout.Metres.Show(roof.To.N)
	n.Say("液位在 %s～%s 之间（含两端）时浮顶正在起浮，不得用于计量；只供这些液位使用的表值已加底纹并标以“%c”。"+
		"%[2]s 一行是其上液位的起算行，不加标记。", from, to, zoneMark)
	n.Say("浮顶质量 $M$ = %s kg，容量表未扣除浮顶排开的体积。液位低于 %s 时不作扣除。液位高于 %s 时，"+
		"按表观质量结算的，从表观质量中减去 $M$；按体积结算的，从标准体积中减去 $V_浮$：", t.Show(roof.Mass), from, to)
	n.Formula(fmt.Sprintf("V_浮 = M/(ρ_20 − %v)", airBuoyancy))
	n.Symbols("V_浮", "浮顶排开的体积，L", "ρ_20", "液体在 20 ℃ 时的密度，g/cm³（"+fmt.Sprint(airBuoyancy)+" 是空气浮力修正值，单位相同）")
}
