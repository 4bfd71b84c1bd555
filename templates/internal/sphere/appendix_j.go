package sphere

import (
	"fmt"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/sphere"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// appendixJ is the table at 1 cm. Its rows are grouped by whole decimetres, so that a level is found at a glance.
func appendixJ(p layout.Print, tank *sphere.Tank) doc.Section {
	const title = "球形金属罐容量表"
	columns := layout.LevelColumns("高度/m", "容量/m³")
	// Blanks stand for the centimetres of the first decimetre that lie under the table.
	rows := slices.Repeat([][]doc.Cell{{{}, {}}}, int(tank.Table.Lowest)/capacity.Centimetre%columns.Group)
	for level, litres := range tank.Table.Rows(capacity.Centimetre) {
		rows = append(rows, []doc.Cell{doc.Number(float64(level)/1000, 3), doc.Number(litres/1000, 3)})
	}
	remark := fmt.Sprintf("20 ℃，罐内压力 %s MPa", p.Show(tank.Data.WorkingPressure))
	if !p.Certified() {
		remark = "本罐不合格，不得作为计量罐使用"
	}
	particulars := layout.Spaced(10, doc.Even(2), doc.Plain("罐号："+p.Job.TankNo), doc.Plain(remark))
	return doc.Section{
		Name: title, Annex: true,
		Head: []doc.Block{layout.Title(title), particulars},
		Body: []doc.Block{columns.Flow(rows)},
		Foot: []doc.Block{p.TableFoot()},
	}
}
