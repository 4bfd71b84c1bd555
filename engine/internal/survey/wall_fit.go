package survey

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/internal/fit"
	"tankcert/engine/text"
)

// findWall goes from a circle to a leaning cylinder, then gives each course its own radius, and then its own shape.
func (j Job) findWall(plan UprightPlan, sample []r3.Vec) (*wall, error) {
	w := &wall{}
	for i, top := range plan.Seams[1:] {
		w.courses = append(w.courses, course{foot: plan.Seams[i], top: top})
	}
	w.keepClear(plan.Lap)
	onPlate := func(p r3.Vec) bool { i := w.courseAt(p.Z); return i != elsewhere && !w.courses[i].bySeam(p.Z) }
	few := evenly(fit.Where(fit.Thin(sample, 10_000), onPlate), 2000)
	radius, cut, ok := w.findCylinder(few)
	if !ok {
		return nil, &fault{plan.DatumAt, text.New("在基准点周围、罐壁的高度范围内找不到圆筒；请核对基准点坐标（mm），以及文件的单位和坐标轴顺序",
			"there is no cylinder round the datum at the shell's heights; check the datum's coordinates, in mm, and the file's unit and axis order")}
	}
	// A tank that has tipped as a whole has tipped its seams too.
	w.keepClear(plan.Lap + radius*math.Hypot(w.leanX, w.leanY))
	byCourse := make([][]r3.Vec, len(w.courses))
	for _, p := range fit.Thin(sample, 2000*len(w.courses)) {
		if r, _, _ := w.polar(p); onPlate(p) && math.Abs(r-radius) < nearMM {
			byCourse[w.courseAt(p.Z)] = append(byCourse[w.courseAt(p.Z)], p)
		}
	}
	few = nil
	for i := range byCourse {
		byCourse[i] = evenly(byCourse[i], 800)
		few = append(few, fit.Thin(byCourse[i], 400)...)
	}
	q, ok := w.fitCourses(few, radius, cut)
	cuts := make([]float64, len(w.courses))
	for i := range w.courses {
		const fewest = 4
		var used int
		cuts[i], used = w.shapeCourse(&w.courses[i], byCourse[i], q)
		if used < fewest {
			return nil, j.fault("%s（基准点以上 %.0f～%.0f mm）上只找到 %d 个罐壁点，至少需要 %d 个；请补测，或核对板高、基准点坐标和单位",
				"%s, from %.0f to %.0f mm above the datum, has only %d points on the wall and needs %d; measure more, or check the heights, the datum and the unit",
				courseName(i), w.courses[i].foot, w.courses[i].top, used, fewest)
		}
	}
	if !ok {
		return nil, j.fault("罐壁上的点太少，不能同时确定轴线和各圈板的直径；请补测", "there are too few points on the wall to fix both the axis and each course's diameter; measure more")
	}
	w.layer = newLayer(w, len(w.courses)*wallRows*wallSectors, slices.Max(cuts), sample)
	return w, nil
}

// keepClear sets the margins, which never reach the circles at a quarter and three quarters of a course.
func (w *wall) keepClear(extra float64) {
	const weldMM = 60
	for i := range w.courses {
		c := &w.courses[i]
		c.margin = min(weldMM+extra, (c.top-c.foot)/5)
	}
}

// cylinder is the model whose parameters are the axis, the ovality's pair, and one radius or one for each course.
func (w *wall) cylinder(oval bool) fit.Model {
	return func(params []float64, p r3.Vec, slope []float64) float64 {
		a, own := axis{params[0], params[1], params[2], params[3]}, 6
		radius, cos, sin := a.polar(p)
		if len(params) > own+1 {
			own += w.courseAt(p.Z)
		}
		slope[0], slope[1], slope[2], slope[3], slope[own] = -sin, -cos, -sin*p.Z, -cos*p.Z, -1
		if oval {
			slope[4], slope[5] = sin*sin-cos*cos, -2*sin*cos
		}
		return radius - params[own] + params[4]*slope[4] + params[5]*slope[5]
	}
}

func (w *wall) findCylinder(few []r3.Vec) (radius, cut float64, ok bool) {
	const leastMM, mostMM, datumOutsideMM = 450, 80_000, 1500
	if len(few) < 8 {
		return 0, 0, false
	}
	possible := func(c fit.Circle) bool {
		return leastMM < c.Radius && c.Radius < mostMM && c.Distance(r3.Vec{}) < datumOutsideMM
	}
	height := w.courses[len(w.courses)-1].top
	circle, ok := fit.Consensus(fit.Thin(few, 400), 30+0.004*height, 600, func(r *rand.Rand) (fit.Circle, bool) {
		c, ok := fit.CircleThrough(fit.Pick(r, few), fit.Pick(r, few), fit.Pick(r, few))
		return c, ok && possible(c)
	})
	if !ok {
		return 0, 0, false
	}
	params := []float64{circle.X, circle.Y, 0, 0, 0, 0, circle.Radius}
	q, ok := fit.Refine(w.cylinder(false), params, few, 100+0.01*height+0.005*circle.Radius)
	w.axis, radius = axis{params[0], params[1], params[2], params[3]}, params[6]
	// A wall is thin, and holds a good share of the points. Whatever else a circle happens to cut through is neither.
	found := q.Used > len(few)/10 && q.Sigma < 25+0.005*radius && possible(fit.Circle{X: w.x, Y: w.y, Radius: radius})
	return radius, q.Cut, ok && found
}

// fitCourses fits the axis and the ovality together with each course's radius.
func (w *wall) fitCourses(few []r3.Vec, radius, cut float64) (fit.Quality, bool) {
	const stepMM = 100 // the most that a course's radius is taken to differ from the tank's
	params, offsets := []float64{w.x, w.y, w.leanX, w.leanY, 0, 0}, make([][]float64, len(w.courses))
	var seen [wallSectors]bool
	for _, p := range few {
		if r, cos, sin := w.polar(p); math.Abs(r-radius) < max(cut, stepMM) {
			offsets[w.courseAt(p.Z)] = append(offsets[w.courseAt(p.Z)], r-radius)
			seen[int(bearing(sin, cos)*wallSectors)] = true
		}
	}
	for _, own := range offsets {
		if len(own) == 0 {
			own = []float64{0}
		}
		params = append(params, radius+fit.Median(own))
	}
	widest, _ := gaps(seen, 0)
	model := w.cylinder(widest < 120 && len(few) >= 2*len(params))
	q, ok := fit.Refine(model, params, few, max(cut, 30))
	w.axis = axis{params[0], params[1], params[2], params[3]}
	w.tiltError = max(fit.StandardError(model, params, few, q, 2), fit.StandardError(model, params, few, q, 3)) * 180 / math.Pi
	for i := range w.courses {
		w.courses[i].section = section{params[6+i], params[4], params[5]}
	}
	return q, ok
}

// shapeCourse fits as many terms as the course's points can bear, and returns its cut and how many points it keeps.
func (w *wall) shapeCourse(c *course, own []r3.Vec, whole fit.Quality) (cut float64, used int) {
	var seen [wallSectors]bool
	for _, p := range own {
		if r, cos, sin := w.polar(p); math.Abs(r-c.at(cos, sin)) < whole.Cut {
			used, seen[int(bearing(sin, cos)*wallSectors)] = used+1, true
		}
	}
	terms := len(c.section)
	switch widest, _ := gaps(seen, 0); {
	case used < 40 || widest > 90:
		return whole.Cut, used
	case used < 150 || widest > 35:
		terms = 5
	}
	q, _ := fit.Refine(w.sectionModel, c.section[:terms], own, 1.5*whole.Cut)
	return q.Cut, q.Used
}

func (w *wall) sectionModel(params []float64, p r3.Vec, slope []float64) float64 {
	radius, cos, sin := w.polar(p)
	terms := harmonics(cos, sin)
	for i := range params {
		radius, slope[i] = radius-params[i]*terms[i], -terms[i]
	}
	return radius
}
