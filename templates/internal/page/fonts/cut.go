package fonts

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"math/bits"
	"slices"
	"unicode/utf16"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"tankcert/engine/text"
)

// cutEm is the size of the em in a cut font, and mostCut how many characters its table of them can hold.
const cutEm, mostCut = 2000, 8000

// Cut returns a TrueType font of just the characters that have been borrowed from added fonts, or nil if none has.
//
// gopdf takes neither collections nor PostScript outlines, so the outlines are written anew. The font is also small
// enough to travel with a certificate, and cutting the same characters from it gives the same font again.
func (m *Metrics) Cut() ([]byte, error) {
	if len(m.borrowed) == 0 {
		return nil, nil
	} else if len(m.borrowed) > mostCut {
		return nil, text.Errorf("一份文件最多可用补充字体中的 %d 个不同字符",
			"a document can take at most %d different characters from added fonts", mostCut)
	}
	characters := slices.Sorted(maps.Keys(m.borrowed))
	glyphs := []cutGlyph{{}} // the first stands for a missing character
	for _, r := range characters {
		face := m.borrowed[r]
		measured, _ := m.measure(r, face)
		index, _ := face.GlyphIndex(&m.buffer, r) // it was found when it was borrowed
		outline, err := face.LoadGlyph(&m.buffer, index, cutEm, nil)
		if err != nil {
			return nil, err
		}
		glyphs = append(glyphs, cutGlyph{int(math.Round(measured * cutEm)), contoursOf(outline)})
	}
	return trueType(characters, glyphs), nil
}

type cutGlyph struct {
	advance  int
	contours [][]point
}

// point is in font units, with y running up. One that is off the curve is a parabola's control point.
type point struct {
	x, y    int
	onCurve bool
}

func contoursOf(outline sfnt.Segments) (contours [][]point) {
	at := func(p fixed.Point26_6, onCurve bool) point { return point{int(p.X), -int(p.Y), onCurve} }
	for _, s := range outline {
		if s.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		c := &contours[len(contours)-1]
		switch s.Op {
		case sfnt.SegmentOpQuadTo:
			*c = append(*c, at(s.Args[0], false), at(s.Args[1], true))
		case sfnt.SegmentOpCubeTo:
			*c = appendCubic(*c, at(s.Args[0], false), at(s.Args[1], false), at(s.Args[2], true))
		default:
			*c = append(*c, at(s.Args[0], true))
		}
	}
	for i, c := range contours { // a contour closes by itself
		for len(c) > 1 && c[len(c)-1] == c[0] {
			c = c[:len(c)-1]
		}
		contours[i] = c
	}
	return slices.DeleteFunc(contours, func(c []point) bool { return len(c) < 3 })
}

// appendCubic follows a cubic curve with four parabolas, each through the ends and the middle of its piece.
func appendCubic(contour []point, b, c, d point) []point {
	const pieces = 4
	a := contour[len(contour)-1]
	along := func(t float64) complex128 {
		weighted := func(p point, w float64) complex128 { return complex(w*float64(p.x), w*float64(p.y)) }
		u := 1 - t
		return weighted(a, u*u*u) + weighted(b, 3*u*u*t) + weighted(c, 3*u*t*t) + weighted(d, t*t*t)
	}
	rounded := func(z complex128, onCurve bool) point {
		return point{int(math.Round(real(z))), int(math.Round(imag(z))), onCurve}
	}
	for i := 0.0; i < pieces; i++ {
		from, middle, to := along(i/pieces), along((i+0.5)/pieces), along((i+1)/pieces)
		contour = append(contour, rounded(2*middle-(from+to)/2, false), rounded(to, true))
	}
	return contour
}

// words appends numbers of 16 bits, and longs those of 32.
func words(to []byte, numbers ...int) []byte {
	for _, n := range numbers {
		to = binary.BigEndian.AppendUint16(to, uint16(n))
	}
	return to
}

func longs(to []byte, numbers ...int) []byte {
	for _, n := range numbers {
		to = binary.BigEndian.AppendUint32(to, uint32(n))
	}
	return to
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

// encode returns the glyph's entry in the table glyf, and its left edge.
func (g cutGlyph) encode() (entry []byte, left int) {
	points := slices.Concat(g.contours...)
	if len(points) == 0 {
		return nil, 0
	}
	low, high, last := points[0], points[0], point{}
	var ends, flags, xs, ys []byte
	for _, contour := range g.contours {
		for _, p := range contour {
			low, high = point{x: min(low.x, p.x), y: min(low.y, p.y)}, point{x: max(high.x, p.x), y: max(high.y, p.y)}
			flags, xs, ys, last = append(flags, 0), words(xs, p.x-last.x), words(ys, p.y-last.y), p
			if p.onCurve {
				flags[len(flags)-1] = 1
			}
		}
		ends = words(ends, len(flags)-1)
	}
	head, noInstructions := words(nil, len(g.contours), low.x, low.y, high.x, high.y), words(nil, 0)
	return padded(slices.Concat(head, ends, noInstructions, flags, xs, ys)), low.x
}

// trueType writes a font in which the glyph after the first belongs to the first character, and so on.
// The tables' fields are in the order of the OpenType specification.
func trueType(characters []rune, glyphs []cutGlyph) []byte {
	const ascent, descent, version = cutEm * 9 / 10, -cutEm / 4, 0x10000
	var glyf, loca, hmtx []byte
	var widest, mostPoints, mostContours int
	for _, g := range glyphs {
		entry, left := g.encode()
		loca, glyf, hmtx = longs(loca, len(glyf)), append(glyf, entry...), words(hmtx, g.advance, left)
		widest, mostContours = max(widest, g.advance), max(mostContours, len(g.contours))
		mostPoints = max(mostPoints, len(slices.Concat(g.contours...)))
	}
	zeros := func(n int) []byte { return make([]byte, n) }
	var name []byte
	for _, unit := range utf16.Encode([]rune(Borrowed.Name())) {
		name = words(name, int(unit))
	}
	return assemble(map[string][]byte{
		"OS/2": slices.Concat(words(nil, 2, cutEm, 400, 5), zeros(60), words(nil, ascent, descent, 0, ascent, -descent),
			zeros(18)),
		"cmap": characterMap(characters),
		"glyf": glyf,
		"head": slices.Concat(longs(nil, version, version, 0, 0x5f0f3cf5), words(nil, 3, cutEm), zeros(16),
			words(nil, -cutEm, -cutEm, 2*cutEm, 2*cutEm, 0, 8, 2, 1, 0)),
		"hhea": slices.Concat(words(longs(nil, version), ascent, descent, 0, widest, 0, 0, widest, 1), zeros(14),
			words(nil, len(glyphs))),
		"hmtx": hmtx,
		"loca": longs(loca, len(glyf)),
		"maxp": append(words(longs(nil, version), len(glyphs), mostPoints, mostContours, 0, 0, 1), zeros(16)...),
		"name": append(words(nil, 0, 1, 18, 3, 1, 0x409, int(sfnt.NameIDPostScript), len(name), 0), name...),
		"post": append(longs(nil, 3*version), zeros(28)...),
	})
}

// characterMap has a subtable of format 4 for the basic plane, which gopdf needs, and one of format 12 for all planes.
func characterMap(characters []rune) []byte {
	var codes, deltas, groups []byte
	for i, r := range characters {
		groups = longs(groups, int(r), int(r), i+1)
		if r < 0xffff {
			codes, deltas = words(codes, int(r)), words(deltas, i+1-int(r))
		}
	}
	codes, deltas = words(codes, 0xffff), words(deltas, 1)
	basic := slices.Concat(words(nil, 4, 16+4*len(codes), 0, len(codes)), searchHints(len(codes)/2, 2),
		codes, words(nil, 0), codes, deltas, make([]byte, len(codes)))
	all := append(longs(words(nil, 12, 0), 16+len(groups), 0, len(characters)), groups...)
	const headSize = 20
	head := longs(words(longs(words(nil, 0, 2, 3, 1), headSize), 3, 10), headSize+len(basic))
	return slices.Concat(head, basic, all)
}

// searchHints are the three numbers with which a reader starts a binary search of some entries.
func searchHints(entries, size int) []byte {
	power := bits.Len(uint(entries)) - 1
	return words(nil, size<<power, power, entries*size-size<<power)
}

func assemble(tables map[string][]byte) []byte {
	const entrySize = 16
	directory := append(words(longs(nil, 0x10000), len(tables)), searchHints(len(tables), entrySize)...)
	start := len(directory) + entrySize*len(tables)
	var body bytes.Buffer
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		var sum uint32
		table := padded(tables[tag])
		for four := range slices.Chunk(table, 4) {
			sum += binary.BigEndian.Uint32(four)
		}
		directory = longs(append(directory, tag...), int(sum), start+body.Len(), len(tables[tag]))
		body.Write(table)
	}
	return append(directory, body.Bytes()...)
}
