package backdrop

import (
	"bytes"
	"cmp"
	"math"
	"strconv"

	"tankcert/engine/text"
)

var (
	errOdd = text.Errorf("这个 PDF 已损坏，或其结构本程序读不懂；请用 Word、WPS 或 LibreOffice 重新导出，或改用图片",
		"this PDF is damaged, or built in a way that this program cannot read; "+
			"export it again from Word, WPS or LibreOffice, or use pictures")
	errEncrypted = text.Errorf("这个 PDF 已加密或设有权限密码；请不设密码重新导出",
		"this PDF is encrypted, or has a password for its permissions; export it again without one")
)

// file is a PDF that is being read (ISO 32000-1, 7.5). It keeps its first error, and gives nil for what it cannot read.
type file struct {
	data    []byte
	trailer dictionary
	places  map[reference]place
	objects map[reference]value
	// unpacked holds the object streams, and room is how many more bytes may be decoded.
	unpacked map[reference][]byte
	room     int
	// loading counts the objects that wait for another to be read.
	loading int
	err     error
}

// place is an object's offset in the file, or the object stream that holds it. It is zero for a free object.
type place struct {
	offset int
	within reference
}

const mostDecoded = 128 << 20

func open(data []byte) (*file, error) {
	f := &file{
		data: data[max(bytes.Index(data, []byte(signature)), 0):], room: mostDecoded,
		places: map[reference]place{}, objects: map[reference]value{}, unpacked: map[reference][]byte{},
	}
	end := f.at(bytes.LastIndex(f.data, []byte("startxref")))
	end.skip("startxref")
	seen := map[int]bool{}
	for due := []int{end.count()}; len(due) > 0 && !seen[due[0]] && f.err == nil; {
		seen[due[0]] = true
		trailer := f.readTable(due[0])
		if due = due[1:]; f.trailer == nil {
			f.trailer = trailer
		}
		for _, key := range []name{"XRefStm", "Prev"} { // Word writes both
			if offset := f.whole(trailer[key]); offset > 0 && !seen[offset] {
				due = append(due, offset)
			}
		}
	}
	if f.trailer["Encrypt"] != nil {
		return nil, errEncrypted
	}
	return f, f.err
}

func (f *file) fail() value {
	f.err = cmp.Or(f.err, errOdd)
	return nil
}

func (f *file) at(offset int) *scanner {
	if offset < 0 || offset > len(f.data) {
		return &scanner{failed: true}
	}
	return &scanner{rest: f.data[offset:]}
}

// note keeps the first place that an object is given, as the latest table is read first. An object that a table calls
// free may yet be listed in that table's stream.
func (f *file) note(id int, at place) {
	if f.places[reference(id)] == (place{}) {
		f.places[reference(id)] = at
	}
}

// readTable reads a cross-reference table or stream, and returns its trailer.
func (f *file) readTable(offset int) dictionary {
	s := f.at(offset)
	if !s.skip("xref") {
		return f.readTableStream(offset)
	}
	for !s.skip("trailer") && !s.failed {
		first, count := s.count(), s.count()
		for id := first; id < first+count && !s.failed; id++ {
			offset, _ := s.count(), s.count()
			if s.skip("n") {
				f.note(id, place{offset: offset})
			} else if !s.skip("f") {
				s.fail()
			}
		}
	}
	trailer, _ := s.value(0).(dictionary)
	if s.failed {
		f.fail()
	}
	return trailer
}

func (f *file) readTableStream(offset int) dictionary {
	const inFile, inStream, mostObjects = 1, 2, 1 << 20
	table, isStream := f.objectAt(offset).(*stream)
	if !isStream || len(f.array(table.dictionary["W"])) != 3 {
		f.fail()
		return nil
	}
	data, widths := f.decode(table), f.array(table.dictionary["W"])
	next := func(column, otherwise int) (n int) {
		width := f.whole(widths[column])
		if width == 0 {
			return otherwise
		} else if width > len(data) {
			f.fail()
			return 0
		}
		for _, b := range data[:width] {
			n = n<<8 | int(b)
		}
		data = data[width:]
		return n
	}
	runs := f.array(table.dictionary["Index"])
	if runs == nil {
		runs = array{literal("0"), table.dictionary["Size"]}
	}
	for ; len(runs) > 1; runs = runs[2:] {
		first := f.whole(runs[0])
		for i := 0; i < min(f.whole(runs[1]), mostObjects) && len(data) > 0 && f.err == nil; i++ {
			switch kind, at, _ := next(0, inFile), next(1, 0), next(2, 0); kind {
			case inFile:
				f.note(first+i, place{offset: at})
			case inStream:
				f.note(first+i, place{within: reference(at)})
			}
		}
	}
	return table.dictionary
}

func (f *file) objectAt(offset int) value {
	s := f.at(offset)
	if _, _ = s.count(), s.count(); !s.skip("obj") {
		return f.fail()
	}
	object := s.value(0)
	entries, isDictionary := object.(dictionary)
	if s.failed {
		return f.fail()
	} else if !isDictionary || !s.skip("stream") {
		return object
	}
	data := bytes.TrimPrefix(bytes.TrimPrefix(s.rest, []byte("\r")), []byte("\n"))
	length := f.whole(entries["Length"])
	if length > len(data) || !(&scanner{rest: data[length:]}).skip("endstream") {
		if length = bytes.Index(data, []byte("endstream")); length < 0 {
			return f.fail()
		}
	}
	return &stream{entries, data[:length]}
}

func (f *file) objectIn(holder, id reference) value {
	packed, isStream := f.resolve(holder).(*stream)
	if !isStream {
		return f.fail()
	} else if f.unpacked[holder] == nil {
		f.unpacked[holder] = f.decode(packed)
	}
	data, first := f.unpacked[holder], f.whole(packed.dictionary["First"])
	for index := (scanner{rest: data[:min(first, len(data))]}); !index.failed; {
		if listed, offset := index.count(), first+index.count(); reference(listed) == id && offset < len(data) {
			s := scanner{rest: data[offset:]}
			if object := s.value(0); !s.failed {
				return object
			}
		}
	}
	return f.fail()
}

// resolve returns the object that a reference names, and any other value as it is.
func (f *file) resolve(v value) value {
	id, isReference := v.(reference)
	if !isReference {
		return v
	} else if object, known := f.objects[id]; known || f.places[id] == (place{}) {
		return object
	} else if f.loading > deepest {
		return f.fail()
	}
	f.objects[id] = nil // for an object whose reading needs itself
	f.loading++
	if at := f.places[id]; at.within != 0 {
		f.objects[id] = f.resolve(f.objectIn(at.within, id))
	} else {
		f.objects[id] = f.resolve(f.objectAt(at.offset))
	}
	f.loading--
	return f.objects[id]
}

func (f *file) dictionary(v value) dictionary {
	entries, _ := f.resolve(v).(dictionary)
	return entries
}

func (f *file) array(v value) array {
	items, _ := f.resolve(v).(array)
	return items
}

// list reads what may be an array, or its only item.
func (f *file) list(v value) array {
	if items, isArray := f.resolve(v).(array); isArray || f.resolve(v) == nil {
		return items
	}
	return array{v}
}

func (f *file) name(v value) name {
	n, _ := f.resolve(v).(name)
	return n
}

func (f *file) number(v value) float64 {
	written, _ := f.resolve(v).(literal)
	n, _ := strconv.ParseFloat(string(written), 64)
	return n
}

// whole reads a count, a length or an offset.
func (f *file) whole(v value) int { return int(max(0, min(f.number(v), math.MaxInt32))) }
