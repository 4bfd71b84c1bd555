package lab

import (
	"cmp"
	"encoding/base64"
	"slices"
	"time"

	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// accountNotice is how long a change to an account shows on what is signed with it. It runs from the first signature
// after the change, so that neither waiting nor putting the clock back hides it.
const accountNotice = 30 * 24 * time.Hour

// AccountChanges lists what had lately been done to the account of a person who signs in a role, at a stored time or
// with none now. The list is never nil.
func AccountChanges(tx *archive.Tx, who archive.Actor, role archive.Role, at string) ([]archive.AccountChange, error) {
	entries, err := tx.AccountTrail()
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e archive.Entry) bool {
		return !isAbout(e, who) || at != "" && e.At > at
	})
	changes := []archive.AccountChange{}
	for i, e := range entries {
		if len(kindsOf(e, role)) == 0 {
			continue
		}
		first, err := tx.SignedAfter(e, who.Person)
		if err != nil {
			return nil, err
		}
		established, err := tx.IssuedBefore(e)
		if err != nil {
			return nil, err
		}
		recent := first == "" || Instant(cmp.Or(at, tx.Stamp())).Sub(Instant(first)) <= accountNotice
		for _, kind := range kindsOf(e, role) {
			if kind == archive.KindReset && !slices.ContainsFunc(entries[i+1:], setsPassword) {
				kind = archive.KindResetKept
			}
			change := archive.AccountChange{Kind: kind, By: e.Name, At: e.At, Founding: !established}
			if kind == archive.KindRenamed {
				was, _ := valuesAt(e, "/name")
				change.Was = was[0]
			}
			if recent || kind == archive.KindResetKept {
				changes = append(changes, change)
			}
		}
	}
	return changes, nil
}

// Instant reads a time as the archive stores it. It returns the zero time for anything else.
func Instant(stamp string) time.Time {
	instant, _ := time.Parse(time.RFC3339, stamp)
	return instant
}

// isAbout reports whether an entry changed a person's account.
func isAbout(e archive.Entry, who archive.Actor) bool {
	switch {
	case e.Detail.Subject != "":
		return e.Detail.Subject == who.Person
	case e.Action == archive.PasswordChanged:
		return e.Person == who.Person
	}
	return e.Detail.Text == who.Name
}

func setsPassword(e archive.Entry) bool {
	_, newKey := valuesAt(e, "/key")
	return e.Action == archive.PasswordChanged || e.Action == archive.AccountRecovered || len(newKey) > 0
}

// kindsOf says what an entry did to an account that bears on signing in a role.
func kindsOf(e archive.Entry, role archive.Role) (kinds []archive.AccountChangeKind) {
	oldName, newName := valuesAt(e, "/name")
	oldKey, _ := valuesAt(e, "/key")
	oldRoles, newRoles := valuesAt(e, "/roles")
	switch {
	case e.Person == "": // the lab's first person, whom nobody registered
		return nil
	case e.Action == archive.Trusted:
		return append(kinds, archive.KindTrusted)
	case e.Action == archive.AccountRecovered:
		return append(kinds, archive.KindRecovered)
	case len(oldName) == 0 && len(newName) > 0:
		return append(kinds, archive.KindRegistered)
	}
	// Version 1.0.0 recorded a reset only as a change of key.
	if (e.Action == archive.PasswordReset || len(oldKey) > 0) && e.Person != e.Detail.Subject {
		kinds = append(kinds, archive.KindReset)
	}
	if len(oldName) > 0 {
		kinds = append(kinds, archive.KindRenamed)
	}
	if slices.Contains(newRoles, string(role)) && !slices.Contains(oldRoles, string(role)) {
		kinds = append(kinds, archive.KindRoleGiven)
	}
	return kinds
}

// valuesAt returns the words at or under a place that an entry changed, before and after.
func valuesAt(e archive.Entry, at field.Ref) (before, after []string) {
	add := func(words []string, value any) []string {
		for _, item := range slices.Concat(field.Items(value), []any{value}) {
			if word, ok := item.(string); ok && word != "" {
				words = append(words, word)
			}
		}
		return words
	}
	for _, change := range e.Detail.Changes {
		if change.At.Within(at) {
			before, after = add(before, change.From), add(after, change.To)
		}
	}
	return before, after
}

// OnceTrusted returns every key of a colleague at another PC that this archive has ever trusted.
func OnceTrusted(tx *archive.Tx) (trusted []keys.Public, err error) {
	entries, err := tx.AccountTrail()
	for _, e := range entries {
		if _, added := valuesAt(e, "/key"); e.Action == archive.Trusted && len(added) > 0 {
			signing, _ := base64.StdEncoding.DecodeString(added[0]) // a damaged key verifies nothing
			trusted = append(trusted, keys.Public{Signing: signing})
		}
	}
	return trusted, err
}
