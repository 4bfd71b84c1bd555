package cells

import (
	"cmp"
	"encoding/xml"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tankcert/engine/field"
)

// xmlBook is a workbook in the XML of Excel 2003, SpreadsheetML.
type xmlBook struct {
	From1904 *struct{} `xml:"ExcelWorkbook>Date1904"`
	Styles   []struct {
		ID     string `xml:"ID,attr"`
		Parent string `xml:"Parent,attr"`
		Font   *struct {
			Struck bool `xml:"StrikeThrough,attr"`
		}
		NumberFormat *struct {
			Format string `xml:"Format,attr"`
		}
	} `xml:"Styles>Style"`
	Sheets []struct {
		Name    string    `xml:"Name,attr"`
		Visible string    `xml:"WorksheetOptions>Visible"`
		Columns []xmlLine `xml:"Table>Column"`
		Rows    []xmlLine `xml:"Table>Row"`
	} `xml:"Worksheet"`
}

// xmlLine is a row or a column. Without an index, it follows the one before.
type xmlLine struct {
	Index  int       `xml:"Index,attr"`
	Span   int       `xml:"Span,attr"`
	Hidden bool      `xml:"Hidden,attr"`
	Style  string    `xml:"StyleID,attr"`
	Width  *float64  `xml:"Width,attr"`
	Height *float64  `xml:"Height,attr"`
	Cells  []xmlCell `xml:"Cell"`
}

type xmlCell struct {
	Index   int     `xml:"Index,attr"`
	Across  int     `xml:"MergeAcross,attr"`
	Down    int     `xml:"MergeDown,attr"`
	Style   string  `xml:"StyleID,attr"`
	Formula string  `xml:"Formula,attr"`
	Data    xmlData `xml:"Data"`
	Comment xmlData `xml:"Comment>Data"`
}

// xmlData is a value, whose text may be marked up.
type xmlData struct {
	kind string
	runs []Run
}

// UnmarshalXML gathers the text, of which an element S strikes through a part.
func (d *xmlData) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	for _, a := range start.Attr {
		if a.Name.Local == "Type" {
			d.kind = a.Value
		}
	}
	for struck := []bool{false}; len(struck) > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch within := struck[len(struck)-1]; token := token.(type) {
		case xml.StartElement:
			struck = append(struck, within || token.Name.Local == "S")
		case xml.EndElement:
			struck = struck[:len(struck)-1]
		case xml.CharData:
			d.runs = append(d.runs, Run{string(token), within})
		}
	}
	return nil
}

var namedFormats = map[string]string{"Fixed": "0.00", "Standard": "0.00", "Percent": "0%", "General Number": ""}

func readSpreadsheetML(content string) (*Book, error) {
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity // lab systems leave a bare & in text
	var file xmlBook
	if err := decoder.Decode(&file); err != nil {
		return nil, damaged(err)
	} else if file.Sheets == nil {
		return nil, errNoSheets
	}
	book, styles := &Book{from1904: file.From1904 != nil}, map[string]style{}
	for _, s := range file.Styles {
		own := styles[s.Parent]
		if s.Font != nil {
			own.struck = s.Font.Struck
		}
		if s.NumberFormat != nil {
			own.format = s.NumberFormat.Format
		}
		if code, isNamed := namedFormats[own.format]; isNamed {
			own.format = code
		}
		styles[s.ID] = own
	}
	for _, s := range file.Sheets {
		sheet, err := book.addSheet(s.Name)
		if err != nil {
			return nil, err
		}
		sheet.Hidden = strings.Contains(s.Visible, "Hidden")
		if err := sheet.fillFromXML(s.Columns, s.Rows, styles); err != nil {
			return nil, err
		}
	}
	return book, nil
}

// placeAfter returns the place that an index names, or else the next one. Places never go back.
func placeAfter(next, index int) int { return min(max(next, index-1), MaxCells) }

func (s *Sheet) fillFromXML(columns, rows []xmlLine, styles map[string]style) error {
	const pointsInCharacter = 6
	o, row, col := newOutline(), 0, 0
	for _, c := range columns {
		col = placeAfter(col, c.Index)
		last := placeAfter(col, col+c.Span+1)
		o.columns(col, last, *cmp.Or(c.Width, new(-1.0))/pointsInCharacter, c.Hidden)
		col = last + 1
	}
	for _, line := range rows {
		row, col = placeAfter(row, line.Index), 0
		o.hiddenRows[row] = line.Hidden || line.Height != nil && *line.Height <= lowestRow
		for _, c := range line.Cells {
			col = placeAfter(col, c.Index)
			if err := s.add(row, col, c.value(s.book, styles[cmp.Or(c.Style, line.Style)], row, col)); err != nil {
				return err
			}
			s.note(row, col, runsCell(c.Comment.runs).Text)
			right := placeAfter(col, col+c.Across+1)
			if right > col || c.Down > 0 {
				o.merged = append(o.merged, area{row, col, placeAfter(row, row+c.Down+1), right})
			}
			col = right + 1
		}
		row = placeAfter(row, row+line.Span+1) + 1
	}
	return o.finish(s)
}

func (c xmlCell) value(book *Book, look style, row, col int) Cell {
	cell := runsCell(c.Data.runs)
	raw := strings.TrimSpace(cell.Text)
	switch n, err := strconv.ParseFloat(raw, 64); {
	case c.Data.kind == "Number" && err == nil:
		cell = book.numberCell(n, look.format)
	case c.Data.kind == "Boolean":
		cell = textCell(strconv.FormatBool(raw == "1"))
	case c.Data.kind == "Error":
		cell = errorCell(raw)
	case c.Data.kind == "DateTime":
		cell = book.momentCell(raw)
	}
	if cell.Runs == nil {
		cell.strike(Run{cell.Text, look.struck})
	}
	if c.Formula != "" {
		cell.Formula = &Formula{Text: fromR1C1(c.Formula, row, col), unstored: c.Data.kind == "", style: look}
	}
	return cell
}

// momentCell reads 2026-06-15T08:30:00.000. A moment of the calendar's first days is an elapsed time, as angles are.
func (b *Book) momentCell(raw string) Cell {
	moment, err := time.Parse("2006-01-02T15:04:05", raw)
	if err != nil {
		return textCell(raw)
	}
	epoch := time.Date(1899, time.December, 31, 0, 0, 0, 0, time.UTC)
	if days := moment.Sub(epoch).Hours() / 24; days < largestAngleDays {
		return b.numberCell(days, "h:mm")
	}
	return textCell(strings.TrimSuffix(moment.Format(field.MomentLayout), "T00:00"))
}

// relative matches a place as R1C1 writes it, or else a quotation, which is to be left alone.
var relative = regexp.MustCompile(`"[^"]*"|'[^']*'|\bR(\[-?\d+\]|\d*)C(\[-?\d+\]|\d*\b)`)

// fromR1C1 rewrites the formula of the cell at a place with the usual names of cells.
func fromR1C1(formula string, row, col int) string {
	place := func(written string, own int) int {
		n, _ := strconv.Atoi(strings.Trim(written, "[]"))
		if written == "" || written[0] == '[' {
			return own + n
		}
		return n - 1
	}
	return relative.ReplaceAllStringFunc(strings.TrimPrefix(formula, "="), func(found string) string {
		if found[0] != 'R' {
			return found
		}
		parts := relative.FindStringSubmatch(found)
		return ColumnName(place(parts[2], col)) + strconv.Itoa(place(parts[1], row)+1)
	})
}
