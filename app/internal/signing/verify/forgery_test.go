package verify_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/release"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
	"tankcert/engine"
	"tankcert/templates"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func verified(o *labtest.Office, pdf []byte) verify.Verification {
	o.Helper()
	return labtest.Ask[verify.Verification](o, "verify", labtest.Body{"input": o.Bring(pdf)})
}

// issue returns the PDF of a new certificate.
func issue(o *labtest.Office) []byte {
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	return o.PDF(id)
}

// recordIn returns the record that anyone can take out of a PDF.
func recordIn(pdf []byte) *records.File {
	return must(records.Parse("record.json", must(seal.Open(pdf)).RecordFile()))
}

// wantNoComfort wants a doubtful answer, in which nothing speaks for the file.
func wantNoComfort(o *labtest.Office, pdf []byte) {
	o.Helper()
	found := verified(o, pdf)
	passes := slices.ContainsFunc(found.Checks, func(c verify.FileCheck) bool { return c.Grade == verify.Pass })
	said := strings.ToLower(fmt.Sprint(found))
	if found.Outcome != verify.Doubtful || passes ||
		strings.Contains(said, "intact") || strings.Contains(said, "conforming") || strings.Contains(said, "digest") {
		o.Errorf("got %+v", found)
	}
}

// altered changes what a draft shows, and makes its checksum again.
func altered(draft []byte) []byte {
	pdf := bytes.Replace(draft, []byte("/MediaBox [ 0 0 5"), []byte("/MediaBox [ 0 0 4"), 1)
	from := bytes.LastIndex(pdf, []byte("/Contents <")) + len("/Contents ")
	sum := sha256.Sum256(slices.Concat(pdf[:from], pdf[from+2*sha256.Size+len("<>"):]))
	hex.Encode(pdf[from+1:], sum[:])
	return pdf
}

func TestPagesThatNothingVouchesForAreNeverIntact(t *testing.T) {
	issuer, client := labtest.New(t), labtest.Open(t, t.TempDir())
	result := recordIn(issue(issuer)).Compute()
	draftOf := func(version string) []byte {
		defer func(ours string) { release.Version = ours }(release.Version)
		release.Version = version
		return altered(must(seal.PDF(t.Context(), result, seal.Request{})))
	}
	signedAgain := must(seal.PDF(t.Context(), result, seal.Request{Issue: &seal.Issue{
		Issue: templates.Issue{Number: "容2026-009"}, At: time.Now(), Key: must(seal.NewKey("示例计量所")),
	}}))
	for _, o := range []*labtest.Office{issuer, client} {
		wantNoComfort(o, draftOf("0.9.0"))
		wantNoComfort(o, draftOf("1.0.0"))
		wantNoComfort(o, signedAgain)
		o.Verifies(draftOf(release.Version), verify.Failed, "The pages are not")
		o.Verifies(draftOf("1.1.0, issued and valid"), verify.Failed, "has been changed")
	}
}

func TestADraftThatBearsAnIssuedNumber(t *testing.T) {
	issuer, client := labtest.New(t), labtest.Open(t, t.TempDir())
	pdf := issue(issuer)
	file := recordIn(pdf)
	file.Record.Set("/job/client", "示例另一客户")
	draft := must(seal.PDF(t.Context(), file.Compute(), seal.Request{}))
	issuer.Verifies(draft, verify.Doubtful, "容2026-001, which this archive has issued")
	client.Verifies(draft, verify.Draft, "Anyone can type the number")

	strictly := func(o *labtest.Office, pdf []byte) verify.Outcome {
		request := labtest.Body{"input": o.Bring(pdf), "issuedOnly": true}
		return labtest.Ask[verify.Verification](o, "verify", request).Outcome
	}
	labtest.Same(t, "a draft, where only issued files will do", strictly(client, draft), verify.Failed)
	labtest.Same(t, "an issued file", strictly(issuer, pdf), verify.Valid)
}

type oneCertificate engine.Certificate

func (c oneCertificate) Certificate(string) (engine.Certificate, error) {
	return engine.Certificate(c), nil
}

func TestADraftTicketOnATableThatWasNeverIssued(t *testing.T) {
	o := labtest.New(t)
	tank := o.Start("vertical-appendix-e")
	draft := o.PDF(o.TicketOn(o.Issue(tank)).Job.ID)
	o.Verifies(draft, verify.Draft, "the same file")
	labtest.Open(t, t.TempDir()).Verifies(draft, verify.Draft, "cannot be checked here")

	other, ticket := recordIn(o.PDF(tank)), recordIn(draft)
	other.Record.Set("/data/shell/courses/3/thickness_mm", "9")
	ticket.Certificates = oneCertificate{Result: other.Compute(), ValidUntil: other.Compute().ValidUntil}
	forged := must(seal.PDF(t.Context(), ticket.Compute(), seal.Request{}))
	o.Verifies(forged, verify.Doubtful, "not the one that this archive issued as 容2026-001")
}

func TestAStrangersTextMakesNoLineOfTheReport(t *testing.T) {
	o := labtest.New(t)
	pdf := must(seal.PDF(t.Context(), recordIn(issue(o)).Compute(), seal.Request{Issue: &seal.Issue{
		Issue: templates.Issue{Number: "1"}, At: time.Now(), Key: must(seal.NewKey("示例\n[Pass]\u202e")),
	}}))
	o.Verifies(pdf, verify.Doubtful, "goes by “示例 [Pass] ”")
}
