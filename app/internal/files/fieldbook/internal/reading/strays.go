package reading

import (
	"regexp"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// correction matches the labels of optional numbers that change a result, so that missing one would go unnoticed.
var correction = regexp.MustCompile(`修正|改正|改写|弧长|累计`)

// strays asks about the unread numbers that most likely matter: one that carries on from a reading with no label of
// its own, and a correction under a label that is not known.
func (r *Reader) strays() {
	for _, taken := range r.Taken() {
		c := taken.Cell
		if !intake.IsNumber(c) || taken.At.Within("/stated") || taken.At.Within("/job") || r.IsTaught(taken.At) {
			continue
		}
		for _, next := range []*cells.Cell{c.Sheet.At(c.Row, c.End()), c.Sheet.At(c.Row+c.Height, c.Col)} {
			if !r.Used(next) && intake.IsNumber(next) && !r.isExplained(next) {
				r.Stray(cells.Row{next})
			}
		}
	}
	for _, cell := range r.Ignored() {
		if !cell.Sheet.Hidden && correction.MatchString(cell.Text) {
			r.strayCorrections(cell)
		}
	}
}

func (r *Reader) strayCorrections(label *cells.Cell) {
	values := cells.Row{label.Sheet.At(label.Row, label.End())}
	for below := label; ; values = append(values, below) {
		if below = label.Sheet.At(below.Row+below.Height, label.Col); !intake.IsNumber(below) {
			break
		}
	}
	for _, value := range values {
		if r.written(value) != 0 && !r.Used(value) && intake.IsNumber(value) {
			r.Stray(cells.Row{value})
			return // the rest of its column stay as doubts
		}
	}
}

// isExplained reports whether a number has a label that was not read, before it in its row or over its column.
func (r *Reader) isExplained(number *cells.Cell) bool {
	isRemark := func(c *cells.Cell) bool {
		return (!r.Used(c) || r.IsLabel(c) && !r.Used(c.Sheet.At(c.Row, c.End()))) &&
			!intake.IsNumber(c) && !field.IsBlank(c.Text)
	}
	for _, before := range slices.Backward(number.Sheet.Row(number.Row).Before(number.Col)) {
		if isRemark(before) {
			return true
		} else if !intake.IsNumber(before) {
			break
		}
	}
	const tallestTable = 100 // rows; it bounds the search upward
	for row := number.Row - 1; row >= max(number.Row-tallestTable, 0); row-- {
		if above := number.Sheet.At(row, number.Col); !intake.IsNumber(above) && !field.IsBlank(above.Text) {
			return !r.Used(above)
		}
	}
	return false
}
