package vertical

import (
	"math"
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// TiltRecord is the levelling of opposite points around the tank (7.3.6).
type TiltRecord struct {
	field.Here
	Side     TiltSide     `key:"side,stays" label:"倾斜测量位置|Levelled from"`
	Readings TiltReadings `key:"readings,stays" label:"倾斜读数方式|Readings" default:"pairs" when:"side!=scan"`
	Pairs    field.Matrix `key:"pairs_mm" label:"对称点标高|Opposite points" range:"-5000..5000" when:"side!=scan & readings=pairs" item:"方向 %d|Direction %d" column:"a%d|a%d" count:"2"`
	Setups   field.Matrix `key:"setups_mm" label:"各测站标高|Readings at each set-up" range:"-5000..5000" when:"side!=scan & readings=setups" item:"测站 %d|Set-up %d" column:"读数 %d|Reading %d" count:"4" hint:"沿圆周依次记录；移动水准仪后，每站的第一个读数是上一站最后一点的复测|In order around the tank; after the level is moved, the first reading repeats the last point before the move"`
}

// TiltSide is where the tilt was found.
type TiltSide string

// The places.
const (
	tiltFromOutside TiltSide = "outside"
	tiltFromInside  TiltSide = "inside"
	tiltFromScan    TiltSide = "scan"
)

// Options lists the places.
func (TiltSide) Options() []field.Option {
	return append(Side("").Options(), field.Choose(tiltFromScan, "由点云拟合", "From the points"))
}

// TiltReadings is the form that the tilt's readings take.
type TiltReadings string

// The forms.
const (
	tiltInPairs      TiltReadings = "pairs"
	tiltInSetups     TiltReadings = "setups"
	tiltAtBottomEdge TiltReadings = "bottom_edge"
)

// Options lists the forms.
func (TiltReadings) Options() []field.Option {
	return []field.Option{
		field.Choose(tiltInPairs, "对称点成对记录", "Opposite pairs"),
		field.Choose(tiltInSetups, "移动水准仪分站记录", "Level moved between set-ups"),
		field.Choose(tiltAtBottomEdge, "采用罐底边部标高", "The bottom's outer ring"),
	}
}

// OvalityRecord holds diameters taped across course 1 (7.3.7).
type OvalityRecord struct {
	Diameters field.Series `key:"diameters_mm" label:"椭圆度测量直径|Diameters for ovality" aka:"椭圆度直径" range:"1000..150000" column:"直径 %d|Diameter %d" count:"8"`
}

// Tilt is the lean of the tank's axis.
type Tilt struct {
	Angle field.Number
	// Bearing is where the tank's edge is lowest, in degrees from the first point toward the second.
	Bearing float64
	// Points are the staff readings in order around the tank, on one plane.
	Points field.Numbers

	drop      field.Number
	unrounded float64
}

// tiltPoints is how many points round the tank 7.3.6 asks for.
const tiltPoints = 8

func measureTilt(w working.Scope, record *TiltRecord, bottom *BottomRecord, first Course, fitted *scanned) Tilt {
	w = w.In("tilt", text.New("倾斜", "Tilt"))
	if record.Side == tiltFromScan {
		return fitted.tilt(w)
	}
	points, at := record.points(w, bottom)
	if !points.Known() {
		return Tilt{Angle: field.Unknown()}
	}
	if len(points)%2 != 0 {
		return Tilt{
			Angle: w.Reject(at, text.New(
				"共有 %d 个测点，不能两两对称；请核对",
				"%d points cannot be paired across the tank; check them",
			).With(len(points))),
		}
	}
	enoughPoints := require.OfWork("7.3.6", text.New("倾斜测点数", "The number of points for the tilt"), tiltPoints, "")
	w.AtLeast(enoughPoints, field.Number{N: float64(len(points)), From: at})
	near, far := points[:len(points)/2], points[len(points)/2:]
	tilt := Tilt{Points: points}
	var greatest float64
	for i := range near {
		if difference := near[i].N - far[i].N; math.Abs(difference) > greatest {
			greatest, tilt.Bearing = math.Abs(difference), 360*float64(i)/float64(len(points))
			if difference < 0 {
				tilt.Bearing += 180
			}
		}
	}
	drop := w.Record(working.Formula{
		Key: "drop", Name: text.New("对称点最大高差", "Greatest difference across"),
		Clause: "7.3.6", Expr: "ΔB = max(abs({B_1} − {B_2}))", Unit: "mm", Places: 1,
	}, greatest, in{"B_1": near, "B_2": far})
	tilt.drop = drop
	tilt.Angle, tilt.unrounded = tiltAngle(w, record.Side, drop, first)
	return tilt
}

// tiltAngle is (16) and (17).
func tiltAngle(
	w working.Scope, side TiltSide, drop field.Number, first Course,
) (angle field.Number, unrounded float64) {
	formula := working.Formula{Key: "angle", Name: text.New("倾斜度", "Tilt angle"), Unit: "°", Places: 2, Rounded: true}
	d, wall := first.Diameter, first.Thickness
	switch side {
	case tiltFromOutside:
		formula.Clause, formula.Number, formula.Expr = "7.4.4.1", "16", "β = arctan({ΔB}/({d} + 2×{δ}))"
		unrounded = math.Atan(drop.N/(d.N+2*wall.N)) * 180 / math.Pi
		return w.Record(formula, unrounded, in{"ΔB": drop, "d": d, "δ": wall}), unrounded
	case tiltFromInside:
		formula.Clause, formula.Number, formula.Expr = "7.4.4.2", "17", "β = arctan({ΔB}/{d})"
		unrounded = math.Atan(drop.N/d.N) * 180 / math.Pi
		return w.Record(formula, unrounded, in{"ΔB": drop, "d": d}), unrounded
	}
	return field.Unknown(), math.NaN()
}

// points returns the staff readings in order around the tank, on one reference plane, and where the record holds them.
func (r *TiltRecord) points(w working.Scope, bottom *BottomRecord) (field.Numbers, field.Ref) {
	switch r.Readings {
	case tiltInPairs:
		for _, pair := range r.Pairs.Rows {
			if sameCount(w, pair, field.Series{Numbers: make(field.Numbers, 2)}) == nil {
				return nil, r.Pairs.At
			}
		}
		return append(r.Pairs.Column(0), r.Pairs.Column(1)...), r.Pairs.At
	case tiltInSetups:
		return joinSetups(w, r.Setups), r.Setups.At
	case tiltAtBottomEdge:
		if bottom.Method == Levelling && r.Side != tiltFromOutside {
			return outerRing(bottom.Rays), bottom.Rays.At
		}
		w.Reject(r.At.Key("readings"), text.New(
			"只有在罐内用几何测量法测量罐底时，才能采用罐底边部标高",
			"the bottom's outer ring serves only for a levelled bottom and a tilt taken inside",
		))
	}
	return nil, r.At
}

// joinSetups is 7.3.6.1: each set-up repeats the last point of the one before,
// which gives the change in the level's height.
func joinSetups(w working.Scope, setups field.Matrix) field.Numbers {
	var points field.Numbers
	for i, setup := range setups.Rows {
		if len(setup.Numbers) < 2 {
			w.Reject(setup.At, text.New("每个测站至少要有两个读数", "each set-up needs two readings at least"))
			return nil
		}
		if i == 0 {
			points = append(points, setup.Numbers...)
			continue
		}
		before, again := points[len(points)-1], setup.Numbers[0]
		for _, reading := range setup.Numbers[1:] {
			name := text.New("第 %d 点换算标高", "Point %d on the first plane").With(len(points) + 1)
			formula := working.Formula{
				Key: "point." + strconv.Itoa(len(points)+1), Name: name,
				Clause: "7.3.6.1", Expr: "B′ = {B} + {B_a} − {B_b}", Unit: "mm", Places: 1,
			}
			points = append(points,
				w.Record(formula, reading.N+before.N-again.N, in{"B": reading, "B_a": before, "B_b": again}))
		}
	}
	return points
}

// tiltGain is (18): the litres that the lean adds over a height.
func tiltGain(w working.Scope, diameter, angle, from, to field.Number) field.Number {
	return w.Record(working.Formula{
		Key: "tilt_gain", Name: text.New("倾斜修正值", "Correction for tilt"),
		Clause: "7.4.4.3", Number: "18", Expr: "ΔV_L = π/4×{d}²×(1/cos{β} − 1)×({h} − {h_B})×10⁻⁶",
		Unit: "L", Places: 2,
	}, areaOf(diameter.N)*(1/math.Cos(angle.N*math.Pi/180)-1)*(to.N-from.N),
		in{"d": diameter, "β": angle, "h": to, "h_B": from})
}

// ovality is 7.3.7.
func ovality(w working.Scope, record *OvalityRecord, base field.Number) (percent field.Number, unrounded float64) {
	if record == nil {
		return field.Unknown(), math.NaN()
	}
	diameters := record.Diameters
	if diameters.Known() {
		enoughDiameters := require.OfWork("7.3.7", text.New("椭圆度测量的直径数", "The number of diameters for ovality"), 4, "")
		w.AtLeast(enoughDiameters, field.Number{N: diameters.Len().N, From: diameters.At})
	}
	unrounded = diameters.Spread() / base.N * 100
	return w.Record(working.Formula{
		Key: "ovality", Name: text.New("椭圆度", "Ovality"),
		Clause: "7.3.7", Expr: "e = (max{D} − min{D})/{d}×100", Unit: "%", Places: 1, Rounded: true,
	}, unrounded, in{"D": diameters, "d": base}), unrounded
}
