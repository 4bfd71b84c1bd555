package records

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Past is work that was issued elsewhere, as a file that a job can name as its last period's record.
type Past struct {
	Record field.Tree `json:"past_work"`
	// Tables are those that were issued, by their tanks' names. Each row is a level in millimetres and its litres.
	Tables map[string][][2]float64 `json:"tables,omitempty"`
}

func isPast(data []byte) bool { return bytes.HasPrefix(data, []byte(`{"past_work":`)) }

// ReadPast computes a [Past] from its JSON. The result is the record's own, and the tanks are as they were issued.
func ReadPast(data []byte) (*engine.Result, []capacity.Tank, error) {
	var past Past
	if err := json.Unmarshal(data, &past); err != nil {
		return nil, nil, text.Errorf("往期资料已损坏：%s", "the past work is damaged: %s", err)
	}
	edition, err := engine.Select(templates.Editions(), past.Record)
	if err != nil {
		return nil, nil, err
	}
	result := edition.Compute(past.Record)
	var tanks []capacity.Tank
	for _, name := range result.TableNames() {
		tank, err := result.Tank(name)
		if err != nil {
			return nil, nil, err
		}
		tank.Table = through(past.Tables[name], tank.Table)
		tanks = append(tanks, tank)
	}
	return result, tanks, result.Err()
}

// PastAsIssued is [ReadPast] as one result, which has the issued tables and no working.
func PastAsIssued(data []byte) (*engine.Result, error) {
	result, tanks, err := ReadPast(data)
	if err != nil {
		return nil, err
	}
	return result.Edition.AsIssued(result.Record, &engine.Issued{Verdict: engine.Conforming, Tanks: tanks}), nil
}

// through returns a table that has the issued volume at each issued row, and the computed one's shape between and
// beyond them. A table that is coarse, or that stops short of the top, then does not look like a change in the tank.
func through(issued [][2]float64, computed *capacity.Table) *capacity.Table {
	var gaps []capacity.Row
	for _, row := range issued {
		if litres, err := computed.Volume(row[0]); err == nil {
			gaps = append(gaps, capacity.Row{Level: row[0], Volume: row[1] - litres})
		}
	}
	if len(gaps) == 0 {
		return computed
	}
	slices.SortFunc(gaps, func(a, b capacity.Row) int { return cmp.Compare(a.Level, b.Level) })
	return capacity.New(computed.Lowest, computed.Highest, func(level float64) float64 {
		litres, _ := computed.Volume(level) // the two tables have the same levels
		i, _ := slices.BinarySearchFunc(gaps, level, func(r capacity.Row, level float64) int {
			return cmp.Compare(r.Level, level)
		})
		if i == 0 || i == len(gaps) {
			return litres + gaps[max(i-1, 0)].Volume
		}
		below, above := gaps[i-1], gaps[i]
		return litres + below.Volume + (above.Volume-below.Volume)*(level-below.Level)/(above.Level-below.Level)
	})
}
