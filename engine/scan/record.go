// Package scan declares what the tank regulations share when a tank is measured as coordinates, by total station or
// laser scanner: the record's fields, the cloud of points, and the report on how a shape was fitted to it.
//
// Coordinates are in millimetres. The joined frame is right-handed with z up: x east and y north on shore, x forward
// and y to port in a ship. It is the first file's own, unless a pose or control points move that file.
package scan

import "tankcert/engine/field"

// Record says where the points are and how they were measured.
type Record struct {
	field.Here
	Side             Side           `key:"side,stays" label:"测量位置|Measured from"`
	SteelTemperature field.Number   `key:"steel_temperature_c" label:"测量时钢板温度|Steel's temperature" range:"-60..150"`
	Files            []File         `key:"files" most:"200" label:"点文件|Point files" item:"文件 %d|File %d" hint:"每个测站一个文件，或已拼接好的一个文件。双击“文件”格即可选择|One file for each station, or one that is already joined. Double-click a File cell to choose it"`
	Common           []CommonPoint  `key:"common_points,optional" label:"公共点|Common points" item:"公共点 %d|Common point %d" hint:"每个公共点在每个文件中各填一行。文件中有此点名时，坐标可不填|One row for each point in each file. Leave out the coordinates if the file has a point of that name"`
	Control          []ControlPoint `key:"control_points,optional" label:"已知点|Control points" item:"已知点 %d|Control point %d" hint:"公共点的已知坐标；船舱按记录的坐标系（y 向右舷）|Known coordinates of common points; in a ship, in the record's frame with y to starboard"`
	Excluded         []Region       `key:"excluded,optional" label:"排除区域|Excluded regions" item:"区域 %d|Region %d" hint:"坐标同三维视图；某一边界不填，则该方向不设限|In the coordinates of the 3D view. A side that is left out is open"`
}

// File is one file of points.
type File struct {
	field.Here
	Path    string       `key:"path,file" label:"文件|File"`
	Unit    Unit         `key:"unit,optional" label:"长度单位|Unit" hint:"E57、GSI 和 SDR33 文件自带单位，可不填|E57, GSI and SDR33 files state their own"`
	Axes    Axes         `key:"axes" label:"坐标轴顺序|Axis order" default:"xyz"`
	XColumn field.Number `key:"first_column,optional,whole" label:"首个坐标所在列|First coordinate's column" range:"1..30" hint:"仅当文本文件的各列无法区分时填写|Only for a text file whose columns cannot be told apart"`
	Turn    field.Number `key:"turn_deg,optional" label:"绕 z 轴逆时针转角|Turn anticlockwise about z" range:"-360..360" hint:"测站的位姿：先转动，后平移。用公共点拼接时不填|The station's pose: turned, then shifted. Leave it out when joining by common points"`
	ShiftX  field.Number `key:"shift_x_mm,optional" label:"平移 x|Shift in x" range:"-100000000000..100000000000"`
	ShiftY  field.Number `key:"shift_y_mm,optional" label:"平移 y|Shift in y" range:"-100000000000..100000000000"`
	ShiftZ  field.Number `key:"shift_z_mm,optional" label:"平移 z|Shift in z" range:"-100000000000..100000000000"`
}

// CommonPoint is a target as one file has it, in that file's own axis order.
type CommonPoint struct {
	field.Here
	Name string       `key:"name" label:"点名|Name"`
	File field.Number `key:"file,whole" label:"文件序号|File no." range:"1..1000"`
	X    field.Number `key:"x_mm,optional" label:"x|x" range:"-100000000000..100000000000"`
	Y    field.Number `key:"y_mm,optional" label:"y|y" range:"-100000000000..100000000000"`
	Z    field.Number `key:"z_mm,optional" label:"z|z" range:"-100000000000..100000000000"`
}

// ControlPoint is where a common point is known to be.
type ControlPoint struct {
	field.Here
	Name string       `key:"name" label:"点名|Name"`
	X    field.Number `key:"x_mm" label:"x|x" range:"-100000000000..100000000000"`
	Y    field.Number `key:"y_mm" label:"y|y" range:"-100000000000..100000000000"`
	Z    field.Number `key:"z_mm" label:"z|z" range:"-100000000000..100000000000"`
}

// Region is a box whose points are left out.
type Region struct {
	field.Here
	Reason string       `key:"reason,optional" label:"排除理由|Reason"`
	XFrom  field.Number `key:"x_from_mm,optional" label:"x 起|x from" range:"-100000000000..100000000000"`
	XTo    field.Number `key:"x_to_mm,optional" label:"x 止|x to" range:"-100000000000..100000000000"`
	YFrom  field.Number `key:"y_from_mm,optional" label:"y 起|y from" range:"-100000000000..100000000000"`
	YTo    field.Number `key:"y_to_mm,optional" label:"y 止|y to" range:"-100000000000..100000000000"`
	ZFrom  field.Number `key:"z_from_mm,optional" label:"z 起|z from" range:"-100000000000..100000000000"`
	ZTo    field.Number `key:"z_to_mm,optional" label:"z 止|z to" range:"-100000000000..100000000000"`
}

// Side is the side of the wall that the instrument saw.
type Side string

// The sides.
const (
	Inside  Side = "inside"
	Outside Side = "outside"
)

// Options lists the sides.
func (Side) Options() []field.Option {
	return []field.Option{field.Choose(Inside, "内测", "Inside", "内"), field.Choose(Outside, "外测", "Outside", "外")}
}

// Unit is a file's unit of length.
type Unit string

// Options lists the units.
func (Unit) Options() []field.Option {
	return []field.Option{
		field.Choose("m", "米", "Metres"),
		field.Choose("cm", "厘米", "Centimetres"),
		field.Choose("mm", "毫米", "Millimetres"),
		field.Choose("ft", "英尺", "Feet"),
		field.Choose("us_ft", "美国测量英尺", "US survey feet"),
		field.Choose("in", "英寸", "Inches"),
	}
}

// Millimetres returns the unit's length, or 0 if none is chosen.
func (u Unit) Millimetres() float64 {
	return map[Unit]float64{"m": 1000, "cm": 10, "mm": 1, "ft": 304.8, "us_ft": 1200_000.0 / 3937, "in": 25.4}[u]
}

// Axes is the order of a file's coordinates.
type Axes string

// The orders.
const (
	RightHanded Axes = "xyz"
	NorthFirst  Axes = "yxz"
)

// Options lists the orders.
func (Axes) Options() []field.Option {
	return []field.Option{
		field.Choose(RightHanded, "x y z（东、北、高）", "x y z (east, north, up)"),
		field.Choose(NorthFirst, "y x z（北、东、高）", "y x z (north, east, up)"),
	}
}
