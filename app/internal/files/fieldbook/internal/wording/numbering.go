package wording

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Numeral matches a number in digits or in Chinese, for [Ordinal].
const Numeral = `\d{1,3}|[一二三四五六七八九十]{1,3}`

var roman = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi")

// Ordinal reads 12, 十二 or xii. It returns 0 for anything else.
func Ordinal(s string) int {
	if n, err := strconv.Atoi(s); err == nil {
		return n
	} else if !HasHan(s) {
		return slices.Index(roman, s) + 1
	}
	n := 0
	for _, numeral := range s {
		if numeral == '十' {
			n = 10 * max(n, 1)
		} else {
			n += 1 + slices.Index([]rune("一二三四五六七八九"), numeral)
		}
	}
	return n
}

// Numbering reads the labels that number things of one sort, as 3, ③, 第三点, 测点 3 and 3# number points.
type Numbering struct{ match func(string) []string }

// NumberingOf returns the numbering of the things that some nouns name. The nouns are a regular expression.
func NumberingOf(nouns string) Numbering {
	pattern := regexp.MustCompile(`^(` + nouns + `)?` +
		`(?:第|no\.?|#)?\(?(` + Numeral + `|[ivx]{1,4})\)?[号#]?(` + nouns + `)?$`)
	return Numbering{remembered(func(label string) []string {
		if HasHan(label) {
			return pattern.FindStringSubmatch(Parse(label).Text)
		}
		return pattern.FindStringSubmatch(Plain(label))
	})}
}

// Read returns a label's number, or -1. It also reports whether the label has one of the nouns.
func (n Numbering) Read(label string) (number int, named bool) {
	const longest = 40 // bytes; longer text is not tried
	if len(label) > longest {
		return -1, false
	}
	parts := n.match(label)
	if parts == nil {
		return -1, false
	}
	return Ordinal(parts[2]), parts[1]+parts[3] != ""
}

var compass = [][]string{strings.Fields("北 东北 东 东南 南 西南 西 西北"), strings.Fields("n ne e se s sw w nw")}

// Bearing returns the degrees that 45°, 东北 or NE stands for, or NaN.
func Bearing(label string) float64 {
	const longest, perPoint = 12, 45 // bytes; degrees
	if len(label) > longest {
		return math.NaN()
	}
	digits, isAngle := strings.CutSuffix(Plain(Chinese(label)), "°")
	for _, points := range compass {
		if i := slices.Index(points, digits); i >= 0 {
			return float64(perPoint * i)
		}
	}
	if n, err := strconv.ParseFloat(digits, 64); isAngle && err == nil {
		return n
	}
	return math.NaN()
}

// Points numbers stations, directions and other points of measurement.
var Points = NumberingOf(`测量点|测点|测站|点位|方向|方位|点|站|p`)
