package intake

import (
	"fmt"
	"maps"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

const (
	leaveOut   = "ignore"
	readHidden = "read"
)

var leaveOutOption = field.Choose(leaveOut, "不用", "Leave out")

// settleHidden asks about each hidden sheet, and each run of hidden rows or columns, that holds numbers.
// Until that is answered, they are left out.
func (s *Source) settleHidden() {
	var kept []*cells.Sheet
	for _, sheet := range s.Book.Sheets {
		all := slices.Concat(sheet.Rows...)
		if !sheet.Hidden && !slices.ContainsFunc(all, func(c *cells.Cell) bool { return c.Hidden }) {
			kept = append(kept, sheet)
			continue
		}
		numbers := numbersOf(sheet)
		if sheet.Hidden {
			what := text.New("工作表“%s”", "The sheet “%s”").With(sheet.Name)
			if !s.keepsHidden(sheet.Name, what, append(all, sheet.Notes...), numbers) {
				continue
			}
			// One without numbers stays hidden, for a reader to pass over.
			sheet.Hidden = !slices.ContainsFunc(all, func(c *cells.Cell) bool { return numbers[c] })
		}
		kept = append(kept, sheet)
		s.settleHiddenLines(sheet, numbers)
	}
	s.Book.Sheets = kept
}

func (s *Source) settleHiddenLines(sheet *cells.Sheet, numbers map[*cells.Cell]bool) {
	rows, columns := map[int]cells.Row{}, map[int]cells.Row{}
	for c := range sheet.All() {
		if c.Hidden && sheet.HidesRow(c.Row) {
			rows[c.Row] = append(rows[c.Row], c)
		} else if c.Hidden {
			columns[c.Col] = append(columns[c.Col], c)
		}
	}
	var unwanted cells.Row
	settle := func(lines map[int]cells.Row, what text.Text, name func(int) string) {
		for _, run := range consecutive(slices.Sorted(maps.Keys(lines))) {
			var held cells.Row
			for _, line := range run {
				held = append(held, lines[line]...)
			}
			first, last := name(run[0]), name(run[len(run)-1])
			span := first
			if first != last {
				span += "–" + last
			}
			if !s.keepsHidden(sheet.Name+"!"+first+":"+last, what.With(span), held, numbers) {
				unwanted = append(unwanted, held...)
			}
		}
	}
	settle(rows, text.New("第 %s 行", "Row %s"), func(row int) string { return fmt.Sprint(row + 1) })
	settle(columns, text.New("%s 列", "Column %s"), cells.ColumnName)
	remove(unwanted)
}

// consecutive splits sorted numbers where they skip.
func consecutive(sorted []int) (runs [][]int) {
	start := 0
	for i := range sorted {
		if i+1 == len(sorted) || sorted[i+1] != sorted[i]+1 {
			runs, start = append(runs, sorted[start:i+1]), i+1
		}
	}
	return runs
}

// keepsHidden reports whether some hidden cells are to be read. Labels and spare rows are, without a question, and so
// is the lab's own working, unless the record turns out to rely on it.
func (s *Source) keepsHidden(id string, what text.Text, held cells.Row, numbers map[*cells.Cell]bool) bool {
	isLive := func(c *cells.Cell) bool { return numbers[c] && !isWhollyStruck(c) }
	first := slices.IndexFunc(held, isLive)
	if first < 0 {
		return true
	}
	var matters func(*ledger) bool
	if !slices.ContainsFunc(held, func(c *cells.Cell) bool { return isLive(c) && !derives(c) }) {
		matters = func(l *ledger) bool {
			return slices.ContainsFunc(held, func(c *cells.Cell) bool { return isLive(c) && l.readInto(c) != "" })
		}
	}
	answer := s.ask(Question{
		ID: "hidden." + id, Cell: held[first],
		Message: text.New("%s已隐藏，其中有数值：%s。是否读入？", "%s is hidden, and holds numbers: %s. Should it be read?").
			With(what, excerpt(held)),
		Options: []field.Option{leaveOutOption, field.Choose(readHidden, "读入", "Read it")},
	}, matters)
	return answer == readHidden || answer == "" && matters != nil
}
