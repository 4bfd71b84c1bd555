package workstation

import (
	"crypto/rand"
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// act changes where a version of a job stands, in one transaction, and returns its next view.
func (w *Workstation) act(c Caller, v Version, role archive.Role, work func(*archive.Tx, *dossier) error) (View, error) {
	return atDesk(c, w, v.Job, func(d *desk) (View, error) { return w.actAt(c, d, v, role, work) })
}

func (w *Workstation) actAt(c Caller, d *desk, v Version, role archive.Role, work func(*archive.Tx, *dossier) error) (View, error) {
	result := d.computed()
	err := w.update(c, role, func(tx *archive.Tx) error {
		s, err := w.dossier(tx, d.id, result)
		if err != nil {
			return err
		} else if s.job.Revision != v.Revision || d.job.Revision != v.Revision {
			return ErrStale
		}
		return work(tx, s)
	})
	if err == nil {
		err = w.archive.View(c, d.refresh)
	}
	if err != nil {
		return View{}, err
	}
	return w.view(c, d, nil)
}

// Signing is a person's signature on the version of a job that they saw.
type Signing struct {
	Version
	Password string `json:"password"`
}

func (s signer) sign(tx *archive.Tx, job archive.Job, role archive.Role, digest string) archive.Signature {
	made := archive.Signature{Job: job.UID, Person: s.UID, Name: s.Name, Role: role, Digest: digest, At: tx.Stamp()}
	made.Value = s.key.Sign(made.Statement())
	return made
}

// signAndMove is a signature that leaves the job waiting for another.
func (w *Workstation) signAndMove(c Caller, in Signing, role archive.Role, to archive.State, prepare func(*archive.Tx, *dossier) (field.Tree, error)) (View, error) {
	me, err := w.unlock(c, role, in.Password)
	if err != nil {
		return View{}, err
	}
	return w.act(c, in.Version, role, func(tx *archive.Tx, s *dossier) error {
		if s.me.UID != me.UID {
			return errSignedOut
		} else if err := s.ready(in.Version, role); err != nil {
			return err
		}
		record, err := prepare(tx, s)
		if err != nil {
			return err
		}
		made := me.sign(tx, s.job, role, SignedDigest(s.result.Edition, record, s.files.Digests))
		if err := tx.AddSignature(s.job.ID, made); err != nil {
			return err
		}
		_, err = tx.Move(s.job, to, archive.Signed, archive.Detail{Signature: &made, Ticks: s.ticks})
		return err
	})
}

// Submit signs a job as the one who computed it. The lab's profile goes into the record first, to be signed with it.
func (w *Workstation) Submit(c Caller, in Signing) (View, error) {
	return w.signAndMove(c, in, archive.Computer, archive.Submitted, func(tx *archive.Tx, s *dossier) (record field.Tree, err error) {
		record, p := s.result.Record.Clone(), s.profile
		record.Set("/job/lab", map[string]any{"name": p.Name, "authorisation_no": p.AuthorisationNo, "address": p.Address, "phone": p.Phone})
		s.result.Edition.Decl.Tidy(record)
		if len(field.Diff(s.result.Record, record)) > 0 {
			_, err = tx.SaveRecord(s.job.ID, record)
		}
		return record, err
	})
}

// Check signs a job as its checker.
func (w *Workstation) Check(c Caller, in Signing) (View, error) {
	return w.signAndMove(c, in, archive.Checker, archive.Checked, func(_ *archive.Tx, s *dossier) (field.Tree, error) { return s.result.Record, nil })
}

// SendBack returns a job to whoever computed it, with its open comments. It is for the person whose turn it is.
func (w *Workstation) SendBack(c Caller, v Version) (View, error) {
	return w.act(c, v, anyRole, func(tx *archive.Tx, s *dossier) error {
		role := archive.Checker
		if s.job.State == archive.Checked {
			role = archive.Approver
		}
		if err := s.barred(role); err != nil {
			return err
		} else if s.openComments() == 0 {
			return text.Errorf("请先写一条批注，说明退回的理由", "write a comment first, to say why the job goes back")
		}
		_, err := tx.Move(s.job, archive.Returned, archive.SentBack, archive.Detail{})
		return err
	})
}

// Withdraw takes a job back to be edited, which voids its signatures.
func (w *Workstation) Withdraw(c Caller, v Version) (View, error) {
	return w.move(c, v, archive.Draft, archive.Voided, archive.Submitted, archive.Checked)
}

// Discard puts a draft out of sight. Nothing is deleted.
func (w *Workstation) Discard(c Caller, v Version) (View, error) {
	return w.move(c, v, archive.Discarded, archive.Dropped, archive.Draft, archive.Returned)
}

// Restore brings a discarded draft back.
func (w *Workstation) Restore(c Caller, v Version) (View, error) {
	return w.move(c, v, archive.Draft, archive.Restored, archive.Discarded)
}

func (w *Workstation) move(c Caller, v Version, to archive.State, why archive.Action, from ...archive.State) (View, error) {
	return w.act(c, v, archive.Computer, func(tx *archive.Tx, s *dossier) error {
		if !slices.Contains(from, s.job.State) {
			return errState(s.job)
		}
		_, err := tx.Move(s.job, to, why, archive.Detail{})
		return err
	})
}

func errState(job archive.Job) error {
	return text.Errorf("此任务的状态是“%s”，不能这样做", "this cannot be done to a job in the state “%s”", field.LabelOf(job.State))
}

// Place names a reading or a step of a job.
func (w *Workstation) Place(c Caller, job int64, at field.Ref) (Place, error) {
	return atDesk(c, w, job, func(d *desk) (Place, error) { return c.place(d.computed(), at), nil })
}

// Comment remarks on a reading or a step, or with no place on the whole job.
func (w *Workstation) Comment(c Caller, v Version, at field.Ref, words string) (View, error) {
	return w.act(c, v, anyRole, func(tx *archive.Tx, s *dossier) error {
		comment := archive.Comment{UID: rand.Text(), At: at, Made: archive.Remark{Actor: tx.By, At: tx.Stamp(), Text: strings.TrimSpace(words)}}
		step, isStep := s.result.Step(at)
		switch decl := s.result.Edition.Decl.Find(at); {
		case comment.Made.Text == "":
			return text.Errorf("请写下批注的内容", "write the comment")
		case at == "":
		case isStep:
			comment.Place, comment.Value = step.Title(), step.Quantity(step.Value)
		case at.InRecord() && decl != nil:
			comment.Place = s.result.Describe(at)
			if len(decl.Fields) == 0 {
				comment.Value = decl.Show(s.result.Record.Get(at), c.Lang)
			}
		default:
			return text.Errorf("要批注的值已不在记录或计算中", "the value to be commented on is no longer in the record or the calculation")
		}
		return s.saveComment(tx, comment, archive.Commented, comment.Made.Text)
	})
}

// Answer closes a comment.
func (w *Workstation) Answer(c Caller, v Version, uid, words string) (View, error) {
	return w.act(c, v, anyRole, func(tx *archive.Tx, s *dossier) error {
		i := slices.IndexFunc(s.comments, func(c archive.Comment) bool { return c.UID == uid && c.Answer == nil })
		words = strings.TrimSpace(words)
		if i < 0 {
			return text.Errorf("没有这条批注，或它已被答复", "there is no such comment, or it has been answered")
		} else if words == "" {
			return text.Errorf("请写下答复的内容", "write the answer")
		}
		s.comments[i].Answer = &archive.Remark{Actor: tx.By, At: tx.Stamp(), Text: words}
		return s.saveComment(tx, s.comments[i], archive.Answered, words)
	})
}

func (s *dossier) saveComment(tx *archive.Tx, comment archive.Comment, action archive.Action, words string) error {
	if err := s.job.Editable(); err != nil {
		return err
	} else if err := tx.SaveComment(s.job.ID, comment); err != nil {
		return err
	}
	return tx.Log(s.job, action, archive.Detail{Text: words, About: comment.At})
}
