package sphere

import (
	"math"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

const (
	// facesAgreeArcsec is how far 2C, or the index error, may differ between one station's sightings.
	facesAgreeArcsec = 15
	arcsecPerDegree  = 3600
)

// Faces are the readings of one circle on one point, with the telescope in both positions.
type Faces struct {
	field.Here
	Left  field.Angle `key:"face_left" label:"盘左|Face left" aka:"正镜"`
	Right field.Angle `key:"face_right" label:"盘右|Face right" aka:"倒镜"`
}

// Sighting is a pair of Faces, reduced.
type Sighting struct {
	// Error is 2C or the index error, in seconds of arc. Angle is the direction or the zenith distance, free of it.
	Error, Angle field.Number
}

func sin(degrees float64) float64 { return math.Sin(degrees * math.Pi / 180) }

// arcsec converts a small difference of large angles, and drops the binary noise that taking it has left.
func arcsec(degrees float64) float64 {
	const places = 7 // far finer than any circle is read
	return decimal.Round(degrees*arcsecPerDegree, places)
}

// turnedRight returns the face right reading turned by 180° towards the face left one, and that as a formula.
func (f Faces) turnedRight() (degrees float64, expr string) {
	if f.Left.N >= f.Right.N {
		return f.Right.N + 180, "({R} + 180°)"
	}
	return f.Right.N - 180, "({R} − 180°)"
}

// collimation is (2).
func (f Faces) collimation(w working.Scope, clause string) field.Number {
	right, expr := f.turnedRight()
	return w.Record(working.Formula{
		Key: "collimation", Name: text.New("2C 值", "2C"),
		Clause: clause, Number: "2", Expr: "2C = ({L} − " + expr + ")×3600", Unit: "″", Places: 1,
	}, arcsec(f.Left.N-right), in{"L": f.Left, "R": f.Right})
}

// direction reduces readings of the horizontal circle, as each half of (1) does.
func (f Faces) direction(w working.Scope) Sighting {
	right, expr := f.turnedRight()
	collimation := f.collimation(w, "7.3.2.1")
	mean := w.Record(working.Formula{
		Key: "direction", Name: text.New("平均读数", "Mean reading"),
		Clause: "7.3.2.1", Number: "1", Expr: "a = ({L} + " + expr + ")/2", Unit: working.UnitAngle,
	}, (f.Left.N+right)/2, in{"L": f.Left, "R": f.Right})
	return Sighting{Error: collimation, Angle: mean}
}

// zenith reduces readings of the vertical circle by (3) and (4).
func (f Faces) zenith(w working.Scope, symbol string) Sighting {
	if f.Left.N <= 0 || f.Left.N >= 180 {
		unknown := w.Reject(f.Left.From, text.New("竖盘的盘左读数应在 0°～180° 之间；请核对盘左、盘右是否填反",
			"on face left the vertical circle reads between 0° and 180°; see whether the faces are swapped"))
		return Sighting{unknown, unknown}
	}
	index := w.Record(working.Formula{
		Key: "index_error", Name: text.New("指标差", "Index error"),
		Clause: "7.3.2.1", Number: "3", Expr: "X = ({L} + {R} − 360°)/2×3600", Unit: "″", Places: 1,
	}, arcsec((f.Left.N+f.Right.N-360)/2), in{"L": f.Left, "R": f.Right})
	zenith := w.Record(working.Formula{
		Key: "zenith", Name: text.New("天顶距", "Zenith distance"),
		Clause: "7.3.2.1", Number: "4", Expr: symbol + " = {L} − {X}/3600", Unit: working.UnitAngle,
	}, f.Left.N-index.N/arcsecPerDegree, in{"L": f.Left, "X": index})
	return Sighting{Error: index, Angle: zenith}
}

// horizontalAngle is (1). The circle may pass through 360° between the tangents.
func horizontalAngle(w working.Scope, left, right field.Number, at field.Ref) field.Number {
	expr, degrees := "α = {b} − {a}", right.N-left.N
	if degrees < 0 {
		expr, degrees = expr+" + 360°", degrees+360
	}
	if degrees <= 0 || degrees >= 180 {
		return w.Reject(at, text.New(
			"左切点到右切点的水平角为 %s，应在 0°～180° 之间；请核对左、右切点是否填反",
			"the angle from the left tangent to the right is %s, and must lie between 0° and 180°; "+
				"see whether they are swapped",
		).With(field.FormatAngle(degrees)))
	}
	return w.Record(working.Formula{
		Key: "horizontal_angle", Name: text.New("水平角", "Horizontal angle"),
		Clause: "7.3.2.1", Number: "1", Expr: expr, Unit: working.UnitAngle, Shown: true,
	}, degrees, in{"a": left, "b": right})
}

// judgeSpread checks that an instrument's error, which should be constant, was so over one station's sightings.
// The formula calls the errors by the symbol given.
func judgeSpread(w working.Scope, f working.Formula, symbol string, errors ...field.Number) field.Number {
	all := field.Numbers(errors)
	spread := w.Record(f.Show(), all.Spread(), in{symbol: all})
	w.AtMost(require.OfWork(f.Clause, w.Title(f.Name), facesAgreeArcsec, "″"), spread)
	return spread
}
