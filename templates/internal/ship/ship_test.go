package ship

import (
	"encoding/json"
	"io/fs"
	"testing"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/doc"
	"tankcert/templates/internal/layout"
)

// example returns a bundled record with changes, given as pairs of a place and its new value.
func example(t testing.TB, name string, changes ...any) field.Tree {
	t.Helper()
	parse := func(data []byte, err error) field.Tree {
		var tree field.Tree
		if err == nil {
			tree, err = field.ParseJSON(data)
		}
		if err != nil {
			t.Fatal(err)
		}
		return tree
	}
	record := parse(examples.ReadFile("examples/" + name + ".json"))
	for i := 0; i < len(changes); i += 2 {
		record.Set(field.Ref(changes[i].(string)), parse(json.Marshal(map[string]any{"value": changes[i+1]}))["value"])
	}
	return record
}

func compute(t testing.TB, name string, changes ...any) *engine.Result {
	t.Helper()
	result := ship.Draft.Compute(example(t, name, changes...))
	if err := result.Err(); err != nil {
		t.Fatal(err)
	}
	return result
}

func printOf(t testing.TB, result *engine.Result) layout.Print {
	files, _ := fs.Sub(examples, "examples")
	return layout.Print{Result: result, Context: t.Context(), Lang: text.Chinese, Files: files, Progress: func(int, int) {}}
}

func build(t testing.TB, lay func(layout.Print) (*doc.Document, error), result *engine.Result) *doc.Document {
	t.Helper()
	d, err := lay(printOf(t, result))
	if err != nil {
		t.Fatal(err)
	}
	return d
}
