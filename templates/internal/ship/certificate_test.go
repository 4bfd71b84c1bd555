package ship

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/typeset"
)

func TestABoxsCertificate(t *testing.T) {
	d := build(t, certificate, boxShip(t))
	wantIn(t, d, "封面", "2029 年 6 月 14 日")
	wantIn(t, d, "检定结果", "总容量：144.000 m³；相对扩展不确定度：0.3%", "艉吃水减艏吃水，水尺间长为 100 m", "3|容量|合格", "500 mm")
	wantIn(t, d, "液舱布置", "A $x$|计量管|3800|2000|左 3000|/", "总计|/|144.000")
	// 6 m of trim is past 3°. Between the wedges a correction is 4000 mm × trim/100 m, or 1000 mm × tan(list).
	wantIn(t, d, "纵倾修正表", "\n−3 m|−2 m|−1 m|0 m|+1 m|+2 m|+3 m|+4 m|+5 m\n",
		"1.000|2.800|120|80|40|0|-40|-80|-120|-160|-200", "0.000|3.800|干|干|干|0|干", "3.100|0.700|满|满|满|满|满|", "满：舱已满")
	wantIn(t, d, "横倾修正表", "1.000|2.800|-87|-70|-52|-35|-17|0|17|35|52|70|87")
	wantIn(t, d, "容量表", "0.000|3.800|0.960|0.480|0.500|3.300|24.960|0.480", "2.980|0.820|144.000|\n", "基准高度：3800 mm")
}

func TestTheLabsChoices(t *testing.T) {
	d := build(t, certificate, boxShip(t, "/data/tables", object{
		"format": "five", "trim_sign": "forward_less_aft", "language": "zh_en",
		"step_mm": 250, "volume_trims_m": []float64{1, -0.5}, "lists_deg": []float64{0.5},
	}))
	// Half a metre by the stern takes 20 mm off, and a metre by the head adds 40.
	wantIn(t, d, "容量表", "艏吃水减艉吃水", "forward draught less aft draught",
		"−0.5 m|0 m|+1 m", "1.000|2.800|48.000|48.960|50.880", "|0.960|2.880*")
	wantIn(t, d, "纵倾修正表", "1.000|2.800|-120|-80|-40|0|40|", "|dry|")
	wantIn(t, d, "横倾修正表", "0°|+0.5°", "1.000|2.800|0|9")
	wantIn(t, d, "封面", "Verification Certificate")
}

func TestWithoutAPipeSoundingsAndUllagesHaveTheirOwnTables(t *testing.T) {
	d := build(t, certificate, boxShip(t, "/data/tanks/0/gauge/pipe", false, "/data/tables/lists_deg", []int{5}))
	// With L of tape in the air, the correction is (1000 − L sin 5°) tan 5° + L(1 − cos 5°).
	// A sounding is 3800/cos 5° − L.
	wantIn(t, d, "横倾修正表（空高）", "\n2.800|0|77\n")
	wantIn(t, d, "横倾修正表（实高）", "\n1.000|0|62\n")
}

func TestEveryPageOfATableHasItsFiftyRows(t *testing.T) {
	var many []float64
	for i := range 30 {
		many = append(many, float64(i-10)/10)
	}
	for _, format := range []string{"four", "five"} {
		tables := object{
			"language": "zh_en", "format": format, "trims_m": many, "step_mm": 25, "correction_step_mm": 25,
		}
		d := build(t, certificate, boxShip(t, "/data/tanks/0/gauge/pipe", false, "/data/tanks/0/gauge/y_mm", 200,
			"/data/tables", tables))
		book, err := typeset.Set(d)
		if err != nil {
			t.Fatal(err)
		}
		pages := 0
		for _, s := range d.Sections {
			for _, block := range s.Body {
				if flow, ok := block.(doc.Flow); ok {
					pages += len(flow.Pages(50))
				}
			}
		}
		got := len(slices.DeleteFunc(book.Pages, func(p *typeset.Page) bool { return !p.Section.Annex }))
		if got != pages {
			t.Errorf("format %s: %d tables run over %d pages", format, pages, got)
		}
	}
}

func TestOnlyACertificateHasTables(t *testing.T) {
	failed := build(t, certificate, boxShip(t, "/data/checks/reference_height", "fail"))
	wantIn(t, failed, "封面", "检定结果通知书")
	wantIn(t, failed, "检定结果", "1|外观及一般性能|合格", "2|计量位置|不合格", "基准高度的稳定性不符合要求")
	inspected := build(t, certificate, boxShip(t, "/job/verification", "in_use"))
	wantIn(t, inspected, "检定结果", "3|容量|不检")
	wantIn(t, inspected, "液舱布置", "A $x$|计量管|3800|/|")
	sections := append(failed.Sections, inspected.Sections...)
	if slices.ContainsFunc(sections, func(s doc.Section) bool { return s.Annex }) {
		t.Error("a notice or an inspection has tables")
	}
}

func TestAPipingDrawingThatCannotBeUsedIsNamed(t *testing.T) {
	p := printOf(t, boxShip(t, "/data/piping_drawing", "lines.png"))
	cases := map[string]fstest.MapFS{"cannot be opened": {}, "PNG or JPEG": {"lines.png": {Data: []byte("%PDF")}}}
	for want, files := range cases {
		p.Files = files
		_, err := certificate(p)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "lines.png") {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestTablesReportProgressAndCanBeCancelled(t *testing.T) {
	p := printOf(t, compute(t, "ship-coastal"))
	var counts []int
	p.Progress = func(done, _ int) { counts = append(counts, done) }
	if _, err := certificate(p); err != nil || !slices.Equal(counts, []int{1, 2, 3, 4, 5}) {
		t.Errorf("progress %v, error %v", counts, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p.Context = ctx
	if _, err := certificate(p); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestTanksInFramesOfTheirOwnAreArrangedByName(t *testing.T) {
	s := shipOf(compute(t, "ship-coastal", "/data/tanks/1/origin", nil, "/data/tanks/3/origin", nil))
	footprints := sketch(s.Tanks, measured(s.Tanks))
	port, starboard, second := footprints[0], footprints[1], footprints[2]
	if !port.sketched || port.low[1] != 0 || starboard.high[1] != 0 ||
		port.low[0] != starboard.low[0] || second.high[0] != port.low[0] {
		t.Errorf("No.1 (P) is at %v, No.1 (S) at %v and No.2 (P) at %v",
			port.outline, starboard.outline, second.outline)
	}
}

func TestRecordForms(t *testing.T) {
	d := build(t, record, compute(t, "ship-coastal", "/data/tanks/1/source_file", `D:\示例\1S.txt`))
	// (8) for the first fill is 100 × (1 + 0.00005 × 3.1 − 0.000036 × 4 + 0.0002 × 0.9).
	wantIn(t, d, "SLOP T. 容量比较法", "1|100|23.1|0, 0|24.0|100.02|100.02")
	wantIn(t, d, "No.2 C.O.T(S) 手动几何测量法", "2 △|3900|0|7 △|0|4350", "剖面间距 1-2|4200.4")
	wantIn(t, d, "No.1 C.O.T(S) 光电测距", `D:\示例\1S.txt`, "5|2|12000|2600|0")
	wantIn(t, d, "No.1 C.O.T(S) 长度及计量管", "H|5120|H0|4295",
		"3|梁肘板|V = n×l×h/2×δ×10⁻⁶|l=500  h=500  δ=8  |4|3685|4185|4.0")
}
