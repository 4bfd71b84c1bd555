package templates

import (
	"context"
	"slices"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/budget"
	"tankcert/templates/internal/parts/layout"
)

// Compute works through the example's record, or an edited copy of it, with the point files that are bundled.
func (e Example) Compute(record field.Tree) *engine.Result {
	return e.Edition.ComputeWith(record, engine.Options{Sources: e.sources(), Budget: true})
}

// Certificate lays out the certificate of one of the example's results, as every format then prints it.
func (e Example) Certificate(ctx context.Context, result *engine.Result) (*doc.Document, error) {
	printing := layout.Print{Result: result, Context: ctx, Files: e.Files, Progress: func(int, int) {}}
	return regulationOf(e.Edition).Layouts[0].Build(printing)
}

// ComputeQuickly is Compute without the uncertainty budget.
func (e Example) ComputeQuickly(record field.Tree) *engine.Result {
	return e.Edition.ComputeWith(record, engine.Options{Sources: e.sources()})
}

// Document lays out one of a result's documents in Chinese, as Render then typesets it.
func (e Example) Document(ctx context.Context, result *engine.Result, key string) (*doc.Document, error) {
	regulation := regulationOf(e.Edition)
	printing := layout.Print{
		Result: result, Context: ctx, Lang: text.Chinese, Files: e.Files, Progress: func(int, int) {},
		Panels: append(regulation.Panels(result), budget.Printed(result)...),
	}
	i := slices.IndexFunc(regulation.Layouts, func(l layout.Layout) bool { return l.Key == key })
	document, err := regulation.Layouts[i].Build(printing)
	if err == nil && key == Certificate {
		stamp(document, result, nil)
	}
	return document, err
}
