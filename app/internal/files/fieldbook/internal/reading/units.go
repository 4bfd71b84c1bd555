package reading

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// unitKey stands for the values that share one decision about their unit.
type unitKey struct {
	peers  *[]*cells.Cell
	shared *cells.Cell
}

// unit returns the unit of a value: its label's, or else the one that the nearest title or note states.
func (r *Reader) unit(v layout.Value) string {
	declared := intake.Fold(v.Decl.Unit)
	isSymbol := len(v.Unit) == 1 && intake.Dimension(v.Unit) != intake.Dimension(declared) // as in 长度 L
	switch {
	case v.Unit != "" && !isSymbol:
		return v.Unit
	case declared == "" || !v.Decl.Numeric():
		return ""
	case v.Peers == nil:
		return r.statedUnit(v, cells.Row{v.Cell})
	}
	key := unitKey{v.Peers, v.Shared}
	if _, decided := r.units[key]; !decided {
		r.units[key] = r.statedUnit(v, *v.Peers)
	}
	return r.units[key]
}

// statedUnit decides among the units that may be meant for some cells. It asks if a title plainly covers them and
// makes them impossible, and if it may or may not cover them and they are possible either way.
func (r *Reader) statedUnit(v layout.Value, peers cells.Row) string {
	stated, declared := r.UnitsOf(v), intake.Fold(v.Decl.Unit)
	var units []string
	for _, s := range append(stated, layout.Stated{Unit: declared}) {
		isSame := func(unit string) bool { return intake.Convert(1, unit, s.Unit) == 1 }
		if !slices.ContainsFunc(units, isSame) {
			units = append(units, s.Unit)
		}
	}
	if len(units) == 1 {
		return declared
	}
	var numbers []float64
	for _, cell := range peers {
		if n := r.written(cell); n != 0 && !math.IsNaN(n) {
			numbers = append(numbers, n)
		}
	}
	possible := slices.DeleteFunc(slices.Clone(units), func(u string) bool { return !isPossible(v.Decl, u, numbers) })
	last := stated[len(stated)-1]
	if last.Sure && intake.Convert(1, last.Unit, declared) != 1 && slices.Contains(possible, last.Unit) {
		possible = slices.DeleteFunc(possible, func(unit string) bool {
			return !slices.ContainsFunc(stated, func(s layout.Stated) bool { return s.Unit == unit })
		})
	}
	switch {
	case len(numbers) == 0 || len(possible) == 0:
		return units[0]
	case len(possible) == 1 && (!stated[0].Sure || possible[0] == units[0]):
		return possible[0]
	}
	return cmp.Or(r.askUnit(v, stated[0], units), possible[0])
}

// isPossible reports whether most of some numbers are within a field's range, in a unit. One may be a slip.
func isPossible(decl *field.Decl, unit string, numbers []float64) bool {
	outside := 0
	for _, n := range numbers {
		n = intake.Convert(n, unit, intake.Fold(decl.Unit))
		if decl.Min < decl.Max && (n > decl.Max || math.Abs(n) < decl.Min || -n > max(decl.Max, -decl.Min)) {
			outside++
		}
	}
	const slips = 20 // one number in so many
	return outside <= len(numbers)/slips
}

func (r *Reader) askUnit(v layout.Value, stated layout.Stated, units []string) string {
	var options []field.Option
	for _, unit := range units {
		options = append(options, field.Choose(unit, unit, unit))
	}
	message := text.New("%s 写明单位为 %s，但不能确定它是否适用于“%s”（如 %s）；这些数值的单位是什么？",
		"%s states the unit %s, which may not be meant for “%s”, such as %s; what unit are these values in?")
	id := "unit." + stated.Cell.Address() + strings.ReplaceAll(strings.TrimPrefix(string(v.At), "/data"), "/", ".")
	message = message.With(stated.Cell.Address(), stated.Unit, r.describe(v.Term), v.Cell.Text)
	return r.Ask(id, v.Cell, message, options...)
}

func (r *Reader) describe(term layout.Term) text.Text {
	if r.Edition.Decl.Find(term.At) == nil {
		return text.Plain(term.Decl.Aka[0])
	}
	return r.Edition.Decl.Describe(term.At)
}
