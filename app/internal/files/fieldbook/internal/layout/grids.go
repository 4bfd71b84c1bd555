package layout

import (
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
)

// GridSpec describes a sort of grid: readings of one kind, in numbered columns and labelled lines.
type GridSpec struct {
	Term
	// Number returns the number that a heading gives its column, or -1.
	Number func(heading string) int
	// Round is set if the columns go round the tank, and may therefore be headed 0°, 30°, 60°.
	Round bool
	// IsLine reports whether the cells before a line's readings label one of this grid's lines.
	IsLine func(Stub) bool
	// OwnsLeads is set if the columns before the readings are the grid's own, and hold no entries.
	OwnsLeads bool
	// Accepts, if it is set, has the last word.
	Accepts func(*Layout, *Grid) bool
}

func (s *GridSpec) number(heading *cells.Cell) int {
	if s.Round && Direction(heading) > 0 {
		return Direction(heading)
	}
	return s.Number(heading.Text)
}

// Direction returns the number, from 1, of a cell in a line of even steps round the tank: 0°, 30°, 60°, or 北, 东, 南.
// It returns 0 for any other cell.
func Direction(c *cells.Cell) int {
	own := wording.Bearing(c.Text)
	if math.IsNaN(own) {
		return 0
	}
	at := func(row, col int) float64 { return wording.Bearing(c.Sheet.At(row, col).Text) }
	for _, step := range []float64{
		at(c.Row, c.End()) - own, own - at(c.Row, c.Col-1), at(c.Row+c.Height, c.Col) - own, own - at(c.Row-1, c.Col),
	} {
		if steps := own / step; step >= 1 && steps >= 0 && steps == math.Round(steps) && own < 360 {
			return int(steps) + 1
		}
	}
	return 0
}

// Grid is one run of numbered headings with the lines under it.
type Grid struct {
	Headings cells.Row
	// Over is the heading that spans the numbered ones, and Leads are those before them. Any may be empty.
	Over  *cells.Cell
	Leads cells.Row
	Lines []GridLine
	// Others are the lines between and after those, which hold numbers under some other label or none.
	Others []GridLine
	// Spare are the headings, and the lines of sums and means.
	Spare  cells.Row
	Turned bool

	spec  *GridSpec
	peers []*cells.Cell
}

// GridLine is one line of a grid.
type GridLine struct {
	Stub Stub
	// Values have their columns' numbers as their places.
	Values    []Value
	Sum, Mean Value
}

// Filled reports whether a line has any reading.
func (g GridLine) Filled() bool { return slices.ContainsFunc(g.Values, Value.Filled) }

// Stub is the cells before a line's readings, the nearest first.
type Stub []Lead

// Lead is a cell of a stub.
type Lead struct {
	Heading, Cell *cells.Cell
	// Above is the last cell over this one that was filled, for a label that is written once for several lines.
	Above *cells.Cell
}

// Grids returns the grids of one sort.
func (l *Layout) Grids(spec *GridSpec) []*Grid {
	return slices.DeleteFunc(slices.Clone(l.grids), func(g *Grid) bool { return g.spec != spec })
}

func (l *Layout) findGrids(p *plane) {
	for _, line := range p.lines {
		for _, spec := range l.form.Grids {
			for _, run := range l.counted(p, line, spec) {
				g := l.grid(p, spec, run)
				if len(g.Lines) > 0 && !l.IsOtherData(run[0]) && (spec.Accepts == nil || spec.Accepts(l, g)) {
					l.claimGrid(g)
				}
			}
		}
	}
}

// counted returns the runs of a line's cells that count up, as 1, 2, 3 and 11, 12, 13 do.
func (l *Layout) counted(p *plane, line cells.Row, spec *GridSpec) (runs []cells.Row) {
	last := -1
	for i, cell := range line {
		n := -1
		if !l.claimed[cell] && !isReading(cell.Text) {
			n = spec.number(cell)
		}
		if n >= 0 && last >= 0 && n == last+1 && p.box(cell).from-p.box(line[i-1]).to <= 1 {
			runs[len(runs)-1] = append(runs[len(runs)-1], cell)
		} else if n >= 0 {
			runs = append(runs, cells.Row{cell})
		}
		last = n
	}
	// A bare number heads a column only where words come before it, and readings that count up by chance do not.
	return slices.DeleteFunc(runs, func(run cells.Row) bool {
		before := p.previous(run[0])
		return l.isNumber(run[0]) && (l.isNumber(before) && !l.claimed[before] ||
			len(run) == 1 && (l.IsLabel(before) || !l.continues(spec, run[0])))
	})
}

// isReading is a quick test for a number that is too long to number a column.
func isReading(s string) bool {
	const longest = 2 // digits
	return len(s) > longest && strings.Trim(s, "-.0123456789") == "" && s[0] != '0'
}

// continues reports whether a heading follows on from those of a grid that was found before.
func (l *Layout) continues(spec *GridSpec, heading *cells.Cell) bool {
	return slices.ContainsFunc(l.grids, func(g *Grid) bool {
		return g.spec == spec && spec.Number(g.Headings[len(g.Headings)-1].Text)+1 == spec.Number(heading.Text)
	})
}

// IsContinuation reports whether a grid is a further block of one that was found before.
func (l *Layout) IsContinuation(g *Grid) bool { return l.continues(g.spec, g.Headings[0]) }

func (l *Layout) grid(p *plane, spec *GridSpec, run cells.Row) *Grid {
	const longest, mostOthers = 500, 4 // lines; they bound the search for the grid's end
	first := p.box(run[0])
	g := &Grid{Headings: run, Over: p.at(first.line-1, first.from), Turned: p.turned, spec: spec}
	stub, places := l.leads(p, g)
	if spec.IsLine(stub) && l.isNumber(run[0]) {
		return g
	}
	lines, others := p.lines[p.index(first.below):], 0
	for _, cellsOfLine := range lines[:min(len(lines), longest)] {
		line := p.box(cellsOfLine[0]).line
		own := p.between(line, slices.Min(append(places, first.from)), p.box(run[len(run)-1]).to)
		if len(own) == 0 {
			continue
		}
		stub = stub.next(p, line, places)
		found := l.gridLine(p, g, line, stub)
		isWords := func(v Value) bool { return l.isWords(v.Cell) && !beginsWithDigit(v.Cell) }
		isTaken := func(c *cells.Cell) bool { return l.claimed[c] || isFormTitle(c) }
		switch {
		case slices.ContainsFunc(own, isTaken), others == mostOthers:
			return g
		case len(g.Lines) == 0 && slices.ContainsFunc(found.Values, isWords) && slices.ContainsFunc(g.Others, l.isFull):
			return g // the headings were those of one line of readings, and another table begins
		case spec.IsLine(stub) && !slices.ContainsFunc(found.Values[:min(2, len(run))], isWords):
			g.Lines, others = append(g.Lines, found), 0
		case slices.ContainsFunc(stub, func(s Lead) bool { return l.Label(s.Cell).IsSummary() }):
			g.Spare = append(g.Spare, own...)
		case len(g.Lines) > 0 && (slices.ContainsFunc(own, l.IsLabel) || l.isHeadingLine(p, line, g) ||
			slices.ContainsFunc(found.Values, isWords) || !found.Filled() && wording.HasHan(own[0].Text)):
			return g
		default:
			g.Others, others = append(g.Others, found), others+1
		}
	}
	return g
}

// isFull reports whether a line has a number under every heading.
func (l *Layout) isFull(line GridLine) bool {
	return !slices.ContainsFunc(line.Values, func(v Value) bool { return !l.isNumber(v.Cell) })
}

// isHeadingLine reports whether a line under a grid begins with numbers that count up, as the next block's headings.
func (l *Layout) isHeadingLine(p *plane, line int, g *Grid) bool {
	first := p.under(g.Headings[0], line)
	n := g.spec.Number(first.Text)
	second := p.next(first)
	return n > 0 && (g.spec.Number(second.Text) == n+1 || second.Text == "" || l.Label(second).IsSummary())
}

// leads finds the columns before a grid's readings. It returns their places, and their headings as a stub.
func (l *Layout) leads(p *plane, g *Grid) (stub Stub, places []int) {
	const most = 12
	first := p.box(g.Headings[0])
	for place := first.from - 1; place >= max(first.from-most, 0); place-- {
		heading := p.at(first.line, place)
		if l.isNumber(heading) && !l.claimed[heading] {
			break
		}
		stub = append(stub, Lead{Cell: heading})
		if heading.Text == "" && g.Over.Text != "" && len(p.between(first.line-1, place, first.from)) > 0 {
			heading = p.at(first.line-1, place)
		}
		if heading.Text == "" && len(stub) > 1 && stub[len(stub)-2].Heading.Text != "" &&
			p.at(first.below, place).Text == "" && p.at(first.below+1, place).Text == "" {
			return stub[:len(stub)-1], places
		}
		stub[len(stub)-1].Heading, places, g.Leads = heading, append(places, place), append(g.Leads, heading)
	}
	return stub, places
}

// next returns the stub of a later line.
func (s Stub) next(p *plane, line int, places []int) Stub {
	next := slices.Clone(s)
	for i := range next {
		if next[i].Cell.Text != "" && next[i].Cell != next[i].Heading {
			next[i].Above = next[i].Cell
		}
		next[i].Cell = p.at(line, places[i])
	}
	return next
}

func (l *Layout) gridLine(p *plane, g *Grid, line int, stub Stub) GridLine {
	found := GridLine{Stub: stub}
	unit := ""
	for _, lead := range stub {
		if own := l.Label(lead.Cell).Unit; own != "" && unit == "" {
			unit = own
		}
	}
	value := func(h *cells.Cell) Value {
		cell := p.under(h, line)
		v := Value{Term: g.spec.Term, Cell: cell, Whole: cell, Unit: unit, Place: g.spec.number(h), Peers: &g.peers}
		for _, over := range append(cells.Row{h, g.Over}, g.Leads...) {
			if v.Shared == nil && l.Label(over).Unit != "" && !isFormTitle(over) &&
				(over != g.Over || !l.IsLabel(over)) {
				v.Shared = over
			}
		}
		return v
	}
	for _, h := range g.Headings {
		found.Values = append(found.Values, value(h))
	}
	for _, h := range l.summaryHeadings(p, g) {
		if l.Label(h).IsMean() || !l.Label(h).IsSummary() {
			found.Mean = value(h)
		} else {
			found.Sum = value(h)
		}
	}
	return found
}

// summaryHeadings returns the headings of the sums and means that follow a grid's readings.
func (l *Layout) summaryHeadings(p *plane, g *Grid) (found cells.Row) {
	last := p.box(g.Headings[len(g.Headings)-1])
	const most = 3
	for place := last.to; place < last.to+most; place++ {
		h := p.at(last.line, place)
		if h.Text == "" {
			h = p.at(last.line-1, place)
		}
		if label := l.Label(h); label.IsSummary() {
			found = append(found, h)
		} else if h.Text != "" {
			break
		}
	}
	return found
}

func (l *Layout) claimGrid(g *Grid) {
	l.grids = append(l.grids, g)
	p := l.planes[g.Headings[0].Sheet][map[bool]int{true: 1}[g.Turned]]
	g.Spare = slices.Concat(g.Spare, g.Headings, l.summaryHeadings(p, g))
	for _, cell := range g.Spare {
		l.claimed[cell] = true
	}
	for _, line := range g.Lines {
		for _, v := range append([]Value{line.Sum, line.Mean}, line.Values...) {
			l.claimed[v.Cell] = true
		}
		for _, lead := range line.Stub {
			if g.spec.OwnsLeads {
				l.claimed[lead.Cell], l.claimed[lead.Heading] = true, true
			}
		}
		for _, v := range line.Values {
			g.peers = append(g.peers, v.Cell)
		}
	}
}
