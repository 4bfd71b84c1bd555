package vertical

import (
	"math"
	"testing"
)

func TestLeanAndOvalityAreNoScatter(t *testing.T) {
	const n = 16
	values := make([]float64, n)
	for k := range values {
		bearing := 2 * math.Pi * float64(k) / n
		values[k] = 7 + 80*math.Cos(bearing+1) + 15*math.Sin(2*bearing) + 3*math.Cos(5*bearing)
	}
	// The fifth harmonic alone is left: its squares add up to 3²×n/2, on n − 5 degrees of freedom.
	if got, want := aroundMean(values), math.Sqrt(9.0*n/2/(n-5)/n); math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}
