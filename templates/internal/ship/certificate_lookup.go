package ship

import (
	"math"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// lookUp says how a reading is looked up, and works one through in a tank that has corrections, if any has.
func (p printer) lookUp(printed []printedTank) doc.Section {
	n := &layout.Notes{Bilingual: p.Bilingual}
	first := max(0, slices.IndexFunc(p.ship.Tanks, (*ship.Tank).Geometric))
	t := tables{p, p.ship.Tanks[first]}
	n.Part(p.Inline("查表方法", "Looking a reading up"))
	p.note(n, "实高或空高的读数修约到 1 mm。量的是哪一种，就始终查哪一种的高度栏；两者分列成表的，查相应的那张表。",
		"Round the sounding or the ullage to 1 mm. Keep to the column, or the table, for the one that was read.")
	p.note(n, "读数落在两行之间时按下式线性内插；纵倾值或横倾角也落在两列之间时，先在这两列中分别内插，再在两列之间内插。不得外推。",
		"Interpolate between rows as below. Between columns, do so in each of the two, and then between them. "+
			"Do not extrapolate.")
	n.Formula("y = y_1 + (y_2 − y_1)(x − x_1)/(x_2 − x_1)")
	n.GoOn("式中，$x$ 为读数（m）、纵倾值（m）或横倾角（°）；$x_1$、$x_2$ 为其两侧的表列值；$y_1$、$y_2$ 为对应的修正值（mm）或容量（m³）。" +
		"中间结果比表值多保留一位小数，最后结果 $y$ 修约到表值的末位，均按 GB/T 8170。")
	p.english(n, "$x$ is the reading (m), the trim (m) or the list (°); "+
		"$x_1$ and $x_2$ are the entries on either side; "+
		"$y_1$ and $y_2$ are their corrections (mm) or volumes (m³). Keep one more decimal than the table along "+
		"the way, and round the result $y$ to the table's last place, by GB/T 8170.")
	if t.tank.Geometric() {
		t.correctionRule(n)
	}
	p.noteOn(n, func(t *ship.Tank) bool { return !t.Geometric() },
		"%s 没有修正表，直接按读数查容量表。", "%s: there are no corrections, so look the reading up as it is.")
	t.workedLookUp(n, printed[first].ranges[ship.Ullage])
	if t.tank.Geometric() {
		p.rangesPart(n, printed)
	}
	return n.LookUpSection()
}

func (t tables) correctionRule(n *layout.Notes) {
	t.note(n, "按修正前的读数，从纵倾修正表查得 $c_1$，从横倾修正表查得 $c_2$，单位均为 mm，连同正负号一起使用：",
		"At the reading as it was taken, find $c_1$ in the trim table and $c_2$ in the list table, "+
			"in mm with their signs:")
	n.Formula("h′ = h + c_1 + c_2，u′ = u − c_1 − c_2")
	n.GoOn("式中，$h$、$u$ 为实高、空高的读数，$h′$、$u′$ 为修正后的实高、空高，单位均为 mm。")
	t.english(n, "$h$ and $u$ are the sounding and the ullage as read, and $h′$ and $u′$ as corrected, all in mm.")
	if t.byTrim() {
		t.note(n, "容量表已按纵倾值分列，因此取 $c_1$ = 0，按修正后的读数和纵倾值查得 $V_20$。"+
			"只有纵倾值超出容量表的各列时才查 $c_1$，并改查容量表的 0 m 一列；纵倾不得重复修正。",
			"The capacity table has columns by trim, so take $c_1$ = 0 and find $V_20$ by the corrected reading and "+
				"the trim. Only for a trim beyond its columns, use $c_1$ and the 0 m column. "+
				"Never allow for trim twice.")
	} else {
		t.note(n, "按修正后的读数查容量表，即得 20 ℃ 时的容量 $V_20$。", "The capacity table gives $V_20$ for the corrected reading.")
	}
	t.note(n, "液面接近舱底或甲板时，上述方法不再准确。船舶倾斜时，须先核对读数在“"+rangeTitle.ZH+"”之内。",
		"This rule fails as the surface nears the bottom or the deck. "+
			"Unless the ship is upright, first check the reading against “"+rangeTitle.EN+"”.")
	t.note(n, "内插要用的格中有不是数值的，或有带“*”的，就不能内插；应调整船舶浮态，重新检尺。",
		"If a cell that is needed holds no number, or is marked *, do not interpolate: level the ship and gauge again.")
}

// workedLookUp follows the rule through for an ullage, whose corrections are the easier to get the wrong way round.
func (t tables) workedLookUp(n *layout.Notes, held ranges) {
	const offRow = 0.4
	step := max(t.ship.Data.Tables.Step.N, t.ship.Data.Tables.CorrectionStep.N)
	level := step*math.Floor(t.tank.Top.N/2/step) + math.Round(offRow*min(step, t.tank.Top.N/2))
	// The ship is righted by degrees until the look-up meets only numbers, and is one that the paper permits.
	for away := 2; away >= 0; away-- {
		e := lookUpExample{tables: t, away: away, ullage: t.tank.Gauge.Height.N - level}
		if e.work() && (!t.tank.Geometric() || held.permit(level, e.trim, e.list)) {
			e.print(n)
			return
		}
	}
}

// lookUpExample is one look-up, from the cells as they are printed.
type lookUpExample struct {
	tables
	// away is how many columns from the even keel the further of its two columns lies.
	away               int
	ullage, trim, list float64
	steps              []text.Text
	litres             float64
}

func (e *lookUpExample) say(zh, en string, args ...any) {
	e.steps = append(e.steps, text.New(zh, en).With(args...))
}

// work reports whether the example can be looked up.
func (e *lookUpExample) work() bool {
	var byTrim, byList float64
	ok, ullage := true, e.ullage
	if e.tank.Geometric() {
		if !e.byTrim() {
			byTrim, e.trim, ok = e.across(e.trimCorrections(), ullage, "c_1", layout.Millimetres)
		}
		if ok {
			byList, e.list, ok = e.across(e.listCorrections(), ullage, "c_2", layout.Millimetres)
		}
		ullage -= byTrim + byList
		mm := layout.Millimetres
		sum := mm.Figure(e.ullage) + less(byTrim) + less(byList) + " = " + mm.Show(ullage)
		e.say("修正后的空高 $u′$ = %s。", "The corrected ullage is $u′$ = %s.", sum)
	}
	if !ok {
		return false
	}
	if e.byTrim() {
		e.litres, e.trim, ok = e.across(e.formatFive(), ullage, "V_20", layout.CubicMetres)
		return ok
	}
	return e.evenKeel(ullage)
}

// less writes the taking away of a correction.
func less(mm float64) string {
	if mm < 0 {
		return " − (" + layout.Millimetres.Figure(mm) + ")"
	}
	return " − " + layout.Millimetres.Figure(mm)
}

func (e *lookUpExample) evenKeel(ullage float64) bool {
	rows, err := e.evenKeelRows()
	a, b, ok := cellsAround(rows, evenKeelUllages, evenKeelVolumes, ullage)
	if err != nil || !ok {
		return false
	}
	var working string
	working, e.litres = layout.Interpolation(a, b, ullage, layout.Metres, layout.CubicMetres)
	e.say("查容量表，在空高 %s 和 %s 两行之间内插：\n$V_20$ = %s", "In the capacity table, between the ullages %s and %s:\n$V_20$ = %s",
		layout.Metres.Show(a.Level), layout.Metres.Show(b.Level), working)
	return true
}

// across reads the ullages' sheet between two of its rows and two of its columns.
// It returns the value, and the trim or the list that it chose.
func (e *lookUpExample) across(
	sheets []sheet, ullage float64, symbol string, unit layout.Unit,
) (y, x float64, ok bool) {
	const offColumn = 0.4
	s := sheets[len(sheets)-1]
	columns := e.columnsOf(s)
	printed, err := e.rows(s, columns, make([]bool, len(states)))
	if err != nil {
		return 0, 0, false
	}
	rows := cellsOf(printed)
	var a, b capacity.Row
	var found []capacity.Row
	var each []text.Text
	for i, column := range columns {
		if a, b, ok = cellsAround(rows, len(s.by)-1, len(s.by)+i, ullage); !ok {
			return 0, 0, false
		}
		between := decimal.Round(layout.Between(a, b, ullage), 1)
		found = append(found, capacity.Row{Level: column.Printed, Volume: between})
		each = append(each, text.New("%s 一列为 %s 和 %s，内插得 %s", "the %s column has %s and %s, which give %s").
			With(s.heading(column.Printed), unit.Figure(a.Volume), unit.Figure(b.Volume), unit.Finer(between, 1)))
	}
	first, last := found[0], found[len(found)-1]
	x = decimal.Round(first.Level+offColumn*(last.Level-first.Level), 2)
	y = decimal.Round(layout.Between(first, last, x), 0)
	e.say("查%s，取空高 %s 和 %s 两行：%s。按 %s 得 $%s$ = %s。", "%s, at the ullages %s and %s: %s. At %s, $%s$ = %s.",
		s.title, layout.Metres.Show(a.Level), layout.Metres.Show(b.Level), text.Join(each, text.New("；", "; ")),
		s.heading(x), symbol, unit.Show(y))
	return y, x, true
}

// columnsOf returns the two neighbouring columns that the example lies between, or the even keel's alone.
func (e *lookUpExample) columnsOf(s sheet) []ship.Column {
	even := slices.Index(s.columns, ship.Column{})
	if last := min(even+e.away, len(s.columns)-1); last > even {
		return s.columns[last-1 : last+1]
	}
	return s.columns[max(even-min(e.away, 1), 0) : even+1]
}

func cellsOf(rows []doc.Row) [][]doc.Cell {
	cells := make([][]doc.Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.Cells
	}
	return cells
}

// whole returns a cell's millimetres or litres, to which every cell is printed.
func whole(c doc.Cell) float64 { return math.Round(c.Number * math.Pow10(int(c.Places))) }

func usable(c doc.Cell) bool { return c.IsNumber && c.Mark == 0 }

// cellsAround returns a column's entries in the two rows that an ullage lies between, if both may be used.
func cellsAround(rows [][]doc.Cell, ullages, column int, ullage float64) (a, b capacity.Row, ok bool) {
	i := slices.IndexFunc(rows, func(row []doc.Cell) bool { return whole(row[ullages]) < ullage })
	if i < 1 {
		return a, b, false
	}
	entry := func(row []doc.Cell) capacity.Row {
		return capacity.Row{Level: whole(row[ullages]), Volume: whole(row[column])}
	}
	return entry(rows[i]), entry(rows[i-1]), usable(rows[i][column]) && usable(rows[i-1][column])
}

func (e *lookUpExample) print(n *layout.Notes) {
	n.Part(e.Inline("查表示例", "A worked look-up"))
	given := text.New("设 %s 的空高读数为 %s，纵倾值为 %s m，横倾角为 %s°，舱壁平均温度为 %d ℃。",
		"Suppose that %s has an ullage of %s, at a trim of %s m and a list of %s°, with its walls at %d ℃.",
	).With(e.tank.Record.Name, layout.Metres.Show(e.ullage), signed(e.trim), signed(e.list), layout.ExampleLiquidC)
	e.typedNote(n, given)
	for _, step := range e.steps {
		e.note(n, step.ZH, step.EN)
	}
	e.note(n, "计入舱壁温度：", "Allowing for the walls' temperature:")
	volumes := layout.CubicMetres
	n.Expanded(volumes.Figure(e.litres), e.litres, 3, e.WallExpansion(ship.Expansion), layout.ExampleLiquidC, volumes)
}
