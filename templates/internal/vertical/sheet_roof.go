package vertical

import (
	"slices"
	"strconv"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// solids returns the head of a table of fixtures.
func solids(first, volume string) doc.Table {
	t := headed(2.2, first, "形状", "长度", "宽度", "高度", "直径", "数量", volume, "起点", "止点")
	t.Widths[1], t.Widths[6], t.Widths[7] = 1.35, 0.8, 1.5
	return t
}

func (s sheets) solid(at field.Ref, solid fixture.Solid, litres, from, to field.Number) doc.Row {
	s.markPrinted(at.Key("shape"))
	row := doc.RowOf(s.words(at.Key("name")), doc.Words(field.LabelOf(solid.Shape).ZH))
	for _, key := range []string{"length_mm", "width_mm", "height_mm", "diameter_mm", "count"} {
		row.Cells = append(row.Cells, s.typed(at.Key(key)))
	}
	if litres.Known() {
		s.markPrinted(at.Key("effect"))
		// A typed volume counts as printed only if none of its digits is rounded away.
		s.printed[at.Key("volume_l")] = decimal.Round(solid.Total.N, 2) == solid.Total.N
	}
	row.Cells = append(row.Cells, s.value(litres), s.reading(from), s.reading(to))
	return row
}

// fixtures is 罐内附件检定记录, which has the internal roof too.
func (s sheets) fixtures() []doc.Section {
	const leastRows = 6 // with the header, so that a blank form has lines to fill in
	t := solids("附件", "总体积/L")
	for i, f := range s.data.Fixtures {
		placed := s.tank.Fixtures[i]
		t.Rows = append(t.Rows, s.solid(f.At, f.Solid, placed.Volume, placed.From, placed.To))
	}
	t.Rows = append(t.Rows, make([]doc.Row, max(0, s.Blanks(leastRows)-len(t.Rows)))...)
	body := []doc.Block{doc.Paragraph{Text: doc.Plain("无罐内附件。"), Before: 2}}
	if len(t.Rows) > t.HeaderRows {
		body = slices.Concat([]doc.Block{t}, legend("占去容量的附件，总体积记为负值。"))
	}
	body = append(body, s.unprinted(s.data.At.Key("fixtures"))...)
	if roof := s.data.Roof; roof != nil && roof.Type == vertical.Internal {
		body = slices.Concat(body, s.pontoons(roof), s.poured(roof), s.unprinted(roof.At), s.section())
	}
	return s.sheet("立式金属罐罐内附件检定记录", body...)
}

func (s sheets) pontoons(record *vertical.RoofRecord) []doc.Block {
	const across = 5
	r := s.tank.Roof
	s.markPrinted(record.At.Key("type"))
	top := ruled(6,
		doc.RowOf(doc.Words("圆筒圆周"), s.typed(record.PontoonGirth.At),
			doc.Words("浮顶质量/kg"), s.mass(record),
			doc.Words("工作密度/(g/cm³)"), s.typed(s.data.Density.From)),
		titled("浮子标高（反尺）", []doc.Cell{s.typed(record.Underside.At).Spanning(5, 1)}))
	down := max(s.Blanks(3), (len(record.Pontoons)+across-1)/across, 1)
	columns := max(s.Blanks(across), (len(record.Pontoons)+down-1)/down)
	list := headed(1, slices.Repeat([]string{"长度", "数量"}, max(columns, 1))...)
	list.Rows = append(list.Rows, make([]doc.Row, down)...)
	for i, p := range record.Pontoons {
		row := &list.Rows[1+i%(len(list.Rows)-1)]
		row.Cells = append(row.Cells, s.typed(p.Length.From), s.typed(p.Count.From))
	}
	results := headed(1, "浮子\n总长度", "浮子\n总体积/L", "浸没\n高度",
		"浮子浸没\n体积/L", "浸没体积\n起点", "浸没体积\n止点",
		"浮顶附加\n体积/L", "附加体积\n起点", "附加体积\n止点")
	results.Rows = append(results.Rows, doc.RowOf(
		s.value(r.Pontoons.Length), s.value(r.Pontoons.Volume), s.value(r.Pontoons.Immersion),
		s.step("roof.part.1.taken"), s.value(r.From), s.value(r.Afloat),
		s.value(r.Immersed), s.value(r.Afloat), s.value(r.To)))
	if columns == 0 {
		return []doc.Block{layout.Heading("浮子测量"), top, results}
	}
	return []doc.Block{layout.Heading("浮子测量"), top, list, results}
}

func (s sheets) mass(record *vertical.RoofRecord) doc.Cell {
	if len(s.texts(record.Mass.From)) > 0 {
		return s.typed(record.Mass.From)
	}
	return s.value(s.tank.Roof.Mass)
}

func (s sheets) poured(record *vertical.RoofRecord) []doc.Block {
	if !s.Fields.Find(record.Poured.From).Applies {
		return nil
	}
	t := headed(1, "浮顶最低点\n液位高度", "浮顶最低点\n液体体积/L", "浮顶浮起后\n液位高度", "浮顶浮起后\n液体体积/L", "注入液体\n体积/L", "浮顶浸没\n体积/L")
	t.Rows = append(t.Rows, doc.RowOf(
		s.typed(record.LevelBefore.At), s.step("roof.before.volume"),
		s.typed(record.LevelAfloat.At), s.step("roof.after.volume"),
		s.typed(record.Poured.From), s.step("roof.displaced")))
	return []doc.Block{layout.Heading("容量比较法测量浮顶"), t}
}

func (s sheets) section() []doc.Block {
	if !hasSection(s.tank) {
		return nil
	}
	return []doc.Block{layout.Heading("浮盘测量及标高计算简图"), *s.screen().roofSection(72)}
}

// externalRoof is 外浮顶检定记录 (1), of the roof at rest, and (2), of the roof afloat.
func (s sheets) externalRoof() []doc.Section {
	record, r := s.data.Roof, s.tank.Roof
	if r == nil || r.Type == vertical.Internal {
		return nil
	}
	s.markPrinted(record.At.Key("type"))
	resting := []doc.Block{ruled(6, doc.RowOf(doc.Words("浮顶起浮前"), doc.Words(field.LabelOf(r.Type).ZH),
		doc.Words("底板厚度"), s.typed(record.DeckThickness.At), doc.Words("连接角铁厚"), s.typed(record.AngleThickness.From)))}
	resting = append(resting, s.directions("名称 \\ 序号", []line{
		{"浮船距罐壁距", record.RimGap.At, "roof.gap"},
		{"浮船外沿标高", record.OuterRim.At, "roof.outer_rim"},
		{"浮船内沿标高", record.InnerRim.At, "roof.inner_rim"},
		{"浮船内沿高", record.InnerRimRise.At, "roof.rim_height"},
		{"浮船舱宽", record.PontoonWidth.At, "roof.width"},
		{"浮顶倒尺标高", record.Underside.At, ""},
		{"浮顶半径", record.Radius.At, "roof.radius"},
	}, "平均")...)
	if len(record.Fixtures) > 0 && s.Fields.Find(record.Fixtures[0].At.Parent()).Applies {
		t := solids("浮顶附件", "总体积/L")
		for i, f := range record.Fixtures {
			volume := stepValue(s.Result, "roof.fixture."+strconv.Itoa(i+1)+".volume")
			t.Rows = append(t.Rows, s.solid(f.At, f.Solid, volume, f.From.Or(r.From), f.To.Or(r.Afloat)))
		}
		resting = append(resting, t)
	}
	conditions := ruled(4,
		doc.RowOf(doc.Words("液面标高"), s.typed(record.Liquid.At), doc.Words("人员及仪器重量/kg"), s.typed(record.CrewMass.From)),
		doc.RowOf(doc.Words("浮顶质量/kg"), s.mass(record), doc.Words("测量时液体密度/(g/cm³)"), s.typed(record.TestDensity.From)))
	afloat := slices.Concat(s.deck(record), []doc.Block{conditions}, s.poured(record), s.roofResults())
	resting = slices.Concat(resting, s.unprinted(record.At), s.section())
	return slices.Concat(s.sheet("立式金属罐外浮顶检定记录（1）", resting...), s.sheet("立式金属罐外浮顶检定记录（2）", afloat...))
}

// line is a row of readings around the roof, and the ID of the step that sums it up.
type line struct {
	title string
	at    field.Ref
	step  string
}

// directions sets the lines that apply in the appendix's eight columns, and goes on in further rows if there are more.
func (s sheets) directions(corner string, lines []line, result string) []doc.Block {
	const across = 8
	t := headed(2, corner, "1", "2", "3", "4", "5", "6", "7", "8", result)
	t.Widths[across+1] = 1.3
	for _, l := range lines {
		if !s.Fields.Find(l.at).Applies {
			continue
		}
		rows := max(1, (len(s.texts(l.at))+across-1)/across)
		for cells := range slices.Chunk(s.series(l.at, rows*across), across) {
			t.Rows = append(t.Rows, doc.Row{Cells: cells})
		}
		first := &t.Rows[len(t.Rows)-rows]
		title := doc.Words(l.title).Spanning(1, rows)
		first.Cells = slices.Concat([]doc.Cell{title}, first.Cells, []doc.Cell{s.step(l.step).Spanning(1, rows)})
	}
	if len(t.Rows) == 1 {
		return nil
	}
	return []doc.Block{t}
}

// deck has the staff's readings on the floating roof: a single deck's by ring, and a double deck's by ring of hatches.
func (s sheets) deck(record *vertical.RoofRecord) []doc.Block {
	if s.Fields.Find(record.At.Key("rings")).Applies {
		var lines []line
		for i, ring := range record.Rings {
			number := strconv.Itoa(i + 1)
			title := "R" + number + " = " + s.words(ring.Radius.From).Text.String()
			lines = append(lines, line{title, ring.Floor.At, "roof.ring." + number + ".depth"})
		}
		return append([]doc.Block{layout.Heading("浮顶起浮后船舱底板标高测量")}, s.directions("距中心 \\ 序号", lines, "浸没深度")...)
	}
	shape, rays := s.tank.Roof.SingleDeck, record.DeckRays.Rows
	if shape == nil {
		return nil
	}
	header, rings := []string{"距中心序号", "距离"}, 0
	for i, ray := range rays {
		header, rings = append(header, strconv.Itoa(i+1)), max(rings, len(s.texts(ray.At)))
	}
	t := headed(1.5, append(header, "平均液深")...)
	t.Widths[1], t.Widths[len(header)] = 1.2, 1.4
	centre := []doc.Cell{doc.Number(0, 0).Aligned(doc.Centre)}
	for range rays {
		centre = append(centre, s.typed(record.DeckCentre.From))
	}
	t.Rows = append(t.Rows, titled("R0", centre, []doc.Cell{s.step("roof.deck.ring.0")}))
	for ring := range rings {
		row := titled("R"+strconv.Itoa(ring+1), []doc.Cell{radius(shape.Deck, ring)})
		for _, ray := range rays {
			row.Cells = append(row.Cells, s.series(ray.At, rings)[ring])
		}
		row.Cells = append(row.Cells, s.step("roof.deck.ring."+strconv.Itoa(ring+1)))
		t.Rows = append(t.Rows, row)
	}
	return []doc.Block{layout.Heading("浮顶起浮后单盘标高测量"), t}
}

func (s sheets) roofResults() []doc.Block {
	r := s.tank.Roof
	t := headed(1.5, "部分", "浸没体积/L", "起点", "止点")
	for _, part := range r.Parts {
		cells := []doc.Cell{s.value(part.Volume), s.value(part.From), s.value(part.To)}
		t.Rows = append(t.Rows, titled(part.Name.ZH, cells))
	}
	t.Rows = append(t.Rows, titled("合计及浮顶起止点", []doc.Cell{s.value(r.Immersed), s.value(r.From), s.value(r.To)}))
	return []doc.Block{layout.Heading("浮顶计算"), t}
}
