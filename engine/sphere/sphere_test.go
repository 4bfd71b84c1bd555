package sphere_test

import (
	"testing"

	"tankcert/engine/field"
	wt "tankcert/engine/internal/workingtest"
	"tankcert/engine/sphere"
)

func load(t wt.T, name string, changes ...any) field.Tree {
	return wt.Edit(t, wt.Load(t, "testdata/"+name+".json"), changes...)
}

func TestCases(t *testing.T) { wt.Cases(t, sphere.Edition2007) }

func TestNoGapGoesUnnoticed(t *testing.T) {
	for _, name := range []string{"theodolite", "laser", "strapping"} {
		t.Run(name, func(t *testing.T) { wt.Gaps(t, sphere.Edition2007, load(t, name)) })
	}
}
