package ship

import (
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/typeset"
	"tankcert/templates/internal/parts/layout"
)

// figures is appendix D's figures D.1 and D.2 and tables D.1 and D.2, which a certificate numbers 1 and 2.
func (p printer) figures() (doc.Section, error) {
	caption := func(zh, en string, above bool) doc.Paragraph {
		c := doc.Paragraph{Text: doc.Plain(p.Inline(zh, en)), Size: 9.5, Bold: true, Align: doc.Centre, Heading: above}
		if above {
			c.Before = 5
		}
		return c
	}
	title := p.Inline("液舱布置及参数", "Arrangement and Particulars")
	plan, toScale := arrangement(p.ship, p.Inline)
	name := caption("图 1 液舱布置图", "Figure 1. Arrangement of the tanks", false)
	if !toScale {
		name = caption("图 1 液舱布置示意图（虚线的液舱不按比例）", "Figure 1. Arrangement (dashed tanks are not to scale)", false)
	}
	body := []doc.Block{*plan, name, caption("表 1 液舱计量位置参数表", "Table 1. Gauge points", true), p.gaugeTable()}
	if !p.inUse() {
		body = append(body, caption("表 2 舱容量及舱内管线容量", "Table 2. Capacities of the tanks and their pipelines", true))
		body = append(body, p.capacityTables()...)
	}
	if path := p.ship.Data.PipingDrawing; path != "" {
		picture, err := readPicture(p.Files, path)
		if err != nil {
			return doc.Section{}, text.Errorf("管系布置图“%s”：%s", "the piping drawing “%s”: %s", path, err)
		}
		// As a table's header, the picture stays on one page with its caption.
		piping := doc.Table{Widths: doc.Even(1), Rules: doc.NoRules, HeaderRows: 1, Before: 5, Rows: []doc.Row{
			{Cells: []doc.Cell{{Picture: &picture}}, Height: picture.Height + 2},
			doc.RowOf(doc.Cell{Text: doc.Plain(p.Inline("图 2 液舱管系布置图", "Figure 2. Piping")), Bold: true}),
		}}
		body = append(body, piping)
	}
	return doc.Section{Name: title, Head: []doc.Block{layout.Title(title), doc.Space(2)}, Body: body}, nil
}

func readPicture(files fs.FS, path string) (doc.Picture, error) {
	const mostBytes, tallest = 40 << 20, 220
	unopened := text.Errorf("文件无法打开；请把它放在记录所在的文件夹内，或清空此项",
		"the file cannot be opened; put it in the record's folder, or clear the field")
	if files == nil {
		return doc.Picture{}, unopened
	}
	file, err := files.Open(strings.TrimPrefix(strings.ReplaceAll(path, `\`, "/"), "./"))
	if err != nil {
		return doc.Picture{}, unopened
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	switch {
	case err != nil:
		return doc.Picture{}, unopened
	case len(data) > mostBytes:
		return doc.Picture{}, text.Errorf("文件大于 40 MB；请缩小图片", "the file is over 40 MB; make the picture smaller")
	}
	width, height, err := typeset.FitPicture(data, 170, tallest)
	return doc.Picture{Data: data, Width: width, Height: height}, err
}

func (p printer) gaugeTable() doc.Table {
	heading := func(zh, en string) doc.Cell { return doc.Cell{Text: doc.Rich(p.Stacked(zh, en))} }
	tall := func(zh, en string) doc.Cell { return heading(zh, en).Spanning(1, 2) }
	t := doc.Table{
		Widths: []float64{36, 24, 29, 31, 30, 24}, HeaderRows: 2, RowHeight: 6, Size: 9, Before: 1,
		Rows: []doc.Row{
			doc.RowOf(tall("舱名", "Tank"), tall("计量管/口", "Gauged by"), tall("基准高度 $H$/mm", "Reference height"),
				doc.Words(p.Inline("上部基准点位置", "Upper reference point")).Spanning(2, 1),
				tall("上部高 $h$/mm", "Above deck")),
			doc.RowOf(heading("距舱后壁/mm", "From aft bulkhead"), heading("距船中/mm", "From centreline")),
		},
	}
	for _, tank := range p.ship.Tanks {
		g, kind := tank.Gauge, p.Inline("计量口", "Hatch")
		if g.Pipe {
			kind = p.Inline("计量管", "Pipe")
		}
		t.Rows = append(t.Rows, doc.RowOf(doc.Words(tank.Record.Name), doc.Words(kind), number(g.Height, 0),
			number(g.FromAft, 0), p.fromCentreline(g.FromCentreline), number(g.UpperHeight, 0)))
	}
	return t
}

// fromCentreline names the side of a distance from the centreline.
func (p printer) fromCentreline(y field.Number) doc.Cell {
	if !y.Known() || decimal.Round(y.N, 0) == 0 {
		return number(y, 0).Aligned(doc.Centre)
	}
	side := p.Inline("右", "S")
	if y.N < 0 {
		side = p.Inline("左", "P")
	}
	return doc.Words(side + " " + decimal.Fixed(math.Abs(y.N), 0))
}

// capacityTables is table D.2, with a column for each named pipeline. Many lines take several tables.
func (p printer) capacityTables() []doc.Block {
	const mostLines = 5 // that fit across a page
	var lines []string
	for _, tank := range p.ship.Tanks {
		for _, pipe := range tank.Pipelines {
			if !slices.Contains(lines, pipe.Name) {
				lines = append(lines, pipe.Name)
			}
		}
	}
	if len(lines) == 0 {
		lines = []string{"/"}
	}
	var tables []doc.Block
	for some := range slices.Chunk(lines, mostLines) {
		tables = append(tables, p.capacityTable(some))
	}
	return tables
}

func (p printer) capacityTable(lines []string) doc.Table {
	widths := slices.Concat([]float64{40}, slices.Repeat([]float64{20}, len(lines)), []float64{28, 28})
	t := doc.Table{Widths: widths, HeaderRows: 2, RowHeight: 6, Size: 9, Before: 1, Rows: []doc.Row{
		doc.RowOf(doc.Words(p.Stacked("舱名", "Tank")).Spanning(1, 2),
			doc.Words(p.Stacked("管线容量/m³", "Pipelines")).Spanning(len(lines), 1),
			doc.Words(p.Stacked("液舱容量/m³", "Capacity")).Spanning(1, 2),
			doc.Cell{Text: doc.Rich(p.Stacked("不确定度/%\n（$k$ = 2）", "Uncertainty"))}.Spanning(1, 2)),
		doc.WordsRow(lines...),
	}}
	totals := make([]field.Numbers, len(lines))
	for _, tank := range p.ship.Tanks {
		cells := []doc.Cell{doc.Words(tank.Record.Name)}
		for i, line := range lines {
			litres := tank.Line(line)
			cells = append(cells, inThousands(litres.N))
			if litres.Known() {
				totals[i] = append(totals[i], litres)
			}
		}
		stated := p.Value(p.StatedUncertainty(tank.Uncertainty)).Aligned(doc.Centre)
		cells = append(cells, inThousands(tank.Total.N), stated)
		t.Rows = append(t.Rows, doc.RowOf(cells...))
	}
	cells := []doc.Cell{doc.Words(p.Inline("总计", "Total"))}
	for _, total := range totals {
		cells = append(cells, inThousands(total.Sum()))
	}
	t.Rows = append(t.Rows, doc.RowOf(append(cells, inThousands(p.ship.Total.N), doc.Words("/"))...))
	return t
}
