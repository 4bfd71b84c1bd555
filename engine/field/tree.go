package field

import (
	"encoding/json"
	"maps"
	"slices"
)

// Tree is a record as written, right or wrong. Its values are those of decoded JSON, with json.Number for numbers.
type Tree map[string]any

// Get returns the value at ref, or nil. A lone value counts as the first item of a list.
func (t Tree) Get(ref Ref) any {
	var value any = map[string]any(t)
	for _, token := range ref.tokens() {
		if i, isIndex := index(token); !isIndex {
			group, _ := value.(map[string]any)
			value = group[token]
		} else if list := Items(value); i < len(list) {
			value = list[i]
		} else {
			return nil
		}
	}
	return value
}

// Text returns the value at ref as text, or "".
func (t Tree) Text(ref Ref) string { return scalar(t.Get(ref)) }

// Set puts value at ref, and makes the groups and lists on the way there.
func (t Tree) Set(ref Ref, value any) { set(map[string]any(t), ref.tokens(), value) }

func set(holder any, tokens []string, value any) any {
	if len(tokens) == 0 {
		return value
	}
	if i, isIndex := index(tokens[0]); isIndex {
		list := Items(holder)
		list = append(list, make([]any, max(0, i+1-len(list)))...)
		list[i] = set(list[i], tokens[1:], value)
		return list
	}
	group, ok := holder.(map[string]any)
	if !ok {
		group = map[string]any{}
	}
	group[tokens[0]] = set(group[tokens[0]], tokens[1:], value)
	return group
}

// Items returns a value as a list: a lone value is a list of one.
func Items(value any) []any {
	switch value := value.(type) {
	case nil:
		return nil
	case []any:
		return value
	}
	return []any{value}
}

// Clone returns a copy that shares nothing with t.
func (t Tree) Clone() Tree {
	group, _ := CloneValue(map[string]any(t)).(map[string]any)
	return group
}

// CloneValue returns a copy of one of a Tree's values.
func CloneValue(value any) any {
	switch value := value.(type) {
	case map[string]any:
		group := maps.Clone(value)
		for key, v := range group {
			group[key] = CloneValue(v)
		}
		return group
	case []any:
		list := slices.Clone(value)
		for i, v := range list {
			list[i] = CloneValue(v)
		}
		return list
	}
	return value
}

// UnmarshalJSON reads a record as ParseJSON does, but of any size, so that whatever was stored can be opened.
func (t *Tree) UnmarshalJSON(data []byte) (err error) {
	if string(data) != "null" {
		*t, err = parseJSON(data, len(data))
	}
	return err
}

var _ json.Unmarshaler = (*Tree)(nil)

// Tidy puts t in its plainest form, so that two records that say the same are equal: no empty values or groups,
// no blanks at the end of a series, and a single reading as a bare number. A list keeps its empty items.
func (d *Decl) Tidy(t Tree) {
	for key, value := range t {
		if f := d.Field(key); f != nil {
			value = f.tidy(value)
		}
		t[key] = value
		if value == nil {
			delete(t, key)
		}
	}
}

func (d *Decl) tidy(value any) any {
	switch value := value.(type) {
	case map[string]any:
		d.Tidy(value)
		if len(value) == 0 {
			return nil
		}
	case []any:
		return d.tidyList(value)
	case string:
		if value == "" {
			return nil
		}
	}
	return value
}

func (d *Decl) tidyList(list []any) any {
	for i, item := range list {
		switch {
		case d.Kind == KindList && d.tidy(item) == nil:
			list[i] = map[string]any{}
		case d.Kind == KindMatrix:
			list[i] = trimBlanks(append([]any{}, Items(item)...))
		}
	}
	list = trimBlanks(list)
	switch {
	case len(list) == 0:
		return nil
	case len(list) == 1 && d.Kind == KindReadings:
		return list[0]
	}
	return list
}

func trimBlanks(list []any) []any {
	for len(list) > 0 {
		last := list[len(list)-1]
		if row, isRow := last.([]any); last != nil && (!isRow || len(row) > 0) {
			break
		}
		list = list[:len(list)-1]
	}
	return list
}
