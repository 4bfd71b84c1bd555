package vertical

import (
	"math"
	"slices"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// BottomRecord is the measurement of the bottom (7.3.5).
type BottomRecord struct {
	field.Here
	Method              BottomMethod `key:"method,stays" label:"底量测量方法|Method"`
	CarriedOver         bool         `key:"carried_over" label:"采用上周期数据|Carried over from last period" default:"false" hint:"带液测量时可采用上周期的罐底数据，证书将注明使用限制|Allowed for a tank measured with liquid in it; the certificate then says so"`
	PreviousCertificate string       `key:"previous_certificate_no" label:"上周期证书编号|Last period's certificate" aka:"原证书号" when:"carried_over=true"`

	Datum  field.Number `key:"datum_mm" label:"计量基准点标高|Staff on the datum" aka:"计量板标高|检尺点标高|零点标高|计量基准点|计量板|基准板|基准板标高|量油点|量油点标高|检尺点" range:"0..5000" when:"method=levelling"`
	Centre field.Number `key:"centre_mm" label:"中心点标高|Staff on the centre" aka:"罐底中心|罐中心|罐中心标高|中心" range:"0..5000" when:"method=levelling"`
	Rays   field.Matrix `key:"rays_mm" label:"罐底标高|Staff readings" aka:"底板标高" range:"0..5000" when:"method=levelling" item:"半径 0-%d|Ray %d" column:"圆 %d|Ring %d" count:"8"`

	DatumAboveEdge field.Number `key:"datum_above_edge_mm,optional,whole" label:"基准点高出罐底边缘|Datum above the bottom's edge" range:"-1000..1000" when:"method=volumetric|scan" hint:"由点云拟合罐底时可不填|May be left out if the bottom comes from the points"`
	WaterBefore    field.Number `key:"water_before_c,optional" label:"注水前水温|Water's temperature before" range:"0..60" when:"method=volumetric"`
	WaterAfter     field.Number `key:"water_after_c,optional" label:"注水后水温|Water's temperature after" range:"0..60" when:"method=volumetric"`
	Fills          []Fill       `key:"fills" most:"50000" label:"注液记录|Fills" aka:"注水|注液" item:"第 %d 次注液|Fill %d" when:"method=volumetric" hint:"第一行是液面刚到基准点（高度 0）时的死量，最后一行是刚浸没罐底最高点时的底量|The first row is the dead volume, at level 0; the last just covers the bottom's highest point"`
}

// Fill is a level and all that had been poured in to reach it.
type Fill struct {
	Level      field.Number `key:"level_mm,whole" label:"液位高度|Level" aka:"液位|液高|水位|水高|水位高度" range:"0..3000"`
	Cumulative field.Number `key:"cumulative_l" label:"累计注入体积|Poured so far" aka:"累计体积|累计容量|累计注入量|累计注水量|累计水量" range:"0..30000000"`
}

// BottomMethod is the way that the bottom was measured.
type BottomMethod string

// The methods.
const (
	Levelling     BottomMethod = "levelling"
	Volumetric    BottomMethod = "volumetric"
	ScannedBottom BottomMethod = "scan"
)

// Options lists the methods.
func (BottomMethod) Options() []field.Option {
	return []field.Option{
		field.Choose(Levelling, "几何测量法", "Levelling"), field.Choose(Volumetric, "容量比较法", "Poured volumes"),
		field.Choose(ScannedBottom, "由点云拟合", "From the points"),
	}
}

// Bottom is the part of the tank below the bottom's highest point.
type Bottom struct {
	DatumAboveEdge field.Number
	// Top is the level of the highest point, or 0 if that is the datum.
	Top field.Number
	// Dead and Volume are the table's entries at 0 and at Top, without the roof.
	Dead, Volume field.Number
	// Grid is the levelled surface. It is nil for a poured bottom.
	Grid *Grid

	// atDatum and atTop are the volumes as measured, and below gives that under any level between.
	atDatum, atTop field.Number
	below          func(level float64) float64
	// poured volumes already allow for the fixtures in them.
	poured bool
}

func bottomScope(w working.Scope) working.Scope { return w.In("bottom", text.New("罐底", "Bottom")) }

// datumAboveEdge is what course 1 loses, since its inner height counts from the datum (7.4.2.1).
func datumAboveEdge(w working.Scope, record *BottomRecord) field.Number {
	if record.Method == Volumetric {
		return w.Need(record.DatumAboveEdge)
	}
	if record.Method != Levelling {
		return record.DatumAboveEdge
	}
	edge := outerRing(record.Rays)
	return bottomScope(w).Record(working.Formula{
		Key: "datum_above_edge", Name: text.New("基准点高出边缘", "Datum above the edge"),
		Clause: "7.4.2.1", Expr: "h_0 = mean{B_m} − {B_0}", Unit: "mm", Rounded: true,
	}, edge.Mean()-record.Datum.N, in{"B_m": edge, "B_0": record.Datum})
}

func measureBottom(w working.Scope, record *BottomRecord, diameter field.Number, points *scanned) Bottom {
	unknown := field.Unknown()
	b := Bottom{Top: unknown, Dead: unknown, Volume: unknown, atDatum: unknown, atTop: unknown}
	w = bottomScope(w)
	switch record.Method {
	case Levelling:
		b.level(w, record, diameter)
	case Volumetric:
		b.pour(w, record)
	case ScannedBottom:
		points.bottom(w, &b, diameter)
	}
	return b
}

// level is 7.4.3.2.
func (b *Bottom) level(w working.Scope, record *BottomRecord, diameter field.Number) {
	grid := gridOf(w, record.Centre, record.Rays, diameter)
	if grid == nil {
		return
	}
	grid.suspect(w, "7.3.5.2", record.Rays, suspectStaffMM)
	datum, all := record.Datum, append(record.Rays.All(), record.Centre)
	b.Grid = grid
	b.Top = w.Record(working.Formula{
		Key: "top", Name: text.New("罐底最高点高度", "Level of the bottom's top"),
		Clause: "7.4.3.2", Expr: "h_B = ceil(max({B_0} − min{B}, 0))", Unit: "mm",
	}, math.Ceil(max(datum.N-all.Min(), 0)), in{"B_0": datum, "B": all})
	b.atDatum = grid.record(w.In("at_datum", text.New("基准点以下", "Below the datum")), "7.4.3.2", field.Constant(0), datum)
	b.atTop = grid.record(w.In("at_top", text.New("最高点以下", "Below the top")), "7.4.3.2", b.Top, datum)
	b.below = func(level float64) float64 { return grid.below(level - datum.N) }
}

// pour is 7.4.3.1: straight lines between the fills.
func (b *Bottom) pour(w working.Scope, record *BottomRecord) {
	const uncorrectedC = 10 // only a smaller change may go uncorrected
	if change := math.Abs(record.WaterAfter.N - record.WaterBefore.N); decimal.Round(change, 6) >= uncorrectedC {
		w.Remeasure("7.4.3.1", record.WaterAfter.From, text.New(
			"注水前后的温差为 %s ℃；只有小于 10 ℃ 时才可不作温度修正，而规程未给出修正方法",
			"The water's temperature changed by %s ℃. "+
				"Only a change under 10 ℃ may go uncorrected, and the regulation gives no correction",
		).With(decimal.Short(change, 2)))
	}
	fills := record.Fills
	if !fillsRise(w, fills) {
		return
	}
	first, last := fills[0], fills[len(fills)-1]
	b.poured = true
	b.Top = w.Record(working.Formula{
		Key: "top", Name: text.New("罐底最高点高度", "Level of the bottom's top"),
		Clause: "7.3.5.1", Expr: "h_B = {h}", Unit: "mm",
	}, last.Level.N, in{"h": last.Level})
	b.atDatum, b.atTop = first.Cumulative, last.Cumulative
	b.below = func(level float64) float64 {
		i := slices.IndexFunc(fills, func(f Fill) bool { return f.Level.N >= level })
		if i <= 0 {
			return first.Cumulative.N
		}
		low, high := fills[i-1], fills[i]
		return low.Cumulative.N + (high.Cumulative.N-low.Cumulative.N)*(level-low.Level.N)/(high.Level.N-low.Level.N)
	}
}

func fillsRise(w working.Scope, fills []Fill) bool {
	if len(fills) == 0 ||
		slices.ContainsFunc(fills, func(f Fill) bool { return !f.Level.Known() || !f.Cumulative.Known() }) {
		return false
	}
	if fills[0].Level.N != 0 {
		w.Reject(fills[0].Level.From, text.New(
			"第一次注液应到基准点为止（高度 0），以得到死量",
			"the first fill must stop at the datum, level 0, to give the dead volume",
		))
		return false
	}
	for i, f := range fills[1:] {
		rise, added := f.Level.N-fills[i].Level.N, f.Cumulative.N-fills[i].Cumulative.N
		if rise <= 0 || added <= 0 {
			w.Reject(f.Level.From.Parent(), text.New(
				"液位和累计体积都必须比上一行大",
				"the level and the volume poured so far must both be greater than in the row before",
			))
			return false
		}
	}
	return true
}

// areaOf returns a circle's area as litres for each millimetre of height.
func areaOf(diameter float64) float64 { return math.Pi / 4 * diameter * diameter * 1e-6 }

// gridRule is table 5: the rings and rays that a bottom usually needs.
func gridRule(nominalM3 float64) (rings, rays int) {
	switch {
	case nominalM3 <= 700:
		return 1, 8
	case nominalM3 <= 10_000:
		return 8, 8
	case nominalM3 <= 50_000:
		return 8, 16
	}
	return 16, 16
}

func judgeGrid(w working.Scope, grid *Grid, record *BottomRecord, nominal field.Number) {
	if grid == nil || record.Method != Levelling || !nominal.Known() {
		return
	}
	rings, rays := gridRule(nominal.N)
	gotRings, gotRays := len(grid.Rings), len(grid.Rings[0])
	message := text.New(
		"罐底测量点为 %d 个圆、%d 条半径，少于表 5 对此容量一般要求的 %d 个圆、%d 条半径",
		"The bottom has %d rings and %d rays, fewer than the %d and %d that table 5 gives as usual for this capacity",
	).With(gotRings, gotRays, rings, rays)
	// A crew that wants a coarser grid halves it. One that is a little short has more likely lost a part.
	short := func(got, due int) bool { return got < due && got > due/2 }
	switch {
	case short(gotRings, rings) || short(gotRays, rays):
		w.Doubt(working.Doubt{
			Key: "grid", Clause: "7.3.5.2", At: record.Rays.At,
			Message: text.New("%s；可能有漏填，而各点的位置是按圆和半径的个数推算的",
				"%s; some may be left out, and the points are placed by their number").With(message),
		})
	case gotRings < rings || gotRays < rays:
		w.Note("7.3.5.2", record.Rays.At, message)
	}
}
