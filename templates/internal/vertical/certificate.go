package vertical

import (
	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

func certificate(p layout.Print) (*doc.Document, error) {
	tank := tankOf(p.Result)
	figures := figuresOf(p, tank)
	d := p.Certificate(layout.Cover{
		NumberLabel: layout.TankNo, Model: decimal.Exact(tank.Data.NominalCapacity.N) + " m³",
		Checks: tank.Data.Checks.At, Results: figures,
	})
	if tank.Verification == engine.InUse {
		d.Sections = append(d.Sections, inspectionResults(p, tank))
		return d, nil
	}
	d.Sections = append(d.Sections, results(p, tank, figures))
	switch t := (tables{p, tank}); {
	case !p.Certified(): // 7.6.2 gives a failed tank no table, as it must not be used for measuring
	case tank.Data.Layout == vertical.AppendixH:
		d.Sections = append(d.Sections, t.appendixH()...)
	default:
		d.Sections = append(d.Sections, t.appendixG()...)
	}
	return d, nil
}

func figuresOf(p layout.Print, tank *vertical.Tank) doc.Particulars {
	dead, bottom, height := tank.Bottom.Dead, tank.Bottom.Volume, tank.ReferenceHeight
	return append(p.Capacity(tank.Total, tank.Uncertainty),
		layout.Measured("dead_volume", "罐死量", "Dead volume", layout.Thousandths(dead.N), " m³", dead),
		layout.Measured("bottom_volume", "罐底量", "Bottom's volume", layout.Thousandths(bottom.N), " m³", bottom),
		layout.Measured("tilt", "倾斜度", "Tilt", p.Show(tank.Tilt.Angle), "°", tank.Tilt.Angle),
		layout.Measured("ovality", "椭圆度", "Ovality", p.Show(tank.Ovality), "%", tank.Ovality),
		layout.Measured("reference_height", "参照高度", "Reference height", p.Show(height), " mm", height))
}

// results is appendix F. Its formulas are the appendix's; the sentences are our own.
func results(p layout.Print, tank *vertical.Tank, figures doc.Particulars) doc.Section {
	n := p.Results()
	n.Part(p.Worded("检定结果"))
	n.Stated(figures, "total_capacity", "uncertainty")
	n.Stated(figures, "dead_volume", "bottom_volume")
	n.Stated(figures, "tilt", "ovality", "reference_height")
	p.Reservations(n)
	n.Part("说明")
	if !p.Certified() {
		n.Note(doc.Plain(layout.FailedTank + "，因此不附容量表。"))
		n.Note(doc.Plain("消除不合格项目之后，可重新申请检定。"))
		return n.Section()
	}
	tables{p, tank}.notes(n)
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
