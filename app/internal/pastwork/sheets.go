package pastwork

import (
	"errors"
	"io"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"

	"tankcert/engine/text"
)

// column is a column of a sheet, with its number format if it has one.
type column struct {
	heading text.Text
	width   float64
	format  string
}

const (
	asWhole       = "#,##0_)"
	asSignedWhole = "+#,##0_);-#,##0_);0_)"
	asPercent     = "0.0##_)"
	asSignedShare = "+0.000_);-0.000_);0.000_)"
	asText        = "@"

	font                   = "Arial"
	headingFill, alarmFill = "E4E9EF", "FBE0DD"
)

// filled is a value on a coloured ground.
type filled struct {
	value any
	fill  string
}

// sheets writes a workbook of plain tables, set up for printing on A4. It keeps its errors until the end.
type sheets struct {
	file *excelize.File
	lang text.Lang
	// footer is at the foot of each page.
	footer string
	styles map[[2]string]int
	count  int
	err    error
}

func newSheets(lang text.Lang, footer string) *sheets {
	return &sheets{file: excelize.NewFile(), lang: lang, footer: footer, styles: map[[2]string]int{}}
}

func (s *sheets) keep(errs ...error) { s.err = errors.Join(s.err, errors.Join(errs...)) }

// add writes a sheet with a title, a row of headings that each page repeats, and rows.
func (s *sheets) add(name, title text.Text, columns []column, rows [][]any) {
	const headingRow = 2
	sheet := name.In(s.lang)
	if s.count++; s.count == 1 {
		s.keep(s.file.SetSheetName(s.file.GetSheetName(0), sheet))
	} else {
		_, err := s.file.NewSheet(sheet)
		s.keep(err)
	}
	titleStyle, err := s.file.NewStyle(&excelize.Style{Font: &excelize.Font{Family: font, Bold: true, Size: 13}})
	s.keep(err, s.file.SetCellStr(sheet, "A1", title.In(s.lang)), s.file.SetCellStyle(sheet, "A1", "A1", titleStyle),
		s.file.SetRowHeight(sheet, 1, 24))
	headings := make([]any, len(columns))
	for i, c := range columns {
		letter, err := excelize.ColumnNumberToName(i + 1)
		s.keep(err, s.file.SetColWidth(sheet, letter, letter, c.width))
		headings[i] = filled{c.heading, headingFill}
	}
	for r, row := range append([][]any{headings}, rows...) {
		s.putRow(sheet, headingRow+r, columns, row)
	}
	const a4 = 9
	s.keep(
		s.file.SetPanes(sheet, &excelize.Panes{
			Freeze: true, YSplit: headingRow, TopLeftCell: "A3", ActivePane: "bottomLeft",
		}),
		s.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		s.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{
			Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0),
		}),
		s.file.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
			Left: new(0.5), Right: new(0.5), Top: new(0.7), Bottom: new(0.7), Footer: new(0.35),
		}),
		s.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{
			OddFooter: "&L" + strings.ReplaceAll(s.footer, "&", "&&") + "&C&A&R&P / &N",
		}),
		s.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", RefersTo: "'" + sheet + "'!$1:$2", Scope: sheet,
		}),
	)
}

// putRow writes a row, and makes it tall enough for its text: not every spreadsheet program does that on opening.
func (s *sheets) putRow(sheet string, number int, columns []column, row []any) {
	lines := 1.0
	for i, value := range row {
		var fill string
		if f, ok := value.(filled); ok {
			value, fill = f.value, f.fill
		}
		switch v := value.(type) {
		case text.Text:
			value = v.In(s.lang)
		case []text.Text:
			value = text.Join(v, text.Plain("\n")).In(s.lang)
		}
		if words, ok := value.(string); ok {
			lines = max(lines, linesOf(words, columns[i].width))
		}
		cell, err := excelize.CoordinatesToCellName(i+1, number)
		s.keep(err, s.file.SetCellValue(sheet, cell, value),
			s.file.SetCellStyle(sheet, cell, cell, s.style(columns[i].format, fill)))
	}
	const lineHeight, padding = 14.5, 4 // points
	s.keep(s.file.SetRowHeight(sheet, number, min(lines*lineHeight+padding, excelize.MaxRowHeight)))
}

// linesOf estimates how many lines some text wraps to in a column, whose width is in digits.
func linesOf(words string, columnWidth float64) (lines float64) {
	const raggedness = 1.08 // a line is seldom full
	for paragraph := range strings.SplitSeq(words, "\n") {
		var length float64
		for _, r := range paragraph {
			if length++; width.LookupRune(r).Kind() != width.EastAsianNarrow {
				length++
			}
		}
		if length > columnWidth {
			length *= raggedness
		}
		lines += max(1, math.Ceil(length/columnWidth))
	}
	return lines
}

func (s *sheets) style(format, fill string) int {
	if id, made := s.styles[[2]string{format, fill}]; made {
		return id
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Family: font, Size: 10, Bold: fill == headingFill},
		Alignment: &excelize.Alignment{Vertical: "top", WrapText: true},
	}
	if format != "" {
		style.CustomNumFmt = &format
	}
	if fill != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}}
	}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		style.Border = append(style.Border, excelize.Border{Type: side, Color: "A9B2BC", Style: 1})
	}
	id, err := s.file.NewStyle(style)
	s.keep(err)
	s.styles[[2]string{format, fill}] = id
	return id
}

func (s *sheets) write(w io.Writer) error {
	if s.err == nil {
		s.keep(s.file.Write(w))
	}
	return errors.Join(s.err, s.file.Close())
}
