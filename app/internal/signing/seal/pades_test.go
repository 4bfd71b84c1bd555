package seal

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/smallstep/pkcs7"
	"software.sslmate.com/src/go-pkcs12"
)

func TestTheSignatureIsPAdES(t *testing.T) {
	key := must(NewKey("示例检定站"))
	pdf := sealed(t, example("quantity-rail-car"), issueBy(key))
	report, _ := poppler(t, pdf, "pdfsig", "-nocert", "in.pdf")
	wantAll(t, report, "Signature is Valid", "ETSI.CAdES.detached")
	wantAll(t, string(pdf[len(pagesOf(pdf)):]), "/M (D:20260506070809Z)")

	_, value, _ := splitAtProof(pdf)
	var der asn1.RawValue
	must(asn1.Unmarshal(value, &der))
	attributes := map[string][]byte{}
	for _, a := range must(pkcs7.Parse(der.FullBytes)).Signers[0].AuthenticatedAttributes {
		attributes[a.Type.String()] = a.Value.Bytes
	}
	// Three sequences, the last of which holds the certificate's digest.
	want := fmt.Sprintf("3026302430220420%x", sha256.Sum256(key.Certificate().Raw))
	if got := fmt.Sprintf("%x", attributes["1.2.840.113549.1.9.16.2.47"]); got != want {
		t.Errorf("signing-certificate-v2 is %s, want %s", got, want)
	}
	if len(attributes) != 3 || attributes[pkcs7.OIDAttributeSigningTime.String()] != nil {
		t.Errorf("the signed attributes are %x", attributes)
	}
}

func TestAFileHasItsOwnIDAndNoFalseDate(t *testing.T) {
	ticket := example("quantity-rail-car")
	issued, draft := sealed(t, ticket, issueBy(must(NewKey("示例检定站")))), sealed(t, ticket, nil)
	info, _ := poppler(t, issued, "pdfinfo", "-isodates", "in.pdf")
	if !regexp.MustCompile(`CreationDate: +2026-05-06T07:08:09Z`).MatchString(info) {
		t.Errorf("an issued file is not dated by its issue:\n%s", info)
	}
	if info, _ = poppler(t, draft, "pdfinfo", "in.pdf"); strings.Contains(info, "Date") {
		t.Errorf("a draft is dated:\n%s", info)
	}
	wantAll(t, info, "油品计量单")
	id := regexp.MustCompile(`/ID \[<[0-9A-F]{32}> <[0-9A-F]{32}>\] >>\nstartxref`)
	if a, b := id.Find(issued), id.Find(draft); a == nil || b == nil || bytes.Equal(a, b) {
		t.Errorf("the IDs are %q and %q", a, b)
	}
}

// keyFile returns a PKCS#12 file whose certificate has a template's usages.
func keyFile(template x509.Certificate) []byte {
	private := must(NewKey("")).private
	template.Subject = pkix.Name{CommonName: "示例计量院"}
	template.NotBefore, template.NotAfter = issuedAt.AddDate(-1, 0, 0), issuedAt.AddDate(1, 0, 0)
	der := must(x509.CreateCertificate(rand.Reader, &template, &template, private.Public(), private))
	return must(pkcs12.Modern.WithIterations(1).Encode(private, must(x509.ParseCertificate(der)), nil, "口令"))
}

func TestOnlyAKeyForSigningSigns(t *testing.T) {
	const signs, commits = x509.KeyUsageDigitalSignature, x509.KeyUsageContentCommitment
	const client, server = x509.ExtKeyUsageClientAuth, x509.ExtKeyUsageServerAuth
	type purposes = []x509.ExtKeyUsage
	for i, c := range []struct {
		template x509.Certificate
		refusal  string
	}{
		{x509.Certificate{}, ""},
		{x509.Certificate{KeyUsage: commits}, ""},
		{x509.Certificate{KeyUsage: signs, ExtKeyUsage: purposes{client, x509.ExtKeyUsageEmailProtection}}, ""},
		{x509.Certificate{KeyUsage: signs | commits, ExtKeyUsage: purposes{client}}, ""},
		{x509.Certificate{UnknownExtKeyUsage: documentSigning[:1]}, ""},
		{x509.Certificate{KeyUsage: x509.KeyUsageKeyEncipherment | x509.KeyUsageKeyAgreement}, "its key usage"},
		{x509.Certificate{KeyUsage: x509.KeyUsageCertSign}, "its key usage"},
		{x509.Certificate{KeyUsage: signs, ExtKeyUsage: purposes{server, client}}, "extended key usage"},
		{x509.Certificate{ExtKeyUsage: purposes{x509.ExtKeyUsageCodeSigning}}, "extended key usage"},
	} {
		key, err := ImportKey(keyFile(c.template), "口令", issuedAt)
		// Version 1.0.0 may have stored such a key, so issuing asks again.
		for _, err := range []error{err, issueBy(key).check()} {
			if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("case %d: got %v, want %q", i, err, c.refusal)
			}
		}
	}
	late := issueBy(must(ImportKey(keyFile(x509.Certificate{}), "口令", issuedAt)))
	late.At = issuedAt.AddDate(1, 0, 1)
	wantAll(t, fmt.Sprint(late.check()), "valid only from")
}

func TestABERFileIsNamed(t *testing.T) {
	der := keyFile(x509.Certificate{})
	var pfx struct {
		Version int
		Safe    struct {
			Type    asn1.ObjectIdentifier
			Content asn1.RawValue
		}
		MAC asn1.RawValue
	}
	must(asn1.Unmarshal(der, &pfx))
	pieces := asn1.RawValue{Tag: asn1.TagOctetString, IsCompound: true, Bytes: pfx.Safe.Content.Bytes}
	pfx.Safe.Content.FullBytes, pfx.Safe.Content.Bytes = nil, must(asn1.Marshal(pieces))
	for name, file := range map[string][]byte{
		"an indefinite length": slices.Concat([]byte{0x30, 0x80}, der[4:], []byte{0, 0}),
		"a padded length":      slices.Concat([]byte{0x30, 0x83, 0}, der[2:]),
		"content in pieces":    must(asn1.Marshal(pfx)),
	} {
		if _, err := ImportKey(file, "口令", issuedAt); !strings.Contains(fmt.Sprint(err), "encoded in BER") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestADraftsManifestCannotLie(t *testing.T) {
	draft := sealed(t, example("quantity-rail-car"), nil)
	for name, lie := range map[string]func(*Sealed){
		"nothing":    func(*Sealed) {},
		"a last day": func(s *Sealed) { s.ValidUntil = "2099-12-31" },
		"a figure":   func(s *Sealed) { s.Results.Summary["approved"] = []byte("1") },
		"a file": func(s *Sealed) {
			s.Files = []NamedFile{{Name: "a", Attachment: "a.pdf", Digest: s.attached.add([]byte("a")), Size: 1}}
		},
	} {
		s := must(Open(draft))
		lie(s)
		attachments := s.attachments(must(json.MarshalIndent(s.Manifest, "", "  ")), s.attached)
		s = must(Open(must(appendSeal(pagesOf(draft), attachments, checksum{}))))
		if same := must(s.Reprints(t.Context(), must(s.Recompute()))); same != (name == "nothing") {
			t.Errorf("lying about %s, it reprints: %v", name, same)
		}
	}
}
