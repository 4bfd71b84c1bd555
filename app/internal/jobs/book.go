package jobs

import (
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
)

// BookSheet is the outline of a sheet of a user's book.
type BookSheet struct {
	Name    string `json:"name"`
	Rows    int    `json:"rows"`
	Columns int    `json:"columns"`
	// Widths are those of the columns, in characters.
	Widths []int `json:"widths"`
	Hidden bool  `json:"hidden,omitempty"`
}

// BookCell is a cell as it is written. Rows and columns count from 0.
type BookCell struct {
	Row    int    `json:"row"`
	Column int    `json:"column"`
	Height int    `json:"height"`
	Width  int    `json:"width"`
	Text   string `json:"text"`
	Number bool   `json:"number,omitempty"`
	Hidden bool   `json:"hidden,omitempty"`
	// Runs divide the text where any of it is struck through.
	Runs []BookRun `json:"runs,omitempty"`
}

// BookRun is a stretch of a cell's text.
type BookRun struct {
	Text   string `json:"text"`
	Struck bool   `json:"struck,omitempty"`
}

// BookSheets outlines a book's sheets.
func BookSheets(book *cells.Book) (sheets []BookSheet) {
	const narrowest, widest, measuredRows = 5, 26, 200
	for _, sheet := range book.Sheets {
		s := BookSheet{Name: sheet.Name, Hidden: sheet.Hidden}
		// A column is as wide as its contents need, so that more of the sheet fits the window.
		widths := map[int]int{}
		for i, row := range sheet.Rows {
			for _, cell := range row {
				s.Rows, s.Columns = max(s.Rows, cell.Row+cell.Height), max(s.Columns, cell.End())
				if i < measuredRows && len(row) > 1 && cell.Width == 1 {
					widths[cell.Col] = max(widths[cell.Col], widthOf(cell.Text))
				}
			}
		}
		s.Rows, s.Columns = min(s.Rows, cells.MaxRows), min(s.Columns, cells.MaxColumns)
		for column := range s.Columns {
			s.Widths = append(s.Widths, min(max(widths[column], narrowest), widest))
		}
		sheets = append(sheets, s)
	}
	return sheets
}

// widthOf counts a Chinese character as two.
func widthOf(s string) (width int) {
	for _, r := range strings.TrimSpace(s) {
		if width++; r > '\u2e7f' {
			width++
		}
	}
	return width
}

// BookCells returns the cells that begin in some rows of a sheet, from one up to another.
func BookCells(book *cells.Book, sheet, from, to int) (found []BookCell, err error) {
	const longest = 500 // letters of a cell that are shown
	if sheet < 0 || sheet >= len(book.Sheets) || from > to {
		return nil, fault.BadRequest.Errorf("没有这些单元格", "there are no such cells")
	}
	s := book.Sheets[sheet]
	for _, cell := range slices.Concat(s.Rows[s.RowIndex(from):s.RowIndex(to)]...) {
		shown := BookCell{
			Row: cell.Row, Column: cell.Col, Height: cell.Height, Width: cell.Width, Text: cell.Text,
			Number: intake.IsNumber(cell), Hidden: cell.Hidden,
		}
		if letters := []rune(cell.Text); len(letters) > longest {
			shown.Text = string(letters[:longest]) + "…"
		}
		for _, run := range cell.Runs {
			shown.Runs = append(shown.Runs, BookRun(run))
		}
		found = append(found, shown)
	}
	return found, nil
}
