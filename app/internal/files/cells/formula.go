package cells

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"
)

// Formula is how a cell's value comes about.
type Formula struct {
	// Text has no leading sign. It is empty if the formula could not be made out.
	Text string
	// Derives is set if it only works on other cells, and holds no number of its own that could be a reading.
	Derives bool
	// Result is what it gives, where that is known and is not what the file has stored.
	Result *Cell

	// unstored is set if the file has no result for it.
	unstored bool
	style    style
	inputs   []reference
	// plain is set if it can be worked out here with confidence.
	plain bool
}

// reference is a range of cells, on the formula's own sheet if it names none.
type reference struct {
	sheet string
	area
}

// Inputs returns the cells that a cell's formula works on.
func (c *Cell) Inputs() (inputs Row) {
	if c.Formula == nil {
		return nil
	}
	for _, ref := range c.Formula.inputs {
		sheet := c.Sheet.referred(ref)
		if sheet == nil {
			continue
		}
		for _, row := range sheet.Rows[sheet.RowIndex(ref.top):sheet.RowIndex(ref.bottom+1)] {
			inputs = append(inputs, row.From(ref.left).Before(ref.right+1)...)
		}
	}
	return inputs
}

func (s *Sheet) referred(ref reference) *Sheet {
	if ref.sheet == "" {
		return s
	}
	for _, other := range s.book.Sheets {
		if strings.EqualFold(other.Name, ref.sheet) {
			return other
		}
	}
	return nil
}

// plainFunctions depend on their arguments alone, and take a time in proportion to them.
var plainFunctions = strings.Fields(`ABS ACOS AND ASIN ATAN AVERAGE COS COUNT COUNTA DEGREES IF INT MAX MEDIAN MIN
	NOT OR PI POWER PRODUCT RADIANS ROUND ROUNDDOWN ROUNDUP SIN SQRT SUM SUMSQ TAN`)

// parse finds a cell's formula's inputs and its kind. It returns the number of places that those span.
func (f *Formula) parse(sheet *Sheet) (span int) {
	const longest = 2000 // bytes
	if len(f.Text) > longest {
		return 0
	}
	parser := efp.ExcelParser()
	tokens := parser.Parse(f.Text)
	f.plain, f.Derives = len(tokens) > 0, true
	var calls []string
	for i, token := range tokens {
		switch {
		case token.TType == efp.TokenTypeFunction && token.TSubType == efp.TokenSubTypeStart:
			calls = append(calls, strings.ToUpper(token.TValue))
			f.plain = f.plain && slices.Contains(plainFunctions, calls[len(calls)-1])
		case token.TType == efp.TokenTypeFunction && len(calls) > 0:
			calls = calls[:len(calls)-1]
		case token.TSubType == efp.TokenSubTypeRange:
			ref, ok := parseReference(token.TValue)
			if !ok || sheet.referred(ref) == nil { // a name, or another workbook
				f.plain, f.Derives = false, false
				continue
			}
			f.inputs = append(f.inputs, ref)
			span += (ref.bottom - ref.top + 1) * (ref.right + 1)
		case token.TSubType == efp.TokenSubTypeNumber:
			f.Derives = f.Derives && isMathematical(tokens, i, calls)
		}
	}
	f.Derives = f.Derives && len(f.inputs) > 0
	return span
}

// isMathematical reports whether the number at i is part of the mathematics, like the 2 of a radius or the places of
// a rounding, and not a reading that was typed into a formula.
func isMathematical(tokens []efp.Token, i int, calls []string) bool {
	n, _ := strconv.ParseFloat(tokens[i].TValue, 64) // the parser took it for a number
	var before, after efp.Token
	if i > 0 {
		before = tokens[i-1]
	}
	if i+1 < len(tokens) {
		after = tokens[i+1]
	}
	scales := func(t efp.Token) bool {
		return t.TType == efp.TokenTypeOperatorInfix && strings.Contains("*/^", t.TValue)
	}
	switch {
	case n == 0, before.TSubType == efp.TokenSubTypeLogical, before.TValue == "^":
		return true
	case before.TValue == "/" && n == math.Trunc(n): // the count of a mean
		return true
	case scales(before) || scales(after):
		const pi = 0.002 // how near 3.14 is
		return math.Abs(n-math.Pi) < pi || slices.Contains([]float64{0.25, 0.5, 2, 4, 180}, n) ||
			n == math.Pow10(int(math.Round(math.Log10(n))))
	}
	isLastArgument := before.TType == efp.TokenTypeArgument && after.TType == efp.TokenTypeFunction && len(calls) > 0
	return isLastArgument && slices.Contains([]string{"ROUND", "ROUNDUP", "ROUNDDOWN", "POWER"}, calls[len(calls)-1])
}

// parseReference reads B2, $B$2:C9 or 罐体!B2.
func parseReference(s string) (ref reference, ok bool) {
	if i := strings.LastIndex(s, "!"); i >= 0 {
		ref.sheet, s = strings.Trim(s[:i], "'"), s[i+1:]
	}
	first, last, isRange := strings.Cut(strings.ReplaceAll(s, "$", ""), ":")
	if !isRange {
		last = first
	}
	left, top, err := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(last)
	ref.area = area{min(top, bottom) - 1, min(left, right) - 1, max(top, bottom) - 1, max(left, right) - 1}
	return ref, err == nil && lastErr == nil
}
