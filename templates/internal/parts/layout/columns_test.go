package layout

import (
	"testing"

	"tankcert/templates/internal/page/doc"
)

// Whatever the count of rows and the room, each row is printed once and in order, and no page is nearly empty.
func TestColumnsKeepEveryRowInOrder(t *testing.T) {
	columns := LevelColumns("level", "volume")
	var rows [][]doc.Cell
	for count := 1; count <= 260; count++ {
		rows = append(rows, []doc.Cell{doc.Number(float64(count), 0), {}})
		for _, lines := range []int{1, 7, 10, 23, 40} {
			next := 1.0
			for i, page := range columns.Flow(rows).Pages(lines) {
				depth := len(page.Rows) - 1
				if depth > lines || depth < 2 && i > 0 && lines > 1 {
					t.Fatalf("%d rows in %d lines give a page %d deep", count, lines, depth)
				}
				next = countOn(page, next)
			}
			if next != float64(count+1) {
				t.Fatalf("of %d rows in %d lines, row %v is missing or out of order", count, lines, next)
			}
		}
	}
}

// countOn reads down a page's columns while their levels count up from next, and returns the first that is missing.
func countOn(page doc.Table, next float64) float64 {
	for column := 0; column < len(page.Widths); column += 2 {
		for _, row := range page.Rows[1:] {
			if column < len(row.Cells) && row.Cells[column].Number == next {
				next++
			}
		}
	}
	return next
}
