package lab

import (
	"crypto/x509"
	"io"
	"io/fs"
	"slices"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
)

// TrustList keeps the keys whose signatures this archive accepts.
type TrustList struct{ *Session }

// Verify checks a certificate's PDF against this archive. The folder that it lies in may be nil.
func (t TrustList) Verify(c Caller, pdf []byte, folder fs.FS) verify.Verification {
	return verify.PDF(c, verify.Request{
		PDF: pdf, Lang: c.Lang, Today: t.Archive.Now(), Archive: t.Archive, Folder: folder,
	})
}

// Trust holds the keys that this archive trusts.
type Trust struct {
	// Labs sign PDFs, and People sign jobs.
	Labs   []TrustedKey `json:"labs"`
	People []TrustedKey `json:"people"`
}

// TrustedKey is a lab's or a person's key. It is Own if it belongs to this archive, and was not added to it.
type TrustedKey struct {
	Name        string `json:"name"`
	Fingerprint string `json:"fingerprint"`
	Own         bool   `json:"own"`
}

// Trust lists the keys, the archive's own first.
func (t TrustList) Trust(c Caller) (Trust, error) {
	return archive.Read(c, t.Archive, func(tx *archive.Tx) (trust Trust, err error) {
		for i, list := range []func() ([][]byte, error){tx.LabCertificates, tx.TrustedSigners} {
			certificates, err := list()
			if err != nil {
				return trust, err
			}
			for _, der := range slices.Backward(certificates) {
				certificate, err := x509.ParseCertificate(der)
				if err != nil {
					return trust, err
				}
				trust.Labs = append(trust.Labs, TrustedKey{certificate.Subject.CommonName, labFingerprint(der), i == 0})
			}
		}
		trust.People, err = trustedPeople(tx)
		return trust, err
	})
}

func labFingerprint(der []byte) string { return verify.Grouped(archive.Digest(der)) }

// TrustLab adds a file's certificates to those whose PDFs are trusted.
// Each is trusted for itself, not for what it has issued.
func (t TrustList) TrustLab(c Caller, file []byte) error {
	certificates, err := seal.ParseCertificates(file)
	if err != nil {
		return err
	}
	return t.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		trusted, err := tx.TrustedSigners()
		for _, added := range certificates {
			isAdded := func(der []byte) bool { return slices.Equal(der, added.Raw) }
			if err == nil && !slices.ContainsFunc(trusted, isAdded) {
				trusted = append(trusted, added.Raw)
				err = logChange(tx, archive.Trusted, added.Subject.CommonName+" "+labFingerprint(added.Raw), nil)
			}
		}
		if err != nil {
			return err
		}
		return tx.SetTrustedSigners(trusted)
	})
}

// Distrust removes a lab or a person that was added.
func (t TrustList) Distrust(c Caller, fingerprint string) error {
	return t.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		labs, err := tx.TrustedSigners()
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(labs, func(der []byte) bool { return labFingerprint(der) == fingerprint }); i >= 0 {
			err = tx.SetTrustedSigners(slices.Delete(labs, i, i+1))
		} else {
			err = distrustPerson(tx, fingerprint)
		}
		if err != nil {
			return err
		}
		return logChange(tx, archive.Distrusted, fingerprint, nil)
	})
}

// PublicCertificates writes the certificates of the lab's keys for its clients, with the present one first.
// It returns a name for the file.
func (t TrustList) PublicCertificates(c Caller, out io.Writer) (name string, err error) {
	own, err := archive.Read(c, t.Archive, (*archive.Tx).LabCertificates)
	if err == nil && len(own) == 0 {
		err = fault.NotReady.Errorf("本机构还没有密钥", "the lab has no key yet")
	}
	for _, der := range slices.Backward(own) {
		if err == nil {
			_, err = out.Write(seal.CertificatePEM(&x509.Certificate{Raw: der}))
		}
	}
	return "lab.crt", err
}
