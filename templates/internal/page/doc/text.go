package doc

import (
	"regexp"
	"slices"
	"strings"
)

// Text is a line of spans. Superscript characters such as ² and ⁻⁶ may stand in any span.
type Text []Span

// Span is text in one style.
type Span struct {
	S                 string
	Italic, Subscript bool
	// Count, if it is set, stands for a number that is known only once the pages are laid out.
	Count Count
}

// Count is a number of pages.
type Count uint8

// The counts.
const (
	_ Count = iota
	// AnnexPages is how many pages the annexed sections take.
	AnnexPages
)

// Text returns the count as text.
func (c Count) Text() Text { return Text{{Count: c}} }

// Plain returns text that is set just as it is. All that users typed goes through here.
func Plain(s string) Text { return Text{{S: s}} }

// Join puts texts one after another.
func Join(texts ...Text) Text { return slices.Concat(texts...) }

var mathToken = regexp.MustCompile(`_[\p{L}\d]+|[a-z]{3,}|[A-Za-zα-ορ-ω]`)

// Math sets a formula: single letters in italics, and a word after an underscore as a subscript.
func Math(formula string) Text {
	var t Text
	end := 0
	for _, at := range mathToken.FindAllStringIndex(formula, -1) {
		token, subscript := strings.CutPrefix(formula[at[0]:at[1]], "_")
		italic := !subscript && len([]rune(token)) == 1
		t = append(t, Span{S: formula[end:at[0]]}, Span{S: token, Subscript: subscript, Italic: italic})
		end = at[1]
	}
	return append(t, Span{S: formula[end:]})
}

// Rich sets a layout's own sentence, in which formulas stand between dollar signs.
func Rich(sentence string) Text {
	var t Text
	for i, part := range strings.Split(sentence, "$") {
		if i%2 == 0 {
			t = append(t, Span{S: part})
		} else {
			t = append(t, Math(part)...)
		}
	}
	return t
}

// String returns the text without its styles.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.S)
	}
	return b.String()
}
