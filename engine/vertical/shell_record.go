package vertical

import "tankcert/engine/field"

// ShellRecord is the measurement of the courses (7.3.2 to 7.3.4).
type ShellRecord struct {
	field.Here
	Method           Method         `key:"method,stays" label:"直径测量方法|Method" aka:"径向差方法|径向差测量方法|测量方法|检定方法"`
	Joint            Joint          `key:"joint,stays" label:"焊接形式|Joints" aka:"焊接方式|焊缝形式|连接方式|焊接结构|焊接|焊缝类型|圈板连接|圈板连接方式"`
	FirstSeam        Seam           `key:"first_seam,stays" label:"第 1、2 圈板的接缝|Seam above course 1" when:"joint=alternating"`
	ReadingRises     Direction      `key:"reading_rises,stays" label:"读数增大方向|Reading grows as the wall moves" when:"method=optical" hint:"罐壁向哪一侧偏移时标尺读数增大|The way that the wall moves when the scale reads more"`
	OffsetsSide      Side           `key:"offsets_side,optional,stays" label:"径向偏差测量位置|Offsets read from" when:"method=optical" hint:"不填则与基圆同侧|If left out, the base circle's side"`
	StepOvers        StepOvers      `key:"step_overs,stays" label:"跨越修正|Step-overs" default:"typed" when:"method=strapping|optical|rail"`
	SteelTemperature field.Number   `key:"steel_temperature_c" label:"罐壁温度|Steel's temperature" aka:"壁温|钢板温度" range:"-60..150" when:"method=total_station"`
	TotalHeight      field.Readings `key:"total_height_mm" label:"总高|Total height" aka:"罐总高|罐高|罐壁高度|筒体高度|圈板总高|全高" range:"1000..40000"`
	BaseCircle       BaseCircle     `key:"base_circle" label:"基圆|Base circle" aka:"围尺" when:"method=strapping|optical|rail"`
	Courses          []CourseRecord `key:"courses" most:"200" label:"圈板|Courses" aka:"各圈板" item:"第 %d 圈板|Course %d"`
	Material         *Material      `key:"material" label:"罐壁材质（非碳钢时填写）|Material, if not carbon steel"`
}

// BaseCircle is the circle that the others are compared with. A height above course 1 puts it on course 2.
type BaseCircle struct {
	field.Here
	Side   Side           `key:"side,stays" label:"围尺位置|Taped from"`
	Height field.Number   `key:"height_mm" label:"基圆高度|Height above the bottom's edge" aka:"围尺高度|围尺位置|基圆位置|位置高度|基圆距罐底|基圆距罐底高度|基圆距罐底边缘高度" range:"100..8000" hint:"从罐底边缘算起：第 1 圈板的 3/4 处，或第 2 圈板的 1/4 处|Three quarters up course 1, or a quarter up course 2"`
	Girth  field.Readings `key:"girth_mm,until" label:"圆周长|Girth" aka:"围尺周长|围尺读数|外周长|内周长" range:"3000..480000" witness:"设计内直径和第二次围尺|the design diameter, with a second girth"`
	Strap
	TapeNo      string       `key:"tape_no,optional" label:"钢卷尺编号|Tape no." aka:"围尺编号"`
	TapeTension field.Number `key:"tape_tension_n" label:"钢卷尺检定拉力|Tape's rated tension" range:"1..200" when:"side=inside"`
	TapeSection field.Number `key:"tape_section_cm2" label:"钢卷尺截面积|Tape's cross-section" range:"0.005..0.2" when:"side=inside"`
	Offsets     field.Series `key:"offsets_mm" label:"径向偏差读数|Offsets" range:"-2000..2000" when:"method=optical" grid:"径向偏差读数|Radial offsets" count:"12" sheet:"径向偏差|Radial offsets"`
}

// Strap holds the corrections to a girth (7.3.3).
type Strap struct {
	StepOver       field.Number   `key:"step_over_mm" label:"跨越修正值|Step-over" aka:"跨越|焊缝修正|障碍修正|过焊缝修正" range:"-500..500" default:"0" when:"step_overs=typed"`
	ClearArc       field.Readings `key:"clear_arc_mm" label:"无障碍弧长|Clear arc" range:"50..5000" when:"step_overs=arcs"`
	ObstacleArcs   field.Series   `key:"obstacle_arcs_mm,optional" label:"有障碍弧长|Arcs over obstacles" aka:"障碍弧长|障碍" range:"50..5000" when:"step_overs=arcs" grid:"有障碍弧长|Arcs over obstacles" column:"障碍 %d|Obstacle %d" count:"8"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"钢卷尺修正值|Tape's correction" aka:"尺长修正值|围尺修正值|修正值" range:"-100..100" default:"0"`
}

// CourseRecord is one ring of plates. Which of its circles are measured depends on where the base circle lies.
type CourseRecord struct {
	field.Here
	Height    field.Readings `key:"height_mm" label:"圈板外高|Outer height" aka:"圈板外（内）高|圈板内（外）高|板高|外高|高度|层高|板宽|板高（外）|圈高|带高" range:"100..6000"`
	Thickness field.Readings `key:"thickness_mm" label:"圈板厚度|Thickness" aka:"板厚|厚度|壁厚|钢板厚度" range:"1..80"`
	SeamAbove Seam           `key:"seam_above,optional,stays" label:"上接缝|Seam above" when:"joint=mixed"`
	LapAbove  field.Number   `key:"lap_above_mm,optional" label:"上搭接高度|Lap above" aka:"搭接高度|上口搭接|搭接|搭接宽度|搭接量|与上圈搭接|与上圈搭接宽度|与上圈搭接高度|搭接长度" range:"1..300" when:"joint!=butt"`

	LowerGirth field.Readings `key:"lower_girth_mm,optional,until" label:"1/4 处圆周长|Girth at 1/4" aka:"下圆周长|下部圆周长|1/4" range:"3000..480000" when:"method=strapping"`
	UpperGirth field.Readings `key:"upper_girth_mm,optional,until" label:"3/4 处圆周长|Girth at 3/4" aka:"上圆周长|上部圆周长|3/4" range:"3000..480000" when:"method=strapping"`

	StepOver       field.Number   `key:"step_over_mm" label:"跨越修正值|Step-over" aka:"跨越|焊缝修正|障碍修正" range:"-500..500" default:"0" when:"method=strapping & step_overs=typed"`
	ClearArc       field.Readings `key:"clear_arc_mm,optional" label:"无障碍弧长|Clear arc" range:"50..5000" when:"method=strapping & step_overs=arcs"`
	ObstacleArcs   field.Series   `key:"obstacle_arcs_mm,optional" label:"有障碍弧长|Arcs over obstacles" aka:"障碍弧长|障碍" range:"50..5000" when:"method=strapping & step_overs=arcs" grid:"有障碍弧长|Arcs over obstacles" column:"障碍 %d|Obstacle %d" count:"8"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"钢卷尺修正值|Tape's correction" aka:"尺长修正值|围尺修正值|修正值" range:"-100..100" default:"0" when:"method=strapping"`

	LowerOffsets field.Series `key:"lower_offsets_mm,optional" label:"下（1/4）|At 1/4" range:"-2000..2000" when:"method=optical" grid:"径向偏差读数|Radial offsets" count:"12" sheet:"径向偏差|Radial offsets"`
	UpperOffsets field.Series `key:"upper_offsets_mm,optional" label:"上（3/4）|At 3/4" range:"-2000..2000" when:"method=optical" grid:"径向偏差读数|Radial offsets" count:"12" sheet:"径向偏差|Radial offsets"`

	LowerRight field.Series `key:"lower_right_mm,optional" label:"下（1/4）|At 1/4" range:"-180..180" when:"method=rail" grid:"右侧垂线读数|Readings on the right-hand verticals" column:"测站 %d|Station %d" count:"6" sheet:"径向偏差|Radial offsets"`
	UpperRight field.Series `key:"upper_right_mm,optional" label:"上（3/4）|At 3/4" range:"-180..180" when:"method=rail" grid:"右侧垂线读数|Readings on the right-hand verticals" column:"测站 %d|Station %d" count:"6" sheet:"径向偏差|Radial offsets"`
	LowerLeft  field.Series `key:"lower_left_mm,optional" label:"下（1/4）|At 1/4" range:"-180..180" when:"method=rail" grid:"左侧垂线读数|Readings on the left-hand verticals" column:"测站 %d|Station %d" count:"6" sheet:"径向偏差|Radial offsets"`
	UpperLeft  field.Series `key:"upper_left_mm,optional" label:"上（3/4）|At 3/4" range:"-180..180" when:"method=rail" grid:"左侧垂线读数|Readings on the left-hand verticals" column:"测站 %d|Station %d" count:"6" sheet:"径向偏差|Radial offsets"`

	Measured field.Readings `key:"measured_diameter_mm" label:"实测内直径|Measured inner diameter" range:"1000..150000" when:"method=total_station"`

	InnerDiameter  field.Number `key:"inner_diameter_mm,optional,override" label:"改写内直径|Override: diameter" range:"1000..150000"`
	InnerHeight    field.Number `key:"inner_height_mm,optional,whole,override" label:"改写内高|Override: height" range:"50..6000"`
	OverrideReason string       `key:"override_reason,optional" label:"改写理由|Reason for the override"`
}

func (c CourseRecord) strap() Strap {
	return Strap{c.StepOver, c.ClearArc, c.ObstacleArcs, c.TapeCorrection}
}

// Material describes a wall that is not of carbon steel, for (5).
type Material struct {
	Name          string       `key:"name,stays" label:"材质|Name" aka:"罐壁材料|钢材牌号"`
	Expansion     field.Number `key:"expansion_per_c,stays" label:"线膨胀系数|Linear expansion" range:"0.0000005..0.00005"`
	Temperature   field.Number `key:"temperature_c" label:"围尺时罐壁温度|Wall's temperature when taped" aka:"罐壁温度|壁温" range:"-60..150" when:"method=strapping|optical|rail"`
	TapeExpansion field.Number `key:"tape_expansion_per_c" label:"钢卷尺线膨胀系数|Tape's linear expansion" range:"0.0000005..0.00005" default:"0.000012" when:"method=strapping|optical|rail"`
}

// baseCourse returns the index of the course that the base circle lies on.
func (s *ShellRecord) baseCourse() int {
	if len(s.Courses) > 1 && s.BaseCircle.Height.N > s.Courses[0].Height.Mean() {
		return 1
	}
	return 0
}

// Omitted leaves out the circles that the base circle stands for, and the laps of seams that have none.
func (s *ShellRecord) Omitted() []field.Ref {
	var refs []field.Ref
	omit := func(c CourseRecord, keys ...string) {
		for _, key := range keys {
			refs = append(refs, c.At.Key(key))
		}
	}
	for i, c := range s.Courses {
		if i == s.baseCourse() {
			omit(c, "lower_girth_mm", "lower_offsets_mm", "lower_right_mm", "lower_left_mm")
		}
		if i == 0 && s.baseCourse() == 0 {
			omit(c, "upper_girth_mm", "upper_offsets_mm", "upper_right_mm", "upper_left_mm",
				"step_over_mm", "clear_arc_mm", "obstacle_arcs_mm", "tape_correction_mm")
		}
		if i == len(s.Courses)-1 {
			omit(c, "seam_above", "lap_above_mm")
		} else if c.SeamAbove == buttSeam {
			omit(c, "lap_above_mm")
		}
	}
	return refs
}

// Method is the way that the diameters were measured (7.3.2).
type Method string

// The methods.
const (
	Strapping    Method = "strapping"
	Optical      Method = "optical"
	Rail         Method = "rail"
	TotalStation Method = "total_station"
	Scanned      Method = "scan"
)

// Options lists the methods.
func (Method) Options() []field.Option {
	return []field.Option{
		field.Choose(Optical, "光学垂准线法", "Optical reference line", "光学垂准仪", "垂准", "光学参比线法"),
		field.Choose(Strapping, "围尺法", "Strapping"),
		field.Choose(Rail, "具导轨光学径向偏差测量仪", "Rail instrument", "具导轨", "导轨"),
		field.Choose(TotalStation, "全站仪法", "Total station", "全站仪"),
		field.Choose(Scanned, "坐标测量（点云）", "Coordinates (point files)", "点云", "三维激光扫描"),
	}
}

// Joint is the way that the courses are welded together (7.3.4.1).
type Joint string

// The joints.
const (
	buttJoint        Joint = "butt"
	lapJoint         Joint = "lap"
	alternatingJoint Joint = "alternating"
	mixedJoint       Joint = "mixed"
)

// Options lists the joints.
func (Joint) Options() []field.Option {
	return []field.Option{
		field.Choose(buttJoint, "对接式", "Butt", "对接", "对焊"),
		field.Choose(lapJoint, "搭接式（套筒式）", "Lap (telescopic)", "搭接式", "套筒式", "搭接"),
		field.Choose(alternatingJoint, "交互式", "Alternating"),
		field.Choose(mixedJoint, "混合式", "Mixed"),
	}
}

// Seam is how the course above meets the one below.
type Seam string

// The seams.
const (
	buttSeam     Seam = "butt"
	upperInside  Seam = "upper_inside"
	upperOutside Seam = "upper_outside"
)

// Options lists the seams.
func (Seam) Options() []field.Option {
	return []field.Option{
		field.Choose(upperInside, "上圈板在内", "Upper course inside"),
		field.Choose(upperOutside, "上圈板在外", "Upper course outside"),
		field.Choose(buttSeam, "对接", "Butt"),
	}
}

// Direction is a way that the wall can move.
type Direction string

// The directions.
const (
	outward Direction = "outward"
	inward  Direction = "inward"
)

// Options lists the directions.
func (Direction) Options() []field.Option {
	return []field.Option{field.Choose(outward, "向外", "Outward", "外"), field.Choose(inward, "向内", "Inward", "内")}
}

// StepOvers says how the step-over corrections are given.
type StepOvers string

// The ways of giving step-overs.
const (
	TypedStepOvers StepOvers = "typed"
	MeasuredArcs   StepOvers = "arcs"
)

// Options lists the ways.
func (StepOvers) Options() []field.Option {
	return []field.Option{
		field.Choose(TypedStepOvers, "直接填写", "Typed"),
		field.Choose(MeasuredArcs, "由弧长计算", "From measured arcs"),
	}
}
