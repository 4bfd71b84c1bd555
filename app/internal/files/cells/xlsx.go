package cells

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"tankcert/engine/text"
)

func damaged(cause any) error {
	return text.Errorf("工作簿已损坏，或不是 Excel 格式（%v）；请用 Excel 或 WPS 打开后另存为 .xlsx",
		"the workbook is damaged, or is not in an Excel format (%v); open it in Excel or WPS and save it as .xlsx",
		cause)
}

func readXLSX(data []byte) (book *Book, err error) {
	if err := checkUnzipped(data); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts a file's indices
			book, err = nil, damaged(cause)
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: MaxUnzipped, UnzipXMLSizeLimit: MaxUnzipped,
	})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, damaged(err)
	}
	r := xlsxReader{file, &Book{from1904: properties.Date1904 != nil && *properties.Date1904}, map[int]style{}}
	if c := file.WorkBook.CalcPr; c != nil && c.FullCalcOnLoad != nil {
		r.book.uncalculated = *c.FullCalcOnLoad
	}
	if err := r.dropEmptyCells(); err != nil {
		return nil, err
	}
	parts := r.sheetParts()
	for _, name := range file.GetSheetList() {
		if err := r.sheet(name, parts[name]); err != nil {
			return nil, err
		}
	}
	if len(r.book.Sheets) == 0 {
		return nil, errNoSheets
	}
	return r.book, nil
}

type xlsxReader struct {
	file *excelize.File
	book *Book
	// styles are those met so far.
	styles map[int]style
}

func (r xlsxReader) sheet(name, part string) error {
	sheet, err := r.book.addSheet(name)
	if err != nil || part == "" { // a chart has no worksheet
		return err
	}
	visible, _ := r.file.GetSheetVisible(name)
	sheet.Hidden = !visible
	outline, blank, err := r.outline(part)
	if err != nil {
		return err
	}
	merged, err := r.file.GetMergeCells(name, true)
	if err != nil {
		return damaged(err)
	}
	for _, m := range merged {
		if ref, ok := parseReference(m.GetStartAxis() + ":" + m.GetEndAxis()); ok {
			outline.merged = append(outline.merged, ref.area)
		}
	}
	rows, err := r.file.GetRows(name)
	if err != nil {
		return damaged(err)
	}
	for row, values := range rows {
		if len(values) > MaxColumns {
			return errTooLarge
		}
		for col, raw := range values {
			address := ColumnName(col) + strconv.Itoa(row+1)
			if err := sheet.add(row, col, r.cell(name, address, raw, blank[address])); err != nil {
				return err
			}
		}
	}
	r.textBoxes(sheet, part)
	if err := r.comments(sheet); err != nil {
		return damaged(err)
	}
	return outline.finish(sheet)
}

func (r xlsxReader) comments(sheet *Sheet) error {
	comments, err := r.file.GetComments(sheet.Name)
	for _, comment := range comments {
		words := comment.Text
		for _, run := range comment.Paragraph {
			words += run.Text
		}
		ref, _ := parseReference(comment.Cell)
		sheet.note(ref.top, ref.left, strings.TrimPrefix(words, comment.Author+":"))
	}
	return err
}

// cell reads a raw value with its formula and its marks. The look-ups cannot fail on a sheet whose rows have been read.
func (r xlsxReader) cell(sheet, address, raw string, storesBlank bool) Cell {
	formula, _ := r.file.GetCellFormula(sheet, address)
	if raw == "" && formula == "" {
		if _, err := r.file.GetCellValue(sheet, address); err != nil { // a string that the file has lost
			return Cell{Text: "?", Places: -1, Fault: text.Of(damaged(err))}
		}
		return Cell{}
	}
	id, _ := r.file.GetCellStyle(sheet, address)
	kind, _ := r.file.GetCellType(sheet, address)
	style := r.style(id)
	cell := r.value(raw, kind, style.format)
	cell.strike(Run{cell.Text, style.struck})
	if formula != "" {
		cell.Formula = &Formula{Text: formula, unstored: raw == "" && !storesBlank, style: style}
	} else if rich, _ := r.file.GetCellRichText(sheet, address); len(rich) > 0 {
		runs := make([]Run, len(rich))
		for i, run := range rich {
			runs[i] = Run{run.Text, run.Font == nil && style.struck || run.Font != nil && run.Font.Strike}
		}
		cell.strike(runs...)
	}
	return cell
}

func (r xlsxReader) value(raw string, kind excelize.CellType, format string) Cell {
	switch kind {
	case excelize.CellTypeError:
		return errorCell(raw)
	case excelize.CellTypeBool:
		raw = strconv.FormatBool(raw == "1")
	case excelize.CellTypeDate:
		raw = strings.TrimSuffix(raw, "Z")
	case excelize.CellTypeNumber, excelize.CellTypeUnset:
		if n, err := strconv.ParseFloat(raw, 64); err == nil {
			return r.book.numberCell(n, format)
		}
	}
	return textCell(raw)
}

func (r xlsxReader) style(id int) style {
	s, known := r.styles[id]
	if known {
		return s
	}
	if stored, err := r.file.GetStyle(id); err == nil {
		s = style{builtInFormat(stored.NumFmt), stored.Font != nil && stored.Font.Strike}
		if stored.CustomNumFmt != nil {
			s.format = *stored.CustomNumFmt
		}
	}
	r.styles[id] = s
	return s
}
