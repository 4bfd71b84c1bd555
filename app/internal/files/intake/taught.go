package intake

import (
	"maps"
	"regexp"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
)

// taught is what a template has read: its cells, and its fields in every item of their lists.
type taught struct {
	cells  map[place]bool
	fields map[string]bool
	// refused are the cells whose values were turned down.
	refused map[place]bool
}

var index = regexp.MustCompile(`/\d+`)

func fieldOf(at field.Ref) string { return index.ReplaceAllString(string(at), "") }

// Favour makes what has been read so far win. Until the function that it returns is called, Set takes nothing from a
// cell that has been used, and gives nothing to a field that has been read or is among those fixed.
func (d *Draft) Favour(fixed ...field.Ref) (done func()) {
	d.taught = taught{map[place]bool{}, map[string]bool{}, map[place]bool{}}
	for cell := range d.used {
		if cell != nil {
			d.taught.cells[placeOf(cell)] = true
		}
	}
	for _, t := range d.taken {
		d.taught.fields[fieldOf(t.At)] = !t.At.Within("/stated")
	}
	for _, at := range fixed {
		d.taught.fields[fieldOf(at)] = true
	}
	d.hasLessons = d.hasLessons || len(d.taught.cells)+len(d.taught.fields) > 0
	return func() {
		maps.DeleteFunc(d.used, func(cell *cells.Cell, _ bool) bool {
			return cell != nil && d.taught.refused[placeOf(cell)]
		})
		d.taught = taught{}
	}
}

// overrules reports whether what was taught stands in the way of a value. A cell that is turned down for its field's
// sake stays unread, unless it says the same, so that the accounting tells of it.
func (d *Draft) overrules(at field.Ref, value any, from *cells.Cell) bool {
	isTaught := from != nil && d.taught.cells[placeOf(from)]
	if !isTaught && !d.taught.fields[fieldOf(at)] {
		return false
	}
	if (field.Tree{"value": value}).Text("/value") == d.Record.Text(at) {
		d.Use(from)
	} else if !isTaught && from != nil && value != nil {
		d.taught.refused[placeOf(from)] = true
	}
	return true
}
