package sphere

import (
	"fmt"

	"tankcert/engine/sphere"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// notes says how the table is used.
func notes(p layout.Print, n *layout.Notes, tank *sphere.Tank) {
	n.Note(doc.Plain("附容量表共 "), doc.AnnexPages.Text(), doc.Plain(" 页，表中高度从液位计标尺零点算起。"))
	n.Note(doc.Plain(fmt.Sprintf("表值已计入罐内压力为 %s MPa 时的容量增大值。", p.Show(tank.Data.WorkingPressure))))
	temperatureNote(p, n, tank)
	n.Note(doc.Plain("最小测量容量取 1 m 液高在容量表上对应的容量。"))
	n.Note(doc.Plain(layout.SafeHeightNote))
	n.Note(doc.Plain("球罐经过大修或出现严重变形后，应申请重新检定。"))
}

func temperatureNote(p layout.Print, n *layout.Notes, tank *sphere.Tank) {
	material := layout.DefaultMaterial
	if m := tank.Data.Material; m != nil {
		material = m.Name
	}
	n.Note(doc.Rich("容量表给出的是 20 ℃ 时的容量。罐壁温度为 $t$ 时，容量按下式换算："))
	n.Formula("V_t = V_B[1 + 2α(t − 20)]，t = (7t_y + t_q)/8")
	n.Line(doc.Rich("式中，$V_B$ 为容量表示值，单位 m³；$α$ 为罐壁的线膨胀系数，本罐（"), doc.Plain(material),
		doc.Rich("）取 "+p.WallExpansion(tank.Expansion())+" /℃；$t_y$ 为罐内液体温度，$t_q$ 为罐外四周气温的平均值，单位均为 ℃。"))
	n.Line(doc.Plain("液位计的读数也须作温度修正："))
	n.Formula("h_t = h_20[1 + α_c(t_y − 20)]")
	n.Line(doc.Rich("式中，$h_20$ 为经长度修正的液位计示值，$h_t$ 为再经温度修正的液位，单位均为 mm；$α_c$ 为液位计材料的线膨胀系数。"))
}
