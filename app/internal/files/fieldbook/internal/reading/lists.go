package reading

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

// declaredTables returns a table for each list within a group. It needs a column for each field that an item always
// has, and two at the least.
func declaredTables(at field.Ref, group *field.Decl) (specs []*layout.TableSpec) {
	for _, f := range group.Fields {
		switch list := at.Key(f.Key); {
		case f.Kind == field.KindGroup:
			specs = append(specs, declaredTables(list, f)...)
		case isFixtures(f):
			specs = append(specs, FixtureTable(list))
		case layout.IsTable(f):
			var needs []string
			for _, column := range f.Fields {
				if !column.Optional && column.When == nil && column.Options == nil && column.Fields == nil {
					needs = append(needs, column.Key)
				}
			}
			if len(needs) == 1 {
				needs = append(needs, layout.NumberKey)
			}
			if needs != nil {
				specs = append(specs, &layout.TableSpec{Of: list, Needs: []string{strings.Join(needs, " ")}})
			}
		}
	}
	return specs
}

// Tables returns the tables of one sort that the reader sees, and marks what is spare in them as understood.
func (r *Reader) Tables(spec *layout.TableSpec) []*layout.Table {
	tables := slices.DeleteFunc(r.Layout.Tables(spec), func(t *layout.Table) bool { return !r.Sees(t.Corner()) })
	for _, t := range tables {
		r.Use(t.Spare...)
		for _, row := range t.Rows {
			r.Use(row.Spare()...)
		}
	}
	return tables
}

// Lines returns the rows of all the tables of one sort, but for those that a lesson has read or set aside whole.
// Blocks whose rows are numbered through are put in that order, however they stand.
func (r *Reader) Lines(spec *layout.TableSpec) (rows []layout.Row) {
	for _, t := range r.Tables(spec) {
		rows = append(rows, t.Rows...)
	}
	rows = slices.DeleteFunc(rows, func(row layout.Row) bool { _, left := r.taughtIn(row); return left == 0 })
	seen := map[int]bool{}
	for _, row := range rows {
		seen[numberOf(row)] = true
	}
	if len(seen) == len(rows) && !seen[-1] {
		slices.SortFunc(rows, func(a, b layout.Row) int { return cmp.Compare(numberOf(a), numberOf(b)) })
	}
	return rows
}

func numberOf(row layout.Row) int {
	n, _ := wording.Points.Read(row.Value(layout.NumberKey).Text())
	return n
}

// taughtIn counts the values of a row that a lesson has used, and those that it has left.
func (r *Reader) taughtIn(row layout.Row) (taught, left int) {
	for _, key := range row.Keys() {
		for _, v := range row.Values(key) {
			if r.taught[v.Whole] {
				taught++
			} else if v.Filled() && key != layout.NumberKey && key != layout.RemarkKey {
				left++
			}
		}
	}
	return taught, left
}

// FirstItem returns where in a list some rows begin: after the items that a lesson has read, unless it read those from
// these very rows.
func (r *Reader) FirstItem(list field.Ref, rows []layout.Row) int {
	for _, row := range rows {
		for _, key := range row.Keys() {
			if r.taught[row.Value(key).Whole] && key != layout.NumberKey && r.IsTaught(list) {
				return 0
			}
		}
	}
	return r.Count(list)
}

// List reads a list from its tables, an item from each row.
func (r *Reader) List(at field.Ref) {
	for _, spec := range r.form.Tables {
		if spec.Of != layout.Bare(at) {
			continue
		} else if isFixtures(r.Edition.Decl.Find(at)) {
			r.Fixtures(at, spec, NegativeDisplaces)
		} else {
			r.Items(at, r.Lines(spec))
		}
	}
}

// Items reads an item of a list from each row.
func (r *Reader) Items(list field.Ref, rows []layout.Row) {
	first := r.FirstItem(list, rows)
	for i, row := range rows {
		r.Item(list.Index(first+i), row, row.Keys()...)
	}
}

// Item reads some of a row's columns into the fields of the same keys, where there are such and they apply.
func (r *Reader) Item(at field.Ref, row layout.Row, keys ...string) {
	for _, choices := range []bool{true, false} {
		for _, key := range keys {
			if decl := r.Edition.Decl.Find(at.Key(key)); decl != nil && choices == (decl.Options != nil) &&
				r.Applies(at.Key(key)) {
				r.PutAll(at.Key(key), row.Values(key))
			}
		}
	}
}

// Grids returns the grids of one sort, and marks what is spare in them as understood.
func (r *Reader) Grids(spec *layout.GridSpec) []*layout.Grid {
	grids := r.Layout.Grids(spec)
	for _, g := range grids {
		r.Use(g.Spare...)
		r.UseWords(append(cells.Row{g.Over}, g.Leads...)...)
	}
	return grids
}

// figure matches what may be a reading among words.
var figure = regexp.MustCompile(`\d[\d.]|^\d$`)

// UseWords marks as understood those of some cells that are no entry's label, and hold no figure.
func (r *Reader) UseWords(some ...*cells.Cell) {
	for _, cell := range some {
		if !r.IsLabel(cell) && !figure.MatchString(cell.Text) {
			r.Use(cell)
		}
	}
}
