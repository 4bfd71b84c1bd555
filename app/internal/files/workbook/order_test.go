package workbook

import (
	"bytes"
	"encoding/csv"
	"slices"
	"testing"

	"tankcert/engine/text"
)

func TestColumnsMovedOrAdded(t *testing.T) {
	record := example("example-raw")
	ours := written(must(Filled(editionFor(record), record, text.Chinese)).WriteCSV)
	reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(ours, []byte("\ufeff"))))
	reader.FieldsPerRecord = -1
	rows := must(reader.ReadAll())
	inTable := false
	for name, change := range map[string]func(row []string) []string{
		"remarks after labels":  func(row []string) []string { return slices.Insert(row, 1, "已核") },
		"remarks among values":  func(row []string) []string { return slices.Insert(row, 2, "已核") },
		"the first two swapped": func(row []string) []string { return append([]string{row[1], row[0]}, row[2:]...) },
		"tables reversed": func(row []string) []string {
			if inTable = row[0] == "序号" || inTable && row[0] != ""; inTable {
				slices.Reverse(row)
			}
			return row
		},
	} {
		t.Run(name, func(t *testing.T) {
			var changed [][]string
			for _, row := range rows {
				changed = append(changed, change(slices.Clone(row)))
			}
			var out bytes.Buffer
			if err := csv.NewWriter(&out).WriteAll(changed); err != nil {
				t.Fatal(err)
			}
			wantRecord(t, must(read(out.Bytes())), record)
		})
	}
}
