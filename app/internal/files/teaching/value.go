package teaching

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// wordTopic begins the ID of each question about a word that the template does not know.
const wordTopic = "word"

// put reads one cell into the record.
func (a *Applied) put(v value, indices []int) {
	m, cell := v.track.Meaning, v.cell
	if m.Part != nil {
		if piece, has := m.Part.cut(cell.Text); has {
			cell = pieceOf(cell, piece)
		}
	}
	decl, unit := m.decl(a.record()), intake.Fold(cmp.Or(v.table.units[v.track], m.Unit))
	at := m.Field.at(indices)
	switch repeats := repeatsIn(cell); {
	case m.Use == Result:
		a.compare(m.stepAt(indices), decl, cell, unit)
	case decl.Options != nil:
		a.draft.Set(at, a.option(m, decl, cell), cell)
	case decl.Kind == field.KindReadings && repeats != nil && v.isOnlyOfKind && indices[len(indices)-1] == 0:
		for i, repeat := range repeats {
			a.draft.Set(at.Parent().Index(i), a.draft.Value(decl, repeat, unit), cell)
		}
	default:
		a.draft.Set(at, a.unsigned(m, indices, a.draft.Value(decl, cell, unit), cell), cell)
	}
	a.draft.Use(v.cell)
}

// pieceOf returns a cell in the place of another that has only some of its text.
func pieceOf(cell *cells.Cell, piece string) *cells.Cell {
	part := *cell
	part.Text, part.Places = piece, -1
	return &part
}

// repeatsIn returns the readings of a cell such as 53529/53530, or nil if it is not one.
func repeatsIn(cell *cells.Cell) (repeats []*cells.Cell) {
	for piece := range strings.FieldsFuncSeq(width.Fold.String(cell.Text), func(r rune) bool {
		return strings.ContainsRune("/、;\n", r)
	}) {
		repeats = append(repeats, pieceOf(cell, strings.TrimSpace(piece)))
	}
	if len(repeats) < 2 || slices.ContainsFunc(repeats, func(c *cells.Cell) bool { return !intake.IsNumber(c) }) {
		return nil
	}
	return repeats
}

// option returns the option that a cell's word stands for. A word that no one has explained is asked about.
func (a *Applied) option(m Meaning, decl *field.Decl, cell *cells.Cell) any {
	word := intake.Fold(cell.Text)
	if chosen := cmp.Or(m.Words[word], optionIn(decl, cell.Text)); chosen != "" || field.IsBlank(word) {
		return decl.Parse(chosen)
	}
	message := text.New("“%s”中的“%s”是指哪一种？", "In “%s”, what does “%s” stand for?").
		With(m.Field.Describe(a.record()), strings.TrimSpace(cell.Text))
	return decl.Parse(a.draft.Ask(wordTopic+"."+decl.Key+"."+word, cell, message, decl.Options...))
}

// optionIn returns the option that a word is one of our own spellings of, or "".
func optionIn(decl *field.Decl, word string) string {
	value := field.Tree{"value": decl.Parse(word)}.Text("/value")
	if slices.ContainsFunc(decl.Options, func(o field.Option) bool { return o.Value == value }) {
		return value
	}
	return ""
}

// unsigned makes the choice that a number's sign stands for, if it stands for one, and returns the number without it.
func (a *Applied) unsigned(m Meaning, indices []int, read any, cell *cells.Cell) any {
	number, isNumber := read.(json.Number)
	if m.Sign == nil || !isNumber {
		return read
	}
	size, negative := strings.CutPrefix(string(number), "-")
	chosen := m.Sign.Positive
	if negative {
		chosen = m.Sign.Negative
	}
	if chosen == "" {
		return read
	}
	at := m.Sign.Field.at(indices[:len(m.Sign.Field.lists())])
	a.draft.Set(at, m.Sign.Field.In(a.record()).Parse(chosen), cell)
	return json.Number(size)
}

// stepAt returns the ID of the step that a result is compared with. Steps number their items from 1.
func (m Meaning) stepAt(indices []int) string {
	step := m.Step
	for _, i := range indices {
		step = strings.Replace(step, "*", strconv.Itoa(i+1), 1)
	}
	return step
}

// compare keeps a figure that the lab worked out, to be compared with a step of the calculation.
func (a *Applied) compare(step string, decl *field.Decl, cell *cells.Cell, unit string) {
	const mostPlaces = 6 // more decimals than any step shows
	if !intake.IsNumber(cell) {
		return
	}
	places := intake.Places(cell)
	if size, err := one(unit, decl).Float64(); err == nil {
		places -= int(math.Round(math.Log10(size)))
	}
	if places < 0 {
		a.draft.SetAside(cell) // too coarse to be compared
		return
	}
	at := field.Ref("/stated").Index(len(field.Items(a.draft.Record.Get("/stated"))))
	a.draft.Record.Set(at, map[string]any{
		"step": step, "places": json.Number(strconv.Itoa(min(places, mostPlaces))), "source": cell.Address(),
	})
	a.draft.Set(at.Key("value"), a.draft.Value(decl, cell, unit), cell)
}
