package ship

import (
	"fmt"
	"slices"

	"tankcert/engine/decimal"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// note adds one of our own sentences. The English is a smaller paragraph under the Chinese.
func (p printer) note(n *layout.Notes, zh, en string) {
	n.Note(doc.Rich(p.Worded(zh)))
	p.english(n, en)
}

func (p printer) english(n *layout.Notes, en string) {
	n.English(doc.Rich(p.Worded(en)))
}

// noteOn adds a sentence about the tanks that pass a test, if there are any. Their names take the place of %s.
func (p printer) noteOn(n *layout.Notes, test func(*ship.Tank) bool, zh, en string) {
	var names []text.Text
	for _, t := range p.ship.Tanks {
		if test(t) {
			names = append(names, text.Plain(t.Record.Name))
		}
	}
	if len(names) == 0 {
		return
	}
	p.typedNote(n, text.New(p.Worded(zh), p.Worded(en)).With(text.List(names)))
}

// typedNote is note for a sentence that holds what a user typed, and so is set just as it is.
func (p printer) typedNote(n *layout.Notes, sentence text.Text) {
	n.Note(doc.Plain(sentence.ZH))
	n.English(doc.Plain(sentence.EN))
}

func (p printer) notes(n *layout.Notes) {
	p.note(n, "容量表给出的是 20 ℃ 时的容量。舱壁不是 20 ℃ 时，按下式计入舱体的热胀冷缩：",
		"The tables give volumes at 20 ℃. At any other temperature the hull's expansion is allowed for by:")
	n.Formula("V_t = V_20[1 + 3α(t − 20)]")
	alpha := decimal.Exact(p.WallExpansion(ship.Expansion))
	n.Symbols("V_t", "舱壁温度下的容量，m³", "V_20", "作过倾斜修正的表值，m³", "t", "舱壁的平均温度，℃",
		"α", "舱体的线膨胀系数，取 "+alpha+" /℃")
	p.english(n, "$V_t$ is the volume at the walls' temperature, and $V_20$ the table's volume, corrected for trim "+
		"and list, both in m³; $t$ is the walls' mean temperature in ℃; "+
		"and $α$, the hull's expansion, is "+alpha+" /℃.")
	if slices.ContainsFunc(p.ship.Tanks, (*ship.Tank).Geometric) {
		sign, marks := p.trimSign(), decimal.Exact(p.ship.Data.DraftMarkLength.N)
		p.note(n,
			"船舶不是正浮时，须按“"+layout.LookUpTitle+"”计入纵倾和横倾。"+
				"表中纵倾值为"+sign.ZH+"，水尺间长为 "+marks+" m；横倾角右倾为正。"+
				"纵倾超过 3° 或横倾超过 5° 时不予修正，应先调整船舶。",
			"Unless the ship is upright, allow for trim and list as “How to Use the Tables” says. "+
				"Trim is "+sign.EN+", over "+marks+" m between the draught marks; list is positive to starboard. "+
				"Nothing is corrected past 3° of trim or 5° of list: level the ship first.")
		p.note(n, "纵倾修正值按没有横倾算出，横倾修正值按没有纵倾算出。既有纵倾又有横倾时两者相加。"+
			"船舶倾斜时，只有“"+rangeTitle.ZH+"”之内的读数可以查表。",
			"Each correction is for trim or list alone. "+
				"With both, add them; “"+rangeTitle.EN+"” gives the readings that may be looked up.")
	}
	p.noteOn(n, func(t *ship.Tank) bool { return t.Geometric() && !t.Gauge.Pipe },
		"%s 没有计量管，尺带从上部基准点自由下垂；船舶倾斜时实高与空高之和不等于基准高度，两者各有自己的表。",
		"In %s the tape hangs plumb, without a pipe. "+
			"With trim or list, sounding and ullage do not add up to the reference height, so each has its own tables.")
	p.noteOn(n, func(t *ship.Tank) bool { return !t.Geometric() },
		"%s 用容量比较法检定，没有倾斜修正表，其容量表应尽可能在正浮时使用。",
		"%s: verified by poured volumes, so there are no corrections. Gauge on an even keel.")
	p.noteOn(n, func(t *ship.Tank) bool { return t.Twin != nil },
		"%s 的舱形取自对称舱的镜像。",
		"%s: the shape is taken as the mirror image of the tank opposite.")
	if p.ship.Data.PipelinesIncluded {
		p.note(n, "液面高过舱内输油管线时，表值包括本舱管线内的液体（见表 2）。",
			"Where the liquid covers a tank's cargo lines, the tables include what those lines hold (table 2).")
	} else {
		p.note(n, "表值不包括舱内输油管线内的液体；管线容量见表 2。",
			"The tables do not include what the cargo lines hold; see table 2 for that.")
	}
	p.note(n, layout.CoverageNote, "The $k$ beside an expanded uncertainty is its coverage factor.")
	least := fmt.Sprint(ship.LeastHeightMM)
	p.note(n, "最小计量高度为 "+least+" mm；液高不足时，不保证上述不确定度。",
		"The least measurable height is "+least+" mm. The uncertainty does not hold for less liquid.")
	p.note(n, "容量表的最高液位不是安全装载高度；安全装载高度由使用单位确定。",
		"A table's top is not a safe loading height, which is for the ship's operator to set.")
	if p.Calibration() {
		p.note(n, "液舱经过改建、严重变形，或计量管（口）有变动时，应重新校准。",
			"Have a tank calibrated again if it is altered or badly deformed, or its gauge point is changed.")
	} else {
		p.note(n, "液舱经过改建、严重变形，或计量管（口）有变动时，须重新申请检定。后续检定应在有效期满前三个月内申请。",
			"Apply for a new verification if a tank is altered or badly deformed, "+
				"or its gauge point is changed, and otherwise in the three months before this certificate ends.")
	}
}

func (p printer) trimSign() text.Text {
	if p.ship.Data.Tables.TrimSign == ship.ForwardLessAft {
		return text.New("艏吃水减艉吃水", "forward draught less aft draught")
	}
	return text.New("艉吃水减艏吃水", "aft draught less forward draught")
}
