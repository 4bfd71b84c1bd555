package teaching

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// LevelPlan is a level as it would be taught.
type LevelPlan struct {
	Level
	// Item names an item by its number: 第 %d 圈板. Name names them all.
	Item, Name text.Text
	// Sources are those that it could have, and HasNumbers is set if the labels could give its order.
	Sources    []Source
	HasNumbers bool
}

// lists returns the levels of the columns' meanings, the outermost first.
func (p *planner) lists() (lists []Pattern) {
	for _, c := range p.Columns {
		lists = append(lists, c.levels(p.record)...)
	}
	slices.SortFunc(lists, func(a, b Pattern) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a, b)) })
	return slices.Compact(lists)
}

// fellows lists the columns of the first meaning that has several, among those that go through a level.
func (p *planner) fellows(list Pattern) []*Column {
	for _, c := range p.Columns {
		same := slices.DeleteFunc(slices.Clone(p.Columns), func(other *Column) bool { return !other.same(c.Meaning) })
		if len(same) > 1 && c.Sign == nil && slices.Contains(c.levels(p.record), list) {
			return same
		}
	}
	return nil
}

// alternates reports whether columns of different meanings take turns, and do not stand each with its own.
func (p *planner) alternates() bool {
	var keys []string
	for _, c := range p.Columns {
		if c.takes() {
			keys = append(keys, c.Key)
		}
	}
	turns := slices.Compact(keys)
	return len(turns) > len(slices.Compact(slices.Sorted(slices.Values(turns))))
}

// holdsLists reports whether a list's items have lists of their own, and so take more room than a row.
func (p *planner) holdsLists(list Pattern) bool {
	return slices.ContainsFunc(p.targets, func(t Target) bool {
		lists := t.meaning.Field.lists()
		i := slices.Index(lists, list)
		return i >= 0 && i < len(lists)-1
	})
}

// groups reports whether a column of the selection tells an outer list's items apart.
func (p *planner) groups(list Pattern) bool {
	return slices.ContainsFunc(p.Columns, func(c *Column) bool {
		lists := c.Field.lists()
		return c.Use == Reading && lists != nil && lists[len(lists)-1] == list ||
			c.Use == Label && p.isOuterLabel(c) && (len(list.lists()) > 0 || !p.holdsLists(list))
	})
}

// isOuterLabel reports whether a column of labels has each one for several entries.
func (p *planner) isOuterLabel(c *Column) bool {
	return 2*len(slices.Compact(namesOf(c.Cells))) <= p.bottom-p.top+1
}

// taughtBy returns the source that earlier lessons have given a list, if that is its blocks or its sheets.
func (p *planner) taughtBy(list Pattern) Source {
	for _, l := range p.applied.Template.Lessons {
		if by := l.level(list).By; by == ByBlock || by == BySheet {
			return by
		}
	}
	return ""
}

// planLevels settles what each level goes by. Their orders wait until the labels are known.
func (p *planner) planLevels(alike int) {
	lists := p.lists()
	guessed := p.guessSources(lists, alike)
	said := map[Pattern]Source{}
	for _, level := range p.choices.Levels {
		if slices.Contains(lists, level.List) && !field.LabelOf(level.By).IsZero() {
			said[level.List] = level.By
		}
	}
	// Giving rows to a level that had the columns hands the columns to the level that had the rows.
	for list, by := range said {
		for _, other := range lists {
			if was := guessed[list]; said[other] == "" && guessed[other] == by && was != by &&
				(was == ByEntry || was == ByTrack) {
				guessed[other] = was
			}
		}
	}
	p.Levels = nil
	for _, list := range lists {
		plan := LevelPlan{Level: Level{List: list, By: cmp.Or(said[list], guessed[list])},
			Sources: []Source{ByEntry, ByTrack}}
		if list == Values {
			decl := p.valuesDecl()
			plan.Item = cmp.Or(decl.Column, text.New("第 %d 次读数", "Reading %d"))
			if decl.Kind == field.KindMatrix && decl.Count == 2 {
				plan.Sources = append(plan.Sources, ByHalf, ByTurn)
			}
		} else {
			plan.Item, plan.Sources = list.In(p.record).Item, append(plan.Sources, ByBlock, BySheet, ByAll)
		}
		plan.Sources, plan.Name = append(plan.Sources, ByNone), withoutNumber(plan.Item)
		p.Levels = append(p.Levels, plan)
	}
}

func (p *planner) valuesDecl() *field.Decl {
	i := slices.IndexFunc(p.Columns, func(c *Column) bool { return slices.Contains(c.levels(p.record), Values) })
	return p.Columns[i].decl(p.record)
}

// withoutNumber turns 第 %d 圈板 into 圈板.
func withoutNumber(item text.Text) text.Text {
	bare := strings.NewReplacer("第 %d 次", "各次", "第 %d ", "", "0-%d", "", "a%d", "a", "%d", "")
	return text.New(strings.TrimSpace(bare.Replace(item.ZH)), strings.TrimSpace(bare.Replace(item.EN)))
}

// order settles the order of a level whose labels are some names, one for each item.
func (p *planner) order(plan *LevelPlan, names []string) {
	numbers := runningNumbers(names)
	plan.HasNumbers = len(names) > 0 && counts(slices.Compact(slices.Clone(names)))
	if plan.HasNumbers && !p.isNamed(plan.List) {
		plan.Numbered = true
	} else if plan.By == ByTrack && plan.List != Values && len(plan.List.lists()) == 0 {
		// Rows that alternate leave out the first items if any, as offsets do the course that has the base circle.
		plan.First = max(len(field.Items(p.applied.draft.Record.Get(field.Ref(plan.List))))-len(names), 0)
		plan.Reversed = p.Columns[len(p.Columns)-1].takes() && p.Columns[len(p.Columns)-1].Field.lists() == nil &&
			p.Columns[0].Field.lists() != nil
	}
	plan.Appends = plan.By == ByEntry && !plan.Numbered && p.isNamed(plan.List) && p.readElsewhere()
	for _, said := range p.choices.Levels {
		if said.List == plan.List && said.First >= 0 { // a negative one leaves the order to be guessed
			plan.Numbered, plan.Reversed = said.Numbered && plan.HasNumbers, said.Reversed
			plan.First, plan.Appends = min(said.First, mostItems), said.Appends
		}
	}
	if plan.Numbered {
		plan.First = 0
		if slices.Min(numbers) == 0 && !plan.Reversed {
			plan.First = 1
		}
	}
}

// isNamed reports whether a list's items are known by their names, so that their order means nothing.
func (p *planner) isNamed(list Pattern) bool {
	return list != Values && list.In(p.record).Field("name") != nil
}

// readElsewhere reports whether another lesson reads one of the columns' fields from other cells.
func (p *planner) readElsewhere() bool {
	for _, o := range p.applied.Outcomes {
		for _, c := range p.Columns {
			has := slices.ContainsFunc(o.lesson.Tracks, func(t Track) bool {
				return t.Use == Reading && t.same(c.Meaning)
			})
			if has && o.Values != nil && o.Drift.IsZero() && !slices.ContainsFunc(o.Values, p.choices.Range.has) {
				return true
			}
		}
	}
	return false
}
