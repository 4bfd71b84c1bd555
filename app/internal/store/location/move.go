package location

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/app/internal/system"
	"tankcert/engine/text"
)

// Change is what choosing a folder would do.
type Change struct {
	From, To string
	// Copies is set if the archive is taken along. Otherwise the one in the new folder is used, or one is begun.
	Copies bool
	// Cautions are what the user must have read first.
	Cautions []text.Text
}

// Plan works out the change from one folder to another, or refuses it. The first is "" if it is missing.
func Plan(from, to string) (Change, error) {
	to, err := filepath.Abs(to)
	if err != nil {
		return Change{}, err
	}
	change := Change{From: from, To: to}
	if risk := Risk(to); !risk.IsZero() {
		change.Cautions = append(change.Cautions, risk)
	}
	entries, _ := os.ReadDir(to) // one that is not there is made
	switch within, err := filepath.Rel(from, to); {
	case Same(from, to):
	case exists(filepath.Join(to, movedNote)):
		return Change{}, text.Errorf("%s 中是档案搬走前留下的旧副本；请选择一个空文件夹",
			"%s holds the old copy of an archive that was moved; choose an empty folder", to)
	case err == nil && filepath.IsLocal(within):
		return Change{}, text.Errorf("%s 在现用的档案文件夹之内；请另选一个",
			"%s lies inside the archive's present folder; choose another", to)
	case holdsArchive(to) && holdsArchive(from):
		change.Cautions = append(change.Cautions, text.New(
			"%s 中已有一份档案，此后将改用它。现用的档案不会并入，仍留在 %s；如果其中有已签发的证书，请核对两边的编号不会重复。",
			"%s already holds an archive, which will be used from now on. The present one is not merged into it, and "+
				"stays in %s. If it has issued certificates, see that no number is given twice.").With(to, from))
	case holdsArchive(to):
	case len(entries) > 0:
		return Change{}, text.Errorf("%s 中已有其他文件；请选择或新建一个空文件夹",
			"%s holds other files; choose an empty folder, or make one", to)
	case from == "":
		change.Cautions = append(change.Cautions, text.New(
			"%s 中没有档案。只有原来的档案确已丢失才应这样做，并须随即从备份恢复；否则证书会从 1 开始重新编号。",
			"%s holds no archive. Do this only if the archive is gone for good, and then restore a backup at once; "+
				"otherwise certificates will be numbered from 1 again.").With(to))
	default:
		change.Copies = holdsArchive(from)
	}
	return change, nil
}

// Make carries a change out for this login, and for all those of the computer that have no archive of their own.
// The archive must be closed. Its old folder is left as it was, with a note that leads to the new one.
func (p Places) Make(ctx context.Context, c Change) error {
	var err error
	if !holdsArchive(c.To) {
		err = os.MkdirAll(c.To, 0o777)
	}
	if err == nil && p.Computer != "" {
		err = p.share(c.To)
	}
	if err == nil && c.Copies {
		err = move(ctx, c)
	}
	for _, dir := range []string{p.Login, p.Computer} {
		if err == nil && dir != "" {
			err = writeNote(dir, choiceNote, c.To)
		}
		if _, lost := noted(dir, movedNote); err == nil && IsMissing(lost) {
			err = writeNote(dir, movedNote, c.To)
		}
	}
	if err != nil {
		return fault.Storage.Errorf("无法改用档案文件夹 %s：%s", "cannot make %s the archive's folder: %s", c.To, err)
	}
	return nil
}

// share lets the other logins work in a folder, and change the choice. Only a folder's owner can grant that, so one
// that another login made is left as that login shared it, and one on the network as its server does.
func (p Places) share(dir string) error {
	if err := os.MkdirAll(p.Computer, 0o777); err != nil {
		return err
	}
	for _, folder := range []string{p.Computer, dir} {
		if err := system.AllLogins.On(folder); err != nil && !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	return nil
}

func writeNote(dir, note, path string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return atomicfile.WriteBytes(filepath.Join(dir, note), []byte(path+"\r\n"))
}

// move copies an archive into an empty folder. Until its last step, the old folder is the one in use.
func move(ctx context.Context, c Change) (err error) {
	locked, err := archive.Open(ctx, c.From, time.Now)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, locked.Close()) }()
	source := os.DirFS(c.From)
	err = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == databaseName || name == "lock" || name == choiceNote:
			return err
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(c.To, name), 0o777)
		}
		return copyFile(source, name, c.To)
	})
	if err == nil { // last, so that a copy which was cut short is never taken for an archive
		err = copyFile(source, databaseName, c.To)
	}
	if err == nil {
		err = writeNote(c.From, movedNote, c.To)
	}
	if err != nil {
		copied, _ := fs.ReadDir(source, ".")
		for _, entry := range copied {
			_ = os.RemoveAll(filepath.Join(c.To, entry.Name())) // what stays only makes the folder unfit to choose
		}
	}
	return err
}

func copyFile(source fs.FS, name, dir string) error {
	file, err := source.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	return atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
		_, err := io.Copy(w, file)
		return err
	})
}
