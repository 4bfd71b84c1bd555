package archive

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
)

// present is what an archive's folder knows that a restore must not take back in time. Its database may be damaged or
// gone: whatever cannot be read there comes from the ledger and from the copy of access.
type present struct {
	ledger ledger
	// lines are the ledger's as far as the database bears them out, and then the database's own.
	lines  []Given
	access access
	// affairs are the trail's entries on people, keys and trust.
	affairs []Entry
	// follows is set if the database has the last entry of the backup's lab trail, and so came from that archive.
	follows bool
}

func readPresent(ctx context.Context, dir, lastEntry string) present {
	p := present{ledger: readLedger(dir), access: readAccess(dir)}
	p.lines = p.ledger.given
	_ = peruse(ctx, dir, filepath.Join(dir, databaseName), func(tx *Tx) error {
		if lines, err := tx.testify(p.ledger); err == nil {
			p.lines = lines
		}
		used, _ := tx.numbersUsed(func(string) bool { return false })
		p.lines = slices.Concat(p.lines, used)
		own, err := tx.access()
		if _, unreadable := tx.People(); errors.Join(err, unreadable) == nil &&
			(own.Revision >= p.access.Revision || own.Ledger != p.access.Ledger) {
			p.access = own
		}
		entries, _ := tx.Trail("")
		p.affairs = slices.DeleteFunc(entries, func(e Entry) bool {
			return slices.Contains([]Action{LabChanged, InstrumentChanged, Mended}, e.Action)
		})
		p.follows, err = tx.hasEntry(lastEntry)
		return err
	})
	return p
}

func (t *Tx) hasEntry(uid string) (has bool, err error) {
	err = t.row("SELECT EXISTS (SELECT 1 FROM trail WHERE uid = ?)", uid).Scan(&has)
	return has, err
}

// carryInto tells a restored database of the numbers given since, and gives it the present people, keys and trust.
func (p present) carryInto(tx *Tx, r *Recovery) error {
	var keptWith string
	if err := errors.Join(tx.Setting(ledgerSetting, &keptWith), tx.Setting(unsureSetting, &r.Unsure)); err != nil {
		return err
	}
	sameLedger := p.ledger.ID != "" && p.ledger.ID == keptWith
	r.Unsure = r.Unsure || !sameLedger || p.ledger.damaged
	lines := p.lines
	if !sameLedger && !p.follows {
		lines = foreign(lines)
	}
	_, err := tx.catchUp(lines)
	if err == nil {
		r.Lost, err = tx.LostCertificates()
	}
	if err == nil {
		r.WrittenOff, err = tx.heldThoughWrittenOff()
	}
	if err != nil {
		return err
	}
	return errors.Join(
		p.carryAccess(tx, r, p.follows || keptWith != "" && p.access.Ledger == keptWith),
		tx.SetSetting(unsureSetting, r.Unsure),
		tx.SetSetting(ledgerSetting, p.ledger.ID),
	)
}

// carryAccess does not carry that of an unrelated archive, such as one that was set up on a new PC just to restore.
func (p present) carryAccess(tx *Tx, r *Recovery, related bool) (err error) {
	if related {
		if r.AccessKept, err = tx.takeAccess(p.access, p.affairs...); err != nil {
			return err
		}
	}
	people, err := tx.People()
	if err != nil {
		return err
	}
	r.HasPeople = slices.ContainsFunc(people, Person.Active)
	own, err := tx.access()
	own.Revision = max(own.Revision, p.access.Revision) + 1 // so that the folder's copy is not taken for a later one
	return errors.Join(err, tx.SetSetting(accessSetting, own.accessVersion))
}
