package survey

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/field"
	"tankcert/engine/internal/fit"
	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// unreadable is a file that could not be read, and the field to blame.
type unreadable struct {
	error
	at field.Ref
}

func (u *unreadable) Unwrap() error { return u.error }

// station is a file on its way into the joined frame.
type station struct {
	scan.File
	cloud *scan.Cloud
	// targets are its common points, right-handed.
	targets []target
	motion  fit.Motion
	placed  bool
}

type target struct {
	scan.CommonPoint
	at r3.Vec
}

// join reads the files and brings them into one frame, which is JJG 702's 7.4.3.2 c.
func (j Job) join(report *scan.Report) (*points, error) {
	regions, err := j.regions()
	if err != nil {
		return nil, err
	}
	var stations []*station
	var count int64
	for _, file := range j.Record.Files {
		s, err := j.read(file)
		if err != nil {
			return nil, err
		}
		count += int64(s.cloud.Len())
		if err := scan.CheckCount(count); err != nil {
			return nil, &fault{file.At.Key("path"), text.Of(err)}
		}
		stations = append(stations, s)
		report.Stations = append(report.Stations, scan.Station{
			Path: file.Path, Format: s.cloud.Format, OwnUnit: s.cloud.OwnUnit,
			Points: s.cloud.Len(), Skipped: s.cloud.Skipped,
		})
	}
	for _, common := range j.Record.Common {
		if !(common.File.N <= float64(len(stations))) {
			return nil, &fault{common.File.From, text.New(
				"只有 %d 个文件；请核对文件序号",
				"there are only %d files; check the number",
			).With(len(stations))}
		}
		if err := stations[int(common.File.N)-1].addTarget(common); err != nil {
			return nil, err
		}
	}
	if err := j.place(stations, report); err != nil {
		return nil, err
	}
	all := &points{regions: regions}
	for _, s := range stations {
		if s.Axes == scan.NorthFirst {
			s.motion.X, s.motion.Y = s.motion.Y, s.motion.X
		}
		for i := range s.cloud.Blocks {
			all.blocks = append(all.blocks, block{&s.cloud.Blocks[i], &s.motion})
		}
		all.total += s.cloud.Len()
	}
	return all, nil
}

func (j Job) read(file scan.File) (*station, error) {
	cloud, err := j.Library.Read(scan.Request{Path: file.Path, Unit: file.Unit, FirstColumn: int(orZero(file.XColumn))})
	switch {
	case errors.Is(err, scan.ErrNoUnit):
		return nil, &unreadable{err, file.At.Key("unit")}
	case err != nil:
		return nil, &unreadable{err, file.At.Key("path")}
	case cloud.OwnAxes && file.Axes == scan.NorthFirst:
		return nil, &fault{file.At.Key("axes"), text.New("%s 已标明哪个是东坐标，程序已按此读取；请选择“x y z”",
			"%s says which coordinate is east, and has been read so; choose “x y z”").With(file.Path)}
	}
	sin, cos := math.Sincos(orZero(file.Turn) * math.Pi / 180)
	return &station{File: file, cloud: cloud, motion: fit.Motion{
		X: r3.Vec{X: cos, Y: sin}, Y: r3.Vec{X: -sin, Y: cos}, Z: r3.Vec{Z: 1},
		Shift: r3.Vec{X: orZero(file.ShiftX), Y: orZero(file.ShiftY), Z: orZero(file.ShiftZ)},
	}}, nil
}

func orZero(n field.Number) float64 { return n.Or(field.Constant(0)).N }

func hasPose(f scan.File) bool {
	return f.Turn.Known() || f.ShiftX.Known() || f.ShiftY.Known() || f.ShiftZ.Known()
}

func (s *station) addTarget(common scan.CommonPoint) error {
	const repeatsAgreeMM = 10 // points of one name that lie further from their mean are different targets
	reject := func(zh, en string) error {
		return &fault{common.At.Key("name"), text.New(zh, en).With(s.Path, common.Name)}
	}
	at, measured := r3.Vec{X: common.X.N, Y: common.Y.N, Z: common.Z.N}, s.cloud.Named[common.Name]
	switch {
	case slices.ContainsFunc(s.targets, func(t target) bool { return t.Name == common.Name }):
		return reject("%s 的公共点“%s”已经填过；请删去重复的一行", "%s already has the common point “%s”; remove one of the rows")
	case !math.IsNaN(at.X + at.Y + at.Z):
	case common.X.Known() || common.Y.Known() || common.Z.Known() || len(measured) == 0:
		return reject(
			"请填全 %s 中“%s”的三个坐标；只有文件中有此点名时才可全不填",
			"in %s, give all three coordinates of “%s”; they may be left out only if the file has a point of that name")
	default:
		at = fit.Centroid(measured)
		if slices.ContainsFunc(measured, func(p r3.Vec) bool { return r3.Norm(r3.Sub(p, at)) > repeatsAgreeMM }) {
			return reject(
				"%s 中有多个位置不同的点都叫“%s”；请填写所指的点的坐标",
				"%s has points in different places that are all named “%s”; give the coordinates of the one meant")
		}
	}
	if s.Axes == scan.NorthFirst {
		at.X, at.Y = at.Y, at.X
	}
	s.targets = append(s.targets, target{common, at})
	return nil
}

// place fixes the stations that set the frame, and then in turn each that shares three points with what is fixed.
func (j Job) place(stations []*station, report *scan.Report) error {
	known := map[string]r3.Vec{}
	for _, c := range j.Record.Control {
		if _, twice := known[c.Name]; twice || math.IsNaN(c.X.N+c.Y.N+c.Z.N) {
			return &fault{c.At.Key("name"), text.New(
				"每个已知点只填一次，并填全三个坐标",
				"give each control point once, with all three coordinates",
			)}
		}
		at := r3.Vec{X: c.X.N, Y: c.Y.N, Z: c.Z.N}
		if j.starboard {
			at.Y = -at.Y
		}
		known[c.Name] = at
	}
	for i, s := range stations {
		if hasPose(s.File) || len(j.Record.Control) == 0 && (i == 0 || len(s.targets) == 0) {
			s.markPlaced(i, known, report)
		}
	}
	for {
		next, most := -1, -1
		for i, s := range stations {
			if from, _ := s.shared(known); !s.placed && len(from) > most {
				next, most = i, len(from)
			}
		}
		if next < 0 {
			return nil
		}
		if err := stations[next].align(known, &report.Stations[next]); err != nil {
			return err
		}
		j.findUnchecked(stations[next], stations, known, report)
		stations[next].markPlaced(next, known, report)
	}
}

// shared returns the station's common points that are known, and where they are known to be.
func (s *station) shared(known map[string]r3.Vec) (from, to []r3.Vec) {
	for _, t := range s.targets {
		if at, ok := known[t.Name]; ok {
			from = append(from, t.at)
			to = append(to, at)
		}
	}
	return from, to
}

func (s *station) align(known map[string]r3.Vec, report *scan.Station) error {
	from, to := s.shared(known)
	if len(from) < 3 {
		return &fault{s.At.Key("path"), text.New(
			"%s 与已定位的文件或已知点只有 %d 个公共点，至少需要 3 个；请补填，并核对点名",
			"%s shares only %d common points with the files and control points that are already placed, "+
				"and needs 3; add more, and check their names",
		).With(s.Path, len(from))}
	}
	var ok bool
	if s.motion, ok = fit.Align(from, to); !ok {
		return &fault{s.At.Key("path"), text.New(
			"%s 的公共点几乎在一条直线上，不能确定其转动；请另加一个偏离该直线的点",
			"the common points of %s lie nearly in a line, which does not fix its turn; add one off that line",
		).With(s.Path)}
	}
	report.Joined, report.Lean = true, math.Acos(min(s.motion.Z.Z, 1))*180/math.Pi
	report.Scale = extent(to)/extent(from) - 1
	return nil
}

func extent(points []r3.Vec) float64 {
	middle, sum := fit.Centroid(points), 0.0
	for _, p := range points {
		sum += r3.Norm2(r3.Sub(p, middle))
	}
	return math.Sqrt(sum)
}

// markPlaced reports how far the station misses the common points that are known, and adds its others to them.
func (s *station) markPlaced(index int, known map[string]r3.Vec, report *scan.Report) {
	s.placed = true
	for _, t := range s.targets {
		if at, ok := known[t.Name]; ok {
			report.Misses = append(report.Misses,
				scan.Miss{At: t.At.Key("name"), Name: t.Name, Station: index, By: r3.Sub(s.motion.Apply(t.at), at)})
		} else {
			known[t.Name] = s.motion.Apply(t.at)
		}
	}
}

func (j Job) regions() ([]r3.Box, error) {
	var boxes []r3.Box
	for _, r := range j.Record.Excluded {
		from := func(n field.Number) float64 { return n.Or(field.Constant(math.Inf(-1))).N }
		to := func(n field.Number) float64 { return n.Or(field.Constant(math.Inf(1))).N }
		box := r3.Box{
			Min: r3.Vec{X: from(r.XFrom), Y: from(r.YFrom), Z: from(r.ZFrom)},
			Max: r3.Vec{X: to(r.XTo), Y: to(r.YTo), Z: to(r.ZTo)},
		}
		sides := field.Numbers{r.XFrom, r.XTo, r.YFrom, r.YTo, r.ZFrom, r.ZTo}
		if box.Empty() || !slices.ContainsFunc(sides, field.Number.Known) {
			return nil, &fault{r.XFrom.From, text.New(
				"请至少填写此区域的一个边界，且各方向的起点应小于止点",
				"give at least one side of this region, and each “from” below its “to”",
			)}
		}
		boxes = append(boxes, box)
	}
	return boxes, nil
}
