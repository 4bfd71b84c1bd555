package cli_test

import (
	"strings"
	"testing"
)

// firstTemplate is a file in the first version of the format, which every release must read.
const firstTemplate = `{
 "tankcert_template": 1, "name": "示例", "kind": "vertical", "regulation": "JJG 168-2005",
 "labels": ["勘查单", "铭牌", "带", "竖长"],
 "lessons": [
  {"anchor": {"label": "铭牌"}, "across": true, "depth": 1, "entries": {"count": 1},
   "tracks": [{"use": "reading", "field": "/data/nominal_capacity_m3", "heading": "铭牌"}]},
  {"anchor": {"label": "竖长"}, "depth": 1,
   "tracks": [
    {"use": "label", "field": "/data/shell/courses", "heading": "带", "labels": ["#"]},
    {"use": "reading", "field": "/data/shell/courses/*/height_mm", "unit": "m", "heading": "竖长"}],
   "levels": [{"list": "/data/shell/courses", "by": "entry", "numbered": true}, {"list": "values", "by": "track"}]}],
 "fixed": [{"field": "/job/verification", "value": "first"}, {"field": "/data/shell/method", "value": "total_station"},
  {"field": "/data/shell/joint", "value": "butt"}, {"field": "/data/shell/steel_temperature_c", "value": "20"}]
}`

func TestTemplatesInTheTerminal(t *testing.T) {
	d := newWorkDir(t)
	d.write("form.tanktemplate", []byte(firstTemplate))
	d.write("book.csv", []byte("勘查单\n铭牌,500\n\n带,竖长\n2,1.49\n1,1.51\n"))
	d.run(1, "convert book.csv -o a.json --data lab", "no record was found")
	d.run(0, "convert book.csv -o a.json --data lab --template form.tanktemplate", "template “示例”", "Butt")
	if record := strings.Join(strings.Fields(string(d.read("a.json"))), ""); !strings.Contains(record,
		`"courses":[{"height_mm":1510},{"height_mm":1490}]`) {
		t.Errorf("read %s", record)
	}

	d.run(0, "template import form.tanktemplate --data lab")
	d.run(1, "template import form.tanktemplate --data lab", "already a template")
	d.run(0, "template rename 示例 甲式 --data lab")
	d.run(0, "template list --data lab", "甲式")
	d.run(0, "convert book.csv -o b.json --data lab", "template “甲式”")
	d.run(1, "convert book.csv -o b.json --data lab --no-templates", "no record was found")
	d.run(1, "convert book.csv -o b.json --data lab --template 乙式", "there is no template “乙式”")

	d.run(0, "template export 甲式 -o out.tanktemplate --data lab")
	d.run(0, "template import out.tanktemplate --name 乙式 --data lab")
	d.run(1, "convert book.csv -o c.json --data lab", "--answer template=乙式")
	d.run(0, "template remove 甲式 --data lab")
	d.run(0, "convert book.csv -o c.json --data lab", "template “乙式”")
	if string(d.read("a.json")) != string(d.read("c.json")) {
		t.Error("the template reads otherwise after it was exported and imported")
	}
}
