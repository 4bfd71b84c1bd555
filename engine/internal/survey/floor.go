package survey

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/internal/fit"
	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// A bottom's height is found on rings that enclose equal areas, where rays from the centre cross them.
const (
	FloorRings = 32
	FloorRays  = 32
)

// floor is a vertical tank's bottom. Its first cell is the centre, and each of the others surrounds a crossing.
type floor struct {
	x, y, radius float64
	// terms are a tipped cone's four, then five for a dish, a saddle and a warp.
	terms [9]float64
	layer *layer
}

const coneTerms = 4

func (f *floor) basis(p r3.Vec) [9]float64 {
	u, v := (p.X-f.x)/f.radius, (p.Y-f.y)/f.radius
	out := math.Sqrt(u*u + v*v)
	return [9]float64{1, out, u, v, out * out, u*u - v*v, u * v, u * out, v * out}
}

// Distance is a point's height above the bottom. It is written out, because a scan's points all pass through it.
func (f *floor) Distance(p r3.Vec) float64 {
	t, per := &f.terms, 1/f.radius
	u, v := (p.X-f.x)*per, (p.Y-f.y)*per
	out := math.Sqrt(u*u + v*v)
	return p.Z - (t[0] + u*(t[2]+u*t[5]+v*t[6]) + v*(t[3]-v*t[5]) + out*(t[1]+out*t[4]+u*t[7]+v*t[8]))
}

func (f *floor) model(params []float64, p r3.Vec, slope []float64) float64 {
	above, basis := p.Z, f.basis(p)
	for i := range params {
		above, slope[i] = above-params[i]*basis[i], -basis[i]
	}
	return above
}

// within keeps clear of the wall and its weld.
func (f *floor) within(p r3.Vec) bool {
	x, y, reach := p.X-f.x, p.Y-f.y, 0.995*f.radius-40
	return x*x+y*y < reach*reach && math.Abs(p.Z) < 1000+0.05*f.radius
}

func (f *floor) locate(p r3.Vec) (cell int, residual, form float64) {
	if !f.within(p) {
		return elsewhere, 0, 0
	}
	residual = f.Distance(p)
	if math.Abs(residual) > nearMM {
		return elsewhere, 0, 0
	}
	x, y := p.X-f.x, p.Y-f.y
	ring := int(FloorRings*(x*x+y*y)/(f.radius*f.radius) + 0.5)
	return floorCell(ring, int(bearing(x, y)*FloorRays+0.5)%FloorRays), residual, -residual
}

func floorCell(ring, ray int) int {
	if ring == 0 {
		return 0
	}
	return 1 + (ring-1)*FloorRays + ray
}

func (j Job) findFloor(plan UprightPlan, w *wall, sample []r3.Vec) (*floor, error) {
	const fewest, manyPoints, toleranceMM = 8, 60, 15
	edge := w.courses[0].foot
	f := &floor{x: w.x + w.leanX*edge, y: w.y + w.leanY*edge, radius: w.courses[0].section[0]}
	if math.Hypot(f.x, f.y) > f.radius {
		return nil, &fault{plan.DatumAt, text.New("基准点在罐壁之外；请核对其坐标（mm）", "the datum lies outside the wall; check its coordinates, in mm")}
	}
	sample = f.lowest(fit.Where(sample, f.within))
	few := evenly(sample, 1500)
	missing := j.fault("在基准点附近找不到罐底（至少需要 %d 个点）；请核对基准点的高程，或改用其他方法测量罐底",
		"there is no bottom near the datum, which takes %d points at least; check the datum's height, or measure the bottom another way", fewest)
	if len(few) < fewest {
		return nil, missing
	}
	f, ok := fit.Consensus(fit.Thin(few, 400), toleranceMM, 300, func(r *rand.Rand) (*floor, bool) { return f.coneThrough(r, few) })
	if !ok {
		return nil, missing
	}
	q, ok := fit.Refine(f.model, f.terms[:coneTerms], few, 4*toleranceMM)
	if ok && q.Used >= manyPoints && f.surrounded(few, q.Cut) {
		q, ok = fit.Refine(f.model, f.terms[:], few, max(q.Cut, 4*toleranceMM))
	}
	if !ok || q.Used < max(fewest, len(few)/4) {
		return nil, missing
	}
	f.layer = newLayer(f, 1+FloorRings*FloorRays, q.Cut, sample)
	return f, nil
}

// lowest keeps the points near the lowest in each part of the plan. A floating roof on its legs may have far more
// points than the bottom under it.
func (f *floor) lowest(sample []r3.Vec) []r3.Vec {
	const squares, strays = 8, 30 // one point in so many may be a reflection from under the bottom
	square := func(p r3.Vec) int {
		return int(squares*(p.X-f.x+f.radius)/(2*f.radius))*squares + int(squares*(p.Y-f.y+f.radius)/(2*f.radius))
	}
	var heights [squares * squares][]float64
	for _, p := range sample {
		heights[square(p)] = append(heights[square(p)], p.Z)
	}
	for i := range heights {
		slices.Sort(heights[i])
	}
	return fit.Where(sample, func(p r3.Vec) bool {
		own := heights[square(p)]
		return p.Z < own[len(own)/strays]+300+0.01*f.radius
	})
}

// coneThrough draws a cone that could be the bottom: gentle, and passing near the datum, as a floating roof does not.
func (f *floor) coneThrough(r *rand.Rand, few []r3.Vec) (*floor, bool) {
	const steepest, datumAboveMM = 0.15, 1000
	cone, system, slope := *f, fit.NewSystem(coneTerms), make([]float64, coneTerms)
	for range coneTerms {
		system.Add(slope, cone.model(cone.terms[:coneTerms], fit.Pick(r, few), slope), 1)
	}
	_, ok := system.Improve(cone.terms[:coneTerms])
	gentle := math.Abs(cone.terms[1])+math.Hypot(cone.terms[2], cone.terms[3]) < steepest*f.radius
	return &cone, ok && gentle && math.Abs(cone.Distance(r3.Vec{})) < datumAboveMM
}

// surrounded reports whether the points go far enough round for the curved terms not to swing where there are none.
func (f *floor) surrounded(few []r3.Vec, cut float64) bool {
	var seen [wallSectors]bool
	for _, p := range few {
		if x, y := p.X-f.x, p.Y-f.y; math.Hypot(x, y) > 0.7*f.radius && math.Abs(f.Distance(p)) < cut {
			seen[int(bearing(x, y)*wallSectors)] = true
		}
	}
	widest, _ := gaps(seen, 0)
	return widest < 90
}

// edge is the mean height all round, where the terms that vary with the bearing cancel.
func (f *floor) edge() float64 { return f.terms[0] + f.terms[1] + f.terms[4] }

func (f *floor) height(ring, ray int) float64 {
	sin, cos := math.Sincos(2 * math.Pi * float64(ray) / FloorRays)
	out := f.radius * math.Sqrt(float64(ring)/FloorRings)
	return f.layer.cells[floorCell(ring, ray)].relief() - f.Distance(r3.Vec{X: f.x + out*sin, Y: f.y + out*cos})
}

func (f *floor) part() scan.Part {
	part := partOf(text.New("罐底", "Bottom"), f.layer.cells)
	part.Coverage = patchCoverage(f.layer.cells[1:], FloorRays)
	return part
}
