package field

import (
	"strconv"
	"strings"

	"tankcert/engine/text"
)

// Kind is the sort of value that a field holds.
type Kind string

// The kinds of field, with the Go type that declares each.
const (
	KindNumber   Kind = "number"   // Number
	KindReadings Kind = "readings" // Readings
	KindSeries   Kind = "series"   // Series
	KindMatrix   Kind = "matrix"   // Matrix
	KindAngle    Kind = "angle"    // Angle
	KindDate     Kind = "date"     // Date
	KindMoment   Kind = "moment"   // Moment
	KindText     Kind = "text"     // string
	KindChoice   Kind = "choice"   // a string type that is a Chooser
	KindFlag     Kind = "flag"     // bool
	KindGroup    Kind = "group"    // a struct, or a pointer to one
	KindList     Kind = "list"     // a slice of structs
)

// Decl is a field's declaration. The package's documentation explains each part.
type Decl struct {
	Key   string
	Kind  Kind
	Label text.Text
	Hint  text.Text
	// Witness names what would confirm a reading that nothing else does.
	Witness text.Text
	Aka     []string
	Unit    string

	Min, Max float64
	Default  string
	Options  []Option
	When     Condition

	Optional, Issuing, Whole, Until, File bool
	// Spare marks a field that a record seldom has use for. It applies only where it is given, so a form
	// does not ask for it, and nothing is lost if it is there.
	Spare bool
	// Stays marks what belongs to the tank, and Visit what, inside that, belongs to one visit. See [Decl.Staying].
	Stays, Visit bool
	// Override marks a value that takes the place of a computed one.
	Override bool

	Item, Column, Grid, Sheet text.Text
	Count                     int

	// Fields are a group's fields, or those of a list's items.
	Fields []*Decl

	most     int   // the limit on a list's items, if it is not the usual one
	index    []int // where the field is in its Go struct
	fallback any   // Default, parsed
}

// Numeric reports whether the field holds plain numbers, one or many.
func (d *Decl) Numeric() bool {
	return d.Kind == KindNumber || d.Kind == KindReadings || d.Kind == KindSeries || d.Kind == KindMatrix
}

// Field returns the declaration of the group's field with the given key, or nil.
func (d *Decl) Field(key string) *Decl {
	for _, f := range d.Fields {
		if f.Key == key {
			return f
		}
	}
	return nil
}

// Find returns the declaration of the field that ref points to or into, or nil.
func (d *Decl) Find(ref Ref) *Decl {
	for _, token := range ref.tokens() {
		if _, isIndex := index(token); isIndex {
			continue
		}
		if d = d.Field(token); d == nil {
			return nil
		}
	}
	return d
}

// Describe names a place in the record as a user knows it: 罐体 › 第 4 圈板 › 板厚.
func (d *Decl) Describe(ref Ref) text.Text {
	var trail []text.Text
	depth := 0 // how many indices follow the last key
	for _, token := range ref.tokens() {
		i, isIndex := index(token)
		switch {
		case !isIndex:
			if d = d.Field(token); d == nil {
				return text.Trail(append(trail, text.Plain(token))...)
			}
			trail = append(trail, d.Label)
			depth = 0
			continue
		case d.Kind == KindList && len(trail) > 0:
			trail[len(trail)-1] = d.Item.With(i + 1)
		case d.Kind == KindMatrix && depth == 0:
			trail = append(trail, d.Item.With(i+1))
		case !d.Column.IsZero():
			trail = append(trail, d.Column.With(i+1))
		}
		depth++
	}
	return text.Trail(trail...)
}

func index(token string) (int, bool) {
	i, err := strconv.Atoi(token)
	return i, err == nil && i >= 0
}

// units maps a key's ending to its unit. Longer endings stand before those that they end in.
var units = [][2]string{
	{"_kg_m3", "kg/m³"}, {"_kg_m2", "kg/m²"}, {"_g_cm3", "g/cm³"},
	{"_m_s2", "m/s²"}, {"_kg_m", "kg/m"}, {"_per_c", "1/℃"},
	{"_mm", "mm"}, {"_m", "m"}, {"_cm2", "cm²"}, {"_m2", "m²"}, {"_m3", "m³"}, {"_l", "L"}, {"_kg", "kg"},
	{"_c", "℃"}, {"_n", "N"}, {"_pa", "Pa"}, {"_kpa", "kPa"}, {"_mpa", "MPa"}, {"_ma", "mA"}, {"_deg", "°"},
	{"_percent", "%"}, {"_hours", "h"}, {"_minutes", "min"},
}

func unitOf(key string) string {
	for _, unit := range units {
		if strings.HasSuffix(key, unit[0]) {
			return unit[1]
		}
	}
	return ""
}
