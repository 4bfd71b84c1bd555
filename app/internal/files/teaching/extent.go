package teaching

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// This file settles a new lesson's entries: their labels, where they begin and where they end.

func (p *planner) byEntry() (levels []*LevelPlan) {
	for i := range p.Levels {
		if p.Levels[i].By == ByEntry {
			levels = append(levels, &p.Levels[i])
		}
	}
	return levels
}

// runs reports whether the lesson has any number of entries, and not just one.
func (p *planner) runs() bool {
	return p.byEntry() != nil || p.top < p.bottom
}

// sample returns the last line that tells what the entries are like. A lone entry is helped by the next few.
func (p *planner) sample() int {
	last := p.bottom
	for p.top == p.bottom && p.runs() && last-p.top < slack && p.gapBefore(last+1) == 0 &&
		slices.ContainsFunc(p.line(last+1, p.left, p.right), isFigure) {
		last++
	}
	return last
}

// stub returns the column of labels that stands before the selection, if the selection has none and there is one.
// It numbers the entries, or else names the one that was picked out of a table.
func (p *planner) stub() *Column {
	if slices.ContainsFunc(p.Columns, func(c *Column) bool { return c.Use == Label }) {
		return nil
	}
	picked := !p.isBare(p.band.end, p.top)
	if !p.runs() && !picked {
		return nil
	}
	var named *Column
	turned := view{p.sheet, !p.Across}
	for track := p.left - 1; track >= max(p.left-largestMerge, 0); track-- {
		c := &Column{Meaning: Meaning{Use: Label}, Key: LabelKey}
		for line := p.top; line <= p.sample(); line++ {
			if cell := p.at(line, track); cell != nil && !slices.Contains(c.Cells, cell) {
				c.Cells = append(c.Cells, cell)
			}
		}
		c.heading = p.band.over(track)
		c.Shape = shapeOf(c.heading.name)
		if c.Cells == nil && c.heading.cells == nil || turned.gapBefore(track+1) > 1 && !p.isWide(p.top, track) {
			break
		} else if c.Cells == nil || slices.Contains(c.heading.cells, c.Cells[0]) { // a title, over headings and all
			continue
		}
		oneOverAll := len(c.Cells) == 1 && p.top < p.sample()
		if p.runs() && !oneOverAll && c.numbers() && p.tellsEntries(c) && !p.isStray(c) {
			return c
		} else if named == nil && picked && !oneOverAll && !slices.ContainsFunc(c.Cells, isNotWords) {
			named = c
		} else if named == nil && picked && !p.runs() && (area{turned, 0, 0, p.top, p.top}).numbersTracks(track) {
			named = c
		}
	}
	return named
}

// tellsEntries reports whether numbers that count are meant for the entries. Where items have names, they must be the
// table's first column and in figures, or they could be how many there are of each.
func (p *planner) tellsEntries(c *Column) bool {
	isNamed := slices.ContainsFunc(p.byEntry(), func(level *LevelPlan) bool { return p.isNamed(level.List) })
	return !isNamed || nameOf(c.Cells[0]) == "1" && p.at(p.top, c.heading.track-1) == nil
}

// isStray reports whether labels that count only happen to be in line with the selection, as the tank's number may be.
// Those of repeat readings begin at 1 in the same table, and one alone must be followed by the next or say what it is.
func (p *planner) isStray(c *Column) bool {
	first, levels := c.Cells[0], p.byEntry()
	if p.unaided[first].within("/job") {
		return true
	} else if len(levels) != 1 || levels[0].List != Values || p.valuesDecl().Kind != field.KindReadings {
		return false
	}
	turned := view{p.sheet, !p.Across}
	for track := c.heading.track + 1; track <= p.left; track++ {
		if turned.gapBefore(track) > 0 && track > c.heading.track+1 && track < p.left {
			return true
		}
	}
	name, next := nameOf(first), nameOf(p.at(p.after(first), c.heading.track))
	isRun := len(c.Cells) > 1 || counts([]string{name, next}) || strings.ContainsAny(name, "次遍回")
	return !isRun || !slices.Contains(numbersIn(name), 1)
}

// label gives each track of labels its level and the labels that it may hold, and each level its order.
func (p *planner) label(l *Lesson, columns []*Column) {
	labels := slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool { return c.Use != Label })
	levels, names := p.byEntry(), map[Pattern][]string{}
	left := len(slices.DeleteFunc(slices.Clone(labels), func(c *Column) bool { return c.Sorting }))
	for _, c := range labels {
		c.Field = ""
		switch {
		case c.Sorting, left > len(levels):
		case left < len(levels) && !p.isOuterLabel(c):
			c.Field, levels = levels[len(levels)-left].List, levels[len(levels)-left+1:]
		case left < len(levels):
			c.Field, levels = levels[len(levels)-left-1].List, levels[len(levels)-left:]
		default:
			c.Field, levels = levels[0].List, levels[1:]
		}
		if !c.Sorting {
			left--
		}
		names[c.Field] = namesOf(c.Cells)
		nth := slices.IndexFunc(l.Tracks, func(t Track) bool { return t.Use == Label && t.Labels == nil })
		if nth >= 0 {
			l.Tracks[nth].Field, l.Tracks[nth].Labels = c.Field, p.labelsIn(c)
		}
	}
	for i := range p.Levels {
		plan := &p.Levels[i]
		if plan.By == ByTrack {
			names[plan.List] = nil
			for _, c := range p.fellows(plan.List) {
				names[plan.List] = append(names[plan.List], c.heading.name)
			}
		} else if plan.By != ByEntry {
			names[plan.List] = nil
		}
		p.order(plan, names[plan.List])
	}
}

// labelsIn lists the labels that a column may hold: any like those that it has, or the very one of a lone entry.
func (p *planner) labelsIn(c *Column) (labels []string) {
	for line := p.top; line <= p.sample(); line++ {
		cell := p.at(line, c.heading.track)
		label := nameOf(cell)
		if p.runs() {
			label = shapeOf(label)
		}
		isEntry := line <= p.bottom || numbersIn(nameOf(cell)) != nil
		if isEntry && !slices.Contains(labels, label) && !p.isEmpty(line, p.left, p.right) {
			labels = append(labels, label)
		}
	}
	return labels
}

// fitEntries makes a lesson's entries begin and end where the selection does, or run on to the table's end.
func (p *planner) fitEntries(l *Lesson, own *block) error {
	if l.Anchor.Own {
		return nil
	}
	w := walk{block: own, lesson: l, record: p.record}
	w.from, w.to = own.breadth()
	var selected []int
	for line := p.top; line <= p.bottom; line++ {
		if w.filled(line) > 0 {
			selected = append(selected, line)
		}
	}
	filled := func() []int {
		entries, _ := own.entries(l, p.record, p.applied.anchors)
		return slices.DeleteFunc(entries, func(line int) bool { return w.filled(line) == 0 })
	}
	if !p.isBare(own.end, p.top) {
		known, _ := w.labels(own.end)
		l.Entries.Seek = !known
		l.Entries.Skip = max(p.top-w.begin(), 0)
	}
	if p.runs() {
		run := filled()
		p.Short = len(run) > len(selected) && slices.Equal(run[:len(selected)], selected)
		// One value that is picked out of a list's column is no run of repeat readings.
		isPicked := l.isLone() && p.Short && p.applied.readsForList(p.at(run[len(run)-1], p.right))
		if p.ToEnd = len(selected) == 1 && !isPicked; p.choices.ToEnd != nil {
			p.ToEnd = *p.choices.ToEnd
		}
		if p.Short && p.ToEnd {
			selected = run
		}
		if len(selected) > 0 {
			l.Entries.Ends = w.endsAfter(selected[len(selected)-1])
		}
		if slices.Equal(filled(), selected) && (p.ToEnd || p.choices.ToEnd == nil) {
			return nil
		}
	}
	l.Entries.Count, l.Entries.Ends = p.bottom-p.top+1, w.endsAfter(p.bottom)
	if len(selected) == 1 {
		l.Entries.Count = 1
	}
	// An inserted column may push a value along, unless the next number could then be taken for it.
	if l.Entries.Gap = p.top - own.end; l.Entries.Seek || l.Entries.Skip > 0 {
		l.Entries.Gap = 0
	} else if p.Across && !isFigure(p.at(p.after(p.lastCell()), p.left)) && isFigure(p.lastCell()) {
		l.Entries.Gap++
	}
	if !slices.Equal(filled(), selected) {
		return errUnsure
	}
	return nil
}

// readsForList reports whether a lesson has read a cell into an item of a list.
func (a *Applied) readsForList(cell *cells.Cell) bool {
	return slices.ContainsFunc(a.Outcomes, func(o *Outcome) bool {
		return !o.lesson.isLone() && slices.Contains(o.Values, cell)
	})
}

func (p *planner) lastCell() *cells.Cell {
	for _, c := range slices.Backward(p.Columns) {
		if c.Cells != nil {
			return c.Cells[len(c.Cells)-1]
		}
	}
	return p.applied.book.firstCell()
}

// endsAfter lists the labels that follow a table's last entry.
func (w walk) endsAfter(last int) (ends []string) {
	lines, _ := w.size()
	for line := last + 1; line < min(lines, last+largestMerge); line++ {
		if known, labelled := w.labels(line); known && labelled {
			continue
		}
		found := slices.DeleteFunc(w.line(line, w.first(), w.last()), func(c *cells.Cell) bool {
			return c == w.at(last, w.first()) || c == w.at(last, w.last())
		})
		if len(found) == 0 {
			continue
		}
		if slices.ContainsFunc(found, isFigure) {
			found = append(found, w.at(line, w.first()-1))
		}
		for _, cell := range found {
			if isWords(cell) && !slices.Contains(ends, nameOf(cell)) {
				ends = append(ends, nameOf(cell))
			}
		}
		// A sum's row has its one label first. What else it says may be what an entry says too.
		if slices.ContainsFunc(found, isFigure) && len(ends) > 1 {
			return ends[:1]
		}
		return ends
	}
	return nil
}
