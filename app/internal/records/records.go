// Package records reads records from the files that users bring.
package records

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"unicode/utf8"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// MaxFileSize is the most bytes that a record's file may have. The largest real ones have under a megabyte.
const MaxFileSize = 32 << 20

// File is a record as read, right or wrong.
type File struct {
	Record  field.Tree
	Edition *engine.Edition
	// Files opens what the record names. It is nil for a record that came without a folder.
	Files fs.FS
	// Certificates finds the issued certificates that the record names. It is nil where no archive is open.
	Certificates Certificates
}

// Open reads the record at a path.
func Open(path string) (*File, error) {
	data, err := readAtMost(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	file, err := Parse(filepath.Base(path), data)
	if err != nil {
		return nil, err
	}
	file.Files = Folder(filepath.Dir(path))
	return file, nil
}

// Parse reads a record from a file's content.
func Parse(name string, data []byte) (*File, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if !utf8.Valid(data) {
		return nil, text.Errorf("%s 不是 UTF-8 编码的 JSON 文件", "%s is not JSON in UTF-8", name)
	}
	record, err := field.ParseJSON(data)
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", name, err)
	}
	edition, err := engine.Select(templates.Editions(), record)
	if err != nil {
		return nil, err
	}
	return &File{Record: record, Edition: edition}, nil
}

func readAtMost(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, text.Errorf("找不到文件 %s", "there is no file %s", path)
	}
	var data []byte
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, int64(limit)+1))
	}
	switch {
	case err != nil:
		return nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	case len(data) > limit:
		return nil, text.Errorf("%s 超过了 %d MB 的大小上限", "%s is larger than the limit of %d MB", path, limit>>20)
	}
	return data, nil
}

// Folder opens the paths in a record, which are relative to the record's own folder and may lead out of it.
type Folder string

// Open opens a file.
func (f Folder) Open(name string) (fs.File, error) {
	if name = filepath.FromSlash(name); !filepath.IsAbs(name) {
		name = filepath.Join(string(f), name)
	}
	return os.Open(name)
}
