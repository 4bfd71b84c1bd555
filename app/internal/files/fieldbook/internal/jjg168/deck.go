package jjg168

import (
	"fmt"
	"math"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

const (
	hatches      = roof + "/rings"
	roofFixtures = roof + "/immersed_fixtures"
)

var (
	hatchTable = &layout.TableSpec{
		Of: hatches, Bare: "floor_mm", Numbered: true, Needs: []string{"radius_mm floor_mm"},
		Terms:   []layout.Term{layout.Words(hatches.Key(layout.NumberKey), "圆环", "环号", "圆环序号")},
		Accepts: func(l *layout.Layout, t *layout.Table) bool { return l.Names(t.Caption(), hatches) > 1 },
	}
	roofFixtureTable = &layout.TableSpec{
		Of: roofFixtures, Needs: []string{"own from_mm", "name from_mm"},
		Terms: []layout.Term{
			layout.Words(roofFixtures.Key("own"), "浮顶附件"),
			layout.Figure(roofFixtures.Key("width_mm"), "mm", "宽度", "宽度（圆周）"),
			layout.Figure(roofFixtures.Key("diameter_mm"), "mm", "直径", "高度（直径）"),
			layout.Figure(roofFixtures.Key("staff"), "mm", "标高"),
		},
		Accepts: func(l *layout.Layout, t *layout.Table) bool {
			return t.Column("own") != nil || l.IsIn(t.Corner(), roofFixtures)
		},
	}
)

// rimRows are the rows of the first form for an external roof, with the step for each one's mean.
var rimRows = [][2]string{
	{"rim_gap_mm", "roof.gap"}, {"outer_rim_underside_mm", "roof.outer_rim"},
	{"inner_rim_underside_mm", "roof.inner_rim"}, {"inner_rim_height_mm", "roof.rim_height"},
	{"pontoon_width_mm", "roof.width"},
}

// rims reads a single deck's pontoon, as measured before it floats.
func (r *reader) rims() {
	for _, row := range rimRows {
		at := roof.Key(row[0])
		for _, e := range r.Entries(at) {
			if r.Take(at, []*layout.Entry{e}); r.Has(at) {
				r.Compare(row[1], e.Mean)
			}
		}
	}
}

// deck reads the staff readings on a single deck afloat.
func (r *reader) deck() {
	r.rings(true)
	if spacing := r.First(deckSpacing); spacing.Filled() && r.Has(roof.Key("deck_rays_mm")) {
		message := text.New("记录写有测量点的间距，而 7.3.10.2 的计算只适用于按等面积划分的圆环；若是等距布点，不能用这些读数",
			"The book gives a spacing for the deck's points, but 7.3.10.2 holds only for rings of equal area; "+
				"readings at equal distances cannot be used")
		r.Understand(spacing)
		r.Ask("deck_rings", spacing.Cell, message,
			field.Choose("equal_area", "圆环是按等面积划分的", "The rings are of equal area"))
	}
}

// hatches reads a double deck's rings of hatches.
func (r *reader) hatches() { r.Items(hatches, r.Lines(hatchTable)) }

// roofFixtures reads the sump's place, and what hangs into the liquid if the roof is weighed by its geometry.
func (r *reader) roofFixtures(kind string, weighed bool) {
	rows := r.Lines(roofFixtureTable)
	count := r.FirstItem(roofFixtures, rows)
	for _, row := range rows {
		name := row.Value(map[bool]string{true: "own", false: "name"}[row.Has("own")])
		isSump := kind == "single_deck" && strings.Contains(wording.Plain(name.Text()), "积水坑")
		if isSump {
			r.Put(roof.Key("sump_underside_mm"), row.Value("staff"))
		}
		if isSump && weighed {
			r.Put(roof.Key("sump_height_mm"), row.Value("diameter_mm"))
		}
		r.Understand(name, row.Value("staff"), row.Value("shape"))
		if weighed && (!isSump || row.Has("volume_l") || row.Has("length_mm") || row.Has("width_mm")) {
			r.Put(roofFixtures.Index(count).Key("name"), name)
			r.roofFixture(count, row)
			count++
		}
	}
}

func (r *reader) roofFixture(index int, row layout.Row) {
	at := roofFixtures.Index(index)
	r.Item(at, row, "from_mm", "to_mm")
	if row.Has("volume_l") {
		r.TypedVolume(at, row)
		return
	}
	// The columns are headed 宽度（圆周） and 高度（直径）, so the sizes alone do not tell the shape.
	r.Item(at, row, "shape")
	r.Need(fmt.Sprintf("roof_fixture.%d.shape", index+1), at.Key("shape"), row.First(), "cylinder", "box")
	switch girth := row.Value("width_mm"); {
	case r.Record.Text(at.Key("shape")) == "box" && !row.Has("height_mm"):
		r.Item(at, row, "length_mm", "width_mm", "count")
		r.Put(at.Key("height_mm"), row.Value("diameter_mm"))
	case r.Record.Text(at.Key("shape")) != "cylinder" || !girth.Filled():
		r.Item(at, row, "length_mm", "width_mm", "height_mm", "diameter_mm", "wall_mm", "count")
	default:
		r.Item(at, row, "count")
		r.SetNumber(at.Key("diameter_mm"), math.Round(10*r.Figure(girth)/math.Pi)/10, girth)
		length := row.Value("length_mm")
		if !length.Filled() {
			length = row.Value("diameter_mm") // an upright cylinder's height
		}
		r.Put(at.Key("length_mm"), length)
	}
}
