package jjg702

import (
	"cmp"
	"regexp"
	"slices"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

var (
	// outlineGrid has a column for each point, and for each section a line of y and a line of z.
	outlineGrid = &layout.GridSpec{
		Term: layout.Term{
			At: points + "/y_mm", Decl: &field.Decl{Kind: field.KindReadings, Unit: "mm", Min: -100_000, Max: 100_000},
		},
		Number: func(heading string) int {
			n, _ := wording.Points.Read(describedPoint.ReplaceAllString(heading, "$1"))
			return cmp.Or(n, -1)
		},
		IsLine: func(stub layout.Stub) bool { return axisOf(stub) != "" }, OwnsLeads: true,
		Accepts: func(_ *layout.Layout, g *layout.Grid) bool {
			return len(g.Headings) > 2 && len(g.Lines) > 2 && leadOf(g.Lines[0].Stub, sectionHeading).Filled()
		},
	}
	// describedPoint is a point's number with the name of its place: 3 斜板下口.
	describedPoint = regexp.MustCompile(`^(\d{1,2}|[①-⑳])[\s(（]+\p{Han}[^\d]*$`)

	sectionHeading = regexp.MustCompile(`^(?:` + sectionNouns + `)序?号?$`)
	frameHeading   = regexp.MustCompile(`^肋位号?$`)
	placeHeading   = regexp.MustCompile(`^(?:x|x坐标|纵坐标x?|距后舱?壁?)$`)
)

// axisOf returns the key of the coordinate that a line holds, or "".
func axisOf(stub layout.Stub) string {
	if len(stub) == 0 {
		return ""
	}
	keys := map[string]string{"y": "y_mm", "y坐标": "y_mm", "半宽": "y_mm", "z": "z_mm", "z坐标": "z_mm", "高": "z_mm"}
	return keys[wording.Parse(stub[0].Cell.Text).Name]
}

// leadOf returns what a line has before its readings, under a heading.
func leadOf(stub layout.Stub, heading *regexp.Regexp) layout.Value {
	i := slices.IndexFunc(stub, func(lead layout.Lead) bool {
		return heading.MatchString(wording.Parse(lead.Heading.Text).Name)
	})
	if i < 0 {
		return layout.Value{}
	}
	cell, unit := stub[i].Cell, wording.Parse(stub[i].Heading.Text).Unit
	return layout.Value{Term: layout.Figure(sections+"/x_mm", "mm", "x"), Cell: cell, Whole: cell, Unit: unit}
}

func readOutlines(r *reading.Reader, list field.Ref) {
	for _, g := range r.Grids(outlineGrid) {
		if !r.Sees(g.Headings[0]) {
			continue
		}
		n := 0
		for _, line := range g.Lines {
			label := leadOf(line.Stub, sectionHeading)
			if label.Filled() {
				n, _ = sectionNumbers.Read(label.Text())
			}
			if n < 1 || n > mostSections || !line.Filled() {
				continue
			}
			at := list.Index(n - 1)
			r.Use(label.Whole, line.Stub[0].Cell)
			r.Put(at.Key("frame"), leadOf(line.Stub, frameHeading))
			r.Put(at.Key("x_mm"), leadOf(line.Stub, placeHeading))
			for i, v := range line.Values {
				point := at.Key("points").Index(v.Place - 1)
				r.Put(point.Key(axisOf(line.Stub)), v)
				if v.Filled() && knuckleWord.MatchString(wording.Plain(g.Headings[i].Text)) {
					r.Set(point.Key("knuckle"), true, g.Headings[i])
				}
			}
		}
	}
}
