// Package intake gathers a record from cells. It keeps where each value came from, what was left unread, and the
// questions that only the user can answer. The readers of the different layouts all write to a [Draft].
package intake

import (
	"cmp"
	"fmt"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Draft is a record as read so far.
type Draft struct {
	Edition *engine.Edition
	Record  field.Tree
	// Questions are all that were asked, answered or not.
	Questions []*Question

	book    *cells.Book
	answers []Answer
	asked   map[string]*Question
	// disputes hold the ID of the question about each field that cells disagree on.
	disputes map[field.Ref]string
	// origins hold the cell of each value, and the empty cell of each that is left out.
	origins map[field.Ref]*cells.Cell
	taken   []Taken
	used    map[*cells.Cell]bool
	aside   map[place]bool
	taught  taught
	// hasLessons is set once a template has read or set aside anything.
	hasLessons bool
}

// Taken is a value that was read from a cell.
type Taken struct {
	At   field.Ref
	Cell *cells.Cell
}

// New starts a record from a book.
func New(book *cells.Book, edition *engine.Edition, answers []Answer) *Draft {
	return &Draft{
		Edition: edition, Record: edition.Blank(), book: book, answers: answers,
		asked: map[string]*Question{}, disputes: map[field.Ref]string{},
		origins: map[field.Ref]*cells.Cell{}, used: map[*cells.Cell]bool{}, aside: map[place]bool{},
	}
}

// NewFromForm starts a record from a book that is laid out as a paper form, under the edition that declares that form.
// If several do, the user is asked which, at the cell given.
func NewFromForm(
	book *cells.Book, form string, at *cells.Cell, editions []*engine.Edition, answers []Answer,
) (*Draft, error) {
	editions = slices.DeleteFunc(slices.Clone(editions), func(e *engine.Edition) bool {
		return !slices.Contains(e.Forms, form)
	})
	if len(editions) == 0 {
		return nil, text.Errorf("没有哪个规程使用“%s”这种记录表", "no regulation uses the form “%s”", form)
	}
	d := New(book, editions[0], answers)
	if len(editions) == 1 {
		return d, nil
	}
	options := make([]field.Option, len(editions))
	for i, e := range editions {
		options[i] = field.Option{Value: e.Code, Label: text.Plain(e.Code)}
	}
	chosen := d.Ask("regulation", at, text.New("此记录依据哪个规程？", "Which regulation was followed?"), options...)
	for _, e := range editions {
		if e.Code == chosen {
			d.Edition, d.Record = e, e.Blank()
		}
	}
	return d, nil
}

// Use marks cells as understood, as labels are.
func (d *Draft) Use(understood ...*cells.Cell) {
	for _, cell := range understood {
		d.used[cell] = true
	}
}

// Used reports whether a cell has been understood.
func (d *Draft) Used(cell *cells.Cell) bool { return d.used[cell] }

// Put reads a cell into a field. The unit is the one that the cell's label states, if any.
func (d *Draft) Put(at field.Ref, cell *cells.Cell, unit string) {
	if cell != nil {
		d.Set(at, d.Value(d.Edition.Decl.Find(at), cell, unit), cell)
	}
}

// Set gives a field a value that follows from a cell. Where two cells disagree, the user is asked which holds.
func (d *Draft) Set(at field.Ref, value any, from *cells.Cell) {
	if d.overrules(at, value, from) {
		return
	}
	d.Use(from)
	earlier, had := d.origins[at], d.Record.Get(at)
	switch {
	case value == nil && earlier == nil:
		d.origins[at] = from
	case value == nil, had == value:
	case had == nil || earlier == nil:
		d.Record.Set(at, value)
		d.origins[at] = from
		d.taken = append(d.taken, Taken{at, from})
	default:
		decl := d.Edition.Decl.Find(at)
		option := func(value any) field.Option {
			return field.Choose(fmt.Sprint(value), decl.Show(value, text.Chinese), decl.Show(value, text.English))
		}
		message := text.New("“%s”在 %s 已有另一个值；采用哪一个？", "“%s” has another value in %s; which one holds?").
			With(d.Edition.Decl.Describe(at), earlier.Address())
		d.disputes[at] = cmp.Or(d.disputes[at], from.Address())
		if d.Ask(d.disputes[at], from, message, option(had), option(value)) == fmt.Sprint(value) {
			d.Record.Set(at, value)
			d.origins[at] = from
			d.taken = append(d.taken, Taken{at, from})
		}
	}
}

// Origin returns the cell that a place in the record was read from, or the first cell of what it holds, or nil.
func (d *Draft) Origin(at field.Ref) *cells.Cell {
	if cell := cmp.Or(d.origins[at], d.origins[at.Index(0)]); cell != nil {
		return cell
	}
	if i := slices.IndexFunc(d.taken, func(t Taken) bool { return t.At.Within(at) }); i >= 0 {
		return d.taken[i].Cell
	}
	return nil
}

// Taken lists the values that were read, in the order of their reading.
func (d *Draft) Taken() []Taken {
	return slices.DeleteFunc(slices.Clone(d.taken), func(t Taken) bool { return d.origins[t.At] != t.Cell })
}

// Ignored lists the cells that say something and were not understood.
func (d *Draft) Ignored() []*cells.Cell {
	var ignored []*cells.Cell
	for _, sheet := range d.book.Sheets {
		for _, row := range sheet.Rows {
			for _, cell := range row {
				if !d.used[cell] && !field.IsBlank(cell.Text) {
					ignored = append(ignored, cell)
				}
			}
		}
	}
	return ignored
}

// Errorf returns an error about a cell.
func Errorf(cell *cells.Cell, zh, en string, args ...any) error {
	return text.Errorf("%s：%s", "%s: %s", cell.Address(), text.New(zh, en).With(args...))
}
