package trust_test

import (
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"testing"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
)

func TestTheNamesThatAKeySignsIn(t *testing.T) {
	subject := pkix.Name{CommonName: "01@示例计量所（东区）@02", Organization: []string{"Example Lab"}}
	key := trust.Key{Certificate: &x509.Certificate{Subject: subject}}
	for name, want := range map[string]bool{
		"示例计量所（东区）": true, "示例计量所 (东区)": true, "EXAMPLE  LAB": true,
		"示例计量所": false, "示例计量所（东区）分所": false, "": false,
	} {
		if got := key.SignsFor(name); got != want {
			t.Errorf("%q: got %v", name, got)
		}
	}
}

func TestARenewedCertificateDoesNotReviveARetiredKey(t *testing.T) {
	certificate := func(raw, key string) *x509.Certificate {
		return &x509.Certificate{Raw: []byte(raw), RawSubjectPublicKeyInfo: []byte(key)}
	}
	renewed := certificate("renewed", "key")
	keys := trust.Keys{
		{Certificate: certificate("another", "other key"), KeyTerms: archive.KeyTerms{RetiredFrom: "2020-01-01"}},
		{Certificate: certificate("first", "key"), KeyTerms: archive.KeyTerms{RetiredFrom: "2026-03-01"}},
		{Certificate: renewed, KeyTerms: archive.KeyTerms{RetiredFrom: "2026-09-01"}},
	}
	if key, listed := keys.Find(renewed); !listed || key.RetiredOn("2026-02-28") || !key.RetiredOn("2026-03-01") {
		t.Errorf("got %+v, %v", key.KeyTerms, listed)
	}
}

func TestDamagedRetirementsAreRefused(t *testing.T) {
	key, err := seal.NewKey("示例计量所")
	if err != nil {
		t.Fatal(err)
	}
	for _, days := range []string{"{", fmt.Sprintf(`{%q: "soon"}`, seal.Fingerprint(key.Certificate()))} {
		block := pem.EncodeToMemory(&pem.Block{Type: "TANKCERT RETIRED KEYS", Bytes: []byte(days)})
		if _, err := trust.Parse(append(seal.CertificatePEM(key.Certificate()), block...)); err == nil {
			t.Errorf("%s is taken", days)
		}
	}
}
