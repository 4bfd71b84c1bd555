package password

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/ccojocar/zxcvbn-go/data"
)

// The strengths of the pieces that a guesser joins.
const (
	perLetter Strength = 4.7
	perDigit  Strength = 3.3
	perSign   Strength = 5
	// perOwnWord is for a spelling of the person's name, or one of the local words.
	perOwnWord Strength = 4
	// A walk along the alphabet or the keyboard costs its first key, and then little for each step.
	perWalk, perStep Strength = 5, 1
	// perVariation is for capitals, or for signs that stand for letters.
	perVariation Strength = 1
)

// local are words that a guesser in a Chinese lab would try first, and that the English lists lack.
var local = []string{
	"tankcert", "admin", "mima", "woaini", "aini", "nihao", "zhongguo", "jiliang", "jianding", "guanliyuan",
	"520", "521", "1314", "168", "147258", "147258369", "159357",
}

// ranks holds each common password and English word with its place in its list. Only zxcvbn's lists are used, since
// its estimator unpacks them all at every start of the program.
var ranks = sync.OnceValue(func() map[string]int {
	ranks := map[string]int{}
	for _, name := range []string{"data/Passwords.json", "data/English.json"} {
		var words struct{ List []string }
		content, _ := data.Asset(name) // it is compiled in
		_ = json.Unmarshal(content, &words)
		for i, word := range words.List {
			if rank, listed := ranks[word]; !listed || i+1 < rank {
				ranks[word] = i + 1
			}
		}
	}
	return ranks
})

// cheapestPieces returns the strength of ASCII text when it is cut into the pieces that are quickest to guess.
func cheapestPieces(ascii string, own []string) Strength {
	upTo := make([]Strength, len(ascii)+1)
	for end := 1; end <= len(ascii); end++ {
		upTo[end] = upTo[end-1] + strengthOfKey(rune(ascii[end-1]))
		for start := range end - 1 {
			upTo[end] = min(upTo[end], upTo[start]+strengthOfPiece(ascii[start:end], own))
		}
	}
	return upTo[len(ascii)]
}

func strengthOfKey(r rune) Strength {
	switch {
	case unicode.IsDigit(r):
		return perDigit
	case unicode.IsLower(r):
		return perLetter
	case unicode.IsUpper(r):
		return perLetter + perVariation
	}
	return perSign
}

var (
	signsAsLetters = strings.NewReplacer("@", "a", "4", "a", "3", "e", "1", "i", "!", "i", "0", "o", "$", "s", "5", "s")
	unshifted      = strings.NewReplacer(
		"!", "1", "@", "2", "#", "3", "$", "4", "%", "5", "^", "6", "&", "7", "*", "8", "(", "9", ")", "0")
)

// strengthOfPiece is infinite for text that is no word, walk or date.
func strengthOfPiece(piece string, own []string) Strength {
	lower, least := strings.ToLower(piece), Strength(math.Inf(1))
	for _, word := range []string{lower, signsAsLetters.Replace(lower)} {
		var varied Strength
		if word != piece {
			varied = perVariation
		}
		if slices.Contains(own, word) || slices.Contains(local, word) {
			least = min(least, perOwnWord+varied)
		} else if rank, listed := ranks()[word]; listed && len(word) > 2 {
			least = min(least, Strength(math.Log2(float64(rank+1)))+varied)
		}
	}
	if isWalk(unshifted.Replace(lower)) {
		least = min(least, perWalk+perStep*Strength(len(piece)-1))
	}
	for _, layout := range []string{"20060102", "060102", "2006-01-02", "2006.1.2", "2006/1/2"} {
		if _, err := time.Parse(layout, piece); err == nil {
			least = min(least, perDate)
		}
	}
	return least
}

var keyboard = []string{"1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"}

// isWalk reports whether each character follows the last in the alphabet, or lies beside it on the keyboard.
func isWalk(keys string) bool {
	near := func(a, b int) bool { return max(a-b, b-a) <= 1 }
	for i := 1; i < len(keys); i++ {
		lastRow, lastColumn := placeOf(keys[i-1])
		row, column := placeOf(keys[i])
		beside := min(row, lastRow) >= 0 && near(row, lastRow) && near(column, lastColumn)
		if !beside && !near(int(keys[i]), int(keys[i-1])) {
			return false
		}
	}
	return true
}

// placeOf returns a key's row and column, or -1.
func placeOf(key byte) (row, column int) {
	for row, keys := range keyboard {
		if column := strings.IndexByte(keys, key); column >= 0 {
			return row, column
		}
	}
	return -1, -1
}
