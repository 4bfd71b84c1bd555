package lab

import (
	"crypto/rand"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// longestName is in characters. A name is printed on certificates, and must not run on.
const longestName = 40

// Staff keeps the lab's people and their passwords.
type Staff struct{ *Session }

// PersonChange adds a person, or changes the one with its UID.
type PersonChange struct {
	archive.Person
	// NewPassword is a new person's. For anyone else it replaces a forgotten one, and with it their key.
	NewPassword string `json:"newPassword"`
	// Password is the administrator's own. The lab's first person needs none, and is signed in.
	Password string `json:"password"`
}

// SavePerson adds or changes a person. It needs an administrator and their password, unless the lab has no people.
func (s Staff) SavePerson(c Caller, change PersonChange) (Lab, error) {
	people, err := archive.Read(c, s.Archive, (*archive.Tx).People)
	if err != nil {
		return Lab{}, err
	}
	var admin Signer
	first := !slices.ContainsFunc(people, archive.Person.Active)
	if !first {
		if admin, err = s.Unlock(c, archive.Administrator, change.Password); err != nil {
			return Lab{}, err
		}
	}
	var person archive.Person
	err = s.UpdateAs(c, admin, archive.Administrator, func(tx *archive.Tx) (err error) {
		person, err = s.savePerson(c, tx, admin, change)
		return err
	})
	if err != nil {
		return Lab{}, err
	}
	if first {
		s.admit(c, person)
	}
	return s.Lab(c)
}

func (s Staff) savePerson(c Caller, tx *archive.Tx, admin Signer, change PersonChange) (archive.Person, error) {
	people, err := tx.People()
	if err != nil {
		return archive.Person{}, err
	}
	before := Find(people, change.UID)
	p := before
	p.Name, p.Roles, p.Picture = strings.TrimSpace(change.Name), change.Roles, change.Picture
	if p.UID == "" {
		p.UID = rand.Text()
	}
	if err := checkPerson(p, people); err != nil {
		return p, err
	} else if _, err := tx.Picture(p.Picture); err != nil {
		return p, err
	}
	action := archive.PersonChanged
	if before.UID == "" || change.NewPassword != "" {
		if err := checkPassword(c, change.NewPassword, p.Name); err != nil {
			return p, err
		}
		s.giveNewKey(&p, change.NewPassword)
		if before.UID != "" {
			action, p.Locked.Provisional = archive.PasswordReset, p.UID != admin.UID
		}
	}
	if p.Locked != nil && !isAdministrator(p) {
		p.Locked.Spare = nil
	}
	if err := tx.SavePerson(p); err != nil {
		return p, err
	} else if err := handOverLabKey(tx, admin, p); err != nil {
		return p, err
	}
	detail := archive.Detail{Text: p.Name, Subject: p.UID, Changes: trail.Changes(Trailed(before), Trailed(p))}
	return p, tx.Log(archive.Job{}, action, detail)
}

// giveNewKey adds a key under a password. The earlier keys stay, so that what they signed still holds.
func (s Staff) giveNewKey(p *archive.Person, password string) {
	key := keys.New()
	p.Keys, p.Locked = append(slices.Clip(p.Keys), key.Public()), key.Lock(password, s.PasswordCost)
}

// Trailed returns the values of a person whose changes the trail records.
func Trailed(p archive.Person) map[string]any {
	about := map[string]any{"name": p.Name, "roles": p.Roles, "picture": p.Picture}
	if len(p.Keys) > 0 {
		about["key"] = p.Keys[len(p.Keys)-1].Signing
	}
	return about
}

func checkPerson(p archive.Person, people []archive.Person) error {
	others := slices.DeleteFunc(slices.Clone(people), func(other archive.Person) bool {
		return other.UID == p.UID || !other.Active()
	})
	switch {
	case p.Name == "" || utf8.RuneCountInString(p.Name) > longestName ||
		strings.ContainsFunc(p.Name, unicode.IsControl):
		return text.Errorf("请填写姓名，不超过 %d 个字", "give a name, of at most %d characters", longestName)
	case slices.ContainsFunc(p.Roles, func(r archive.Role) bool { return field.LabelOf(r).IsZero() }):
		return text.Errorf("没有这种角色", "there is no such role")
	case slices.ContainsFunc(others, func(other archive.Person) bool { return other.Name == p.Name }):
		return text.Errorf("已有名为“%s”的人员；同名者请加以区别", "there is already someone called “%s”; tell the two apart", p.Name)
	case !isAdministrator(p) && !slices.ContainsFunc(others, isAdministrator):
		return text.Errorf("机构至少要有一名管理员", "the lab must have an administrator")
	}
	return nil
}

func isAdministrator(p archive.Person) bool { return p.Has(archive.Administrator) }
