package archive

import (
	"errors"
	"slices"

	"tankcert/engine/field"
)

// Reissue is a certificate that the archive once issued, as its own PDF gives it.
type Reissue struct {
	Issue
	// UID is its job's, and Signatures are those before the approver's.
	UID, Replaces string
	Signatures    []Signature
	// Signed is the record before it had its number, as far as that is known.
	Signed field.Tree
	// Files maps the names in its record to digests.
	Files map[string]string
}

// BringBack makes a job issued again, under the number that it had. The job may have gone with the certificate, or be
// in any earlier state; a record that is replaced stays in the trail. A write-off is undone.
func (t *Tx) BringBack(r Reissue) (Job, error) {
	job, err := t.JobByUID(r.UID)
	if err == nil && job.State == Discarded {
		_, err = t.Move(job, Draft, Restored, Detail{})
	}
	if err != nil {
		return job, err
	}
	number := r.Record.Text("/job/certificate_no")
	arrival := Arrival{
		UID: r.UID, Replaces: r.Replaces, Record: r.Signed, State: Checked, Signatures: r.Signatures, Files: r.Files,
		Action: BroughtBack, Text: number,
	}
	if err := t.recallHistory(&arrival, Given{Number: number, PDF: Digest(r.PDF)}); err != nil {
		return job, err
	} else if job, err = t.Receive(arrival); err != nil {
		return job, err
	}
	lost, lostErr := t.LostCertificates()
	off, offErr := t.writeOffs()
	if err := errors.Join(lostErr, offErr, t.setWriteOffs(withoutNumber(off, number))); err != nil {
		return job, err
	}
	// The trail names the approver for the approval, and has just named whoever brings it back.
	bringer := t.By
	t.By = Actor{r.Signature.Person, r.Signature.Name}
	job, err = t.freeze(job, r.Issue)
	t.By = bringer
	if err != nil {
		return job, err
	} else if err := t.setLost(withoutNumber(lost, number)); err != nil {
		return job, err
	}
	if find(lost, number).Stage != Done { // the PDF proves this line, whatever becomes of the transaction
		line := r.line(job)
		line.Stage = Done
		if err := errors.Join(t.raise(r.Series, r.Serial), t.note(line)); err != nil {
			return job, err
		}
	}
	return t.Job(job.ID)
}

// recallHistory gives an arrival the comments and the trail that led up to its certificate, if a backup has that.
func (t *Tx) recallHistory(a *Arrival, certificate Given) error {
	own, err := t.Trail(a.UID)
	for _, backup := range eachBackup(t.ctx, t.archive.dir) {
		if backup.pdfOf(certificate) == nil {
			continue
		}
		job, jobErr := backup.JobByUID(a.UID)
		comments, commentsErr := backup.Comments(job.ID)
		entries, trailErr := backup.Trail(a.UID)
		approval := slices.IndexFunc(entries, func(e Entry) bool { return e.Action == Approved })
		if errors.Join(jobErr, commentsErr, trailErr) == nil && approval >= 0 {
			a.Comments, a.Trail = comments, slices.DeleteFunc(entries[:approval], func(e Entry) bool {
				return slices.ContainsFunc(own, func(held Entry) bool { return held.UID == e.UID })
			})
			break
		}
	}
	return err
}
