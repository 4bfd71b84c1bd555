package templates

import (
	"tankcert/engine"
	"tankcert/engine/field"
)

// Compute works through the example's record, or an edited copy of it, with the point files that are bundled.
func (e Example) Compute(record field.Tree) *engine.Result {
	return e.Edition.ComputeWith(record, engine.Options{Sources: e.sources(), Budget: true})
}
