package vertical_test

import (
	"fmt"
	"testing"

	"tankcert/engine/field"
	wt "tankcert/engine/internal/workingtest"
	"tankcert/engine/vertical"
)

func load(t wt.T, name string, changes ...any) field.Tree {
	return wt.Edit(t, wt.Load(t, "testdata/"+name+".json"), changes...)
}

// The worked example of appendices E to G.
func Example() {
	result := vertical.Edition2005.Compute(load(&testing.T{}, "example-printed"))
	for _, key := range []string{"total_l", "dead_l", "bottom_l", "tilt_deg"} {
		fmt.Println(key, result.Show(result.Figure(key)))
	}
	// Output:
	// total_l 3354712
	// dead_l 4006
	// bottom_l 14616
	// tilt_deg 0.18
}

func TestCases(t *testing.T) { wt.Cases(t, vertical.Edition2005) }

func TestNoGapGoesUnnoticed(t *testing.T) {
	for _, name := range []string{"example-printed", "strapped", "inside", "in-service", "single-deck", "double-deck"} {
		t.Run(name, func(t *testing.T) { wt.Gaps(t, vertical.Edition2005, load(t, name)) })
	}
}

func BenchmarkCompute100000m3(b *testing.B) {
	record := load(b, "double-deck")
	for b.Loop() {
		vertical.Edition2005.Compute(record)
	}
}
