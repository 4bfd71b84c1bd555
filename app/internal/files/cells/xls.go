package cells

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"tankcert/engine/text"
)

// The BIFF8 records that matter for what a sheet says, as [MS-XLS] 2.3 numbers them.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordReferred   = 0x0017
	recordNote       = 0x001C
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordFont       = 0x0031
	recordContinue   = 0x003C
	recordObject     = 0x005D
	recordUncalced   = 0x005E
	recordColumns    = 0x007D
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRString    = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordDrawing    = 0x00EC
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordSupBook    = 0x01AE
	recordShapeText  = 0x01B6
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordShared     = 0x04BC
	recordBOF        = 0x0809

	biff8 = 0x0600
)

var (
	errEncrypted = text.Errorf("工作簿设有打开密码；请去掉密码后另存", "the workbook needs a password; save a copy without one")
	errOldExcel  = text.Errorf("这是 Excel 95 或更早的格式；请另存为 .xlsx",
		"this is the format of Excel 95 or earlier; save it as .xlsx")
	errNoSheets  = damaged(text.New("没有工作表", "it has no sheets"))
	errBadRecord = damaged(text.New("数据不完整", "its data are incomplete"))
)

func readXLS(data []byte) (*Book, error) {
	stream, err := workbookStream(data)
	if err != nil {
		return nil, err
	}
	return readBIFF(stream)
}

type biffReader struct {
	book    *Book
	strings []richText
	// formats are the format codes by number, and struck tells which fonts are struck through.
	formats map[int]string
	struck  []bool
	styles  []biffStyle
	// starts are the sheets by their offsets in the stream.
	starts map[int]*Sheet
	// tabs name all the sheets, charts too. isOwn tells which of the workbooks that formulas refer to is this one, and
	// referred names the sheets that they refer to, where those are its own.
	tabs     []string
	isOwn    []bool
	referred []string

	biffSheet
}

// biffStyle is an XF record.
type biffStyle struct{ font, format int }

// biffSheet is the sheet that is being read.
type biffSheet struct {
	cells   []Cell
	outline *outline
	// pending is a formula's cell whose text comes in the next String record.
	pending *Cell
	// tokens are each formula's, and shared those that several share, by the first of them, which was the latest then.
	tokens map[*Formula][]byte
	shared map[[2]int][]byte
	latest [2]int
	shape  shape
	shapes []shape
}

// readBIFF reads the workbook's globals and then each sheet.
// A chart within a sheet is a substream within its substream.
func readBIFF(stream []byte) (*Book, error) {
	r := &biffReader{book: &Book{}, formats: map[int]string{}, starts: map[int]*Sheet{}}
	var sheet *Sheet
	for offset, depth, globals := 0, 0, true; globals || depth > 0 || len(r.starts) > 0; {
		record, next := recordAt(stream, offset)
		var err error
		switch {
		case record == nil, offset == 0 && record.kind != recordBOF:
			return nil, errBadRecord
		case record.kind == recordBOF:
			depth++
			if offset == 0 && record.uint16() != biff8 {
				return nil, errOldExcel
			} else if depth == 1 {
				sheet = r.starts[offset]
				delete(r.starts, offset)
				r.biffSheet = biffSheet{
					outline: newOutline(), tokens: map[*Formula][]byte{}, shared: map[[2]int][]byte{},
				}
			}
		case record.kind == recordEOF:
			depth, globals = depth-1, false
			if depth == 0 && sheet != nil {
				err = r.finish(sheet)
			}
		case globals:
			err = r.global(record)
		case depth == 1 && sheet != nil:
			err = r.cell(record)
		}
		if err != nil {
			return nil, err
		} else if record.overrun {
			return nil, errBadRecord
		}
		offset = next
	}
	return r.book, nil
}

func (r *biffReader) global(record *record) error {
	switch record.kind {
	case recordFilePass:
		return errEncrypted
	case recordDate1904:
		r.book.from1904 = record.uint16() == 1
	case recordFormat:
		id := record.uint16()
		r.formats[id] = record.text(record.uint16())
	case recordXF:
		r.styles = append(r.styles, biffStyle{record.uint16(), record.uint16()})
	case recordFont:
		const isStruck, missingFont = 8, 4 // no font has that number
		if len(r.struck) == missingFont {
			r.struck = append(r.struck, false)
		}
		record.skip(2)
		r.struck = append(r.struck, record.uint16()&isStruck != 0)
	case recordSupBook:
		const itself = 0x0401
		record.skip(2)
		r.isOwn = append(r.isOwn, record.uint16() == itself)
	case recordReferred:
		const entrySize = 6
		for range min(record.uint16(), record.left()/entrySize) {
			name := ""
			if book, first, last := record.uint16(), record.uint16(), record.uint16(); book < len(r.isOwn) &&
				r.isOwn[book] && first == last && first < len(r.tabs) {
				name = r.tabs[first]
			}
			r.referred = append(r.referred, name)
		}
	case recordSST:
		record.skip(4)
		for count := record.uint32(); count > 0 && !record.overrun; count-- {
			r.strings = append(r.strings, record.richText(record.uint16()))
			if len(r.strings) > MaxCells {
				return errTooLarge
			}
		}
	case recordBoundSheet:
		const worksheet = 0
		offset, hidden, kind := int(record.uint32()), record.uint8()&3 != 0, record.uint8()
		r.tabs = append(r.tabs, record.text(record.uint8()))
		if kind == worksheet {
			sheet, err := r.book.addSheet(r.tabs[len(r.tabs)-1])
			if err != nil {
				return err
			}
			sheet.Hidden, r.starts[offset] = hidden, sheet
		}
	}
	return nil
}

func (r *biffReader) cell(record *record) error {
	switch record.kind {
	case recordMergeCells:
		for count := record.uint16(); count > 0 && !record.overrun; count-- {
			r.outline.merged = append(r.outline.merged, area{
				top: record.uint16(), bottom: record.uint16(), left: record.uint16(), right: record.uint16(),
			})
		}
	case recordRow:
		const isHidden, hasOwnHeight, twipsInPoint = 0x20, 0x40, 20
		row, _, height, _ := record.uint16(), record.uint32(), record.uint16(), record.uint32()
		flags := record.uint8()
		r.outline.hiddenRows[row] = flags&isHidden != 0 || flags&hasOwnHeight != 0 && height <= lowestRow*twipsInPoint
	case recordColumns:
		const partsInCharacter = 256
		first, last, width, _ := record.uint16(), record.uint16(), record.uint16(), record.uint16()
		r.outline.columns(first, last, float64(width)/partsInCharacter, record.uint8()&1 != 0)
	case recordDrawing, recordObject, recordShapeText, recordNote:
		r.drawing(record)
	case recordUncalced:
		r.book.uncalculated = true
	case recordShared:
		record.skip(8)
		r.shared[r.latest] = record.bytes(record.uint16())
	case recordString:
		if cell := r.pending; cell != nil {
			cell.Text, r.pending = record.text(record.uint16()), nil
			r.put(cell.Row, cell.Col, *cell, cell.Formula.style)
		}
	case recordMulRK:
		const pairSize = 6 // a style and a number
		row, col := record.uint16(), record.uint16()
		for i := range record.left() / pairSize {
			style := r.style(record.uint16())
			r.put(row, col+i, r.book.numberCell(decodeRK(record.uint32()), style.format), style)
		}
	case recordNumber, recordRK, recordLabelSST, recordLabel, recordRString, recordBoolErr, recordFormula:
		if r.pending != nil {
			return errBadRecord
		}
		row, col, style := record.uint16(), record.uint16(), r.style(record.uint16())
		r.put(row, col, r.value(record, row, col, style), style)
	}
	if len(r.cells) > MaxCells {
		return errTooLarge
	}
	return nil
}

func (r *biffReader) value(record *record, row, col int, style style) Cell {
	switch record.kind {
	case recordNumber:
		return r.book.numberCell(math.Float64frombits(record.uint64()), style.format)
	case recordRK:
		return r.book.numberCell(decodeRK(record.uint32()), style.format)
	case recordLabelSST:
		if i := record.uint32(); uint64(i) < uint64(len(r.strings)) {
			return runsCell(r.runs(r.strings[i], style))
		}
		record.overrun = true
		return Cell{}
	case recordBoolErr:
		value := record.uint8()
		return boolOrError(value, record.uint8() == 1)
	case recordFormula:
		return r.formula(record, row, col, style)
	}
	return textCell(record.text(record.uint16()))
}

// runs divides a string where its font changes.
func (r *biffReader) runs(s richText, style style) (runs []Run) {
	start, struck := 0, style.struck
	for _, change := range append(slices.Clip(s.changes), fontChange{at: len(s.units)}) {
		end := min(max(change.at, start), len(s.units))
		runs = append(runs, Run{string(utf16.Decode(s.units[start:end])), struck})
		start, struck = end, change.font < len(r.struck) && r.struck[change.font]
	}
	return runs
}

// formula reads a formula with its stored result, the FormulaValue of [MS-XLS] 2.5.133.
func (r *biffReader) formula(record *record, row, col int, style style) Cell {
	const isText, isBool, isError = 0, 1, 2
	bits, formula, cell := record.uint64(), &Formula{style: style}, textCell("")
	record.skip(6)
	r.tokens[formula], r.latest = record.bytes(record.uint16()), [2]int{row, col}
	switch kind := bits & 0xFF; {
	case bits>>48 != 0xFFFF:
		cell = r.book.numberCell(math.Float64frombits(bits), style.format)
	case kind == isText:
		r.pending = &Cell{Row: row, Col: col, Places: -1, Formula: formula}
		return Cell{}
	case kind == isBool, kind == isError:
		cell = boolOrError(int(bits>>16&0xFF), kind == isError)
	}
	cell.Formula = formula
	return cell
}

var errorCodes = map[int]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!",
}

func boolOrError(value int, isError bool) Cell {
	if isError {
		return errorCell(cmp.Or(errorCodes[value], "#N/A"))
	}
	return textCell(strconv.FormatBool(value != 0))
}

// decodeRK reads an RkNumber, [MS-XLS] 2.5.217: a signed integer or the top of a float,
// either of which may be in hundredths.
func decodeRK(rk uint32) float64 {
	const inHundredths, isInteger = 1, 2
	n := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&isInteger != 0 {
		n = float64(int32(rk) >> 2)
	}
	if rk&inHundredths != 0 {
		n /= 100
	}
	return n
}

func (r *biffReader) style(id int) style {
	if id >= len(r.styles) {
		return style{}
	}
	s := r.styles[id]
	return style{cmp.Or(r.formats[s.format], builtInFormat(s.format)), s.font < len(r.struck) && r.struck[s.font]}
}

func (r *biffReader) put(row, col int, cell Cell, style style) {
	cell.Row, cell.Col = row, col
	if cell.Runs == nil {
		cell.strike(Run{cell.Text, style.struck})
	}
	if cell.Text != "" || cell.Formula != nil {
		r.cells = append(r.cells, cell)
	}
}

// finish gives a sheet its cells, which a file need not hold in order.
func (r *biffReader) finish(sheet *Sheet) error {
	cells := r.cells
	slices.SortStableFunc(cells, func(a, b Cell) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) })
	for i, cell := range cells {
		if rewritten := i+1 < len(cells) && cells[i+1].Row == cell.Row && cells[i+1].Col == cell.Col; rewritten {
			continue
		}
		if f := cell.Formula; f != nil {
			f.Text = r.spell(r.tokens[f], cell.Row, cell.Col)
			// A program that works out nothing stores "", which only some formulas can give.
			f.unstored = cell.Text == "" && f.Text != "" && !strings.Contains(f.Text, `""`)
		}
		if err := sheet.add(cell.Row, cell.Col, cell); err != nil {
			return err
		}
	}
	if r.pending != nil {
		return errBadRecord
	}
	for _, s := range r.shapes {
		sheet.note(s.row, s.col, s.words)
	}
	return r.outline.finish(sheet)
}
