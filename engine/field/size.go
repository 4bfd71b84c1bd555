package field

import (
	"cmp"
	"maps"
	"slices"
	"unicode/utf8"

	"tankcert/engine/text"
)

// The limits on a record's size, which docs/record-format.md states. A ship of 120 tanks has some 30,000 values.
const (
	// MaxValues bounds a whole record. Each number, text, group and list counts.
	MaxValues = 1_000_000
	// usualMost is the items of a list, or the numbers in a row, where the declaration gives no other limit.
	usualMost = 5000
	// mostCharacters is what a spreadsheet's cell holds.
	mostCharacters = 32_767
)

var errTooManyValues = text.Errorf("记录中的数值超过了 %d 个的上限；大量测点请存为点文件，再由记录引用",
	"the record has more than the limit of %d values; keep many points in a point file, which the record names",
	MaxValues)

// Size counts the values in a record.
func (t Tree) Size() int { return sizeOf(map[string]any(t)) }

func sizeOf(value any) int {
	size := 1
	switch value := value.(type) {
	case map[string]any:
		for _, inner := range value {
			size += sizeOf(inner)
		}
	case []any:
		for _, inner := range value {
			size += sizeOf(inner)
		}
	}
	return size
}

// bulkOf returns the place of the list that holds most of a value, or else the value's own.
func bulkOf(value any, at Ref) Ref {
	half := sizeOf(value) / 2
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			if sizeOf(inner) > half {
				return bulkOf(inner, at.Key(key))
			}
		}
	case []any:
		if i := slices.IndexFunc(value, func(inner any) bool { return sizeOf(inner) > half }); i >= 0 {
			return bulkOf(value[i], at.Index(i))
		}
	}
	return at
}

// CheckSize refuses a record that is over a limit, and names the place. It is for records on their way in: one that
// was stored before is held only to [MaxValues].
func (d *Decl) CheckSize(t Tree) error {
	at, err := d.excess(map[string]any(t), "")
	if err == nil && t.Size() > MaxValues {
		at, err = bulkOf(map[string]any(t), ""), errTooManyValues
	}
	if err == nil {
		return nil
	}
	return text.Errorf("%s（%s）：%s", "%s (%s): %s", d.Describe(at), at, err)
}

func (d *Decl) excess(value any, at Ref) (Ref, error) {
	switch value := value.(type) {
	case string:
		if len(value) > mostCharacters && utf8.RuneCountInString(value) > mostCharacters {
			return at, text.Errorf("文字超过了 %d 个字的上限", "the text is over the limit of %d characters", mostCharacters)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			if at, err := cmp.Or(d.Field(key), &Decl{}).excess(value[key], at.Key(key)); err != nil {
				return at, err
			}
		}
	case []any:
		if most := cmp.Or(d.most, usualMost); len(value) > most {
			return at, text.Errorf("共有 %d 项，超过了 %d 项的上限", "there are %d entries, over the limit of %d",
				len(value), most)
		}
		for i, item := range value {
			if at, err := d.excess(item, at.Index(i)); err != nil {
				return at, err
			}
		}
	}
	return "", nil
}
