package archive

import (
	"os"
	"path/filepath"
	"time"

	"tankcert/app/internal/store/atomicfile"
)

// offsiteName is the file, among the backups, that says when one last left the archive's disk. It is no setting,
// because the backup command only reads the database, and a restore must not change it.
const offsiteName = "last-offsite.txt"

// offsiteDays is how long a lab may go without such a backup before it is reminded.
const offsiteDays = 7

// NoteExport reports whether an exported backup has left the archive's volume, and if so records that.
func (a *Archive) NoteExport(path string) (offsite bool) {
	if offsite = !sameVolume(a.dir, path); offsite {
		a.NoteOffsite()
	}
	return offsite
}

// NoteOffsite records that a backup has just left the archive's disk. If that fails, the lab is merely reminded early.
func (a *Archive) NoteOffsite() {
	_ = atomicfile.WriteBytes(filepath.Join(a.dir, backupsDir, offsiteName), []byte(a.now().Format(time.RFC3339)))
}

// Offsite returns when a backup last left the archive's disk, or the zero time. Another is due after a week, unless
// no job has changed since.
func (t *Tx) Offsite() (last time.Time, due bool, err error) {
	noted, _ := os.ReadFile(filepath.Join(t.archive.dir, backupsDir, offsiteName))
	last, _ = time.Parse(time.RFC3339, string(noted))
	if last.After(t.Now.AddDate(0, 0, 1)) { // the clock was wrong
		last = time.Time{}
	}
	var began, changed string
	err = t.row(`SELECT coalesce((SELECT at FROM trail ORDER BY seq LIMIT 1), ''),
		coalesce((SELECT max(updated_at) FROM jobs), '')`).Scan(&began, &changed)
	since, _ := time.Parse(time.RFC3339, began)
	if !last.IsZero() {
		since = last
	}
	changedAt, _ := time.Parse(time.RFC3339, changed)
	return last, changedAt.After(last) && !t.Now.Before(since.AddDate(0, 0, offsiteDays)), err
}
