package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/templates/internal/page/doc"
)

// Unit is a unit that a table prints levels or volumes in, to the millimetre or the litre.
type Unit struct {
	Name string
	// Places is the power of ten of the millimetres or litres that it holds.
	Places int
}

// The tables' units.
var (
	Millimetres = Unit{"mm", 0}
	Decimetres  = Unit{"dm", 2}
	Metres      = Unit{"m", 3}
	Litres      = Unit{"L", 0}
	Kilolitres  = Unit{"kL", 3}
	CubicMetres = Unit{"m³", 3}
)

// Figure prints millimetres or litres as a number of the unit.
func (u Unit) Figure(n float64) string { return u.Finer(n, 0) }

// Finer is Figure with more decimals.
func (u Unit) Finer(n float64, more int) string {
	return strings.Replace(decimal.Fixed(n/math.Pow10(u.Places), u.Places+more), "-", "−", 1)
}

// Show is Figure with the unit's name.
func (u Unit) Show(n float64) string { return u.Figure(n) + " " + u.Name }

// Between returns the value at a level on the straight line through two rows.
func Between(a, b capacity.Row, level float64) float64 {
	if a.Level == b.Level {
		return a.Volume
	}
	return a.Volume + (b.Volume-a.Volume)*(level-a.Level)/(b.Level-a.Level)
}

// Interpolation works Between through on paper, and returns its value to the litre.
func Interpolation(a, b capacity.Row, level float64, levels, volumes Unit) (working string, litres float64) {
	litres = decimal.Round(Between(a, b, level), 0)
	h, v := levels.Figure, volumes.Figure
	return fmt.Sprintf("%s + (%s − %[1]s) × (%[3]s − %[4]s)/(%[5]s − %[4]s) = %[6]s",
		v(a.Volume), v(b.Volume), h(level), h(a.Level), h(b.Level), volumes.Show(litres)), litres
}

// RowsAround returns the two rows of a table, printed at a step, that a level under its last row lies between.
func RowsAround(table *capacity.Table, step int, level float64) (lower, upper capacity.Row) {
	for at, litres := range table.Rows(step) {
		if lower, upper = upper, (capacity.Row{Level: float64(at), Volume: litres}); upper.Level > level {
			break
		}
	}
	return lower, upper
}

// Rounding is the note on how a look-up's results are rounded.
func Rounding(volumes Unit) string {
	return "算得的容量均按 GB/T 8170 修约到 " + volumes.Show(1) + "。"
}

// Say adds a numbered paragraph of a layout's own words, in which formulas stand between dollar signs.
// Nothing that a user typed may be among the arguments.
func (n *Notes) Say(format string, args ...any) { n.Note(doc.Rich(fmt.Sprintf(format, args...))) }

// GoOn is Say for a paragraph that goes on from the one before.
func (n *Notes) GoOn(format string, args ...any) { n.Line(doc.Rich(fmt.Sprintf(format, args...))) }

// Symbols defines a formula's symbols, given as pairs of a symbol and its meaning.
func (n *Notes) Symbols(pairs ...string) {
	var meanings []string
	for pair := range slices.Chunk(pairs, 2) {
		meanings = append(meanings, "$"+pair[0]+"$ 为"+pair[1])
	}
	n.GoOn("式中，%s。", strings.Join(meanings, "；"))
}

// LookUpSection returns the notes as a page of their own, which a gauger can keep beside the tables.
func (n *Notes) LookUpSection() doc.Section {
	title := withEnglish(n.Bilingual, LookUpTitle, " ", "How to Use the Tables")
	return doc.Section{Name: title, Head: []doc.Block{Title(title), doc.Space(3)}, Body: n.Blocks}
}

// LookUpTitle heads the rule for looking a level up, and its example.
const LookUpTitle = "查表方法及示例"

// BetweenRows adds the rule for a table that is read straight between its rows.
func (n *Notes) BetweenRows(levels, volumes Unit) {
	n.Say("液位 $h$ 修约到 1 mm。表中有此高度时，该行的容量即 $V_B$；没有时，取上下相邻的两行按下式线性内插。" +
		"液位在容量表的首行至末行之外时不得查表，也不得外推。")
	n.Formula("V_B = V_1 + (V_2 − V_1)(h − h_1)/(h_2 − h_1)")
	n.GoOn("式中，$h_1$、$h_2$ 为下、上两行的高度，与 $h$ 的单位均为 %s；$V_1$、$V_2$ 为这两行的容量，单位为 %s。%s",
		levels.Name, volumes.Name, Rounding(volumes))
}

// WorkBetweenRows works that rule through at a level a little above the table's middle, and returns the litres.
func (n *Notes) WorkBetweenRows(table *capacity.Table, step int, levels, volumes Unit) float64 {
	const offRow = 0.7 // of the way to the next row, so that taking the nearer row is plainly not the rule
	lower, upper := RowsAround(table, step, (table.Lowest+table.Highest)/2)
	level := math.Floor(lower.Level + offRow*(upper.Level-lower.Level))
	working, litres := Interpolation(lower, upper, level, levels, volumes)
	n.Say("设液位 $h$ = %s。相邻两行是 %s（%s）和 %s（%s）：", levels.Show(level),
		levels.Show(lower.Level), volumes.Show(lower.Volume), levels.Show(upper.Level), volumes.Show(upper.Volume))
	n.Worked("V_B", working)
	return litres
}

// Worked adds a line of a worked example: a symbol, and what it comes to.
func (n *Notes) Worked(symbol, working string) {
	n.keepWithNext()
	n.Line(doc.Math(symbol), doc.Plain(" = "+working))
}

// Expanded works through a volume's correction for the wall's temperature, in so many dimensions.
// The volume is given in litres, and as it is to be written.
func (n *Notes) Expanded(written string, litres float64, dimensions int, alpha, wallC float64, volumes Unit) {
	n.Worked("V_t", fmt.Sprintf("%s × [1 + %d × %s × (%s − 20)] = %s", written, dimensions, decimal.Exact(alpha),
		decimal.Exact(wallC), volumes.Show(litres*(1+float64(dimensions)*alpha*(wallC-20)))))
}

// The temperatures of a worked example, in ℃. The wall's is seven parts of the liquid's to one of the air's.
const (
	ExampleLiquidC = 30
	ExampleAirC    = 22
	ExampleWallC   = (7*ExampleLiquidC + ExampleAirC) / 8
)

// SteelTape is the expansion of a carbon steel tape or scale, per ℃.
const SteelTape = "0.000012"

// CoverageNote defines the one symbol of a certificate's results.
const CoverageNote = "扩展不确定度后的 $k$ 为包含因子。"
