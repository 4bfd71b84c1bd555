package teaching

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// driftPrefix begins the ID of each question about how a book differs from its template.
const driftPrefix = WhichID + "."

// mostListed bounds the places or the names in a message.
const mostListed = 12

const skip, accept, asTaught = "skip", "accept", "keep"

var (
	skipOption = field.Choose(skip, "不按模板读这一项", "Do not read this by the template")
	unevenSets = text.New("交替排列的各行（列）不成整组", "the rows or columns that alternate do not make whole sets")
)

// drift says where a book differs from a lesson, and asks what to do. One answer is always to pass the lesson over.
func (a *Applied) drift(o *Outcome, what string, at *cells.Cell, how text.Text, remedies ...field.Option) string {
	return a.ask(o, what, at, how, append(remedies, skipOption)...)
}

func (a *Applied) ask(o *Outcome, what string, at *cells.Cell, how text.Text, options ...field.Option) string {
	o.Drift, o.Anchor = how, at
	message := text.New("与模板不符（%s）：%s", "Not as in the template (%s): %s").With(o.lesson.Title(a.record()), how)
	return a.draft.Ask(fmt.Sprint(driftPrefix, o.number, ".", what), at, message, options...)
}

// askAboutGone asks once about all the lessons whose labels are gone, as a roof's are if the tank has none.
func (a *Applied) askAboutGone() {
	var gone []text.Text
	var at *cells.Cell
	for _, o := range a.Outcomes {
		if o.gone && o.lesson.reads() {
			o.Drift = text.New("找不到“%s”", "“%s” is not found").With(o.lesson.Label())
			if likes := o.lesson.anchors(a.book, a.known); len(likes) > 0 {
				o.Anchor = likes[0].Cell
				o.Drift = text.New("“%s”（%s）旁的表头变了", "the headings by “%s”, at %s, have changed").
					With(o.Anchor.Text, o.Anchor.Address())
			}
			at = cmp.Or(at, o.Anchor, a.renamed(o.lesson.Anchor))
			gone = append(gone, text.New("%s（%s）", "%s (%s)").With(o.Drift, o.lesson.Title(a.record())))
		}
	}
	if gone != nil {
		message := text.New("与模板不符：%s", "Not as in the template: %s").With(text.Join(gone, text.New("；", "; ")))
		a.draft.Ask(driftPrefix+"gone", cmp.Or(at, a.book.firstCell()), message,
			field.Choose(skip, "不读这些项目", "Go on without them"))
	}
}

// renamed returns the new words that are nearest to where a label stood, in its column, or nil.
func (a *Applied) renamed(anchor Anchor) (nearest *cells.Cell) {
	sheet, row, column := anchor.Was[0], anchor.Was[1], anchor.Was[2]
	away := func(c *cells.Cell) int { return max(c.Row-row, row-c.Row) }
	for _, w := range a.book.words {
		if !anchor.Own && w.Col == column && slices.Index(a.book.sheets, w.sheet) == sheet && isWords(w.Cell) &&
			(nearest == nil || away(w.Cell) < away(nearest)) && !a.isKnown(w) {
			nearest = w.Cell
		}
	}
	return nearest
}

// accepts reports whether a table is to be read: it is as it was taught, or the user has said so.
func (a *Applied) accepts(o *Outcome, t *table) bool {
	if !o.lesson.reads() {
		return t.lost == nil && !t.uneven
	}
	if t.uneven {
		a.drift(o, "sets", t.anchor.Cell, unevenSets)
		return false
	}
	if t.lost != nil {
		var headings []text.Text
		var remedies []field.Option
		for _, track := range t.lost {
			headings = append(headings, text.Plain("“%s”").With(track.Heading))
		}
		if !slices.ContainsFunc(t.lost, func(track *Track) bool { return track.Use == Label }) {
			remedies = append(remedies, field.Choose(accept, "其余各项照读", "Read the rest of the table"))
		}
		how := text.New("表头%s不见了，或重复了", "the heading %s is gone, or is there twice").With(text.List(headings))
		if a.drift(o, "heading", t.anchor.Cell, how, remedies...) != accept {
			return false
		}
	}
	return t.entries == nil ||
		!slices.ContainsFunc(t.found, func(f found) bool { return f.takes() && !a.acceptsUnit(o, t, f) })
}

// acceptsUnit reports whether a track's unit is certain: no label states a new one, or the user has accepted that.
func (a *Applied) acceptsUnit(o *Outcome, t *table, f found) bool {
	decl := f.decl(a.record())
	taught := cmp.Or(f.Unit, decl.Unit)
	var now mention
	now.unit, now.cell = t.statedUnit(f, decl, t.entries)
	if now.unit == f.Stated || f.Stated == "" && now.unit == taught {
		around := t.mentions(f, decl, t.entries)
		i := slices.IndexFunc(around, func(m mention) bool {
			return m.unit != usualUnit(taught, decl) && !slices.Contains(f.Around, m.unit)
		})
		if i < 0 {
			return true
		}
		now = around[i]
	}
	how := text.New("单位写的是 %s，而模板按 %s 读", "the unit is now %s, and the template reads %s").With(now.unit, taught)
	if now.unit == "" {
		how = text.New("原来注明的单位 %s 不见了", "the unit that was stated, %s, is gone").With(f.Stated)
	}
	unit := cmp.Or(now.unit, taught)
	inUnit := func(answer, unit string) field.Option {
		return field.Option{Value: answer, Label: text.New("按 %s 读", "Read it as %s").With(unit)}
	}
	var remedies []field.Option
	if !now.isPartial {
		remedies = append(remedies, inUnit(accept, unit))
	}
	if !now.isPartial && unit != taught { // the label may be meant for other cells
		remedies = append(remedies, inUnit(asTaught, taught))
	}
	answer := a.drift(o, "unit."+unit, cmp.Or(now.cell, t.anchor.Cell), how, remedies...)
	if answer == accept {
		t.units[f.Track] = unit
	}
	return answer == accept || answer == asTaught
}

// askAboutNewTracks asks about each column of numbers that has come into a table, or onto its end.
func (a *Applied) askAboutNewTracks(o *Outcome, t *table) {
	if !o.lesson.reads() || len(t.found) < 2 || t.lines == nil || t.entries == nil {
		return
	}
	_, last := t.breadth()
	for track := t.first() + 1; track <= min(t.last()+1, last); track++ {
		h, exists := t.heading(track)
		if !exists || h.cells == nil || h.name == o.lesson.Next || slices.Contains(a.known, nameOf(h.cells[0])) ||
			slices.ContainsFunc(t.found, func(f found) bool { return f.track == track }) {
			continue
		}
		var numbers []*cells.Cell
		for _, line := range t.entries {
			if cell := t.own(line, track); isNumber(cell) && !a.draft.Used(cell) {
				numbers = append(numbers, cell)
			}
		}
		if numbers == nil {
			continue
		}
		how := text.New("多了“%s”，其中有数值；如果是读数，请指认它", "“%s” is new and holds numbers; if they are readings, teach them").
			With(strings.TrimSpace(h.cells[0].Text))
		if a.ask(o, "new."+h.cells[0].Name(), h.cells[0], how, field.Choose(leaveOut, "不用", "Leave out")) != "" {
			a.draft.SetAside(numbers...)
			a.leftOut[h.cells[0]] = numbers
		}
	}
}

// askAboutMoved asks about a number that stands on another side of its label, while its own place is empty.
func (a *Applied) askAboutMoved(o *Outcome, t *table) {
	if !o.lesson.reads() || len(t.found) > 1 || o.Values != nil || o.lesson.Anchor.Own {
		return
	}
	turned := view{t.sheet, !t.across}
	_, track := turned.start(t.anchor.Cell)
	_, own := t.start(t.anchor.Cell)
	for _, cell := range []*cells.Cell{turned.at(turned.after(t.anchor.Cell), track), t.at(t.end+1, own)} {
		if isNumber(cell) && !a.draft.Used(cell) {
			a.drift(o, "moved", cell, text.New("“%s”原来的位置是空的，而 %s 处有数值",
				"the place by “%s” is empty, and there is a number at %s").With(t.anchor.Text, cell.Name()))
			return
		}
	}
}
