// Package location finds the archive's folder, and moves it. All the logins of a computer should use one archive,
// since each archive numbers its certificates from 1.
package location

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/system"
)

// Each note holds one path. The first names the folder that was chosen; the second is left where an archive was.
const choiceNote, movedNote = "archive-folder.txt", "moved-to.txt"

// databaseName is the file that makes a folder an archive.
const databaseName = "archive.db"

// Places are the folders that hold the choice.
type Places struct {
	// Login is this login's own, which also holds its archive until another folder is chosen.
	Login string
	// Computer is the one that all logins share. It is empty on a system that has none.
	Computer string
}

// Usual returns this system's places.
func Usual() (Places, error) {
	config, err := os.UserConfigDir()
	places := Places{Login: filepath.Join(config, "tankcert")}
	if shared := system.SharedSettings(); shared != "" {
		places.Computer = filepath.Join(shared, "tankcert")
	}
	return places, err
}

// Find returns the archive's folder. A login that already has an archive keeps it until someone chooses otherwise.
func (p Places) Find() (string, error) {
	chosen, err := noted(p.Login, choiceNote)
	if err == nil && chosen == "" && !holdsArchive(p.Login) {
		chosen, err = noted(p.Computer, choiceNote)
	}
	if err != nil {
		return "", err
	}
	return Follow(cmp.Or(chosen, p.Login))
}

// Shared returns the folder that was chosen for the whole computer, or else the one to offer, if there is any.
func (p Places) Shared() (dir string, chosen bool) {
	if dir, err := noted(p.Computer, choiceNote); err == nil && dir != "" {
		dir, err = Follow(dir)
		return dir, err == nil
	} else if p.Computer == "" {
		return "", false
	}
	return filepath.Join(p.Computer, "archive"), false
}

// Follow returns where a folder's archive is now, so that the copy which a move left behind is never worked in.
func Follow(dir string) (string, error) {
	const mostMoves = 100
	for range mostMoves {
		next, err := noted(dir, movedNote)
		if err != nil || next == "" {
			return dir, err
		}
		dir = next
	}
	return "", fault.Storage.Errorf("%s 所指的文件夹互相循环；请删去现用档案中的这个文件",
		"the notes such as %s lead in a circle; delete the one in the archive that is in use",
		filepath.Join(dir, movedNote))
}

// noted returns the folder that a note names, or "" if there is no note. A folder that is not there is an error: an
// empty archive in its place would give every number again.
func noted(dir, note string) (string, error) {
	if dir == "" {
		return "", nil
	}
	path := filepath.Join(dir, note)
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err != nil && !isFolder(dir) { // opening the archive says what is wrong
		return "", nil
	} else if err != nil {
		return "", fault.Storage.Errorf("无法读取 %s：%s", "cannot read %s: %s", path, err)
	}
	named := strings.TrimSpace(strings.TrimPrefix(string(content), "\ufeff"))
	if !filepath.IsAbs(named) || !isFolder(named) {
		return "", missingError{fault.Storage.Errorf(
			"找不到档案文件夹“%s”。请接上它所在的磁盘或网络；如果它已改名或搬到别处，请重新选择（命令行用“tankcert folder 文件夹”）",
			"the archive's folder “%s” cannot be found. Connect its disk or its network; if it has been renamed "+
				"or moved, choose it again (in a terminal, with “tankcert folder FOLDER”)", named)}
	}
	return named, nil
}

type missingError struct{ error }

func (e missingError) Unwrap() error { return e.error }

// IsMissing reports whether an error says that the folder which was chosen is not there. Another can then be chosen.
func IsMissing(err error) bool { return errors.As(err, new(missingError)) }

func holdsArchive(dir string) bool { return dir != "" && exists(filepath.Join(dir, databaseName)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether two paths lead to one folder.
func Same(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return a == b || errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
