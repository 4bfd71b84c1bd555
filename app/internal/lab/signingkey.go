package lab

import (
	"crypto/x509"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// SigningKey keeps the key that signs the lab's PDFs.
type SigningKey struct{ *Session }

// Key is what may be shown of the lab's key.
type Key struct {
	Subject     string `json:"subject"`
	Fingerprint string `json:"fingerprint"`
	// ValidUntil is empty for a key that has no term.
	ValidUntil string `json:"validUntil"`
	// InOtherName is set if the certificate does not bear the lab's name, so that clients will doubt what it signs.
	InOtherName bool `json:"inOtherName,omitempty"`
	// RetiredFrom is the day from which nothing is issued with the key, or empty.
	RetiredFrom string `json:"retiredFrom,omitempty"`
}

// noExpiryYear is that of the date which RFC 5280, 4.1.2.5, gives a certificate that does not expire.
const noExpiryYear = 9999

// DescribeKey describes the lab's present key. It returns nil if the lab has none.
func DescribeKey(tx *archive.Tx) (*Key, error) {
	keys, err := trust.Of(tx)
	if err != nil || len(keys) == 0 || !keys[0].Own {
		return nil, err
	}
	profile, err := ProfileOf(tx)
	if err != nil {
		return nil, err
	}
	certificate := keys[0].Certificate
	key := &Key{
		Subject: certificate.Subject.CommonName, Fingerprint: seal.Fingerprint(certificate),
		RetiredFrom: keys[0].RetiredFrom, InOtherName: !trust.Key{Certificate: certificate}.SignsFor(profile.Name),
	}
	if certificate.NotAfter.Year() < noExpiryYear {
		key.ValidUntil = certificate.NotAfter.Format(field.DateLayout)
	}
	return key, nil
}

// Set loads a PKCS#12 file as the lab's key, or without a file makes one. The password is the administrator's.
func (k SigningKey) Set(c Caller, password string, file []byte, filePassword string) (Lab, error) {
	admin, err := k.Unlock(c, archive.Administrator, password)
	if err != nil {
		return Lab{}, err
	}
	err = k.UpdateAs(c, admin, archive.Administrator, func(tx *archive.Tx) error {
		if file == nil {
			return makeLabKey(tx)
		}
		key, err := seal.ImportKey(file, filePassword, tx.Now)
		if err != nil {
			return err
		} else if err := checkInUse(tx, key.Certificate()); err != nil {
			return err
		}
		return storeLabKey(tx, key)
	})
	if err != nil {
		return Lab{}, err
	}
	return k.Lab(c)
}

// checkInUse refuses a key that has been retired.
func checkInUse(tx *archive.Tx, certificate *x509.Certificate) error {
	keys, err := trust.Of(tx)
	if key, _ := keys.Find(certificate); key.RetiredOn(tx.Now.Format(field.DateLayout)) {
		return fault.NotReady.Errorf("此机构密钥自 %s 起已停用，不能用于签发；请管理员在“机构设置”的“机构密钥”中生成或导入新的密钥",
			"this key is retired from %s, and nothing can be issued with it; "+
				"an administrator makes or loads a new one under “Lab”", key.RetiredFrom)
	}
	return err
}

// makeLabKey makes and stores a key in the lab's name.
func makeLabKey(tx *archive.Tx) error {
	profile, err := ProfileOf(tx)
	if err != nil {
		return err
	} else if profile.Name == "" {
		return ErrNoProfile
	}
	key, err := seal.NewKey(profile.Name)
	if err != nil {
		return err
	}
	return storeLabKey(tx, key)
}

// storeLabKey makes a key the lab's present one. It is stored only as wrapped for each of its holders, so it is no
// easier to get at than their own keys.
func storeLabKey(tx *archive.Tx, key *seal.Key) error {
	people, err := tx.People()
	if err != nil {
		return err
	} else if err := tx.AddLabKey(key.Certificate().Raw); err != nil {
		return err
	}
	for _, p := range people {
		if err := shareLabKey(tx, p, key.PEM()); err != nil {
			return err
		}
	}
	return logChange(tx, archive.KeyChanged, seal.Fingerprint(key.Certificate()), nil)
}

// shareLabKey gives the key to an approver, who signs with it, or to an administrator, who hands it on.
// It takes the key from anyone else.
func shareLabKey(tx *archive.Tx, p archive.Person, secret []byte) error {
	if holds := p.Active() && (p.Has(archive.Approver) || p.Has(archive.Administrator)); !holds {
		return tx.ShareLabKey(p.UID, nil)
	}
	wrapped, err := p.Keys[len(p.Keys)-1].Wrap(secret)
	if err != nil {
		return err
	}
	return tx.ShareLabKey(p.UID, wrapped)
}

// handOverLabKey shares the administrator's copy of the lab's key, if there is one, as a person's roles now require.
func handOverLabKey(tx *archive.Tx, admin Signer, to archive.Person) error {
	if key, err := DescribeKey(tx); err != nil || key == nil {
		return err
	}
	secret, err := admin.labKey(tx)
	if err != nil {
		return err
	}
	return shareLabKey(tx, to, secret)
}

// labKey unwraps the signer's copy of the lab's key.
func (s Signer) labKey(tx *archive.Tx) ([]byte, error) {
	wrapped, err := tx.LabKeyShare(s.UID)
	if err != nil {
		return nil, err
	}
	if wrapped != nil {
		if secret, ok := s.Key.Unwrap(wrapped); ok {
			return secret, nil
		}
	}
	return nil, text.Errorf("%s 未持有机构密钥；请管理员重新设置机构密钥",
		"%s does not hold the lab's key; ask an administrator to set it again", s.Name)
}

// For returns the lab's key for an approver. It is made now if set-up made none.
func (k SigningKey) For(c Caller, approver Signer) (key *seal.Key, err error) {
	err = k.UpdateAs(c, approver, archive.Approver, func(tx *archive.Tx) error {
		present, err := DescribeKey(tx)
		if err == nil && present == nil {
			err = makeLabKey(tx)
		}
		if err != nil {
			return err
		}
		secret, err := approver.labKey(tx)
		if err != nil {
			return err
		} else if key, err = seal.ParseKey(secret); err != nil {
			return err
		}
		return checkInUse(tx, key.Certificate())
	})
	return key, err
}
