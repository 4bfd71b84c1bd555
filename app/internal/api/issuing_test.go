package api_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/records"
	"tankcert/app/internal/workstation"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/templates"
)

const (
	tank    = "vertical-appendix-e"
	girthAt = "/data/shell/base_circle/girth_mm"
)

func TestSigningGoesInOrderAndByRole(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.refuses("job/check", o.signed(id), "state “Draft”")
	o.refuses("job/submit", o.latest(id, "password", "a wrong one"), "password is wrong")
	o.refuses("job/submit", body{"job": id, "revision": 7, "password": passwordOf(zhang)}, "changed elsewhere")
	o.do("job/submit", o.signed(id))
	o.refuses("job/submit", o.signed(id), "state “To be checked”")
	o.refuses("job/check", o.signed(id), "someone else must check")
	o.refuses("job/tick", o.latest(id, "key", o.standing(id).Groups[0].Key, "ticked", true), "someone else must check")

	o.signIn(wang)
	o.refuses("job/approve", o.signed(id), "state “To be checked”")
	o.refuses("job/check", o.signed(id), "needs the role “Checker”")
	o.refuses("job/edit", o.setting(id, "/job/model", "x"), "needs the role “Verifier”")

	o.signIn(li)
	o.tickAll(id)
	last := o.standing(id).Groups[0].Key
	o.do("job/tick", o.latest(id, "key", last, "ticked", false))
	o.refuses("job/check", o.signed(id), "not yet ticked off: 1")
	o.do("job/tick", o.latest(id, "key", last, "ticked", true))
	o.do("job/check", o.signed(id))
	o.refuses("job/approve", o.signed(id), "needs the role “Approver”")

	o.do("person/sign-out", body{})
	o.refuses("job/approve", o.latest(id, "password", passwordOf(wang)), "sign in first")
	o.refuses("job/edit", o.setting(id, "/job/model", "x"), "sign in first")
	o.refuses("job/start", body{"example": tank}, "sign in first")
	o.signIn(wang)
	o.do("job/approve", o.signed(id))

	var signers []string
	for _, mark := range o.standing(id).Signatures {
		signers = append(signers, fmt.Sprint(mark.Role, " ", mark.Name, " ", mark.Holds))
	}
	same(t, "signatures", strings.Join(signers, ", "), "computer 示例张三 true, checker 示例李四 true, approver 示例王五 true")
}

func TestNobodySignsBeforeTheLabHasPeople(t *testing.T) {
	o := openOffice(t, t.TempDir())
	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/job/model", "x"))
	o.refuses("job/submit", o.signed(id), "sign in first")
}

func TestAnEditVoidsSignaturesAndTicks(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.toApprover(id)
	o.signIn(li)
	o.do("job/edit", o.setting(id, "/job/model", "x"))
	o.do("job/undo", o.latest(id))
	same(t, "state", o.job(id).State, archive.Draft)
	same(t, "signatures", len(o.standing(id).Signatures), 0)
	same(t, "tick", o.standing(id).Groups[0].Ticked, false)

	o.signIn(zhang)
	o.do("job/submit", o.signed(id))
	o.signIn(li)
	o.refuses("job/check", o.signed(id), "took part in computing")
}

func TestARecordChangedBehindTheProgramIsNotIssued(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.toApprover(id)
	if _, err := o.database().Exec(`UPDATE records SET body = json_set(body, '$.job.client', 'another'); UPDATE jobs SET revision = revision + 1`); err != nil {
		t.Fatal(err)
	}
	o.refuses("job/approve", o.signed(id), "does not fit the record")
}

func TestSendingBack(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	waiting := func() int { return len(ask[workstation.Agenda](o, "jobs/agenda", body{}).Waiting.Jobs) }
	o.do("job/submit", o.signed(id))
	same(t, "waiting for the computer", waiting(), 0)
	o.signIn(li)
	same(t, "waiting for the checker", waiting(), 1)
	o.refuses("job/send-back", o.latest(id), "write a comment first")
	o.refuses("job/comment", o.latest(id, "at", "no.such.step", "text", "?"), "no longer in the record")
	o.do("job/comment", o.latest(id, "at", "/job/tank_no", "text", "罐号有误"))
	o.do("job/send-back", o.latest(id))

	o.signIn(zhang)
	same(t, "waiting for the computer", waiting(), 1)
	same(t, "signatures", len(o.standing(id).Signatures), 0)
	comment := o.standing(id).Comments[0]
	same(t, "comment", comment.Made.Name+" "+comment.Value+" "+comment.Made.Text, li+" G-101 罐号有误")
	o.refuses("job/submit", o.signed(id), "not yet answered: 1")
	o.do("job/answer", o.latest(id, "comment", comment.UID, "text", "已核对"))
	same(t, "number", o.issue(id), "容2026-001")
}

func TestWhatStopsACertificate(t *testing.T) {
	o := newOffice(t)
	for _, c := range []struct{ at, typed, reason string }{
		{"/job/place", "", "needed before issuing"},
		{"/job/standards/0/valid_until", "2026-06-14", "ran out on 2026-06-14"},
		{girthAt + "/1", "60000", "Remeasure"},
		{"/data/shell/courses/0/thickness_mm/0", "thick", "Thickness"},
	} {
		id := o.start(tank)
		o.do("job/edit", o.setting(id, c.at, c.typed))
		o.refuses("job/submit", o.signed(id), c.reason)
	}
	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/job/standards/0/valid_until", "2026-06-15"))
	o.toApprover(id) // its last day is still in date

	o.signIn(zhang)
	o.do("instrument/save", body{
		"use": "tape", "name": "钢卷尺", "serialNo": "5529", "certificateNo": "示例-0001", "validFrom": "2025-06-01", "validUntil": "2026-05-31",
	})
	o.signIn(wang)
	o.refuses("job/approve", o.signed(id), "By the register, 钢卷尺 5529 had no valid certificate")
	same(t, "next number", o.standing(id).NextNumber, "容2026-001")
}

func TestANonconformingTankGetsANotice(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/data/checks/construction", "fail"))
	number := o.issue(id)
	same(t, "verdict", o.standing(id).Certificate.Verdict, engine.Nonconforming)
	same(t, "validity", o.job(id).ValidUntil, "")
	same(t, "a ticket on it", strings.Contains(o.ticketOn(number).Problems[0].Message, "does not conform"), true)
}

func TestEveryRegulationCanBeIssued(t *testing.T) {
	o := newOffice(t)
	seen := map[*engine.Edition]bool{}
	for _, example := range templates.Examples() {
		if !seen[example.Edition] {
			seen[example.Edition] = true
			id := o.start(example.Name)
			grouped := 0
			for _, g := range o.standing(id).Groups {
				grouped += len(ask[[]workstation.Quantity](o, "job/group", body{"job": id, "key": g.Key}))
			}
			record, _ := example.Record()
			file := records.File{Record: record, Edition: example.Edition, Files: example.Files}
			same(t, example.Name+"'s steps to tick off", grouped, len(file.Compute().Steps))
			o.issue(id)
			same(t, example.Name+" drifts", ask[workstation.View](o, "job/open", body{"job": id}).Drift, "")
		}
	}
}

func TestIssuingFreezesAndReplacing(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/job/model", "x"))
	draft := o.pdf(id)
	same(t, "number", o.issue(id), "容2026-001")
	first := o.pdf(id)
	same(t, "the issued PDF is the draft", bytes.Equal(first, draft), false)
	o.refuses("job/edit", o.setting(id, "/job/model", "y"), "has been issued")
	o.refuses("job/undo", o.latest(id), "has been issued")
	o.refuses("job/discard", o.latest(id), "state “Issued”")
	o.refuses("job/withdraw", o.latest(id), "state “Issued”")
	o.refuses("job/correct", body{"job": id, "reason": " "}, "give the reason")

	correction := ask[archive.Job](o, "job/correct", body{"job": id, "reason": "客户名称有误"}).ID
	o.refuses("job/correct", body{"job": id, "reason": "again"}, "already in hand")
	o.do("job/discard", o.latest(correction))
	second := ask[archive.Job](o, "job/correct", body{"job": id, "reason": "again"}).ID
	o.do("job/restore", o.latest(correction))
	same(t, "state while it is corrected", o.job(id).State, archive.Issued)
	same(t, "number", o.issue(correction), "容2026-002")
	same(t, "state", o.job(id).State, archive.Replaced)
	same(t, "replaced by", o.standing(id).Certificate.ReplacedBy, "容2026-002")
	o.toApprover(second)
	o.refuses("job/approve", o.signed(second), "already been replaced by 容2026-002")

	o.signIn(zhang)
	o.do("lab/save", body{"name": "改名后的示例所", "pattern": "{N}"})
	o.close()
	o = openOffice(t, o.dir)
	same(t, "a reprint is the same bytes", bytes.Equal(o.pdf(id), first), true)
	same(t, "faults", len(o.audit().Faults), 0)

	book, err := excelize.OpenReader(bytes.NewReader(o.download("jobs/register", body{"words": "容2026"})))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows(book.GetSheetName(0))
	same(t, "rows", len(rows), 3)
	same(t, "register", strings.Join(append(rows[1][:4], rows[1][10:]...), "|"), "容2026-001|Replaced|示例油库|G-101|示例张三|示例李四|示例王五||容2026-002")
}

func TestNumbersNeverComeTwice(t *testing.T) {
	o := newOffice(t)
	next := func(pattern string, usedUpTo int) string {
		return ask[workstation.Lab](o, "lab/save", body{"name": "示例", "pattern": pattern, "usedUpTo": usedUpTo}).NextNumber
	}
	for _, pattern := range []string{"", "{YYYY}", "{N}-{NN}", "{DD}{N}"} {
		o.refuses("lab/save", body{"name": "示例", "pattern": pattern}, "needs one serial")
	}
	same(t, "carried on", next("{YY}{MM}-{NN}", 40), "2606-41")
	same(t, "issued", o.issue(o.start("quantity-receipt")), "2606-41")
	same(t, "a counter does not go back", next("{YY}{MM}-{NN}", 3), "2606-42")
	same(t, "a wider serial runs on", next("{YY}{MM}-{NNNN}", 0), "2606-0042")
	same(t, "another pattern steps over a number that is taken", next("2606-4{N}", 0), "2606-42")
	o.now = o.now.AddDate(0, 1, 0)
	same(t, "a new month", next("{YY}{MM}-{NN}", 0), "2607-01")
}

// ticketOn starts a gauging job that takes its table from a certificate.
func (o *office) ticketOn(number string) workstation.View {
	o.Helper()
	id := o.start("quantity-receipt")
	record, err := archive.Read(o.Context(), o.archive, func(tx *archive.Tx) (field.Tree, error) { return tx.Record(id) })
	if err != nil {
		o.Fatal(err)
	}
	record.Set("/data/tank", body{"type": record.Get("/data/tank/type"), "certificate": number})
	return ask[workstation.View](o, "job/edit", o.latest(id, "edits", []body{{"op": "replace", "record": record}}))
}

func TestATicketTakesItsTableFromACertificate(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	same(t, "an unknown number", strings.Contains(o.ticketOn("023076").Problems[0].Message, "no issued certificate"), true)
	ticket := o.ticketOn(o.issue(id))
	same(t, "problems", fmt.Sprint(ticket.Problems), "[]")
	o.issue(ask[archive.Job](o, "job/correct", body{"job": id, "reason": "x"}).ID)
	o.refuses("job/submit", o.signed(ticket.Job.ID), "has been replaced by 容2026-002")

	if _, err := o.database().Exec(`DROP TRIGGER certificate_is_not_changed; UPDATE certificates SET results = json_set(results, '$.summary.total', 1)`); err != nil {
		t.Fatal(err)
	}
	o.close()
	o = openOffice(t, o.dir)
	o.signIn(zhang)
	same(t, "other results are refused", strings.Contains(o.ticketOn("容2026-002").Problems[0].Message, "now gives other results"), true)
	same(t, "and shown", ask[workstation.View](o, "job/open", body{"job": id}).Drift != "", true)
}

func TestTheApproverIsWarnedOfAValidityThatHasRunOut(t *testing.T) {
	o := openOffice(t, t.TempDir())
	id := o.start("vertical-appendix-e")
	for date, lapsed := range map[string]bool{"2001-06-15": true, "2201-06-15": false} {
		o.do("job/edit", o.setting(id, "/job/date", date))
		same(t, "the warning for work done on "+date, o.standing(id).Lapsed != "", lapsed)
	}
}
