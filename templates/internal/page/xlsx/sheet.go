package xlsx

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/raster"
	"tankcert/templates/internal/page/typeset"
)

const (
	pixelsPerMM = 96 / typeset.MMPerInch
	// pixelsPerCharacter is the unit of a column's width, which is a digit of the workbook's default font.
	pixelsPerCharacter = 8.1
	// referenceShare is how much of the running head the reference takes. The page number has the rest.
	referenceShare = 0.7
)

// sheet is a worksheet being written from top to bottom.
type sheet struct {
	*workbook
	name string
	// edges are the x of the columns' sides, as on the page.
	edges []float64
	rows  []row
}

type row struct {
	height float64
	cells  []any
}

// area is a block of cells: columns from left up to right, and rows from top up to bottom.
type area struct{ left, top, right, bottom int }

func (b *workbook) writeSheet(ctx context.Context, pages []*typeset.Page) {
	s := &sheet{workbook: b, name: b.addSheet(pages[0].Section.Name), edges: columnEdges(pages)}
	b.setUpPrinting(s.name, pages[0])
	var merges []area
	for i, page := range pages {
		s.keepError(ctx.Err())
		if s.err != nil {
			return
		}
		if i > 0 {
			s.keepError(s.InsertPageBreak(s.name, cellName(0, len(s.rows))))
		}
		merges = append(merges, s.writePage(page)...)
	}
	s.stream(merges)
}

// stream writes the rows out. Pictures and page breaks must be in place before,
// as the stream writer replaces the sheet.
func (s *sheet) stream(merges []area) {
	out, err := s.NewStreamWriter(s.name)
	s.keepError(err)
	if err != nil {
		return
	}
	for i, right := range s.edges[1:] {
		s.keepError(out.SetColWidth(i+1, i+1, (right-s.edges[i])*pixelsPerMM/pixelsPerCharacter))
	}
	for i, r := range s.rows {
		s.keepError(out.SetRow(cellName(0, i), r.cells, excelize.RowOpts{Height: r.height / typeset.MMPerPoint}))
	}
	for _, a := range merges {
		if a.right-a.left > 1 || a.bottom-a.top > 1 {
			s.keepError(out.MergeCell(cellName(a.left, a.top), cellName(a.right-1, a.bottom-1)))
		}
	}
	s.keepError(out.Flush())
}

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // a page has far fewer columns than a worksheet
	return name
}

// addRows makes room of a height, and returns it. A worksheet's row has a greatest height, so it may take several.
func (s *sheet) addRows(height float64) area {
	const tallest = 140 // mm, just under Excel's limit of 409 points
	n := int(math.Ceil(height / tallest))
	for range n {
		s.rows = append(s.rows, row{height / float64(n), make([]any, len(s.edges)-1)})
	}
	return area{0, len(s.rows) - n, len(s.edges) - 1, len(s.rows)}
}

// put writes a value into an area. Each of its cells gets the style, or a merged area's borders would have gaps.
func (s *sheet) put(a area, value any, st style) area {
	id := s.styleID(st)
	for _, r := range s.rows[a.top:a.bottom] {
		for column := a.left; column < a.right; column++ {
			r.cells[column] = excelize.Cell{StyleID: id, Value: value}
			value = nil
		}
	}
	return a
}

func (s *sheet) text(t doc.Text, st style) any {
	t = s.book.Resolve(t)
	if slices.ContainsFunc(t, func(span doc.Span) bool { return span.Italic || span.Subscript }) {
		return richText(t, st)
	}
	if plain := t.String(); plain != "" {
		return plain
	}
	return nil
}

func (s *sheet) writePage(page *typeset.Page) []area {
	head := s.addRows(6)
	split := min(max(nearest(s.edges, doc.MarginSide+page.TextWidth()*referenceShare), 1), head.right-1)
	reference := strings.TrimSpace(s.book.Reference + "    " + s.book.Watermark)
	labelStyle := style{size: 9, align: doc.Right, bottom: true}
	merges := []area{
		s.put(area{0, head.top, split, head.bottom}, reference, style{size: 9, bottom: true}),
		s.put(area{split, head.top, head.right, head.bottom}, page.Label, labelStyle),
	}
	const leastGap = 0.5 // mm; a smaller one gets no row of its own
	y := typeset.MarginTop - 4
	for _, f := range page.Fragments {
		if gap := f.Y - y; gap > leastGap {
			s.addRows(gap)
		}
		y = f.Y + f.Height
		switch block := f.Block.(type) {
		case doc.Paragraph:
			merges = append(merges, s.writeParagraph(block, f.Height)...)
		case doc.Table:
			merges = append(merges, s.writeTable(block, f)...)
		case doc.Picture:
			s.writePicture(block, s.addRows(f.Height))
		case doc.Drawing:
			s.writeDrawing(block, s.addRows(f.Height))
		}
	}
	return merges
}

func (s *sheet) writeParagraph(p doc.Paragraph, height float64) []area {
	if height == 0 {
		return nil
	}
	st := style{size: cmp.Or(p.Size, doc.BodySize), bold: p.Bold, align: p.Align}
	if p.Label != "" {
		p.Text = doc.Join(doc.Plain(p.Label+"  "), p.Text)
	} else if p.Align == "" || p.Align == doc.Left {
		st.indent = int(p.Indent / 4)
	}
	return []area{s.put(s.addRows(height), s.text(p.Text, st), st)}
}

func (s *sheet) writeTable(t doc.Table, f typeset.Fragment) (merges []area) {
	tops := make([]int, len(f.Rows)+1)
	for i, r := range f.Rows {
		a := s.addRows(r.Height)
		tops[i], tops[i+1] = a.top, a.bottom
	}
	ruled := t.Rules != doc.NoRules
	for i, r := range f.Rows {
		r.Each(len(t.Widths), func(column int, cell *doc.Cell) {
			below := i + 1 + int(cell.Down)
			left, right := f.Edges[column], f.Edges[column+1+int(cell.Across)]
			a := area{nearest(s.edges, left), tops[i], nearest(s.edges, right), tops[below]}
			st := style{
				size: typeset.TableSize(t), align: cell.Alignment(), bold: cell.Bold, shaded: cell.Shaded,
				left: ruled, right: ruled, top: f.RuleAbove(t, i), bottom: f.RuleAbove(t, below) || cell.Underlined,
				isNumber: cell.IsNumber, places: cell.Places, mark: cell.Mark,
			}
			var value any = cell.Number
			if !cell.IsNumber {
				value = s.text(cell.Text, st)
			}
			s.put(a, value, st)
			if a.right-a.left > 1 || a.bottom-a.top > 1 {
				merges = append(merges, a)
			}
			if cell.Picture != nil {
				s.writePicture(*cell.Picture, a)
			} else if cell.Drawing != nil {
				s.writeDrawing(*cell.Drawing, a)
			}
		})
	}
	return merges
}

func (s *sheet) writeDrawing(d doc.Drawing, a area) {
	data, err := raster.PNG(s.book, d)
	s.keepError(err)
	s.writePicture(doc.Picture{Data: data, Width: d.Width, Height: d.Height}, a)
}

// writePicture centres a picture in an area.
func (s *sheet) writePicture(p doc.Picture, a area) {
	roomWidth, roomHeight := s.edges[a.right]-s.edges[a.left], 0.0
	for _, r := range s.rows[a.top:a.bottom] {
		roomHeight += r.height
	}
	width, height, err := typeset.FitPicture(p.Data, min(p.Width, roomWidth), min(p.Height, roomHeight))
	s.keepError(err)
	if err != nil {
		return
	}
	config, format, _ := image.DecodeConfig(bytes.NewReader(p.Data)) // FitPicture has read it
	x := s.edges[a.left] + (roomWidth-width)/2
	column, _ := slices.BinarySearch(s.edges, x+1e-6)
	scale := width * pixelsPerMM / float64(config.Width)
	s.keepError(s.AddPictureFromBytes(s.name, cellName(column-1, a.top), &excelize.Picture{
		Extension: "." + format, File: p.Data,
		Format: &excelize.GraphicOptions{
			ScaleX: scale, ScaleY: scale, Positioning: "oneCell",
			OffsetX: int((x - s.edges[column-1]) * pixelsPerMM), OffsetY: int((roomHeight - height) / 2 * pixelsPerMM),
		},
	}))
}
