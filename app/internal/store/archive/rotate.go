package archive

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"tankcert/engine/text"
)

const (
	// firstCheck lets the window open first. After it, the archive is checked for changes each minute.
	firstCheck, laterChecks = 3 * time.Second, time.Minute
	// backupInterval is the least time between two automatic backups.
	backupInterval = time.Hour
	// abandonedAfter is the age at which an unfinished backup is taken to be a killed program's, and is deleted.
	abandonedAfter = 24 * time.Hour
	// fileCheckInterval is how often automatic backups read each attached file through. A lab's scans may fill a disk.
	fileCheckInterval = 24 * time.Hour

	// Rotation keeps the latest few backups, and the last one of each of the latest days and months.
	keptLatest, keptDays, keptMonths = 3, 7, 6
)

// autoBackups is the state of the automatic backups.
type autoBackups struct {
	// cancel stops the backup that is under way, so that a save need not wait for its read lock.
	cancel atomic.Pointer[context.CancelFunc]
	saves  atomic.Int32
	fault  atomic.Pointer[text.Text]
	// checked says when each attached file and its copy were last found sound.
	checked map[string]time.Time
	// stop ends the backups, and waits for them.
	stop func()
}

// pause stops any backup, and starts none until the function that it returns is called.
func (b *autoBackups) pause() (resume func()) {
	b.saves.Add(1)
	if cancel := b.cancel.Load(); cancel != nil {
		(*cancel)()
	}
	return func() { b.saves.Add(-1) }
}

// KeepBackups makes automatic backups until the archive is closed: one soon, and one an hour, if anything has changed.
func (a *Archive) KeepBackups() {
	ctx, cancel := context.WithCancel(context.Background())
	stopped := make(chan struct{})
	a.auto.stop = func() { cancel(); <-stopped }
	go func() {
		defer close(stopped)
		var last time.Time
		for wait := firstCheck; ; wait = laterChecks {
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
			}
			if time.Since(last) >= backupInterval && a.backUpIfChanged(ctx) {
				last = time.Now()
			}
		}
	}()
}

// BackupFault says why the last automatic backup failed. It is empty if it did not.
func (a *Archive) BackupFault() text.Text {
	if fault := a.auto.fault.Load(); fault != nil {
		return *fault
	}
	return text.Text{}
}

// backUpIfChanged reports whether a backup ran to its end, whether it succeeded or failed. It reports false if none
// was needed, or if a save interrupted it.
func (a *Archive) backUpIfChanged(ctx context.Context) bool {
	if !a.changedSinceBackup() {
		return false
	}
	copying, cancel := context.WithCancel(ctx)
	defer cancel()
	a.auto.cancel.Store(&cancel)
	defer a.auto.cancel.Store(nil)
	if a.auto.saves.Load() > 0 {
		return false
	}
	_, damage, err := a.backUp(ctx, copying, Automatic, a.filesLatelyChecked())
	if err != nil && copying.Err() != nil {
		return false
	}
	var fault text.Text
	if err == nil { // so a damaged archive never pushes out the sound backups
		err = a.rotate(ctx, damage)
	}
	if err != nil {
		fault = text.Of(err)
	}
	a.auto.fault.Store(&fault)
	return true
}

func (a *Archive) filesLatelyChecked() map[string]time.Time {
	if a.auto.checked == nil {
		a.auto.checked = map[string]time.Time{}
	}
	maps.DeleteFunc(a.auto.checked, func(_ string, at time.Time) bool { return time.Since(at) > fileCheckInterval })
	for _, d := range a.KnownDamage() {
		delete(a.auto.checked, d.Digest)
	}
	return a.auto.checked
}

func (a *Archive) changedSinceBackup() bool {
	backups, _ := Backups(a.dir) // the backup itself reports a folder that cannot be read
	info, err := os.Stat(filepath.Join(a.dir, databaseName))
	i := slices.IndexFunc(backups, func(b Backup) bool { return b.Reason == Automatic })
	// A time in the future is from a clock that was wrong, and proves nothing.
	return err != nil || i < 0 || !info.ModTime().Before(backups[i].written) || backups[i].written.After(time.Now())
}

// rotate deletes the automatic backups that are surplus, and what a program that was killed left unfinished.
// The damage is that of the backup just made.
func (a *Archive) rotate(ctx context.Context, damage []Damage) error {
	needed, err := a.lastGoodBackups(ctx, damage)
	if err != nil {
		return err
	}
	backups, err := Backups(a.dir)
	for _, b := range surplus(backups, a.now()) {
		if !needed[b.Name] {
			err = errors.Join(err, os.Remove(filepath.Join(a.dir, backupsDir, b.Name)))
		}
	}
	entries, _ := os.ReadDir(filepath.Join(a.dir, backupsDir))
	for _, entry := range entries {
		unfinished, _ := filepath.Match(scratchPrefix+"*", entry.Name())
		if info, infoErr := entry.Info(); unfinished && infoErr == nil && time.Since(info.ModTime()) > abandonedAfter {
			err = errors.Join(err, os.RemoveAll(filepath.Join(a.dir, backupsDir, entry.Name())))
		}
	}
	return err
}

// lastGoodBackups names the latest backup with a sound copy of each thing that the database has damaged or has lost.
// The copies of attached files are never deleted.
func (a *Archive) lastGoodBackups(ctx context.Context, damage []Damage) (map[string]bool, error) {
	lost, err := Read(ctx, a, (*Tx).LostCertificates)
	var wanted []func(*Tx) bool
	for _, g := range lost {
		wanted = append(wanted, func(tx *Tx) bool { return tx.pdfOf(g) != nil })
	}
	for _, d := range damage {
		wanted = append(wanted, func(tx *Tx) bool { return tx.hasSound(d) })
	}
	needed := map[string]bool{}
	if len(wanted) == 0 {
		return needed, err
	}
	for b, tx := range eachBackup(ctx, a.dir) {
		sought := len(wanted)
		wanted = slices.DeleteFunc(wanted, func(isIn func(*Tx) bool) bool { return isIn(tx) })
		needed[b.Name] = len(wanted) < sought
	}
	return needed, errors.Join(err, ctx.Err())
}

func (t *Tx) hasSound(d Damage) bool {
	if d.Part == TrailPart {
		var audit Audit
		_, err := t.auditChain(&audit)
		return err == nil && len(audit.Faults) == 0
	}
	content, _ := t.soundCopy(d) // it is nil if this database cannot be read
	return content != nil
}

// surplus returns the automatic backups that rotation does not keep. Only the days and months that have a backup are
// counted, so nothing is deleted because the PC was switched off, or because its clock was ahead.
func surplus(latestFirst []Backup, now time.Time) (extra []Backup) {
	days, months, seen := map[string]bool{}, map[string]bool{}, 0
	keeps := func(periods map[string]bool, period string, most int) bool {
		if periods[period] || len(periods) == most {
			return false
		}
		periods[period] = true
		return true
	}
	for _, b := range latestFirst {
		if b.Reason != Automatic || b.At.After(now) {
			continue
		}
		seen++
		day := keeps(days, b.At.Format(time.DateOnly), keptDays)
		month := keeps(months, b.At.Format("2006-01"), keptMonths)
		if seen > keptLatest && !day && !month {
			extra = append(extra, b)
		}
	}
	return extra
}
