package sphere

import (
	"fmt"

	"tankcert/engine"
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
	figures := figuresOf(p, tank)
	d := p.Certificate(layout.Cover{
		NumberLabel: text.New("球罐编号", "Sphere no."), Model: nominal(tank),
		Checks: tank.Data.Checks.At, Results: figures,
	})
	if tank.Verification == engine.InUse {
		d.Sections = append(d.Sections, inspectionResults(p, tank))
	} else {
		d.Sections = append(d.Sections, appendixI(p, tank, figures), appendixJ(p, tank))
	}
	return d, nil
}

func nominal(tank *sphere.Tank) string {
	if volume := tank.Data.NominalCapacity; volume.Known() {
		return decimal.Exact(volume.N) + " m³"
	}
	return ""
}

func figuresOf(p layout.Print, tank *sphere.Tank) doc.Particulars {
	equator, vertical, offset := tank.Empty.Equator, tank.Empty.Vertical, tank.Gauge.Offset
	return append(p.Capacity(tank.Total, tank.Uncertainty),
		layout.Measured("equator_diameter", "空罐赤道内直径", "Diameter at the equator", p.Show(equator), " mm", equator),
		layout.Measured("vertical_diameter", "空罐竖向内直径", "Vertical diameter", p.Show(vertical), " mm", vertical),
		layout.Named("gauge_offset", gaugeOffset, "Gauge's zero below the bottom", gaugeInWords(p, offset)))
}

const gaugeOffset = "液位计标尺零点至罐底零点高差"

// gaugeInWords gives Δh with its sense, since a bare sign is easily misread.
func gaugeInWords(p layout.Print, offset field.Number) string {
	sense := "二者等高"
	if offset.N > 0 {
		sense = "标尺零点低于罐底"
	} else if offset.N < 0 {
		sense = "标尺零点高于罐底"
	}
	return fmt.Sprintf("%s mm（%s）", p.Show(offset), sense)
}

// appendixI is the results page. Its items and formulas are the appendix's; the sentences are our own.
func appendixI(p layout.Print, tank *sphere.Tank, figures doc.Particulars) doc.Section {
	n := p.Results()
	n.Part(p.Worded("检定结果"))
	n.Stated(figures, "total_capacity", "uncertainty")
	n.Stated(figures, "equator_diameter", "vertical_diameter")
	n.Stated(figures, "gauge_offset")
	n.Line(doc.Plain("直径测量方法：" + field.LabelOf(tank.Data.Method).ZH))
	p.Reservations(n)
	n.Part("说明")
	if !p.Certified() {
		n.Note(doc.Plain(layout.FailedTank + "；所附容量表不得用于计量。"))
	}
	notes(p, n, tank)
	return n.Section()
}

// inspectionResults reports the two items that table 3 asks of an in-use inspection.
func inspectionResults(p layout.Print, tank *sphere.Tank) doc.Section {
	measured := []string{gaugeOffset + "：" + gaugeInWords(p, tank.Gauge.Offset)}
	if previous := tank.Data.Gauge.Previous; previous.Known() {
		measured = append(measured, "上周期的高差："+p.Show(previous)+" mm")
	}
	return p.InspectionResults(tank.Data.Checks.At, measured...)
}
