package teaching_test

import (
	"encoding/json"
	"strings"
	"testing"

	"tankcert/app/internal/files/teaching"
	"tankcert/engine/field"
)

// TestLayoutsThatLabsUse teaches a table with no more than its fields, and opens another book of that form.
func TestLayoutsThatLabsUse(t *testing.T) {
	const courses, fixtures = "shell/courses/*/", "fixtures/*/"
	for _, c := range []struct {
		name string
		// The lines of a book are parted by ";". Each lesson is a range with its fields.
		taught, next string
		lessons      [][]string
		want         map[field.Ref]string
	}{
		{
			name:   "words choose the field, and one row is taken out",
			taught: "带|竖长|处|绕;1|1500|3/4|20779;2|1510|1/4|20743;^|^|3/4|20741;3|1520|1/4|20706;^|^|3/4|20707",
			next:   "带|竖长|处|绕;1|1400|3/4|28044;2|1410|3/4|28003;^|^|1/4|28006",
			lessons: [][]string{
				{"A1:D6", "", courses + "height_mm", "", courses + "lower_girth_mm"},
				{"D2", "shell/base_circle/girth_mm"},
			},
			want: map[field.Ref]string{
				"shell/courses/0":            `{"height_mm":1400}`,
				"shell/courses/1":            `{"height_mm":1410,"lower_girth_mm":28006,"upper_girth_mm":28003}`,
				"shell/base_circle/girth_mm": `28044`,
			},
		},
		{
			name:    "bearings are the rays",
			taught:  "底盘;甲|N|E|S;1|901|902|903;2|911|912|913;3|921|922|923",
			next:    "底盘;甲|N|NE|E|SE;1|801|802|803|804;2|811|812|813|814",
			lessons: [][]string{{"B3:D5", "bottom/rays_mm"}},
			want:    map[field.Ref]string{"bottom/rays_mm": `[[801,811],[802,812],[803,813],[804,814]]`},
		},
		{
			name:   "Roman numerals count",
			taught: "底盘;辐|Ⅰ|Ⅱ|Ⅲ;1|901|902|903;2|911|912|913", next: "底盘;辐|Ⅰ|Ⅱ|Ⅲ|Ⅳ;1|801|802|803|804",
			lessons: [][]string{{"B3:D4", "bottom/rays_mm"}},
			want:    map[field.Ref]string{"bottom/rays_mm": `[[801,802,803,804]]`},
		},
		{
			name:   "opposite points in one row",
			taught: "歪|1|2|3|4|5|6;示数|901|912|903|914|905|916", next: "歪|1|2|3|4|5|6|7|8;示数|11|22|13|24|15|26|17|28",
			lessons: [][]string{{"B2:G2", "tilt/pairs_mm"}},
			want:    map[field.Ref]string{"tilt/pairs_mm": `[[11,15],[22,26],[13,17],[24,28]]`},
		},
		{
			name:   "a series in two columns",
			taught: "横|纵;9001|9012;9003|9014", next: "横|纵;8001|8012;8003|8014;8005|8016",
			lessons: [][]string{{"A2:B3", "ovality/diameters_mm"}},
			want:    map[field.Ref]string{"ovality/diameters_mm": `[8001,8012,8003,8014,8005,8016]`},
		},
		{
			name:   "two values in a cell, signs for words, and shapes",
			taught: "物|样|方|段|号;甲件|Φ600×200|56.5|400～1000|＋;乙件||90|100～300|－",
			next:   "物|样|方|段|号;丙件|按图|80|200～350|－;丁件|Φ200×100|3.1|300～500|＋",
			lessons: [][]string{{"A1:E3", fixtures + "name", fixtures + "diameter_mm", fixtures + "volume_l",
				fixtures + "from_mm", fixtures + "effect"}},
			want: map[field.Ref]string{
				"fixtures/0": `{"effect":"displaces","from_mm":200,"name":"丙件","to_mm":350,"volume_l":80}`,
				"fixtures/1": `{"diameter_mm":200,"effect":"adds","from_mm":300,"length_mm":100,"name":"丁件",` +
					`"shape":"cylinder","to_mm":500}`,
			},
		},
		{
			name:   "a tick makes a choice",
			taught: "缝|☑对接 □搭接", next: "缝|□对接 ☑搭接",
			lessons: [][]string{{"B1", "shell/joint"}},
			want:    map[field.Ref]string{"shell/joint": `"lap"`},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			clerk := newClerk(t, "vertical", lined(c.taught))
			for _, lesson := range c.lessons {
				clerk.teach("甲!"+lesson[0], lesson[1:]...)
			}
			file := open(t, lined(c.next), []*teaching.Template{clerk.save("示例")})
			for _, q := range driftIn(file) {
				t.Errorf("asked %s: %s", q.ID, q.Message.EN)
			}
			for at, want := range c.want {
				if got, _ := json.Marshal(file.Record.Get("/data/" + at)); string(got) != want {
					t.Errorf("%s is %s, want %s", at, got, want)
				}
			}
		})
	}
}

func lined(lines string) book {
	return book{sheet("甲", append(strings.Split(lines, ";"), "", "示例库勘查单")...)}
}

func TestAVolumeThatItsSizesDoNotGiveIsAskedAbout(t *testing.T) {
	c := newClerk(t, "vertical", lined("物|粗|远|方;甲件|600|200|156"))
	c.teach("甲!A1:D2", "fixtures/*/name", "fixtures/*/diameter_mm", "fixtures/*/length_mm", "fixtures/*/volume_l")
	for _, q := range c.read().Draft.Open() {
		if q.ID == "size.甲!D2" {
			return
		}
	}
	t.Error("156 L was taken for a cylinder of 56.5 L, with no question")
}

func TestRepeatsThatAreLabelledInEachItemStayWithIt(t *testing.T) {
	c := newClerk(t, "sphere", lined("站|远近|<;甲|第一次|15249;^|第二次|15250;^|居中|15249.5;乙|第一次|15890;^|第二次|15891"))
	c.teach("甲!C2:C3", "stations/*/centre_distance_mm")
	const want = `[{"centre_distance_mm":[15249,15250]},{"centre_distance_mm":[15890,15891]}]`
	if got, _ := json.Marshal(c.read().Record.Get("/data/stations")); string(got) != want {
		t.Errorf("the stations are %s, want %s", got, want)
	}
}

func TestHeadingsMarkTheKnucklesOfEverySection(t *testing.T) {
	const points = "tanks/*/sections/*/points/*/"
	c := newClerk(t, "ship", lined("片|向|1 底(折角)|2 腰|3 顶(折角);"+
		"1|横|0|1949|3898;^|竖|5|849|4305;2|横|0|1921|3844;^|竖|6|846|4300"))
	across := true
	for _, lesson := range []struct {
		address string
		keys    []string
	}{{"甲!C2:E5", []string{"y_mm", "z_mm", "y_mm", "z_mm"}}, {"甲!C1:E1", []string{"knuckle"}}} {
		choices := c.selection(lesson.address)
		choices.Across = &across
		for i, key := range lesson.keys {
			choices.Tracks = append(choices.Tracks, teaching.Choice{Track: i, Key: "/data/" + points + key})
		}
		c.accept(choices)
	}
	record := c.read().Record
	for point, want := range []string{"true", "false", "true"} {
		if got := record.Text(field.Ref("/data/tanks/0/sections/1/points").Index(point).Key("knuckle")); got != want {
			t.Errorf("point %d of the second section is a knuckle: %q, want %s", point+1, got, want)
		}
	}
}
