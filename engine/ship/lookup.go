package ship

import (
	"math"

	"tankcert/engine/decimal"
	"tankcert/engine/text"
)

// Expansion is the hull's coefficient of linear expansion, per ℃, as the certificate states it.
const Expansion = 0.000012

// AtTemperature is appendix D's note 2.1: a table's volume when the tank's walls are not at 20 ℃.
func AtTemperature(litres, wallC float64) float64 { return litres * (1 + 3*Expansion*(wallC-20)) }

// Dip is a gauger's reading of a tank.
type Dip struct {
	By Measure
	MM float64
	Attitude
}

// Found is what a dip comes to.
type Found struct {
	Entry
	// Level is the sounding, or the reference height less the ullage.
	Level float64
	// Tape is where the tape meets the liquid, and Slope how the liquid rises with x and with y. A poured tank has neither.
	Tape  [3]float64
	Slope [2]float64
}

// LookUp returns the volume at 20 ℃ for a dip, from the tank cut by the liquid's plane. Pass it to [AtTemperature] for
// the certificate's correction. If the state is [Dry], the volume is only an upper bound.
func (t *Tank) LookUp(dip Dip) (Found, error) {
	g, err := t.Gauging(dip.By, dip.Attitude)
	if err != nil {
		return Found{}, err
	}
	f := Found{Level: dip.MM, Slope: [2]float64{g.slope.X, g.slope.Y}}
	name, least, most := text.New("实高", "sounding"), g.Lowest, g.Highest
	if height := t.Gauge.Height.N; dip.By == Ullage {
		f.Level, name, least, most = height-dip.MM, text.New("空高", "ullage"), height-g.Highest, height-g.Lowest
	}
	if !(f.Level >= g.Lowest && f.Level <= g.Highest) {
		return Found{}, text.Errorf("%s %s mm 不在%s的容量表范围（%s～%s mm）内", "the %s of %s mm is outside the table of %s, which runs from %s to %s mm",
			name, decimal.Short(dip.MM, 1), t.title(), decimal.Short(least, 1), decimal.Short(most, 1))
	}
	if f.Entry = g.At(f.Level); f.State == Fouled {
		return Found{}, g.fouled()
	}
	tape := g.foot.Along(g.up, f.Level)
	f.Tape = [3]float64{tape.X, tape.Y, tape.Z}
	return f, nil
}

// FirstOrder is the regulation's own corrections, which hold while the surface meets neither the bottom nor the deck.
type FirstOrder struct {
	// TrimDeg is α of (14).
	TrimDeg float64
	// X3 and Y3 are the centroid of the free surface, X4 and Y4 the gauge point, and Swing is L: the tape's free
	// length, which is 0 in a pipe.
	X3, Y3, X4, Y4, Swing float64
	// Trim is (15) or (16), and List is (17) or (18), in millimetres.
	Trim, List float64
}

// FirstOrder returns (15) to (18) at a level. It reports false if the tank has no free surface there.
//
// As written, (15) and (16) take trim as forward less aft, so they are negated. The tape swings toward the low side,
// which settles the ± of (16) and (18).
func (t *Tank) FirstOrder(level float64, a Attitude) (FirstOrder, bool) {
	if t.shape == nil {
		return FirstOrder{}, false
	}
	at := t.Gauge.lower().Along(t.Gauge.direction(), level)
	area, centroid := t.shape.body.Waterplane(at.Z)
	alpha, beta := math.Atan(a.TrimM/t.ship.Data.DraftMarkLength.N), a.ListDeg*degree
	f := FirstOrder{TrimDeg: alpha / degree, X3: centroid.X, Y3: centroid.Y, X4: at.X, Y4: at.Y}
	if !t.Gauge.Pipe {
		f.Swing = t.Gauge.Height.N - level
	}
	f.Trim = -((f.X3 - f.X4) + f.Swing*math.Sin(alpha)) * math.Tan(alpha)
	f.List = ((f.Y3 - f.Y4) - f.Swing*math.Sin(beta)) * math.Tan(beta)
	return f, area > 0 && !math.IsNaN(alpha)
}
