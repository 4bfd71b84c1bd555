package archive

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/atomicfile"
)

// The ledger is a file of the numbers given out, a line of JSON each. It lies outside the database and is never
// restored, so it still knows them when the database is damaged or put back in time.
//
// A line is written as Begun before its transaction commits, so that no certificate exists without one. Afterwards it
// is settled: marked Done where it stands, or cut off again. Neither needs room on the disk.
const ledgerName = "numbers.log"

// ledgerSetting holds the ID of the ledger that has been kept with this database.
const ledgerSetting = "ledger"

// Stage says what became of a line of the ledger. Version 1.0.0 wrote none, and left the lines of failed attempts.
type Stage string

// The stages. Done is written over Begun, and so is as long.
const (
	// Begun may or may not have taken effect.
	Begun Stage = "begun"
	Done  Stage = "given"
	// WrittenOff says that a certificate which the archive has lost is in nobody's hands. Its number stays used.
	WrittenOff Stage = "void"
)

// Given is a line of the ledger: a serial that has been used, and for a certificate what it was used for.
type Given struct {
	Series   string `json:"series"`
	Serial   int    `json:"serial"`
	Number   string `json:"number,omitempty"`
	Replaces string `json:"replaces,omitempty"`
	TankNo   string `json:"tankNo,omitempty"`
	At       string `json:"at,omitempty"`
	// Job is a UID, and PDF a digest. Version 1.0.0 wrote neither.
	Job   string `json:"job,omitempty"`
	PDF   string `json:"pdf,omitempty"`
	Stage Stage  `json:"stage,omitempty"`
	// VoidAt and Reason say when and why it was written off.
	VoidAt string `json:"voidAt,omitempty"`
	Reason string `json:"reason,omitempty"`
}

// ledgerHead is the ledger's first line.
type ledgerHead struct {
	ID string `json:"ledger"`
}

type ledger struct {
	ledgerHead
	given []Given
	// damaged is set if a line cannot be read, and so may have been a number's.
	damaged bool
}

func ledgerPath(dir string) string { return filepath.Join(dir, ledgerName) }

// readLedger reads a folder's ledger. Its ID is empty if there is none to be read.
func readLedger(dir string) (l ledger) {
	content, _ := os.ReadFile(ledgerPath(dir))
	head, rest, _ := bytes.Cut(content, []byte("\n"))
	_ = json.Unmarshal(head, &l.ledgerHead)
	for line := range bytes.Lines(rest) {
		var g Given
		if json.Unmarshal(line, &g) == nil {
			l.given = append(l.given, g)
		} else if len(bytes.TrimSpace(line)) > 0 {
			l.damaged = true
		}
	}
	return l
}

func hasLedger(dir string) bool {
	_, err := os.Stat(ledgerPath(dir))
	return !errors.Is(err, fs.ErrNotExist)
}

// startLedger begins a ledger, unless the folder has one. It has a new ID, so no earlier backup is taken to match it.
func (a *Archive) startLedger() error {
	if hasLedger(a.dir) {
		return nil
	}
	line, _ := json.Marshal(ledgerHead{rand.Text()}) // a string always encodes
	return atomicfile.WriteBytes(ledgerPath(a.dir), line)
}

// appendToLedger adds some lines whole, or leaves the ledger as it was.
func appendToLedger(dir string, lines ...Given) error {
	var added []byte
	for _, g := range lines {
		line, _ := json.Marshal(g)                   // strings and numbers always encode
		added = append(append(added, '\n'), line...) // a line cut short before does not spoil this one
	}
	return changeLedger(dir, func(file *os.File, size int64) error {
		_, err := file.WriteAt(added, size)
		if err == nil {
			err = file.Sync()
		}
		if err != nil {
			return errors.Join(err, file.Truncate(size))
		}
		return nil
	})
}

func changeLedger(dir string, change func(file *os.File, size int64) error) error {
	file, err := os.OpenFile(ledgerPath(dir), os.O_RDWR, 0)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil {
		err = change(file, info.Size())
	}
	return errors.Join(err, file.Close())
}

// note writes a line in the ledger before the transaction commits.
func (t *Tx) note(g Given) error {
	t.noted = true
	return explainLedger(appendToLedger(t.archive.dir, g))
}

func explainLedger(err error) error {
	if err == nil {
		return nil
	}
	return fault.Storage.Errorf("无法登记证书编号，这次操作没有生效；请检查磁盘空间，再重新启动程序（%s）",
		"the certificate's number cannot be noted, so this was not done; "+
			"check the disk's space, and start the program again (%s)",
		err)
}

// settleLedger asks the database what became of the ledger's last line, if that is Begun. A commit that reported an
// error may yet have taken effect. A line that cannot be settled now stays Begun, and is settled at the next start.
func (a *Archive) settleLedger(ctx context.Context) {
	content, _ := os.ReadFile(ledgerPath(a.dir))
	start := bytes.LastIndexByte(content, '\n')
	var g Given
	if start < 0 || json.Unmarshal(content[start:], &g) != nil || g.Stage != Begun {
		return
	}
	_ = a.View(ctx, func(tx *Tx) error {
		done, undone, err := tx.outcomeOf(g)
		if err != nil || !done && !undone {
			return err
		}
		return changeLedger(a.dir, func(file *os.File, _ int64) (err error) {
			if done {
				_, err = file.WriteAt([]byte(Done), int64(bytes.LastIndex(content, []byte(Begun))))
			} else {
				err = file.Truncate(int64(start))
			}
			return errors.Join(err, file.Sync())
		})
	})
}

// outcomeOf tells whether this database shows that a line took effect, or is as it would be had that failed.
// One from an earlier day shows neither.
func (t *Tx) outcomeOf(g Given) (done, undone bool, err error) {
	var counted, held, waited bool
	err = t.row(`SELECT EXISTS (SELECT 1 FROM counters WHERE series = ?1 AND last >= ?2),
		EXISTS (SELECT 1 FROM certificates WHERE number = ?3),
		EXISTS (SELECT 1 FROM jobs WHERE tank_no = ?4 AND replaces = ?5 AND ?6 IN ('', uid)
			AND (state = 'checked' OR updated_at > ?7))`,
		g.Series, g.Serial, g.Number, g.TankNo, g.Replaces, g.Job, g.At).Scan(&counted, &held, &waited)
	if g.Number == "" {
		return counted, !counted, err
	}
	return held, !held && !counted && waited, err
}
