package templates_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"tankcert/engine/ship"
	"tankcert/templates"
	"tankcert/templates/internal/page/doc"
)

var printedRange = regexp.MustCompile(`^([\d.]+)～([\d.]+)$`)

// rangeRows returns the words of the table of ranges, by tank and measure: a row for small trims, and one for more.
func rangeRows(t *testing.T, name string, changes ...string) map[string][][]string {
	example, result := edited(t, name, changes...)
	document, err := example.Document(t.Context(), result, templates.Certificate)
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string][][]string{}
	for _, section := range document.Sections {
		if table, ok := section.Body[len(section.Body)-1].(doc.Table); ok && strings.HasPrefix(section.Name, "查表方法") {
			for _, row := range table.Rows[table.HeaderRows:] {
				var words []string
				for _, cell := range row.Cells {
					words = append(words, cell.Text.String())
				}
				measure, _, _ := strings.Cut(words[1], " ")
				rows[words[0]+measure] = append(rows[words[0]+measure], words[3:])
			}
		}
	}
	return rows
}

// permitted reads the range and the bound for an attitude. The range is empty where the paper has a dash.
func permitted(rows [][]string, trim, list float64) (from, to, bound float64) {
	row, column := rows[0], 0
	if math.Abs(trim) > 1 {
		row = rows[1]
	}
	for _, limit := range []float64{0, 1, 3} {
		if math.Abs(list) > limit {
			column++
		}
	}
	if m := printedRange.FindStringSubmatch(row[column]); m != nil {
		return figure(m[1], 1000), figure(m[2], 1000), figure(row[4], 1000)
	}
	return 1, 0, 0
}

// foremostTanks returns the large ship's first pair of tanks, which are its most shaped.
func foremostTanks(t *testing.T) string {
	file, err := os.ReadFile("internal/ship/examples/ship-twelve-tanks.json")
	var record struct {
		Data struct{ Tanks []json.RawMessage }
	}
	if err = cmp.Or(err, json.Unmarshal(file, &record)); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("[%s, %s]", record.Data.Tanks[0], record.Data.Tanks[1])
}

func TestEveryLookUpThatAShipsPaperPermitsIsWithinItsBound(t *testing.T) {
	const tablesAt = "/data/tables"
	for _, c := range []struct {
		example         string
		changes         []string
		sign, head, aft float64
	}{
		{"ship-coastal", nil, 1, -1, 2.5},
		{"ship-coastal", []string{tablesAt, `{"step_mm": 50, "trim_sign": "forward_less_aft"}`}, -1, -2, 2},
		{"ship-twelve-tanks", []string{"/data/tanks", foremostTanks(t)}, 1, -3, 6},
	} {
		t.Run(c.example, func(t *testing.T) {
			t.Parallel()
			result, pages := onPaper(t, c.example, c.changes...)
			ranges, random := rangeRows(t, c.example, c.changes...), rand.New(rand.NewPCG(1, 2))
			for _, tank := range result.Outcome.(*ship.Ship).Tanks {
				if !tank.Geometric() || tank.Twin != nil {
					continue
				}
				for by, name := range map[ship.Measure]string{ship.Sounding: "实高", ship.Ullage: "空高"} {
					s, rows := readShip(pages, tank.Record.Name, by == ship.Ullage), ranges[tank.Record.Name+name]
					if from, to, _ := permitted(rows, 0.5, 0.5); to-from < 0.75*tank.Top.N {
						t.Errorf("%s may be read only from %v to %v mm when nearly upright", tank.Record.Name, from, to)
					}
					attitudes := [][2]float64{{0.45, 2.5}, {0, 3}, {1.3, 0}, {-1, -1}, {c.head, 5}, {c.aft, -5}}
					for range 15 {
						trim, list := c.head+random.Float64()*(c.aft-c.head), random.Float64()*10-5
						attitudes = append(attitudes, [][2]float64{{trim, list}, {trim / 3, list / 4}, {trim, 0}}...)
					}
					for _, a := range attitudes {
						s.wantBounded(t, tank, by, rows, a[0], ship.Attitude{TrimM: c.sign * a[0], ListDeg: a[1]})
					}
				}
			}
		})
	}
}

func (s *shipPaper) wantBounded(
	t *testing.T, tank *ship.Tank, by ship.Measure, rows [][]string, trim float64, a ship.Attitude,
) {
	exact, err := tank.Gauging(by, a)
	if err != nil {
		t.Fatal(err)
	}
	from, to, bound := permitted(rows, trim, a.ListDeg)
	for reading := from; reading <= to; reading++ {
		const nearEnd, stride = 150, 17 // the rule is at its worst near the ends, where every reading is tried
		if reading > from+nearEnd && reading < to-nearEnd && int(reading)%stride != 0 {
			continue
		}
		level := reading
		if by == ship.Ullage {
			level = tank.Gauge.Height.N - reading
		}
		// A cell without a number gives NaN, and no look-up.
		if got, want := s.volume(reading, trim, a.ListDeg), exact.At(level).Volume; math.Abs(got-want) > bound {
			t.Errorf("%s, %s %v mm at %v: the paper gives %v L; want %.0f ± %v",
				tank.Record.Name, by, reading, a, got, want, bound)
			return
		}
	}
}
