package field

import (
	"maps"
	"reflect"
	"slices"
)

// Change is a value that differs between two records. It is nil where a record has none.
type Change struct {
	At   Ref `json:"at"`
	From any `json:"from"`
	To   any `json:"to"`
}

// Diff returns the changes that turn one record into another. A list whose length changes counts as one value, so that
// setting each change's From on the second record, and tidying it, gives the first.
func Diff(from, to Tree) []Change {
	return diff(nil, "", map[string]any(from), map[string]any(to), false)
}

// Itemised breaks changes down into single values, as a person would list them.
func Itemised(changes []Change) (single []Change) {
	for _, c := range changes {
		single = diff(single, c.At, c.From, c.To, true)
	}
	return single
}

func diff(changes []Change, at Ref, from, to any, itemise bool) []Change {
	fromGroup, wasGroup := from.(map[string]any)
	toGroup, isGroup := to.(map[string]any)
	fromList, wasList := from.([]any)
	toList, isList := to.([]any)
	switch {
	case wasGroup && isGroup, itemise && (wasGroup && to == nil || isGroup && from == nil):
		keys := slices.AppendSeq(slices.Collect(maps.Keys(fromGroup)), maps.Keys(toGroup))
		slices.Sort(keys)
		for _, key := range slices.Compact(keys) {
			changes = diff(changes, at.Key(key), fromGroup[key], toGroup[key], itemise)
		}
	case wasList && isList && len(fromList) == len(toList), itemise && (wasList || isList):
		fromList, toList = Items(from), Items(to)
		length := max(len(fromList), len(toList))
		padded := func(list []any) []any { return append(slices.Clip(list), make([]any, length-len(list))...) }
		fromList, toList = padded(fromList), padded(toList)
		for i := range length {
			changes = diff(changes, at.Index(i), fromList[i], toList[i], itemise)
		}
	case !reflect.DeepEqual(from, to):
		changes = append(changes, Change{at, from, to})
	}
	return changes
}
