package typeset

import (
	"math"

	"tankcert/templates/internal/page/doc"
)

// divideLine is heavy enough that a level is not read with the volume to its left.
const divideLine = 0.5

// box is a cell's sides.
type box struct{ left, top, right, bottom float64 }

func (f Fragment) eachBox(t doc.Table, visit func(row int, cell *doc.Cell, at box)) {
	y := f.Y
	for i, row := range f.Rows {
		row.Each(len(t.Widths), func(column int, cell *doc.Cell) {
			bottom := y + heightOf(f.Rows[i:i+1+int(cell.Down)])
			visit(i, cell, box{f.Edges[column], y, f.Edges[column+1+int(cell.Across)], bottom})
		})
		y += row.Height
	}
}

func (p *painter) table(t doc.Table, f Fragment) {
	var across, down rules
	f.eachBox(t, func(row int, cell *doc.Cell, at box) {
		if cell.Shaded {
			corners := []doc.Point{{at.left, at.top}, {at.right, at.top}, {at.right, at.bottom}, {at.left, at.bottom}}
			p.canvas.Path(doc.Mark{Points: corners, Fill: Shade})
		}
		if cell.Underlined {
			across.add(at.bottom, at.left, at.right)
		}
		if row > 0 && (f.RuleAbove(t, row) || cell.Down > 0 && t.Rules != doc.NoRules) {
			across.add(at.top, at.left, at.right)
		}
		if t.Rules != doc.NoRules && at.left > f.Edges[0] {
			down.add(at.left, at.top, at.bottom)
		}
		p.cell(cell, TableSize(t), at)
	})
	for _, r := range across.all {
		p.rule(r.from, r.at, r.to, r.at, hairline)
	}
	for _, r := range down.all {
		p.rule(r.at, r.from, r.at, r.to, hairline)
	}
	for _, column := range t.Divides {
		p.rule(f.Edges[column], f.Y, f.Edges[column], f.Y+f.Height, divideLine)
	}
	if t.Rules != doc.NoRules {
		left, right, bottom := f.Edges[0], f.Edges[len(f.Edges)-1], f.Y+f.Height
		frame := []doc.Point{{left, f.Y}, {right, f.Y}, {right, bottom}, {left, bottom}, {left, f.Y}}
		p.canvas.Path(doc.Mark{Points: frame, Stroke: doc.Black, Width: frameLine})
	}
}

// rules gathers the cells' sides into as few lines as it can.
type rules struct {
	all  []span
	last map[float64]int
}

type span struct{ at, from, to float64 }

func (r *rules) add(at, from, to float64) {
	const touching = 1e-6 // mm; the sides of neighbouring cells differ only by rounding
	if i, ok := r.last[at]; ok && math.Abs(r.all[i].to-from) < touching {
		r.all[i].to = to
		return
	}
	if r.last == nil {
		r.last = map[float64]int{}
	}
	r.last[at] = len(r.all)
	r.all = append(r.all, span{at, from, to})
}

func (p *painter) cell(cell *doc.Cell, size float64, at box) {
	align, room := cell.Alignment(), at.right-at.left-2*cellPadX
	middle := doc.Point{anchor(align, at.left+cellPadX, at.right-cellPadX), (at.top + at.bottom) / 2}
	switch {
	case cell.Picture != nil:
		centre := doc.Point{(at.left + at.right) / 2, middle[1]}
		p.picture(*cell.Picture, centre, min(cell.Picture.Width, room), min(cell.Picture.Height, at.bottom-at.top))
	case cell.Drawing != nil:
		d := cell.Drawing
		scale := min(fitScale(d.Width, room), fitScale(d.Height, at.bottom-at.top))
		p.drawing(*d, doc.Point{(at.left + at.right - d.Width*scale) / 2, middle[1] - d.Height*scale/2}, scale)
	case cell.IsNumber:
		p.number(cell, size, room, middle)
	case len(cell.Text) > 0:
		lines, height := p.wrap(cell.Text, cell.Bold, size, room), size*MMPerPoint*cellLeading
		if cell.Low {
			middle[1] = at.bottom - cellPadY - float64(len(lines))*height/2
		}
		for i, l := range lines {
			y := middle[1] + (float64(i)-float64(len(lines)-1)/2)*height
			p.line(l, Run{Size: size}, align, doc.Point{middle[0], y})
		}
	}
}
