package form

import (
	"slices"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// paste writes a block of text into a grid, which grows to hold it. What would not fit is an error, never dropped.
func (e *editor) paste(edit Edit) error {
	grid := e.grid(edit.Grid)
	if grid == nil {
		return errStale
	}
	columns, err := e.columnsSeen(grid, edit.Columns)
	if err != nil {
		return err
	}
	height, width := extent(edit.Cells)
	if height > 0 {
		height, width = edit.Row+height, edit.Column+width
	}
	switch {
	case height > MaxRows || width > maxColumns:
		return text.Errorf("一张表最多 %d 行、%d 列", "a grid has at most %d rows and %d columns", MaxRows, maxColumns)
	case (height-edit.Row)*width > field.MaxValues:
		return text.Errorf("一次最多粘贴 %d 个单元格", "at most %d cells can be pasted at once", field.MaxValues)
	case width > len(columns) && !grid.Positions:
		return text.Errorf("粘贴的内容比表格宽 %d 列；请少选几列，或从更靠左的单元格粘贴",
			"what is pasted is %d columns too wide for the grid; copy fewer, or paste further left", width-len(columns))
	case height > len(grid.Rows) && grid.List == "":
		return text.Errorf("粘贴的内容比表格多 %d 行；此表的行数是固定的",
			"what is pasted is %d rows too long, and this grid's rows are fixed", height-len(grid.Rows))
	}
	if grid = e.grow(grid, height); grid == nil {
		return errStale
	}
	for r, texts := range edit.Cells {
		for c, typed := range texts {
			switch r, c := edit.Row+r, edit.Column+c; {
			case r >= len(grid.Rows) || c >= max(width, len(columns)): // blanks beyond the grid
			case grid.Positions:
				e.record.Set(grid.Rows[r].At.Index(c), grid.Rows[r].decl.Parse(typed))
			default:
				e.record.Set(grid.Rows[r].At+columns[c].Key, columns[c].Decl.Parse(typed))
			}
		}
	}
	return nil
}

// columnsSeen returns the columns with the given keys, or the grid's own if there are none.
// An edit still on its way may have brought in other columns since the user looked.
func (e *editor) columnsSeen(grid *Grid, keys []field.Ref) ([]*Column, error) {
	if grid.Positions || len(keys) == 0 {
		return grid.Columns, nil
	}
	all := Build(e.edition.Read(e.record).Root, Options{}).Grid(grid.ID).Columns
	columns := make([]*Column, len(keys))
	for i, key := range keys {
		at := slices.IndexFunc(all, func(c *Column) bool { return c.Key == key })
		if at < 0 && key.IndexBelow(maxColumns) { // a further repeat, shown because the last period had it
			at = slices.IndexFunc(all, func(c *Column) bool { return c.Key == key.Parent().Index(0) })
		}
		if at < 0 {
			return nil, errStale
		}
		columns[i] = &Column{all[at].Heading, key}
	}
	return columns, nil
}

// extent returns the size of a block without its blank last rows and columns.
func extent(cells [][]string) (height, width int) {
	for r, texts := range cells {
		for c, typed := range texts {
			if !field.IsBlank(typed) {
				height, width = r+1, max(width, c+1)
			}
		}
	}
	return height, width
}

// grow adds items until the grid has enough rows. An item may bring fewer rows than others do, as course 1 brings none.
func (e *editor) grow(grid *Grid, rows int) *Grid {
	const mostEmptyRounds = 2 // guards against a list whose new items never bring a row
	for emptyRounds := 0; len(grid.Rows) < rows; {
		decl, had := e.edition.Decl.Find(grid.List), len(grid.Rows)
		list := field.Items(e.record.Get(grid.List))
		for range max(1, (rows-had)/grid.rowsPerItem) {
			list = append(list, blankItem(decl, nil))
		}
		e.record.Set(grid.List, list)
		grid = e.grid(grid.ID)
		if grid == nil || emptyRounds > mostEmptyRounds {
			return nil
		}
		if len(grid.Rows) == had {
			emptyRounds++
		}
	}
	return grid
}
