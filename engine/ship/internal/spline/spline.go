// Package spline interpolates with cubics, under the two end conditions that ships' tanks need.
// A spline is undefined outside its knots.
package spline

import (
	"math"
	"sort"
)

// Cubic passes through a value at each of two or more rising knots.
type Cubic struct {
	knots, values []float64
	// bends are the second derivatives at the knots.
	bends []float64
}

// end gives the bend at an end knot as multiples of the bends at the next knot and the one after.
type end struct{ next, after float64 }

// NotAKnot returns the spline that reproduces any cubic. Through three values it is a parabola, and through two a line.
func NotAKnot(knots, values []float64) Cubic {
	n := len(knots)
	if n < 4 {
		return solve(knots, values, end{next: 1}, end{next: 1})
	}
	first := (knots[1] - knots[0]) / (knots[2] - knots[1])
	last := (knots[n-1] - knots[n-2]) / (knots[n-2] - knots[n-3])
	return solve(knots, values, end{1 + first, -first}, end{1 + last, -last})
}

// Uniform returns the B-spline of JJG 702's appendix B, with its knots at 0, 1, 2 and so on.
// The first and last rows of (B.3) make the bend at each end half that at the next knot.
func Uniform(values []float64) Cubic {
	knots := make([]float64, len(values))
	for i := range knots {
		knots[i] = float64(i)
	}
	return solve(knots, values, end{next: 0.5}, end{next: 0.5})
}

// solve finds the bends that make the slope continuous, by elimination down the three diagonals.
func solve(knots, values []float64, first, last end) Cubic {
	n := len(knots)
	c := Cubic{knots, values, make([]float64, n)}
	if n < 3 {
		return c
	}
	above := make([]float64, n)
	for i := 1; i < n-1; i++ {
		before, after := knots[i]-knots[i-1], knots[i+1]-knots[i]
		lower, diagonal, upper := before, 2*(before+after), after
		if i == 1 {
			diagonal, upper = diagonal+before*first.next, upper+before*first.after
		}
		if i == n-2 {
			diagonal, lower = diagonal+after*last.next, lower+after*last.after
		}
		turn := 6 * ((values[i+1]-values[i])/after - (values[i]-values[i-1])/before)
		pivot := diagonal - lower*above[i-1]
		above[i], c.bends[i] = upper/pivot, (turn-lower*c.bends[i-1])/pivot
	}
	for i := n - 3; i >= 1; i-- {
		c.bends[i] -= above[i] * c.bends[i+1]
	}
	c.bends[0] = first.next*c.bends[1] + first.after*c.bends[2]
	c.bends[n-1] = last.next*c.bends[n-2] + last.after*c.bends[n-3]
	return c
}

// span returns the interval that holds t, its width, and how far along it t lies, from 0 to 1.
func (c Cubic) span(t float64) (i int, width, along float64) {
	i = sort.SearchFloat64s(c.knots[1:len(c.knots)-1], t)
	width = c.knots[i+1] - c.knots[i]
	return i, width, (t - c.knots[i]) / width
}

// At returns the spline's value.
func (c Cubic) At(t float64) float64 {
	i, width, b := c.span(t)
	a := 1 - b
	return c.values[i] + b*(c.values[i+1]-c.values[i]) + ((a*a*a-a)*c.bends[i]+(b*b*b-b)*c.bends[i+1])*width*width/6
}

// Slope returns the spline's first derivative.
func (c Cubic) Slope(t float64) float64 {
	i, width, b := c.span(t)
	a := 1 - b
	return (c.values[i+1]-c.values[i])/width + ((1-3*a*a)*c.bends[i]+(3*b*b-1)*c.bends[i+1])*width/6
}

// LeastSlope returns the least slope between knot i and the next.
func (c Cubic) LeastSlope(i int) float64 {
	from, to := c.knots[i], c.knots[i+1]
	least := math.Min(c.Slope(from), c.Slope(to))
	if c.bends[i] < 0 && c.bends[i+1] > 0 {
		least = c.Slope(from + (to-from)*c.bends[i]/(c.bends[i]-c.bends[i+1]))
	}
	return least
}

// Integral returns the area under the whole spline.
func (c Cubic) Integral() (area float64) {
	for i := range len(c.knots) - 1 {
		width := c.knots[i+1] - c.knots[i]
		area += width*(c.values[i]+c.values[i+1])/2 - width*width*width*(c.bends[i]+c.bends[i+1])/24
	}
	return area
}

// Controls returns the B-spline control points of a Uniform spline, which solve (B.2).
func (c Cubic) Controls() []float64 {
	n := len(c.values)
	controls := make([]float64, n+2)
	for i, value := range c.values {
		controls[i+1] = value - c.bends[i]/6
	}
	controls[0] = c.bends[0] + 2*controls[1] - controls[2]
	controls[n+1] = c.bends[n-1] + 2*controls[n] - controls[n-1]
	return controls
}
