package jjg168

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

const (
	pontoons = roof + "/pontoons"
	// The roof's entries that are no field.
	pontoonDiameter = roof + "/pontoon_diameter"
	pontoonSize     = roof + "/pontoon_size"
	deckSpacing     = roof + "/deck_spacing"
	tankVolumes     = roof + "/tank_volumes"
)

var (
	roofTerms = []layout.Term{
		layout.Figure(pontoonDiameter, "mm", "浮筒直径", "浮筒外径"),
		layout.Figure(pontoonSize, "mm", "圆周（直径）"),
		layout.Figure(deckSpacing, "mm", "各测量点之间距离"),
		layout.Figure(tankVolumes, "L", "浮顶最低点液体体积", "浮顶浮起后液体体积"),
	}
	pontoonTable = &layout.TableSpec{
		Of: pontoons, Needs: []string{"length_mm count"},
		Terms: []layout.Term{layout.Figure(pontoons.Key("subtotal"), "mm", "总长")},
		// Other things have a length and a number too, but then they have more.
		Accepts: func(l *layout.Layout, t *layout.Table) bool {
			if l.Label(t.Stub()).Name == "名称" {
				return false
			}
			return l.Names(t.Caption(), roof) > 0 || len(t.Columns) == 2 && t.IsAlone()
		},
	}
)

func (r *reader) roof() {
	r.pontoons()
	r.rims()
	r.deck()
	r.hatches()
	kind, near := r.roofType()
	if kind == "" {
		return
	}
	if kind == "internal" {
		r.pontoonGirth()
	}
	if r.Record.Text(bottom.Key("method")) == "volumetric" {
		r.EntryAs(roof.Key("datum_mm"), bottom.Key("datum_mm"))
	}
	method := r.massMethod()
	r.roofFixtures(kind, method == "geometry")
	for _, key := range slices.Concat(fieldsOfAny, fieldsOf[method]) {
		if r.Applies(roof.Key(key)) {
			r.Entry(roof.Key(key))
		}
	}
	if method != "drawings" {
		r.Assume(roof.Key("mass_method"), method)
		r.Compare("roof.mass", r.First(roof.Key("mass_kg")))
		r.Understand(r.All(tankVolumes)...)
	} else if kind != "internal" {
		r.Require(roof.Key("immersion_mm"), near)
	}
}

// fieldsOfAny are read for every roof, and fieldsOf only for one way of weighing it.
var (
	fieldsOfAny = []string{"underside_mm", "sump_underside_mm", "margin_mm", "inverted_staff"}
	fieldsOf    = map[string][]string{
		"drawings": {"mass_kg", "immersion_mm"},
		"poured":   {"level_before_mm", "level_afloat_mm", "poured_l", "test_density_g_cm3", "immersion_mm"},
		"geometry": {
			"deck_thickness_mm", "angle_thickness_mm", "sump_height_mm", "liquid_mm", "crew_mass_kg",
			"test_density_g_cm3", "deck_centre_mm", "radius_mm",
		},
	}
)

// roofType reads the type that is stated, and the one that the readings imply. It asks if the book has anything of a
// roof and does not say which, and returns "" for a tank with no floating roof.
func (r *reader) roofType() (kind string, near *cells.Cell) {
	at := roof.Key("type")
	for _, v := range append(r.Ticked("立式罐", "内浮顶罐", "外浮顶罐"), r.First(at)) {
		r.Put(at, v)
		if plain := wording.Plain(v.Text()); strings.Contains(plain, "浮") && !strings.Contains(plain, "无") {
			near = v.Cell
		}
		r.Understand(v)
	}
	for _, form := range [][2]string{
		{"pontoons", "internal"}, {"outer_rim_underside_mm", "single_deck"}, {"rings", "double_deck"},
	} {
		if key := roof.Key(form[0]); r.Has(key) && r.Record.Get(at) != form[1] {
			r.Set(at, form[1], cmp.Or(r.Origin(key), r.Anchor))
		}
	}
	for _, key := range []string{"mass_kg", "underside_mm", "pontoon_girth_mm", "poured_l"} {
		if v := r.First(roof.Key(key)); v.Filled() && r.Figure(v) != 0 {
			near = cmp.Or(near, v.Cell)
		} else {
			r.Understand(v)
		}
	}
	if near == nil && r.Has(roof) {
		near = cmp.Or(r.Origin(roof), r.Anchor)
	}
	if near != nil {
		r.Need("roof_type", at, near)
	}
	return r.Record.Text(at), cmp.Or(near, r.Anchor)
}

func (r *reader) massMethod() string {
	at, poured := roof.Key("mass_method"), r.First(roof.Key("poured_l"))
	switch levelled := r.Has(roof.Key("deck_rays_mm")) || r.Has(roof.Key("rings")); {
	case r.Has(at):
		return r.Record.Text(at)
	case levelled && poured.Filled():
		r.Entry(at)
		r.Require(at, poured.Cell, "poured", "geometry")
		return cmp.Or(r.Record.Text(at), "geometry")
	case levelled:
		return "geometry"
	case poured.Filled() || r.Has(roof.Key("poured_l")):
		return "poured"
	}
	return "drawings"
}

// pontoons reads the pairs of columns 长度 and 数量. The form's pairs stand side by side, and are filled row by row.
func (r *reader) pontoons() {
	rows := r.Lines(pontoonTable)
	if !slices.ContainsFunc(rows, func(row layout.Row) bool { return row.Has(layout.NumberKey) }) {
		slices.SortStableFunc(rows, func(a, b layout.Row) int {
			return map[bool]int{true: -1, false: 1}[r.Before(a.First(), b.First())]
		})
	}
	r.Items(pontoons, rows)
	for _, row := range rows {
		r.Understand(row.Value("subtotal"))
	}
}

// pontoonGirth reads the pontoons' girth. The printed form has one box for a girth or a diameter.
func (r *reader) pontoonGirth() {
	at := roof.Key("pontoon_girth_mm")
	r.Entry(at)
	diameters := r.All(pontoonDiameter)
	if v := r.First(pontoonSize); v.Filled() && !r.IsTaught(at) {
		if r.isDiameter(v) {
			diameters = append(diameters, v)
		} else {
			r.Put(at.Index(0), v)
		}
	}
	for _, v := range diameters {
		const agree = 2 // mm: a girth and a diameter that were both rounded
		if girth := math.Round(100*math.Pi*r.Figure(v)) / 100; math.Abs(girth-r.NumberAt(at)) < agree {
			r.Understand(v)
		} else if v.Filled() {
			r.SetNumber(at.Index(0), girth, v)
		}
	}
}

// isDiameter reports whether a value is the pontoons' diameter and not their girth. It compares it with the diameter
// that the lab's own total volume implies, and asks if neither fits.
func (r *reader) isDiameter(v layout.Value) bool {
	const tolerance = 0.05 // it allows for the lab's rounding, and is far less than the factor of π between the two
	var length float64
	for i := range r.Count(pontoons) {
		length += r.NumberAt(pontoons.Index(i).Key("length_mm")) * r.NumberAt(pontoons.Index(i).Key("count"))
	}
	implied := math.Sqrt(r.Figure(r.First(workedAt("浮子总体积"))) * 1e6 / length * 4 / math.Pi)
	switch ratio := r.Figure(v) / implied; {
	case math.Abs(ratio-1) < tolerance:
		return true
	case math.Abs(ratio/math.Pi-1) < tolerance:
		return false
	}
	message := text.New("%s 是浮筒的圆周长还是直径？", "Is %s the pontoons' girth or their diameter?").With(v.Text())
	return r.Ask("pontoon_size", v.Cell, message,
		field.Choose("girth", "圆周长", "Girth"), field.Choose("diameter", "直径", "Diameter")) == "diameter"
}
