package archive

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	runs = regexp.MustCompile(`\d+|[a-z]+|[^\PLa-z]+`)
	// numberWords may or may not follow a tank's number.
	numberWords = strings.NewReplacer("号罐", " ", "#罐", " ", "号", " ")
)

// NumberKey is a tank's number or name as it is compared: its runs of digits and of letters. G101 is then G-101, but
// 1-11 is not 11-1.
func NumberKey(s string) string {
	return strings.Join(runs.FindAllString(numberWords.Replace(strings.ToLower(norm.NFKC.String(s))), -1), " ")
}
