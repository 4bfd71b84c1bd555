package jjg168

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
)

// girthTable has a row for each circle that was taped, or one row under a title that names its circle.
var girthTable = &layout.TableSpec{
	Of: base,
	Terms: []layout.Term{
		layout.Words(base.Key("course"), courseWords...),
		layout.Words(base.Key("where"), "位置", "部位", "围尺位置", "圈板位置"),
		layout.Figure(base.Key("net"), "mm", "净圆周长", "修正后周长"),
		layout.Figure(base.Key("height_mm"), "mm", "测量高度"),
	},
	Only:  []string{"girth_mm", "height_mm", "step_over_mm", "clear_arc_mm", "obstacle_arcs_mm", "tape_correction_mm"},
	Bare:  "girth_mm",
	Needs: []string{"girth_mm"},
	Accepts: func(l *layout.Layout, t *layout.Table) bool {
		girth := t.Column("girth_mm")
		if len(t.Columns) == 1 || l.IsIn(t.Corner(), roof) && t.Column("step_over_mm") == nil {
			return false // an entry, or the pontoons'
		}
		isNamed := func(row layout.Row) bool { _, named := titleIn(cells.Row{row.Stub()}, "周长"); return named }
		isPlaced := func(row layout.Row) bool {
			where := plainLabel(row.Value("where").Text())
			_, level := cutLevel(where)
			return row.Has("course") || level != unplaced || strings.Contains(where, "圈") || isNamed(row)
		}
		if slices.ContainsFunc(t.Rows, isPlaced) {
			return !t.IsTurned() || len(t.Rows) > 1
		}
		// What else has no numbered readings is a line of entries.
		_, isTitled := titleOver(t)
		if corner := t.Corner(); !isTitled && len(t.Rows) == 0 &&
			l.IsLabel(corner.Sheet.At(corner.Row+corner.Height, corner.Col-1)) {
			return false
		}
		isAlone := len(t.Rows) == 1 && !wording.HasHan(t.Rows[0].Stub().Text)
		return !t.IsTurned() && girth.IsRepeat() && (isTitled || t.Column("step_over_mm") != nil ||
			isAlone && aboutGirths.MatchString(wording.Phrase(t.Caption())))
	},
}

// girthBlock is one circle's taping.
type girthBlock struct {
	// title is what names the circle, and parts are all the cells that do.
	title *cells.Cell
	parts cells.Row
	// course is the book's number for it, or 0. where is a height, a fraction, 上 or 下.
	course      int
	where, side string
	isBase      bool
	// height is the circle's height above the bottom's edge, if a column gives it.
	height   layout.Value
	readings []layout.Value
	row      layout.Row
	// isBeside is set for a circle in the table of courses, where the corrections are the course's.
	isBeside bool
}

var (
	girthTitle = regexp.MustCompile(`第?(` + wording.Numeral + `|)(?:` + courseNouns + `)` +
		`([\d./]*|[上下])(?:mm)?[处部]?([^周]{0,12})周长`)
	aboutGirths = regexp.MustCompile(`周长|围尺|基圆`)
)

// titleIn reads a circle's title, which may be spread over several cells, and may leave out an ending.
func titleIn(parts cells.Row, ending string) (girthBlock, bool) {
	// A base circle's height counts from the lower edge of course 1.
	plain := strings.NewReplacer("_", "", "⁄", "/", "基圆", "1圈板", "围长", "周长")
	joined, isBase := "", false
	for i, part := range parts {
		own := plainLabel(part.Text)
		isBase = isBase || strings.Contains(own, "基圆") && !girthTitle.MatchString(own+ending)
		if !isBase {
			own = strings.ReplaceAll(own, "基圆", "")
		}
		joined += plain.Replace(own)
		if title := girthTitle.FindStringSubmatch(strings.TrimSuffix(joined, ending) + ending); title != nil {
			b := girthBlock{title: parts[0], parts: parts[:i+1], course: wording.Ordinal(title[1]), where: title[2]}
			b.isBase, b.side = isBase, cmp.Or(reading.SideIn(title[3]), sideOf(joined))
			return b, true
		}
	}
	return girthBlock{}, false
}

// sideOf returns the side that words put a tape on. 围尺 is taping round the outside, as 内铺尺 is laying it inside.
func sideOf(plain string) string {
	if strings.Contains(plain, "围尺") && !strings.Contains(plain, "内") {
		return "outside"
	} else if strings.Contains(plain, "内") && strings.Contains(plain, "外") {
		return ""
	}
	return reading.SideIn(strings.NewReplacer("内径", "", "内直径", "", "内浮", "", "外浮", "").Replace(plain))
}

// titleOver reads the title that stands over a table's headings.
func titleOver(t *layout.Table) (girthBlock, bool) {
	first, last := t.Corner(), t.Columns[len(t.Columns)-1].Heading()
	above := first.Sheet.RowIndex(first.Row) - 1
	if above < 0 {
		return girthBlock{}, false
	}
	const widestTitle = 8 // columns that a title may be spread over, if the headings span fewer
	row := first.Sheet.Rows[above]
	from := first.Sheet.At(row[0].Row, first.Col).Col
	return titleIn(row.From(from).Before(max(last.End(), first.Col+widestTitle)), "")
}

// girthBlocks returns the circles that are filled in, from their own tables and from beside the courses.
func (r *reader) girthBlocks(rows []courseRow) (blocks []girthBlock) {
	for _, t := range r.Tables(girthTable) {
		titled, _ := titleOver(t)
		r.Use(titled.parts...)
		last := girthBlock{}
		for _, row := range t.Rows {
			last = r.blockOf(row, titled, last)
			blocks = append(blocks, last)
		}
	}
	for _, t := range r.Tables(courseTable) {
		if hasCircles(t) {
			blocks = append(blocks, r.circlesOf(t)...)
		}
	}
	for _, row := range rows {
		for _, level := range []string{"1/4", "3/4"} {
			values := row.Values(map[string]string{"1/4": "lower", "3/4": "upper"}[level] + "_girth_mm")
			if level == "3/4" && row.index == 0 && !row.Has("upper_girth_mm") && len(blocks) == 0 &&
				!hasCircles(row.Table) && !r.First(base.Key("girth_mm")).Filled() &&
				!strings.Contains(row.diameterHeading(), "径") {
				values = row.Values("diameter")
			}
			if len(values) > 0 {
				blocks = append(blocks, girthBlock{
					title: values[0].Cell, course: row.number, where: level, side: sideBeside(row.Table),
					readings: r.Readings(values), row: row.Row, isBeside: true,
				})
			}
		}
	}
	return slices.DeleteFunc(blocks, func(b girthBlock) bool { return len(b.readings) == 0 })
}

// sideBeside returns the side of girths in a table of courses, which is the outside unless the table says otherwise.
func sideBeside(t *layout.Table) string { return cmp.Or(tapeSides.One(t.Caption()), "outside") }

// hasCircles reports whether a table of courses has a column of girths, and one that says where each was taped.
func hasCircles(t *layout.Table) bool {
	girth := t.Column("diameter")
	return t.Column("where") != nil && girth != nil &&
		!strings.Contains(girth.Headings[0].Text+girth.Heading().Text, "径")
}

// circlesOf returns the circles of such a table. A course's number may stand in the first of its rows alone.
func (r *reader) circlesOf(t *layout.Table) (blocks []girthBlock) {
	course := 0
	for _, row := range t.Rows {
		course = cmp.Or(labelOf(row).number, course)
		where := row.Value("where")
		label := plainLabel(where.Text())
		plain := strings.TrimSuffix(label, "(基圆)")
		_, level := cutLevel(plain)
		onFirst := course == 0 || r.indexOf(course, r.fromTop) == 0 // the base circle may be on course 2
		r.Understand(where)
		blocks = append(blocks, girthBlock{
			title: where.Cell, course: course, where: map[bool]string{true: "上", false: "下"}[level == upper],
			isBase: onFirst && baseLabel.MatchString(label), side: sideBeside(t),
			readings: r.Readings(row.Values("diameter")), row: row,
		})
		if level == unplaced {
			blocks[len(blocks)-1].where = plain
		}
	}
	return blocks
}

// blockOf reads a row's circle from the cells before its readings, or else from the table's title.
func (r *reader) blockOf(row layout.Row, titled, last girthBlock) girthBlock {
	where, course := row.Value("where"), row.Value("course")
	b, named := titleIn(slices.DeleteFunc(cells.Row{course.Cell, where.Cell}, func(c *cells.Cell) bool {
		return !layout.IsFilled(c)
	}), "周长")
	if number := readCourse(course.Text()).number; number > 0 || !named && where.Filled() {
		b, named = girthBlock{title: cmp.Or(where.Cell, course.Cell), course: cmp.Or(number, last.course)}, true
		b.parts = cells.Row{course.Cell, where.Cell}
		b.where, b.side = strings.TrimSuffix(plainLabel(where.Text()), "(基圆)"), cmp.Or(titled.side, last.side)
		if _, level := cutLevel(b.where); level != unplaced {
			b.where = map[bool]string{true: "上", false: "下"}[level == upper]
		} else if side := reading.SideIn(b.where); side != "" {
			b.side, b.isBase = side, b.course == 0
		} else if b.course == 0 && len(row.Table.Rows) == 1 {
			b.height, b.isBase = where, true
			b.height.Term = layout.Term{At: base.Key("height_mm"), Decl: r.Edition.Decl.Find(base.Key("height_mm"))}
		}
	} else if named {
		b.parts = cells.Row{course.Cell, where.Cell}
	}
	if !named {
		if b, named = titleIn(cells.Row{row.Stub()}, "周长"); named {
			r.UseWords(row.Table.Stub())
		} else {
			b = titled
		}
	}
	r.Use(b.parts...)
	b.title, b.row = cmp.Or(b.title, row.Table.Corner()), row
	b.readings = r.Readings(row.Values("girth_mm"))
	if row.Has("height_mm") {
		b.height = row.Value("height_mm")
	}
	if b.side == "" && titled.title == nil && !strings.Contains(b.title.Text, "内") {
		b.side = sideOf(wording.Plain(row.Table.Caption()))
	}
	return b
}
