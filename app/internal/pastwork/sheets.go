package pastwork

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"tankcert/engine/text"
)

// column is a column of a sheet, with its number format if it has one.
type column struct {
	heading text.Text
	width   float64
	format  string
}

const (
	asLitres       = "#,##0"
	asSignedLitres = "+#,##0;-#,##0;0"
	asPercent      = "0.0##"
	asSignedShare  = "+0.000;-0.000;0.000"
	asText         = "@"

	headingFill, alarmFill = "E4E9EF", "FBE0DD"
)

// alarming marks a value that is to stand out.
type alarming struct{ value any }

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
	titleStyle, err := s.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Size: 13}})
	s.keep(err, s.file.SetCellStr(sheet, "A1", title.In(s.lang)), s.file.SetCellStyle(sheet, "A1", "A1", titleStyle),
		s.file.SetRowHeight(sheet, 1, 24))
	for i, c := range columns {
		letter, err := excelize.ColumnNumberToName(i + 1)
		s.keep(err, s.file.SetColWidth(sheet, letter, letter, c.width))
		s.put(sheet, letter+strconv.Itoa(headingRow), c.heading, asText, headingFill)
		for r, row := range rows {
			s.put(sheet, letter+strconv.Itoa(headingRow+1+r), row[i], c.format, "")
		}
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

func (s *sheets) put(sheet, cell string, value any, format, fill string) {
	switch v := value.(type) {
	case alarming:
		s.put(sheet, cell, v.value, format, alarmFill)
		return
	case text.Text:
		value = v.In(s.lang)
	case []text.Text:
		value = text.Join(v, text.Plain("\n")).In(s.lang)
	}
	s.keep(s.file.SetCellValue(sheet, cell, value), s.file.SetCellStyle(sheet, cell, cell, s.style(format, fill)))
}

func (s *sheets) style(format, fill string) int {
	if id, made := s.styles[[2]string{format, fill}]; made {
		return id
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Size: 10, Bold: fill == headingFill},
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
