package vertical

import (
	"fmt"
	"slices"

	"tankcert/engine/decimal"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// zoneMark follows a volume that must not be used, so that the warning survives a photocopier that loses the shading.
const zoneMark = '*'

// The words that appendices G and H share.
const (
	bottomTitle    = "底量容量表"
	pressureTitle  = "静压力容量修正表"
	pressureLegend = "按密度为 1 g/cm³ 的液体编制；相邻两个高度之间按线性内插。"
)

// tables lays out the capacity tables of a computed tank.
type tables struct {
	layout.Print
	tank *vertical.Tank
}

func (t tables) bottomTop() int { return int(t.tank.Bottom.Top.N) }
func (t tables) top() int       { return int(t.tank.Top.N) }

// inZone reports whether a level lies where the roof is lifting, ends included.
func inZone(tank *vertical.Tank, level float64) bool {
	return tank.Roof != nil && level >= tank.Roof.From.N && level <= tank.Roof.To.N
}

// barred reports whether a row of the main table serves no level that may be gauged.
// The row at the zone's upper end is not barred, since the levels just above the zone are counted from it.
func barred(tank *vertical.Tank, level int) bool {
	return inZone(tank, float64(level)) && inZone(tank, min(float64(level+1), tank.Top.N))
}

func (t tables) litres(level int) float64 { return litresAt(t.tank, level) }

// gain returns the static pressure table's entry.
func (t tables) gain(level int) float64 { return decimal.Round(t.tank.PressureGain(float64(level)), 0) }

// litresAt returns the table's volume at one of its own levels.
func litresAt(tank *vertical.Tank, level int) float64 {
	volume, err := tank.Table.Volume(float64(level))
	if err != nil {
		panic(err) // the layouts take their levels from the table
	}
	return volume
}

// levels returns each multiple of step above the bottom's top, and each segment's ends.
func levels(tank *vertical.Tank, step int) []int {
	var all []int
	for _, s := range tank.Segments {
		all = append(all, s.From)
		for level := (s.From/step + 1) * step; level < s.To; level += step {
			all = append(all, level)
		}
	}
	return append(all, int(tank.Top.N))
}

// marked shades a row's cells if the roof is lifting there, and marks the last of them.
func marked(lifting bool, cells ...doc.Cell) []doc.Cell {
	for i := range cells {
		cells[i].Shaded = lifting
	}
	if lifting {
		cells[len(cells)-1].Mark = zoneMark
	}
	return cells
}

// zoneLegend explains the mark, on the pages that can have it.
func (t tables) zoneLegend() []doc.Block {
	roof := t.tank.Roof
	if roof == nil {
		return nil
	}
	from := layout.Thousandths(roof.From.N)
	to := layout.Thousandths(roof.To.N)
	return legend(fmt.Sprintf("%c 浮顶起浮区间（%s m～%s m，含两端）内的液位不得用于计量；区间止点一行只供其上的液位起算。", zoneMark, from, to))
}

// bottomLegend marks a roof's zone that reaches into the bottom's table, and gives the restriction of 7.3.5 if the
// bottom was carried over.
func (t tables) bottomLegend() (blocks []doc.Block) {
	if roof := t.tank.Roof; roof != nil && roof.From.N <= t.tank.Bottom.Top.N {
		blocks = t.zoneLegend()
	}
	if t.tank.Data.Bottom.CarriedOver {
		blocks = append(blocks, legend("罐底数据沿用上周期。罐底最高点以下不得作为计量容积使用。")...)
	}
	return blocks
}

func legend(s string) []doc.Block { return []doc.Block{doc.Paragraph{Text: doc.Plain(s), Size: 8.5}} }

// lastTables returns the pages of the static pressure table and the bottom's.
// A bottom's table of only a few rows stands under the other, and takes no page of its own.
func (t tables) lastTables(height, gains string, pressure, bottom doc.Flow, foot []doc.Block) []doc.Section {
	const fewRows = 3
	few := bottom.Pages(bottom.Lines)[0]
	if len(few.Rows)-few.HeaderRows > fewRows {
		return []doc.Section{
			t.section(pressureTitle, height, pressure, legend(gains), foot),
			t.section(bottomTitle, height, bottom, t.bottomLegend(), foot),
		}
	}
	both := t.section(pressureTitle, height, pressure, legend(pressureTitle+"："+gains), t.bottomLegend(), foot)
	title := layout.Title(bottomTitle)
	title.Before, few.Before = 8, 2
	both.Name, both.Body = pressureTitle+"、"+bottomTitle, append(both.Body, title, few)
	return []doc.Section{both}
}

// section returns the pages of one table, under the appendices' heading.
func (t tables) section(title, referenceHeight string, table doc.Flow, foot ...[]doc.Block) doc.Section {
	particulars := layout.Spaced(10, []float64{3, 2}, doc.Plain("罐号："+t.Job.TankNo), doc.Plain("参照高度："+referenceHeight))
	return doc.Section{
		Name: title, Annex: true,
		Head: []doc.Block{layout.Title(title), particulars},
		Body: []doc.Block{table},
		Foot: slices.Concat(foot...),
	}
}
