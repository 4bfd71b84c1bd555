package mending_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
)

func bringBack(o *labtest.Office, pdf []byte) string {
	o.Helper()
	return done(o, "lost/bring-back", body{"input": o.Bring(pdf)})
}

func jobNumbered(o *labtest.Office, number string) int64 {
	return labtest.Ask[jobs.Listing](o, "jobs", body{"words": number}).Jobs[0].ID
}

func wantIssued(o *labtest.Office, id int64, pdf []byte) {
	o.Helper()
	labtest.Same(o, "the reprint", bytes.Equal(o.PDF(id), pdf), true)
	labtest.Same(o, "the remark on the job", o.View(id).Drift, "")
	signatures := o.Standing(id).Signatures
	labtest.Same(o, "signatures", len(signatures), 3)
	for _, mark := range signatures {
		labtest.Same(o, "the signature of "+mark.Name+" holds", mark.Holds, true)
	}
	wantSound(o)
}

func TestAJobThatWasIssuedIsNotIssuedAgainAndItsPDFComesBack(t *testing.T) {
	o := labtest.New(t)
	before := o.BackUp()
	id := o.Start(labtest.Tank)
	draft := o.BackUp()
	o.ToApprover(id)
	checked := o.BackUp()
	o.Do("job/approve", o.Signed(id))
	o.SignIn(labtest.Zhang)
	export := body{"job": id, "format": "csv"}
	pdf, table, issued := o.PDF(id), o.Download("job/export-table", export), o.Job(id)
	ticket := fmt.Sprint(o.TicketOn(first).Figures)

	for _, backup := range []string{checked, draft, before} {
		wreck(o)
		o, _ = restore(o, backup)
		says(t, o.TicketOn(first).Problems[0].Message, "bring it back")
		switch backup {
		case checked:
			o.SignIn(labtest.Wang)
			o.Refuses("job/approve", o.Signed(id), "already been issued as "+first)
			o.Refuses("lost/bring-back", body{"input": o.Bring(pdf)}, "Administrator")
			o.SignIn(labtest.Zhang)
		case draft:
			o.Do("job/edit", o.Setting(id, "/job/place", "示例地点"))
			o.Refuses("job/submit", o.Signed(id), "already been issued as "+first)
			o.Do("job/discard", o.Latest(id))
		}
		labtest.Same(t, "brought back", bringBack(o, pdf), first)
		export["job"] = jobNumbered(o, first)
		job := o.Job(jobNumbered(o, first))
		labtest.Same(t, "the job", fmt.Sprint(job.State, job.UID, job.ValidUntil),
			fmt.Sprint(issued.State, issued.UID, issued.ValidUntil))
		wantIssued(o, job.ID, pdf)
		labtest.Same(t, "the table", bytes.Equal(o.Download("job/export-table", export), table), true)
		labtest.Same(t, "a ticket", fmt.Sprint(o.TicketOn(first).Figures), ticket)
		o = o.Reopen()
		labtest.Same(t, "what is lost, after a start", len(safety(o).Lost), 0)
	}
}

func TestOnlyTheArchivesOwnPDFComesBack(t *testing.T) {
	o, other := labtest.New(t), labtest.New(t)
	theirs := other.Start(labtest.QuickJob)
	other.Issue(theirs)
	id := o.Start(labtest.QuickJob)
	draft, backup := o.PDF(id), o.BackUp()
	o.Issue(id)
	correction := o.Correct(id)
	o.Issue(correction)
	original, corrected := o.PDF(id), o.PDF(correction)
	o, _ = restore(o, backup)
	for reason, pdf := range map[string][]byte{
		"is a draft": draft, "changed or damaged": flipped(original), "not the file": other.PDF(theirs),
		"bring that one back first": corrected,
	} {
		o.Refuses("lost/bring-back", body{"input": o.Bring(pdf)}, reason)
	}
	asFirstRelease(o)
	wreck(o)
	o, _ = restore(o, backup)
	o.Refuses("lost/bring-back", body{"input": o.Bring(other.PDF(theirs))}, "not signed with a key of this archive's")
	says(t, o.Standing(id).Warnings[0].Message, "may already have been issued as "+first)

	key := labtest.Ask[lab.Trust](o, "trust", body{}).Labs[0].Fingerprint
	o.Do("trust/terms", body{"fingerprint": key, "retiredFrom": "2026-06-01"})
	o.Refuses("lost/bring-back", body{"input": o.Bring(original)}, "retired from")
	o.Do("trust/terms", body{"fingerprint": key})

	labtest.Same(t, "from the archive that was replaced", done(o, "lost/bring-back", body{}), first+"; "+second)
	labtest.Same(t, "the original", o.Job(id).State, archive.Replaced)
	wantIssued(o, jobNumbered(o, second), corrected)
	history := fmt.Sprint(labtest.Ask[[]trail.Event](o, "job/history", body{"job": jobNumbered(o, second)}))
	says(t, history, "Began a correction")
	o.Verifies(corrected, verify.Valid, "byte for byte")
	o.Refuses("lost/bring-back", body{"input": o.Bring(original)}, "already in the archive")
}

func TestAPDFComesBackOnANewPC(t *testing.T) {
	old := labtest.New(t)
	old.Issue(old.Start(labtest.QuickJob))
	backup := write(t, old.Download("backup/download", body{}), t.TempDir(), "backup.zip")
	var pdfs [][]byte
	for range 2 {
		id := old.Start(labtest.QuickJob)
		old.Issue(id)
		pdfs = append(pdfs, old.PDF(id))
	}
	o, recovery := restore(labtest.Open(t, t.TempDir()), backup)
	says(t, fmt.Sprint(recovery.Cautions()), "must make that change again")
	labtest.Same(t, "brought back", bringBack(o, pdfs[0]), second)
	o.Do("backup/confirm-numbers", body{"last": 0})
	labtest.Same(t, "the next number", safety(o).NextNumber, third)
	o.Refuses("lost/bring-back", body{"input": o.Bring(pdfs[1])}, "never gave the number")
}

// asFirstRelease writes the ledger again as version 1.0.0 would have.
func asFirstRelease(o *labtest.Office, more ...string) {
	log := regexp.MustCompile(`,"job":.*"`).ReplaceAll(read(o, o.Dir, "numbers.log"), nil)
	for _, line := range more {
		log = append(log, "\n"+line...)
	}
	write(o, log, o.Dir, "numbers.log")
}

// afterAFailedCorrection returns an archive as version 1.0.0 left it when a correction's approval met a full disk.
func afterAFailedCorrection(t *testing.T) (o *labtest.Office, original, correction int64, backup string) {
	o = labtest.New(t)
	original = o.Start(labtest.QuickJob)
	o.Issue(original)
	correction = o.Correct(original)
	o.ToApprover(correction)
	backup = o.BackUp()
	asFirstRelease(o, fmt.Sprintf(`{"series":"容2026-{N}","serial":2,"number":%q,"replaces":%q,"tankNo":%q,"at":%q}`,
		second, first, o.Job(original).TankNo, "2026-06-20T12:00:00.000Z"))
	return o, original, correction, backup
}

func TestAFailedApprovalOfTheFirstReleaseReplacesNothing(t *testing.T) {
	for name, next := range map[string]func(o *labtest.Office, backup string) *labtest.Office{
		"start":   func(o *labtest.Office, _ string) *labtest.Office { return o.Reopen() },
		"restore": func(o *labtest.Office, backup string) *labtest.Office { o, _ = restore(o, backup); return o },
		"both": func(o *labtest.Office, backup string) *labtest.Office {
			o, _ = restore(o.Reopen(), backup)
			return o
		},
	} {
		t.Run(name, func(t *testing.T) {
			o, original, correction, backup := afterAFailedCorrection(t)
			o = next(o, backup)
			labtest.Same(t, "the original", o.Job(original).State, archive.Issued)
			o.Verifies(o.PDF(original), verify.Valid, "has not been replaced")
			says(t, o.Standing(correction).Warnings[0].Message, "may already have been issued as "+second)
			o.SignIn(labtest.Wang)
			approved := labtest.Ask[jobs.View](o, "job/approve", o.Signed(correction))
			labtest.Same(t, "the correction's number", approved.Job.CertificateNo, third)
		})
	}
}

func TestAFalseMarkCanBeUndoneForGood(t *testing.T) {
	o, original, correction, backup := afterAFailedCorrection(t)
	wreck(o) // so nothing can tell that the line is false
	o, _ = restore(o, backup)
	labtest.Same(t, "the original", o.Job(original).State, archive.Replaced)
	marked := o.BackUp()
	o.Refuses("lost/write-off", body{"number": second, "reason": " "}, "give the reason")
	o.Refuses("lost/write-off", body{"number": first, "reason": "示例理由"}, "not among")
	o.Do("lost/write-off", body{"number": second, "reason": "示例理由"})
	for _, again := range []string{"", backup, marked} {
		if again != "" {
			wreck(o)
			o, _ = restore(o, again)
		}
		labtest.Same(t, "the original", o.Job(original).State, archive.Issued)
		labtest.Same(t, "what is lost", len(safety(o).Lost), 0)
	}
	o.SignIn(labtest.Wang)
	approved := labtest.Ask[jobs.View](o, "job/approve", o.Signed(correction))
	labtest.Same(t, "the correction's number", approved.Job.CertificateNo, third)
	wantSound(o)
}

func TestAnOldDatabaseCopiedBackGivesNoNumberTwice(t *testing.T) {
	for _, oldLedger := range []bool{false, true} {
		o := labtest.New(t)
		id := o.Start(labtest.QuickJob)
		o.Issue(id)
		correction := o.Correct(id)
		o.ToApprover(correction)
		old := read(t, o.Dir, "archive.db")
		o.Do("job/approve", o.Signed(correction))
		o.BackUp()
		if o.Close(); oldLedger {
			asFirstRelease(o)
		}
		write(t, old, o.Dir, "archive.db")

		o = o.Reopen()
		labtest.Same(t, "the next number", safety(o).NextNumber, third)
		labtest.Same(t, "the original", o.Job(id).State, archive.Replaced)
		labtest.Same(t, "brought back from the backup", done(o, "lost/bring-back", body{}), second)
		wantSound(o)
	}
}

func TestALedgerThatIsOldOrGoneIsMadeGood(t *testing.T) {
	o := labtest.New(t)
	empty, backup := read(t, o.Dir, "numbers.log"), o.BackUp()
	o.Issue(o.Start(labtest.QuickJob))
	o.Close()
	write(t, empty, o.Dir, "numbers.log")
	o = o.Reopen()
	labtest.Same(t, "unconfirmed", safety(o).Unconfirmed, false)
	whole := o.BackUp()
	wreck(o)
	o, _ = restore(o, backup)
	labtest.Same(t, "the next number", safety(o).NextNumber, second)

	o, _ = restore(o, whole)
	os.Remove(filepath.Join(o.Dir, "numbers.log"))
	labtest.Same(t, "unconfirmed, with no ledger", safety(o.Reopen()).Unconfirmed, true)
}
