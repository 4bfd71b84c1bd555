package records_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// markedBook is appendix E's example, to be marked up as a lab might.
type markedBook struct {
	*testing.T
	*excelize.File
}

func newMarkedBook(t *testing.T) markedBook {
	file, err := excelize.OpenFile("../fieldbook/testdata/example.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	return markedBook{t, file}
}

func (b markedBook) do(errs ...error) {
	b.Helper()
	if err := errors.Join(errs...); err != nil {
		b.Fatal(err)
	}
}

func (b markedBook) put(sheet, at string, values ...any) { b.do(b.SetSheetRow(sheet, at, &values)) }

func (b markedBook) strike(sheet, from, to string) {
	style, err := b.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	b.do(err, b.SetCellStyle(sheet, from, to, style))
}

func (b markedBook) amend(sheet, at, before, struck, after string) {
	b.do(b.SetCellRichText(sheet, at, []excelize.RichTextRun{
		{Text: before}, {Text: struck, Font: &excelize.Font{Strike: true}}, {Text: after},
	}))
}

// read reads the book with some answers, each ID=VALUE, and wants just one question open, or none.
func (b markedBook) read(open string, typed ...string) *records.File {
	b.Helper()
	var answers []intake.Answer
	for _, answer := range typed {
		id, value, _ := strings.Cut(answer, "=")
		answers = append(answers, intake.Answer{ID: id, Value: value})
	}
	data, err := b.WriteToBuffer()
	b.do(err)
	file, err := records.Inspect("book.xlsx", data.Bytes(), answers...)
	b.do(err)
	var ids []string
	for _, q := range file.Draft.Open() {
		ids = append(ids, q.ID)
	}
	if got := strings.Join(ids, " "); got != open {
		b.Errorf("the open questions are %q, want %q", got, open)
	}
	return file
}

func (b markedBook) want(file *records.File, at field.Ref, want string) {
	b.Helper()
	if got := file.Record.Text(at.Index(0)); got != want {
		b.Errorf("%s is %q, want %q", at, got, want)
	}
}

func (b markedBook) wantRows(file *records.File, list field.Ref, want ...string) {
	b.Helper()
	var got []string
	for _, row := range field.Items(file.Record.Get(list)) {
		got = append(got, strings.TrimPrefix(fmt.Sprint(row), "map"))
	}
	if !slices.Equal(got, want) {
		b.Errorf("%s holds\n%q, want\n%q", list, got, want)
	}
}

func (b markedBook) wantFixtures(file *records.File, want int) {
	b.Helper()
	if got := len(field.Items(file.Record.Get("/data/fixtures"))); got != want {
		b.Errorf("there are %d fixtures, want %d", got, want)
	}
}

func TestUnreadNumbersStayAsDoubts(t *testing.T) {
	b := newMarkedBook(t)
	_, err := b.NewSheet("其他")
	b.do(err, b.SetCellFormula("其他", "H9", "SUM(罐体!B16:B25)/1000"), b.SetCellFormula("其他", "H11", "罐体!B16+200"),
		b.AddComment("罐体", excelize.Comment{Cell: "B9", Author: "示例 1", Text: "未计顶板 12 mm"}))
	b.put("其他", "A1", "另有加热盘管 200 L", nil, nil, "第 2 页 共 5 页")
	b.put("其他", "A3", "保温层", 80, "mm")
	b.put("其他", "A5", "序号", "东", "西")
	b.put("其他", "A6", 1, 3.5, 4.5)
	b.put("其他", "A7", 2, 5.5, 6.5)
	unread := []string{
		"[label:批注或文本框 source:罐体!B9 values:未计顶板 12 mm]", "[source:其他!A1 values:另有加热盘管 200 L]",
		"[label:保温层 source:其他!B3:C3 values:80 mm]", "[label:东 西 source:其他!B6:C7 values:1: 3.5 4.5; 2: 5.5 6.5]",
		"[source:其他!H11 values:1697]",
	}
	file := b.read("")
	for _, format := range []records.Format{records.XLSX, records.CSV, records.JSON} {
		var out bytes.Buffer
		b.do(file.Write(&out, format, text.Chinese))
		file, err = records.Parse("book."+string(format), out.Bytes())
		b.do(err)
		b.wantRows(file, engine.UnreadAt, unread...)
	}
	result := file.Edition.Compute(file.Record)
	confirmed, err := result.Confirm(result.OpenDoubts()[0].Doubt.ID(), "与容量无关", "")
	b.do(err)
	before, after := len(result.OpenDoubts()), len(file.Edition.Compute(confirmed).OpenDoubts())
	if before != 5 || after != 4 {
		t.Errorf("%d doubts are open, and %d after one is set aside", before, after)
	}
	if next := file.Edition.Decl.Staying(confirmed); next.Get(engine.UnreadAt) != nil {
		t.Error("they pass to the next period")
	}
	b.wantRows(b.read("", "其他!B3=ignore"), engine.UnreadAt, slices.Delete(unread, 2, 3)...)
}

func TestAPictographInARemarkDoesNotStopADocument(t *testing.T) {
	b := newMarkedBook(t)
	b.put("附件", "K20", "盘管 ⌀50 😀")
	file := b.read("")
	b.want(file, "/unread/0/values", "盘管 ⌀50 😀")
	message := file.Edition.Compute(file.Record).OpenDoubts()[0].Message.ZH
	if !strings.HasSuffix(message, "盘管 ?50 ?") {
		t.Errorf("the doubt reads %q", message)
	}
}

func TestHiddenNumbersAreAskedAbout(t *testing.T) {
	b := newMarkedBook(t)
	b.do(b.SetRowVisible("罐底", 13, false), b.SetRowVisible("罐体", 14, false)) // spare rows
	b.wantFixtures(b.read(""), 2)
	b.do(b.SetRowVisible("附件", 5, false))
	b.read("hidden.附件!5:5")
	b.wantFixtures(b.read("", "hidden.附件!5:5=ignore"), 1)
	b.wantFixtures(b.read("", "hidden.附件!5:5=read"), 2)
	b.do(b.SetRowVisible("附件", 5, true), b.SetColVisible("径向偏差2", "L", false), b.SetSheetVisible("附件", false))
	b.wantFixtures(b.read("hidden.径向偏差2!L:L", "hidden.附件=read"), 2)
}

func TestAStruckValueGivesWayToTheOneBesideIt(t *testing.T) {
	const top, second field.Ref = "/data/shell/courses/9/height_mm", "/data/shell/courses/8/height_mm"
	b := newMarkedBook(t)
	b.amend("罐体", "B17", "", "1426", " 改为1462 示例")
	b.put("罐体", "B16", 1479)
	b.strike("罐体", "B16", "B16")
	b.do(b.InsertRows("罐体", 17, 1))
	b.put("罐体", "B17", 1497)
	b.strike("附件", "A5", "H5")
	file := b.read("")
	b.want(file, top, "1497")
	b.want(file, second, "1462")
	b.wantFixtures(file, 1)
	b.wantRows(file, engine.UnreadAt)
	b.wantRows(file, engine.StruckAt,
		"[label:9 › 圈板外（内）高 now:1462 source:罐体!B18 was:1426]",
		"[label:10 › 圈板外（内）高 now:1497 (B17) source:罐体!B16 was:1479]",
		"[source:附件!A5:H5 was:上人孔 / 130 600 1 36.8 2002 2602]")

	b.amend("罐体", "B18", "14", "26", "")
	b.read("罐体!B18")
	b.want(b.read("", "罐体!B18=1462"), second, "1462")
}

func TestAnUnclearAmendmentIsAskedAbout(t *testing.T) {
	b := newMarkedBook(t)
	b.strike("附件", "A5", "A5")
	b.read("struck.附件!A5")
	b.wantFixtures(b.read("", "struck.附件!A5=ignore"), 1)
	b.wantFixtures(b.read("", "struck.附件!A5=read"), 2)

	b = newMarkedBook(t)
	b.strike("附件", "H5", "H5")
	b.put("附件", "I3", "旁注")
	b.put("附件", "I5", 2620)
	b.read("struck.附件!H5")
	b.want(b.read("", "struck.附件!H5=I5"), "/data/fixtures/1/to_mm", "2620")
}

func TestATableThatIsThereTwice(t *testing.T) {
	b := newMarkedBook(t)
	copied, err := b.NewSheet("附件 (2)")
	b.do(err, b.CopySheet(copied-1, copied))
	b.put("附件 (2)", "H5", 2620)
	b.read("twice.附件 (2)")
	for answer, want := range map[string]string{"first": "2602", "second": "2620"} {
		file := b.read("", "twice.附件 (2)="+answer)
		b.wantFixtures(file, 2)
		b.want(file, "/data/fixtures/1/to_mm", want)
	}

	b = newMarkedBook(t)
	b.put("附件", "A20", "附件", "总体积/L", "起点", "止点")
	b.put("附件", "A21", "上人孔", 37, 2000, 2600)
	b.read("twice.附件!A21")
	b.wantFixtures(b.read("", "twice.附件!A21=first"), 2)
	b.wantFixtures(b.read("", "twice.附件!A21=both"), 3)
}

func TestAFormulaWithNoTrueResult(t *testing.T) {
	const correction field.Ref = "/data/shell/base_circle/tape_correction_mm"
	b := newMarkedBook(t)
	b.do(b.SetCellValue("罐体", "D6", nil), b.SetCellFormula("罐体", "D6", "2+2.1"))
	b.want(b.read(""), correction, "4.1")
	b.want(b.read("", "罐体!D6=4.2"), correction, "4.2")

	// SetCellFormula leaves the value that the cell had, as a stale result.
	b.do(b.SetCellValue("罐体", "D6", 3), b.SetCellFormula("罐体", "D6", "2+2.1"))
	b.read("formulas.罐体")
	b.want(b.read("", "formulas.罐体=calculated"), correction, "4.1")
	b.want(b.read("", "formulas.罐体=stored"), correction, "3")
}
