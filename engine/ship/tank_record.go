package ship

import (
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/scan"
)

// TankRecord is one tank's measurements. All its coordinates are in one frame: x forward, y to starboard, z up.
type TankRecord struct {
	field.Here
	Name             string       `key:"name,stays" label:"舱名|Name" aka:"舱号|液舱名称|舱室"`
	Frames           string       `key:"frames,optional,stays" label:"肋位|Frames"`
	Method           Method       `key:"method,stays" label:"检定方法|Method" aka:"测量方法" when:"job.verification!=in_use"`
	MirrorOf         string       `key:"mirror_of,stays" label:"对称舱的舱名|Mirror image of" aka:"对称舱" hint:"剖面、构件、附件和管线取自该舱，左右对调；本舱另填的构件、附件和管线是附加的|Its sections, structure, fittings and pipelines are copied, port for starboard. Any given here are added" when:"method=mirror & job.verification!=in_use"`
	MeasureExpansion field.Number `key:"measure_expansion_per_c" label:"标准量器体胀系数|Measure's cubic expansion" range:"0..0.0002" hint:"不锈钢 0.00005，碳钢 0.000036|0.00005 for stainless steel, 0.000036 for carbon steel" when:"method=volumetric & job.verification!=in_use"`
	TankExpansion    field.Number `key:"tank_expansion_per_c,stays" label:"液舱体胀系数|Tank's cubic expansion" range:"0..0.0002" default:"0.000036" when:"method=volumetric & job.verification!=in_use"`
	LiquidExpansion  field.Number `key:"liquid_expansion_per_c" label:"介质体胀系数|Liquid's cubic expansion" range:"0..0.002" default:"0.0002" when:"method=volumetric & job.verification!=in_use"`
	Uncorrected      bool         `key:"uncorrected" label:"测点读数需加修正|The points' readings need correcting" default:"false" hint:"测点的 y、z 是钢卷尺或测距仪的示值时选“是”|Choose Yes if y and z are as read from a tape or a rangefinder" when:"method=sections & job.verification!=in_use"`
	SourceFile       string       `key:"source_file,optional" label:"全站仪导出文件|Total station's file" hint:"测点由全站仪导出时，填写文件名及存放位置（记录表格式三）|If the points came from a total station: the file's name and where it is kept (record form three)" when:"method=sections & job.verification!=in_use"`

	Origin    Origin          `key:"origin,stays" label:"测量坐标系原点在船体坐标系中的位置|The frame's origin in the hull" when:"method!=mirror & job.verification!=in_use"`
	Gauge     GaugeRecord     `key:"gauge" label:"计量位置|Gauge point" aka:"计量管|计量口|基准点"`
	Fills     []FillRecord    `key:"fills" most:"50000" label:"注液记录|Fills" item:"第 %d 次|Fill %d" when:"method=volumetric & job.verification!=in_use"`
	Scan      scan.Record     `key:"scan" label:"点云|Points" when:"method=scan & job.verification!=in_use"`
	Sections  []SectionRecord `key:"sections" most:"1000" label:"剖面|Sections" aka:"截面|断面" item:"剖面 %d|Section %d" when:"method=sections & job.verification!=in_use"`
	Spacings  []Spacing       `key:"spacings,optional" most:"1000" label:"剖面间距（自剖面 1 量起）|Distances from section 1" item:"间距 %d|Distance %d" hint:"剖面未填纵坐标时，在不少于三个高度上测量|For a section without its x: measured at three heights or more" when:"method=sections & job.verification!=in_use"`
	Structure []Member        `key:"structure,optional,stays" label:"构件|Structure" item:"构件 %d|Member %d" when:"method!=volumetric & job.verification!=in_use"`
	Fixtures  []Fitting       `key:"fixtures,optional,stays" label:"附件|Fittings" item:"附件 %d|Fitting %d" when:"method!=volumetric & job.verification!=in_use"`
	Pipelines []PipeRecord    `key:"pipelines,optional,stays" label:"舱内管线容量|Pipelines' contents" item:"管段 %d|Pipe %d" hint:"同名的管段合为表 D.2 的一列。管子占去的体积另在附件中按圆柱扣除|Pipes of one name make one column of table D.2. The room that a pipe takes is a cylinder among the fittings" when:"job.verification!=in_use"`
}

// Method is how a tank's capacity is found.
type Method string

// The methods.
const (
	Sections   Method = "sections"
	Volumetric Method = "volumetric"
	Mirror     Method = "mirror"
	Scanned    Method = "scan"
)

// Options lists the methods.
func (Method) Options() []field.Option {
	return []field.Option{
		field.Choose(Sections, "几何测量法（剖面）", "Measured sections", "几何测量法", "手动几何测量法"),
		field.Choose(Scanned, "几何测量法（点云）", "Sections cut from points", "光电测距几何测量法", "点云"),
		field.Choose(Volumetric, "容量比较法", "Poured volumes"),
		field.Choose(Mirror, "按对称舱镜像", "Mirror image", "镜像"),
	}
}

// Origin places a tank's frame in the hull's (7.5.2.1). It moves the tank in the drawings, and changes no volume.
type Origin struct {
	X field.Number `key:"x_mm,optional" label:"距艉垂线|Forward of the aft perpendicular" range:"-500000..500000" hint:"用于液舱布置图；不填则按舱名示意排列|For the arrangement drawing, which otherwise goes by the tanks' names"`
	Y field.Number `key:"y_mm" label:"距中纵剖面（右舷为正）|To starboard of the centreline" range:"-50000..50000" default:"0"`
}

// GaugeRecord is where a tank is dipped (7.4.2).
type GaugeRecord struct {
	field.Here
	Pipe           bool           `key:"pipe,stays" label:"有计量管|Has a sounding pipe" aka:"计量管|测深管|有无计量管"`
	Height         field.Readings `key:"reference_height_mm" label:"基准高度 H|Reference height H" aka:"参照高度" range:"100..60000" witness:"重复读数连同上周期基准高度|a repeat reading together with the last certificate's height"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"测深钢卷尺修正值|Dip tape's correction" aka:"尺长修正值" range:"-20..20" default:"0" hint:"加在基准高度上|Added to the reference height"`
	X              field.Readings `key:"x_mm,optional" label:"下部基准点 x|Lower reference point, x" range:"-500000..500000" hint:"x 向艏，y 向右舷，z 向上。容量比较法的 x 从后舱壁量起；镜像舱不填则取对称位置|x runs forward, y to starboard and z up. In a poured tank x is from the aft bulkhead. A mirror image that gives none takes its twin's"`
	Y              field.Readings `key:"y_mm,optional" label:"下部基准点 y|Lower reference point, y" range:"-100000..100000"`
	Z              field.Readings `key:"z_mm,optional" label:"下部基准点 z|Lower reference point, z" range:"-100000..100000"`
	UpperX         field.Readings `key:"upper_x_mm,optional" label:"上部基准点 x|Upper reference point, x" range:"-500000..500000" hint:"计量管倾斜时填写|For a pipe that is not upright" when:"pipe=true"`
	UpperY         field.Readings `key:"upper_y_mm,optional" label:"上部基准点 y|Upper reference point, y" range:"-100000..100000" hint:"计量管倾斜时填写|For a pipe that is not upright" when:"pipe=true"`
	UpperHeight    field.Readings `key:"upper_height_mm,optional" label:"上部高 h（前、后）|Height above the deck h, fore and aft" aka:"上部高" range:"0..10000"`
	InnerHeight    field.Readings `key:"inner_height_mm,optional" label:"内高 H₀|Inner height H₀" aka:"内高|下部基准点至舱顶高度" range:"100..60000"`
	Previous       field.Number   `key:"previous_mm,optional" label:"上周期基准高度|Last certificate's reference height" range:"100..60000" when:"job.verification!=first"`
}

// FillRecord is one pouring, which may total several measures (7.4.3.1).
type FillRecord struct {
	field.Here
	Poured         field.Number   `key:"poured_l" label:"注入容量|Poured" aka:"容量|注入量|注水量|注入体积|量器容量" range:"0..1000000"`
	MeasureC       field.Readings `key:"measure_c" label:"量器内温度|In the measure" aka:"标准金属量器液体温度|量器液体温度|量器水温|量器温度" range:"-5..60" count:"1"`
	Level          field.Readings `key:"level_mm" label:"液位高度|Level" aka:"液位|液高|实高|水位" range:"0..60000"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"测深尺修正值|Dip tape's correction" range:"-20..20" default:"0"`
	TankC          field.Readings `key:"tank_c" label:"舱内温度|In the tank" aka:"液舱液体温度|舱内液体温度|舱内水温|舱温" range:"-5..60" count:"1"`
	Remark         string         `key:"remark,optional" label:"备注|Remark"`
}

// SectionRecord is a transverse section's outline (7.4.3.2 a).
type SectionRecord struct {
	field.Here
	X            field.Readings `key:"x_mm,optional" label:"纵坐标 x|Place, x" aka:"距后|距后壁|距后舱壁|距艉壁" range:"-500000..500000" count:"1" witness:"在三个高度上量得的剖面间距|the distances between the sections, measured at three heights" hint:"测了剖面间距的可不填|May be left out if its distance from section 1 is measured"`
	Frame        string         `key:"frame,optional,stays" label:"肋位号|Frame no."`
	Knuckle      bool           `key:"knuckle,stays" label:"纵向折角|The sides change direction here" default:"false" hint:"如平行中体的终点。台阶用两个纵坐标相同的剖面表示|As at the end of a parallel body. For a step, give two sections at one x"`
	CentreHeight field.Number   `key:"centre_height_mm,optional" label:"中高|Height at the centre" range:"0..60000" hint:"只印入记录表|Only for the record sheet"`
	SideHeight   field.Number   `key:"side_height_mm,optional" label:"边高|Height at the side" range:"0..60000" hint:"只印入记录表|Only for the record sheet"`
	Points       []PointRecord  `key:"points" most:"50000" label:"测点|Points" item:"点 %d|Point %d" hint:"沿轮廓依次绕行一周；折点之间用样条曲线连接|In order, once round the outline, which is splined between its knuckles"`
}

// PointRecord is a measured point of a section.
type PointRecord struct {
	field.Here
	Y           field.Readings `key:"y_mm" label:"y|y" aka:"y坐标|横坐标|半宽" range:"-100000..100000" count:"1"`
	Z           field.Readings `key:"z_mm" label:"z|z" aka:"z坐标|竖坐标|高度" range:"-100000..100000" count:"1"`
	Knuckle     bool           `key:"knuckle,stays" label:"折点|Knuckle" aka:"是否折点|折角点" default:"false"`
	YCorrection field.Number   `key:"y_correction_mm" label:"y 示值修正|Correction to y" range:"-50..50" default:"0" when:"uncorrected=true"`
	ZCorrection field.Number   `key:"z_correction_mm" label:"z 示值修正|Correction to z" range:"-50..50" default:"0" when:"uncorrected=true"`
	Unsupported bool           `key:"unsupported" label:"y 无依托|Tape unsupported for y" default:"false" when:"uncorrected=true"`
}

// Spacing is the distance from the first section to another, at one height (7.4.3.2 b).
type Spacing struct {
	field.Here
	Section     field.Number   `key:"section,whole" label:"至剖面|To section" range:"2..1000"`
	Z           field.Number   `key:"z_mm" label:"测量高度 z|At the height z" range:"-100000..100000"`
	Reading     field.Readings `key:"reading_mm" label:"示值|Reading" range:"0..200000"`
	Correction  field.Number   `key:"correction_mm" label:"示值修正|Correction" range:"-50..50" default:"0"`
	Unsupported bool           `key:"unsupported" label:"无依托|Tape unsupported" default:"false"`
}

// Position is where in plan a member or a fitting lies: at a point, along a line or over a rectangle.
type Position struct {
	X    field.Number `key:"x_mm,optional" label:"位置 x|At x" range:"-500000..500000" hint:"填了位置的，倾斜时按该处的液面计；不填的按正浮实高计|With a position it counts by the liquid's height there; without, by the even-keel sounding"`
	XEnd field.Number `key:"x_end_mm,optional" label:"至 x|To x" range:"-500000..500000" hint:"沿纵向分布时填写|If it is spread along the tank"`
	Y    field.Number `key:"y_mm,optional" label:"位置 y|At y" range:"-100000..100000"`
	YEnd field.Number `key:"y_end_mm,optional" label:"至 y|To y" range:"-100000..100000" hint:"沿横向分布时填写|If it is spread across the tank"`
}

// Fitting is a coil, a pipe, a valve or the like (7.4.3.2 e).
type Fitting struct {
	fixture.Fixture
	Position
}

// Profile is the shape of a structural member.
type Profile string

// The profiles.
const (
	plateProfile   Profile = "plate"
	flangedProfile Profile = "flanged"
	bracketProfile Profile = "bracket"
	rolledProfile  Profile = "rolled"
)

// Options lists the profiles.
func (Profile) Options() []field.Option {
	return []field.Option{
		field.Choose(plateProfile, "板、扁钢", "Plate or flat bar", "板", "扁钢"),
		field.Choose(flangedProfile, "T 型材、角钢", "Tee or angle", "T型材", "角钢"),
		field.Choose(bracketProfile, "三角肘板", "Triangular bracket", "肘板"),
		field.Choose(rolledProfile, "已知截面积", "Known section", "球扁钢"),
	}
}

// Member is a number of like frames, longitudinals, girders or brackets (7.4.3.2 d).
type Member struct {
	field.Here
	Name            string       `key:"name" label:"名称|Name"`
	Profile         Profile      `key:"profile" label:"型式|Profile"`
	Length          field.Number `key:"length_mm" label:"长度|Length" range:"1..200000"`
	Depth           field.Number `key:"depth_mm" label:"腹板高|Web's depth" range:"1..50000" hint:"不含面板厚度；肘板填另一直角边|Without the flange. For a bracket, its other leg" when:"profile!=rolled"`
	Thickness       field.Number `key:"thickness_mm" label:"板厚|Thickness" range:"1..200" when:"profile!=rolled"`
	FlangeWidth     field.Number `key:"flange_width_mm" label:"面板宽|Flange's width" range:"1..5000" when:"profile=flanged"`
	FlangeThickness field.Number `key:"flange_thickness_mm" label:"面板厚|Flange's thickness" range:"1..200" when:"profile=flanged"`
	Area            field.Number `key:"area_cm2" label:"截面积|Section's area" range:"0.1..5000" when:"profile=rolled"`
	Count           field.Number `key:"count,whole" label:"数量|Count" range:"1..100000" default:"1"`
	From            field.Number `key:"from_mm" label:"起点|From" range:"-5000..60000" hint:"从下部基准点算起的高度|Height above the lower reference point"`
	To              field.Number `key:"to_mm" label:"止点|To" range:"-5000..60000"`
	Position
}

// PipeRecord is a length of cargo line within a tank.
type PipeRecord struct {
	field.Here
	Name   string       `key:"name" label:"管线|Line"`
	Bore   field.Number `key:"bore_mm" label:"内径|Bore" range:"5..2000"`
	Length field.Number `key:"length_mm" label:"长度|Length" range:"1..2000000"`
	From   field.Number `key:"from_mm" label:"起点|From" range:"-5000..60000" hint:"从下部基准点算起的高度|Height above the lower reference point" when:"pipelines_included=true & method!=volumetric"`
	To     field.Number `key:"to_mm" label:"止点|To" range:"-5000..60000" when:"pipelines_included=true & method!=volumetric"`
}
