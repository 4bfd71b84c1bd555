package templates_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/working"
	"tankcert/templates"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// inTables holds the figures that a certificate prints in an attached table, each with a part of that table's name.
// Any other figure must be on the pages before the tables, since a long table holds nearly any number by chance.
var inTables = map[string]string{
	"table_height_mm":       "容量表",
	"bottom_height_mm":      "底量容量表",
	"static_pressure_top_l": "静压力容量修正表",
	"fraction_tables":       "容量表",
	"tank_bottoms_l":        "容量表",
}

func TestACertificatePrintsWhatItsEditionDeclares(t *testing.T) {
	eachExample(t, func(t *testing.T, example templates.Example, record field.Tree) {
		result := example.Compute(record)
		certificate, err := example.Certificate(t.Context(), result)
		if err != nil {
			t.Fatal(err)
		}
		for _, figure := range result.Summary {
			if !example.Edition.Prints(figure.Key) {
				continue
			}
			printed := numbersOn(certificate, inTables[figure.Key])
			for _, want := range entriesOf(t, result, figure) {
				if !want.isAmong(printed) {
					t.Errorf("%s is declared, but the certificate does not print %v", figure.Key, want.value)
				}
			}
		}
	})
}

func TestEveryDeclaredFigureIsReportedByAnExample(t *testing.T) {
	reported := map[*engine.Edition][]string{}
	for _, example := range templates.Examples() {
		_, result := computed(t, example.Name)
		for _, figure := range result.Summary {
			reported[example.Edition] = append(reported[example.Edition], figure.Key)
		}
	}
	for _, edition := range templates.Editions() {
		for _, key := range edition.Printed {
			if !slices.Contains(reported[edition], key) {
				t.Errorf("%s declares %s, which no example reports", edition.Code, key)
			}
		}
	}
}

// entry is a number that must be printed.
type entry struct {
	value float64
	// key ends in the value's unit.
	key string
}

// isAmong allows litres to be printed as cubic metres, and millimetres as decimetres or metres.
func (e entry) isAmong(printed []float64) bool {
	const roundOff = 1e-6 // of a change of unit
	scales := []float64{1}
	switch {
	case strings.HasSuffix(e.key, "_l"):
		scales = []float64{1, 1000}
	case strings.HasSuffix(e.key, "_mm"):
		scales = []float64{1, layout.Decimetre, 1000}
	}
	return slices.ContainsFunc(printed, func(n float64) bool {
		return slices.ContainsFunc(scales, func(scale float64) bool { return math.Abs(n*scale-e.value) < roundOff })
	})
}

// entriesOf returns a figure's values, rounded as the result shows them.
// For a figure that is a table or stands for one, it returns a sample of that table's entries.
func entriesOf(t *testing.T, result *engine.Result, figure working.Figure) []entry {
	t.Helper()
	litres := func(volume float64, err error) []entry {
		if err != nil {
			t.Fatal(err)
		}
		return []entry{{decimal.Round(volume, 0), "volume_l"}}
	}
	switch figure.Key {
	case "bottom_height_mm": // The bottom table ends at this level, but appendix G heads it by tens and units.
		return litres(onlyTank(t, result).Table.Volume(figure.Value.N))
	case "static_pressure_top_l": // The table's last whole decimetre lies just under the top.
		gain := onlyTank(t, result).Terms.StaticPressure
		return litres(gain.Volume(layout.Decimetre * math.Floor(gain.Highest/layout.Decimetre)))
	case "fraction_tables": // Both appendices print the top segment's ends and its entry for 9 mm.
		top := figure.Rows[len(figure.Rows)-1]
		return []entry{{top[0], "from_mm"}, {top[1], "to_mm"}, {top[len(top)-1], "volume_l"}}
	}
	values := figure.List
	if values == nil {
		values = figure.Value.All()
	}
	var entries []entry
	for _, n := range values {
		shown, err := strconv.ParseFloat(result.Show(n), 64)
		if err != nil {
			t.Fatalf("%s: %v", figure.Key, err)
		}
		entries = append(entries, entry{shown, figure.Key})
	}
	if len(entries) == 0 {
		t.Fatalf("%s has no value to look for; if it is a table, choose a sample of it", figure.Key)
	}
	return entries
}

func onlyTank(t *testing.T, result *engine.Result) capacity.Tank {
	t.Helper()
	tank, err := result.Tank("")
	if err != nil {
		t.Fatal(err)
	}
	return tank
}

// numbersOn returns the numbers in the attached tables whose names contain table.
// If that is empty, it returns those on the pages before the tables.
func numbersOn(certificate *doc.Document, table string) (numbers []float64) {
	for _, section := range certificate.Sections {
		if section.Annex != (table != "") || !strings.Contains(section.Name, table) {
			continue
		}
		for _, block := range section.Body {
			switch block := block.(type) {
			case doc.Paragraph:
				numbers = append(numbers, numbersInText(block.Text)...)
			case doc.Table:
				numbers = append(numbers, numbersInTable(block)...)
			case doc.Flow:
				for _, page := range block.Pages(block.Lines) {
					numbers = append(numbers, numbersInTable(page)...)
				}
			}
		}
	}
	return numbers
}

func numbersInTable(table doc.Table) (numbers []float64) {
	for _, row := range table.Rows {
		for _, cell := range row.Cells {
			if cell.IsNumber {
				numbers = append(numbers, cell.Number)
			}
			numbers = append(numbers, numbersInText(cell.Text)...)
		}
	}
	return numbers
}

var numberPattern = regexp.MustCompile(`-?\d+(\.\d+)?`)

func numbersInText(t doc.Text) (numbers []float64) {
	for _, digits := range numberPattern.FindAllString(t.String(), -1) {
		n, _ := strconv.ParseFloat(digits, 64) // the pattern matches only numbers
		numbers = append(numbers, n)
	}
	return numbers
}
