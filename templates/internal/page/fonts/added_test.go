package fonts

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/unicode/norm"
)

// squares returns a font that draws a square for each of some characters.
func squares(characters ...rune) []byte {
	slices.Sort(characters)
	square := cutGlyph{cutEm, [][]point{{{0, 0, true}, {0, 1000, true}, {1000, 1000, true}, {1000, 0, true}}}}
	return trueType(characters, append([]cutGlyph{{}}, slices.Repeat([]cutGlyph{square}, len(characters))...))
}

func metricsWith(t *testing.T, files ...[]byte) *Metrics {
	t.Helper()
	var added []*File
	for _, data := range files {
		file, err := Read(data)
		if err != nil {
			t.Fatal(err)
		}
		added = append(added, file)
	}
	return &Metrics{Added: func() []*File { return added }}
}

// collection joins fonts as a .ttc does, whose tables' offsets count from the start of the whole file.
func collection(fonts ...[]byte) []byte {
	head, body := longs([]byte("ttcf"), 0x10000, len(fonts)), []byte{}
	for _, font := range fonts {
		start := 12 + 4*len(fonts) + len(body)
		font = slices.Clone(font)
		for i := range int(binary.BigEndian.Uint16(font[4:])) {
			offset := font[12+16*i+8:]
			binary.BigEndian.PutUint32(offset, binary.BigEndian.Uint32(offset)+uint32(start))
		}
		head, body = longs(head, start), append(body, font...)
	}
	return append(head, body...)
}

// licensed sets a font's fsType. OS/2 is the first of its tables.
func licensed(font []byte, fsType uint16) []byte {
	binary.BigEndian.PutUint16(font[binary.BigEndian.Uint32(font[12+8:])+8:], fsType)
	return font
}

func TestOnlyWhatTheFacesLackAndCanBeSetRightlyIsBorrowed(t *testing.T) {
	const tibetan, hebrew, loneJamo, restricted = 'ཀ', 'א', 'ᄒ', '글'
	m := metricsWith(t, collection(
		squares('罐', '한', tibetan, hebrew, loneJamo, 0xfe91), licensed(squares(restricted), 2), squares('𠮷')))
	for r, want := range map[rune]Face{'罐': Chinese, '한': Borrowed, '𠮷': Borrowed} {
		if g, ok := m.Glyph(r, Latin); !ok || g.Face != want || g.Advance != 1 {
			t.Errorf("%c: got %v, %v", r, g, ok)
		}
	}
	for _, r := range []rune{tibetan, hebrew, loneJamo, restricted, 0xfe91} { // the last would not join other forms
		if _, ok := m.Glyph(r, Latin); ok {
			t.Errorf("%U was set", r)
		}
	}
}

func TestAFontIsRefusedIfItIsDamagedOrMayNotBeEmbedded(t *testing.T) {
	for fsType, want := range map[uint16]error{
		0: nil, 4: nil, 8: nil, 2: errNotEmbeddable, 0x108: errNotEmbeddable, 0x200: errNotEmbeddable,
	} {
		if _, err := Read(licensed(squares('한'), fsType)); !errors.Is(err, want) {
			t.Errorf("fsType %#x: got %v", fsType, err)
		}
	}
	for _, data := range [][]byte{nil, []byte("ttcf"), squares('한')[:200]} {
		if _, err := Read(data); !errors.Is(err, errNotAFont) {
			t.Errorf("%.8q: got %v", data, err)
		}
	}
}

func TestACutFontIsCutAgainToTheSameBytes(t *testing.T) {
	cut := func(files ...[]byte) []byte {
		m := metricsWith(t, files...)
		for _, r := range "☺☻☼𠮷\ufe91" {
			if g, _ := m.Glyph(r, LatinBold); g.Face != Borrowed {
				t.Fatalf("%c was not borrowed", r)
			}
		}
		font, err := m.Cut()
		if err != nil {
			t.Fatal(err)
		}
		return font
	}
	if first := cut(goregular.TTF, squares(append(uyghurLetterForms(), '𠮷')...)); !bytes.Equal(first, cut(first)) {
		t.Error("the second cut differs")
	}
}

func TestParabolasFollowAQuarterCircle(t *testing.T) {
	const radius, handle = 1000, 552 // 4(√2 − 1)/3 of the radius
	c := appendCubic([]point{{radius, 0, true}},
		point{radius, handle, false}, point{handle, radius, false}, point{0, radius, true})
	for i := 0; i+2 < len(c); i += 2 {
		a, b, d := c[i], c[i+1], c[i+2]
		x, y := 9*a.x+6*b.x+d.x, 9*a.y+6*b.y+d.y // a quarter of the way along, in sixteenths
		if off := math.Hypot(float64(x), float64(y))/16 - radius; math.Abs(off) > 1 {
			t.Errorf("piece %d is %.1f off", i/2, off)
		}
	}
}

func TestEachUyghurFormIsOfItsLetter(t *testing.T) {
	for form, letter := range letterOf() {
		if letter != 0x06d5 && norm.NFKC.String(string(form)) != norm.NFKC.String(string(letter)) {
			t.Errorf("%U is no form of %U", form, letter)
		}
	}
}

func TestUyghurIsJoinedAndSetFromTheRight(t *testing.T) {
	for typed, want := range map[string]string{
		"油库 ماي（甲）":   "油库 \ufef1\ufe8e\ufee3（甲）",
		"ئۈلگە بالا":  "\ufefb\ufe8e\ufe91 \ufeea\ufb95\ufedf\ufbdc\ufe8b",
		"بىلەن A تىل": "\ufee5\ufeea\ufee0\ufbe9\ufe91 A \ufede\ufbe9\ufe97",
	} {
		line := []rune(Joined(typed))
		Reorder(line, func(r rune) rune { return r })
		if string(line) != want || CheckOrder(typed) != nil {
			t.Errorf("%s: got %U (%v), want %U", typed, line, CheckOrder(typed), []rune(want))
		}
	}
	for _, unclear := range []string{"2-ماي", "ماي 2", "ماي (بالا)"} {
		if err := CheckOrder(unclear); err == nil || !strings.Contains(err.Error(), unclear) {
			t.Errorf("%s: got %v", unclear, err)
		}
	}
}
