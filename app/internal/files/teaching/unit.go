package teaching

import (
	"encoding/json"
	"regexp"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// written are the units that labs write their readings in.
var written = []string{
	"mm", "cm", "dm", "m", "mm²", "cm²", "m²", "mL", "L", "m³", "g", "kg", "t", "kg/m³", "g/cm³",
	"Pa", "kPa", "MPa", "bar",
}

// one returns what 1 of a unit is in a field's unit, or "" if it is of another quantity.
func one(unit string, decl *field.Decl) json.Number {
	if unit == "" || decl == nil || decl.Unit == "" || !decl.Numeric() {
		return ""
	}
	n, _ := new(intake.Draft).Value(decl, &cells.Cell{Text: "1"}, intake.Fold(unit)).(json.Number)
	return n
}

// unitsOf lists the units that a field's numbers may be written in. It is empty if there is no choice.
func unitsOf(decl *field.Decl) []string {
	return slices.DeleteFunc(slices.Clone(written), func(unit string) bool { return one(unit, decl) == "" })
}

// usualUnit returns the usual spelling of a unit, or "" if it is not one for the field.
func usualUnit(unit string, decl *field.Decl) string {
	if size := one(unit, decl); size != "" {
		for _, usual := range written {
			if one(usual, decl) == size {
				return usual
			}
		}
	}
	return ""
}

var unitRemark = regexp.MustCompile(`(?:单位|units?)[:为均]*\(?([a-z\d/]+|\p{Han}+)`)

// statedUnit returns the unit that the book states for a track, and where: in its heading, after its last entry, in a
// column of units, or in the nearest title above.
func (b *block) statedUnit(f found, decl *field.Decl, entries []int) (string, *cells.Cell) {
	if unitsOf(decl) == nil {
		return "", nil
	}
	for _, unit := range f.units {
		if usual := usualUnit(unit, decl); usual != "" {
			return usual, f.cells[0]
		}
	}
	if entries != nil {
		beside := []*cells.Cell{b.at(entries[len(entries)-1]+1, f.track), b.at(entries[0]-1, f.track)}
		if !b.across {
			beside = append(beside, b.at(entries[0], f.track+1))
		}
		for _, cell := range beside {
			if usual := usualUnit(unitAlone(cell), decl); usual != "" && !slices.Contains(f.cells, cell) {
				return usual, cell
			}
		}
	}
	top, _ := b.turn(b.end, b.first())
	for r := min(top, len(b.Rows)-1); r >= max(top-largestMerge, 0); r-- {
		for _, cell := range b.Rows[r] {
			if usual := usualUnit(titleUnit(cell, b.Rows[r], r == 0 || r >= top-len(b.lines)-1), decl); usual != "" {
				return usual, cell
			}
		}
	}
	return "", nil
}

// titleUnit returns the unit of a remark such as 单位：mm, or the one that ends a title which is near enough to count.
func titleUnit(cell *cells.Cell, row cells.Row, near bool) string {
	if !isWords(cell) {
		return ""
	} else if remark := unitRemark.FindStringSubmatch(intake.Fold(cell.Text)); remark != nil {
		return remark[1]
	} else if next := cell.Right(); nameOf(cell) == "单位" && len(next) > 0 {
		return unitAlone(next[0])
	} else if near && len(row) == 1 {
		_, unit := intake.Label(cell.Text)
		return unit
	}
	return ""
}
