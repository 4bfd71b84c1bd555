package ship

import (
	"encoding/json"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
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
	return layout.Print{
		Result: result, Context: t.Context(), Lang: text.Chinese, Files: files, Progress: func(int, int) {},
	}
}

func build(t testing.TB, layoutOf func(layout.Print) (*doc.Document, error), result *engine.Result) *doc.Document {
	t.Helper()
	d, err := layoutOf(printOf(t, result))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func show(c doc.Cell) string {
	if !c.IsNumber {
		return c.Text.String()
	}
	return strings.TrimRight(decimal.Fixed(c.Number, int(c.Places))+string(c.Mark), "\x00")
}

// lines returns a section's paragraphs and rows, with the cells between bars.
func lines(s doc.Section) []string {
	var all []string
	for _, block := range slices.Concat(s.Head, s.Body, s.Foot) {
		switch block := block.(type) {
		case doc.Paragraph:
			all = append(all, block.Text.String())
		case doc.Flow:
			for _, page := range block.Pages(block.Lines) {
				all = append(all, lines(doc.Section{Body: []doc.Block{page}})...)
			}
		case doc.Table:
			for _, row := range block.Rows {
				var cells []string
				for _, c := range row.Cells {
					cells = append(cells, show(c))
				}
				all = append(all, strings.Join(cells, "|"))
			}
		}
	}
	return all
}

// wantIn checks that a section, found by a part of its name, has each of some texts within one of its lines.
func wantIn(t *testing.T, d *doc.Document, name string, texts ...string) {
	t.Helper()
	i := slices.IndexFunc(d.Sections, func(s doc.Section) bool { return strings.Contains(s.Name, name) })
	if i < 0 {
		t.Fatalf("there is no section %s", name)
	}
	all := strings.Join(lines(d.Sections[i]), "\n")
	for _, want := range texts {
		if !strings.Contains(all, want) {
			t.Errorf("%s lacks %q:\n%s", name, want, all)
		}
	}
}

type object = map[string]any

// boxShip is one tank 12 m long, 4 m broad and 3 m deep, which holds 48 L a millimetre, in a ship of 100 m.
// It is gauged 4 m aft and 1 m to port of its centre, from 20 mm above the bottom.
func boxShip(t *testing.T, changes ...any) *engine.Result {
	var points, sections []object
	for _, p := range [][2]int{{0, 0}, {2000, 0}, {4000, 0}, {4000, 3000}, {0, 3000}} {
		points = append(points, object{"y_mm": p[0], "z_mm": p[1], "knuckle": true})
	}
	for i := range 4 {
		sections = append(sections, object{"x_mm": 5000 + 4000*i, "points": points})
	}
	tank := object{"name": "A $x$", "method": "sections", "sections": sections, "origin": object{"y_mm": -4000},
		"gauge": object{"pipe": true, "x_mm": 7000, "y_mm": 1000, "z_mm": 20, "reference_height_mm": 3800}}
	box := []any{"/data/draft_mark_length_m", 100, "/data/tables", nil, "/data/tanks", []object{tank}}
	return compute(t, "ship-twelve-tanks", append(box, changes...)...)
}
