package outline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/internal/fit"
)

// assess finds how much of the outline its points bear out, and how many lie beyond it.
func (s *slab) assess(section *Section) {
	var length, covered float64
	for i, c := range section.Corners {
		length += r2.Norm(r2.Sub(section.Corners[(i+1)%len(section.Corners)].Vec, c.Vec))
	}
	allowance := max(300, 5*length/float64(len(s.points)))
	for i := range section.facets {
		f := &section.facets[i]
		covered += f.covered(s.x, allowance)
		f.points = nil
	}
	outside := fit.Where(s.points, func(p r3.Vec) bool {
		_, d := nearest(section.facets, p, math.Abs(p.X-s.x))
		return d > 5*s.tolerance && !s.encloses(section.Corners, flat(p))
	})
	section.Coverage, section.Outside = min(covered/length, 1), float64(len(outside))/float64(len(s.points))
}

func (s *slab) encloses(corners []Corner, p r2.Vec) bool {
	for i, c := range corners {
		next, ray := corners[(i+1)%len(corners)].Vec, r2.Sub(p, s.centre)
		if r2.Cross(r2.Sub(c.Vec, s.centre), ray) >= 0 && r2.Cross(ray, r2.Sub(next, s.centre)) >= 0 {
			return r2.Cross(r2.Sub(next, c.Vec), r2.Sub(p, c.Vec)) >= 0
		}
	}
	return false
}

// covered returns the length of the facet that has points no further apart than the allowance. It is nothing if they
// all lie well to one side of the section, so that the facet reaches it only by extrapolation.
func (f *facet) covered(x, allowance float64) (length float64) {
	mean, variance := fit.Centroid(f.points).X, 0.0
	places := []float64{f.from, f.to}
	for _, p := range f.points {
		variance += (p.X - mean) * (p.X - mean) / float64(len(f.points))
		places = append(places, min(max(f.along(flat(p)), f.from), f.to))
	}
	if (mean-x)*(mean-x) > 9*variance {
		return 0
	}
	slices.Sort(places)
	for i := 1; i < len(places); i++ {
		length += min(places[i]-places[i-1], allowance)
	}
	return length
}
