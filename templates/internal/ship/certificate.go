package ship

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// printer lays out one ship's certificate.
type printer struct {
	layout.Print
	ship *ship.Ship
}

// certificate is appendix D. Its titles, labels and formula are the appendix's; the sentences are our own.
func certificate(base layout.Print) (*doc.Document, error) {
	p := printer{base, shipOf(base.Result)}
	p.Bilingual = p.ship.Data.Tables.Language == ship.Bilingual
	count := len(p.ship.Tanks)
	model := p.Inline(fmt.Sprintf("%d 个液舱", count), fmt.Sprintf("(tanks: %d)", count))
	d := p.Certificate(layout.Cover{
		NumberLabel: text.New("船名", "Ship"), Model: model, Checks: p.ship.Data.Checks.At, Results: p.capacity(),
		NoCopies: p.Certified(),
	})
	figures, err := p.figures()
	if err != nil {
		return nil, err
	}
	d.Sections = append(d.Sections, p.results(), figures)
	if !p.Certified() || p.Brief { // 7.7 gives tables only with a certificate
		return d, nil
	}
	tables, err := p.allTables()
	if err != nil {
		return nil, err
	}
	d.Sections = append(d.Sections, p.lookUp(tables))
	for _, tank := range tables {
		d.Sections = append(d.Sections, tank.sections...)
	}
	return d, nil
}

func (p printer) inUse() bool { return p.ship.Verification == engine.InUse }

func (p printer) results() doc.Section {
	n := p.Results()
	n.Part(p.Worded(p.Inline("检定对象", "What was verified")))
	n.Blocks = append(n.Blocks, p.object())
	if !p.Calibration() {
		n.Part(p.Inline("检定项目及结论", "Items and conclusions"))
		n.Blocks = append(n.Blocks, p.items())
	}
	if !p.inUse() {
		n.Part(p.Worded(p.Inline("检定结果", "Results")))
		p.totals(n)
	}
	p.Reservations(n)
	n.Part(p.Inline("说明", "Notes"))
	switch {
	case p.Verdict() == engine.Nonconforming:
		p.note(n, "本船的液舱不符合检定规程的要求，不得作为计量舱使用，因此不附容量表。消除不合格项目之后，可重新申请检定。",
			"The tanks fail the regulation and must not be used for measuring, so no tables are attached. "+
				"They may be submitted again once the faults are mended.")
	case p.inUse():
		p.note(n, "使用中检查不测量容量，不另发容量表，也不改变原检定证书的有效期。",
			"An in-use inspection measures no capacity. "+
				"It issues no tables, and leaves the certificate's validity as it was.")
	default:
		p.notes(n)
	}
	return n.Section()
}

func (p printer) object() doc.Table {
	var names []string
	for _, t := range p.ship.Tanks {
		names = append(names, t.Record.Name)
	}
	allNames := doc.Words(strings.Join(names, "、")).Aligned(doc.Left)
	return doc.Table{Widths: []float64{26, 90, 26, 32}, RowHeight: 8, Before: 1, Rows: []doc.Row{
		doc.WordsRow(p.Inline("船名", "Ship"), p.Job.TankNo, p.Inline("舱数", "Tanks"), fmt.Sprint(len(names))),
		doc.RowOf(doc.Words(p.Inline("舱名", "Names")), allNames.Spanning(3, 1)),
	}}
}

// items is table 3, each item with its conclusion.
func (p printer) items() doc.Table {
	t := doc.Table{Widths: []float64{20, 94, 60}, HeaderRows: 1, RowHeight: 7, Before: 1, Rows: []doc.Row{
		doc.WordsRow(p.Inline("序号", "No."), p.Inline("项目", "Item"), p.Inline("检定结论", "Conclusion")),
	}}
	items := []text.Text{
		text.New("外观及一般性能", "Appearance and general state"),
		text.New("计量位置", "Gauge points"),
		text.New("容量", "Capacity"),
	}
	for i, item := range items {
		conclusion := p.conclusion(i)
		row := doc.WordsRow(fmt.Sprint(i+1), p.Inline(item.ZH, item.EN), p.Inline(conclusion.ZH, conclusion.EN))
		t.Rows = append(t.Rows, row)
	}
	return t
}

// The items of table 3.
const (
	appearanceItem = iota
	gaugePointsItem
	capacityItem
)

// itemOf returns the item that a place in the record, or a step, belongs to.
func itemOf(at field.Ref) int {
	checks := field.Ref("/data/checks")
	switch {
	case at == checks.Key("pipes") || at == checks.Key("reference_height") || strings.Contains(string(at), "gauge"):
		return gaugePointsItem
	case at.Within(checks):
		return appearanceItem
	}
	return capacityItem
}

func (p printer) conclusion(item int) text.Text {
	has := func(severity working.Severity) bool {
		return slices.ContainsFunc(p.With(severity), func(f working.Finding) bool { return itemOf(f.At) == item })
	}
	switch {
	case item == capacityItem && p.inUse():
		return text.New("不检", "Not required")
	case has(working.Remeasure):
		return field.LabelOf(engine.Remeasure)
	case has(working.Nonconforming):
		return field.LabelOf(engine.Nonconforming)
	case slices.ContainsFunc(p.Unissuable, func(at field.Ref) bool { return at.Within("/data") && itemOf(at) == item }):
		return text.New("记录不全", "Not fully recorded")
	}
	return field.LabelOf(engine.Conforming)
}

// uncertainties returns the least and the greatest that are stated for the ship's tanks.
func (p printer) uncertainties() (least, most field.Number) {
	var stated field.Numbers
	for _, t := range p.ship.Tanks {
		stated = append(stated, p.StatedUncertainty(t.Uncertainty))
	}
	bySize := func(a, b field.Number) int { return cmp.Compare(a.N, b.N) }
	return slices.MinFunc(stated, bySize), slices.MaxFunc(stated, bySize)
}

// capacity gives the whole ship's total, and its worst tank's uncertainty.
func (p printer) capacity() doc.Particulars {
	_, most := p.uncertainties()
	return p.Capacity(p.ship.Total, most)
}

func (p printer) totals(n *layout.Notes) {
	least, most := p.uncertainties()
	zh, en := p.Show(most)+"%（$k$ = 2）", p.Show(most)+"% ($k$ = 2)"
	if least.N < most.N {
		zh, en = p.Show(least)+"%～"+zh+"，各舱的见表 2", p.Show(least)+"% to "+en+", by tank as in table 2"
	}
	total := layout.Thousandths(p.ship.Total.N)
	result := p.Stacked("总容量："+total+" m³；相对扩展不确定度："+zh+"。",
		"Total capacity: "+total+" m³. Relative expanded uncertainty: "+en+".")
	n.Line(doc.Rich(result))
	if !p.Certified() {
		return
	}
	line := doc.Join(doc.Plain("本证书附容量表 "), doc.AnnexPages.Text(), doc.Plain(" 页。"))
	if p.Bilingual {
		line = doc.Join(line, doc.Plain("Pages of tables attached: "), doc.AnnexPages.Text(), doc.Plain("."))
	}
	n.Line(line)
}
