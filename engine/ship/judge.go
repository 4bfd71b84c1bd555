package ship

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// LeastHeightMM is the least depth of liquid for which the uncertainty holds (5.3).
const LeastHeightMM = 500

// The capacities, in litres, that bound the regulation's scope (1) and its classes of uncertainty (5.1, 5.2).
const (
	smallestTankL, largestTankL = 1000, 100_000_000
	mediumTankL, largeTankL     = 20_000, 200_000
)

// judgeChecks is 7.4.1.
func judgeChecks(w working.Scope, c Checks) {
	c.Construction.Judge(w, "6.1", c.At.Key("construction"),
		text.New("船体建造或船名、舱名标识", "The construction, or the naming of the ship and its tanks"))
	c.Marking.Judge(w, "6.2.1", c.At.Key("marking"), text.New("计量管（口）的标识", "The marking of the gauge points"))
	c.Pipes.Judge(w, "6.2.2", c.At.Key("pipes"), text.New("计量管的位置或构造", "The place or the make of the sounding pipes"))
	c.Steadiness.Judge(w, "6.2.3", c.At.Key("reference_height"),
		text.New("基准高度的稳定性", "The steadiness of the reference heights"))
	c.Tightness.Judge(w, "6.3.1", c.At.Key("tightness"),
		text.New("舱壁及过舱管系的密性", "The tightness of the bulkheads and pipes"))
	c.Openings.Judge(w, "6.3.2", c.At.Key("openings"),
		text.New("非水密舱壁及构件的开孔", "The flow through the non-tight bulkheads"))
}

// judgeEnvironment is 7.1.1 e.
func judgeEnvironment(w working.Scope, e engine.Environment) {
	air := text.New("环境温度", "The air temperature")
	w.AtLeast(require.OfWork("7.1.1", air, 0, "℃"), e.Temperature)
	w.AtMost(require.OfWork("7.1.1", air, 40, "℃"), e.Temperature)
}

// judgeConditions is 7.1.1 a to d, 7.1.3, 7.3.4 and 7.3.5 a and c.
func judgeConditions(w working.Scope, c Conditions, verification engine.Verification) {
	needs := func(check engine.Check, clause, key string, message text.Text) {
		if check == engine.Failed {
			w.Remeasure(clause, c.At.Key(key), message)
		}
	}
	needs(c.Site, "7.1.1", "site", text.New("舱内环境不满足测量条件", "The tanks were not in a fit state to be measured"))
	needs(c.Pouring, "7.1.3", "pouring",
		text.New("注液过程不满足正浮、调平和连续进行的要求", "The pouring was not done upright, level and without a break"))
	needs(c.ZeroCheck, "7.3.5", "zero_check",
		text.New("光电仪器未通过归零检核", "The optical instrument failed its check on the fixed target"))
	if verification == engine.First && !(field.Numbers{c.WaterTestFill, c.WaterTestHours}).Known() {
		w.Note("7.1.3.1", c.WaterTestFill.From, text.New(
			"没有水压试验的完整记录；新建的液舱必须先经压载试验",
			"No water test is recorded in full; newly built tanks must have one first",
		))
	}
	testFill := require.OfWork("7.1.3.1", text.New("水压试验的充装率", "The share filled in the water test"), 80, "%")
	w.AtLeast(testFill, c.WaterTestFill)
	testTime := require.OfWork("7.1.3.1", text.New("水压试验的稳定时间", "The time held in the water test"), 72, "h")
	w.AtLeast(testTime, c.WaterTestHours)
	const leastMinutes, minutesPerC = 15, 2 // 7.3.5
	minutes := max(leastMinutes, minutesPerC*math.Abs(c.InstrumentGap.Or(field.Constant(0)).N))
	settlingTime := require.OfWork("7.3.5", text.New("仪器的温度适应时间", "The time that the instruments were left to settle"),
		minutes, "min")
	w.AtLeast(settlingTime, c.Settling)
}

// judge checks the computed tank against sections 1 and 5.
func (t *Tank) judge(w working.Scope) {
	t.Uncertainty = t.uncertaintyClass(w)
	if t.holdsUnder(smallestTankL) || decimal.Exceeds(t.unrounded, largestTankL) {
		w.Note("1", t.Total.From, text.New(
			"%s的容量不在本规程的适用范围（1～100 000 m³）内",
			"%s is outside the regulation's scope of 1 to 100 000 m³",
		).With(t.title()))
	}
	if t.Record.Method == Volumetric && t.Total.Known() && !t.holdsUnder(largeTankL) {
		w.Note("5.1", t.Total.From, text.New(
			"%s的容量不小于 200 m³，规程建议采用几何测量法，且未规定容量比较法的不确定度",
			"%s holds 200 m³ or more, for which the regulation advises measuring the shape, "+
				"and gives poured volumes no class",
		).With(t.title()))
	}
	if decimal.Exceeds(LeastHeightMM, t.Top.N) {
		w.Find(working.Nonconforming, "5.3", t.Top.From, text.New(
			"%s的容量表只到 %s mm，达不到最小计量高度 500 mm",
			"The table of %s ends at %s mm, short of the least measurable height of 500 mm",
		).With(t.title(), decimal.Short(t.Top.N, 4)))
	}
	if t.Twin != nil {
		w.Note("7.4.3.2", t.Record.At.Key("mirror_of"), text.New(
			"%s 的形状取自 %s 的镜像，未经实测",
			"%s is taken as the mirror image of %s, and was not itself measured",
		).With(t.title(), t.Twin.title()))
	}
}

// holdsUnder compares the capacity with a bound before it is rounded. A lab's own figure for it is taken as it stands.
func (t *Tank) holdsUnder(litres float64) bool {
	if math.Abs(t.Total.N-t.unrounded) < 1 {
		return decimal.Exceeds(litres, t.unrounded)
	}
	return t.Total.N < litres
}

// uncertaintyClass is 5.1 and 5.2. Each class includes its lower bound.
func (t *Tank) uncertaintyClass(w working.Scope) field.Number {
	f := working.Formula{
		Clause: "5.2", Expr: "U = U({V})",
	}.Explain(
		"不足 20 m³ 为 0.6 %，不足 200 m³ 为 0.3 %，更大的为 0.2 %。",
		"0.6 % under 20 m³, 0.3 % under 200 m³, and 0.2 % from there on.",
	)
	small, medium := 0.6, 0.3
	if t.Record.Method == Volumetric {
		f.Clause, small, medium = "5.1", 0.3, 0.2
		f = f.Explain("不足 20 m³ 为 0.3 %，更大的为 0.2 %。", "0.3 % under 20 m³, and 0.2 % from there on.")
	}
	class := 0.2
	if t.holdsUnder(mediumTankL) {
		class = small
	} else if t.holdsUnder(largeTankL) {
		class = medium
	}
	return require.UncertaintyClass(w, f, class, in{"V": t.Total})
}
