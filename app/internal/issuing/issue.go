package issuing

import (
	"errors"
	"slices"
	"time"

	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/issuing/numbering"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/release"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/working"
	"tankcert/templates"
)

// Approve signs a job as its approver and issues it. The PDF is made first, and nothing is stored until it is whole;
// then one transaction uses up the number and freezes everything.
func (w *Workflow) Approve(c lab.Caller, in Signing) (jobs.View, error) {
	me, err := w.Unlock(c, archive.Approver, in.Password)
	if err != nil {
		return jobs.View{}, err
	}
	if err := w.CheckSound(c, in.Job); err != nil {
		return jobs.View{}, err
	}
	w.numbering.Lock()
	defer w.numbering.Unlock()
	defer w.CertificateIssued()
	return jobs.With(c, w.Workspace, in.Job, func(o *jobs.OpenJob) (jobs.View, error) {
		issue, err := w.prepareIssue(c, o, in.Version, me)
		if err != nil {
			return jobs.View{}, err
		}
		return w.applyTo(c, o, in.Version, archive.Approver, func(tx *archive.Tx, r *readiness) error {
			if err := r.checkReady(in.Version, archive.Approver); err != nil {
				return err
			} else if r.me.UID != me.UID {
				return lab.ErrSignedOut
			}
			_, err := tx.Issue(r.job, issue)
			return err
		})
	})
}

// prepareIssue numbers, signs and seals a job, and does not store it.
func (w *Workflow) prepareIssue(
	c lab.Caller, o *jobs.OpenJob, v jobs.Version, me lab.Signer,
) (issue archive.Issue, err error) {
	var n numbering.Number
	var sealing seal.Issue
	var form *templates.LabForm
	signed := o.Result()
	err = w.Archive.View(c, func(tx *archive.Tx) error {
		r, err := w.readinessOf(tx, o.ID, signed)
		if err != nil {
			return err
		} else if err := r.checkReady(v, archive.Approver); err != nil {
			return err
		} else if err := stillReplaceable(tx, r.job); err != nil {
			return err
		}
		if n, err = r.nextNumber(tx); err != nil {
			return err
		}
		if form, err = lab.OpenForm(tx, r.form.id); err != nil {
			return err
		}
		issue.Signature = r.sign(me, tx, archive.Approver, r.digest())
		r.signatures = append(r.signatures, issue.Signature)
		sealing, err = r.sealing(tx, n.Text)
		return err
	})
	if err != nil {
		return issue, err
	}
	if sealing.Key, err = (lab.SigningKey{Session: w.Session}).For(c, me); err != nil {
		return issue, err
	}
	file := o.File
	file.Record = file.Record.Clone()
	file.Record.Set(numberAt, n.Text)
	result := file.Compute()
	// A doubt can be open only if it was raised after the job was submitted. Its signers have seen it and gone on, so
	// the certificate is printed as it will be shown ever after.
	result.Findings = slices.DeleteFunc(result.Findings, working.Finding.Open)
	issue.Record, issue.Series, issue.Serial = file.Record, n.Series, n.Serial
	issue.Version, issue.Verdict, issue.ValidUntil = release.Version, result.Verdict(), seal.LastDay(result)
	if issue.Results, err = issued.Freeze(result); err != nil {
		return issue, err
	}
	request := seal.Request{Files: file.Files, Fonts: lab.FontsOf(c, w.Archive), Issue: &sealing, Form: form}
	issue.PDF, err = seal.PDF(c, result, request)
	return issue, err
}

// nextNumber returns the number that issuing would give the job now.
func (r *readiness) nextNumber(tx *archive.Tx) (numbering.Number, error) {
	return numbering.Next(tx, r.profile.PatternFor(r.result.Job.Verification))
}

// sealing gathers what the PDF bears: the lab's pictures, and each signer's name, picture and statement.
func (r *readiness) sealing(tx *archive.Tx, number string) (seal.Issue, error) {
	issue := seal.Issue{Issue: templates.Issue{Number: number, Replaces: r.job.Replaces}, At: tx.Now}
	var err error
	issue.Date = tx.Now
	issue.Reason, issue.Changes, err = r.correction(tx)
	faults := []error{err, r.addMarks(tx, &issue.Issue, func(role archive.Role) archive.Person {
		made := r.signature(role)
		return archive.Person{Name: made.Name, Picture: lab.Find(r.people, made.Person).Picture}
	})}
	for _, role := range signingOrder {
		made := r.signature(role)
		person := lab.Find(r.people, made.Person)
		at, err := time.Parse(time.RFC3339, made.At)
		faults = append(faults, err)
		issue.Statements = append(issue.Statements, seal.Statement{
			Role: string(made.Role), Name: made.Name, At: at,
			Text: string(made.Statement()), Key: made.KeyAmong(person.Keys), Signature: made.Value,
		})
	}
	return issue, errors.Join(faults...)
}

// addMarks gives an issue the lab's pictures and marks, and the name and handwriting of each role's signer.
func (r *readiness) addMarks(tx *archive.Tx, issue *templates.Issue, signer func(archive.Role) archive.Person) error {
	var faults []error
	picture := func(digest string) []byte {
		content, err := tx.Picture(digest)
		faults = append(faults, err)
		return content
	}
	issue.Logo, issue.Seal = picture(r.profile.Logo), picture(r.profile.Seal)
	issue.QRCode, issue.EdgeSeal = r.profile.Marks()
	for i, line := range []*templates.Signer{&issue.Verifier, &issue.Checker, &issue.Approver} {
		person := signer(signingOrder[i])
		*line = templates.Signer{Name: person.Name, Picture: picture(person.Picture)}
	}
	return errors.Join(faults...)
}
