package archive

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"tankcert/engine/text"
)

// oldestConsulted is the oldest schema whose certificates and keys can be read as they stand.
const oldestConsulted = 2

func isConsulted(version int) bool {
	return oldestConsulted <= version && version <= len(migrationNames())
}

// Consult opens an archive only to read it. It takes no lock, so the workstation may be running.
func Consult(ctx context.Context, dir string) (*Archive, error) {
	path := filepath.Join(dir, databaseName)
	if _, err := os.Stat(path); err != nil {
		message := text.New("%s 中没有档案；请用 --data 指明档案所在的文件夹", "there is no archive in %s; name its folder with --data")
		return nil, &text.Error{Cause: err, Message: message.With(dir)}
	}
	return consult(ctx, dir, path)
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
