package cells

import (
	"math"
	"strconv"
	"strings"
)

// function is one of Excel's, with its count of arguments where the file does not give that.
type function struct {
	name      string
	arguments int
}

// functions are by their numbers in the Ftab of [MS-XLS].
var functions = map[int]function{
	0: {"COUNT", 0}, 1: {"IF", 0}, 4: {"SUM", 0}, 5: {"AVERAGE", 0}, 6: {"MIN", 0}, 7: {"MAX", 0}, 15: {"SIN", 1},
	16: {"COS", 1}, 17: {"TAN", 1}, 18: {"ATAN", 1}, 19: {"PI", 0}, 20: {"SQRT", 1}, 24: {"ABS", 1}, 25: {"INT", 1},
	27: {"ROUND", 2}, 36: {"AND", 0}, 37: {"OR", 0}, 38: {"NOT", 1}, 98: {"ASIN", 1}, 99: {"ACOS", 1},
	169: {"COUNTA", 0}, 183: {"PRODUCT", 0}, 212: {"ROUNDUP", 2}, 213: {"ROUNDDOWN", 2}, 227: {"MEDIAN", 0},
	321: {"SUMSQ", 0}, 337: {"POWER", 2}, 342: {"RADIANS", 1}, 343: {"DEGREES", 1},
}

// The tokens of a formula, Ptg in [MS-XLS]. Those from 0x20 on have two more bits, which do not matter here.
const (
	tokenShared, tokenAdd, tokenUnequal                  = 0x01, 0x03, 0x0E
	tokenPlus, tokenMinus, tokenPercent, tokenBrackets   = 0x12, 0x13, 0x14, 0x15
	tokenMissing, tokenText, tokenAttribute              = 0x16, 0x17, 0x19
	tokenBool, tokenInteger, tokenNumber                 = 0x1D, 0x1E, 0x1F
	tokenFunction, tokenVariadic, tokenCell, tokenArea   = 0x21, 0x22, 0x24, 0x25
	tokenNearCell, tokenNearArea, tokenFarCell, tokenFar = 0x2C, 0x2D, 0x3A, 0x3B
)

var operators = strings.Fields("+ - * / ^ & < <= = >= > <>")

// speller turns a formula's tokens, which are in reverse Polish order, back into text.
type speller struct {
	tokens   *record
	row, col int
	// sheets are the names that a reference to another sheet picks from.
	sheets []string
	stack  []string
}

// spell returns the text of a cell's formula, or "" if it has a token that is not known.
func (r *biffReader) spell(tokens []byte, row, col int) string {
	const sharedSize = 5 // the token, and the place of the first cell that shares it
	if len(tokens) == sharedSize && tokens[0] == tokenShared {
		tokens = r.shared[[2]int{int(order.Uint16(tokens[1:])), int(order.Uint16(tokens[3:]))}]
	}
	s := speller{tokens: &record{parts: [][]byte{tokens}}, row: row, col: col, sheets: r.referred}
	for s.tokens.left() > 0 {
		if !s.next() || s.tokens.overrun {
			return ""
		}
	}
	if len(s.stack) != 1 {
		return ""
	}
	return s.stack[0]
}

// combine replaces the last operands by one. It reports whether there were that many.
func (s *speller) combine(count int, before, between, after string) bool {
	rest := len(s.stack) - count
	if rest >= 0 {
		s.stack = append(s.stack[:rest], before+strings.Join(s.stack[rest:], between)+after)
	}
	return rest >= 0
}

func (s *speller) push(operand string) bool { return s.combine(0, operand, "", "") }

func (s *speller) next() bool {
	const isChoose, isSum = 0x04, 0x10
	token := s.tokens.uint8()
	if token > tokenNumber {
		token = token&0x1F | 0x20
	}
	switch token {
	case tokenPlus:
		return true
	case tokenMinus:
		return s.combine(1, "-", "", "")
	case tokenPercent:
		return s.combine(1, "", "", "%")
	case tokenBrackets:
		return s.combine(1, "(", "", ")")
	case tokenMissing:
		return s.push("")
	case tokenText:
		return s.push(`"` + strings.ReplaceAll(s.tokens.text(s.tokens.uint8()), `"`, `""`) + `"`)
	case tokenAttribute:
		kind, _ := s.tokens.uint8(), s.tokens.uint16()
		return kind&isChoose == 0 && (kind&isSum == 0 || s.combine(1, "SUM(", "", ")"))
	case tokenBool:
		return s.push(strings.ToUpper(strconv.FormatBool(s.tokens.uint8() != 0)))
	case tokenInteger:
		return s.push(strconv.Itoa(s.tokens.uint16()))
	case tokenNumber:
		return s.push(strconv.FormatFloat(math.Float64frombits(s.tokens.uint64()), 'f', -1, 64))
	case tokenFunction:
		f, known := functions[s.tokens.uint16()]
		return known && s.combine(f.arguments, f.name+"(", ",", ")")
	case tokenVariadic:
		count := s.tokens.uint8()
		f, known := functions[s.tokens.uint16()]
		return known && s.combine(count, f.name+"(", ",", ")")
	case tokenCell, tokenArea, tokenNearCell, tokenNearArea:
		return s.push(s.reference(token == tokenArea || token == tokenNearArea, token >= tokenNearCell))
	case tokenFarCell, tokenFar:
		i := s.tokens.uint16()
		return i < len(s.sheets) && s.sheets[i] != "" &&
			s.push("'"+strings.ReplaceAll(s.sheets[i], "'", "''")+"'!"+s.reference(token == tokenFar, false))
	}
	return token >= tokenAdd && token <= tokenUnequal && s.combine(2, "", operators[token-tokenAdd], "")
}

// reference reads a cell's or an area's place. In a shared formula, a relative one counts from the cell that has it.
func (s *speller) reference(isArea, shared bool) string {
	const relativeRow, relativeColumn, lastColumn = 0x8000, 0x4000, 0xFF
	rows := []int{s.tokens.uint16()}
	if isArea {
		rows = append(rows, s.tokens.uint16())
	}
	var corners []string
	for _, row := range rows {
		col := s.tokens.uint16()
		if shared && col&relativeRow != 0 {
			row = (row + s.row) & math.MaxUint16
		}
		if shared && col&relativeColumn != 0 {
			col += s.col
		}
		corners = append(corners, ColumnName(col&lastColumn)+strconv.Itoa(row+1))
	}
	return strings.Join(corners, ":")
}
