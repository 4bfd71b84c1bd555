package teaching

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
)

// slack is how many rows or columns that are not empty may have been inserted at any one place.
const slack = 3

// band is a table's lines of headings.
type band struct {
	view
	// lines are in their order, and end is the one after the last.
	lines []int
	end   int
}

// bandBefore returns the band of some depth that ends before a line, over some tracks.
func bandBefore(v view, end, depth, from, to int) band {
	b := band{view: v, end: end}
	for line := end - 1; line >= max(end-depth-slack, 0) && len(b.lines) < depth; line-- {
		if !v.isEmpty(line, from, to) {
			b.lines = slices.Insert(b.lines, 0, line)
		}
	}
	return b
}

// heading is what stands over a track.
type heading struct {
	track int
	name  string
	cells []*cells.Cell
	// units are all that the cells state, the nearest first.
	units []string
}

// unheaded ends the name of a track that has no heading of its own, after the name of the last that has.
const unheaded = "…"

// heading returns a track's heading, and false if there is no such track: it is empty, or is the rest of another.
func (b band) heading(track int) (heading, bool) {
	h := b.over(track)
	hasEntries := false
	for line := b.end; line < b.end+slack; line++ {
		hasEntries = hasEntries || b.own(line, track) != nil
	}
	if h.cells != nil {
		// Under a merged heading, a merged first entry shows that the cells further on are another table's.
		isRest := b.at(b.end, track) != nil && b.own(b.end, track) == nil
		return h, hasEntries && !isRest || b.own(b.lines[len(b.lines)-1], track) != nil
	}
	for before := track - 1; before >= max(track-largestMerge, 0) && h.name == "" && b.lines != nil; before-- {
		h.name = b.over(before).name
	}
	h.name += unheaded
	return h, hasEntries
}

func (b band) over(track int) heading {
	h := heading{track: track}
	var names []string
	for _, line := range slices.Backward(b.lines) {
		cell := b.at(line, track)
		if cell == nil && h.cells != nil {
			cell = b.groupHeading(line, track, h.cells[0])
		}
		if cell == nil || slices.Contains(h.cells, cell) {
			continue
		}
		h.cells = append(h.cells, cell)
		name, unit := labelOf(cell)
		// A lone H or t may be a symbol, so it is a unit only under a name.
		if alone := unitAlone(cell); alone != "" && line != b.lines[0] && b.at(b.lines[0], track) != cell {
			name, unit = "", alone
		}
		if name != "" {
			names = slices.Insert(names, 0, name)
		}
		if unit != "" {
			h.units = append(h.units, unit)
		}
	}
	h.name = strings.Join(names, " ")
	return h
}

// groupHeading returns the heading that was written once for several numbered tracks, and was not merged over them.
func (b band) groupHeading(line, track int, inner *cells.Cell) *cells.Cell {
	for before := track - 1; before >= max(track-largestMerge, 0); before-- {
		if cell := b.at(line, before); cell != nil {
			if numbersIn(nameOf(cell)) != nil || numbersIn(nameOf(inner)) != nil {
				return cell
			}
			break
		}
	}
	return nil
}

// block is one place where a lesson's table stands.
type block struct {
	band
	anchor word
	// found are the tracks, in their order in the book.
	found []found
	// lost are the lesson's tracks that are not there, or not there just once.
	lost []*Track
	// uneven is set if the tracks that alternate do not make whole sets.
	uneven bool
}

// found is a lesson's track in a block.
type found struct {
	*Track
	heading
}

func (b *block) first() int { return b.found[0].track }
func (b *block) last() int  { return b.found[len(b.found)-1].track }

// blocks finds every place that has the lesson's headings. If none has them all, it returns the one with most.
func (l *Lesson) blocks(book *Book, others []string) (blocks []*block) {
	var nearest *block
	taken := map[*cells.Cell]bool{}
	anchors := l.anchors(book, others)
	for _, anchor := range anchors[:min(len(anchors), mostItems)] {
		if taken[anchor.Cell] {
			continue
		}
		b := l.blockAt(anchor)
		switch {
		case b.found != nil && b.lost == nil:
			blocks = append(blocks, b)
			for _, f := range b.found {
				for _, cell := range f.cells {
					taken[cell] = true
				}
			}
		case len(b.found) >= len(b.lost) && (nearest == nil || len(b.lost) < len(nearest.lost)):
			nearest = b
		}
	}
	if l.Continues != "" {
		blocks = l.asBroad(blocks)
	}
	if blocks == nil && nearest != nil && nearest.found != nil {
		return []*block{nearest}
	}
	return blocks
}

// asBroad leaves out the blocks that have the lesson's headings among others, if any block has them as taught.
// They are other tables, and carry nothing on.
func (l *Lesson) asBroad(blocks []*block) []*block {
	isBroader := func(b *block) bool { return b.last()-b.first() >= len(b.found)+l.Anchor.Span }
	if kept := slices.DeleteFunc(slices.Clone(blocks), isBroader); len(kept) > 0 {
		return kept
	}
	return blocks
}

func (l *Lesson) anchors(book *Book, others []string) []word {
	switch {
	case l.Anchor.Own && l.Tracks[0].Part != nil:
		part := l.Tracks[0].Part
		return slices.DeleteFunc(slices.Clone(book.words), func(w word) bool { return !part.isIn(w.Cell) })
	case l.Anchor.Varies, l.Anchor.Own:
		return book.like(l.Anchor.Label)
	}
	return book.find(l.Anchor.Label, others)
}

// isIn reports whether a cell has the words around the part.
func (p Part) isIn(cell *cells.Cell) bool {
	folded := intake.Fold(cell.Text)
	for piece := range strings.SplitSeq(intake.Fold(p.Before+"#"+p.After), "#") {
		if !strings.Contains(folded, piece) {
			return false
		}
	}
	_, has := p.cut(cell.Text)
	return has
}

// blockAt matches the lesson's headings at a label, or a few lines further on if that matches more of them.
func (l *Lesson) blockAt(anchor word) (best *block) {
	v := view{anchor.sheet, l.Across}
	line, track := v.start(anchor.Cell)
	if l.Anchor.Own {
		own := found{&l.Tracks[0], heading{track: track}}
		return &block{band: band{view: v, end: line}, anchor: anchor, found: []found{own}}
	}
	from := track + l.Anchor.Side
	for further := range slack + 1 {
		end := v.after(anchor.Cell) + l.Anchor.Lead + further
		b := &block{band: bandBefore(v, end, l.Depth, from, from+l.Anchor.Span), anchor: anchor}
		b.match(l)
		if best == nil || len(b.lost) < len(best.lost) {
			best = b
		}
		if best.lost == nil {
			break
		}
	}
	return best
}

// match finds the lesson's tracks under the block's headings.
func (b *block) match(l *Lesson) {
	run := b.run(l)
	within, near := b.around(l, run)
	shared := map[string]bool{}
	for i := range l.Tracks {
		track := &l.Tracks[i]
		switch shape := shapeOf(track.Heading); {
		case track.Back > 0 || shared[shape]:
		case l.repeating(shape):
			shared[shape] = true
			b.share(l, shape, run)
		default:
			if named := b.named(l, track, within, near); len(named) == max(track.Twins, 1) {
				b.found = append(b.found, found{track, named[track.Nth]})
			} else {
				b.lose(track)
			}
		}
	}
	slices.SortFunc(b.found, func(a, b found) int { return cmp.Compare(a.track, b.track) })
	if b.found == nil {
		return
	}
	first := b.first()
	for i, track := range l.Tracks {
		if track.Back > 0 {
			b.found = slices.Insert(b.found, 0, found{&l.Tracks[i], heading{track: first - track.Back}})
		}
	}
}

// repeating reports whether the lesson has a run of tracks whose headings have a shape.
func (l *Lesson) repeating(shape string) bool {
	return slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.Repeats && shapeOf(t.Heading) == shape })
}

// run lists the tracks that repeat. It ends at a heading that the lesson does not know, unless the numbering goes on
// after it, and wherever the numbering starts afresh.
func (b *block) run(l *Lesson) (run []heading) {
	if !slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.Repeats }) {
		return nil
	}
	_, track := b.start(b.anchor.Cell)
	track += l.Anchor.Side
	_, tracks := b.size()
	for misses, strangers := 0, 0; track < tracks && misses <= slack; track++ {
		h, exists := b.heading(track)
		switch {
		case !exists:
			misses++
		case l.repeating(shapeOf(h.name)):
			if run != nil && !follows(run, h, strangers > 0) {
				return run
			}
			run, misses, strangers = append(run, h), 0, 0
		case !slices.ContainsFunc(l.Tracks, func(t Track) bool { return shapeOf(t.Heading) == shapeOf(h.name) }):
			misses, strangers = misses+1, strangers+1
		case run != nil && slices.Contains(h.cells, b.anchor.Cell), run != nil && h.name == b.anchor.name:
			return run
		}
	}
	return run
}

// follows reports whether a heading carries a run on. After another heading, only the very next number does.
func follows(run []heading, next heading, interrupted bool) bool {
	var names []string
	for _, h := range run {
		if shapeOf(h.name) == shapeOf(next.name) {
			names = append(names, h.name)
		}
	}
	numbers := slices.Compact(runningNumbers(append(names, next.name)))
	n := len(numbers)
	if n < 3 {
		return !interrupted || n == 2 && (numbers[1]-numbers[0] == 1 || numbers[0]-numbers[1] == 1)
	}
	step, last := numbers[n-1]-numbers[n-2], numbers[n-2]-numbers[n-3]
	return step == last || step*last > 0 && !interrupted
}

// share deals the tracks of one shape to the lesson's: the first and the last to any that stand alone, and the rest
// in turn to those that repeat.
func (b *block) share(l *Lesson, shape string, run []heading) {
	var before, cycle, after []*Track
	for i, track := range l.Tracks {
		switch {
		case track.Back > 0 || shapeOf(track.Heading) != shape:
		case track.Repeats:
			cycle = append(cycle, &l.Tracks[i])
		case cycle == nil:
			before = append(before, &l.Tracks[i])
		default:
			after = append(after, &l.Tracks[i])
		}
	}
	run = slices.DeleteFunc(slices.Clone(run), func(h heading) bool { return shapeOf(h.name) != shape })
	middle := len(run) - len(before) - len(after)
	if middle < 1 {
		b.lose(cycle[0])
		return
	}
	b.uneven = b.uneven || middle%len(cycle) != 0
	dealt := before
	for i := range middle {
		dealt = append(dealt, cycle[i%len(cycle)])
	}
	for i, track := range append(dealt, after...) {
		b.found = append(b.found, found{track, run[i]})
	}
}

// around lists the headings in and near the table, short of any like table beside it. Those that are within the
// table's own breadth come first, and the rest by their nearness.
func (b *block) around(l *Lesson, run []heading) (within, near []heading) {
	line, anchor := b.start(b.anchor.Cell)
	from := anchor + l.Anchor.Side
	to := from + l.Anchor.Span
	if run != nil {
		to = max(to, run[len(run)-1].track)
	}
	for track := from; track <= to; track++ {
		if h, exists := b.heading(track); exists {
			within = append(within, h)
		}
	}
	isTwin := func(track int) bool {
		name := nameOf(b.own(line, track))
		return track != anchor &&
			(name == b.anchor.name || l.Anchor.Varies && outlineOf(name) == outlineOf(b.anchor.name))
	}
	before, after := l.Depth > 0, true
	labelled := slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.Use == Label })
	for step := 1; step <= 2*slack || labelled && step <= min(from, largestMerge); step++ { // labels may stand far off
		after = after && step <= 2*slack && (to+step <= anchor || !isTwin(to+step-min(l.Anchor.Side, 0)))
		if h, exists := b.heading(to + step); exists && after {
			near = append(near, h)
		}
		before = before && !isTwin(from-step)
		if h, exists := b.heading(from - step); exists && before {
			near = append(near, h)
		}
	}
	return within, near
}

// named lists the headings that a track could be. Its heading may hold this tank's number, or this block's.
func (b *block) named(l *Lesson, track *Track, within, near []heading) []heading {
	name := strings.Replace(track.Heading, l.Anchor.Label, b.anchor.name, 1)
	isOther := func(h heading) bool {
		return h.name != name && h.name != track.Heading && (track.Use != Label || outlineOf(h.name) != outlineOf(name))
	}
	named, outside := slices.DeleteFunc(slices.Clone(within), isOther), slices.DeleteFunc(slices.Clone(near), isOther)
	if track.Use == Label && within != nil { // labels come before their table, and any after it are the next one's
		isBefore := func(h heading) bool { return h.track < within[0].track }
		if i := slices.IndexFunc(outside, isBefore); i > 0 {
			outside = outside[i:]
		}
	}
	lacking := max(max(track.Twins, 1)-len(named), 0)
	named = append(named, outside[:min(len(outside), lacking)]...)
	slices.SortFunc(named, func(a, b heading) int { return cmp.Compare(a.track, b.track) })
	return named
}

// lose notes that a track is not there, unless the lesson can do without it.
func (b *block) lose(track *Track) {
	if track.takes() || track.Use == Label {
		b.lost = append(b.lost, track)
	}
}

// breadth returns the first and the last track of the whole table that the block is part of.
func (b *block) breadth() (from, to int) {
	from, to = b.first(), b.last()
	if b.lines == nil {
		return from, to
	}
	line, turned := b.lines[len(b.lines)-1], view{b.sheet, !b.across}
	joins := func(track, later int) bool {
		return b.at(line, track) != nil && (turned.gapBefore(later) == 0 || b.isWide(line, later-1))
	}
	for joins(from-1, from) && b.first()-from < largestMerge {
		from--
	}
	for joins(to+1, to+1) && to-b.last() < largestMerge {
		to++
	}
	return from, to
}

// isWide reports whether the cell at a place is merged over further tracks.
func (v view) isWide(line, track int) bool {
	cell := v.at(line, track)
	if cell == nil {
		return false
	}
	_, width := v.turn(cell.Height, cell.Width)
	return width > 1
}
