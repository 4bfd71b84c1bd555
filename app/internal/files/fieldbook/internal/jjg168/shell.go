package jjg168

import (
	"regexp"
	"slices"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
)

const stationCount = shell + "/stations"

var shellTerms = []layout.Term{layout.Figure(stationCount, "", "径向差测量点数", "测量点数", "测站数", "水平测站数")}

func (r *reader) shell() {
	r.Entry(shell.Key("total_height_mm"))
	rows, lines := r.courseRows(), r.offsetLines()
	if r.courseCount == 0 { // the courses were taught, or are not read
		r.courseCount = r.Count(courses)
		for _, line := range lines {
			r.courseCount = max(r.courseCount, line.course)
		}
	}
	r.courseOrder(rows, orderOfCircles(lines, r.courseCount))
	r.courses(rows)
	r.joints(rows)
	blocks := r.girthBlocks(rows)
	method := r.method(lines, len(blocks) > 1)
	if method == "total_station" {
		r.Entry(shell.Key("steel_temperature_c"))
		r.Require(shell.Key("steel_temperature_c"), r.Anchor)
	} else {
		r.girths(blocks, method == "strapping")
	}
	r.material()
	for _, row := range rows {
		r.diameter(row, method)
	}
	switch method {
	case "optical":
		r.offsets(lines)
	case "rail":
		r.railReadings(lines)
	}
}

var otherMetal = regexp.MustCompile(`不锈|铝|304|316|0cr|06cr|s3\d{4}`)

// material reads a wall that is not of carbon steel, whose girths formula (5) corrects.
func (r *reader) material() {
	at := shell.Key("material")
	names := slices.DeleteFunc(r.All(at.Key("name")), func(v layout.Value) bool {
		return !v.Filled() || r.IsIn(v.Cell, roof) || r.IsIn(v.Cell, fixtures)
	})
	if !r.Has(at) && (len(names) == 0 || !otherMetal.MatchString(wording.Plain(names[0].Text()))) {
		// The tape is of carbon steel too, so the wall's temperature makes no difference.
		r.Understand(append(names, r.All(at.Key("temperature_c"))...)...)
		const carbonSteel = 0.000012
		if v := r.First(at.Key("expansion_per_c")); r.Figure(v) == carbonSteel {
			r.Understand(v)
		}
		return
	}
	near := r.Anchor
	if len(names) > 0 {
		near = names[0].Cell
		r.Put(at.Key("name"), names[0])
	}
	r.Group(at, at.Key("name"))
	r.Require(at.Key("expansion_per_c"), near)
	if r.Record.Text(shell.Key("method")) != "total_station" {
		r.Require(at.Key("temperature_c"), near)
	}
}

// method reads the method that the book states, or else takes the one that its title names or its readings imply.
func (r *reader) method(lines []offsetLine, isStrapped bool) string {
	at, near := shell.Key("method"), r.Anchor
	for _, v := range append(r.Ticked("光学垂准仪", "光学垂准线法", "具导轨", "全站仪", "围尺法"), r.First(at)) {
		if v.Filled() {
			r.Put(at, v)
			near = v.Cell
		}
	}
	title := r.Rows[0][0]
	if !r.IsUnderstood(title) && len(r.Rows) > 1 { // the lab's name may come first
		title = r.Rows[1][0]
	}
	switch named := reading.Choose(r.Edition.Decl.Find(at), title.Text); {
	case near != r.Anchor:
	case len(lines) > 0 && !slices.ContainsFunc(lines, func(line offsetLine) bool { return line.hand(0) == "" }):
		r.Assume(at, "rail")
	case len(lines) == 0 && isStrapped:
		r.Assume(at, "strapping")
	case r.IsUnderstood(title) && (named == "optical" && len(lines) > 0 || named == "total_station"):
		r.Assume(at, named)
	case len(lines) > 0 && r.Said(instruments)["rail"] == nil:
		r.Infer(at, instruments)
	}
	r.Require(at, near)
	if !r.Has(at) && len(lines) > 0 {
		return "optical" // so that the other questions are asked too
	}
	return r.Record.Text(at)
}
