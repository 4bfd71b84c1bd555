package vertical

import (
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
)

// bottom is 底部检定记录.
func (s sheets) bottom() []doc.Section {
	s.markPrinted(s.data.Bottom.At.Key("method"), s.data.Tilt.At.Key("side"))
	top := ruled(4, doc.WordsRow(
		"底量测量方法", field.LabelOf(s.data.Bottom.Method).ZH,
		"倾斜测量位置", field.LabelOf(s.data.Tilt.Side).ZH))
	top.Widths = []float64{2, 1.5, 3.4, 1.5}
	var readings []doc.Block
	if record := s.data.Bottom; record.Method == vertical.Levelling {
		below := s.tank.Bottom.DatumAboveEdge
		var difference doc.Cell
		if below.Known() {
			difference = doc.Number(-below.N, 0).Aligned(doc.Centre)
		}
		top.Rows = append(top.Rows,
			doc.RowOf(doc.Words("计量基准点标高"), s.typed(record.Datum.From), doc.Words("计量基准点标高 − 边部标高平均值"), difference))
		readings = s.staffReadings(record)
	}
	body := slices.Concat([]doc.Block{top}, readings, []doc.Block{s.tiltAndOvality()})
	return s.sheet("立式金属罐底部检定记录", slices.Concat(body, s.unprinted(s.data.Bottom.At), s.unprinted(s.data.Tilt.At))...)
}

// roman numbers a ring as the regulation does.
func roman(n int) string {
	return strings.Repeat("X", n/10) + []string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}[n%10]
}

// radius returns the radius of a grid's ring, counted from 0, or a blank.
func radius(g *vertical.Grid, ring int) doc.Cell {
	if g == nil || ring >= len(g.Rings) || !g.Diameter.Known() {
		return doc.Cell{}
	}
	return doc.Number(g.Radius(ring), 0).Aligned(doc.Centre)
}

// staffReadings sets eight rings to a table.
func (s sheets) staffReadings(record vertical.BottomRecord) (tables []doc.Block) {
	const across, leastRays = 8, 8 // a blank form has lines for so many rays
	rings := s.Blanks(across)
	for _, ray := range record.Rays.Rows {
		rings = max(rings, len(s.texts(ray.At)))
	}
	for first := 0; first < rings; first += across {
		end := min(first+across, rings)
		header, radii := []string{"半径 \\ 圆序号", "中心"}, []doc.Cell{doc.Number(0, 0).Aligned(doc.Centre)}
		for ring := first; ring < end; ring++ {
			header, radii = append(header, roman(ring+1)), append(radii, radius(s.tank.Bottom.Grid, ring))
		}
		t := headed(1.6, header...)
		t.Rows = append(t.Rows, titled("距离", radii))
		t.HeaderRows = 2
		if rings > across {
			t.RowHeight = 5.6
		}
		for ray := range max(s.Blanks(leastRays), len(record.Rays.Rows)) {
			row := titled("0-" + strconv.Itoa(ray+1))
			if ray < len(record.Rays.Rows) {
				readings := s.series(record.Rays.Rows[ray].At, rings)[first:end]
				row.Cells = slices.Concat(row.Cells, []doc.Cell{s.typed(record.Centre.From)}, readings)
			}
			t.Rows = append(t.Rows, row)
		}
		tables = append(tables, t)
	}
	return tables
}

// tiltPairs returns the opposite points: as they were typed, or else as they were brought to one plane.
func (s sheets) tiltPairs() (pairs [][]doc.Cell) {
	for _, row := range s.data.Tilt.Pairs.Rows {
		if cells := s.series(row.At, 2); len(cells) == 2 {
			pairs = append(pairs, cells)
		} else {
			delete(s.printed, row.At) // too long for its place
		}
	}
	if points := s.tank.Tilt.Points; len(pairs) == 0 {
		for i := range len(points) / 2 {
			pairs = append(pairs, []doc.Cell{s.value(points[i]), s.value(points[i+len(points)/2])})
		}
	}
	return pairs
}

// tiltAndOvality is the foot of the sheet, where the appendix sets several small tables side by side.
func (s sheets) tiltAndOvality() doc.Table {
	t := s.tank
	var diameters []doc.Cell
	if s.data.Ovality != nil {
		diameters = s.series(s.data.Ovality.Diameters.At, 0)
	}
	result := func(label string, n field.Number) []doc.Cell { return []doc.Cell{doc.Words(label), s.value(n)} }
	diameterPairs := slices.Collect(slices.Chunk(diameters, 2))
	tiltHead := []doc.Cell{{Text: doc.Math("a_1")}, {Text: doc.Math("a_2")}}
	ovalityHead := []doc.Cell{{Text: doc.Math("a")}, {Text: doc.Math("b")}}
	bottomLines := [][]doc.Cell{result("底量/L", t.Bottom.Volume), result("制表高度", t.Bottom.Top)}
	parts := []struct {
		title      string
		head, foot []doc.Cell
		lines      [][]doc.Cell
	}{
		{"倾斜度测量", tiltHead, result("倾斜角/°", t.Tilt.Angle), s.tiltPairs()},
		{"椭圆度测量", ovalityHead, result("椭圆度/%", t.Ovality), diameterPairs},
		{"底量", result("死量/L", t.Bottom.Dead), nil, bottomLines},
	}
	lines := max(4, len(parts[0].lines), len(parts[1].lines))
	table := ruled(9, make([]doc.Row, lines+2)...)
	table.Widths = slices.Repeat([]float64{0.45, 1, 1}, 3)
	for _, part := range parts {
		upright := strings.Join(strings.Split(part.title, ""), "\n")
		table.Rows[0].Cells = append(table.Rows[0].Cells, doc.Words(upright).Spanning(1, lines+2))
		padding := make([][]doc.Cell, lines-len(part.lines))
		partRows := slices.Concat([][]doc.Cell{part.head}, part.lines, padding, [][]doc.Cell{part.foot})
		for i, cells := range partRows {
			table.Rows[i].Cells = slices.Concat(table.Rows[i].Cells, cells, make([]doc.Cell, 2-len(cells)))
		}
	}
	return table
}
