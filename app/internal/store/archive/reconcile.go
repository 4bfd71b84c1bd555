package archive

import (
	"cmp"
	"context"
	"errors"
	"slices"
)

// latest returns each certificate's last line, in the order that they were first given. An attempt that failed is
// followed by the one that took its number.
func latest(lines []Given) (certificates []Given) {
	at := map[string]int{}
	for _, g := range lines {
		if i, seen := at[g.Number]; seen {
			g.Series, g.Serial = cmp.Or(g.Series, certificates[i].Series), cmp.Or(g.Serial, certificates[i].Serial)
			certificates[i] = g
		} else if g.Number != "" {
			at[g.Number], certificates = len(certificates), append(certificates, g)
		}
	}
	return certificates
}

// highest returns the highest serial of each series.
func highest(lines []Given) map[string]int {
	serials := map[string]int{}
	for _, g := range lines {
		if g.Serial > serials[g.Series] {
			serials[g.Series] = g.Serial
		}
	}
	return serials
}

// testify returns a ledger's lines as far as the database that was kept with it bears them out.
//
// A line that is still Begun goes, if it failed. One of version 1.0.0 that looks the same may instead be missing from a
// database that was copied back. It is true if a later serial follows it or a backup holds it, and otherwise it is
// left in doubt, as Begun: its number stays used, and it replaces nothing.
func (t *Tx) testify(l ledger) ([]Given, error) {
	lost, err := t.LostCertificates()
	if err != nil {
		return nil, err
	}
	var lines []Given
	last := highest(l.given)
	for _, g := range l.given {
		known := find(lost, g.Number)
		switch {
		case g.Stage == Done || g.Stage == WrittenOff:
		case known.Number != "" && known.At == g.At:
			g = known
		case g.Stage == Begun || g.Number != "" && g.Serial == last[g.Series]:
			_, undone, err := t.outcomeOf(g)
			if err != nil {
				return nil, err
			} else if undone && g.Stage == Begun {
				continue
			} else if undone && t.archive.FromBackups(t.ctx, g) == nil {
				g.Stage = Begun
			}
		}
		lines = append(lines, g)
	}
	return lines, nil
}

// catchUp tells the database of the numbers in some lines, and returns the certificates that it did not know it lacks.
func (t *Tx) catchUp(lines []Given) (news []Given, err error) {
	for series, serial := range highest(lines) {
		if err := t.raise(series, serial); err != nil {
			return nil, err
		}
	}
	before, err := t.LostCertificates()
	if err != nil {
		return nil, err
	}
	numbers, err := t.numbersHeld()
	if err != nil {
		return nil, err
	}
	off, err := t.writeOffs()
	if err != nil {
		return nil, err
	}
	var lost, void []Given
	for _, g := range latest(slices.Concat(before, off, lines)) {
		known := find(before, g.Number)
		if g.Stage == WrittenOff {
			void = append(void, g)
			continue
		} else if _, held := slices.BinarySearch(numbers, g.Number); held {
			continue
		} else if known.Number == "" {
			news = append(news, g)
		} else if known.At == g.At && (known.Stage == Done || g.Stage != Done) { // the line tells nothing new
			g = known
		}
		lost = append(lost, g)
	}
	return news, errors.Join(t.setWriteOffs(void), t.setLost(lost))
}

// foreign returns the lines of a ledger that was not kept with this database. Its numbers stay used, but those that
// they replace may be another archive's.
func foreign(lines []Given) []Given {
	lines = slices.Clone(lines)
	for i := range lines {
		lines[i].Replaces = ""
	}
	return lines
}

// reconcile compares the database, at the start, with what its folder keeps outside it. If it has been put back in
// time by hand, it is brought as far forward as a restore would bring it.
func (a *Archive) reconcile(ctx context.Context) error {
	if err := a.startLedger(); err != nil {
		return err
	}
	a.settleLedger(ctx)
	l := readLedger(a.dir)
	err := a.Update(ctx, func(tx *Tx) error { return tx.reconcile(l) })
	if err == nil {
		a.completeLedger(ctx, l)
		a.keepAccess(ctx)
	}
	return err
}

func (t *Tx) reconcile(l ledger) error {
	t.By = atThisPC("启动检查 Check at start")
	t.labChanged = true // an earlier version of the program may have changed it
	var keptWith string
	if err := t.Setting(ledgerSetting, &keptWith); err != nil {
		return err
	}
	lines, err := t.testify(l)
	if err != nil {
		return err
	}
	var hasIssued bool
	if err := t.row("SELECT EXISTS (SELECT 1 FROM certificates)").Scan(&hasIssued); err != nil {
		return err
	}
	if keptWith != l.ID {
		lines = foreign(lines)
	}
	news, err := t.catchUp(lines)
	if err != nil {
		return err
	}
	kept := readAccess(t.archive.dir)
	carried, err := t.isOvertaken(kept)
	if err == nil && carried {
		carried, err = t.takeAccess(kept)
	}
	if err != nil {
		return err
	}
	behind := carried || len(news) > 0
	if keptWith != l.ID && (hasIssued || behind) || l.damaged && behind {
		if err := t.SetSetting(unsureSetting, true); err != nil {
			return err
		}
	}
	if t.archive.wasBehind = behind; behind {
		if err := t.Log(Job{}, FoundBehind, Detail{Text: numbersOf(news).ZH}); err != nil {
			return err
		}
	}
	if keptWith != l.ID {
		return t.SetSetting(ledgerSetting, l.ID)
	}
	return nil
}

// completeLedger adds what the database has given and the ledger does not list, as it is new or was itself copied back.
// If that fails, the next start tries again.
func (a *Archive) completeLedger(ctx context.Context, l ledger) {
	listed, last := map[string]bool{}, highest(l.given)
	for _, g := range l.given {
		listed[g.Number] = true
	}
	lines, err := Read(ctx, a, func(tx *Tx) ([]Given, error) {
		return tx.numbersUsed(func(number string) bool { return listed[number] })
	})
	lines = slices.DeleteFunc(lines, func(g Given) bool { return g.Number == "" && g.Serial <= last[g.Series] })
	if err == nil && len(lines) > 0 {
		_ = appendToLedger(a.dir, lines...)
	}
}
