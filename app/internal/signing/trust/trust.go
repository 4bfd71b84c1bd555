// Package trust says which labs' keys are trusted, in whose name, and until when.
package trust

import (
	"bytes"
	"crypto/x509"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
)

// Key is a lab's key, with the terms on which it is trusted.
type Key struct {
	Certificate *x509.Certificate
	// Own is set for a key that this archive signs with, or once did.
	Own bool
	archive.KeyTerms
}

// Names lists the labs that the key may sign for: those in its certificate, which its fingerprint vouches for, and
// those that the user has allowed.
func (k Key) Names() []string {
	subject := k.Certificate.Subject
	var names []string
	for _, name := range slices.Concat([]string{subject.CommonName}, subject.Organization, k.OtherNames) {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// SignsFor reports whether the key may sign in a lab's name. Some authorities set the name between @ signs.
func (k Key) SignsFor(lab string) bool {
	same := func(name string) bool { return SameName(name, lab) }
	return slices.ContainsFunc(k.Names(), func(name string) bool {
		return same(name) || slices.ContainsFunc(strings.Split(name, "@"), same)
	})
}

// SameName compares two labs' names, whatever their spacing, their case and the width of their brackets.
func SameName(a, b string) bool {
	fold := func(name string) string { return strings.Join(strings.Fields(norm.NFKC.String(name)), "") }
	return fold(a) != "" && strings.EqualFold(fold(a), fold(b))
}

// RetiredOn reports whether the key is out of use on a day.
func (k Key) RetiredOn(day string) bool { return k.RetiredFrom != "" && day >= k.RetiredFrom }

// Keys are trusted keys. One may be listed more than once, from several sources.
type Keys []Key

// Of lists an archive's keys, each once: its own and then those added to it, the latest first.
func Of(tx *archive.Tx) (Keys, error) {
	own, ownErr := tx.LabCertificates()
	added, addedErr := tx.TrustedSigners()
	terms, termsErr := tx.KeyTerms()
	if err := errors.Join(ownErr, addedErr, termsErr); err != nil {
		return nil, err
	}
	var keys Keys
	for i, der := range slices.Backward(slices.Concat(added, own)) {
		certificate, err := x509.ParseCertificate(der)
		if err != nil {
			return nil, err
		}
		if _, listed := keys.Find(certificate); !listed {
			keys = append(keys, Key{certificate, i >= len(added), terms[seal.Fingerprint(certificate)]})
		}
	}
	return keys, nil
}

// Find returns all that is known of a certificate's key, and whether the certificate is listed. The earliest
// retirement holds, even one that was given for another certificate of the same key.
func (keys Keys) Find(certificate *x509.Certificate) (found Key, listed bool) {
	found.Certificate = certificate
	for _, k := range keys {
		if k.RetiredFrom != "" && !found.RetiredOn(k.RetiredFrom) &&
			bytes.Equal(k.Certificate.RawSubjectPublicKeyInfo, certificate.RawSubjectPublicKeyInfo) {
			found.RetiredFrom = k.RetiredFrom
		}
		if k.Certificate.Equal(certificate) {
			listed, found.Own, found.Shared = true, found.Own || k.Own, found.Shared || k.Shared
			found.OtherNames = append(found.OtherNames, k.OtherNames...)
		}
	}
	return found, listed
}
