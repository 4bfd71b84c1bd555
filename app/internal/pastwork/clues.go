package pastwork

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// clues are what a book or a figure says about the work that it belongs to. Any may be empty.
type clues struct {
	// paths are those of its file and of any copies. A line of a list has none.
	paths                         []string
	tankNo, client, certificateNo string
	// date is a day, a month or a year: 2019-06-15, 2019-06 or 2019.
	date string
}

func cluesOf(path string, record field.Tree) clues {
	return clues{
		paths: []string{path}, tankNo: record.Text("/job/tank_no"), client: record.Text("/job/client"),
		certificateNo: record.Text("/job/certificate_no"), date: dateIn(record.Text("/job/date")),
	}
}

var (
	writtenDate = regexp.MustCompile(`^((?:19|20)\d\d)(?:[-/.年] ?(\d\d?)(?:[-/.月] ?(\d\d?))?|(\d\d)(\d\d))?(?:\D|$)`)
	dateInName  = regexp.MustCompile(`(?:^|[^\da-z-]|\d-)((?:19|20)\d\d)(?:[-._年]?\d\d[-._月]?\d\d)?(?:\D|$)`)
	// fillers are the words by which the names of a book and of its table differ.
	fillers = regexp.MustCompile(`原始记录|检定记录|记录|手簿|容量表|容积表|罐容表|舱容表|检定证书|证书|结果|` +
		`field ?book|book|record|capacity|table|certificate|issued`)
)

// dateIn reads a day, a month or a year that is written with the year first, or returns "".
func dateIn(written string) string {
	parts := writtenDate.FindStringSubmatch(strings.TrimSpace(norm.NFKC.String(written)))
	if parts == nil {
		return ""
	}
	date := parts[1]
	for _, part := range parts[2:] {
		if part != "" {
			date += "-" + strings.Repeat("0", 2-len(part)) + part
		}
	}
	return date
}

// yearInPath returns the year that a file's name gives, or else its nearest folder's, or "".
// A tank's number may look like a year, so that is passed over.
func yearInPath(name, tankNo string) string {
	for _, part := range slices.Backward(strings.Split(lower(name), "/")) {
		for _, parts := range dateInName.FindAllStringSubmatch(part, -1) {
			if !strings.Contains(tankNo, parts[1]) {
				return parts[1]
			}
		}
	}
	return ""
}

// daysApart returns the days from one day to another, if both are whole dates.
func daysApart(from, to string) (days int, known bool) {
	first, firstErr := time.Parse(field.DateLayout, from)
	second, secondErr := time.Parse(field.DateLayout, to)
	return int(second.Sub(first) / (24 * time.Hour)), cmp.Or(firstErr, secondErr) == nil
}

func lower(s string) string { return strings.ToLower(norm.NFKC.String(s)) }

// key is a number or a name as it is compared.
func key(s string) string { return archive.NumberKey(s) }

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// nameKey is the key of a file's name, without the words that say what sort of file it is.
func nameKey(name string) string { return key(fillers.ReplaceAllString(lower(stem(name)), " ")) }

// namer finds a number as a whole within a name: G-1 is not in G-10, G-1A, G-1-2 or TG-1.
func namer(number string) func(name string) bool {
	if key(number) == "" {
		return func(string) bool { return false }
	}
	const before, after = `(?:^|[^\da-z-]|(?:^|[^\da-z])-|\d{4}-)`, `(?:$|[^\da-z-]|-(?:$|[^\da-z]|\d{4}))`
	pattern := regexp.MustCompile(before + strings.ReplaceAll(key(number), " ", `[-_ #号]*`) + after)
	return func(name string) bool { return pattern.MatchString(fillers.ReplaceAllString(lower(name), " ")) }
}

// sharedFolders counts the folders that two paths begin with, and one more if they are in the very same.
func sharedFolders(a, b string) (count int) {
	first, second := strings.Split(path.Dir(a), "/"), strings.Split(path.Dir(b), "/")
	for count < min(len(first), len(second)) && first[count] == second[count] {
		count++
	}
	if path.Dir(a) == path.Dir(b) {
		count++
	}
	return count
}
