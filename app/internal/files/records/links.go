package records

import (
	"path/filepath"
	"strings"

	"tankcert/engine/field"
)

// FollowLinks puts the true path in place of each name that a symbolic link leads out of the record's folder. The file
// is then shown for what it is, and doubted, wherever the record goes.
func (f *File) FollowLinks() {
	folder, onDisk := f.Files.(Folder)
	if !onDisk {
		return
	}
	for _, n := range f.Edition.Read(f.Record).Root.Files() {
		name := f.Record.Text(n.At)
		if target, outside := folder.Outside(name); outside && !field.LeadsOutside(name) {
			f.Record.Set(n.At, filepath.ToSlash(target))
		}
	}
}

// Outside returns where a name really leads, and whether that is a file outside the folder.
func (f Folder) Outside(name string) (target string, outside bool) {
	root, rootErr := truePath(string(f))
	if name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")); !filepath.IsAbs(name) {
		name = filepath.Join(string(f), name)
	}
	target, err := truePath(name)
	if rootErr != nil || err != nil { // opening it will say what is wrong
		return "", false
	}
	within, err := filepath.Rel(root, target)
	return target, err != nil || !filepath.IsLocal(within)
}

func truePath(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}
