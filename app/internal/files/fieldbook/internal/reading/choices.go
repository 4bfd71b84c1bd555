package reading

import (
	"regexp"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

var (
	negation = regexp.MustCompile(`[不非无未否]`)
	// optionEnding is what an option's name may do without: 围尺(法), 搭接(式).
	optionEnding = regexp.MustCompile(`[法式]+$`)
	marks        = regexp.MustCompile(`[` + tickMarks + emptyMarks + `]`)
)

// Choose returns the option that words name, as a record holds it, or nil if they name none or several.
func Choose(decl *field.Decl, words string) any {
	if len(marks.FindAllString(words, 2)) > 1 || hasTicks(words) && wording.HasHan(words) {
		words = tickedPart(intake.Fold(words))
	}
	value := decl.Parse(strings.Map(wording.Simplify, wording.Chinese(words)))
	for _, option := range decl.Options {
		if value == option.Value || value == true || value == false {
			return value
		}
	}
	phrase, best, chosen := wording.Phrase(words), "", any(nil)
	for _, option := range decl.Options {
		switch name := longestNamed(phrase, option); {
		case name == "" || strings.Contains(best, name):
		case strings.Contains(name, best):
			best, chosen = name, decl.Parse(option.Value)
		default:
			return nil
		}
	}
	if negation.MatchString(strings.Replace(phrase, best, "", 1)) {
		return nil
	}
	return chosen
}

// longestNamed returns the longest of an option's names that a phrase has in it.
func longestNamed(phrase string, option field.Option) (longest string) {
	for _, spelling := range append([]string{option.Label.ZH}, option.Aka...) {
		name := optionEnding.ReplaceAllString(wording.Phrase(spelling), "")
		if len([]rune(name)) > 1 && len(name) > len(longest) && strings.Contains(phrase, name) {
			longest = name
		}
	}
	return longest
}

// tickedPart returns the words that are ticked in a cell such as “☑合格 □不合格” or “合格☑ 不合格□”, or "".
func tickedPart(folded string) string {
	parts, boxes := marks.Split(folded, -1), marks.FindAllString(folded, -1)
	if first, last := parts[0] != "", parts[len(parts)-1] != ""; first == last {
		return ""
	} else if last {
		parts = parts[1:]
	}
	var ticked []string
	for i, box := range boxes {
		if strings.Contains(tickMarks, box) {
			ticked = append(ticked, parts[i])
		}
	}
	if len(ticked) != 1 {
		return ""
	}
	return ticked[0]
}
