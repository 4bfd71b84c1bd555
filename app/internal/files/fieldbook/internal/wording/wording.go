// Package wording reduces the many ways in which labs write a label to one name.
//
// A declared word and a cell's text both go through [Parse], and match if their names are equal. Only what leaves the
// meaning alone is taken away, so 设计总高 or 修正后参高 can never come to match the reading that they qualify.
package wording

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/intake"
)

// Label is what a cell's words come to.
type Label struct {
	// Text is folded, in simplified characters and without the unit.
	Text string
	// Name is empty for words that name nothing, such as 实测值 or 第一次.
	Name string
	// Stem and Aside are the names before and in the brackets of a label such as 检尺口高度（参照高度）.
	Stem, Aside string
	Unit        string
	// Repeat is the number of the reading, from 1, in a label such as 周长 2 or 第二次读数. Otherwise it is 0.
	Repeat int
}

var (
	listNumber = regexp.MustCompile(`^\(?(?:\d{1,2}(?:\.\d)?|[一二三四五六七八九十]{1,2})[.、)](\p{Han})`)
	bareUnit   = regexp.MustCompile(`^(.*[\p{Han})]),?([a-z°%][a-z0-9/]*)$`)
	counter    = regexp.MustCompile(`(?:\([个根件只台]\)|/[个根件只台]):?$`)
	nthTime    = regexp.MustCompile(`\(?第?(\d{1,2}|[一二三四五六])(?:次|遍|测回|(?:st|nd|rd)$)\)?`)
	lastDigits = regexp.MustCompile(`^(.*\p{Han}\)?[a-zα-ω]?)[-_(]?(\d{1,2}|[一二三])\)?$`)
	// symbol is a letter that follows a name: 倾斜角 α, 液位高度 H₀, 体积 V浸. x, y and z are names themselves.
	symbol = regexp.MustCompile(`^(.*\p{Han}\)?)\(?δ?[a-wα-ω]_?[0hmv浸]?\)?$`)
	// leadingSymbol is one that stands before a name, and apart from it: e1 上极板.
	leadingSymbol = regexp.MustCompile(`^\s*[a-wA-W][\d₀-₃]?\s+\p{Han}{2}`)
	bracketed     = regexp.MustCompile(`^([^()]+)\(([^()]+)\)$`)
	// otherUnit may be a unit that is not converted, and must keep its label from being read.
	otherUnit = regexp.MustCompile(`^[a-z/.]{1,4}$|(?i)\b(?:in|inch(?:es)?|ft|feet|gal(?:lons?)?|bbl|lbs?|psi|kgf)\.?$`)
	// english is a run of English words. One that ends in a digit is a code or a unit.
	english = regexp.MustCompile(`[A-Za-z][A-Za-z.]+(?:[ /&-]+[A-Za-z][A-Za-z.]*)*[\d²³]?`)
)

// Plain returns text folded and in simplified characters.
func Plain(s string) string {
	if strings.Trim(s, "-.0123456789") == "" {
		return s // most cells are such
	}
	return plain(s)
}

var (
	plain     = remembered(func(s string) string { return strings.Map(Simplify, intake.Fold(s)) })
	parsed    = remembered(parse)
	phrase    = remembered(func(s string) string { return common(Plain(s)) })
	qualified = remembered(func(s string) bool { return qualifier.MatchString(Plain(s)) })
)

// Parse reads a label.
func Parse(s string) Label { return parsed(s) }

func parse(s string) Label {
	var l Label
	if l.Unit = UnitAlone(s); l.Unit != "" && len(Plain(s)) > 1 { // a lone letter may be a symbol
		return l
	}
	l.Text, l.Unit = intake.Label(counter.ReplaceAllString(Plain(Chinese(s)), ""))
	if parts := bareUnit.FindStringSubmatch(l.Text); l.Unit == "" && parts != nil && intake.Dimension(parts[2]) != "" {
		l.Text, l.Unit = parts[1], parts[2]
	}
	name := listNumber.ReplaceAllString(l.Text, "$1")
	if leadingSymbol.MatchString(s) {
		name = strings.TrimLeft(name, "abcdefghijklmnopqrstuvw0123456789")
	}
	if parts := nthTime.FindStringSubmatch(name); parts != nil {
		name, l.Repeat = strings.Replace(name, parts[0], "", 1), Ordinal(parts[1])
	} else if parts := lastDigits.FindStringSubmatch(name); parts != nil && Ordinal(parts[2]) > 0 {
		name, l.Repeat = parts[1], Ordinal(parts[2])
	}
	l.Name = common(symbol.ReplaceAllString(name, "$1"))
	if parts := bracketed.FindStringSubmatch(name); parts != nil && !IsQualified(name) {
		l.Stem, l.Aside = common(parts[1]), common(parts[2])
	}
	return l
}

// Chinese returns bilingual text without its English. Units and symbols stay.
func Chinese(s string) string {
	if !HasHan(s) {
		return s
	}
	s = english.ReplaceAllStringFunc(s, func(words string) string {
		const longestSymbol = 2 // capitals, as in DN and HM
		isSymbol := len(words) <= longestSymbol && words == strings.ToUpper(words) && words != "RH"
		for rest := words; rest != ""; rest = rest[strings.IndexAny(rest+" ", " /"):] {
			if rest = strings.TrimLeft(rest, " /"); UnitAlone(rest) != "" && rest == words {
				return words
			} else if UnitAlone(rest) != "" {
				return "(" + rest + ")"
			}
		}
		if isSymbol || otherUnit.MatchString(words) || strings.ContainsAny(words, "0123456789²³") {
			return words
		}
		return ""
	})
	return strings.Trim(strings.NewReplacer("()", "", "（）", "").Replace(s), " /\n")
}

// Phrase returns a title or a note in the words that names are made of, so that names can be looked for in it.
func Phrase(s string) string { return phrase(s) }

func common(s string) string {
	bare := strings.Map(func(r rune) rune {
		if strings.ContainsRune("(),、:·_“”\"【】", r) {
			return -1
		}
		return r
	}, s)
	return neutral.Replace(interchangeable.Replace(bare))
}

// UnitAlone returns the unit of a cell that holds nothing else, such as “(mm)”, or "".
func UnitAlone(s string) string {
	const longest = 30 // bytes
	if len(s) > longest {
		return ""
	}
	unit := strings.Trim(strings.TrimPrefix(strings.Trim(Plain(s), "()"), "单位:"), "()/")
	if intake.Dimension(unit) == "" {
		return ""
	}
	return unit
}

var (
	qualifier = regexp.MustCompile(`设计|图纸|名义|理论|上周期|上期|上次|前次|去年|历史|旧|允许|允差|限|误差|差值|互差|` +
		`平均|均值|合计|总和|累计|最大|最小|修正后|净|不确定度|要求|标准值|计算`)
	summaries = strings.Fields("平均 均 合计 总和 总计 小计 求和 和 σ ∑")
)

// IsQualified reports whether words say that the figures under them are something other than this visit's readings.
func IsQualified(s string) bool { return qualified(s) }

// IsSummary reports whether a label heads a sum or a mean.
func (l Label) IsSummary() bool { return slices.Contains(summaries, l.Name) }

// IsMean reports whether a label heads a mean.
func (l Label) IsMean() bool { return l.IsSummary() && strings.Contains(l.Name, "均") }

// HasHan reports whether text has a Chinese character.
func HasHan(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}
