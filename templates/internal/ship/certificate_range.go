package ship

import (
	"fmt"
	"math"

	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

var (
	rangeTitle = text.New("查表适用范围", "Where the tables hold")
	// rangeNote stands at the foot of each table for an inclined ship.
	rangeNote = text.New("倾斜时读数须在“%s”内。", "If inclined, see “%s”.").With(rangeTitle)
)

// rangesPart prints, for each tank with corrections, the readings that may be looked up when the ship is inclined.
func (p printer) rangesPart(n *layout.Notes, all []printedTank) {
	n.Part(p.Inline(rangeTitle.ZH, rangeTitle.EN))
	p.note(n, fmt.Sprintf("船舶倾斜时，按纵倾值和横倾角（均不计正负）在下表中找到范围。修正前的读数在此范围内（含两端）的，"+
		"查表所得与按舱形直接算得的容量之差不超过“查表误差限”，约合 %d mm 液高；此误差不含在扩展不确定度之内。", boundMM),
		fmt.Sprintf("Find the range for the trim and the list, whatever their signs. For a reading within it, "+
			"as taken and ends included, the tables differ from the volume computed from the tank's shape "+
			"by no more than the bound, about %d mm of liquid. "+
			"The expanded uncertainty does not include this.", boundMM))
	p.note(n, "读数在范围之外，或该格为“—”时，不得查表：应减小纵倾和横倾后重新检尺，或将读数、纵倾值和横倾角交检定单位按舱形计算。"+
		"正浮时直接查容量表，不受下表的范围和误差限约束。",
		"Outside the range, or where there is a dash, do not use the tables: "+
			"reduce the trim and list and gauge again, "+
			"or have the laboratory compute the volume from the reading, the trim and the list. "+
			"Neither the ranges nor the bound apply to an upright ship.")
	table := doc.Table{
		Widths: []float64{29, 23, 14, 22.5, 22.5, 22.5, 22.5, 18}, HeaderRows: 2, RowHeight: 5.5, Size: 8, Before: 2,
		Rows: p.rangesHeader(),
	}
	for i, printed := range all {
		if t := (tables{p, p.ship.Tanks[i]}); t.tank.Geometric() {
			for _, by := range measures {
				table.Rows = append(table.Rows, t.rangeRows(by, printed.ranges[by])...)
			}
		}
	}
	n.Blocks = append(n.Blocks, table)
}

func (p printer) rangesHeader() []doc.Row {
	tall := func(zh, en string) doc.Cell { return doc.Words(p.Stacked(zh, en)).Spanning(1, 2) }
	lists := make([]string, len(listLimits))
	for i := range listLimits {
		lists[i] = classWords(listLimits, i, "°")
	}
	return []doc.Row{
		doc.RowOf(tall("舱名", "Tank"), tall("读数", "Reading"), tall("纵倾值", "Trim"),
			doc.Words(p.Inline("各横倾角下的读数范围/m", "Readings in m, by list")).Spanning(len(lists), 1),
			tall("查表\n误差限/m³", "Bound")),
		doc.WordsRow(lists...),
	}
}

// classWords names the trims or lists that one of some limits stands for.
func classWords(limits []float64, i int, unit string) string {
	switch {
	case limits[i] == 0:
		return "0" + unit
	case math.IsInf(limits[i], 1):
		return fmt.Sprintf(">%v%s", limits[i-1], unit)
	}
	return fmt.Sprintf("≤%v%s", limits[i], unit)
}

func (t tables) rangeRows(by ship.Measure, r ranges) (rows []doc.Row) {
	name := field.LabelOf(by)
	for i, spans := range r.spans {
		words := []string{t.tank.Record.Name, t.Inline(name.ZH, name.EN), classWords(trimLimits, i, " m")}
		for _, s := range spans {
			cell := "—"
			if a, b := t.reading(by, s.low), t.reading(by, s.high); s != (span{}) {
				cell = layout.Metres.Figure(min(a, b)) + "～" + layout.Metres.Figure(max(a, b))
			}
			words = append(words, cell)
		}
		rows = append(rows, doc.WordsRow(append(words, layout.CubicMetres.Figure(r.bound))...))
	}
	return rows
}
