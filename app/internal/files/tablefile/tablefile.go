// Package tablefile reads a capacity table from a CSV file or a workbook.
//
// The table is a column of heights and a column of volumes, with their units in the headings or in a row under them.
// Anything may stand above the headings and in other columns.
package tablefile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Parse reads a table's rows, in millimetres and litres, from a file's content.
func Parse(data []byte) ([]capacity.Row, error) {
	book, err := cells.Read(data)
	if err != nil {
		return nil, err
	}
	var heights, volumes []column
	for _, sheet := range book.Sheets {
		h, v := columnsOn(sheet)
		heights, volumes = append(heights, h...), append(volumes, v...)
	}
	if len(heights) == 0 {
		return nil, text.Errorf("没有找到容量表；它应为两列，表头写明单位，如 height_mm 和 volume_l，或“高度/mm”和“容量/L”",
			"no capacity table was found; "+
				"it must be two columns, under headings with units, such as height_mm and volume_l")
	}
	table, err := tableUnder(heights, volumes)
	return table.Rows, err
}

// Table is a capacity table as it stands on a sheet.
type Table struct {
	// Rows are in millimetres and litres.
	Rows []capacity.Row
	// Heading is that of the heights. It is nil if there is no table.
	Heading *cells.Cell
	// Cells are those that the rows were read from.
	Cells []*cells.Cell
}

// On reads the table on one sheet, if it has one.
func On(sheet *cells.Sheet) (Table, error) {
	heights, volumes := columnsOn(sheet)
	if len(heights) == 0 {
		return Table{}, nil
	}
	return tableUnder(heights, volumes)
}

// column is where a quantity stands, and the power of ten that brings it to millimetres or litres.
type column struct {
	heading  *cells.Cell
	firstRow int
	exponent int
}

var (
	heightHeading = regexp.MustCompile(`^(?:height|level|高度|液位|液高|液面高度)[\s_/(]*(mm|cm|dm|m)\)?$`)
	volumeHeading = regexp.MustCompile(`^(?:volume|capacity|容量|容积|体积)[\s_/(]*(l|dm3|kl|m3)\)?$`)
	exponents     = map[string]int{"cm": 1, "dm": 2, "m": 3, "kl": 3, "m3": 3}
	unitSpellings = strings.NewReplacer("³", "3", "毫米", "mm", "厘米", "cm", "分米", "dm", "立方米", "m3", "米", "m", "升", "l")
)

func columnsOn(sheet *cells.Sheet) (heights, volumes []column) {
	for _, row := range sheet.Rows {
		if h, v := columns(row, heightHeading), columns(row, volumeHeading); len(h) > 0 && len(v) > 0 {
			heights, volumes = append(heights, h...), append(volumes, v...)
		}
	}
	return heights, volumes
}

func columns(row cells.Row, heading *regexp.Regexp) []column {
	var found []column
	for _, cell := range row {
		if _, err := field.ParseNumber(cell.Text); err == nil {
			continue
		}
		next := cell.Row + cell.Height
		match := heading.FindStringSubmatch(plain(cell))
		if match == nil {
			unit := cell.Sheet.At(next, cell.Col)
			match, next = heading.FindStringSubmatch(plain(cell)+" "+plain(unit)), next+unit.Height
		}
		if match != nil {
			found = append(found, column{cell, next, exponents[match[1]]})
		}
	}
	return found
}

func plain(cell *cells.Cell) string {
	return strings.ToLower(strings.TrimSpace(unitSpellings.Replace(width.Fold.String(cell.Text))))
}

func tableUnder(heights, volumes []column) (Table, error) {
	if len(heights) > 1 || len(volumes) > 1 {
		return Table{}, text.Errorf("文件中有不止一组高度列和容量列；请只保留一组",
			"the file has more than one column of heights or of volumes; keep one of each")
	}
	height, volume := heights[0], volumes[0]
	sheet := height.heading.Sheet
	var levelCells, volumeCells []*cells.Cell
	for _, row := range sheet.Rows[sheet.RowIndex(max(height.firstRow, volume.firstRow)):] {
		levelCell, volumeCell := sheet.At(row[0].Row, height.heading.Col), sheet.At(row[0].Row, volume.heading.Col)
		if blank(levelCell) && blank(volumeCell) {
			continue
		}
		// Commas that mark thousands, unquoted, cut a number into several cells.
		if len(row) > len(sheet.Row(height.heading.Row)) && sheet.Name == "" {
			return Table{}, text.Errorf("%s：此行的列比表头多；数字中不要带逗号",
				"%s: this line has more cells than the headings; write numbers without commas",
				row[len(row)-1].Address())
		}
		levelCells, volumeCells = append(levelCells, levelCell), append(volumeCells, volumeCell)
	}
	levels, err := height.numbers(levelCells)
	if err != nil {
		return Table{}, err
	}
	litres, err := volume.numbers(volumeCells)
	if err != nil {
		return Table{}, err
	}
	table := Table{Heading: height.heading, Cells: slices.Concat(levelCells, volumeCells)}
	for i := range levels {
		table.Rows = append(table.Rows, capacity.Row{Level: levels[i], Volume: litres[i]})
	}
	return table, nil
}

func blank(cell *cells.Cell) bool { return cell.Fault.IsZero() && field.IsBlank(cell.Text) }

var inThousands = regexp.MustCompile(`^[1-9]\d{0,2}(?:[,\s\p{Zs}]\d{3})+(?:\.\d+)?$`)

// Ungroup takes the commas or spaces out of a number that is written in thousands. Other text stays as it is.
func Ungroup(written string) string {
	narrow := strings.TrimSpace(width.Fold.String(written))
	if !inThousands.MatchString(narrow) {
		return written
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(narrow, ",", " ")), "")
}

func (c column) numbers(under []*cells.Cell) ([]float64, error) {
	// In cubic metres, 54,800 may well have a decimal comma, unless the column shows that a point is used for that.
	grouped := c.exponent == 0 ||
		slices.ContainsFunc(under, func(cell *cells.Cell) bool { return strings.Contains(cell.Text, ".") })
	numbers := make([]float64, len(under))
	for i, cell := range under {
		written := cell.Text
		if grouped {
			written = Ungroup(written)
		}
		n, err := field.ParseNumber(written)
		if !cell.Fault.IsZero() {
			err = &text.Error{Message: cell.Fault}
		}
		if err != nil {
			return nil, text.Errorf("%s：%s", "%s: %s", cell.Address(), err)
		}
		const places = 6 // rounding drops the binary error of the change of unit
		numbers[i] = decimal.Round(n*math.Pow10(c.exponent), places)
	}
	return numbers, nil
}
