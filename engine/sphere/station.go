package sphere

import (
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/internal/suspect"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// StationRecord is what was read at one place outside the tank: a part of appendix F.
type StationRecord struct {
	field.Here
	Left   Faces `key:"left" label:"左切点|Left tangent" aka:"左"`
	Right  Faces `key:"right" label:"右切点|Right tangent" aka:"右"`
	Top    Faces `key:"top" label:"上切点|Upper tangent" aka:"上"`
	Bottom Faces `key:"bottom" label:"下切点|Lower tangent" aka:"下" when:"lower_tangent=visible"`

	CentreDistance field.Readings `key:"centre_distance_mm" label:"中心距离|Centre distance" aka:"水平距离|平距" range:"1000..200000" when:"method=theodolite"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"尺长修正值|Tape's correction" aka:"修正|钢卷尺修正值" range:"-100..100" default:"0" when:"method=theodolite"`
	SlopeZenith    field.Angle    `key:"slope_zenith,optional" label:"尺带天顶距|Zenith distance along the tape" when:"method=theodolite" hint:"尺带不水平时填写，用于倾斜修正|For the slope correction, if the tape was not level"`

	WallDistance       field.Readings `key:"wall_distance_mm" label:"至罐壁距离|Distance to the wall" aka:"仪器到罐壁的距离|斜距" range:"500..200000" when:"method=total_station_outside" hint:"对准球心方向测得的斜距|The slope distance, aimed at the tank's centre"`
	DistanceCorrection field.Number   `key:"distance_correction_mm" label:"测距修正值|Distance correction" aka:"加常数" range:"-100..100" default:"0" when:"method=total_station_outside"`

	LowerTangent  Visibility `key:"lower_tangent" label:"下切点能否瞄准|View of the lower tangent" default:"visible" hint:"被人孔等遮挡时，改测同一竖丝与轮廓的上、下两个交点|If a manhole hides it, sight the two points where one vertical hair crosses the outline"`
	UpperCrossing Faces      `key:"upper_crossing" label:"上′交点|Upper crossing" aka:"上′" when:"lower_tangent=hidden"`
	LowerCrossing Faces      `key:"lower_crossing" label:"下′交点|Lower crossing" aka:"下′" when:"lower_tangent=hidden"`
}

// Visibility says whether the lower tangent could be sighted.
type Visibility string

// The cases.
const (
	Visible Visibility = "visible"
	Hidden  Visibility = "hidden"
)

// Options lists the cases.
func (Visibility) Options() []field.Option {
	return []field.Option{
		field.Choose(Visible, "可瞄准", "Visible", "能", "可见"),
		field.Choose(Hidden, "被遮挡", "Hidden", "不能", "无法瞄准"),
	}
}

// Station is a StationRecord, reduced.
type Station struct {
	Record *StationRecord
	// Name is the regulation's letter for it.
	Name string
	// The crossings are set only where the lower tangent is hidden. Bottom then has no Error, and its Angle is (C.2).
	Left, Right, Top, Bottom, UpperCrossing, LowerCrossing Sighting
	CollimationSpread, IndexSpread                         field.Number
	// Horizontal is α, and HalfHorizontal its half. HalfVertical is (Z₂ − Z₁)/2, and CentreZenith (Z₂ + Z₁)/2.
	Horizontal, HalfHorizontal, HalfVertical, CentreZenith field.Number
	// MeanDistance is the mean of the readings, and Distance that corrected: s for a theodolite, L for a total station.
	MeanDistance, Distance        field.Number
	EquatorRadius, VerticalRadius field.Number
}

func stationName(i int) string {
	if i <= 'Z'-'A' {
		return string(rune('A' + i))
	}
	return strconv.Itoa(i + 1)
}

func (t *Tank) station(w working.Scope, i int) Station {
	s := Station{Record: &t.Data.Stations[i], Name: stationName(i)}
	heading := text.New("测站 %d（%s）", "Station %d (%s)").With(i+1, s.Name)
	w = w.In("station."+strconv.Itoa(i+1), heading).Beside(s.Record.At)
	s.sightSides(w)
	s.sightPoles(w)
	if t.Data.Method == Theodolite {
		s.Distance = t.centreDistance(w, &s)
		s.radiiFromCentre(w)
	} else {
		s.Distance = wallDistance(w, &s)
		s.radiiFromWall(w)
	}
	return s
}

// sightSides is 7.3.2.1 (1) ②.
func (s *Station) sightSides(w working.Scope) {
	s.Left = s.Record.Left.direction(w.In("left", text.New("左切点", "Left tangent")))
	s.Right = s.Record.Right.direction(w.In("right", text.New("右切点", "Right tangent")))
	s.CollimationSpread = judgeSpread(w, working.Formula{
		Key: "collimation_spread", Name: text.New("2C 互差", "Difference in 2C"),
		Clause: "7.3.2.1", Expr: "Δ = max{2C} − min{2C}", Unit: "″", Places: 1,
	}, "2C", s.Left.Error, s.Right.Error)
	s.Horizontal = horizontalAngle(w, s.Left.Angle, s.Right.Angle, s.Record.Right.Left.From)
	s.HalfHorizontal = w.Record(working.Formula{
		Key: "half_horizontal", Name: text.New("水平角之半", "Half the horizontal angle"),
		Clause: "7.3.4.1", Expr: "θ = {α}/2", Unit: working.UnitAngle,
	}, s.Horizontal.N/2, in{"α": s.Horizontal})
}

// sightPoles is 7.3.2.1 (1) ④, or appendix C.
func (s *Station) sightPoles(w working.Scope) {
	r := s.Record
	spread := working.Formula{
		Key: "index_spread", Name: text.New("指标差互差", "Difference in index error"),
		Clause: "7.3.2.1", Expr: "Δ = max{X} − min{X}", Unit: "″", Places: 2,
	}
	s.Top = r.Top.zenith(w.In("top", text.New("上切点", "Upper tangent")), "Z_1")
	lowerScope := w.In("bottom", text.New("下切点", "Lower tangent"))
	if r.LowerTangent == Hidden {
		s.UpperCrossing = r.UpperCrossing.zenith(w.In("upper_crossing", text.New("上′交点", "Upper crossing")), "Z_1′")
		s.LowerCrossing = r.LowerCrossing.zenith(w.In("lower_crossing", text.New("下′交点", "Lower crossing")), "Z_2′")
		spread.Clause = "C.2"
		s.IndexSpread = judgeSpread(w, spread, "X", s.Top.Error, s.UpperCrossing.Error, s.LowerCrossing.Error)
		s.Bottom = Sighting{field.Unknown(), s.hiddenTangent(lowerScope)}
	} else {
		s.Bottom = r.Bottom.zenith(lowerScope, "Z_2")
		s.IndexSpread = judgeSpread(w, spread, "X", s.Top.Error, s.Bottom.Error)
	}
	top, bottom := s.Top.Angle, s.Bottom.Angle
	if bottom.N <= top.N {
		bottom = w.Reject(r.Top.Left.From, text.New("上切点的天顶距应小于下切点的；请核对上、下切点是否填反",
			"the upper tangent's zenith distance must be less than the lower one's; see whether they are swapped"))
	}
	s.HalfVertical = w.Record(working.Formula{
		Key: "half_vertical", Name: text.New("竖向张角之半", "Half the vertical angle"),
		Clause: "7.3.4.2", Expr: "β = ({Z_2} − {Z_1})/2", Unit: working.UnitAngle,
	}, (bottom.N-top.N)/2, in{"Z_2": bottom, "Z_1": top})
	s.CentreZenith = w.Record(working.Formula{
		Key: "centre_zenith", Name: text.New("球心天顶距", "Centre's zenith distance"),
		Clause: "7.3.4.2", Expr: "Z_0 = ({Z_2} + {Z_1})/2", Unit: working.UnitAngle,
	}, (bottom.N+top.N)/2, in{"Z_2": bottom, "Z_1": top})
}

// hiddenTangent is (C.2): the lower tangent lies as far under the lower crossing as the upper one lies over the upper.
func (s *Station) hiddenTangent(w working.Scope) field.Number {
	top, upper, lower := s.Top.Angle, s.UpperCrossing.Angle, s.LowerCrossing.Angle
	if upper.N < top.N || lower.N <= upper.N {
		return w.Reject(s.Record.UpperCrossing.Left.From, text.New(
			"天顶距应按上切点、上′交点、下′交点的顺序增大；请核对这三点的读数",
			"the zenith distance must grow from the upper tangent to the upper crossing to the lower crossing; "+
				"check these three",
		))
	}
	zenith := working.Formula{
		Key: "zenith", Name: text.New("天顶距", "Zenith distance"),
		Clause: "C.3", Number: "C.2", Expr: "Z_2 = {Z_2′} + ({Z_1′} − {Z_1})", Unit: working.UnitAngle,
	}.Derive(
		"三个点的指标差均按式 (3) 计算；所据文本中的式 (C.1) 有误。",
		"The three index errors are by (3), since (C.1) is faulty in the copy.",
	)
	return w.Record(zenith, lower.N+(upper.N-top.N), in{"Z_2′": lower, "Z_1′": upper, "Z_1": top})
}

var (
	equatorRadiusName  = text.New("赤道外半径", "Outer radius at the equator")
	verticalRadiusName = text.New("竖向外半径", "Vertical outer radius")
)

// radiiFromCentre is (8) and (10).
func (s *Station) radiiFromCentre(w working.Scope) {
	distance, across, down, centre := s.Distance, s.HalfHorizontal, s.HalfVertical, s.CentreZenith
	s.EquatorRadius = w.Record(working.Formula{
		Key: "equator_radius", Name: equatorRadiusName,
		Clause: "7.3.4.1", Number: "8", Expr: "R_H = {s}×sin{θ}", Unit: "mm", Places: 1, Rounded: true, Shown: true,
	}, distance.N*sin(across.N), in{"s": distance, "θ": across})
	s.VerticalRadius = w.Record(working.Formula{
		Key: "vertical_radius", Name: verticalRadiusName,
		Clause: "7.3.4.2", Number: "10", Expr: "R_V = {s}×sin{β}/sin{Z_0}",
		Unit: "mm", Places: 1, Rounded: true, Shown: true,
	}, distance.N*sin(down.N)/sin(centre.N), in{"s": distance, "β": down, "Z_0": centre})
}

// radiiFromWall is (D.1) and (D.2).
func (s *Station) radiiFromWall(w working.Scope) {
	distance, across, down, centre := s.Distance, s.HalfHorizontal, s.HalfVertical, s.CentreZenith
	share := sin(centre.N) * sin(across.N)
	s.EquatorRadius = w.Record(working.Formula{
		Key: "equator_radius", Name: equatorRadiusName,
		Clause: "D.2.3", Number: "D.1", Expr: "R_H = {L}×sin{Z_0}×sin{θ}/(1 − sin{Z_0}×sin{θ})",
		Unit: "mm", Places: 1, Rounded: true, Shown: true,
	}, distance.N*share/(1-share), in{"L": distance, "Z_0": centre, "θ": across})
	s.VerticalRadius = w.Record(working.Formula{
		Key: "vertical_radius", Name: verticalRadiusName,
		Clause: "D.2.4", Number: "D.2", Expr: "R_V = {L}×sin{β}/(1 − sin{β})",
		Unit: "mm", Places: 1, Rounded: true, Shown: true,
	}, distance.N*sin(down.N)/(1-sin(down.N)), in{"L": distance, "β": down})
}

// centreDistance is 7.3.2.1 (1) ⑧ with appendix B's corrections.
func (t *Tank) centreDistance(w working.Scope, s *Station) field.Number {
	r := s.Record
	w.Agree("7.3.2.1", w.Title(text.New("中心距离", "Centre distance")), r.CentreDistance, repeatsAgreeMM)
	s.MeanDistance = averaged(w, working.Formula{
		Key: "mean_distance", Name: text.New("中心距离平均值", "Mean centre distance"),
		Clause: "7.3.2.1", Expr: "s_0 = mean{s}", Unit: "mm", Places: 1, Rounded: true,
	}, r.CentreDistance)
	distance := w.Record(working.Formula{
		Key: "taped_distance", Name: text.New("尺长修正后的中心距离", "Centre distance, corrected for the tape"),
		Clause: "B.1", Expr: "s_1 = {s_0} + {Δl}", Unit: "mm", Places: 1, Rounded: true,
	}, s.MeanDistance.N+r.TapeCorrection.N, in{"s_0": s.MeanDistance, "Δl": r.TapeCorrection})
	const steepestDeg = 45 // a zenith distance further from 90° was likely written as a slope
	if z := r.SlopeZenith; z.N < 90-steepestDeg || z.N > 90+steepestDeg {
		return w.Reject(z.From, text.New(
			"此处应填天顶距（水平时为 90°），而不是倾角",
			"this must be a zenith distance, which is 90° when level, and not a slope",
		))
	} else if z.Known() {
		distance = w.Record(working.Formula{
			Key: "level_distance", Name: text.New("倾斜修正后的中心距离", "Centre distance, made level"),
			Clause: "B.2", Number: "B.1", Expr: "s′ = {s_1}×sin{Z}", Unit: "mm", Places: 1, Rounded: true,
		}, distance.N*sin(z.N), in{"s_1": distance, "Z": z})
	}
	at20 := working.Formula{
		Key: "distance", Name: text.New("温度修正后的中心距离", "Centre distance for 20 ℃"),
		Clause: "B.3", Number: "B.2", Expr: "s", Unit: "mm", Places: 1, Rounded: true,
	}
	corrected := t.at20(w, at20, distance, t.Data.DistanceBy)
	if t.Data.DistanceBy == byTape {
		t.showCopiedSign(w, distance)
		doubtTapeCorrection(w, r.TapeCorrection, s.MeanDistance)
	}
	return corrected
}

// wallDistance is D.2.2.
func wallDistance(w working.Scope, s *Station) field.Number {
	r := s.Record
	suspect.Alike(w, "D.2.2", r.WallDistance, totalStationErrorMM)
	s.MeanDistance = averaged(w, working.Formula{
		Key: "mean_distance", Name: text.New("至罐壁距离平均值", "Mean distance to the wall"),
		Clause: "D.2.2", Expr: "L_0 = mean{L}", Unit: "mm", Places: 1, Rounded: true,
	}, r.WallDistance)
	return w.Record(working.Formula{
		Key: "distance", Name: text.New("修正后的至罐壁距离", "Distance to the wall, corrected"),
		Clause: "D.2.2", Expr: "L = {L_0} + {ΔL}", Unit: "mm", Places: 1, Rounded: true,
	}, s.MeanDistance.N+r.DistanceCorrection.N, in{"L_0": s.MeanDistance, "ΔL": r.DistanceCorrection})
}
