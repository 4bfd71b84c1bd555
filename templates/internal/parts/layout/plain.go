package layout

import (
	"fmt"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/review"
)

// Plain returns a regulation whose documents follow from its edition's declarations alone.
func Plain(edition *engine.Edition) Regulation {
	return Regulation{
		Edition: edition,
		Layouts: []Layout{CertificateLayout(plainCertificate), RecordLayout(Print.Record), Calculation},
		Panels:  func(*engine.Result) []review.Spec { return nil },
	}
}

func plainCertificate(p Print) (*doc.Document, error) {
	tanks, err := p.Tanks()
	if err != nil {
		return nil, err
	}
	n := p.Results()
	n.Part(p.Worded("检定结果"))
	for _, figure := range p.Summary {
		if !p.Edition.Prints(figure.Key) {
			continue
		}
		for _, value := range append(figure.Value.All(), figure.List...) {
			value = p.StatedUncertainty(value)
			if step, ok := p.Step(value.From); ok {
				n.Line(doc.Plain(step.Title().ZH + "：" + step.Quantity(value.N)))
			}
		}
	}
	p.Reservations(n)
	var tables []doc.Section
	for _, tank := range tanks {
		step := capacity.Centimetre
		if terms := tank.Terms; terms != nil {
			if terms.Inclination != nil {
				return nil, errNoPlainInclination
			}
			step = terms.Step
			n.Part(tank.Name + "容量表的使用条件")
			n.terms(terms)
			n.BetweenRows(Millimetres, Litres)
			n.WorkBetweenRows(tank.Table, step, Millimetres, Litres)
		}
		tables = append(tables, p.plainTable(tank.Name, "容量表", tank.Table, step))
		if tank.Terms != nil && tank.Terms.StaticPressure != nil {
			tables = append(tables, p.plainTable(tank.Name, StaticPressureTitle, tank.Terms.StaticPressure, Decimetre))
		}
	}
	d := p.Certificate(Cover{NumberLabel: TankNo})
	d.Sections = append(append(d.Sections, n.Section()), tables...)
	return d, nil
}

var errNoPlainInclination = text.Errorf("通用证书格式不能排印纵倾和横倾修正表",
	"the plain certificate cannot print tables for trim and list")

func (n *Notes) terms(t *capacity.Terms) {
	note := func(format string, args ...any) { n.Note(doc.Plain(fmt.Sprintf(format, args...))) }
	note("容量表给出的是 20 ℃ 时的容量，其相对扩展不确定度为 %s%%（k = 2）。罐壁的线膨胀系数取 %s /℃。",
		decimal.Exact(t.Uncertainty), decimal.Exact(t.Expansion))
	if t.ReferenceHeight > 0 {
		note("参照高度为 %s mm。", decimal.Short(t.ReferenceHeight, 1))
	}
	if t.LowestGauged > 0 {
		note("液位低于 %s mm 时不得用于计量。", decimal.Short(t.LowestGauged, 1))
	}
	if roof := t.Roof; roof != nil {
		note("浮顶质量为 %s kg，表值未扣除浮顶。液位在 %s mm～%s mm 之间时浮顶正在起浮，不得用于计量。",
			decimal.Short(roof.Mass, 0), decimal.Short(roof.From, 0), decimal.Short(roof.To, 0))
	}
}

func (p Print) plainTable(tank, title string, table *capacity.Table, step int) doc.Section {
	columns := LevelColumns("高度/mm", "容量/L")
	var rows [][]doc.Cell
	for level, litres := range table.Rows(step) {
		rows = append(rows, []doc.Cell{doc.Number(float64(level), 0), doc.Number(litres, 0)})
	}
	return doc.Section{
		Name: title, Annex: true,
		Head: []doc.Block{Title(title), Spaced(10, doc.Even(2), doc.Plain("罐号："+p.Job.TankNo), doc.Plain(tank))},
		Body: []doc.Block{columns.Flow(rows)},
		Foot: []doc.Block{p.TableFoot()},
	}
}
