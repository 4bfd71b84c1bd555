package sphere

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/internal/require"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

const (
	// repeatsAgreeMM is how far two readings of a distance, a diameter or a girth may differ.
	repeatsAgreeMM = 2
	// totalStationErrorMM is table 1's.
	totalStationErrorMM = 3
	// asideAgreeMM is how far readings of a distance from the pole or the equator may differ. A steel rule takes them,
	// from a place that is found by eye.
	asideAgreeMM = 20
	// outOfRound is the share by which 7.3.4.1 lets the stations' radii differ.
	// It also serves where the text sets no limit.
	outOfRound = 0.01
)

// judgeChecks is 7.3.1.
func judgeChecks(w working.Scope, c Checks) {
	c.Construction.Judge(w, "6.1", c.At.Key("construction"), text.New("罐体建造", "The construction"))
	c.Surface.Judge(w, "6.2", c.At.Key("surface"), text.New("罐体外观", "The surface"))
	c.Nameplate.Judge(w, "6.3", c.At.Key("nameplate"), text.New("铭牌", "The nameplate"))
}

// requireCondition is for a check that spoils the work if it fails, and says nothing against the tank.
func requireCondition(w working.Scope, clause string, check engine.Check, at field.Ref, message text.Text) {
	if check == engine.Failed {
		w.Remeasure(clause, at, message)
	}
}

// judgeConditions is 7.1.1 and 7.1.2.
func judgeConditions(w working.Scope, e engine.Environment, c Conditions) {
	w.AtMost(require.OfWork("7.1.1", text.New("风力等级", "The wind force"), 4, ""), e.WindForce)
	require.DryWeather(w, "7.1.1", e)
	requireCondition(w, "7.1.2.1", c.PressureTest, c.At.Key("pressure_test"),
		text.New("新建或改建的球罐须先通过试压再测量", "A new or rebuilt tank must pass its pressure test first"))
	requireCondition(w, "7.1.2.2", c.AtRest, c.At.Key("at_rest"),
		text.New("测量期间不应有收发作业", "The tank must not be filled or emptied during the work"))
	requireCondition(w, "7.1.2.3", c.PressureGauge, c.At.Key("pressure_gauge"),
		text.New("球罐的压力表须有在有效期内的证书", "The tank's pressure gauge must have a valid certificate"))
}

// doubtTapeCorrection doubts a correction that is more than a tape of table 1's class 2 can be out by.
func doubtTapeCorrection(w working.Scope, correction, length field.Number) {
	tape, wholeMetres := require.Class2Tape, math.Ceil(length.N/1000)
	if allowed := tape.Fixed + tape.Percent/100*1000*wholeMetres; decimal.Exceeds(math.Abs(correction.N), allowed) {
		w.Doubt(working.Doubt{
			Key: "tape_correction", Clause: "7.1.4", IfItMatters: true,
			Message: text.New(
				"修正值 %s mm 超出了 2 级钢卷尺在此长度上的允许误差（±%s mm）",
				"The correction of %s mm is more than a class 2 tape may be out by at this length, ±%s mm",
			).With(decimal.Exact(correction.N), decimal.Short(allowed, 1)),
			Suspects: []working.Suspect{working.Expecting(correction, 0, allowed)},
		})
	}
}

// judge states section 5's uncertainty, and notes what does not fit together in the computed tank.
func (t *Tank) judge(w working.Scope) {
	const (
		classPercent = 0.3 // 5
		smallestM3   = 50  // 1
		// A fixture above this share of the tank is noted.
		fixtureShare = 0.01
	)
	data := t.Data
	f := working.Formula{
		Clause: "5", Expr: "U = U({V_T})",
	}.Explain("规程对各种容量的球罐均规定为 0.3 %。", "The regulation sets 0.3 % for a tank of any size.")
	t.Uncertainty = require.UncertaintyClass(w, f, classPercent, in{"V_T": t.Total})
	t.judgeTemperatures(w)
	if data.NominalCapacity.N < smallestM3 {
		w.Note("1", data.NominalCapacity.From, text.New(
			"标称容量小于 50 m³，不在本规程的适用范围内",
			"The nominal capacity is under 50 m³, which is outside the regulation's scope",
		))
	}
	for _, f := range t.Fixtures {
		if math.Abs(f.Volume.N) > fixtureShare*t.Pressurised.N {
			w.Note("7.3.4.5", f.At, text.New(
				"附件“%s”的体积超过了球罐容积的 1 %%；请核对其尺寸",
				"Fixture “%s” is more than 1 %% of the tank's volume; check its size",
			).With(f.Name))
		}
	}
}
