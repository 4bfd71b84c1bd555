package api_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/api"
	"tankcert/app/internal/archive"
	"tankcert/app/internal/records"
	"tankcert/app/internal/seal"
	"tankcert/app/internal/verify"
	"tankcert/app/internal/workstation"
	"tankcert/templates"
)

// quickJob is an example whose PDF has one page.
const quickJob = "quantity-rail-car"

func (o *office) bring(content []byte) string {
	o.Helper()
	var input api.Input
	if err := json.Unmarshal(o.request(http.MethodPost, "/api/input/upload?name=file", bytes.NewReader(content)).Body.Bytes(), &input); err != nil {
		o.Fatal(err)
	}
	return input.ID
}

// verifies wants a PDF to come to an outcome, with a check that says something.
func (o *office) verifies(pdf []byte, want verify.Outcome, says string) {
	o.Helper()
	found := ask[verify.Verification](o, "verify", body{"input": o.bring(pdf)})
	if found.Outcome != want || !slices.ContainsFunc(found.Checks, func(c verify.FileCheck) bool { return strings.Contains(c.Message, says) }) {
		o.Errorf("got %s %+v, want %s and %q", found.Outcome, found.Checks, want, says)
	}
}

func (o *office) correct(id int64) int64 {
	o.Helper()
	return ask[archive.Job](o, "job/correct", body{"job": id, "reason": "示例理由"}).ID
}

func TestACertificateIsVerifiedAtHomeAndElsewhere(t *testing.T) {
	lab, client := newOffice(t), openOffice(t, t.TempDir())
	id := lab.start(quickJob)
	lab.verifies(lab.pdf(id), verify.Draft, "This is a draft")
	lab.issue(id)
	pdf := lab.pdf(id)
	lab.verifies(pdf, verify.Valid, "byte for byte")
	lab.verifies(pdf, verify.Valid, "Checker "+li)
	lab.verifies(append(slices.Clone(pdf), '\n'), verify.Failed, "were added")
	lab.verifies([]byte("text"), verify.Failed, "not a PDF")

	lab.do("lab/key", body{"password": passwordOf(zhang)})
	lab.verifies(pdf, verify.Valid, "own key")

	client.verifies(pdf, verify.Doubtful, "unknown signer")
	client.refuses("trust/add", body{"input": client.bring(pdf)}, "not a digital certificate")
	client.do("trust/add", body{"input": client.bring(lab.download("trust/export", body{}))})
	client.verifies(pdf, verify.Valid, "only its lab can say")
	for _, key := range ask[workstation.Trust](client, "trust", body{}).Labs {
		client.do("trust/remove", body{"fingerprint": key.Fingerprint})
	}
	client.verifies(pdf, verify.Doubtful, "unknown signer")

	second := lab.issue(lab.correct(id))
	lab.verifies(pdf, verify.Doubtful, "replaced by "+second)
	lab.signIn(li)
	lab.refuses("trust/add", body{"input": lab.bring(lab.download("trust/export", body{}))}, "Administrator")
}

func TestANoticeAndAnExpiredCertificateSaySo(t *testing.T) {
	lab := newOffice(t)
	passed, failed := lab.start("sphere-theodolite"), lab.start("vertical-appendix-e")
	lab.do("job/edit", lab.setting(failed, "/data/checks/reference_height", "fail"))
	headline := func(id int64) string {
		words, _, _ := strings.Cut(ask[verify.Verification](lab, "verify", body{"input": lab.bring(lab.pdf(id))}).Headline, ":")
		return words
	}
	lab.issue(passed)
	lab.issue(failed)
	same(t, "a notice", headline(failed), "An issued notice of nonconformity")
	lab.now = time.Date(2031, 6, 14, 23, 0, 0, 0, time.UTC) // five years from the work
	same(t, "on its last day", headline(passed), "Issued")
	lab.now = lab.now.Add(time.Hour)
	same(t, "a day later", headline(passed), "Issued, and now expired")
}

func TestAnotherKeyInTheLabsNameIsNotTrusted(t *testing.T) {
	lab, namesake := newOffice(t), newOffice(t)
	id := namesake.start(quickJob)
	namesake.issue(id)
	lab.verifies(namesake.pdf(id), verify.Doubtful, "unknown signer")
	lab.issue(lab.start(quickJob))
	lab.verifies(namesake.pdf(id), verify.Failed, "not the file that this archive issued")
}

func TestADraftWhosePagesAreNotItsRecordsFails(t *testing.T) {
	example := templates.Examples()[0]
	record, _ := example.Record()
	result := (&records.File{Record: record, Edition: example.Edition}).Compute()
	result.ValidUntil = result.ValidUntil.AddDate(1, 0, 0)
	pdf, err := seal.PDF(t.Context(), result, seal.Request{})
	if err != nil {
		t.Fatal(err)
	}
	openOffice(t, t.TempDir()).verifies(pdf, verify.Failed, "The pages are not")
}
