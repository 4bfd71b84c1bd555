package pastwork_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/api"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/pastwork"
	"tankcert/app/internal/store/archive"
)

type body = labtest.Body

// bringIn sends a folder as a browser does, compares it, and brings it in. It returns what was said of that.
func bringIn(o *labtest.Office, contents files) string {
	folder := labtest.Ask[api.Input](o, "folder/new", body{"name": "示例"}).ID
	for path, content := range contents {
		o.Do("folder/add", body{"folder": folder, "path": path, "input": o.Bring([]byte(content))})
	}
	o.Download("past/compare", body{"folder": folder})
	return fmt.Sprint(labtest.Ask[pastwork.Brought](o, "past/bring", body{"folder": folder}))
}

func pastWork(o *labtest.Office) []archive.PastWork {
	return labtest.Ask[pastwork.Page](o, "past/search", body{}).Works
}

func importJob(o *labtest.Office, content string) int64 {
	return labtest.Ask[archive.Job](o, "job/import", body{"input": o.Bring([]byte(content))}).ID
}

func wantIn(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("want %q in %q", want, got)
	}
}

func TestPastWorkIsTheNextJobsLastPeriod(t *testing.T) {
	o := labtest.New(t)
	old := book("G-1", "2019-05-01")
	contents := files{"a/G-1.json": old, "undated.json": book("G-2", ""), "older.json": book("G-1", "2015-05-01")}
	wantIn(t, bringIn(o, contents), "undated.json")
	contents["a/G-1.csv"] = table(tankOf(old, ""), 100, func(_, litres float64) float64 { return litres * 1.01 })
	bringIn(o, contents)
	delete(contents, "a/G-1.csv")
	bringIn(o, contents)
	past := pastWork(o)
	if len(past) != 2 || !past[0].HasTable || past[1].HasTable {
		t.Fatalf("after three times: %+v", past)
	}
	labtest.Same(t, "jobs", len(labtest.Ask[jobs.Listing](o, "jobs", body{}).Jobs), 0)

	next := importJob(o, book("G-1", "2023-05-01"))
	labtest.Same(t, "the last period", o.Value(next, "/last_period/record"), past[0].Name)
	fromOlder := labtest.Ask[archive.Job](o, "job/start", body{"afterPast": past[1].Name}).ID
	labtest.Same(t, "that of a job begun from older work", o.Value(fromOlder, "/last_period/record"), past[0].Name)

	respelled := importJob(o, book("g1", "2023-05-01"))
	labtest.Same(t, "a guess", o.Value(respelled, "/last_period/record"), "")
	labtest.Same(t, "offered", len(labtest.Ask[[]archive.PastWork](o, "job/past", body{"job": respelled})), 2)
	o.Do("job/edit", o.Setting(respelled, "/last_period/record", past[0].Name))

	years := o.Post("job/years", body{"job": next, "settings": body{}}).Body.String()
	wantIn(t, years, "2015-05-01")
	wantIn(t, years, "33547")

	o.Do("past/remove", body{"name": past[0].Name})
	labtest.Same(t, "left", len(pastWork(o)), 1)
	for _, job := range []int64{next, respelled} { // 1 % of 3354712 L
		wantIn(t, o.Post("job/open", body{"job": job}).Body.String(), "−33547 L")
	}
	labtest.Same(t, "the trail's faults", len(o.Audit().Faults), 0)
}

func TestATableThatStopsShortIsNoChangeInTheTank(t *testing.T) {
	o := labtest.New(t)
	old := book("G-1", "2019-05-01")
	rows := strings.SplitAfter(table(tankOf(old, ""), 1000, asOurs), "\n")
	bringIn(o, files{"G-1.json": old, "G-1.csv": strings.Join(rows[:12], "")})
	view := o.Post("job/open", body{"job": importJob(o, book("G-1", "2023-05-01"))}).Body.String()
	wantIn(t, view, "copied") // the readings are the same, which shows that the two were compared
	if strings.Contains(view, "The table ends") || strings.Contains(view, "has changed by") {
		t.Error("the tank is said to have changed")
	}
}

func TestAnUploadStaysInItsFolder(t *testing.T) {
	o := labtest.New(t)
	folder := labtest.Ask[api.Input](o, "folder/new", body{"name": "示例"}).ID
	o.Refuses("folder/add", body{"folder": folder, "path": "../a.csv", "input": o.Bring(nil)}, "../a.csv")
}

func TestABookThatWasImportedBeforeSaysSo(t *testing.T) {
	o := labtest.New(t)
	before := func(content string) []jobs.Imported {
		return labtest.Ask[jobs.Inspection](o, "input/inspect", body{"input": o.Bring([]byte(content))}).Before
	}
	first := fieldBook(func(*excelize.File) {})
	renamed := fieldBook(func(f *excelize.File) { must(0, f.SetSheetName("罐底", "示例罐底")) })
	another := fieldBook(func(f *excelize.File) { must(0, f.SetCellValue("罐底", "C5", 856)) })
	labtest.Same(t, "at first", len(before(first)), 0)
	job := importJob(o, first)
	o.Do("job/edit", o.Setting(job, "/data/bottom/datum_mm", "865"))
	for content, want := range map[string]string{first: "This file", renamed: "the same readings"} {
		found := before(content)
		if len(found) != 1 || found[0].Job != job {
			t.Fatalf("%s: %v", want, found)
		}
		wantIn(t, found[0].Message, want)
		wantIn(t, found[0].Message, "2026-06-15 · 023076”, Draft")
	}
	labtest.Same(t, "with another reading", len(before(another)), 0)
	bringIn(o, files{"old.xlsx": another})
	wantIn(t, fmt.Sprint(before(another)), "the past work")
	typed := o.Start(labtest.Tank)
	labtest.Same(t, "a job that was not imported", before(example(labtest.Tank))[0].Job, typed)
}
