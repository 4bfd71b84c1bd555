package jjg168

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

// roundGrid is one line of staff readings at points round the wall, for the tilt or for the bottom's edge.
var roundGrid = &layout.GridSpec{
	Term: staffReadings, Round: true,
	Number: func(heading string) int { n, _ := wording.Points.Read(heading); return cmp.Or(n, -1) },
	IsLine: func(stub layout.Stub) bool {
		if len(stub) == 0 {
			return false
		}
		label := wording.Parse(stub[0].Cell.Text)
		return label.Name == "标高" || label.Name == "" && label.Text != "" && label.Repeat == 0
	},
	Accepts: func(l *layout.Layout, g *layout.Grid) bool {
		const fewest = 4
		section, last := l.Section(g.Headings[0]), g.Lines[0].Values[len(g.Headings)-1]
		isEdge := l.Names(section, bottom) > 0 && strings.Contains(wording.Phrase(section+g.Leads[0].Text), "边部")
		isFirst := len(g.Headings) >= fewest && last.Place == len(g.Headings)
		return len(g.Lines) == 1 && len(g.Others) == 0 && (isFirst || l.IsContinuation(g)) &&
			(isEdge || l.Names(section, tilt) > 0)
	},
}

// round returns the readings round the wall that are for the tilt, or those that are not, from all their blocks.
func (r *reader) round(ofTilt bool) (values []layout.Value) {
	for _, g := range r.Grids(roundGrid) {
		line := g.Lines[0]
		if r.Names(r.Section(g.Headings[0]), tilt) > 0 == ofTilt && line.Values[0].Place == len(values)+1 {
			r.Use(line.Stub[0].Cell)
			r.Understand(line.Sum, line.Mean)
			values = append(values, line.Values...)
		}
	}
	return values
}

var twoPoints = regexp.MustCompile(`^([^-/~与和对]+)[-/~与和对]([^-/~与和对]+)$`)

// isOpposites reports whether a label names two points across the tank from each other: 1-5, 北—南, 0°/180°.
func isOpposites(label string) bool {
	const longest, halfTurn = 24, 180 // bytes; degrees
	if len(label) > longest {
		return false
	}
	ends := twoPoints.FindStringSubmatch(wording.Plain(label))
	if ends == nil {
		return false
	}
	first, _ := wording.Points.Read(ends[1])
	second, _ := wording.Points.Read(ends[2])
	return first > 0 && second > first+1 || math.Abs(wording.Bearing(ends[1])-wording.Bearing(ends[2])) == halfTurn
}

// oppositePairs reads the tilt from lines that are each labelled with two opposite points, whatever their headings.
func (r *reader) oppositePairs() {
	isRead := r.Has(pairs)
	for _, label := range r.Ignored() {
		if !isOpposites(label.Text) || r.Names(r.captionOf(label), tilt) == 0 || r.IsOtherData(label) {
			continue
		}
		for _, next := range []func(*cells.Cell) *cells.Cell{rightOf, under} {
			a, b, third := next(label), next(next(label)), next(next(next(label)))
			if !intake.IsNumber(a) || !intake.IsNumber(b) {
				continue
			} else if r.Used(a) && r.Used(b) {
				r.Use(label)
			}
			difference := math.Abs(r.Figure(staffValue(a)) - r.Figure(staffValue(b)))
			isDifference := math.Abs(r.Figure(staffValue(third))) == difference
			if isRead || r.Used(a) || r.Used(b) || intake.IsNumber(third) && !isDifference {
				break
			}
			pair := pairs.Index(r.Count(pairs))
			r.Put(pair.Index(0), staffValue(a))
			r.Put(pair.Index(1), staffValue(b))
			if r.Use(label); isDifference {
				r.Use(third)
			}
			break
		}
	}
}

func rightOf(c *cells.Cell) *cells.Cell { return c.Sheet.At(c.Row, c.End()) }
func under(c *cells.Cell) *cells.Cell   { return c.Sheet.At(c.Row+c.Height, c.Col) }

func staffValue(c *cells.Cell) layout.Value {
	return layout.Value{Term: layout.Term{At: pairs, Decl: staffReadings.Decl}, Cell: c, Whole: c}
}

// captionOf returns the heading over a cell that speaks of the tilt, or else its section's title.
func (r *reader) captionOf(c *cells.Cell) string {
	for above := c; above.Text != ""; above = above.Sheet.At(above.Row-1, c.Col) {
		if r.Names(above.Text, tilt) > 0 {
			return above.Text
		}
	}
	return r.Section(c)
}

// ovalityBlock reads the diameters under a heading 椭圆度, whatever else heads them. Their size tells them.
func (r *reader) ovalityBlock() {
	const near, widest, deepest = 0.02, 4, 12 // of the base circle's diameter; columns; rows
	diameter := r.NumberAt(base.Key("girth_mm")) / math.Pi
	term := layout.Term{At: diameters, Decl: r.Edition.Decl.Find(diameters)}
	for _, heading := range slices.Concat(r.Rows...) {
		if r.Has(diameters) || !strings.HasPrefix(r.Label(heading).Name, "椭圆度") || r.IsOtherData(heading) {
			continue
		}
		isWorked, end := map[int]bool{}, heading.Col+widest
		for i := 0; i <= deepest && heading.Sheet.Row(heading.Row+i) != nil; i++ {
			for _, cell := range heading.Sheet.Row(heading.Row + i).From(heading.Col) {
				v := layout.Value{Term: term, Cell: cell, Whole: cell}
				if wording.IsQualified(cell.Text) && cell.Col == heading.Col {
					return
				} else if !intake.IsNumber(cell) {
					isWorked[cell.Col] = isWorked[cell.Col] || wording.IsQualified(cell.Text)
				} else if cell.Col >= end {
					break
				} else if n, _ := intake.Whole(cell); cell.Col == heading.Col && n > 0 && n <= i {
					r.Use(cell) // the line's number
				} else if !r.Used(cell) && !isWorked[cell.Col] && math.Abs(r.Figure(v)/diameter-1) < near {
					r.Put(diameters.Index(r.Count(diameters)), v)
					end = max(end, cell.End()+1) // a line of diameters is read to its end
				}
			}
		}
	}
}
