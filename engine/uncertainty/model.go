package uncertainty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Measured is an outcome that has capacities to assess. It lists them in the same order whatever the readings are.
type Measured interface{ Measurands() []Measurand }

// Measurand is one tank's capacity.
type Measurand struct {
	// Name is empty for a record's only tank.
	Name text.Text
	// Class is the expanded uncertainty that the regulation prescribes, in per cent.
	Total, Class field.Number
	Table        *capacity.Table
	Equipment    Equipment
	// Errors lists what may be wrong in the tank's measurement. It is called for sound records only.
	Errors func(*Model)
}

// Shifts are amounts to add to readings and steps.
type Shifts map[field.Ref]float64

// Model collects the errors of one tank's measurement.
type Model struct {
	equipment  Equipment
	standards  []Standard
	components []*Component
	omissions  []text.Text
}

func (m *Model) component(name text.Text, evaluation Type, basis text.Text, unit string) *Component {
	if i := slices.IndexFunc(m.components, func(c *Component) bool { return c.Name == name }); i >= 0 {
		return m.components[i]
	}
	c := &Component{Name: name, Type: evaluation, Basis: basis, Least: math.Inf(1), Unit: unit}
	m.components = append(m.components, c)
	return c
}

// shared adds to the one error that a component stands for.
func (c *Component) shared(numbers field.Numbers, u, factor float64) {
	if !numbers.Known() || numbers[0].From == "" || math.IsNaN(u*factor) {
		return
	}
	if len(c.errors) == 0 {
		c.errors = []Shifts{{}}
	}
	c.Least, c.Most = min(c.Least, u), max(c.Most, u)
	for _, n := range numbers {
		if u*factor != 0 {
			c.errors[0][n.From] += u * factor
		}
	}
}

// independent adds an error of its own to a component.
func (c *Component) independent(numbers field.Numbers, u float64) {
	shifts := Shifts{}
	for _, n := range numbers {
		if u != 0 {
			shifts[n.From] = u
		}
	}
	c.Least = min(c.Least, u)
	c.Most = max(c.Most, u)
	c.errors = append(c.errors, shifts)
}

// OfMean returns the experimental standard deviation of the mean of some values (GUM 4.2.3).
// It is NaN for fewer than two.
func OfMean(values []float64) float64 {
	if len(values) < 2 {
		return math.NaN()
	}
	return stat.StdDev(values, nil) / math.Sqrt(float64(len(values)))
}

// Repeats adds the scatter of each quantity's repeat readings, as an error of its own.
func (m *Model) Repeats(name text.Text, unit string, quantities ...working.Operand) {
	c := m.component(name, TypeA, text.New("重复读数的 s/√n", "s/√n of the repeat readings"), unit)
	m.repeated(quantities, c.independent)
}

// Pooled is Repeats for quantities too many to try one by one. They move together, which can only overstate their
// effect if each adds to the capacity. The factor says which way a quantity must move to do so.
func (m *Model) Pooled(name text.Text, unit string, factor func(mean float64) float64, quantities ...working.Operand) {
	c := m.component(name, TypeA,
		text.New("重复读数的 s/√n，按完全相关计（偏大）", "s/√n of the repeats, as if fully correlated (an upper bound)"), unit)
	m.repeated(quantities, func(readings field.Numbers, u float64) { c.shared(readings, u, factor(readings.Mean())) })
}

// Upward is the factor of quantities that all move the same way.
func Upward(float64) float64 { return 1 }

func (m *Model) repeated(quantities []working.Operand, add func(field.Numbers, float64)) {
	for _, q := range quantities {
		switch readings := q.All(); {
		case !readings.Known():
		case len(readings) == 1:
			m.Omit(text.New("单次测量值的重复性", "the repeatability of single readings"))
		default:
			add(readings, OfMean(readings.Floats()))
		}
	}
}

// Source is a component whose standard uncertainty the regulation's package works out itself.
type Source struct{ component *Component }

// Source returns the component with a name. The basis says where its figure comes from.
func (m *Model) Source(name text.Text, evaluation Type, basis text.Text, unit string) Source {
	return Source{m.component(name, evaluation, basis, unit)}
}

// Moves puts the source's one error, of standard uncertainty u, times a factor, into a quantity.
func (s Source) Moves(quantity working.Operand, u, factor float64) {
	s.component.shared(quantity.All(), u, factor)
}

// MovesAlone gives a quantity an error of its own.
func (s Source) MovesAlone(quantity field.Number, u float64) {
	if quantity.Known() && !math.IsNaN(u) {
		s.component.independent(quantity.All(), u)
	}
}

// Typed adds a volume or an area that was typed in, with no word of how it was measured. The sign is that of its effect
// on the capacity, so that those which add and those which displace do not cancel.
func (m *Model) Typed(n field.Number, sign float64) {
	const percent = 2 // an assumed limit, which the budget shows as such
	c := m.component(text.New("直接填写的附件体积", "Fixtures' volumes, typed"), TypeB, assumed(quantity(percent, "%")), "%")
	c.shared(n.All(), percent/rectangular, sign*n.N/100)
}

// Omit records something that the budget leaves out of this tank.
func (m *Model) Omit(what text.Text) {
	if !slices.Contains(m.omissions, what) {
		m.omissions = append(m.omissions, what)
	}
}

// override counts a value put in place of a computed one as wrong by as much as the two differ.
func (m *Model) override(step working.Step) {
	apart := math.Abs(step.Value - step.Override.Computed)
	basis := text.New(
		"与计算值相差 %s，作为均匀分布的半宽",
		"%s from the computed value, taken as a rectangular half-width",
	).With(step.Quantity(apart))
	source := m.Source(text.New("改写：%s", "Override: %s").With(step.Title()), TypeB, basis, step.Unit)
	source.MovesAlone(field.Number{N: step.Value, From: step.ID}, apart/rectangular)
}
