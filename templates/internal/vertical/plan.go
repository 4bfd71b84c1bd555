package vertical

import (
	"math"
	"strconv"

	"tankcert/engine/decimal"
	"tankcert/engine/text"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
	"tankcert/templates/internal/parts/plot"
)

// planLayout is the sheet that a crew takes out to mark the tank by.
var planLayout = layout.Layout{Key: "plan", Title: text.New("布点方案", "Field plan"), Unfinished: true, Build: fieldPlan}

func fieldPlan(p layout.Print) (*doc.Document, error) {
	plan, err := tankOf(p.Result).Plan()
	if err != nil {
		return nil, err
	}
	d := p.Document(p.T("立式金属罐测量布点方案", "Vertical tank: field plan"))
	shell, bottom := p.RecordSheetOf(d.Title, tankNo), p.RecordSheetOf(d.Title, tankNo)
	shell.Name, bottom.Name = p.T("水平测站", "Stations"), p.T("罐底测量点", "Bottom")
	shell.Body, bottom.Body = stationPlan(p, plan), bottomPlan(p, plan)
	d.Sections = []doc.Section{shell, bottom}
	return d, nil
}

func millimetres(n float64) doc.Cell { return doc.Number(n, 0).Aligned(doc.Centre) }

func planNote(s string) doc.Paragraph { return doc.Paragraph{Text: doc.Plain(s), Size: 9, Before: 2} }

// numberedList sets numbered distances in columns, down one after another.
func numberedList(name, distance string, across int, label func(int) string, values []float64) doc.Table {
	rows := make([][]doc.Cell, len(values))
	for i, v := range values {
		rows[i] = []doc.Cell{doc.Words(label(i + 1)), millimetres(v)}
	}
	columns := layout.Columns{
		Header: []string{name, distance}, Widths: []float64{2, 3}, Across: across, RowHeight: 5.2, Size: 8.5,
	}
	t := columns.Table(rows, (len(rows)+across-1)/across)
	t.Before = 2
	return t
}

func stationPlan(p layout.Print, plan vertical.Plan) []doc.Block {
	figures := headed(1, p.T("内直径/mm", "Diameter/mm"), p.T("基圆周长/mm", "Girth/mm"),
		p.T("两次围尺允差/mm", "Girths agree to/mm"), p.T("测站数", "Stations"), p.T("测站间距/mm", "Spacing/mm"))
	figures.Rows = append(figures.Rows, doc.RowOf(millimetres(plan.Diameter), millimetres(plan.Girth),
		millimetres(plan.GirthTolerance), millimetres(float64(plan.Stations)), millimetres(plan.Spacing)))
	f := plot.Plan(plot.Wide, 104, plot.Margins{Top: 8, Bottom: 6}, 1)
	f.Circle(plot.Outline, doc.Point{}, 1)
	const mostNumbered = 64 // station numbers that fit round the circle
	arcs := make([]float64, plan.Stations)
	for i := range arcs {
		azimuth := bearing(i, plan.Stations)
		arcs[i] = float64(i) * plan.Spacing
		f.Draw(doc.Mark{Radius: 0.7, Fill: plot.Ink}, plot.Polar(1, azimuth))
		if numbered(i, plan.Stations, mostNumbered) {
			f.Add(plot.Label(strconv.Itoa(i+1), f.Beyond(1, azimuth, 3.6), 0, 0, doc.Centre))
		}
	}
	spacing := p.T("%d 个测站，间距 %s mm", "%d stations, %s mm apart", plan.Stations, decimal.Fixed(plan.Spacing, 0))
	f.Add(plot.Label(spacing, f.At(0, 0), 0, 0, doc.Centre))
	note := p.T("弧长自测站 1 起沿基圆量取；实测周长与上表不同时，按实测周长等分。"+
		"测站应避开竖直焊缝 300 mm 以上。基圆取在第 1 圈板高度的 3/4 处（±100 mm），其余各圈板在 1/4 和 3/4 处读数。",
		"Arcs run along the base circle from station 1; "+
			"if the taped girth differs from the above, divide that instead. "+
			"Keep each station 300 mm from an upright weld. "+
			"The base circle lies within 100 mm of three quarters up course 1; "+
			"every other course is read at a quarter and at three quarters.")
	return []doc.Block{
		layout.Heading(p.T("水平测站（7.3.2.2）", "Stations (7.3.2.2)")), figures, *f.Drawing,
		numberedList(p.T("测站", "No."), p.T("弧长/mm", "Arc/mm"), 6, strconv.Itoa, arcs),
		planNote(note),
	}
}

func bottomPlan(p layout.Print, plan vertical.Plan) []doc.Block {
	outer := plan.Diameter / 2
	f := plot.Plan(plot.Wide, 150, plot.Margins{Top: 9, Bottom: 8}, outer)
	for _, r := range plan.RingRadii {
		f.Circle(plot.Rule, doc.Point{}, r)
	}
	f.Circle(plot.Outline, doc.Point{}, outer)
	point := doc.Mark{Radius: 0.6, Fill: plot.Ink}
	for ray := range plan.Rays {
		azimuth := bearing(ray, plan.Rays)
		f.Draw(plot.Rule, doc.Point{}, plot.Polar(outer, azimuth))
		f.Add(plot.Label("0-"+strconv.Itoa(ray+1), f.Beyond(outer, azimuth, 5), 0, 0, doc.Centre))
		for _, r := range plan.RingRadii {
			f.Draw(point, plot.Polar(r, azimuth))
		}
	}
	f.Draw(point, doc.Point{})
	note := p.T("按表 5 取 %d 个圆、%d 条半径；各圆环面积相等，半径按公式 (3) 计算。"+
		"相邻两条半径在罐壁处的弧长为 %s mm。另测罐底中心和计量基准点。",
		"Table 5 gives %d rings and %d rays. The rings enclose equal areas, by formula (3), "+
			"and the rays are %s mm apart at the wall. Read the centre and the datum too.",
		len(plan.RingRadii), plan.Rays, decimal.Fixed(math.Pi*plan.Diameter/float64(plan.Rays), 0))
	return []doc.Block{
		layout.Heading(p.T("罐底测量点（7.3.5.2）", "Points on the bottom (7.3.5.2)")), *f.Drawing,
		numberedList(p.T("圆", "Ring"), p.T("半径/mm", "Radius/mm"), 4, roman, plan.RingRadii),
		planNote(note),
	}
}
