package lab

import (
	"bytes"
	"crypto/rand"
	"errors"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/lab/password"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// checkPassword refuses a new password that is easily guessed. Another program cannot think of a better one, so it is
// refused only what is trivial whoever it is for.
func checkPassword(c Caller, chosen, name string) error {
	if c.Attended {
		return password.Check(chosen, name, password.Fair)
	}
	return password.Check(chosen, "", password.NotTrivial)
}

// PasswordChange is a person's change of their own password.
type PasswordChange struct {
	Password    string `json:"password"`
	NewPassword string `json:"newPassword"`
}

// ChangePassword locks the same key under a new password. After a reset it makes a new key, because the administrator
// could open the last one in any backup.
func (s Staff) ChangePassword(c Caller, change PasswordChange) error {
	me, err := s.Unlock(c, AnyRole, change.Password)
	if err != nil {
		return err
	} else if err := checkPassword(c, change.NewPassword, me.Name); err != nil {
		return err
	} else if me.Locked.Provisional && norm.NFKC.String(change.NewPassword) == norm.NFKC.String(change.Password) {
		return text.Errorf("新密码不能与管理员重设的密码相同", "the new password must not be the one that the administrator set")
	}
	return s.relock(c, me.Person, archive.PasswordChanged, func(tx *archive.Tx, p *archive.Person) error {
		if p.Locked.Provisional {
			s.giveNewKey(p, change.NewPassword)
			return rewrapLabKey(tx, me.Key, *p)
		}
		p.Locked = me.Key.Lock(change.NewPassword, s.PasswordCost)
		p.Locked.Spare = me.Locked.Spare
		return nil
	})
}

// relock changes how the key of a person who has just opened it is locked, in their own name.
func (s Staff) relock(
	c Caller, opened archive.Person, why archive.Action, change func(*archive.Tx, *archive.Person) error,
) error {
	return s.Archive.Update(c, func(tx *archive.Tx) error {
		people, err := tx.People()
		if err != nil {
			return err
		}
		p := Find(people, opened.UID)
		if !p.Active() || !bytes.Equal(p.Locked.Salt, opened.Locked.Salt) { // it has been changed in the meantime
			return keys.ErrPassword
		} else if err := change(tx, &p); err != nil {
			return err
		}
		tx.By = p.Actor()
		return errors.Join(tx.SavePerson(p), tx.Log(archive.Job{}, why, archive.Detail{Subject: p.UID}))
	})
}

// rewrapLabKey moves a person's copy of the lab's key, if they have one, from their last key to their present one.
func rewrapLabKey(tx *archive.Tx, last *keys.Private, p archive.Person) error {
	wrapped, err := tx.LabKeyShare(p.UID)
	if secret, held := last.Unwrap(wrapped); held {
		return shareLabKey(tx, p, secret)
	}
	return err
}

// RecoveryCode opens an administrator's key in place of their password, and so the lab's key too. It is not stored.
type RecoveryCode struct {
	Code string `json:"code"`
}

// A recovery code has 24 letters and digits of base 32, which is 120 bits, in groups that are easy to copy.
const (
	codeLength = 24
	codeGroup  = 4
)

// lockSpare locks a key under a new recovery code as well, in place of any earlier code.
func (s Staff) lockSpare(locked *keys.Locked, key *keys.Private) RecoveryCode {
	secret := rand.Text()[:codeLength]
	locked.Spare = key.Lock(secret, s.PasswordCost)
	return RecoveryCode{string(bytes.Join(slices.Collect(slices.Chunk([]byte(secret), codeGroup)), []byte("-")))}
}

// misread puts right the digits that a code never has, which are letters copied by hand.
var misread = strings.NewReplacer("0", "O", "1", "I", "8", "B")

// secretOf reads a code, whatever its case, width and separators.
func secretOf(code string) string {
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return misread.Replace(strings.Join(strings.FieldsFunc(strings.ToUpper(norm.NFKC.String(code)), separates), ""))
}

// MakeRecoveryCode gives the signed-in administrator a code, in place of any that they had.
func (s Staff) MakeRecoveryCode(c Caller, password string) (code RecoveryCode, err error) {
	me, err := s.Unlock(c, archive.Administrator, password)
	if err != nil {
		return code, err
	} else if me.Locked.Provisional {
		return code, errProvisional
	}
	err = s.relock(c, me.Person, archive.RecoveryCodeMade, func(_ *archive.Tx, p *archive.Person) error {
		code = s.lockSpare(p.Locked, me.Key)
		return nil
	})
	return code, err
}

// AccountRecovery is an administrator's way back in when they have forgotten their password.
type AccountRecovery struct {
	Person      string `json:"person"`
	Code        string `json:"code"`
	NewPassword string `json:"newPassword"`
}

// Recover puts an administrator's key under a new password and signs them in. It uses up their code, and returns the
// next one.
func (s Staff) Recover(c Caller, in AccountRecovery) (next RecoveryCode, err error) {
	person, err := s.activePerson(c, in.Person)
	if err != nil {
		return next, err
	} else if person.Locked.Spare == nil {
		return next, fault.NotFound.Errorf("%s 没有恢复码；请管理员在“机构设置”的“人员”页重设密码",
			"%s has no recovery code; ask an administrator to reset the password, under “Lab”", person.Name)
	} else if err := checkPassword(c, in.NewPassword, person.Name); err != nil {
		return next, err
	}
	key, err := s.try(c, person, person.Locked.Spare, secretOf(in.Code), archive.WrongCode)
	if errors.Is(err, keys.ErrPassword) {
		return next, fault.WrongPassword.Errorf("恢复码不正确；只有最近一次生成的恢复码有效",
			"the recovery code is wrong; only the last one that was made is valid")
	} else if err != nil {
		return next, err
	}
	err = s.relock(c, person, archive.AccountRecovered, func(_ *archive.Tx, p *archive.Person) error {
		p.Locked = key.Lock(in.NewPassword, s.PasswordCost)
		next = s.lockSpare(p.Locked, key)
		return nil
	})
	if err == nil {
		s.admit(c, person)
	}
	return next, err
}
