package api_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tankcert/app/internal/verify"
	"tankcert/app/internal/workstation"
)

// The files in testdata are as a release wrote them, and are never made again. A new format adds its own beside them.

func kept(t *testing.T, name string) []byte {
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestAnArchiveOfFormat2OpensWhole(t *testing.T) {
	const issued, returned = 1, 2
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/archive-2")); err != nil {
		t.Fatal(err)
	}
	o, pdf := openOffice(t, dir), kept(t, "archive-2-outputs/issued.pdf")
	o.signIn(zhang)
	same(t, "faults in the trail", strings.Join(o.audit().Faults, "\n"), "")
	same(t, "the reprint is the same bytes", bytes.Equal(o.pdf(issued), pdf), true)
	o.verifies(pdf, verify.Valid, "gives the file's results again")
	same(t, "drift", ask[workstation.View](o, "job/open", body{"job": issued}).Drift, "")
	same(t, "attached files", len(o.filesOf(returned)), 1)
	comment := o.standing(returned).Comments[0]
	o.do("job/answer", o.latest(returned, "comment", comment.UID, "text", "已核对"))
	same(t, "the next number, under the old passwords and keys", o.issue(returned), "容2026-002")
	o.verifies(o.pdf(returned), verify.Valid, "own key")
	same(t, "the lab's keys", len(ask[workstation.Trust](o, "trust", body{}).Labs), 1)
}

func TestAJobFileOfFormat1IsReceivedAndIssued(t *testing.T) {
	o := newOffice(t)
	id := o.receive(kept(t, "format-1.tankjob"), workstation.Unknown).ID
	same(t, "attached files", len(o.filesOf(id)), 1)
	same(t, "comments", len(o.standing(id).Comments), 1)
	o.signIn(wang)
	o.do("job/approve", o.signed(id))
}
