package teaching

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

var (
	errNoLabel = text.Errorf("选中的单元格附近没有文字，下次无从找到它们；请在表格中给它们加上名称",
		"there are no words near these cells by which to find them again; give them a label in the book")
	errUnsure = text.Errorf("无法凭表头找到选中的这些单元格；请换一个方向，或分几次选",
		"these cells cannot be found again by their headings; try the other direction, or select them in parts")
)

// lessons makes the plan's lessons. Labelled entries that were selected together are a lesson each, so that each can
// be found wherever it moves.
func (p *planner) lessons() ([]Lesson, error) {
	if len(p.Columns) == 1 || slices.ContainsFunc(p.Columns, p.isTied) || !p.Across && p.top < p.bottom {
		l, err := p.lesson()
		if err != nil {
			return nil, err
		}
		return []Lesson{l}, nil
	}
	var lessons []Lesson
	for _, c := range p.Columns {
		if !c.takes() && c.Use != Aside {
			continue
		}
		alone := *p
		alone.Columns, alone.left, alone.right = []*Column{c}, c.heading.track, c.heading.track
		for alone.bottom > alone.top && !isFigure(p.fresh(alone.bottom, alone.left)) {
			alone.bottom--
		}
		alone.band = alone.headings()
		c.heading, _ = alone.band.heading(alone.left)
		l, err := alone.lesson()
		if err != nil {
			return nil, err
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}

// isTied reports whether a column makes sense only together with the others.
func (p *planner) isTied(c *Column) bool {
	isOfTable := c.Field.lists() != nil || c.Use == Label
	isNameless := letters(c.Shape) == 0 || strings.HasSuffix(c.Shape, unheaded)
	return isOfTable || isNameless || slices.ContainsFunc(p.Columns, func(other *Column) bool {
		return other != c && (other.Shape == c.Shape || c.takes() && other.same(c.Meaning))
	})
}

// lesson makes one lesson of all the columns, and checks that it finds the selection again.
func (p *planner) lesson() (Lesson, error) {
	for _, c := range p.Columns {
		if c.takes() && c.wantsFigures(c.decl(p.record)) && c.Cells != nil &&
			!slices.ContainsFunc(c.Cells, isNotWords) {
			return Lesson{}, text.Errorf("%s 不是数值；请选中数值所在的单元格",
				"%s is not a number; select the cells that hold the numbers",
				c.Cells[0].Name())
		}
	}
	l, err := p.anchored(true)
	if err != nil {
		l, err = p.anchored(false)
	}
	if err != nil {
		return Lesson{}, err
	}
	own, blocks := p.find(&l)
	if err := p.fitEntries(&l, own); err != nil {
		return Lesson{}, err
	}
	p.continues(&l, own, blocks)
	l.tellApart(p.applied.book, own, blocks)
	entries, _ := own.entries(&l, p.record, p.applied.anchors)
	for _, f := range own.found {
		f.Stated, _ = own.statedUnit(f, f.decl(p.record), entries)
		f.Around = unitsIn(own.mentions(f, f.decl(p.record), entries))
	}
	if next, exists := own.heading(own.last() + 1); exists {
		l.Next = next.name
	}
	if trial := p.applied.Try([]Lesson{l}).Outcomes[0]; !trial.Drift.IsZero() {
		return Lesson{}, &text.Error{Message: trial.Drift}
	}
	return l, p.checkLevels(&l)
}

func isNotWords(cell *cells.Cell) bool { return !isWords(cell) }

// anchored makes a lesson that finds the selection's tracks. They may repeat, or else each is taken as it is headed.
func (p *planner) anchored(mayRepeat bool) (Lesson, error) {
	tracks, sources := p.tracks(p.Columns, mayRepeat)
	l := Lesson{Across: p.Across, Depth: len(p.band.lines), Tracks: tracks}
	if err := p.anchor(&l); err != nil {
		return l, err
	}
	p.numberTwins(&l, sources)
	own, blocks := p.find(&l)
	if own == nil {
		return l, errUnsure
	}
	alike := p.alike(&l, own, blocks)
	p.planLevels(alike)
	columns := p.Columns
	if stub := p.stub(); stub != nil && !l.Anchor.Own {
		columns = append([]*Column{stub}, columns...)
		l.Tracks, sources = p.tracks(columns, mayRepeat)
		p.numberTwins(&l, sources)
	}
	p.label(&l, columns)
	for _, plan := range p.Levels {
		l.Levels = append(l.Levels, plan.Level)
	}
	l.Anchor.Varies = l.Anchor.Varies || p.varies(&l, own)
	if own, _ = p.find(&l); own == nil {
		return l, errUnsure
	}
	return l, nil
}

// tracks returns the tracks of some columns. Those of one shape and meaning, or that take turns, become one set.
// It also returns the column that each was made of.
func (p *planner) tracks(columns []*Column, mayRepeat bool) (tracks []Track, sources []*Column) {
	for _, c := range columns {
		track := Track{Meaning: c.Meaning, Heading: c.heading.name}
		if c.Use == Label && (c.heading.cells == nil || c.heading.track < p.left && !isWords(c.heading.cells[0]) ||
			slices.Contains(columns[len(columns)-1].heading.cells, c.heading.cells[0])) {
			first := columns[slices.IndexFunc(columns, func(c *Column) bool { return c.Use != Label })]
			track.Heading, track.Back = "", max(first.heading.track-c.heading.track, 0)
		}
		track.Repeats = mayRepeat && c.Use != Label && slices.ContainsFunc(columns, func(other *Column) bool {
			return other != c && other.Shape == c.Shape && other.same(c.Meaning) && c.Sign == nil
		})
		if !track.Repeats || !slices.ContainsFunc(tracks, func(t Track) bool {
			return t.Repeats && shapeOf(t.Heading) == c.Shape && t.same(c.Meaning)
		}) {
			tracks, sources = append(tracks, track), append(sources, c)
		}
	}
	return tracks, sources
}

// anchor chooses the label by which a lesson is found: the rarest of its headings, or else the nearest words.
func (p *planner) anchor(l *Lesson) error {
	book, first := p.applied.book, p.Columns[0]
	if p.isOne() && first.Part != nil && letters(first.Part.Before+first.Part.After) >= 2 {
		l.Anchor, l.Depth = Anchor{Own: true}, 0
		return nil
	}
	var label *cells.Cell
	for _, c := range p.Columns {
		repeats := l.repeating(c.Shape)
		for _, cell := range c.heading.cells {
			name := nameOf(cell)
			isRarer := label == nil || !repeats && len(book.like(name)) < len(book.like(nameOf(label)))
			if letters(name) > 0 && !isNumber(cell) && isRarer && (unitAlone(cell) == "" || name == c.heading.name) {
				label, l.Anchor.Varies = cell, repeats && numbersIn(name) != nil
			}
		}
		if repeats {
			break
		}
	}
	if label == nil {
		if label = p.nearestWords(); label == nil {
			return errNoLabel
		}
	}
	_, track := p.start(label)
	l.Anchor.Was = [3]int{slices.Index(book.sheets, p.sheet), label.Row, label.Col}
	l.Anchor.Label, l.Anchor.Lead = nameOf(label), p.band.end-p.after(label)
	l.Anchor.Side, l.Anchor.Span = first.heading.track-track, p.right-p.left
	return nil
}

// nearestWords returns the label nearest to the corner of the selection, among those before its entries.
func (p *planner) nearestWords() (nearest *cells.Cell) {
	const lineCost = 2
	least := 0
	for line := p.band.end - 1; line >= max(p.band.end-2*slack, 0); line-- {
		for track := max(p.left-2*slack, 0); track <= p.right; track++ {
			cost := lineCost*(p.band.end-line) + max(track-p.left+1, p.left-1-track)
			if cell := p.at(line, track); isWords(cell) && letters(nameOf(cell)) > 0 &&
				(nearest == nil || cost < least) {
				nearest, least = cell, cost
			}
		}
	}
	if nearest != nil || p.band.end == 0 && !p.Across {
		return nearest
	}
	// A table that begins at the sheet's edge may still have a title over it.
	for track := p.left - 1; track >= max(p.left-2*slack, 0); track-- {
		for line := range p.top + 1 {
			if cell := p.at(line, track); isWords(cell) && letters(nameOf(cell)) > 0 {
				return cell
			}
		}
	}
	return nil
}

// numberTwins notes which of the tracks with the same heading each lone track is.
func (p *planner) numberTwins(l *Lesson, sources []*Column) {
	if l.Anchor.Own {
		return
	}
	for _, anchor := range p.applied.book.like(l.Anchor.Label) {
		if _, track := p.start(anchor.Cell); anchor.sheet != p.sheet ||
			track+l.Anchor.Side != p.Columns[0].heading.track ||
			p.after(anchor.Cell)+l.Anchor.Lead != p.band.end {
			continue
		}
		b := &block{band: p.band, anchor: anchor}
		within, near := b.around(l, b.run(l))
		for i, c := range sources {
			track := &l.Tracks[i]
			if track.Back > 0 || l.repeating(shapeOf(track.Heading)) {
				continue
			}
			if named := b.named(l, track, within, near); len(named) > 1 {
				track.Twins = len(named)
				track.Nth = max(slices.IndexFunc(named, func(h heading) bool { return h.track == c.heading.track }), 0)
			}
		}
	}
}

// find returns the blocks that a lesson's headings lead to, and the one of them that is the selection, if any is.
func (p *planner) find(l *Lesson) (own *block, blocks []*block) {
	blocks = l.blocks(p.applied.book, nil)
	for _, b := range blocks {
		selected := slices.DeleteFunc(slices.Clone(b.found), func(f found) bool {
			return f.Use == Label && f.track < p.left
		})
		same := slices.EqualFunc(selected, p.Columns, func(f found, c *Column) bool {
			return f.track == c.heading.track && f.same(c.Meaning)
		})
		if same && b.lost == nil && !b.uneven && b.sheet == p.sheet &&
			(b.end == p.band.end || l.Anchor.Own && b.end == p.top) {
			return b, blocks
		}
	}
	return nil, blocks
}

// alike counts the other blocks like the selection on its sheet, whatever numbers their labels have.
func (p *planner) alike(l *Lesson, own *block, blocks []*block) int {
	onSheet := func(blocks []*block) int {
		return len(slices.DeleteFunc(slices.Clone(blocks), func(b *block) bool { return b.sheet != own.sheet })) - 1
	}
	if n := onSheet(blocks); n > 0 || letters(l.Anchor.Label) < 2 {
		return n
	}
	loose := *l
	loose.Anchor.Varies = true
	return max(onSheet(loose.blocks(p.applied.book, nil)), 0)
}

// varies reports whether the number in a lesson's label is that of its block or its sheet.
func (p *planner) varies(l *Lesson, own *block) bool {
	if l.Anchor.Own || numbersIn(l.Anchor.Label) == nil {
		return false
	}
	same, like := 0, 0
	for _, w := range p.applied.book.like(l.Anchor.Label) {
		if w.sheet == own.sheet && w.name == l.Anchor.Label {
			same++
		} else if w.sheet == own.sheet {
			like++
		}
	}
	manyBlocks := l.levelsBy(ByBlock) != nil || p.choices.Continues == ByEntry || p.choices.Continues == ByTrack
	return same == 1 && (manyBlocks || l.levelsBy(BySheet) != nil && like == 0)
}

// continues settles whether the blocks that look like the selection carry it on. They do if their numbers do.
func (p *planner) continues(l *Lesson, own *block, blocks []*block) {
	if l.levelsBy(ByBlock) != nil {
		return
	}
	for _, twins := range l.scopes(blocks) {
		if !slices.Contains(twins, own) {
			continue
		}
		p.Alike = len(twins) - 1
		for _, other := range twins {
			if other != own && l.Continues == "" {
				l.Continues = p.carriesOn(l, own, other)
			}
		}
	}
	if said := p.choices.Continues; said == ByEntry || said == ByTrack {
		l.Continues = said
	} else if said != "" {
		l.Continues = ""
	}
	p.Continues = cmp.Or(l.Continues, ByNone)
}

// carriesOn returns the way in which another block's numbers go on from the selection's, or "".
func (p *planner) carriesOn(l *Lesson, own, other *block) Source {
	for _, level := range l.Levels {
		ours, theirs := p.numbersOf(l, own, level), p.numbersOf(l, other, level)
		if level.Numbered && ours != nil && theirs != nil &&
			(slices.Min(theirs) == slices.Max(ours)+1 || slices.Min(ours) == slices.Max(theirs)+1) {
			return level.By
		}
	}
	return ""
}

func (p *planner) numbersOf(l *Lesson, b *block, level Level) []int {
	var names []string
	entries, _ := b.entries(l, p.record, nil)
	for _, f := range b.found {
		if level.By == ByTrack && f.takes() && l.trackLevel(f.Meaning, p.record).List == level.List {
			names = append(names, f.name)
		} else if level.By == ByEntry && f.Use == Label && f.Field == level.List {
			for _, line := range entries {
				names = append(names, nameOf(b.at(line, f.track)))
			}
		}
	}
	return runningNumbers(names)
}

// checkLevels refuses a lesson that would put several cells in one place.
func (p *planner) checkLevels(l *Lesson) error {
	for _, c := range p.Columns {
		sources := map[Source]int{}
		for _, list := range c.levels(p.record) {
			sources[l.level(list).By]++
		}
		fellows := slices.ContainsFunc(p.Columns, func(other *Column) bool {
			return other != c && other.same(c.Meaning)
		})
		entriesCollide := len(c.Cells) > 1 && l.levelsBy(ByEntry) == nil
		tracksCollide := fellows && sources[ByTrack] == 0 && c.Sign == nil && !l.wraps(c.Meaning, p.record)
		if c.takes() && (entriesCollide || tracksCollide || sources[ByTrack] > 1) {
			return text.Errorf("有几个单元格会落到“%s”的同一处；请少选一些，或改一下行、列各代表什么",
				"several cells would go to one place in “%s”; select fewer, or change what the rows and columns are",
				cmp.Or(p.target(c.Key), &Target{Title: field.LabelOf(c.Use)}).Title)
		}
	}
	return nil
}
