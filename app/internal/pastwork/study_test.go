package pastwork_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/pastwork"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// printedTotal is that of JJG 168's example, in litres. Its class is 0.1 %, which is 3355 L.
const printedTotal = 3354712

type files = map[string]string

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// example is a bundled record as JSON, with some of its texts changed.
func example(name string, changes ...string) string {
	examples := templates.Examples()
	e := examples[slices.IndexFunc(examples, func(e templates.Example) bool { return e.Name == name })]
	record := must(e.Record())
	for pair := range slices.Chunk(changes, 2) {
		record.Set(field.Ref(pair[0]), pair[1])
	}
	return string(e.Edition.Decl.Format(record))
}

// book is the regulation's example, as some tank's on some day.
func book(tank, date string) string {
	return example(labtest.Tank, "/job/tank_no", tank, "/job/date", date, "/job/certificate_no", "示例"+tank+date)
}

func tankOf(record, name string) capacity.Tank {
	file := must(records.Parse("book.json", []byte(record)))
	return must(file.Edition.Compute(file.Record).Tank(name))
}

// table writes a tank's table at every step, as a lab with another idea of each volume would have issued it.
func table(tank capacity.Tank, step int, issued func(level, litres float64) float64) string {
	csv := "高度/mm,容量/L\n"
	for level, litres := range tank.Table.Rows(step) {
		csv += fmt.Sprintf("%d,%.0f\n", level, issued(float64(level), litres))
	}
	return csv
}

func asOurs(_, litres float64) float64 { return litres }

func folderOf(contents files) pastwork.Folder {
	folder := fstest.MapFS{}
	for name, content := range contents {
		folder[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return pastwork.Folder{Name: "示例", Files: folder, Progress: func(int, int, string) {}}
}

func examine(t *testing.T, contents files) *pastwork.Study {
	return must(pastwork.Examine(t.Context(), folderOf(contents), time.Date(2026, 6, 15, 8, 0, 0, 0, time.UTC)))
}

// told is all that a study says of a file.
func told(study *pastwork.Study, path string) (all string) {
	overview := study.Overview(text.English)
	for _, d := range overview.Differences {
		if d.Path == path {
			all += fmt.Sprintln(d.Title, d.Litres+" L", d.Grade, d.Pairing, d.Remarks)
		}
	}
	for _, f := range overview.Files {
		if f.Path == path {
			all += fmt.Sprintln(f.Fate, f.Notes)
		}
	}
	return all
}

func wantTold(t *testing.T, study *pastwork.Study, wants map[string][]string) {
	t.Helper()
	for path, parts := range wants {
		for _, want := range parts {
			if got := told(study, path); !strings.Contains(got, want) {
				t.Errorf("%s: want %q in %q", path, want, got)
			}
		}
	}
}

func TestAListIsPairedByWhatItSaysAndNeverByAGuess(t *testing.T) {
	study := examine(t, files{
		"a.json": book("G-1", "2015-05-01"), "b.json": book("G-1", "2019-05-01"), "c.json": book("G-10", "2019-05-01"),
		"d.json": book("G-2", "2015-05-01"), "e.json": book("G-2", "2019-05-01"), "f.json": book("G-3", "2019-05-01"),
		"g.json": book("G-4", "2019-05-01"), "h.json": book("G-5", "2019-05-01"),
		"z/a copy.json": book("G-1", "2015-05-01"),
		"台账.csv": "示例台账\n罐号,检定日期,证书编号,标称容量/m³,总容量\n,,,,(m³)\n" +
			"g1,2015/5/1,,3000,3354.712\nG-1,2019年5月9日,,3000,\"3,353.712\"\n,,示例G-102019-05-01,3000,3344.712\n" +
			"G-2,,,3000,3354.712\nG-3,2011,,3000,3354.712\nG-4,,,3000,3354.712\nG-4,,,3000,3350\nG-9,,,3000,约3000\n",
		"other.csv": "tank,total\nG-5,3355\n", "photo.jpg": "", "~$a.xlsx": "", "broken.xlsx": "PK\x03\x04",
	})
	wantTold(t, study, map[string][]string{
		"a.json": {" 0 L same", "the same tank number, G-1, and the same date"},
		"b.json": {"+1000 L within", "8 day(s) after"},
		"c.json": {"+10000 L beyond", "the same certificate number"},
		"d.json": {"alone"}, "e.json": {"alone"}, "f.json": {"alone"},
		"g.json":        {"alone", "neither was used"},
		"h.json":        {"same", "taken as m³"},
		"台账.csv":        {"both d.json and e.json", "the date differs (2011", "E11: “约3000”"},
		"z/a copy.json": {"copy"}, "photo.jpg": {"unused"}, "~$a.xlsx": {"unused"}, "broken.xlsx": {"unreadable"},
	})
	var order []string
	for _, c := range study.Comparisons {
		order = append(order, c.Path)
	}
	labtest.Same(t, "the order", strings.Join(order, " "), "c.json b.json h.json a.json")
	labtest.Same(t, "our total", study.Comparisons[0].Total.Ours, printedTotal)
}

func TestATableFindsItsBook(t *testing.T) {
	rows := table(tankOf(book("G-1", ""), ""), 1000, asOurs)
	wantTold(t, examine(t, files{
		"甲原始记录.json": book("G-1", "2019-05-01"), "tables/甲 容量表.csv": rows,
		"b.json": book("G-2", "2019-05-01"), "G2罐容表.csv": rows, "G-20.csv": rows, "G-2A.csv": rows,
		"c.json": book("G-3", "2019-05-01"), "x.csv": "罐号：G-3,\n" + rows,
		"2015/d.json": book("G-4", "2015-05-01"), "2019/d.json": book("G-4", "2019-05-01"), "2019/G-4.csv": rows,
		"5/e.json": book("G-5", "2019-05-01"), "5/容量表.csv": rows,
		"f.json": book("G-6", "2019-05-01"), "f table.csv": "罐号,G-7\n" + rows, "G-6 2011.csv": rows,
	}), map[string][]string{
		"甲原始记录.json": {"0 L same", "a like file name"}, "b.json": {"G2罐容表.csv"}, "c.json": {"x.csv"},
		"G-20.csv": {"unpaired"}, "G-2A.csv": {"unpaired"},
		"2015/d.json": {"alone"}, "2019/d.json": {"both of 2019"}, "5/e.json": {"in the same folder"},
		"f.json": {"alone"}, "f table.csv": {"the tank number differs"}, "G-6 2011.csv": {"the date differs"},
	})
}

func TestTheShapeOfADifferenceTellsItsCause(t *testing.T) {
	record := book("G-1", "2019-05-01")
	tank := tankOf(record, "")
	roof := tank.Terms.Roof
	when := func(applies bool, litres float64) float64 { return map[bool]float64{true: litres}[applies] }
	for want, issued := range map[string]func(level, litres float64) float64{
		"in proportion to the volume, +0.2 %": func(_, v float64) float64 { return v * 0.998 },
		"there from the bottom":               func(_, v float64) float64 { return v + 500 },
		"Only at 5000 mm":                     func(h, v float64) float64 { return v + when(h == 5000, 900) },
		"a thousandfold":                      func(_, v float64) float64 { return v * 1000 },
		"by about −700 L. It arises between 8950 and 9000 mm": func(h, v float64) float64 {
			return v + when(h >= 9000, 700)
		},
		"greatest difference is in the roof's zone": func(h, v float64) float64 {
			return v + when(h > roof.From && h < roof.To, 900)
		},
		"roof taken out above it": func(h, v float64) float64 { return v - when(h > roof.From, 2600) },
		"a liquid of 0.80 g/cm³": func(h, v float64) float64 {
			gain, _ := tank.Terms.StaticPressure.Volume(h)
			return v + 0.8*gain
		},
	} {
		study := examine(t, files{"G-1.json": record, "G-1.csv": table(tank, 50, issued)})
		wantTold(t, study, map[string][]string{"G-1.json": {want}})
	}
	study := examine(t, files{"G-1.json": record, "G-1.csv": table(tank, 50, func(h, v float64) float64 {
		return v + when(h == 5000, 4000)
	})})
	c := study.Comparisons[0]
	if c.Worst.Level != 5000 || c.Worst.Litres() != -4000 || c.Total.Litres() != 0 || c.Grade() != pastwork.Beyond {
		t.Errorf("a bad row under a right total: %+v, %+v, %s", c.Worst, c.Total, c.Grade())
	}
}

func TestAShipsTanksAreComparedEachAndTogether(t *testing.T) {
	record := example("ship-coastal", "/job/tank_no", "示例轮")
	file := must(records.Parse("ship.json", []byte(record)))
	names := file.Edition.Compute(file.Record).TableNames()
	rows := table(tankOf(record, names[0]), 100, asOurs)
	wantTold(t, examine(t, files{
		"ship.json": record, "a.csv": "船名,示例轮\n舱名," + names[0] + "\n" + rows, "示例轮.csv": rows,
		"list.csv": "船名,舱名,总容量/L\n示例轮,,1000\n示例轮," + names[1] + ",1000\n",
	}), map[string][]string{
		"ship.json": {"示例轮 " + names[0] + " 0 L same", "示例轮 " + names[1] + " +", "示例轮 +"},
		"示例轮.csv":   {"not plainly to one of its tanks"},
	})
}

func fieldBook(change func(*excelize.File)) string {
	example := must(os.ReadFile("../files/fieldbook/testdata/example.xlsx"))
	workbook := must(excelize.OpenReader(bytes.NewReader(example)))
	change(workbook)
	return must(workbook.WriteToBuffer()).String()
}

func TestABookMayHoldItsOwnTableAndTotal(t *testing.T) {
	plain := fieldBook(func(*excelize.File) {})
	study := examine(t, files{"book.xlsx": fieldBook(func(f *excelize.File) {
		must(f.NewSheet("容量表"))
		rows := [][]any{{"总容积", 3354.7, "m³"}, {"高度", "容量"}, {"mm", "L"}}
		for level, litres := range tankOf(plain, "").Table.Rows(1000) {
			rows = append(rows, []any{level, litres})
		}
		for i, row := range rows {
			must(0, f.SetSheetRow("容量表", fmt.Sprint("A", i+1), &row))
		}
	})})
	wantTold(t, study, map[string][]string{"book.xlsx": {"same", "Total: 容量表!B1", "Table of 16 rows: 容量表!A2"}})
	if got := told(study, "book.xlsx"); strings.Contains(got, "not read") || strings.Contains(got, "doubt") {
		t.Errorf("what was issued is taken for unread readings: %s", got)
	}
}

func TestTheListComesBackFilledInAndTheReportIsPassedOver(t *testing.T) {
	for _, lang := range []text.Lang{text.Chinese, text.English} {
		contents := files{"x/=1+1.json": book("G-1", "2019-05-01"), "y/=1+1.json": book("G-2", "2019-05-01")}
		var list, report bytes.Buffer
		must(0, examine(t, contents).WriteList(&list, lang))
		filled := must(excelize.OpenReader(&list))
		must(0, filled.SetCellValue(filled.GetSheetName(0), "F4", printedTotal-12))
		contents["list.xlsx"] = must(filled.WriteToBuffer()).String()
		study := examine(t, contents)
		must(0, study.WriteReport(&report, lang))
		contents["report.xlsx"] = report.String()
		wantTold(t, examine(t, contents), map[string][]string{
			"x/=1+1.json": {"alone"}, "y/=1+1.json": {"+12 L", "the list names the file"}, "report.xlsx": {"unused"},
		})
		written := must(excelize.OpenReader(&report))
		row := must(written.GetRows(written.GetSheetName(1), excelize.Options{RawCellValue: true}))[2]
		labtest.Same(t, "the row", strings.Join(row[:7], " "), "1 y/=1+1.json G-2 2019-05-01 3354700 3354712 12")
		listed := fmt.Sprint(must(written.GetRows(written.GetSheetName(3))))
		for _, file := range study.Files {
			if len(file.Digest) != 64 || !strings.Contains(listed, file.Digest) {
				t.Errorf("the report lacks the digest of %s", file.Path)
			}
		}
	}
}

func TestAComparisonCanBeStopped(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	folder := folderOf(files{"a.csv": "", "b.csv": ""})
	folder.Progress = func(int, int, string) { stop() }
	if _, err := pastwork.Examine(ctx, folder, time.Now()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
