// Package lab keeps the lab itself: its profile, its people and their keys, its instruments, and whom it trusts.
//
// A [Session] knows who is signed in, and every change to the archive is made in that person's name. Each service
// embeds it: [Settings], [Staff], [SigningKey], [Register], [TrustList], [History] and [Backups].
package lab

import (
	"cmp"
	"slices"

	"tankcert/app/internal/issuing/numbering"
	"tankcert/app/internal/store/archive"
)

// Lab is the lab with its people, and who is at the workstation.
type Lab struct {
	Profile    Profile          `json:"profile"`
	People     []archive.Person `json:"people"`
	Me         *archive.Person  `json:"me,omitempty"`
	Key        *Key             `json:"key,omitempty"`
	NextNumber string           `json:"nextNumber"`
	// NextCalibration is empty unless calibration certificates have a run of their own.
	NextCalibration string `json:"nextCalibration,omitempty"`
	// Skipped is set once the user has put off setting the lab up.
	Skipped bool `json:"skipped"`
	// IdleMinutes is how long the window may stand idle before it locks, or 0 if it never does.
	IdleMinutes  int  `json:"idleMinutes"`
	WindowLocked bool `json:"windowLocked,omitempty"`
	// MustChangePassword and HasRecoveryCode are about Me. So is WeakPassword, which only signing in can tell.
	MustChangePassword bool `json:"mustChangePassword,omitempty"`
	HasRecoveryCode    bool `json:"hasRecoveryCode,omitempty"`
	WeakPassword       bool `json:"weakPassword,omitempty"`
}

// Lab returns the lab as it stands.
func (s *Session) Lab(c Caller) (Lab, error) {
	return archive.Read(c, s.Archive, func(tx *archive.Tx) (lab Lab, err error) {
		if lab.Profile, err = ProfileOf(tx); err != nil {
			return lab, err
		}
		if lab.People, err = tx.People(); err != nil {
			return lab, err
		}
		lab.People = slices.DeleteFunc(lab.People, func(p archive.Person) bool { return p.Locked == nil })
		if me := s.Me(lab.People); me.Active() {
			lab.Me, lab.WindowLocked = &me, s.windowLocked.Load()
			lab.MustChangePassword, lab.HasRecoveryCode = me.Locked.Provisional, me.Locked.Spare != nil
		}
		lab.IdleMinutes = *cmp.Or(lab.Profile.IdleMinutes, new(usualIdleMinutes))
		if lab.Key, err = DescribeKey(tx); err != nil {
			return lab, err
		}
		next, err := numbering.Next(tx, lab.Profile.Pattern)
		if err != nil {
			return lab, err
		}
		lab.NextNumber = next.Text
		if lab.NextCalibration, err = lab.Profile.nextCalibration(tx); err != nil {
			return lab, err
		}
		return lab, tx.Setting(skippedSetting, &lab.Skipped)
	})
}
