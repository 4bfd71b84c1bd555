package teaching_test

import (
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

func (c *clerk) library() []*teaching.Template { return []*teaching.Template{c.save("示例")} }

func asks(file *records.File, id string) bool {
	return slices.ContainsFunc(file.Draft.Open(), func(q *intake.Question) bool { return q.ID == id })
}

func TestAnyLabelOfACellMayChangeItsUnit(t *testing.T) {
	taught := book{sheet("甲", "库容勘查单", "", "||补数|<", "名目|实得|尺差|跨差", "腰围|59475|3.7|-2.5", "孔深|12527|0.6|—",
		"", "经手|示例甲")}
	const at = "reference_height/tape_correction_mm"
	for _, across := range []bool{true, false} {
		c := newClerk(t, "vertical", taught)
		choices := c.choose("甲!C6", at)
		choices.Across = &across
		c.accept(choices)
		library := c.library()
		for _, label := range []string{"尺差", "补数", "孔深"} {
			drifted := taught.with(t, label, label+"(cm)")
			file := open(t, drifted, library, intake.Answer{ID: "unfamiliar", Value: "go_on"})
			if !asks(file, "template.1.unit.cm") || first(file, at) != "" {
				t.Errorf("across %v: %s(cm) is read as %q", across, label, first(file, at))
			}
			for answer, want := range map[string]string{"accept": "6", "keep": "0.6"} {
				file = open(t, drifted, library, intake.Answer{ID: "template.1.unit.cm", Value: answer})
				if got := first(file, at); got != want {
					t.Errorf("across %v: %s(cm) and %s give %q, want %s", across, label, answer, got, want)
				}
			}
		}
	}
}

func TestLabelsBetweenUnheadedReadings(t *testing.T) {
	c := newClerk(t, "vertical", book{sheet("甲", "歪斜", "北|1422|南|1428", "东北|1418|西南|1432", "东|1421|西|1431")})
	choices := c.selection("甲!B2:D4")
	choices.Across = new(false)
	for track, key := range []string{"/data/tilt/pairs_mm", "label", "/data/tilt/pairs_mm"} {
		choices.Tracks = append(choices.Tracks, teaching.Choice{Track: track, Key: key})
	}
	c.accept(choices)
	if got := c.read().Record.Text("/data/tilt/pairs_mm"); got != "[[1422,1428],[1418,1432],[1421,1431]]" {
		t.Errorf("read %s", got)
	}
}

func TestTheTanksNumberNumbersNoReading(t *testing.T) {
	taught := book{sheet("甲", "库容勘查单", "容器|1号罐", "天候|26.4", "通身|6233", "经手|示例甲")}
	c := newClerk(t, "vertical", taught)
	c.teach("甲!B4", "shell/total_height_mm")
	for _, tank := range []string{"5号罐", "东罐"} {
		file := open(t, taught.with(t, "1号罐", tank), c.library())
		if got := first(file, "shell/total_height_mm"); got != "6233" {
			t.Errorf("%s has %v", tank, file.Record["data"])
		}
	}
}

func TestTheEdgesLevelsAlsoGiveTheTilt(t *testing.T) {
	levels := sheet("甲", "处所|尺数")
	for i := range 8 {
		levels.add("沿%d|%d", i+1, 1501+i)
	}
	for _, fields := range [][]string{{"bottom/rays_mm", "tilt/pairs_mm"}, {"tilt/pairs_mm", "bottom/rays_mm"}} {
		c := newClerk(t, "vertical", book{levels})
		for _, f := range fields {
			c.teach("甲!B2:B9", f)
		}
		record := c.read().Record
		if record.Text("/data/tilt/pairs_mm/3") != "[1504,1508]" ||
			record.Text("/data/bottom/rays_mm/7") != "[1508]" {
			t.Errorf("%v give %v", fields, record["data"])
		}
	}
}

func TestOnlyAVoidRowIsKnownByItsWords(t *testing.T) {
	hidden := func(rows, held string) *intake.Question {
		return &intake.Question{ID: "hidden.甲!" + rows, Answer: "ignore",
			Message: text.Plain("It is hidden, and holds numbers: " + held),
			Options: []field.Option{field.Choose("ignore", "不用", "Leave out"), field.Choose("read", "读入", "Read")}}
	}
	taught := teachSmall(t).read().Taught
	wanted := hidden("7:7", "下(作废) 1 2")
	wanted.Answer = "read"
	taught.Draft().Questions = []*intake.Question{hidden("3:3", "上(作废) 1 2"), hidden("5:5", "上 1 2"), wanted}
	template := taught.Learn("示例")
	for q, want := range map[*intake.Question]bool{
		hidden("9:9", "上(作废) 3 4"): true, hidden("9:10", "上(作废) 3 4"): false,
		hidden("9:9", "上 3 4"): false, hidden("9:9", "下(作废) 3 4"): false,
	} {
		if got := template.AnswerTo(q) != nil; got != want {
			t.Errorf("%s %s is answered: %v", q.ID, q.Message.EN, got)
		}
	}
}

func TestASignIsOfferedForPositiveVolumes(t *testing.T) {
	taught := book{sheet("甲", "库容勘查单", "物件|方量|始", "甲件|56|400", "乙件|4|300")}
	next := taught.with(t, "|4|", "|-207.7|")
	for _, sign := range []*teaching.Sign{nil, {Positive: "adds", Negative: "displaces"}} {
		c := newClerk(t, "vertical", taught)
		choices := c.choose("甲!A3:C4", "fixtures/*/name", "fixtures/*/volume_l", "fixtures/*/from_mm")
		choices.Tracks[1].Sign = sign
		c.accept(choices)
		const id = "word.effect.negative"
		if asked := asks(open(t, next, c.library()), id); asked != (sign == nil) {
			t.Errorf("with the rule %v, asked: %v", sign, asked)
		}
		file := open(t, next, c.library(), intake.Answer{ID: id, Value: "displaces"})
		if first(file, "fixtures/1/effect") != "displaces" || first(file, "fixtures/1/volume_l") != "207.7" {
			t.Errorf("with the rule %v, read %v", sign, file.Record["data"])
		}
	}
}

func TestTheBooksKindOfVerificationWins(t *testing.T) {
	answered, fixed := teachSmall(t), teachSmall(t)
	answered.answers = []intake.Answer{{ID: "verification", Value: "subsequent"}}
	fixed.fix("/job/verification", "subsequent")
	for _, c := range []*clerk{answered, fixed} {
		file := open(t, small, c.library())
		if given := file.Taught.Given(); file.Record.Text("/job/verification") != "subsequent" || len(given) != 1 ||
			!strings.HasSuffix(given[0][0].ZH, "检定类别") {
			t.Errorf("the template gave %v", given)
		}
		for _, words := range []string{"检定类别|首次检定", "检定类别|投产前", "本罐新建，初检"} {
			file := open(t, small.with(t, "经手|", words+"\n经手|"), c.library())
			if file.Record.Text("/job/verification") == "subsequent" {
				t.Errorf("%s is overruled", words)
			}
		}
	}
}

func TestATaughtGirthKeepsItsLabelsSide(t *testing.T) {
	c := newClerk(t, "vertical", book{sheet("甲", "项目|第1次|第2次|尺修正", "基圆外周长|59475|59476|3.7", "参照高度|12527|12527|0.6")})
	c.teach("甲!B2:C2", "shell/base_circle/girth_mm")
	if file := c.read(); first(file, "shell/base_circle/side") != "outside" || asks(file, "base_side") {
		t.Errorf("read %v", file.Record["data"])
	}
}

func TestAFieldThatWouldLoseItsCellsIsNamed(t *testing.T) {
	c := teachSmall(t)
	taught := c.read().Taught
	for key, want := range map[string]int{"shell/total_height_mm": 0, "reference_height/height_mm": 1} {
		if lost := taught.Displaced(taught.Try(c.plan(c.choose("甲!B3", key)).Lessons)); len(lost) != want {
			t.Errorf("teaching %s displaces %v", key, lost)
		}
	}
}

func TestALessonAddsNoTankToAShip(t *testing.T) {
	var ship book
	for _, name := range []string{"左1", "右1"} {
		p := sheet(name, "船舶液舱容量检定记录表", "舱名|"+name+"舱")
		for n := range 2 {
			p.add("剖面%d：|肋位号：|%d|距后：|%d", n+1, 70+5*n, 2754*n)
			p.add("点序号|y|z")
			for i, point := range []string{"0|0", "3900|0", "3900|4300", "0|4400"} {
				p.add("%d|%s", i+1, point)
			}
		}
		ship = append(ship, p)
	}
	c := newClerk(t, "ship", ship)
	c.teach("左1!E3", "tanks/*/sections/*/x_mm")
	record := c.read().Record
	if len(field.Items(record.Get("/data/tanks"))) != 2 || record.Text("/data/tanks/1/name") != "右1舱" ||
		record.Text("/data/tanks/1/sections/1/points/2/z_mm") != "4300" {
		t.Errorf("read %v", record["data"])
	}
}
