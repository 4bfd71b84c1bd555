package workstation

import (
	"errors"
	"io"

	"tankcert/app/internal/archive"
	"tankcert/engine/text"
)

// Safety is what the open archive has to say about its backups.
type Safety struct {
	// Fault is what was wrong at the last automatic backup, if anything.
	Fault string `json:"fault"`
	// Unconfirmed stops issuing, until someone confirms that NextNumber is free.
	Unconfirmed bool   `json:"unconfirmed"`
	NextNumber  string `json:"nextNumber"`
	// Lost were issued after the backup that the archive was restored from.
	Lost []archive.Given `json:"lost"`
}

// Safety returns what needs attention.
func (w *Workstation) Safety(c Caller) (Safety, error) {
	return archive.Read(c, w.archive, func(tx *archive.Tx) (s Safety, err error) {
		s.Fault = w.archive.BackupFault().In(c.Lang)
		if s.Unconfirmed, err = tx.NumbersUnconfirmed(); err != nil {
			return s, err
		} else if s.Lost, err = tx.LostCertificates(); err != nil {
			return s, err
		}
		profile, err := profileOf(tx)
		if err != nil {
			return s, err
		}
		next, err := nextNumber(tx, profile.Pattern)
		s.NextNumber = next.text
		return s, err
	})
}

// BackUp makes a backup in the archive's folder, and returns a caution if it lacks anything.
func (w *Workstation) BackUp(c Caller) (text.Text, error) {
	_, lacking, err := w.archive.BackUp(c, archive.ByHand)
	return archive.Lacking(lacking), err
}

// ExportBackup is BackUp to one file. As that holds all the lab's work, someone must be signed in.
func (w *Workstation) ExportBackup(c Caller, out io.Writer) (text.Text, error) {
	if err := w.allows(c, anyRole); err != nil {
		return text.Text{}, err
	}
	lacking, err := w.archive.Export(c, out)
	return archive.Lacking(lacking), err
}

// Damage returns an error if the archive opened, but is too damaged for anyone to sign in.
func (w *Workstation) Damage(c Caller) error {
	if _, err := w.Lab(c); errors.Is(err, archive.ErrDamaged) {
		return err
	}
	return nil
}

// MayRestore is for administrators.
func (w *Workstation) MayRestore(c Caller) error { return w.allows(c, archive.Administrator) }

func (w *Workstation) allows(c Caller, role archive.Role) error {
	return w.update(c, role, func(*archive.Tx) error { return nil })
}

// ConfirmNumbers is an administrator's word on the last serial of the present series that was given before a restore.
func (w *Workstation) ConfirmNumbers(c Caller, last int) error {
	return w.update(c, archive.Administrator, func(tx *archive.Tx) error {
		profile, err := profileOf(tx)
		if err != nil {
			return err
		} else if err := checkNumbering(profile.Pattern, last); err != nil {
			return err
		} else if err := tx.ConfirmNumbers(seriesOf(profile.Pattern, tx.Now), last); err != nil {
			return err
		}
		return tx.Log(archive.Job{}, archive.LabChanged, archive.Detail{Changes: changesOf(ProfileChange{}, ProfileChange{UsedUpTo: last})})
	})
}
