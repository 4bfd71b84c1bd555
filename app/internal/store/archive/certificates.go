package archive

import (
	"database/sql"
	"errors"

	"tankcert/app/internal/fault"
	"tankcert/engine"
	"tankcert/engine/field"
)

// Certificate is what was frozen when a job was issued, beside its record, its results and its PDF.
type Certificate struct {
	Number   string `json:"number"`
	Job      int64  `json:"job"`
	IssuedAt string `json:"issuedAt"`
	// Version is that of the program which issued it.
	Version    string         `json:"version"`
	Verdict    engine.Verdict `json:"verdict"`
	ReplacedBy string         `json:"replacedBy"`
}

// Issue is all that issuing freezes.
type Issue struct {
	// Record bears the certificate's number, which is the Serial-th of its Series.
	Record     field.Tree
	Series     string
	Serial     int
	ValidUntil string
	Version    string
	Verdict    engine.Verdict
	// Results are JSON.
	Results   string
	PDF       []byte
	Signature Signature
}

// line returns the ledger's line for a job's certificate.
func (i Issue) line(job Job) Given {
	return Given{
		Series: i.Series, Serial: i.Serial, Number: job.CertificateNo, Replaces: job.Replaces, TankNo: job.TankNo,
		At: i.Signature.At, Job: job.UID, PDF: Digest(i.PDF),
	}
}

// Issue freezes a job as a certificate, marks the one that it replaces, and uses its number up.
func (t *Tx) Issue(job Job, issue Issue) (Job, error) {
	if err := t.checkNumbersConfirmed(); err != nil {
		return job, err
	}
	job, err := t.freeze(job, issue)
	if err != nil {
		return job, err
	}
	return job, t.use(issue.line(job))
}

func (t *Tx) freeze(job Job, issue Issue) (Job, error) {
	before, err := t.Record(job.ID)
	if err != nil {
		return job, err
	}
	if job, err = t.putRecord(job.ID, issue.Record); err != nil {
		return job, err
	}
	err = errors.Join(
		t.AddSignature(job.ID, issue.Signature),
		t.exec("UPDATE jobs SET valid_until = ? WHERE id = ?", issue.ValidUntil, job.ID),
		t.exec(`INSERT INTO certificates (number, job, replaces, issued_at, version, verdict, results, pdf)
			VALUES (?, ?, nullif(?, ''), ?, ?, ?, ?, ?)`,
			job.CertificateNo, job.ID, job.Replaces, issue.Signature.At,
			issue.Version, issue.Verdict, issue.Results, issue.PDF))
	if err == nil && job.Replaces != "" {
		err = t.markStanding(job.Replaces, "")
	}
	if err != nil {
		return job, err
	}
	return t.Move(job, Issued, Approved, Detail{
		Text: job.CertificateNo, Changes: field.Diff(before, issue.Record), Signature: &issue.Signature,
		Record: digestOfJSON(issue.Record), Results: Digest([]byte(issue.Results)), PDF: Digest(issue.PDF),
	})
}

// SetReplaces makes a job the correction of a certificate.
func (t *Tx) SetReplaces(job int64, number string) error {
	return t.exec("UPDATE jobs SET replaces = ? WHERE id = ?", number, job)
}

// Replacements lists the jobs that correct a certificate, issued or not, but for those discarded.
func (t *Tx) Replacements(number string) ([]Job, error) {
	return t.jobs("WHERE replaces = ? AND replaces != '' AND state != 'discarded'", number)
}

// Certificate returns the certificate with a number.
func (t *Tx) Certificate(number string) (c Certificate, err error) {
	err = t.row(`SELECT number, job, issued_at, version, verdict,
		coalesce((SELECT number FROM certificates WHERE replaces = ?1), '')
		FROM certificates WHERE number = ?1`, number).
		Scan(&c.Number, &c.Job, &c.IssuedAt, &c.Version, &c.Verdict, &c.ReplacedBy)
	if errors.Is(err, sql.ErrNoRows) {
		err = t.errNoCertificate(number)
	} else if err == nil && c.ReplacedBy == "" {
		c.ReplacedBy, err = t.lostReplacement(number)
	}
	return c, err
}

func (t *Tx) errNoCertificate(number string) error {
	if why, _ := t.WrittenOff(number); !why.IsZero() {
		return fault.NotFound.Errorf("%s", "%s", why)
	} else if lost, _ := t.LostCertificates(); find(lost, number).Number != "" {
		return fault.NotFound.Errorf("证书 %s 签发过，但档案退回到了较早的状态，其中没有它；请在“备份与恢复”中找回",
			"certificate %s was issued, but the archive has gone back to an earlier state and lacks it; "+
				"bring it back under “Backups”", number)
	}
	return fault.NotFound.Errorf("档案中没有编号为“%s”的已签发证书", "the archive has no issued certificate numbered “%s”", number)
}

// PDF returns the very bytes that were issued, or an error if the stored copy is damaged.
func (t *Tx) PDF(number string) ([]byte, error) { return t.Frozen(PDFPart, number) }
