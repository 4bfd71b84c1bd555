package compatibility_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"tankcert/app/internal/exchange"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
)

// answers are what version 1.0.0 said of the archive in testdata/release-1.0.0, as it made it.
type answers struct {
	Issued []struct {
		Name, Number string
		Job          int64
		Verdict      engine.Verdict
		// Figures are the window's, each as its name, its value and its unit.
		Figures [][3]string
		Tables  map[string]string `json:"millimetre_csv_sha256"`
	}
	InHand map[archive.State]int64 `json:"in_hand"`
}

func releaseAnswers(t *testing.T) (said answers) {
	if err := json.Unmarshal(kept(t, "release-1.0.0/answers.json"), &said); err != nil {
		t.Fatal(err)
	}
	return said
}

func openRelease(t *testing.T) *labtest.Office {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/release-1.0.0/archive")); err != nil {
		t.Fatal(err)
	}
	return afterRelease(labtest.Open(t, dir))
}

func afterRelease(o *labtest.Office) *labtest.Office {
	o.Now = time.Date(2026, 12, 21, 12, 0, 0, 0, time.UTC)
	o.SignIn(labtest.Zhang)
	return o
}

// wantAsIssued checks all that must stay as it was, even where a formula has been corrected since.
func wantAsIssued(t *testing.T, o *labtest.Office) {
	labtest.Same(t, "faults in the trail", fmt.Sprint(o.Audit().Faults), "[]")
	for _, c := range releaseAnswers(t).Issued {
		pdf, view := kept(t, "release-1.0.0/pdf/"+c.Name+".pdf"), o.View(c.Job)
		labtest.Same(t, c.Name+": the reprint is the same bytes", bytes.Equal(o.PDF(c.Job), pdf), true)
		labtest.Same(t, c.Name+": verdict", view.Verdict, c.Verdict)
		labtest.Same(t, c.Name+": figures", len(view.Figures), len(c.Figures))
		for i, figure := range view.Figures {
			labtest.Same(t, c.Name+": "+c.Figures[i][0], figure.Text+figure.Unit, c.Figures[i][1]+c.Figures[i][2])
		}
		for _, mark := range o.Standing(c.Job).Signatures {
			labtest.Same(t, c.Name+": the signature of "+mark.Name, mark.Holds, true)
		}
		for tank, digest := range c.Tables {
			table := o.Download("job/export-table", labtest.Body{"job": c.Job, "tank": tank, "format": "csv"})
			labtest.Same(t, c.Name+": the table of "+tank, archive.Digest(table), digest)
		}
		if c.Name == "replaced" {
			o.Verifies(pdf, verify.Doubtful, "replaced by")
		} else {
			o.Verifies(pdf, verify.Valid, "byte for byte")
		}
	}
	for state, id := range releaseAnswers(t).InHand {
		labtest.Same(t, "a job's state", o.View(id).Job.State, state)
	}
}

func TestTheReleasesArchiveOpensWhole(t *testing.T) {
	t.Parallel()
	wantAsIssued(t, openRelease(t))
}

func TestTheReleasesBackupIsRestoredWhole(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	backup, _ := filepath.Abs("testdata/release-1.0.0/backup.zip")
	if _, err := archive.Restore(t.Context(), dir, backup, time.Now()); err != nil {
		t.Fatal(err)
	}
	wantAsIssued(t, afterRelease(labtest.Open(t, dir)))
}

func TestTheReleasesJobsInHandCarryOn(t *testing.T) {
	t.Parallel()
	o, inHand := openRelease(t), releaseAnswers(t).InHand
	approve := func(id int64) {
		o.SignIn(labtest.Wang)
		o.Do("job/approve", o.Signed(id))
		o.Verifies(o.PDF(id), verify.Valid, "results again")
		o.SignIn(labtest.Zhang)
	}
	approve(inHand[archive.Checked])
	labtest.Same(t, "the next number", o.Job(inHand[archive.Checked]).CertificateNo, "容2026-012")

	submitted := inHand[archive.Submitted]
	o.SignIn(labtest.Li)
	o.TickAll(submitted)
	o.Do("job/check", o.Signed(submitted))
	approve(submitted)

	returned := inHand[archive.Returned]
	o.Do("job/answer", o.Latest(returned, "comment", o.Standing(returned).Comments[0].UID, "text", "已核对"))
	o.Do("job/restore", o.Latest(inHand[archive.Discarded]))
	for _, state := range []archive.State{archive.Returned, archive.Discarded, archive.Draft} {
		o.ToApprover(inHand[state])
		approve(inHand[state])
	}
}

func TestAClientVerifiesTheReleasesPDFs(t *testing.T) {
	t.Parallel()
	client := labtest.Open(t, t.TempDir())
	client.Do("trust/add", labtest.Body{"input": client.Bring(kept(t, "release-1.0.0/lab.crt"))})
	for _, c := range releaseAnswers(t).Issued {
		client.Verifies(kept(t, "release-1.0.0/pdf/"+c.Name+".pdf"), verify.Valid, "is trusted")
	}
}

func TestTheReleasesJobFileIsReceivedAndIssued(t *testing.T) {
	t.Parallel()
	o := afterRelease(labtest.New(t))
	id := o.Receive(kept(t, "release-1.0.0/checked.tankjob"), exchange.Unknown).ID
	labtest.Same(t, "attached files", len(o.FilesOf(id)), 1)
	o.SignIn(labtest.Wang)
	o.Do("job/approve", o.Signed(id))
}
