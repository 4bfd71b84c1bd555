package layout

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

// Term is something that a label can name: a field, or a figure that a form has and the record does not.
type Term struct {
	// At is the place in the record, without indices.
	At   field.Ref
	Decl *field.Decl
}

// Figure returns a term for a number that is no field. Its place says what part of the tank it is about.
func Figure(at field.Ref, unit string, words ...string) Term {
	return Term{at, &field.Decl{Kind: field.KindNumber, Unit: unit, Aka: words}}
}

// Figures is [Figure] for one that may be read several times.
func Figures(at field.Ref, unit string, words ...string) Term {
	return Term{at, &field.Decl{Kind: field.KindReadings, Unit: unit, Aka: words}}
}

// Words returns a term for text that is no field.
func Words(at field.Ref, words ...string) Term {
	return Term{at, &field.Decl{Kind: field.KindText, Aka: words}}
}

// Bare returns a place without its indices.
func Bare(at field.Ref) field.Ref {
	return field.Ref(strings.Join(slices.DeleteFunc(strings.Split(string(at), "/"), isDigits), "/"))
}

func (t Term) isNumeric() bool { return t.Decl.Numeric() || t.Decl.Kind == field.KindAngle }

// isMany reports whether a term takes more than one cell. An angle may be written in three.
func (t Term) isMany() bool { return t.isNumeric() && t.Decl.Kind != field.KindNumber }

// spellings returns the words that a field declares for itself.
func spellings(decl *field.Decl) []string {
	return slices.DeleteFunc(append([]string{decl.Label.ZH}, decl.Aka...), func(s string) bool { return s == "" })
}

// owners returns the declarations of the groups and lists that a place lies in, the outermost first.
// The record's two halves, the job and the data, are no one's owner.
func owners(root *field.Decl, at field.Ref) []*field.Decl {
	var found []*field.Decl
	for at = at.Parent(); at.Parent() != ""; at = at.Parent() {
		if decl := root.Find(at); decl != nil {
			found = append(found, decl)
		}
	}
	slices.Reverse(found)
	return found
}

// vocabulary holds the terms that each name fits.
type vocabulary map[string][]Term

// find returns the terms that a label fits. One with another name in brackets fits what the two have in common, or
// what the name in brackets fits if the other is not known.
func (v vocabulary) find(label wording.Label) []Term {
	const shortest = 3 // characters; a shorter word in brackets, such as 高度, says which size of something is meant
	stem, aside := v[label.Stem], v[label.Aside]
	switch {
	case v[label.Name] != nil:
		return v[label.Name]
	case label.Aside == "竣工图": // what belongs to the tank may be taken from its drawings
		aside = slices.DeleteFunc(slices.Clone(stem), func(t Term) bool { return !t.Decl.Stays })
	case stem == nil && len([]rune(label.Aside)) >= shortest:
		return aside
	}
	both := slices.DeleteFunc(slices.Clone(stem), func(t Term) bool { return !slices.Contains(aside, t) })
	if len(both) == 0 {
		return nil
	}
	return both
}

// add gives a term its own words, and each of them after a word for one of its owners: 长度, and 浮筒长度.
func (v vocabulary) add(root *field.Decl, term Term) {
	prefixes := []string{""}
	for _, owner := range owners(root, term.At) {
		prefixes = append(prefixes, spellings(owner)...)
	}
	names := []string{wording.Parse(term.Decl.Label.EN).Name}
	for _, word := range spellings(term.Decl) {
		own := wording.Parse(word).Name
		for _, prefix := range prefixes {
			names = append(names, wording.Parse(prefix).Name+own)
		}
	}
	for _, name := range names {
		if name != "" && !slices.Contains(v[name], term) {
			v[name] = append(v[name], term)
		}
	}
}

// addShort gives a term what is left of its words without an owner's: 质量, for 浮顶质量.
func (v vocabulary) addShort(root *field.Decl, term Term) {
	for _, owner := range owners(root, term.At) {
		for _, word := range spellings(term.Decl) {
			for _, prefix := range spellings(owner) {
				name, cut := strings.CutPrefix(wording.Parse(word).Name, wording.Parse(prefix).Name)
				if cut && name != "" && !slices.Contains(v[name], term) {
					v[name] = append(v[name], term)
				}
			}
		}
	}
}

// IsTable reports whether a list is kept as a table. One whose items hold lists is kept as a block for each item.
func IsTable(decl *field.Decl) bool {
	return decl.Kind == field.KindList &&
		!slices.ContainsFunc(decl.Fields, func(f *field.Decl) bool { return f.Kind == field.KindList })
}

// Leaves returns the fields within a group or a list's item that stand alone, and not in a table or a matrix.
func Leaves(at field.Ref, group *field.Decl) []Term {
	var terms []Term
	for _, f := range group.Fields {
		switch {
		case IsTable(f), f.Kind == field.KindMatrix, f.File:
		case f.Fields != nil:
			terms = append(terms, Leaves(at.Key(f.Key), f)...)
		default:
			terms = append(terms, Term{at.Key(f.Key), f})
		}
	}
	return terms
}
