package teaching

import (
	"regexp"
	"slices"

	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// This file heeds the choices that a book states in passing, and that no lesson reads.

// The kind of verification is a job's and not a form's, so what a template has of it gives way to the book.
const verification Pattern = "/job/verification"

var verificationWords = regexp.MustCompile(
	`[首初复周年抽]检|[首初]次|后续|周期检|定期|使用中|校准|新建|[大检]修|修后|改建|initial|subsequent|periodic|calibration`)

// restatesVerification reports whether a book has words on its kind of verification that the taught book lacked.
func (a *Applied) restatesVerification() bool {
	decl := verification.In(a.record())
	if a.Template.Labels == nil || decl == nil {
		return false
	}
	return slices.ContainsFunc(a.book.words, func(w word) bool {
		before := w.Sheet.Row(w.Row).Before(w.Col)
		isLabelled := len(before) > 0 && likeness(nameOf(before[len(before)-1]), decl) == 1
		return (isLabelled || verificationWords.MatchString(w.name)) && !a.isKnown(w)
	})
}

// isKnown reports whether the taught book had some words, but for their numbers.
func (a *Applied) isKnown(w word) bool {
	outline := outlineOf(w.name)
	return slices.ContainsFunc(a.known, func(label string) bool { return outlineOf(label) == outline })
}

var (
	sideWords = regexp.MustCompile(`^[^内外]*([内外])(?:圆?周|围|测|侧)[^内外]*$`)
	sides     = map[string]string{"内": "inside", "外": "outside"}
)

// readSides takes the side that readings were made from out of their heading, as in 基圆外周长, if nothing else gave it.
func (a *Applied) readSides() {
	for _, o := range a.Outcomes {
		for _, t := range o.tables {
			for _, f := range t.found {
				said, at := sideWords.FindStringSubmatch(f.name), field.Ref(f.Field).Parent().Key("side")
				if said == nil || f.Use != Reading || f.cells == nil || f.Field.lists() != nil ||
					a.record().Find(at) == nil || a.draft.Record.Get(at) != nil {
					continue
				}
				if side := optionIn(a.record().Find(at), sides[said[1]]); side != "" {
					a.draft.Set(at, side, f.cells[0])
					a.draft.Questions = slices.DeleteFunc(a.draft.Questions, func(q *intake.Question) bool {
						return q.Needs == at
					})
				}
			}
		}
	}
}
