package layout

import (
	"slices"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/review"
)

// Value returns the cell for a reading or a step's value, as the review shows it.
func (p Print) Value(n field.Number) doc.Cell {
	return printedCell((&review.Builder{Result: p.Result, Lang: p.Lang}).Cell(n))
}

// Particulars returns a table of labels, each followed by its value, two to a row.
func Particulars(pairs ...string) doc.Table {
	var cells []doc.Cell
	for pair := range slices.Chunk(pairs, 2) {
		cells = append(cells, doc.Words(pair[0]), doc.Words(pair[1]).Aligned(doc.Left))
	}
	return doc.Table{Widths: []float64{30, 57, 30, 57}, RowHeight: 6.2, Size: 9, Rows: TwoToARow(cells)}
}

// TwoToARow sets labels, each followed by its value, in four columns. An odd one leaves one blank beside it.
func TwoToARow(cells []doc.Cell) (rows []doc.Row) {
	for row := range slices.Chunk(cells, 4) {
		if len(row) < 4 {
			row = append(row, doc.Cell{}.Spanning(2, 1))
		}
		rows = append(rows, doc.Row{Cells: row})
	}
	return rows
}

// Thousandths prints millimetres as metres, or litres as cubic metres.
func Thousandths(n float64) string { return decimal.Fixed(n/1000, 3) }
