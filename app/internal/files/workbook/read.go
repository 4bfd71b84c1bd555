package workbook

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// section is a heading and the rows under it.
type section struct {
	heading *cells.Cell
	// labels heads the column of the rows' labels, if the section is a table.
	labels *cells.Cell
	rows   []cells.Row
	order  *order
}

// title returns the heading without its brackets.
func (s section) title() string {
	title, _ := headingOf(s.heading)
	return title
}

func headingOf(cell *cells.Cell) (string, bool) {
	rest, opens := strings.CutPrefix(strings.TrimSpace(cell.Text), headingOpen)
	title, closes := strings.CutSuffix(rest, headingClose)
	return title, opens && closes
}

// sectionsOf splits a book at its headings. What stands to the left of a heading's column is a margin, but for the
// values if they were moved there.
func sectionsOf(book *cells.Book) (sections []section, remarks []*cells.Cell) {
	for _, sheet := range book.Sheets {
		var current *section
		order := orderOf(sheet)
		for _, row := range sheet.Rows {
			row = slices.DeleteFunc(slices.Clone(row), func(c *cells.Cell) bool { return order.added[c.Col] })
			heading := slices.IndexFunc(row, func(c *cells.Cell) bool {
				_, is := headingOf(c)
				return is && (current == nil || c.Col <= current.heading.Col)
			})
			switch {
			case heading >= 0:
				sections = append(sections, section{heading: row[heading], order: order})
				current = &sections[len(sections)-1]
			case len(row) == 1 && strings.HasPrefix(strings.TrimSpace(row[0].Text), remarkMark) &&
				(current == nil || row[0].Col <= current.heading.Col):
				remarks = append(remarks, row[0])
			case current != nil:
				current.add(row)
			}
		}
	}
	return sections, remarks
}

// add takes a row, with its label first, wherever that stands.
func (s *section) add(row cells.Row) {
	if row = row.From(s.heading.Col - s.order.before); len(row) == 0 {
		return
	}
	if i := slices.IndexFunc(row, isNumberTitle); i >= 0 && s.labels == nil {
		s.labels = row[i]
	}
	if i := slices.IndexFunc(row, func(c *cells.Cell) bool { return c.Col == s.labelColumn() }); i > 0 {
		row = slices.Concat(row[i:i+1], row[:i], row[i+1:])
	}
	s.rows = append(s.rows, row)
}

// labelColumn returns the column of the rows' labels: the heading's, unless a table has moved them.
func (s section) labelColumn() int { return cmp.Or(s.labels, s.heading).Col }

func (s section) is(title text.Text) bool { return sameTitle(title, text.Plain(s.title())) }

// Recognises reports whether a book is in this layout.
func Recognises(book *cells.Book) bool {
	sections, _ := sectionsOf(book)
	return slices.ContainsFunc(sections, func(s section) bool { return s.is(envelopeTitle) })
}

// Read reads a book in this layout, under whichever of the editions it names.
func Read(book *cells.Book, editions []*engine.Edition, answers []intake.Answer) (*intake.Draft, error) {
	sections, remarks := sectionsOf(book)
	edition, err := editionOf(sections, editions)
	if err != nil {
		return nil, err
	}
	r := &reader{
		Draft: intake.New(book, edition, answers), root: place{decl: edition.Decl},
		columns: map[*cells.Cell]column{},
	}
	r.Use(remarks...)
	for _, s := range sections {
		if err := r.section(s); err != nil {
			return nil, err
		}
	}
	if err := r.checkRenumbered(); err != nil {
		return nil, err
	}
	edition.Decl.Tidy(r.Record)
	return r.Draft, nil
}

func editionOf(sections []section, editions []*engine.Edition) (*engine.Edition, error) {
	envelope, root := field.Tree{}, place{decl: editions[0].Decl}
	for _, s := range sections {
		if !s.is(envelopeTitle) {
			continue
		}
		for _, row := range s.rows {
			if p, _, ok := root.find(row[0].Text, text.Text{}); ok && len(row) > 1 && p.at.Parent() == "" {
				envelope[p.decl.Key] = strings.TrimSpace(row[1].Text)
			}
		}
	}
	return engine.Select(editions, envelope)
}

type reader struct {
	*intake.Draft
	root    place
	columns map[*cells.Cell]column
	// renumbered are the lists whose rows were counted and not taken at their labels.
	renumbered []renumbering
	// elsewhere are the places that were filled by the number of an item, outside its list's own table.
	elsewhere []field.Ref
}

func (r *reader) section(s section) error {
	scope, rest := r.root.resolve(s.title(), text.Text{})
	var grid text.Text
	labels := strings.Split(intake.Fold(s.title()), intake.Fold(separator))
	if s.hasColumns() && (rest != nil || !scope.holdsRows()) {
		// The last label is the title of a grid of series, even where a field has the same.
		grid, scope, rest = text.Plain(labels[len(labels)-1]), r.root, nil
		if len(labels) > 1 {
			scope, rest = r.root.resolve(strings.Join(labels[:len(labels)-1], separator), text.Text{})
		}
	}
	if s.is(envelopeTitle) || s.is(generalTitle) {
		scope, rest = r.root, nil
	}
	var err error
	switch {
	case rest != nil:
	case scope.holdsRows():
		r.Use(s.heading)
		err = r.table(s, scope)
	case scope.holdsFields():
		r.Use(s.heading)
		r.entries(s, scope, grid)
	}
	for _, row := range s.rows {
		if !r.Used(row[0]) { // a label that is mistyped; a column that was added is left to the accounting
			r.Stray(slices.DeleteFunc(slices.Clone(row), func(c *cells.Cell) bool { return c.Col == s.labelColumn() }))
		}
	}
	return err
}

// hasColumns reports whether a section has a row of column labels.
func (s section) hasColumns() bool { return slices.ContainsFunc(s.rows, isColumnLabels) }

func isColumnLabels(row cells.Row) bool { return isNumberTitle(row[0]) }

func isNumberTitle(c *cells.Cell) bool {
	const longest = 16 // bytes; it spares folding the cells that cannot be
	return len(c.Text) <= longest && strings.ContainsAny(c.Text, "序Nn") && sameTitle(numberTitle, text.Plain(c.Text))
}

// entries reads labels with their values to the right. A grid's rows are such entries too.
func (r *reader) entries(s section, scope place, grid text.Text) {
	var columns cells.Row
	for _, row := range s.rows {
		if isColumnLabels(row) {
			r.Use(row[0])
			columns = row[1:]
			continue
		}
		label := row[0]
		p, unit, ok := scope.find(label.Text, grid)
		if !ok || label.Col != s.labelColumn() || p.holdsFields() || p.holdsRows() {
			continue
		}
		r.Use(label)
		r.elsewhere = append(r.elsewhere, p.at)
		switch first := s.order.firstValue(label); {
		case p.holdsPositions() && columns != nil:
			r.positions(p, label.Sheet, label.Row, columns, unit)
		case p.holdsPositions():
			r.repeats(p, first, row[1:], unit, s.order)
		default:
			r.Put(p.at, first, unit)
		}
	}
}

// repeats reads repeat readings, as far as a remark.
func (r *reader) repeats(p place, first *cells.Cell, values cells.Row, unit string, order *order) {
	r.Put(p.at.Index(0), first, unit)
	for _, cell := range values.From(first.End()) {
		i := order.between(first.Col, cell.Col) / first.Width
		isRemark := !intake.IsNumber(cell) && (i >= p.decl.Count || isWords(cell))
		if isRemark || i > p.decl.Count && r.Record.Get(p.at.Index(i-1)) == nil {
			return
		}
		r.Put(p.at.Index(i), cell, unit)
	}
}

// positions reads a row of numbers under numbered columns,
// and on to the right for as long as it has no gap or other label.
func (r *reader) positions(p place, sheet *cells.Sheet, row int, columns cells.Row, unit string) {
	last, next := -1, 0
	for _, column := range columns {
		label, columnUnit := intake.Label(column.Text)
		if i, ok := p.numbered(label); ok && i < cells.MaxColumns {
			r.Use(column)
			if columnUnit == "" {
				columnUnit = unit
			}
			r.Put(p.at.Index(i), sheet.At(row, column.Col), columnUnit)
			last, next, unit = max(last, i), column.End(), columnUnit
		}
	}
	if last < 0 || len(columns.From(next)) > 0 {
		return
	}
	for cell := sheet.At(row, next); intake.IsNumber(cell); cell = sheet.At(row, cell.End()) {
		last++
		r.Put(p.at.Index(last), cell, unit)
	}
}

// numbered reads the label of a row or a column, which may be a bare number.
func (p place) numbered(label string) (int, bool) {
	if n, ok := intake.Whole(&cells.Cell{Text: label}); ok {
		return n - 1, n >= 1
	}
	return p.index(label)
}
