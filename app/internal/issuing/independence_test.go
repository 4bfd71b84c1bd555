package issuing_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/exchange"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

const zhao, qian = "示例赵六", "示例钱七"

func warns(o *labtest.Office, id int64, words string) {
	o.Helper()
	if warnings := fmt.Sprint(o.Standing(id).Warnings); !strings.Contains(warnings, words) {
		o.Errorf("got the warnings %s, want %q", warnings, words)
	}
}

func TestWhoeverBroughtReadingsInCannotCheckThem(t *testing.T) {
	o, away := labtest.New(t), labtest.New(t)
	o.AddPerson(zhao, "computer")
	theirs := away.Start(labtest.QuickJob)
	accept := func(want exchange.Relation, settlement string) int64 {
		_, in := o.Preview(away.Send(theirs), want)
		in["settlement"] = settlement
		return labtest.Ask[archive.Job](o, "exchange/accept", in).ID
	}
	for did, bring := range map[string]func() int64{
		"imported or started": func() int64 {
			record := away.Download("job/export", labtest.Body{"job": theirs, "format": "json"})
			return labtest.Ask[archive.Job](o, "job/import", labtest.Body{"input": o.Bring(record)}).ID
		},
		"unsigned readings": func() int64 {
			theirs = away.Start(labtest.QuickJob)
			return accept(exchange.Unknown, "")
		},
		"merged a job file": func() int64 {
			theirs = away.Start(labtest.QuickJob)
			o.SignIn(zhao)
			id := accept(exchange.Unknown, "")
			o.Do("job/edit", o.Setting(id, "/job/place", "甲"))
			away.Do("job/edit", away.Setting(theirs, "/job/place", "乙"))
			o.SignIn(labtest.Li)
			return accept(exchange.Diverged, "theirs")
		},
	} {
		o.SignIn(labtest.Li)
		id := bring()
		o.SignIn(zhao)
		o.Do("job/submit", o.Signed(id))
		o.SignIn(labtest.Li)
		o.Refuses("job/check", o.Signed(id), did)
	}
}

func TestStartingABlankJobBarsNobody(t *testing.T) {
	o := labtest.New(t)
	record := o.Record(o.Start(labtest.QuickJob))
	o.SignIn(labtest.Li)
	blank := labtest.Body{"kind": record.Text("/kind"), "regulation": record.Text("/regulation")}
	id := labtest.Ask[archive.Job](o, "job/start", blank).ID
	o.SignIn(labtest.Zhang)
	o.Do("job/edit", o.Latest(id, "edits", []labtest.Body{{"op": "replace", "record": record}}))
	o.ToApprover(id)
}

func TestACorrectionHasTheAuthorsOfAllThatItCorrects(t *testing.T) {
	o, away := labtest.New(t), labtest.New(t)
	o.AddPerson(zhao, "computer")
	o.AddPerson(qian, "computer", "checker")
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	submitCorrection := func(starter string) {
		o.SignIn(starter)
		id = o.Correct(id)
		o.SignIn(zhao)
		o.Do("job/submit", o.Signed(id))
	}
	submitCorrection(qian)
	o.SignIn(qian)
	o.Refuses("job/check", o.Signed(id), "imported or started")
	o.SignIn(labtest.Li) // who only checked the original
	o.TickAll(id)
	o.Do("job/check", o.Signed(id))
	o.SignIn(labtest.Wang)
	o.Do("job/approve", o.Signed(id))

	submitCorrection(zhao)
	o.SignIn(labtest.Zhang)
	o.Refuses("job/check", o.Signed(id), "author of certificate 容2026-002")
	there := away.Receive(o.Send(id), exchange.Unknown).ID
	away.TickAll(there)
	away.Do("job/check", away.Signed(there))
	o.Refuses("exchange/preview", labtest.Body{"input": o.Bring(away.Send(there))}, "check cannot be accepted")
}

func TestWorkDoneSignedOutIsTheFirstPersons(t *testing.T) {
	o := labtest.Open(t, t.TempDir())
	id := o.Start(labtest.QuickJob)
	o.Do("lab/save", labtest.Body{"name": "示例", "pattern": "{N}"})
	o.User = labtest.Zhang
	o.AddPerson(labtest.Zhang, "administrator", "checker")
	o.AddPerson(labtest.Li, "computer")
	o.SignIn(labtest.Li)
	warns(o, id, "nobody in the lab can check it")
	o.Do("job/submit", o.Signed(id))
	o.SignIn(labtest.Zhang)
	o.Refuses("job/check", o.Signed(id), "before the lab had people")
	warns(o, id, "nobody signed in")
}

func TestAJobThatTheFirstReleaseSignedKeepsItsRule(t *testing.T) {
	o := labtest.New(t)
	o.SignIn(labtest.Li)
	id := o.Start(labtest.QuickJob)
	o.SignIn(labtest.Zhang)
	o.Do("job/submit", o.Signed(id))
	if _, err := o.Database().Exec(`UPDATE signatures SET body = json_remove(body, '$.account')`); err != nil {
		t.Fatal(err)
	}
	o.SignIn(labtest.Li)
	o.TickAll(id)
	o.Do("job/check", o.Signed(id))
	o.SignIn(labtest.Wang)
	o.Do("job/approve", o.Signed(id))
	warns(o, id, "Checker 示例李四 took part in computing")
}

func TestAResetShowsOnTheJobForGood(t *testing.T) {
	o, away := labtest.New(t), labtest.New(t)
	o.SavePerson(labtest.Li, labtest.PasswordOf(labtest.Li), "checker")
	o.Now = o.Now.AddDate(0, 2, 0) // waiting hides nothing
	id := o.Start(labtest.QuickJob)
	o.ToApprover(id)
	const reset = "Checker 示例李四: the password was reset by 示例张三 on 2026-06-20 12:00, and "
	warns(o, id, reset+"this signature was made with that very password")
	warns(away, away.Receive(o.Send(id), exchange.Unknown).ID, reset)
	o.Do("job/approve", o.Signed(id))

	o.SignIn(labtest.Li)
	own := labtest.PasswordOf(labtest.Li)
	o.Do("person/password", labtest.Body{"password": own, "newPassword": "油罐旁边有棵枣树"})
	o.Do("person/password", labtest.Body{"password": "油罐旁边有棵枣树", "newPassword": own})
	checkAnother := func() int64 {
		o.SignIn(labtest.Zhang)
		next := o.Start(labtest.QuickJob)
		o.ToApprover(next)
		return next
	}
	warns(o, checkAnother(), reset+"changed again")
	o.Now = o.Now.AddDate(0, 0, 31)
	labtest.Same(t, "warnings a month on", fmt.Sprint(o.Standing(checkAnother()).Warnings), "[]")
	warns(o, id, reset+"this signature")
}

func TestAnAdministratorsOtherWaysToIssueAloneShow(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	labtest.Same(t, "a new lab's warnings", fmt.Sprint(o.Standing(id).Warnings), "[]")
	labtest.Same(t, "its checker", fmt.Sprint(o.Standing(id).Signatures[1].Account),
		"[the account was registered by 示例张三 on 2026-06-20 12:00]")

	o.AddPerson(zhao, "computer")
	o.AddPerson(qian, "checker")
	o.Do("person/save", labtest.Body{
		"uid": o.UIDOf(labtest.Zhang), "name": labtest.Li + "二", "roles": []string{"administrator", "approver"},
		"password": labtest.PasswordOf(labtest.Zhang),
	})
	o.SignIn(zhao)
	id = o.Start(labtest.QuickJob)
	o.Do("job/submit", o.Signed(id))
	labtest.Same(t, "warnings of one newcomer", fmt.Sprint(o.Standing(id).Warnings), "[]")
	o.SignIn(qian)
	o.TickAll(id)
	o.Do("job/check", o.Signed(id))
	password := labtest.PasswordOf(labtest.Zhang)
	o.Do("person/sign-in", labtest.Body{"person": o.UIDOf(labtest.Li + "二"), "password": password})
	o.Do("job/approve", o.Latest(id, "password", password))
	for _, words := range []string{
		"Verifier 示例赵六: the account was registered by 示例张三", "Checker 示例钱七: the account was registered by 示例张三",
		"Approver 示例李四二: the role was given by 示例张三", "from “示例张三”",
	} {
		warns(o, id, words)
	}
}

func TestIssuedSignaturesOutlastTrustResetsAndDismissals(t *testing.T) {
	home, away := labtest.New(t), labtest.New(t)
	theirs := away.Start(labtest.QuickJob)
	away.ToApprover(theirs)
	file := away.Send(theirs)
	preview, _ := home.Preview(file, exchange.Unknown)
	id := home.Receive(file, exchange.Unknown).ID
	home.SignIn(labtest.Wang)
	home.Do("job/approve", home.Signed(id))

	home.SignIn(labtest.Zhang)
	for _, s := range preview.Signatures {
		home.Do("trust/remove", labtest.Body{"fingerprint": s.Fingerprint})
	}
	home.SavePerson(labtest.Wang, "油罐旁边有棵枣树")
	for _, mark := range home.Standing(id).Signatures {
		labtest.Same(t, "the signature of "+mark.Name, mark.Holds, true)
	}
}

func TestWorkIsNotSignedBeforeItsDay(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	o.Do("job/edit", o.Setting(id, "/job/date", "2062-06-15"))
	o.Refuses("job/submit", o.Signed(id), "2062-06-15 is in the future")
	o.Do("job/edit", o.Setting(id, "/job/date", "2026-06-21"))
	o.Refuses("job/submit", o.Signed(id), "2026-06-21 is in the future")
	o.Now = o.Now.Add(4 * time.Hour) // midnight in Beijing, on a PC that is set to UTC
	o.Do("job/submit", o.Signed(id))

	id = o.Start("quantity-receipt")
	o.Do("job/edit", o.Setting(id, "/data/opening/time", "2062-06-15 08:00"))
	o.Refuses("job/submit", o.Signed(id), "2062-06-15 is in the future")
}

func TestAClockBehindTheSignaturesIsRefused(t *testing.T) {
	o := labtest.New(t)
	id, signed := o.Start(labtest.QuickJob), o.Now
	o.ToApprover(id)
	o.Now = signed.AddDate(-17, 0, 0)
	o.Refuses("job/approve", o.Signed(id), "clock shows 2009-06-20 12:00, which is before 示例李四 signed")
	o.Now = signed.Add(-time.Hour).In(time.FixedZone("", 8*60*60))
	o.Refuses("job/approve", o.Signed(id), "19:00, which is before 示例李四 signed, at 2026-06-20 20:00")
	o.Now = signed.Add(-5 * time.Minute).In(time.FixedZone("", -5*60*60)) // another PC, in another zone
	o.Do("job/approve", o.Signed(id))
}

func TestAClockThatWasAheadShutsNoLabOut(t *testing.T) {
	o := labtest.New(t)
	first, second, right := o.Start(labtest.QuickJob), o.Start(labtest.QuickJob), o.Now
	o.ToApprover(first)
	o.Now = right.AddDate(36, 0, 0)
	warns(o, first, "over a year after")
	o.Do("job/approve", o.Signed(first))
	o.ToApprover(second)

	o.Now = right
	o.Refuses("job/approve", o.Signed(second), "before certificate 容2062-001 was issued")
	o.Refuses("lab/confirm-clock", labtest.Body{"password": labtest.PasswordOf(labtest.Wang)}, "Administrator")
	o.SignIn(labtest.Zhang)
	labtest.Same(t, "the way out is offered", o.Standing(second).ClockBehind, true)
	o.Do("lab/confirm-clock", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	o.Do("job/withdraw", o.Latest(second))
	labtest.Same(t, "number", o.Issue(second), "容2026-001")

	o.Now = right.AddDate(0, 0, -1)
	o.Refuses("job/submit", o.Signed(o.Start(labtest.QuickJob)), "before certificate 容2026-001 was issued")
}
