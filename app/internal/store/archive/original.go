package archive

import (
	"database/sql"
	"errors"
	"slices"

	"tankcert/engine/text"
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
	// Lost is set if the archive has gone back to before the certificate was issued. Line is then the ledger's.
	Lost       bool
	Line       Given
	ReplacedBy string
	// WrittenOff says when and why it was written off, if it was.
	WrittenOff text.Text
}

// Original returns what the archive knows of the PDF that it issued under a number.
func (t *Tx) Original(number string) (o Original, err error) {
	if o.WrittenOff, err = t.WrittenOff(number); err != nil {
		return o, err
	}
	d, err := t.frozen(PDFPart, number)
	if errors.Is(err, sql.ErrNoRows) {
		lost, lostErr := t.LostCertificates()
		off, offErr := t.writeOffs()
		o.Line = find(slices.Concat(lost, off), number)
		o.Digest, o.Lost, o.ReplacedBy = o.Line.PDF, o.Line.Number != "", replacement(lost, number)
		return o, errors.Join(lostErr, offErr)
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
