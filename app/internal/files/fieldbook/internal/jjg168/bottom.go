package jjg168

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// The bottom's entries that are no field.
const (
	deadVolume   = bottom + "/dead"
	bottomVolume = bottom + "/volume"
	bottomTop    = bottom + "/top"
	edgeHeight   = bottom + "/edge_height"
	edgeReadings = bottom + "/edge"
	fills        = bottom + "/fills"
)

var bottomTerms = []layout.Term{
	layout.Figure(deadVolume, "L", "死量"),
	layout.Figure(bottomVolume, "L", "底量"),
	layout.Figure(bottomTop, "mm", "制表高度", "底量高度"),
	layout.Figure(edgeHeight, "mm", "板高修正", "计量基准点标高-边部标高平均值"),
	{At: edgeReadings, Decl: &field.Decl{Kind: field.KindSeries, Unit: "mm", Max: 5000, Aka: []string{"边部标高", "罐边"}}},
}

var fillTable = &layout.TableSpec{
	Of: fills,
	Terms: []layout.Term{
		layout.Figure(fills.Key("added"), "L", "注入", "注入量", "注入体积", "注水量", "注入容量", "单次注入量"),
		layout.Figure(fills.Key("cumulative_l"), "L", "累计注入"),
	},
	Needs: []string{"level_mm cumulative_l", "level_mm added"},
	// A capacity table has such headings too, and is far longer.
	Accepts: func(l *layout.Layout, t *layout.Table) bool {
		return t.Column("added") != nil || strings.Contains(t.Caption(), "注") ||
			l.IsIn(t.Corner(), bottom) && !strings.Contains(t.Caption(), "量表")
	},
}

func (r *reader) bottom() {
	r.rings(false)
	r.strayRays()
	if edge := r.edge(); !r.Has(bottom.Key("rays_mm")) && len(edge) > 2 {
		for i, v := range edge { // a small tank has one ring, at the wall
			r.Put(bottom.Key("rays_mm").Index(i).Index(0), v)
		}
	}
	r.carriedOver()
	dead, volume, top, edge := r.First(deadVolume), r.First(bottomVolume), r.First(bottomTop), r.First(edgeHeight)
	rows, poured := r.Lines(fillTable), dead.Cell
	if len(rows) > 0 {
		poured = rows[0].First()
	}
	if !r.isPoured(poured, len(rows) > 0) {
		r.Assume(bottom.Key("method"), "levelling")
		r.Group(bottom, bottom.Key("method"))
		r.Compare("bottom.dead", dead)
		r.Compare("bottom.volume", volume)
		r.Compare("bottom.top", top)
		r.State("bottom.datum_above_edge", -r.Figure(edge), edge)
		return
	}
	r.Assume(bottom.Key("method"), "volumetric")
	r.Group(bottom, bottom.Key("method"), fills)
	if len(rows) > 0 || r.IsTaught(fills) {
		r.fills(rows)
		r.Compare("bottom.dead", dead)
		r.Compare("bottom.volume", volume)
		r.Compare("bottom.top", top)
	} else {
		r.twoFills(dead, volume, top)
	}
	r.SetNumber(bottom.Key("datum_above_edge_mm"), -r.Figure(edge), edge)
	r.Require(bottom.Key("datum_above_edge_mm"), cmp.Or(poured, r.Anchor))
}

// edge returns the staff readings round the bottom's edge.
func (r *reader) edge() []layout.Value {
	return r.Readings(append(r.All(edgeReadings), r.round(false)...))
}

// carriedOver reads a sentence that says that the bottom was not measured again.
func (r *reader) carriedOver() {
	for _, row := range r.Rows {
		for _, cell := range row {
			if carriedOver.MatchString(wording.Plain(cell.Text)) {
				r.Assume(bottom.Key("carried_over"), true)
			}
		}
	}
}

// fills reads a table of pouring. Where it has only each fill's own volume, those are summed.
func (r *reader) fills(rows []layout.Row) {
	first, total := r.FirstItem(fills, rows), 0.0
	for i, row := range rows {
		at, added := fills.Index(first+i), row.Value("added")
		r.Item(at, row, "level_mm", "cumulative_l")
		if n, isWhole := intake.Whole(row.Stub()); isWhole && (n == i || n == i+1) {
			r.Use(row.Stub())
		}
		if total += r.Figure(added); row.Table.Column("cumulative_l") == nil {
			r.SetNumber(at.Key("cumulative_l"), total, added)
		} else if math.Abs(total-r.NumberAt(at.Key("cumulative_l"))) < 1 { // litre
			r.Understand(added)
		}
	}
}

// twoFills reads the dead volume and the bottom's volume as fills.
func (r *reader) twoFills(dead, volume, top layout.Value) {
	r.Record.Set(fills.Index(0).Key("level_mm"), json.Number("0"))
	r.Put(fills.Index(0).Key("cumulative_l"), dead)
	// Where the datum is the bottom's highest point, the dead volume is all that there is.
	if same := !volume.Filled() || volume.Text() == dead.Text(); same && r.Figure(top) == 0 {
		r.Understand(volume, top)
		return
	}
	r.Put(fills.Index(1).Key("level_mm"), top)
	r.Put(fills.Index(1).Key("cumulative_l"), volume)
	r.Need("bottom_level_mm", fills.Index(1).Key("level_mm"), cmp.Or(dead.Cell, r.Anchor))
}

// strayRays asks about each ray that stands under no headings, since the bottom would be computed without it.
func (r *reader) strayRays() {
	const longest = 20 // bytes; longer text is not tried as a ray's label
	for _, row := range r.Rows {
		for _, cell := range row {
			if !r.Used(cell) && len(cell.Text) < longest && rayLabel.MatchString(wording.Plain(cell.Text)) &&
				!r.IsIn(cell, roof) && !r.IsOtherData(cell) {
				r.Stray(cell.Right())
			}
		}
	}
}

// isPoured decides the method. A dead volume beside staff readings may have been poured, or worked out from them.
func (r *reader) isPoured(poured *cells.Cell, hasFills bool) bool {
	at := bottom.Key("method")
	r.Entry(at)
	switch {
	case r.IsTaught(at), r.Has(at) && r.Has(bottom.Key("rays_mm")):
		return r.Record.Text(at) == "volumetric"
	case poured == nil || !r.Has(bottom.Key("rays_mm")):
		return poured != nil || r.Has(fills)
	}
	saysPoured := func(title *cells.Cell) bool { return strings.Contains(wording.Plain(title.Text), "容量法底量") }
	if !hasFills && !slices.ContainsFunc(r.Rows, func(row cells.Row) bool {
		return slices.ContainsFunc(row, saysPoured)
	}) {
		return false
	}
	message := text.New("记录中既有罐底标高，又有容量法的死量；底量按哪种方法计算？",
		"The book has both the bottom's staff readings and a poured dead volume; which is to be used?")
	return r.Ask("bottom_method", poured, message, r.Edition.Decl.Find(at).Options...) == "volumetric"
}
