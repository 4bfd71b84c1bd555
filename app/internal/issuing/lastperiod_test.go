package issuing_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/templates"
	"tankcert/templates/form"
)

const raysAt = "/data/bottom/rays_mm"

func nextPeriod(o *labtest.Office) (first, next int64) {
	first = o.Start(labtest.Tank)
	o.Issue(first)
	return first, labtest.Ask[archive.Job](o, "job/start", labtest.Body{"after": first}).ID
}

func carry(o *labtest.Office, id int64, places ...string) jobs.View {
	return labtest.Ask[jobs.View](o, "job/carry-over", o.Latest(id, "places", places, "reason", "sludge"))
}

func TestLastPeriodsReadingsAreOnlyShown(t *testing.T) {
	o := labtest.New(t)
	_, id := nextPeriod(o)
	view := o.View(id)
	rays := view.Form.Grid(raysAt)
	labtest.Same(t, "rows and columns", fmt.Sprint(len(rays.Rows), len(rays.Columns)), "8 8")
	labtest.Same(t, "a cell", rays.Rows[1].Cells[1], form.Cell{At: raysAt + "/1/1", Last: "892"})
	labtest.Same(t, "verdict", view.Verdict, engine.Incomplete)

	typing := labtest.Body{"op": "paste", "grid": raysAt, "row": 1, "column": 1, "cells": [][]string{{"893"}}}
	o.Do("job/edit", o.Latest(id, "edits", []labtest.Body{typing}))
	row := o.View(id).Form.Grid(raysAt).Rows[1]
	labtest.Same(t, "typed over, and beside it", row.Cells[1].Text+row.Cells[1].Last+" "+row.Cells[2].Last, "893 920")
	labtest.Same(t, "the record", o.Value(id, raysAt), "[[],[null,893]]")
}

func TestEveryReadingOfTheLastPeriodHasItsCell(t *testing.T) {
	o := labtest.New(t)
	for _, example := range templates.Examples() {
		if example.Edition.Ticket {
			continue
		}
		first := o.Start(example.Name)
		id := labtest.Ask[archive.Job](o, "job/start", labtest.Body{"after": first}).ID
		last, _ := json.Marshal(o.Record(first))
		o.Do("job/attach", o.Latest(id, "at", "/last_period/record", "input", o.Bring(last)))
		var shown []string
		add := func(cells []form.Cell) {
			for _, cell := range cells {
				if cell.Last != "" {
					shown = append(shown, string(cell.At))
				}
			}
		}
		for _, sheet := range o.View(id).Form.Sheets {
			for _, block := range sheet.Blocks {
				for _, entry := range block.Entries {
					add(entry.Cells)
				}
				for _, row := range cmp.Or(block.Grid, &form.Grid{}).Rows {
					add(row.Cells)
				}
			}
		}
		if len(shown) > 0 {
			carry(o, id, shown...)
		}
		before := o.Value(id, "/data")
		o.Post("job/carry-over", o.Latest(id, "places", []string{"/data"}, "reason", "the rest"))
		o.Do("job/edit", o.Latest(id, "edits", []labtest.Body{{"op": "clear_unused"}}))
		if o.Value(id, "/data") != before {
			t.Errorf("%s shows %d readings, and has no cell for some others that apply", example.Name, len(shown))
		}
	}
}

func TestCarryingOverIsDeclared(t *testing.T) {
	o := labtest.New(t)
	_, id := nextPeriod(o)
	o.Refuses("job/carry-over", o.Latest(id, "places", []string{centreAt}, "reason", ""), "give the reason")
	o.Refuses("job/carry-over", o.Latest(id, "places", []string{"/job"}, "reason", "x"), "no reading")
	selection := []string{centreAt, raysAt + "/1/0"}
	for i := range 8 {
		selection = append(selection, fmt.Sprint(raysAt, "/0/", i))
	}
	var declared []string
	doubts := carry(o, id, selection...).Doubts
	for _, d := range doubts {
		if len(d.Carried) > 0 {
			declared = append(declared, fmt.Sprint(d.At, " ", len(d.Carried), " ", d.Reason, " ", d.By))
		}
	}
	by := " sludge " + labtest.Zhang
	labtest.Same(t, "declarations", strings.Join(declared, ", "),
		centreAt+" 1"+by+", "+raysAt+"/0 8"+by+", "+raysAt+"/1/0 1"+by)

	shift := labtest.Body{"op": "insert_column", "grid": raysAt, "column": 0}
	o.Refuses("job/edit", o.Latest(id, "edits", []labtest.Body{shift}), "withdraw them first")

	record := o.Record(id)
	delete(record, "carried")
	o.Do("job/edit", o.Latest(id, "edits", []labtest.Body{{"op": "replace", "record": record}}))
	labtest.Same(t, "a declaration that an edit leaves out", o.Value(id, "/carried/0/at"), centreAt)
	o.Do("job/unconfirm", o.Latest(id, "doubt", engine.CarriedKey+" "+centreAt))
	labtest.Same(t, "withdrawn", o.Value(id, centreAt)+o.Value(id, "/carried/0/at"), raysAt+"/0")
}

func TestAPeriodWithNothingMeasuredCannotBeSubmitted(t *testing.T) {
	o := labtest.New(t)
	first, id := nextPeriod(o)
	o.Refuses("job/submit", o.Signed(id), "cannot be signed yet")

	record := o.Record(first)
	record.Set("/job/date", "2026-12-01")
	record.Set("/data/reference_height/previous_mm", 15839)
	record.Set("/data/reference_height/tape_correction_mm", -0.3)
	o.Do("job/edit", o.Latest(id, "edits", []labtest.Body{{"op": "replace", "record": record}}))
	o.ConfirmAll(id)
	o.Refuses("job/submit", o.Signed(id), "nothing was measured")
	o.Do("job/edit", o.Setting(id, string(engine.LastCertificateAt), ""))
	o.Refuses("job/submit", o.Signed(id), "nothing was measured")

	correction := o.Correct(first)
	o.Do("job/edit", o.Setting(correction, "/job/date", "2026-06-16"))
	o.Do("job/submit", o.Signed(correction))
}

func TestSignersAreWarnedOfACertificateThatIsNotLinked(t *testing.T) {
	o := labtest.New(t)
	number := o.Issue(o.Start(labtest.Tank))
	id := o.Start(labtest.Tank)
	o.Do("job/edit", o.Setting(id, "/job/client", "改名后的示例油库"))
	o.Now = o.Now.AddDate(0, 6, 0)
	o.Do("job/edit", o.Setting(id, "/job/date", "2026-12-01"))
	o.LevelAgain(id)
	offered := labtest.Ask[[]archive.Job](o, "job/earlier", labtest.Body{"job": id})
	labtest.Same(t, "offered", offered[0].CertificateNo, number)
	o.ToApprover(id)
	labtest.Same(t, "warned", strings.Contains(fmt.Sprint(o.Standing(id).Warnings), number), true)
	o.SignIn(labtest.Zhang)
	o.Do("job/edit", o.Setting(id, string(engine.LastCertificateAt), number))
	labtest.Same(t, "warnings once it is linked", len(o.Standing(id).Warnings), 0)
}

func TestUnlinkingTheLastCertificateEscapesNoComparison(t *testing.T) {
	o := labtest.New(t)
	number := o.Issue(o.Start(labtest.Tank))
	id := o.Start(labtest.Tank)
	o.Now = o.Now.AddDate(0, 6, 0)
	o.Do("job/edit", o.Setting(id, "/job/date", "2026-12-01"))
	o.LevelAgain(id)
	for _, link := range []string{"", "no such number"} {
		o.Do("job/edit", o.Setting(id, string(engine.LastCertificateAt), link))
		o.Refuses("job/submit", o.Signed(id), number)
	}
	o.Do("job/edit", o.Setting(id, string(engine.LastCertificateAt), number))
	o.ConfirmAll(id)
	o.Do("job/submit", o.Signed(id))
}

func TestAnotherProgramsTableIsAWitness(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	table := o.Bring([]byte("height_mm,volume_l\n0,4000\n14000,3100000\n"))
	view := labtest.Ask[jobs.View](o, "job/attach", o.Latest(id, "at", "/last_period/table_file", "input", table))
	labtest.Same(t, "conclusion", view.Conclusion, "In doubt, to be confirmed")
}
