package form

import (
	"slices"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Op is a kind of edit.
type Op string

// The edits, with the parts of an Edit that each uses.
const (
	Set           Op = "set"            // At, Text
	Paste         Op = "paste"          // Grid, Row, Column, Cells, and Columns as the user saw them
	Insert        Op = "insert"         // At (a list), Row, and Record if the item is not to be blank
	Copy          Op = "copy"           // At (a list), Row, Count
	Remove        Op = "remove"         // At (a list), Row, Count
	Move          Op = "move"           // At (a list), Row, To
	InsertColumn  Op = "insert_column"  // Grid, Column
	RemoveColumns Op = "remove_columns" // Grid, Column, Count
	Discard       Op = "discard"        // At: a value that the form has no cell for
	ClearUnused   Op = "clear_unused"
	Replace       Op = "replace" // Record
)

// Edit is one change to a record, as made on its form.
type Edit struct {
	Op      Op          `json:"op"`
	At      field.Ref   `json:"at,omitempty"`
	Text    string      `json:"text,omitempty"`
	Grid    string      `json:"grid,omitempty"`
	Row     int         `json:"row,omitempty"`
	Column  int         `json:"column,omitempty"`
	Count   int         `json:"count,omitempty"`
	To      int         `json:"to,omitempty"`
	Cells   [][]string  `json:"cells,omitempty"`
	Columns []field.Ref `json:"columns,omitempty"`
	Record  field.Tree  `json:"record,omitempty"`
}

// Limits on a grid and on the edits made at once, far above any real record.
const (
	MaxRows    = 50_000
	maxColumns = 1000
	maxEdits   = 10_000
)

var errStale = text.Errorf("要修改的位置已不在记录中；请重试", "the place to be changed is no longer in the record; try again")

// Apply returns the record as the edits leave it, tidied. The record given is not changed.
// The options must be those of the form that the edits were made on.
func Apply(edition *engine.Edition, record field.Tree, options Options, edits ...Edit) (field.Tree, error) {
	e := editor{edition, record.Clone(), options}
	if len(edits) > maxEdits {
		return nil, text.Errorf("一次最多提交 %d 处修改", "at most %d edits can be made at once", maxEdits)
	}
	size := record.Size()
	for _, edit := range edits {
		if min(edit.Row, edit.Column, edit.Count, edit.To) < 0 {
			return nil, errStale
		}
		if err := e.apply(edit); err != nil {
			return nil, err
		}
		edition.Decl.Tidy(e.record)
		// A record that was stored with a list over its limit can still be mended and shortened.
		if err := edition.Decl.CheckSize(e.record); err != nil &&
			(e.record.Size() > size || edition.Decl.CheckSize(record) == nil) {
			return nil, err
		}
	}
	return e.record, nil
}

type editor struct {
	edition *engine.Edition
	record  field.Tree
	options Options
}

func (e *editor) grid(id string) *Grid {
	return Build(e.edition.Read(e.record).Root, e.options).Grid(id)
}

func (e *editor) apply(edit Edit) error {
	switch edit.Op {
	case Set:
		return e.set(edit.At, edit.Text)
	case Paste:
		return e.paste(edit)
	case Insert, Copy, Remove, Move:
		return e.rearrange(edit)
	case InsertColumn, RemoveColumns:
		return e.rearrangeColumns(edit)
	case Discard:
		isHere := func(p field.Problem) bool { return p.At == edit.At }
		if !slices.ContainsFunc(e.edition.Read(e.record).Problems, isHere) {
			return errStale
		}
		e.record.Set(edit.At, nil)
		return nil
	case ClearUnused:
		for _, ref := range e.edition.Read(e.record).Unused {
			e.record.Set(ref, nil)
		}
		return nil
	case Replace:
		if _, err := engine.Select([]*engine.Edition{e.edition}, edit.Record); err != nil {
			return err
		}
		e.record = edit.Record.Clone()
		return nil
	}
	return text.Errorf("未知的编辑操作“%s”", "there is no edit “%s”", edit.Op)
}

func (e *editor) set(at field.Ref, typed string) error {
	n := e.edition.Read(e.record).Root.Find(at)
	isCell := at == n.At || n.Kind == field.KindReadings && at.Parent() == n.At && at.IndexBelow(maxColumns)
	if !isCell || !isEntry(n.Decl) || n.At.Parent() == "" {
		return errStale
	}
	e.record.Set(at, n.Parse(typed))
	return nil
}

func (e *editor) rearrange(edit Edit) error {
	n := e.edition.Read(e.record).Root.Find(edit.At)
	list, end := field.Items(n.Raw), edit.Row+max(edit.Count, 1)
	isList := n.Next != nil || n.Kind == field.KindMatrix
	inRange := edit.Row <= len(list) && (edit.Op == Insert || end <= len(list))
	if n.At != edit.At || !isList || !inRange {
		return errStale
	}
	switch edit.Op {
	case Insert:
		list = slices.Insert(list, edit.Row, field.CloneValue(blankItem(n.Decl, edit.Record)))
	case Copy:
		list = slices.Insert(list, end, field.Items(field.CloneValue(list[edit.Row:end]))...)
	case Remove:
		list = slices.Delete(list, edit.Row, end)
	default:
		if edit.To >= len(list) {
			return errStale
		}
		item := list[edit.Row]
		list = slices.Insert(slices.Delete(list, edit.Row, edit.Row+1), edit.To, item)
	}
	e.record.Set(edit.At, list)
	return nil
}

func blankItem(list *field.Decl, content field.Tree) any {
	if list.Kind == field.KindMatrix {
		return []any{}
	} else if content == nil {
		return map[string]any{}
	}
	return map[string]any(content)
}

func (e *editor) rearrangeColumns(edit Edit) error {
	grid := e.grid(edit.Grid)
	if grid == nil || !grid.Positions {
		return errStale
	}
	for _, row := range grid.Rows {
		switch values := field.Items(e.record.Get(row.At)); {
		case edit.Column >= len(values):
		case edit.Op == InsertColumn:
			e.record.Set(row.At, slices.Insert(values, edit.Column, nil))
		default:
			e.record.Set(row.At, slices.Delete(values, edit.Column, min(edit.Column+max(edit.Count, 1), len(values))))
		}
	}
	return nil
}
