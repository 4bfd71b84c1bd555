package lab

import (
	"slices"

	"tankcert/app/internal/store/archive"
)

// misdatedSetting holds the numbers of the certificates that were issued while the clock was wrongly ahead.
const misdatedSetting = "misdated certificates"

// issuesCompared is how many of the last certificates the clock is held against.
const issuesCompared = 50

// LatestIssue returns the number and time of the certificate that the clock must not stand before, if there is one.
func LatestIssue(tx *archive.Tx) (latest archive.Certificate, err error) {
	var misdated []string
	if err := tx.Setting(misdatedSetting, &misdated); err != nil {
		return latest, err
	}
	certificates, err := tx.LatelyIssued(issuesCompared)
	for _, c := range certificates {
		if c.IssuedAt > latest.IssuedAt && !slices.Contains(misdated, c.Number) {
			latest = c
		}
	}
	return latest, err
}

// ConfirmClock takes an administrator's word that the clock is right now, and was ahead when the certificates that
// bear a later time were issued. The trail names each of them.
func (s Settings) ConfirmClock(c Caller, password string) error {
	admin, err := s.Unlock(c, archive.Administrator, password)
	if err != nil {
		return err
	}
	return s.UpdateAs(c, admin, archive.Administrator, func(tx *archive.Tx) error {
		var misdated []string
		if err := tx.Setting(misdatedSetting, &misdated); err != nil {
			return err
		}
		certificates, err := tx.LatelyIssued(issuesCompared)
		if err != nil {
			return err
		}
		for _, c := range certificates {
			if c.IssuedAt > tx.Stamp() && !slices.Contains(misdated, c.Number) {
				misdated = append(misdated, c.Number)
				if err := logChange(tx, archive.ClockConfirmed, c.Number, nil); err != nil {
					return err
				}
			}
		}
		return tx.SetSetting(misdatedSetting, misdated)
	})
}
