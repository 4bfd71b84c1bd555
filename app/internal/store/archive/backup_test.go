package archive

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"tankcert/engine/field"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fails(t *testing.T, err error, says string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want %q", err, says)
	}
}

// withOneJob returns an open archive whose only job has a file attached.
func withOneJob(t *testing.T) (a *Archive, digest string) {
	a = must(Open(t.Context(), t.TempDir(), time.Now))
	t.Cleanup(func() { a.Close() })
	digest = must(a.Store(strings.NewReader("points")))
	succeeds(t, a.Update(t.Context(), func(tx *Tx) error {
		return tx.Attach(must(tx.AddJob(field.Tree{"kind": "k"})).ID, "scan.xyz", digest)
	}))
	return a, digest
}

func backUp(t *testing.T, a *Archive) string {
	path, _, err := a.BackUp(t.Context(), ByHand)
	succeeds(t, err)
	return path
}

func (a *Archive) database() string { return filepath.Join(a.dir, databaseName) }

func TestAnArchiveThatCannotBeOpenedIsLeftAsItIs(t *testing.T) {
	for says, mishap := range map[string]func(a *Archive){
		"another copy": func(*Archive) {},
		"newer version": func(a *Archive) {
			must(a.db.Exec("PRAGMA user_version = 999"))
			a.Close()
		},
		"is damaged": func(a *Archive) {
			a.Close()
			succeeds(t, os.Truncate(a.database(), 5000))
		},
		"missing or empty": func(a *Archive) {
			a.Close()
			succeeds(t, os.Truncate(a.database(), 0))
		},
	} {
		a, _ := withOneJob(t)
		backup := backUp(t, a)
		mishap(a)
		before := must(os.ReadFile(a.database()))
		_, err := Open(t.Context(), a.dir, time.Now)
		fails(t, err, says)
		if !bytes.Equal(before, must(os.ReadFile(a.database()))) {
			t.Errorf("%s: the database was changed", says)
		}
		recovery, err := Restore(t.Context(), a.dir, backup, time.Now())
		if says == "another copy" {
			fails(t, err, says)
		} else if succeeds(t, err); recovery.Jobs != 1 || recovery.Unsure ||
			!bytes.Equal(before, must(os.ReadFile(recovery.Kept))) {
			t.Errorf("%s: %+v", says, recovery)
		}
	}
}

// fullDisk takes no bytes.
type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestAFullDiskLosesNothing(t *testing.T) {
	a, _ := withOneJob(t)
	a.db.SetMaxOpenConns(1) // the limit is a connection's
	must(a.db.Exec("PRAGMA max_page_count = 1"))
	save := func(tx *Tx) error {
		_, err := tx.SaveRecord(1, field.Tree{"kind": strings.Repeat("x", 1<<16)})
		return err
	}
	fails(t, a.Update(t.Context(), save), "the disk is full")
	record := must(Read(t.Context(), a, func(tx *Tx) (field.Tree, error) { return tx.Record(1) }))
	if record.Text("/kind") != "k" {
		t.Error("the record has changed")
	}
	_, err := a.Export(t.Context(), fullDisk{})
	fails(t, err, "no backup was made")
	if left := must(os.ReadDir(filepath.Join(a.dir, backupsDir))); len(left) != 1 {
		t.Errorf("left behind: %v", left)
	}
	must(a.db.Exec("PRAGMA max_page_count = 99999"))
	succeeds(t, a.Update(t.Context(), save))
	if audit := must(Read(t.Context(), a, (*Tx).Audit)); audit.Entries != 2 || len(audit.Faults) > 0 {
		t.Errorf("got %+v", audit)
	}
}

func TestABadBackupChangesNothing(t *testing.T) {
	a, _ := withOneJob(t)
	sound := must(os.ReadFile(backUp(t, a)))
	var zipped bytes.Buffer
	must(a.Export(t.Context(), &zipped))
	a.Close()
	before, holed, newer := must(os.ReadFile(a.database())), slices.Clone(sound), slices.Clone(sound)
	clear(holed[len(holed)/2:][:8192])
	newer[62] = 9 // in the header's user_version
	for _, c := range []struct {
		content []byte
		says    string
	}{{nil, "damaged"}, {holed, "damaged"}, {zipped.Bytes()[:zipped.Len()/2], "damaged"}, {newer, "newer version"}} {
		path := filepath.Join(t.TempDir(), "backup")
		succeeds(t, os.WriteFile(path, c.content, 0o600))
		_, err := Restore(t.Context(), a.dir, path, time.Now())
		fails(t, err, c.says)
	}
	if !bytes.Equal(before, must(os.ReadFile(a.database()))) || len(must(Backups(a.dir))) != 1 {
		t.Error("the archive has changed")
	}
}

func TestARestoreMendsAttachedFilesOrSaysThatItCannot(t *testing.T) {
	a, digest := withOneJob(t)
	backup := backUp(t, a)
	a.Close()
	succeeds(t, os.WriteFile(a.filePath(digest), []byte("poinTs"), 0o600))
	must(Restore(t.Context(), a.dir, backup, time.Now()))
	if got := string(must(fs.ReadFile(a.Files(), digest))); got != "points" {
		t.Errorf("got %q", got)
	}
	succeeds(t, os.Remove(a.filePath(digest)))
	succeeds(t, os.Remove(filepath.Join(a.dir, backupsDir, filesDir, digest)))
	recovery := must(TryRestore(t.Context(), a.dir, backup, time.Now()))
	if !slices.Equal(recovery.Lacking, []string{digest}) {
		t.Errorf("got %+v", recovery)
	}
}

func TestAnUpgradeIsBackedUpFirst(t *testing.T) {
	dir := t.TempDir()
	db := must(connect(filepath.Join(dir, databaseName)))
	must(db.Exec(string(must(migrations.ReadFile("migrations/001_jobs.sql"))) + "PRAGMA user_version = 1"))
	db.Close()
	must(Open(t.Context(), dir, time.Now)).Close()
	backups := must(Backups(dir))
	if len(backups) != 1 || backups[0].Reason != BeforeUpgrade ||
		must(os.ReadFile(must(BackupPath(dir, backups[0].Name))))[63] != 1 {
		t.Fatalf("got %+v", backups)
	}
	must(Restore(t.Context(), dir, must(BackupPath(dir, backups[0].Name)), time.Now()))
	must(Consult(t.Context(), dir)).Close()
}

func TestAutomaticBackups(t *testing.T) {
	a, _ := withOneJob(t)
	touch := func(age time.Duration) { succeeds(t, os.Chtimes(a.database(), time.Time{}, time.Now().Add(-age))) }
	for range keptLatest + 2 {
		touch(-time.Hour)
		if !a.backUpIfChanged(t.Context()) {
			t.Fatal("a change was not backed up")
		}
	}
	touch(time.Hour)
	if a.backUpIfChanged(t.Context()) {
		t.Error("an unchanged archive was backed up")
	}
	touch(-time.Hour)
	succeeds(t, a.Update(t.Context(), func(*Tx) error {
		if a.backUpIfChanged(t.Context()) {
			t.Error("a backup began during a save")
		}
		return nil
	}))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if a.backUpIfChanged(stopped) || !a.BackupFault().IsZero() {
		t.Error("a backup that gave way counts as made, or as failed")
	}
	sound := must(Backups(a.dir))
	if len(sound) < keptLatest || len(sound) > keptLatest+1 { // one more if midnight has just passed
		t.Errorf("kept %v", sound)
	}

	content := must(os.ReadFile(a.database()))
	clear(content[len(content)/2:])
	content[27]++ // the change counter, so that SQLite drops its cache
	succeeds(t, os.WriteFile(a.database(), content, 0o600))
	touch(-time.Hour)
	a.backUpIfChanged(t.Context())
	if !strings.Contains(a.BackupFault().EN, "is damaged") || !slices.Equal(sound, must(Backups(a.dir))) {
		t.Errorf("a damaged archive: %v", a.BackupFault())
	}
}

func TestRotationKeepsHoursDaysAndMonths(t *testing.T) {
	var backups []Backup
	at := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	for ; at.Year() == 2026; at = at.Add(6 * time.Hour) {
		backups = slices.Insert(backups, 0, Backup{Name: at.Format("01-02T15"), At: at, Reason: Automatic})
		if at.YearDay() == 9 && at.Hour() == 0 {
			backups[0].Reason = ByHand
		}
		extra := surplus(backups, at)
		backups = slices.DeleteFunc(backups, func(b Backup) bool { return slices.Contains(extra, b) })
	}
	var kept []string
	for _, b := range backups {
		kept = append(kept, b.Name)
	}
	const want = "12-31T18 12-31T12 12-31T06 12-30T18 12-29T18 12-28T18 12-27T18 12-26T18 12-25T18 " +
		"11-30T18 10-31T18 09-30T18 08-31T18 07-31T18 01-09T00"
	if got := strings.Join(kept, " "); got != want {
		t.Errorf("kept %s", got)
	}
	if extra := surplus(backups, at.AddDate(5, 0, 0)); len(extra) > 0 {
		t.Errorf("time alone deletes %v", extra)
	}
}

func TestRotationSparesTheLastGoodBackupOfAnything(t *testing.T) {
	const unguard = "DROP TRIGGER certificate_is_not_changed; DROP TRIGGER trail_is_not_changed;"
	for part, damage := range map[Part]string{
		PDFPart:     "UPDATE certificates SET pdf = x'00'",
		ResultsPart: "UPDATE certificates SET results = '[]'",
		TrailPart:   "UPDATE trail SET name = 'x' WHERE seq = 1",
	} {
		a, _ := withOneJob(t)
		succeeds(t, a.Update(t.Context(), func(tx *Tx) error {
			record := field.Tree{"kind": "k", "job": map[string]any{"certificate_no": "1"}}
			_, err := tx.Issue(must(tx.Job(1)), Issue{Record: record, Series: "{N}", Serial: 1, PDF: []byte("pdf")})
			return err
		}))
		at := time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)
		a.now = func() time.Time { return at }
		backUpMany := func() int {
			for range keptLatest + 1 {
				at = at.Add(time.Hour)
				succeeds(t, os.Chtimes(a.database(), time.Time{}, time.Now().Add(time.Hour)))
				a.backUpIfChanged(t.Context())
			}
			return len(must(Backups(a.dir)))
		}
		backUpMany()
		must(a.db.Exec(unguard + damage))
		kept, found := backUpMany(), a.KnownDamage()
		if kept != keptLatest+1 || len(found) != 1 || found[0].Part != part {
			t.Fatalf("%s: %d backups are kept, and the damage is %v", part, kept, found)
		}
		if part == TrailPart {
			continue
		}
		must(a.MendFromBackups(t.Context(), Actor{}, a.KnownDamage()))
		if kept := backUpMany(); kept != keptLatest || len(a.KnownDamage()) > 0 {
			t.Errorf("%s, once mended: %d backups are kept, and the damage is %v", part, kept, a.KnownDamage())
		}
	}
}
