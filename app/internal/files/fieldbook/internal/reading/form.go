// Package reading puts what was found in a field book into a record, by the edition's declarations.
//
// It settles labels that fit several fields, and the units that titles state, and asks where it cannot.
package reading

import (
	"cmp"
	"regexp"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// Form is what is known of one regulation's record forms. The zero Form reads by the declarations alone: an entry for
// each field, and a table for each list.
type Form struct {
	layout.Form
	// Title matches what the form's titles call the tank.
	Title *regexp.Regexp
	// Sign returns the heading of something that only this form has, or nil.
	Sign func(*layout.Layout) *cells.Cell
	// Read reads the record's data. The job has been read.
	Read func(*Reader)
}

// find adds to a form what every form has, and finds it in a book.
func (f Form) find(book *cells.Book, root *field.Decl) (*layout.Layout, *layout.Form) {
	whole := f.Form
	whole.Terms = slices.Concat(whole.Terms, jobTerms)
	whole.Omit = slices.Concat(whole.Omit, jobOmitted)
	whole.Tables = append(slices.Clone(whole.Tables), standardsTable)
	if f.Read == nil {
		whole.Tables = append(whole.Tables, declaredTables("/data", root.Find("/data"))...)
	}
	return layout.Find(book, root, &whole), &whole
}

// Likeness is how much of a form a book has.
type Likeness struct {
	// Score is 0 for a book that is not of the form.
	Score int
	// Cell is what questions about the whole book point to.
	Cell *cells.Cell
}

// Likeness counts the different readings and tables of a form that a book has.
func (f Form) Likeness(book *cells.Book, root *field.Decl) Likeness {
	// A table, or the tank's name in a title, says as much as several entries. Entries alone must be several.
	const table, title, enough = 3, 5, 4
	found, whole := f.find(book, root)
	var like Likeness
	names := map[string]bool{}
	for _, e := range found.Entries {
		if e.Fits[0].At.Within("/data") && e.Fits[0].Decl.Numeric() && firstFilled(e.Values).Filled() {
			names[e.Name], like.Cell = true, cmp.Or(like.Cell, e.Cell)
		}
	}
	like.Score = len(names)
	for _, spec := range whole.Tables {
		if tables := found.Tables(spec); len(tables) > 0 && spec != standardsTable {
			like.Score, like.Cell = like.Score+table, cmp.Or(like.Cell, tables[0].Corner())
		}
	}
	namesTank := func(c *cells.Cell) bool { return f.Title.MatchString(wording.Plain(c.Text)) }
	isNamed := like.Score > 0 && f.Title != nil && slices.ContainsFunc(found.Titles, namesTank)
	if isNamed {
		like.Score += title
	}
	switch {
	case f.Sign != nil && f.Sign(found) != nil:
		return Likeness{like.Score + table, f.Sign(found)}
	case isNamed, f.Sign == nil && like.Score >= enough:
		return like
	}
	return Likeness{}
}

// ReadInto reads a book into a draft.
func (f Form) ReadInto(draft *intake.Draft, book *cells.Book) {
	found, whole := f.find(book, draft.Edition.Decl)
	if len(found.Rows) == 0 {
		return
	}
	r := newReader(draft, found, whole)
	if f.Sign != nil {
		r.Anchor = cmp.Or(f.Sign(found), r.Anchor)
	}
	r.job()
	if f.Read != nil {
		f.Read(r)
	} else {
		r.Group("/data")
	}
	r.useWords()
	r.strays()
}
