package tablefile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"tankcert/engine/text"
)

// A table by the millimetre for the tallest tank has under 50 000 rows.
const (
	maxLines    = 200_000
	maxUnzipped = 128 << 20
	maxColumns  = 64
)

var errTooLong = text.Errorf("文件超过了 %d 行的上限", "the file is longer than the limit of %d rows", maxLines)

// readCSV reads UTF-8, the GBK that Chinese Excel writes, or the UTF-16 of a PowerShell redirection.
func readCSV(data []byte) ([][]line, error) {
	decoder := unicode.UTF8.NewDecoder()
	if !utf8.Valid(data) {
		decoder = simplifiedchinese.GB18030.NewDecoder()
	}
	reader := csv.NewReader(transform.NewReader(bytes.NewReader(data), unicode.BOMOverride(decoder)))
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	var lines []line
	for len(lines) < maxLines {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return [][]line{lines}, nil
		} else if err != nil {
			return nil, text.Errorf("无法按 CSV 读取：%s", "it cannot be read as CSV: %s", err)
		}
		number, _ := reader.FieldPos(0)
		lines = append(lines, line{text.New("第 %d 行", "line %d").With(number), cells})
	}
	return nil, errTooLong
}

func readWorkbook(data []byte) ([][]line, error) {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return nil, unreadable(err)
	}
	defer book.Close()
	var sheets [][]line
	for _, name := range book.GetSheetList() {
		lines, err := readSheet(book, name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, lines)
	}
	return sheets, nil
}

func readSheet(book *excelize.File, name string) ([]line, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return nil, unreadable(err)
	}
	defer rows.Close()
	var lines []line
	for number := 1; rows.Next(); number++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		switch {
		case err != nil:
			return nil, unreadable(err)
		case len(lines) == maxLines:
			return nil, errTooLong
		case len(cells) > 0:
			kept := append([]string{}, cells[:min(len(cells), maxColumns)]...)
			lines = append(lines, line{text.New("工作表“%s”第 %d 行", "sheet “%s”, row %d").With(name, number), kept})
		}
	}
	if err := rows.Error(); err != nil {
		return nil, unreadable(err)
	}
	return lines, nil
}

func unreadable(err error) error {
	return text.Errorf("无法按 .xlsx 工作簿读取：%s", "it cannot be read as an .xlsx workbook: %s", err)
}
