package vertical

import (
	"fmt"
	"slices"
	"strconv"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/plot"
)

// shell is 罐体检定记录.
func (s sheets) shell() []doc.Section {
	body := []doc.Block{s.particulars()}
	if s.Fields.Find(s.data.Shell.BaseCircle.At).Applies {
		body = append(body, s.girths())
	}
	body = append(body, s.courses())
	if total, ok := s.Step(s.tank.Total.From); ok && len(total.RestsOn) > 0 {
		body = append(body, legend("* 此值经人工改写，或依赖于改写值。")...)
	}
	return s.sheet("立式金属罐罐体检定记录", append(body, s.unprinted(s.data.Shell.At)...)...)
}

func (s sheets) particulars() doc.Table {
	data, shell := s.data, &s.data.Shell
	base, dip := shell.BaseCircle.At, data.ReferenceHeight.Height.At.Parent()
	pairs := func(left string, a doc.Cell, right string, b doc.Cell) doc.Row {
		return doc.RowOf(doc.Words(left).Spanning(2, 1), a.Spanning(2, 1),
			doc.Words(right).Spanning(2, 1), b.Spanning(2, 1))
	}
	build := 0
	if data.Roof != nil {
		boxes := map[vertical.RoofType]int{"": -1, vertical.Internal: 1, vertical.SingleDeck: 2, vertical.DoubleDeck: 2}
		build = boxes[data.Roof.Type]
	}
	liquids := []string{"汽油", "柴油", "化工品", "其他"}
	liquid := slices.Index(liquids, data.Liquid)
	if liquid < 0 && data.Liquid != "" {
		liquid, liquids[3] = 3, "其他："+data.Liquid
	}
	var stations doc.Cell
	if n := len(s.tank.Circles); n > 0 && len(s.tank.Circles[n-1].Readings) > 0 {
		stations = doc.Number(float64(len(s.tank.Circles[n-1].Readings)), 0).Aligned(doc.Centre)
	}
	s.markPrinted(shell.At.Key("method"), data.At.Key("liquid"), "/job/verification")
	verification := slices.Index([]engine.Verification{engine.First, engine.Subsequent}, s.tank.Verification)
	work := ticked(verification, "初检", "复检")
	if s.Calibration() {
		work = ticked(0, "校准")
	}
	return ruled(8,
		pairs(s.Worded("检定证书编号"), s.words("/job/certificate_no"),
			"径向差方法", doc.Words(field.LabelOf(shell.Method).ZH)),
		doc.RowOf(ticked(build, "立式罐", "内浮顶罐", "外浮顶罐").Spanning(4, 1), work.Spanning(4, 1)),
		doc.RowOf(ticked(liquid, liquids...).Spanning(4, 1),
			doc.Words("油品密度/(g/cm³)").Spanning(2, 1), s.typed(data.Density.From).Spanning(2, 1)),
		pairs("钢卷尺编号", s.words(base.Key("tape_no")), "钢卷尺修正值", s.typed(base.Key("tape_correction_mm"))),
		pairs("量油尺编号", s.words(dip.Key("tape_no")), "量油尺修正值", s.typed(dip.Key("tape_correction_mm"))),
		pairs("径向差测量点数", stations, "径向差测量点距", s.step("base.spacing")),
		pairs("总高", s.typed(shell.TotalHeight.At), "油品高度", s.typed(data.LiquidLevel.At)),
		pairs("参照高度", s.typed(data.ReferenceHeight.Height.At), "修正后参高", s.value(s.tank.ReferenceHeight)))
}

// girths has a line for the base circle, and one for each other circle that was strapped.
func (s sheets) girths() doc.Table {
	shell, base := &s.data.Shell, s.data.Shell.BaseCircle
	repeats := max(2, len(s.texts(base.Girth.At)))
	for _, c := range shell.Courses {
		repeats = max(repeats, len(s.texts(c.LowerGirth.At)), len(s.texts(c.UpperGirth.At)))
	}
	header := []string{"圆周长"}
	for i := range repeats {
		header = append(header, fmt.Sprintf("第 %d 次", i+1))
	}
	t := headed(2.3, append(header, "焊缝修正", "卷尺修正", "净圆周长")...)
	corrections := func(at field.Ref, stepOver, net field.Number, down int) []doc.Cell {
		cells := []doc.Cell{s.typed(at.Key("step_over_mm")), s.typed(at.Key("tape_correction_mm")), s.value(net)}
		if shell.StepOvers == vertical.MeasuredArcs {
			cells[0] = s.value(stepOver)
		}
		for i := range cells {
			cells[i] = cells[i].Spanning(1, down)
		}
		return cells
	}
	s.markPrinted(base.At.Key("side"))
	height := slices.Concat(s.texts(base.Height.From), []string{"\u3000\u3000"})[0]
	place := fmt.Sprintf("基圆 %s 处（%s）", height, field.LabelOf(base.Side).ZH)
	ofBase := corrections(base.At, stepValue(s.Result, "base.step_over"), s.tank.BaseGirth, 1)
	t.Rows = append(t.Rows, titled(place, s.series(base.Girth.At, repeats), ofBase))
	for i, c := range shell.Courses {
		var rows []doc.Row
		for k, girth := range []field.Readings{c.LowerGirth, c.UpperGirth} {
			if len(s.texts(girth.At)) > 0 {
				rows = append(rows, titled(fmt.Sprintf("第 %d 圈板 %d/4 处", i+1, 2*k+1), s.series(girth.At, repeats)))
			}
		}
		if len(rows) > 0 {
			stepOver := courseStep(s.Result, i, "step_over")
			net := courseStep(s.Result, i, "net_girth")
			rows[0].Cells = append(rows[0].Cells, corrections(c.At, stepOver, net, len(rows))...)
		}
		t.Rows = append(t.Rows, rows...)
	}
	return t
}

// courses runs from the top down, as the tank stands. A blank record gets the appendix's twelve lines.
func (s sheets) courses() doc.Table {
	const blankLines = 12
	records := s.data.Shell.Courses
	header := []string{"圈板序号", "圈板外（内）高", "搭接高度", "板高修正", "圈板净高", "圈板厚度", "内直径"}
	surveyed := s.data.Shell.Method == vertical.TotalStation
	if surveyed {
		header = slices.Insert(header, 6, "实测内直径")
	}
	t := headed(0.8, header...)
	t.Widths[1] = 1.3
	if surveyed {
		t.Widths[6] = 1.6
	}
	for number := blankLines; number > 0 && len(records) == 0; number-- {
		t.Rows = append(t.Rows, titled(strconv.Itoa(number)))
	}
	for i, c := range slices.Backward(records) {
		lap := s.typed(c.LapAbove.From)
		if !s.Fields.Find(c.LapAbove.From).Applies {
			lap = doc.Words("—")
		}
		course := s.tank.Courses[i]
		cells := []doc.Cell{
			s.typed(c.Height.At), lap, s.heightCorrection(i), s.value(course.Height),
			s.typed(c.Thickness.At), s.value(course.Diameter),
		}
		if surveyed {
			cells = slices.Insert(cells, 5, s.typed(c.Measured.At))
		}
		t.Rows = append(t.Rows, titled(strconv.Itoa(i+1), cells))
	}
	return t
}

// heightCorrection is the course's share of the total height, and for course 1 what it loses below the datum too.
func (s sheets) heightCorrection(course int) doc.Cell {
	share := stepValue(s.Result, "heights.share")
	if course == len(s.tank.Courses)-1 {
		share = stepValue(s.Result, "heights.remainder")
	}
	if !share.Known() {
		return doc.Cell{}
	}
	correction := plot.Signed(share.N, 0)
	if datum := s.tank.Bottom.DatumAboveEdge; course == 0 && datum.Known() {
		correction += "，" + plot.Signed(-datum.N, 0)
	}
	return doc.Words(correction)
}
