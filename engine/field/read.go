package field

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"tankcert/engine/text"
)

// Problem is a value that is missing or impossible.
type Problem struct {
	At      Ref
	Message text.Text
	// Missing tells a value not yet given from a wrong one.
	Missing bool
}

// MissingAt returns the problem of a value that must be given and is not.
func MissingAt(at Ref) Problem {
	return Problem{at, text.New("缺少此项；请填写", "this is missing; fill it in"), true}
}

// Node is a field in one record.
type Node struct {
	*Decl
	At  Ref
	Raw any
	// Applies is false if the record's choices leave the field out, or have not yet been made.
	Applies bool
	// Possible is true if the field applies, or could by a choice within its own group.
	Possible bool
	// Children are a group's fields or a list's items.
	Children []*Node
	// Next is the item that a list would get next.
	Next *Node
}

// Find returns the node at ref, or the nearest one around it.
func (n *Node) Find(ref Ref) *Node {
	for _, child := range n.Children {
		if ref.Within(child.At) {
			return child.Find(ref)
		}
	}
	return n
}

// Reading is what Read found.
type Reading struct {
	Root     *Node
	Problems []Problem
	// Unused are values given for fields that do not apply. They are left out of the calculation.
	Unused []Ref
	// Unissuable are the fields that only issuing needs, and that are not given.
	Unissuable []Ref
}

// Read fills a T from a record. The declaration must be T's.
func Read[T any](decl *Decl, record Tree) (*T, Reading) {
	var r reader
	value := new(T)
	r.Root = &Node{Decl: decl, Raw: map[string]any(record), Applies: true, Possible: true}
	if record.Size() > MaxValues { // reading it would take all the memory, so none of it is read
		r.reject(bulkOf(r.Root.Raw, ""), errTooManyValues)
		r.Root.Raw = nil
		r.group(r.Root, reflect.ValueOf(value).Elem(), context{absent: true})
		return value, r.Reading
	}
	r.group(r.Root, reflect.ValueOf(value).Elem(), context{})
	// A misspelt key explains the missing one, so wrong values come first.
	slices.SortStableFunc(r.Problems, func(a, b Problem) int {
		if a.Missing == b.Missing {
			return 0
		} else if a.Missing {
			return 1
		}
		return -1
	})
	return value, r.Reading
}

type reader struct{ Reading }

// context is what a field inherits from the groups around it.
type context struct {
	groups []map[string]any
	// absent is set inside a group that is left out or does not apply, where nothing is required.
	absent bool
}

func (r *reader) reject(at Ref, err error) {
	r.Problems = append(r.Problems, Problem{At: at, Message: text.Of(err)})
}

func (r *reader) field(n *Node, into reflect.Value, ctx context) {
	raw := n.Raw
	if !n.Applies {
		raw, ctx.absent = nil, true
	}
	if isEmpty(raw) {
		raw = nil
		switch {
		case n.Default != "":
			raw = n.fallback
		case ctx.absent:
		case n.Issuing:
			r.Unissuable = append(r.Unissuable, n.At)
		case !n.Optional && n.Kind != KindGroup:
			r.Problems = append(r.Problems, MissingAt(n.At))
		}
	}
	switch n.Kind {
	case KindGroup:
		target := into
		if into.Kind() == reflect.Pointer {
			target = reflect.New(into.Type().Elem()).Elem()
			ctx.absent = ctx.absent || raw == nil
			if !ctx.absent {
				into.Set(target.Addr())
			}
		}
		r.group(n, target, ctx)
	case KindList:
		r.list(n, raw, into, ctx)
	default:
		into.Set(reflect.ValueOf(r.leaf(n, raw, ctx)).Convert(into.Type()))
	}
}

func isEmpty(raw any) bool {
	switch raw := raw.(type) {
	case []any:
		return len(raw) == 0
	case map[string]any:
		return len(raw) == 0
	}
	return raw == nil || raw == ""
}

func (r *reader) group(n *Node, into reflect.Value, ctx context) {
	group, ok := n.Raw.(map[string]any)
	if n.Applies && !ok && n.Raw != nil {
		r.reject(n.At, text.Errorf("此处应为一组字段 { … }", "this must be a group of fields, { … }"))
	}
	if here := into.FieldByName("Here"); here.IsValid() {
		here.Set(reflect.ValueOf(Here{n.At}))
	}
	ctx.groups = append(slices.Clip(ctx.groups), group)
	for _, d := range n.Fields {
		verdict := d.When.test(ctx.groups)
		if d.Spare && isEmpty(group[d.Key]) {
			verdict = fails
		}
		child := &Node{Decl: d, At: n.At.Key(d.Key), Raw: group[d.Key], Applies: n.Applies && verdict == holds}
		child.Possible = n.Possible && d.When.outer().test(ctx.groups) == holds
		if n.Applies && verdict == fails && !isEmpty(child.Raw) {
			r.Unused = append(r.Unused, child.At)
		}
		r.field(child, into.FieldByIndex(d.index), ctx)
		n.Children = append(n.Children, child)
	}
	for _, key := range slices.Sorted(maps.Keys(group)) {
		if n.Field(key) == nil {
			r.reject(n.At.Key(key), n.unknownKey(key))
		}
	}
	if omitter, ok := into.Addr().Interface().(Omitter); ok {
		r.omit(n, omitter.Omitted())
	}
}

func (r *reader) omit(group *Node, refs []Ref) {
	for _, ref := range refs {
		if n := group.Find(ref); n.At == ref && n.Applies {
			n.Applies = false
			if !isEmpty(n.Raw) {
				r.Unused = append(r.Unused, ref)
			}
		}
	}
}

func (r *reader) list(n *Node, raw any, into reflect.Value, ctx context) {
	items, ok := raw.([]any)
	if !ok && raw != nil {
		r.reject(n.At, text.Errorf("此处应为列表 [ … ]", "this must be a list, [ … ]"))
	}
	into.Set(reflect.MakeSlice(into.Type(), len(items), len(items)))
	for i, item := range items {
		child := &Node{Decl: n.Decl, At: n.At.Index(i), Raw: item, Applies: true, Possible: true}
		r.group(child, into.Index(i), ctx)
		n.Children = append(n.Children, child)
	}
	n.Next, ctx.absent = &Node{Decl: n.Decl, At: n.At.Index(len(items)), Applies: n.Applies, Possible: n.Applies}, true
	r.group(n.Next, reflect.New(into.Type().Elem()).Elem(), ctx)
}

func (d *Decl) unknownKey(key string) error {
	nearest, least := "", len(key)/3+2
	for _, f := range d.Fields {
		edits := editDistance(key, f.Key)
		if strings.HasPrefix(f.Key, key+"_") { // the unit is left off
			edits = 1
		}
		if edits < least {
			nearest, least = f.Key, edits
		}
	}
	if nearest == "" {
		return text.Errorf("记录格式中没有键“%s”；请删去它", "the record format has no key “%s”; remove it", key)
	}
	return text.Errorf("记录格式中没有键“%s”；是否应为“%s”？", "the record format has no key “%s”; should it be “%s”?", key, nearest)
}

// editDistance is Levenshtein's, over bytes.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
