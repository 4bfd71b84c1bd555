package vertical_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tankcert/engine/capacity"
	"tankcert/templates"
)

// appendixG is the regulation's printed tables.
type appendixG struct {
	// volumes are by level in millimetres: the bottom table's, then the decimetre table's.
	volumes map[int]float64
	// fractions hold from, to, nine centimetre entries and nine millimetre entries.
	fractions [][]float64
}

func printed(t *testing.T) appendixG {
	var expected struct {
		Summary struct {
			Fractions struct{ Value [][]float64 } `json:"fraction_tables"`
		}
		Tables []struct {
			Rows map[int]float64
		}
	}
	data, err := os.ReadFile("../../../engine/vertical/testdata/example-printed.expected.json")
	if err == nil {
		err = json.Unmarshal(data, &expected)
	}
	if err != nil {
		t.Fatal(err)
	}
	g := appendixG{map[int]float64{}, expected.Summary.Fractions.Value}
	for _, table := range expected.Tables {
		for level, litres := range table.Rows {
			g.volumes[level] = litres
		}
	}
	return g
}

const exampleBottomTop = 55

// pairs reads columns of a level and its volume, in units of so many millimetres and litres.
func pairs(rows [][]float64, mm, litres float64) map[int]float64 {
	volumes := map[int]float64{}
	for _, row := range rows {
		for pair := range slices.Chunk(row, 2) {
			if len(pair) == 2 {
				volumes[int(math.Round(pair[0]*mm))] = math.Round(pair[1] * litres)
			}
		}
	}
	return volumes
}

// byTens reads a table with the tens down its side.
func byTens(rows [][]float64) (values []float64) {
	for _, row := range rows {
		values = append(values, row[1:]...)
	}
	return values
}

// fractions reads the centimetre and millimetre tables, which stand in two columns of two to a page.
func fractions(rows [][]float64) (tables [][]float64) {
	for block := range slices.Chunk(rows, 9) {
		for side := range len(block[0]) / 5 {
			table := make([]float64, 20)
			for i, row := range block {
				entries := row[4*side:]
				if i == 0 || i == 8 {
					table[i/8], entries = math.Round(100*row[5*side]), row[5*side+1:]
				}
				if n := float64(i + 1); entries[0] == n && entries[2] == n {
					table[2+i], table[11+i] = entries[1], entries[3]
				}
			}
			tables = append(tables, table)
		}
	}
	slices.SortFunc(tables, slices.Compare)
	return tables
}

func TestAppendicesFAndGAreReproduced(t *testing.T) {
	want := printed(t)
	inBothFormats(t, example(t, "appendix-e"), templates.Certificate, func(t *testing.T, pages []page) {
		pages[0].want(t, "检定证书", "示例油库", "G-101", "JJG 168-2005", "合格", "2026 年 6 月 15 日", "2030 年 6 月 14 日")
		titled(pages, "检定结果及说明").want(t, "总容量：3354.712", "0.1%", "罐死量：4.006",
			"罐底量：14.616", "倾斜度：0.18°", "附容量表共 9 页", "1.458 m～1.654 m", "1900 kg")

		decimetres, bottom := pairs(titled(pages, "分米容量表").rows, 100, 1), byTens(titled(pages, "底量容量表").rows)
		if len(decimetres) != 163 || len(bottom) != exampleBottomTop+1 || len(want.volumes) != 163+exampleBottomTop {
			t.Fatalf("there are %d decimetre rows and %d bottom entries, for the appendix's %d",
				len(decimetres), len(bottom), len(want.volumes))
		}
		for level, litres := range want.volumes {
			if level <= exampleBottomTop && bottom[level] != litres {
				t.Errorf("the bottom table has %v at %d mm, want %v", bottom[level], level, litres)
			}
			// The appendix's own decimetre rows stray by up to a litre from its formulas.
			if level >= exampleBottomTop && math.Abs(decimetres[level]-litres) > 1 {
				t.Errorf("the decimetre table has %v at %d mm, want %v", decimetres[level], level, litres)
			}
		}
		if got := fractions(titled(pages, "厘米毫米容量表").rows); !reflect.DeepEqual(got, want.fractions) {
			t.Errorf("the centimetre and millimetre tables are\n%v, want\n%v", got, want.fractions)
		}
		// (19) with the example's diameter and mean wall gives K = 14.586 L/m².
		pressure := byTens(titled(pages, "按密度为1g").rows)
		if len(pressure) != 148 || pressure[0] != 0 || pressure[100] != 1459 {
			t.Errorf("the static pressure table is %v", pressure)
		}
	})
}

func TestPagesAreNumberedAndCounted(t *testing.T) {
	long := strings.Repeat("示例很长的单位名称", 5)
	for name, changes := range map[string][]any{
		"appendix-e": nil, "single-deck": nil, "double-deck": {"/job/client", long, "/job/lab/name", long},
	} {
		record := example(t, name, append(changes, "/job/certificate_no", "2026-0168")...)
		pages := readPDF(t, record, templates.Certificate)
		annex := slices.IndexFunc(pages, func(p page) bool { return strings.Contains(p.text, "有效日期") })
		titled(pages, "检定结果及说明").want(t, fmt.Sprintf("附容量表共 %d 页", len(pages)-annex))
		for i, p := range pages {
			p.want(t, "证书编号：2026-0168", fmt.Sprintf("第 %d 页 共 %d 页", i+1, len(pages)))
			if numbers := regexp.MustCompile(`第[\d/]+页`).FindAllString(p.text, -1); len(numbers) != 1 {
				t.Errorf("%s: page %d has the numbers %v", name, i+1, numbers)
			}
		}
	}
}

func TestTheRoofsZoneIsMarked(t *testing.T) {
	table := titled(readPDF(t, example(t, "appendix-e"), templates.Certificate), "高度/dm")
	table.want(t, "333881*", "16.54378467", "不得用于计量")
	// Five rows lie in the zone under its upper end, and each of the two pages has the legend.
	if marks := strings.Count(table.text, "*"); marks != 5+2 || strings.Contains(table.text, "378467*") {
		t.Errorf("there are %d marks", marks)
	}
}

func TestAppendixH(t *testing.T) {
	want, record := printed(t), example(t, "appendix-e", "/data/table_layout", "appendix_h")
	// The roof's zone has no millimetre tables.
	want.fractions = slices.DeleteFunc(want.fractions, func(f []float64) bool { return f[0] >= 1458 && f[1] <= 1654 })
	table, err := compute(record).Table(capacity.Query{})
	if err != nil {
		t.Fatal(err)
	}
	inBothFormats(t, record, templates.Certificate, func(t *testing.T, pages []page) {
		main := titled(pages, "立式金属罐容量表")
		main.want(t, "参照高度：15.839 m", "使用单位：示例油库", "毫米容量表")
		for _, f := range want.fractions {
			main.want(t, fmt.Sprintf("%.3f m～", f[0]/1000))
		}
		// A line that shares its height with a millimetre table's heading is not all numbers, and is not read.
		var levels [][]float64
		var millimetres []float64
		for _, row := range main.rows {
			if n := len(row) - 2; n >= 0 && row[n+1] < 3 {
				row, millimetres = row[:n], append(millimetres, math.Round(1000*row[n+1]))
			}
			levels = append(levels, row)
		}
		got := pairs(levels, 1000, 1000)
		if len(got) < 1000 {
			t.Errorf("only %d rows were read", len(got))
		}
		for level, litres := range got {
			direct, err := table.Volume(float64(level))
			appendix, ok := want.volumes[level]
			if err != nil || math.Abs(litres-direct) > 0.5 || ok && math.Abs(litres-appendix) > 1 {
				t.Errorf("the table has %v at %d mm, want %v (%v)", litres, level, direct, err)
			}
		}
		for _, f := range want.fractions {
			if !strings.Contains(fmt.Sprint(millimetres), strings.Trim(fmt.Sprint(f[11:]), "[]")) {
				t.Errorf("the millimetre table from %v is missing", f[0])
			}
		}
		bottom := pairs(titled(pages, "底量容量表").rows, 1000, 1000)
		for level := range exampleBottomTop + 1 {
			if bottom[level] != want.volumes[level] {
				t.Errorf("the bottom table has %v at %d mm, want %v", bottom[level], level, want.volumes[level])
			}
		}
	})
}

func TestAFailedTankGetsANoticeAndNoTable(t *testing.T) {
	record := example(t, "appendix-e", "/data/tilt/pairs_mm/0/0", 1250, "/data/checks/dip_plate", "fail")
	inBothFormats(t, record, templates.Certificate, func(t *testing.T, pages []page) {
		pages[0].want(t, "检定结果通知书", "不合格")
		titled(pages, "不合格项目").want(t, "罐体倾斜度为 1.27°，超过限值 1°（规程 5.3）", "计量板不符合要求（规程 6.4）", "不得作为计量罐使用")
		if len(pages) != 3 || strings.Contains(pages[0].text, "有效期至") {
			t.Errorf("the notice has %d pages, or a period of validity", len(pages))
		}
	})
}

func TestWhatTheCertificateMustSay(t *testing.T) {
	inService := readPDF(t, example(t, "in-service"), templates.Certificate)
	titled(inService, "检定结果及说明").want(t, "示例-2022-017", "以下不得作为计量容积使用")
	titled(readPDF(t, example(t, "strapped"), templates.Certificate), "检定结果及说明").want(t, "0.2%", "奥氏体不锈钢", "0.000017")
	disagreeing := example(t, "appendix-e", "/data/shell/base_circle/girth_mm/1", 53535)
	titled(readPDF(t, disagreeing, templates.Certificate), "").want(t, "待复测", "复测之前不得签发")
	inspection := readPDF(t, example(t, "in-use"), templates.Certificate)
	titled(inspection, "").want(t, "使用中检验报告", "符合要求", "参照高度：15840 mm（上周期为 15839 mm）")
	if len(inspection) != 3 {
		t.Errorf("an inspection's report has %d pages", len(inspection))
	}
}

func TestAMissingGlyphIsAnErrorThatNamesIt(t *testing.T) {
	documents := map[string]string{
		"/job/client": templates.Certificate, "/data/fixtures/0/name": "record", "/data/fixtures/1/name": "calculation",
	}
	for place, document := range documents {
		request := templates.Request{Document: document, Format: templates.PDF}
		err := templates.Render(t.Context(), io.Discard, compute(example(t, "appendix-e", place, "示例🛢")), request)
		if err == nil || !strings.Contains(err.Error(), "🛢") {
			t.Errorf("%s in the %s gives %v", place, document, err)
		}
	}
}

func TestAZoneThatBeginsInTheBottomsTableIsMarkedThere(t *testing.T) {
	for _, layout := range []string{"appendix_g", "appendix_h"} {
		// The crown is 435 mm above the datum, and the roof rests at 420 mm.
		record := example(t, "double-deck", "/data/table_layout", layout, "/data/roof/underside_mm", -1135)
		bottom := titled(readPDF(t, record, templates.Certificate), "底量容量表")
		bottom.want(t, "浮顶起浮区间（0.420 m～")
		if marks := strings.Count(bottom.text, "*"); marks < 16 {
			t.Errorf("%s has %d marks in the bottom's table, for 16 rows in the zone", layout, marks)
		}
	}
}
