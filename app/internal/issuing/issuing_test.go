package issuing_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/templates"
)

func TestSigningGoesInOrderAndByRole(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Refuses("job/check", o.Signed(id), "state “Draft”")
	o.Refuses("job/submit", o.Latest(id, "password", "a wrong one"), "password is wrong")
	stale := labtest.Body{"job": id, "revision": 7, "password": labtest.PasswordOf(labtest.Zhang)}
	o.Refuses("job/submit", stale, "changed elsewhere")
	o.Do("job/submit", o.Signed(id))
	o.Refuses("job/submit", o.Signed(id), "state “To be checked”")
	o.Refuses("job/check", o.Signed(id), "someone else must check")
	o.Refuses("job/tick", o.Latest(id, "key", o.Standing(id).Groups[0].Key, "ticked", true), "someone else must check")

	o.SignIn(labtest.Wang)
	o.Refuses("job/approve", o.Signed(id), "state “To be checked”")
	o.Refuses("job/check", o.Signed(id), "needs the role “Checker”")
	o.Refuses("job/edit", o.Setting(id, "/job/model", "x"), "needs the role “Verifier”")

	o.SignIn(labtest.Li)
	o.TickAll(id)
	last := o.Standing(id).Groups[0].Key
	o.Do("job/tick", o.Latest(id, "key", last, "ticked", false))
	o.Refuses("job/check", o.Signed(id), "not yet ticked off: 1")
	o.Do("job/tick", o.Latest(id, "key", last, "ticked", true))
	o.Do("job/check", o.Signed(id))
	o.Refuses("job/approve", o.Signed(id), "needs the role “Approver”")

	o.Do("person/sign-out", labtest.Body{})
	o.Refuses("job/approve", o.Latest(id, "password", labtest.PasswordOf(labtest.Wang)), "sign in first")
	o.Refuses("job/edit", o.Setting(id, "/job/model", "x"), "sign in first")
	o.Refuses("job/start", labtest.Body{"example": labtest.Tank}, "sign in first")
	o.SignIn(labtest.Wang)
	o.Do("job/approve", o.Signed(id))

	var signers []string
	for _, mark := range o.Standing(id).Signatures {
		signers = append(signers, fmt.Sprint(mark.Role, " ", mark.Name, " ", mark.Holds))
	}
	labtest.Same(t, "signatures", strings.Join(signers, ", "),
		"computer 示例张三 true, checker 示例李四 true, approver 示例王五 true")
}

func TestNobodySignsBeforeTheLabHasPeople(t *testing.T) {
	o := labtest.Open(t, t.TempDir())
	id := o.Start(labtest.Tank)
	o.Do("job/edit", o.Setting(id, "/job/model", "x"))
	o.Refuses("job/submit", o.Signed(id), "sign in first")
}

func TestAnEditVoidsSignaturesAndTicks(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.ToApprover(id)
	o.SignIn(labtest.Li)
	o.Do("job/edit", o.Setting(id, "/job/model", "x"))
	o.Do("job/undo", o.Latest(id))
	labtest.Same(t, "state", o.Job(id).State, archive.Draft)
	labtest.Same(t, "signatures", len(o.Standing(id).Signatures), 0)
	labtest.Same(t, "tick", o.Standing(id).Groups[0].Ticked, false)

	o.SignIn(labtest.Zhang)
	o.Do("job/submit", o.Signed(id))
	o.SignIn(labtest.Li)
	o.Refuses("job/check", o.Signed(id), "took part in computing")
}

func TestARecordChangedBehindTheProgramIsNotIssued(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.ToApprover(id)
	const tamper = `UPDATE records SET body = json_set(body, '$.job.client', 'another');
		UPDATE jobs SET revision = revision + 1`
	if _, err := o.Database().Exec(tamper); err != nil {
		t.Fatal(err)
	}
	o.Refuses("job/approve", o.Signed(id), "does not fit the record")
}

func TestSendingBack(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	waiting := func() int { return len(labtest.Ask[jobs.Agenda](o, "jobs/agenda", labtest.Body{}).Waiting.Jobs) }
	o.Do("job/submit", o.Signed(id))
	labtest.Same(t, "waiting for the computer", waiting(), 0)
	o.SignIn(labtest.Li)
	labtest.Same(t, "waiting for the checker", waiting(), 1)
	o.Refuses("job/send-back", o.Latest(id), "write a comment first")
	o.Refuses("job/comment", o.Latest(id, "at", "no.such.step", "text", "?"), "no longer in the record")
	o.Do("job/comment", o.Latest(id, "at", "/job/tank_no", "text", "罐号有误"))
	o.Do("job/send-back", o.Latest(id))

	o.SignIn(labtest.Zhang)
	labtest.Same(t, "waiting for the computer", waiting(), 1)
	labtest.Same(t, "signatures", len(o.Standing(id).Signatures), 0)
	comment := o.Standing(id).Comments[0]
	labtest.Same(t, "comment", comment.Made.Name+" "+comment.Value+" "+comment.Made.Text, labtest.Li+" G-101 罐号有误")
	o.Refuses("job/submit", o.Signed(id), "not yet answered: 1")
	o.Do("job/answer", o.Latest(id, "comment", comment.UID, "text", "已核对"))
	labtest.Same(t, "number", o.Issue(id), "容2026-001")
}

func TestWhatStopsACertificate(t *testing.T) {
	o := labtest.New(t)
	for _, c := range []struct{ at, typed, reason string }{
		{"/job/place", "", "needed before issuing"},
		{"/job/standards/0/valid_until", "2026-06-14", "ran out on 2026-06-14"},
		{labtest.GirthAt + "/1", "60000", "Remeasure"},
		{"/data/shell/courses/0/thickness_mm/0", "thick", "Thickness"},
	} {
		id := o.Start(labtest.Tank)
		o.Do("job/edit", o.Setting(id, c.at, c.typed))
		o.Refuses("job/submit", o.Signed(id), c.reason)
	}
	id := o.Start(labtest.Tank)
	o.Do("job/edit", o.Setting(id, "/job/standards/0/valid_until", "2026-06-15"))
	o.ToApprover(id) // its last day is still in date

	o.SignIn(labtest.Zhang)
	o.Do("instrument/save", labtest.Body{
		"use": "tape", "name": "钢卷尺", "serialNo": "5529", "certificateNo": "示例-0001",
		"validFrom": "2025-06-01", "validUntil": "2026-05-31",
	})
	o.SignIn(labtest.Wang)
	o.Refuses("job/approve", o.Signed(id), "By the register, 钢卷尺 5529 had no valid certificate")
	labtest.Same(t, "next number", o.Standing(id).NextNumber, "容2026-001")
}

func TestANonconformingTankGetsANotice(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Do("job/edit", o.Setting(id, "/data/checks/construction", "fail"))
	number := o.Issue(id)
	labtest.Same(t, "verdict", o.Standing(id).Certificate.Verdict, engine.Nonconforming)
	labtest.Same(t, "validity", o.Job(id).ValidUntil, "")
	refusal := o.TicketOn(number).Problems[0].Message
	labtest.Same(t, "a ticket on it", strings.Contains(refusal, "does not conform"), true)
}

func TestEveryRegulationCanBeIssued(t *testing.T) {
	o := labtest.New(t)
	seen := map[*engine.Edition]bool{}
	for _, example := range templates.Examples() {
		if !seen[example.Edition] {
			seen[example.Edition] = true
			id := o.Start(example.Name)
			grouped := 0
			for _, g := range o.Standing(id).Groups[1:] { // the first holds readings
				grouped += len(labtest.Ask[[]jobs.Quantity](o, "job/group", labtest.Body{"job": id, "key": g.Key}))
			}
			record, _ := example.Record()
			file := records.File{Record: record, Edition: example.Edition, Files: example.Files}
			labtest.Same(t, example.Name+"'s steps to tick off", grouped, len(file.Compute().Steps))
			o.Issue(id)
			labtest.Same(t, example.Name+" drifts", o.View(id).Drift, "")
		}
	}
}

func TestIssuingFreezesAndReplacing(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Do("job/edit", o.Setting(id, "/job/model", "x"))
	draft := o.PDF(id)
	labtest.Same(t, "number", o.Issue(id), "容2026-001")
	first := o.PDF(id)
	labtest.Same(t, "the issued PDF is the draft", bytes.Equal(first, draft), false)
	o.Refuses("job/edit", o.Setting(id, "/job/model", "y"), "has been issued")
	o.Refuses("job/undo", o.Latest(id), "has been issued")
	o.Refuses("job/discard", o.Latest(id), "state “Issued”")
	o.Refuses("job/withdraw", o.Latest(id), "state “Issued”")
	o.Refuses("job/correct", labtest.Body{"job": id, "reason": " "}, "give the reason")

	correction := labtest.Ask[archive.Job](o, "job/correct", labtest.Body{"job": id, "reason": "客户名称有误"}).ID
	o.Refuses("job/correct", labtest.Body{"job": id, "reason": "again"}, "already in hand")
	o.Do("job/discard", o.Latest(correction))
	second := labtest.Ask[archive.Job](o, "job/correct", labtest.Body{"job": id, "reason": "again"}).ID
	o.Do("job/restore", o.Latest(correction))
	labtest.Same(t, "state while it is corrected", o.Job(id).State, archive.Issued)
	labtest.Same(t, "number", o.Issue(correction), "容2026-002")
	labtest.Same(t, "state", o.Job(id).State, archive.Replaced)
	labtest.Same(t, "replaced by", o.Standing(id).Certificate.ReplacedBy, "容2026-002")
	o.ToApprover(second)
	o.Refuses("job/approve", o.Signed(second), "already been replaced by 容2026-002")

	o.SignIn(labtest.Zhang)
	o.Do("lab/save", labtest.Body{"name": "改名后的示例所", "pattern": "{N}"})
	o.Close()
	o = labtest.Open(t, o.Dir)
	labtest.Same(t, "a reprint is the same bytes", bytes.Equal(o.PDF(id), first), true)
	labtest.Same(t, "faults", len(o.Audit().Faults), 0)

	book, err := excelize.OpenReader(bytes.NewReader(o.Download("jobs/register", labtest.Body{"words": "容2026"})))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows(book.GetSheetName(0))
	labtest.Same(t, "rows", len(rows), 3)
	labtest.Same(t, "register", strings.Join(append(rows[1][:4], rows[1][10:]...), "|"),
		"容2026-001|Replaced|示例油库|G-101|示例张三|示例李四|示例王五||容2026-002")
}

func TestNumbersNeverComeTwice(t *testing.T) {
	o := labtest.New(t)
	next := func(pattern string, usedUpTo int) string {
		profile := labtest.Body{"name": "示例", "pattern": pattern, "usedUpTo": usedUpTo}
		return labtest.Ask[lab.Lab](o, "lab/save", profile).NextNumber
	}
	for _, pattern := range []string{"", "{YYYY}", "{N}-{NN}", "{DD}{N}"} {
		o.Refuses("lab/save", labtest.Body{"name": "示例", "pattern": pattern}, "needs one serial")
	}
	labtest.Same(t, "carried on", next("{YY}{MM}-{NN}", 40), "2606-41")
	labtest.Same(t, "issued", o.Issue(o.Start("quantity-receipt")), "2606-41")
	labtest.Same(t, "a counter does not go back", next("{YY}{MM}-{NN}", 3), "2606-42")
	labtest.Same(t, "a wider serial runs on", next("{YY}{MM}-{NNNN}", 0), "2606-0042")
	labtest.Same(t, "another pattern steps over a number that is taken", next("2606-4{N}", 0), "2606-42")
	o.Now = o.Now.AddDate(0, 1, 0)
	labtest.Same(t, "a new month", next("{YY}{MM}-{NN}", 0), "2607-01")
}

func TestATicketTakesItsTableFromACertificate(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	refusal := o.TicketOn("023076").Problems[0].Message
	labtest.Same(t, "an unknown number", strings.Contains(refusal, "no issued certificate"), true)
	ticket := o.TicketOn(o.Issue(id))
	labtest.Same(t, "problems", fmt.Sprint(ticket.Problems), "[]")
	o.Issue(labtest.Ask[archive.Job](o, "job/correct", labtest.Body{"job": id, "reason": "x"}).ID)
	o.Refuses("job/submit", o.Signed(ticket.Job.ID), "has been replaced by 容2026-002")
}

func TestAnIssuedTicketStandsWhenItsCertificateIsReplaced(t *testing.T) {
	o := labtest.New(t)
	tank := o.Start(labtest.Tank)
	ticket := o.TicketOn(o.Issue(tank)).Job.ID
	o.Issue(ticket)
	o.Issue(o.Correct(tank))
	view := o.View(ticket)
	labtest.Same(t, "verdict", view.Verdict, engine.Conforming)
	labtest.Same(t, "what is said against it", fmt.Sprint(view.Findings, view.Drift),
		fmt.Sprint(o.TicketOn("容2026-003").Findings, ""))
}

func TestADamagedPDFServesNoTicket(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	number := o.Issue(id)
	const damage = `DROP TRIGGER certificate_is_not_changed; UPDATE certificates SET pdf = substr(pdf, 2)`
	if _, err := o.Database().Exec(damage); err != nil {
		t.Fatal(err)
	}
	o = o.Reopen()
	labtest.Same(t, "a ticket's problem", strings.Contains(o.TicketOn(number).Problems[0].Message, "is damaged"), true)
	says(t, "the export", o.Fails("job/export-table", labtest.Body{"job": id, "format": "csv"}), "is damaged")
	view := o.View(id)
	labtest.Same(t, "the window says so", strings.Contains(view.Drift, "is damaged"), true)
	labtest.Same(t, "and shows the issued total", labtest.Figure(view, "Total capacity"), "3354712")
	calculator := o.Post("job/panel", labtest.Body{"job": id, "key": "quantity"}).Body.String()
	labtest.Same(t, "the quick calculator refuses too", strings.Contains(calculator, "is damaged"), true)
}

func TestTheApproverIsWarnedOfAValidityThatHasRunOut(t *testing.T) {
	o := labtest.Open(t, t.TempDir())
	id := o.Start("vertical-appendix-e")
	for date, lapsed := range map[string]bool{"2001-06-15": true, "2201-06-15": false} {
		o.Do("job/edit", o.Setting(id, "/job/date", date))
		labtest.Same(t, "the warning for work done on "+date, o.Standing(id).Lapsed != "", lapsed)
	}
}

func TestAnIssuedOverrideStillShowsWhatWasComputed(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Issue(id)
	// Appendix E prints 17017.6 mm for course 7, whose readings give 17018.1 mm.
	const want = "computed 17018.1 mm, used 17017.6 mm"
	labtest.Same(t, want, strings.Contains(fmt.Sprint(o.View(id).Findings), want), true)
}
