// Package issuing takes a job from a draft to a certificate: submitting, checking, approving and correcting.
package issuing

import (
	"slices"
	"sync"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// Workflow moves jobs from one state to the next. It is safe for concurrent use.
type Workflow struct {
	*jobs.Workspace
	// numbering is held from when a number is chosen until it is stored.
	numbering sync.Mutex
}

// change is something that is done to a job inside a transaction.
type change func(*archive.Tx, *readiness) error

// apply makes a change to a version of a job, in one transaction, and returns the job's next view.
func (w *Workflow) apply(c lab.Caller, v jobs.Version, role archive.Role, work change) (jobs.View, error) {
	return jobs.With(c, w.Workspace, v.Job, func(o *jobs.OpenJob) (jobs.View, error) {
		return w.applyTo(c, o, v, role, work)
	})
}

// applyTo is apply for a job that the caller already has open.
func (w *Workflow) applyTo(
	c lab.Caller, o *jobs.OpenJob, v jobs.Version, role archive.Role, work change,
) (jobs.View, error) {
	result := o.Result()
	err := w.Update(c, role, func(tx *archive.Tx) error {
		r, err := w.readinessOf(tx, o.ID, result)
		if err != nil {
			return err
		} else if r.job.Revision != v.Revision || o.Job.Revision != v.Revision {
			return jobs.ErrStale
		}
		return work(tx, r)
	})
	if err == nil {
		err = w.Archive.View(c, o.Refresh)
	}
	if err != nil {
		return jobs.View{}, err
	}
	return w.View(c, o, nil)
}

// Signing is a person's signature on the version of a job that they saw.
type Signing struct {
	jobs.Version
	Password string `json:"password"`
}

func (r *readiness) sign(by lab.Signer, tx *archive.Tx, role archive.Role, digest string) archive.Signature {
	made := archive.Signature{
		Job: r.job.UID, Person: by.UID, Name: by.Name, Role: role, Digest: digest, At: tx.Stamp(), Form: r.form.id,
	}
	made.Value, made.Account = by.Key.Sign(made.Statement()), by.Account
	return made
}

// signAndMove signs the record that prepare returns, and leaves the job waiting for the next signature.
func (w *Workflow) signAndMove(
	c lab.Caller, in Signing, role archive.Role, to archive.State,
	prepare func(*archive.Tx, *readiness) (field.Tree, error),
) (jobs.View, error) {
	me, err := w.Unlock(c, role, in.Password)
	if err != nil {
		return jobs.View{}, err
	}
	if err := w.CheckSound(c, in.Job); err != nil {
		return jobs.View{}, err
	}
	return w.apply(c, in.Version, role, func(tx *archive.Tx, r *readiness) error {
		if r.me.UID != me.UID {
			return lab.ErrSignedOut
		} else if err := r.checkReady(in.Version, role); err != nil {
			return err
		}
		record, err := prepare(tx, r)
		if err != nil {
			return err
		}
		made := r.sign(me, tx, role, SignedDigest(r.result.Edition, record, r.files.Digests))
		if err := tx.AddSignature(r.job.ID, made); err != nil {
			return err
		}
		_, err = tx.Move(r.job, to, archive.Signed, archive.Detail{Signature: &made, Ticks: r.ticks})
		return err
	})
}

// Submit signs a job as the one who computed it. The lab's profile goes into the record first, to be signed with it.
func (w *Workflow) Submit(c lab.Caller, in Signing) (jobs.View, error) {
	if err := w.rehearse(c, in.Job); err != nil {
		return jobs.View{}, err
	}
	return w.signAndMove(c, in, archive.Computer, archive.Submitted, saveWithProfile)
}

func saveWithProfile(tx *archive.Tx, r *readiness) (record field.Tree, err error) {
	record = r.profile.Into(r.result.Edition, r.result.Record)
	if len(field.Diff(r.result.Record, record)) > 0 {
		_, err = tx.SaveRecord(r.job.ID, record)
	}
	return record, err
}

// Check signs a job as its checker.
func (w *Workflow) Check(c lab.Caller, in Signing) (jobs.View, error) {
	unchanged := func(_ *archive.Tx, r *readiness) (field.Tree, error) { return r.result.Record, nil }
	return w.signAndMove(c, in, archive.Checker, archive.Checked, unchanged)
}

// SendBack returns a job to whoever computed it, with its open comments. It is for the person whose turn it is.
func (w *Workflow) SendBack(c lab.Caller, v jobs.Version) (jobs.View, error) {
	return w.apply(c, v, lab.AnyRole, func(tx *archive.Tx, r *readiness) error {
		role := archive.Checker
		if r.job.State == archive.Checked {
			role = archive.Approver
		}
		if err := r.checkTurn(role); err != nil {
			return err
		} else if r.openComments() == 0 {
			return fault.NotReady.Errorf("请先写一条批注，说明退回的理由", "write a comment first, to say why the job goes back")
		}
		_, err := tx.Move(r.job, archive.Returned, archive.SentBack, archive.Detail{})
		return err
	})
}

// Withdraw takes a job back to be edited, which voids its signatures.
func (w *Workflow) Withdraw(c lab.Caller, v jobs.Version) (jobs.View, error) {
	return w.move(c, v, archive.Draft, archive.Voided, archive.Submitted, archive.Checked)
}

// Discard puts a draft out of sight. Nothing is deleted.
func (w *Workflow) Discard(c lab.Caller, v jobs.Version) (jobs.View, error) {
	return w.move(c, v, archive.Discarded, archive.Dropped, archive.Draft, archive.Returned)
}

// Restore brings a discarded draft back.
func (w *Workflow) Restore(c lab.Caller, v jobs.Version) (jobs.View, error) {
	return w.move(c, v, archive.Draft, archive.Restored, archive.Discarded)
}

func (w *Workflow) move(
	c lab.Caller, v jobs.Version, to archive.State, why archive.Action, from ...archive.State,
) (jobs.View, error) {
	return w.apply(c, v, archive.Computer, func(tx *archive.Tx, r *readiness) error {
		if !slices.Contains(from, r.job.State) {
			return ErrState(r.job)
		}
		_, err := tx.Move(r.job, to, why, archive.Detail{})
		return err
	})
}

// ErrState refuses what cannot be done to a job in its present state.
func ErrState(job archive.Job) error {
	return fault.WrongState.Errorf("此任务的状态是“%s”，不能这样做",
		"this cannot be done to a job in the state “%s”", field.LabelOf(job.State))
}
