package reading

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Entries returns the entries that name a term. Where one may name another as well, the user is asked.
func (r *Reader) Entries(at field.Ref) (found []*layout.Entry) {
	at = layout.Bare(at)
	for _, e := range r.entries[at] {
		isTaught := func(v layout.Value) bool { return r.taught[v.Whole] }
		if !r.Sees(e.Cell) || slices.ContainsFunc(e.Values, isTaught) {
			continue
		}
		term, settled := r.settle(e, at)
		if !settled || !r.isOfThisVisit(e, term) {
			continue
		}
		named := *e
		named.Values = slices.Clone(e.Values)
		for i := range named.Values {
			named.Values[i].Term = term
		}
		named.Mean.Term = term
		found = append(found, &named)
	}
	return found
}

// isOfThisVisit is false for a reading under a title such as 设计参数 or 上周期数据.
func (r *Reader) isOfThisVisit(e *layout.Entry, term layout.Term) bool {
	isReading := term.Decl.Numeric() && !term.Decl.Stays && !wording.IsQualified(e.Text) ||
		term.At.Within("/job") && !term.Decl.Stays
	return !isReading || !slices.ContainsFunc(e.Values, layout.Value.Filled) || !r.IsOtherData(e.Cell)
}

// settle reports whether an entry names the term at a place. Among several terms, it prefers those that apply, then
// those that can hold the value, those of the entry before it, those of its section, and those that it is in range of.
func (r *Reader) settle(e *layout.Entry, at field.Ref) (layout.Term, bool) {
	fits, value := e.Fits, firstFilled(e.Values)
	for _, prefers := range []func(layout.Term) bool{
		func(t layout.Term) bool { return r.Applies(t.At) },
		func(t layout.Term) bool { return value.Filled() && t.Decl.Numeric() == intake.IsNumber(value.Cell) },
		func(t layout.Term) bool { return t.At.Parent() == r.groupBefore(e) },
		func(t layout.Term) bool { return r.IsIn(e.Cell, t.At.Parent()) },
		func(t layout.Term) bool { return r.isInRange(value, t) },
	} {
		if len(fits) == 1 {
			break
		}
		kept := slices.DeleteFunc(slices.Clone(fits), func(t layout.Term) bool { return !prefers(t) })
		if len(kept) > 0 {
			fits = kept
		}
	}
	i := slices.IndexFunc(fits, func(t layout.Term) bool { return t.At == at })
	if i < 0 || len(fits) > 1 && !r.isChosen(e, value, fits, at) {
		return layout.Term{}, false
	}
	return fits[i], true
}

// groupBefore returns the group of the entry that another follows in its row with no gap, or "".
func (r *Reader) groupBefore(e *layout.Entry) field.Ref {
	if i := slices.Index(r.Layout.Entries, e); i > 0 {
		if before := r.Layout.Entries[i-1]; before.Cell.Sheet == e.Cell.Sheet && before.Cell.Row == e.Cell.Row &&
			e.Cell.Sheet.At(e.Cell.Row, e.Cell.Col-1).Text != "" && len(before.Fits) == 1 &&
			before.Fits[0].At.Parent() != "/data" {
			return before.Fits[0].At.Parent()
		}
	}
	return ""
}

// isInRange reports whether a value is possible for a term. It does not tell corrections apart, whose ranges differ
// only in how large a slip they let through.
func (r *Reader) isInRange(v layout.Value, term layout.Term) bool {
	if v.Term = term; !v.Filled() || term.Decl.Min < 0 {
		return true
	}
	unit := intake.Fold(term.Decl.Unit)
	if stated := r.UnitsOf(v); len(stated) > 0 && stated[0].Sure {
		unit = stated[0].Unit
	}
	return isPossible(term.Decl, cmp.Or(v.Unit, unit), []float64{r.written(v.Cell)})
}

// isChosen asks which of several terms a number is for.
func (r *Reader) isChosen(e *layout.Entry, v layout.Value, fits []layout.Term, at field.Ref) bool {
	needsZero := func(t layout.Term) bool { return t.Decl.Default != "0" }
	if !v.Filled() || !intake.IsNumber(v.Cell) {
		return false
	} else if r.written(v.Cell) == 0 && !slices.ContainsFunc(fits, needsZero) {
		r.useEntry(e) // it makes no difference
		return false
	}
	var options []field.Option
	for _, term := range fits {
		options = append(options, field.Option{Value: string(term.At), Label: r.describe(term)})
	}
	options = append(options, field.Choose("ignore", "不用", "Leave out"))
	message := text.New("“%s”（%s）指的是哪一项？", "What is “%s” (%s) here?").With(e.Text, v.Cell.Text)
	answer := r.Ask(v.Cell.Address(), v.Cell, message, options...)
	if answer == "" || answer == "ignore" {
		r.useEntry(e)
	}
	return answer == string(at)
}

func (r *Reader) useEntry(e *layout.Entry) {
	r.Use(e.Parts...)
	r.Understand(e.Values...)
}

func firstFilled(values []layout.Value) layout.Value {
	if i := slices.IndexFunc(values, layout.Value.Filled); i >= 0 {
		return values[i]
	}
	return layout.Value{}
}

// First returns the first value that the book has for a term.
func (r *Reader) First(at field.Ref) layout.Value { return firstFilled(r.All(at)) }

// All returns every value that the book has for a term.
func (r *Reader) All(at field.Ref) (values []layout.Value) {
	for _, e := range r.Entries(at) {
		r.Use(e.Parts...)
		values = append(values, e.Values...)
	}
	return values
}

// Entry reads a field from wherever its labels stand.
func (r *Reader) Entry(at field.Ref) { r.EntryAs(at, at) }

// EntryAs reads a field from the entries of another term.
func (r *Reader) EntryAs(at, term field.Ref) {
	if !r.IsTaught(at) {
		r.Take(at, r.Entries(term))
	}
}

// Take reads a field from some entries. Those that are numbered, as 周长 1 and 周长 2 are, make one set of readings.
func (r *Reader) Take(at field.Ref, entries []*layout.Entry) {
	var values []layout.Value
	for i, e := range entries {
		r.Use(e.Parts...)
		if firstFilled(e.Values).Filled() {
			r.Understand(e.Mean)
		} else if len(e.Values) == 0 {
			r.Set(at, nil, e.Cell.Sheet.At(e.Cell.Row, e.Cell.End()))
		}
		values = append(values, e.Values...)
		if i == len(entries)-1 || e.Repeat == 0 || entries[i+1].Repeat <= e.Repeat {
			r.PutAll(at, values)
			values = nil
		}
	}
}

// Group reads all that applies within a group, by the declarations: its choices first, since the rest depends on them.
func (r *Reader) Group(at field.Ref, except ...field.Ref) {
	for _, choices := range []bool{true, false} {
		r.walk(at, except, func(at field.Ref, decl *field.Decl) {
			switch {
			case choices != (decl.Options != nil), decl.Kind == field.KindMatrix:
			case decl.Kind == field.KindList:
				r.List(at)
			default:
				r.Entry(at)
			}
		})
	}
}

func (r *Reader) walk(group field.Ref, except []field.Ref, visit func(field.Ref, *field.Decl)) {
	for _, f := range r.Edition.Decl.Find(group).Fields {
		switch at := group.Key(f.Key); {
		case slices.Contains(except, at) || !r.Applies(at):
		case f.Kind == field.KindGroup:
			r.walk(at, except, visit)
		default:
			visit(at, f)
		}
	}
}

// Applies reports whether no choice that the record has made rules a place out.
func (r *Reader) Applies(at field.Ref) bool {
	for ; at != ""; at = at.Parent() {
		decl := r.Edition.Decl.Find(at)
		if decl == nil || at.IndexBelow(math.MaxInt) {
			continue
		}
		if slices.ContainsFunc(decl.When, func(term field.Term) bool { return r.rulesOut(term, at.Parent()) }) {
			return false
		}
	}
	return true
}

func (r *Reader) rulesOut(term field.Term, group field.Ref) bool {
	for range term.Up {
		if group.IndexBelow(math.MaxInt) {
			group = group.Parent()
		}
		group = group.Parent()
	}
	choice := group.Key(strings.Join(term.Keys, "/"))
	value := cmp.Or(r.Record.Text(choice), r.Edition.Decl.Find(choice).Default)
	return value != "" && slices.Contains(term.Values, value) == term.Negate
}
