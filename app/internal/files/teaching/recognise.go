package teaching

import (
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// fit is how much of a template a book has, each from 0 to 1.
type fit struct{ labels, lessons float64 }

func (t *Template) fit(book *Book) fit {
	share := func(have, of int) float64 { return float64(have) / float64(max(of, 1)) }
	labels := 0
	for _, label := range t.Labels {
		if book.like(label) != nil {
			labels++
		}
	}
	found, reading := 0, 0
	for _, l := range t.Lessons {
		if l.reads() {
			reading++
			if len(l.anchors(book, nil)) > 0 {
				found++
			}
		}
	}
	return fit{share(labels, len(t.Labels)), share(found, reading)}
}

// enough reports whether a book is of a template's form. Half will do, because a tank with no roof lacks whole sheets,
// and because a book that has drifted must still be told so.
func (f fit) enough() bool { return f.labels >= 0.85 || f.labels >= 0.4 && f.lessons >= 0.5 }

// outdoes reports whether another fit is plainly worse than this one.
func (f fit) outdoes(other fit) bool {
	return f.lessons == 1 && other.lessons < 1 && f.labels > other.labels
}

// Fitting lists the templates whose form a book is in.
func Fitting(book *Book, templates []*Template) (fitting []*Template) {
	fits := make([]fit, len(templates))
	for i, t := range templates {
		fits[i] = t.fit(book)
	}
	for i, t := range templates {
		if fits[i].enough() && !slices.ContainsFunc(fits, func(f fit) bool { return f.outdoes(fits[i]) }) {
			fitting = append(fitting, t)
		}
	}
	return fitting
}

// WhichID is that of the question which of several templates is meant. Its answer is a template's name.
const WhichID = "template"

// AskWhich asks which of several templates a book is to be read by.
func AskWhich(book *Book, draft *intake.Draft, fitting []*Template) {
	var options []field.Option
	for _, t := range fitting {
		options = append(options, field.Option{Value: t.Name, Label: text.Plain("%s").With(t.Name)})
	}
	draft.Ask(WhichID, book.firstCell(),
		text.New("有几个模板都与此文件相符；按哪一个读？", "Several templates fit this book; by which is it to be read?"), options...)
}

// learnLabels notes the words of a book that are its form's own: all that were not read as values.
func (t *Template) learnLabels(book *Book, draft *intake.Draft) {
	const mostLabels, longestLabel = 400, 120
	type place struct {
		sheet    *cells.Sheet
		row, col int
	}
	values := map[place]bool{}
	for _, taken := range draft.Taken() {
		if c := taken.Cell; c != nil {
			values[place{c.Sheet, c.Row, c.Col}] = true
		}
	}
	t.Labels = nil
	seen := map[string]int{}
	for _, w := range book.words {
		// A few of one outline tell H1 from H2, and more would let a long table outweigh the rest of the form.
		const mostAlike = 3
		outline := outlineOf(w.name)
		if values[place{w.Sheet, w.Row, w.Col}] || !isWords(w.Cell) || letters(w.name) == 0 ||
			len(w.name) > longestLabel || seen[outline] == mostAlike || slices.Contains(t.Labels, w.name) {
			continue
		}
		seen[outline]++
		if t.Labels = append(t.Labels, w.name); len(t.Labels) == mostLabels {
			return
		}
	}
}
