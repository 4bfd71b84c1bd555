package teaching

import (
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// mostItems bounds the blocks of a lesson, and the items of a list. The largest tank has some hundreds of any.
const mostItems = 5000

// walk goes down a block's lines to find its entries.
type walk struct {
	*block
	lesson *Lesson
	record *field.Decl
	// anchors are the labels of the template's other tables, any of which ends this one.
	anchors  []string
	from, to int
}

// entries lists the lines of a block's entries, and those that have a label and nothing else.
func (b *block) entries(l *Lesson, record *field.Decl, anchors []string) (entries, unfilled []int) {
	if l.Anchor.Own {
		return []int{b.end}, nil
	}
	w := walk{block: b, lesson: l, record: record, anchors: anchors}
	w.from, w.to = b.breadth()
	line := w.begin()
	if l.Entries.Count > 0 {
		return w.counted(line), nil
	}
	lines, _ := b.size()
	for passed, lastLabelled := 0, -1; line < lines && passed <= slack; line++ {
		known, labelled := w.labels(line)
		apart := passed > 0 || b.gapBefore(line) > 0
		switch {
		case !known && w.sumsUp(line) && !w.resumes(lastLabelled, line):
			return entries, unfilled
		case !known:
			if !w.isEmpty(line, b.first(), b.last()) && !w.resumes(lastLabelled, line) {
				return entries, unfilled
			}
			passed++
		case labelled && apart && lastLabelled >= 0 && !w.isNext(lastLabelled, line):
			return entries, unfilled
		case w.isForeign(line, labelled) || !labelled && w.sumsUp(line):
			return entries, unfilled
		case w.filled(line) == 0 && labelled && !w.hasOthers(line):
			unfilled, passed, lastLabelled = append(unfilled, line), 0, line
		case w.filled(line) == 0 && !w.hasOthers(line):
			passed++
		case !labelled && apart && !w.belongs(line, passed, entries == nil):
			return entries, unfilled
		default:
			entries, passed = append(entries, line), 0
			if labelled {
				lastLabelled = line
			}
		}
	}
	return entries, unfilled
}

// begin returns the line on which the entries may begin.
func (w walk) begin() int {
	line := w.end
	if w.lesson.Entries.Seek {
		lines, _ := w.size()
		for ; line-w.end < largestMerge; line++ {
			if known, labelled := w.labels(line); known && labelled {
				break
			} else if !known && w.isEmpty(line, w.from, w.to) || w.isForeign(line, false) {
				return lines
			}
		}
	}
	return line + w.lesson.Entries.Skip
}

// counted lists the lines of a table that has a set number of entries.
func (w walk) counted(line int) (entries []int) {
	for gap := 0; gap < w.lesson.Entries.Gap && w.isEmpty(line, w.first(), w.last()); gap++ {
		line++
	}
	lines, _ := w.size()
	for ; line < lines && len(entries) < w.lesson.Entries.Count; line++ {
		// A lone value that is not a number is still read, so that its fault is named.
		lone := w.lesson.Entries.Count == 1 && len(w.found) == 1 && w.lesson.reads()
		if known, labelled := w.labels(line); !known || w.isForeign(line, labelled || lone) {
			break
		}
		if w.filled(line) > 0 || w.isEmpty(line, w.first(), w.last()) || w.at(line, w.last()) == nil {
			entries = append(entries, line)
		}
	}
	return entries
}

// labels reports whether a line's labels are all such as the table has, and whether it has any.
func (w walk) labels(line int) (known, labelled bool) {
	for _, f := range w.found {
		if f.Use != Label || len(f.Labels) == 0 {
			continue
		}
		name := nameOf(w.at(line, f.track))
		if !slices.Contains(f.Labels, name) && !slices.Contains(f.Labels, shapeOf(name)) {
			return false, false
		}
		labelled = labelled || name != ""
	}
	return true, labelled
}

// isNext reports whether a line's label could follow another's. Only numbers can tell that it could not.
func (w walk) isNext(last, line int) bool {
	for _, f := range slices.Backward(w.found) {
		if f.Use == Label {
			n := runningNumbers([]string{nameOf(w.at(last, f.track)), nameOf(w.at(line, f.track))})
			if n == nil || max(n[1]-n[0], n[0]-n[1]) <= 1 {
				return true
			}
		}
	}
	return false
}

// resumes reports whether the numbering goes on soon after a line that is no entry, such as a remark.
func (w walk) resumes(last, line int) bool {
	for next := line + 1; next <= line+slack && last >= 0; next++ {
		if known, labelled := w.labels(next); known && labelled {
			return w.isNext(last, next) && !w.isForeign(line, false) && w.filled(next) > 0 && !w.sumsUp(line)
		}
	}
	return false
}

// filled counts the values that begin on a line. A stroke for "none" is one.
func (w walk) filled(line int) (count int) {
	for _, f := range w.found {
		if f.Use != Label && w.fresh(line, f.track) != nil {
			count++
		}
	}
	return count
}

// hasOthers reports whether a line has numbers in the table's other columns, and so is an item that lacks these.
func (w walk) hasOthers(line int) bool {
	if levels := w.lesson.levelsBy(ByEntry); levels == nil || levels[len(levels)-1].List == Values {
		return false
	}
	for track := w.from; track <= w.to; track++ {
		isLabel := slices.ContainsFunc(w.found, func(f found) bool { return f.track == track && f.Use == Label })
		if !isLabel && isFigure(w.fresh(line, track)) && !w.isTitled(line) {
			return true
		}
	}
	return false
}

// isTitled reports whether a line begins with words where the table's first entry has none.
func (w walk) isTitled(line int) bool {
	return isWords(w.fresh(line, w.from)) && !isWords(w.at(w.end, w.from))
}

// sumsUp reports whether a line is labelled as a sum, or as what followed the table when it was taught.
func (w walk) sumsUp(line int) bool {
	for track := w.from - 1; track <= w.last(); track++ {
		if cell := w.at(line, track); isWords(cell) && cell != w.at(w.end-1, track) {
			isRemark := track > w.first() && w.filled(line) > 1 && isWords(w.at(line, w.first()))
			name := nameOf(cell)
			if slices.Contains(w.lesson.Entries.Ends, name) || slices.Contains(summing, name) && !isRemark {
				return true
			}
		}
	}
	return false
}

// isForeign reports whether a line has another table's labels in these tracks, or words where numbers belong.
// An entry that is known by its label may have such words, which are then its faults.
func (w walk) isForeign(line int, labelled bool) bool {
	words, figures := 0, 0
	for _, f := range w.found {
		cell := w.fresh(line, f.track)
		if f.Use == Label || isBlank(cell) {
			continue
		}
		decl := f.decl(w.record)
		if !isWords(cell) {
			figures++
			continue
		}
		name := nameOf(cell)
		isOption := decl != nil && decl.Options != nil
		if !isOption && (slices.Contains(w.anchors, name) || slices.Contains(w.lesson.Entries.Ends, name)) {
			return true
		} else if f.wantsFigures(decl) {
			words++
		}
	}
	return !labelled && words > 0 && words >= figures
}

func (m Meaning) wantsFigures(decl *field.Decl) bool {
	if decl == nil {
		return m.Use == Aside
	}
	return m.Part == nil && (decl.Numeric() || decl.Kind == field.KindAngle)
}

// belongs reports whether a line with no label, after a gap, is still one of the table's.
func (w walk) belongs(line, passed int, first bool) bool {
	if w.gapBefore(line) > slack || w.isTitled(line) && !w.across {
		return false
	} else if len(w.found) > 1 {
		return w.filled(line) > max(len(w.found)/2, 1)
	}
	return isFigure(w.at(line, w.first())) && (first || passed == 0) &&
		(w.across || !isWords(w.at(line, w.first()-1)) || isWords(w.at(w.end, w.first()-1)))
}

// labelCells lists the headings and the labels that a block's entries were found by.
func (b *block) labelCells(lines []int) []*cells.Cell {
	labels := []*cells.Cell{b.anchor.Cell}
	for _, f := range b.found {
		if f.Use != "" {
			labels = append(labels, f.cells...)
		}
		for _, line := range lines {
			if cell := b.at(line, f.track); cell != nil && f.Use == Label {
				labels = append(labels, cell)
			}
		}
	}
	return labels
}
