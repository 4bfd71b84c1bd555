package teaching

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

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
// column of units, over the columns of a row, or in the nearest title above.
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
		if over := b.unitOver(f, decl, entries); over.cell != nil {
			return over.unit, over.cell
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

// mention is a unit that a label states.
type mention struct {
	unit string
	cell *cells.Cell
	// isPartial is set if it is stated for only some of a track's entries.
	isPartial bool
}

// unitOver returns the unit in the headings over a row of values, if they all state the same.
func (b *block) unitOver(f found, decl *field.Decl, entries []int) (over mention) {
	if !b.across {
		return mention{}
	}
	for i, line := range entries {
		track := f.track - 1
		for track >= 0 && !isWords(b.at(line, track)) {
			track--
		}
		cell := b.at(line, track)
		unit := usualUnit(labelUnit(cell), decl)
		isApart := track < 0 || b.rows[f.track]-b.rows[track] > f.track-track
		if unit == "" || isApart || slices.ContainsFunc(cell.Sheet.Row(cell.Row), isNumber) ||
			i > 0 && unit != over.unit {
			return mention{}
		}
		over = mention{unit: unit, cell: cell}
	}
	return over
}

// mentions lists the units that are stated up the columns and along the rows of a track's cells, apart from those in
// its own heading. Any of them may be meant for the cells, so a new one is asked about.
func (b *block) mentions(f found, decl *field.Decl, entries []int) (all []mention) {
	if unitsOf(decl) == nil || entries == nil {
		return nil
	}
	turned := view{b.sheet, !b.across}
	all = b.mentionsBefore(entries[0], f.track, 0, decl)
	if len(entries) == 1 {
		all = append(all, turned.mentionsBefore(f.track, entries[0], 0, decl)...)
	} else {
		// What stands beyond a list's own table lines up with other entries in each book.
		from, _ := b.breadth()
		var crossing []mention
		count := map[string]int{}
		for _, line := range entries {
			own := turned.mentionsBefore(min(b.first()+1, f.track), line, from-1, decl)
			for _, unit := range unitsIn(own) {
				count[unit]++
			}
			crossing = append(crossing, own...)
		}
		for _, m := range crossing {
			m.isPartial = count[m.unit] < len(entries)
			all = append(all, m)
		}
	}
	return slices.DeleteFunc(all, func(m mention) bool { return slices.Contains(f.cells, m.cell) })
}

// mentionsBefore lists the units in a track, back from a line to a limit or to the gap before its table. Along a row,
// a figure before a label ends them, as it belongs to another entry.
func (v view) mentionsBefore(line, track, limit int, decl *field.Decl) (all []mention) {
	for isHeaded := false; line > max(limit, 0) && (!isHeaded || v.gapBefore(line) == 0); line-- {
		cell := v.at(line-1, track)
		if isHeaded && v.across && isFigure(cell) {
			break
		} else if !isWords(cell) {
			continue
		}
		isHeaded = true
		unit := labelUnit(cell)
		if unit == "" && isWords(v.at(line-2, track)) {
			unit = unitAlone(cell)
		}
		if unit = usualUnit(unit, decl); unit != "" {
			all = append(all, mention{unit: unit, cell: cell})
		}
	}
	return all
}

func unitsIn(mentions []mention) (units []string) {
	for _, m := range mentions {
		units = append(units, m.unit)
	}
	return distinct(units)
}

// labelUnit returns the unit that a label ends in. A cell that has a value of its own after a colon has none.
func labelUnit(cell *cells.Cell) string {
	if cell == nil {
		return ""
	}
	name, unit := labelOf(cell)
	if strings.Contains(name, ":") && hasDigits(cell) {
		return ""
	}
	return unit
}
