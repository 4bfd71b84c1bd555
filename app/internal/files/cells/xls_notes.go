package cells

import (
	"bytes"
	"slices"
	"strings"
)

// shape is a comment or a text box of an .xls. Its place, number and text each come in a record of their own.
type shape struct {
	row, col, id int
	words        string
}

// anchorHeader begins the OfficeArtClientAnchorSheet of [MS-XLS], which ties a shape to its cells.
var anchorHeader = []byte("\x00\x00\x10\xF0\x12\x00\x00\x00")

// drawing reads a record about a sheet's shapes. A fault in one loses no cell, and so does not refuse the file.
func (r *biffReader) drawing(whole *record) {
	record := &record{kind: whole.kind, parts: slices.Clone(whole.parts)}
	switch record.kind {
	case recordDrawing:
		if _, anchor, found := bytes.Cut(record.parts[0], anchorHeader); found && len(anchor) >= 8 {
			r.shape.col, r.shape.row = int(order.Uint16(anchor[2:])), int(order.Uint16(anchor[6:]))
		}
	case recordObject:
		record.skip(6)
		r.shape.id = record.uint16()
	case recordShapeText:
		record.skip(10)
		if length := record.uint16(); length > 0 && len(record.parts) > 1 {
			record.parts = record.parts[1:]
			r.shape.words = record.text(length)
			r.shapes = append(r.shapes, r.shape)
		}
	case recordNote:
		row, col, _, id := record.uint16(), record.uint16(), record.uint16(), record.uint16()
		author := record.text(record.uint16())
		if i := slices.IndexFunc(r.shapes, func(s shape) bool { return s.id == id }); i >= 0 {
			r.shapes[i] = shape{row, col, id, strings.TrimPrefix(r.shapes[i].words, author+":")}
		}
	}
}
