package vertical

import (
	"fmt"

	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// notes says how the tables are used.
func (t tables) notes(n *layout.Notes) {
	p, tank := t.Print, t.tank
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页。"))
	n.Note(doc.Rich("静压力容量修正表按 4 ℃ 水的密度（1 g/cm³）编制。罐内为其他液体时，以表值乘以该液体的实际密度与 1 g/cm³ 之比，即得修正值 Δ$V_p$。"))
	temperatureNote(p, n, tank)
	if roof := tank.Roof; roof != nil {
		n.Note(doc.Plain(fmt.Sprintf("液位在 %s m～%s m 之间时浮顶正在起浮，这一区间的表值不得用于计量；表中已加底纹并标以“%c”。",
			layout.Thousandths(roof.From.N), layout.Thousandths(roof.To.N), zoneMark)))
		n.Note(doc.Rich(fmt.Sprintf("浮顶质量 $M$ = %s kg，容量表未扣除浮顶排开的体积。液位高于 %s m 时："+
			"按体积结算，从标准体积中减去 $V_浮 = M/(ρ_20 − 0.0011)$；按表观质量结算，从表观质量中减去 $M$。",
			p.Show(roof.Mass), layout.Thousandths(roof.To.N))))
	}
	if bottom := tank.Data.Bottom; bottom.CarriedOver {
		n.Note(doc.Plain(fmt.Sprintf("本次为带液测量，罐底数据沿用上周期证书（编号 %s）。罐底最高点（液位 %s m）以下不得作为计量容积使用。",
			bottom.PreviousCertificate, layout.Thousandths(tank.Bottom.Top.N))))
	}
	n.Note(doc.Plain("最小测量容量取 2 m 液高在容量表上对应的容量。"))
	n.Note(doc.Plain(layout.SafeHeightNote))
	n.Note(doc.Plain("罐体经过大修或出现严重变形后，应申请后续检定，必要时按首次检定的要求进行。"))
}

func temperatureNote(p layout.Print, n *layout.Notes, tank *vertical.Tank) {
	material := layout.DefaultMaterial
	if m := tank.Data.Shell.Material; m != nil {
		material = m.Name
	}
	n.Note(doc.Rich("容量表给出的是 20 ℃ 时的容量。罐壁温度为 $t$ 时，容量按下列公式换算。"))
	n.Line(doc.Plain("非保温罐："))
	n.Formula("V_t = (V_B + ΔV_p)[1 + 2α(t − 20)]，t = (7t_r + t_q)/8")
	n.Line(doc.Plain("此时量油尺的读数也须作温度修正："))
	n.Formula("h_t = h_0[1 + α_R(t_r − 20)]")
	n.Line(doc.Plain("保温罐："))
	n.Formula("V_t = (V_B + ΔV_p)[1 + 3α(t − 20)]，t = t_r")
	n.Line(doc.Rich("式中，$V_B$ 为容量表示值；$α$ 为罐壁的线膨胀系数，本罐（"), doc.Plain(material),
		doc.Rich("）取 "+p.WallExpansion(tank.Expansion())+" /℃；"+
			"$t_r$ 为罐内液体温度，$t_q$ 为罐外四周气温的平均值，单位均为 ℃；"+
			"$h_0$ 为量油尺的读数，$α_R$ 为量油尺的线膨胀系数。"))
}
