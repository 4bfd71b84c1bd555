package archive

import (
	"archive/zip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/fault"
	"tankcert/engine/text"
)

var errNotABackup = text.Errorf("它已损坏，或不是本程序的备份；请换一个",
	"it is damaged, or is no backup of this program's; try another")

// unpacked is a backup from anywhere, whose database has been copied into the archive's folder and not yet tested.
type unpacked struct {
	snapshot
	// files are the attached files that came with it.
	files  fs.FS
	zipped *zip.ReadCloser
}

// unpack takes a database, a ZIP, or a copy of an archive's whole folder.
func unpack(dir, backup string) (*unpacked, error) {
	s, err := newSnapshot(dir)
	if err != nil {
		return nil, fault.Storage.Errorf("无法写入档案文件夹：%s", "cannot write in the archive's folder: %s", err)
	}
	u := &unpacked{snapshot: s}
	if info, err := os.Stat(backup); err == nil && info.IsDir() {
		backup = filepath.Join(backup, databaseName)
	}
	source, name := os.DirFS(filepath.Dir(backup)), filepath.Base(backup)
	if zipped, err := zip.OpenReader(backup); err == nil {
		u.zipped, source, name = zipped, zipped, databaseName
	}
	u.files, _ = fs.Sub(source, filesDir) // the name is valid
	if err = copyFile(u.path, source, name); err == nil {
		return u, nil
	}
	u.close()
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, zip.ErrChecksum) {
		return nil, errNotABackup
	}
	return nil, err
}

func (u *unpacked) close() {
	if u.zipped != nil {
		u.zipped.Close()
	}
	u.discard()
}
