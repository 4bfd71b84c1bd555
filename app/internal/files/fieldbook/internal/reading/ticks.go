package reading

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/intake"
)

// The marks of a box, as Fold gives them. The last of each are what Wingdings shows as boxes.
const (
	tickMarks  = "☑☒✓✔√■●✅🗹▣⊠þ\uf052\uf0fe"
	emptyMarks = "□☐○◻❑£\uf0a3\uf0a8"
	// cellEnd stands between two cells of a row.
	cellEnd = "\x00"
)

func hasTicks(s string) bool { return strings.ContainsAny(s, tickMarks+emptyMarks) }

// Ticked returns those of the words that are ticked anywhere in the book, each as a value of the word alone.
func (r *Reader) Ticked(words ...string) []layout.Value {
	var found []layout.Value
	for _, row := range r.Rows {
		if !slices.ContainsFunc(row, func(c *cells.Cell) bool { return hasTicks(c.Text) }) {
			continue
		}
		var texts []string
		for _, cell := range row {
			texts = append(texts, intake.Fold(cell.Text))
		}
		chosen := tickedIn(strings.Join(texts, cellEnd), words)
		for i, cell := range row {
			for _, word := range words {
				if holds := strings.Contains(texts[i], word); holds && slices.Contains(chosen, word) {
					r.Use(cell)
					found = append(found, layout.Value{Term: layout.Words(""), Cell: cell, Whole: cell}.With(word))
				} else if holds || strings.Trim(texts[i], tickMarks+emptyMarks) == "" {
					r.Use(cell)
				}
			}
		}
	}
	return found
}

// tickedIn returns the words that are ticked in a folded line. Boxes stand either before their words or after them:
// the side is the one on which they lie closer to all the words. If that cannot be told, nothing is ticked.
func tickedIn(line string, words []string) []string {
	var distance [2]int
	var chosen [2][]string
	for _, word := range words {
		before, after, found := strings.Cut(line, word)
		if !found {
			continue
		}
		backward := []rune(before)
		slices.Reverse(backward)
		for side, runes := range [][]rune{backward, []rune(after)} {
			mark, away := nearestMark(runes)
			distance[side] += away
			if strings.ContainsRune(tickMarks, mark) {
				chosen[side] = append(chosen[side], word)
			}
		}
	}
	switch {
	case distance[0] < distance[1], slices.Equal(chosen[0], chosen[1]):
		return chosen[0]
	case distance[1] < distance[0]:
		return chosen[1]
	}
	return nil
}

// nearestMark returns the mark that comes first, with only brackets or a cell's end before it, and how far off it is.
func nearestMark(runes []rune) (mark rune, away int) {
	const none = 10 // the distance of a word that has no mark, which is more than any mark's
	for _, r := range runes {
		switch {
		case strings.ContainsRune(tickMarks+emptyMarks, r):
			return r, away
		case string(r) == cellEnd:
			away++
		case r != '(' && r != ')':
			return 0, none
		}
	}
	return 0, none
}

// SideIn reads “(外)”, or “(内、外√)”, and returns "" if the words do not say which.
func SideIn(folded string) string {
	sides := map[string]string{"内": "inside", "外": "outside"}
	words := slices.DeleteFunc([]string{"内", "外"}, func(word string) bool { return !strings.Contains(folded, word) })
	if len(words) == 2 {
		// A stroke at the end is a tick, as appendix E's example has it.
		words = tickedIn(strings.Replace(folded, "/)", "√)", 1), words)
	}
	if len(words) != 1 {
		return ""
	}
	return sides[words[0]]
}
