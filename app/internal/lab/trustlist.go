package lab

import (
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
)

// TrustList keeps the keys whose signatures this archive accepts.
type TrustList struct{ *Session }

// Verify checks a certificate's PDF against this archive. The folder that it lies in may be nil.
func (t TrustList) Verify(c Caller, pdf []byte, folder fs.FS, issuedOnly bool) verify.Verification {
	return verify.PDF(c, verify.Request{
		PDF: pdf, Lang: c.Lang, Today: t.Archive.Now(), Archive: t.Archive, Folder: folder, IssuedOnly: issuedOnly,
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
	// Names are those that a lab's key may sign in.
	Names []string `json:"names,omitempty"`
	archive.KeyTerms
}

// Trust lists the keys, the archive's own first.
func (t TrustList) Trust(c Caller) (Trust, error) {
	return archive.Read(c, t.Archive, func(tx *archive.Tx) (list Trust, err error) {
		labs, err := trust.Of(tx)
		if err != nil {
			return list, err
		}
		for _, key := range labs {
			list.Labs = append(list.Labs, TrustedKey{
				Name: key.Certificate.Subject.CommonName, Fingerprint: labFingerprint(key.Certificate.Raw),
				Own: key.Own, Names: key.Names(), KeyTerms: key.KeyTerms,
			})
		}
		list.People, err = trustedPeople(tx)
		return list, err
	})
}

func labFingerprint(der []byte) string { return verify.Grouped(archive.Digest(der)) }

// labKeyName is how the trail names a lab's key.
func labKeyName(key trust.Key) string {
	return key.Certificate.Subject.CommonName + " " + labFingerprint(key.Certificate.Raw)
}

// TrustLab adds a file's certificates to those whose PDFs are trusted, and takes note of those that it retires.
// Each is trusted for itself, not for what it has issued.
func (t TrustList) TrustLab(c Caller, file []byte) error {
	brought, err := trust.Parse(file)
	if err != nil {
		return err
	}
	return t.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		for _, key := range brought {
			if err := addLabKey(tx, key); err != nil {
				return err
			}
		}
		return nil
	})
}

// addLabKey never puts a retirement off, so an old file does no harm.
func addLabKey(tx *archive.Tx, brought trust.Key) error {
	keys, err := trust.Of(tx)
	if err != nil {
		return err
	}
	known, listed := keys.Find(brought.Certificate)
	if !listed {
		added, err := tx.TrustedSigners()
		if err != nil {
			return err
		} else if err := tx.SetTrustedSigners(append(added, brought.Certificate.Raw)); err != nil {
			return err
		} else if err := tx.SetKeyTerms(brought.Certificate.Raw, archive.KeyTerms{}); err != nil {
			return err // it starts afresh, even if it was trusted once before
		} else if err := logChange(tx, archive.Trusted, labKeyName(brought), nil); err != nil {
			return err
		}
	}
	if brought.RetiredFrom == "" || known.RetiredOn(brought.RetiredFrom) {
		return nil
	}
	terms := known.KeyTerms
	terms.RetiredFrom = brought.RetiredFrom
	return changeTerms(tx, known, terms)
}

// KeyTermsChange gives all the terms of a lab's key anew.
type KeyTermsChange struct {
	Fingerprint string `json:"fingerprint"`
	archive.KeyTerms
	// Password is the administrator's. It is asked for at the window.
	Password string `json:"password,omitempty"`
}

// Retirement is a day from which one of the lab's own keys might be retired.
type Retirement struct {
	Fingerprint string `json:"fingerprint"`
	RetiredFrom string `json:"retiredFrom"`
}

// Doubted counts the archive's certificates that a retirement would make doubtful.
func (t TrustList) Doubted(c Caller, r Retirement) (int, error) {
	if err := trust.CheckRetirement(r.RetiredFrom); err != nil || r.RetiredFrom == "" {
		return 0, err
	}
	return archive.Read(c, t.Archive, func(tx *archive.Tx) (int, error) {
		from, _ := time.ParseInLocation(time.DateOnly, r.RetiredFrom, tx.Now.Location()) // it has been checked
		return tx.IssuedWithKey(strings.ToLower(strings.ReplaceAll(r.Fingerprint, " ", "")), from)
	})
}

// SetTerms retires a lab's key from a day, and says in which other names and on which PCs it signs.
func (t TrustList) SetTerms(c Caller, change KeyTermsChange) error {
	if err := trust.CheckRetirement(change.RetiredFrom); err != nil {
		return err
	}
	if lab, err := t.Lab(c); err != nil {
		return err
	} else if c.Attended && lab.Me != nil { // a client that only verifies may have no people
		if _, err := t.Unlock(c, archive.Administrator, change.Password); err != nil {
			return err
		}
	}
	terms := archive.KeyTerms{RetiredFrom: change.RetiredFrom, Shared: change.Shared}
	for _, name := range change.OtherNames {
		if name = strings.TrimSpace(name); name != "" {
			terms.OtherNames = append(terms.OtherNames, name)
		}
	}
	// The lab's own key is shown elsewhere by its fingerprint's plain digits.
	wanted := verify.Grouped(strings.ReplaceAll(change.Fingerprint, " ", ""))
	return t.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		keys, err := trust.Of(tx)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(keys, func(k trust.Key) bool { return labFingerprint(k.Certificate.Raw) == wanted })
		if i < 0 {
			return fault.NotFound.Errorf("没有这个指纹的机构密钥", "no lab's key has that fingerprint")
		}
		return changeTerms(tx, keys[i], terms)
	})
}

func changeTerms(tx *archive.Tx, key trust.Key, terms archive.KeyTerms) error {
	changes := trail.Changes(key.KeyTerms, terms)
	if len(changes) == 0 {
		return nil
	} else if err := tx.SetKeyTerms(key.Certificate.Raw, terms); err != nil {
		return err
	}
	return logChange(tx, archive.KeyTermsChanged, labKeyName(key), changes)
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
	keys, err := archive.Read(c, t.Archive, trust.Of)
	if err != nil {
		return "", err
	}
	own := slices.DeleteFunc(keys, func(k trust.Key) bool { return !k.Own })
	if len(own) == 0 {
		return "", fault.NotReady.Errorf("本机构还没有密钥", "the lab has no key yet")
	}
	_, err = out.Write(own.File())
	return "lab.crt", err
}
