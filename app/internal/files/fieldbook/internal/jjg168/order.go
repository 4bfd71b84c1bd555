package jjg168

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// evidence holds the ends of the tank from which something in the book says that the courses count.
type evidence struct{ top, bottom bool }

func (e *evidence) add(fromTop bool) { e.top, e.bottom = e.top || fromTop, e.bottom || !fromTop }

func (e evidence) isClear() bool { return e.top != e.bottom }

// courseOrder decides from which end the table numbers the courses. What the book says and what its plates show must
// agree. With no sign either way, the offsets' labels tell, and failing those the regulation counts from the bottom.
func (r *reader) courseOrder(rows []courseRow, circles evidence) {
	if len(rows) < 2 {
		return
	}
	said := r.notedOrder(rows)
	for _, row := range rows {
		if isFirst := row.number == 1; row.end != "" && (isFirst || row.number == r.courseCount) {
			said.add(isFirst == (row.end == "top"))
		}
		if isFirst := row.number == 1; row.Has("upper_girth_mm") && row.Table.Column("lower_girth_mm") != nil &&
			!row.Has("lower_girth_mm") && (isFirst || row.number == r.courseCount) {
			said.add(!isFirst) // only the lowest course has one circle
		}
	}
	rises, falls := r.thicknessSteps(rows)
	if falls > 0 && rises < falls || rises > 1 && falls == 0 {
		said.add(rises > falls) // plates grow thinner upward, although the top one may be thicker again
	}
	isNumbered := labelOf(rows[1].Row).number > 0
	switch {
	case said.isClear():
		r.fromTop = said.top
	case !said.top && isNumbered && circles.isClear():
		r.fromTop = circles.top
	case said.top || !isNumbered || rises > falls:
		message := text.New("不能确定圈板的顺序：记录中的第 1 圈（或第一行）是哪一圈？",
			"The order of the courses is not clear: which is the book's course 1, or its first row?")
		r.fromTop = r.Ask("course_order", rows[0].First(), message,
			field.Choose("bottom", "最下面的一圈", "The lowest"), field.Choose("top", "最上面的一圈", "The highest")) == "top"
	}
}

// thicknessSteps counts how often the plates become thicker, and thinner, as the courses' numbers grow.
func (r *reader) thicknessSteps(rows []courseRow) (rises, falls int) {
	const step = 0.75 // mm: less than any two stock plates differ by, and more than a gauge's scatter
	rows = slices.DeleteFunc(slices.Clone(rows), func(row courseRow) bool { return !row.Has("thickness_mm") })
	slices.SortFunc(rows, func(a, b courseRow) int { return cmp.Compare(a.number, b.number) })
	last := math.NaN()
	for _, row := range rows {
		thickness := r.Figure(row.Value("thickness_mm"))
		if thickness-last > step {
			rises++
		} else if last-thickness > step {
			falls++
		}
		last = thickness
	}
	return rises, falls
}

var (
	direction = regexp.MustCompile(`[自从由](?:罐|最)?([上顶下底])(?:部|端|面|` + courseNouns + `)?(?:[而向往至到]|起|开始)`)
	endIsOne  = regexp.MustCompile(`([上顶下底])(?:部|面)?(?:一?(?:` + courseNouns + `))?为第?[1一](?:$|\D)|` +
		`(?:^|\D)第?[1一](?:` + courseNouns + `|号)?[为=](?:罐|最)?([上顶下底])`)
	aboutCourses = regexp.MustCompile(courseNouns + `|编号|序号`)
	numbering    = regexp.MustCompile(`编号|序号|计数|起算|数起|排序|为第`)
)

// notedOrder reads notes such as “圈板自上而下编号”. One that does not speak of numbers tells the order of the rows.
func (r *reader) notedOrder(rows []courseRow) (said evidence) {
	isTop := func(end string) bool { return end == "上" || end == "顶" }
	for _, row := range r.Rows {
		for _, cell := range row {
			if !strings.ContainsAny(cell.Text, "上顶頂下底") {
				continue
			}
			plain := wording.Plain(cell.Text)
			isOverTable := func(c *layout.Column) bool { return slices.Contains(c.Headings, cell) }
			if !aboutCourses.MatchString(plain) && !slices.ContainsFunc(rows[0].Table.Columns, isOverTable) {
				continue
			}
			if one := endIsOne.FindStringSubmatch(plain); one != nil {
				said.add(isTop(one[1] + one[2]))
			} else if from := direction.FindStringSubmatch(plain); from != nil && !strings.Contains(plain, "测点") {
				said.add(isTop(from[1]) == (numbering.MatchString(plain) || rows[0].number < rows[1].number))
			} else {
				continue
			}
			r.UseWords(cell)
		}
	}
	return said
}
