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
	tables{p, tank}.notes(&n)
	return n.Section()
}

// inspectionResults reports the two items that table 3 asks of an in-use inspection.
func inspectionResults(p layout.Print, tank *vertical.Tank) doc.Section {
	height := "参照高度：" + p.Show(tank.ReferenceHeight) + " mm"
	if previous := tank.Data.ReferenceHeight.Previous; previous.Known() {
		height += "（上周期为 " + p.Show(previous) + " mm）"
	}
	return p.InspectionResults(tank.Data.Checks.At, height)
}
