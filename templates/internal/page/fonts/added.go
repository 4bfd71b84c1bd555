package fonts

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/bidi"

	"tankcert/engine/text"
)

// File is a font that a lab has added, to lend the characters that the built-in faces lack.
type File struct {
	// Name is the family of its first face.
	Name  string
	faces []*sfnt.Font
}

var (
	errNotAFont = text.Errorf("这不是完好的字体文件；请选择 .ttf、.ttc 或 .otf 文件",
		"this is not a sound font; choose a .ttf, .ttc or .otf file")
	errNotEmbeddable = text.Errorf("此字体的许可不允许把它的字形嵌入 PDF；请换用其他字体",
		"this font's licence does not let its characters be embedded in a PDF; choose another")
)

// builtByHinting matches fonts whose strokes are moved into place by their hinting, which is not carried out here.
var builtByHinting = regexp.MustCompile(`^(DFKai|P?MingLiU$)`)

// Read reads a TrueType or OpenType font, or a collection of them. It keeps the faces that may be embedded.
func Read(data []byte) (*File, error) {
	collection, err := sfnt.ParseCollectionReaderAt(bytes.NewReader(data))
	if err != nil {
		return nil, errNotAFont
	}
	var file File
	for i := range collection.NumFonts() {
		face, err := collection.Font(i)
		if err != nil {
			return nil, errNotAFont
		} else if name, _ := face.Name(nil, sfnt.NameIDPostScript); builtByHinting.MatchString(name) {
			return nil, text.Errorf("本程序不能正确排印字体 %s；请换用其他字体",
				"this program cannot set the font %s rightly; choose another", name)
		} else if mayEmbed(data, i) {
			file.faces = append(file.faces, face)
		}
	}
	if len(file.faces) == 0 {
		return nil, errNotEmbeddable
	}
	// A collection for all East Asia begins with Japan's forms of the characters, and marks China's with SC.
	forChina := func(f *sfnt.Font) bool { return strings.HasSuffix(family(f), " SC") }
	if i := slices.IndexFunc(file.faces, forChina); i > 0 {
		file.faces[0], file.faces[i] = file.faces[i], file.faces[0]
	}
	file.Name = family(file.faces[0])
	return &file, nil
}

func family(face *sfnt.Font) string {
	name, _ := face.Name(nil, sfnt.NameIDFamily) // a font may have no name
	return name
}

// mayEmbed reads a face's fsType, in which its maker says how it may be embedded. Package sfnt does not give that.
func mayEmbed(data []byte, face int) bool {
	const usage, restricted, wholeOnly, bitmapsOnly = 0x000f, 0x0002, 0x0100, 0x0200
	number := func(at, size int) (n int) {
		for _, b := range data[min(at, len(data)):min(at+size, len(data))] {
			n = n<<8 | int(b)
		}
		return n
	}
	directory := 0
	if bytes.HasPrefix(data, []byte("ttcf")) {
		directory = number(12+4*face, 4)
	}
	for i := range number(directory+4, 2) {
		if entry := directory + 12 + 16*i; number(entry, 4) == int(binary.BigEndian.Uint32([]byte("OS/2"))) {
			fsType := number(number(entry+8, 4)+8, 2)
			return fsType&usage != restricted && fsType&(wholeOnly|bitmapsOnly) == 0
		}
	}
	return true
}

// standingAlone are the scripts whose characters keep their shape and their order whatever stands beside them.
// Local standards put the rare characters of names in the area for private use.
var standingAlone = []*unicode.RangeTable{
	unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana, unicode.Bopomofo, unicode.Yi,
	unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Common, unicode.Co,
}

// jamo are the parts of Korean syllables, which a font would have to put together.
var jamo = &unicode.RangeTable{R16: []unicode.Range16{{0x1100, 0x11ff, 1}, {0xa960, 0xa97f, 1}, {0xd7b0, 0xd7ff, 1}}}

// lendable reports whether a character can be set rightly from an added font.
func lendable(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	leftward := properties.Class() == bidi.R || properties.Class() == bidi.AL
	return isUyghurForm(r) ||
		unicode.In(r, standingAlone...) && !leftward && !unicode.In(r, unicode.M, unicode.Cc, unicode.Cf, jamo)
}

// borrow takes a character from the first added face that has it, and returns that face or nil. Uyghur's forms are
// borrowed all together, since those of two faces would not join.
func (m *Metrics) borrow(r rune) *sfnt.Font {
	if m.borrowed[r] != nil || m.Added == nil || !lendable(r) {
		return m.borrowed[r]
	} else if m.borrowed == nil {
		m.borrowed = map[rune]*sfnt.Font{}
	}
	wanted := []rune{r}
	if isUyghurForm(r) {
		wanted = uyghurLetterForms()
	}
	for _, file := range m.Added() {
		for _, face := range file.faces {
			if !slices.ContainsFunc(wanted, func(r rune) bool { return !m.draws(face, r) }) {
				for _, r := range wanted {
					m.borrowed[r] = face
				}
				return face
			}
		}
	}
	return nil
}

// draws reports whether a face has an outline for a character. Some map one to a blank or to a bitmap.
func (m *Metrics) draws(face *sfnt.Font, r rune) bool {
	index, err := face.GlyphIndex(&m.buffer, r)
	if err != nil || index == 0 {
		return false
	}
	outline, err := face.LoadGlyph(&m.buffer, index, cutEm, nil)
	return err == nil && (len(outline) > 0 || unicode.IsSpace(r))
}

// Lacking says that a character of a text cannot be printed, and what would mend that.
func Lacking(r rune, in string) error {
	const longest = 40
	r, within := typedAs(r), []rune(in)
	if len(within) > longest {
		at := max(slices.Index(within, r)-longest/2, 0)
		in = "…" + string(within[at:min(at+longest, len(within))]) + "…"
	}
	switch {
	case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
		return text.Errorf("“%s”中夹有看不见的字符（%U），无法打印；请删去这段文字，重新键入",
			"“%s” holds an invisible character (%U), which cannot be printed; delete the text and type it again", in, r)
	case !lendable(r) && !isUyghur(r):
		return text.Errorf("本程序不能正确排印字符“%c”（%U），它出现在“%s”中；请改用汉字或拉丁字母书写",
			"this program cannot set “%c” (%U) rightly, which stands in “%s”; write it in Chinese or Latin letters",
			r, r, in)
	}
	return text.Errorf("字体中没有字符“%c”（%U），它出现在“%s”中；请在“机构设置 › 补充字体”中添加含有它的字体，或换用其他字符",
		"the font has no “%c” (%U), which stands in “%s”; add a font that has it under “Lab › Fonts”, "+
			"or use another character", r, r, in)
}
