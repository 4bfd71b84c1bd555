package lab

import (
	"context"
	"slices"
	"sync/atomic"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Session is an open archive and the one person, if any, who is signed in at it.
// It is safe for concurrent use.
type Session struct {
	Archive *archive.Archive
	// PasswordCost is how slowly a new password is hashed.
	PasswordCost keys.Cost

	// user is the UID of whoever is signed in.
	user atomic.Pointer[string]
	// windowLocked holds back attended callers until someone signs in or out at the window.
	windowLocked atomic.Bool
	guesses      guessLimit
}

// Caller is a request's context, with the language in which it is to be answered.
type Caller struct {
	context.Context
	Lang text.Lang
	// Attended is set for a person at the program's own pages, who can be asked what another program cannot.
	Attended bool
}

// ErrSignedOut is returned for what only someone who is signed in may do.
var ErrSignedOut = fault.SignedOut.Errorf("请先登录", "sign in first")

var (
	errWindowLocked = fault.SignedOut.Errorf("窗口已锁定；请输入密码解锁", "the window is locked; give your password to unlock it")
	errProvisional  = fault.NotReady.Errorf("您的密码是管理员重设的；请先换成自己的密码",
		"your password was reset by an administrator; choose one of your own first")
)

// AnyRole asks only that someone be signed in.
const AnyRole archive.Role = ""

// Credentials say who someone is.
type Credentials struct {
	Person   string `json:"person"`
	Password string `json:"password"`
}

// SignIn signs a person in, in place of whoever was signed in before.
func (s *Session) SignIn(c Caller, in Credentials) (Lab, error) {
	person, err := s.activePerson(c, in.Person)
	if err != nil {
		return Lab{}, err
	} else if _, err := s.tryPassword(c, person, in.Password); err != nil {
		return Lab{}, err
	}
	s.admit(c, person)
	lab, err := s.Lab(c)
	lab.WeakPassword = c.Attended && checkPassword(c, in.Password, person.Name) != nil
	return lab, err
}

func (s *Session) activePerson(c Caller, uid string) (archive.Person, error) {
	people, err := archive.Read(c, s.Archive, (*archive.Tx).People)
	person := Find(people, uid)
	if err == nil && !person.Active() {
		err = fault.NotFound.Errorf("没有这个人员，或其已停用", "there is no such person, or they are no longer active")
	}
	return person, err
}

// admit signs in a person who has shown who they are.
func (s *Session) admit(c Caller, person archive.Person) {
	s.user.Store(&person.UID)
	if c.Attended {
		s.windowLocked.Store(false)
	}
	s.note(c, person, archive.SignedIn)
}

// SignOut leaves nobody signed in.
func (s *Session) SignOut(c Caller) (Lab, error) {
	lab, err := s.Lab(c)
	s.user.Store(nil)
	if c.Attended {
		s.windowLocked.Store(false)
	}
	if err != nil {
		return lab, err
	} else if lab.Me != nil {
		s.note(c, *lab.Me, archive.SignedOut)
	}
	return s.Lab(c)
}

// LockWindow makes the window ask for a password before it changes anything more. Other programs carry on.
func (s *Session) LockWindow(c Caller) (Lab, error) {
	lab, err := s.Lab(c)
	if err != nil || lab.Me == nil {
		return lab, err
	}
	if !s.windowLocked.Swap(true) {
		s.note(c, *lab.Me, archive.WindowLocked)
	}
	return s.Lab(c)
}

// Find returns the person with a UID, or the zero Person.
func Find(people []archive.Person, uid string) archive.Person {
	if i := slices.IndexFunc(people, func(p archive.Person) bool { return p.UID == uid }); i >= 0 {
		return people[i]
	}
	return archive.Person{}
}

// Me returns whoever is signed in, or the zero Person.
func (s *Session) Me(people []archive.Person) archive.Person {
	if uid := s.user.Load(); uid != nil && Find(people, *uid).Active() {
		return Find(people, *uid)
	}
	return archive.Person{}
}

// May returns why a person cannot act in a role, or nil.
func May(p archive.Person, role archive.Role) error {
	switch {
	case !p.Active():
		return ErrSignedOut
	case role != AnyRole && !p.Has(role):
		return fault.Forbidden.Errorf("这需要“%s”的权限，%s 没有；请换人登录，或请管理员授权",
			"this needs the role “%s”, which %s does not have; sign in as someone else, or ask an administrator",
			field.LabelOf(role), p.Name)
	}
	return nil
}

// Update changes the archive in the name of whoever is signed in, who must have a role.
// Until the lab has people anyone may, so that the program can be tried without setting it up.
func (s *Session) Update(c Caller, role archive.Role, work func(*archive.Tx) error) error {
	return s.Archive.Update(c, func(tx *archive.Tx) error {
		people, err := tx.People()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(people, archive.Person.Active) {
			me := s.Me(people)
			if err := May(me, role); err != nil {
				return err
			} else if c.Attended && s.windowLocked.Load() {
				return errWindowLocked
			} else if c.Attended && me.Locked.Provisional {
				return errProvisional
			}
			tx.By = me.Actor()
		}
		return work(tx)
	})
}

// Signer is a person who has just given their password. A private key is held for one request only.
type Signer struct {
	archive.Person
	Key *keys.Private
	// Account is what has lately been done to their account, if they are about to sign a job.
	Account []archive.AccountChange
}

// Unlock checks the role and the password of whoever is signed in, and returns them with their private key.
func (s *Session) Unlock(c Caller, role archive.Role, password string) (Signer, error) {
	people, err := archive.Read(c, s.Archive, (*archive.Tx).People)
	if err != nil {
		return Signer{}, err
	}
	me := s.Me(people)
	if err := May(me, role); err != nil {
		return Signer{}, err
	}
	signer := Signer{Person: me}
	signer.Key, err = s.tryPassword(c, me, password)
	if signsJob := role != AnyRole && role != archive.Administrator; err != nil || !signsJob {
		return signer, err
	}
	signer.Account, err = archive.Read(c, s.Archive, func(tx *archive.Tx) ([]archive.AccountChange, error) {
		return AccountChanges(tx, me.Actor(), role, "")
	})
	return signer, err
}

// UpdateAs is Update for a signer, who must still be the one signed in.
func (s *Session) UpdateAs(c Caller, signer Signer, role archive.Role, work func(*archive.Tx) error) error {
	return s.Update(c, role, func(tx *archive.Tx) error {
		if tx.By.Person != signer.UID {
			return ErrSignedOut
		}
		return work(tx)
	})
}

// Allows returns why whoever is signed in cannot act in a role, or nil.
func (s *Session) Allows(c Caller, role archive.Role) error {
	return s.Update(c, role, func(*archive.Tx) error { return nil })
}
