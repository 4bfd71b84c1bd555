package cells

import (
	"encoding/binary"
	"unicode/utf16"
)

var order = binary.LittleEndian

// record is a BIFF record that is being read, with the Continue records that follow it.
type record struct {
	kind  int
	parts [][]byte
	// overrun is set once more has been read than there is. What is read from then on is zero.
	overrun bool
}

// recordAt returns the record at an offset and the offset of the next, or nil if the stream is cut short.
func recordAt(stream []byte, offset int) (*record, int) {
	const headerSize = 4
	var r *record
	for offset+headerSize <= len(stream) {
		kind, end := int(order.Uint16(stream[offset:])), offset+headerSize+int(order.Uint16(stream[offset+2:]))
		if r != nil && kind != recordContinue {
			break
		} else if end > len(stream) {
			return nil, 0
		} else if r == nil {
			r = &record{kind: kind}
		}
		r.parts = append(r.parts, stream[offset+headerSize:end])
		offset = end
	}
	return r, offset
}

// left returns how many bytes remain before the next Continue record.
func (r *record) left() int { return len(r.parts[0]) }

func (r *record) uint8() int {
	for r.left() == 0 {
		if len(r.parts) == 1 {
			r.overrun = true
			return 0
		}
		r.parts = r.parts[1:]
	}
	b := r.parts[0][0]
	r.parts[0] = r.parts[0][1:]
	return int(b)
}

func (r *record) uint16() int    { return r.uint8() | r.uint8()<<8 }
func (r *record) uint32() uint32 { return uint32(r.uint16()) | uint32(r.uint16())<<16 }
func (r *record) uint64() uint64 { return uint64(r.uint32()) | uint64(r.uint32())<<32 }

func (r *record) skip(count uint64) {
	for ; count > 0 && !r.overrun; count-- {
		r.uint8()
	}
}

// bytes reads as many as a count says.
func (r *record) bytes(count int) []byte {
	var read []byte
	for len(read) < count && !r.overrun {
		read = append(read, byte(r.uint8()))
	}
	return read
}

func (r *record) text(length int) string { return string(utf16.Decode(r.richText(length).units)) }

// richText is a string with the places where its font changes.
type richText struct {
	units   []uint16
	changes []fontChange
}

type fontChange struct{ at, font int }

// richText reads a string of the given length, [MS-XLS] 2.5.293.
// Where its characters run on into a Continue record, that record says anew how wide they are.
func (r *record) richText(length int) richText {
	const isWide, hasPhonetics, hasRuns = 1, 4, 8
	flags := r.uint8()
	var runs int
	var phonetics uint64
	if flags&hasRuns != 0 {
		runs = r.uint16()
	}
	if flags&hasPhonetics != 0 {
		phonetics = uint64(r.uint32())
	}
	var units []uint16
	for len(units) < length && !r.overrun {
		if r.left() == 0 {
			flags = r.uint8()
		}
		unit := r.uint8()
		if flags&isWide != 0 {
			unit |= r.uint8() << 8
		}
		units = append(units, uint16(unit))
	}
	read := richText{units: units}
	for len(read.changes) < runs && !r.overrun {
		read.changes = append(read.changes, fontChange{r.uint16(), r.uint16()})
	}
	r.skip(phonetics)
	return read
}
