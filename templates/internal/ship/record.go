package ship

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/form"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// record is appendix C's forms for each tank, after the sheets that concern the whole ship.
func record(p layout.Print) (*doc.Document, error) {
	d := p.Document(p.T("船舶液舱容量检定记录", "Ship's tanks: record"))
	var ofTanks []*form.Block
	for _, sheet := range form.Of(p.Result, form.Options{Lang: p.Lang, Compact: true}).Sheets {
		var general []*form.Block
		for _, block := range sheet.Blocks {
			if block.At.Within("/data/tanks") {
				ofTanks = append(ofTanks, block)
			} else {
				general = append(general, block)
			}
		}
		section := p.RecordSheet(p.T("船舶液舱容量检定记录：%s", "Ship's tanks: %s", sheet.Title))
		section.Name, section.Body = sheet.Title, layout.FormBlocks(general)
		if len(section.Body) > 0 {
			d.Sections = append(d.Sections, section)
		}
	}
	for _, tank := range shipOf(p.Result).Tanks {
		d.Sections = append(d.Sections, forms{p, tank, ofTanks}.all()...)
	}
	return d, p.Context.Err()
}

// forms fills in one tank's record forms.
type forms struct {
	layout.Print
	tank *ship.Tank
	// blocks are the editor's, for what the appendix's forms have no place for.
	blocks []*form.Block
}

func (f forms) all() []doc.Section {
	var sections []doc.Section
	switch r := f.tank.Record; r.Method {
	case ship.Mirror, "":
	case ship.Volumetric:
		sections = append(sections, f.poured())
	case ship.Sections:
		sections = append(sections, f.byHand())
		if r.SourceFile != "" {
			sections = append(sections, f.byInstrument())
		}
	default:
		sections = append(sections, f.byInstrument())
	}
	return append(sections, f.gaugeAndDeadwood())
}

// sheet returns a form with its head and foot.
func (f forms) sheet(method text.Text, body ...doc.Block) doc.Section {
	job, r := f.Job, f.tank.Record
	particulars := doc.WordsRow(f.T("船名", "Ship"), job.TankNo, f.T("舱名", "Tank"), r.Name,
		f.T("肋位", "Frames"), r.Frames, f.T("环境温度/℃", "Air/℃"), f.typed(job.Environment.Temperature.From))
	head := f.grid([]float64{14, 42, 14, 42, 17, 19, 24, 12}, particulars)
	foot := layout.Spaced(9, doc.Even(3), doc.Plain(f.T("检定员：", "Verified by: ")+job.People.Verifier),
		doc.Plain(f.T("核验员：", "Checked by: ")+job.People.Reviewer),
		doc.Plain(f.T("检定日期：", "Date: ")+f.typed(job.At.Key("date"))))
	foot.RowHeight = 10
	title := layout.Title(f.T("船舶液舱容量检定记录表（%s）", "Ship's tank record (%s)", method))
	title.Size = 14
	return doc.Section{
		Name: r.Name + " " + method.In(f.Lang),
		Head: []doc.Block{title, head, doc.Space(2)}, Body: body, Foot: []doc.Block{foot},
	}
}

func (forms) grid(widths []float64, rows ...doc.Row) doc.Table {
	return doc.Table{Widths: widths, RowHeight: 6.5, Size: 8.5, Before: 2, Rows: rows}
}

// typed returns a field as the record has it, with repeat readings one after another.
func (f forms) typed(at field.Ref) string {
	node := f.Fields.Find(at)
	if node.At != at || !node.Applies {
		return ""
	}
	var shown []string
	for _, item := range field.Items(node.Raw) {
		shown = append(shown, node.Show(item, f.Lang))
	}
	return strings.Join(shown, ", ")
}

func (f forms) reading(at field.Ref) doc.Cell {
	return layout.Typed(f.typed(at), true).Aligned(doc.Centre)
}

// value shows a number as its step does, and leaves a blank for one that is not known.
func (f forms) value(n field.Number) doc.Cell {
	if !n.Known() {
		return doc.Cell{}
	}
	return layout.Typed(f.Show(n), true).Aligned(doc.Centre)
}

// entries prints those of a group's fields that are filled in, as the editor labels them.
func (f forms) entries(group field.Ref, keys ...string) []doc.Block {
	var cells []doc.Cell
	for _, key := range keys {
		at := group.Key(key)
		node, shown := f.Fields.Find(at), f.typed(at)
		if node.At == at && node.Applies && shown == "" {
			shown = node.Show(node.Default, f.Lang)
		}
		if shown != "" {
			cells = append(cells, doc.Words(layout.WithUnit(node.Label.In(f.Lang), node.Unit)), doc.Words(shown))
		}
	}
	if len(cells) == 0 {
		return nil
	}
	return []doc.Block{f.grid([]float64{3, 2, 3, 2}, layout.TwoToARow(cells)...)}
}

// asEdited prints a part of the tank's record as the editor lays it out.
func (f forms) asEdited(part field.Ref) []doc.Block {
	outside := func(b *form.Block) bool { return !b.At.Within(part) }
	return layout.FormBlocks(slices.DeleteFunc(slices.Clone(f.blocks), outside))
}

func serial(i int) doc.Cell { return doc.Words(strconv.Itoa(i + 1)) }

// poured is form one.
func (f forms) poured() doc.Section {
	r := f.tank.Record
	tall := func(zh, en string) doc.Cell { return doc.Words(f.T(zh, en)).Spanning(1, 2) }
	t := f.grid([]float64{11, 22, 24, 28, 24, 24, 24, 22},
		doc.RowOf(tall("序号", "No."), doc.Words(f.T("标准金属量器测量数据", "Standard measure")).Spanning(2, 1),
			doc.Words(f.T("液舱测量数据", "Tank")).Spanning(2, 1), tall("20 ℃ 容量/L", "At 20 ℃/L"),
			tall("累计容量/L", "Running total/L"), tall("备注", "Remark")),
		doc.WordsRow(f.T("容量/L", "Volume/L"), f.T("液体温度/℃", "Liquid/℃"),
			f.T("液位高度/mm", "Level/mm"), f.T("液体温度/℃", "Liquid/℃")))
	t.HeaderRows = 2
	for i, fill := range f.tank.Fills {
		at := fill.At
		t.Rows = append(t.Rows, doc.RowOf(
			serial(i), f.reading(at.Key("poured_l")), f.reading(at.Key("measure_c")), f.reading(at.Key("level_mm")),
			f.reading(at.Key("tank_c")), f.value(fill.Volume), f.value(fill.Total), doc.Words(r.Fills[i].Remark)))
	}
	const leastFills = 22 // so that a blank form has lines to fill in
	for len(t.Rows) < t.HeaderRows+f.Blanks(leastFills) {
		t.Rows = append(t.Rows, doc.RowOf(serial(len(t.Rows)-t.HeaderRows)))
	}
	if slices.ContainsFunc(r.Fills, func(fill ship.FillRecord) bool { return fill.TapeCorrection.N != 0 }) {
		for i, fill := range r.Fills {
			remark := f.T("尺修正 %s %s", "Tape %s %s", f.Show(fill.TapeCorrection), fill.Remark)
			t.Rows[t.HeaderRows+i].Cells[7] = doc.Words(remark)
		}
	}
	height := f.grid([]float64{3, 7}, doc.RowOf(
		doc.Words(f.T("下部基准点至舱顶高度/mm", "Lower reference point to top/mm")),
		f.reading(r.Gauge.At.Key("inner_height_mm"))))
	expansions := f.entries(r.At, "measure_expansion_per_c", "tank_expansion_per_c", "liquid_expansion_per_c")
	return f.sheet(text.New("容量比较法", "poured volumes"),
		slices.Concat([]doc.Block{height}, expansions, []doc.Block{t})...)
}

// byHand is form two.
func (f forms) byHand() doc.Section {
	r := f.tank.Record
	var body []doc.Block
	for i, s := range f.tank.Sections {
		body = append(body, f.section(i, s)...)
	}
	spacings := f.grid(doc.Even(8))
	var cells []doc.Cell
	for i, s := range f.tank.Sections {
		if i > 0 {
			distance := number(field.Constant(s.X.N-f.tank.Sections[0].X.N), 1).Aligned(doc.Centre)
			cells = append(cells, doc.Words(f.T("剖面间距 1-%d", "Distance 1-%d", i+1)), distance)
		}
	}
	for row := range slices.Chunk(cells, 8) {
		spacings.Rows = append(spacings.Rows, doc.RowOf(row...))
	}
	if len(cells) > 0 {
		body = append(body, spacings)
	}
	return f.sheet(text.New("手动几何测量法", "measured sections"), append(body, f.asEdited(r.At.Key("spacings"))...)...)
}

// section is one section of form two: its points in two columns, and its sketch.
func (f forms) section(i int, s ship.Section) []doc.Block {
	const leastRows, mostRows = 5, 30
	r := f.tank.Record.Sections[i]
	place := ""
	if s.X.Known() {
		place = f.Show(s.X)
	}
	heading := f.T("剖面 %d\u3000肋位号：%s\u3000距后：%s\u3000中高：%s\u3000边高：%s\u3000单位：mm\u3000△ 折点",
		"Section %d.  Frame: %s   x: %s   Centre height: %s   Side height: %s   In mm.  △ Knuckle",
		i+1, blank(r.Frame), blank(place), blank(f.typed(r.CentreHeight.From)), blank(f.typed(r.SideHeight.From)))
	if r.Knuckle {
		heading += f.T("\u3000（纵向折角）", ".  The sides change direction here")
	}
	down := max((len(r.Points)+1)/2, leastRows)
	point := f.T("点序号", "Point")
	t := f.grid([]float64{13, 22, 22, 13, 22, 22, 60}, doc.RowOf(doc.Words(heading).Aligned(doc.Left).Spanning(7, 1)),
		doc.WordsRow(point, "y", "z", point, "y", "z", f.T("剖面示意图", "Sketch")))
	t.HeaderRows, t.RowHeight = 2, 5.2
	for row := range down {
		var cells []doc.Cell
		for _, k := range []int{row, row + down} {
			if k >= len(r.Points) {
				cells = append(cells, serial(k), doc.Cell{}, doc.Cell{})
				continue
			}
			p, name := r.Points[k], strconv.Itoa(k+1)
			if p.Knuckle {
				name += " △"
			}
			cells = append(cells, doc.Words(name), f.reading(p.Y.At), f.reading(p.Z.At))
		}
		if rows := min(down, mostRows); row == 0 {
			drawing := sectionSketch(s, 56, float64(rows)*t.RowHeight-1)
			cells = append(cells, doc.Cell{Drawing: drawing}.Spanning(1, rows))
		}
		t.Rows = append(t.Rows, doc.RowOf(cells...))
	}
	if f.tank.Record.Uncorrected {
		return append([]doc.Block{t}, f.asEdited(r.At.Key("points"))...)
	}
	return []doc.Block{t}
}

func blank(s string) string { return cmp.Or(s, "/") }

// byInstrument is form three: where the instrument's file is, and the coordinates taken from it.
func (f forms) byInstrument() doc.Section {
	r, method := f.tank.Record, text.New("光电测距几何测量法", "electro-optical")
	if r.Method != ship.Sections {
		return f.sheet(method, f.asEdited(r.At.Key(string(r.Method)))...)
	}
	file := f.grid([]float64{3, 7}, doc.WordsRow(f.T("导出文件名及存放位置", "File and where it is kept"), r.SourceFile))
	header := doc.WordsRow(f.T("剖面", "Section"), f.T("点号", "Point"), "X/mm", "Y/mm", "Z/mm")
	t := f.grid([]float64{1, 1, 2, 2, 2}, header)
	t.HeaderRows, t.RowHeight = 1, 5
	for i, s := range f.tank.Sections {
		for k, p := range s.Points {
			t.Rows = append(t.Rows, doc.RowOf(serial(i), serial(k), f.value(s.X), f.value(p.Y), f.value(p.Z)))
		}
	}
	return f.sheet(method, file, t)
}
