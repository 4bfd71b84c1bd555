package fonts

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"tankcert/engine/text"
)

// forms are a letter's shapes, in the order of Unicode's presentation forms: alone, last, first and in the middle.
// A letter that never joins the next has only the first two.
type forms []rune

func twoForms(alone rune) forms  { return forms{alone, alone + 1} }
func fourForms(alone rune) forms { return forms{alone, alone + 1, alone + 2, alone + 3} }

// lamAlef stands for the two letters that are always written as one.
const lam, alef, lamAlef = '\u0644', '\u0627', '\ufefb'

// uyghur holds the alphabet, the hamza that begins a syllable, and two letters that Kazakh and older spellings use.
var uyghur = map[rune]forms{
	0x0626: fourForms(0xfe89), alef: twoForms(0xfe8d), 0x0628: fourForms(0xfe8f), 0x067e: fourForms(0xfb56),
	0x062a: fourForms(0xfe95), 0x062c: fourForms(0xfe9d), 0x0686: fourForms(0xfb7a), 0x062e: fourForms(0xfea5),
	0x062f: twoForms(0xfea9), 0x0631: twoForms(0xfead), 0x0632: twoForms(0xfeaf), 0x0698: twoForms(0xfb8a),
	0x0633: fourForms(0xfeb1), 0x0634: fourForms(0xfeb5), 0x063a: fourForms(0xfecd), 0x0641: fourForms(0xfed1),
	0x0642: fourForms(0xfed5), 0x0643: fourForms(0xfed9), 0x06af: fourForms(0xfb92), 0x06ad: fourForms(0xfbd3),
	lam: fourForms(0xfedd), 0x0645: fourForms(0xfee1), 0x0646: fourForms(0xfee5), 0x06be: fourForms(0xfbaa),
	0x0648: twoForms(0xfeed), 0x06c7: twoForms(0xfbd7), 0x06c6: twoForms(0xfbd9), 0x06c8: twoForms(0xfbdb),
	0x06cb: twoForms(0xfbde), 0x06d0: fourForms(0xfbe4), 0x064a: fourForms(0xfef1), lamAlef: twoForms(lamAlef),
	0x0649: {0xfeef, 0xfef0, 0xfbe8, 0xfbe9},
	0x06d5: {0xfee9, 0xfeea}, // Unicode gives it no forms of its own: it is written as the Arabic heh
	0x062d: fourForms(0xfea1), 0x0639: fourForms(0xfec9),
}

// letterOf maps each form to its letter.
var letterOf = sync.OnceValue(func() map[rune]rune {
	letters := map[rune]rune{}
	for letter, shapes := range uyghur {
		for _, form := range shapes {
			letters[form] = letter
		}
	}
	return letters
})

func uyghurLetterForms() []rune { return slices.Collect(maps.Keys(letterOf())) }

func isUyghur(r rune) bool     { return uyghur[r] != nil }
func isUyghurForm(r rune) bool { return letterOf()[r] != 0 }

// typedAs returns the letter that a form stands for, and any other character as it is.
func typedAs(r rune) rune {
	if isUyghurForm(r) {
		return letterOf()[r]
	}
	return r
}

// Joined returns a text with each Uyghur letter in the form that its neighbours call for, still in reading order.
func Joined(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= 0x0600 && isUyghur(r) }) {
		return s
	}
	letters := []rune(strings.ReplaceAll(s, string([]rune{lam, alef}), string(lamAlef)))
	joinedToLast := false
	for i, r := range letters {
		shapes := uyghur[r]
		joinsNext := len(shapes) == 4 && i+1 < len(letters) && isUyghur(letters[i+1])
		form := 0
		if joinedToLast {
			form++
		}
		if joinsNext {
			form += 2
		}
		if shapes != nil {
			letters[i] = shapes[form]
		}
		joinedToLast = joinsNext
	}
	return string(letters)
}

// betweenWords may stand between Uyghur words, and is then read from the right with them.
const betweenWords = " \t·•.,،-"

// Reorder turns each Uyghur phrase of a joined line round, so that the line can be painted from the left.
func Reorder[G any](line []G, character func(G) rune) {
	isLetter := func(i int) bool { r := character(line[i]); return r >= 0xfb00 && isUyghurForm(r) }
	for first := 0; first < len(line); first++ {
		if !isLetter(first) {
			continue
		}
		last := first
		for i := first; i < len(line); i++ {
			if isLetter(i) {
				last = i
			} else if !strings.ContainsRune(betweenWords, character(line[i])) {
				break
			}
		}
		slices.Reverse(line[first : last+1])
		first = last
	}
}

// unclearOrder matches Uyghur beside a number, and Uyghur words with other signs between them than Reorder knows.
var unclearOrder = regexp.MustCompile(`\p{Arabic}[^\pL\n（）]*\pN|\pN[^\pL\n（）]*\p{Arabic}|` +
	`\p{Arabic}[^\pL\n]*[^\pL\n` + betweenWords + `][^\pL\n]*\p{Arabic}`)

// CheckOrder refuses a text whose parts could be printed in another order than its writer meant.
func CheckOrder(s string) error {
	if !unclearOrder.MatchString(s) {
		return nil
	}
	return text.Errorf("“%s”中的维吾尔文夹有数字或符号，本程序不能保证其排列次序正确；请把数字写成文字，并去掉括号、引号",
		"the Uyghur in “%s” is mixed with digits or signs, whose order this program cannot be sure of; "+
			"spell the numbers out, and leave out brackets and quotation marks", s)
}
