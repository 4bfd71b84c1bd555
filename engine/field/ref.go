package field

import (
	"strconv"
	"strings"
)

// Ref says where a value comes from: a JSON Pointer into the record, such as /data/shell/courses/0/height_mm,
// or the ID of a calculation step, which has no leading slash.
type Ref string

// Key returns the place of a group's field.
func (r Ref) Key(key string) Ref { return r + "/" + Ref(key) }

// Index returns the place of a list's item, counted from 0.
func (r Ref) Index(i int) Ref { return r.Key(strconv.Itoa(i)) }

// Parent returns the group or list that holds r.
func (r Ref) Parent() Ref { return r[:max(strings.LastIndexByte(string(r), '/'), 0)] }

// InRecord reports whether r points into the record, and not to a step.
func (r Ref) InRecord() bool { return strings.HasPrefix(string(r), "/") }

// Within reports whether r is outer or lies inside it.
func (r Ref) Within(outer Ref) bool {
	return r == outer || strings.HasPrefix(string(r), string(outer)+"/")
}

// IndexBelow reports whether r ends in an index that is less than limit.
func (r Ref) IndexBelow(limit int) bool {
	i, isIndex := index(string(r[strings.LastIndexByte(string(r), '/')+1:]))
	return isIndex && i < limit
}

func (r Ref) tokens() []string { return strings.Split(string(r), "/")[1:] }
