package fieldbook

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/vertical"
	"tankcert/templates"
)

func load(name string) field.Tree {
	return must(field.ParseJSON(must(os.ReadFile("../../../../engine/vertical/testdata/" + name + ".json"))))
}

// typist copies a record onto appendix E's forms as they are printed, one under another, as CSV.
type typist struct {
	field.Tree
	strings.Builder
}

// line writes a row, in which each {place} stands for the record's value there.
func (p *typist) line(format string, args ...any) {
	for i, part := range strings.Split(strings.ReplaceAll(fmt.Sprintf(format, args...), "}", "{"), "{") {
		if i%2 == 1 {
			part = p.Text(data.Key(part))
		}
		p.WriteString(part)
	}
	p.WriteString("\n")
}

func (p *typist) count(at string) int { return len(field.Items(p.Get(data.Key(at)))) }

// run returns the places of n numbers of a series.
func run(at string, from, n int) string {
	var places []string
	for i := range n {
		places = append(places, fmt.Sprintf("{%s/%d}", at, from+i))
	}
	return strings.Join(places, ",")
}

func (p *typist) form(title string) {
	p.line("检定负责人：,检定员：,记录人：,计算人：,审核人：")
	p.line("立式金属罐%s记录 (单位: mm)", title)
	p.line("客户名称: _____ 罐号: _____ 检定日期: _____ 年 月 日")
}

func (p *typist) box(at, value string) string {
	return map[bool]string{true: "☑", false: "□"}[p.Text(data.Key(at)) == value]
}

func printedForm(record field.Tree) string {
	p := &typist{Tree: record}
	p.shell()
	p.bottom()
	p.offsets()
	p.fixtures()
	p.externalRoof()
	return p.String()
}

func (p *typist) shell() {
	p.form("罐体检定")
	method := map[string]string{"optical": "光学垂准仪", "strapping": "围尺法"}[p.Text(shell.Key("method"))]
	p.line("检定证书编号,,023076,,径向差方法: %s,,简图:", method)
	p.line("立式罐 %s 内浮顶罐 %s 外浮顶罐 %s,,初检 □ 复检 ☑",
		p.box("roof/type", ""), p.box("roof/type", "internal"), p.box("roof/type", "single_deck"))
	p.line("汽油 ☑ 柴油 □ 化工品 □ 其他 □,,油品密度/(g/cm³),,{liquid_density_g_cm3}")
	p.line("钢卷尺编号,,5529,,钢卷尺修正值,,,,{shell/base_circle/tape_correction_mm}")
	p.line("量油尺编号,,012,,量油尺修正值,,,,{reference_height/tape_correction_mm}")
	p.line("总高,{shell/total_height_mm},参照高度,{reference_height/height_mm/0},油品高度,{liquid_level_mm},修正后参高,")
	p.line("材质,{shell/material/name},线膨胀系数,{shell/material/expansion_per_c},罐壁温度,{shell/material/temperature_c}")
	side := fmt.Sprintf("(内%s、外%s)",
		p.box("shell/base_circle/side", "inside"), p.box("shell/base_circle/side", "outside"))
	p.line("第 1 圈板 {shell/base_circle/height_mm} 处 %s 圆周长,,,,第 圈板 处 (内、外) 圆周长", side)
	p.line("第一次,第二次,焊缝修正,净圆周长,第一次,第二次,焊缝修正,净圆周长")
	p.line("%s,{shell/base_circle/step_over_mm}", run("shell/base_circle/girth_mm", 0, 2))
	for i := p.count("shell/courses") - 1; i > 0 && p.Text(shell.Key("method")) == "strapping"; i-- {
		course := fmt.Sprint("shell/courses/", i)
		p.line("第 %d 圈板 450 处 (外) 圆周长,,,,第 %d 圈板 3/4 处 (外) 圆周长", i+1, i+1)
		p.line("第一次,第二次,焊缝修正,钢卷尺修正值,第一次,第二次,焊缝修正,钢卷尺修正值")
		p.line("%[1]s,{%[3]s/step_over_mm},{%[3]s/tape_correction_mm},"+
			"%[2]s,{%[3]s/step_over_mm},{%[3]s/tape_correction_mm}",
			run(course+"/lower_girth_mm", 0, 2), run(course+"/upper_girth_mm", 0, 2), course)
	}
	p.line("圈板序号,圈板外 (内) 高,搭接高度,圈板净高,圈板厚度,圆周 (内直径)")
	for i := 11; i >= 0; i-- {
		course := fmt.Sprint("shell/courses/", i)
		lap := cmp.Or(p.Text(data.Key(course+"/lap_above_mm")), map[bool]string{true: "板高修正", false: "—"}[i == 0])
		p.line("%d,{%s/height_mm},%s,,{%[2]s/thickness_mm}", i+1, course, lap)
	}
	if edge := p.Text(bottom.Key("datum_above_edge_mm")); edge != "" {
		p.line(",,-%s", edge)
	}
}

func (p *typist) bottom() {
	for first := 0; first < max(p.count("bottom/rays_mm/0"), 1); first += 8 {
		p.form("底部检定")
		p.line("计量基准点标高 = {bottom/datum_mm},,计量基准点标高 - 边部标高平均值 =")
		p.line("半径 序号,圆序号 距离,I IX,II X,III XI,IV XII,V XIII,VI XIV,VII XV,VIII XVI")
		p.line(",0,3009,4255,5211,6018,6728,7370,7960,8510")
		for ray := range 16 {
			p.line("0-%d,{bottom/centre_mm},%s", ray+1, run(fmt.Sprint("bottom/rays_mm/", ray), first, 8))
		}
	}
	p.line("倾斜度测量,a1,a2,椭圆度测量,a,b,罐内标高测量,加热器起点标高,——,容量法底量测量,死量")
	for i, rest := range []string{"加热器起点高,——,,{bottom/fills/0/cumulative_l}", "加热器止点标高,——,,底量",
		"加热器止点高,——,,{bottom/fills/1/cumulative_l}", "浮子标高(反尺),{roof/underside_mm},,制表高度"} {
		p.line(",%s,,%s,,%s", run(fmt.Sprint("tilt/pairs_mm/", i), 0, 2), run("ovality/diameters_mm", 2*i, 2), rest)
	}
	p.line(",倾斜角 α,,,椭圆度,,,浮顶起点高,——,,{bottom/fills/1/level_mm}")
}

func (p *typist) offsets() {
	for first := 0; first < p.count("shell/base_circle/offsets_mm"); first += 10 {
		p.form("径向偏差（内、外）测")
		p.WriteString("测量点 位置")
		for i := range 10 {
			fmt.Fprint(p, ",", first+i+1)
		}
		p.line(",合计,平均")
		p.line("1 圈板上,%s", run("shell/base_circle/offsets_mm", first, 10))
		for i := 1; i < 12; i++ {
			p.line("%d 圈板下,%s", i+1, run(fmt.Sprintf("shell/courses/%d/lower_offsets_mm", i), first, 10))
			p.line("%d 圈板上,%s", i+1, run(fmt.Sprintf("shell/courses/%d/upper_offsets_mm", i), first, 10))
		}
	}
}

func (p *typist) fixtures() {
	p.form("罐内附件检定")
	p.line("附件,长度,宽度,直径,数量,总体积/L,起点,止点")
	for i := range p.count("fixtures") {
		at := fmt.Sprint("fixtures/", i)
		// The cases have one box among them.
		volume := map[string]string{"": "-{" + at + "/volume_l}", "box": "-100.8"}[p.Text(data.Key(at+"/shape"))]
		p.line("{%s/name},{%[1]s/length_mm},{%[1]s/width_mm},{%[1]s/diameter_mm},{%[1]s/count},"+
			"%s,{%[1]s/from_mm},{%[1]s/to_mm}", at, volume)
	}
	p.line("排污孔\n清扫孔\n浮子测量")
	p.line("圆筒 (√),,圆周 (直径),,{roof/pontoon_girth_mm},浮顶质量/kg,,{roof/mass_kg},工作密度/(g/cm³),,")
	p.line("长度,数量,长度,数量,长度,数量")
	for i := range 7 {
		p.line("{roof/pontoons/%d/length_mm},{roof/pontoons/%[1]d/count},"+
			"{roof/pontoons/%d/length_mm},{roof/pontoons/%[2]d/count}", 2*i, 2*i+1)
	}
	p.line("浮子总长度,,浮子总体积/L,,浸没高度,浮子浸没体积/L,浸没体积起点,浸没体积止点,浮顶附加体积/L,附加体积起点,附加体积止点")
	if p.count("roof/pontoons") > 0 { // the example's figures
		p.line("111480,,3643.74,,146,-2602.74,1458,1604,2602.74,1604,1654")
	}
}

func (p *typist) externalRoof() {
	p.form("外浮顶检定")
	p.line("浮顶起浮前:,,单盘厚度 =,{roof/deck_thickness_mm},,,单盘与船舱连接角铁厚 = {roof/angle_thickness_mm}")
	p.line("序号 名称,1,2,3,4,5,6,7,8,平均")
	for _, row := range [][2]string{
		{"浮船距罐壁距", "rim_gap_mm"}, {"浮船外沿标高", "outer_rim_underside_mm"}, {"浮船内沿标高", "inner_rim_underside_mm"},
		{"浮船内沿高", "inner_rim_height_mm"}, {"浮船舱宽", "pontoon_width_mm"},
	} {
		p.line("%s,%s", row[0], run("roof/"+row[1], 0, 8))
	}
	p.line("浮顶附件,长度,宽度 (圆周),高度 (直径),数量,标高,起点,止点,总体积/L")
	p.line("积水坑,,,{roof/sump_height_mm},,{roof/sump_underside_mm},,,{roof/immersed_fixtures/0/volume_l}\n" +
		"移动排水管\n浮盘测量及标高计算简图:")
	p.form("外浮顶检定")
	p.line("浮顶起浮后单盘等距标高测量:,,,,各测量点之间距离 =")
	p.line("液标序号 距离,1,2,3,4,5,6,7,8,平均值\n距中心序号\nR₀,{roof/deck_centre_mm}")
	for ring := range 8 {
		p.line("R%d,"+strings.ReplaceAll(run("roof/deck_rays_mm", 0, 8), "}", fmt.Sprintf("/%d}", ring)), ring+1)
	}
	p.line("液面标高,%s,,人员及仪器重量/kg,{roof/crew_mass_kg}", run("roof/liquid_mm", 0, 2))
	p.line("浮顶质量/kg,,,,测量时液体密度/(g/m³),{roof/test_density_g_cm3}\n容量比较法测量浮顶")
	p.line("浮顶最低点 液位高度 H₀,浮顶最低点 液体体积 VH/L,浮顶浮起后 液位高度 H,浮顶浮起后 液体体积 Vm/L,注入液体 体积 V/L,浮顶浸没 体积 V浸/L")
	p.line("{roof/level_before_mm},,{roof/level_afloat_mm},,{roof/poured_l}\n浮顶计算:")
}

func group(source string) map[string]any { return must(field.ParseJSON([]byte(source))) }

// A record that is typed onto the printed forms and read back must give the results of the record itself.
func TestPrintedForms(t *testing.T) {
	for name, c := range map[string]struct {
		source  string
		change  func(field.Tree)
		answers []string
	}{
		"an internal roof":  {source: "example-raw", answers: []string{"reading_rises=outward"}},
		"strapped and laps": {source: "strapped", answers: []string{"joint=lap"}},
		"a single deck":     {source: "single-deck", answers: []string{"reading_rises=inward"}},
		"taped inside": {
			source: "inside", answers: []string{"reading_rises=outward", "tape_tension_n=49", "tape_section_cm2=0.025"},
		},
		"sixteen rings": {"double-deck", func(r field.Tree) { r.Set(roof, nil) },
			[]string{"reading_rises=inward", "C31=inner", "C53=outer"}},
		"a poured bottom": {"example-raw", func(r field.Tree) {
			r.Set(bottom, group(`{"method":"volumetric","datum_above_edge_mm":36,
				"fills":[{"level_mm":0,"cumulative_l":4000},{"level_mm":55,"cumulative_l":14600}]}`))
			r.Set(roof, nil)
		}, []string{"reading_rises=outward"}},
		"a poured roof": {"example-raw", func(r field.Tree) {
			poured := group(`{"mass_method":"poured","mass_kg":null,"test_density_g_cm3":1,
				"level_before_mm":1458,"level_afloat_mm":1700,"poured_l":53150}`)
			for key, value := range poured {
				r.Set(roof.Key(key), value)
			}
		}, []string{"reading_rises=outward"}},
	} {
		t.Run(name, func(t *testing.T) {
			record := load(c.source)
			if c.change != nil {
				c.change(record)
			}
			answers := []intake.Answer{{ID: "nominal_capacity_m3", Value: record.Text(data.Key("nominal_capacity_m3"))}}
			for _, answer := range c.answers {
				id, value, _ := strings.Cut(answer, "=")
				answers = append(answers, intake.Answer{ID: id, Value: value})
			}
			draft, err := read(must(cells.Read([]byte(printedForm(record)))), answers...)
			if err != nil {
				t.Fatal(err)
			}
			got, want := computed(t, draft), vertical.Edition2005.Compute(record)
			if got, want := fmt.Sprint(got.Summary), fmt.Sprint(want.Summary); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			if notes := bookNotes(got); len(notes) > 0 && c.change == nil {
				t.Errorf("the book differs at %v", notes)
			}
			if len(draft.Questions) != len(answers) {
				t.Errorf("%d questions were asked, want %d", len(draft.Questions), len(answers))
			}
			if i := slices.IndexFunc(draft.Ignored(), intake.IsNumber); i >= 0 {
				t.Errorf("the number in %s is ignored", draft.Ignored()[i].Address())
			}
		})
	}
}

// The record sheets that this program prints are another layout of the same forms.
func TestOurOwnRecordSheets(t *testing.T) {
	for _, name := range []string{"example-raw", "strapped", "single-deck", "inside"} {
		t.Run(name, func(t *testing.T) {
			want := vertical.Edition2005.Compute(load(name))
			var printed bytes.Buffer
			request := templates.Request{Document: "record", Format: templates.XLSX, Lang: text.Chinese}
			if err := templates.Render(t.Context(), &printed, want, request); err != nil {
				t.Fatal(err)
			}
			got := computed(t, must(read(must(cells.Read(printed.Bytes())))))
			if got, want := fmt.Sprint(got.Summary), fmt.Sprint(want.Summary); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			if notes := bookNotes(got); len(notes) > 0 {
				t.Errorf("the sheets differ at %v", notes)
			}
			figures := field.Items(got.Record.Get("/stated"))
			if len(figures) < 10 {
				t.Errorf("only %d of the sheets' figures are kept", len(figures))
			}
			for i := range figures {
				step := got.Record.Text(field.Ref("/stated").Index(i).Key("step"))
				if _, computed := got.Step(field.Ref(step)); !computed {
					t.Errorf("a figure is compared with %s, which is no step", step)
				}
			}
		})
	}
}

func TestLapsBesideTheUpperCourse(t *testing.T) {
	record := load("strapped")
	want := record.Clone()
	for i := 3; i >= 0; i-- {
		record.Set(courses.Index(i).Key("lap_above_mm"), want.Get(courses.Index(i-1).Key("lap_above_mm")))
	}
	draft := must(read(must(cells.Read([]byte(printedForm(record))))))
	for i := range 4 {
		if at := courses.Index(i).Key("lap_above_mm"); !reflect.DeepEqual(draft.Record.Get(at), want.Get(at)) {
			t.Errorf("%s is %v, want %v", at, draft.Record.Get(at), want.Get(at))
		}
	}
}
