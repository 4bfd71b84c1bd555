package cells

import (
	"math"
	"strconv"

	"github.com/xuri/excelize/v2"

	"tankcert/engine/text"
)

// Bounds on the checking of a book's formulas. Those beyond them are taken as they are stored.
const (
	mostFormulas = 20_000
	mostSpanned  = MaxCells
)

var notStored = text.New("公式没有保存计算结果；请用 Excel 或 WPS 打开并保存一次",
	"the formula's result is not stored; open the file in Excel or WPS and save it")

// checkFormulas works out the formulas again, since a file may store no result, a placeholder or a stale one.
func (b *Book) checkFormulas() {
	var formulas []*Cell
	spanned := 0
	for _, sheet := range b.Sheets {
		for cell := range sheet.All() {
			if cell.Formula == nil {
				continue
			}
			formulas = append(formulas, cell)
			if len(formulas) <= mostFormulas {
				spanned += cell.Formula.parse(sheet) + cell.Col
			}
			if spanned > mostSpanned {
				cell.Formula.plain, cell.Formula.Derives, cell.Formula.inputs = false, false, nil
			}
		}
	}
	if formulas == nil {
		return
	}
	c := calculator{file: excelize.NewFile(), known: map[*Cell]bool{}}
	defer c.file.Close()
	for _, cell := range formulas {
		c.enter(cell)
	}
	for _, sheet := range b.Sheets {
		sheet.Remove(func(c *Cell) bool { return c.Text == "" })
	}
}

// calculator holds copies of the cells that formulas work on, as plain values. So each formula is worked out once,
// and only from inputs that are known.
type calculator struct {
	file *excelize.File
	// known tells, of each cell that has been met, whether its value is in the file.
	known map[*Cell]bool
}

// enter puts a cell's value into the file, and reports whether it has one.
func (c calculator) enter(cell *Cell) bool {
	if known, met := c.known[cell]; met {
		return known
	}
	c.known[cell] = false // until it is settled, which a circular formula never is
	value := cell
	if cell.Formula != nil {
		value = c.settle(cell)
	}
	var plain any = value.Text
	if value.isNumber {
		plain = value.number
	} else if value.Text == "true" || value.Text == "false" {
		plain = value.Text == "true"
	}
	_, err := c.file.NewSheet(cell.Sheet.Name)
	c.known[cell] = err == nil && value.Fault.IsZero() &&
		c.file.SetCellValue(cell.Sheet.Name, cell.Name(), plain) == nil
	return c.known[cell]
}

// settle compares what a formula gives with what is stored, and returns the value that other formulas are to see.
func (c calculator) settle(cell *Cell) *Cell {
	f := cell.Formula
	result, ok := c.calculate(cell)
	isPlaceholder := cell.Sheet.book.uncalculated &&
		(cell.Text == "" || cell.Text == "0" || cell.isNumber && cell.number == 0)
	switch {
	case ok && result.Text == "" && (f.unstored || isPlaceholder):
		cell.Text, cell.isNumber = "", false
		return cell
	case ok && !f.unstored && (agree(cell, &result) || !cell.Fault.IsZero()):
		return cell
	case f.unstored, isPlaceholder && (ok || cell.Text != ""), ok && cell.Text == "":
		cell.Text, cell.Fault, cell.isNumber = "="+f.Text, notStored, false
	}
	cell.strike(Run{cell.Text, f.style.struck})
	if !ok {
		return cell
	}
	result.strike(Run{result.Text, f.style.struck})
	f.Result = &result
	return f.Result
}

// agree reports whether a stored result is what its formula gives. Words are taken as they are stored.
func agree(stored, result *Cell) bool {
	const tolerance = 1e-9
	n, isNumber := stored.number, stored.isNumber
	if parsed, err := strconv.ParseFloat(stored.Text, 64); err == nil && !isNumber { // some writers call it text
		n, isNumber = parsed, true
	}
	switch {
	case !isNumber:
		return stored.Text != "" || result.Text == ""
	case !result.isNumber:
		return false
	}
	return math.Abs(n-result.number) <= tolerance*max(1, math.Abs(result.number))
}

func (c calculator) calculate(cell *Cell) (result Cell, ok bool) {
	defer func() {
		if recover() != nil { // excelize trusts a formula's syntax
			ok = false
		}
	}()
	if !cell.Formula.plain {
		return Cell{}, false
	}
	for _, input := range cell.Inputs() {
		if !c.enter(input) {
			return Cell{}, false
		}
	}
	sheet, name := cell.Sheet.Name, cell.Name()
	if _, err := c.file.NewSheet(sheet); err != nil || c.file.SetCellFormula(sheet, name, cell.Formula.Text) != nil {
		return Cell{}, false
	}
	raw, err := c.file.CalcCellValue(sheet, name, excelize.Options{RawCellValue: true})
	if n, notNumber := strconv.ParseFloat(raw, 64); notNumber == nil {
		result = cell.Sheet.book.numberCell(n, cell.Formula.style.format)
	} else if raw == "TRUE" || raw == "FALSE" {
		result = textCell(strconv.FormatBool(raw == "TRUE"))
	} else {
		result = textCell(raw)
	}
	return result, err == nil && result.Fault.IsZero()
}
