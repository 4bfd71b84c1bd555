package outline

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/internal/fit"
	"tankcert/engine/text"
)

// Bulkhead is one end of a tank. Its normal points out.
type Bulkhead struct {
	fit.Plane
	// Slant is the difference in x between its furthest points, and Coverage the share of it that has points.
	Slant, Coverage float64
	// Stepped is set if a second plane stands close by with nearly as many points, as on a corrugated bulkhead.
	Stepped bool

	x, sigma float64
	points   []r3.Vec
}

func (t *Tank) findBulkheads(points []r3.Vec) error {
	const deepestMM, shortestMM, longestMM = 1500, 500, 200_000
	missing := Failure(text.New("找不到与 x 轴垂直的前、后舱壁；x 应指向船艏，请核对文件的单位和坐标轴，或填写位姿或已知点",
		"there are no two bulkheads square to x, which must run forward; check the file's unit and axes, or give a pose or control points"))
	if len(points) == 0 {
		return missing
	}
	stray := len(points) / 50
	first, last := points[stray].X, points[len(points)-1-stray].X
	depth := min(deepestMM, (last-first)/3)
	aft, aftOK := findBulkhead(between(points, math.Inf(-1), first+depth), -1)
	fore, foreOK := findBulkhead(between(points, last-depth, math.Inf(1)), 1)
	if length := fore.x - aft.x; !aftOK || !foreOK || length < shortestMM || length > longestMM {
		return missing
	}
	t.Bulkheads, t.Tolerance = []Bulkhead{aft, fore}, min(max(2*(aft.sigma+fore.sigma), 4), 30)
	return nil
}

// findBulkhead returns the outermost large plane across one end of the tank. A web frame has points beyond it.
func findBulkhead(zone []r3.Vec, outward float64) (Bulkhead, bool) {
	const apartMM = 50
	zone = fit.Thin(zone, 6000)
	b, ok := planeAcross(zone, outward)
	for ok {
		further, found := planeAcross(fit.Where(zone, func(p r3.Vec) bool { return b.Distance(p) > apartMM }), outward)
		if !found || len(further.points) < len(b.points)/4 {
			break
		}
		b = further
	}
	if !ok || len(b.points) < len(zone)/10 {
		return b, false
	}
	// A frame or a row of flanges hides little of the bulkhead. The other face of a corrugation takes the place of half.
	inner, found := planeAcross(fit.Where(zone, func(p r3.Vec) bool { return b.Distance(p) < -apartMM }), outward)
	b.Stepped = found && len(b.points) > 100 && len(inner.points) > len(b.points)*3/4
	return b, true
}

func planeAcross(zone []r3.Vec, outward float64) (Bulkhead, bool) {
	const fewest, toleranceMM, squarest = 5, 10, 0.95
	if len(zone) < fewest {
		return Bulkhead{}, false
	}
	plane, ok := fit.Consensus(fit.Thin(zone, 800), toleranceMM, 400, func(r *rand.Rand) (fit.Plane, bool) {
		plane, ok := fit.PlaneThrough(fit.Pick(r, zone), fit.Pick(r, zone), fit.Pick(r, zone))
		return plane, ok && math.Abs(plane.Normal.X) > squarest
	})
	if !ok {
		return Bulkhead{}, false
	}
	plane, q, ok := plane.Refined(zone, 3*toleranceMM)
	if plane.Normal.X*outward < 0 {
		plane = plane.Flipped()
	}
	b := Bulkhead{Plane: plane, sigma: q.Sigma, points: fit.Where(zone, func(p r3.Vec) bool { return math.Abs(plane.Distance(p)) < q.Cut })}
	if !ok || len(b.points) < fewest {
		return b, false
	}
	places := make([]float64, len(b.points))
	for i, p := range b.points {
		places[i] = p.X - plane.Distance(p)*plane.Normal.X
	}
	b.x, b.Slant = b.xAt(middleOf(b.points)), slices.Max(places)-slices.Min(places)
	return b, true
}

func (b *Bulkhead) xAt(at r2.Vec) float64 {
	return (b.Offset - b.Normal.Y*at.X - b.Normal.Z*at.Y) / b.Normal.X
}

// cover finds the share of the end section that the bulkhead's points fall on, in squares that they could fill.
func (b *Bulkhead) cover(end *Section) {
	const pointsToASquare, leastMM = 5, 1000
	side := max(math.Sqrt(end.Area()*pointsToASquare/float64(len(b.points))), leastMM)
	b.Coverage = min(float64(len(squares(b.points, side)))*side*side/end.Area(), 1)
	b.points = nil
}

// squares returns the squares of a grid across the tank that hold points.
func squares(points []r3.Vec, side float64) map[[2]int]bool {
	held := map[[2]int]bool{}
	for _, p := range points {
		held[[2]int{int(math.Floor(p.Y / side)), int(math.Floor(p.Z / side))}] = true
	}
	return held
}

// middleOf returns the middle of the place that points take up across the tank, however they crowd.
func middleOf(points []r3.Vec) r2.Vec {
	const sideMM = 200
	var y, z int
	held := squares(points, sideMM)
	for square := range held {
		y, z = y+square[0], z+square[1]
	}
	n := float64(len(held))
	return r2.Scale(sideMM, r2.Vec{X: float64(y)/n + 0.5, Y: float64(z)/n + 0.5})
}
