// Package fonts holds the typefaces that documents embed: Noto Serif, whose digits are tabular, and Noto Serif SC,
// which covers GBK. Both are under the SIL Open Font License, in the files beside them.
//
// The bold Chinese face is cut down to GB 2312 to keep the program small, with
// "fonttools subset --text-file=GB2312.txt --layout-features= --name-IDs='*' --notdef-outline".
package fonts

import (
	_ "embed"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Face is one of the embedded fonts.
type Face uint8

// The faces.
const (
	Latin Face = iota
	LatinBold
	LatinItalic
	Chinese
	ChineseBold
	// Borrowed stands for the fonts that a lab has added. It has no Data: see [Metrics.Cut].
	Borrowed
)

const count = Borrowed

var (
	//go:embed NotoSerif-Regular.ttf
	latin []byte
	//go:embed NotoSerif-Bold.ttf
	latinBold []byte
	//go:embed NotoSerif-Italic.ttf
	latinItalic []byte
	//go:embed NotoSerifSC-Regular.ttf
	chinese []byte
	//go:embed NotoSerifSC-Bold-GB2312.ttf
	chineseBold []byte
)

// Name returns the face's name.
func (f Face) Name() string {
	return [...]string{
		"NotoSerif", "NotoSerif-Bold", "NotoSerif-Italic", "NotoSerifSC", "NotoSerifSC-Bold", "AddedCharacters",
	}[f]
}

// Data returns the face's TrueType file.
func (f Face) Data() []byte {
	return [count][]byte{latin, latinBold, latinItalic, chinese, chineseBold}[f]
}

var parsed = sync.OnceValue(func() (all [count]*sfnt.Font) {
	for f := range count {
		var err error
		if all[f], err = sfnt.Parse(f.Data()); err != nil {
			panic("fonts: " + f.Name() + " is damaged: " + err.Error())
		}
	}
	return all
})

// Font returns the parsed face.
func (f Face) Font() *sfnt.Font { return parsed()[f] }

// Glyph is how a character is set.
type Glyph struct {
	Face Face
	// Advance is the character's width, as a share of the font size.
	Advance float64
}

// Metrics finds glyphs and remembers them. It is not for concurrent use.
type Metrics struct {
	// Added, if it is not nil, gives the lab's fonts. It is called only for a character that the faces lack.
	Added func() []*File

	buffer   sfnt.Buffer
	ascii    [Chinese][utf8.RuneSelf]Glyph
	known    map[request]Glyph
	borrowed map[rune]*sfnt.Font
}

type request struct {
	style Face
	r     rune
}

// Glyph returns the glyph for a character in the style of one of the Latin faces. It reports false if no face has it.
func (m *Metrics) Glyph(r rune, style Face) (Glyph, bool) {
	if r < utf8.RuneSelf && m.ascii[style][r].Advance > 0 {
		return m.ascii[style][r], true
	}
	if g, ok := m.known[request{style, r}]; ok {
		return g, true
	}
	faces := []Face{Chinese, style}
	if style == LatinBold {
		faces = []Face{ChineseBold, Chinese, style}
	}
	const firstCyrillic = 0x400 // Latin and Greek lie below it, and are set in the Latin face if it has them
	if r < firstCyrillic || strings.ContainsRune("−′″‰›–’", r) {
		faces = append([]Face{style}, faces...)
	}
	for _, face := range faces {
		if advance, ok := m.measure(r, face.Font()); ok {
			return m.remember(r, style, Glyph{face, advance}), true
		}
	}
	lender := m.borrow(r)
	if lender == nil {
		return Glyph{}, false
	}
	advance, _ := m.measure(r, lender)
	return m.remember(r, style, Glyph{Borrowed, advance}), true
}

// Font returns the font in which a character was found.
func (m *Metrics) Font(r rune, face Face) *sfnt.Font {
	if face == Borrowed {
		return m.borrowed[r]
	}
	return face.Font()
}

func (m *Metrics) measure(r rune, face *sfnt.Font) (share float64, ok bool) {
	const em = 1000
	index, err := face.GlyphIndex(&m.buffer, r)
	if err != nil || index == 0 || r < ' ' {
		return 0, false
	}
	advance, err := face.GlyphAdvance(&m.buffer, index, fixed.Int26_6(em), font.HintingNone)
	return float64(advance) / em, err == nil
}

func (m *Metrics) remember(r rune, style Face, g Glyph) Glyph {
	if r < utf8.RuneSelf {
		m.ascii[style][r] = g
		return g
	}
	if m.known == nil {
		m.known = map[request]Glyph{}
	}
	m.known[request{style, r}] = g
	return g
}
