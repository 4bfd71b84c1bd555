// Package cells reads the cells of .xlsx, BIFF8 .xls, SpreadsheetML, web pages, CSV and TSV.
// It knows nothing of records. A file's kind is told from its content, never from its name.
package cells

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/text"
)

// Limits on a file, far above any real record.
const (
	MaxUnzipped = 128 << 20
	MaxSheets   = 500
	MaxRows     = 100_000
	MaxColumns  = 2000
	MaxCells    = 2_000_000
)

// tagsPerCell bounds the markup of a file, as in <c><v>1</v></c>.
const tagsPerCell = 4

// mostMergeVisits bounds the work of dropping the cells under a sheet's merged ranges, which may overlap.
const mostMergeVisits = 50 * MaxCells

var errTooLarge = text.Errorf("表格过大：最多 %d 个工作表、每表 %d 行 %d 列、共 %d 个单元格；请删去多余的行列",
	"the file is too large: the limits are %d sheets, %d rows and %d columns in a sheet, and %d cells in all; "+
		"delete the rows and columns that are not needed",
	MaxSheets, MaxRows, MaxColumns, MaxCells)

// Book is a file's sheets, in their order. A text file has one, with no name.
type Book struct {
	Sheets []*Sheet
	// from1904 is set if date serials count from 1904, and not from 1900.
	from1904 bool
	// uncalculated is set if the file says that its formulas are to be worked out when it is opened.
	uncalculated bool
	count        int
}

// Sheet holds the cells that are not empty.
type Sheet struct {
	Name   string
	Hidden bool
	// Rows are in order, and so are the cells of each. Empty rows are left out.
	Rows []Row
	// Widths are those of the columns that state one, in characters.
	Widths map[int]float64
	// Notes are the comments and text boxes, each with the place that it is tied to. No row holds them.
	Notes []*Cell

	book       *Book
	hiddenRows map[int]bool
}

// Row is the cells of one row.
type Row []*Cell

// Cell is one value. Rows and columns count from 0.
type Cell struct {
	Sheet    *Sheet
	Row, Col int
	// Height and Width are more than 1 for a merged cell.
	Height, Width int
	// Text is the whole value, whatever part of it is shown: 1.32342, 2026-06-15, 2026-06-15T08:00, 61:26:22.6 or 55%.
	Text string
	// Places are the decimals that a number's format shows, or -1 if it does not say.
	Places int
	// Fault says why the cell has no value to read.
	Fault text.Text
	// Hidden is set if the cell's row or column is hidden, filtered out or has no size.
	Hidden bool
	// Runs divide the text where any of it is struck through. Otherwise they are nil.
	Runs []Run
	// Formula is nil for a value that was typed.
	Formula *Formula

	// number is what a formula sees of the cell, if isNumber is set.
	number   float64
	isNumber bool
}

// textCell returns a value that has no number format.
func textCell(s string) Cell { return Cell{Text: s, Places: -1} }

var (
	zipSignature      = []byte("PK\x03\x04")
	compoundSignature = []byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
)

// IsWorkbook reports whether data begins as a workbook does.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, zipSignature) || bytes.HasPrefix(data, compoundSignature)
}

// Read reads a workbook, a web page's tables or a delimited text file.
func Read(data []byte) (*Book, error) {
	book, err := read(data)
	if err != nil {
		return nil, err
	}
	book.checkFormulas()
	return book, nil
}

func read(data []byte) (*Book, error) {
	switch {
	case bytes.HasPrefix(data, zipSignature):
		return readXLSX(data)
	case bytes.HasPrefix(data, compoundSignature):
		return readXLS(data)
	}
	content, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return readText(content)
}

// Of returns a book of one sheet that holds the given rows.
func Of(rows [][]string) (*Book, error) {
	book := &Book{}
	sheet, err := book.addSheet("")
	for r, texts := range rows {
		for c := 0; c < len(texts) && err == nil; c++ {
			err = sheet.add(r, c, textCell(texts[c]))
		}
	}
	return book, err
}

func (b *Book) addSheet(name string) (*Sheet, error) {
	if len(b.Sheets) == MaxSheets {
		return nil, errTooLarge
	}
	sheet := &Sheet{Name: name, book: b}
	b.Sheets = append(b.Sheets, sheet)
	return sheet, nil
}

// add puts a cell after all that the sheet has, unless it is empty.
func (s *Sheet) add(row, col int, value Cell) error {
	if isPicture(value) || strings.TrimSpace(value.Text) == "" && value.Formula == nil {
		return nil
	}
	s.book.count++
	if row >= MaxRows || col >= MaxColumns || s.book.count > MaxCells {
		return errTooLarge
	}
	cell := value
	cell.Sheet, cell.Row, cell.Col, cell.Height, cell.Width = s, row, col, 1, 1
	if len(s.Rows) == 0 || s.Rows[len(s.Rows)-1][0].Row != row {
		s.Rows = append(s.Rows, nil)
	}
	s.Rows[len(s.Rows)-1] = append(s.Rows[len(s.Rows)-1], &cell)
	return nil
}

// area is a merged range, with both of its ends.
type area struct{ top, left, bottom, right int }

// merge gives each range's first cell its size, and drops the values that a merge hides.
func (s *Sheet) merge(areas []area) error {
	visited := 0
	for _, a := range areas {
		if first := s.Row(a.top).starting(a.left); first != nil {
			first.Height, first.Width = max(a.bottom-a.top+1, 1), max(a.right-a.left+1, 1)
		}
		for i := s.RowIndex(a.top); i < len(s.Rows) && s.Rows[i][0].Row <= a.bottom; i++ {
			visited += len(s.Rows[i])
			if visited > mostMergeVisits {
				return errTooLarge
			}
			for _, cell := range s.Rows[i].From(a.left) {
				if cell.Col <= a.right && (cell.Row != a.top || cell.Col != a.left) {
					cell.Text, cell.Formula = "", nil
				}
			}
		}
	}
	s.Remove(func(c *Cell) bool { return c.Text == "" && c.Formula == nil })
	return nil
}

// Remove takes cells out of the sheet.
func (s *Sheet) Remove(unwanted func(*Cell) bool) {
	for i, row := range s.Rows {
		s.Rows[i] = slices.DeleteFunc(row, unwanted)
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(row Row) bool { return len(row) == 0 })
}

// Clone returns a copy of the book whose sheets and cells can be changed.
func (b *Book) Clone() *Book {
	book := *b
	book.Sheets = nil
	for _, original := range b.Sheets {
		sheet := *original
		copied := func(row Row) Row {
			row = slices.Clone(row)
			for i, c := range row {
				row[i] = new(*c)
				row[i].Sheet = &sheet
			}
			return row
		}
		sheet.book, sheet.Notes, sheet.Rows = &book, copied(original.Notes), nil
		for _, row := range original.Rows {
			sheet.Rows = append(sheet.Rows, copied(row))
		}
		book.Sheets = append(book.Sheets, &sheet)
	}
	return &book
}

// All yields the sheet's cells, row by row.
func (s *Sheet) All() iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) {
		for _, row := range s.Rows {
			for _, cell := range row {
				if !yield(cell) {
					return
				}
			}
		}
	}
}

// RowIndex returns where in Rows the given row is, or the next one after it.
func (s *Sheet) RowIndex(row int) int {
	i, _ := slices.BinarySearchFunc(s.Rows, row, func(r Row, row int) int { return cmp.Compare(r[0].Row, row) })
	return i
}

// Row returns the cells that start in a row.
func (s *Sheet) Row(row int) Row {
	if i := s.RowIndex(row); i < len(s.Rows) && s.Rows[i][0].Row == row {
		return s.Rows[i]
	}
	return nil
}

// tallestMerge is how many rows At looks upward for a merged cell.
const tallestMerge = 64

// At returns the cell that covers a place. If none does, it returns an empty cell, which still knows its address.
func (s *Sheet) At(row, col int) *Cell {
	end := s.RowIndex(row + 1)
	for _, cells := range slices.Backward(s.Rows[max(end-tallestMerge, 0):end]) {
		if before := cells.Before(col + 1); len(before) > 0 {
			if c := before[len(before)-1]; row < c.Row+c.Height && col < c.End() {
				return c
			}
		}
	}
	return &Cell{Sheet: s, Row: row, Col: col, Height: 1, Width: 1, Places: -1}
}

// From returns the row's cells from a column on.
func (r Row) From(col int) Row {
	i, _ := slices.BinarySearchFunc(r, col, func(c *Cell, col int) int { return cmp.Compare(c.Col, col) })
	return r[i:]
}

// Before returns the row's cells to the left of a column.
func (r Row) Before(col int) Row { return r[:len(r)-len(r.From(col))] }

func (r Row) starting(col int) *Cell {
	if rest := r.From(col); len(rest) > 0 && rest[0].Col == col {
		return rest[0]
	}
	return nil
}

// End returns the column after the cell's last.
func (c *Cell) End() int { return c.Col + c.Width }

// Right returns the cells that follow c in its row.
func (c *Cell) Right() Row { return c.Sheet.Row(c.Row).From(c.End()) }

// Name names the cell within its sheet: F19.
func (c *Cell) Name() string { return ColumnName(c.Col) + strconv.Itoa(c.Row+1) }

// Address names the cell within its book: 罐体!F19.
func (c *Cell) Address() string {
	if c.Sheet.Name == "" {
		return c.Name()
	}
	return c.Sheet.Name + "!" + c.Name()
}

// ColumnName returns a column's letters.
func ColumnName(col int) string {
	name := ""
	for col++; col > 0; col = (col - 1) / 26 {
		name = string(rune('A'+(col-1)%26)) + name
	}
	return name
}
