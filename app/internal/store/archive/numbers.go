package archive

import (
	"errors"
	"slices"

	"tankcert/app/internal/fault"
)

const unsureSetting = "numbers unconfirmed"

// NextSerial returns the first serial after a series' last for which format gives a number that no certificate has.
func (t *Tx) NextSerial(series string, format func(serial int) string) (serial int, err error) {
	serial, err = t.LastSerial(series)
	for taken := true; taken && err == nil; {
		serial++
		taken, err = t.hasCertificate(format(serial))
	}
	return serial, err
}

// LastSerial returns the last serial that a series has used, or 0.
func (t *Tx) LastSerial(series string) (serial int, err error) {
	err = t.row("SELECT coalesce((SELECT last FROM counters WHERE series = ?), 0)", series).Scan(&serial)
	return serial, err
}

func (t *Tx) hasCertificate(number string) (has bool, err error) {
	err = t.row("SELECT EXISTS (SELECT 1 FROM certificates WHERE number = ?)", number).Scan(&has)
	return has, err
}

// numbersHeld lists the numbers of the archive's certificates, sorted.
func (t *Tx) numbersHeld() ([]string, error) {
	return list(t, column[string], "SELECT number FROM certificates ORDER BY number")
}

// checkNumbersConfirmed returns an error while no number may be given.
func (t *Tx) checkNumbersConfirmed() error {
	unsure, err := t.NumbersUnconfirmed()
	if err == nil && unsure {
		err = fault.NotReady.Errorf("档案是从备份恢复或拷贝来的，无法得知此后用过哪些编号；请管理员先在“备份与恢复”中确认最后用过的流水号",
			"the archive was restored or copied from a backup, and cannot know which numbers were given after it; "+
				"an administrator must first confirm the last serial used, under “Backups”")
	}
	return err
}

// use uses a serial up, here and in the ledger.
func (t *Tx) use(g Given) error {
	if err := t.raise(g.Series, g.Serial); err != nil {
		return err
	}
	g.Stage = Begun
	return t.note(g)
}

// RaiseCounter marks a series as used up to a serial. A counter never goes back.
func (t *Tx) RaiseCounter(series string, last int) error {
	if used, err := t.LastSerial(series); err != nil || last <= used {
		return err
	}
	return t.use(Given{Series: series, Serial: last})
}

func (t *Tx) raise(series string, last int) error {
	if used, err := t.LastSerial(series); err != nil || last <= used {
		return err
	}
	return t.exec("INSERT OR REPLACE INTO counters (series, last) VALUES (?, ?)", series, last)
}

// NumbersUnconfirmed reports whether issuing waits for someone to say which numbers a restored archive has missed.
func (t *Tx) NumbersUnconfirmed() (unsure bool, err error) {
	err = t.Setting(unsureSetting, &unsure)
	return unsure, err
}

// ConfirmNumbers lets issuing go on after a serial.
func (t *Tx) ConfirmNumbers(series string, last int) error {
	return errors.Join(t.RaiseCounter(series, last), t.SetSetting(unsureSetting, false))
}

// numbersUsed lists the counters, the certificates and the write-offs, as lines of a ledger. A certificate's has no
// serial.
func (t *Tx) numbersUsed(but func(number string) bool) ([]Given, error) {
	lines, err := list(t, func(g *Given) []any { return []any{&g.Series, &g.Serial} },
		"SELECT series, last FROM counters WHERE last > 0")
	if err != nil {
		return nil, err
	}
	numbers, err := list(t, column[string], "SELECT number FROM certificates")
	for _, number := range numbers {
		if err != nil || but(number) {
			continue
		}
		g := Given{Number: number, Stage: Done}
		err = t.row("SELECT jobs.replaces, tank_no, issued_at, uid, "+issuedDigest(PDFPart)+
			" FROM certificates JOIN jobs ON id = job WHERE number = ?", number).
			Scan(&g.Replaces, &g.TankNo, &g.At, &g.Job, &g.PDF)
		lines = append(lines, g)
	}
	off, offErr := t.writeOffs()
	return append(lines, slices.DeleteFunc(off, func(g Given) bool { return but(g.Number) })...),
		errors.Join(err, offErr)
}
