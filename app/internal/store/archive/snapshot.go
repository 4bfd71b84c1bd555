package archive

import (
	"archive/zip"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/text"
)

// CheckDestination keeps an exported backup from being written over the archive's own files.
func CheckDestination(path string) error {
	if path != "" && !strings.EqualFold(filepath.Ext(path), ".zip") {
		return text.Errorf("备份文件的扩展名应为 .zip", "a backup's file must end in .zip")
	}
	return nil
}

// snapshot is a tested copy of the database, in a folder of its own until it is moved or discarded.
type snapshot struct {
	path string
	// files are those that it names, and damage is what is wrong in the database itself.
	files, damage []Damage
}

const scratchPrefix = ".unfinished-"

func (s snapshot) discard() { _ = os.RemoveAll(filepath.Dir(s.path)) } // one left behind is swept up later

func newSnapshot(dir string) (snapshot, error) {
	if err := os.MkdirAll(filepath.Join(dir, backupsDir, filesDir), 0o777); err != nil {
		return snapshot{}, err
	}
	scratch, err := os.MkdirTemp(filepath.Join(dir, backupsDir), scratchPrefix)
	return snapshot{path: filepath.Join(scratch, databaseName)}, err
}

// snapshot copies the database, which stops if copying is cancelled, and then tests the copy.
func (a *Archive) snapshot(ctx, copying context.Context) (s snapshot, err error) {
	if s, err = newSnapshot(a.dir); err != nil {
		return s, err
	}
	if _, err = a.db.ExecContext(copying, "VACUUM INTO ?", s.path); err == nil {
		err = s.test(ctx)
	}
	if err == nil {
		err = syncFile(s.path) // VACUUM INTO does not
	}
	if err != nil {
		s.discard()
	}
	return s, err
}

// test reads the whole of the copy, and notes the files that it names and the damage that it has.
func (s *snapshot) test(ctx context.Context) error {
	db, err := connect(s.path)
	if err != nil {
		return err
	}
	defer db.Close()
	return (&Archive{db: db, now: time.Now}).View(ctx, func(tx *Tx) (err error) {
		var verdict string
		if err := tx.row("PRAGMA integrity_check(1)").Scan(&verdict); err != nil {
			return err
		} else if verdict != "ok" {
			return errDamaged(errors.New(verdict))
		}
		if s.files, err = tx.attachedFiles(); err != nil {
			return err
		}
		var version int
		if err := tx.row("PRAGMA user_version").Scan(&version); err != nil || !isConsulted(version) {
			return err
		}
		audit, err := tx.auditDatabase()
		s.damage = audit.Damage
		return err
	})
}

func syncFile(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

func errNoBackup(err error) error {
	return fault.Storage.Errorf("备份没有做成；档案和此前的备份都没有改动。请检查磁盘空间和文件夹权限（%s）",
		"no backup was made; the archive and the earlier backups are as they were. "+
			"Check the disk's space and the folder's permissions (%s)",
		err)
}

// backupFault tells a damaged archive from a backup that found no room.
func backupFault(err error) error {
	if explained := explain(err); errors.Is(explained, ErrDamaged) {
		return explained
	}
	return errNoBackup(err)
}

// BackUp makes a tested backup in the archive's folder. It also returns whatever in the archive is damaged.
func (a *Archive) BackUp(ctx context.Context, reason Reason) (path string, damage []Damage, err error) {
	return a.backUp(ctx, ctx, reason, map[string]time.Time{})
}

// backUp passes over the attached files that are listed as checked, and lists those that it finds sound.
func (a *Archive) backUp(
	ctx, copying context.Context, reason Reason, checked map[string]time.Time,
) (path string, damage []Damage, err error) {
	s, err := a.snapshot(ctx, copying)
	if err != nil {
		return "", nil, backupFault(err)
	}
	defer s.discard()
	for _, file := range s.files {
		if _, passed := checked[file.Digest]; passed {
			continue
		} else if err := ctx.Err(); err != nil {
			return "", nil, errNoBackup(err)
		} else if !a.Holds(file.Digest) {
			s.damage = append(s.damage, file)
			continue
		}
		if !a.pool().holds(file.Digest) {
			if err := copyFile(a.pool().path(file.Digest), a.Files(), file.Digest); err != nil {
				return "", nil, errNoBackup(err)
			}
		}
		checked[file.Digest] = time.Now()
	}
	path = newBackupPath(a.dir, a.now(), reason)
	if err := atomicfile.Rename(s.path, path); err != nil {
		return "", nil, errNoBackup(err)
	}
	a.met.set(s.damage)
	return path, s.damage, nil
}

// Export writes a tested backup as one ZIP file, laid out as the archive's folder is. It also returns whatever in the
// archive is damaged. For an attached file that is, it takes the backups' copy if that is sound.
func (a *Archive) Export(ctx context.Context, w io.Writer) (damage []Damage, err error) {
	s, err := a.snapshot(ctx, ctx)
	if err != nil {
		return nil, backupFault(err)
	}
	defer s.discard()
	out := zip.NewWriter(w)
	add := func(as string, from fs.FS, name string) error {
		entry, err := out.CreateHeader(&zip.FileHeader{Name: as, Method: zip.Deflate, Modified: a.now()})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		return copyTo(entry, from, name)
	}
	err = add(databaseName, os.DirFS(filepath.Dir(s.path)), databaseName)
	for _, file := range s.files {
		from := a.stored()
		if !from.holds(file.Digest) {
			s.damage = append(s.damage, file)
			if from = a.pool(); !from.holds(file.Digest) {
				continue
			}
		}
		if err == nil {
			err = add(filesDir+"/"+file.Digest, from, file.Digest)
		}
	}
	if err = cmp.Or(err, out.Close()); err != nil {
		return nil, errNoBackup(err)
	}
	a.met.set(s.damage)
	return s.damage, nil
}

// folderWith returns the first folder whose file of that name has that digest, or nil.
func folderWith(digest string, folders ...fs.FS) fs.FS {
	for _, folder := range folders {
		if hash := sha256.New(); copyTo(hash, folder, digest) == nil && hex.EncodeToString(hash.Sum(nil)) == digest {
			return folder
		}
	}
	return nil
}

func copyTo(w io.Writer, from fs.FS, name string) error {
	file, err := from.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}

func copyFile(path string, from fs.FS, name string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return copyTo(w, from, name) })
}
