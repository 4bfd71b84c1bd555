package jjg702

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// An outline is straight where it turns by less than the first of these angles, in degrees. No fair curve that was
// measured as 7.4.3.2 requires turns by more than the second at one point.
const straightTurn, sharpTurn = 0.5, 75

// trifle is the share of a tank's volume that is not worth a question.
const trifle = 0.0005

// markKnuckles marks the plain corners of a tank whose book marks none, since format two has no place for that. They
// are the ends of straight runs, and sharp turns. Any other turn may be a corner or a part of a curve, and the user is
// asked which if that moves the volume.
func markKnuckles(r *reading.Reader, tank field.Ref) {
	var corners, all []field.Ref
	var area, bulge float64
	sections := tank.Key("sections")
	for i := range r.Count(sections) {
		o := outline{r, sections.Index(i).Key("points")}
		for k := range r.Count(o.points) {
			if all = append(all, o.points.Index(k)); r.Has(o.points.Index(k).Key("knuckle")) {
				return
			}
			here, before, after := o.degrees(k), o.degrees(k-1), o.degrees(k+1)
			area += r2.Cross(o.at(k), o.at(k+1)) / 2
			if here > sharpTurn || here >= straightTurn && (before < straightTurn || after < straightTurn) {
				corners = append(corners, o.points.Index(k))
			} else {
				// An arc that turns by θ lies outside its chord l by an area of l²θ/12. Each chord has two ends.
				bulge += o.turn(k) * (r2.Norm2(o.side(k-1)) + r2.Norm2(o.side(k))) / 24
			}
		}
	}
	if share := math.Abs(bulge / area); share > trifle {
		name := r.Record.Text(tank.Key("name"))
		message := text.New("%s 的测点没有标明折点。测点之间按直线还是按曲线连接，容量约相差 %.2f%%；舱壁是哪一种？",
			"%s has no knuckles marked. Straight lines and curves between its points differ by about %.2f%% of "+
				"its volume; which are its sides?").With(name, 100*share)
		if r.Ask("knuckles."+name, cmp.Or(r.Origin(sections), r.Anchor), message,
			field.Choose("straight", "都是平板，各测点之间为直线", "Flat plates, straight from point to point"),
			field.Choose("curved", "有曲面；只标明显的折点，其余在编辑器中核对",
				"Partly curved: mark the plain corners, and check the rest in the editor")) == "straight" {
			corners = all
		}
	}
	for _, point := range corners {
		r.Assume(point.Key("knuckle"), true)
	}
}

// outline is a section's points, which close on themselves. A coordinate that is missing is NaN.
type outline struct {
	*reading.Reader
	points field.Ref
}

func (o outline) at(k int) r2.Vec {
	count := o.Count(o.points)
	point := o.points.Index((k + 2*count) % count)
	return r2.Vec{X: o.NumberAt(point.Key("y_mm")), Y: o.NumberAt(point.Key("z_mm"))}
}

// side runs from a point to the next.
func (o outline) side(k int) r2.Vec { return r2.Sub(o.at(k+1), o.at(k)) }

// turn is the angle at a point in radians, positive to the left, and degrees is its size.
func (o outline) turn(k int) float64 {
	return math.Atan2(r2.Cross(o.side(k-1), o.side(k)), r2.Dot(o.side(k-1), o.side(k)))
}

func (o outline) degrees(k int) float64 { return math.Abs(o.turn(k)) * 180 / math.Pi }
