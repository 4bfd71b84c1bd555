package jjg168

import (
	"slices"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/engine/field"
)

const (
	pairs     = tilt + "/pairs_mm"
	diameters = ovality + "/diameters_mm"
	// tiltRound is the tilt's readings in one line, in order round the tank.
	tiltRound = tilt + "/round"
)

var (
	tiltTerms = []layout.Term{
		{At: tiltRound, Decl: &field.Decl{Kind: field.KindSeries, Unit: "mm", Max: 5000, Aka: []string{"倾斜标高"}}},
	}
	tiltTable = &layout.TableSpec{
		Of: tilt, Only: []string{}, Needs: []string{"first second"},
		Terms: []layout.Term{
			layout.Figure(tilt.Key("first"), "mm", "a1", "α1", "B左", "标高", "测点标高", "本点标高"),
			layout.Figure(tilt.Key("second"), "mm", "a2", "α2", "B右", "对称点标高", "对面标高", "对点标高"),
			layout.Words(tilt.Key(layout.NumberKey), "方向", "测点"),
			layout.Figure(tilt.Key("difference"), "mm", "差值", "高差"),
		},
		Accepts: func(l *layout.Layout, t *layout.Table) bool { return l.Names(t.Caption(), tilt) > 0 },
	}
	ovalityTable = &layout.TableSpec{
		Of: ovality, Only: []string{}, Needs: []string{"first second"},
		Terms: []layout.Term{
			layout.Figure(ovality.Key("first"), "mm", "a", "长径", "长轴", "长直径"),
			layout.Figure(ovality.Key("second"), "mm", "b", "短径", "短轴", "短直径"),
			layout.Words(ovality.Key(layout.NumberKey), "方向"),
		},
		Accepts: func(l *layout.Layout, t *layout.Table) bool { return l.Names(t.Caption(), ovality) > 0 },
	}
)

func (r *reader) tilt() {
	for i, row := range r.Lines(tiltTable) {
		r.UseWords(row.Table.Stub())
		r.Put(pairs.Index(i).Index(0), row.Value("first"))
		r.Put(pairs.Index(i).Index(1), row.Value("second"))
		r.Understand(row.Value("difference"))
	}
	r.oppositePairs()
	round := append(r.All(tiltRound), r.round(true)...)
	if half := len(round) / 2; !r.Has(pairs) && len(round)%2 == 0 {
		for i, v := range round {
			r.Put(pairs.Index(i%half).Index(i/half), v)
		}
	}
}

func (r *reader) ovality() {
	for i, row := range r.Lines(ovalityTable) {
		r.UseWords(row.Table.Stub())
		r.Put(diameters.Index(2*i), row.Value("first"))
		r.Put(diameters.Index(2*i+1), row.Value("second"))
	}
	r.Entry(diameters)
	r.ovalityBlock()
}

// tiltSide decides on which side of the wall the tilt was measured, by its caption if that says.
// Readings that are the bottom's own outer ring were taken inside.
// Otherwise the user is asked, unless both sides give the same angle.
func (r *reader) tiltSide() {
	side, near := tilt.Key("side"), r.Origin(pairs)
	r.Entry(side)
	if !r.Has(pairs) || near == nil {
		return
	}
	caption := r.captionOf(near)
	if tables := r.Tables(tiltTable); len(tables) > 0 {
		caption = tables[0].Caption()
	}
	if said := tiltSides.One(caption); said != "" && r.Names(caption, tilt) > 0 && !r.HasAnswer("tilt_side") {
		r.Assume(side, said)
	}
	if !r.Has(side) && (r.tiltIsBottomEdge() || r.tiltAngle("inside") == r.tiltAngle("outside")) {
		r.Assume(side, "inside")
	}
	r.Need("tilt_side", side, near)
}

func (r *reader) tiltIsBottomEdge() bool {
	var edge []any
	for _, ray := range field.Items(r.Record.Get(bottom.Key("rays_mm"))) {
		if readings := field.Items(ray); len(readings) > 0 {
			edge = append(edge, readings[len(readings)-1])
		}
	}
	return !slices.ContainsFunc(field.Items(r.Record.Get(pairs)), func(pair any) bool {
		return slices.ContainsFunc(field.Items(pair), func(reading any) bool { return !slices.Contains(edge, reading) })
	})
}

// tiltAngle returns the angle that a side would give, or NaN.
func (r *reader) tiltAngle(side string) float64 {
	trial := r.Record.Clone()
	trial.Set(tilt.Key("side"), side)
	return r.Edition.Compute(trial).Figure("tilt_deg").N
}
