package htg

import (
	"cmp"
	"strings"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/htg"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

func certificate(p layout.Print) (*doc.Document, error) {
	device := deviceOf(p.Result)
	d := cited(p, device.Data.Citation).Certificate(layout.Cover{
		NumberLabel: layout.TankNo, SerialNo: device.Data.SerialNo, Checks: device.Data.Installation.At,
	})
	d.Sections = append(d.Sections, results(p, device))
	return d, nil
}

// cited returns p under the regulation's number as the lab has corrected it.
func cited(p layout.Print, code string) layout.Print {
	result, edition := *p.Result, *p.Edition
	edition.Code = cmp.Or(code, edition.Code)
	result.Edition, p.Result = &edition, &result
	return p
}

// results is appendix 4, the back of the certificate.
func results(p layout.Print, device *htg.Device) doc.Section {
	data, indication := device.Data, device.Indication
	row := func(label string, value field.Number, unit, limit string) doc.Row {
		cell := doc.Words("/")
		if value.Known() {
			cell = doc.Number(value.N, 3).Aligned(doc.Centre)
		}
		return doc.RowOf(doc.Cell{Text: doc.Rich(label), Align: doc.Left}, cell, doc.Words(unit), doc.Words(limit))
	}
	var n layout.Notes
	n.Part("检定结果")
	n.Line(doc.Plain(strings.Join([]string{
		"设备编号：" + cmp.Or(data.DeviceNo, "/"),
		"出厂编号：" + cmp.Or(p.Job.SerialNo, data.SerialNo, "/"),
		"油品种类：" + cmp.Or(data.Liquid, "/"),
	}, "\u3000\u3000")))
	rows := []doc.Row{
		doc.WordsRow("项目", "结果", "单位", "规程要求"),
		row("压力变送器 $P_1$ 零载输出值", device.Zeros[0], "mA", "—"),
		row("压力变送器 $P_2$ 零载输出值", device.Zeros[1], "mA", "—"),
		row("油罐计量装置稳定性", device.Stability.Percent, "%", "不大于 "+decimal.Exact(htg.StabilityLimit)),
		row("油罐计量装置准确度", indication.Largest, "%", "不大于 "+decimal.Exact(indication.Limit)),
	}
	table := doc.Table{Widths: []float64{70, 34, 20, 40}, Inset: 9, HeaderRows: 1, RowHeight: 9, Before: 2, Rows: rows}
	n.Blocks = append(n.Blocks, table)
	n.Faults(p.Result)
	n.Part("说明")
	number := ""
	if device.Tank != nil {
		number = device.Tank.CertificateNo
	}
	n.Note(doc.Plain("容积表检定证书编号：" + cmp.Or(number, "/")))
	n.Note(doc.Plain("压力变送器安装高度："))
	heights(p, &n, data.Heights)
	var fills []string
	for _, point := range data.Indication.Points {
		fills = append(fills, p.Show(point.Fill)+" %")
	}
	method := field.LabelOf(data.Indication.Method).ZH
	n.Note(doc.Plain("示值按" + method + "检定，测点为油罐存量的 " + strings.Join(fills, "、") + "；准确度取各测点相对误差绝对值的最大者。"))
	if len(p.With(working.Nonconforming)) > 0 {
		n.Note(doc.Plain("本装置不符合检定规程的要求，不得用于计量；消除不合格项目之后，可重新申请检定。"))
	} else {
		n.Note(doc.Plain("变送器的安装高度或油罐容积表变更后，须更新装置中储存的参数。"))
	}
	return n.Section()
}

func heights(p layout.Print, n *layout.Notes, h htg.Heights) {
	for _, height := range []struct {
		name  string
		value field.Number
	}{
		{"油罐计量基准点至计量装置基准点 $h_0$", h.H0}, {"计量装置基准点至 $P_1$ 的高度 $h_b$", h.Hb},
		{"$P_1$ 至 $P_2$ 的高度 $h$", h.H}, {"$P_1$ 至 $P_3$ 的高度 $h_t$", h.Ht},
	} {
		value := "：/"
		if height.value.Known() {
			value = " = " + p.Show(height.value) + " mm"
		}
		n.Line(doc.Rich(height.name + value))
	}
}
