package uncertainty

import (
	"math"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Type is how a component was evaluated.
type Type string

// The types of evaluation.
const (
	// TypeA is from the statistics of the record's own readings.
	TypeA Type = "A"
	// TypeB is from anything else.
	TypeB Type = "B"
)

// coverage is the factor that all three regulations state their classes with.
const coverage = 2

// percentPlaces is what the result is rounded to, so that it does not hang on the last bits of a difference.
const percentPlaces = 3

// Budget is the uncertainty of one tank's capacity.
type Budget struct {
	Measurand
	// Components are all that were tried, however small, the greatest first.
	Components []*Component
	// Omissions name what this record gives no means to evaluate, each in a phrase that a certificate can list.
	Omissions []text.Text
	// Combined is the standard uncertainty in litres, and Expanded the relative one in per cent (k = 2).
	Combined, Expanded field.Number

	// unrounded is the table that the trials are compared with.
	unrounded *capacity.Table
}

// Component is one line of a budget: an error, or several independent ones of a kind.
type Component struct {
	Name text.Text
	Type Type
	// Basis says where its standard uncertainty comes from.
	Basis text.Text
	// Least and Most bound its standard uncertainty, in Unit, which may differ from reading to reading.
	Least, Most float64
	Unit        string
	// Litres is the standard uncertainty that it gives the capacity, and Share its part of the variance, in per cent.
	Litres, Share float64

	// freedom is 0 unless the component is a [Scatter].
	freedom float64
	errors  []Shifts
	effects []effect
}

// effect is the table as an error leaves it.
// Its difference from the true one, times the weight, is one standard deviation.
type effect struct {
	table  *capacity.Table
	weight float64
}

func (c *Component) add(trial, unrounded Measurand, weight float64) {
	c.Litres = math.Hypot(c.Litres, weight*(trial.Total.N-unrounded.Total.N))
	c.effects = append(c.effects, effect{trial.Table, weight})
}

// OverClass reports whether the result is above what the regulation prescribes.
func (b *Budget) OverClass() bool {
	return decimal.Exceeds(b.Expanded.N, b.Class.N)
}

// At returns the expanded uncertainty of the table's volume at a level, in per cent of that volume. It is NaN where
// the tank is empty, and within an error's reach of the table's ends.
func (b *Budget) At(level float64) float64 {
	if !b.Expanded.Known() {
		return math.NaN()
	}
	litres, err := b.unrounded.Volume(level)
	if err != nil || litres <= 0 {
		return math.NaN()
	}
	var combined float64
	for _, c := range b.Components {
		for _, e := range c.effects {
			shifted, err := e.table.Volume(level)
			if err != nil {
				return math.NaN()
			}
			combined = math.Hypot(combined, e.weight*(shifted-litres))
		}
	}
	return coverage * combined / litres * 100
}
