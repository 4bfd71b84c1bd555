package cells

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"tankcert/engine/text"
)

// separatorLine is Excel's way for a file to name its separator.
var separatorLine = regexp.MustCompile(`^"?sep=([,;\t|])"?\n`)

const (
	// mostSeparators bounds the parsing of empty fields, which do not count toward MaxCells.
	mostSeparators = 4 * MaxCells
	// separatorSample is how many bytes of a file its separator is chosen by.
	separatorSample = 1 << 16
)

func readDelimited(content string) (*Book, error) {
	separator := separatorOf(content)
	if stated := separatorLine.FindStringSubmatch(content); stated != nil {
		separator, content = rune(stated[1][0]), content[len(stated[0]):]
	}
	if strings.Count(content, string(separator)) > mostSeparators {
		return nil, errTooLarge
	}
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.LazyQuotes = true // an angle's seconds may be marked with a bare quote
	reader.TrimLeadingSpace = separator != '\t'
	book := &Book{}
	sheet, err := book.addSheet("")
	for wrapped := 0; err == nil; {
		var fields []string
		if fields, err = reader.Read(); err != nil {
			break
		}
		line, _ := reader.FieldPos(0)
		row := line - 1 - wrapped // as a spreadsheet numbers it
		for col := 0; col < len(fields) && err == nil; col++ {
			breaks := strings.Count(fields[col], "\n")
			wrapped += breaks
			if breaks > 0 && !closesQuote(content, reader.InputOffset(), fields[col]) {
				return nil, text.Errorf("第 %d 行的引号没有配对", "a quote in line %d is never closed", line)
			}
			err = sheet.add(row, col, textCell(unguard(fields[col])))
		}
	}
	if errors.Is(err, io.EOF) {
		return book, nil
	}
	return nil, err
}

// closesQuote reports whether a field of several lines, in the record that ends at an offset, was properly quoted.
// If not, a stray quote has swallowed the rows after it.
func closesQuote(content string, offset int64, field string) bool {
	const longestRecord = 1 << 16 // bytes; it bounds the search backward
	return strings.Contains(content[max(offset-longestRecord, 0):offset], `"`+strings.ReplaceAll(field, `"`, `""`)+`"`)
}

var quoted = regexp.MustCompile(`"[^"\n]*"`)

// separatorOf picks the separator that stands in the most lines. A comma loses a tie, since it may be a decimal point.
func separatorOf(content string) rune {
	sample := quoted.ReplaceAllString(content[:min(len(content), separatorSample)], "")
	best, most := ',', 0
	for _, separator := range "\t;," {
		lines := 0
		for line := range strings.Lines(sample) {
			if strings.ContainsRune(line, separator) {
				lines++
			}
		}
		if lines > most {
			best, most = separator, lines
		}
	}
	return best
}

var (
	// mangled matches text that a spreadsheet would run as a formula, or turn into a date or another number.
	mangled      = regexp.MustCompile(`^\s*[=+\-@'＝＋－＠]|^[\t\r]|^0\d+$|^\d{12,}$|^\d+([-/:eE]\d+)+$|^\d*\.\d*0$`)
	textAsResult = regexp.MustCompile(`^="([^"]*)"$`)
)

// Guard returns text as a CSV cell that a spreadsheet leaves as it is. Reading takes the guard off again.
func Guard(s string) string {
	if mangled.MatchString(s) {
		return "'" + s
	}
	return s
}

func unguard(s string) string {
	if parts := textAsResult.FindStringSubmatch(s); parts != nil {
		return parts[1]
	}
	return strings.TrimPrefix(s, "'")
}
