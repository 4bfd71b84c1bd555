package gauging

import "tankcert/engine/field"

// TankRecord says where a tank's capacity table comes from: just one of a certificate, a record, a file and typed rows.
// A certificate or a record brings all else with it. With a file or rows, the rest is copied from their certificate.
type TankRecord struct {
	field.Here
	Type        Type   `key:"type" label:"罐型|Kind of tank"`
	Certificate string `key:"certificate,optional" label:"档案中的证书编号|Certificate in the archive" hint:"证书、记录文件、容量表文件和键入的容量表，四者取一|Give one of a certificate, a record file, a table file and typed rows"`
	Record      string `key:"record,optional,file" label:"检定记录文件|Tank's record file"`
	File        string `key:"table_file,optional,file" label:"容量表文件|Table file" hint:"CSV 或 .xlsx，两列的表头为 height_mm 和 volume_l，或“高度/mm”和“容量/L”|CSV or .xlsx, with columns headed height_mm and volume_l"`
	Name        string `key:"name,optional" label:"舱名|Ship's tank" when:"type=ship" hint:"证书中有多个液舱时填写|Needed if the certificate has several"`

	CertificateNo   string       `key:"certificate_no,optional" label:"容量表的证书编号|Table's certificate no."`
	ValidUntil      field.Date   `key:"valid_until,optional" label:"容量表有效期至|Table valid until"`
	Capacity        field.Number `key:"capacity_l,optional" label:"总容量|Total capacity" range:"100..400000000" hint:"容量表文件可不填，取其最后一行|For a table file it may be left out, and the last row is used"`
	Uncertainty     field.Number `key:"uncertainty_percent,optional" label:"容量表的不确定度|Table's uncertainty" range:"0.001..5"`
	ReferenceHeight field.Number `key:"reference_height_mm,optional" label:"参照高度|Reference height" range:"300..50000" hint:"测空法需要|Needed for an ullage"`
	Expansion       field.Number `key:"wall_expansion_per_c,optional" label:"罐壁线膨胀系数|Wall's expansion" range:"0.000001..0.00004" hint:"不填则按低碳钢取 0.000012|If left out, mild steel's 0.000012 is used"`

	Table    []TableRow    `key:"table,optional" most:"100000" label:"键入的容量表|Typed table" hint:"只需油高和水高附近的几行；两行之间按线性内插|The rows around the oil and the water are enough; the table runs straight between them"`
	Pressure []PressureRow `key:"static_pressure,optional" most:"100000" label:"静压力修正表（水）|Static pressure table, for water" when:"type=vertical"`
	Roof     *RoofRecord   `key:"roof" label:"浮顶|Floating roof" when:"type=vertical"`
}

// TableRow is a line of a capacity table.
type TableRow struct {
	Level  field.Number `key:"level_mm" label:"高度|Level" aka:"液位" range:"-10000..50000"`
	Volume field.Number `key:"volume_l" label:"容量|Volume" aka:"容积" range:"0..400000000" witness:"上下相邻的各两行（限立式罐罐底以上的行）|two more rows on either side, if it is above a vertical tank's bottom"`
}

// PressureRow is a line of a static pressure table.
type PressureRow struct {
	Level  field.Number `key:"level_mm" label:"高度|Level" aka:"液位" range:"0..50000"`
	Volume field.Number `key:"gain_l" label:"容量增大值|Gain" range:"0..1000000"`
}

// RoofRecord is what a certificate says of a floating roof (59.2).
type RoofRecord struct {
	Mass field.Number `key:"mass_kg" label:"浮顶质量|Roof's mass" range:"1..2000000"`
	From field.Number `key:"zone_from_mm" label:"非计量区域起点|No-gauging zone from" range:"0..10000"`
	To   field.Number `key:"zone_to_mm" label:"非计量区域止点|No-gauging zone to" range:"0..10000"`
}

// Type is a kind of tank. The first three are also the kinds of their records.
type Type string

// The kinds of tank.
const (
	Vertical   Type = "vertical"
	Sphere     Type = "sphere"
	Ship       Type = "ship"
	Horizontal Type = "horizontal"
	RailCar    Type = "rail_car"
	RoadTanker Type = "road_tanker"
)

// Options lists the kinds.
func (Type) Options() []field.Option {
	return []field.Option{
		field.Choose(Vertical, "立式罐", "Vertical tank", "立式油罐", "浮顶罐"),
		field.Choose(Horizontal, "卧式罐", "Horizontal tank", "卧式油罐"),
		field.Choose(RailCar, "铁路罐车", "Rail car"),
		field.Choose(RoadTanker, "汽车罐车", "Road tanker"),
		field.Choose(Sphere, "球形罐", "Sphere", "球罐"),
		field.Choose(Ship, "船舱", "Ship's tank", "船舶液货舱"),
	}
}

// sources returns the keys of the sources that are given, and of those that are not.
func (r *TankRecord) sources() (given, blank []string) {
	for _, source := range []struct {
		key   string
		given bool
	}{
		{"certificate", r.Certificate != ""},
		{"record", r.Record != ""},
		{"table_file", r.File != ""},
		{"table", len(r.Table) > 0},
	} {
		if source.given {
			given = append(given, source.key)
		} else {
			blank = append(blank, source.key)
		}
	}
	return given, blank
}

// Computed reports whether the table is one that this program computed.
func (r *TankRecord) Computed() bool { return r.Certificate != "" || r.Record != "" }

// Omitted leaves out the other sources once one is given, and what a certificate or a record says for itself.
func (r *TankRecord) Omitted() []field.Ref {
	given, keys := r.sources()
	if len(given) != 1 {
		return nil
	}
	if r.Computed() {
		keys = append(keys, "certificate_no", "valid_until", "capacity_l", "uncertainty_percent", "reference_height_mm",
			"wall_expansion_per_c", "static_pressure", "roof")
	}
	refs := make([]field.Ref, len(keys))
	for i, key := range keys {
		refs[i] = r.At.Key(key)
	}
	return refs
}
