// Package password judges how easily a new password would be guessed.
package password

import (
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ccojocar/zxcvbn-go"
	"github.com/mozillazg/go-pinyin"
	"golang.org/x/text/unicode/norm"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Strength is the logarithm to base 2 of the guesses that a password takes.
type Strength float64

// The strengths that may be asked for.
const (
	// Any asks only for the length.
	Any Strength = 0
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
	// perPiece is for each piece of a phrase after the second, as the estimator counts nothing for joining them.
	perPiece Strength = 8
	// phrase is the length from which a password counts as one.
	phrase = 12
	// perDate is that of a day in a lifetime.
	perDate Strength = 15
)

// local are words that a guesser in a Chinese lab would try first, and that the estimator's English lists lack.
var local = []string{
	"tankcert", "admin", "mima", "woaini", "aini", "nihao", "zhongguo", "jiliang", "jianding", "guanliyuan",
	"520", "521", "1314", "168", "147258", "147258369", "159357",
}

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

// strengthOf gives the estimator what it can judge, which is ASCII without repeats, and counts the rest itself.
func strengthOf(password, name string) (strength Strength) {
	password, name = norm.NFKC.String(password), norm.NFKC.String(name)
	if isDate(password) {
		return perDate
	}
	characters := []rune(password)
	var ascii, counted []rune
	for _, r := range withoutRepeats(characters[:min(len(characters), judged)]) {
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
	if len(ascii) == 0 {
		return strength
	}
	estimate := zxcvbn.PasswordStrength(string(ascii), append(spellings(name), local...))
	if len(characters) >= phrase {
		strength += perPiece * Strength(max(len(estimate.MatchSequence)-2, 0))
	}
	return strength + Strength(estimate.Entropy)
}

func isDate(password string) bool {
	_, separated := field.ParseMoment(password)
	_, unseparated := time.Parse("20060102", password)
	return separated == nil || unseparated == nil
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
	found = []string{string(withoutRepeats([]rune(name)))}
	for first := range parts {
		var whole, initials string
		for _, part := range parts[first:] {
			whole, initials = whole+part, initials+part[:1]
			found = append(found, string(withoutRepeats([]rune(whole))), initials)
		}
	}
	return found
}
