package intake

import (
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
)

func TestWhatCouldBeAReading(t *testing.T) {
	for want, books := range map[bool][]string{
		true: {
			"0", "-36", "另有加热盘管 200 L", "DN600 人孔", "附件 20 L", "圈板 1497", "另有立柱八根", "61°26′22″", "5-8", "DN50",
			"第 1 圈板 1240 处", "1. 盘管 0.2m3", "个数\n1\n2\n3", "厚度\n8\n7\n6", "第2圈板,455,456", "测点1,5,6", "编号,5529,200",
			"标高/mm,1,2,3,4,5", "电话：010-12345678，盘管 200", "罐号：\n1900",
		},
		false: {
			"第 1 页 共 3 页", "第,2,页", "JJG 168-2005 附录 E", "表 E.1", "QR-JL-07-2020", "电话：0571-88886666", "13800138000",
			"体积/m3", "密度/(g/cm³)", "2026年6月15日", "2026-06-15", "G-101", "a1", "0-9", "3 圈板下", "钢卷尺编号,5529",
			"序号\n3\n2\n1", "测点,11,12", "1,2,3", "注：1、读数见附页", "20℃容积", "下（1/4）", "径向偏差2",
		},
	} {
		for _, typed := range books {
			var rows [][]string
			for line := range strings.SplitSeq(typed, "\n") {
				rows = append(rows, strings.Split(line, ","))
			}
			book, err := cells.Of(rows)
			if err != nil {
				t.Fatal(err)
			}
			got := false
			for _, is := range numbersOf(book.Sheets[0]) {
				got = got || is
			}
			if got != want {
				t.Errorf("%q holds a reading: %v, want %v", typed, got, want)
			}
		}
	}
}
