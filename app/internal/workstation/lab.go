package workstation

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"image"
	_ "image/jpeg" // the formats that a PDF can show
	_ "image/png"
	"net/http"
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Profile is what a certificate says of the lab.
type Profile struct {
	Name            string `json:"name"`
	AuthorisationNo string `json:"authorisationNo"`
	Address         string `json:"address"`
	Phone           string `json:"phone"`
	Pattern         string `json:"pattern"`
	// Logo and Seal are the digests of pictures, or empty.
	Logo string `json:"logo"`
	Seal string `json:"seal"`
}

// Lab is the lab with its people, and who is at the workstation.
type Lab struct {
	Profile    Profile          `json:"profile"`
	People     []archive.Person `json:"people"`
	Me         *archive.Person  `json:"me,omitempty"`
	Key        *LabKey          `json:"key,omitempty"`
	NextNumber string           `json:"nextNumber"`
	// Skipped is set once the user has put off setting the lab up.
	Skipped bool `json:"skipped"`
}

const (
	profileSetting = "lab"
	skippedSetting = "set-up skipped"
)

var errNoProfile = text.Errorf("还没有填写机构名称；请管理员在“机构设置”中填写", "the lab has no name yet; an administrator gives it under “Lab”")

func profileOf(tx *archive.Tx) (Profile, error) {
	profile := Profile{Pattern: usualPattern}
	err := tx.Setting(profileSetting, &profile)
	return profile, err
}

// Lab returns the lab as it stands.
func (w *Workstation) Lab(c Caller) (Lab, error) {
	return archive.Read(c, w.archive, func(tx *archive.Tx) (lab Lab, err error) {
		if lab.Profile, err = profileOf(tx); err != nil {
			return lab, err
		}
		if lab.People, err = tx.People(); err != nil {
			return lab, err
		}
		lab.People = slices.DeleteFunc(lab.People, func(p archive.Person) bool { return p.Locked == nil })
		if me := w.me(lab.People); me.Active() {
			lab.Me = &me
		}
		if lab.Key, err = describeLabKey(tx); err != nil {
			return lab, err
		}
		next, err := nextNumber(tx, lab.Profile.Pattern)
		if err != nil {
			return lab, err
		}
		lab.NextNumber = next.text
		return lab, tx.Setting(skippedSetting, &lab.Skipped)
	})
}

// SkipSetUp stops the home screen from offering the set-up.
func (w *Workstation) SkipSetUp(c Caller) (Lab, error) {
	if err := w.archive.Update(c, func(tx *archive.Tx) error { return tx.SetSetting(skippedSetting, true) }); err != nil {
		return Lab{}, err
	}
	return w.Lab(c)
}

// ProfileChange is a new profile.
type ProfileChange struct {
	Profile
	// UsedUpTo, if it is given, is the last serial of the present series that the lab used before it had this archive.
	UsedUpTo int `json:"usedUpTo,omitempty"`
}

// SaveProfile is for administrators.
func (w *Workstation) SaveProfile(c Caller, change ProfileChange) (Lab, error) {
	change.Name, change.Pattern = strings.TrimSpace(change.Name), strings.TrimSpace(change.Pattern)
	if change.Name == "" {
		return Lab{}, text.Errorf("请填写机构名称", "give the lab's name")
	} else if err := checkNumbering(change.Pattern, change.UsedUpTo); err != nil {
		return Lab{}, err
	}
	err := w.update(c, archive.Administrator, func(tx *archive.Tx) error {
		before, err := profileOf(tx)
		if err != nil {
			return err
		}
		for _, digest := range []string{change.Logo, change.Seal} {
			if _, err := tx.Picture(digest); err != nil {
				return err
			}
		}
		if err := tx.RaiseCounter(seriesOf(change.Pattern, tx.Now), change.UsedUpTo); err != nil {
			return err
		} else if err := tx.SetSetting(profileSetting, change.Profile); err != nil {
			return err
		}
		return tx.Log(archive.Job{}, archive.LabChanged, archive.Detail{Changes: changesOf(before, change)})
	})
	if err != nil {
		return Lab{}, err
	}
	return w.Lab(c)
}

// changesOf compares two values by their JSON.
func changesOf(before, after any) []field.Change {
	tree := func(value any) (t field.Tree) {
		encoded, _ := json.Marshal(value) // plain structs, which encode as objects
		t, _ = field.ParseJSON(encoded)
		return t
	}
	return field.Diff(tree(before), tree(after))
}

// Picture is a logo, a seal or a signature.
type Picture struct {
	Digest string `json:"digest"`
	URL    string `json:"url"`
}

// AddPicture keeps a picture for a profile or a person to name.
func (w *Workstation) AddPicture(c Caller, content []byte) (Picture, error) {
	const mostBytes, mostPixels = 2 << 20, 3000
	size, format, err := image.DecodeConfig(bytes.NewReader(content))
	fits := err == nil && (format == "png" || format == "jpeg") && len(content) <= mostBytes && max(size.Width, size.Height) <= mostPixels
	if fits {
		_, _, err = image.Decode(bytes.NewReader(content))
	}
	if !fits || err != nil {
		return Picture{}, text.Errorf("请选择完好的 PNG 或 JPEG 图片，不超过 %d MB，边长不超过 %d 像素",
			"choose a sound PNG or JPEG picture, of at most %d MB and %d pixels a side", mostBytes>>20, mostPixels)
	}
	var digest string
	err = w.update(c, archive.Administrator, func(tx *archive.Tx) (err error) {
		digest, err = tx.AddPicture(content)
		return err
	})
	if err != nil {
		return Picture{}, err
	}
	return w.Picture(c, digest)
}

// Picture returns a picture as a data URL.
func (w *Workstation) Picture(c Caller, digest string) (Picture, error) {
	content, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]byte, error) { return tx.Picture(digest) })
	return Picture{digest, "data:" + http.DetectContentType(content) + ";base64," + base64.StdEncoding.EncodeToString(content)}, err
}
