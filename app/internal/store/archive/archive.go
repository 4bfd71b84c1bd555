// Package archive keeps a lab's work in a folder: a SQLite database, and the files attached to its jobs.
//
// A write that has returned is on the disk.
package archive

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"tankcert/app/internal/fault"
	"tankcert/engine/text"
)

const databaseName = "archive.db"

// busyTimeout makes a connection wait up to 10 s for another's lock, such as that of a backup made by hand.
const busyTimeout = "busy_timeout(10000)"

// Archive is an open archive. Only one program at a time can have it open.
type Archive struct {
	dir  string
	db   *sql.DB
	lock *flock.Flock
	now  func() time.Time

	// writing is held from the start of a change until what lies outside the database has followed it.
	writing sync.Mutex
	auto    autoBackups
	met     damageMet
	// wasBehind is set if the database was found to be an old copy. standIn is the folder of the one read in its place.
	wasBehind bool
	standIn   string
}

// Open opens the archive in a folder, and makes or upgrades it as needed.
func Open(ctx context.Context, dir string, now func() time.Time) (*Archive, error) {
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	a, path := &Archive{dir: dir, now: now, lock: lock}, filepath.Join(dir, databaseName)
	// SQLite would start an empty database, which would give every number again.
	info, err := os.Stat(path)
	if isGone := errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0; isGone && hasLedger(dir) {
		return nil, errors.Join(errDamaged(text.Errorf("%s 不见了或是空的", "%s is missing or empty", path)), a.Close())
	}
	if a.db, err = connect(path); err == nil {
		err = a.migrate(ctx, func() error {
			_, _, err := a.BackUp(ctx, BeforeUpgrade)
			return err
		})
	}
	if err == nil {
		err = a.reconcile(ctx)
	}
	if err != nil {
		return nil, errors.Join(explain(err), a.Close())
	}
	return a, nil
}

// lockFolder makes an archive's folder if need be, and keeps other programs from writing in it.
func lockFolder(dir string) (*flock.Flock, error) {
	lock := flock.New(filepath.Join(dir, "lock"))
	if err := os.MkdirAll(filepath.Join(dir, filesDir), 0o777); err != nil {
		return nil, fault.Storage.Errorf("无法建立档案文件夹 %s：%s", "cannot make the archive's folder %s: %s", dir, err)
	}
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, fault.Storage.Errorf("无法打开档案 %s：%s", "cannot open the archive %s: %s", dir, err)
	case !locked:
		return nil, text.Errorf("档案 %s 正由另一个 tankcert 使用；请切换到那个窗口，或先关闭它",
			"another copy of tankcert is using the archive %s; switch to its window, or close it first", dir)
	}
	return lock, nil
}

// connect opens a database with a rollback journal, because WAL is unsafe on the network shares that labs use.
func connect(path string) (*sql.DB, error) {
	options := url.Values{
		"_txlock": {"immediate"},
		"_pragma": {busyTimeout, "foreign_keys(1)", "journal_mode(TRUNCATE)", "synchronous(FULL)"},
	}
	return sql.Open("sqlite", "file:"+url.PathEscape(filepath.ToSlash(path))+"?"+options.Encode())
}

// Now returns the time by the archive's clock.
func (a *Archive) Now() time.Time { return a.now() }

// Close closes the archive, so that another program can open it.
func (a *Archive) Close() error {
	if a.auto.stop != nil {
		a.auto.stop()
	}
	var err error
	if a.db != nil {
		err = a.db.Close()
	}
	if a.standIn != "" {
		err = errors.Join(err, os.RemoveAll(a.standIn))
	}
	if a.lock != nil {
		err = errors.Join(err, a.lock.Unlock())
	}
	return err
}
