package wording

import "testing"

func TestSpellingsOfOneName(t *testing.T) {
	for declared, spellings := range map[string][]string{
		"钢卷尺修正值":   {"尺带改正(mm)", "鋼捲尺修正量：", "3、卷尺改正数", "钢卷尺修正值 ΔL"},
		"浮顶质量":     {"浮盘重量/t", "实测浮盘自重", "浮顶质量M（kg）"},
		"圈板厚度":     {"壁板厚δ", "带板厚度测量值mm", "圈板厚度（第二次）", "圈板厚 1"},
		"浮子标高（反尺）": {"浮筒倒尺标高", "浮筒反尺读数"},
	} {
		for _, spelling := range spellings {
			if got, want := Parse(spelling).Name, Parse(declared).Name; got != want {
				t.Errorf("%s comes to %s, want %s", spelling, got, want)
			}
		}
	}
}

func TestQualifiersAreKept(t *testing.T) {
	for _, label := range []string{
		"设计总高", "总高设计值", "总高（设计）", "上周期总高", "平均总高", "修正后总高", "总高允许误差", "总高差", "总高(in)",
	} {
		if Parse(label).Name == Parse("总高").Name {
			t.Errorf("%s is taken for 总高", label)
		}
	}
}

func TestUnitsAndRepeats(t *testing.T) {
	for label, want := range map[string]Label{
		"周长2(m)": {Text: "周长2", Name: "周长", Unit: "m", Repeat: 2}, "第三次读数": {Text: "第三次读数", Repeat: 3},
		"(cm)": {Unit: "cm"}, "e2": {Text: "e2", Name: "e2"}, "2nd": {Text: "2nd", Repeat: 2},
		"总高 Shell height (m)": {Text: "总高", Name: "总高", Unit: "m"},
		"总高 Height/cm":        {Text: "总高", Name: "总高", Unit: "cm"},
		"密度 Density kg/m³":    {Text: "密度", Name: "密度", Unit: "kg/m3"},
		"密度 Density kg/L":     {Text: "密度", Name: "密度", Unit: "kg/l"},
	} {
		if got := Parse(label); got != want {
			t.Errorf("%s is %+v, want %+v", label, got, want)
		}
	}
}
