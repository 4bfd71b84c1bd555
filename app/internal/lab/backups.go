package lab

import (
	"cmp"
	"errors"
	"io"
	"time"

	"tankcert/app/internal/issuing/numbering"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// Backups makes backups of the open archive, and has its certificate numbers confirmed after a restore.
type Backups struct{ *Session }

// Safety is what needs attention after a failed backup or a restore.
type Safety struct {
	// Fault is what is wrong with the last automatic backup, or was found damaged, if anything.
	Fault string `json:"fault"`
	// Unconfirmed stops issuing, until someone confirms that NextNumber is free.
	Unconfirmed bool   `json:"unconfirmed"`
	NextNumber  string `json:"nextNumber"`
	// NextCalibration must be confirmed too, if calibration certificates have a run of their own.
	NextCalibration string `json:"nextCalibration,omitempty"`
	// Lost were issued after the backup that the archive was restored from.
	Lost []archive.Given `json:"lost"`
	// Damaged is set if Fault is only that damage has been met.
	Damaged bool `json:"damaged,omitempty"`
	// LastOffsite is when a backup last left the archive's disk, if one has. OffsiteDue asks for another.
	LastOffsite string `json:"lastOffsite,omitempty"`
	OffsiteDue  bool   `json:"offsiteDue,omitempty"`
}

// Safety reports on the last automatic backup and the last restore.
func (b Backups) Safety(c Caller) (Safety, error) {
	return archive.Read(c, b.Archive, func(tx *archive.Tx) (s Safety, err error) {
		s.Fault = b.Archive.BackupFault().In(c.Lang)
		if damage := b.Archive.KnownDamage(); s.Fault == "" && len(damage) > 0 {
			s.Fault, s.Damaged = text.Of(damage[0].Err()).In(c.Lang), true
		}
		var last time.Time
		if last, s.OffsiteDue, err = tx.Offsite(); err != nil {
			return s, err
		} else if !last.IsZero() {
			s.LastOffsite = last.Format(time.RFC3339)
		}
		if s.Unconfirmed, err = tx.NumbersUnconfirmed(); err != nil {
			return s, err
		} else if s.Lost, err = tx.LostCertificates(); err != nil {
			return s, err
		}
		profile, err := ProfileOf(tx)
		if err != nil {
			return s, err
		}
		if s.NextCalibration, err = profile.nextCalibration(tx); err != nil {
			return s, err
		}
		next, err := numbering.Next(tx, profile.Pattern)
		s.NextNumber = next.Text
		return s, err
	})
}

// BackUp makes a backup in the archive's folder, and returns a caution if anything is damaged.
func (b Backups) BackUp(c Caller) (text.Text, error) {
	_, damage, err := b.Archive.BackUp(c, archive.ByHand)
	return archive.DamageCaution(damage), err
}

// ExportBackup writes a backup as one file. As that holds all the lab's work, someone must be signed in.
func (b Backups) ExportBackup(c Caller, out io.Writer) (text.Text, error) {
	if err := b.Allows(c, AnyRole); err != nil {
		return text.Text{}, err
	}
	damage, err := b.Archive.Export(c, out)
	return archive.DamageCaution(damage), err
}

// Damage returns an error if the archive opened, but is too damaged for anyone to sign in.
func (b Backups) Damage(c Caller) error {
	if _, err := b.Lab(c); errors.Is(err, archive.ErrDamaged) {
		return err
	}
	return nil
}

// Acting returns whoever is signed in, as the trail names them, or an error unless they have a role.
// Until the lab has people, it is whoever is at the window.
func (b Backups) Acting(c Caller, role archive.Role) (by archive.Actor, err error) {
	err = b.Update(c, role, func(tx *archive.Tx) error {
		by = cmp.Or(tx.By, archive.AtWindow())
		return nil
	})
	return by, err
}

// ConfirmNumbers lets issuing go on after a restore, from the last serial of the present series that had been given.
// If calibration certificates have their own run, it needs their last serial too. It needs an administrator.
func (b Backups) ConfirmNumbers(c Caller, last int, lastCalibration *int) error {
	return b.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		profile, err := ProfileOf(tx)
		if err != nil {
			return err
		} else if err := numbering.Check(profile.Pattern, last); err != nil {
			return err
		} else if err := tx.ConfirmNumbers(numbering.Series(profile.Pattern, tx.Now), last); err != nil {
			return err
		}
		used := ProfileChange{UsedUpTo: last, CalibrationsUsedUpTo: *cmp.Or(lastCalibration, new(0))}
		if profile.CalibrationPattern != nil && lastCalibration == nil {
			return text.Errorf("校准证书另行编号；请一并确认它最后用过的流水号",
				"calibration certificates have their own numbers; confirm their last serial too")
		} else if err := profile.markCalibrationsUsed(tx, used.CalibrationsUsedUpTo); err != nil {
			return err
		}
		changes := trail.Changes(ProfileChange{}, used)
		return logChange(tx, archive.LabChanged, "", changes)
	})
}
