package engine

import (
	"math"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Stated is a figure that the lab had already worked out in its field book. It is checked, and never used.
type Stated struct {
	Step   string       `key:"step" label:"计算步骤|Step"`
	Value  field.Number `key:"value" label:"原记录的数值|The book's value" range:"-1e12..1e12"`
	Places field.Number `key:"places,whole" label:"小数位数|Decimals shown" range:"0..15"`
	Source string       `key:"source,optional" label:"出处|Where it stands"`
}

// DiffersFrom reports whether the figure is not a step's when both are rounded to the fewer decimals that either shows.
func (s Stated) DiffersFrom(step working.Step) bool {
	places := min(int(s.Places.N), step.Places)
	return decimal.Exceeds(math.Abs(step.Value-s.Value.N), math.Pow10(-places)/2)
}

// compareStated notes each figure that differs from ours.
// A figure whose step has not been computed, as in an unfinished record, has nothing to differ from.
func (r *Result) compareStated(w working.Scope, figures []Stated) {
	for _, figure := range figures {
		step, computed := r.Step(field.Ref(figure.Step))
		if !computed || !figure.Value.Known() || !figure.Places.Known() || !figure.DiffersFrom(step) {
			continue
		}
		book := text.New("原记录", "the field book")
		if figure.Source != "" {
			book = text.New("原记录（%s）", "the field book (%s)").With(figure.Source)
		}
		written := decimal.Fixed(figure.Value.N, int(figure.Places.N))
		w.Note(step.Clause, step.ID, text.New(
			"%s：%s写的是 %s，本程序算得 %s；采用的是后者",
			"%s: %s has %s, but %s is computed and used",
		).With(step.Title(), book, written, step.Quantity(step.Value)))
	}
}
