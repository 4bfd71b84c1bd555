package lab

import (
	"cmp"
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
}

const (
	usualIdleMinutes = 15
	mostIdleMinutes  = 8 * 60 // a working day
)

// Retypes reports whether the lab has its key readings retyped blind.
func (p Profile) Retypes() bool { return p.RetypeKeyReadings != nil && *p.RetypeKeyReadings }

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
	}
	err := s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		before, err := ProfileOf(tx)
		if err != nil {
			return err
		}
		change.RetypeKeyReadings = cmp.Or(change.RetypeKeyReadings, before.RetypeKeyReadings)
		change.IdleMinutes = cmp.Or(change.IdleMinutes, before.IdleMinutes)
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
