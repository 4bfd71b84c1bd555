// Package form lays a record out as its record sheets: labelled entries and grids. It works from the field
// declarations alone, and the editor, the workbook and the printed record all show the same Form.
package form

import (
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Form is a record's sheets, with only the fields that its choices call for.
type Form struct {
	Sheets []*Sheet `json:"sheets"`
}

// Sheet is one page of the record.
type Sheet struct {
	// Key is the same in every language.
	Key    string   `json:"key"`
	Title  string   `json:"title"`
	Blocks []*Block `json:"blocks"`
}

// Block is a heading with entries or a grid under it, or with neither if it only heads a list or one of its items.
type Block struct {
	Title string    `json:"title"`
	Hint  string    `json:"hint,omitempty"`
	At    field.Ref `json:"at"`
	// Depth counts the items of nested lists that the block lies in.
	Depth   int      `json:"depth"`
	Entries []*Entry `json:"entries,omitempty"`
	Grid    *Grid    `json:"grid,omitempty"`
	// Item is set if the block heads a list's item that is too large for a row.
	Item *Item `json:"item,omitempty"`
	// Next is set if the block offers to add such an item.
	Next *Item `json:"next,omitempty"`
}

// Item is a place in a list.
type Item struct {
	List  field.Ref `json:"list"`
	Index int       `json:"index"`
}

// Heading describes an entry or a column.
type Heading struct {
	Title string     `json:"title"`
	Unit  string     `json:"unit,omitempty"`
	Hint  string     `json:"hint,omitempty"`
	Kind  field.Kind `json:"kind"`
	// Options are a choice's labels, and Default is the text of the value that a blank stands for.
	Options []string `json:"options,omitempty"`
	Default string   `json:"default,omitempty"`
	// File is the key of a field that names a file, by which one is attached to a row that does not exist yet.
	File string      `json:"file,omitempty"`
	Decl *field.Decl `json:"-"`
}

// Entry is a labelled value, with a cell for each repeat reading.
type Entry struct {
	Heading
	At    field.Ref `json:"at"`
	Cells []Cell    `json:"cells"`
}

// Cell is one value.
type Cell struct {
	At   field.Ref `json:"at"`
	Text string    `json:"text"`
	// Last is the last period's reading, for an empty cell. It is only shown.
	Last string `json:"last,omitempty"`
	// Off marks a cell that does not apply in its row.
	Off bool `json:"off,omitempty"`
	// Overridden marks a result that is an override or rests on one.
	Overridden bool `json:"overridden,omitempty"`
}

// Grid is a table of cells: a list with an item in each row, or rows of readings with a position in each column.
type Grid struct {
	ID      string    `json:"id"`
	Columns []*Column `json:"columns"`
	Rows    []*Row    `json:"rows"`
	// List is what gets a new item when the grid needs more rows. It is empty if the rows are fixed.
	List field.Ref `json:"list,omitempty"`
	// Positions is true for a grid of readings, which can have any number of columns.
	Positions bool `json:"positions,omitempty"`
	// Results head the computed values that stand to the right of the rows.
	Results []Heading `json:"results,omitempty"`

	rowsPerItem int
}

// Column is a grid's column.
type Column struct {
	Heading
	// Key leads from a row's place to its cell in this column.
	Key field.Ref `json:"key"`
}

// Row is a grid's row.
type Row struct {
	Title string    `json:"title"`
	At    field.Ref `json:"at"`
	// Item is what the row belongs to, if that can be moved or removed.
	Item  *Item  `json:"item,omitempty"`
	Cells []Cell `json:"cells"`
	// Results line up with the grid's. Each points to its step, or is blank.
	Results []Cell `json:"results,omitempty"`

	decl *field.Decl
}

// Options say how a form is built.
type Options struct {
	Lang text.Lang
	// Compact leaves out the columns that no row has a use for as yet.
	Compact bool
	// Stated adds the sheets that a printed record does without: the last period's, and if there are any, those of the
	// figures kept from a field book, the readings carried over, what the book has unread or struck through, and the
	// doubts confirmed.
	Stated bool
	// Undeclared leaves out all after the figures, whose rows must be neither typed nor removed.
	Undeclared bool
	// Last has [Of] show the last period's readings behind the empty cells.
	Last bool
}

// Of returns the form of a computed record, with the results that stand beside its rows.
func Of(result *engine.Result, options Options) *Form {
	f := build(result.Fields, options, result.Job.Verification)
	if options.Last {
		f.addLast(result, options)
	}
	f.annotate(result, options.Lang)
	return f
}

// Grid returns the grid with an ID, or nil.
func (f *Form) Grid(id string) *Grid {
	for _, sheet := range f.Sheets {
		for _, block := range sheet.Blocks {
			if block.Grid != nil && block.Grid.ID == id {
				return block.Grid
			}
		}
	}
	return nil
}
