package tablefile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"

	"tankcert/app/internal/files/tablefile"
	"tankcert/engine/capacity"
)

func workbook(t *testing.T) string {
	book := excelize.NewFile()
	for cell, value := range map[string]any{
		"A1": "示例容量表", "A3": "序号", "B3": "高度（cm）", "C3": "容积/m³",
		"A4": 1, "B4": 231, "C4": 54.8, "A6": 2, "B6": 232, "C6": 55.0005,
	} {
		if err := book.SetCellValue("Sheet1", cell, value); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestEveryFormGivesMillimetresAndLitres(t *testing.T) {
	gbk, err := simplifiedchinese.GBK.NewEncoder().String("容量/L,高度/m\r\n54800,2.31\r\n55000.5,2.32\r\n")
	if err != nil {
		t.Fatal(err)
	}
	want := []capacity.Row{{Level: 2310, Volume: 54800}, {Level: 2320, Volume: 55000.5}}
	for name, content := range map[string]string{
		"ours": "\ufeffheight_mm,volume_l\n2310,54800\n2320,55000.5\n", "GBK": gbk, "workbook": workbook(t),
		"a row of units": "高度,容量\n(cm),立方米\n231,54.8\n232,55.0005\n",
		"thousands":      "高度/mm,容量/L\n\"2,310\",\"54,800\"\n2 320,\"55,000.5\"\n",
	} {
		if got, err := tablefile.Parse([]byte(content)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	for content, want := range map[string]string{
		"height,volume\n1,2\n":                             "headings with units",
		"height_mm,volume_l,height_mm,volume_l\n1,2,3,4\n": "more than one",
		"height_mm,volume_l\n1,2\n2,3O\n":                  "B3",
		"height_mm,volume_l\n1,2\n2\n":                     "B3",
		"height_mm,volume_l\n2310,54,800\n2320,55,000\n":   "without commas",
		"height_mm,volume_m3\n2310,\"54,800\"\n":           "decimal point",
		"height_mm,volume_l\n2310,\"54,80\"\n":             "decimal point",
	} {
		if _, err := tablefile.Parse([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v does not say %q", content, err, want)
		}
	}
}
