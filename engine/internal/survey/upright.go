package survey

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// UprightPlan says where a vertical tank's parts are.
type UprightPlan struct {
	// Datum is in the joined frame, and DatumAt is its place in the record.
	Datum   r3.Vec
	DatumAt field.Ref
	// Seams are the levels of the bottom's edge and of each course's top, above the datum.
	Seams []float64
	// Lap is the widest lap between two courses.
	Lap float64
	// Floor asks for the bottom too. With EdgeUnknown, the seams count from wherever its edge is found to be.
	Floor, EdgeUnknown bool
}

// Upright is a vertical tank as fitted, with its heights counted from the datum and its bearings clockwise from y.
// It may be shared between results, and must not be changed.
type Upright struct {
	wall  *wall
	floor *floor
}

// FitUpright finds a vertical tank's courses, and its bottom if asked.
func (j Job) FitUpright(plan UprightPlan) (*Upright, *scan.Report) {
	tank, report := run(j, plan, func(all *points, report *scan.Report) (*Upright, error) { return j.fitUpright(plan, all, report) })
	if tank != nil {
		tank.wall.judge(j)
	}
	return tank, report
}

func (j Job) fitUpright(plan UprightPlan, all *points, report *scan.Report) (*Upright, error) {
	all.origin = plan.Datum
	sample, tank := all.sample(40_000), &Upright{}
	var err error
	if tank.wall, err = j.findWall(plan, sample); err != nil {
		return nil, err
	}
	if plan.Floor {
		if tank.floor, err = j.findFloor(plan, tank.wall, sample); err != nil {
			return nil, err
		}
	}
	if plan.EdgeUnknown {
		plan.Seams = slices.Clone(plan.Seams)
		for i := range plan.Seams {
			plan.Seams[i] += tank.floor.edge()
		}
		if tank.wall, err = j.findWall(plan, sample); err != nil {
			return nil, err
		}
	}
	layers := []*layer{tank.wall.layer}
	if plan.Floor {
		layers = append(layers, tank.floor.layer)
	}
	if err := all.sweep(report, layers...); err != nil {
		return nil, err
	}
	report.Parts = tank.wall.finish()
	if plan.Floor {
		report.Parts = append(report.Parts, tank.floor.part())
	}
	return tank, nil
}

// Diameter returns a course's mean diameter, square to the tank's axis.
func (u *Upright) Diameter(course int) float64 { return 2 * u.wall.courses[course].radius }

// Radius returns the wall's distance from the axis, at a share of a course's height and a bearing in turns.
func (u *Upright) Radius(course int, share, turns float64) float64 {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	cell := u.wall.cell(course, share, turns-math.Floor(turns))
	return u.wall.courses[course].at(cos, sin) + u.wall.layer.cells[cell].relief()
}

// Lean returns how far the axis moves toward a bearing for each millimetre that it rises.
func (u *Upright) Lean(turns float64) float64 {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return u.wall.leanX*sin + u.wall.leanY*cos
}

// Floor returns the bottom's height on a ring and a ray. Ring 0 is the centre, and ring FloorRings the edge.
func (u *Upright) Floor(ring, ray int) float64 { return u.floor.height(ring, ray) }

func (w *wall) judge(j Job) {
	const widestGapDeg, loosestTiltDeg = 150, 0.05
	at := j.Record.At.Key("files")
	for i, c := range w.courses {
		if c.gap > widestGapDeg && c.coverage >= leastCoverage {
			j.remeasure(at, "%s有 %s° 的圆周没有测点；请补测", "%s has no points over %s° of its circle; measure there", courseName(i), decimal.Fixed(c.gap, 0))
		}
	}
	if !(w.tiltError < loosestTiltDeg) {
		j.remeasure(at, "测点太少或高度范围太小，不足以把倾斜度确定到 %g°；请在不同高度补测", "The points are too few, or span too little height, to fix the tilt to %g°; measure at other heights", loosestTiltDeg)
	}
}

func courseName(i int) text.Text { return text.New("第 %d 圈板", "Course %d").With(i + 1) }
