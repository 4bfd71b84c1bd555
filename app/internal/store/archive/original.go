package archive

import (
	"database/sql"
	"errors"
)

// Original is what the archive knows of the PDF that it issued under a number. It is the zero value for a number that
// the archive never gave.
type Original struct {
	// Digest is the PDF's SHA-256, as noted when it was issued. A file is the original if, and only if, it has this
	// digest. It is empty for a Lost certificate that version 1.0.0 issued.
	Digest string
	// PDF is the stored copy. It is nil if that is Damaged or Lost.
	PDF []byte
	// Damaged is set if the stored copy no longer has the Digest.
	Damaged bool
	// Lost is set if the certificate was issued after the backup that the archive was restored from.
	Lost       bool
	ReplacedBy string
}

// Original returns what the archive knows of the PDF that it issued under a number.
func (t *Tx) Original(number string) (o Original, err error) {
	d, err := t.frozen(PDFPart, number)
	if errors.Is(err, sql.ErrNoRows) {
		return t.lostOriginal(number)
	} else if err != nil {
		return o, err
	}
	o.Digest = d.Digest
	o.PDF, err = t.checked(d)
	if o.Damaged = errors.Is(err, ErrDamaged); err != nil && !o.Damaged {
		return o, err
	}
	certificate, err := t.Certificate(number)
	o.ReplacedBy = certificate.ReplacedBy
	return o, err
}

func (t *Tx) lostOriginal(number string) (Original, error) {
	lost, err := t.LostCertificates()
	g := find(lost, number)
	return Original{Digest: g.PDF, Lost: g.Number != "", ReplacedBy: replacement(lost, number)}, err
}
