package ship

import (
	"math"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// notedMM is more than two measurements of a reference height, each within repeatMM, would differ by.
const notedMM = 2

// steadyMM is the change in a reference height that its measurement explains.
func steadyMM(previous float64) float64 {
	const (
		tapesMM = 4 // two dip tapes, each within the ±2 mm of table 1
		// negligible is a third of the best class of uncertainty, as a share of the height.
		negligible = 0.002 / 3
	)
	return max(tapesMM, negligible*previous)
}

// JudgeAgainst compares each tank's reference height with the last certificate's.
func (s *Ship) JudgeAgainst(w working.Scope, last []capacity.Tank) {
	for _, t := range s.Tanks {
		height := math.NaN()
		for _, was := range last {
			if was.Name == t.Record.Name && was.Terms != nil && was.Terms.ReferenceHeight > 0 {
				height = was.Terms.ReferenceHeight
			}
		}
		if s.wanted(w, t) {
			t.judgeChange(gaugeScope(t.scope(w)), height)
		}
	}
}

// Unproven lists the earlier reference heights without which an in-use inspection cannot judge 6.2.3.
func (s *Ship) Unproven() (blanks []engine.Blank) {
	for _, t := range s.Tanks {
		if s.Verification == engine.InUse && !t.compared {
			blanks = append(blanks, engine.Blank{Clause: "6.2.3", At: t.Record.Gauge.At.Key("previous_mm")})
		}
	}
	return blanks
}

// judgeChange is 6.2.3 and 7.8 b, which give no figure. A table that is in use fails once the reference height has
// moved by more than its measurement explains. A new verification makes a new table, so there it is only a doubt.
// The last period's height is NaN if it is not at hand.
func (t *Tank) judgeChange(w working.Scope, last float64) {
	r, inUse := t.Record.Gauge, t.ship.Verification == engine.InUse
	name, previous := w.Title(text.New("基准高度", "Reference height")), r.Previous.N
	if !r.Previous.Known() {
		previous = last
	}
	t.compared = !math.IsNaN(previous)
	if decimal.Exceeds(math.Abs(previous-last), notedMM) {
		w.Doubt(working.Doubt{
			Key: "previous", Clause: "6.2.3", Against: field.Numbers{field.Constant(last)},
			Message: text.New("%s：所填的上周期值为 %s mm，而上周期容量表上是 %s mm",
				"%s: the last certificate's is given as %s mm, but the last period's table has %s mm",
			).With(name, decimal.Exact(previous), decimal.Short(last, 1)),
			Suspects: []working.Suspect{working.Expecting(r.Previous, last, 0.5)},
		})
		if !inUse {
			return
		}
	}
	change, limit := r.Height.Mean()+r.TapeCorrection.N-previous, steadyMM(previous)
	changed := text.New("%s比上周期变化了 %s mm", "%s has changed by %s mm since the last certificate").
		With(name, decimal.Short(change, 2))
	switch beyond := decimal.Exceeds(math.Abs(change), limit); {
	case inUse && beyond:
		w.Find(working.Nonconforming, "7.8", r.Height.At, text.New(
			"%s，超过 %s mm；计量管（口）已有变动，须重新检定",
			"%s, which is more than %s mm; the gauge point has moved, so the tank must be verified anew",
		).With(changed, decimal.Short(limit, 2)))
	case beyond:
		w.Doubt(working.Doubt{
			Key: "moved", Clause: "6.2.3", Message: changed, Suspects: t.movedSuspects(change, last), Undecided: true,
			Against: field.Numbers{t.Gauge.Height, field.Constant(previous)},
		})
	case decimal.Exceeds(math.Abs(change), notedMM):
		w.Note("6.2.3", r.Previous.From, text.New(
			"%s；计量管（口）如有变动，原容量表不再适用（7.8）",
			"%s; if the gauge point was altered, the last table no longer holds (7.8)",
		).With(changed))
	}
}

// movedSuspects leaves out the earlier height if the last table or the height's parts bear it out.
func (t *Tank) movedSuspects(change, last float64) []working.Suspect {
	r, g := t.Record.Gauge, t.Gauge
	suspects := []working.Suspect{moved(r.Height, -change, notedMM), moved(r.Previous, change, notedMM)}
	gap := g.Height.N - g.UpperHeight.N - g.InnerHeight.Or(field.Constant(t.clearance.deck)).N
	if !math.IsNaN(last) || math.Abs(gap) > deckMM && math.Abs(gap-change) <= deckMM {
		return suspects[:1]
	}
	return suspects
}
