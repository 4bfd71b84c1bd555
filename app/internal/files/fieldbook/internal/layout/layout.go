// Package layout finds the grids, tables, entries and titles of a field book by their structure, either way round.
//
// It takes its words from an edition's declarations and from a [Form], and knows no regulation itself. It reads
// nothing into a record and asks nothing.
package layout

import (
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// Form is what a kind of book holds besides an entry for each field.
type Form struct {
	// Terms are the entries that are no field.
	Terms []Term
	// Omit lists the places that no entry fills.
	Omit []field.Ref
	// Heads lists the entries whose value stands under the label, even where another label's might be there.
	Heads []field.Ref
	// Grids and Tables are looked for in this order.
	Grids  []*GridSpec
	Tables []*TableSpec
}

// Layout is what was found in a book.
type Layout struct {
	// Rows are those of all the sheets that are not hidden.
	Rows []cells.Row
	// Entries, like the tables and the grids, are in the book's order.
	Entries []*Entry
	Titles  []*cells.Cell

	root   *field.Decl
	form   *Form
	sheets []*cells.Sheet
	planes map[*cells.Sheet][2]*plane
	tables []*Table
	grids  []*Grid
	// labels hold the entries that each cell names.
	labels map[*cells.Cell][]*Entry
	// claimed are the cells of grids and tables, and the entries' values.
	claimed map[*cells.Cell]bool
	numbers map[*cells.Cell]bool
	// entryWords name entries anywhere, and shortWords only in their own sections. columnWords head each table.
	entryWords, shortWords vocabulary
	columnWords            map[*TableSpec]vocabulary
	topics                 []string
	topicsOf               map[string]string
	otherData              map[*cells.Sheet]bool
	statements             []statement
}

// Find finds a form's parts in a book, for a record with the given declaration.
func Find(book *cells.Book, root *field.Decl, form *Form) *Layout {
	l := &Layout{
		root: root, form: form, planes: map[*cells.Sheet][2]*plane{}, labels: map[*cells.Cell][]*Entry{},
		claimed: map[*cells.Cell]bool{},
		numbers: map[*cells.Cell]bool{}, topicsOf: map[string]string{}, otherData: map[*cells.Sheet]bool{},
	}
	for _, sheet := range book.Sheets {
		if !sheet.Hidden {
			l.sheets, l.planes[sheet] = append(l.sheets, sheet), planesOf(sheet)
			l.Rows = append(l.Rows, sheet.Rows...)
		}
	}
	l.learnWords()
	l.findLabels()
	for _, find := range []func(*plane){l.findGrids, l.findTables} {
		for _, sheet := range l.sheets {
			find(l.planes[sheet][0])
			find(l.planes[sheet][1])
		}
	}
	l.findShortLabels()
	l.findValues()
	l.findTitles()
	l.findStatements()
	return l
}

func (l *Layout) learnWords() {
	l.entryWords, l.shortWords, l.columnWords = vocabulary{}, vocabulary{}, map[*TableSpec]vocabulary{}
	for _, half := range []field.Ref{"/job", "/data"} {
		l.learnTopics(l.root.Find(half))
		for _, term := range Leaves(half, l.root.Find(half)) {
			if !slices.ContainsFunc(l.form.Omit, term.At.Within) {
				l.entryWords.add(l.root, term)
				l.shortWords.addShort(l.root, term)
			}
		}
	}
	for _, term := range l.form.Terms {
		l.entryWords.add(l.root, term)
	}
	for _, spec := range l.form.Tables {
		l.columnWords[spec] = spec.vocabulary(l.root)
	}
}

// longestLabel is in bytes. Longer text is a note.
const longestLabel = 90

// Label returns what a cell's words come to.
func (l *Layout) Label(c *cells.Cell) wording.Label { return l.parse(c.Text) }

func (l *Layout) parse(s string) wording.Label {
	if len(s) > longestLabel || isDigits(s) {
		return wording.Label{Text: s, Name: s}
	}
	return wording.Parse(s)
}

// isNumber is [intake.IsNumber], remembered. A formula with no result stands for a number too.
func (l *Layout) isNumber(c *cells.Cell) bool {
	if c.Text == "" || isDigits(c.Text) {
		return c.Text != ""
	}
	is, known := l.numbers[c]
	if !known {
		is = !c.Fault.IsZero() || strings.ContainsFunc(c.Text, unicode.IsDigit) && intake.IsNumber(c)
		l.numbers[c] = is
	}
	return is
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// isWords reports whether a cell has letters, and is not a number with its unit.
func (l *Layout) isWords(c *cells.Cell) bool {
	return strings.ContainsFunc(c.Text, unicode.IsLetter) && !l.isNumber(c)
}

// IsLabel reports whether a cell is an entry's label.
func (l *Layout) IsLabel(c *cells.Cell) bool { return len(l.labels[c]) > 0 && !l.claimed[c] }

// IsFilled reports whether a cell holds a value, and not a mark for none.
func IsFilled(c *cells.Cell) bool {
	isSign := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	return c != nil && c.Text != "" && (strings.ContainsFunc(c.Text, isSign) || !field.IsBlank(c.Text))
}

// Part returns a copy of a cell with other text, so that a part of its text keeps the cell's address.
func Part(c *cells.Cell, s string) *cells.Cell {
	part := *c
	part.Text, part.Places = s, -1
	return &part
}

// Before reports whether one cell comes before another, reading the book by sheets and rows.
func (l *Layout) Before(a, b *cells.Cell) bool {
	if a.Sheet != b.Sheet {
		return slices.Index(l.sheets, a.Sheet) < slices.Index(l.sheets, b.Sheet)
	}
	return a.Row < b.Row || a.Row == b.Row && a.Col < b.Col
}

// Value is a cell that was found to hold a term. The zero Value is a blank that stands nowhere.
type Value struct {
	Term
	Cell *cells.Cell
	// Whole is the book's own cell, of which Cell may be a part.
	Whole *cells.Cell
	// Unit is the one that the value's own label states, or a cell beside it.
	Unit string
	// Shared is a unit that a heading states for this value among others, whatever their dimensions.
	Shared *cells.Cell
	// Place counts from 1, where a label or a heading numbers the value. Otherwise it is 0.
	Place int
	// Peers are the values that must be in the same unit, such as the rest of a column.
	Peers *[]*cells.Cell
}

// Filled reports whether there is a value.
func (v Value) Filled() bool { return IsFilled(v.Cell) }

// Text returns the value's text, which is empty for a blank.
func (v Value) Text() string {
	if !v.Filled() {
		return ""
	}
	return v.Cell.Text
}

// With returns the value with other text, which was a part of its own.
func (v Value) With(s string) Value {
	v.Cell = Part(v.Cell, s)
	return v
}
