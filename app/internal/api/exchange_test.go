package api_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"strings"
	"testing"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/workstation"
	"tankcert/engine/field"
)

func (o *office) send(id int64) []byte { return o.download("exchange/send", body{"job": id}) }

// preview returns what a job file brings, and the request that accepts it.
func (o *office) preview(file []byte, want workstation.Relation) (workstation.Preview, body) {
	o.Helper()
	input := o.bring(file)
	p := ask[workstation.Preview](o, "exchange/preview", body{"input": input})
	same(o, "relation", p.Relation, want)
	return p, body{"input": input, "seen": p.Seen}
}

// receive trusts a file's signers and takes it in, as zhang.
func (o *office) receive(file []byte, want workstation.Relation) archive.Job {
	o.Helper()
	o.signIn(zhang)
	p, accept := o.preview(file, want)
	for _, s := range p.Signatures {
		if !s.Trusted {
			o.do("exchange/trust", body{"input": accept["input"], "fingerprint": s.Fingerprint, "password": passwordOf(zhang)})
		}
	}
	job := ask[archive.Job](o, "exchange/accept", accept)
	same(o, "faults in the trail", len(o.audit().Faults), 0)
	return job
}

func (o *office) value(id int64, at field.Ref) string {
	record, _ := archive.Read(o.Context(), o.archive, func(tx *archive.Tx) (field.Tree, error) { return tx.Record(id) })
	return record.Text(at)
}

func TestAJobIsSentBackThenCheckedOnAnotherPC(t *testing.T) {
	home, away := newOffice(t), newOffice(t)
	id := home.start(quickJob)
	home.do("job/submit", home.signed(id))
	first := home.send(id)
	there := away.receive(first, workstation.Unknown).ID
	away.refuses("job/check", away.signed(there), "took part")
	away.signIn(li)
	away.do("job/comment", away.latest(there, "at", "/job/place", "text", "请核对地点"))
	away.do("job/send-back", away.latest(there))

	same(t, "state", home.receive(away.send(there), workstation.Ahead).State, archive.Returned)
	home.do("job/edit", home.setting(id, "/job/place", "示例二号台"))
	home.do("job/answer", home.latest(id, "comment", home.standing(id).Comments[0].UID, "text", "已改"))
	home.do("job/submit", home.signed(id))

	away.receive(home.send(id), workstation.Ahead)
	same(t, "an old file changes nothing", away.receive(first, workstation.Behind).State, archive.Submitted)
	same(t, "place", away.value(there, "/job/place"), "示例二号台")
	away.signIn(li)
	away.tickAll(there)
	away.do("job/check", away.signed(there))
	checked := away.send(there)

	same(t, "state", home.receive(checked, workstation.Ahead).State, archive.Checked)
	home.signIn(wang)
	home.do("job/approve", home.signed(id))
	home.refuses("exchange/preview", body{"input": home.bring(checked)}, "has been issued")
	home.refuses("exchange/send", body{"job": id}, "travels no more")
}

func TestAnUnknownSignatureIsNotTrustedInSilence(t *testing.T) {
	home, away := newOffice(t), newOffice(t)
	id := home.start(quickJob)
	home.toApprover(id)
	file := home.send(id)
	p, accept := away.preview(file, workstation.Unknown)
	same(t, "a namesake is trusted", p.Signatures[0].Trusted || p.Signatures[1].Trusted, false)
	away.refuses("exchange/accept", accept, "does not know the signature")
	trust := body{"input": accept["input"], "fingerprint": p.Signatures[0].Fingerprint, "password": passwordOf(li)}
	away.refuses("exchange/trust", trust, "password is wrong")
	away.signIn(li)
	away.refuses("exchange/trust", trust, "Administrator")
	accept["unsigned"] = true
	same(t, "state without them", ask[archive.Job](away, "exchange/accept", accept).State, archive.Draft)

	job := away.receive(file, workstation.Ahead)
	same(t, "state with them", job.State, archive.Checked)
	away.do("trust/remove", body{"fingerprint": p.Signatures[1].Fingerprint})
	away.signIn(wang)
	away.refuses("job/approve", away.signed(job.ID), "does not fit")
}

func TestAConflictIsShownAndSettled(t *testing.T) {
	for settlement, want := range map[string]string{"ours": "甲 本地 甲", "theirs": "乙 乙 对方", "blend": "乙 本地 对方"} {
		home, away := newOffice(t), newOffice(t)
		id := home.start(quickJob)
		for _, at := range []string{"/job/client", "/job/place", "/job/tank_no"} {
			home.do("job/edit", home.setting(id, at, map[string]string{"/job/client": "原", "/job/place": "乙", "/job/tank_no": "甲"}[at]))
		}
		there := away.receive(home.send(id), workstation.Unknown).ID
		home.do("job/edit", home.setting(id, "/job/client", "甲"))
		home.do("job/edit", home.setting(id, "/job/place", "本地"))
		away.do("job/edit", away.setting(there, "/job/client", "乙"))
		away.do("job/edit", away.setting(there, "/job/tank_no", "对方"))
		values := func(o *office, id int64) string {
			return o.value(id, "/job/client") + " " + o.value(id, "/job/place") + " " + o.value(id, "/job/tank_no")
		}

		file := away.send(there)
		p, accept := home.preview(file, workstation.Diverged)
		var sides [][2]bool
		for _, d := range p.Disputes {
			sides = append(sides, [2]bool{d.ChangedHere, d.ChangedThere})
		}
		same(t, "who changed what", [3][2]bool(sides), [3][2]bool{{true, true}, {true, false}, {false, true}})
		home.refuses("exchange/accept", accept, "choose what to keep")
		accept["settlement"], accept["take"] = settlement, []string{"/job/client", "/job/tank_no"}
		before := home.job(id).Revision
		home.do("exchange/accept", accept)
		home.refuses("exchange/accept", accept, "changed since the preview")
		same(t, settlement, values(home, id), want)
		same(t, "faults in the trail", len(home.audit().Faults), 0)
		undone := ask[workstation.Comparison](home, "job/compare", body{"job": id, "from": before, "to": home.job(id).Revision})
		same(t, "values kept in the history", len(undone.Record), map[string]int{"theirs": 3, "blend": 2}[settlement])

		home.receive(file, workstation.Behind)
		away.receive(home.send(id), workstation.Ahead)
		same(t, "the other side", values(away, there), want)
	}
}

// repacked returns a job file with one of its entries changed.
func repacked(t *testing.T, file []byte, prefix string, change func(string) string) []byte {
	in, _ := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	var packed bytes.Buffer
	out := zip.NewWriter(&packed)
	for _, entry := range in.File {
		content, _ := fs.ReadFile(in, entry.Name)
		if strings.HasPrefix(entry.Name, prefix) {
			content = []byte(change(string(content)))
		}
		if w, err := out.Create(entry.Name); err != nil {
			t.Fatal(err)
		} else if _, err := w.Write(content); err != nil {
			t.Fatal(err)
		}
	}
	out.Close()
	return packed.Bytes()
}

func TestAFaultyJobFileIsRefused(t *testing.T) {
	home, away := newOffice(t), newOffice(t)
	id := home.start("ship-coastal")
	home.do("job/submit", home.signed(id))
	file := home.send(id)
	replaced := func(old, with string) []byte {
		return repacked(t, file, "job.json", func(s string) string { return strings.ReplaceAll(s, old, with) })
	}
	for _, c := range []struct {
		file []byte
		says string
	}{
		{file[:len(file)/2], "damaged"},
		{replaced(`"format": 1,`, `"format": 2,`), "newer program"},
		{replaced(home.value(id, "/job/client"), "别人"), "not the one that"},
		{replaced(zhang, li), "is not valid"},
		{replaced(`"submitted"`, `"checked"`), "damaged"},
		{replaced(`"submitted"`, `"issued"`), "damaged"},
		{repacked(t, file, "files/", func(s string) string { return s + " " }), "damaged"},
		{repacked(t, file, "job.json", func(s string) string { return s + strings.Repeat(" ", 64<<20) }), "at most"},
	} {
		away.refuses("exchange/accept", body{"input": away.bring(c.file), "seen": 0, "unsigned": true}, c.says)
	}
	there := away.receive(file, workstation.Unknown).ID
	same(t, "the only job", there, 1)
	same(t, "attached files", len(away.filesOf(there)) == 1 && maps.Equal(away.filesOf(there), home.filesOf(id)), true)
}
