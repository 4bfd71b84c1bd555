package issuing_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"tankcert/app/internal/api"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab/instrument"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
)

func says(t *testing.T, what string, got any, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(fmt.Sprint(got), phrase) {
			t.Errorf("%s: %q is not in %.600v", what, phrase, got)
		}
	}
}

// fill types into a job's fields, given as pairs of a place and its text.
func fill(o *labtest.Office, id int64, pairs ...string) {
	o.Helper()
	var edits []labtest.Body
	for i := 0; i < len(pairs); i += 2 {
		edits = append(edits, labtest.Body{"op": "set", "at": pairs[i], "text": pairs[i+1]})
	}
	o.Do("job/edit", o.Latest(id, "edits", edits))
}

// changeProfile changes the example lab's profile, as a program that knows only some of its keys would.
func changeProfile(o *labtest.Office, more labtest.Body) {
	o.Helper()
	more["name"], more["pattern"] = "示例计量所", "容{YYYY}-{NNN}"
	o.Do("lab/save", more)
}

func printed(o *labtest.Office, id int64, format string) (name string, content []byte) {
	o.Helper()
	request := labtest.Body{"job": id, "document": "certificate", "format": format}
	output := labtest.Ask[api.Output](o, "job/print", request)
	for output.URL == "" {
		output = labtest.Ask[api.Output](o, "output/poll", labtest.Body{"output": output.ID})
	}
	return output.Name, o.Request("GET", output.URL, nil).Body.Bytes()
}

func workbookText(t *testing.T, workbook []byte) string {
	t.Helper()
	parts, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		t.Fatal(err)
	}
	var all strings.Builder
	for _, part := range parts.File {
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(&all, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return all.String()
}

func TestACalibrationIsIssuedInItsOwnRunAndGaugedBy(t *testing.T) {
	t.Parallel()
	o := labtest.New(t)
	changeProfile(o, labtest.Body{"calibrationPattern": "校{YYYY}-{NN}", "calibrationsUsedUpTo": 4})
	changeProfile(o, labtest.Body{})
	id := o.Start(labtest.Tank)
	fill(o, id, "/job/verification", "calibration", "/data/checks/dip_plate", "fail", "/job/valid_until", "2026-06-16")
	o.Refuses("job/submit", o.Signed(id), "Method document's no.")
	fill(o, id, "/job/calibration/method_code", "示例-1", "/job/calibration/method_title", "示例方法")
	says(t, "missing", o.Standing(id).Missing, "Client's address", "Date of receipt")
	labtest.Same(t, "a warning of its uncertainty", o.Standing(id).OverClass, "")
	labtest.Same(t, "its number", o.Issue(id), "校2026-05")
	labtest.Same(t, "the other run", o.Lab().NextNumber, "容2026-001")
	labtest.Same(t, "its verdict", o.Standing(id).Certificate.Verdict, engine.Calibrated)

	pdf := o.PDF(id)
	o.Verifies(pdf, verify.Valid, "does not expire")
	o.Verifies(pdf, verify.Valid, "Calibrator "+labtest.Zhang)
	sealed, err := seal.Open(pdf)
	if err != nil {
		t.Fatal(err)
	}
	tanks, err := sealed.Tanks()
	if err != nil {
		t.Fatal(err)
	}
	labtest.Same(t, "the evaluated uncertainty", string(sealed.Results.Summary["uncertainty_percent"]), "0.105")
	labtest.Same(t, "the sealed one, rounded up", tanks[0].Terms.Uncertainty, 0.11)
	labtest.Same(t, "the drift", o.View(id).Drift, "")

	ticket := o.TicketOn("校2026-05").Job.ID
	fill(o, ticket, "/job/date", "2026-06-19")
	labtest.Same(t, "the ticket", o.View(ticket).Verdict, engine.Conforming)
	says(t, "the ticket", o.View(ticket).Findings, "passes no verdict", "recommended for recalibration")

	register := workbookText(t, o.Download("jobs/register", labtest.Body{}))
	says(t, "the register", register, "Calibrated", "2026-06-16 (advised)")

	if err := o.Archive.Update(t.Context(), func(tx *archive.Tx) error {
		return tx.SetSetting("numbers unconfirmed", true) // as after a restore on a new PC
	}); err != nil {
		t.Fatal(err)
	}
	o.Refuses("backup/confirm-numbers", labtest.Body{"last": 2}, "their last serial too")
	o.Do("backup/confirm-numbers", labtest.Body{"last": 2, "lastCalibration": 8})
	labtest.Same(t, "both runs", o.Lab().NextNumber+" "+o.Lab().NextCalibration, "容2026-003 校2026-09")
}

func TestMissingParticularsCautionUnlessTheLabRequiresThem(t *testing.T) {
	t.Parallel()
	o := labtest.New(t)
	early, id := o.Start(labtest.Tank), o.Start(labtest.Tank)
	o.Do("job/submit", o.Signed(early))
	says(t, "missing", o.Standing(id).Missing, "Measurement standard", "Field record no.", "Serial no.", "fax")
	o.Refuses("lab/save", labtest.Body{"name": "示例", "pattern": "{N}", "required": []string{"x"}}, "x")
	changeProfile(o, labtest.Body{"required": []string{"apparatus", "lab/fax"}})
	changeProfile(o, labtest.Body{"fax": "0000"})
	o.Refuses("job/submit", o.Signed(id), "Measurement standard: this lab requires it")
	o.Do("job/submit", o.Signed(o.Start(labtest.QuickJob)))

	for _, until := range []string{"2026-05-31", "2030-05-31"} {
		o.Do("instrument/save", labtest.Body{
			"use": "apparatus", "name": "示例装置", "certificateNo": "示例-" + until, "validFrom": "2022-06-01",
			"validUntil": until,
		})
		for _, line := range labtest.Ask[[]instrument.Instrument](o, "instruments", labtest.Body{}) {
			if line.ValidUntil == until {
				o.Do("job/use-instruments", o.Latest(id, "instruments", []string{line.UID}))
			}
		}
		if until < "2026-06" {
			o.Refuses("job/submit", o.Signed(id), "示例装置 ran out on 2026-05-31")
		}
	}
	o.Do("job/submit", o.Signed(id))
	labtest.Same(t, "the lab's fax", o.Value(id, "/job/lab/fax"), "0000")

	o.SignIn(labtest.Li)
	says(t, "missing", o.Standing(early).Missing, "Measurement standard")
	o.TickAll(early)
	o.Do("job/check", o.Signed(early))
}

func TestEachSignerIsToldOfAnUncertaintyAboveTheClass(t *testing.T) {
	t.Parallel()
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	const told = "above what the certificate states (evaluated as 0.105 %, certified as 0.1 %)"
	says(t, "the verifier", o.Standing(id).OverClass, told)
	o.Do("job/submit", o.Signed(id))
	o.SignIn(labtest.Li)
	says(t, "the checker", o.Standing(id).OverClass, told)
	o.TickAll(id)
	o.Do("job/check", o.Signed(id))
	o.SignIn(labtest.Wang)
	says(t, "the approver", o.Standing(id).OverClass, told)
}

func TestADraftACorrectionAndACopyEachSayWhatTheyAre(t *testing.T) {
	t.Parallel()
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	name, draft := printed(o, id, "pdf")
	says(t, "the draft's name", name, "(draft)")
	found := labtest.Ask[verify.Verification](o, "verify", labtest.Body{"input": o.Bring(draft)})
	labtest.Same(t, "the draft", found.Outcome, verify.Draft)
	says(t, "the draft", found.Particulars, "示例计量所")

	o.Issue(id)
	o.Refuses("job/correct", labtest.Body{"job": id, "reason": strings.Repeat("理", 1001)}, "at most 1000")
	correction := o.Correct(id)
	says(t, "no change", o.Standing(correction).Correction, "示例理由", "record is unchanged", "results are unchanged")
	inCubicMetres := func(litres string) string { return litres[:len(litres)-3] + "." + litres[len(litres)-3:] + " m³" }
	before := labtest.Figure(o.View(id), "Total capacity")
	fill(o, correction, "/job/client", "示例乙", "/data/shell/courses/1/thickness_mm", "9")
	o.ConfirmAll(correction)
	after := labtest.Figure(labtest.Ask[jobs.View](o, "job/open", labtest.Body{"job": correction}), "Total capacity")
	says(t, "the changes", o.Standing(correction).Correction,
		"to “示例乙”", "to 9 mm", "from "+inCubicMetres(before)+" to "+inCubicMetres(after), "table has changed")
	for _, change := range o.Standing(correction).Correction.Changes {
		if strings.Contains(change, "›") || strings.Contains(change, "(Job") {
			t.Errorf("%q has a screen's path", change)
		}
	}
	o.Issue(correction)

	name, workbook := printed(o, correction, "xlsx")
	says(t, "the copy's name", name, "(copy)")
	copied := workbookText(t, workbook)
	says(t, "the copy", copied, "副本", "示例理由", "改为 “示例乙”", labtest.Wang, "2026 年 6 月 20 日",
		"客户名称：由", "（罐体，第 2 圈板）：由")
	labtest.Same(t, "it is a draft", strings.Contains(copied, "草稿"), false)
	_, workbook = printed(o, id, "xlsx")
	says(t, "the old copy", workbookText(t, workbook), "原件已作废，由 容2026-002 代替")
	says(t, "the old one on stock", o.Fails("stock/print", labtest.Body{"job": id}), "replaced by 容2026-002")
}
