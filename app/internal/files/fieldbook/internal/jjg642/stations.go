package jjg642

import (
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

func angle(key string, words ...string) layout.Term {
	return layout.Term{At: stations.Key(key), Decl: &field.Decl{Kind: field.KindAngle, Aka: words}}
}

var (
	stationName = layout.Words(stations.Key("station"), "测站", "测量方向", "测站点", "站号")
	// sightingTable is appendix F's, with a row for each point sighted.
	sightingTable = &layout.TableSpec{
		Of: stations, Needs: []string{"target face_left face_right"},
		Labels: []field.Ref{data + "/correction_mm"},
		Only:   []string{"centre_distance_mm", "tape_correction_mm", "wall_distance_mm", "distance_correction_mm"},
		Terms: []layout.Term{
			stationName, layout.Words(stations.Key("target"), "照准点", "目标", "照准目标", "照准部位", "切点"),
			angle("face_left", "盘左", "正镜"), angle("face_right", "盘右", "倒镜"),
			layout.Words(stations.Key("index_error"), "指标差", "指标差X", "2C/X", "2C/指标差", "2C/指标差X"),
			layout.Words(stations.Key("collimation"), "2C"), layout.Words(stations.Key("angle"), "角度值", "角值"),
		},
	}
	// stationTable has a row for each station.
	stationTable = &layout.TableSpec{
		Of: stations, Terms: []layout.Term{stationName},
		Needs: []string{"left/face_left", "station centre_distance_mm", "station wall_distance_mm"},
		// Appendix G has the distances too, but corrected.
		// Where a station has several rows, they are not a station each.
		Accepts: func(_ *layout.Layout, t *layout.Table) bool {
			isSame := func(a, b layout.Row) bool {
				return t.Column("station") != nil && (!a.Has("station") || !b.Has("station") ||
					a.Value("station").Cell == b.Value("station").Cell)
			}
			return !strings.Contains(t.Caption(), "计算") &&
				len(slices.CompactFunc(slices.Clone(t.Rows), isSame)) == len(t.Rows)
		},
	}
)

var targets = regexp.MustCompile(`^(?:水平角|天顶距)?([左右上下])(['′’]?)(?:切点|交点)?$`)

// targetKey returns the field of the point that a row sights, or "".
func targetKey(row layout.Row) string {
	for _, cell := range slices.Backward(row.Before("face_left")) {
		if parts := targets.FindStringSubmatch(wording.Plain(cell.Text)); parts != nil {
			if parts[2] != "" || strings.Contains(cell.Text, "交") {
				return map[string]string{"上": "upper_crossing", "下": "lower_crossing"}[parts[1]]
			}
			return map[string]string{"左": "left", "右": "right", "上": "top", "下": "bottom"}[parts[1]]
		}
	}
	return ""
}

func readStations(r *reading.Reader) {
	if r.IsTaught(stations) && r.Has(stations.Index(0).Key("left")) {
		return
	}
	var blocks [][]layout.Row
	seen := map[string]bool{}
	for _, t := range r.Tables(sightingTable) {
		for _, row := range t.Rows {
			// A station ends where a point is sighted again, so its name may stand in any of its rows, or in none.
			if key := targetKey(row); blocks == nil || key != "" && seen[key] {
				blocks, seen = append(blocks, nil), map[string]bool{}
			}
			seen[targetKey(row)] = true
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], row)
		}
	}
	for i, rows := range blocks {
		readStation(r, stations.Index(i), rows)
	}
	for _, t := range r.Tables(stationTable) {
		for i, row := range t.Rows {
			if row.Has("lower_crossing/face_left") {
				r.Assume(stations.Index(i).Key("lower_tangent"), "hidden")
			}
			r.Understand(row.Value("station"))
			r.Item(stations.Index(i), row, row.Keys()...)
		}
	}
}

func readStation(r *reading.Reader, at field.Ref, rows []layout.Row) {
	for _, row := range rows {
		key := targetKey(row)
		if key == "" {
			continue
		} else if key == "lower_crossing" {
			r.Assume(at.Key("lower_tangent"), "hidden")
		}
		r.Use(row.Before("face_left")...)
		r.Understand(slices.Concat(row.Values("index_error"), row.Values("collimation"), row.Values("angle"))...)
		for _, face := range []string{"face_left", "face_right"} {
			r.PutAll(at.Key(key).Key(face), row.Values(face))
		}
		r.Item(at, row, "tape_correction_mm", "distance_correction_mm")
	}
	readDistance(r, at, rows, "centre_distance_mm", "tape_correction_mm")
	readDistance(r, at, rows, "wall_distance_mm", "distance_correction_mm")
}

// readDistance reads a station's distance. Appendix F runs it down one column, labelled 第一次, 第二次, 平均 and 修正.
func readDistance(r *reading.Reader, at field.Ref, rows []layout.Row, key, correctionKey string) {
	var readings, unlabelled []layout.Value
	seen := map[*cells.Cell]bool{}
	for _, row := range rows {
		label, values := wording.Label{}, row.Values(key)
		for _, v := range slices.DeleteFunc(values, func(v layout.Value) bool { return !v.Filled() || seen[v.Cell] }) {
			seen[v.Cell] = true
			if parts := labelled.FindStringSubmatch(v.Text()); parts != nil {
				r.Use(v.Whole)
				if label, v = wording.Parse(parts[1]), v.With(parts[2]); !v.Filled() {
					continue
				}
			}
			const largestCorrection = 100 // mm; under 修正 a book may have the corrected distance instead
			switch n := r.Figure(v); {
			case label.Repeat > 0, label.Text == "" && v.Place > 0:
				readings = append(readings, v)
			case label.Text == "":
				unlabelled = append(unlabelled, v)
			case label.IsMean(), n > largestCorrection && intake.IsNumber(v.Cell) && label.Name == "修正后":
				r.Understand(v)
			case strings.HasSuffix(label.Name, "修正") && n <= largestCorrection:
				r.Put(at.Key(correctionKey), v)
			}
		}
	}
	// Of more numbers than two with no labels, some are a mean or a correction.
	if readings == nil && len(unlabelled) <= 2 {
		readings = unlabelled
	}
	if readings != nil {
		r.PutAll(at.Key(key), readings)
	}
}

var labelled = regexp.MustCompile(`^\s*(第\s*\S\s*次|平\s*均值?|(?:尺长|钢?卷?尺)?修\s*正[值后]?)\s*[:：=]?\s*(.*)$`)
