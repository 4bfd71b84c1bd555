package archive

import (
	"database/sql"
	"errors"
	"slices"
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
	err = t.row("SELECT pdf, "+issuedDigest+" FROM certificates WHERE number = ?", number).Scan(&o.PDF, &o.Digest)
	if errors.Is(err, sql.ErrNoRows) {
		return t.lostOriginal(number)
	} else if err != nil {
		return o, err
	}
	if Digest(o.PDF) != o.Digest {
		o.PDF, o.Damaged = nil, true
	}
	certificate, err := t.Certificate(number)
	o.ReplacedBy = certificate.ReplacedBy
	return o, err
}

// issuedDigest selects the digest that the trail gives for the PDF in a row of certificates.
const issuedDigest = `coalesce((SELECT detail ->> 'pdf' FROM trail
	WHERE trail.job = (SELECT uid FROM jobs WHERE id = certificates.job) AND action = 'approved' AND json_valid(detail)
	ORDER BY seq DESC LIMIT 1), '')`

func (t *Tx) lostOriginal(number string) (o Original, err error) {
	lost, err := t.LostCertificates()
	if err != nil {
		return o, err
	}
	o.Lost = slices.ContainsFunc(lost, func(g Given) bool { return g.Number == number })
	o.ReplacedBy, err = t.lostReplacement(number)
	return o, err
}
