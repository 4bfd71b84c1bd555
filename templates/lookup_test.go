package templates_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tankcert/engine/capacity"
	"tankcert/engine/ship"
)

// verticalPaper is a vertical tank's tables, in either appendix's layout, as they are read from the paper.
type verticalPaper struct {
	main, bottom, pressure printedRows
	fractions              []fraction
	// litres is the unit of the printed volumes.
	litres float64
}

// fraction is one centimetre and millimetre table, with an entry for each rise in millimetres that it prints.
type fraction struct {
	from, to float64
	entries  map[float64]float64
}

var (
	fractionG = regexp.MustCompile(`(\d+\.\d\d) ((?:\d \S+ \d \S+ ){8})(\d+\.\d\d) (9 \S+ 9 \S+ )`)
	fractionH = regexp.MustCompile(`(\S+) m～ (\S+) m \(mm\) \(kL\) ((?:\d \S+ ){9})`)
	topGain   = regexp.MustCompile(`最高液位 (\d+) mm 处的表值为 (\d+) L`)
)

// lastTables parts a page into its static pressure table and its bottom's table. Either may be missing.
func lastTables(page paper) (pressure, bottom paper) {
	i := len(page)
	if page.headed("底量容量表") {
		i = slices.IndexFunc(page, func(w word) bool { return w.s == "底量容量表" })
	}
	if page.headed("静压力容量修正表") {
		pressure = page[:i]
	}
	return pressure, page[i:]
}

func (v *verticalPaper) readG(page paper) {
	byTens := func(into *printedRows, part paper, mm float64) {
		for _, row := range part.rows() {
			for i, entry := range row[1:] {
				into.add(figure(row[0], 10*mm)+float64(i)*mm, figure(entry, 1))
			}
		}
	}
	pressure, bottom := lastTables(page)
	byTens(&v.pressure, pressure, 100)
	byTens(&v.bottom, bottom, 1)
	if m := topGain.FindStringSubmatch(page.text()); m != nil {
		v.pressure.add(figure(m[1], 1), figure(m[2], 1))
	}
	if page.headed("分米容量表") {
		v.main.addPairs(page.rows(), 100, 1)
	}
	for _, column := range page.columns("起止点")[1:] {
		for _, m := range fractionG.FindAllStringSubmatch(column.text(), -1) {
			f := fraction{figure(m[1], 100), figure(m[3], 100), map[float64]float64{}}
			for row := range slices.Chunk(strings.Fields(m[2]+m[4]), 4) {
				f.entries[figure(row[0], 10)], f.entries[figure(row[2], 1)] = figure(row[1], 1), figure(row[3], 1)
			}
			v.fractions = append(v.fractions, f)
		}
	}
}

func (v *verticalPaper) readH(page paper) {
	pressure, bottom := lastTables(page)
	v.pressure.addPairs(pressure.rows(), 1000, 1000)
	v.bottom.addPairs(bottom.rows(), 1000, 1000)
	if !page.headed("立式金属罐容量表") {
		return
	}
	columns := page.columns("(mm)")
	v.main.addPairs(columns[0].rows(), 1000, 1000)
	for _, column := range columns[1:] {
		for _, m := range fractionH.FindAllStringSubmatch(column.text(), -1) {
			f := fraction{figure(m[1], 1000), figure(m[2], 1000), map[float64]float64{}}
			for row := range slices.Chunk(strings.Fields(m[3]), 2) {
				f.entries[figure(row[0], 1)] = figure(row[1], 1000)
			}
			v.fractions = append(v.fractions, f)
		}
	}
}

// volume follows the printed rule. It also returns the most that the roundings on the way can come to.
func (v *verticalPaper) volume(level, bottomTop float64) (litres, bound float64) {
	if level <= bottomTop {
		return v.bottom.at(level), halfUnit
	}
	row, _ := v.main.around(level)
	litres, bound = v.main.entries[row], halfUnit
	if row == level {
		return litres, bound
	}
	i := slices.IndexFunc(v.fractions, func(f fraction) bool { return f.from <= level && level < f.to })
	if i < 0 {
		return math.NaN(), 0
	}
	const rateRounding = 0.005 // L/mm
	mm := math.Mod(level-row, 10)
	for _, rise := range []float64{level - row - mm, mm} {
		if rise > 0 {
			litres, bound = litres+v.fractions[i].entries[rise], bound+halfUnit+rateRounding*rise
		}
	}
	return litres, bound
}

func TestAVerticalTanksPaperGivesTheRightLitre(t *testing.T) {
	const layoutAt, g, h = "/data/table_layout", `"appendix_g"`, `"appendix_h"`
	// Level with the crown, the datum leaves the bottom's table one entry.
	const datumAt = "/data/bottom/datum_mm"
	for _, c := range [][]string{
		{"double-deck", layoutAt, g}, {"double-deck", layoutAt, h},
		{"single-deck", layoutAt, g}, {"single-deck", layoutAt, h},
		{"appendix-e"}, {"in-service"}, {"strapped", layoutAt, g}, {"inside", layoutAt, h},
		{"double-deck", "/data/roof/underside_mm", "-1135"}, // the zone begins in the bottom's table
		{"inside", layoutAt, g, datumAt, "1430"}, {"inside", layoutAt, h, datumAt, "1430"},
	} {
		t.Run(strings.Join(c, " "), func(t *testing.T) {
			t.Parallel()
			result, pages := onPaper(t, "vertical-"+c[0], c[1:]...)
			followVertical(t, onlyTank(t, result), pages)
		})
	}
}

func followVertical(t *testing.T, tank capacity.Tank, pages []paper) {
	v, read := verticalPaper{litres: 1}, (*verticalPaper).readG
	if slices.ContainsFunc(pages, func(p paper) bool { return p.headed("立式金属罐容量表") }) {
		v.litres, read = 1000, (*verticalPaper).readH
	}
	for _, page := range pages {
		read(&v, page)
	}
	bottomTop, top := stated(t, pages, `h不高于(\d+)mm时`, 1), stated(t, pages, `h高于(\d+)mm时不得查表`, 1)
	wantWithin(t, "a top", top, top, tank.Table.Highest, 0)
	least, _ := tank.Table.Volume(2000)
	wantWithin(t, "a least volume", 2000, stated(t, pages, `取2m液高在容量表上对应的容量，为([\d.]+)k?L`, v.litres), least, halfUnit)
	from, to := math.NaN(), math.NaN()
	if roof := tank.Terms.Roof; roof != nil {
		from, to = stated(t, pages, `h在(\d+)mm～`, 1), stated(t, pages, `h在\d+mm～(\d+)mm之间`, 1)
		wantWithin(t, "a zone", from, math.Abs(from-roof.From)+math.Abs(to-roof.To), 0, 0)
	}
	// The gain is Kh², whose chord over a decimetre strays by a quarter of its value at one decimetre.
	atDecimetre, _ := tank.Terms.StaticPressure.Volume(100)
	for level := 0.0; level <= top; level++ {
		if level >= from && level <= to {
			continue
		}
		want, _ := tank.Table.Volume(level)
		got, bound := v.volume(level, bottomTop)
		wantWithin(t, "a volume", level, got, want, bound)
		want, _ = tank.Terms.StaticPressure.Volume(level)
		wantWithin(t, "a gain", level, v.pressure.at(level), want, halfUnit+atDecimetre/4)
	}

	level := stated(t, pages, `设液位h=(\d+)mm`, 1)
	worked := func(symbol string) float64 {
		return stated(t, pages, symbol+`=[-−+×/()\[\]\d.]+=([\d.]+)k?L`, v.litres)
	}
	litres, _ := v.volume(level, bottomTop)
	forWater := worked("ΔV水")
	wantWithin(t, "a worked volume", level, worked("VB"), litres, 0)
	wantWithin(t, "a worked gain for water", level, forWater, v.pressure.at(level), halfUnit)
	wantWithin(t, "a worked gain", level, worked("ΔVp"), forWater*stated(t, pages, `密度ρ=([\d.]+)g`, 1), halfUnit)
	factor := 1 + 2*tank.Terms.Expansion*((7*30+22)/8-20)
	wantWithin(t, "a warm volume", level, worked("Vt"), (litres+worked("ΔVp"))*factor, halfUnit)
	if row, _ := v.main.around(level); row == level || level >= from && level <= to {
		t.Errorf("the example, at %v mm, is on a row or in the roof's zone", level)
	}
}

func TestTheWorkedLookUpShowsTheTrapAboveTheRoofsZone(t *testing.T) {
	_, pages := onPaper(t, "vertical-double-deck")
	stated(t, pages, `起算行是(20.18)dm，而不是20.00dm`, 1)
	wantWithin(t, "a roof's volume", 2041, stated(t, pages, `V浮=587679/.*?=(\d+)L`, 1), 587679/(0.857-0.0011), halfUnit)
}

func TestASpheresPaperGivesTheRightLitre(t *testing.T) {
	for _, name := range []string{"sphere-laser", "sphere-theodolite"} {
		result, pages := onPaper(t, name)
		tank := onlyTank(t, result)
		var rows printedRows
		for _, page := range pages {
			if page.headed("球形金属罐容量表") {
				rows.addPairs(page.rows(), 1000, 1000)
			}
		}
		// A chord over 10 mm strays by 10²/8 of the volume's second derivative, which is at most πD.
		bound := halfUnit + 100.0/8*math.Pi*stated(t, pages, `赤道内直径：([\d.]+)mm`, 1)*1.01e-6
		for _, step := range result.Steps {
			if step.Unit == "L/mm" { // a fixture begins or ends between two rows
				bound += math.Abs(step.Value) * 10 / 4
			}
		}
		for level := tank.Table.Lowest; level <= tank.Table.Highest; level++ {
			want, _ := tank.Table.Volume(level)
			wantWithin(t, "a volume", level, rows.at(level), want, bound)
		}
		wantWithin(t, "a least volume", 1000, stated(t, pages, `对应的容量，为([\d.]+)m`, 1000), rows.at(1000), halfUnit)
		level, litres := stated(t, pages, `设液位h=([\d.]+)m`, 1000), stated(t, pages, `VB=\d[^=]*=([\d.]+)m`, 1000)
		wantWithin(t, "a worked volume", level, litres, rows.at(level), halfUnit)
		wantWithin(t, "a warm volume", level, stated(t, pages, `Vt=\d[^=]*=([\d.]+)m`, 1000),
			litres*(1+2*tank.Terms.Expansion*9), halfUnit)
	}
}

// printedGrid is one of a ship's tables, by one kind of reading. Its columns' headings stand in for levels.
type printedGrid struct {
	headings printedRows
	columns  map[float64]*printedRows
}

func (g *printedGrid) add(heading, reading, entry float64) {
	if g.columns == nil {
		g.columns = map[float64]*printedRows{}
	}
	if g.columns[heading] == nil {
		g.columns[heading] = &printedRows{}
		g.headings.add(heading, 0)
	}
	g.columns[heading].add(reading, entry)
}

// at interpolates in two columns, to a decimal more than they have, and then between them.
func (g *printedGrid) at(reading, heading float64) float64 {
	return math.RoundToEven(g.headings.between(heading, func(heading float64) float64 {
		if column := g.columns[heading]; column != nil {
			return math.RoundToEven(10*column.at(reading)) / 10
		}
		return math.NaN()
	}))
}

// shipPaper is one tank's tables, by one kind of reading.
type shipPaper struct {
	trim, list, volumes printedGrid
	byUllage            bool
}

var (
	shipTitle      = regexp.MustCompile(`^(纵倾修正表|横倾修正表|容量表)(?:（(实高|空高)）)?$`)
	columnHeadings = regexp.MustCompile(`([+−]?[\d.]+)(?: m|°) `)
)

func readShip(pages []paper, tank string, byUllage bool) *shipPaper {
	s, measure, side := &shipPaper{byUllage: byUllage}, "实高", 0
	if byUllage {
		measure, side = "空高", 1
	}
	for _, page := range pages {
		title := shipTitle.FindStringSubmatch(page.lines()[1][0])
		if title == nil || title[2] != "" && title[2] != measure || !strings.Contains(page.text(), "："+tank+" ") {
			continue
		}
		grid, unit := map[string]*printedGrid{"纵倾修正表": &s.trim, "横倾修正表": &s.list}[title[1]], 1.0
		if grid == nil {
			grid, unit = &s.volumes, 1000
		}
		grid.read(page, side, unit)
	}
	return s
}

// read takes in a page, by its soundings on side 0 or its ullages on side 1.
func (g *printedGrid) read(page paper, side int, unit float64) {
	var headings [][]string
	for _, line := range page.lines() {
		found := columnHeadings.FindAllStringSubmatch(strings.Join(line, " ")+" ", -1)
		if len(found) > len(headings) {
			headings = found
		}
	}
	if strings.Contains(page.text(), "厘米容量") {
		for _, row := range page.rows() {
			for entry := range slices.Chunk(row, 4) {
				g.add(0, figure(entry[side], 1000), figure(entry[2], 1000))
			}
		}
		return
	}
	for _, row := range page.rows() {
		if readings := len(row) - len(headings); strings.Contains(row[0], ".") && readings > 0 {
			reading := figure(row[min(side, readings-1)], 1000)
			for i, heading := range headings {
				g.add(figure(heading[1], 1), reading, figure(row[readings+i], unit))
			}
		}
	}
}

// volume follows the printed rule.
func (s *shipPaper) volume(reading, trim, list float64) float64 {
	var correction float64
	if below, _ := s.volumes.headings.around(trim); math.IsNaN(below) {
		correction, trim = s.trim.at(reading, trim), 0
	}
	if list != 0 {
		correction += s.list.at(reading, list)
	}
	if s.byUllage {
		correction = -correction
	}
	return s.volumes.at(reading+correction, trim)
}

// wantWorked checks the certificate's example against the rule.
func (s *shipPaper) wantWorked(t *testing.T, pages []paper) {
	t.Helper()
	ullage := stated(t, pages, `空高读数为([\d.]+)m`, 1000)
	trim, list := stated(t, pages, `纵倾值为([+−]?[\d.]+)m，横倾角为`, 1), stated(t, pages, `横倾角为([+−]?[\d.]+)°`, 1)
	worked := stated(t, pages, `Vt=([\d.]+)×`, 1000)
	wantWithin(t, "a worked volume", ullage, worked, s.volume(ullage, trim, list), 0)
	wantWithin(t, "a warm volume", ullage, stated(t, pages, `Vt=\d[^=]*=([\d.]+)m`, 1000), worked*1.00036, halfUnit)
}

// boxTank is 12 m long, 4 m broad and 3 m deep, and so holds 48 L a millimetre.
// It is gauged 4 m aft and 1 m to port of its centre, from 20 mm above the bottom.
func boxTank() string {
	var points, sections []string
	for _, p := range [][2]int{{0, 0}, {2000, 0}, {4000, 0}, {4000, 3000}, {0, 3000}} {
		points = append(points, fmt.Sprintf(`{"y_mm": %d, "z_mm": %d, "knuckle": true}`, p[0], p[1]))
	}
	for i := range 4 {
		sections = append(sections, fmt.Sprintf(`{"x_mm": %d, "points": [%s]}`, 5000+4000*i, strings.Join(points, ",")))
	}
	return `[{"name": "A", "method": "sections", "origin": {"y_mm": -4000}, "sections": [` +
		strings.Join(sections, ",") +
		`], "gauge": {"pipe": true, "x_mm": 7000, "y_mm": 1000, "z_mm": 20, "reference_height_mm": 3800}}]`
}

// correctionRounding, in mm, is what a correction can lose in its cells, on the way and at the end.
const correctionRounding = halfUnit + 0.05 + halfUnit

func TestABoxTanksPaperGivesTheRightLitre(t *testing.T) {
	const rate = 48
	for format, sign := range map[string]float64{
		`{"format": "four"}`: 1, `{"format": "five", "step_mm": 50, "trim_sign": "forward_less_aft"}`: -1,
	} {
		_, pages := onPaper(t, "ship-twelve-tanks",
			"/data/draft_mark_length_m", "100", "/data/tables", format, "/data/tanks", boxTank())
		soundings, ullages := readShip(pages, "A", false), readShip(pages, "A", true)
		for _, a := range []capacity.Attitude{{}, {TrimM: 0.45, ListDeg: -1.3}, {TrimM: -2.2, ListDeg: 2.5}} {
			rise := -4000*a.TrimM/100 + 1000*math.Tan(a.ListDeg*math.Pi/180)
			bound := rate*2*correctionRounding + correctionRounding
			for level := 400.0; level <= 2600; level++ {
				want, trim := rate*(level+20+rise), sign*a.TrimM
				wantWithin(t, "a volume", level, soundings.volume(level, trim, a.ListDeg), want, bound)
				wantWithin(t, "a volume by ullage", level, ullages.volume(3800-level, trim, a.ListDeg), want, bound)
			}
		}
		ullages.wantWorked(t, pages)
	}
}

// A shaped tank's tables do not run straight between their rows and columns, so beside the roundings they are allowed
// the uncertainty that the certificate states, clear of the bottom and the deck.
func TestAShipsPaperGivesTheRightVolume(t *testing.T) {
	result, pages := onPaper(t, "ship-coastal")
	tanks := result.Outcome.(*ship.Ship).Tanks
	for _, tank := range tanks {
		for by, inclined := range map[ship.Measure]ship.Attitude{
			ship.Sounding: {TrimM: 0.45, ListDeg: -1.3}, ship.Ullage: {TrimM: 1.2, ListDeg: 0.5},
		} {
			s := readShip(pages, tank.Record.Name, by == ship.Ullage)
			s.follow(t, tank, by, ship.Attitude{})
			if tank.Geometric() {
				s.follow(t, tank, by, inclined)
			}
		}
	}
	readShip(pages, tanks[0].Record.Name, true).wantWorked(t, pages)
}

func (s *shipPaper) follow(t *testing.T, tank *ship.Tank, by ship.Measure, a ship.Attitude) {
	exact, err := tank.Gauging(by, a)
	if err != nil {
		t.Fatal(err)
	}
	what := fmt.Sprintf("a volume in %s, by %s at %v,", tank.Record.Name, by, a)
	for level := float64(ship.LeastHeightMM); level <= tank.Top.N-ship.LeastHeightMM; level++ {
		want, reading := exact.At(level).Volume, level
		if by == ship.Ullage {
			reading = tank.Gauge.Height.N - level
		}
		rate := exact.At(level+1).Volume - want
		bound := (2*rate+1)*correctionRounding + want*tank.Uncertainty.N/100
		wantWithin(t, what, level, s.volume(reading, a.TrimM, a.ListDeg), want, bound)
	}
}
