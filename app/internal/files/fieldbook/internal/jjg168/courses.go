package jjg168

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

var courseWords = []string{"圈板序号", "圈板", "圈板号", "圈板层数", "圈数", "圈号", "圈次", "层数", "层号", "层次", "节号", "圈", "层"}

var courseTable = &layout.TableSpec{
	Of: courses,
	Terms: []layout.Term{
		layout.Words(courses.Key("course"), courseWords...),
		layout.Figures(courses.Key("diameter"), "mm", "圆周（内直径）", "内直径", "直径", "圆周长", "外周长", "围尺读数"),
		layout.Words(courses.Key("where"), "部位", "围尺部位", "围尺位置"),
		layout.Figure(courses.Key("net_height"), "mm", "净高", "内高"),
		layout.Figure(courses.Key("share"), "mm", "板高修正"),
		layout.Figure(courses.Key("running_height"), "mm", "累计高度"),
	},
	Only: []string{
		"height_mm", "thickness_mm", "seam_above", "lap_above_mm", "lower_girth_mm", "upper_girth_mm", "step_over_mm",
		"clear_arc_mm", "obstacle_arcs_mm", "tape_correction_mm",
	},
	Needs: []string{
		"height_mm thickness_mm", "course height_mm", "course thickness_mm", "course upper_girth_mm",
		"course diameter", "course clear_arc_mm", "# height_mm", "# thickness_mm", "# upper_girth_mm",
	},
	Accepts: func(l *layout.Layout, t *layout.Table) bool {
		isLabelled := func(row layout.Row) bool { return labelOf(row) != courseLabel{} }
		if t.Column("course") != nil {
			return !hasCircleRows(t) && (len(t.Rows) == 0 || slices.ContainsFunc(t.Rows, isLabelled))
		}
		hasBoth := t.Column("height_mm") != nil && t.Column("thickness_mm") != nil
		return strings.ContainsAny(wording.Plain(t.Caption()), "圈层节") || hasBoth &&
			(strings.ContainsAny(t.Caption(), "板壁") && l.Names(t.Caption(), fixtures) == 0)
	},
}

// hasCircleRows reports whether a table of girths has a row for each circle, and not for each course.
func hasCircleRows(t *layout.Table) bool {
	return t.Column("height_mm") == nil && t.Column("thickness_mm") == nil && t.Column("upper_girth_mm") == nil &&
		slices.ContainsFunc(t.Columns, func(c *layout.Column) bool {
			return strings.Contains(wording.Plain(c.Heading().Text), "位置") || c == t.Column("where")
		})
}

// labelOf returns what a row of the table calls its course.
func labelOf(row layout.Row) courseLabel {
	key := map[bool]string{true: "course", false: layout.NumberKey}[row.Table.Column("course") != nil]
	label := readCourse(row.Value(key).Text())
	if row.Table.Column(key) == nil {
		label = readCourse(row.Stub().Text)
	}
	label.end = cmp.Or(label.end, readCourse(row.Value(layout.RemarkKey).Text()).end)
	return label
}

// courseRow is a row of the table, with its course.
type courseRow struct {
	layout.Row
	courseLabel
	// index counts from 0, from the bottom.
	index int
}

// courseRows returns the rows that are courses. Those of a table that does not number them count from its first.
func (r *reader) courseRows() (rows []courseRow) {
	for _, t := range r.Tables(courseTable) {
		isNumbered := slices.ContainsFunc(t.Rows, func(row layout.Row) bool { return labelOf(row).number > 0 })
		for i, row := range t.Rows {
			c := courseRow{Row: row, courseLabel: labelOf(row)}
			switch {
			case !isNumbered:
				c.number = i + 1
			case c.number == 0 && c.end != "" && i == 0 && len(t.Rows) > 1:
				c.number = 2*labelOf(t.Rows[1]).number - labelOf(t.Rows[min(2, len(t.Rows)-1)]).number
			case c.number == 0 && c.end != "" && i > 1:
				c.number = 2*labelOf(t.Rows[i-1]).number - labelOf(t.Rows[i-2]).number
			}
			if i > 0 && t.Column("where") != nil && c.number == labelOf(t.Rows[i-1]).number && c.number > 0 &&
				row.Value("height_mm").Cell == t.Rows[i-1].Value("height_mm").Cell {
				continue // the course's other circle
			} else if c.number > 0 {
				rows, r.courseCount = append(rows, c), max(r.courseCount, c.number)
			} else if !row.Has("course") && row.Has("height_mm") {
				r.Stray(cells.Row{row.Value("height_mm").Cell})
			}
		}
	}
	return rows
}

// indexOf returns the index from the bottom of the course that the book gives a number.
func (r *reader) indexOf(number int, fromTop bool) int {
	if fromTop && number <= r.courseCount {
		return r.courseCount - number
	}
	return number - 1
}

func (r *reader) courses(rows []courseRow) {
	for i := range rows {
		row := &rows[i]
		row.index = r.indexOf(row.number, r.fromTop)
		r.Understand(row.Value("course"), row.Value("share"), row.Value("running_height"))
		if row.Table.Column("course") == nil && row.Table.Column(layout.NumberKey) == nil &&
			readCourse(row.Stub().Text).number > 0 {
			r.Use(row.Stub())
		}
		r.Item(courses.Index(row.index), row.Row, "height_mm", "thickness_mm")
		r.netHeight(row.index, row.Value("net_height"))
	}
}

// corrected matches a height with its share of the correction: 1462 + 1.
var corrected = regexp.MustCompile(`^(\d+(?:\.\d+)?)([-+]\d+)$`)

func (r *reader) netHeight(course int, v layout.Value) {
	height := r.Figure(v)
	if parts := corrected.FindStringSubmatch(wording.Plain(v.Text())); parts != nil {
		height = r.Figure(v.With(parts[1])) + r.Figure(v.With(parts[2]))
	}
	r.State(courseStep(course, "height"), height, v)
}

// joints reads the laps.
// A book writes each beside the course below its seam or the one above, and the empty row tells which.
func (r *reader) joints(rows []courseRow) {
	const key = "lap_above_mm"
	r.Entry(shell.Key("joint"))
	r.Infer(shell.Key("joint"), jointClues)
	last := r.Count(courses) - 1
	rows = slices.DeleteFunc(slices.Clone(rows), func(c courseRow) bool {
		none := !c.Has(key) || r.Figure(c.Value(key)) == 0
		if none {
			r.Understand(c.Value(key))
		}
		return none
	})
	if len(rows) == 0 {
		isLapped := func(course any) bool { fields, _ := course.(map[string]any); return fields[key] != nil }
		if slices.ContainsFunc(field.Items(r.Record.Get(courses)), isLapped) || r.First(shell.Key("joint")).Filled() ||
			r.hasUnreadLaps() {
			r.Require(shell.Key("joint"), r.Anchor)
		}
		r.Assume(shell.Key("joint"), "butt")
		return
	}
	near := rows[0].Value(key).Cell
	r.Require(shell.Key("joint"), near, "lap", "alternating", "mixed")
	shift := r.lapShift(rows, last, near)
	for _, c := range rows {
		if seam := c.index - shift; seam >= 0 && seam < last {
			r.Put(courses.Index(seam).Key(key), c.Value(key))
			r.Item(courses.Index(seam), c.Row, "seam_above")
		}
	}
	r.seams(last, near)
}

// hasUnreadLaps reports whether the book speaks of laps in a way that was not understood.
func (r *reader) hasUnreadLaps() bool {
	said := r.Said(jointClues)
	return len(said) > 1 || len(said) == 1 && said["butt"] == nil ||
		slices.ContainsFunc(r.Ignored(), func(c *cells.Cell) bool {
			return strings.Contains(c.Text, "搭") && slices.ContainsFunc(cells.Row{
				c.Sheet.At(c.Row, c.End()), c.Sheet.At(c.Row+c.Height, c.Col), c.Sheet.At(c.Row+c.Height+1, c.Col),
			}, func(next *cells.Cell) bool { return intake.IsNumber(next) && next.Text != "0" && !r.Used(next) })
		})
}

// lapShift returns 1 if each lap stands beside the course above its seam, and otherwise 0.
func (r *reader) lapShift(rows []courseRow, last int, near *cells.Cell) int {
	onFirst := slices.ContainsFunc(rows, func(c courseRow) bool { return c.index == 0 })
	onLast := slices.ContainsFunc(rows, func(c courseRow) bool { return c.index == last })
	if onFirst == onLast {
		onLast = r.Ask("lap_seam", near, text.New("各圈板的搭接高度是哪条接缝的？", "Which seam does each course's lap belong to?"),
			field.Choose("above", "该圈板上沿", "The seam above it"),
			field.Choose("below", "该圈板下沿", "The seam below it")) == "below"
	}
	return map[bool]int{true: 1}[onLast]
}

func (r *reader) seams(count int, near *cells.Cell) {
	lapped := []string{"upper_inside", "upper_outside"}
	switch r.Record.Text(shell.Key("joint")) {
	case "alternating":
		r.Entry(shell.Key("first_seam"))
		r.Require(shell.Key("first_seam"), near, lapped...)
	case "mixed":
		for i := range count {
			if course := courses.Index(i); !r.Has(course.Key("lap_above_mm")) {
				r.Assume(course.Key("seam_above"), "butt")
			} else {
				lap := cmp.Or(r.Origin(course.Key("lap_above_mm")), near)
				r.Need(fmt.Sprintf("seam.%d", i+1), course.Key("seam_above"), lap, lapped...)
			}
		}
	}
}

// diameterHeading returns the words over the column of girths or diameters, or "" if there is none.
func (c courseRow) diameterHeading() string {
	column := c.Table.Column("diameter")
	if column == nil {
		return ""
	}
	return wording.Plain(column.Headings[0].Text + column.Heading().Text)
}

// diameter reads the column 圆周（内直径）, which holds a girth or a diameter. Their sizes are π apart.
func (r *reader) diameter(row courseRow, method string) {
	values, v := row.Values("diameter"), row.Value("diameter")
	if !v.Filled() || hasCircles(row.Table) {
		return
	}
	course, n := courses.Index(row.index), r.Figure(v)
	heading := row.diameterHeading()
	const girthRatio = 2 // to the base circle's diameter: about midway between a diameter's 1 and a girth's π
	switch isGirth := n > girthRatio*r.NumberAt(base.Key("girth_mm"))/math.Pi; {
	case method == "total_station" && strings.Contains(heading, "内") && strings.Contains(heading, "径"):
		r.PutAll(course.Key("measured_diameter_mm"), values)
	case method == "total_station" || !strings.Contains(heading, "径") && !isGirth:
	case !isGirth:
		r.Compare(courseStep(row.index, "diameter"), v)
	case method != "strapping":
	case row.index == 0 && r.baseCourse == 0:
		r.Understand(values...) // the base circle again
	case r.Has(course.Key("upper_girth_mm")):
		r.Compare(courseStep(row.index, "net_girth"), v)
	default:
		r.courseGirth(row)
	}
}

// courseGirth takes a course's one girth for both of its circles.
func (r *reader) courseGirth(row courseRow) {
	course, values := courses.Index(row.index), row.Values("diameter")
	r.PutAll(course.Key("upper_girth_mm"), values)
	if row.index > r.baseCourse {
		r.PutAll(course.Key("lower_girth_mm"), values)
	}
	if row.Has("step_over_mm") || row.Has("tape_correction_mm") {
		r.corrections(course, row.Row)
		return
	}
	answer := r.Ask("girths", row.Value("diameter").Cell,
		text.New("圈板表中的圆周长是否已作修正？", "Are the girths in the table of courses already corrected?"),
		field.Choose("net", "已是净圆周长", "They are net girths"),
		field.Choose("raw", "未修正：采用基圆的焊缝和钢卷尺修正值", "No: apply the base circle's step-over and tape correction"))
	if answer == "raw" {
		for _, key := range []string{"step_over_mm", "tape_correction_mm"} {
			r.Assume(course.Key(key), r.Record.Get(base.Key(key)))
		}
	}
}
