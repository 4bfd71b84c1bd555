package field

import (
	"math"
	"time"

	"tankcert/engine/text"
)

// Number is a value with its origin. N is NaN while the value is unknown.
type Number struct {
	N    float64
	From Ref
}

// Unknown returns a number that could not be read or computed.
func Unknown() Number { return Number{N: math.NaN()} }

// Constant returns a number that comes from the regulation itself.
func Constant(n float64) Number { return Number{N: n} }

// Known reports whether the number has a value.
func (n Number) Known() bool { return !math.IsNaN(n.N) }

// Or returns n if it is known, and otherwise fallback.
func (n Number) Or(fallback Number) Number {
	if n.Known() {
		return n
	}
	return fallback
}

// All returns the number as a list of one, so that it can stand wherever a list can.
func (n Number) All() Numbers { return Numbers{n} }

// Numbers is a list of values. Its statistics are NaN if it is empty or any member is unknown.
type Numbers []Number

// All returns the list itself.
func (ns Numbers) All() Numbers { return ns }

// Known reports whether there are numbers and all have values.
func (ns Numbers) Known() bool { return !math.IsNaN(ns.Sum()) }

// Floats returns the bare values.
func (ns Numbers) Floats() []float64 {
	floats := make([]float64, len(ns))
	for i, n := range ns {
		floats[i] = n.N
	}
	return floats
}

// Len returns the count, as a value for a formula.
func (ns Numbers) Len() Number { return Constant(float64(len(ns))) }

// Sum returns the total.
func (ns Numbers) Sum() float64 { return ns.fold(func(a, b float64) float64 { return a + b }) }

// Mean returns the arithmetic mean.
func (ns Numbers) Mean() float64 { return ns.Sum() / float64(len(ns)) }

// Min returns the least value.
func (ns Numbers) Min() float64 { return ns.fold(math.Min) }

// Max returns the greatest value.
func (ns Numbers) Max() float64 { return ns.fold(math.Max) }

// Spread returns the greatest value less the least.
func (ns Numbers) Spread() float64 { return ns.Max() - ns.Min() }

func (ns Numbers) fold(combine func(a, b float64) float64) float64 {
	if len(ns) == 0 {
		return math.NaN()
	}
	result := ns[0].N
	for _, n := range ns[1:] {
		result = combine(result, n.N)
	}
	return result
}

// Readings are repeat readings of one quantity. A single number is a result already taken in the field.
type Readings struct {
	Numbers
	At Ref
}

// Series is one reading at each of several positions.
type Series struct {
	Numbers
	At Ref
}

// Matrix is a list of series.
type Matrix struct {
	Rows []Series
	At   Ref
}

// All returns every number, row by row.
func (m Matrix) All() Numbers {
	var all Numbers
	for _, row := range m.Rows {
		all = append(all, row.Numbers...)
	}
	return all
}

// Column returns the i-th number of each row. It is unknown where a row is too short.
func (m Matrix) Column(i int) Numbers {
	column := make(Numbers, len(m.Rows))
	for r, row := range m.Rows {
		column[r] = Unknown()
		if i >= 0 && i < len(row.Numbers) {
			column[r] = row.Numbers[i]
		}
	}
	return column
}

// Angle is a number of degrees, written in degrees, minutes and seconds.
type Angle struct{ Number }

// Date is a calendar day. It is zero when not given.
type Date struct{ time.Time }

// Moment is a day and a time of day, without a zone. It is zero when not given.
type Moment struct{ time.Time }

// Here is embedded in a group to receive the group's place in the record.
type Here struct{ At Ref }

// Chooser is implemented by a string type whose values are a fixed set.
type Chooser interface{ Options() []Option }

// Option is one value of a choice.
type Option struct {
	Value string
	Label text.Text
	Aka   []string
}

// Choose declares one value of a choice, with its labels and their other spellings.
func Choose[T ~string](value T, zh, en string, aka ...string) Option {
	return Option{string(value), text.New(zh, en), aka}
}

// LabelOf returns the label of a choice's value, or nothing if no value is chosen.
func LabelOf[T interface {
	~string
	Chooser
}](value T) text.Text {
	for _, option := range value.Options() {
		if option.Value == string(value) {
			return option.Label
		}
	}
	return text.Text{}
}

// Omitter is implemented by a group in which some fields do not apply, by a rule that a when tag cannot state.
// Such fields must be optional. Omitted is called once the group has been read.
type Omitter interface{ Omitted() []Ref }
