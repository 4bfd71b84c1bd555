package ship

import (
	"cmp"
	"math"
	"slices"

	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
	"tankcert/templates/internal/parts/plot"
)

// sheet is a table with a column for each of several trims or lists.
type sheet struct {
	title, banner text.Text
	notes         []text.Text
	columns       []ship.Column
	// unit follows each column's heading, and across is the most columns that fit a page.
	unit   string
	across int
	step   field.Number
	// by are the readings that head the rows. The first is the one that the table is worked out for.
	by   []ship.Measure
	cell func(ship.Entry) doc.Cell
}

// heading prints a trim or a list as it heads a column.
func (s sheet) heading(printed float64) string { return signed(printed) + s.unit }

func signed(n float64) string { return plot.Signed(n, 6) }

// forEachMeasure returns the sheet for both readings, or a sheet for each where the tape hangs plumb and they differ.
func (t tables) forEachMeasure(s sheet) []sheet {
	s.by = measures
	if t.tank.Gauge.Pipe {
		return []sheet{s}
	}
	var sheets []sheet
	for _, by := range s.by {
		one := s
		one.by, one.title = []ship.Measure{by}, text.New("%s（%s）", "%s (%s)").With(s.title, field.LabelOf(by))
		sheets = append(sheets, one)
	}
	return sheets
}

var correctionRule = text.New("实高加上修正值，空高减去修正值，即得正浮时的实高、空高。",
	"Add the correction to a sounding, or take it from an ullage, to get the even-keel reading.")

// trimCorrections is format two.
func (t tables) trimCorrections() []sheet {
	return t.forEachMeasure(sheet{
		title:   text.New("纵倾修正表", "Trim Corrections"),
		banner:  text.New("修正值/mm；纵倾值（%s）", "Corrections in mm, by trim (%s)").With(t.trimSign()),
		notes:   []text.Text{correctionRule},
		columns: t.ship.Trims, unit: " m", across: 13,
		step: t.ship.Data.Tables.CorrectionStep, cell: t.corrections(),
	})
}

// listCorrections is format three.
func (t tables) listCorrections() []sheet {
	return t.forEachMeasure(sheet{
		title:   text.New("横倾修正表", "List Corrections"),
		banner:  text.New("修正值/mm；横倾角度（左倾为“−”，右倾为“+”）", "Corrections in mm, by list (− to port, + to starboard)"),
		notes:   []text.Text{correctionRule},
		columns: t.ship.Lists, unit: "°", across: 13,
		step: t.ship.Data.Tables.CorrectionStep, cell: t.corrections(),
	})
}

// boundMark follows a volume that is only an upper bound.
const boundMark = '*'

// formatFive is the capacity table at each of several trims.
func (t tables) formatFive() []sheet {
	words := t.stateCells()
	note := text.New("20 ℃ 时的容量，已计入纵倾，查表前只需作横倾修正；已作过纵倾修正的读数应查 0 m 一列。* 尺带未沾液，舱内至多有此容量。",
		"Volumes at 20 ℃, allowing for trim: correct for list only. "+
			"If already corrected for trim, use the 0 m column. * The tape is dry: the tank holds this at most.")
	return t.forEachMeasure(sheet{
		title:   text.New("容量表", "Capacity Table"),
		banner:  text.New("容量/m³；纵倾值（%s）", "Volumes in m³, by trim (%s)").With(t.trimSign()),
		notes:   []text.Text{note},
		columns: t.ship.VolumeTrims, unit: " m", across: 8, step: t.ship.Data.Tables.Step,
		cell: func(e ship.Entry) doc.Cell {
			if e.State == ship.Fouled || e.State == ship.Impossible {
				return words[e.State]
			}
			cell := inThousands(e.Volume)
			if e.State == ship.Dry {
				cell.Mark = boundMark
			}
			return cell
		},
	})
}

// states holds the word that stands for a missing number, and its meaning.
var states = []struct{ word, meaning text.Text }{
	ship.Dry:        {text.New("干", "dry"), text.New("尺带未沾液", "the tape is dry")},
	ship.Full:       {text.New("满", "full"), text.New("舱已满", "the tank is full")},
	ship.OffTable:   {text.New("表外", "off"), text.New("修正后超出容量表", "beyond the capacity table")},
	ship.Fouled:     {text.New("碰壁", "foul"), text.New("尺带碰到舱壁", "the tape meets a side")},
	ship.Impossible: {text.New("—", "—"), text.New("没有此读数", "no such reading")},
}

// word is in English in a bilingual table, whose notes explain it in both languages.
func (t tables) word(state int) string {
	if t.Bilingual {
		return states[state].word.EN
	}
	return states[state].word.ZH
}

func (t tables) stateCells() []doc.Cell {
	cells := make([]doc.Cell, len(states))
	for i := range cells {
		cells[i] = doc.Words(t.word(i)).Aligned(doc.Right)
	}
	return cells
}

func (t tables) corrections() func(ship.Entry) doc.Cell {
	words := t.stateCells()
	return func(e ship.Entry) doc.Cell {
		if e.State != ship.Readable {
			return words[e.State]
		}
		return doc.Number(e.Correction, 0)
	}
}

// byColumns works a sheet out, and reads it back into a grid.
// Columns that do not fit across a page go on pages of their own.
func (t tables) byColumns(s sheet, read *grid) (doc.Section, error) {
	var body []doc.Block
	used := make([]bool, len(states))
	parts := (len(s.columns) + s.across - 1) / s.across
	for columns := range slices.Chunk(s.columns, (len(s.columns)+parts-1)/parts) {
		rows, err := t.rows(s, columns, used)
		if err != nil {
			return doc.Section{}, err
		}
		cells := cellsOf(rows)
		for i, column := range columns {
			t.readColumn(read, column.Printed, s.by[0], cells, len(s.by)+i)
		}
		header := t.header(s, columns)
		const readingWidth = 16
		valueWidth := (doc.TextWidth - readingWidth*float64(len(s.by))) / float64(len(columns))
		widths := slices.Concat(
			slices.Repeat([]float64{readingWidth}, len(s.by)), slices.Repeat([]float64{valueWidth}, len(columns)))
		body = append(body, layout.Long(doc.Table{
			Widths: widths, HeaderRows: len(header), RowHeight: rowHeight,
			Size: tableSize, Rules: doc.GroupRules, Rows: slices.Concat(header, rows),
		}, rowsPerPage, rowsPerGroup))
	}
	notes := append(slices.Clone(s.notes), rangeNote)
	for state, explained := range states {
		if used[state] {
			notes = append(notes, text.New("%s：%s。", "“%s”: %s.").With(t.word(state), explained.meaning))
		}
	}
	return t.section(s.title, body, notes...), nil
}

func (t tables) header(s sheet, columns []ship.Column) []doc.Row {
	var top, under doc.Row
	for _, by := range s.by {
		name := field.LabelOf(by)
		top.Cells = append(top.Cells, doc.Words(t.Stacked(name.ZH+"/m", name.EN)).Spanning(1, 2))
	}
	top.Cells = append(top.Cells, doc.Words(t.Inline(s.banner.ZH, s.banner.EN)).Spanning(len(columns), 1))
	for _, c := range columns {
		under.Cells = append(under.Cells, doc.Words(s.heading(c.Printed)))
	}
	top.Height, under.Height = 5, 5
	return []doc.Row{top, under}
}

// rows works out some of a sheet's columns, and marks the states whose words it has used.
func (t tables) rows(s sheet, columns []ship.Column, used []bool) ([]doc.Row, error) {
	gaugings, highest := make([]*ship.Gauging, len(columns)), 0.0
	for i, c := range columns {
		g, err := t.tank.Gauging(s.by[0], c.Attitude)
		if err = cmp.Or(err, t.Context.Err()); err != nil {
			return nil, err
		}
		gaugings[i], highest = g, max(highest, g.Highest)
	}
	// The rows run on above the even-keel top while any column has room left, and have one at that top too.
	top := math.Floor(t.tank.Top.N)
	all := slices.Compact(append(levels(0, top, s.step), levels(top, highest, s.step)...))
	rows, width := make([]doc.Row, len(all)), len(s.by)+len(columns)
	cells := make([]doc.Cell, len(all)*width)
	for r, level := range all {
		rows[r] = doc.Row{Cells: cells[r*width : (r+1)*width], Rule: r%rowsPerGroup == 0}
		for i, by := range s.by {
			rows[r].Cells[i] = inThousands(t.reading(by, level))
		}
	}
	for i, g := range gaugings { // a column at a time, while its facets are in the processor's cache
		for r, level := range all {
			entry := g.At(level)
			cell := s.cell(entry)
			rows[r].Cells[len(s.by)+i], used[entry.State] = cell, used[entry.State] || !cell.IsNumber
		}
	}
	// A last row above the top is left out if it has no number.
	isNumber := func(c doc.Cell) bool { return c.IsNumber }
	if last := len(rows) - 1; all[last] > top && !slices.ContainsFunc(rows[last].Cells[len(s.by):], isNumber) {
		rows = rows[:last]
	}
	return rows, nil
}
