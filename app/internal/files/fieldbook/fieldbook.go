// Package fieldbook reads a vertical tank's field book in the layout of JJG 168-2005, appendix E.
//
// It goes by labels alone. The forms may stand anywhere on any sheets and in any order, or one under another in a
// CSV file.
package fieldbook

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Form is the name by which an edition declares that its records can be read from these forms.
const Form = "JJG 168 appendix E"

// The groups of a vertical tank's record.
const (
	data    field.Ref = "/data"
	shell             = data + "/shell"
	base              = shell + "/base_circle"
	courses           = shell + "/courses"
	bottom            = data + "/bottom"
	tilt              = data + "/tilt"
	roof              = data + "/roof"
)

// mostCells is some fifty times what the largest tank's book has. It bounds the searches among labels.
const mostCells = 200_000

type reader struct {
	*intake.Draft
	// rows are those of all the sheets that are not hidden.
	rows []cells.Row
	// labels are the labels that are known, by name.
	labels  map[string][]label
	isLabel map[*cells.Cell]bool
	// owners hold the label of each cell that was read as an entry's value.
	owners map[*cells.Cell]*cells.Cell
	// table is the heading of the table of courses, which questions about the whole book point to.
	table *cells.Cell
	// baseCourse counts from 0.
	baseCourse int
	// rayRows caches the counts of rowsOfRay.
	rayRows map[field.Ref]int
}

// Recognise starts an empty record of the edition whose record forms a book is laid out as.
// It returns nil for a book that is like none of them.
func Recognise(book *cells.Book, editions []*engine.Edition, answers []intake.Answer) (*intake.Draft, error) {
	rows := visibleRows(book)
	i := slices.IndexFunc(rows, isCourseHeadings)
	if i < 0 {
		return nil, nil
	}
	return intake.NewFromForm(book, Form, heading(rows[i], courseNumber...), editions, answers)
}

func visibleRows(book *cells.Book) []cells.Row {
	var rows []cells.Row
	for _, sheet := range book.Sheets {
		if !sheet.Hidden {
			rows = append(rows, sheet.Rows...)
		}
	}
	return rows
}

// Read adds to a draft all that it can read unaided. The draft may be of any edition, and the book need not be one
// that Recognise knows.
func Read(book *cells.Book, draft *intake.Draft) error {
	r := &reader{Draft: draft, rows: visibleRows(book)}
	if len(r.rows) == 0 || !slices.Contains(draft.Edition.Forms, Form) {
		return nil
	}
	count := 0
	for _, row := range r.rows {
		count += len(row)
	}
	if count > mostCells {
		return text.Errorf("原始记录最多 %d 个单元格；请删去无关的工作表",
			"a field book has at most %d cells; remove the sheets that are no part of it", mostCells)
	}
	r.table = r.rows[0][0]
	if i := slices.IndexFunc(r.rows, isCourseHeadings); i >= 0 {
		r.table = heading(r.rows[i], courseNumber...)
	}
	r.findLabels()
	if err := r.titles(); err != nil {
		return err
	}
	r.job()
	if r.Record.Text("/job/verification") != "in_use" {
		if err := r.shell(); err != nil {
			return err
		}
		r.bottom()
		r.fixtures()
		r.roof()
		r.workedFigures()
		r.tiltSide()
	}
	r.strays()
	r.unknownCorrections()
	r.Edition.Decl.Tidy(r.Record)
	return nil
}

var statedUnit = regexp.MustCompile(`单位:(mm|cm|dm|m|毫米|厘米|分米|米)(?:$|[),;、])`)

func isTitle(cell *cells.Cell) bool {
	name := intake.Fold(cell.Text)
	return strings.Contains(name, "检定记录") || strings.Contains(name, "测记录")
}

// titles checks the unit that each form states for its lengths.
func (r *reader) titles() error {
	for _, row := range r.rows {
		for _, cell := range row {
			unit := statedUnit.FindStringSubmatch(intake.Fold(cell.Text))
			if unit != nil && unit[1] != "mm" && unit[1] != "毫米" {
				return intake.Errorf(cell, "此表的单位是 %s；附录 E 的记录应以 mm 为单位",
					"this form's unit is %s; appendix E's forms are kept in mm", unit[1])
			} else if unit != nil || isTitle(cell) {
				r.Use(cell)
			}
		}
	}
	return nil
}

func (r *reader) job() {
	for _, entry := range plainEntries {
		r.entry(entry.at, entry.labels...)
	}
	if r.Record.Get("/job/date") == nil { // a bare 日期 may be only the day that a sheet was signed
		r.take("/job/date", r.named("日期"))
	}
	for _, at := range []field.Ref{"/job/environment/temperature_c", "/job/environment/humidity_percent"} {
		// The weather is often a range, which must not stop the calculation.
		r.take(at, slices.DeleteFunc(r.labelsOf(at), func(l label) bool {
			value := r.value(l, field.KindNumber)
			return value == nil || !intake.IsNumber(value)
		}))
	}
	for _, key := range []string{"leader", "verifier", "recorder", "computer", "reviewer"} {
		// Each sheet is signed, and not always by the same people.
		at := field.Ref("/job/people").Key(key)
		for _, l := range r.labelsOf(at) {
			value, held := r.value(l, field.KindText), r.Record.Get(at)
			if value != nil && (held == nil || held == strings.TrimSpace(value.Text)) {
				r.Put(at, value, "")
			}
		}
	}
	for _, t := range r.ticked("初检", "复检", "首次检定", "后续检定", "使用中检验") {
		r.Put("/job/verification", t, "")
	}
	for _, t := range r.ticked("汽油", "柴油", "化工品", "其他") {
		if r.Record.Get(data.Key("liquid")) == nil {
			r.Put(data.Key("liquid"), t, "")
		}
	}
	r.need("/job/verification", r.table)
	r.need(data.Key("nominal_capacity_m3"), r.table)
}

// need asks for a field that the book has not given, under the field's key.
func (r *reader) need(at field.Ref, near *cells.Cell, values ...string) {
	r.Need(string(at[len(at.Parent())+1:]), at, near, values...)
}

// numberAt returns the record's number at a place, or the first of its readings, or NaN.
func (r *reader) numberAt(at field.Ref) float64 { return toFloat(r.Record.Get(at.Index(0))) }

func toFloat(value any) float64 {
	number, _ := value.(json.Number)
	if n, err := number.Float64(); err == nil {
		return n
	}
	return math.NaN()
}

func toNumber(n float64) any {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return nil
	}
	return json.Number(decimal.Exact(n))
}

// figure returns a cell's number in the given unit, or NaN. It is for cells that are not read straight into a field.
func (r *reader) figure(cell *cells.Cell, from, to string) float64 {
	if cell == nil || !cell.Fault.IsZero() {
		return math.NaN()
	}
	return toFloat(r.Value(&field.Decl{Kind: field.KindNumber, Unit: to}, cell, from))
}

// state keeps a figure that the lab worked out, to be compared with a step of the calculation.
func (r *reader) state(step string, value float64, cell *cells.Cell) {
	const (
		mostPlaces = 6    // more decimals than any step shows
		largest    = 1e12 // beyond any tank's figure; the test also leaves out NaN, which is a blank
	)
	if !(math.Abs(value) < largest) {
		return
	}
	places := intake.Places(cell)
	if written := r.figure(cell, "", ""); written != 0 && value != 0 && !math.IsNaN(written) {
		places -= int(math.Round(math.Log10(math.Abs(value / written)))) // if the unit was converted
	}
	if places < 0 {
		return // too coarse to be compared
	}
	at := field.Ref("/stated").Index(len(field.Items(r.Record.Get("/stated"))))
	r.Record.Set(at, map[string]any{
		"step": step, "places": json.Number(strconv.Itoa(min(places, mostPlaces))), "source": cell.Address(),
	})
	r.Set(at.Key("value"), toNumber(value), cell)
}
