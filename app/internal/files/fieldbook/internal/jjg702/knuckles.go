package jjg702

import (
	"math"

	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/engine/field"
)

// An outline is straight where it turns by less than the first of these angles, in degrees. No fair curve that was
// measured as 7.4.3.2 requires turns by more than the second at one point.
const straightTurn, sharpTurn = 0.5, 75

// markKnuckles marks the plain corners of a tank whose book marks none, since format two has no place for that. They
// are the ends of straight runs, and sharp turns. Without the marks, a spline would bulge round each corner.
func markKnuckles(r *reading.Reader, sections field.Ref) {
	var corners []field.Ref
	for i := range r.Count(sections) {
		points := sections.Index(i).Key("points")
		for k := range r.Count(points) {
			if r.Has(points.Index(k).Key("knuckle")) {
				return
			}
			here, before, after := turn(r, points, k), turn(r, points, k-1), turn(r, points, k+1)
			if here > sharpTurn || here >= straightTurn && (before < straightTurn || after < straightTurn) {
				corners = append(corners, points.Index(k))
			}
		}
	}
	for _, point := range corners {
		r.Assume(point.Key("knuckle"), true)
	}
}

// turn returns the angle by which a closed outline turns at one of its points, or NaN.
func turn(r *reading.Reader, points field.Ref, k int) float64 {
	count := r.Count(points)
	heading := func(from int) float64 {
		a, b := points.Index((from+2*count)%count), points.Index((from+1+2*count)%count)
		rise := func(key string) float64 { return r.NumberAt(b.Key(key)) - r.NumberAt(a.Key(key)) }
		return math.Atan2(rise("z_mm"), rise("y_mm"))
	}
	return math.Abs(math.Remainder(heading(k)-heading(k-1), 2*math.Pi)) * 180 / math.Pi
}
