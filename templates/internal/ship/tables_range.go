package ship

import (
	"cmp"
	"math"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/ship"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// The printed rule runs straight between rows and columns, and adds trim to list. Neither is true where the surface
// meets the bottom, the deck or a knuckle, so the rule is tried against the tank's shape to find where it holds.
const (
	// boundMM is the depth of liquid by which a permitted look-up may be out.
	boundMM = 3
	// trialMM is what a trial may be out by. The rest is for the gauger's roundings, and for what lies between trials.
	trialMM = 1.6
	// mostLevels is how many levels are tried, at whole centimetres.
	mostLevels = 250
)

// Ranges are stated for trims (m) and lists (°) up to these, either way. The last of each takes in the whole table.
var (
	trimLimits = []float64{1, math.Inf(1)}
	listLimits = []float64{0, 1, 3, math.Inf(1)}
)

// grid is a table as it is printed, by levels. An entry that may not be used is NaN.
type grid struct {
	headings []float64
	columns  [][]capacity.Row
}

// between returns the neighbouring indices that x lies between, which are the same if it is on one.
func between[E any](all []E, x float64, key func(E) float64) (below, above int, ok bool) {
	i, exact := slices.BinarySearchFunc(all, x, func(e E, x float64) int { return cmp.Compare(key(e), x) })
	if exact {
		return i, i, true
	}
	return i - 1, i, i > 0 && i < len(all)
}

func itself(x float64) float64 { return x }

// along returns the table's entry as a function of the level, at one trim or list, or nil beyond its columns.
func (g grid) along(heading float64) func(level float64) float64 {
	left, right, ok := between(g.headings, heading, itself)
	if !ok {
		return nil
	}
	in := func(column int, level float64) capacity.Row {
		rows, entry := g.columns[column], math.NaN()
		if a, b, ok := between(rows, level, func(r capacity.Row) float64 { return r.Level }); ok {
			entry = layout.Between(rows[a], rows[b], level)
		}
		return capacity.Row{Level: g.headings[column], Volume: entry}
	}
	return func(level float64) float64 { return layout.Between(in(left, level), in(right, level), heading) }
}

// readColumn adds one column of some printed rows, whose first cells are readings of a measure.
func (t tables) readColumn(g *grid, heading float64, by ship.Measure, rows [][]doc.Cell, column int) {
	entries := make([]capacity.Row, len(rows))
	for i, row := range rows {
		entries[i] = capacity.Row{Level: t.reading(by, whole(row[0])), Volume: math.NaN()}
		if usable(row[column]) {
			entries[i].Volume = whole(row[column])
		}
	}
	g.headings, g.columns = append(g.headings, heading), append(g.columns, entries)
}

// reading turns a level into what is read, and back.
func (t tables) reading(by ship.Measure, level float64) float64 {
	if by == ship.Ullage {
		return t.tank.Gauge.Height.N - level
	}
	return level
}

// paper is what a gauger has for one measure.
type paper struct{ trim, list, volumes grid }

// rule returns the volume that the printed rule gives for a level, at a trim and a list within the tables.
func (p paper) rule(trim, list float64) func(level float64) float64 {
	none := func(float64) float64 { return 0 }
	byTrim, byList, volume := none, none, p.volumes.along(trim)
	if volume == nil {
		byTrim, volume = p.trim.along(trim), p.volumes.along(0)
	}
	if list != 0 {
		byList = p.list.along(list)
	}
	return func(level float64) float64 { return volume(level + byTrim(level) + byList(level)) }
}

// steepest returns the most litres that a millimetre holds on an even keel.
func (p paper) steepest() (rate float64) {
	rows := p.volumes.columns[slices.Index(p.volumes.headings, 0)]
	for i, row := range rows[1:] {
		// The rounding of the litres would swell a short last step.
		if r := (row.Volume - rows[i].Volume - 1) / (row.Level - rows[i].Level); r > rate {
			rate = r
		}
	}
	return rate
}

// trials returns the trims or lists to try. The outer are each limit and the middle of the two columns around it,
// where the rule is at its worst, and the inner are the middles of the other columns.
func trials(columns, limits []float64) (outer, inner []float64) {
	outer = []float64{0}
	for _, limit := range limits {
		outer = append(outer, max(-limit, columns[0]), min(limit, columns[len(columns)-1]))
	}
	ends := slices.Clone(outer)
	for i, right := range columns[1:] {
		left := columns[i]
		leadsTo := func(x float64) bool { return x > 0 && left < x && x <= right || x < 0 && left <= x && x < right }
		if slices.ContainsFunc(ends, leadsTo) {
			outer = append(outer, (left+right)/2)
		} else {
			inner = append(inner, (left+right)/2)
		}
	}
	slices.Sort(outer)
	return slices.Compact(outer), inner
}

// attitudes returns the trims and lists, as they are printed, at which the rule is tried.
func (p paper) attitudes() (all [][2]float64) {
	columns := slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.trim.headings, p.volumes.headings))))
	trims, innerTrims := trials(columns, trimLimits)
	lists, innerLists := trials(p.list.headings, listLimits)
	for _, trim := range trims {
		for _, list := range lists {
			all = append(all, [2]float64{trim, list})
		}
	}
	for _, trim := range innerTrims {
		all = append(all, [2]float64{trim, 0})
	}
	for _, list := range innerLists {
		all = append(all, [2]float64{0, list})
	}
	return all
}

// span is the levels between which the rule holds. The zero value is none.
type span struct{ low, high float64 }

// ranges is where the rule holds for one measure of a tank.
type ranges struct {
	// spans has a row for each of trimLimits, and in it a span for each of listLimits.
	spans [][]span
	// bound is how many litres a look-up within them may be out.
	bound float64
}

// classOf returns the first of some limits that a trim or a list is within.
func classOf(limits []float64, x float64) int {
	return slices.IndexFunc(limits, func(limit float64) bool { return math.Abs(x) <= limit })
}

func (r ranges) permit(level, trim, list float64) bool {
	s := r.spans[classOf(trimLimits, trim)][classOf(listLimits, list)]
	return trim == 0 && list == 0 || s.low <= level && level <= s.high
}

// findRanges tries the printed rule against the tank's shape.
func (t tables) findRanges(by ship.Measure, p paper) (ranges, error) {
	step := capacity.Centimetre * math.Ceil(t.tank.Top.N/mostLevels/capacity.Centimetre)
	rate, sign := p.steepest(), 1.0
	if t.ship.Data.Tables.TrimSign == ship.ForwardLessAft {
		sign = -1
	}
	// holds counts, for each level and each of trimLimits, the listLimits within which no trial has failed.
	holds := make([][]int, len(trimLimits))
	for i := range holds {
		holds[i] = slices.Repeat([]int{len(listLimits)}, int(t.tank.Top.N/step)+1)
	}
	for _, a := range p.attitudes() {
		exact, err := t.tank.Gauging(by, ship.Attitude{TrimM: sign * a[0], ListDeg: a[1]})
		if err = cmp.Or(err, t.Context.Err()); err != nil {
			return ranges{}, err
		}
		rule, wider, list := p.rule(a[0], a[1]), holds[classOf(trimLimits, a[0]):], classOf(listLimits, a[1])
		for i, held := range wider[0] {
			if held <= list {
				continue
			}
			level := float64(i) * step
			if e := exact.At(level); e.State == ship.Readable && math.Abs(rule(level)-e.Volume) <= trialMM*rate+1 {
				continue
			}
			for _, row := range wider {
				row[i] = min(row[i], list)
			}
		}
	}
	const roundingLitres = 2
	r := ranges{bound: math.Ceil(boundMM*rate) + roundingLitres, spans: make([][]span, len(holds))}
	for trim, row := range holds {
		for list := range listLimits {
			r.spans[trim] = append(r.spans[trim], longestRun(row, list, step))
		}
	}
	return r, nil
}

// longestRun returns the longest unbroken span of levels that hold within one of listLimits.
func longestRun(holds []int, list int, step float64) (longest span) {
	first := 0
	for i, held := range holds {
		if held <= list {
			first = i + 1
		} else if float64(i-first)*step > longest.high-longest.low {
			longest = span{float64(first) * step, float64(i) * step}
		}
	}
	return longest
}
