package fieldbook

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/working"
	"tankcert/templates"
)

// The sheets of testdata/example.xlsx, which is appendix E's example.
const shellSheet, bottomSheet, firstOffsets, lastOffsets, fixtureSheet = "罐体", "罐底", "径向偏差1", "径向偏差2", "附件"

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

// read recognises a book and reads it.
func read(book *cells.Book, answers ...intake.Answer) (*intake.Draft, error) {
	draft, err := Recognise(book, templates.Editions(), answers)
	if draft == nil {
		return nil, cmp.Or(err, errors.New("the book is not recognised"))
	}
	err = Read(book, draft)
	draft.Edition.Decl.Tidy(draft.Record)
	return draft, err
}

// exampleCopy is the example while it is being changed.
type exampleCopy struct {
	*excelize.File
	t *testing.T
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (c exampleCopy) do(errs ...error) {
	c.t.Helper()
	for _, err := range errs {
		if err != nil {
			c.t.Fatal(err)
		}
	}
}

// set takes addresses and values in turn.
func (c exampleCopy) set(sheet string, changes ...any) {
	for i := 0; i < len(changes); i += 2 {
		c.do(c.SetCellValue(sheet, changes[i].(string), changes[i+1]))
	}
}

func (c exampleCopy) rows(sheet string) [][]string {
	return must(c.GetRows(sheet, excelize.Options{RawCellValue: true}))
}

// rewrite turns every cell into the text that change gives.
func (c exampleCopy) rewrite(change func(string) string) {
	for _, sheet := range c.GetSheetList() {
		for r, row := range c.rows(sheet) {
			for col, value := range row {
				c.set(sheet, cells.ColumnName(col)+strconv.Itoa(r+1), change(value))
			}
		}
	}
}

func (c exampleCopy) setDates(date any) {
	for _, sheet := range c.GetSheetList() {
		c.set(sheet, "F2", date)
	}
}

func readExample(t *testing.T, change func(exampleCopy), answers ...intake.Answer) (*intake.Draft, error) {
	t.Helper()
	c := exampleCopy{must(excelize.OpenFile("testdata/example.xlsx")), t}
	defer c.Close()
	change(c)
	return read(must(cells.Read(must(c.WriteToBuffer()).Bytes())), answers...)
}

func computed(t *testing.T, draft *intake.Draft) *engine.Result {
	t.Helper()
	for _, q := range draft.Open() {
		t.Errorf("%s: question %s: %s", q.Cell.Address(), q.ID, q.Message.EN)
	}
	result := draft.Edition.Compute(draft.Record)
	if err := result.Err(); err != nil {
		t.Fatal(err)
	}
	return result
}

// bookNotes returns the steps that differ from the book's own figures.
func bookNotes(result *engine.Result) (steps []string) {
	for _, f := range result.With(working.Note) {
		if strings.Contains(f.Message.EN, "the field book") {
			steps = append(steps, string(f.At))
		}
	}
	return steps
}

func TestExample(t *testing.T) {
	draft := must(readExample(t, func(exampleCopy) {}))
	result := computed(t, draft)
	if total, dead := result.Figure("total_l").N, result.Figure("dead_l").N; total != 3354731 || dead != 4006 {
		t.Errorf("the total is %v L and the dead volume %v L, want 3354731 and 4006", total, dead)
	}
	if notes := bookNotes(result); !slices.Equal(notes, []string{"course.7.diameter"}) {
		t.Errorf("the book differs at %v, want course 7's diameter alone", notes)
	}
	if got := draft.Origin(courses.Index(6).Key("height_mm")).Address(); got != "罐体!B19" {
		t.Errorf("course 7's height comes from %s, want 罐体!B19", got)
	}
	for _, cell := range draft.Ignored() {
		t.Errorf("%s is ignored: %s", cell.Address(), cell.Text)
	}
}
