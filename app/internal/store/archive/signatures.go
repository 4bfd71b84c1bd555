package archive

import (
	"fmt"

	"tankcert/app/internal/lab/keys"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Signature is a person's signature on one version of a job. It can be verified from their public key alone.
type Signature struct {
	// Job and Person are UIDs.
	Job    string `json:"job"`
	Person string `json:"person"`
	Name   string `json:"name"`
	Role   Role   `json:"role"`
	// Digest covers the record and the files that it names.
	Digest string `json:"digest"`
	At     string `json:"at"`
	Value  []byte `json:"value"`
	// Account is what had lately been done to the signer's account. Only version 1.0.0 left it nil.
	Account []AccountChange `json:"account,omitzero"`
	// Form is the lab's form that the signer saw the certificate on. It is nil for our own design.
	Form *FormID `json:"form,omitempty"`
}

// ByFirstRelease reports whether the signature was made with version 1.0.0, and so under its rules.
func (s Signature) ByFirstRelease() bool { return s.Person != "" && s.Account == nil }

// AccountChange is something that was done to an account, which could have let another person sign with it.
type AccountChange struct {
	Kind AccountChangeKind `json:"kind"`
	// By is the name of whoever did it, and Was the account's name before a renaming.
	By  string `json:"by"`
	At  string `json:"at"`
	Was string `json:"was,omitempty"`
	// Founding is set if the lab had not yet issued anything, when every account is new.
	Founding bool `json:"founding,omitempty"`
}

// AccountChangeKind says what was done to an account.
type AccountChangeKind string

// The kinds. A reset is KindResetKept until the person has chosen a password of their own.
const (
	KindRegistered AccountChangeKind = "registered"
	KindRenamed    AccountChangeKind = "renamed"
	KindRoleGiven  AccountChangeKind = "role"
	KindReset      AccountChangeKind = "reset"
	KindResetKept  AccountChangeKind = "reset_kept"
	KindRecovered  AccountChangeKind = "recovered"
	KindTrusted    AccountChangeKind = "trusted"
	// These two are known only from a certificate that was brought back, and have no author and no time.
	KindResetLost   AccountChangeKind = "reset_lost"
	KindAccountLost AccountChangeKind = "account_lost"
)

// SignedAfter returns the time of a person's first signature after an entry of the trail, or "".
func (t *Tx) SignedAfter(e Entry, person string) (at string, err error) {
	err = t.row(`SELECT coalesce((SELECT at FROM trail WHERE seq > (SELECT seq FROM trail WHERE uid = ?)
		AND person = ? AND action IN (?, ?) ORDER BY seq LIMIT 1), '')`, e.UID, person, Signed, Approved).Scan(&at)
	return at, err
}

// IssuedBefore reports whether a certificate was issued before an entry of the trail, whatever the clock said.
func (t *Tx) IssuedBefore(e Entry) (issued bool, err error) {
	err = t.row(`SELECT EXISTS (SELECT 1 FROM trail WHERE seq < (SELECT seq FROM trail WHERE uid = ?) AND action = ?)`,
		e.UID, Approved).Scan(&issued)
	return issued, err
}

// LatelyIssued lists the numbers and times of the certificates that were stored last, the last first.
func (t *Tx) LatelyIssued(most int) ([]Certificate, error) {
	return list(t, func(c *Certificate) []any { return []any{&c.Number, &c.IssuedAt} },
		"SELECT number, issued_at FROM certificates ORDER BY rowid DESC LIMIT ?", most)
}

// Statement returns the bytes that are signed.
func (s Signature) Statement() []byte {
	statement := fmt.Appendf(nil, "tankcert signature 1\njob %s\ndigest %s\nrole %s\nat %s\nperson %s\nname %s\n",
		s.Job, s.Digest, s.Role, s.At, s.Person, s.Name)
	if f := s.Form; f != nil {
		statement = fmt.Appendf(statement, "form %s %d %q\n", f.Digest, f.Version, f.Name)
	}
	return statement
}

// KeyAmong returns the public key that made the signature, or nil if none of these did.
func (s Signature) KeyAmong(candidates []keys.Public) []byte {
	for _, key := range candidates {
		if key.Signed(s.Statement(), s.Value) {
			return key.Signing
		}
	}
	return nil
}

// MadeBy reports whether one of a person's keys made the signature.
func (s Signature) MadeBy(p Person) bool { return p.UID == s.Person && s.KeyAmong(p.Keys) != nil }

// Signatures lists those that stand on a job, in the order that they were made.
func (t *Tx) Signatures(job int64) ([]Signature, error) {
	return list(t, jsonColumn[Signature], "SELECT body FROM signatures WHERE job = ? ORDER BY rowid", job)
}

// AddSignature puts a signature on a job.
func (t *Tx) AddSignature(job int64, s Signature) error {
	if s.Role == Computer {
		if err := t.exec("UPDATE jobs SET computer = ? WHERE id = ?", s.Person, job); err != nil {
			return err
		}
	}
	return t.exec("INSERT INTO signatures (job, role, body) VALUES (?, ?, ?)", job, s.Role, asJSON{s})
}

// Ticks lists the groups of values that a person has ticked off since the job was submitted.
func (t *Tx) Ticks(job int64, person string) ([]string, error) {
	return list(t, column[string], "SELECT topic FROM ticks WHERE job = ? AND person = ?", job, person)
}

// Tick sets or clears a person's tick.
func (t *Tx) Tick(job int64, person, topic string, ticked bool) error {
	if ticked {
		return t.exec("INSERT OR IGNORE INTO ticks (job, person, topic) VALUES (?, ?, ?)", job, person, topic)
	}
	return t.exec("DELETE FROM ticks WHERE job = ? AND person = ? AND topic = ?", job, person, topic)
}

// Comment is a remark on a value of a job, or on the whole of it if At is empty.
type Comment struct {
	UID string    `json:"uid"`
	At  field.Ref `json:"at"`
	// Place and Value are the value's name and what it read when the comment was made.
	Place text.Text `json:"place"`
	Value string    `json:"value"`
	Made  Remark    `json:"made"`
	// Answer is nil while the comment is open.
	Answer *Remark `json:"answer,omitempty"`
}

// Remark is something that a person wrote.
type Remark struct {
	Actor
	At   string `json:"at"`
	Text string `json:"text"`
}

// Comments lists a job's comments, the oldest first.
func (t *Tx) Comments(job int64) ([]Comment, error) {
	return list(t, jsonColumn[Comment], "SELECT body FROM comments WHERE job = ? ORDER BY rowid", job)
}

// SaveComment adds a comment, or its answer.
func (t *Tx) SaveComment(job int64, c Comment) error {
	return t.exec(`INSERT INTO comments (uid, job, body) VALUES (?1, ?2, ?3)
		ON CONFLICT DO UPDATE SET body = ?3 WHERE job = ?2`, c.UID, job, asJSON{c})
}

// IssuedJob returns the job that was issued under a number, or the zero Job.
func (t *Tx) IssuedJob(number string) (Job, error) {
	found, err := t.jobs("WHERE id = (SELECT job FROM certificates WHERE number = ?)", number)
	if len(found) == 0 {
		return Job{}, err
	}
	return found[0], err
}
