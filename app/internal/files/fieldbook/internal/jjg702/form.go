// Package jjg702 knows what a ship's field book holds that its record's declarations do not say: how the formats of
// JJG 702's appendix C divide it among tanks and sections, and their symbols.
package jjg702

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// The places of a ship's record.
const (
	data     field.Ref = "/data"
	tanks              = data + "/tanks"
	sections           = tanks + "/sections"
	points             = sections + "/points"
	fills              = tanks + "/fills"
	// bottomVolume is the lab's own figure for the first fill.
	bottomVolume = tanks + "/bottom_volume"
)

var (
	fillTable = &layout.TableSpec{
		Of: fills, Needs: []string{"poured_l level_mm", "cumulative level_mm measure_c"},
		Terms: []layout.Term{layout.Figure(fills.Key("cumulative"), "L", "累计容量", "累计体积", "累计注入量")},
		// A capacity table has a level and a volume too.
		Accepts: func(_ *layout.Layout, t *layout.Table) bool {
			return t.Column("measure_c") != nil || t.Column("cumulative") != nil || strings.Contains(t.Caption(), "注")
		},
	}
	fixtureTable = reading.FixtureTable(tanks + "/fixtures")
	memberTable  = &layout.TableSpec{
		Of: tanks + "/structure", Needs: []string{"name depth_mm thickness_mm", "name area_cm2"},
	}
	pipeTable = &layout.TableSpec{Of: tanks + "/pipelines", Needs: []string{"name bore_mm length_mm"}}

	tankTables = []*layout.TableSpec{memberTable, pipeTable, fixtureTable, fillTable, pointTable}
)

// Form is the ship's.
var Form = reading.Form{
	Form: layout.Form{
		Terms:  slices.Concat(gaugeTerms, spacingTerms(), []layout.Term{layout.Figure(bottomVolume, "L", "容量比较法舱底量")}),
		Grids:  []*layout.GridSpec{outlineGrid},
		Omit:   []field.Ref{tanks + "/scan"},
		Tables: tankTables,
	},
	Title: regexp.MustCompile(`船舶|液舱|液货舱|舱容`),
	Sign: func(l *layout.Layout) *cells.Cell {
		for _, e := range l.Entries {
			if e.Fits[0].At == tanks+"/name" {
				return e.Cell
			}
		}
		return nil
	},
	Read: read,
}

func read(r *reading.Reader) {
	r.Group(data, tanks)
	names, owner := findTanks(r)
	particular := particularSheets(r)
	for i, name := range names {
		at := tanks.Index(i)
		if name != "" {
			r.Assume(at.Key("name"), name)
		}
		readTank(r.Within(func(c *cells.Cell) bool { return !particular[c.Sheet] || owner(c) == i }), at)
	}
}

// particularSheets returns the sheets that name a tank, or hold readings of one. Any other speaks for all the tanks.
func particularSheets(r *reading.Reader) map[*cells.Sheet]bool {
	sheets := map[*cells.Sheet]bool{}
	for _, e := range r.Layout.Entries {
		if term := e.Fits[0]; term.At.Within(tanks) && term.At != tanks+"/method" &&
			slices.ContainsFunc(e.Values, layout.Value.Filled) {
			sheets[e.Cell.Sheet] = true
		}
	}
	for _, spec := range tankTables {
		for _, t := range r.Layout.Tables(spec) {
			sheets[t.Corner().Sheet] = true
		}
	}
	for _, g := range r.Layout.Grids(outlineGrid) {
		sheets[g.Headings[0].Sheet] = true
	}
	for _, row := range r.Rows {
		namesFile := func(c *cells.Cell) bool { return pointFile.MatchString(c.Text) }
		if tankSheet.MatchString(row[0].Sheet.Name) || slices.ContainsFunc(row, namesFile) {
			sheets[row[0].Sheet] = true
		}
	}
	return sheets
}

// findTanks returns the tanks' names, and a function that tells which tank a cell belongs to: the last that is named
// above it on its sheet, or the sheet's own. In a book of several tanks, a sheet that names none is asked about.
func findTanks(r *reading.Reader) (names []string, owner func(*cells.Cell) int) {
	indexOf := func(name string) int {
		i := slices.IndexFunc(names, func(known string) bool { return wording.Plain(known) == wording.Plain(name) })
		if i < 0 {
			i, names = len(names), append(names, strings.TrimSpace(name))
		}
		return i
	}
	for i := range r.Count(tanks) {
		names = append(names, taughtName(r, tanks.Index(i)))
	}
	var starts cells.Row
	var tankOf []int
	for _, v := range r.All(tanks.Key("name")) {
		if v.Filled() {
			starts, tankOf = append(starts, v.Cell), append(tankOf, indexOf(v.Text()))
			r.Set(tanks.Index(indexOf(v.Text())).Key("name"), names[indexOf(v.Text())], v.Cell)
			r.Understand(v)
		}
	}
	for _, row := range r.Rows {
		if sheet := row[0].Sheet; starts == nil && tankSheet.MatchString(sheet.Name) {
			indexOf(sheet.Name)
		}
	}
	if names == nil {
		names = []string{""}
	}
	return names, func(c *cells.Cell) int {
		i := reading.Nearest(starts, c)
		if i < 0 {
			i = slices.IndexFunc(starts, func(start *cells.Cell) bool { return start.Sheet == c.Sheet })
		}
		if i >= 0 {
			return tankOf[i]
		}
		return tankOfSheet(r, names, c)
	}
}

// taughtName returns the name of a tank that lessons have begun: the one that they read, or the one over its cells.
func taughtName(r *reading.Reader, tank field.Ref) string {
	name, origin := r.Record.Text(tank.Key("name")), r.Origin(tank)
	if name != "" || origin == nil {
		return name
	}
	var starts cells.Row
	var names []string
	for _, v := range r.All(tanks.Key("name")) {
		if v.Filled() {
			starts, names = append(starts, v.Cell), append(names, strings.TrimSpace(v.Text()))
		}
	}
	if i := reading.Nearest(starts, origin); i >= 0 {
		return names[i]
	}
	return ""
}

// tankSheet matches a sheet that is named for a tank: 左1舱, No.2 C.O.T(P).
var tankSheet = regexp.MustCompile(`(?i)[左右中\d#].*舱|舱.*[左右中\d]|C\.?O\.?T|SLOP`)

func tankOfSheet(r *reading.Reader, names []string, c *cells.Cell) int {
	var options []field.Option
	for i, name := range names {
		if len(names) == 1 || wording.Plain(name) == wording.Plain(c.Sheet.Name) {
			return i
		}
		options = append(options, field.Choose(fmt.Sprint(i+1), name, name))
	}
	message := text.New("工作表“%s”没有写明舱名；它是哪个舱的记录？", "The sheet “%s” names no tank; which is it for?")
	options = append(options, field.Choose("ignore", "不用", "Leave out"))
	return wording.Ordinal(r.Ask("tank."+c.Sheet.Name, c, message.With(c.Sheet.Name), options...)) - 1
}

func readTank(r *reading.Reader, at field.Ref) {
	method := at.Key("method")
	r.Entry(method)
	if !r.InUse() {
		readFills(r, at.Key("fills"))
		readSections(r, at)
		readPointFiles(r, at)
		switch hasFills, hasSections := r.Has(at.Key("fills")), r.Has(at.Key("sections")); {
		case hasFills && hasSections:
			r.Need("method."+r.Record.Text(at.Key("name")), method, r.Anchor, "sections", "volumetric")
		case hasFills:
			r.Assume(method, "volumetric")
		case hasSections:
			r.Assume(method, "sections")
		case r.First(at.Key("mirror_of")).Filled():
			r.Assume(method, "mirror")
		}
	}
	readGauge(r, at.Key("gauge"))
	r.Group(at, at.Key("name"), at.Key("fills"), at.Key("sections"), at.Key("fixtures"))
	if r.Applies(at.Key("fixtures")) {
		// The regulation's text and its form give the signs opposite meanings, so only the book's own note can tell.
		r.Fixtures(at.Key("fixtures"), fixtureTable, reading.SignsUnknown)
	}
}

// readFills reads format one. Where it has only the running total, each fill is the difference.
func readFills(r *reading.Reader, list field.Ref) {
	rows := r.Lines(fillTable)
	first, before := r.FirstItem(list, rows), 0.0
	r.Items(list, rows)
	for i, row := range rows {
		total := row.Value("cumulative")
		if row.Table.Column("poured_l") == nil {
			r.SetNumber(list.Index(first+i).Key("poured_l"), decimal.Round(r.Figure(total)-before, 6), total)
		}
		const agree = 0.005 // of the total, which the lab may have brought to 20 ℃
		before += r.NumberAt(list.Index(first + i).Key("poured_l"))
		if math.Abs(before-r.Figure(total)) <= agree*before {
			r.Understand(total)
		}
	}
	if len(rows) > 0 {
		r.Understand(r.All(bottomVolume)...)
	}
}
