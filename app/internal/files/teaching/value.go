package teaching

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// wordTopic begins the ID of each question about a word that the template does not know.
const wordTopic = "word"

// put reads one cell into the record.
func (a *Applied) put(v value, indices []int) {
	m, cell := v.meaning, v.cell
	if m.Part != nil {
		if piece, has := m.Part.cut(cell.Text); has {
			cell = pieceOf(cell, piece)
		}
	}
	decl, unit := m.decl(a.record()), intake.Fold(cmp.Or(v.table.units[v.track], m.Unit))
	at := m.Field.at(indices)
	first, second, key := twoIn(cell, decl)
	switch repeats := repeatsIn(cell); {
	case m.Use == Result:
		a.compare(m.stepAt(indices), decl, cell, unit)
	case decl.Options != nil:
		a.draft.Set(at, a.option(m, decl, cell), cell)
	case key != "" && a.record().Find(at.Parent().Key(key)) != nil:
		a.draft.Set(at, a.draft.Value(decl, first, unit), cell)
		a.draft.Set(at.Parent().Key(key), a.draft.Value(decl, second, unit), cell)
	case decl.Kind == field.KindReadings && repeats != nil && v.isOnlyOfKind && indices[len(indices)-1] == 0:
		for i, repeat := range repeats {
			a.draft.Set(at.Parent().Index(i), a.draft.Value(decl, repeat, unit), cell)
		}
	default:
		a.draft.Set(at, a.unsigned(v, indices, a.draft.Value(decl, cell, unit), cell), cell)
	}
	a.draft.Use(v.cell)
}

// says reports whether a cell has a value. A stroke is none, unless it is one of the lab's words: − for "displaces".
func (m Meaning) says(cell *cells.Cell) bool {
	return !isBlank(cell) || cell != nil && m.Words[intake.Fold(cell.Text)] != ""
}

// twoValues describes the cells that labs fill with a field's value and the next one's: 400～1000, or Φ600×200.
var twoValues = map[string]struct {
	pattern *regexp.Regexp
	next    string
}{
	"from_mm": {regexp.MustCompile(`^(-?[\d.]+)[~〜至-]([\d.]+)$`), "to_mm"},
	// A second number under 30 is more likely a pipe's wall, as in Φ57×3.5.
	"diameter_mm": {regexp.MustCompile(`^φ?([\d.]+)[×x*]((?:[3-9]\d|\d{3,})(?:\.\d+)?)$`), "length_mm"},
}

// twoIn returns the two values of such a cell, and the key of the second one's field, which is "" for any other cell.
func twoIn(cell *cells.Cell, decl *field.Decl) (first, second *cells.Cell, key string) {
	if two, may := twoValues[decl.Key]; may {
		if found := two.pattern.FindStringSubmatch(intake.Fold(cell.Text)); found != nil {
			return pieceOf(cell, found[1]), pieceOf(cell, found[2]), two.next
		}
	}
	return nil, nil, ""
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

// optionIn returns the option that some words name or tick, or "".
func optionIn(decl *field.Decl, word string) string {
	value := field.Tree{"value": fieldbook.Choose(decl, word)}.Text("/value")
	if slices.ContainsFunc(decl.Options, func(o field.Option) bool { return o.Value == value }) {
		return value
	}
	return ""
}

// unsigned makes the choice that a number's sign stands for, if it stands for one, and returns the number without it.
func (a *Applied) unsigned(v value, indices []int, read any, cell *cells.Cell) any {
	m := v.meaning
	number, isNumber := read.(json.Number)
	if m.Sign == nil || !isNumber {
		return read
	}
	size, negative := strings.CutPrefix(string(number), "-")
	chosen := m.Sign.Positive
	if negative {
		chosen = m.Sign.Negative
	}
	hasColumn := slices.ContainsFunc(v.table.found, func(f found) bool { return f.Field == m.Sign.Field })
	if decl := m.Sign.Field.In(a.record()); negative && chosen == "" && !hasColumn {
		message := text.New("“%s”中的负数是指哪一种？", "In “%s”, what does a negative number stand for?").
			With(m.Field.Describe(a.record()))
		chosen = a.draft.Ask(wordTopic+"."+decl.Key+".negative", cell, message, decl.Options...)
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
