package jjg168

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// A course is taped a quarter and three quarters of the way up. A circle above its middle is the upper one.
const lowerCircle, midCourse, upperCircle = 0.25, 0.5, 0.75

// girths reads the base circle and, for a tank that was strapped, every other circle.
func (r *reader) girths(blocks []girthBlock, strapped bool) {
	hasArcs := func(b girthBlock) bool { return b.row.Has("clear_arc_mm") }
	if r.First(base.Key("clear_arc_mm")).Filled() || slices.ContainsFunc(blocks, hasArcs) {
		r.Assume(shell.Key("step_overs"), "arcs")
	}
	r.Group(base)
	near := r.Origin(base.Key("girth_mm"))
	if near != nil && !r.IsTaught(base.Key("girth_mm")) && !r.Has(base.Key("side")) {
		label := ""
		for _, e := range r.Entries(base.Key("girth_mm")) {
			label += e.Cell.Text + ","
		}
		if side := cmp.Or(tapeSides.One(label), sideOf(wording.Plain(r.Section(near)))); side != "" || strapped {
			r.Assume(base.Key("side"), cmp.Or(side, "outside"))
		}
	}
	if isBase := func(b girthBlock) bool { return r.isBase(b) || !strapped }; near == nil && len(blocks) > 0 ||
		slices.ContainsFunc(blocks, isBase) {
		chosen := r.baseOf(blocks, strapped)
		near = blocks[chosen].title
		r.baseCircle(blocks[chosen])
		blocks = slices.Delete(blocks, chosen, chosen+1)
	}
	if near != nil {
		r.placeBase(near)
	}
	if strapped {
		r.strappedCourses(blocks)
	}
}

func (r *reader) courseOf(b girthBlock) int {
	if b.isBase {
		return 0
	} else if b.course == 0 {
		return -1
	}
	return r.indexOf(b.course, r.fromTop)
}

func (r *reader) isBase(b girthBlock) bool {
	return b.isBase || r.courseOf(b) == 0 && r.share(b) > midCourse
}

// baseOf picks the base circle: three quarters up course 1 in a strapped tank,
// and otherwise the one circle that was taped.
func (r *reader) baseOf(blocks []girthBlock, strapped bool) int {
	if i := slices.IndexFunc(blocks, r.isBase); strapped && i >= 0 {
		return i
	} else if len(blocks) == 1 {
		return 0
	}
	var options []field.Option
	for _, b := range blocks {
		options = append(options, field.Choose(b.title.Address(), b.title.Text, b.title.Text))
	}
	message := text.New("记录中有不止一个圆周长；哪一个是基圆？", "More than one circle is taped; which is the base circle?")
	answer := r.Ask("base_circle", blocks[1].title, message, options...)
	return max(slices.IndexFunc(options, func(o field.Option) bool { return o.Value == answer }), 0)
}

// lowerEdge returns the height of a course's lower edge above the bottom's edge.
func (r *reader) lowerEdge(course int) float64 {
	total := 0.0
	for i := range course {
		total += r.NumberAt(courses.Index(i).Key("height_mm"))
	}
	return total
}

// share returns how far up its course a circle lies, from 0 to 1, or NaN.
// A height counts from the course's own lower edge, unless it is too great for that.
func (r *reader) share(b girthBlock) float64 {
	switch b.where {
	case "下", "1/4":
		return lowerCircle
	case "上", "3/4":
		return upperCircle
	}
	height, err := field.ParseNumber(b.where)
	const lowest = 100 // mm; a smaller height is in some other unit
	if b.height.Filled() {
		height = r.Figure(b.height)
	} else if err != nil || height < lowest {
		return math.NaN()
	}
	course := r.courseOf(b)
	if course < 0 {
		return math.NaN()
	}
	own := r.NumberAt(courses.Index(course).Key("height_mm"))
	if height > own && course > 0 {
		height -= r.lowerEdge(course)
	}
	return height / own
}

func (r *reader) baseCircle(b girthBlock) {
	r.PutAll(base.Key("girth_mm"), b.readings)
	r.Item(base, b.row, "step_over_mm", "clear_arc_mm", "obstacle_arcs_mm", "tape_correction_mm")
	r.Compare("base.net_girth", b.row.Value("net"))
	at, course := base.Key("height_mm"), r.courseOf(b)
	_, err := field.ParseNumber(b.where)
	switch {
	case b.height.Filled() && course <= 0:
		r.Put(at, b.height)
	case course >= 0 && (err == nil || !r.Has(at)):
		height := r.lowerEdge(course) + r.share(b)*r.NumberAt(courses.Index(course).Key("height_mm"))
		if height = decimal.Round(height, 1); !math.IsNaN(height) {
			r.Understand(b.height)
			r.Set(at, r.Edition.Decl.Find(at).Parse(decimal.Exact(height)), b.title)
		}
	}
	if b.side != "" && (!b.isBeside || !r.Has(base.Key("side"))) {
		r.Set(base.Key("side"), b.side, b.title)
	}
}

// placeBase asks for what the book has not said of where the base circle was taped.
func (r *reader) placeBase(near *cells.Cell) {
	r.Need("base_height_mm", base.Key("height_mm"), near)
	if r.NumberAt(base.Key("height_mm")) > r.lowerEdge(1) {
		r.baseCourse = 1
	}
	r.Need("base_side", base.Key("side"), near)
	if r.Record.Text(base.Key("side")) == "inside" {
		for _, key := range []string{"tape_tension_n", "tape_section_cm2"} {
			r.Entry(base.Key(key))
			r.Require(base.Key(key), near)
		}
	}
}

func (r *reader) strappedCourses(blocks []girthBlock) {
	byCourse := map[int][]girthBlock{}
	for _, b := range blocks {
		if course := r.courseOf(b); course >= 0 {
			byCourse[course] = append(byCourse[course], b)
			continue
		}
		message := text.New("这个圆周长没有写明所在的圈板；请在文件中补上。是否不用它？",
			"This girth does not say which course it is on; add that in the file. Should it be left out?")
		r.Ask(b.title.Address(), b.title, message, field.Choose("ignore", "不用", "Leave out"))
		r.Understand(b.readings...)
	}
	for _, course := range slices.Sorted(maps.Keys(byCourse)) {
		r.strappedCourse(course, byCourse[course])
	}
}

// strappedCourse reads a course's circles.
// Formula (6) corrects the mean of their girths, so it takes the mean of their corrections.
func (r *reader) strappedCourse(index int, blocks []girthBlock) {
	course := courses.Index(index)
	for _, b := range blocks {
		circle := map[bool]string{false: "lower", true: "upper"}[r.share(b) > midCourse]
		if math.IsNaN(r.share(b)) {
			circle = r.Ask(b.title.Address(), b.title,
				text.New("这个圆周在圈板的什么位置？", "Where on its course does this circle lie?"),
				field.Choose("lower", "1/4 处", "A quarter up"), field.Choose("upper", "3/4 处", "Three quarters up"))
		}
		r.PutAll(course.Key(cmp.Or(circle, "upper")+"_girth_mm"), b.readings)
		r.Understand(b.row.Value("net"), b.height)
	}
	if blocks[0].isBeside {
		r.corrections(course, blocks[0].row)
		return
	}
	for _, b := range blocks {
		r.Item(course, b.row, "clear_arc_mm", "obstacle_arcs_mm")
	}
	r.meanOf(course, "step_over_mm", blocks)
	if !r.meanOf(course, "tape_correction_mm", blocks) {
		r.EntryAs(course.Key("tape_correction_mm"), base.Key("tape_correction_mm"))
	}
}

// corrections reads those that stand in a course's row. The book's one tape correction serves a row that has none.
func (r *reader) corrections(course field.Ref, row layout.Row) {
	r.Item(course, row, "step_over_mm", "clear_arc_mm", "obstacle_arcs_mm", "tape_correction_mm")
	if !row.Has("tape_correction_mm") {
		r.EntryAs(course.Key("tape_correction_mm"), base.Key("tape_correction_mm"))
	}
}

// meanOf reads the mean of a correction of some circles, and reports whether any of them has it.
func (r *reader) meanOf(course field.Ref, key string, blocks []girthBlock) bool {
	var sum, count float64
	var from layout.Value
	for _, b := range blocks {
		if v := b.row.Value(key); v.Filled() {
			n := r.Figure(v)
			if math.IsNaN(n) {
				r.Put(course.Key(key), v) // so that its fault is named
				return true
			}
			r.Understand(v)
			sum, count, from = sum+n, count+1, v
		}
	}
	if all := float64(len(blocks)); count < all && sum != 0 {
		message := text.New("同一圈板的两个圆周中只有一个填了修正值；另一个是多少？",
			"Only one of a course's two circles has its correction filled in; what is the other's?")
		same, zero := field.Choose("same", "与它相同", "The same"), field.Choose("zero", "0", "0")
		if r.Ask("blank_correction", from.Cell, message, same, zero) == "zero" {
			count = all
		}
	}
	if r.Applies(course.Key(key)) {
		r.SetNumber(course.Key(key), sum/count, from)
	}
	return count > 0
}
