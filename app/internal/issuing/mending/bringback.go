package mending

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/issuing"
	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/issuing/numbering"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// stray is a certificate that the archive may have issued, as its PDF gives it.
type stray struct {
	*seal.Sealed
	pdf        []byte
	file       *records.File
	signatures []archive.Signature
}

// BringBack takes in the PDF of a certificate that the archive issued and has lost, and makes its job issued again.
func (m Mender) BringBack(ctx context.Context, pdf []byte) (job archive.Job, err error) {
	s, err := readStray(pdf)
	if err != nil {
		return job, err
	}
	// Nothing is computed or stored for a file that is not the archive's own.
	if err := m.Archive.View(ctx, func(tx *archive.Tx) error { _, err := s.admit(tx); return err }); err != nil {
		return job, err
	}
	r := archive.Reissue{
		UID: s.signatures[0].Job, Replaces: s.Issued.Replaces, Signed: s.file.Record, Files: map[string]string{},
		Issue: archive.Issue{Record: s.file.Record, Version: s.Program, Verdict: s.Results.Verdict, PDF: pdf},
	}
	for _, named := range s.Files {
		r.Files[named.Name] = named.Digest // one that was too large to attach is usually still among the stored files
		if named.Attachment == "" {
			continue
		} else if _, err := m.Archive.Store(bytes.NewReader(s.Attached(named))); err != nil {
			return job, err
		}
	}
	again, _ := s.Recompute(m.Archive.Files()) // what was issued stands, even if it cannot be computed again
	r.ValidUntil = again.LastDay
	if r.Results, err = issued.FreezeSealed(s.Results, again); err != nil {
		return job, err
	}
	err = m.Archive.Update(ctx, func(tx *archive.Tx) error {
		tx.By = m.By
		n, err := s.admit(tx)
		if err != nil {
			return err
		} else if err := s.keepWhatWasSigned(tx, &r); err != nil {
			return err
		}
		r.Series, r.Serial = n.Series, n.Serial
		job, err = tx.BringBack(r)
		return err
	})
	return job, err
}

func readStray(pdf []byte) (*stray, error) {
	sealed, err := seal.Open(pdf)
	if err != nil {
		return nil, err
	} else if sealed.Issued == nil {
		return nil, text.Errorf("这是草稿，不是已签发的证书", "this is a draft, not an issued certificate")
	}
	s := &stray{Sealed: sealed, pdf: pdf}
	if s.file, err = records.Parse("record.json", s.RecordFile()); err != nil {
		return nil, err
	}
	var roles []archive.Role
	for _, statement := range s.Issued.Statements {
		made := signatureOf(statement)
		if string(made.Statement()) == statement.Text && (len(roles) == 0 || made.Job == s.signatures[0].Job) {
			s.signatures, roles = append(s.signatures, made), append(roles, made.Role)
		}
	}
	if !slices.Equal(roles, []archive.Role{archive.Computer, archive.Checker, archive.Approver}) ||
		s.file.Record.Text(numberAt) != s.Issued.Number {
		return nil, text.Errorf("证书 %s 不是在工作站中经三人签名签发的，不能找回",
			"certificate %s was not issued at a workstation under three signatures, and cannot be brought back",
			s.Issued.Number)
	}
	return s, nil
}

const numberAt field.Ref = "/job/certificate_no"

// signatureOf reads back what [archive.Signature.Statement] wrote.
func signatureOf(statement seal.Statement) archive.Signature {
	said := map[string]string{}
	for line := range strings.SplitSeq(statement.Text, "\n") {
		key, value, _ := strings.Cut(line, " ")
		said[key] = value
	}
	form := &archive.FormID{}
	if _, err := fmt.Sscanf(said["form"], "%s %d %q", &form.Digest, &form.Version, &form.Name); err != nil {
		form = nil
	}
	return archive.Signature{
		Job: said["job"], Person: said["person"], Name: said["name"], Role: archive.Role(said["role"]),
		Digest: said["digest"], At: said["at"], Value: statement.Signature, Form: form,
	}
}

// admit returns the certificate's number, or why the archive cannot take it as its own.
func (s *stray) admit(tx *archive.Tx) (n numbering.Number, err error) {
	number := s.Issued.Number
	original, originalErr := tx.Original(number)
	lost := original.Line
	job, jobErr := tx.JobByUID(s.signatures[0].Job)
	if err := errors.Join(originalErr, jobErr); err != nil {
		return n, err
	}
	isOriginal := original.Digest == archive.Digest(s.pdf)
	switch {
	case original.Digest != "" && !isOriginal:
		return n, text.Errorf("本档案以编号 %s 签发的不是这个文件", "this is not the file that this archive issued as %s", number)
	case isOriginal && !original.Lost:
		return n, fault.WrongState.Errorf("证书 %s 已在档案中", "certificate %s is already in the archive", number)
	case original.Lost && (lost.TankNo != s.file.Record.Text("/job/tank_no") ||
		lost.Replaces != "" && lost.Replaces != s.Issued.Replaces):
		return n, text.Errorf("按编号登记，%s 发给了“%s”，与此文件不符",
			"the log of numbers shows %s as given to “%s”, and does not fit this file", number, lost.TankNo)
	case job.State.Frozen() && !original.WrittenOff.IsZero():
		return n, fault.WrongState.Errorf("%s；其任务已另以编号 %s 签发，不能找回",
			"%s; its job has been issued as %s, so it cannot be brought back", original.WrittenOff, job.CertificateNo)
	case job.State.Frozen():
		return n, fault.WrongState.Errorf("此任务后来又以编号 %s 签发了，不能同时有两份证书；请收回 %s，并在“备份与恢复”中注销它",
			"this job has since been issued again as %s, and cannot have two certificates; "+
				"recall %s, and write it off under “Backups”", job.CertificateNo, number)
	}
	if !isOriginal { // the ledger's digest of the very file is better proof than any key
		if err := s.checkKey(tx); err != nil {
			return n, err
		}
	}
	if err := s.checkReplaces(tx); err != nil {
		return n, err
	} else if original.Lost {
		return numbering.Number{Text: number, Series: lost.Series, Serial: lost.Serial}, nil
	}
	return s.unlisted(tx)
}

func (s *stray) checkKey(tx *archive.Tx) error {
	keys, err := trust.Of(tx)
	switch key, _ := keys.Find(s.Signer); {
	case err != nil:
		return err
	case !key.Own:
		return text.Errorf("证书 %s 不是用本档案的密钥签名的，不能找回",
			"certificate %s is not signed with a key of this archive's, and cannot be brought back", s.Issued.Number)
	case key.RetiredOn(max(s.Issued.At.Format(field.DateLayout), s.file.Record.Text("/job/date"))):
		return text.Errorf("证书 %s 所用的密钥自 %s 起已停用，不能找回",
			"certificate %s is signed with a key that was retired from %s, and cannot be brought back",
			s.Issued.Number, key.RetiredFrom)
	}
	return nil
}

func (s *stray) checkReplaces(tx *archive.Tx) error {
	if s.Issued.Replaces == "" {
		return nil
	}
	old, err := tx.Certificate(s.Issued.Replaces)
	if errors.Is(err, fault.NotFound) {
		return fault.NotReady.Errorf("证书 %s 是对 %s 的更正；请先找回后者",
			"certificate %s corrects %s; bring that one back first", s.Issued.Number, s.Issued.Replaces)
	} else if err == nil && old.ReplacedBy != "" && old.ReplacedBy != s.Issued.Number {
		return fault.WrongState.Errorf("证书 %s 所更正的 %s 已被 %s 代替，不能找回",
			"certificate %s corrects %s, which %s has replaced, so it cannot be brought back",
			s.Issued.Number, old.Number, old.ReplacedBy)
	}
	return err
}

// unlisted admits a number that the ledger does not list, as on a new PC, if its serial is known to be used or nobody
// has yet said which are.
func (s *stray) unlisted(tx *archive.Tx) (numbering.Number, error) {
	profile, profileErr := lab.ProfileOf(tx)
	pattern := profile.PatternFor(engine.Verification(s.file.Record.Text(engine.VerificationAt)))
	n := numbering.Read(pattern, s.Issued.Number, s.Issued.At)
	last, lastErr := tx.LastSerial(n.Series)
	unsure, unsureErr := tx.NumbersUnconfirmed()
	err := errors.Join(profileErr, lastErr, unsureErr)
	if err == nil && !unsure && (n.Serial == 0 || n.Serial > last) {
		err = text.Errorf("本档案从未发出编号 %s，不能找回", "this archive never gave the number %s, so it cannot be brought back",
			s.Issued.Number)
	}
	return n, err
}

// keepWhatWasSigned gives a reissue its signatures. Whatever of them and of its record the archive still has is kept as
// it is, since that says more than the PDF does.
func (s *stray) keepWhatWasSigned(tx *archive.Tx, r *archive.Reissue) error {
	signatures := slices.Clone(s.signatures)
	r.Signatures, r.Signature = signatures[:2], signatures[2]
	job, err := tx.JobByUID(r.UID)
	if err != nil || job.ID == 0 {
		return err
	}
	record, recordErr := tx.Record(job.ID)
	files, filesErr := tx.Attachments(job.ID)
	held, heldErr := tx.Signatures(job.ID)
	if err := errors.Join(recordErr, filesErr, heldErr); err != nil {
		return err
	}
	maps.Copy(files.Digests, r.Files)
	if issuing.SignedDigest(s.file.Edition, record, files.Digests) == r.Signature.Digest {
		r.Signed, r.Record = record, record.Clone()
		r.Record.Set(numberAt, s.Issued.Number)
	}
	for i, made := range held[:min(len(held), len(r.Signatures))] {
		if bytes.Equal(made.Value, r.Signatures[i].Value) {
			r.Signatures[i] = made
		}
	}
	return nil
}
