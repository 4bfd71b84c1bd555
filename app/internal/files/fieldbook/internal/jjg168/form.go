// Package jjg168 knows what a vertical tank's field book holds that its record's declarations do not say: how courses
// and circles are labelled, the boxes of JJG 168's appendix E, and which of its figures the lab worked out.
package jjg168

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/engine/field"
)

// The groups of a vertical tank's record.
const (
	data     field.Ref = "/data"
	shell              = data + "/shell"
	base               = shell + "/base_circle"
	courses            = shell + "/courses"
	bottom             = data + "/bottom"
	tilt               = data + "/tilt"
	ovality            = data + "/ovality"
	fixtures           = data + "/fixtures"
	roof               = data + "/roof"

	conditions      = data + "/conditions"
	referenceHeight = data + "/reference_height"
)

var fixtureTable = reading.FixtureTable(fixtures)

// Form is the vertical tank's.
var Form = reading.Form{
	Form: layout.Form{
		Terms: slices.Concat(shellTerms, bottomTerms, tiltTerms, roofTerms, heaterTerms, workedTerms()),
		Omit:  []field.Ref{data + "/scan", base + "/offsets_mm", roof + "/datum_mm"},
		Heads: []field.Ref{deadVolume, bottomVolume, bottomTop, edgeHeight},
		Grids: []*layout.GridSpec{offsetsGrid, ringsGrid, raysGrid, roundGrid},
		Tables: []*layout.TableSpec{
			roofFixtureTable, fixtureTable, courseTable, girthTable, fillTable, tiltTable, ovalityTable, hatchTable,
			pontoonTable,
		},
	},
	Title: regexp.MustCompile(`立式`),
	Sign: func(l *layout.Layout) *cells.Cell {
		if tables := l.Tables(courseTable); len(tables) > 0 {
			return tables[0].Corner()
		} else if grids := l.Grids(offsetsGrid); len(grids) > 0 {
			return grids[0].Headings[0]
		}
		return nil
	},
	Read: func(r *reading.Reader) { (&reader{Reader: r}).read() },
}

type reader struct {
	*reading.Reader
	// courseCount is the highest number that the book gives a course, and fromTop is set if that is the lowest one's.
	courseCount int
	fromTop     bool
	// baseCourse counts from 0, from the bottom.
	baseCourse int
}

func (r *reader) read() {
	r.Require(reading.Verification, r.Anchor)
	r.Group(data, shell, bottom, tilt, ovality, fixtures, roof, conditions, referenceHeight)
	for _, ticked := range r.Ticked("汽油", "柴油", "化工品", "其他") {
		if !r.Has(data.Key("liquid")) {
			r.Put(data.Key("liquid"), ticked)
		}
	}
	r.Require(data.Key("nominal_capacity_m3"), r.Anchor)
	if r.InUse() {
		r.Group(referenceHeight)
		return
	}
	r.shell()
	r.Group(referenceHeight) // the method tells whose a tape's correction can be
	r.Group(conditions)
	r.bottom()
	r.tilt()
	r.ovality()
	r.Fixtures(fixtures, fixtureTable, reading.NegativeDisplaces)
	r.heaterHeights()
	r.roof()
	r.workedFigures()
	r.tiltSide()
}

func courseStep(index int, key string) string { return fmt.Sprintf("course.%d.%s", index+1, key) }

// worked are the entries that hold the lab's own results, with our step for each.
var worked = []struct {
	label, step, unit string
	// unsigned is set for a volume that books write with either sign.
	unsigned bool
}{
	{"修正后参高", "reference_height", "mm", false},
	{"修正后参照高度", "reference_height", "mm", false},
	{"净圆周长", "base.net_girth", "mm", false},
	{"径向差测量点距", "base.spacing", "mm", false},
	{"倾斜角", "tilt.angle", "°", false},
	{"椭圆度", "ovality", "%", false},
	{"总容量", "total", "L", false},
	{"浮顶起点高", "roof.from", "mm", false},
	{"浮子总长度", "roof.pontoon_length", "mm", false},
	{"浮子总体积", "roof.pontoon_volume", "L", false},
	{"浸没高度", "roof.immersion", "mm", false},
	{"浮子浸没体积", "roof.immersed", "L", true},
	{"浮顶浸没体积", "roof.immersed", "L", true},
	{"浮顶附加体积", "roof.immersed", "L", true},
	{"浸没体积起点", "roof.from", "mm", false},
	{"浸没体积止点", "roof.afloat", "mm", false},
	{"附加体积起点", "roof.afloat", "mm", false},
	{"附加体积止点", "roof.to", "mm", false},
}

func workedAt(label string) field.Ref { return data.Key(label) }

func workedTerms() (terms []layout.Term) {
	for _, figure := range worked {
		terms = append(terms, layout.Figure(workedAt(figure.label), figure.unit, figure.label))
	}
	return terms
}

func (r *reader) workedFigures() {
	for _, figure := range worked {
		for _, v := range r.All(workedAt(figure.label)) {
			n := r.Figure(v)
			if figure.unsigned {
				n = math.Abs(n)
			}
			r.State(figure.step, n, v)
		}
	}
}

var heaterTerms = []layout.Term{
	layout.Figure(data+"/heater_from_mm", "mm", "加热器起点高"),
	layout.Figure(data+"/heater_to_mm", "mm", "加热器止点高"),
	layout.Figure(data+"/heater_from_staff_mm", "mm", "加热器起点标高"),
	layout.Figure(data+"/heater_to_staff_mm", "mm", "加热器止点标高"),
}

var heater = regexp.MustCompile(`加热器`)

// heaterHeights reads a heater's ends from the bottom's form, as heights or else as staff readings.
func (r *reader) heaterHeights() {
	for i := range r.Count(fixtures) {
		at, keys := fixtures.Index(i), []string{"from_mm", "to_mm"}
		if !heater.MatchString(r.Record.Text(at.Key("name"))) || r.Has(at.Key("from_mm")) || r.Has(at.Key("heights")) {
			continue
		}
		if !r.First(data+"/heater_from_mm").Filled() && r.First(data+"/heater_from_staff_mm").Filled() {
			r.Assume(at.Key("heights"), "staff")
			keys = []string{"from_staff_mm", "to_staff_mm"}
		}
		for _, key := range keys {
			r.EntryAs(at.Key(key), data.Key("heater_"+key))
		}
	}
}
