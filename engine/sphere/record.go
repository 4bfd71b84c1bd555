package sphere

import (
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/internal/physics"
	"tankcert/engine/scan"
)

// Data is a spherical tank's field record.
type Data struct {
	field.Here
	Method          Method              `key:"method,stays" label:"直径测量方法|Method" aka:"测量方法|检定方法" when:"job.verification!=in_use"`
	NominalCapacity field.Number        `key:"nominal_capacity_m3,stays" label:"标称容量|Nominal capacity" aka:"公称容积|标称容积" range:"1..65000"`
	DesignDiameter  field.Number        `key:"design_diameter_mm,optional,stays" label:"设计内直径|Design inner diameter" aka:"设计直径|球壳内直径" range:"1000..50000" when:"job.verification!=in_use" hint:"见铭牌或图纸；只用于印证测得的直径|From the nameplate or the drawings; it only serves to confirm the measured diameters"`
	Liquid          string              `key:"liquid,optional,stays" label:"贮存介质|Liquid" aka:"介质|贮存物质|油品|物料"`
	TestPressure    field.Number        `key:"test_pressure_mpa" label:"罐内压力|Pressure during the work" aka:"检定时罐内压力|检定压力|测量时罐内压力|测量时压力" range:"0..10" when:"job.verification!=in_use" hint:"检定时压力表的读数；空罐填 0|What the pressure gauge read; 0 for an empty tank"`
	WorkingPressure field.Number        `key:"working_pressure_mpa,stays" label:"使用压力|Mean working pressure" aka:"平均使用工作压力|工作压力|平均工作压力|平均使用压力" range:"0..10" when:"job.verification!=in_use" hint:"容量表包含此压力下的容量增大值|The table includes what the tank gains at this pressure"`
	AngleNotation   field.AngleNotation `key:"angle_notation,optional,stays" label:"角度格式|Angle notation" when:"method=theodolite|total_station_outside & job.verification!=in_use" hint:"角度只写成一个数（如 61.26226）时必须注明|Needed if an angle is written as a plain number, such as 61.26226"`
	DistanceBy      Rule                `key:"distance_by,stays" label:"中心距离量具|Centre distances by" default:"tape" when:"method=theodolite & job.verification!=in_use"`
	ErrorTriangle   field.Number        `key:"error_triangle_mm,optional" label:"误差三角形最大边长|Error triangle's longest side" aka:"误差三角形|误差三角形最大边" range:"0..1000" when:"method=theodolite & job.verification!=in_use" hint:"三条投影线在球心定点器上围成的三角形|The triangle that the three lines make under the tank's centre"`
	Correction      field.Number        `key:"correction_mm" label:"赤道内直径的尺长修正值|Laser's correction at the equator" aka:"尺长修正值|测距仪修正值|修正值" range:"-500..500" default:"0" when:"method=laser & job.verification!=in_use" sheet:"内直径|Inner diameters"`

	Thickness    Thickness    `key:"thickness" label:"罐壁厚度|Plate thickness" aka:"壁厚|板厚" sheet:"概况|General"`
	Gauge        GaugeRecord  `key:"gauge" label:"液位计零点|Gauge zero" aka:"修正高度" sheet:"概况|General"`
	Temperatures Temperatures `key:"temperatures" label:"温度|Temperatures" when:"method=theodolite|laser|total_station_outside|total_station_inside|strapping & job.verification!=in_use" sheet:"概况|General"`
	Material     *Material    `key:"material,stays" label:"罐壁材质（非碳钢时填写）|Material, if not carbon steel" when:"job.verification!=in_use" sheet:"概况|General"`

	Stations         []StationRecord `key:"stations" label:"测站|Stations" aka:"测量方向" item:"测站 %d|Station %d" when:"method=theodolite|total_station_outside & job.verification!=in_use"`
	EquatorDiameters field.Matrix    `key:"equator_diameters_mm" label:"赤道内直径|Diameters at the equator" aka:"水平内直径" item:"方向 %d|Direction %d" column:"第 %d 次读数|Reading %d" range:"1000..50000" when:"method=laser & job.verification!=in_use" sheet:"内直径|Inner diameters" hint:"两条直径尽量互相垂直，各测两次|Two diameters, as near as may be at right angles, each read twice"`
	EquatorPoints    []PointRecord   `key:"equator_points" most:"50000" label:"赤道测点|Points on the equator" item:"测点 %d|Point %d" when:"method=total_station_inside & job.verification!=in_use" sheet:"内直径|Inner diameters" hint:"沿赤道一周，不少于 12 点|At least 12, all the way round"`
	Equator          GirthRecord     `key:"equator" label:"赤道周长|Girth at the equator" when:"method=strapping & job.verification!=in_use" sheet:"围尺|Strapping"`
	Vertical         PlumbRecord     `key:"vertical" label:"竖向内直径|Vertical diameter" aka:"竖直内直径|垂直内直径" when:"method=laser|total_station_inside|strapping & job.verification!=in_use" sheet:"内直径|Inner diameters"`
	Scan             scan.Record     `key:"scan" label:"点云|Points" when:"method=scan & job.verification!=in_use" sheet:"点云|Points"`

	Fixtures    []fixture.Fixture `key:"fixtures,optional,stays" label:"罐内附件|Fixtures" aka:"附件" item:"附件 %d|Fixture %d" when:"job.verification!=in_use"`
	Checks      Checks            `key:"checks" label:"外观及一般性能|Visual checks" aka:"外观检查" sheet:"外观与条件|Checks and conditions"`
	Conditions  Conditions        `key:"conditions" label:"检定条件|Conditions of the work" sheet:"外观与条件|Checks and conditions"`
	Instruments Instruments       `key:"instruments" label:"记录与仪器编号|Record and instrument numbers" sheet:"外观与条件|Checks and conditions"`
	Adjustment  Adjustment        `key:"theodolite_check" label:"经纬仪检验|Theodolite's checks" when:"method=theodolite|total_station_outside & job.verification!=in_use" sheet:"外观与条件|Checks and conditions"`
}

// needsTapeTemperature reports whether a length was taken with a tape that did not lie against the shell.
func (d *Data) needsTapeTemperature() bool {
	return d.DistanceBy == byTape && d.Method == Theodolite || d.Vertical.By == byTape
}

// Omitted leaves out the tape's temperature where no length is corrected for it.
func (d *Data) Omitted() []field.Ref {
	if d.needsTapeTemperature() {
		return nil
	}
	return []field.Ref{d.Temperatures.At.Key("tape_c")}
}

// Method is how the diameters were measured.
type Method string

// The methods. A total station that only stands in for the theodolite (D.1) is the theodolite method.
const (
	Theodolite          Method = "theodolite"
	Laser               Method = "laser"
	TotalStationOutside Method = "total_station_outside"
	TotalStationInside  Method = "total_station_inside"
	Strapping           Method = "strapping"
	Scanned             Method = "scan"
)

// Options lists the methods.
func (Method) Options() []field.Option {
	return []field.Option{
		field.Choose(Theodolite, "经纬仪测量法", "Theodolite", "经纬仪", "经纬仪法"),
		field.Choose(Laser, "手持激光测距仪测量法", "Hand-held laser", "手持激光测距仪", "激光测距仪", "激光测距法"),
		field.Choose(TotalStationOutside, "全站仪外测法", "Total station, outside", "全站仪外测"),
		field.Choose(TotalStationInside, "全站仪内测法", "Total station, inside", "全站仪内测"),
		field.Choose(Strapping, "围尺测量法", "Strapping", "围尺", "围尺法"),
		field.Choose(Scanned, "坐标测量（点云）", "Coordinates (point files)", "点云", "三维激光扫描"),
	}
}

// Rule is what a length was measured with. A steel tape grows with its temperature, and a beam of light does not.
type Rule string

// The rules.
const (
	byTape        Rule = "tape"
	byRangefinder Rule = "laser"
)

// Options lists the rules.
func (Rule) Options() []field.Option {
	return []field.Option{
		field.Choose(byTape, "钢卷尺", "Steel tape", "测深钢卷尺"),
		field.Choose(byRangefinder, "激光测距仪或全站仪", "Laser or total station", "手持激光测距仪", "激光测距仪", "全站仪"),
	}
}

// Thickness is that of the plates (7.3.2.2).
type Thickness struct {
	Top     field.Readings `key:"top_mm" label:"上极板厚度|Top plate" aka:"e1|上极板|上极板罐壁厚度|上极板壁厚|上极厚度|顶板厚度|上极带" range:"1..200" when:"job.verification!=in_use"`
	Equator field.Readings `key:"equator_mm" label:"赤道板厚度|Equator plate" aka:"e2|赤道板|赤道板罐壁厚度|赤道板壁厚|赤道带厚度|赤道带板厚|赤道带壁厚|赤道壁厚|赤道带" range:"1..200" when:"job.verification!=in_use"`
	Bottom  field.Readings `key:"bottom_mm" label:"下极板厚度|Bottom plate" aka:"e3|下极板|下极板罐壁厚度|下极板壁厚|下极厚度|底板厚度|下极带" range:"1..200"`
	// FromDrawing is only put on record.
	FromDrawing bool `key:"from_drawing,optional" label:"厚度取自施工图纸|Taken from the drawings"`
}

// GaugeRecord is the levelling of 7.3.3.
type GaugeRecord struct {
	TankBottom field.Readings `key:"tank_bottom_mm" label:"罐外最低点至视线高度|Tank's lowest point above the line of sight" aka:"h1|罐外最低点|罐外最低点高度|球壳最低点|球壳外壁最低点|罐外壁最低点|罐外底至视线高度" witness:"上周期的零点高差|the last certificate's offset" range:"-20000..20000" hint:"高于水准仪的水平视线为正，低于为负|Positive above the level's line of sight, and negative below it"`
	GaugeZero  field.Readings `key:"gauge_zero_mm" label:"标尺零点至视线高度|Gauge zero above the line of sight" aka:"h2|液位计标尺零点|液位计零点高度|液位计零点至视线高度|液位计零点|标尺零点" witness:"上周期的零点高差|the last certificate's offset" range:"-20000..20000" hint:"高于水准仪的水平视线为正，低于为负|Positive above the level's line of sight, and negative below it"`
	Previous   field.Number   `key:"previous_offset_mm,optional" label:"上周期零点高差|Last certificate's offset" range:"-20000..20000" when:"job.verification!=first"`
}

// Temperatures bring the lengths to 20 ℃.
type Temperatures struct {
	field.Here
	Shell field.Readings `key:"shell_c,optional" label:"罐体温度|Shell's temperature" aka:"罐壁温度" range:"-110..150" hint:"上、下极板各测一次，取平均值|Read at the top and bottom plates; the mean is used"`
	Tape  field.Number   `key:"tape_c,optional" label:"钢卷尺温度|Tape's temperature" range:"-60..80"`
}

// Material describes a shell that is not of carbon steel.
type Material struct {
	Name      string       `key:"name" label:"材质|Name"`
	Expansion field.Number `key:"expansion_per_c" label:"线膨胀系数|Linear expansion" aka:"线胀系数" range:"0.0000005..0.00005"`
	Modulus   field.Number `key:"elastic_modulus_mpa" label:"弹性模量|Elastic modulus" range:"50000..300000"`
	Poisson   field.Number `key:"poisson_ratio" label:"泊松比|Poisson's ratio" range:"0.1..0.5"`
}

// Carbon steel's elastic constants, as the regulation gives them.
const (
	steelModulus = 2.059e5 // MPa
	steelPoisson = 0.3
)

func (d *Data) material() Material {
	if d.Material != nil {
		return *d.Material
	}
	return Material{
		Expansion: field.Constant(physics.SteelExpansion), Modulus: field.Constant(steelModulus),
		Poisson: field.Constant(steelPoisson),
	}
}

// Checks are the visual checks of 7.3.1.
type Checks struct {
	field.Here
	Construction engine.Check `key:"construction,issuing" label:"罐体建造|Construction" aka:"建造要求"`
	Surface      engine.Check `key:"surface,issuing" label:"罐体外观|Surface" aka:"外观要求|外观" hint:"无明显凹凸，无影响容量的永久变形|No marked dents or bulges, and no lasting deformation that affects the capacity"`
	Nameplate    engine.Check `key:"nameplate,issuing" label:"铭牌|Nameplate" aka:"铭牌要求"`
}

// Conditions are the technical conditions of 7.1.2.
type Conditions struct {
	field.Here
	PressureTest  engine.Check `key:"pressure_test,issuing" label:"已通过试压|Pressure test passed" aka:"试压已合格" when:"job.verification=first|calibration"`
	AtRest        engine.Check `key:"at_rest,issuing" label:"检定时无收发作业|No filling or emptying during the work" when:"job.verification!=first"`
	PressureGauge engine.Check `key:"pressure_gauge,issuing" label:"压力表在检定有效期内|Pressure gauge's verification is valid"`
}

// Instruments are the numbers at the head of appendices F and H.
type Instruments struct {
	RecordNo     string `key:"record_no,optional" label:"记录编号|Record no."`
	InstrumentNo string `key:"instrument_no,optional" label:"仪器编号|Instrument no." aka:"经纬仪编号|全站仪编号" when:"method=theodolite|total_station_outside|total_station_inside"`
	TapeNo       string `key:"tape_no,optional" label:"钢卷尺编号|Tape no." when:"method=theodolite|strapping"`
	DipTapeNo    string `key:"dip_tape_no,optional" label:"测深钢卷尺编号|Dip tape no." when:"method=laser|total_station_inside|strapping"`
	LaserNo      string `key:"laser_no,optional" label:"手持激光测距仪编号|Hand-held laser no." when:"method=theodolite|laser|total_station_inside|strapping"`
}
