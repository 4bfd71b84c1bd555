package layout

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// TableSpec describes a sort of table: a line for each item, under headings that name its fields.
type TableSpec struct {
	// Of is the list or group whose fields the columns are. A column's key is its place within that.
	Of field.Ref
	// Terms are the other columns. Their words win over the fields'.
	Terms []Term
	// Only, if it is set, lists the keys of the only fields that are columns.
	Only []string
	// Bare is the key of the columns that are headed by a repeat alone: 第一次, 第二次. If Numbered is set, they may be
	// headed 1, 2, 3.
	Bare     string
	Numbered bool
	// Needs lists sets of keys, each divided by spaces. Headings are this table's if they have all of one set.
	Needs []string
	// Labels lists the entries whose labels may stand in a row. Any other ends the table.
	Labels []field.Ref
	// Accepts, if it is set, has the last word.
	Accepts func(*Layout, *Table) bool
}

// The keys of the columns that any table may have.
const (
	NumberKey = "#"
	RemarkKey = "remark"
)

func (s *TableSpec) terms(root *field.Decl) (fields, others []Term) {
	if decl := root.Find(s.Of); decl != nil {
		fields = slices.DeleteFunc(Leaves(s.Of, decl), func(t Term) bool {
			return s.Only != nil && !slices.Contains(s.Only, s.key(t))
		})
	}
	return fields, s.Terms
}

func (s *TableSpec) key(t Term) string { return strings.TrimPrefix(string(t.At), string(s.Of)+"/") }

func (s *TableSpec) term(root *field.Decl, key string) Term {
	fields, others := s.terms(root)
	all := slices.Concat(others, fields)
	return all[slices.IndexFunc(all, func(t Term) bool { return s.key(t) == key })]
}

func (s *TableSpec) vocabulary(root *field.Decl) vocabulary {
	fields, others := s.terms(root)
	common := []Term{Words(s.Of.Key(NumberKey), "序号", "点序号", "点号", "次数", "no."), Words(s.Of.Key(RemarkKey), "备注", "说明")}
	all := vocabulary{}
	for _, terms := range [][]Term{common, fields, others} {
		layer := vocabulary{}
		for _, term := range terms {
			layer.add(root, term)
		}
		for name, fits := range layer {
			all[name] = fits
		}
	}
	return all
}

// suffices reports whether all the keys of one of the sets that a table needs pass a test.
func (s *TableSpec) suffices(has func(key string) bool) bool {
	return slices.ContainsFunc(s.Needs, func(set string) bool {
		return !slices.ContainsFunc(strings.Fields(set), func(key string) bool { return !has(key) })
	})
}

// Table is one run of headings with the lines under it. A table that is continued is found once for each block.
type Table struct {
	Columns []*Column
	Rows    []Row
	// Spare are the cells that say nothing of the tank: the headings, the lines that were left empty, sums and means.
	Spare cells.Row

	spec   *TableSpec
	layout *Layout
	plane  *plane
}

// Tables returns the tables of one sort.
func (l *Layout) Tables(spec *TableSpec) []*Table {
	found := slices.DeleteFunc(slices.Clone(l.tables), func(t *Table) bool { return t.spec != spec })
	slices.SortStableFunc(found, func(a, b *Table) int {
		return map[bool]int{true: -1, false: 1}[l.Before(a.Corner(), b.Corner())]
	})
	return found
}

// Corner returns the first heading that is known.
func (t *Table) Corner() *cells.Cell { return t.Columns[0].Heading() }

// Stub returns the cell before the first heading, which may be empty.
func (t *Table) Stub() *cells.Cell { return t.plane.previous(t.Corner()) }

// IsAlone reports whether no heading touches the table's own, but for those of its next block or its last.
func (t *Table) IsAlone() bool {
	last := t.Columns[len(t.Columns)-1].Heading()
	return slices.Contains([]string{"", last.Text}, t.Stub().Text) &&
		slices.Contains([]string{"", t.Corner().Text}, t.plane.next(last).Text)
}

// Column returns the first column with a key, or nil.
func (t *Table) Column(key string) *Column { return columnOf(t.spec, t.Columns, key) }

func columnOf(spec *TableSpec, columns []*Column, key string) *Column {
	if i := slices.IndexFunc(columns, func(c *Column) bool { return c.isKnown() && spec.key(c.Term) == key }); i >= 0 {
		return columns[i]
	}
	return nil
}

// Caption returns all that is said of a table: its headings, what stands before them, and its section's title.
func (t *Table) Caption() string {
	words := []string{t.Stub().Text, t.layout.Section(t.Corner())}
	for _, c := range t.Columns {
		for _, h := range c.Headings {
			words = append(words, h.Text)
		}
	}
	return strings.Join(words, ",")
}

func (l *Layout) findTables(p *plane) {
	for _, line := range p.lines {
		runs := map[*TableSpec][]*Column{}
		owner := map[*cells.Cell]*TableSpec{}
		for _, spec := range l.form.Tables {
			if f := (headingFinder{l, p, spec, l.columnWords[spec]}); slices.ContainsFunc(line, f.mayBegin) {
				runs[spec] = f.columns(line)
				l.reserve(p, spec, runs[spec], owner)
			}
		}
		for _, spec := range l.form.Tables {
			for _, run := range joined(p, spec, pieces(spec, runs[spec], owner)) {
				if t := l.table(p, spec, run); t != nil {
					l.claim(t)
				}
			}
		}
	}
}

// mayBegin is a quick test for a heading, or for words over one.
func (f headingFinder) mayBegin(c *cells.Cell) bool {
	isKnown := func(c *cells.Cell) bool {
		return f.isWords(c) && (f.words[f.Label(c).Name] != nil || f.Label(c).Repeat > 0)
	}
	return !f.claimed[c] && f.isWords(c) &&
		(isKnown(c) || slices.ContainsFunc(f.between(f.box(c).below, f.box(c).from, f.box(c).to+1), isKnown))
}

// reserve keeps for a sort of table the headings that make one by themselves, with no gap among them.
func (l *Layout) reserve(p *plane, spec *TableSpec, columns []*Column, owner map[*cells.Cell]*TableSpec) {
	for _, piece := range pieces(spec, columns, owner) {
		if t := l.table(p, spec, piece); t != nil {
			for _, c := range t.Columns {
				if c.isKnown() {
					owner[c.Heading()] = spec
				}
			}
		}
	}
}

// pieces splits headings at each gap, at each heading of another table, and where they begin again.
func pieces(spec *TableSpec, columns []*Column, owner map[*cells.Cell]*TableSpec) (found [][]*Column) {
	var piece []*Column
	for _, c := range columns {
		isOthers := owner[c.Heading()] != nil && owner[c.Heading()] != spec
		if len(piece) > 0 && (isOthers || c.from > piece[len(piece)-1].to || repeats(piece, c)) {
			found, piece = append(found, piece), nil
		}
		if !isOthers {
			piece = append(piece, c)
		}
	}
	return append(found, piece)
}

// repeats reports whether a column is one that some headings have already, and not one more reading of the same.
func repeats(columns []*Column, c *Column) bool {
	return c.isKnown() && slices.ContainsFunc(columns, func(o *Column) bool {
		isNextReading := c.isMany() && columns[len(columns)-1].Term == c.Term && c.repeat == 0
		return o.Term == c.Term && o.repeat == c.repeat && !isNextReading && (!c.ofOther || !o.ofOther)
	})
}

// joined joins the pieces of a table that has an empty column within it. An empty row ends one that is turned.
func joined(p *plane, spec *TableSpec, pieces [][]*Column) (found [][]*Column) {
	for _, piece := range pieces {
		if len(piece) == 0 {
			continue
		}
		if n := len(found) - 1; n >= 0 && !p.turned {
			last := found[n][len(found[n])-1]
			clashes := slices.ContainsFunc(piece, func(c *Column) bool { return repeats(found[n], c) })
			isWhole := spec.suffices(func(key string) bool { return columnOf(spec, piece, key) != nil })
			wasWhole := spec.suffices(func(key string) bool { return columnOf(spec, found[n], key) != nil })
			isStrange := slices.ContainsFunc(piece, func(c *Column) bool { return !c.isKnown() })
			if piece[0].from-last.to <= 1 && last.isKnown() && piece[0].isKnown() && !clashes &&
				(!wasWhole || !isWhole && !isStrange || piece[0].Term == last.Term && piece[0].repeat > last.repeat) {
				found[n] = append(slices.Clip(found[n]), piece...)
				continue
			}
		}
		found = append(found, piece)
	}
	return found
}

// table returns the table under a run of headings, or nil if they are not such a table's.
func (l *Layout) table(p *plane, spec *TableSpec, run []*Column) *Table {
	if !spec.suffices(func(key string) bool { return columnOf(spec, run, key) != nil }) {
		return nil
	}
	// In 圆周长 | 第一次 | 第二次, the first heading stands over the lines' labels.
	if first := slices.IndexFunc(run, (*Column).isKnown); first+1 < len(run) && run[first].Term == run[first+1].Term &&
		run[first].repeat == 0 && run[first+1].repeat == 1 {
		run = run[first+1:]
	}
	run = run[slices.IndexFunc(run, (*Column).isKnown):]
	for last := run[len(run)-1]; !last.isKnown() && !last.isSummary && !last.isUnits; last = run[len(run)-1] {
		run = run[:len(run)-1]
	}
	t := &Table{Columns: run, spec: spec, layout: l, plane: p}
	t.findRows()
	if first, last := t.isOutside(run[0]), t.isOutside(run[len(run)-1]); first || last {
		return l.table(p, spec, map[bool][]*Column{true: run[1:], false: run[:len(run)-1]}[first])
	}
	isClaimed := func(c *Column) bool { return l.claimed[c.Heading()] }
	if slices.ContainsFunc(run, isClaimed) || p.turned && len(t.Rows) == 0 || l.IsOtherData(t.Corner()) && !t.stays() ||
		spec.Accepts != nil && !spec.Accepts(l, t) {
		return nil
	}
	return t
}

// isOutside reports whether a column of a turned table only touches it: its title, or a label with one value where the
// table has several items.
func (t *Table) isOutside(c *Column) bool {
	isFilled := func(row Row) bool { return slices.ContainsFunc(row.cellsOf(c), IsFilled) }
	const several = 3
	if !t.plane.turned || len(t.Rows) == 0 {
		return false
	}
	isTitle := c == t.Columns[0] && !slices.ContainsFunc(t.Rows, isFilled)
	return isTitle ||
		t.layout.IsLabel(c.Heading()) && len(t.Rows) >= several && !slices.ContainsFunc(t.Rows[several-1:], isFilled)
}

// stays reports whether a table holds what belongs to the tank, and may therefore be taken from its drawings.
func (t *Table) stays() bool {
	decl := t.layout.root.Find(t.spec.Of)
	return decl != nil && decl.Stays
}

func (l *Layout) claim(t *Table) {
	l.tables = append(l.tables, t)
	for _, c := range t.Columns {
		for i, h := range c.Headings {
			isOver := func(o *Column) bool { return slices.Contains(o.Headings, h) }
			isTitle := i < len(c.Headings)-c.naming && c.isKnown() &&
				(c.shared != h || !slices.ContainsFunc(t.Columns, func(o *Column) bool { return !isOver(o) }))
			if isTitle && c.shared == h {
				c.shared = nil // as a title, it states its unit like any other
			} else if !isTitle && (c.isKnown() || c.isSummary || c.isUnits) && (i > 0 || !isFormTitle(h)) {
				l.claimed[h], t.Spare = true, append(t.Spare, h)
			} else if h == c.Heading() && i > 0 {
				l.claimed[h] = true // it is not understood, but it is no title either
			}
		}
		for _, row := range t.Rows {
			if stub := row.Stub(); t.spec.Labels != nil && l.IsLabel(stub) {
				l.claimed[stub] = true
			}
			for _, cell := range row.cellsOf(c) {
				l.claimed[cell], c.peers = true, append(c.peers, cell)
			}
		}
	}
	for _, cell := range t.Spare {
		l.claimed[cell] = true
	}
}

// IsTurned reports whether the table's headings run down its side.
func (t *Table) IsTurned() bool { return t.plane.turned }
