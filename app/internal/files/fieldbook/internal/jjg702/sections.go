package jjg702

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

const sectionNouns = `横?剖面|横?截面|横?断面`

var (
	pointTable = &layout.TableSpec{
		Of: points, Needs: []string{"y_mm z_mm"},
		Terms: []layout.Term{
			layout.Words(points.Key("section"), "剖面", "剖面号", "剖面序号", "截面", "截面号", "断面", "断面号"),
			layout.Words(points.Key(layout.NumberKey), "测点", "测点号", "点"),
			layout.Words(points.Key("frame"), "肋位号", "肋位"),
			layout.Figure(points.Key("x"), "mm", "x", "x坐标", "纵坐标", "距后", "距后壁", "距后舱壁"),
		},
		// A table with x and no sections is an instrument's own list of points.
		Accepts: func(_ *layout.Layout, t *layout.Table) bool {
			return (t.Column("x") == nil || t.Column("section") != nil) && (len(t.Rows) > 2 || !t.IsTurned())
		},
	}
	sectionNumbers = wording.NumberingOf(sectionNouns)
	knuckleWord    = regexp.MustCompile(`(?:^|[(,\d])(?:折点|折角点?|角点|拐点)(?:$|[),])`)
	titleEnd       = regexp.MustCompile(`[:(,]|肋位|距后`)
)

// mostSections bounds a section's number.
const mostSections = 200

// sectionStarts returns the cells that begin the sections, such as “剖面 1：肋位号：”, with their numbers.
func sectionStarts(r *reading.Reader) (starts cells.Row, numbers []int) {
	for _, row := range r.Rows {
		for _, cell := range row {
			if !strings.Contains(cell.Text, "面") {
				continue
			}
			n, named := sectionNumbers.Read(titleEnd.Split(wording.Plain(cell.Text), 2)[0])
			if named && n > 0 && n <= mostSections && r.Sees(cell) {
				starts, numbers = append(starts, cell), append(numbers, n)
			}
		}
	}
	return starts, numbers
}

// readSections reads format two: a block for each section, or one table with a column for the section.
func readSections(r *reading.Reader, tank field.Ref) {
	list := tank.Key("sections")
	if r.IsTaught(list) && r.Has(list.Index(0).Key("points")) {
		return
	}
	starts, numbers := sectionStarts(r)
	byColumn := map[*layout.Table]bool{}
	for _, t := range r.Tables(pointTable) {
		if byColumn[t] = t.Column("section") != nil; byColumn[t] {
			readLongTable(r, list, t)
		}
	}
	for _, n := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		section := r.Within(func(c *cells.Cell) bool {
			i := reading.Nearest(starts, c)
			return i >= 0 && numbers[i] == n
		})
		rows := slices.DeleteFunc(section.Lines(pointTable), func(row layout.Row) bool { return byColumn[row.Table] })
		if len(rows) == 0 {
			continue // a block that the form prints, and the tank does not need
		}
		r.UseWords(starts[slices.Index(numbers, n)])
		section.Group(list.Index(n-1), list.Index(n-1).Key("points"))
		for _, row := range rows {
			readPoint(r, list.Index(n-1), row)
		}
	}
	readOutlines(r, list)
	readSpacings(r, tank)
	markKnuckles(r, tank)
}

func readLongTable(r *reading.Reader, list field.Ref, t *layout.Table) {
	n := 0
	for _, row := range t.Rows {
		if label := row.Value("section"); label.Filled() {
			n, _ = sectionNumbers.Read(label.Text())
		}
		if n < 1 || n > mostSections {
			continue
		}
		at := list.Index(n - 1)
		r.Understand(row.Value("section"))
		r.Put(at.Key("x_mm"), row.Value("x"))
		r.Put(at.Key("frame"), row.Value("frame"))
		readPoint(r, at, row)
	}
}

func readPoint(r *reading.Reader, section field.Ref, row layout.Row) {
	at := section.Key("points").Index(r.Count(section.Key("points")))
	r.Item(at, row, "y_mm", "z_mm", "knuckle")
	remark := row.Value(layout.RemarkKey)
	if knuckleWord.MatchString(wording.Plain(remark.Text())) {
		r.Set(at.Key("knuckle"), true, remark.Cell)
	}
}

func spacingAt(section int) field.Ref { return tanks.Key(fmt.Sprint("spacing_", section)) }

// mostSpacings is the last section that a spacing is looked for to.
const mostSpacings = 12

func spacingTerms() (terms []layout.Term) {
	for n := 2; n <= mostSpacings; n++ {
		terms = append(terms, layout.Figures(spacingAt(n), "mm", fmt.Sprintf("剖面间距 1-%d", n)))
	}
	return terms
}

// readSpacings reads the distances from section 1. Where the sections have their own places, it only checks them.
// The form has no box for the height that each was taken at, which is left for the user.
func readSpacings(r *reading.Reader, tank field.Ref) {
	const agree = 5 // mm
	x := func(n int) float64 { return r.NumberAt(tank.Key("sections").Index(n - 1).Key("x_mm")) }
	for n := 2; n <= mostSpacings; n++ {
		for _, v := range r.Readings(r.All(spacingAt(n))) {
			if math.IsNaN(x(n)) {
				at := tank.Key("spacings").Index(r.Count(tank.Key("spacings")))
				r.Record.Set(at.Key("section"), json.Number(strconv.Itoa(n)))
				r.Put(at.Key("reading_mm"), v)
			} else if math.Abs(math.Abs(x(n)-x(1))-r.Figure(v)) <= agree {
				r.Understand(v)
			}
		}
	}
}
