package archive

import (
	"slices"

	"tankcert/app/internal/lab/keys"
	"tankcert/engine/field"
)

// Role is something that a person is authorised to do.
type Role string

// The roles. The first three sign a job, in this order.
const (
	Computer      Role = "computer"
	Checker       Role = "checker"
	Approver      Role = "approver"
	Administrator Role = "administrator"
)

// Options lists the roles.
func (Role) Options() []field.Option {
	return []field.Option{
		field.Choose(Computer, "检定员", "Verifier"),
		field.Choose(Checker, "核验员", "Checker"),
		field.Choose(Approver, "批准人", "Approver"),
		field.Choose(Administrator, "管理员", "Administrator"),
	}
}

// Person is one of the lab's people. One who has left keeps their place, with no roles.
type Person struct {
	UID   string `json:"uid"`
	Name  string `json:"name"`
	Roles []Role `json:"roles"`
	// Picture is the digest of a picture of their signature, if there is one.
	Picture string `json:"picture"`
	// Keys are all that they have had, the present one last. Resetting a password adds a key.
	Keys []keys.Public `json:"-"`
	// Locked is nil for someone who is known only from another archive.
	Locked *keys.Locked `json:"-"`
}

// Has reports whether the person has a role.
func (p Person) Has(role Role) bool { return slices.Contains(p.Roles, role) }

// Actor returns the person as the trail names them.
func (p Person) Actor() Actor { return Actor{Person: p.UID, Name: p.Name} }

// Active reports whether the person can sign in here.
func (p Person) Active() bool { return p.Locked != nil && len(p.Roles) > 0 }

// People lists everyone, in the order that they were added.
func (t *Tx) People() ([]Person, error) {
	return list(t, func(p *Person) []any {
		return []any{&p.UID, &p.Name, asJSON{&p.Roles}, &p.Picture, asJSON{&p.Keys}, asJSON{&p.Locked}}
	}, "SELECT uid, name, roles, picture, public_keys, locked_key FROM people ORDER BY rowid")
}

// SavePerson adds or changes a person.
func (t *Tx) SavePerson(p Person) error {
	return t.exec(`INSERT INTO people (uid, name, roles, picture, public_keys, locked_key)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6)
		ON CONFLICT DO UPDATE SET name = ?2, roles = ?3, picture = ?4, public_keys = ?5, locked_key = ?6`,
		p.UID, p.Name, asJSON{p.Roles}, p.Picture, asJSON{p.Keys}, asJSON{p.Locked})
}

// AccountTrail lists the entries that changed anyone's account or keys, the oldest first.
func (t *Tx) AccountTrail() ([]Entry, error) {
	return list(t, func(e *Entry) []any { return e.columns(asJSON{&e.Detail}) },
		"SELECT "+entryColumns+" FROM trail WHERE job = '' AND action IN (?, ?, ?, ?, ?) ORDER BY seq",
		PersonChanged, PasswordReset, PasswordChanged, AccountRecovered, Trusted)
}
