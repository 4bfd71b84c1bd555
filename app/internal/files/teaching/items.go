package teaching

import (
	"slices"

	"tankcert/engine/text"
)

// This file numbers the items that have a sheet or a block each. The lessons that fill one must agree.

// listsBy lists the levels that some lesson takes from a source, outer ones first.
func (a *Applied) listsBy(source Source) (lists []Pattern) {
	for _, o := range a.Outcomes {
		for _, level := range o.lesson.levelsBy(source) {
			lists = append(lists, level.List)
		}
	}
	slices.Sort(lists)
	return slices.Compact(lists)
}

// sharing lists the lessons that have found tables, and take a level from a source.
func (a *Applied) sharing(list Pattern, source Source) []*Outcome {
	return slices.DeleteFunc(slices.Clone(a.Outcomes), func(o *Outcome) bool {
		return o.tables == nil || o.lesson.level(list).By != source
	})
}

// countSheets numbers the items that have a sheet each. An item may have several, of different forms.
func (a *Applied) countSheets() {
	for _, list := range a.listsBy(BySheet) {
		lessons := a.sharing(list, BySheet)
		forms := a.formsOf(lessons)
		for _, o := range lessons {
			form := forms[o.tables[0].sheet]
			if !inStep(form, forms[lessons[0].tables[0].sheet]) {
				a.drift(o, "sheets", o.Anchor, text.New("它所在的各工作表与“%s”所在的对应不起来：个数或名称不同",
					"its sheets do not pair with those of “%s”: they differ in number or in name").
					With(lessons[0].Anchor.Text))
				defer o.drop()
			}
			for _, t := range o.tables {
				t.items[list] = slices.Index(form, t.sheet)
			}
		}
	}
}

func (o *Outcome) drop() { o.tables, o.labels = nil, nil }

// formsOf returns, for each sheet, all that are of its form: those that a lesson reads along with it.
func (a *Applied) formsOf(lessons []*Outcome) map[*sheet][]*sheet {
	form := map[*sheet]int{}
	for i, o := range lessons {
		for _, t := range o.tables {
			for other, n := range form {
				if n == form[t.sheet] && other != t.sheet {
					form[other] = i + 1
				}
			}
			form[t.sheet] = i + 1
		}
	}
	forms := map[*sheet][]*sheet{}
	for s, n := range form {
		forms[s] = slices.DeleteFunc(slices.Clone(a.book.sheets), func(other *sheet) bool { return form[other] != n })
	}
	return forms
}

// inStep reports whether two forms' sheets are those of the same items in the same order, as far as their names tell.
func inStep(a, b []*sheet) bool {
	return len(a) == len(b) && slices.Equal(ownNames(a), ownNames(b))
}

// ownNames returns sheets' names without the beginning and the end that they all share.
func ownNames(sheets []*sheet) []string {
	names := make([][]rune, len(sheets))
	for i, s := range sheets {
		names[i] = []rune(s.Name)
	}
	for range 2 {
		for !slices.ContainsFunc(names, func(name []rune) bool { return len(name) == 0 || name[0] != names[0][0] }) {
			for i := range names {
				names[i] = names[i][1:]
			}
		}
		for _, name := range names {
			slices.Reverse(name)
		}
	}
	own := make([]string, len(names))
	for i, name := range names {
		own[i] = string(name)
	}
	return own
}

// countBlocks numbers the items that have a block each, within the items around them.
func (a *Applied) countBlocks() {
	for _, list := range a.listsBy(ByBlock) {
		var leader *Outcome
		var expected map[string]int
		var holders []*Outcome
		for _, o := range a.sharing(list, ByBlock) {
			if levels := o.lesson.levelsBy(ByBlock); levels[len(levels)-1].List != list {
				holders = append(holders, o)
			} else if count := o.numberBlocks(list); leader == nil {
				leader, expected = o, count
			} else if differ(count, expected) {
				a.drift(o, "blocks", o.Anchor, text.New("它有 %d 处，而“%s”有 %d 处，对应不起来",
					"it has %d block(s) and “%s” has %d, so they do not pair").
					With(len(o.tables), leader.Anchor.Text, len(leader.tables)))
				o.drop()
			}
		}
		for _, o := range holders {
			o.follow(leader, list, a.book)
		}
	}
}

// numberBlocks numbers a lesson's blocks, and returns how many there are within each outer item.
func (o *Outcome) numberBlocks(list Pattern) map[string]int {
	count := map[string]int{}
	for _, t := range o.tables {
		var outer []int
		for _, level := range list.lists() {
			outer = append(outer, t.items[level]+o.lesson.level(level).First)
		}
		within := string(list.at(outer))
		t.items[list] = count[within]
		count[within]++
	}
	return count
}

func differ(a, b map[string]int) bool {
	for within, n := range a {
		if m, has := b[within]; has && m != n {
			return true
		}
	}
	return false
}

// follow gives each block to the item whose own block is the last before it, as a tank's sections follow its name.
func (o *Outcome) follow(leader *Outcome, list Pattern, book *Book) {
	if leader == nil {
		return
	}
	order := func(t *table) []int { return []int{slices.Index(book.sheets, t.sheet), t.anchor.Row, t.anchor.Col} }
	for _, t := range o.tables {
		for _, head := range leader.tables {
			if slices.Compare(order(head), order(t)) <= 0 {
				t.items[list] = head.items[list]
			}
		}
	}
}
