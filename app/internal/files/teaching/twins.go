package teaching

import (
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// choose returns those of the blocks that look like a lesson's which it is to read.
func (a *Applied) choose(o *Outcome, blocks []*block) (chosen []*block) {
	l := o.lesson
	if l.manyBlocks() {
		if l.Anchor.Near != "" {
			blocks = afterEach(a.book.like(l.Anchor.Near), blocks)
			o.gone = blocks == nil
		}
		return blocks
	}
	for _, twins := range l.scopes(blocks) {
		if b := a.among(o, twins); b != nil {
			chosen = append(chosen, b)
		} else if b, asked := a.askWhich(o, twins); b != nil {
			chosen = append(chosen, b)
		} else if asked {
			return nil
		}
	}
	o.gone = chosen == nil
	return chosen
}

// scopes groups blocks so that the lesson reads one of each group: one in the book, or one on each sheet.
func (l *Lesson) scopes(blocks []*block) (scopes [][]*block) {
	if l.levelsBy(BySheet) == nil {
		return [][]*block{blocks}
	}
	for i, b := range blocks {
		if i == 0 || b.sheet != blocks[i-1].sheet {
			scopes = append(scopes, nil)
		}
		scopes[len(scopes)-1] = append(scopes[len(scopes)-1], b)
	}
	return scopes
}

// among returns the one of some twins that was taught, or nil if that is in any doubt.
func (a *Applied) among(o *Outcome, twins []*block) *block {
	anchor := o.lesson.Anchor
	if anchor.Near != "" {
		return o.lesson.afterNear(a.book, a.known, twins)
	} else if anchor.Sheet != "" {
		twins = slices.DeleteFunc(slices.Clone(twins), func(b *block) bool { return b.Name != anchor.Sheet })
	}
	if len(twins) != max(anchor.Twins, 1) {
		return nil
	}
	return twins[anchor.Nth]
}

// afterNear returns the twin that follows the lesson's neighbouring label. If twins have come or gone, it must stand
// just where it stood, or else it could be another that has moved up.
func (l *Lesson) afterNear(book *Book, known []string, twins []*block) *block {
	labels := book.find(l.Anchor.Near, known)
	if l.levelsBy(BySheet) != nil {
		labels = slices.DeleteFunc(slices.Clone(book.like(l.Anchor.Near)), func(w word) bool {
			return w.sheet != twins[0].sheet
		})
	}
	if len(labels) != 1 {
		return nil
	}
	b := firstAfter(labels[0], twins)
	if b == nil || len(twins) != l.Anchor.Twins && distance(labels[0], b.anchor.Cell) != l.Anchor.Distance {
		return nil
	}
	return b
}

func firstAfter(label word, blocks []*block) (first *block) {
	for _, b := range blocks {
		if d := distance(label, b.anchor.Cell); d >= 0 && (first == nil || d < distance(label, first.anchor.Cell)) {
			first = b
		}
	}
	return first
}

// afterEach returns the blocks that come first after any of some labels.
func afterEach(labels []word, blocks []*block) (after []*block) {
	first := map[*block]bool{}
	for _, label := range labels {
		first[firstAfter(label, blocks)] = true
	}
	for _, b := range blocks {
		if first[b] {
			after = append(after, b)
		}
	}
	return after
}

// askWhich asks which of some twins is meant. Nothing is asked about cells that were only to be set aside.
func (a *Applied) askWhich(o *Outcome, twins []*block) (chosen *block, asked bool) {
	if !o.lesson.reads() {
		return nil, false
	}
	var options []field.Option
	var places []text.Text
	for _, b := range twins[:min(len(twins), mostListed)] {
		address := b.anchor.Address()
		places = append(places, text.Plain(address))
		options = append(options,
			field.Option{Value: address, Label: text.New("读 %s 处的", "Read the one at %s").With(address)})
	}
	answer := a.drift(o, "which", twins[len(twins)-1].anchor.Cell, text.New(
		"“%s”见于 %s，与建立模板时不同，无法确定该读哪一处",
		"“%s” is at %s, which is not as it was taught, so it is not certain what to read",
	).With(twins[0].anchor.Text, text.List(places)), options...)
	if i := slices.IndexFunc(twins, func(b *block) bool { return b.anchor.Address() == answer }); i >= 0 {
		return twins[i], true
	}
	return nil, true
}

// tellApart notes in a lesson what tells its own block from the others that look like it.
func (l *Lesson) tellApart(book *Book, own *block, blocks []*block) {
	if l.manyBlocks() {
		l.Anchor.Near = sharedCaption(book, own, blocks)
		return
	}
	scopes := l.scopes(blocks)
	twins := scopes[slices.IndexFunc(scopes, func(twins []*block) bool { return slices.Contains(twins, own) })]
	if len(twins) == 1 {
		return
	}
	l.Anchor.Twins = len(twins)
	for _, label := range captionsBefore(book, own) {
		l.Anchor.Near, l.Anchor.Distance = label.name, distance(label, own.anchor.Cell)
		if l.afterNear(book, nil, twins) == own {
			return
		}
	}
	l.Anchor.Near, l.Anchor.Distance = "", 0
	onSheet := slices.DeleteFunc(slices.Clone(twins), func(b *block) bool { return b.sheet != own.sheet })
	if len(onSheet) < len(twins) {
		l.Anchor.Sheet = own.Name
	}
	l.Anchor.Twins, l.Anchor.Nth = len(onSheet), slices.Index(onSheet, own)
}

// captionsBefore lists the words before a block that are likely the form's own and not this tank's, the nearest first:
// titles and headings, and then the labels that begin rows.
func captionsBefore(book *Book, b *block) []word {
	const mostTried = 40
	var titles, labels []word
	for _, w := range book.words {
		if distance(w, b.anchor.Cell) < 0 || !isWords(w.Cell) {
			continue
		}
		row := w.Sheet.Row(w.Row)
		leads := row[0] == w.Cell
		if !slices.ContainsFunc(row, isFigure) && (leads || b.isCaption(w)) || leads && w.Row == b.anchor.Row {
			titles = append(titles, w)
		} else if leads {
			labels = append(labels, w)
		}
	}
	for _, words := range [][]word{titles, labels} {
		slices.SortStableFunc(words, func(x, y word) int {
			return distance(x, b.anchor.Cell) - distance(y, b.anchor.Cell)
		})
	}
	return slices.Concat(titles[:min(len(titles), mostTried)], labels[:min(len(labels), mostTried)])
}

// isCaption reports whether a word stands apart from the one before it, as a title does and a label's value does not.
func (b *block) isCaption(w word) bool {
	before := w.Sheet.Row(w.Row).Before(w.Col)
	return before[len(before)-1].End() < w.Col || w.Width > 1 && w.Row+w.Height == b.anchor.Row
}

// sharedCaption returns the title of a block that repeats, if another title has its own run of such blocks.
func sharedCaption(book *Book, own *block, blocks []*block) string {
	const fewestForTwoRuns, mostCompared = 4, 200
	if len(blocks) < fewestForTwoRuns || len(blocks) > mostCompared {
		return ""
	}
	count, ours := map[string]int{}, ""
	for _, b := range blocks {
		if captions := captionsBefore(book, b); captions != nil {
			count[outlineOf(captions[0].name)]++
			if b == own {
				ours = captions[0].name
			}
		}
	}
	for outline, n := range count {
		if outline != outlineOf(ours) && n == count[outlineOf(ours)] && n > 1 {
			return ours
		}
	}
	return ""
}

// firstCell returns a cell for a question about the whole book to point to.
func (b *Book) firstCell() *cells.Cell {
	for _, s := range b.sheets {
		if s.Rows != nil {
			return s.Rows[0][0]
		}
	}
	return new(cells.Sheet).At(0, 0)
}
