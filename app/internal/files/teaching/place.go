package teaching

import (
	"fmt"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// position is an item's place among its fellows. The last one is known only when all have been counted.
type position struct {
	n    int
	last *int
}

// counter hands out the positions of one list.
type counter struct {
	next int
	last *int
}

// take returns the next position, or the one that a number gives.
func (c *counter) take(numbers []int, i int) position {
	if c.last == nil {
		c.last = new(0)
	}
	p := position{c.next, c.last}
	if numbers != nil {
		p.n = numbers[i] - 1
	}
	c.next, *c.last = c.next+1, max(*c.last, p.n)
	return p
}

// value is a cell with its positions in the levels that go by entries and by tracks.
type value struct {
	table        *table
	track        *Track
	meaning      Meaning
	cell         *cells.Cell
	entry        map[Pattern]position
	amongTracks  position
	isOnlyOfKind bool
}

// placer gathers a lesson's values, block by block.
type placer struct {
	*Applied
	*Outcome
	values  []value
	entries map[Pattern]*counter
	tracks  map[string]*counter
}

// read puts a lesson's values in their places. If any has no certain place, none is read.
func (a *Applied) read(o *Outcome) {
	p := placer{Applied: a, Outcome: o}
	for i, t := range o.tables {
		continues := o.lesson.Continues
		if i == 0 || t.sheet != o.tables[i-1].sheet && o.lesson.levelsBy(BySheet) != nil {
			continues = ""
		}
		if continues != ByEntry {
			p.entries = map[Pattern]*counter{}
		}
		if continues != ByTrack {
			p.tracks = map[string]*counter{}
		}
		if !p.gather(t) {
			o.drop()
			return
		}
	}
	places := make([][]int, len(p.values))
	for i, v := range p.values {
		places[i] = p.indices(v)
		if slices.ContainsFunc(places[i], func(n int) bool { return n < 0 || n >= mostItems }) {
			a.drift(o, "numbers", v.cell, text.New("序号超出了范围", "its number is out of range"))
			o.drop()
			return
		}
	}
	for i, v := range p.values {
		for _, indices := range p.spread(v, places[i]) {
			a.put(v, indices)
		}
		o.Values = append(o.Values, v.cell)
	}
}

func (p *placer) gather(t *table) bool {
	entries, counted := p.countEntries(t)
	tracks, even := p.countTracks(t)
	if !counted {
		p.drift(p.Outcome, "numbers", t.anchor.Cell, text.New("有的行（列）没有序号", "a row or a column has no number"))
	} else if !even {
		p.drift(p.Outcome, "sets", t.anchor.Cell, unevenSets)
	}
	if !counted || !even {
		return false
	}
	add := func(i, j int) {
		f := t.found[j]
		m, cell := t.sorted(f.Meaning, t.entries[i]), t.own(t.entries[i], f.track)
		isTakenOut := p.lone[cell] && m.Part == nil && !p.lesson.isLone()
		if m.takes() && m.says(cell) && !isTakenOut {
			p.values = append(p.values, value{t, f.Track, m, cell, entries[i], tracks[j], *tracks[j].last == 0})
		}
	}
	// In the order of reading, a row at a time.
	rows, columns := t.turn(len(t.entries), len(t.found))
	for r := range rows {
		for c := range columns {
			add(t.turn(r, c))
		}
	}
	return true
}

// countEntries gives each entry its position in each level that goes by entries. Where there are several, as in one
// long table of sections and their points, an outer item begins wherever its own columns say something new.
func (p *placer) countEntries(t *table) ([]map[Pattern]position, bool) {
	levels := p.lesson.levelsBy(ByEntry)
	positions := make([]map[Pattern]position, len(t.entries))
	for i := range positions {
		positions[i] = map[Pattern]position{}
	}
	isSorted := slices.ContainsFunc(t.found, func(f found) bool { return f.Sorting })
	begins := make([]bool, len(t.entries))
	for depth, level := range levels {
		keys := p.keysOf(t, level.List)
		var numbers []int
		if level.Numbered && keys != nil {
			if numbers = runningNumbers(keys); numbers == nil {
				return nil, false
			}
		}
		for i := range t.entries {
			if begins[i] || p.entries[level.List] == nil {
				p.entries[level.List] = &counter{}
			}
			begins[i] = begins[i] || i > 0 && keys[i] != keys[i-1]
			if begins[i] || i == 0 || depth == len(levels)-1 && !isSorted {
				positions[i][level.List] = p.entries[level.List].take(numbers, i)
			} else {
				positions[i][level.List] = positions[i-1][level.List]
			}
		}
	}
	return positions, true
}

// keysOf returns what tells each entry's item of a list from the next: its label, or else its own fields.
// An entry that has neither carries on the one before.
func (p *placer) keysOf(t *table, list Pattern) (keys []string) {
	own := slices.DeleteFunc(slices.Clone(t.found), func(f found) bool { return f.Use != Label || f.Field != list })
	if len(own) == 0 {
		own = slices.DeleteFunc(slices.Clone(t.found), func(f found) bool {
			lists := f.Field.lists()
			return f.Use != Reading || lists == nil || lists[len(lists)-1] != list
		})
	}
	for i, line := range t.entries {
		key := ""
		for _, f := range own {
			key += nameOf(t.at(line, f.track))
		}
		if key == "" && i > 0 {
			key = keys[i-1]
		}
		keys = append(keys, key)
	}
	return keys
}

// countTracks gives each track its position among those of the same meaning. It reports whether that is certain.
func (p *placer) countTracks(t *table) (positions []position, certain bool) {
	positions = make([]position, len(t.found))
	sets := map[Pattern]int{}
	for j, f := range t.found {
		if positions[j].last != nil || !f.takes() {
			continue
		}
		var fellows []int
		var names []string
		for k, other := range t.found {
			if other.same(f.Meaning) {
				fellows, names = append(fellows, k), append(names, other.name)
			}
		}
		level := p.lesson.trackLevel(f.Meaning, p.record())
		var numbers []int
		if level.Numbered {
			numbers = runningNumbers(names)
		} else if level.List != "" && level.List != Values {
			if n, has := sets[level.List]; has && n != len(fellows) {
				return nil, false
			}
			sets[level.List] = len(fellows)
		}
		key := fmt.Sprint(f.Field, f.Step)
		if p.tracks[key] == nil {
			p.tracks[key] = &counter{}
		}
		for i, k := range fellows {
			positions[k] = p.tracks[key].take(numbers, i)
		}
	}
	return positions, true
}

// trackLevel returns the level of a meaning that goes by tracks, if any does.
func (l *Lesson) trackLevel(m Meaning, record *field.Decl) Level {
	for _, list := range m.levels(record) {
		if level := l.level(list); level.By == ByTrack {
			return level
		}
	}
	return Level{}
}

// indices returns a value's index in each of its field's levels.
func (p *placer) indices(v value) (indices []int) {
	for _, list := range v.track.levels(p.record()) {
		level := p.lesson.level(list)
		at := position{v.table.items[list], new(0)}
		switch level.By {
		case ByEntry:
			at = v.entry[list]
		case ByTrack:
			at = v.amongTracks
		}
		if level.Reversed {
			last := *at.last
			if level.Numbered && level.By == ByTrack && list != Values {
				last = max(last, len(field.Items(p.draft.Record.Get(list.at(indices))))-1)
			}
			at.n = last - at.n
		}
		if level.Appends && list != Values {
			at.n += len(field.Items(p.draft.Record.Get(list.at(indices))))
		}
		if list == Values && p.lesson.wraps(v.meaning, p.record()) {
			at.n = at.n*(*v.amongTracks.last+1) + v.amongTracks.n
		}
		indices = append(indices, at.n+level.First)
	}
	if by := p.lesson.level(Values).By; (by == ByHalf || by == ByTurn) && len(indices) > 1 {
		last := len(indices) - 1
		indices[last-1], indices[last] = pairUp(by, v.entry[v.meaning.Field])
	}
	return indices
}

// wraps reports whether a meaning is one series that fills several tracks, an entry at a time.
func (l *Lesson) wraps(m Meaning, record *field.Decl) bool {
	return m.Use == Reading && m.Field.lists() == nil && m.decl(record).Kind == field.KindSeries &&
		l.level(Values).By == ByEntry
}

// pairUp returns the pair that an entry is in, and which of the two it is. Both are negative if one would be left over.
func pairUp(by Source, entry position) (pair, side int) {
	if entry.last == nil || *entry.last%2 == 0 {
		return -1, -1
	} else if by == ByTurn {
		return entry.n / 2, entry.n % 2
	}
	pairs := (*entry.last + 1) / 2
	return entry.n % pairs, entry.n / pairs
}

// spread returns a value's places: its own, or one in each item of a list for which it is the same in all.
func (p *placer) spread(v value, indices []int) (places [][]int) {
	for depth, list := range v.meaning.Field.lists() {
		if p.lesson.level(list).By != ByAll {
			continue
		}
		for i := range field.Items(p.draft.Record.Get(list.at(indices[:depth]))) {
			places = append(places, slices.Concat(indices[:depth], []int{i}, indices[depth+1:]))
		}
		return places
	}
	return [][]int{indices}
}
