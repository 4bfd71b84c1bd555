package fieldbook

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// FuzzRead changes the example as one CSV file. Whatever is read must be a record that can be computed without a panic.
func FuzzRead(f *testing.F) {
	var csv bytes.Buffer
	for _, sheet := range must(cells.Read(must(os.ReadFile("testdata/example.xlsx")))).Sheets {
		for _, row := range sheet.Rows {
			line := make([]string, row[len(row)-1].End())
			for _, cell := range row {
				line[cell.Col] = cell.Text
			}
			csv.WriteString(strings.Join(line, ",") + "\n")
		}
	}
	f.Add(csv.Bytes())
	for _, name := range []string{"strapped", "single-deck"} {
		f.Add([]byte(printedForm(load(name))))
	}
	f.Fuzz(func(_ *testing.T, data []byte) {
		if book, err := cells.Read(data); err == nil {
			if draft, err := read(book); err == nil {
				draft.Edition.Compute(draft.Record)
			}
		}
	})
}

// Cells are swapped, copied and emptied at random. Reading must end in a record or an error, and never in a panic.
func TestShuffledBooks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	count := 0
	for _, name := range []string{"example-raw", "strapped", "single-deck"} {
		form := printedForm(load(name))
		for range 10 {
			var rows [][]string
			for line := range strings.Lines(form) {
				rows = append(rows, strings.Split(line, ","))
			}
			anyCell := func() *string {
				row := rows[random.IntN(len(rows))]
				return &row[random.IntN(len(row))]
			}
			for range 30 {
				*anyCell(), *anyCell() = *anyCell(), []string{"", "0", "-1", "1e300", "0-0", "99 圈板上"}[random.IntN(6)]
			}
			if draft, err := read(must(cells.Of(rows))); err == nil {
				draft.Edition.Compute(must(field.ParseJSON(must(json.Marshal(draft.Record)))))
				count++
			}
		}
	}
	if count == 0 {
		t.Error("no shuffled book was read at all")
	}
}

func BenchmarkExample(b *testing.B) {
	data := must(os.ReadFile("testdata/example.xlsx"))
	for b.Loop() {
		must(read(must(cells.Read(data))))
	}
}
