package backdrop

import (
	"bytes"
	"maps"
)

const pointsPerMM = 72 / 25.4

// pages lists the file's pages, each with what it inherits.
func (f *file) pages() (pages []dictionary) {
	seen := map[reference]bool{}
	var visit func(node value, inherited dictionary, depth int)
	visit = func(node value, inherited dictionary, depth int) {
		id, isReference := node.(reference)
		entries := maps.Clone(f.dictionary(node))
		if !isReference || seen[id] || entries == nil || depth > deepest {
			f.fail()
			return
		}
		seen[id] = true
		for _, key := range []name{"Resources", "MediaBox", "CropBox", "Rotate"} {
			if entries[key] == nil {
				entries[key] = inherited[key]
			}
		}
		if entries["Kids"] == nil {
			pages = append(pages, entries)
		}
		for _, kid := range f.array(entries["Kids"]) {
			visit(kid, entries, depth+1)
		}
	}
	if visit(f.dictionary(f.trailer["Root"])["Pages"], nil, 0); len(pages) == 0 {
		f.fail()
	}
	return pages
}

// view is the part of a page that shows, in points, and the quarter turns clockwise with which it is shown.
type view struct {
	left, bottom, right, top float64
	turns                    int
}

func (f *file) viewOf(page dictionary) view {
	sides := func(key name) (v view, given bool) {
		corners := f.array(page[key])
		if len(corners) != 4 {
			return v, false
		}
		x1, y1, x2, y2 := f.number(corners[0]), f.number(corners[1]), f.number(corners[2]), f.number(corners[3])
		return view{left: min(x1, x2), bottom: min(y1, y2), right: max(x1, x2), top: max(y1, y2)}, true
	}
	v, given := sides("MediaBox")
	if crop, cropped := sides("CropBox"); cropped {
		v = view{max(v.left, crop.left), max(v.bottom, crop.bottom), min(v.right, crop.right), min(v.top, crop.top), 0}
	}
	if !given || v.right <= v.left || v.top <= v.bottom {
		f.fail()
	}
	v.turns = int(f.number(page["Rotate"])/90) & 3
	return v
}

func (v view) box() array { return array{v.left, v.bottom, v.right, v.top} }

func (v view) size() Size {
	width, height := (v.right-v.left)/pointsPerMM, (v.top-v.bottom)/pointsPerMM
	if v.turns%2 == 1 {
		return Size{height, width}
	}
	return Size{width, height}
}

// upright is the matrix that stands the view upright, with its lower left corner at the origin.
func (v view) upright() array {
	return [...]array{
		{1, 0, 0, 1, -v.left, -v.bottom}, {0, -1, 1, 0, -v.bottom, v.right},
		{-1, 0, 0, -1, v.right, v.top}, {0, 1, -1, 0, v.top, -v.left},
	}[v.turns]
}

// contents returns all that a page draws, as one stream.
func (f *file) contents(page dictionary) *stream {
	var parts [][]byte
	listed := f.list(page["Contents"])
	for _, part := range listed {
		s, isStream := f.resolve(part).(*stream)
		if !isStream {
			f.fail()
			break
		}
		parts = append(parts, f.decode(s)) // a lone stream too, to find that it is whole
		if filter := s.dictionary["Filter"]; len(listed) == 1 && filter != nil {
			return &stream{dictionary{"Filter": filter, "DecodeParms": s.dictionary["DecodeParms"]}, s.data}
		}
	}
	return deflated(dictionary{}, bytes.Join(parts, []byte("\n")))
}
