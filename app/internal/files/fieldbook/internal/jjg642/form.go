// Package jjg642 knows what a spherical tank's field book holds that its record's declarations do not say: the rows of
// JJG 642's appendices F and H, and which method each set of readings belongs to.
package jjg642

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

// The places of a spherical tank's record.
const (
	data      field.Ref = "/data"
	method              = data + "/method"
	diameters           = data + "/equator_diameters_mm"
	stations            = data + "/stations"
	points              = data + "/equator_points"
	vertical            = data + "/vertical"
	material            = data + "/material"
	girth               = data + "/equator/girth_mm"
	// oneDiameter is an entry such as 赤道内直径 1, with its readings.
	oneDiameter = data + "/equator_diameter"
	// workedOut are the lab's own results.
	workedOut = data + "/worked"
)

var (
	diameterTable = &layout.TableSpec{
		Of: diameters, Bare: "reading", Needs: []string{"reading"},
		Labels: []field.Ref{oneDiameter, vertical + "/height_mm"},
		Terms: []layout.Term{
			{At: diameters + "/reading", Decl: &field.Decl{
				Kind: field.KindReadings, Unit: "mm", Min: 1000, Max: 50000, Aka: []string{"直径读数"},
			}},
			layout.Words(diameters.Key(layout.NumberKey), "测量方向", "位置", "方位"),
			layout.Figure(diameters+"/off_centre", "mm", "偏离极板中心距离", "偏离中心距离", "偏心距"),
			{At: diameters + "/correction", Decl: &field.Decl{
				Kind: field.KindNumber, Unit: "mm", Min: -500, Max: 500, Aka: []string{"尺长修正值", "修正值", "测距仪修正值"},
			}},
			layout.Figure(diameters+"/result", "mm", "修正后直径", "修正后"),
		},
		Accepts: func(l *layout.Layout, t *layout.Table) bool {
			return len(t.Rows) > 0 && t.Column("reading").IsRepeat() &&
				(equator.MatchString(rowLabel(t.Rows[0])) || l.Names(t.Caption(), diameters) > 0 &&
					equator.MatchString(wording.Phrase(t.Caption())))
		},
	}
	pointTable   = &layout.TableSpec{Of: points, Needs: []string{"x_mm y_mm"}}
	fixtureTable = reading.FixtureTable(data + "/fixtures")

	equator = regexp.MustCompile(`(?:赤道|水平)(?:方向)?内?直?径`)
	upright = regexp.MustCompile(`竖|垂直`)
)

// Form is the spherical tank's.
var Form = reading.Form{
	Form: layout.Form{
		Terms: []layout.Term{
			layout.Figures(oneDiameter, "mm", "赤道内直径", "水平内直径"),
			layout.Figure(workedOut, "mm", "平均赤道内直径", "平均竖向内直径", "平均外半径", "RH", "RV"),
		},
		Omit:   []field.Ref{data + "/scan"},
		Tables: []*layout.TableSpec{fixtureTable, sightingTable, stationTable, diameterTable, pointTable},
	},
	Title: regexp.MustCompile(`球罐|球形`),
	Sign: func(l *layout.Layout) *cells.Cell {
		for _, spec := range []*layout.TableSpec{sightingTable, stationTable, diameterTable} {
			if tables := l.Tables(spec); len(tables) > 0 {
				return tables[0].Corner()
			}
		}
		for _, e := range l.Entries {
			if strings.Contains(e.Name, "赤道") {
				return e.Cell
			}
		}
		return nil
	},
	Read: read,
}

func read(r *reading.Reader) {
	r.Entry(method)
	if !r.InUse() {
		readStations(r)
		compareRadii(r)
		readDiameters(r)
		r.Items(points, r.Lines(pointTable))
		inferMethod(r)
	}
	except := []field.Ref{stations, points, material, method}
	if len(r.Said(belowSight)) > 0 {
		except = append(except, data.Key("gauge"))
	}
	r.Group(data, except...)
	name := r.First(material.Key("name"))
	if r.First(material.Key("elastic_modulus_mpa")).Filled() || otherMetal.MatchString(wording.Plain(name.Text())) {
		r.Group(material)
	} else {
		r.Understand(name)
	}
	r.Understand(r.All(workedOut)...)
}

// belowSight tells a book whose gauge heights count downward, which are left unread.
var belowSight = reading.Clues{"below": regexp.MustCompile(`(?:低于(?:水[准平])?视线|视线[以之]?下)[^负]*$`)}

var otherMetal = regexp.MustCompile(`不锈|铝|304|316`)

// inferMethod takes the method from the readings, where they are those of one alone.
func inferMethod(r *reading.Reader) {
	var found []string
	for name, has := range map[string]bool{
		"theodolite":            r.Has(stations.Index(0).Key("centre_distance_mm")),
		"total_station_outside": r.Has(stations.Index(0).Key("wall_distance_mm")),
		"laser":                 r.Has(diameters),
		"total_station_inside":  r.Has(points),
		"strapping":             r.Has(girth) || r.First(girth).Filled(),
	} {
		if has {
			found = append(found, name)
		}
	}
	if len(found) == 1 {
		r.Assume(method, found[0])
	} else if len(found) > 1 {
		r.Require(method, r.Anchor, found...)
	}
}

// rowLabel returns the words before a row's readings.
func rowLabel(row layout.Row) string {
	words := row.Stub().Text
	for _, cell := range row.Before("reading") {
		words += cell.Text
	}
	return wording.Phrase(words)
}

// readDiameters reads the equator's diameters, from a row or an entry each. The table may end with the vertical one.
func readDiameters(r *reading.Reader) {
	count, isUpright := 0, false
	for _, t := range r.Tables(diameterTable) {
		for _, row := range t.Rows {
			label := rowLabel(row)
			isUpright = upright.MatchString(label) || isUpright && !equator.MatchString(label)
			readings, correction := r.Readings(row.Values("reading")), data.Key("correction_mm")
			switch {
			case isUpright && !r.Has(vertical.Key("height_mm")):
				r.PutAll(vertical.Key("height_mm"), readings)
				r.PutAll(vertical.Key("off_centre_mm"), row.Values("off_centre"))
				correction = vertical.Key("correction_mm")
			case isUpright || wording.HasHan(label) && !isDirection.MatchString(label):
				continue
			default:
				r.PutAll(diameters.Index(count), unplaced(readings))
				count++
			}
			r.Put(correction, row.Value("correction"))
			r.Use(append(row.Before("reading"), row.Stub())...)
			r.Understand(row.Value("result"))
		}
	}
	if count > 0 {
		r.Understand(r.All(oneDiameter)...) // the lab's result
		return
	}
	isBlank := func(e *layout.Entry) bool { return !slices.ContainsFunc(e.Values, layout.Value.Filled) }
	for i, e := range slices.DeleteFunc(r.Entries(oneDiameter), isBlank) {
		r.Use(e.Parts...)
		r.Understand(e.Mean)
		r.PutAll(diameters.Index(cmp.Or(e.Repeat, i+1)-1), unplaced(r.Readings(e.Values)))
	}
}

var isDirection = regexp.MustCompile(`赤道|水平|方向|第|[东南西北]`)

func unplaced(values []layout.Value) []layout.Value {
	for i := range values {
		values[i].Place = 0
	}
	return values
}
