package sphere

import (
	"math"

	"tankcert/engine/field"
	"tankcert/engine/internal/physics"
	"tankcert/engine/internal/suspect"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// GirthRecord is the strapping of the equator, or of a circle above the legs' cover plates (E.1.3).
type GirthRecord struct {
	Girth          field.Readings `key:"girth_mm" label:"周长|Girth" aka:"赤道周长|圆周长|赤道外周长" range:"3000..160000"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"钢卷尺修正值|Tape's correction" aka:"尺长修正值|修正值" range:"-100..100" default:"0"`
	OffEquator     field.Readings `key:"off_equator_mm" label:"围尺圆周至赤道的垂直距离|Height of the tape above the equator" aka:"偏离赤道距离|距赤道距离|围尺处距赤道距离" range:"-10000..10000" default:"0" count:"1" hint:"在赤道上围尺时不填|Leave out if the tape lay on the equator"`
}

// Girth is a GirthRecord, reduced.
type Girth struct {
	// Corrected is C_m, the girth where the tape lay, and AtEquator is (E.1).
	Mean, Corrected, OffEquator, AtEquator field.Number
}

// strapEquator is E.1. The tape has taken the shell's temperature (E.1.2),
// so on carbon steel it reads the girth at 20 ℃.
func (t *Tank) strapEquator(w working.Scope) field.Number {
	w = equatorScope(w)
	r, g := t.Data.Equator, &Girth{}
	t.Girth = g
	w.Agree("E.1.3", text.New("赤道周长", "Girth"), r.Girth, repeatsAgreeMM)
	g.Mean = averaged(w, working.Formula{
		Key: "girth", Name: text.New("周长平均值", "Mean girth"),
		Clause: "E.1.3", Expr: "C_0 = mean{C}", Unit: "mm", Places: 1, Rounded: true,
	}, r.Girth)
	doubtTapeCorrection(w, r.TapeCorrection, g.Mean)
	corrected := working.Formula{
		Key: "corrected_girth", Name: text.New("修正后的周长", "Corrected girth"),
		Clause: "E.1.3", Expr: "C_m = {C_0} + {Δl}", Unit: "mm", Places: 1, Rounded: true,
	}
	if m := t.Data.Material; m == nil {
		g.Corrected = w.Record(corrected, g.Mean.N+r.TapeCorrection.N, in{"C_0": g.Mean, "Δl": r.TapeCorrection})
	} else {
		t.needShellTemperature(w)
		corrected.Expr = "C_m = ({C_0} + {Δl})×(1 + (12×10⁻⁶ − {α})×({t_2} − 20))"
		corrected = corrected.Derive(
			"尺带与罐壁同温，但二者的线膨胀系数不同。",
			"The tape is at the shell's temperature, but the two expand differently.",
		)
		g.Corrected = w.Record(corrected,
			(g.Mean.N+r.TapeCorrection.N)*(1+(physics.SteelExpansion-m.Expansion.N)*(t.ShellTemperature.N-20)),
			in{"C_0": g.Mean, "Δl": r.TapeCorrection, "α": m.Expansion, "t_2": t.ShellTemperature})
	}
	suspect.Alike(w, "E.1.3", r.OffEquator, asideAgreeMM)
	g.OffEquator = averaged(w, working.Formula{
		Key: "off_equator", Name: text.New("至赤道的平均距离", "Mean height above the equator"),
		Clause: "E.1.3", Expr: "h = mean{h_i}", Unit: "mm", Places: 1, Rounded: true,
	}, r.OffEquator)
	g.AtEquator = w.Record(working.Formula{
		Key: "equator_girth", Name: text.New("赤道周长", "Girth at the equator"),
		Clause: "E.1.3", Number: "E.1", Expr: "C = √({C_m}² + (2×π×{h})²)", Unit: "mm", Places: 1, Rounded: true,
	}, math.Hypot(g.Corrected.N, 2*math.Pi*g.OffEquator.N), in{"C_m": g.Corrected, "h": g.OffEquator})
	return w.Record(working.Formula{
		Key: "measured", Name: equatorAsMeasured,
		Clause: "E.1", Expr: "d_H′ = {C}/π − 2×{e_2}", Unit: "mm", Places: 1, Rounded: true,
	}, g.AtEquator.N/math.Pi-2*t.Plates.Equator.N, in{"C": g.AtEquator, "e_2": t.Plates.Equator})
}
