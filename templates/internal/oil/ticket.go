package oil

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/oil"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// ticket is the gauging ticket. The regulation prescribes no form, so it follows the order of the calculation.
func ticket(p layout.Print) *doc.Document {
	const title = "油品计量单"
	t := ticketOf(p.Result)
	d := p.Document(title)
	head := slices.Concat(p.Letterhead(), []doc.Block{layout.Title(title)}, p.Replacement(), []doc.Block{doc.Space(3)})
	d.Sections = []doc.Section{{
		Name: title, Notes: true, Head: head,
		Body: slices.Concat([]doc.Block{particulars(p, t), quantities(p, t), outcome(p, t)}, remarks(p, t)),
		Foot: signatures(p),
	}}
	return d
}

func particulars(p layout.Print, t *oil.Ticket) doc.Table {
	job, data := p.Job, t.Data
	tank, validUntil := field.LabelOf(t.Tank.Type).ZH, ""
	if data.Insulated {
		tank += "（保温）"
	}
	if !t.Tank.ValidUntil.IsZero() {
		validUntil = layout.Day(t.Tank.ValidUntil)
	}
	liquid := field.LabelOf(data.Oil).ZH
	if data.Liquid != "" {
		liquid = data.Liquid + "（" + liquid + "）"
	}
	table := layout.Particulars(
		"客户名称", job.Client, "计量日期", layout.Day(job.Date.Time),
		"罐（车、舱）号", strings.TrimSpace(job.TankNo+" "+data.Tank.Name), "计量地点", job.Place,
		"罐型", tank, "油品", liquid,
		"计量目的", field.LabelOf(data.Purpose).ZH, "计量方法", field.LabelOf(data.Method).ZH,
		"容量表来源", t.Tank.Origin.ZH, "依据", p.Edition.Code,
		"容量表证书编号", t.Tank.CertificateNo, "容量表有效期至", validUntil)
	table.Before = 3
	return table
}

func quantities(p layout.Print, t *oil.Ticket) doc.Table {
	each, titles := gauges(t)
	header := doc.WordsRow("项目", "符号", "单位")
	times := doc.RowOf(doc.Words("计量时间").Aligned(doc.Left), doc.Cell{}, doc.Cell{})
	table := doc.Table{Widths: []float64{58, 18, 18}, HeaderRows: 1, RowHeight: 5.2, Size: 9, Before: 3}
	timed := false
	for i, g := range each {
		table.Widths, header.Cells = append(table.Widths, 40), append(header.Cells, doc.Words(titles[i].ZH))
		when := "—"
		if at := g.Readings.Time; !at.IsZero() {
			when, timed = at.Format(layout.MomentFormat), true
		}
		times.Cells = append(times.Cells, doc.Words(when).Aligned(doc.Right))
	}
	table.Rows = []doc.Row{header}
	if timed {
		table.Rows = append(table.Rows, times)
	}
	for _, l := range lines(t) {
		row := doc.RowOf(doc.Words(l.name.ZH).Aligned(doc.Left), doc.Cell{Text: doc.Math(l.symbol)}, doc.Words(l.unit))
		for _, n := range l.values {
			row.Cells = append(row.Cells, p.Value(n).Aligned(doc.Right))
		}
		for i := range row.Cells {
			row.Cells[i].Bold = l.result
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// outcome is the ticket's result. It gives no quantity if a reading must be taken again.
func outcome(p layout.Print, t *oil.Ticket) doc.Table {
	what, mass, volume := "罐内存量", t.Gauge.Mass.Net, t.Gauge.Mass.NetStandard
	if t.Transfer != nil {
		what = map[oil.Purpose]string{oil.Receipt: "收油量", oil.Delivery: "发油量"}[t.Data.Purpose]
		mass, volume = t.Transfer.Mass, t.Transfer.Standard
	}
	bold := func(s string) doc.Cell { return doc.Cell{Text: doc.Plain(s), Bold: true} }
	table := doc.Table{Widths: []float64{30, 30, 42, 30, 42}, RowHeight: 9, Before: 3}
	if len(p.With(working.Remeasure)) > 0 {
		table.Rows = []doc.Row{doc.RowOf(bold(what), bold("须重新计量，本单不得作为交接或结算的依据").Spanning(4, 1))}
		return table
	} else if len(p.OpenDoubts()) > 0 {
		table.Rows = []doc.Row{doc.RowOf(bold(what), bold("有读数存疑，改正或确认之前本单不得作为依据").Spanning(4, 1))}
		return table
	}
	figure := func(n field.Number) doc.Cell {
		cell := p.Value(n).Aligned(doc.Centre)
		cell.Bold = true
		return cell
	}
	table.Rows = []doc.Row{
		doc.RowOf(bold(what), doc.Words("商业质量/kg"), figure(mass), doc.Words("标准体积/L"), figure(volume)),
	}
	return table
}

func remarks(p layout.Print, t *oil.Ticket) []doc.Block {
	notes := p.Correction()
	for _, severity := range []working.Severity{working.Remeasure, working.Note} {
		for _, f := range p.With(severity) {
			note := field.LabelOf(severity).ZH + "：" + f.Message.ZH
			if f.Open() {
				note = "存疑：" + f.Message.ZH
			}
			if f.Clause != "" {
				note += "（第 " + f.Clause + " 条）"
			}
			notes = append(notes, note+"。")
		}
	}
	if moved := t.Transfer; moved != nil && moved.MassBy10.Known() {
		notes = append(notes, "交接量按式（10）为 "+p.Show(moved.MassBy10)+" kg。")
	}
	if t.Accuracy.Known() {
		note := "规范表 1 对此类罐规定的计量准确度为 ±" + decimal.Exact(t.Accuracy.N) + " %"
		if t.Transfer != nil && t.Transfer.Share.Known() {
			note += "；本次交接量占满罐储量的 " + p.Show(t.Transfer.Share) + " %"
		}
		notes = append(notes, note+"。")
	}
	for _, note := range basis(t) {
		notes = append(notes, note.ZH)
	}
	var instruments []string
	for _, s := range p.Job.Standards {
		instruments = append(instruments, strings.TrimSpace(s.Name+" "+s.SerialNo))
	}
	if len(instruments) > 0 {
		notes = append(notes, "计量器具："+strings.Join(instruments, "、")+"。")
	}
	blocks := []doc.Block{doc.Paragraph{Text: doc.Plain("说明"), Bold: true, Size: 9, Before: 3, Heading: true}}
	for i, note := range notes {
		blocks = append(blocks, doc.Paragraph{
			Text: doc.Plain(note), Label: strconv.Itoa(i+1) + ".", Indent: 6, Size: 8.5, Before: 0.3,
		})
	}
	return blocks
}

func signatures(p layout.Print) (foot []doc.Block) {
	var roles []doc.Text
	if people := p.Job.People; p.Issue == nil {
		gauger := cmp.Or(people.Verifier, people.Computer)
		roles = []doc.Text{doc.Plain("计量员：" + gauger), doc.Plain("复核人：" + people.Reviewer)}
	} else {
		foot = append(foot, p.Signatures("（计量专用章）", [3]string{"批准人", "复核人", "计量员"}))
	}
	if ticketOf(p.Result).Transfer != nil {
		roles = append(roles, doc.Plain("发油方："), doc.Plain("收油方："))
	}
	if len(roles) == 0 {
		return foot
	}
	table := layout.Spaced(10, doc.Even(len(roles)), roles...)
	table.Rows[0].Cells[len(roles)-1].Align, table.RowHeight = doc.Left, 12
	return append(foot, table)
}
