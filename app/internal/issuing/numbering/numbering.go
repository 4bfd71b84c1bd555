// Package numbering gives certificates their numbers, by the lab's pattern.
package numbering

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// UsualPattern is a lab's pattern until it sets its own.
const UsualPattern = "{YYYY}-{NNNN}"

const (
	// longestPattern is in characters. A number is printed on certificates, and must not run on.
	longestPattern = 40
	// largestSerial is the largest that the nine digits of the widest serialMark hold.
	largestSerial = 999_999_999
)

// serialMark stands for the serial, with an N for each digit.
var serialMark = regexp.MustCompile(`\{N{1,9}\}`)

// Number is a certificate's number: the Serial-th of a Series.
type Number struct {
	Text, Series string
	Serial       int
}

// dated fills in a pattern's year and month.
func dated(pattern string, day time.Time) string {
	marks := strings.NewReplacer("{YYYY}", day.Format("2006"), "{YY}", day.Format("06"), "{MM}", day.Format("01"))
	return marks.Replace(pattern)
}

// Series names the run of serials that a pattern is in on a day. Widening the serial does not start it again.
func Series(pattern string, day time.Time) string {
	return serialMark.ReplaceAllLiteralString(dated(pattern, day), "{N}")
}

// Check returns what is wrong with a pattern, or with the last serial that is said to have been used.
func Check(pattern string, usedUpTo int) error {
	rest := serialMark.ReplaceAllLiteralString(dated(pattern, time.Time{}), "")
	switch {
	case len(serialMark.FindAllString(pattern, -1)) != 1 || strings.ContainsAny(rest, "{}"):
		return text.Errorf("编号规则中须有一个流水号，如 {NNNN}；此外花括号中只能是 YYYY、YY 或 MM",
			"the pattern needs one serial, such as {NNNN}; any other braces must hold YYYY, YY or MM")
	case utf8.RuneCountInString(pattern) > longestPattern || strings.ContainsFunc(pattern, unicode.IsControl):
		return text.Errorf("编号规则不能超过 %d 个字符", "the pattern may have at most %d characters", longestPattern)
	case usedUpTo < 0 || usedUpTo > largestSerial:
		return text.Errorf("已用到的流水号应为不超过 9 位的正整数", "the last serial used must be a whole number of at most 9 digits")
	}
	return nil
}

// Read finds the series and the serial in a number that was given on a day. They are empty if it does not fit the
// pattern.
func Read(pattern, number string, day time.Time) Number {
	before, after, _ := strings.Cut(Series(pattern, day), "{N}")
	rest, starts := strings.CutPrefix(number, before)
	digits, ends := strings.CutSuffix(rest, after)
	serial, err := strconv.Atoi(digits)
	if !starts || !ends || err != nil || serial < 1 {
		return Number{Text: number}
	}
	return Number{number, Series(pattern, day), serial}
}

// Next returns the number that issuing would give now.
func Next(tx *archive.Tx, pattern string) (n Number, err error) {
	pattern = dated(pattern, tx.Now)
	format := func(serial int) string {
		return serialMark.ReplaceAllStringFunc(pattern, func(mark string) string {
			return fmt.Sprintf("%0*d", len(mark)-len("{}"), serial)
		})
	}
	n.Series = Series(pattern, tx.Now)
	n.Serial, err = tx.NextSerial(n.Series, format)
	n.Text = format(n.Serial)
	return n, err
}
