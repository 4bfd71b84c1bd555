package field_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"tankcert/engine/field"
)

type sized struct {
	Name string       `key:"name,optional" label:"名称|Name"`
	Rays field.Matrix `key:"rays_mm,optional" label:"标高|Elevations" range:"0..9"`
	Rows []struct {
		Trims field.Series `key:"trims_m" most:"3" label:"纵倾|Trims" range:"0..9"`
	} `key:"rows,optional" label:"行|Rows"`
}

func repeated(value any, n int) []any { return slices.Repeat([]any{value}, n) }

func TestARecordOverALimitIsRefusedWithItsPlace(t *testing.T) {
	decl, one := field.Declare[sized](), json.Number("1")
	trims := func(n int) field.Tree { return field.Tree{"rows": []any{map[string]any{"trims_m": repeated(one, n)}}} }
	if err := decl.CheckSize(trims(3)); err != nil {
		t.Error(err)
	}
	vast := field.Tree{"rays_mm": repeated(repeated(one, 1000), 1000)}
	for says, record := range map[string]field.Tree{
		"(/rows/0/trims_m): there are 4 entries, over the limit of 3": trims(4),
		"(/rays_mm/0): there are 5001":                                {"rays_mm": []any{repeated(one, 5001)}},
		"(/unknown): there are 5001":                                  {"unknown": repeated(one, 5001)},
		"(/name): the text is over":                                   {"name": strings.Repeat("罐", 32_768)},
		"(/rays_mm): the record has more than":                        vast,
	} {
		if err := decl.CheckSize(record); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	read, reading := field.Read[sized](decl, vast)
	if len(read.Rays.Rows) > 0 || len(reading.Problems) != 1 || reading.Problems[0].At != "/rays_mm" {
		t.Errorf("read %d rows, with %v", len(read.Rays.Rows), reading.Problems)
	}
	if _, reading := field.Read[sized](decl, trims(4)); len(reading.Problems) > 0 {
		t.Errorf("a stored record is held to a list's limit: %v", reading.Problems)
	}
}

func TestParsingStopsAtTheLimit(t *testing.T) {
	unending := `{"data":{"rays_mm":[[1],[` + strings.Repeat("[],", field.MaxValues)
	if _, err := field.ParseJSON([]byte(unending)); err == nil || !strings.Contains(err.Error(), "/data/rays_mm/1: ") {
		t.Errorf("got %v", err)
	}
}
