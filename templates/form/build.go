package form

import (
	"cmp"
	"slices"
	"strconv"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// general is the sheet of the values that belong to no group.
var general = text.New("概况", "General")

// Build returns the form of a record's fields, without results.
func Build(root *field.Node, options Options) *Form { return build(root, options, "") }

// build words the labels for a kind of work. A workbook keeps the declared ones, by which it is read again.
func build(root *field.Node, options Options, work engine.Verification) *Form {
	b := &builder{Options: options, work: work, form: &Form{}, shared: map[string]*Grid{}}
	for _, part := range root.Children {
		switch part.Key {
		case "job":
			b.group(part, b.sheet(place{}, part.Label, ""), part.Label)
		case "data":
			b.data(part)
		case "last_period":
			if options.Stated && (!part.Spare || part.Raw != nil) {
				b.group(part, b.sheet(place{}, part.Label, ""), part.Label)
			}
		case "stated", "carried", "unread", "struck", "confirmed":
			if len(part.Children) > 0 && options.Stated && (part.Key == "stated" || !options.Undeclared) {
				b.table(part, b.sheet(place{}, part.Label, ""), part.Label)
			}
		}
	}
	for _, grid := range b.shared {
		b.fillPositions(grid)
	}
	b.form.Sheets = slices.DeleteFunc(b.form.Sheets, func(s *Sheet) bool { return len(s.Blocks) == 0 })
	return b.form
}

type builder struct {
	Options
	work engine.Verification
	form *Form
	// shared are the grids of readings, which gather rows from several fields, and readings holds those rows' values.
	shared   map[string]*Grid
	readings map[*Row][]any
}

// place is where the next block goes.
type place struct {
	sheet *Sheet
	depth int
	// item is the innermost large item around, whose series share no grid with another item's.
	item field.Ref
}

// sheet returns at, moved to the sheet with a title. The key tells apart sheets that users have named alike.
func (b *builder) sheet(at place, title text.Text, key string) place {
	if title.IsZero() {
		return at
	}
	key = cmp.Or(key, title.EN)
	i := slices.IndexFunc(b.form.Sheets, func(s *Sheet) bool { return s.Key == key })
	if i < 0 {
		i, b.form.Sheets = len(b.form.Sheets), append(b.form.Sheets, &Sheet{Key: key, Title: title.In(b.Lang)})
	}
	at.sheet = b.form.Sheets[i]
	return at
}

func (b *builder) worded(t text.Text) string { return b.work.Worded(t.In(b.Lang)) }

func (b *builder) block(at place, n *field.Node, title text.Text) *Block {
	block := &Block{Title: b.worded(title), Hint: b.worded(n.Hint), At: n.At, Depth: at.depth}
	at.sheet.Blocks = append(at.sheet.Blocks, block)
	return block
}

// data gives each of the record's main groups and lists a sheet of its own, unless it names one.
func (b *builder) data(n *field.Node) {
	at := b.sheet(place{}, general, "")
	b.entries(n, at, general)
	for _, child := range n.Children {
		if child.Applies && !isEntry(child.Decl) {
			title := child.Sheet
			if title.IsZero() && (child.Kind == field.KindGroup || child.Kind == field.KindList) {
				title = child.Label
			}
			b.part(child, b.sheet(at, title, ""), child.Label, n)
		}
	}
}

func isEntry(d *field.Decl) bool {
	switch d.Kind {
	case field.KindGroup, field.KindList, field.KindSeries, field.KindMatrix:
		return false
	}
	return true
}

// group lays out a group's entries, and then its other fields.
func (b *builder) group(n *field.Node, at place, title text.Text) {
	b.entries(n, at, title)
	b.parts(n, at, text.Text{})
}

func (b *builder) parts(n *field.Node, at place, prefix text.Text) {
	for _, child := range n.Children {
		if child.Applies && !isEntry(child.Decl) {
			b.part(child, b.sheet(at, child.Sheet, ""), text.Trail(prefix, child.Label), n)
		}
	}
}

func (b *builder) part(n *field.Node, at place, title text.Text, parent *field.Node) {
	switch {
	case n.Kind == field.KindGroup:
		b.group(n, at, title)
	case n.Kind == field.KindMatrix:
		b.matrix(n, at, title)
	case n.Kind == field.KindSeries:
		rowTitle := n.Label
		if n.Label.ZH == n.Grid.ZH {
			rowTitle = parent.Label
		}
		b.addReadings(b.seriesGrid(n, at), n, rowTitle, nil)
	case isLarge(n.Next):
		b.items(n, at)
	default:
		b.table(n, at, title)
	}
}

func (b *builder) entries(n *field.Node, at place, title text.Text) {
	blocks := map[*Sheet]*Block{}
	for _, child := range n.Children {
		if !child.Applies || !isEntry(child.Decl) {
			continue
		}
		where := b.sheet(at, child.Sheet, "")
		if blocks[where.sheet] == nil {
			heading := title
			if title == general { // the record's own values, on a sheet that they name
				heading = cmp.Or(child.Sheet, general)
			}
			blocks[where.sheet] = b.block(where, n, heading)
		}
		blocks[where.sheet].Entries = append(blocks[where.sheet].Entries, b.entry(child))
	}
}

func (b *builder) entry(n *field.Node) *Entry {
	e := &Entry{Heading: b.heading(n.Decl, n.Label), At: n.At}
	if n.Kind != field.KindReadings {
		e.Cells = []Cell{{At: n.At, Text: n.Show(n.Raw, b.Lang)}}
		return e
	}
	values := field.Items(n.Raw)
	e.Cells = b.cells(n.Decl, n.At, values, roomForReadings(n.Decl, len(values)))
	return e
}

func roomForReadings(d *field.Decl, given int) int {
	if d.Until && given >= d.Count {
		return given + 1
	}
	return max(d.Count, given)
}

func (b *builder) cells(d *field.Decl, at field.Ref, values []any, count int) []Cell {
	cells := make([]Cell, count)
	for i := range cells {
		cells[i].At = at.Index(i)
		if i < len(values) {
			cells[i].Text = d.Show(values[i], b.Lang)
		}
	}
	return cells
}

func (b *builder) heading(d *field.Decl, title text.Text) Heading {
	h := Heading{
		Title: b.worded(title), Unit: d.Unit, Hint: b.worded(d.Hint),
		Kind: d.Kind, Default: d.Show(d.Default, b.Lang), Decl: d,
	}
	if d.File {
		h.File = d.Key
	}
	for _, option := range d.Options {
		h.Options = append(h.Options, option.Label.In(b.Lang))
	}
	return h
}

// isLarge reports whether a list's items hold lists or matrices, and so do not fit in a row.
func isLarge(item *field.Node) bool {
	return slices.ContainsFunc(item.Children, func(n *field.Node) bool {
		return n.Kind == field.KindList || n.Kind == field.KindMatrix || n.Kind == field.KindGroup && isLarge(n)
	})
}

// items lays out large items one under another. Those of an outermost list get a sheet each.
func (b *builder) items(list *field.Node, at place) {
	for i, item := range list.Children {
		title, where := list.Item.With(i+1), at
		if at.depth == 0 {
			named := title
			if name := item.Find(item.At.Key("name")); name != item && name.Raw != nil {
				named = text.Plain("%s %s").With(title, name.Show(name.Raw, b.Lang))
			}
			where = b.sheet(at, named, list.Label.EN+"/"+strconv.Itoa(i))
		}
		head := b.block(where, item, title)
		head.Hint, head.Item = "", &Item{list.At, i}
		for _, child := range item.Children {
			if child.Applies && isEntry(child.Decl) {
				head.Entries = append(head.Entries, b.entry(child))
			}
		}
		where.depth, where.item = at.depth+1, item.At
		if at.depth == 0 {
			title = text.Text{}
		}
		b.parts(item, where, title)
	}
	b.block(at, list, list.Label).Next = &Item{list.At, len(list.Children)}
}
