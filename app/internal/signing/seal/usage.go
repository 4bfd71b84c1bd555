package seal

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"tankcert/app/internal/files/records"
	"tankcert/engine"
	"tankcert/engine/text"
)

// attachedBytes is the room for the files that a record names. One that does not fit is named by its digest alone.
const attachedBytes = 8 << 20

// usage notes the files and certificates that are opened through it.
type usage struct {
	files        fs.FS
	certificates engine.Source[engine.Certificate]

	mu     sync.Mutex
	opened []string
	cited  map[string]engine.Certificate
}

func (u *usage) Open(name string) (fs.File, error) {
	if u.files == nil {
		return nil, fs.ErrNotExist
	}
	file, err := u.files.Open(name)
	u.mu.Lock()
	defer u.mu.Unlock()
	if err == nil && !slices.Contains(u.opened, name) {
		u.opened = append(u.opened, name)
	}
	return file, err
}

func (u *usage) Certificate(number string) (engine.Certificate, error) {
	certificate, err := u.certificates(number)
	u.mu.Lock()
	defer u.mu.Unlock()
	if err == nil {
		u.cited[number] = certificate
	}
	return certificate, err
}

func (u *usage) compute(result *engine.Result) *engine.Result {
	file := records.File{Record: result.Record, Edition: result.Edition, Files: u}
	if u.certificates != nil {
		file.Certificates, u.cited = u, map[string]engine.Certificate{}
	}
	return file.Compute()
}

// enclose lists in the manifest what was used, and adds to the contents what is to be attached of it.
func (u *usage) enclose(m *Manifest, attached contents) error {
	room := int64(attachedBytes)
	for i, name := range slices.Sorted(slices.Values(u.opened)) {
		file, content, err := readNamed(u.files, name, room)
		if err != nil {
			return err
		}
		if file.Size <= room {
			file.Attachment, room = attachmentName(name, i), room-file.Size
			attached[file.Digest] = content
		}
		m.Files = append(m.Files, file)
	}
	for _, number := range slices.Sorted(maps.Keys(u.cited)) {
		cited := u.cited[number]
		edition, record := cited.Result.Edition, cited.Result.Record
		tables, err := encodeTables(cited.Result)
		if err != nil {
			return err
		}
		m.Certificates = append(m.Certificates, Cited{
			Number: number, ValidUntil: cited.ValidUntil, ReplacedBy: cited.ReplacedBy,
			Record: attached.add(edition.Decl.Format(record)), Tables: attached.add(tables),
			NeedsFiles: len(records.NamedFiles(edition.Read(record).Root)) > 0 && edition.Compute(record).Err() != nil,
		})
	}
	return nil
}

// readNamed takes a file's digest, and returns as much of its content as there is room for.
func readNamed(files fs.FS, name string, room int64) (NamedFile, []byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return NamedFile{}, nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	}
	defer file.Close()
	var content bytes.Buffer
	hash := sha256.New()
	kept, err := io.Copy(io.MultiWriter(hash, &content), io.LimitReader(file, room))
	var rest int64
	if err == nil {
		rest, err = io.Copy(hash, file)
	}
	if err != nil {
		return NamedFile{}, nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	}
	named := NamedFile{Name: name, Digest: hex.EncodeToString(hash.Sum(nil)), Size: kept + rest}
	return named, content.Bytes(), nil
}

func baseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

// attachmentName keeps a name that has no folder, so that the record can be computed where its attachments are saved.
func attachmentName(name string, index int) string {
	reserved := slices.Contains([]string{manifestName, recordName, tablesName, formName}, name)
	if base := baseName(name); base != name || reserved || strings.HasPrefix(name, citedPrefix) {
		return fmt.Sprintf("%d-%s", index+1, base)
	}
	return name
}

// Bulk is the file's size as Windows would give it, in multiples of 1024.
func (f NamedFile) Bulk() string {
	if f.Size < 1<<20 {
		return fmt.Sprintf("%.1f kB", float64(f.Size)/(1<<10))
	}
	return fmt.Sprintf("%.1f MB", float64(f.Size)/(1<<20))
}
