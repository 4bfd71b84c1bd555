package pastwork

import (
	"cmp"
	"math"
	"slices"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
)

const (
	// leeway is the share of a difference that a shape may leave unexplained.
	leeway = 0.05
	// A difference has no shape to speak of unless it is this many times its rounding, in this many rows.
	leastRoundings, leastRows = 3, 5
	// mostSlips is how many rows may stand out alone and be taken for slips in copying.
	mostSlips = 3
)

// cause says what the shape of the difference points to, or nothing if it has none.
func (c *Comparison) cause(tank capacity.Tank) text.Text {
	if ratio := math.Abs(math.Log10(c.Total.Ours / c.Total.Theirs)); math.Abs(ratio-3) < 0.01 {
		return text.New("相差一千倍：原发结果的单位多半标错了（L 与 m³）",
			"They are a thousandfold apart: the issued figure's unit, L or m³, is probably wrong")
	}
	if c.Worst == nil || math.Abs(c.Worst.Litres()) <= c.rowRounding {
		return c.causeInTotal(tank)
	} else if len(c.rows) < leastRows || math.Abs(c.Worst.Litres()) < leastRoundings*c.rowRounding {
		return text.Text{}
	}
	s := shape{c, tank, c.rows, c.rowRounding + leeway*math.Abs(c.Worst.Litres())}
	var inZone text.Text
	if roof := tank.Terms.Roof; roof != nil {
		lifting := func(g Gap) bool { return g.Level > roof.From && g.Level < roof.To }
		if s.rows = slices.DeleteFunc(slices.Clone(c.rows), lifting); lifting(*c.Worst) {
			rest := math.Abs(worstOf(s.rows).Litres())
			if rest < math.Abs(c.Worst.Litres())/2 {
				inZone = text.New("最大的差在浮顶起浮区间（%.0f～%.0f mm）内：浮顶的扣除方法不同；该区间不用于计量",
					"The greatest difference is in the roof's zone, %.0f to %.0f mm: the roof was allowed for in "+
						"another way. Nothing is gauged there").With(roof.From, roof.To)
			}
			if s.slack = c.rowRounding + leeway*rest; rest < leastRoundings*c.rowRounding || len(s.rows) < leastRows {
				return inZone
			}
		}
	}
	anyPart := s.part(tank.Table.Highest)
	return sentences(inZone, cmp.Or(s.slips(), s.step(), s.pressure(), s.proportion(), s.shift(), anyPart))
}

func sentences(all ...text.Text) text.Text {
	return text.Join(slices.DeleteFunc(all, text.Text.IsZero), text.New("。", ". "))
}

var withPressure = text.New("差值与水的静压力容量增大值相符：原发结果多半已含静压力修正",
	"The difference is the gain by the static pressure of water, which the issued figures probably include")

func (c *Comparison) causeInTotal(tank capacity.Tank) text.Text {
	litres := c.Total.Litres()
	if math.Abs(litres) <= c.totalRounding {
		return text.New("原发数值的位数太少，差值可能只是修约造成的",
			"The issued figure has so few digits that its rounding alone could make the difference")
	}
	if tank.Terms != nil && tank.Terms.StaticPressure != nil {
		table := tank.Terms.StaticPressure
		if gain, _ := table.Volume(table.Highest); math.Abs(litres+gain) <= c.totalRounding+1 {
			return withPressure
		}
	}
	var agreeing text.Text
	if c.Worst != nil {
		agreeing = text.New("容量表各行一致，只有总容量不同：请核对总容量算到哪个高度",
			"The table's rows agree and only the total differs: check the height that it was taken at")
	}
	return cmp.Or(c.equalStep(litres, c.totalRounding), agreeing)
}

// equalStep names a volume of the working that a difference equals, as when a lab left it out.
func (c *Comparison) equalStep(litres, rounding float64) text.Text {
	const telling = 50 // a smaller difference would equal some step by chance
	for _, step := range c.book.result.Steps {
		if step.Unit == "L" && math.Abs(litres) > telling*rounding &&
			math.Abs(math.Abs(litres)-math.Abs(step.Value)) <= rounding {
			return text.New("差值恰等于“%s”（%s）：原发结果可能漏算或多算了这一项",
				"The difference equals “%s”, %s, which may have been left out or counted twice").
				With(step.Title(), step.Quantity(step.Value))
		}
	}
	return text.Text{}
}

// shape is a table's differences outside any roof's zone. Each method tries one explanation of them.
type shape struct {
	*Comparison
	tank capacity.Tank
	rows []Gap
	// slack is the litres by which a row may miss an explanation.
	slack float64
}

// multipleOf fits the differences as a multiple of something, and reports whether every row is near that.
func (s shape) multipleOf(basis func(Gap) float64) (factor float64, fits bool) {
	var products, squares float64
	for _, g := range s.rows {
		products, squares = products+basis(g)*g.Litres(), squares+basis(g)*basis(g)
	}
	factor = products / squares
	misses := func(g Gap) bool { return math.Abs(g.Litres()-factor*basis(g)) > s.slack }
	return factor, squares > 0 && !slices.ContainsFunc(s.rows, misses)
}

func (s shape) slips() text.Text {
	var levels []text.Text
	for _, g := range s.rows {
		if math.Abs(g.Litres()) > s.slack {
			levels = append(levels, text.Plain(decimal.Exact(g.Level)))
		}
	}
	if len(levels) == 0 || len(levels) > min(mostSlips, len(s.rows)/leastRows) {
		return text.Text{}
	}
	return text.New("只有 %s mm 处相差较大：多半是原表抄错或印错",
		"Only at %s mm is there much difference: probably a slip in copying the issued table").With(text.List(levels))
}

// step explains a difference that arises between two levels, and is constant above them.
func (s shape) step() text.Text {
	litres := s.rows[len(s.rows)-1].Litres()
	from, to := 0, len(s.rows)-1
	for from < to && math.Abs(s.rows[from+1].Litres()) <= s.slack {
		from++
	}
	for to > 0 && math.Abs(s.rows[to-1].Litres()-litres) <= s.slack {
		to--
	}
	low, high := s.rows[min(from, to)].Level, s.rows[to].Level
	height, roof := s.tank.Table.Highest-s.tank.Table.Lowest, s.tank.Terms.Roof
	const fifth = 0.2
	if math.Abs(litres) <= s.slack || high-low > fifth*height || s.rows[len(s.rows)-1].Level-high < fifth*height {
		return text.Text{}
	}
	var where text.Text
	switch {
	case roof != nil && to == from+1 && low <= roof.From && high >= roof.To:
		where = text.New("差值在浮顶起浮区间产生：原发容量表多半在区间以上也扣除了浮顶",
			"It arises in the roof's zone: the issued table probably leaves the roof taken out above it")
	case from == 0:
		where = text.New("差值在最低处已经存在：多半出自底量、死量或计量基准点",
			"It is there from the bottom: the bottom's volume, the dead volume or the datum probably made it")
	default:
		where = cmp.Or(s.part(2*(high-low)), text.New("差值在 %.0f～%.0f mm 之间产生：多半出自该处的附件",
			"It arises between %.0f and %.0f mm, probably from a fixture there").With(low, high))
	}
	constant := text.New("%.0f mm 以上各行都相差约 %s L", "From %.0f mm up, every row differs by about %s L").
		With(high, decimal.Signed(litres, 0))
	return sentences(constant, where, s.equalStep(litres, s.rowRounding))
}

func (s shape) pressure() text.Text {
	gain := s.tank.Terms.StaticPressure
	if gain == nil {
		return text.Text{}
	}
	density, fits := s.multipleOf(func(g Gap) float64 {
		litres, _ := gain.Volume(min(max(g.Level, gain.Lowest), gain.Highest))
		return -litres
	})
	const lightest, heaviest = 0.5, 1.9 // of the liquids kept in tanks, against water
	if !fits || density < lightest || density > heaviest {
		return text.Text{}
	}
	return text.New("差值与密度 %.2f g/cm³ 的液体的静压力容量增大值相符：原发容量表多半已含静压力修正",
		"The difference is the gain by the static pressure of a liquid of %.2f g/cm³, "+
			"which the issued table probably includes").With(density)
}

func (s shape) proportion() text.Text {
	share, fits := s.multipleOf(func(g Gap) float64 { return g.Ours })
	if !fits {
		return text.Text{}
	}
	return text.New("差值与容量成比例（%s %%）：多半出自周长或直径，或其尺长、板厚、温度修正",
		"The difference is in proportion to the volume, %s %%: probably the girth or the diameter, "+
			"or its correction for the tape, the plate or temperature").With(decimal.Signed(100*share, 3))
}

func (s shape) shift() text.Text {
	table := s.tank.Table
	mm, fits := s.multipleOf(func(g Gap) float64 {
		low, high := max(g.Level-1, table.Lowest), min(g.Level+1, table.Highest)
		below, _ := table.Volume(low)
		above, _ := table.Volume(high)
		return (above - below) / (high - low)
	})
	if !fits {
		return text.Text{}
	}
	return text.New("相当于所有高度都差 %.1f mm：两表的零点多半不同",
		"It is as if every height were out by %.1f mm: the two tables' zeros probably differ").With(math.Abs(mm))
}

// part names the shortest course, fixture or the like over whose height nearly all of the difference arises.
// One that is taller than a limit is too loose a fit.
func (s shape) part(tallest float64) text.Text {
	parted, ok := s.book.result.Outcome.(engine.Parted)
	if !ok {
		return text.Text{}
	}
	parts := parted.Parts(s.tank.Name)
	slices.SortStableFunc(parts, func(a, b engine.Part) int { return cmp.Compare(a.To-a.From, b.To-b.From) })
	above := func(level float64) int {
		i, _ := slices.BinarySearchFunc(s.rows, level, func(g Gap, l float64) int { return cmp.Compare(g.Level, l) })
		return min(i, len(s.rows)-1)
	}
	for _, p := range parts {
		gain := s.rows[above(p.To)].Litres() - s.rows[max(above(p.From+1)-1, 0)].Litres()
		if p.To-p.From <= tallest && gain/worstOf(s.rows).Litres() >= 1-2*leeway {
			return text.New("差值在“%s”的高度（%.0f～%.0f mm）上产生", "It arises over the height of “%s”, %.0f to %.0f mm").
				With(p.Name, p.From, p.To)
		}
	}
	return text.Text{}
}
