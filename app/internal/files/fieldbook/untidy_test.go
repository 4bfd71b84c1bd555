package fieldbook

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

var untidy = map[string]func(c exampleCopy){
	"title rows and margins": func(c exampleCopy) {
		for _, sheet := range c.GetSheetList() {
			c.do(c.InsertRows(sheet, 1, 3), c.InsertCols(sheet, "A", 2))
			c.set(sheet, "C1", "示例计量站原始记录", "C2", "第 1 页 共 5 页", "Q9", "已复核")
			for row := 4; row < 30; row++ {
				c.set(sheet, "A"+strconv.Itoa(row), row)
			}
		}
	},
	"other names and order": func(c exampleCopy) {
		c.do(c.MoveSheet(lastOffsets, shellSheet), c.MoveSheet(fixtureSheet, shellSheet))
		for i, sheet := range c.GetSheetList() {
			c.do(c.SetSheetName(sheet, fmt.Sprint("Sheet", i+1)))
		}
		must(c.NewSheet("说明"))
		c.set("说明", "A1", "填写说明", "A2", 1, "B2", "单位均为毫米")
	},
	"a third sheet of offsets": func(c exampleCopy) {
		c.do(c.CopySheet(must(c.GetSheetIndex(firstOffsets)), must(c.NewSheet("续"))))
		for row := 3; row <= 22; row++ {
			for col := 1; col <= 10; col++ {
				sheet := map[bool]string{true: "续", false: firstOffsets}[col <= 9]
				c.set(sheet, cells.ColumnName(col)+strconv.Itoa(row), nil)
			}
		}
	},
	"courses in the other order": func(c exampleCopy) {
		rows := c.rows(shellSheet)[13:25]
		for i, row := range rows {
			row = append(row, make([]string, 6-len(row))...)
			row[0] = "第" + row[0] + "圈板"
			c.do(c.SetSheetRow(shellSheet, "A"+strconv.Itoa(25-i), &row))
		}
	},
	"merged cells": func(c exampleCopy) {
		c.do(c.MergeCell(bottomSheet, "B5", "B12"), c.MergeCell(shellSheet, "E16", "E20"))
		c.do(c.MergeCell(shellSheet, "A10", "D10"), c.MergeCell(bottomSheet, "A22", "A26"))
		c.do(c.InsertCols(fixtureSheet, "B", 1))
		for row := 2; row <= 14; row++ {
			c.do(c.MergeCell(fixtureSheet, "A"+strconv.Itoa(row), "B"+strconv.Itoa(row)))
		}
	},
	"course and circle in two columns": func(c exampleCopy) {
		for _, sheet := range []string{firstOffsets, lastOffsets} {
			c.do(c.InsertCols(sheet, "B", 1))
			for i, row := range c.rows(sheet)[3:22] {
				course, circle, _ := strings.Cut(row[0], "圈板")
				c.set(sheet, fmt.Sprint("A", i+4), course+"圈板", fmt.Sprint("B", i+4), circle)
				if i > 0 && circle == "上" {
					c.do(c.MergeCell(sheet, fmt.Sprint("A", i+3), fmt.Sprint("A", i+4)))
				}
			}
		}
	},
	"empty rows and columns within tables": func(c exampleCopy) {
		c.do(c.InsertRows(shellSheet, 20, 1), c.InsertRows(bottomSheet, 8, 2))
		c.do(c.InsertRows(firstOffsets, 12, 1), c.InsertRows(fixtureSheet, 13, 1))
		c.do(c.InsertRows(shellSheet, 12, 1), c.InsertRows(shellSheet, 11, 1))
		c.do(c.InsertCols(firstOffsets, "G", 1), c.InsertCols(shellSheet, "B", 1), c.InsertCols(bottomSheet, "F", 1))
	},
	"marks for blanks": func(c exampleCopy) {
		c.set(shellSheet, "B14", "/", "E14", "——", "F14", 0, "C16", "／", "C17", 0, "C18", "无")
		c.set(lastOffsets, "J4", "—", "K4", "/", "A23", "11 圈板下", "B23", "/", "L23", 0)
		c.set(fixtureSheet, "B6", "/", "E6", "/", "F6", 0, "G14", "—", "H14", "—")
		c.set(bottomSheet, "B13", 809, "C13", "/")
	},
	"text with stray spaces": func(c exampleCopy) {
		c.rewrite(func(s string) string { return " " + s + "\u3000\u00a0" })
	},
	"full-width digits": func(c exampleCopy) {
		c.rewrite(func(s string) string {
			_, err := field.ParseNumber(s)
			isReading := err == nil && s[0] != '0' && s != "5529"
			if isReading || strings.Contains(s, "圈板") || strings.HasPrefix(s, "0-") {
				return width.Widen.String(s)
			}
			return s
		})
	},
	"spaced and wrapped labels": func(c exampleCopy) {
		c.set(shellSheet, "A9", "总　高", "B13", "圈板外\n(内)高", "E13", "圈板厚度/mm", "C6", "钢卷尺修正值（mm）：", "C2", "罐 号:")
	},
	"units": func(c exampleCopy) {
		c.set(shellSheet, "B9", "14.775 m", "C5", "油品密度/(kg/m³)", "D5", 730, "F4", "3000m³", "A12", "53 529")
		c.set(fixtureSheet, "C10", "浮顶质量/t", "D10", 1.9, "F3", "总体积/m³", "F4", 0.0565, "F5", 0.0368)
	},
	"formulas with cached values": func(c exampleCopy) {
		c.do(c.SetCellFormula(lastOffsets, "L4", "SUM(径向偏差1!B4:K4,B4:K4)"), c.SetCellFormula(shellSheet, "B12", "A12"))
		c.do(c.SetCellFormula(shellSheet, "B14", `IF(E14="","",1)`))
	},
	"dates in words":    func(c exampleCopy) { c.setDates("2026年6月15日") },
	"dates with points": func(c exampleCopy) { c.setDates("2026.6.15") },
	"packed dates":      func(c exampleCopy) { c.setDates(20260615) },
	"a date in six cells": func(c exampleCopy) {
		c.setDates("　年　月　日")
		c.set(bottomSheet, "F2", 2026, "G2", "年", "H2", 6, "I2", "月", "J2", 15, "K2", "日")
	},
	"labels and values in one cell": func(c exampleCopy) {
		for _, sheet := range c.GetSheetList() {
			c.set(sheet, "A2", "客户名称：示例油库   罐号：G-101  天气：晴  检定日期：2026 年 6 月 15 日",
				"B2", nil, "C2", nil, "D2", nil, "E2", nil, "F2", nil)
		}
		c.set(bottomSheet, "A3", "计量基准点标高 = 864", "B3", nil, "H22", "594 (R)")
	},
	"boxes after their words": func(c exampleCopy) {
		c.set(shellSheet, "A4", "立式罐 □ 内浮顶罐 ☑ 外浮顶罐 □", "B4", nil,
			"C4", "初检 □ 复检 ☑", "D4", nil,
			"A5", "汽油 ☑ 柴油 □ 化工品 □ 其他 □", "B5", nil)
		c.set(shellSheet, "A10", "第 1 圈板 1240 处（内、外√）圆周长")
	},
	"boxes before their words": func(c exampleCopy) {
		c.set(shellSheet, "B4", "□立式罐 ☑内浮顶罐 □外浮顶罐", "D4", "□初检 ☑复检", "B5", "√汽油 柴油", "D3", "☑光学垂准仪 □全站仪")
		c.set(shellSheet, "A10", "第", "B10", 1, "C10", "圈板", "D10", 1240, "E10", "处（□内 ☑外）圆周长")
	},
	"an old copy that is hidden": func(c exampleCopy) {
		c.do(c.CopySheet(0, must(c.NewSheet("旧"))), c.SetSheetVisible("旧", false))
		c.set("旧", "B9", 14000)
	},
	"remarks and signing dates": func(c exampleCopy) {
		c.set(shellSheet, "G8", "温度", "H8", "20～25℃", "I28", "日期：2026.6.18", "G13", "备注", "G19", "复测")
		c.set(bottomSheet, "K4", "平均", "K5", 903.6, "K6", 903.5, "A21", "平均", "C21", 843.5, "J21", 899.9)
		c.set(fixtureSheet, "A8", "合计", "F8", 93.3, "I4", "备注")
	},
	"subtotals": func(c exampleCopy) { c.set(firstOffsets, "L4", 4558, "L5", 4508) },
}

func TestUntidyCopiesGiveTheSameRecord(t *testing.T) {
	want := must(readExample(t, func(exampleCopy) {})).Record
	delete(want, "stated")
	for name, change := range untidy {
		t.Run(name, func(t *testing.T) {
			draft, err := readExample(t, change)
			if err != nil {
				t.Fatal(err)
			}
			if notes := bookNotes(computed(t, draft)); !slices.Equal(notes, []string{"course.7.diameter"}) {
				t.Errorf("the book differs at %v, want course 7's diameter alone", notes)
			}
			delete(draft.Record, "stated")
			if !reflect.DeepEqual(draft.Record, want) {
				t.Errorf("got\n%s\nwant\n%s", must(json.Marshal(draft.Record)), must(json.Marshal(want)))
			}
		})
	}
}

func TestDoubtsAreQuestions(t *testing.T) {
	for name, c := range map[string]struct {
		sheet            string
		changes          []any
		id, cell, answer string
		at               field.Ref
		want             string
	}{
		"the scale's direction": {shellSheet, []any{"E3", nil, "F3", nil},
			"reading_rises", "径向偏差2!A1", "向内", shell.Key("reading_rises"), "inward"},
		"nominal capacity": {shellSheet, []any{"F4", nil},
			"nominal_capacity_m3", "罐体!A13", "3000", data.Key("nominal_capacity_m3"), "3000"},
		"no side is ticked": {shellSheet, []any{"A10", "第 1 圈板 1240 处（内、外）圆周长"},
			"base_side", "罐体!A10", "outside", base.Key("side"), "outside"},
		"a tick between words": {shellSheet, []any{"A10", "第 1 圈板 1240 处（内√外）圆周长"},
			"base_side", "罐体!A10", "outside", base.Key("side"), "outside"},
		"another tank's sheet": {bottomSheet, []any{"D2", "G-102"},
			"罐底!D2", "罐底!D2", "G-102", "/job/tank_no", "G-102"},
		"two centres": {bottomSheet, []any{"B9", 810},
			"罐底!B9", "罐底!B9", "809", bottom.Key("centre_mm"), "809"},
		"a comma": {shellSheet, []any{"B9", "14,775"},
			"comma", "罐体!B9", "thousands", shell.Key("total_height_mm"), "14775"},
		"a lost sheet": {shellSheet, []any{"B8", 24},
			"stations", "罐体!B8", "as_read", base.Key("offsets_mm").Index(17), "457"},
		"a ray's wrong label": {bottomSheet, []any{"A12", "0-捌"},
			"罐底!C12", "罐底!C12", "ignore", bottom.Key("rays_mm").Index(7), ""},
		"a ray below its table": {bottomSheet, []any{"A30", "0-9", "C30", 850},
			"罐底!C30", "罐底!C30", "ignore", bottom.Key("rays_mm").Index(8), ""},
		"readings downward": {bottomSheet, []any{"H23", 590},
			"罐底!H23", "罐底!H23", "ignore", roof.Key("underside_mm"), "594"},
		"an unknown correction": {shellSheet, []any{"C6", "温差修正"},
			"罐体!D6", "罐体!D6", "ignore", base.Key("tape_correction_mm"), ""},
		"an unsigned heater": {fixtureSheet, []any{"A6", "加热器", "F6", 120, "G6", 300, "H6", 400},
			"fixture.3.effect", "附件!A6", "displaces", "/data/fixtures/2/effect", "displaces"},
		"an open pipe": {fixtureSheet, []any{"A4", "量油管", "F4", -3},
			"fixture.1.shape", "附件!F4", "volume", "/data/fixtures/0/volume_l", "3"},
		"girth or diameter": {fixtureSheet, []any{"A10", "圆周（直径）", "B10", 200},
			"pontoon_size", "附件!B10", "diameter", roof.Key("pontoon_girth_mm"), "628.32"},
		// 52 mm is 0.1750° across the inner diameter and 0.1748° across the outer one.
		"the tilt's side": {bottomSheet, []any{"B23", 924.02},
			"tilt_side", "罐底!B23", "outside", tilt.Key("side"), "outside"},
	} {
		t.Run(name, func(t *testing.T) {
			change := func(book exampleCopy) { book.set(c.sheet, c.changes...) }
			open := must(readExample(t, change)).Open()
			if len(open) != 1 || open[0].ID != c.id || open[0].Cell.Address() != c.cell {
				for _, q := range open {
					t.Logf("%s at %s", q.ID, q.Cell.Address())
				}
				t.Fatalf("want the one question %s at %s", c.id, c.cell)
			}
			draft := must(readExample(t, change, intake.Answer{ID: c.id, Value: c.answer}))
			computed(t, draft)
			if draft.Record.Text(c.at) != c.want {
				t.Errorf("%s is %q, want %q", c.at, draft.Record.Text(c.at), c.want)
			}
		})
	}
}

func TestASignedVolumeIsEnough(t *testing.T) {
	draft := must(readExample(t, func(c exampleCopy) {
		c.set(fixtureSheet, "A6", "搅拌器", "F6", "−120", "G6", 300, "H6", 400, "A7", "接管", "F7", 20, "G7", 500, "H7", 600)
	}))
	if total := computed(t, draft).Figure("total_l").N; total != 3354731-120+20 {
		t.Errorf("the total is %v L, want 100 L less than 3354731", total)
	}
}

func TestFaultsNameTheirCells(t *testing.T) {
	for cell, value := range map[string]any{"B19": "146二", "E17": nil, "B9": 147750} {
		draft := must(readExample(t, func(c exampleCopy) { c.set(shellSheet, cell, value) }))
		problems := draft.Edition.Compute(draft.Record).Problems
		if len(problems) == 0 || draft.Origin(problems[0].At).Address() != "罐体!"+cell {
			t.Errorf("%s holds %v: the problems are %v", cell, value, problems)
		}
	}
	draft := must(readExample(t, func(c exampleCopy) { c.set(bottomSheet, "A1", "立式金属罐底部检定记录（单位：cm）") }))
	if open := draft.Open(); len(open) == 0 || !strings.Contains(open[0].Message.EN, "罐底!A1") {
		t.Errorf("a form that says centimetres and holds millimetres raises %v", open)
	}
	draft = must(readExample(t, func(c exampleCopy) {
		c.set(shellSheet, "D6", nil)
		c.do(c.SetCellFormula(shellSheet, "D6", "2+2.1"))
	}))
	if open := draft.Open(); len(open) != 1 || open[0].Cell.Address() != "罐体!D6" {
		t.Errorf("a formula with no stored result raises %v", open)
	}
}
