package backdrop

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// copier writes objects for another file, with all that they refer to but what a page does not need to be drawn.
// The same objects always give the same bytes.
type copier struct {
	from *file
	// objects are numbered from first.
	first   int
	objects [][]byte
	// numbers holds the new number of each object that has been met, and due those that are still to be written.
	numbers map[reference]int
	due     []reference
}

func newCopier(from *file, first int) *copier {
	return &copier{from: from, first: first, numbers: map[reference]int{}}
}

// written is the number of an object that the copier has made.
type written int

var (
	// barredTypes and barredKeys are the ways from a page's resources to scripts, files and the rest of its document.
	barredTypes = []name{"Catalog", "Pages", "Page", "Annot", "Action", "Filespec", "EmbeddedFile", "Metadata"}
	barredKeys  = []name{"AA", "AF", "Annots", "EF", "JS", "Metadata", "OPI", "PieceInfo"}
	// outsideKeys make a stream stand for another file.
	outsideKeys = []name{"F", "FFilter", "FDecodeParms", "Ref"}
)

func (c *copier) reserve() written {
	c.objects = append(c.objects, nil)
	return written(c.first + len(c.objects) - 1)
}

func (c *copier) add(v value) written {
	id := c.reserve()
	c.set(id, v)
	return id
}

func (c *copier) set(id written, v value) {
	c.due = c.due[:0]
	object := c.encode(nil, v)
	c.objects[int(id)-c.first] = object
	for i := 0; i < len(c.due); i++ {
		object := c.encode(nil, c.from.resolve(c.due[i]))
		c.objects[c.numbers[c.due[i]]-c.first] = object
	}
}

func (c *copier) barred(v value) bool {
	entries, _ := v.(dictionary)
	if s, isStream := v.(*stream); isStream {
		entries = s.dictionary
	}
	return slices.Contains(barredTypes, c.from.name(entries["Type"])) || c.from.name(entries["Subtype"]) == "PS"
}

func (c *copier) encode(to []byte, v value) []byte {
	switch v := v.(type) {
	case name:
		return append(append(to, '/'), v...)
	case literal:
		return append(to, v...)
	case int:
		return strconv.AppendInt(to, int64(v), 10)
	case float64:
		return strconv.AppendFloat(to, v, 'f', 4, 64)
	case written:
		return fmt.Appendf(to, "%d 0 R", v)
	case reference:
		if c.barred(c.from.resolve(v)) {
			break
		} else if c.numbers[v] == 0 {
			c.numbers[v], c.due = int(c.reserve()), append(c.due, v)
		}
		return c.encode(to, written(c.numbers[v]))
	case array:
		to = append(to, '[')
		for _, item := range v {
			to = append(c.encode(to, item), ' ')
		}
		return append(to, ']')
	case dictionary:
		to = append(to, "<<"...)
		for _, key := range slices.Sorted(maps.Keys(v)) {
			if v[key] != nil && !slices.Contains(barredKeys, key) && !c.barred(v[key]) {
				to = c.encode(append(c.encode(to, key), ' '), v[key])
			}
		}
		return append(to, ">>"...)
	case *stream:
		entries := dictionary{}
		maps.Copy(entries, v.dictionary)
		maps.DeleteFunc(entries, func(key name, _ value) bool { return slices.Contains(outsideKeys, key) })
		entries["Length"] = len(v.data)
		return fmt.Appendf(c.encode(to, entries), "\nstream\n%s\nendstream", v.data)
	}
	return append(to, "null"...)
}

const signature = "%PDF-"

// document returns a whole PDF of some pages, which it completes.
func document(from *file, pages []dictionary) ([]byte, error) {
	c := newCopier(from, 1)
	tree, kids := c.reserve(), array{}
	for _, page := range pages {
		var contents array
		for _, part := range from.list(page["Contents"]) {
			if made, isStream := part.(*stream); isStream { // a stream must be an object of its own
				part = c.add(made)
			}
			contents = append(contents, part)
		}
		page["Type"], page["Parent"], page["Contents"] = name("Page"), tree, contents
		kids = append(kids, c.add(page))
	}
	c.set(tree, dictionary{"Type": name("Pages"), "Kids": kids, "Count": len(kids)})
	root := c.add(dictionary{
		"Type": name("Catalog"), "Pages": tree, "ViewerPreferences": dictionary{"PrintScaling": name("None")},
	})
	out := bytes.NewBufferString(signature + "1.7\n%\xe2\xe3\xcf\xd3\n")
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(c.objects)+1)
	for i, object := range c.objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", out.Len())
		fmt.Fprintf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	const end = "%strailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
	fmt.Fprintf(out, end, table, len(c.objects)+1, root, out.Len())
	return out.Bytes(), from.err
}
