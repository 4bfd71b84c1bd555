package teaching

import (
	"maps"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/text"
)

// planAside sets aside all the numbers of a selection that no lesson reads. They may be anything from one cell to a
// whole sheet, so they are taken a table at a time, each under its own labels. A number under any other label in the
// next book is therefore not set aside.
func (a *Applied) planAside(selected area, choices Choices) Plan {
	read := map[*cells.Cell]bool{}
	for _, o := range a.Outcomes {
		for _, cell := range o.Values {
			read[cell] = len(o.Values) > 1 || !selected.isOne()
		}
		for _, cell := range o.Aside {
			read[cell] = true
		}
	}
	var unwanted []*cells.Cell
	for line := selected.top; line <= selected.bottom; line++ {
		for _, cell := range selected.Rows[line].From(choices.Range.Left).Before(choices.Range.Right + 1) {
			isLabel := isWords(cell) && (a.draft.Used(cell) || !hasDigits(cell)) && !selected.isOne()
			if !read[cell] && !isBlank(cell) && !isLabel {
				unwanted = append(unwanted, cell)
			}
		}
	}
	plan := Plan{Continues: choices.Continues}
	if plan.Continues == "" {
		plan.Continues = ByNone
		if a.listsBy(ByBlock) != nil || a.listsBy(BySheet) != nil {
			plan.Continues = ByEntry
		}
	}
	a.asideAll(&plan, selected.sheet, unwanted)
	if plan.Lessons == nil && plan.Fault == nil {
		plan.Fault = text.Errorf("选中的单元格中没有未读的数值", "the selection has no numbers that are unread")
	}
	return plan
}

func hasDigits(cell *cells.Cell) bool {
	return strings.ContainsAny(intake.Fold(cell.Text), "0123456789")
}

// asideAll adds the lessons that set some cells of a sheet aside.
func (a *Applied) asideAll(plan *Plan, s *sheet, unwanted []*cells.Cell) {
	const mostLessons = 200
	left := map[*cells.Cell]bool{}
	for _, cell := range unwanted {
		left[cell] = true
	}
	all := maps.Clone(left)
	for _, cell := range unwanted {
		if !left[cell] {
			continue
		} else if len(plan.Lessons) >= mostLessons {
			plan.Lessons, plan.Fault = nil, text.Errorf("选中的范围太零散；请分几次选",
				"the selection has too many parts; select fewer at a time")
			return
		}
		for _, part := range shapesFrom(view{sheet: s}, cell, left) {
			made := a.asideOne(part, cell, plan.Continues)
			var covered []*cells.Cell
			strays := false
			for _, o := range a.Try(made.Lessons).Outcomes {
				covered = slices.Concat(covered, o.Aside, o.labels)
				strays = strays || plan.Continues == ByNone && slices.ContainsFunc(o.Aside, func(c *cells.Cell) bool {
					return !all[c] && isFigure(c) && !a.draft.Used(c)
				})
			}
			if slices.Contains(covered, cell) && !strays {
				plan.Lessons, plan.Alike = append(plan.Lessons, made.Lessons...), max(plan.Alike, made.Alike)
				for _, c := range covered {
					delete(left, c)
				}
				break
			}
		}
	}
	if plan.Lessons == nil && len(left) > 0 {
		plan.Fault = errNoLabel
	}
}

// shapesFrom lists the areas of unwanted figures that begin at a cell, the largest first: a table, a row, the cell.
func shapesFrom(v view, cell *cells.Cell, left map[*cells.Cell]bool) []area {
	row, column := v.start(cell)
	lone := area{v, row, row, column, column}
	goesOn := func(c *cells.Cell) bool { return left[c] && isFigure(c) }
	run := lone
	for goesOn(cell) && goesOn(v.at(row, run.right+1)) {
		run.right++
	}
	table := run
	for goesOn(cell) && v.gapBefore(table.bottom+1) == 0 {
		next := v.line(table.bottom+1, run.left, run.right)
		if len(next) == 0 || slices.ContainsFunc(next, func(c *cells.Cell) bool { return !goesOn(c) && !isBlank(c) }) {
			break
		}
		table.bottom++
	}
	return slices.Compact([]area{table, run, lone})
}

// asideOne makes the lessons that set one area aside. A cell of words is known by all of them.
func (a *Applied) asideOne(part area, first *cells.Cell, continues Source) Plan {
	if isWords(first) {
		own := Lesson{Anchor: Anchor{Own: true, Label: nameOf(first)}, Continues: ByEntry}
		own.Tracks = []Track{{Meaning: Meaning{Use: Aside}}}
		return Plan{Lessons: []Lesson{own}}
	}
	choices := Choices{Continues: continues, Across: new(a.book.readsAcross(part) || a.isUnderOwnLabels(part))}
	turned := part.seen(*choices.Across)
	for track := range turned.right - turned.left + 1 {
		choices.Tracks = append(choices.Tracks, Choice{Track: track, Key: AsideKey})
	}
	if turned.bottom-turned.top < slack-1 && *choices.Across {
		choices.ToEnd = new(false)
	}
	return a.plan(part, choices, nil)
}

// isUnderOwnLabels reports whether each row of an area has its own label just before it, and nothing that was read.
// A new row must not be taken for one more of these.
func (a *Applied) isUnderOwnLabels(part area) bool {
	for row := part.top; row <= part.bottom; row++ {
		label := part.at(row, part.left-1)
		if !isWords(label) || a.draft.Used(label) || numbersIn(nameOf(label)) != nil {
			return false
		}
	}
	return true
}

// asideFor makes the lessons that set aside what a question's answer left out.
func (a *Applied) asideFor(q *intake.Question) []Lesson {
	unwanted := a.leftOut[q.Cell]
	if unwanted == nil {
		read := map[*cells.Cell]bool{}
		for _, taken := range a.draft.Taken() {
			read[taken.Cell] = true
		}
		rest := q.Cell.Sheet.Row(q.Cell.Row).From(q.Cell.Col)
		unwanted = slices.DeleteFunc(slices.Clone(rest), func(c *cells.Cell) bool {
			return read[c] || !isNumber(c)
		})
	}
	plan := Plan{Continues: ByNone}
	for _, s := range a.book.sheets {
		if s.Sheet == q.Cell.Sheet {
			a.asideAll(&plan, s, unwanted)
		}
	}
	return plan.Lessons
}
