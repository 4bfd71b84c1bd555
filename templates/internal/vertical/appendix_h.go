package vertical

import (
	"fmt"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

const (
	hLines      = 36
	hLineHeight = 5.5
	// hColumns is how many columns a page has, the millimetre tables' included, each of which takes marginLines.
	hColumns    = 4
	marginLines = 12

	centimetreTitle, millimetreTitle = "立式金属罐容量表", "毫米容量表"

	centimetreLegend = "从不高于液位的最近一行起算，不是整厘米的行也在内；高出该行的毫米数，查起止点包含液位的毫米容量表。"
)

var metresAndKilolitres = layout.Columns{
	Header: []string{"高度/m", "容量/kL"}, Widths: []float64{4, 5.4},
	Across: hColumns, Down: hLines, RowHeight: hLineHeight, Size: 9,
}

func inMetres(level int, litres float64) []doc.Cell {
	return []doc.Cell{doc.Number(float64(level)/1000, 3), doc.Number(decimal.Round(litres, 0)/1000, 3)}
}

func (t tables) appendixH() []doc.Section {
	height, foot := layout.Thousandths(t.tank.ReferenceHeight.N)+" m", []doc.Block{t.TableFoot()}
	var pressure, bottom [][]doc.Cell
	for level := range t.tank.Table.Rows(layout.Decimetre) {
		pressure = append(pressure, inMetres(level, t.gain(level)))
	}
	for level := range t.bottomTop() + 1 {
		bottom = append(bottom, marked(inZone(t.tank, float64(level)), inMetres(level, t.litres(level))...))
	}
	main := doc.Flow{Lines: hLines, Pages: t.centimetres}
	first := t.section(centimetreTitle, height, main, legend(centimetreLegend), t.zoneLegend(), foot)
	columns := metresAndKilolitres
	last := t.lastTables(height, pressureLegend, columns.Flow(pressure), columns.Flow(bottom), foot)
	return append([]doc.Section{t.lookUp(), first}, last...)
}

// centimetres returns the main table's pages. Each level has its millimetre table on its own page.
func (t tables) centimetres(lines int) (pages []doc.Table) {
	lines = max(lines, marginLines)
	// The roof's zone is not gauged, and its many short segments would each take a third of a column.
	segments := slices.DeleteFunc(slices.Clone(t.tank.Segments), func(s vertical.Segment) bool {
		return inLiftingZone(t.tank, s) && s.To < t.top()
	})
	for left := levels(t.tank, capacity.Centimetre); len(left) > 0; {
		for len(segments) > 1 && segments[0].To <= left[0] {
			segments = segments[1:]
		}
		n, margins := fullestPage(left, segments, lines)
		n = layout.Share(len(left), n, hColumns-margins)
		beside := segments
		if i := slices.IndexFunc(segments, func(s vertical.Segment) bool { return s.From > left[n-1] }); i >= 0 {
			beside = segments[:i]
		}
		pages, left = append(pages, t.pageH(left[:n], beside, margins)), left[n:]
	}
	return pages
}

// fullestPage returns how many of the levels a page can hold, and how many columns its millimetre tables then take.
// That is one, as in the appendix, unless the segments lie so close that the page would be half empty.
func fullestPage(levels []int, segments []vertical.Segment, lines int) (most, margins int) {
	for columns := 1; columns < hColumns && 2*most <= (hColumns-1)*lines; columns++ {
		n := min(len(levels), (hColumns-columns)*lines)
		if tables := columns * (lines / marginLines); tables < len(segments) {
			n, _ = slices.BinarySearch(levels[:n], segments[tables].From)
		}
		if n > most {
			most, margins = n, columns
		}
	}
	return most, margins
}

// pageH sets levels in columns, with the segments' millimetre tables to their right.
func (t tables) pageH(levels []int, segments []vertical.Segment, margins int) doc.Table {
	var rows, margin [][]doc.Cell
	for _, level := range levels {
		rows = append(rows, marked(barred(t.tank, level), inMetres(level, t.litres(level))...))
	}
	for _, s := range segments {
		margin = append(margin, t.millimetres(s)...)
	}
	across, marginDepth := hColumns-margins, (len(segments)+margins-1)/margins*marginLines
	page := metresAndKilolitres.Table(rows, max((len(rows)+across-1)/across, marginDepth))
	for column := range slices.Chunk(margin, max(marginDepth, 1)) {
		layout.AddColumn(&page, []float64{3.6, 5}, []doc.Cell{doc.Words(millimetreTitle).Spanning(2, 1)}, column)
	}
	return page
}

// millimetres returns a segment's millimetre table.
func (t tables) millimetres(s vertical.Segment) [][]doc.Cell {
	span := fmt.Sprintf("%s m～\n%s m", layout.Thousandths(float64(s.From)), layout.Thousandths(float64(s.To)))
	lines := [][]doc.Cell{{doc.Words(span).Spanning(2, 2)}, nil, doc.WordsRow("(mm)", "(kL)").Cells}
	for n := 1; n <= 9; n++ {
		rise := doc.Number(float64(n), 0).Aligned(doc.Centre)
		lines = append(lines, marked(inLiftingZone(t.tank, s), rise, doc.Number(float64(s.Entry(n))/1000, 3)))
	}
	return lines
}
