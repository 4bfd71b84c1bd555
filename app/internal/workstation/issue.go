package workstation

import (
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/issued"
	"tankcert/app/internal/release"
	"tankcert/app/internal/seal"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Approve signs a job as its approver and issues it. The PDF is made first, and nothing is stored until it is whole;
// then one transaction uses up the number and freezes everything.
func (w *Workstation) Approve(c Caller, in Signing) (View, error) {
	me, err := w.unlock(c, archive.Approver, in.Password)
	if err != nil {
		return View{}, err
	}
	w.issuing.Lock()
	defer w.issuing.Unlock()
	defer w.issues.Add(1)
	return atDesk(c, w, in.Job, func(d *desk) (View, error) {
		issue, err := w.prepareIssue(c, d, in.Version, me)
		if err != nil {
			return View{}, err
		}
		return w.actAt(c, d, in.Version, archive.Approver, func(tx *archive.Tx, s *dossier) error {
			if err := s.ready(in.Version, archive.Approver); err != nil {
				return err
			} else if s.me.UID != me.UID {
				return errSignedOut
			}
			_, err := tx.Issue(s.job, issue)
			return err
		})
	})
}

func (w *Workstation) prepareIssue(c Caller, d *desk, v Version, me signer) (issue archive.Issue, err error) {
	var n number
	var sealing seal.Issue
	signed := d.computed()
	err = w.archive.View(c, func(tx *archive.Tx) error {
		s, err := w.dossier(tx, d.id, signed)
		if err != nil {
			return err
		} else if err := s.ready(v, archive.Approver); err != nil {
			return err
		} else if err := stillReplaceable(tx, s.job); err != nil {
			return err
		}
		if n, err = nextNumber(tx, s.profile.Pattern); err != nil {
			return err
		}
		issue.Signature = me.sign(tx, s.job, archive.Approver, s.digest())
		s.signatures = append(s.signatures, issue.Signature)
		sealing, err = s.sealing(tx, n.text)
		return err
	})
	if err != nil {
		return issue, err
	}
	if sealing.Key, err = w.signingKey(c, me); err != nil {
		return issue, err
	}
	file := d.file
	file.Record = file.Record.Clone()
	file.Record.Set(numberAt, n.text)
	result := file.Compute()
	issue.Record, issue.Series, issue.Serial, issue.Version, issue.Verdict = file.Record, n.series, n.serial, release.Version, result.Verdict()
	if !result.ValidUntil.IsZero() && issue.Verdict == engine.Conforming {
		issue.ValidUntil = result.ValidUntil.Format(field.DateLayout)
	}
	if issue.Results, err = issued.Freeze(result); err != nil {
		return issue, err
	}
	issue.PDF, err = seal.PDF(c, result, seal.Request{Files: file.Files, Issue: &sealing})
	return issue, err
}

// sealing gathers what the PDF bears: the lab's pictures, and each signer's name, hand and statement.
func (s *dossier) sealing(tx *archive.Tx, number string) (seal.Issue, error) {
	issue := seal.Issue{Issue: templates.Issue{Number: number, Replaces: s.job.Replaces}, At: tx.Now}
	var faults []error
	picture := func(digest string) []byte {
		content, err := tx.Picture(digest)
		faults = append(faults, err)
		return content
	}
	issue.Logo, issue.Seal = picture(s.profile.Logo), picture(s.profile.Seal)
	for i, line := range []*templates.Signer{&issue.Verifier, &issue.Checker, &issue.Approver} {
		made := s.signature(signingOrder[i])
		person := find(s.people, made.Person)
		*line = templates.Signer{Name: made.Name, Picture: picture(person.Picture)}
		at, err := time.Parse(time.RFC3339, made.At)
		faults = append(faults, err)
		issue.Statements = append(issue.Statements, seal.Statement{
			Role: string(made.Role), Name: made.Name, At: at, Text: string(made.Statement()), Key: made.KeyAmong(person.Keys), Signature: made.Value,
		})
	}
	return issue, errors.Join(faults...)
}

func stillReplaceable(tx *archive.Tx, job archive.Job) error {
	if job.Replaces == "" {
		return nil
	}
	old, err := tx.Certificate(job.Replaces)
	if err == nil && old.ReplacedBy != "" {
		err = text.Errorf("证书 %s 已被 %s 代替；如还需更正，请更正后者", "certificate %s has already been replaced by %s; correct that one if need be", old.Number, old.ReplacedBy)
	}
	return err
}

// Correct starts the job that will replace an issued certificate. That stays in force until the new one is issued.
func (w *Workstation) Correct(c Caller, id int64, reason string) (job archive.Job, err error) {
	reason = strings.TrimSpace(reason)
	if reason == "" {
		return job, text.Errorf("请写明更正的理由", "give the reason for the correction")
	}
	err = w.update(c, archive.Computer, func(tx *archive.Tx) error {
		old, err := tx.Job(id)
		if err != nil {
			return err
		} else if old.State != archive.Issued {
			return errState(old)
		}
		if begun, err := tx.Replacements(old.CertificateNo); err != nil {
			return err
		} else if len(begun) > 0 {
			return text.Errorf("证书 %s 已有一份更正在进行中；请继续或废弃那一份", "a correction of certificate %s is already in hand; go on with it, or discard it", old.CertificateNo)
		}
		if job, err = copyUnnumbered(tx, id); err != nil {
			return err
		}
		job.Replaces = old.CertificateNo
		why := archive.Detail{Text: old.CertificateNo + " — " + reason}
		return errors.Join(tx.SetReplaces(job.ID, job.Replaces), tx.Log(old, archive.Correcting, why), tx.Log(job, archive.Correcting, why))
	})
	return job, err
}

func copyUnnumbered(tx *archive.Tx, id int64) (job archive.Job, err error) {
	file, err := issued.Load(tx, id)
	if err != nil {
		return job, err
	}
	file.Record.Set(numberAt, nil)
	file.Edition.Decl.Tidy(file.Record)
	if job, err = tx.AddJob(file.Record); err != nil {
		return job, err
	}
	return job, tx.CopyAttachments(id, job.ID)
}

// reprint writes an issued certificate's own bytes. It returns no name if the request is for anything else.
func (w *Workstation) reprint(c Caller, out io.Writer, id int64, r *engine.Result, request templates.Request) (name string, err error) {
	if request.Document != templates.Certificate || request.Format != templates.PDF {
		return "", nil
	}
	pdf, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]byte, error) {
		job, err := tx.Job(id)
		if err != nil || !job.State.Frozen() {
			return nil, err
		}
		return tx.PDF(job.CertificateNo)
	})
	if err != nil || pdf == nil {
		return "", err
	}
	_, err = out.Write(pdf)
	return FileName(r.Job, templates.Documents(r)[0].Title.In(c.Lang), string(templates.PDF)), err
}

// noteDrift warns if an issued job's screens, which are computed afresh, no longer show what was issued.
// The certificate itself can be reprinted whatever its record now comes to.
func (w *Workstation) noteDrift(c Caller, d *desk, v *View) error {
	result := d.computed()
	v.Documents[slices.IndexFunc(v.Documents, func(t Topic) bool { return t.Key == templates.Certificate })].Waiting = false
	return w.archive.View(c, func(tx *archive.Tx) error {
		certificate, err := tx.Certificate(d.job.CertificateNo)
		if err != nil {
			return err
		}
		frozen, err := tx.Results(certificate.Number)
		if err != nil {
			return err
		}
		if drift := issued.Unchanged(certificate, frozen, result); drift != nil {
			v.Drift = text.Of(drift).In(c.Lang)
		}
		return nil
	})
}
