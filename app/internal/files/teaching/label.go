package teaching

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// nameOf returns a cell's text as labels are compared, without its unit.
func nameOf(cell *cells.Cell) string {
	if cell == nil {
		return ""
	}
	name, _ := labelOf(cell)
	return name
}

var (
	romanNumerals = strings.NewReplacer("Ⅰ", "1", "Ⅱ", "2", "Ⅲ", "3", "Ⅳ", "4", "Ⅴ", "5", "Ⅵ", "6", "Ⅶ", "7",
		"Ⅷ", "8", "Ⅸ", "9", "Ⅹ", "10", "Ⅺ", "11", "Ⅻ", "12")
	// endRemark matches what is added to a number without making it another kind of label: 1st, 5(顶), 8环(边).
	endRemark = regexp.MustCompile(`^(\d+)(?:st|nd|rd|th)$|^(.*\d.*)\((?:最?[顶底边][圈层缘部]?|top|bottom|edge)\)$`)
	// bearing matches a point of the compass or two, and lettered a name that counts by letters, as A线 does.
	bearing  = regexp.MustCompile(`^(?:[东南西北]{1,3}|[nsew]{1,3})(?:[-/~](?:[东南西北]{1,3}|[nsew]{1,3}))?$`)
	lettered = regexp.MustCompile(`^[a-p](\p{Han}{1,2})$`)
)

// bearingShape is the shape of every bearing.
const bearingShape = "(bearing)"

// labelOf returns a cell's name and its unit.
func labelOf(cell *cells.Cell) (name, unit string) {
	name, unit = intake.Label(romanNumerals.Replace(cell.Text))
	if strings.ContainsAny(name, ")tdh") {
		name = endRemark.ReplaceAllString(name, "$1$2")
	}
	return name, unit
}

var (
	// numeral matches a label's numbers, and first the fractions of a course's height, which number nothing.
	numeral  = regexp.MustCompile(`[13][/⁄][24]|\d+(?:\.\d+)?|[一二三四五六七八九十]+`)
	tankCode = regexp.MustCompile(`[a-z]*-?#[a-z#-]*`)
)

func isFraction(numeral string) bool { return strings.ContainsAny(numeral, "/⁄") }

// shapeOf returns a name with # for each of its numbers.
func shapeOf(name string) string {
	if bearing.MatchString(name) {
		return bearingShape
	}
	name = lettered.ReplaceAllString(name, "#$1")
	return numeral.ReplaceAllStringFunc(name, func(n string) string {
		if isFraction(n) {
			return n
		}
		return "#"
	})
}

// outlineOf is shapeOf with one # for all of a code such as G-101A, if enough of the name is left to know it by.
func outlineOf(name string) string {
	shape := shapeOf(name)
	if outline := tankCode.ReplaceAllString(shape, "#"); letters(outline) >= 2 {
		return outline
	}
	return shape
}

func letters(s string) (count int) {
	for _, r := range s {
		if unicode.IsLetter(r) {
			count++
		}
	}
	return count
}

// numbersIn lists a name's whole numbers.
func numbersIn(name string) (numbers []int) {
	for _, written := range numeral.FindAllString(name, -1) {
		if n, err := strconv.Atoi(written); err == nil {
			numbers = append(numbers, n)
		} else if written[0] >= utf8.RuneSelf {
			numbers = append(numbers, chineseNumber(written))
		}
	}
	return numbers
}

func chineseNumber(written string) int {
	tens, units := 0, 0
	for _, r := range written {
		if r == '十' {
			tens, units = max(units, 1), 0
		} else {
			units = slices.Index([]rune("一二三四五六七八九"), r) + 1
		}
	}
	return 10*tens + units
}

// runningNumbers returns the number that counts in each of some names: the first that is not the same in all, as in
// 半径0-1 and 半径0-2. It returns nil if any name has none.
func runningNumbers(names []string) []int {
	all, fewest := make([][]int, len(names)), 0
	for i, name := range names {
		if all[i] = numbersIn(name); all[i] == nil {
			return nil
		} else if i == 0 || len(all[i]) < fewest {
			fewest = len(all[i])
		}
	}
	k := 0
	for k < fewest-1 && !slices.ContainsFunc(all, func(n []int) bool { return n[k] != all[0][k] }) {
		k++
	}
	var numbers []int
	for _, n := range all {
		numbers = append(numbers, n[k])
	}
	return numbers
}

// stepOf returns the difference between each number and the next, or 0 if it varies.
func stepOf(numbers []int) (step int) {
	for i := 1; i < len(numbers); i++ {
		if i > 1 && numbers[i]-numbers[i-1] != step {
			return 0
		}
		step = numbers[i] - numbers[i-1]
	}
	return step
}

// counts reports whether some names number things, one by one, and are not readings that happen to.
func counts(names []string) bool {
	const lowStart, tooManyForChance = 2, 4
	numbers := runningNumbers(names)
	if numbers == nil {
		return false
	}
	step := stepOf(numbers)
	telling := slices.Min(numbers) <= lowStart || len(numbers) >= tooManyForChance || letters(names[0]) > 0
	return telling && (step == 1 || step == -1 || len(numbers) == 1)
}

func isBlank(cell *cells.Cell) bool { return cell == nil || field.IsBlank(cell.Text) }

// isNumber is [intake.IsNumber], and is quick for the plain numbers that large sheets are full of.
func isNumber(cell *cells.Cell) bool {
	return cell != nil && (strings.Trim(cell.Text, "0123456789.") == "" || intake.IsNumber(cell))
}

// isFigure reports whether a cell was meant for a number, an angle or a date, though it may be miswritten.
func isFigure(cell *cells.Cell) bool {
	if cell == nil {
		return false
	} else if !cell.Fault.IsZero() || isNumber(cell) {
		return true
	}
	written := strings.TrimLeft(width.Fold.String(cell.Text), " +-−'.Φφ")
	if written == "1/4" || written == "3/4" {
		return false // a place on a course
	}
	isWord := func(r rune) bool {
		return unicode.Is(unicode.Han, r) && !strings.ContainsRune("年月日时度分秒", r)
	}
	first, _ := utf8.DecodeRuneInString(written)
	return unicode.IsDigit(first) && !strings.ContainsFunc(written, isWord)
}

// isWords reports whether a cell could be a label.
func isWords(cell *cells.Cell) bool { return !isBlank(cell) && !isFigure(cell) }

// summing are the usual labels of a line that sums a table up, and is not one of its entries.
var summing = strings.Fields(`合计 总计 小计 共计 总和 和 累计 平均 平均值 均值 备注 说明 σ ∑
	sum total subtotal mean average remarks notes`)

// unitAlone returns the unit that is all that a cell says, if it is.
func unitAlone(cell *cells.Cell) string {
	if !isWords(cell) {
		return ""
	}
	if name, unit := intake.Label("x(" + strings.Trim(intake.Fold(cell.Text), "()/") + ")"); name == "x" {
		return unit
	}
	return ""
}

// cut returns the part of a text, and whether the text has one.
func (p Part) cut(whole string) (string, bool) {
	spaced := func(s string) string {
		var pieces []string
		for _, r := range s {
			pieces = append(pieces, regexp.QuoteMeta(string(r)))
		}
		return strings.ReplaceAll(strings.Join(pieces, `\s*`), "#", `[\d.#]+`)
	}
	before, after := `^`, `$`
	if p.Before != "" {
		before = spaced(p.Before)
	}
	if p.After != "" {
		after = spaced(p.After)
	}
	pattern, err := regexp.Compile(`(?is)` + before + `[\s:=]*(.*?)[\s,;]*` + after)
	if err != nil {
		return "", false
	}
	found := pattern.FindStringSubmatch(width.Fold.String(whole))
	if found == nil {
		return "", false
	}
	return found[1], true
}

var (
	wordsBefore = regexp.MustCompile(`([^\s\d,;:=]+(?:\s*\d+\s*[^\s\d,;:=]+)?|[\d.]+\s*[^\s\d]?)[\s:=]*$`)
	wordsAfter  = regexp.MustCompile(`^[\s,;]*([^\s\d,;:=]+|\d)`)
	digits      = regexp.MustCompile(`[\d.#]*[\d#]`)
)

// partOf returns the Part that cuts a piece out of a text, or nil if none does.
func partOf(whole, piece string) *Part {
	whole, piece = width.Fold.String(whole), strings.TrimSpace(width.Fold.String(piece))
	for from := 0; piece != ""; {
		i := strings.Index(whole[from:], piece)
		if i < 0 {
			break
		}
		i += from
		words := func(found []string) string {
			if found == nil {
				return ""
			}
			return digits.ReplaceAllString(strings.Join(strings.Fields(found[1]), ""), "#")
		}
		before, after := wordsBefore.FindStringSubmatch(whole[:i]), wordsAfter.FindStringSubmatch(whole[i+len(piece):])
		part := Part{words(before), words(after)}
		if got, _ := part.cut(whole); got == piece {
			return &part
		}
		from = i + 1
	}
	return nil
}
