package reading

import (
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

// Clues hold, for each option of a choice, the words by which a title or a sentence states it.
type Clues map[string]*regexp.Regexp

var (
	clauseEnd = regexp.MustCompile(`[,;。]`)
	// unasserted matches a clause that denies, supposes, or speaks of another time.
	unasserted = regexp.MustCompile(`[不非未否若如或]|无需|上周期|上期|上次|下次|前次|历史`)
)

// clauses returns what some text asserts. Of words that have boxes, only those that are ticked count.
func clauses(words string) []string {
	if hasTicks(words) {
		if label := strings.LastIndexAny(words, ":："); label >= 0 && !hasTicks(words[:label]) {
			return append(clauses(words[:label]), clauses(strings.TrimLeft(words[label:], ":："))...)
		}
		words = tickedPart(wording.Plain(words))
	}
	return slices.DeleteFunc(clauseEnd.Split(wording.Plain(wording.Chinese(words)), -1), unasserted.MatchString)
}

// In returns the options that some words state.
func (c Clues) In(words string) (options []string) {
	for _, clause := range clauses(words) {
		for option, clue := range c {
			if clue.MatchString(clause) && !slices.Contains(options, option) {
				options = append(options, option)
			}
		}
	}
	return options
}

// One returns the option that some words state, or "" if they state none or several.
func (c Clues) One(words string) string {
	if options := c.In(words); len(options) == 1 {
		return options[0]
	}
	return ""
}

// Said returns the options that the book states anywhere, each with the first cell that does.
func (r *Reader) Said(clues Clues) map[string]*cells.Cell {
	isBox := func(c *cells.Cell) bool { return hasTicks(c.Text) && !wording.HasHan(c.Text) }
	said := map[string]*cells.Cell{}
	for _, row := range r.Rows {
		for _, cell := range row {
			if !wording.HasHan(cell.Text) || r.taught[cell] || isBox(cell.Sheet.At(cell.Row, cell.Col-1)) ||
				isBox(cell.Sheet.At(cell.Row, cell.End())) {
				continue
			}
			for _, option := range clues.In(cell.Text) {
				if said[option] == nil && r.Sees(cell) && !r.IsOtherData(cell) {
					said[option] = cell
				}
			}
		}
	}
	return said
}

// Infer makes a choice that no entry has made, if the book's titles and sentences state one option and no other.
// It leaves the choice to an answer that was given under the field's key.
func (r *Reader) Infer(at field.Ref, clues Clues) {
	if r.Has(at) || r.HasAnswer(keyOf(at)) {
		return
	}
	if said := r.Said(clues); len(said) == 1 {
		for option, cell := range said {
			r.Assume(at, r.Edition.Decl.Find(at).Parse(option))
			r.UseWords(cell)
		}
	}
}

func keyOf(at field.Ref) string { return string(at[len(at.Parent())+1:]) }
