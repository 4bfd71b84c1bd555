package intake

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
)

// This file tells the numbers that could be readings from those that only count or name things.
// Where it cannot be sure, a number could be a reading.

// numbersOf returns the cells and notes of a sheet that hold a number which could be a reading.
func numbersOf(sheet *cells.Sheet) map[*cells.Cell]bool {
	numbers, columns := map[*cells.Cell]bool{}, map[int]cells.Row{}
	for cell := range sheet.All() {
		columns[cell.Col] = append(columns[cell.Col], cell)
		numbers[cell] = !cell.Fault.IsZero() || len(figuresIn(cell.Text)) > 0 && !isNamed(cell)
	}
	for _, note := range sheet.Notes {
		numbers[note] = len(figuresIn(note.Text)) > 0
	}
	for _, row := range sheet.Rows {
		for _, cell := range numberingIn(row, func(a, b *cells.Cell) int { return b.Col - a.End() }) {
			numbers[cell] = false
		}
	}
	for _, column := range columns {
		for _, cell := range numberingIn(column, func(a, b *cells.Cell) int { return b.Row - a.Row - a.Height }) {
			numbers[cell] = false
		}
	}
	return numbers
}

const identifiers = `编号|证书号|罐号|表号|代号|版本号?|版次|页码|页次|电话|传真|手机|邮编|邮政编码|\btel|\bfax`

var (
	datePattern = regexp.MustCompile(
		`(?:19|20)\d\d\s*(?:[-/.]\d\d?[-/.]\d\d?\b|-\d\d-\d\d[tT]\d\d:\d\d|年(?:\s*\d\d?\s*月(?:\s*\d\d?\s*日)?)?|版)`)
	// names match the phrases whose digits measure nothing.
	names = regexp.MustCompile(strings.Join([]string{
		datePattern.String(),
		`\b(?:jj[gf]|gb|iso|sy|sh|api)\s*(?:/[tz])?\s*\d[\d.]*(?:\s*[-—–:]\s*(?:19|20)\d\d)?`, // a standard
		`(?:` + identifiers + `)\s*[:.]?\s*(?:\p{Han}{1,4}-)*[a-z0-9][a-z0-9()/.\-]*`,
		`\b1[3-9]\d{9}\b|\b0\d{2,3}-\d{7,8}\b`, // a telephone
		`[第共]\s*\d+\s*(?:/\s*\d+\s*)?[页张联]|\bpage\s*\d+(?:\s*(?:of|/)\s*\d+)?`,
		`(?m)(?:^|注:?|[;。])\s*\(?\d\d?(?:[、)]|\.\s*\p{Han}|\.\s)`, // a numbered remark
		`^\s*0-\d\d?\s*$|\b[13]/4\b`,                              // a ray of the bottom, a place on a course
		`20\s*(?:℃|°c)\s*[时下的]?(?:标准)?(?:容[积量]|体积|密度)|10(?:\^-?\d|⁻)`,
	}, "|"))

	figure = regexp.MustCompile(`\d+(?:[.,\-/]\d+)*`)
	// spelt matches a quantity in Chinese numerals.
	spelt = regexp.MustCompile(
		`[一二两三四五六七八九十][零一二三四五六七八九十百千点]*(?:根|只|升|吨|公斤|[毫厘]?米|立方)|[二两三四五六七八九十]个|一个$`)

	unitAfter = regexp.MustCompile(`^\s*(?:(?:[mcdk]?[mlg]|t|[km]?pa|n)(?:[^a-z]|$)|[°℃%′]|[毫厘分]?米|升|吨|立方|公斤|千克|个|根)`)
	// ordinalBefore and ordinalAfter are the words round a number that counts.
	ordinalBefore = regexp.MustCompile(
		`(?:第|^读数|测点|测量点|测站|圈板|剖面|序号|表|图|附录|附件|station|course|point|section|table|sheet|no\.)\s*$` +
			`|(?:径向偏差|记录)$`)
	ordinalAfter = regexp.MustCompile(`^\s*(?:号|#|圈板|圈[上下]|层板)`)
	// codeBefore ends the letters of a code or a unit, as in G-101, a1 and m3; symbolBefore those of a size: DN600.
	codeBefore   = regexp.MustCompile(`[a-z][-/_.^]?$`)
	symbolBefore = regexp.MustCompile(`(?:^|[^a-z\-/])(?:dn|[bcdhlrstvw])$`)
)

// figuresIn returns the numbers in a text that could be readings.
func figuresIn(s string) []string {
	if s != "" && strings.Trim(s, "0123456789.") == "" && strings.Count(s, ".") < min(2, len(s)) && len(s) < 11 {
		return []string{s}
	}
	figures := spelt.FindAllString(s, -1)
	if s = strings.ToLower(width.Fold.String(s)); !strings.ContainsAny(s, "0123456789") {
		return figures
	}
	s = names.ReplaceAllString(s, " ")
	for _, at := range figure.FindAllStringIndex(s, -1) {
		const context = 24 // bytes
		before, digits, after := s[max(at[0]-context, 0):at[0]], s[at[0]:at[1]], s[at[1]:min(at[1]+context, len(s))]
		isSize := unitAfter.MatchString(after) || symbolBefore.MatchString(before) && len(digits) > 1
		counts := len(digits) <= 2 && ordinalBefore.MatchString(before) || ordinalAfter.MatchString(after)
		if isSize || !counts && !codeBefore.MatchString(before) {
			figures = append(figures, digits)
		}
	}
	return figures
}

var (
	identifierLabel = regexp.MustCompile(`(?:` + identifiers + `)[:.]?$`)
	identifier      = regexp.MustCompile(`^[\d\-/ ()]+$`)
	// counted are the words that follow the numbers of a date or a page, each in a cell of its own.
	counted = regexp.MustCompile(`^(?:年|月|日|页|页,?共)$`)
)

// isNamed reports whether the cells beside a number say that it is a serial number, a page or the like.
func isNamed(cell *cells.Cell) bool {
	before, after := cell.Sheet.Row(cell.Row).Before(cell.Col), cell.Right()
	switch {
	case len(after) > 0 && !hasDigit(after[0]) && counted.MatchString(Fold(after[0].Text)):
		return true
	case len(before) == 0 || hasDigit(before[len(before)-1]):
		return false
	}
	label := before[len(before)-1]
	return label.End() == cell.Col && identifier.MatchString(cell.Text) &&
		identifierLabel.MatchString(Fold(label.Text)) && (len(after) == 0 || !IsNumber(after[0]))
}

// numberingLabel matches the heading of numbers that count rows or columns.
var numberingLabel = regexp.MustCompile(
	`^[^\d一二三四五六七八九十]*(?:号|测点|测量点|测站|点位|位置|圈板?|层|次数|no\.?|#|station|course|point)(?:[\\/].*)?$`)

// numberingIn returns the cells of a row or a column that only number things. gap counts the places between two.
func numberingIn(line cells.Row, gap func(a, b *cells.Cell) int) (numbering cells.Row) {
	for start := 0; start < len(line); start++ {
		var values []int
		for i, cell := range line[start:] {
			n, isWhole := Whole(cell)
			if !isWhole || i > 0 && gap(line[start+i-1], cell) > 1 {
				break
			}
			values = append(values, n)
		}
		if values == nil {
			continue
		}
		heading := &cells.Cell{}
		if start > 0 && gap(line[start-1], line[start]) <= 1 {
			heading = line[start-1]
		}
		if isNumbering(values, heading) {
			numbering = append(numbering, line[start:start+len(values)]...)
		}
		start += len(values) - 1
	}
	return numbering
}

// isNumbering reports whether whole numbers count up or down, and their heading leaves no doubt that they only count.
func isNumbering(values []int, heading *cells.Cell) bool {
	if values[0] > values[len(values)-1] {
		slices.Reverse(values)
	}
	first, repeats := values[0], false
	for i, n := range values[1:] {
		if step := n - values[i]; step != 0 && step != 1 {
			return false
		}
		repeats = repeats || n == values[i]
	}
	const unheaded, headed, continued, highest = 3, 5, 8, 200 // how many in a row are more than chance
	name, unit := Label(heading.Text)
	switch count := values[len(values)-1] - first + 1; {
	case unit != "" || IsNumber(heading) || first > highest:
		return false
	case numberingLabel.MatchString(name):
		return count > 1 || first == 1 && strings.HasSuffix(name, "号")
	case repeats:
		return false
	default:
		return count >= continued || first <= 1 && (count >= headed || count >= unheaded && heading.Text == "")
	}
}

// derives reports whether a cell is a formula that only works on other cells.
func derives(c *cells.Cell) bool { return c.Formula != nil && c.Formula.Derives }
