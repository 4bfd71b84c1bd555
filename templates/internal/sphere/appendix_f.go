package sphere

import (
	"slices"

	"tankcert/engine/sphere"
	"tankcert/templates/internal/page/doc"
)

func (s sheets) byTheodolite() bool { return s.tank.Data.Method == sphere.Theodolite }

// stations returns the record's, and while it is unfinished blank ones to make up the forms' three.
func (s sheets) stations() []sphere.Station {
	const onForm = 3
	stations := slices.Clone(s.tank.Survey.Stations)
	for i := len(stations); i < s.Blanks(onForm); i++ {
		stations = append(stations, sphere.Station{Record: &sphere.StationRecord{}, Name: string(rune('A' + i))})
	}
	return stations
}

// appendixF is the field book of the angles and distances.
func (s sheets) appendixF() doc.Section {
	numbers := s.tank.Data.Instruments
	title := s.T("全站仪测量球罐外半径记录", "Outer radius by total station")
	distance := s.label("至罐壁距离 $L$/mm", "Distance to the wall $L$/mm")
	instruments := []string{s.T("仪器编号", "Instrument no."), numbers.InstrumentNo}
	if s.byTheodolite() {
		title = s.T("经纬仪测量球罐外半径记录", "Outer radius by theodolite")
		distance = s.label("中心距离 $s$/mm", "Centre distance $s$/mm")
		instruments = append(instruments, s.T("钢卷尺编号", "Tape no."), numbers.TapeNo)
	}
	t := doc.Table{
		Widths: []float64{18, 22, 18, 30, 30, 10, 16, 30, 10, 30, 22, 24}, HeaderRows: 2, Size: 9,
		Rows: []doc.Row{
			doc.RowOf(s.label("测量方向", "Station").Spanning(1, 2),
				s.label("照准点", "Point sighted").Spanning(2, 2), s.label("读数", "Readings").Spanning(2, 1),
				s.label("2$C$ 或指标差 $X$/(″)", "2$C$ or index error $X$/(″)").Spanning(2, 2),
				s.label("平均读数", "Mean reading").Spanning(1, 2),
				s.label("角度值", "Angle").Spanning(2, 2), distance.Spanning(2, 2)),
			doc.RowOf(s.label("盘左", "Face left"), s.label("盘右", "Face right")),
		},
	}
	var slopes []doc.Block
	for _, station := range s.stations() {
		t.Rows = append(t.Rows, s.stationRows(station)...)
		if z := station.Record.SlopeZenith; z.Known() && z.From != "" {
			slope := s.T("测站 %s 的尺带天顶距为 %s。",
				"At station %s the zenith distance along the tape was %s.", station.Name, s.Show(z.Number))
			slopes = append(slopes, remark(doc.Plain(slope)))
		}
	}
	t.RowHeight = min(8, 112/float64(len(t.Rows))) // room to write in, if the stations leave any
	section := s.sheet(title, instruments...)
	formulas := remark(doc.Rich(s.T(
		"注：$2C$ = 盘左 − (盘右 ± 180°)；$X$ = (盘左 + 盘右 − 360°)/2；$Z$ = 盘左 − $X$。",
		"$2C$ = left − (right ± 180°); $X$ = (left + right − 360°)/2; $Z$ = left − $X$.")))
	section.Body = slices.Concat([]doc.Block{t, formulas}, slopes, []doc.Block{s.particulars()})
	return section
}

func (s sheets) stationRows(station sphere.Station) []doc.Row {
	r := station.Record
	sighted := func(point doc.Cell, faces sphere.Faces, errorSymbol string, sighting sphere.Sighting) []doc.Cell {
		return []doc.Cell{
			point, s.value(faces.Left.Number), s.value(faces.Right.Number),
			symbol(errorSymbol), s.value(sighting.Error),
		}
	}
	zenith := func(point doc.Cell, faces sphere.Faces, name string, sighting sphere.Sighting) []doc.Cell {
		return append(sighted(point, faces, "X", sighting), doc.Words("/"), symbol(name), s.value(sighting.Angle))
	}
	left := append(sighted(s.label("左", "Left"), r.Left, "2C", station.Left), s.value(station.Left.Angle),
		symbol("α").Spanning(1, 2), s.value(station.Horizontal).Spanning(1, 2))
	lines := [][]doc.Cell{
		left,
		append(sighted(s.label("右", "Right"), r.Right, "2C", station.Right), s.value(station.Right.Angle)),
		zenith(s.label("上", "Upper"), r.Top, "Z_1", station.Top),
	}
	if r.LowerTangent == sphere.Hidden {
		hidden := s.label("无法瞄准，按式 (C.2) 计算", "Hidden; computed by (C.2)")
		lines = append(lines, zenith(s.label("上′", "Upper′"), r.UpperCrossing, "Z_1′", station.UpperCrossing),
			zenith(s.label("下′", "Lower′"), r.LowerCrossing, "Z_2′", station.LowerCrossing),
			[]doc.Cell{s.label("下", "Lower"), hidden.Spanning(5, 1), symbol("Z_2"), s.value(station.Bottom.Angle)})
	} else {
		lines = append(lines, zenith(s.label("下", "Lower"), r.Bottom, "Z_2", station.Bottom))
	}
	name := doc.Words(station.Name).Spanning(1, len(lines))
	lines[0] = slices.Insert(lines[0], 0, name, s.label("水平角", "Horizontal").Spanning(1, 2))
	lines[2] = slices.Insert(lines[2], 0, s.label("天顶距", "Zenith").Spanning(1, len(lines)-2))

	readings, correction := r.WallDistance, r.DistanceCorrection
	if s.byTheodolite() {
		readings, correction = r.CentreDistance, r.TapeCorrection
	}
	first, second := s.twice(readings.Numbers)
	distances := [][]doc.Cell{
		{s.label("第一次", "First"), first}, {s.label("第二次", "Second"), second},
		{s.label("平均", "Mean"), s.value(station.MeanDistance)}, {s.label("修正", "Correction"), s.value(correction)},
		{doc.Cell{}.Spanning(2, 2)}, nil,
	}
	rows := make([]doc.Row, len(lines))
	for i, line := range lines {
		rows[i].Cells = append(line, distances[i]...)
	}
	return rows
}
