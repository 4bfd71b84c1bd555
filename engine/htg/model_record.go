package htg

import (
	"tankcert/engine/field"
	"tankcert/engine/internal/gauging"
	"tankcert/engine/internal/gravity"
	"tankcert/engine/internal/petroleum"
)

// ModelRecord is the state of the tank at one moment, as the first appendix needs it.
type ModelRecord struct {
	field.Here
	P1 field.Number `key:"p1_pa" label:"P1 的压力|Pressure at P1" range:"-20000..1000000"`
	P2 field.Number `key:"p2_pa,optional" label:"P2 的压力|Pressure at P2" range:"-20000..1000000" hint:"没有 P2 时不填，改填标准密度|With no P2, give the density at 20 ℃ in its place"`
	P3 field.Number `key:"p3_pa,optional" label:"P3 的压力|Pressure at P3" range:"-20000..1000000" hint:"没有 P3（浮顶罐）时不填|Leave out if there is no P3, as under a floating roof"`

	H0 field.Number `key:"h0_mm,optional" label:"装置基准点高度 h0|h0, tank's datum to device's" range:"-5000..5000" hint:"各高度不填则取实测的安装高度|A height that is left out is taken from the mounting heights"`
	Hb field.Number `key:"hb_mm,optional" label:"P1 的高度 hb|hb, device's datum to P1" range:"0..10000"`
	H  field.Number `key:"h_mm,optional" label:"P1 至 P2 的高度 h|h, P1 to P2" range:"100..20000"`
	Ht field.Number `key:"ht_mm,optional" label:"P1 至 P3 的高度 ht|ht, P1 to P3" range:"0..50000"`

	Water         field.Number `key:"water_mm" label:"沉积水面高度|Level of the water" range:"0..10000" hint:"没有水填 0|Give 0 if there is none"`
	RoofMass      field.Number `key:"roof_mass_kg,optional" label:"浮顶质量（含负载）|Roof's mass, with its load" range:"0..2000000" hint:"不填则取罐证书的值；拱顶罐为 0|If left out, the tank certificate's is used; a fixed roof has 0"`
	AirDensity    field.Number `key:"air_density_kg_m3" label:"环境空气密度|Air's density" range:"0.5..1.6" default:"1.2"`
	VapourDensity field.Number `key:"vapour_density_kg_m3,optional" label:"罐内蒸气密度|Vapour's density" range:"0.3..50" hint:"不填则取环境空气密度|If left out, the air's is used"`
	gravity.Site

	ShownMass    field.Number `key:"shown_kg,optional" label:"装置显示的质量|Mass shown" range:"0..400000000"`
	ShownLevel   field.Number `key:"shown_level_mm,optional" label:"装置显示的液位|Level shown" range:"0..50000"`
	ShownDensity field.Number `key:"shown_density_kg_m3,optional" label:"装置显示的密度|Density shown" range:"400..1300"`

	PressureError field.Number `key:"pressure_error_percent,optional" label:"P1 的压力测量误差|Error of P1's pressure" range:"0..10" hint:"不填则取 P1 的准确度|If left out, P1's accuracy is used"`
	GravityError  field.Number `key:"gravity_error_percent" label:"重力加速度的误差|Error of the gravity" range:"0..1" default:"0.02"`
	AreaError     field.Number `key:"area_error_percent,optional" label:"平均截面积的误差|Error of the mean section" range:"0..5" hint:"不填则取容积表的不确定度|If left out, the table's uncertainty is used"`

	Typed *TypedDensity       `key:"typed_density" label:"人工输入的密度|Density entered by hand" hint:"填写后不再由 P1 和 P2 计算密度|If given, the density is not computed from P1 and P2"`
	Tank  *gauging.TankRecord `key:"tank,spare" label:"核算所用的容积表|Table for the check" hint:"不填则用“概况”中的容积表|If left out, the table on the general sheet is used"`
}

// TypedDensity stands in for P2.
type TypedDensity struct {
	field.Here
	Oil         petroleum.Group `key:"oil" label:"油品类别|Kind of oil"`
	Density     field.Number    `key:"density20_kg_m3" label:"标准密度|Density at 20 ℃" range:"400..1300"`
	Temperature field.Number    `key:"temperature_c" label:"油温|Oil temperature" range:"-60..250" when:"oil!=other"`
	Factor      field.Number    `key:"vcf" label:"体积修正系数|Volume factor" range:"0.7..1.3" when:"oil=other"`
}
