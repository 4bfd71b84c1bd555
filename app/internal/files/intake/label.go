package intake

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var lookAlikes = strings.NewReplacer(
	"—", "-", "–", "-", "−", "-", "―", "-",
	"%RH", "%", "›", ">", "^", "", "〔", "(", "〕", ")", "[", "(", "]", ")",
)

// Fold returns text as labels are compared: in lower case and half width, with no spaces.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, lookAlikes.Replace(norm.NFKC.String(s)))
}

// unitEndings match 总高/mm, 油品密度/(g/cm³) and 总高（mm）.
var unitEndings = []*regexp.Regexp{
	regexp.MustCompile(`^(.+?)/?\((?:单位:)?([^()]+)\)$`),
	regexp.MustCompile(`^(.+?)/(.+)$`),
	regexp.MustCompile(`^(.+)/(.+)$`),
}

// Label returns a label's folded name and the unit that it ends in, if any.
func Label(s string) (name, unit string) {
	name = strings.Trim(Fold(s), ":=_*")
	for _, ending := range unitEndings {
		if parts := ending.FindStringSubmatch(name); parts != nil && isUnit(parts[2]) {
			return parts[1], parts[2]
		}
	}
	return name, ""
}

// scale is a unit as a power of ten of its dimension's base.
type scale struct {
	dimension string
	exponent  int
}

// scales are the units that can be converted, as Fold gives them.
var scales = map[string]scale{
	"mm": {"length", 0}, "cm": {"length", 1}, "dm": {"length", 2}, "m": {"length", 3},
	"毫米": {"length", 0}, "厘米": {"length", 1}, "分米": {"length", 2}, "米": {"length", 3},
	"mm2": {"area", 0}, "cm2": {"area", 2}, "m2": {"area", 6},
	"ml": {"volume", -3}, "l": {"volume", 0}, "dm3": {"volume", 0}, "m3": {"volume", 3}, "kl": {"volume", 3},
	"升": {"volume", 0}, "立方米": {"volume", 3},
	"g": {"mass", -3}, "kg": {"mass", 0}, "t": {"mass", 3}, "千克": {"mass", 0}, "公斤": {"mass", 0}, "吨": {"mass", 3},
	"kg/m3": {"density", 0}, "g/cm3": {"density", 3},
	"g/ml": {"density", 3}, "kg/l": {"density", 3}, "t/m3": {"density", 3},
	"g/m3": {"density", 3}, // as appendix E of JJG 168 misprints g/cm³
	"pa":   {"pressure", 0}, "kpa": {"pressure", 3}, "bar": {"pressure", 5}, "mpa": {"pressure", 6},
}

// isUnit knows the units that can be converted, and those of the fields that have only one.
func isUnit(s string) bool {
	_, converts := scales[s]
	return converts || strings.Contains(" °c 1/°c ° % n ma h min m/s2 kg/m ", " "+s+" ")
}

// Dimension returns what a folded unit measures, such as "length", or "" if it is no unit.
// A unit that cannot be converted is a dimension of its own.
func Dimension(unit string) string {
	if known, converts := scales[unit]; converts {
		return known.dimension
	} else if isUnit(unit) {
		return unit
	}
	return ""
}

// Convert returns a number in another folded unit of the same dimension.
func Convert(n float64, from, to string) float64 {
	return decimalShift(n, scales[from].exponent-scales[to].exponent)
}
