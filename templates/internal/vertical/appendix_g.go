package vertical

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// linesPerPage is appendix G's, for the decimetre, static pressure and bottom tables.
const linesPerPage, lineHeight = 24, 8.4

// The tables' titles, and the look-up in brief for a gauger who has only their pages at hand.
const (
	decimetreTitle, fractionTitle = "分米容量表", "厘米毫米容量表"

	decimetreLegend = "从不高于液位的最近一行起算，不是整分米的行也在内；再加上高出该行的厘米数和毫米数的容量。"
	fractionLegend  = "选用起止点包含液位的一栏；表中的厘米数和毫米数，是液位高出起算行的部分。"
)

func (t tables) appendixG() []doc.Section {
	height := t.Show(t.tank.ReferenceHeight) + " mm"
	foot := t.footG()
	pressure := byTens("m", "dm", t.top()/layout.Decimetre, func(dm int) doc.Cell {
		return doc.Number(t.gain(dm*layout.Decimetre), 0)
	})
	bottom := byTens("cm", "mm", t.bottomTop(), func(level int) doc.Cell {
		return marked(inZone(t.tank, float64(level)), doc.Number(t.litres(level), 0))[0]
	})
	// The last entry to interpolate toward has no place in the grid.
	gains := pressureLegend + fmt.Sprintf("容量表最高液位 %d mm 处的表值为 %.0f L。", t.top(), t.gain(t.top()))
	last := t.lastTables(height, gains, pressure, bottom, foot)
	for i := range last {
		last[i].Head[1] = layout.Spaced(10, []float64{4, 3, 1},
			doc.Plain("罐号："+t.Job.TankNo), doc.Plain("参照高度："+height), doc.Plain("单位：L"))
	}
	return append([]doc.Section{
		t.lookUp(),
		t.section(decimetreTitle, height, t.decimetres(), legend(decimetreLegend), t.zoneLegend(), foot),
		t.section(fractionTitle, height, t.fractions(), legend(fractionLegend), t.zoneLegend(), foot),
	}, last...)
}

// footG is the appendix's one line, or two if the lab's name or the number is too long for it.
func (t tables) footG() []doc.Block {
	const longestName, longestNumber = 12, 14 // the characters that fit their cells on one line
	lab, number := doc.Plain(t.Worded("检定单位：")+t.Job.Lab.Name), doc.Plain("证书编号："+t.Job.CertificateNo)
	if utf8.RuneCountInString(t.Job.Lab.Name) > longestName || len(t.Job.CertificateNo) > longestNumber {
		foot := t.TableFoot()
		foot.Rows[0] = doc.RowOf(doc.Cell{Text: lab, Align: doc.Left}.Spanning(len(foot.Widths), 1))
		return []doc.Block{foot}
	}
	foot := layout.Spaced(9, []float64{53, 66, 53}, number, lab, t.ValidityLine())
	foot.Rows[0].Cells[1].Align = doc.Centre
	return []doc.Block{foot}
}

func (t tables) decimetres() doc.Flow {
	var rows [][]doc.Cell
	for _, level := range levels(t.tank, layout.Decimetre) {
		height, volume := doc.Number(float64(level)/100, 2), doc.Number(t.litres(level), 0)
		rows = append(rows, marked(barred(t.tank, level), height, volume))
	}
	columns := layout.Columns{
		Header: []string{"高度/dm", "容量/L"}, Widths: []float64{4, 5},
		Across: 4, Down: linesPerPage, RowHeight: lineHeight, Size: 10,
	}
	return columns.Flow(rows)
}

// fractions returns the centimetre and millimetre tables, four to a page.
func (t tables) fractions() doc.Flow {
	var rows [][]doc.Cell
	for _, s := range t.tank.Segments {
		rows = append(rows, t.fraction(s)...)
	}
	return layout.Columns{
		Header: []string{"起止点\n(dm)", "高度\n/cm", "容量/L", "高度\n/mm", "容量/L"}, Widths: []float64{5.2, 3.4, 6, 3.4, 5.2},
		Across: 2, Down: 18, RowHeight: 10.8, Size: 10, Group: 9, Whole: true,
	}.Flow(rows)
}

func (t tables) fraction(s vertical.Segment) [][]doc.Cell {
	shaded := inLiftingZone(t.tank, s)
	rows := make([][]doc.Cell, 9)
	for i := range rows {
		n := i + 1
		rise := doc.Number(float64(n), 0).Aligned(doc.Centre)
		centimetres := marked(shaded, rise, doc.Number(float64(s.Entry(10*n)), 0))
		millimetres := marked(shaded, rise, doc.Number(float64(s.Entry(n)), 0))
		rows[i] = slices.Concat([]doc.Cell{{Shaded: shaded}}, centimetres, millimetres)
	}
	for i, level := range map[int]int{0: s.From, 8: s.To} {
		rows[i][0] = doc.Number(float64(level)/100, 2).Aligned(doc.Centre)
		rows[i][0].Shaded, rows[i][0].Bold = shaded, true
	}
	return rows
}

// byTens sets the values for 0 to last, ten to a line, with the tens down the side and the units across the top.
func byTens(tens, units string, last int, cell func(int) doc.Cell) doc.Flow {
	header := doc.Row{Cells: []doc.Cell{doc.Words(tens + " \\ " + units)}, Height: 7.5}
	for unit := range 10 {
		header.Cells = append(header.Cells, doc.Number(float64(unit), 0).Aligned(doc.Centre))
	}
	t := doc.Table{
		Widths: append([]float64{1.15}, doc.Even(10)...), HeaderRows: 1,
		RowHeight: lineHeight, Size: 9, Rows: []doc.Row{header},
	}
	for line := 0; line*10 <= last; line++ {
		row := doc.RowOf(doc.Number(float64(line), 0).Aligned(doc.Centre))
		for i := line * 10; i < line*10+10 && i <= last; i++ {
			row.Cells = append(row.Cells, cell(i))
		}
		t.Rows = append(t.Rows, row)
	}
	return layout.Long(t, linesPerPage, 1)
}
