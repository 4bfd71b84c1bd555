// Package fitting shows how a certificate lies in a lab's form, and how a printer lies on its paper.
package fitting

import (
	"cmp"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/labform"
	"tankcert/templates/internal/page/typeset"
)

// Fitting is one certificate in a form's boxes, as the designer shows it.
type Fitting struct {
	// Fields are all that a box can hold.
	Fields []Field `json:"fields"`
	Pages  []Page  `json:"pages"`
	// Fault is what keeps the design from being used for any job, if anything.
	Fault string `json:"fault,omitempty"`
	// Misfits has an error for each box that cannot be printed.
	Misfits []error `json:"-"`
}

// Field is a particular, or something that each page has its own of.
type Field struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	Value string `json:"value"`
	Shape Shape  `json:"shape"`
	// Flows is set if the form has no box for it, so that a job that has it prints it on the continuation page.
	Flows bool `json:"flows"`
	// Constant is set if a background may state it.
	Constant bool `json:"constant"`
}

// Shape is what a field is.
type Shape string

const words, date, picture, table Shape = "text", "date", "picture", "table"

// Options lists the shapes.
func (Shape) Options() []field.Option {
	return []field.Option{
		field.Choose(words, "文字", "Text"), field.Choose(date, "日期", "Date"),
		field.Choose(picture, "图片", "Picture"), field.Choose(table, "表格", "Table"),
	}
}

// Page is one of the form's pages, filled.
type Page struct {
	Boxes []Box  `json:"boxes"`
	Foot  string `json:"foot"`
}

// Box is what a box holds: lines of text, a picture, or a table's rows.
type Box struct {
	Name    string   `json:"name"`
	Size    float64  `json:"size"`
	Lines   []string `json:"lines"`
	Picture []byte   `json:"picture,omitempty"`
	Rows    []Row    `json:"rows"`
	Fault   string   `json:"fault,omitempty"`
}

// Row is a table's.
type Row struct {
	Height float64 `json:"height"`
	Cells  []Cell  `json:"cells"`
}

// Cell is a row's.
type Cell struct {
	Width float64 `json:"width"`
	Text  string  `json:"text"`
}

// Of describes a form's pages, as the typesetter has filled them from a document.
func Of(d *doc.Document, design labform.Design, sheets []*typeset.Sheet, lang text.Lang) (f Fitting) {
	for _, p := range labform.OnPage(d, "", 1, 1) {
		if !design.Type.States(p.Key) {
			continue
		}
		// Another job may fill what this one leaves empty, but the lab's own details and pictures stay as they are.
		lacked := p.Value == "" && len(p.Picture) == 0 && (p.Pictured || labform.MayBePrinted(p.Key))
		flows := d.Particulars.Of(p.Key).Key != "" && !lacked && !design.Places(p)
		f.Fields = append(f.Fields, Field{
			Key: p.Key, Label: cmp.Or(p.Label.In(lang), p.Label.ZH), Value: p.Value, Shape: shapeOf(p),
			Flows: flows, Constant: labform.MayBePrinted(p.Key),
		})
	}
	if err := design.Check(); err != nil {
		f.Fault = text.Of(err).In(lang)
	}
	for _, sheet := range sheets {
		page := Page{Foot: sheet.Foot}
		for _, filled := range sheet.Filled {
			page.Boxes = append(page.Boxes, boxOf(filled, lang))
		}
		f.Pages, f.Misfits = append(f.Pages, page), append(f.Misfits, sheet.Misfits(design.Name)...)
	}
	return f
}

func shapeOf(p doc.Particular) Shape {
	switch {
	case p.Pictured:
		return picture
	case p.Table != nil:
		return table
	case labform.IsDate(p):
		return date
	}
	return words
}

func boxOf(f typeset.Filled, lang text.Lang) Box {
	box := Box{Name: f.Content.Label.In(lang), Size: f.Size, Lines: f.Lines(), Picture: f.Content.Picture}
	if f.Fault != nil {
		box.Fault = text.Of(f.Fault).In(lang)
	}
	if f.Table == nil {
		return box
	}
	for _, placed := range f.Table.Rows {
		row, edges := Row{Height: placed.Height}, f.Table.Edges
		placed.Each(len(edges)-1, func(column int, cell *doc.Cell) {
			row.Cells = append(row.Cells, Cell{edges[column+1+int(cell.Across)] - edges[column], cell.Text.String()})
		})
		box.Rows = append(box.Rows, row)
	}
	return box
}
