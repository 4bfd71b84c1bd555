package workbook

import (
	"slices"
	"strconv"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/form"
)

// tableRow is a row of a list or a matrix.
type tableRow struct {
	label   *cells.Cell
	columns cells.Row
	// index is what the label says, or -1.
	index int
}

// renumbering is a list with a row that was inserted or copied.
type renumbering struct {
	list field.Ref
	row  *cells.Cell
}

// table reads a list or a matrix, whose rows say which they are.
func (r *reader) table(s section, list place) error {
	rows := r.filledRows(s, list)
	if err := r.number(rows, list); err != nil {
		return err
	}
	for _, row := range rows {
		item := list.into(strconv.Itoa(row.index))
		r.Use(row.label)
		if item.holdsPositions() {
			r.positions(item, row.label.Sheet, row.label.Row, row.columns, "")
			continue
		}
		for _, label := range row.columns {
			if c := r.column(item, label); c.suffix != "" {
				r.Put(item.at+c.suffix, label.Sheet.At(row.label.Row, label.Col), c.unit)
			}
		}
	}
	return nil
}

// column is what a column's label says.
type column struct {
	// suffix leads from a row's place to its cell. It is empty for a label that is not known.
	suffix field.Ref
	unit   string
}

// column reads a label once for all the rows under it.
func (r *reader) column(row place, label *cells.Cell) column {
	c, known := r.columns[label]
	if known {
		return c
	}
	p, unit, ok := row.find(label.Text, text.Text{})
	if ok && p.holdsPositions() {
		p = p.into("0")
	}
	if ok && !p.holdsFields() && !p.holdsRows() {
		r.Use(label)
		c = column{p.at[len(row.at):], unit}
	}
	r.columns[label] = c
	return c
}

// filledRows returns the rows that have values, and a label of the list's or none.
func (r *reader) filledRows(s section, list place) []tableRow {
	var rows []tableRow
	var columns cells.Row
	for _, row := range s.rows {
		label := s.heading.Sheet.At(row[0].Row, s.labelColumn())
		index, numbered := list.numbered(label.Text)
		filled := slices.ContainsFunc(row, func(c *cells.Cell) bool { return c != label && !field.IsBlank(c.Text) })
		switch {
		case isColumnLabels(row):
			r.Use(row[0])
			columns = row[1:]
		case numbered && !filled:
			r.Use(label)
		case columns == nil || !filled:
		case numbered && index < form.MaxRows:
			rows = append(rows, tableRow{label, columns, index})
		case label.Text == "":
			rows = append(rows, tableRow{label, columns, -1})
		}
	}
	if len(rows) == 0 {
		r.Use(columns...)
	}
	return rows
}

// number gives each row its place in the list. A row without a label, or with a copy of one, goes where it stands,
// and moves those after it along.
func (r *reader) number(rows []tableRow, list place) error {
	seen := map[int]bool{}
	inserted := slices.IndexFunc(rows, func(row tableRow) bool {
		again := row.index < 0 || seen[row.index]
		seen[row.index] = true
		return again
	})
	if inserted < 0 {
		return nil
	}
	stated := -1
	for i, row := range rows {
		if row.index >= 0 && row.index < stated {
			return intake.Errorf(rows[inserted].label, "此行没有序号或序号重复，而各行又不按顺序排列；请给每行一个不同的序号",
				"this row has no number, or that of another, and the rows are not in order; "+
					"give each row a number of its own")
		}
		if row.index >= 0 && row.index != i {
			r.renumbered = append(r.renumbered, renumbering{list.at, rows[inserted].label})
		}
		stated, rows[i].index = max(stated, row.index), i
	}
	return nil
}

// checkRenumbered refuses a list whose items moved while another table still goes by their old numbers.
func (r *reader) checkRenumbered() error {
	for _, moved := range r.renumbered {
		isFilled := func(at field.Ref) bool { return at.Within(moved.list) && holdsValue(r.Record.Get(at)) }
		if slices.ContainsFunc(r.elsewhere, isFilled) {
			return intake.Errorf(moved.row, "此行没有序号或序号重复，而其他表格按序号引用这些行；请在各表中重新编号",
				"this row has no number, or that of another, and other tables go by these numbers; "+
					"number the rows anew in each table")
		}
	}
	return nil
}
