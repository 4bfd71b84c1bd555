package archive

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/atomicfile"
)

const filesDir = "files"

// Store keeps a file's content for good, and returns its SHA-256 digest. Scans are too large for the database.
func (a *Archive) Store(content io.Reader) (digest string, err error) {
	defer func() {
		if err != nil {
			err = fault.Storage.Errorf("无法把文件存入档案：%s", "cannot store the file in the archive: %s", err)
		}
	}()
	draft, err := os.CreateTemp(filepath.Join(a.dir, filesDir), ".incoming-")
	if err != nil {
		return "", err
	}
	defer os.Remove(draft.Name())
	defer draft.Close()
	hash := sha256.New()
	if _, err := io.Copy(io.MultiWriter(draft, hash), content); err != nil {
		return "", err
	}
	digest = hex.EncodeToString(hash.Sum(nil))
	if !a.Holds(digest) { // so attaching a file again mends it
		rename := func() error { return atomicfile.Rename(draft.Name(), a.filePath(digest)) }
		for _, step := range []func() error{draft.Sync, draft.Close, rename} {
			if err := step(); err != nil {
				return "", err
			}
		}
	}
	a.met.remove(digest)
	return digest, nil
}

// Holds reports whether a stored file is there, and still has its digest.
func (a *Archive) Holds(digest string) bool { return a.stored().holds(digest) }

// Files opens the stored files by their digests. One that is damaged does not open.
func (a *Archive) Files() fs.FS { return a.stored() }

func (a *Archive) stored() digestFolder { return digestFolder(filepath.Join(a.dir, filesDir)) }

// pool holds the backups' copies of the stored files.
func (a *Archive) pool() digestFolder {
	return digestFolder(filepath.Join(a.dir, backupsDir, filesDir))
}

// digestFolder is a folder of files that are named by their digests.
type digestFolder string

// Open reads the whole file through first, every time: neither its size nor its date shows a flipped bit.
func (f digestFolder) Open(digest string) (fs.File, error) {
	return f.open(Damage{Part: FilePart, Name: digest, Digest: digest})
}

func (f digestFolder) open(d Damage) (fs.File, error) {
	file, err := os.Open(f.path(d.Digest))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, d.Err()
	} else if err != nil {
		return nil, err
	}
	if found, err := rewoundDigest(file); err != nil || found != d.Digest {
		file.Close()
		return nil, d.Err()
	}
	return file, nil
}

func (f digestFolder) holds(digest string) bool {
	file, err := f.Open(digest)
	return err == nil && file.Close() == nil
}

func (f digestFolder) path(digest string) string {
	return filepath.Join(string(f), filepath.Base(digest))
}

// rewoundDigest returns a file's digest, and leaves it to be read from its start.
func rewoundDigest(file io.ReadSeeker) (string, error) {
	hash := sha256.New()
	_, err := io.Copy(hash, file)
	if err == nil {
		_, err = file.Seek(0, io.SeekStart)
	}
	return hex.EncodeToString(hash.Sum(nil)), err
}

func (a *Archive) filePath(digest string) string { return a.stored().path(digest) }

// Attach gives a job a stored file, under the name that its record uses.
func (t *Tx) Attach(job int64, name, digest string) error {
	return t.exec("INSERT OR REPLACE INTO attachments (job, name, digest) VALUES (?, ?, ?)", job, name, digest)
}

// CopyAttachments gives a job all the files of another.
func (t *Tx) CopyAttachments(from, to int64) error {
	return t.exec("INSERT INTO attachments (job, name, digest) SELECT ?, name, digest FROM attachments WHERE job = ?",
		to, from)
}

// Attachments are a job's files. They open by the names that its record uses, and nothing else does.
type Attachments struct {
	// Digests maps each name to its content's digest.
	Digests map[string]string
	archive *Archive
}

// Attachments returns a job's files.
func (t *Tx) Attachments(job int64) (Attachments, error) {
	pairs, err := list(t, func(p *[2]string) []any { return []any{&p[0], &p[1]} },
		"SELECT name, digest FROM attachments WHERE job = ?", job)
	attachments := Attachments{map[string]string{}, t.archive}
	for _, pair := range pairs {
		attachments.Digests[pair[0]] = pair[1]
	}
	return attachments, err
}

// Open opens an attached file, unless it is damaged.
func (a Attachments) Open(name string) (fs.File, error) {
	digest, ok := a.Digests[name]
	if !ok {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	d := Damage{Part: FilePart, Name: name, Digest: digest}
	file, err := a.archive.stored().open(d)
	if errors.Is(err, ErrDamaged) {
		a.archive.met.add(d)
	}
	return file, err
}

// Glance opens an attached file without reading it through, unless it is known to be damaged. It is only for telling
// whether this is the file of a result that is in memory; nothing may be computed from it.
func (a Attachments) Glance(name string) (fs.File, error) {
	digest, ok := a.Digests[name]
	if ok && !a.archive.met.has(digest) {
		if file, err := os.Open(a.archive.filePath(digest)); err == nil {
			return file, nil
		}
	}
	return a.Open(name)
}

// attachedFiles names each file that any job has.
func (t *Tx) attachedFiles() ([]Damage, error) {
	return list(t, func(d *Damage) []any { return []any{&d.Part, &d.Digest, &d.Name} },
		"SELECT ?, digest, min(name) FROM attachments GROUP BY digest", FilePart)
}
