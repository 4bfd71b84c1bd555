package teaching_test

import (
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/engine/field"
	"tankcert/templates"
)

var small = book{sheet("甲",
	"库容勘查单",
	"铭牌|3000|天候|21",
	"通身/mm|4500",
	"",
	"带|竖长|皮",
	"1|1510|8",
	"2|1500|7",
	"3|1490|6",
	"",
	"物件|方量|始|终|用处",
	"人孔|56|400|1000|添",
	"",
	"经手|示例甲",
)}

func teachSmall(t *testing.T) *clerk {
	t.Helper()
	c := newClerk(t, "vertical", small)
	c.teach("甲!B2", "nominal_capacity_m3")
	c.setAside("甲!D2")
	c.teach("甲!B3", "shell/total_height_mm")
	c.teach("甲!B6:C8", "shell/courses/*/height_mm", "shell/courses/*/thickness_mm")
	fixtures := c.choose("甲!A11:E11",
		"fixtures/*/name", "fixtures/*/volume_l", "fixtures/*/from_mm", "fixtures/*/to_mm", "fixtures/*/effect")
	fixtures.Tracks[4].Words = map[string]string{"添": "adds"}
	c.accept(fixtures)
	return c
}

// driftIn returns the open questions that a template has about a book.
func driftIn(file *records.File) []*intake.Question {
	return slices.DeleteFunc(file.Draft.Open(), func(q *intake.Question) bool {
		return !strings.HasPrefix(q.ID, "template") && !strings.HasPrefix(q.ID, "word.")
	})
}

func first(file *records.File, at field.Ref) string { return file.Record.Text("/data/" + at + "/0") }

func TestDriftIsSaidWithItsPlace(t *testing.T) {
	library := []*teaching.Template{teachSmall(t).save("示例")}
	for _, c := range []struct {
		name, old, new string
		// The one question is at a cell and says something. The field has no value until it is answered.
		cell, says   string
		field        field.Ref
		answer, then string
	}{
		{"a label is gone", "通身/mm", "全长/mm", "甲!A3", "“通身” is not found", "shell/total_height_mm", "skip", ""},
		{"a value has moved", "通身/mm|4500\n", "通身/mm\n4500\n", "甲!A4", "number at A4", "shell/total_height_mm",
			"skip", ""},
		{"a label is doubled", "经手|示例甲", "通身/mm|4510", "甲!A13", "甲!A3, 甲!A13", "shell/total_height_mm", "甲!A13",
			"4510"},
		{"a label's unit", "通身/mm|4500", "通身/m|4.5", "甲!A3", "now m", "shell/total_height_mm", "accept", "4500"},
		{"a unit is gone", "通身/mm", "通身", "甲!A3", "mm, is gone", "shell/total_height_mm", "accept", "4500"},
		{"a unit after the value", "铭牌|3000|天候|21", "铭牌|3000|L", "甲!C2", "now L", "nominal_capacity_m3", "accept", "3"},
		{"a title's unit", "\n带|", "单位：cm\n带|", "甲!A4", "now cm", "shell/courses/0/height_mm", "accept", "15100"},
		{"a heading is gone", "竖长|皮", "竖长|净高", "甲!B5", "“皮” is gone", "shell/courses/0/height_mm", "accept", "1510"},
		{"a strange word", "|添", "|剔", "甲!E11", "“剔”", "fixtures/0/effect", "displaces", "displaces"},
	} {
		t.Run(c.name, func(t *testing.T) {
			drifted := small.with(t, c.old, c.new)
			file := open(t, drifted, library)
			asked := driftIn(file)
			if len(asked) == 0 || asked[0].Cell.Address() != c.cell || !strings.Contains(asked[0].Message.EN, c.says) {
				for _, q := range asked {
					t.Log(q.Cell.Address(), q.Message.EN)
				}
				t.Fatalf("want a question at %s that says %s", c.cell, c.says)
			} else if got := first(file, c.field); got != "" {
				t.Errorf("%s is %s before the question is answered", c.field, got)
			}
			if got := first(open(t, drifted, library, intake.Answer{ID: asked[0].ID, Value: c.answer}),
				c.field); got != c.then {
				t.Errorf("%s is %q after the answer, want %q", c.field, got, c.then)
			}
		})
	}
}

func TestHarmlessChangesAskNothing(t *testing.T) {
	library := []*teaching.Template{teachSmall(t).save("示例")}
	want := open(t, small, library).Record["data"]
	for name, pairs := range map[string][]string{
		"columns swapped":           {"竖长|皮", "皮|竖长", "1510|8", "8|1510", "1500|7", "7|1500", "1490|6", "6|1490"},
		"rows sorted":               {"1|1510|8", "3|1490|6", "3|1490|6", "1|1510|8"},
		"a column of words":         {"竖长|皮", "竖长|附言|皮", "1510|", "1510|锈|", "1500|", "1500||", "1490|", "1490||"},
		"a remark between":          {"1500|7\n", "1500|7\n以下为午后所测\n"},
		"a sum":                     {"3|1490|6", "3|1490|6\n合计|4500", "1000|添", "1000|添\n合计|56"},
		"unused rows":               {"3|1490|6", "3|1490|6\n4\n5"},
		"entries rearranged":        {"铭牌|3000|天候|21\n通身/mm|4500", "通身/mm|4500|铭牌|3000"},
		"the next label has a unit": {"天候|21", "油位(L)"},
	} {
		file := open(t, small.with(t, pairs...), library)
		for _, q := range driftIn(file) {
			t.Errorf("%s: asked %s", name, q.Message.EN)
		}
		if changes := field.Diff(field.Tree{"data": want}, field.Tree{"data": file.Record["data"]}); changes != nil {
			t.Errorf("%s: %v", name, changes)
		}
	}
}

func TestANewColumnIsAskedAboutAndCanBeTaughtOrLeftOut(t *testing.T) {
	c := teachSmall(t)
	c.template = c.save("示例")
	grown := small.with(t, "方量|始", "方量|只|始", "56|400", "56|8|400")
	asked := driftIn(open(t, grown, []*teaching.Template{c.template}))
	if len(asked) != 1 || asked[0].Cell.Address() != "甲!C10" {
		t.Fatalf("asked %v, want one question at C10", asked)
	}
	c.content, c.answers = grown.bytes(t), []intake.Answer{{ID: asked[0].ID, Value: "ignore"}}
	moved := grown.with(t, "库容勘查单", "库容勘查单\n附言", "56|8", "56|9")
	if file := open(t, moved, []*teaching.Template{c.save("示例")}); len(driftIn(file)) > 0 ||
		file.Record.Get("/unread") != nil {
		t.Errorf("the answer was not kept by its heading: %v %v", driftIn(file), file.Record.Get("/unread"))
	}
	c.answers = nil
	c.teach("甲!C11", "fixtures/*/count")
	if file := open(t, moved, []*teaching.Template{c.save("示例")}); len(driftIn(file)) > 0 ||
		first(file, "fixtures/0/count") != "9" {
		t.Errorf("the new column was not taught: %v", file.Record["data"])
	}
}

func TestADriftedLessonIsMended(t *testing.T) {
	c := teachSmall(t)
	drifted := small.with(t, "竖长|皮", "竖长|板")
	c.template, c.content = c.save("示例"), drifted.bytes(t)
	c.teach("甲!C6:C8", "shell/courses/*/thickness_mm")
	file := open(t, drifted, []*teaching.Template{c.save("示例")})
	if len(driftIn(file)) > 0 || first(file, "shell/courses/2/thickness_mm") != "6" ||
		first(file, "shell/courses/2/height_mm") != "1490" {
		t.Errorf("asked %v, and read %v", driftIn(file), file.Record["data"])
	}
}

func TestSettingAsideSwallowsNoNewNumber(t *testing.T) {
	taught := small.with(t, "经手|示例甲", "气温|20\n风|3\n注：共 2 人")
	c := teachSmall(t)
	c.content = taught.bytes(t)
	c.setAside("甲!A13:F20")
	library := []*teaching.Template{c.save("示例")}
	unread := func(b book) string { return open(t, b, library).Record.Text("/unread") }
	if left := unread(taught.with(t, "气温|20", "气温|25", "共 2 人", "共 3 人")); left != "" {
		t.Errorf("what was set aside is unread: %s", left)
	}
	for _, change := range [][2]string{
		{"风|3", "风|3\n盘管|777"}, {"风|3", "盘管|777\n风|3"}, {"风|3", "风|3|777"}, {"天候|21", "天候|21|777"},
		{"共 2 人", "共 2 人，另有盘管 777 L"},
	} {
		if left := unread(taught.with(t, change[0], change[1])); !strings.Contains(left, "777") {
			t.Errorf("%q: the new number was swallowed; unread: %s", change[1], left)
		}
	}
}

func TestOnlyTheFormsAnswersAreKept(t *testing.T) {
	c := newClerk(t, "vertical", small.with(t, "4500", "4,500"))
	c.teach("甲!B3", "shell/total_height_mm")
	c.answers = []intake.Answer{{ID: "comma", Value: "thousands"}, {ID: "nominal_capacity_m3", Value: "3000"}}
	file := open(t, small.with(t, "通身/mm|4500", "\n通身/mm|6,000"), []*teaching.Template{c.save("示例")})
	if got := first(file, "shell/total_height_mm"); got != "6000" || len(file.Taught.Given()) != 1 {
		t.Errorf("the height is %s, and the template gave %v", got, file.Taught.Given())
	}
	if got := first(file, "nominal_capacity_m3"); got != "" {
		t.Errorf("another tank's capacity, %s, was replayed", got)
	}
}

func TestRecognition(t *testing.T) {
	c := teachSmall(t)
	library := []*teaching.Template{c.save("甲式")}
	other := book{sheet("甲", "领料单", "品名|件数", "铭牌|3")}
	if _, err := (records.Reader{Templates: library}).Inspect("other.xlsx",
		other.bytes(t)); !records.IsUnknownForm(err) {
		t.Errorf("a book of another form gives %v", err)
	}
	c.fix("/data/shell/joint", "lap")
	library = append(library, c.save("乙式"))
	if asked := driftIn(open(t, small, library)); len(asked) != 1 || asked[0].ID != teaching.WhichID {
		t.Fatalf("two templates fit, and it asked %v", asked)
	}
	file := open(t, small, library, intake.Answer{ID: teaching.WhichID, Value: "乙式"})
	if len(driftIn(file)) > 0 || first(file, "shell/joint") != "lap" {
		t.Errorf("it was read by %s", file.Taught.Template.Name)
	}
}

func TestWhatIsTaughtWinsOverTheUnaidedReader(t *testing.T) {
	known := book{sheet("甲", "总高|4400|实测|4500", "圈板序号|圈板外（内）高|圈板厚度", "1|2300|8", "2|2200|7")}
	c := newClerk(t, "vertical", known)
	c.teach("甲!D1", "shell/total_height_mm")
	file := c.read()
	if first(file, "shell/total_height_mm") != "4500" || first(file, "shell/courses/1/height_mm") != "2200" {
		t.Errorf("read %v", file.Record["data"])
	}
	if left := file.Record.Text("/unread"); !strings.Contains(left, "4400") {
		t.Errorf("the value that lost is not accounted for: %s", left)
	}
}

func TestTheLabsResultsAreCompared(t *testing.T) {
	c := teachSmall(t)
	c.content = small.with(t, "竖长|皮", "竖长|皮|净(m)", "|8", "|8|1.510", "|7", "|7|1.500", "|6\n", "|6|1.490\n").bytes(t)
	c.fix("/data/shell/joint", "butt")
	c.fix("/data/shell/method", "optical")
	c.fix("/job/verification", "first")
	c.teach("甲!D6:D8", "step course.*.height")
	record := c.read().Record
	if got := record.Text("/stated/2"); got != `{"places":0,"source":"甲!D8","step":"course.3.height","value":1490}` {
		t.Errorf("stated %s", record.Text("/stated"))
	}
}

func TestFaultyFilesAreRefused(t *testing.T) {
	const head = `{"tankcert_template":1,"name":"示例","kind":"vertical","regulation":"JJG 168-2005"`
	for content, says := range map[string]string{
		`{"format":1}`:            "not a template",
		`{"tankcert_template":2}`: "newer program",
		head + `,"lessons":7}`:    "damaged",
		head + `,"lessons":[{}]}`: "lesson 1",
		head + `,"lessons":[{"tracks":[{"use":"reading","field":"/data/shell"}]}]}`: "lesson 1",
		head + `,"lessons":[{"tracks":[{"use":"aside","nth":3}]}]}`:                 "lesson 1",
		head + `,"fixed":[{"field":"/confirmed/*/reason","value":"x"}]}`:            "no field",
		strings.Replace(head, "示例", "", 1) + "}":                                    "name",
	} {
		if _, err := teaching.Parse([]byte(content), templates.Editions()); err == nil ||
			!strings.Contains(err.Error(), says) {
			t.Errorf("%s gives %v, want %q", content, err, says)
		}
	}
}
