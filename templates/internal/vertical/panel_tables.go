package vertical

import (
	"strconv"

	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/templates/internal/parts/layout"
	"tankcert/templates/internal/parts/review"
)

// entry shows a table's entry, which leads to the step that it follows from.
func (s screen) entry(litres float64, source field.Number) review.Cell {
	cell := review.Number(litres, 0)
	cell.Ref, cell.Overridden = source.From, s.Cell(source).Overridden
	return cell
}

func (s screen) capacityTables() review.Block {
	t, block := s.tank, review.Block{Title: s.T("容量表（L）", "Tables (L)")}
	tables := []func() *review.Table{
		s.decimetreTable,
		func() *review.Table { return s.fractionTable(capacity.Centimetre, "cm") },
		func() *review.Table { return s.fractionTable(1, "mm") },
		func() *review.Table {
			return review.Tens("cm \\ mm", int(t.Bottom.Top.N), func(mm int) review.Cell {
				return s.entry(litresAt(t, mm), t.Bottom.Volume)
			})
		},
		func() *review.Table {
			return review.Tens("m \\ dm", int(t.Top.N)/100, func(dm int) review.Cell {
				return s.entry(t.PressureGain(float64(100*dm)), t.StaticPressure)
			})
		},
	}
	chosen := s.Choose(&block, "table", s.T("表", "Table"), s.T("分米", "Decimetres"), s.T("厘米", "Centimetres"),
		s.T("毫米", "Millimetres"), s.T("底量", "Bottom"), s.T("静压力（水）", "Static pressure, for water"))
	block.Table = tables[chosen]()
	return block
}

func (s screen) decimetreTable() *review.Table {
	t := s.tank
	table := &review.Table{Headings: []string{s.T("高度/dm", "Level/dm"), s.T("容量/L", "Volume/L"), s.T("区段", "Segment")}}
	i := 0
	for _, level := range levels(t, layout.Decimetre) {
		for i+1 < len(t.Segments) && t.Segments[i].To <= level {
			i++
		}
		s.addMarked(table, barred(t, level), review.Number(float64(level)/100, 2),
			s.entry(litresAt(t, level), t.Segments[i].Rate), review.Number(float64(i+1), 0))
	}
	return table
}

func (s screen) fractionTable(millimetres int, unit string) *review.Table {
	table := &review.Table{Headings: []string{s.T("起止点/dm", "Levels/dm")}}
	for n := 1; n <= 9; n++ {
		table.Headings = append(table.Headings, strconv.Itoa(n)+" "+unit)
	}
	for _, segment := range s.tank.Segments {
		from, to := float64(segment.From)/100, float64(segment.To)/100
		row := []review.Cell{review.Words(s.T("%.2f～%.2f", "%.2f to %.2f", from, to))}
		for n := 1; n <= 9; n++ {
			row = append(row, s.entry(float64(segment.Entry(n*millimetres)), segment.Rate))
		}
		s.addMarked(table, inLiftingZone(s.tank, segment), row...)
	}
	return table
}
