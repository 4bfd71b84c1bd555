package typeset

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
)

// Units of length.
const (
	MMPerInch = 25.4
	// MMPerPoint converts a font size to a length.
	MMPerPoint = MMPerInch / 72
)

// roundOff is the error of floating point that is ignored, so that a text which just fits stays on its line.
const roundOff = 1e-9

// glyph is a character ready to be placed. Its scale, rise and width are shares of the font size.
type glyph struct {
	r                  rune
	face               fonts.Face
	scale, rise, width float64
}

type line []glyph

func (l line) width(size float64) (mm float64) {
	for _, g := range l {
		mm += g.width
	}
	return mm * size * MMPerPoint
}

// shaper turns text into glyphs. It keeps the first character that no font has as its error.
type shaper struct {
	Metrics fonts.Metrics
	counts  map[doc.Count]int
	err     error
}

// The Chinese face lacks most raised and lowered characters, so these are set as small plain ones.
const (
	raised  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
	lowered = "₀₁₂₃₄₅₆₇₈₉₋₊"
)

// The size of a superscript or a subscript, and how far each is raised, as shares of the font size.
const scriptScale, superscriptRise, subscriptRise = 0.66, 0.36, -0.16

var plainScripts = []rune("0123456789−+")

func script(r rune) (plain rune, rise float64) {
	if r >= '⁰' && r <= '₋' { // ¹ ² ³ lie elsewhere, and the Latin face has them
		for _, set := range []struct {
			runes string
			rise  float64
		}{{raised, superscriptRise}, {lowered, subscriptRise}} {
			if before, _, found := strings.Cut(set.runes, string(r)); found {
				return plainScripts[len([]rune(before))], set.rise
			}
		}
	}
	return r, 0
}

func (s *shaper) shape(into line, t doc.Text, bold bool) line {
	for _, span := range s.resolve(t) {
		into = slices.Grow(into, utf8.RuneCountInString(span.S))
		style := fonts.Latin
		if bold {
			style = fonts.LatinBold
		} else if span.Italic {
			style = fonts.LatinItalic
		}
		for _, r := range fonts.Joined(span.S) {
			if r == '\n' {
				into = append(into, glyph{r: r})
			} else if r != '\r' {
				into = append(into, s.glyph(r, style, span))
			}
		}
	}
	return into
}

// digits is a faster shape for a formatted number, which is plain ASCII. A long table is mostly numbers.
func (s *shaper) digits(into line, number []byte, bold bool) line {
	style := fonts.Latin
	if bold {
		style = fonts.LatinBold
	}
	for _, c := range number {
		found, _ := s.Metrics.Glyph(rune(c), style) // the Latin faces have all of ASCII
		into = append(into, glyph{r: rune(c), face: found.Face, scale: 1, width: found.Advance})
	}
	return into
}

func (s *shaper) glyph(r rune, style fonts.Face, span doc.Span) glyph {
	if r == '\t' {
		r = ' '
	}
	g := glyph{scale: 1}
	g.r, g.rise = script(r)
	if span.Subscript {
		g.rise = subscriptRise
	}
	if g.rise != 0 {
		g.scale = scriptScale
	}
	found, ok := s.Metrics.Glyph(g.r, style)
	if !ok && s.err == nil {
		s.err = fonts.Lacking(r, span.S)
	}
	g.face, g.width = found.Face, found.Advance*g.scale
	return g
}

// Check returns why a text cannot be printed, or nil.
func Check(s string, added func() []*fonts.File) error {
	trial := shaper{Metrics: fonts.Metrics{Added: added}}
	trial.shape(nil, doc.Plain(s), false)
	return cmp.Or(trial.err, fonts.CheckOrder(s))
}

// resolve puts the page counts in.
func (s *shaper) resolve(t doc.Text) doc.Text {
	for i, span := range t {
		if span.Count != 0 {
			t = doc.Join(t[:i], doc.Plain(strconv.Itoa(s.counts[span.Count])), t[i+1:])
		}
	}
	return t
}

// wrap breaks a text into lines no wider than width.
func (s *shaper) wrap(t doc.Text, bold bool, size, width float64) []line {
	var lines []line
	glyphs := s.shape(nil, t, bold)
	room := width / (size * MMPerPoint)
	for len(glyphs) > 0 {
		end := fit(glyphs, room)
		next := glyphs[:end]
		for len(next) > 0 && (next[len(next)-1].r == ' ' || next[len(next)-1].r == '\n') {
			next = next[:len(next)-1]
		}
		lines = append(lines, next)
		glyphs = glyphs[end:]
	}
	return lines
}

// fit returns how many glyphs go on the first line: at least one.
func fit(glyphs line, room float64) int {
	lastBreak := 0
	for i, g := range glyphs {
		if i > 0 && mayBreak(glyphs[i-1], g) && !isUnit(glyphs[:i+1]) {
			lastBreak = i
		}
		if g.r == '\n' {
			return i + 1
		}
		room -= g.width
		if room < -roundOff && g.r != ' ' {
			if lastBreak > 0 {
				return lastBreak
			}
			return max(i, 1)
		}
	}
	return len(glyphs)
}

// mayBreak allows a break after a space and beside a Chinese character.
// It allows none after an opening bracket, or before closing punctuation.
func mayBreak(before, after glyph) bool {
	const opening, closing = "（《“‘(", "，。、；：？！）》”’℃%,.;:)"
	punctuated := strings.ContainsRune(opening, before.r) || strings.ContainsRune(closing, after.r)
	if after.r == ' ' || after.rise != 0 || punctuated {
		return false
	}
	return before.r == ' ' || before.r == '×' || isWide(before.r) || isWide(after.r)
}

// isUnit reports whether a line's last glyph begins a unit, which stays with the number before it.
func isUnit(l line) bool {
	n := len(l) - 1
	return n >= 2 && unicode.IsDigit(l[n-2].r) && l[n-1].r == ' ' && strings.ContainsRune("mkLgdcM/页", l[n].r)
}

// isWide reports whether a character is Chinese, Chinese punctuation or a full-width form.
func isWide(r rune) bool {
	const firstPunctuation, lastPunctuation, firstFullWidth = 0x3000, 0x303f, 0xff00
	return unicode.Is(unicode.Han, r) || r >= firstPunctuation && r <= lastPunctuation || r >= firstFullWidth
}
