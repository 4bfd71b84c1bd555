package archive

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/text"
)

// TryRestore does all that [Restore] does, but on a copy that it throws away. The archive may be open.
func TryRestore(ctx context.Context, dir, backup string, now time.Time) (Recovery, error) {
	r, err := stage(ctx, dir, backup, now, Actor{})
	if err != nil {
		return Recovery{}, err
	}
	r.close()
	return r.Recovery, nil
}

// Restore is [RestoreAs] for a command.
func Restore(ctx context.Context, dir, backup string, now time.Time) (Recovery, error) {
	return RestoreAs(ctx, AtTerminal(), dir, backup, now)
}

// RestoreAs puts a backup in place of the archive's database, which may be damaged or absent but must not be open.
// That database is kept among the backups, and nothing changes until the backup has passed its test.
func RestoreAs(ctx context.Context, by Actor, dir, backup string, now time.Time) (Recovery, error) {
	lock, err := lockFolder(dir)
	if err != nil {
		return Recovery{}, err
	}
	defer lock.Close()
	rollBackJournal(filepath.Join(dir, databaseName))
	r, err := stage(ctx, dir, backup, now, by)
	if err != nil {
		return Recovery{}, err
	}
	defer r.close()
	if err := r.install(now); err != nil {
		return Recovery{}, errNotRestored(err)
	}
	return r.Recovery, nil
}

func errNotRestored(err error) error {
	return fault.Storage.Errorf("没有恢复，档案保持原样；请检查磁盘空间和文件夹权限（%s）",
		"nothing was restored, and the archive is as it was; check the disk's space and the folder's permissions (%s)",
		err)
}

// restoration is a backup that has been copied, tested and made ready.
type restoration struct {
	Recovery
	*unpacked
	dir string
	// sources gives where each attached file is to be had, unless the archive has it already.
	sources map[string]fs.FS
}

func stage(ctx context.Context, dir, backup string, now time.Time, by Actor) (r *restoration, err error) {
	r = &restoration{dir: dir, sources: map[string]fs.FS{}}
	if r.unpacked, err = unpack(dir, backup); err == nil {
		if err = r.prepare(ctx, backup, now, by); err != nil {
			r.close()
		}
	}
	if errors.Is(err, fault.Storage) { // the backup may well be sound
		return nil, errNotRestored(err)
	} else if err != nil {
		return nil, text.Errorf("备份 %s 不能用，档案保持原样：%s",
			"the backup %s cannot be used, and the archive is as it was: %s", filepath.Base(backup), err)
	}
	return r, nil
}

func (r *restoration) prepare(ctx context.Context, backup string, now time.Time, by Actor) (err error) {
	if err := r.test(ctx); errors.Is(err, fault.Storage) {
		return err
	} else if err != nil {
		return errNotABackup
	}
	folder := &Archive{dir: r.dir}
	for _, file := range r.snapshot.files {
		if folder.Holds(file.Digest) {
			continue
		}
		if from := folderWith(file.Digest, r.files, folder.pool()); from != nil {
			r.sources[file.Digest] = from
		} else {
			r.Lacking = append(r.Lacking, file.Digest)
		}
	}
	staged := &Archive{dir: backup, now: func() time.Time { return now }}
	if staged.db, err = connect(r.path); err != nil {
		return err
	}
	defer staged.Close()
	if err := staged.migrate(ctx, func() error { return nil }); err != nil {
		return err
	}
	var lastEntry string
	if err := staged.View(ctx, func(tx *Tx) (err error) { lastEntry, err = r.summarise(tx); return }); err != nil {
		return err
	} else if err := r.mend(ctx, staged, by); err != nil {
		return err
	}
	present := readPresent(ctx, r.dir, lastEntry)
	return staged.Update(ctx, func(tx *Tx) error {
		tx.By = by
		if err := present.carryInto(tx, &r.Recovery); err != nil {
			return err
		}
		audit, err := tx.auditDatabase()
		r.Faults = audit.Faults
		return errors.Join(err, tx.Log(Job{}, Recovered, Detail{Text: filepath.Base(backup)}))
	})
}

// mend puts right what is damaged in the backup and sound in the present database or in another backup.
func (r *restoration) mend(ctx context.Context, staged *Archive, by Actor) (err error) {
	if len(r.damage) == 0 {
		return nil
	}
	from := func(source *Tx) error {
		mended, failed := staged.mendFromDatabase(ctx, by, r.damage, source)
		r.damage, err = without(r.damage, mended), errors.Join(err, failed)
		return nil
	}
	_ = peruse(ctx, r.dir, filepath.Join(r.dir, databaseName), from) // it may be past reading
	for _, backup := range eachBackup(ctx, r.dir) {
		_ = from(backup)
	}
	return err
}

// summarise says what the backup holds, and returns the UID of the last entry in the lab's own trail.
func (r *restoration) summarise(tx *Tx) (lastEntry string, err error) {
	var last string
	err = tx.row(`SELECT (SELECT count(*) FROM jobs), (SELECT count(*) FROM certificates),
		coalesce((SELECT max(at) FROM trail), ''),
		coalesce((SELECT uid FROM trail WHERE job = '' ORDER BY seq DESC LIMIT 1), '')`).
		Scan(&r.Jobs, &r.Certificates, &last, &lastEntry)
	r.LastChange, _ = time.Parse(time.RFC3339, last)
	return lastEntry, err
}

// install ends with one rename, so a crash leaves either archive whole.
func (r *restoration) install(now time.Time) error {
	for digest, from := range r.sources {
		if err := copyFile(filepath.Join(r.dir, filesDir, digest), from, digest); err != nil {
			return err
		}
	}
	path := filepath.Join(r.dir, databaseName)
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		r.Kept = newBackupPath(r.dir, now, BeforeRestore)
		if err := copyFile(r.Kept, os.DirFS(r.dir), databaseName); err != nil {
			return err
		}
	}
	// A journal that is left would be played back into the restored database.
	journal := path + "-journal"
	if info, err := os.Stat(journal); err == nil && info.Size() > 0 {
		if err := atomicfile.Rename(journal, newBackupPath(r.dir, now, BeforeRestore)+"-journal"); err != nil {
			return err
		}
	}
	return atomicfile.Rename(r.path, path)
}

// rollBackJournal lets SQLite undo a transaction that a crash cut off, if the database can be opened at all.
func rollBackJournal(path string) {
	if _, err := os.Stat(path); err != nil {
		return
	}
	if db, err := connect(path); err == nil {
		_, _ = db.Exec("PRAGMA user_version")
		db.Close()
	}
}
