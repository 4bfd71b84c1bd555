package vertical

import (
	"slices"

	"tankcert/engine/field"
	"tankcert/engine/fixture"
)

// RoofRecord is the measurement of a floating roof (7.3.10, appendix D).
// The undersides are read with the staff inverted, so a higher point reads more, unless Inverted says otherwise.
type RoofRecord struct {
	field.Here
	Type       RoofType     `key:"type,stays" label:"浮顶类型|Type" aka:"罐型|罐类型|浮顶形式|罐顶形式"`
	MassMethod MassMethod   `key:"mass_method,optional,stays" label:"浮顶质量来源|Mass from" when:"type=internal|single_deck|double_deck" hint:"不填时，按已填的质量或注入体积；都未填则内浮顶按图纸，外浮顶按几何测量法|If left out, a mass or a poured volume decides; without either, the drawings for an internal roof and geometry for an external one"`
	Datum      field.Number `key:"datum_mm,optional" label:"计量基准点标高|Staff on the datum" range:"0..5000" when:"type=internal|single_deck|double_deck" hint:"与罐底同一测站时可不填|May be left out if the level has not moved since the bottom was levelled"`
	Mass       field.Number `key:"mass_kg,optional,stays" label:"浮顶质量|Mass" aka:"浮顶总质量" range:"10..3000000" when:"type=internal|single_deck|double_deck"`
	Immersion  field.Number `key:"immersion_mm,optional,whole" label:"起浮高度|Immersion" range:"10..2000" when:"type=single_deck|double_deck" hint:"浮顶浮起时液面高出其最低点的高度|How far the liquid stands above the lowest point when the roof floats"`
	Margin     field.Number `key:"margin_mm,optional,whole,stays" label:"起浮余量 A|Margin for lifting, A" range:"10..1000" when:"type=internal|single_deck|double_deck" hint:"不填则取 50 mm；浮顶在工作密度下尚未浮起时自动加长|50 mm if left out; it is lengthened if the working liquid would not yet float the roof"`
	Inverted   StaffSign    `key:"inverted_staff,optional" label:"倒尺读数记法|An inverted staff is written" when:"type=internal|single_deck|double_deck" hint:"附件的倒尺读数记负值；浮顶也这样记时选“负值”。不选则按附录 E 记正值|Fixtures take an inverted staff as negative; choose that to write the roof's the same way. If left out it is positive, as in appendix E"`

	Underside    field.Readings `key:"underside_mm" label:"浮顶底部倒尺标高|Underside, staff inverted" aka:"浮子标高（反尺）|浮子标高|浮顶下沿标高|浮筒下沿标高|浮筒底部标高|浮筒底部倒尺标高|浮顶最低点倒尺标高|倒尺标高|浮筒底倒尺标高|浮筒下沿倒尺标高|浮顶底倒尺标高" range:"-2000..5000" when:"type=internal|double_deck" count:"8"`
	PontoonGirth field.Readings `key:"pontoon_girth_mm" label:"浮筒圆周长|Pontoons' girth" aka:"圆筒圆周|圆周长|浮筒外周长" range:"100..5000" when:"type=internal"`
	Draught      DraughtRule    `key:"immersion_rule,stays" label:"浸没高度算法|Immersion by" default:"proportional" when:"type=internal"`
	Pontoons     []Pontoon      `key:"pontoons,stays" label:"浮筒|Pontoons" item:"浮筒 %d|Pontoon %d" when:"type=internal"`
	PontoonTotal field.Number   `key:"pontoon_total_mm,optional,stays" label:"浮筒总长度（校核用）|Pontoons' total length, as a check" range:"50..20000000" when:"type=internal" hint:"取自原始记录的合计或图纸，只用于核对各行的长度和数量|The field book's sum or the drawings' figure; it only checks the lengths and counts"`

	OuterRim      field.Series `key:"outer_rim_underside_mm" label:"浮船外沿倒尺标高|Outer rim, staff inverted" aka:"浮船外沿标高" range:"-2000..5000" when:"type=single_deck" grid:"浮顶起浮前|Before the roof floats" column:"方向 %d|Direction %d" count:"8"`
	InnerRim      field.Series `key:"inner_rim_underside_mm" label:"浮船内沿倒尺标高|Inner rim, staff inverted" aka:"浮船内沿标高" range:"-2000..5000" when:"type=single_deck" grid:"浮顶起浮前|Before the roof floats" column:"方向 %d|Direction %d" count:"8"`
	InnerRimRise  field.Series `key:"inner_rim_height_mm,optional" label:"浮船内沿高|Inner rim's height" range:"0..2000" when:"type=single_deck" grid:"浮顶起浮前|Before the roof floats" column:"方向 %d|Direction %d" count:"8"`
	RimGap        field.Series `key:"rim_gap_mm,optional" label:"浮船距罐壁距离|Gap to the wall" aka:"浮船距罐壁距" range:"0..1000" when:"type=single_deck" grid:"浮顶起浮前|Before the roof floats" column:"方向 %d|Direction %d" count:"8"`
	PontoonWidth  field.Series `key:"pontoon_width_mm,optional" label:"浮船舱宽|Pontoon's width" range:"100..20000" when:"type=single_deck" grid:"浮顶起浮前|Before the roof floats" column:"方向 %d|Direction %d" count:"8"`
	SumpUnderside field.Number `key:"sump_underside_mm" label:"积水坑下沿倒尺标高|Sump, staff inverted" range:"-2000..5000" when:"type=single_deck"`
	SumpHeight    field.Number `key:"sump_height_mm,optional" label:"积水坑高度|Sump's height" range:"0..2000" when:"type=single_deck"`

	DeckThickness  field.Readings `key:"deck_thickness_mm,optional" label:"浮顶底板厚度|Deck's thickness" aka:"单盘厚度|底板厚度|单盘板厚" range:"1..30" when:"type=single_deck|double_deck"`
	AngleThickness field.Number   `key:"angle_thickness_mm,optional" label:"连接角铁厚度|Angle bar's thickness" aka:"单盘与船舱连接角铁厚|角铁厚度" range:"0..50" when:"type=single_deck"`
	Liquid         field.Readings `key:"liquid_mm,optional" label:"液面标高|Staff on the liquid" range:"0..5000" when:"type=single_deck|double_deck" count:"4" hint:"每个位置读两次|Two readings at each place"`
	DeckCentre     field.Number   `key:"deck_centre_mm,optional" label:"单盘中心标高|Staff on the deck's centre" range:"0..5000" when:"type=single_deck"`
	DeckRays       field.Matrix   `key:"deck_rays_mm,optional" label:"起浮后单盘标高|Deck, afloat" aka:"单盘|起浮后" range:"0..5000" when:"type=single_deck" item:"半径 0-%d|Ray %d" column:"圆 %d|Ring %d" count:"8"`
	Radius         field.Series   `key:"radius_mm,optional" label:"浮顶半径|Roof's radius" range:"500..75000" when:"type=double_deck" column:"方向 %d|Direction %d" count:"8"`
	Rings          []HatchRing    `key:"rings,optional" label:"舱口圆环|Rings of hatches" aka:"舱口|双盘" item:"圆环 %d|Ring %d" when:"type=double_deck"`
	Fixtures       []RoofFixture  `key:"immersed_fixtures,optional,stays" label:"浮顶浸没附件|Roof's immersed fixtures" aka:"浮顶附件" item:"浮顶附件 %d|Roof fixture %d" when:"type=single_deck|double_deck"`
	CrewMass       field.Number   `key:"crew_mass_kg,optional" label:"人员及仪器质量|Crew and instruments" aka:"人员及仪器重量" range:"0..3000" when:"type=single_deck|double_deck"`

	TestDensity field.Number   `key:"test_density_g_cm3,optional" label:"测量时液体密度|Liquid's density during the test" range:"0.3..2.5" when:"type=internal|single_deck|double_deck"`
	LevelBefore field.Readings `key:"level_before_mm,optional" label:"液面在浮顶最低点时的液位|Level at the roof's lowest point" aka:"浮顶最低点液位高度" range:"0..10000" when:"type=internal|single_deck|double_deck"`
	LevelAfloat field.Readings `key:"level_afloat_mm,optional" label:"浮顶浮起后的液位|Level with the roof afloat" aka:"浮顶浮起后液位高度" range:"0..10000" when:"type=internal|single_deck|double_deck"`
	Poured      field.Number   `key:"poured_l,optional" label:"其间注入的液体体积|Volume poured between them" aka:"注入液体体积" range:"1..30000000" when:"type=internal|single_deck|double_deck"`
}

// Pontoon is a number of floats of one length.
type Pontoon struct {
	Length field.Number `key:"length_mm" label:"长度|Length" aka:"单根长度|单节长度" range:"50..100000" witness:"原始记录或图纸上的浮筒总长度|the pontoons' total length, from the field book or the drawings"`
	Count  field.Number `key:"count,whole" label:"数量|Count" range:"1..5000" witness:"原始记录或图纸上的浮筒总长度|the pontoons' total length, from the field book or the drawings"`
}

// HatchRing is the hatches of a double deck that lie at one radius.
type HatchRing struct {
	field.Here
	Radius field.Number `key:"radius_mm" label:"舱口至中心距离|Radius" aka:"半径|距中心距离|至中心距离" range:"0..75000"`
	Floor  field.Series `key:"floor_mm" label:"船舱底板标高|Staff on the floor" aka:"底板标高|标高" range:"0..5000" count:"8"`
}

// RoofFixture hangs from the roof into the liquid.
type RoofFixture struct {
	field.Here
	Name string `key:"name" label:"名称|Name"`
	fixture.Solid
	From field.Number `key:"from_mm,optional,whole,visit" label:"起点|From" range:"0..10000" hint:"不填则取浮顶最低点|If left out, the roof's lowest point"`
	To   field.Number `key:"to_mm,optional,whole,visit" label:"止点|To" range:"0..10000" hint:"不填则取起浮时的液面|If left out, the level at which the roof floats"`
}

// massMethod returns the method chosen, or else the usual one for what the record gives.
func (r *RoofRecord) massMethod() MassMethod {
	switch {
	case r.MassMethod != "":
		return r.MassMethod
	case r.Poured.Known() && !r.Mass.Known():
		return massFromPouring
	case r.Type == Internal || r.Mass.Known():
		return massFromDrawings
	}
	return massFromGeometry
}

// Omitted leaves out the fields of the other ways to find the mass.
func (r *RoofRecord) Omitted() []field.Ref {
	keys := map[MassMethod][]string{
		massFromDrawings: {"mass_kg", "immersion_mm"},
		massFromPouring:  {"immersion_mm", "test_density_g_cm3", "level_before_mm", "level_afloat_mm", "poured_l"},
		massFromGeometry: {
			"inner_rim_height_mm", "rim_gap_mm", "pontoon_width_mm", "sump_height_mm", "deck_thickness_mm",
			"angle_thickness_mm", "liquid_mm", "deck_centre_mm", "deck_rays_mm", "radius_mm", "rings",
			"immersed_fixtures", "crew_mass_kg", "test_density_g_cm3",
		},
	}
	var refs []field.Ref
	for _, key := range slices.Concat(keys[massFromDrawings], keys[massFromPouring], keys[massFromGeometry]) {
		if !slices.Contains(keys[r.massMethod()], key) {
			refs = append(refs, r.At.Key(key))
		}
	}
	return refs
}

// RoofType is the build of a floating roof.
type RoofType string

// The builds.
const (
	Internal   RoofType = "internal"
	SingleDeck RoofType = "single_deck"
	DoubleDeck RoofType = "double_deck"
)

// Options lists the builds.
func (RoofType) Options() []field.Option {
	return []field.Option{
		field.Choose(Internal, "内浮顶", "Internal", "内浮顶罐", "内浮"),
		field.Choose(SingleDeck, "单盘式外浮顶", "Single deck", "单盘"),
		field.Choose(DoubleDeck, "双盘式外浮顶", "Double deck", "双盘"),
	}
}

// MassMethod is the way that a roof's mass was found.
type MassMethod string

// The ways.
const (
	massFromDrawings MassMethod = "drawings"
	massFromPouring  MassMethod = "poured"
	massFromGeometry MassMethod = "geometry"
)

// Options lists the ways.
func (MassMethod) Options() []field.Option {
	return []field.Option{
		field.Choose(massFromDrawings, "竣工图纸", "Drawings"),
		field.Choose(massFromPouring, "容量比较法", "Poured volume"),
		field.Choose(massFromGeometry, "几何测量法", "Geometry"),
	}
}

// DraughtRule is the way that a pontoon's immersion is worked out.
type DraughtRule string

// The rules.
const (
	proportionalDraught DraughtRule = "proportional"
	segmentalDraught    DraughtRule = "segment"
)

// Options lists the rules.
func (DraughtRule) Options() []field.Option {
	return []field.Option{
		field.Choose(proportionalDraught, "公式 (26)", "Formula (26)"),
		field.Choose(segmentalDraught, "弓形面积", "Circular segment"),
	}
}

// StaffSign is the sign that the readings of an inverted staff are written with.
type StaffSign string

// The signs.
const (
	invertedPositive StaffSign = "positive"
	invertedNegative StaffSign = "negative"
)

// Options lists the signs.
func (StaffSign) Options() []field.Option {
	return []field.Option{
		field.Choose(invertedNegative, "负值（与附件相同）", "Negative, as for fixtures", "负值", "负"),
		field.Choose(invertedPositive, "正值（附录 E）", "Positive, as in appendix E", "正值", "正"),
	}
}

// Upward is what a reading of the roof's underside gains as the point rises by a millimetre.
func (r *RoofRecord) Upward() float64 {
	if r.Inverted == invertedNegative {
		return -1
	}
	return 1
}
