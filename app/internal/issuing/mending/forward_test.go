package mending_test

import (
	"fmt"
	"strings"
	"testing"

	"tankcert/app/internal/api"
	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// resetLi has the administrator reset the checker's password, who then chooses their usual one again.
func resetLi(o *labtest.Office) {
	const given = "示例的临时密码-47x"
	o.SavePerson(labtest.Li, given, "computer", "checker")
	o.Do("person/sign-in", body{"person": o.UIDOf(labtest.Li), "password": given})
	o.Do("person/password", body{"password": given, "newPassword": labtest.PasswordOf(labtest.Li)})
	o.SignIn(labtest.Zhang)
}

func warnings(o *labtest.Office, id int64) string { return fmt.Sprint(o.Standing(id).Warnings) }

func TestAResetOutlivesTheDatabaseThatRecordedIt(t *testing.T) {
	for name, goBack := range map[string]func(o *labtest.Office, backup string) *labtest.Office{
		"copied back": func(o *labtest.Office, backup string) *labtest.Office {
			o.Close()
			write(o, read(o, backup), o.Dir, "archive.db")
			return o.Reopen()
		},
		"restored over a wreck": func(o *labtest.Office, backup string) *labtest.Office {
			wreck(o)
			o, _ = restore(o, backup)
			return o
		},
	} {
		t.Run(name, func(t *testing.T) {
			o := labtest.New(t)
			backup := o.BackUp()
			resetLi(o)
			o = goBack(o, backup).Reopen()
			id := o.Start(labtest.QuickJob)
			o.ToApprover(id)
			labtest.Same(t, "warnings", strings.Count(warnings(o, id), "was reset by "+labtest.Zhang), 1)
			wantSound(o)
		})
	}
}

func TestAWriteOffIsToldAndOutlivesARestore(t *testing.T) {
	const told = "was written off on 2026-06-20, and is no longer in force (the reason given: 示例理由)"
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	before := o.BackUp()
	o.Issue(id)
	pdf, holding := o.PDF(id), o.BackUp()
	o, _ = restore(o, before)
	labtest.Same(t, "issued as", o.Standing(id).IssuedAs, first)
	o.Do("lost/write-off", body{"number": first, "reason": "示例理由"})
	o.Verifies(pdf, verify.Doubtful, told)
	o.Do("trust/terms", body{"fingerprint": o.Lab().Key.Fingerprint, "shared": true})
	o.Verifies(pdf, verify.Doubtful, told)
	o.Issue(id)
	o.SignIn(labtest.Zhang)
	o.Refuses("lost/bring-back", body{"input": o.Bring(pdf)}, told)

	o, recovery := restore(o, holding)
	says(t, fmt.Sprint(recovery.Cautions()), told)
	says(t, warnings(o, id), told)
	says(t, o.TicketOn(first).Problems[0].Message, told)
	o.Verifies(pdf, verify.Doubtful, told)

	o, _ = restore(o, before)
	labtest.Same(t, "brought back, as the write-off was a mistake", bringBack(o, pdf), first)
	o.Reopen().Verifies(pdf, verify.Valid, "byte for byte")
}

func TestAnOldDatabaseMisleadsNoCommandBeforeTheNextStart(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Issue(id)
	original, old := o.PDF(id), read(t, o.Dir, "archive.db")
	correction := o.Correct(id)
	o.Issue(correction)
	corrected := o.PDF(correction)
	consult := func() *archive.Archive {
		store, err := archive.Consult(t.Context(), o.Dir)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { store.Close() })
		return store
	}
	report := func(pdf []byte) string {
		request := verify.Request{PDF: pdf, Lang: text.English, Today: o.Now, Archive: consult()}
		return fmt.Sprint(verify.PDF(t.Context(), request))
	}
	labtest.Same(t, "a caution beside a running workstation", consult().BehindCaution().EN, "")
	o.SignIn(labtest.Zhang)
	current := read(t, o.Dir, "archive.db")
	o.Do("trust/terms", body{"fingerprint": o.Lab().Key.Fingerprint, "retiredFrom": "2026-06-01"})
	o.Close()

	write(t, current, o.Dir, "archive.db")
	says(t, report(corrected), "is retired from 2026-06-01")
	write(t, old, o.Dir, "archive.db")
	says(t, report(original), "replaced by "+second)
	says(t, report(corrected), "bring it back in")
	says(t, consult().BehindCaution().EN, "replaced by an old copy")
	cited, _ := issued.In(consult()).Certificate(first)
	labtest.Same(t, "what a ticket is told", cited.ReplacedBy, second)
	labtest.Same(t, "the database is untouched", string(read(t, o.Dir, "archive.db")) == string(old), true)
}

func TestSignaturesMadeAfterAResetHoldOnANewPC(t *testing.T) {
	old := labtest.New(t)
	old.Issue(old.Start(labtest.QuickJob))
	backup := write(t, old.Download("backup/download", body{}), t.TempDir(), "backup.zip")
	old.SignIn(labtest.Zhang)
	resetLi(old)
	id := old.Start(labtest.QuickJob)
	old.Issue(id)
	o, _ := restore(labtest.Open(t, t.TempDir()), backup)
	bringBack(o, old.PDF(id))
	wantIssued(o, jobNumbered(o, second), old.PDF(id))
	says(t, warnings(o, jobNumbered(o, second)), labtest.Li+": the password was reset after the backup")
}

func TestALostCertificateIsKnownByAnySpellingOfItsTank(t *testing.T) {
	o := labtest.New(t)
	start := func(tank string) int64 {
		id := o.Start(labtest.QuickJob)
		o.Do("job/edit", o.Setting(id, "/job/tank_no", tank))
		return id
	}
	backup := o.BackUp()
	o.Issue(start("Q-15"))
	o, _ = restore(o, backup)
	says(t, warnings(o, start("q－15 ")), "may already have been issued")
	labtest.Same(t, "another tank's", len(o.Standing(start("Q1-5")).Lost), 0)
}

func TestDamageIsNamedWhereverItIsMet(t *testing.T) {
	o := labtest.New(t)
	id := o.Start("ship-coastal")
	o.Do("job/submit", o.Signed(id))
	o.SignIn(labtest.Li)
	path, sound := attachedFile(o, id)
	write(t, sound[:len(sound)/2], path)
	subject := labtest.Ask[[]api.Damaged](o, "damage", body{"job": id})[0].Subject
	o.Refuses("job/tick", o.Latest(id, "key", "a group that the file gave", "ticked", true), subject)
	says(t, o.Fails("exchange/send", body{"job": id}), subject)
}
