package sphere

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/typeset"
	"tankcert/templates/internal/parts/layout"
)

// example reads a bundled record, with changes given as pairs of a place and its new text.
func example(t *testing.T, name string, changes ...string) field.Tree {
	t.Helper()
	data, err := examples.ReadFile("examples/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	record, err := field.ParseJSON(data)
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(changes, 2) {
		record.Set(field.Ref(pair[0]), pair[1])
	}
	return record
}

type layoutFunc = func(layout.Print) (*doc.Document, error)

func build(t *testing.T, layoutOf layoutFunc, tree field.Tree) (*doc.Document, *typeset.Book) {
	t.Helper()
	d, err := layoutOf(layout.Print{Result: Regulation.Edition.Compute(tree), Context: t.Context(), Lang: text.Chinese})
	if err != nil {
		t.Fatal(err)
	}
	book, err := typeset.Set(d)
	if err != nil {
		t.Fatal(err)
	}
	return d, book
}

// words returns all that some blocks say, with a bar after each paragraph and cell.
func words(blocks ...doc.Block) string {
	var all strings.Builder
	for _, block := range blocks {
		switch block := block.(type) {
		case doc.Paragraph:
			all.WriteString(block.Text.String() + "|")
		case doc.Table:
			for _, row := range block.Rows {
				for _, cell := range row.Cells {
					if cell.IsNumber {
						fmt.Fprintf(&all, "%.*f", cell.Places, cell.Number)
					}
					all.WriteString(cell.Text.String() + "|")
				}
			}
		}
	}
	return all.String()
}

func wantWords(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

// A sphere of 10 m, whose bottom is 60.4 mm above the gauge's zero, holds πh²(15 − h)/3 m³ at a depth of h metres.
func TestAppendixJHoldsEveryCentimetreInOrder(t *testing.T) {
	tank := example(t, "sphere-laser",
		"/data/working_pressure_mpa", "0", "/data/temperatures/shell_c", "20", "/data/correction_mm", "0",
		"/data/equator_diameters_mm/0", "10000", "/data/equator_diameters_mm/1", "10000",
		"/data/vertical/height_mm", "9999.5", "/data/vertical/off_centre_mm", "0",
		"/data/fixtures", "", "/job/client", strings.Repeat("示例", 15))
	d, book := build(t, certificate, tank)
	wantWords(t, words(d.Sections[2].Body...), "总容量：523.599 m³，扩展不确定度：0.3%", "60.4 mm（标尺零点低于罐底）")
	level, pages := 70, 0
	flow := d.Sections[3].Body[0].(doc.Flow)
	for _, page := range flow.Pages(flow.Lines) {
		pages++
		for column := 0; column < len(page.Widths); column += 2 {
			for _, row := range page.Rows[1:] {
				if column+1 >= len(row.Cells) { // the blank under the last column
					break
				}
				if height, volume := row.Cells[column], row.Cells[column+1]; height.IsNumber {
					h := (float64(level) - 60.4) / 1000
					want := math.Pi * h * h * (15 - h) / 3
					if height.Number != float64(level)/1000 || math.Abs(volume.Number-want) > 0.00051 {
						t.Fatalf("the row for %d mm is %v m, %v m³; want %v", level, height.Number, volume.Number, want)
					}
					level += 10
				}
			}
		}
	}
	if level != 10070 || len(book.Pages) != 3+pages {
		t.Errorf("the table ends before %d mm, and its %d pages make a certificate of %d",
			level, pages, len(book.Pages))
	}
}

func TestAFailedTankKeepsItsTableWithAWarning(t *testing.T) {
	d, _ := build(t, certificate, example(t, "sphere-laser", "/data/checks/surface", "fail"))
	wantWords(t, d.Title+words(d.Sections[2].Body...), "检定结果通知书", "不合格项目|罐体外观不符合要求（规程 6.2）")
	wantWords(t, words(slices.Concat(d.Sections[3].Head, d.Sections[3].Foot)...), "不得作为计量罐使用", "有效日期：—")
}

func TestAnInspectionHasNoTable(t *testing.T) {
	d, _ := build(t, certificate, example(t, "sphere-theodolite", "/job/verification", "in_use"))
	if len(d.Sections) != 3 {
		t.Fatalf("there are %d sections", len(d.Sections))
	}
	wantWords(t, d.Title+words(d.Sections[2].Body...), "使用中检验报告", "外观及一般性能：符合要求", "-296.0 mm（标尺零点高于罐底）")
}

// eachValue visits the places of a record's values.
func eachValue(tree field.Tree, at field.Ref, visit func(field.Ref)) {
	switch value := tree.Get(at).(type) {
	case map[string]any:
		for key := range value {
			eachValue(tree, at.Key(key), visit)
		}
	case []any:
		for i := range value {
			eachValue(tree, at.Index(i), visit)
		}
	default:
		visit(at)
	}
}

func TestTheRecordSheetsLoseNoReading(t *testing.T) {
	for _, e := range Regulation.Examples {
		tree := example(t, e.Name)
		d, _ := build(t, record, tree)
		var printed string
		for _, section := range d.Sections {
			printed += words(slices.Concat(section.Head, section.Body)...)
		}
		eachValue(tree, "/data", func(at field.Ref) {
			typed := strings.TrimSuffix(strings.TrimSuffix(tree.Text(at), "″"), ".0")
			if Regulation.Edition.Decl.Find(at).Options == nil && !strings.Contains(printed, typed) {
				t.Errorf("%s: %s, %s, is not printed", e.Name, at, typed)
			}
		})
	}
}

func TestAppendixFShowsAFaultyReadingAsTyped(t *testing.T) {
	d, _ := build(t, record, example(t, "sphere-theodolite", "/data/stations/1/top/face_left", "55 61 00"))
	wantWords(t, words(d.Sections[0].Body...), "|上|55 61 00|")
}

// refs returns all that the marks and cells of a result's panels lead to.
func refs(t *testing.T, r *engine.Result) (all []field.Ref) {
	t.Helper()
	for _, spec := range panels(r) {
		panel := spec.Panel(r, text.English, nil)
		if encoded, err := json.Marshal(panel); err != nil || strings.Contains(string(encoded), "NaN") {
			t.Errorf("panel %s shows an unknown number: %v", spec.Key, err)
		}
		for _, block := range panel.Blocks {
			for _, f := range block.Figures {
				all = append(all, f.Ref)
			}
			if block.Drawing == nil {
				continue
			}
			for _, m := range block.Drawing.Marks {
				if m.Ref != "" || m.Radius > 0 && m.Fill != "" {
					all = append(all, m.Ref)
				}
			}
		}
	}
	return all
}

func TestEveryPointAndFigureLeadsSomewhere(t *testing.T) {
	for _, e := range Regulation.Examples {
		r := Regulation.Edition.Compute(example(t, e.Name))
		if r.Record.Text("/data/method") == "scan" {
			continue // Its points are in a file, and are no readings of the record's.
		}
		found := refs(t, r)
		for _, ref := range found {
			if _, isStep := r.Step(ref); !isStep && (!ref.InRecord() || r.Edition.Decl.Find(ref) == nil) {
				t.Errorf("%s: %q is neither a step nor a field", e.Name, ref)
			}
		}
		if len(found) < 30 {
			t.Errorf("%s has only %d links", e.Name, len(found))
		}
	}
}

func TestAnyOneValueMayBeMissing(t *testing.T) {
	for _, e := range Regulation.Examples {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			eachValue(example(t, e.Name), "/data", func(at field.Ref) {
				gapped := example(t, e.Name)
				gapped.Set(at, nil)
				refs(t, Regulation.Edition.Compute(gapped))
				if d, _ := build(t, record, gapped); strings.Contains(words(d.Sections[0].Body...), "NaN") {
					t.Errorf("without %s the record shows an unknown number", at)
				}
			})
		})
	}
}
