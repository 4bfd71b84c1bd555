package workstation

import (
	"slices"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/keys"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

var errSignedOut = text.Errorf("请先登录", "sign in first")

// anyRole asks only that someone be signed in.
const anyRole archive.Role = ""

// Credentials say who someone is.
type Credentials struct {
	Person   string `json:"person"`
	Password string `json:"password"`
}

// SignIn puts a person at the workstation, in place of whoever was there.
func (w *Workstation) SignIn(c Caller, in Credentials) (Lab, error) {
	people, err := archive.Read(c, w.archive, (*archive.Tx).People)
	if err != nil {
		return Lab{}, err
	}
	person := find(people, in.Person)
	if !person.Active() {
		return Lab{}, text.Errorf("没有这个人员，或其已停用", "there is no such person, or they are no longer active")
	}
	if _, err := person.Locked.Unlock(in.Password); err != nil {
		return Lab{}, err
	}
	w.user.Store(&person.UID)
	return w.Lab(c)
}

// SignOut leaves nobody at the workstation.
func (w *Workstation) SignOut(c Caller) (Lab, error) {
	w.user.Store(nil)
	return w.Lab(c)
}

// find returns the zero Person if there is none with the UID.
func find(people []archive.Person, uid string) archive.Person {
	if i := slices.IndexFunc(people, func(p archive.Person) bool { return p.UID == uid }); i >= 0 {
		return people[i]
	}
	return archive.Person{}
}

// me returns whoever is signed in, or the zero Person.
func (w *Workstation) me(people []archive.Person) archive.Person {
	if uid := w.user.Load(); uid != nil && find(people, *uid).Active() {
		return find(people, *uid)
	}
	return archive.Person{}
}

// may returns why a person cannot act in a role, or nil.
func may(p archive.Person, role archive.Role) error {
	switch {
	case !p.Active():
		return errSignedOut
	case role != anyRole && !p.Has(role):
		return text.Errorf("这需要“%s”的权限，%s 没有；请换人登录，或请管理员授权",
			"this needs the role “%s”, which %s does not have; sign in as someone else, or ask an administrator", field.LabelOf(role), p.Name)
	}
	return nil
}

// update changes the archive in the name of whoever is signed in, who must have a role.
// Until the lab has people anyone may, so that the program can be tried without setting it up.
func (w *Workstation) update(c Caller, role archive.Role, work func(*archive.Tx) error) error {
	return w.archive.Update(c, func(tx *archive.Tx) error {
		people, err := tx.People()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(people, archive.Person.Active) {
			me := w.me(people)
			if err := may(me, role); err != nil {
				return err
			}
			tx.By = archive.Actor{Person: me.UID, Name: me.Name}
		}
		return work(tx)
	})
}

// signer is a person who has just given their password. A private key is held for one request only.
type signer struct {
	archive.Person
	key *keys.Private
}

// unlock asks whoever is signed in to prove it again.
func (w *Workstation) unlock(c Caller, role archive.Role, password string) (signer, error) {
	people, err := archive.Read(c, w.archive, (*archive.Tx).People)
	if err != nil {
		return signer{}, err
	}
	me := w.me(people)
	if err := may(me, role); err != nil {
		return signer{}, err
	}
	key, err := me.Locked.Unlock(password)
	return signer{me, key}, err
}

// updateAs is update for a signer, who must still be the one signed in.
func (w *Workstation) updateAs(c Caller, s signer, role archive.Role, work func(*archive.Tx) error) error {
	return w.update(c, role, func(tx *archive.Tx) error {
		if tx.By.Person != s.UID {
			return errSignedOut
		}
		return work(tx)
	})
}
