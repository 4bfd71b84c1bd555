package cells

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"tankcert/engine/text"
)

// This file reads what excelize does not tell from the parts of an .xlsx, and keeps it from taking too much memory.

// checkUnzipped refuses a file whose parts are too large.
func checkUnzipped(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var size uint64
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, MaxUnzipped+1)
		if size > MaxUnzipped {
			return text.Errorf("工作簿解压后超过了 %d MB 的上限",
				"the workbook unzips to more than the limit of %d MB", MaxUnzipped>>20)
		}
	}
	return nil
}

func (r xlsxReader) part(name string) []byte {
	content, _ := r.file.Pkg.Load(name)
	data, _ := content.([]byte)
	return data
}

// relation leads from one part to another.
type relation struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// related returns a part's relations of one type, each with the name of the part that it leads to.
func (r xlsxReader) related(from, kind string) (found []relation) {
	var all struct {
		Relationship []relation
	}
	folder, name := path.Split(from)
	_ = xml.Unmarshal(r.part(folder+"_rels/"+name+".rels"), &all) // a part need have none
	for _, one := range all.Relationship {
		one.Target = strings.ReplaceAll(one.Target, `\`, "/")
		if !path.IsAbs(one.Target) {
			one.Target = path.Join("/", folder, one.Target)
		}
		if one.Target = one.Target[1:]; path.Base(one.Type) == kind {
			found = append(found, one)
		}
	}
	return found
}

// sheetParts returns the name of each worksheet's part.
func (r xlsxReader) sheetParts() map[string]string {
	byID, parts := map[string]string{}, map[string]string{}
	for _, workbook := range r.related("", "officeDocument") {
		for _, sheet := range r.related(workbook.Target, "worksheet") {
			byID[sheet.ID] = sheet.Target
		}
	}
	for _, sheet := range r.file.WorkBook.Sheets.Sheet {
		parts[sheet.Name] = byID[sheet.ID]
	}
	return parts
}

var (
	emptyCell = regexp.MustCompile(`<(?:\w+:)?c\s(?:[^>]*\s)?r\s*=[^>]*?(?:/>|>\s*</(?:\w+:)?c>)`)
	emptyRow  = regexp.MustCompile(`<(?:\w+:)?row\s(?:[^>]*\s)?r\s*=[^>]*?(?:/>|>\s*</(?:\w+:)?row>)`)
	// unplaced matches a row or a cell that does not say where it is, and so stands after the one before.
	unplaced = regexp.MustCompile(`<(?:\w+:)?(?:c|row)(?:\s+(?:[^r\s>/][\w:]*)\s*=\s*"[^"]*")*\s*/?>`)
)

// dropEmptyCells takes the cells and rows that have only a format out of each worksheet, and refuses a book that is
// too large even so. excelize allocates every place up to each row's last cell, whether it is empty or not.
func (r xlsxReader) dropEmptyCells() error {
	places := 0
	for name := range r.file.Pkg.Range {
		name, _ := name.(string)
		content := r.part(name)
		if !bytes.Contains(content, []byte("sheetData")) {
			continue
		}
		if !unplaced.Match(content) {
			content = emptyRow.ReplaceAll(emptyCell.ReplaceAll(content, nil), nil)
			r.file.Pkg.Store(name, content)
		}
		if places += countPlaces(content); places > MaxCells {
			return errTooLarge
		}
	}
	return nil
}

// position matches a row's, a cell's or a merged range's tag, and takes its last column and row.
var position = regexp.MustCompile(
	`<(?:\w+:)?(row|c|mergeCell)\s(?:[^>]*?\s)?r(?:ef)?\s*=\s*["'](?:\w+:)?([A-Za-z]*)(\d+)`)

// countPlaces counts a worksheet's rows and places, and stops once they are too many.
func countPlaces(content []byte) int {
	if tags := bytes.Count(content, []byte("<")); tags > tagsPerCell*MaxCells {
		return tags
	}
	const mostSearches = 1e9 // excelize searches all the merged ranges for each cell
	var places, merges, lastRow, lastCol int
	for tag := range bytes.SplitAfterSeq(content, []byte(">")) {
		parts := position.FindSubmatch(tag)
		if parts == nil {
			continue
		}
		col, _ := excelize.ColumnNameToNumber(string(parts[2]))
		row, _ := strconv.Atoi(string(parts[3]))
		switch string(parts[1]) {
		case "row":
			lastCol, places, lastRow = 0, places+min(max(row-lastRow, 1), MaxCells), max(lastRow, row)
		case "c":
			places, lastCol = places+max(col-lastCol, 1), max(lastCol, col)
		default:
			places, merges = places+1, merges+1
		}
		if places > MaxCells || lastRow > MaxRows && lastCol > 0 || places*merges > mostSearches {
			return MaxCells + 1
		}
	}
	return places
}

// worksheet is what excelize does not tell of a sheet: a size of zero, and whether a formula has a result.
type worksheet struct {
	Columns []struct {
		First  int      `xml:"min,attr"`
		Last   int      `xml:"max,attr"`
		Width  *float64 `xml:"width,attr"`
		Hidden bool     `xml:"hidden,attr"`
	} `xml:"cols>col"`
	Rows []struct {
		Number int      `xml:"r,attr"`
		Height *float64 `xml:"ht,attr"`
		Hidden bool     `xml:"hidden,attr"`
		Cells  []struct {
			Name    string    `xml:"r,attr"`
			Type    string    `xml:"t,attr"`
			Formula *struct{} `xml:"f"`
			Value   *string   `xml:"v"`
		} `xml:"c"`
	} `xml:"sheetData>row"`
}

// outline returns a sheet's outline, and the cells whose formulas have the stored result "".
func (r xlsxReader) outline(part string) (o *outline, blank map[string]bool, err error) {
	var sheet worksheet
	if err := r.decoder(part).Decode(&sheet); err != nil {
		return nil, nil, damaged(err)
	}
	o, blank = newOutline(), map[string]bool{}
	for _, c := range sheet.Columns[:min(len(sheet.Columns), MaxColumns)] {
		o.columns(c.First-1, c.Last-1, *cmp.Or(c.Width, new(-1.0)), c.Hidden)
	}
	number := 0
	for _, row := range sheet.Rows {
		number = cmp.Or(row.Number, number+1)
		o.hiddenRows[number-1] = row.Hidden || row.Height != nil && *row.Height <= lowestRow
		for _, c := range row.Cells {
			if c.Formula != nil && c.Type == "str" && c.Value != nil {
				blank[c.Name] = true
			}
		}
	}
	return o, blank, nil
}

func (r xlsxReader) decoder(part string) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(r.part(part)))
	decoder.CharsetReader = r.file.CharsetReader
	return decoder
}

// textBoxes adds the text of each shape that is drawn on a sheet, at the cell of its top left corner.
func (r xlsxReader) textBoxes(sheet *Sheet, part string) {
	for _, drawing := range r.related(part, "drawing") {
		var corner struct {
			Row int `xml:"row"`
			Col int `xml:"col"`
		}
		decoder := r.decoder(drawing.Target)
		for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
			var box struct {
				Paragraphs []struct {
					Runs []string `xml:"r>t"`
				} `xml:"p"`
			}
			switch start, _ := token.(xml.StartElement); start.Name.Local {
			case "from":
				_ = decoder.DecodeElement(&corner, &start) // a fault ends the loop
			case "txBody":
				_ = decoder.DecodeElement(&box, &start)
			}
			var lines []string
			for _, p := range box.Paragraphs {
				lines = append(lines, strings.Join(p.Runs, ""))
			}
			sheet.note(corner.Row, corner.Col, strings.Join(lines, "\n"))
		}
	}
}
