package archive

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	"tankcert/engine/text"
)

// oldestConsulted is the oldest schema whose certificates and keys can be read as they stand.
const oldestConsulted = 2

func isConsulted(version int) bool {
	return oldestConsulted <= version && version <= len(migrationNames())
}

// Consult opens an archive only to read it. It takes no lock, so the workstation may be running. A database that has
// been put back in time is read as the next start will leave it.
func Consult(ctx context.Context, dir string) (*Archive, error) {
	path := filepath.Join(dir, databaseName)
	if _, err := os.Stat(path); err != nil {
		message := text.New("%s 中没有档案；请用 --data 指明档案所在的文件夹", "there is no archive in %s; name its folder with --data")
		return nil, &text.Error{Cause: err, Message: message.With(dir)}
	}
	l, kept := readLedger(dir), readAccess(dir) // first, since a running workstation settles these last
	a, err := consult(ctx, dir, path)
	if err != nil {
		return nil, err
	}
	behind, err := Read(ctx, a, func(tx *Tx) (bool, error) { return tx.isBehind(l, kept) })
	if err == nil && behind {
		err = a.readStandIn(ctx, l)
	}
	if err != nil {
		return nil, errors.Join(explain(err), a.Close())
	}
	return a, nil
}

// isBehind reports whether the folder may know of a certificate, a write-off or access that the database does not.
func (t *Tx) isBehind(l ledger, kept access) (bool, error) {
	numbers, numbersErr := t.numbersHeld()
	lost, lostErr := t.LostCertificates()
	off, offErr := t.writeOffs()
	overtaken, accessErr := t.isOvertaken(kept)
	isNews := func(g Given) bool {
		if g.Stage == WrittenOff {
			return find(off, g.Number).Number == ""
		}
		_, held := slices.BinarySearch(numbers, g.Number)
		return !held && find(lost, g.Number).Number == ""
	}
	return overtaken || slices.ContainsFunc(latest(l.given), isNews),
		errors.Join(numbersErr, lostErr, offErr, accessErr)
}

// readStandIn changes over to a temporary copy of the database, and brings that forward as a start would.
func (a *Archive) readStandIn(ctx context.Context, l ledger) (err error) {
	if a.standIn, err = os.MkdirTemp("", "tankcert-"); err != nil {
		return err
	}
	path := filepath.Join(a.standIn, databaseName)
	if _, err := a.db.ExecContext(ctx, "VACUUM INTO ?", path); err != nil {
		return err
	} else if err := a.db.Close(); err != nil {
		return err
	} else if a.db, err = connect(path); err != nil {
		return err
	} else if err := a.migrate(ctx, func() error { return nil }); err != nil {
		return err
	}
	return a.Update(ctx, func(tx *Tx) error { return tx.reconcile(l) })
}

// BehindCaution says that the archive was found put back in time, and not yet put right. It is otherwise empty.
func (a *Archive) BehindCaution() text.Text {
	if !a.wasBehind || a.standIn == "" {
		return text.Text{}
	}
	return text.New("档案的数据库被换成了旧副本，缺少此后的工作；请打开工作站，在“备份与恢复”中查看。",
		"The archive's database has been replaced by an old copy, and lacks the work done since; "+
			"open the workstation, and look under “Backups”.")
}

// peruse reads a database, which may be one of a folder's backups.
func peruse(ctx context.Context, dir, path string, read func(*Tx) error) error {
	a, err := consult(ctx, dir, path)
	if err != nil {
		return err
	}
	defer a.Close()
	return a.View(ctx, read)
}

func consult(ctx context.Context, dir, path string) (*Archive, error) {
	db, err := sql.Open("sqlite", "file:"+url.PathEscape(filepath.ToSlash(path))+"?mode=ro&_pragma="+busyTimeout)
	if err != nil {
		return nil, explain(err)
	}
	var version int
	err = db.QueryRowContext(ctx, "PRAGMA user_version").Scan(&version)
	if err == nil && !isConsulted(version) {
		err = text.Errorf("档案 %s 由另一版本的程序写成；请先用最新版本的工作站打开它一次",
			"the archive %s was written by another version of the program; open it once in the latest workstation", dir)
	}
	if err != nil {
		return nil, errors.Join(explain(err), db.Close())
	}
	return &Archive{dir: dir, db: db, now: time.Now}, nil
}
