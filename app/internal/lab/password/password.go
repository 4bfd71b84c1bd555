// Package password judges how easily a new password would be guessed.
package password

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mozillazg/go-pinyin"
	"golang.org/x/text/unicode/norm"

	"tankcert/engine/text"
)

// Strength is the logarithm to base 2 of the guesses that a password takes.
type Strength float64

// The strengths that may be asked for.
const (
	// NotTrivial takes over a hundred thousand guesses.
	NotTrivial Strength = 17
	// Fair takes some sixty million.
	Fair Strength = 26
)

const (
	// shortest is in characters. A shorter password is too quickly guessed from a copy of the archive.
	shortest = 8
	// judged is how many characters are looked at, as the estimate is slow on more.
	judged = 48
	// perIdeograph is the strength of a character outside ASCII, as one of the few hundred that are most used.
	perIdeograph Strength = 8
	// perOwnIdeograph is that of one from the person's name.
	perOwnIdeograph Strength = 3
	// perDate is that of a day in a lifetime.
	perDate Strength = 15
)

// Check refuses a person's new password if it is too short, or weaker than least.
func Check(password, name string, least Strength) error {
	switch {
	case utf8.RuneCountInString(password) < shortest:
		return text.Errorf("密码至少要有 %d 个字符", "a password needs at least %d characters", shortest)
	case strengthOf(password, name) < least:
		return text.Errorf("这个密码太容易猜到。请不要用重复或连续的字符、键盘上相邻的键、常见密码、日期或本人姓名；可以把几个不相干的词连起来",
			"this password is too easy to guess; avoid repeats, runs, neighbouring keys, common passwords, dates and "+
				"the person's name, and join a few unrelated words instead")
	}
	return nil
}

// strengthOf is the lesser of a password's strength as it is, and without its repeats.
func strengthOf(password, name string) Strength {
	characters, name := []rune(norm.NFKC.String(password)), norm.NFKC.String(name)
	characters = characters[:min(len(characters), judged)]
	return min(estimate(characters, name), estimate(withoutRepeats(characters), name))
}

// estimate cuts what is ASCII into pieces, and counts the rest character by character.
func estimate(characters []rune, name string) (strength Strength) {
	var ascii, counted []rune
	for _, r := range characters {
		switch {
		case r <= unicode.MaxASCII:
			ascii = append(ascii, r)
		case slices.Contains(counted, r):
		case strings.ContainsRune(name, r):
			counted, strength = append(counted, r), strength+perOwnIdeograph
		default:
			counted, strength = append(counted, r), strength+perIdeograph
		}
	}
	return strength + cheapestPieces(string(ascii), spellings(name))
}

// withoutRepeats leaves out each copy of a group that follows the group itself, as in 12341234 or aabbccdd.
func withoutRepeats(characters []rune) (kept []rune) {
	for _, r := range characters {
		kept = append(kept, r)
		for n, end := 1, len(kept); 2*n <= end; n++ {
			if slices.Equal(kept[end-2*n:end-n], kept[end-n:]) {
				kept = kept[:end-n]
				break
			}
		}
	}
	return kept
}

// spellings returns the ways to type a name and its parts in ASCII: its words or its pinyin, and their initials.
func spellings(name string) (found []string) {
	parts := append(strings.Fields(strings.ToLower(name)), pinyin.LazyConvert(name, nil)...)
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" || part[0] > unicode.MaxASCII })
	found = []string{strings.ToLower(name)}
	for first := range parts {
		var whole, initials string
		for _, part := range parts[first:] {
			whole, initials = whole+part, initials+part[:1]
			found = append(found, whole, initials)
		}
	}
	return found
}
