package vertical

import (
	"fmt"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

func certificate(p layout.Print) (*doc.Document, error) {
	tank := tankOf(p.Result)
	d := p.Certificate(layout.Cover{NumberLabel: layout.TankNo, Model: decimal.Exact(tank.Data.NominalCapacity.N) + " m³"})
	if tank.Verification == engine.InUse {
		d.Sections = append(d.Sections, inspectionResults(p, tank))
		return d, nil
	}
	d.Sections = append(d.Sections, results(p, tank))
	switch t := (tables{p, tank}); {
	case !p.Certified(): // 7.6.2 gives a failed tank no table, as it must not be used for measuring
	case tank.Data.Layout == vertical.AppendixH:
		d.Sections = append(d.Sections, t.appendixH()...)
	default:
		d.Sections = append(d.Sections, t.appendixG()...)
	}
	return d, nil
}

// results is appendix F. Its formulas are the appendix's; the sentences are our own.
func results(p layout.Print, tank *vertical.Tank) doc.Section {
	var n layout.Notes
	n.Part("检定结果")
	n.Line(p.TotalCapacity(tank.Total, tank.Uncertainty))
	dead := layout.Thousandths(tank.Bottom.Dead.N)
	bottom := layout.Thousandths(tank.Bottom.Volume.N)
	n.Line(doc.Plain(fmt.Sprintf("罐死量：%s m³，罐底量：%s m³", dead, bottom)))
	shape := "倾斜度：" + p.Show(tank.Tilt.Angle) + "°"
	if tank.Ovality.Known() {
		shape += "，椭圆度：" + p.Show(tank.Ovality) + "%"
	}
	n.Line(doc.Plain(shape + "，参照高度：" + p.Show(tank.ReferenceHeight) + " mm"))
	n.Faults(p.Result)
	n.Part("说明")
	if !p.Certified() {
		n.Note(doc.Plain(layout.FailedTank + "，因此不附容量表。"))
		n.Note(doc.Plain("消除不合格项目之后，可重新申请检定。"))
		return n.Section()
	}
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页。"))
	n.Note(doc.Rich("静压力容量修正表按 4 ℃ 水的密度（1 g/cm³）编制。罐内为其他液体时，以表值乘以该液体的实际密度与 1 g/cm³ 之比，即得修正值 Δ$V_p$。"))
	temperatureNote(p, &n, tank)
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
	return n.Section()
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

// inspectionResults reports the two items that table 3 asks of an in-use inspection.
func inspectionResults(p layout.Print, tank *vertical.Tank) doc.Section {
	height := "参照高度：" + p.Show(tank.ReferenceHeight) + " mm"
	if previous := tank.Data.ReferenceHeight.Previous; previous.Known() {
		height += "（上周期为 " + p.Show(previous) + " mm）"
	}
	return p.InspectionResults(tank.Data.Checks.At, height)
}
