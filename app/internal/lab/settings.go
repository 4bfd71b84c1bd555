package lab

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/issuing/numbering"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// Settings keeps the lab's profile, its pictures and the language.
type Settings struct{ *Session }

// Profile is what a certificate says of the lab, and how the lab checks.
type Profile struct {
	Name            string `json:"name"`
	AuthorisationNo string `json:"authorisationNo"`
	Address         string `json:"address"`
	Phone           string `json:"phone"`
	Pattern         string `json:"pattern"`
	// Logo and Seal are the digests of pictures, or empty.
	Logo string `json:"logo"`
	Seal string `json:"seal"`
	// RetypeKeyReadings has checkers type the key readings from the field book, unseen. A change that leaves it out
	// leaves it as it was.
	RetypeKeyReadings *bool `json:"retypeKeyReadings,omitempty"`
	// IdleMinutes is how long the window may stand idle before it locks, or 0 for ever. It too may be left out.
	IdleMinutes *int `json:"idleMinutes,omitempty"`
	// The rest may be left out likewise.
	Postcode *string `json:"postcode,omitempty"`
	Fax      *string `json:"fax,omitempty"`
	Email    *string `json:"email,omitempty"`
	// CalibrationPattern, unless it is empty, gives calibration certificates a run of numbers of their own.
	CalibrationPattern *string `json:"calibrationPattern,omitempty"`
	// QRCode and EdgeSeal are marks that an issued certificate may bear.
	QRCode   *bool `json:"qrCode,omitempty"`
	EdgeSeal *bool `json:"edgeSeal,omitempty"`
	// Required are the particulars without which no job is submitted.
	Required []Particular `json:"required,omitempty"`
}

const (
	usualIdleMinutes = 15
	mostIdleMinutes  = 8 * 60 // a working day
)

// Retypes reports whether the lab has its key readings retyped blind.
func (p Profile) Retypes() bool { return isSet(p.RetypeKeyReadings) }

// Marks reports whether the lab's certificates bear a QR code, and its seal across their edges.
func (p Profile) Marks() (qrCode, edgeSeal bool) { return isSet(p.QRCode), isSet(p.EdgeSeal) }

func isSet(choice *bool) bool { return choice != nil && *choice }

// The keys of the archive's settings.
const (
	profileSetting  = "lab"
	skippedSetting  = "set-up skipped"
	languageSetting = "language"
)

// ErrNoProfile is returned for work that needs the lab's name before it has been given.
var ErrNoProfile = fault.NotReady.Errorf("还没有填写机构名称；请管理员在“机构设置”中填写",
	"the lab has no name yet; an administrator gives it under “Lab”")

// ProfileOf reads the lab's profile.
func ProfileOf(tx *archive.Tx) (Profile, error) {
	profile := Profile{Pattern: numbering.UsualPattern}
	err := tx.Setting(profileSetting, &profile)
	return profile, err
}

// SkipSetUp stops the home screen from offering the set-up.
func (s Settings) SkipSetUp(c Caller) (Lab, error) {
	err := s.Archive.Update(c, func(tx *archive.Tx) error { return tx.SetSetting(skippedSetting, true) })
	if err != nil {
		return Lab{}, err
	}
	return s.Lab(c)
}

// ProfileChange is a new profile.
type ProfileChange struct {
	Profile
	// UsedUpTo, if it is given, is the last serial of the present series that the lab used before it had this archive.
	UsedUpTo int `json:"usedUpTo,omitempty"`
	// CalibrationsUsedUpTo is the same for calibration certificates' own run.
	CalibrationsUsedUpTo int `json:"calibrationsUsedUpTo,omitempty"`
}

// SaveProfile replaces the lab's profile. It needs an administrator.
func (s Settings) SaveProfile(c Caller, change ProfileChange) (Lab, error) {
	change.Name, change.Pattern = strings.TrimSpace(change.Name), strings.TrimSpace(change.Pattern)
	if change.Name == "" {
		return Lab{}, text.Errorf("请填写机构名称", "give the lab's name")
	} else if err := numbering.Check(change.Pattern, change.UsedUpTo); err != nil {
		return Lab{}, err
	} else if idle := change.IdleMinutes; idle != nil && (*idle < 0 || *idle > mostIdleMinutes) {
		return Lab{}, text.Errorf("自动锁定的时间应为 1～%d 分钟；填 0 则不锁定",
			"the window locks after 1 to %d minutes, or with 0 never", mostIdleMinutes)
	} else if i := slices.IndexFunc(change.Required, Particular.unknown); i >= 0 {
		return Lab{}, text.Errorf("没有可设为必填的项目“%s”", "there is no particular “%s” to require", change.Required[i])
	}
	err := s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		before, err := ProfileOf(tx)
		if err != nil {
			return err
		}
		change.keep(before)
		if isSet(change.EdgeSeal) && change.Seal == "" {
			change.EdgeSeal = nil // it is cut from the seal's picture
		}
		if err := change.markCalibrationsUsed(tx, change.CalibrationsUsedUpTo); err != nil {
			return err
		}
		for _, digest := range []string{change.Logo, change.Seal} {
			if _, err := tx.Picture(digest); err != nil {
				return err
			}
		}
		if err := tx.RaiseCounter(numbering.Series(change.Pattern, tx.Now), change.UsedUpTo); err != nil {
			return err
		} else if err := tx.SetSetting(profileSetting, change.Profile); err != nil {
			return err
		}
		return logChange(tx, archive.LabChanged, "", trail.Changes(before, change))
	})
	if err != nil {
		return Lab{}, err
	}
	return s.Lab(c)
}

// keep takes from the last profile what a change leaves out.
func (p *Profile) keep(before Profile) {
	p.RetypeKeyReadings = cmp.Or(p.RetypeKeyReadings, before.RetypeKeyReadings)
	p.IdleMinutes = cmp.Or(p.IdleMinutes, before.IdleMinutes)
	p.QRCode, p.EdgeSeal = cmp.Or(p.QRCode, before.QRCode), cmp.Or(p.EdgeSeal, before.EdgeSeal)
	p.Postcode, p.Fax = cmp.Or(p.Postcode, before.Postcode), cmp.Or(p.Fax, before.Fax)
	p.Email = cmp.Or(p.Email, before.Email)
	p.CalibrationPattern = cmp.Or(p.CalibrationPattern, before.CalibrationPattern)
	for _, typed := range []**string{&p.Postcode, &p.Fax, &p.Email, &p.CalibrationPattern} {
		if trimmed := strings.TrimSpace(orBlank(*typed)); trimmed == "" {
			*typed = nil
		} else {
			*typed = &trimmed
		}
	}
	if p.Required == nil {
		p.Required = before.Required
	}
}

// markCalibrationsUsed checks the pattern of calibration certificates, and marks their run as used up to a serial.
func (p Profile) markCalibrationsUsed(tx *archive.Tx, last int) error {
	if p.CalibrationPattern == nil && last == 0 {
		return nil
	} else if err := numbering.Check(orBlank(p.CalibrationPattern), last); err != nil {
		return text.Errorf("校准证书的编号：%s", "calibration certificates' numbers: %s", err)
	}
	return tx.RaiseCounter(numbering.Series(*p.CalibrationPattern, tx.Now), last)
}

// nextCalibration returns the next number of calibration certificates' own run, if they have one.
func (p Profile) nextCalibration(tx *archive.Tx) (string, error) {
	if p.CalibrationPattern == nil {
		return "", nil
	}
	next, err := numbering.Next(tx, *p.CalibrationPattern)
	return next.Text, err
}

// Language returns the language that the user has chosen, or else the caller's.
func (s Settings) Language(c Caller) (text.Lang, error) {
	lang := c.Lang
	err := s.Archive.View(c, func(tx *archive.Tx) error { return tx.Setting(languageSetting, &lang) })
	return lang, err
}

// ChooseLanguage keeps the caller's language for the next start.
func (s Settings) ChooseLanguage(c Caller) error {
	return s.Archive.Update(c, func(tx *archive.Tx) error { return tx.SetSetting(languageSetting, c.Lang) })
}
