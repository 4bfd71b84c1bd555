package pdf

import (
	"encoding/hex"
	"math"
	"strconv"
	"unicode/utf8"

	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/typeset"
)

// batch gathers a table's numbers into one text object. gopdf keeps some 400 bytes for every text that it sets, and
// formats each glyph apart, which would be nearly all that a long table costs.
//
// gopdf sets the first run, and so chooses the font, its size and the colour. These last until they are changed, so the
// runs that follow need only their places and glyphs.
type batch struct {
	// style is the first run, while the batch is open.
	style typeset.Run
	open  bool
	// operators are the other runs, and x and y the place of the last,
	// in hundredths of a point from the foot of the page.
	operators []byte
	x, y      int64

	// codes holds the glyph of each ASCII character that the embedded font has been told of, in hexadecimal.
	codes [utf8.RuneSelf]string
}

// batchable reports whether a run is level ASCII in the face of digits.
func batchable(r typeset.Run) bool {
	for i := range len(r.S) {
		if r.S[i] >= utf8.RuneSelf {
			return false
		}
	}
	return r.Face == fonts.Latin && r.Turn == 0
}

// Run sets text, in the open batch if it can.
func (c *canvas) Run(r typeset.Run) {
	b := &c.batch
	if !b.open || r.Size != b.style.Size || r.Colour != b.style.Colour || !batchable(r) {
		c.endBatch()
		c.set(r)
		b.style, b.open = r, batchable(r) && c.err == nil
		return
	}
	x, y := int64(math.Round(100*r.X/typeset.MMPerPoint)), int64(math.Round(100*(c.pageHeight-r.Y)/typeset.MMPerPoint))
	b.operators = append(appendHundredths(appendHundredths(b.operators, x-b.x), y-b.y), "Td<"...)
	for i := range len(r.S) {
		b.operators = append(b.operators, c.code(r.S[i])...)
	}
	b.operators = append(b.operators, ">Tj\n"...)
	b.x = x
	b.y = y
}

func appendHundredths(to []byte, n int64) []byte {
	if n == 0 {
		return append(to, "0 "...)
	}
	if n < 0 {
		to = append(to, '-')
		n = -n
	}
	return append(strconv.AppendInt(to, n/100, 10), '.', byte('0'+n/10%10), byte('0'+n%10), ' ')
}

// code returns a character's glyph. gopdf keeps the font file's own numbers,
// and embeds each character that it has measured.
func (c *canvas) code(char byte) string {
	if c.batch.codes[char] == "" {
		_, err := c.MeasureTextWidth(string(rune(char)))
		c.keepError(err)
		glyph, err := fonts.Latin.Font().GlyphIndex(nil, rune(char))
		c.keepError(err)
		c.batch.codes[char] = hex.EncodeToString([]byte{byte(glyph >> 8), byte(glyph)})
	}
	return c.batch.codes[char]
}

// endBatch hands the operators to gopdf.
func (c *canvas) endBatch() {
	b := &c.batch
	if len(b.operators) > 0 {
		c.operate("BT\n" + string(b.operators) + "ET")
	}
	b.open, b.operators, b.x, b.y = false, b.operators[:0], 0, 0
}
