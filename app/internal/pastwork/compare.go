package pastwork

import (
	"math"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Comparison is what a lab issued for one tank, or for all of a ship's, beside what we compute from its book.
type Comparison struct {
	Path string
	// Title is the tank's number, with the name of a ship's tank.
	Title, Date string
	// Total is of the totals. Where only a table was issued, it is of that table's last row.
	Total Gap
	// Worst is the row that differs most. It is nil without a table.
	Worst *Gap
	// Class is the uncertainty of our table's class, in per cent of the capacity.
	Class float64
	// Pairing says where each issued figure stands, and what ties it to the book.
	Pairing []text.Text
	// Cause is the likely one, if the difference has a shape that tells it.
	Cause text.Text

	book *book
	// capacity is our total.
	capacity float64
	rows     []Gap
	// totalRounding and rowRounding are the litres by which rounding alone can set two figures apart.
	totalRounding, rowRounding float64
}

// Gap is an issued volume beside ours, at a level.
type Gap struct{ Level, Theirs, Ours float64 }

// Litres is ours less theirs.
func (g Gap) Litres() float64 { return g.Ours - g.Theirs }

// Percent returns a gap as a share of the tank's capacity, as the class's uncertainty is.
func (c *Comparison) Percent(g Gap) float64 { return 100 * g.Litres() / c.capacity }

// size is the greater of the two differences, in per cent.
func (c *Comparison) size() float64 {
	size := math.Abs(c.Percent(c.Total))
	if c.Worst != nil {
		size = max(size, math.Abs(c.Percent(*c.Worst)))
	}
	return size
}

// Grade is how far a comparison's figures are apart.
type Grade string

// The grades.
const (
	Beyond Grade = "beyond"
	Within Grade = "within"
	Same   Grade = "same"
)

// Options lists the grades.
func (Grade) Options() []field.Option {
	return []field.Option{
		field.Choose(Beyond, "超出不确定度", "Beyond the uncertainty"),
		field.Choose(Within, "在不确定度以内", "Within the uncertainty"),
		field.Choose(Same, "一致", "The same"),
	}
}

// Grade says whether the figures differ by more than their rounding, or by more than the class's uncertainty.
func (c *Comparison) Grade() Grade {
	switch {
	case decimal.Exceeds(c.size(), c.Class):
		return Beyond
	case decimal.Exceeds(math.Abs(c.Total.Litres()), c.totalRounding),
		c.Worst != nil && decimal.Exceeds(math.Abs(c.Worst.Litres()), c.rowRounding):
		return Within
	}
	return Same
}

// rounding is how far apart two figures in whole litres may be, if the last digit of one is worth a step.
func rounding(step float64) float64 { return max(1, (step+1)/2) }

// inLitres returns a total and its step. Without a unit, it takes the one that brings it nearer to ours: the two are a
// thousandfold apart, so that hides no difference.
func (a amount) inLitres(ours float64) (litres, step float64) {
	unit := a.litres
	if unit == 0 {
		if unit = 1; ours/a.value > math.Sqrt(1000) {
			unit = 1000
		}
	}
	return decimal.Round(a.value*unit, 3), a.step * unit
}

func (a amount) agrees(b amount, ours float64) bool {
	first, firstStep := a.inLitres(ours)
	second, secondStep := b.inLitres(ours)
	return !decimal.Exceeds(math.Abs(first-second), max(firstStep, secondStep)/2)
}

// total returns the capacity of a tank, or with no name of all the book's, and the uncertainty of its class.
func (b *book) total(name string) (litres, class float64) {
	for _, tank := range b.tanks {
		if name == "" || tank.Name == name {
			full, _ := tank.Table.Volume(tank.Table.Highest)
			litres, class = litres+full, class+full*tank.Terms.Uncertainty
		}
	}
	class /= litres
	if whole := b.result.Figure(totalKey); whole.Known() && (name == "" || len(b.tanks) == 1) {
		litres = whole.N
	}
	return decimal.Round(litres, 0), class
}

// compare holds each of a book's tanks, and the sum of several, against what was issued.
func (b *book) compare() (comparisons []*Comparison) {
	tanks := b.tanks
	if len(tanks) > 1 {
		tanks = append([]capacity.Tank{{}}, tanks...)
	}
	var lacking []text.Text
	for _, tank := range tanks {
		if c := b.compareTank(tank); c != nil {
			b.Fate, comparisons = Compared, append(comparisons, c)
		} else if tank.Name != "" {
			lacking = append(lacking, text.Plain(tank.Name))
		}
	}
	if b.Fate == Compared && lacking != nil {
		b.note("这些液舱没有各自的原发结果：%s", "These tanks have no issued figure of their own: %s", text.List(lacking))
	}
	return comparisons
}

// compareTank returns nil if nothing was issued. The zero Tank stands for the sum of a ship's.
func (b *book) compareTank(tank capacity.Tank) *Comparison {
	total, otherTotals := b.issued(tank.Name, false)
	table, otherTables := b.issued(tank.Name, true)
	b.Notes = slices.Concat(b.Notes, otherTotals, otherTables)
	c := &Comparison{Path: b.Path, Title: b.tankNo, Date: b.date, book: b}
	if tank.Name != "" {
		c.Title += " " + tank.Name
	}
	c.capacity, c.Class = b.total(tank.Name)
	if table != nil {
		c.compareTable(table, tank.Table, total == nil)
	}
	if total != nil {
		c.compareTotal(total)
	} else if c.Worst == nil {
		return nil
	}
	c.Pairing = slices.Concat(c.Pairing, otherTotals, otherTables)
	if c.Grade() != Same {
		c.Cause = c.cause(tank)
	}
	return c
}

func (c *Comparison) say(zh, en string, args ...any) {
	c.Pairing = append(c.Pairing, text.New(zh, en).With(args...))
}

// source says where a claim's figure stands, and what ties it to the book.
func (c *Comparison) source(of *claim) text.Text {
	place := of.place()
	if of.file == c.book.File {
		place = of.cell
	}
	return text.New("%s（%s）", "%s (%s)").With(place, of.how)
}

func (c *Comparison) compareTotal(issued *claim) {
	litres, step := issued.total.inLitres(c.capacity)
	c.Total, c.totalRounding = Gap{Theirs: litres, Ours: c.capacity}, rounding(step)
	c.say("总容量：%s", "Total: %s", c.source(issued))
	if issued.total.litres == 0 {
		unit := "L"
		if step > issued.total.step {
			unit = "m³"
		}
		c.say("没有写明单位，按数量级取为 %s", "It states no unit, and by its size is taken as %s", unit)
	}
}

func (c *Comparison) compareTable(issued *claim, ours *capacity.Table, givesTotal bool) {
	step := 1000.0
	for _, row := range issued.rows {
		for step > 1 && math.Mod(row.Volume, step) != 0 {
			step /= 10
		}
		if litres, err := ours.Volume(row.Level); err == nil {
			c.rows = append(c.rows, Gap{row.Level, row.Volume, decimal.Round(litres, 0)})
		}
	}
	if len(c.rows) == 0 {
		c.book.note("%s 的高度都不在本程序容量表的范围内，无法比对",
			"No height of %s lies within our table, so it cannot be compared", issued.place())
		return
	}
	c.Worst, c.rowRounding = new(worstOf(c.rows)), rounding(step)
	c.say("容量表 %d 行：%s", "Table of %d rows: %s", len(issued.rows), c.source(issued))
	if outside := len(issued.rows) - len(c.rows); outside > 0 {
		c.say("有 %d 行不在本程序容量表的范围（%.0f～%.0f mm）内", "%d row(s) lie outside our table, %.0f to %.0f mm",
			outside, ours.Lowest, ours.Highest)
	}
	if !givesTotal {
		return
	}
	c.Total, c.totalRounding = c.rows[len(c.rows)-1], c.rowRounding
	if last := issued.rows[len(issued.rows)-1]; last.Level >= ours.Highest {
		c.Total = Gap{last.Level, last.Volume, c.capacity}
		c.say("总容量取容量表的末行（%.0f mm）", "The total is the table's last row, at %.0f mm", last.Level)
	} else {
		c.say("没有总容量，改比容量表的末行（%.0f mm）；本程序的容量表到 %.0f mm",
			"There is no total, so the table's last row is compared, at %.0f mm; ours ends at %.0f mm",
			last.Level, ours.Highest)
	}
}

// worstOf returns the lowest of the rows that differ most.
func worstOf(rows []Gap) (worst Gap) {
	for i, row := range rows {
		if i == 0 || math.Abs(row.Litres()) > math.Abs(worst.Litres()) {
			worst = row
		}
	}
	return worst
}
