package pastwork

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// listColumns are the heading cells of a list of totals.
type listColumns struct {
	cells map[heading]*cells.Cell
	// litres is the size of the totals' unit, or 0 if none is stated.
	litres float64
}

// listedIn reads the lists of totals in a file, and reports whether it has any.
func listedIn(file *File, book *cells.Book) (found []*figure, isList bool) {
	for _, sheet := range book.Sheets {
		var columns *listColumns
		var titleLitres float64
		for _, row := range sheet.Rows {
			if heads := listHeadings(row); heads != nil && sheet.Hidden {
				file.note("隐藏的工作表“%s”中的清单没有使用", "The list on the hidden sheet “%s” was not used", sheet.Name)
				break
			} else if heads != nil {
				columns, isList = heads, true
				columns.litres = cmp.Or(columns.litres, titleLitres)
			} else if columns == nil {
				titleLitres = cmp.Or(unitInTitle(row), titleLitres)
			} else if f := columns.line(file, row); f != nil {
				found = append(found, f)
			}
		}
	}
	return found, isList
}

func unitInTitle(row cells.Row) (litres float64) {
	for _, cell := range row {
		if folded := intake.Fold(cell.Text); strings.Contains(folded, "单位:") {
			_, litres = splitUnit(folded)
		}
	}
	return litres
}

// listHeadings returns nil unless a row heads a column of totals, and one that says whose they are.
func listHeadings(row cells.Row) *listColumns {
	if slices.ContainsFunc(row, intake.IsNumber) {
		return nil
	}
	columns, units := map[heading]*cells.Cell{}, map[heading]float64{}
	for _, cell := range row {
		if h, litres := headingOf(cell.Text); columns[h] == nil {
			columns[h], units[h] = cell, litres
		}
	}
	if columns[totalHeading] == nil {
		columns[totalHeading], units[totalHeading] = columns[capacityHeading], units[capacityHeading]
	}
	total := columns[totalHeading]
	if total == nil || cmp.Or(columns[bookHeading], columns[tankHeading], columns[certificateHeading]) == nil {
		return nil
	} else if _, err := amountOf(total, total.Sheet.At(total.Row, total.End()).Text, 0); err == nil {
		return nil // labels with their values beside them
	}
	return &listColumns{columns, units[totalHeading]}
}

// line reads a row under the headings. It is nil if the row gives no total.
func (l *listColumns) line(file *File, row cells.Row) *figure {
	under := func(head *cells.Cell) *cells.Cell { return head.Sheet.At(row[0].Row, head.Col) }
	cell := under(l.cells[totalHeading])
	if cell == l.cells[totalHeading] || field.IsBlank(cell.Text) && cell.Fault.IsZero() {
		return nil
	} else if rest, litres := splitUnit(intake.Fold(cell.Text)); rest == "" && litres > 0 {
		l.litres = litres // a row of units
		return nil
	}
	total, err := amountOf(cell, cell.Text, l.litres)
	if err != nil {
		file.note("%s：%s", "%s: %s", cell.Address(), err)
		return nil
	}
	f := &figure{file: file, cell: cell.Address(), listed: true, total: total}
	for h, head := range l.cells {
		f.learn(h, under(head), under(head).Text)
	}
	return f
}
