// Package tablefile reads a capacity table from a CSV file or a workbook.
//
// The table is a column of heights and a column of volumes, under headings that state their units. Anything may stand
// above the headings and in other columns.
package tablefile

import (
	"bytes"
	"math"
	"regexp"
	"strings"

	"golang.org/x/text/width"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Parse reads a table's rows, in millimetres and litres, from a file's content.
func Parse(data []byte) ([]capacity.Row, error) {
	read := readCSV
	if bytes.HasPrefix(data, []byte("PK")) {
		read = readWorkbook
	}
	sheets, err := read(data)
	if err != nil {
		return nil, err
	}
	var table []capacity.Row
	for _, lines := range sheets {
		rows, err := rowsOf(lines)
		switch {
		case err != nil:
			return nil, err
		case rows != nil && table != nil:
			return nil, errSeveral
		case rows != nil:
			table = rows
		}
	}
	if table == nil {
		return nil, text.Errorf("没有找到容量表；它应为 CSV 或 .xlsx 中的两列，表头写明单位，如 height_mm 和 volume_l，或“高度/mm”和“容量/L”",
			"no capacity table was found; it must be two columns of a CSV or .xlsx file, under headings with units, such as height_mm and volume_l")
	}
	return table, nil
}

var errSeveral = text.Errorf("文件中有不止一组高度列和容量列；请只保留一组", "the file has more than one column of heights or of volumes; keep one of each")

// line is a row of cells, and its place for a message.
type line struct {
	place text.Text
	cells []string
}

// column is where a quantity stands, and the power of ten that brings it to millimetres or litres.
type column struct {
	index, exponent int
}

var (
	heightHeading = regexp.MustCompile(`^(?:height|level|高度|液位|液高|液面高度)[ _/(]*(mm|cm|dm|m)\)?$`)
	volumeHeading = regexp.MustCompile(`^(?:volume|capacity|容量|容积|体积)[ _/(]*(l|dm3|kl|m3)\)?$`)
	exponents     = map[string]int{"cm": 1, "dm": 2, "m": 3, "kl": 3, "m3": 3}
)

func (l line) columns(heading *regexp.Regexp) []column {
	var found []column
	for i, cell := range l.cells {
		plain := strings.ToLower(strings.TrimSpace(strings.ReplaceAll(width.Fold.String(cell), "³", "3")))
		if match := heading.FindStringSubmatch(plain); match != nil {
			found = append(found, column{i, exponents[match[1]]})
		}
	}
	return found
}

// rowsOf returns the rows under a sheet's headings, or nil if it has none.
func rowsOf(lines []line) ([]capacity.Row, error) {
	for i, l := range lines {
		switch heights, volumes := l.columns(heightHeading), l.columns(volumeHeading); {
		case len(heights) == 1 && len(volumes) == 1:
			return rowsUnder(lines[i+1:], heights[0], volumes[0])
		case len(heights) > 0 && len(volumes) > 0:
			return nil, errSeveral
		}
	}
	return nil, nil
}

func rowsUnder(lines []line, height, volume column) ([]capacity.Row, error) {
	rows := []capacity.Row{}
	for _, l := range lines {
		if field.IsBlank(height.cell(l)) && field.IsBlank(volume.cell(l)) {
			continue
		}
		level, err := height.number(l)
		if err != nil {
			return nil, err
		}
		litres, err := volume.number(l)
		if err != nil {
			return nil, err
		}
		rows = append(rows, capacity.Row{Level: level, Volume: litres})
	}
	return rows, nil
}

func (c column) cell(l line) string {
	if c.index >= len(l.cells) {
		return ""
	}
	return l.cells[c.index]
}

func (c column) number(l line) (float64, error) {
	n, err := field.ParseNumber(c.cell(l))
	if err != nil {
		return 0, text.Errorf("%s第 %d 列：%s", "%s, column %d: %s", l.place, c.index+1, err)
	}
	return decimal.Round(n*math.Pow10(c.exponent), 6), nil
}
