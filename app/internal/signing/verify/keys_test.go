package verify_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"testing"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
	"tankcert/templates"
)

// keyFile returns a PKCS#12 file without a password, as an authority might make one for the example lab.
func keyFile() []byte {
	private := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "001@示例计量所@01"}, NotAfter: time.Date(2040, 1, 1, 0, 0, 0, 0, time.UTC),
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, private.Public(), private))
	return must(pkcs12.Modern.WithIterations(1).Encode(private, must(x509.ParseCertificate(der)), nil, ""))
}

func loading(o *labtest.Office, file []byte) labtest.Body {
	return labtest.Body{"password": labtest.PasswordOf(labtest.Zhang), "input": o.Bring(file)}
}

func exported(o *labtest.Office) []byte { return o.Download("trust/export", labtest.Body{}) }

func trusts(o *labtest.Office, file []byte) { o.Do("trust/add", labtest.Body{"input": o.Bring(file)}) }

// setTerms sets those of the first key that an office lists.
func setTerms(o *labtest.Office, terms archive.KeyTerms) {
	o.Helper()
	key := labtest.Ask[lab.Trust](o, "trust", labtest.Body{}).Labs[0]
	o.Do("trust/terms", lab.KeyTermsChange{Fingerprint: key.Fingerprint, KeyTerms: terms})
}

// wantLogged wants the lab's latest event to set one value.
func wantLogged(o *labtest.Office, name, value string) {
	o.Helper()
	changes := labtest.Ask[[]trail.Event](o, "lab/history", labtest.Body{})[0].Changes
	if len(changes) != 1 || changes[0].Name != name || changes[0].To != value {
		o.Errorf("the trail has %+v, want %s: %s", changes, name, value)
	}
}

// signedElsewhere signs a PDF's record with a copy of the lab's key.
func signedElsewhere(o *labtest.Office, keyFile, pdf []byte, number, tank string, at time.Time) []byte {
	file := recordIn(pdf)
	file.Record.Set("/job/tank_no", tank)
	issue := &seal.Issue{Issue: templates.Issue{Number: number}, At: at, Key: must(seal.ImportKey(keyFile, "", at))}
	return must(seal.PDF(o.Context(), file.Compute(), seal.Request{Issue: issue}))
}

func TestAKeySignsOnlyInItsLabsName(t *testing.T) {
	issuer, client := labtest.New(t), labtest.Open(t, t.TempDir())
	before := issue(issuer)
	issuer.Do("lab/save", labtest.Body{"name": "示例计量院（总院）", "pattern": "{N}"})
	after := issue(issuer)
	labtest.Same(t, "the lab is warned", labtest.Ask[lab.Lab](issuer, "lab", labtest.Body{}).Key.InOtherName, true)
	issuer.Verifies(before, verify.Valid, "own key")
	issuer.Verifies(after, verify.Valid, "own key")

	setTerms(issuer, archive.KeyTerms{OtherNames: []string{"示例计量院（总院）"}}) // a lab cannot allow it for its clients
	trusts(client, exported(issuer))
	client.Verifies(before, verify.Valid, "is trusted")
	client.Verifies(after, verify.Doubtful, "trusted for “示例计量所”")
	wantNoComfort(client, after)
	setTerms(client, archive.KeyTerms{OtherNames: []string{" 示例计量院 (总院)", ""}})
	wantLogged(client, "Other names allowed", "示例计量院 (总院)")
	client.Verifies(after, verify.Valid, "is trusted")

	issuer.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	trusts(client, exported(issuer))
	client.Verifies(issue(issuer), verify.Valid, "is trusted")
	client.Verifies(before, verify.Valid, "is trusted")
}

func TestTheLabsKeyOnANumberThatItsArchiveNeverGave(t *testing.T) {
	here, there, file := labtest.New(t), labtest.New(t), keyFile()
	here.Do("lab/key", loading(here, file))
	there.Do("lab/key", loading(there, file))
	first, second := issue(there), issue(there)
	issue(here)
	here.Verifies(first, verify.Failed, "not the file that this archive issued")
	here.Verifies(second, verify.Doubtful, "never gave the number 容2026-002")
	wantNoComfort(here, second)
	trusts(here, exported(there))
	here.Verifies(second, verify.Doubtful, "never gave")

	setTerms(here, archive.KeyTerms{Shared: true})
	here.Verifies(second, verify.Valid, "verify it there")
	here.Verifies(first, verify.Doubtful, "both gave that number")
}

func TestANumberThatARestoreLostWasGivenAllTheSame(t *testing.T) {
	o, file := labtest.New(t), keyFile()
	o.Do("lab/key", loading(o, file))
	backup := o.BackUp()
	pdf := issue(o)
	o.Close()
	must(archive.Restore(t.Context(), o.Dir, backup, o.Now))
	o = labtest.Open(t, o.Dir)
	o.Verifies(pdf, verify.Valid, "in a restore")
	forged := signedElsewhere(o, file, pdf, "容2026-001", "示例另一罐", o.Now)
	labtest.Same(t, "another file under that number is valid", verified(o, forged).Outcome == verify.Valid, false)

	const asVersion100Noted = "UPDATE settings SET value = json_remove(value, '$[0].pdf') WHERE key = ?"
	must(o.Database().ExecContext(t.Context(), asVersion100Noted, "lost certificates"))
	o.Verifies(pdf, verify.Valid, "lists it for this tank")
	o.Verifies(forged, verify.Doubtful, "not to “示例另一罐”")
}

func TestARetiredKey(t *testing.T) {
	issuer, client, file := labtest.New(t), labtest.Open(t, t.TempDir()), keyFile()
	issuer.Do("lab/key", loading(issuer, file))
	before, oldExport := issue(issuer), exported(issuer)
	issuer.Now = issuer.Now.AddDate(0, 1, 0)
	client.Now = issuer.Now
	after := issue(issuer)
	trusts(client, oldExport)
	client.Verifies(after, verify.Valid, "is trusted")

	issuer.Refuses("trust/terms", labtest.Body{"fingerprint": "0", "retiredFrom": "2026-02-30"}, "no date")
	issuer.Refuses("trust/terms", labtest.Body{"fingerprint": "0"}, "no lab's key")
	setTerms(issuer, archive.KeyTerms{RetiredFrom: "2026-07-20"})
	wantLogged(issuer, "Retired from", "2026-07-20")
	trusts(client, exported(issuer))
	trusts(client, oldExport)
	issuer.Verifies(before, verify.Valid, "own key")
	client.Verifies(before, verify.Valid, "issued before")
	issuer.Verifies(after, verify.Doubtful, "retired from 2026-07-20")
	wantNoComfort(client, after)

	setTerms(client, archive.KeyTerms{RetiredFrom: "2026-01-01"})
	backdated := signedElsewhere(issuer, file, before, "9", "示例罐", time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC))
	client.Verifies(backdated, verify.Doubtful, "retired from 2026-01-01") // its work is dated later

	id := issuer.Start(labtest.QuickJob)
	issuer.ToApprover(id)
	issuer.Refuses("job/approve", issuer.Signed(id), "nothing can be issued with it")
	issuer.Refuses("trust/terms", labtest.Body{"fingerprint": "0"}, "Administrator")
	issuer.SignIn(labtest.Zhang)
	issuer.Refuses("lab/key", loading(issuer, file), "retired")
	issuer.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	issuer.SignIn(labtest.Wang)
	issuer.Do("job/approve", issuer.Signed(id))
	issuer.Verifies(issuer.PDF(id), verify.Valid, "byte for byte")
}

func TestASoundCopyOfADamagedOriginalIsValid(t *testing.T) {
	o, file := labtest.New(t), keyFile()
	o.Do("lab/key", loading(o, file))
	pdf := issue(o)
	damaged := append([]byte{pdf[0] ^ 1}, pdf[1:]...)
	must(o.Database().ExecContext(t.Context(),
		"DROP TRIGGER certificate_is_not_changed; UPDATE certificates SET pdf = ?", damaged))
	o.Verifies(pdf, verify.Valid, "the archive's own copy is damaged")
	o.Verifies(signedElsewhere(o, file, pdf, "容2026-001", "示例罐", o.Now), verify.Failed, "not the file")
}
