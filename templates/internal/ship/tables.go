package ship

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"sync"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// allTables works out every tank's tables, several tanks at once.
func (p printer) allTables() ([]printedTank, error) {
	tanks := p.ship.Tanks
	printed, errs := make([]printedTank, len(tanks)), make([]error, len(tanks))
	var workers sync.WaitGroup
	slots, finished := make(chan struct{}, runtime.GOMAXPROCS(0)), make(chan struct{})
	for i, tank := range tanks {
		workers.Go(func() {
			slots <- struct{}{}
			printed[i], errs[i] = tables{p, tank}.all()
			<-slots
			finished <- struct{}{}
		})
	}
	for done := range tanks {
		<-finished
		p.Progress(done+1, len(tanks))
	}
	workers.Wait()
	return printed, cmp.Or(errs...)
}

// tables lays out one tank's tables.
type tables struct {
	printer
	tank *ship.Tank
}

// byTrim reports whether the tank's volumes are printed in format five.
func (t tables) byTrim() bool {
	return t.tank.Geometric() && t.ship.Data.Tables.Format == ship.FormatFive
}

// printedTank is one tank's tables, and where they hold if it has corrections.
type printedTank struct {
	sections []doc.Section
	ranges   map[ship.Measure]ranges
}

var measures = []ship.Measure{ship.Sounding, ship.Ullage}

func (t tables) all() (printed printedTank, err error) {
	// Each table is read back as it is printed, by sounding and then by ullage if the two differ.
	read := func(sheets []sheet) []grid {
		grids := make([]grid, len(sheets))
		for i, s := range sheets {
			section, failed := t.byColumns(s, &grids[i])
			printed.sections, err = append(printed.sections, section), cmp.Or(err, failed)
		}
		return grids
	}
	var trims, lists, volumes []grid
	if t.tank.Geometric() {
		trims, lists = read(t.trimCorrections()), read(t.listCorrections())
	}
	if t.byTrim() {
		volumes = read(t.formatFive())
	} else {
		rows, failed := t.evenKeelRows()
		var even grid
		t.readColumn(&even, 0, ship.Sounding, rows, evenKeelVolumes)
		volumes = []grid{even, even}
		printed.sections, err = append(printed.sections, t.formatFour(rows)), cmp.Or(err, failed)
	}
	printed.ranges = map[ship.Measure]ranges{}
	for i := 0; i < len(trims) && err == nil; i++ {
		printed.ranges[measures[i]], err = t.findRanges(measures[i], paper{trims[i], lists[i], volumes[i]})
	}
	if t.tank.Gauge.Pipe {
		printed.ranges[ship.Ullage] = printed.ranges[ship.Sounding]
	}
	return printed, err
}

// levels returns each multiple of step between two levels, and the first and last whole millimetres.
func levels(lowest, highest float64, step field.Number) []float64 {
	first, last := math.Ceil(lowest), math.Floor(highest)
	all := []float64{first}
	for level := step.N * (math.Floor(first/step.N) + 1); level < last; level += step.N {
		all = append(all, level)
	}
	return slices.Compact(append(all, last))
}

// The size of a table's body: 50 rows to a page where there is room, so that a page at 1 cm is half a metre.
const (
	rowsPerPage  = 50
	rowsPerGroup = 5
	rowHeight    = 4.3
	tableSize    = 7.5
)

// formatFour is the even-keel table, in two columns to a page.
func (t tables) formatFour(rows [][]doc.Cell) doc.Section {
	header := []string{
		t.Stacked("实高/m", "Sounding"), t.Stacked("空高/m", "Ullage"),
		t.Stacked("容量/m³", "Volume"), t.Stacked("厘米容量/(m³/cm)", "Per centimetre"),
	}
	flow := layout.Columns{
		Header: header, Widths: []float64{18, 18, 24, 27},
		Across: 2, Down: rowsPerPage, RowHeight: rowHeight, Size: tableSize, Group: rowsPerGroup,
	}.Flow(rows)
	note := text.New("正浮、20 ℃ 时的容量。厘米容量是本行到下一行之间的平均值。",
		"Volumes on an even keel, at 20 ℃. The volume per centimetre is the mean up to the next row.")
	return t.section(text.New("容量表", "Capacity Table"), []doc.Block{flow}, note)
}

// The columns of the even-keel table that follow its soundings.
const evenKeelUllages, evenKeelVolumes = 1, 2

func (t tables) evenKeelRows() ([][]doc.Cell, error) {
	g, err := t.tank.Gauging(ship.Sounding, ship.Attitude{})
	if err = cmp.Or(err, t.Context.Err()); err != nil {
		return nil, err
	}
	step := t.ship.Data.Tables.Step
	all := levels(g.Lowest, g.Highest, step)
	rows := make([][]doc.Cell, len(all))
	for i, level := range all {
		litres := g.At(level).Volume
		rows[i] = []doc.Cell{inThousands(level), inThousands(t.tank.Gauge.Height.N - level), inThousands(litres), {}}
		if i+1 < len(all) {
			rows[i][3] = perCentimetre(litres, g.At(all[i+1]).Volume, all[i+1]-level, step.N)
		}
	}
	return rows, nil
}

// perCentimetre is the mean rate over a rise. From a centimetre up, it is that of the volumes as printed,
// so that interpolating with it arrives at the next row.
func perCentimetre(from, to, rise, step float64) doc.Cell {
	if rise >= capacity.Centimetre {
		from, to = decimal.Round(from, 0), decimal.Round(to, 0)
	}
	places := 3
	if step > capacity.Centimetre {
		places = 4
	}
	return doc.Number((to-from)/rise*capacity.Centimetre/1000, places)
}

// section returns the pages of one table, under appendix D's heading and over its notes.
func (t tables) section(title text.Text, body []doc.Block, notes ...text.Text) doc.Section {
	labelled := func(zh, en, value string) doc.Text {
		return doc.Plain(t.Worded(t.Inline(zh, en)) + "：" + value)
	}
	head := layout.Spaced(9, []float64{56, 58, 60}, labelled("船名", "Ship", t.Job.TankNo),
		labelled("舱名", "Tank", t.tank.Record.Name), labelled("基准高度", "Ref. height", t.Show(t.tank.Gauge.Height)+" mm"))
	head.RowHeight, head.Before = 5.5, 0
	heading := layout.Title(t.Inline(title.ZH, title.EN))
	heading.Size = 14

	copies := text.New(t.Worded(layout.NoCopies.ZH), layout.NoCopies.EN)
	all := text.Join(append(notes, copies), text.New("", " "))
	explanation := doc.Words(t.Stacked("说明："+all.ZH, all.EN)).Aligned(doc.Left)
	remarks := doc.Table{
		Widths: doc.Even(1), Rules: doc.NoRules, Size: 7, Before: 0.5, Rows: []doc.Row{doc.RowOf(explanation)},
	}
	dates := layout.Spaced(8, doc.Even(2), labelled("检定日期", "Date", layout.Day(t.Job.Date.Time)),
		labelled("有效期至", "Valid until", t.Validity()))
	if t.Calibration() && t.ValidUntil.IsZero() {
		dates.Rows[0].Cells[1].Text = nil
	}
	dates.RowHeight, dates.Before = 4.5, 0
	return doc.Section{
		Name: t.tank.Record.Name + " " + t.Inline(title.ZH, title.EN), Annex: true,
		Head: []doc.Block{heading, head}, Body: body, Foot: []doc.Block{remarks, dates},
	}
}
