package ship_test

import (
	"testing"

	"tankcert/engine/field"
	wt "tankcert/engine/internal/workingtest"
	"tankcert/engine/ship"
)

func load(t wt.T, name string, changes ...any) field.Tree {
	return wt.Edit(t, wt.Load(t, "testdata/"+name+".json"), changes...)
}

func TestCases(t *testing.T) { wt.Cases(t, ship.Draft) }

func TestNoGapGoesUnnoticed(t *testing.T) {
	for _, name := range []string{"curved", "flat-sided", "volumetric"} {
		t.Run(name, func(t *testing.T) { wt.Gaps(t, ship.Draft, load(t, name)) })
	}
}
