package ship

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/ship/internal/hull"
	"tankcert/engine/text"
)

// The greatest trim and list that are corrected for, in degrees (7.5.2.4, 7.5.2.5).
const mostTrimDeg, mostListDeg = 3, 5

const degree = math.Pi / 180

// Attitude is how a ship floats. TrimM is the aft draught less the forward draught,
// and ListDeg is positive to starboard.
type Attitude struct{ TrimM, ListDeg float64 }

// slope returns the tilt of the liquid within the ship, by (14).
func (s *Ship) slope(a Attitude) (hull.Slope, error) {
	if a == (Attitude{}) {
		return hull.Slope{}, nil
	}
	slope := hull.Slope{X: -a.TrimM / s.Data.DraftMarkLength.N, Y: math.Tan(a.ListDeg * degree)}
	switch trim := math.Atan(math.Abs(slope.X)) / degree; {
	case math.IsNaN(trim) || math.IsNaN(a.ListDeg):
		return slope, text.Errorf(
			"纵倾值、横倾角和水尺间长都必须已知",
			"the trim, the list and the length between the draught marks must all be known")
	case decimal.Exceeds(trim, mostTrimDeg):
		return slope, text.Errorf(
			"纵倾 %s m 合 %s°，超过 3°，不予修正；应调整船舶吃水差（7.5.2.4）",
			"a trim of %s m is %s°, and no correction is made past 3°; trim the ship (7.5.2.4)",
			decimal.Short(math.Abs(a.TrimM), 3), decimal.Short(trim, 3))
	case decimal.Exceeds(math.Abs(a.ListDeg), mostListDeg):
		return slope, text.Errorf(
			"横倾 %s° 超过 5°，不予修正；应调整船舶横倾（7.5.2.5）",
			"the list is %s°, and no correction is made past 5°; right the ship (7.5.2.5)",
			decimal.Short(math.Abs(a.ListDeg), 3))
	}
	return slope, nil
}

// Measure is what a gauger reads.
//
// In a pipe, a sounding and its ullage add up to the reference height. Without one the tape hangs plumb, so in a ship
// that is not upright its way to the bottom is longer or shorter, and the two have tables of their own.
type Measure string

// The measures.
const (
	// Sounding is the wet length of a tape whose weight stands on the bottom.
	Sounding Measure = "sounding"
	// Ullage is the length of tape from the upper reference point to the liquid.
	Ullage Measure = "ullage"
)

// Options lists the measures.
func (Measure) Options() []field.Option {
	return []field.Option{field.Choose(Sounding, "实高", "Sounding"), field.Choose(Ullage, "空高", "Ullage")}
}

// State says what a reading is good for.
type State int

// The states. A reading has a correction only if it is Readable, and a volume unless it is Fouled or Impossible.
const (
	Readable State = iota
	// Dry is a tape that the liquid does not reach. The volume is the most that the tank can then hold.
	Dry
	// Full is a tank with no room left, whatever the reading.
	Full
	// OffTable is a volume that the even-keel table does not reach, such as less than the bottom volume.
	OffTable
	// Fouled is a tape that meets a side of the tank.
	Fouled
	// Impossible is a level that the tape cannot show, or that a poured tank was not filled to.
	Impossible
)

// Entry is what one reading comes to.
type Entry struct {
	State State
	// Volume is in litres at 20 ℃. Correction is the even-keel sounding of that volume, less the level read.
	Volume, Correction float64
}

// Gauging is a tank as it is gauged at one attitude. Its levels are soundings, or the reference height less the ullage.
type Gauging struct {
	// Lowest and Highest bound the levels.
	Lowest, Highest float64

	tank  *Tank
	slope hull.Slope
	cut   *hull.Cut
	// The tape's zero lies at foot, and its marks run in the direction up.
	foot, up r3.Vec
	// The tape is dry at the level bottom and fouled under the level clear, and reach is the upper reference point.
	bottom, clear, reach float64
}

// Gauging returns the tank at an attitude. It takes about a millisecond, and each level then about a microsecond.
func (t *Tank) Gauging(by Measure, a Attitude) (*Gauging, error) {
	switch {
	case t.ship.Verification == engine.InUse:
		return nil, text.Errorf("使用中检查不测量容量，没有容量表", "an in-use inspection measures no capacity, and has no tables")
	case !t.Known():
		return nil, text.Errorf("%s的记录尚不完整，没有容量表", "the record of %s is unfinished, so it has no table", t.title())
	case t.poured != nil && a != Attitude{}:
		return nil, text.Errorf(
			"%s用容量比较法测量，没有纵倾和横倾修正；其容量表应在正浮状态下使用（7.6.1）",
			"%s was measured by poured volumes, so it has no corrections for trim or list; "+
				"its table is for an even keel (7.6.1)", t.title())
	case t.poured != nil:
		return &Gauging{Lowest: t.poured.Lowest, Highest: t.poured.Highest, tank: t}, nil
	}
	slope, err := t.ship.slope(a)
	if err != nil {
		return nil, err
	}
	g := &Gauging{
		Highest: t.Top.N, tank: t, slope: slope, cut: t.shape.cut(slope),
		foot: t.Gauge.lower(), up: t.Gauge.direction(), clear: math.Inf(-1), reach: t.Gauge.Height.N,
	}
	if g.upright() {
		return g, nil
	}
	if !t.Gauge.Pipe {
		g.hangPlumb(by)
	}
	// The tank may still have room at the high end when the tape shows the even-keel top.
	full := (g.cut.Full - g.surface(0)) / slope.Level(g.up)
	g.Highest = max(g.Highest, min(math.Ceil(full), g.reach))
	return g, nil
}

func (g *Gauging) upright() bool { return g.slope == hull.Slope{} }

// hangPlumb lets the tape hang plumb from the upper reference point.
// Its weight is taken to stand as far above the plating as the lower reference point does.
func (g *Gauging) hangPlumb(by Measure) {
	gauge, solid, down := g.tank.Gauge, g.tank.shape.body, g.slope.Plumb()
	upright, _ := solid.Exit(gauge.upper(), r3.Vec{Z: -1})
	drop, lands := solid.Exit(gauge.upper(), down)
	if lands {
		drop += (upright - gauge.Height.N) / down.Z
	}
	if by == Sounding {
		g.reach = drop
	}
	g.foot, g.up, g.bottom = hull.Along(gauge.upper(), down, g.reach), r3.Scale(-1, down), g.reach-drop
	g.Lowest = min(g.bottom, 0)
	switch {
	case lands:
	case by == Ullage:
		g.clear = g.bottom
	default:
		g.clear = math.Inf(1)
	}
}

// surface returns the height above the origin of the liquid's plane at a level.
func (g *Gauging) surface(level float64) float64 {
	return g.slope.Level(hull.Along(g.foot, g.up, level))
}

// At returns what a level comes to.
func (g *Gauging) At(level float64) Entry {
	t := g.tank
	switch {
	case t.poured != nil:
		litres, err := t.poured.Volume(level)
		if err != nil {
			return Entry{State: Impossible}
		}
		return Entry{Volume: litres}
	case level < g.clear:
		return Entry{State: Fouled}
	case level < g.Lowest || level > max(g.reach, g.Highest):
		return Entry{State: Impossible}
	case g.upright():
		z := g.surface(level)
		e := Entry{Volume: g.cut.Volume(z) + t.shape.spreadBelow(z)}
		if level > g.Highest {
			e.State = Full
		}
		return e
	}
	const roundingMM = 0.5 // a sounding this close to the table's end rounds to it
	surface := g.surface(max(level, g.bottom))
	litres := g.cut.Volume(surface)
	z := t.shape.upright().height(litres)
	sounding := (z - t.Gauge.Z.N) * t.Gauge.Height.N / (t.Gauge.UpperZ.N - t.Gauge.Z.N)
	e := Entry{Volume: litres + t.shape.spreadBelow(z)}
	switch {
	case level <= g.bottom || surface <= g.cut.Empty:
		e.State = Dry
	case surface >= g.cut.Full:
		e.State = Full
	case sounding < -roundingMM || sounding > t.Top.N+roundingMM:
		e.State = OffTable
	default:
		e.Correction = sounding - level
	}
	return e
}

func (g *Gauging) fouled() error {
	return text.Errorf(
		"%s没有计量管，在此倾斜状态下尺带会碰到舱壁，读数无效；请改测空高，或调平船舶",
		"%s has no pipe, and at this trim and list the tape meets its side, so the reading is void; "+
			"read the ullage, or level the ship", g.tank.title())
}

func (g *Gauging) table() (*capacity.Table, error) {
	if g.At(g.Lowest).State == Fouled {
		return nil, g.fouled()
	}
	return capacity.New(g.Lowest, g.Highest, func(level float64) float64 { return g.At(level).Volume }), nil
}
