package sphere

import (
	"fmt"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/sphere"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// certificate is 7.4, which gives a tank that fails its table too, though it must not be used for measuring.
func certificate(p layout.Print) (*doc.Document, error) {
	tank := tankOf(p.Result)
	d := p.Certificate(layout.Cover{NumberLabel: text.New("球罐编号", "Sphere no."), Model: nominal(tank)})
	if tank.Verification == engine.InUse {
		d.Sections = append(d.Sections, inspectionResults(p, tank))
	} else {
		d.Sections = append(d.Sections, appendixI(p, tank), appendixJ(p, tank))
	}
	return d, nil
}

func nominal(tank *sphere.Tank) string {
	if volume := tank.Data.NominalCapacity; volume.Known() {
		return decimal.Exact(volume.N) + " m³"
	}
	return ""
}

// gaugeInWords gives Δh with its sense, since a bare sign is easily misread.
func gaugeInWords(p layout.Print, offset field.Number) string {
	sense := "二者等高"
	if offset.N > 0 {
		sense = "标尺零点低于罐底"
	} else if offset.N < 0 {
		sense = "标尺零点高于罐底"
	}
	return fmt.Sprintf("液位计标尺零点至罐底零点高差：%s mm（%s）", p.Show(offset), sense)
}

// appendixI is the results page. Its items and formulas are the appendix's; the sentences are our own.
func appendixI(p layout.Print, tank *sphere.Tank) doc.Section {
	var n layout.Notes
	n.Part("检定结果")
	n.Line(p.TotalCapacity(tank.Total, tank.Uncertainty))
	diameters := fmt.Sprintf("空罐赤道内直径：%s mm，空罐竖向内直径：%s mm", p.Show(tank.Empty.Equator), p.Show(tank.Empty.Vertical))
	n.Line(doc.Plain(diameters))
	n.Line(doc.Plain(gaugeInWords(p, tank.Gauge.Offset)))
	n.Line(doc.Plain("直径测量方法：" + field.LabelOf(tank.Data.Method).ZH))
	n.Faults(p.Result)
	n.Part("说明")
	if !p.Certified() {
		n.Note(doc.Plain(layout.FailedTank + "；所附容量表不得用于计量。"))
	}
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页，表中高度从液位计标尺零点算起。"))
	n.Note(doc.Plain(fmt.Sprintf("表值已计入罐内压力为 %s MPa 时的容量增大值。", p.Show(tank.Data.WorkingPressure))))
	temperatureNote(p, &n, tank)
	n.Note(doc.Plain("最小测量容量取 1 m 液高在容量表上对应的容量。"))
	n.Note(doc.Plain(layout.SafeHeightNote))
	n.Note(doc.Plain("球罐经过大修或出现严重变形后，应申请重新检定。"))
	return n.Section()
}

func temperatureNote(p layout.Print, n *layout.Notes, tank *sphere.Tank) {
	material := layout.DefaultMaterial
	if m := tank.Data.Material; m != nil {
		material = m.Name
	}
	n.Note(doc.Rich("容量表给出的是 20 ℃ 时的容量。罐壁温度为 $t$ 时，容量按下式换算："))
	n.Formula("V_t = V_B[1 + 2α(t − 20)]，t = (7t_y + t_q)/8")
	n.Line(doc.Rich("式中，$V_B$ 为容量表示值，单位 m³；$α$ 为罐壁的线膨胀系数，本罐（"), doc.Plain(material),
		doc.Rich("）取 "+p.WallExpansion(tank.Expansion())+" /℃；$t_y$ 为罐内液体温度，$t_q$ 为罐外四周气温的平均值，单位均为 ℃。"))
	n.Line(doc.Plain("液位计的读数也须作温度修正："))
	n.Formula("h_t = h_20[1 + α_c(t_y − 20)]")
	n.Line(doc.Rich("式中，$h_20$ 为经长度修正的液位计示值，$h_t$ 为再经温度修正的液位，单位均为 mm；$α_c$ 为液位计材料的线膨胀系数。"))
}

// inspectionResults reports the two items that table 3 asks of an in-use inspection.
func inspectionResults(p layout.Print, tank *sphere.Tank) doc.Section {
	measured := []string{gaugeInWords(p, tank.Gauge.Offset)}
	if previous := tank.Data.Gauge.Previous; previous.Known() {
		measured = append(measured, "上周期的高差："+p.Show(previous)+" mm")
	}
	return p.InspectionResults(tank.Data.Checks.At, measured...)
}

// appendixJ is the table at 1 cm. Every column begins at a whole decimetre, so that a level is found at a glance.
func appendixJ(p layout.Print, tank *sphere.Tank) doc.Section {
	const title = "球形金属罐容量表"
	columns := layout.LevelColumns("高度/m", "容量/m³")
	rows := make([][]doc.Cell, int(tank.Table.Lowest)/capacity.Centimetre%columns.Down)
	for level, litres := range tank.Table.Rows(capacity.Centimetre) {
		rows = append(rows, []doc.Cell{doc.Number(float64(level)/1000, 3), doc.Number(litres/1000, 3)})
	}
	remark := fmt.Sprintf("20 ℃，罐内压力 %s MPa", p.Show(tank.Data.WorkingPressure))
	if !p.Certified() {
		remark = "本罐不合格，不得作为计量罐使用"
	}
	particulars := layout.Spaced(10, doc.Even(2), doc.Plain("罐号："+p.Job.TankNo), doc.Plain(remark))
	return doc.Section{
		Name: title, Annex: true,
		Head: []doc.Block{layout.Title(title), particulars},
		Body: layout.OnePerPage(columns.Pages(rows)),
		Foot: []doc.Block{p.TableFoot()},
	}
}
