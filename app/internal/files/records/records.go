// Package records reads records from the files that users bring, and writes them in the same formats.
package records

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/teaching"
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
	// Watch, if it is set, follows the reading and fitting of point files.
	Watch Watcher
	// Draft says how the record was read from cells. It is nil for JSON.
	Draft *intake.Draft
	// Taught says what a template made of the cells. It is nil if none was used, as none is for an OwnWorkbook.
	Taught      *teaching.Applied
	OwnWorkbook bool
	// Digest is the SHA-256 of the bytes that it was read from, if any.
	Digest string
}

// Reader reads records from files. Its zero value knows no templates and has no answers.
type Reader struct {
	// Answers are those to a book's questions.
	Answers []intake.Answer
	// Templates are the lab's, of which one is used if a book is in its form. Template, if set, is used on any book.
	Templates []*teaching.Template
	Template  *teaching.Template
	// Aside holds the addresses of cells that the caller reads itself, and that are therefore no unread readings.
	Aside map[string]bool
}

// Open is [Reader.Open] with no templates.
func Open(path string, answers ...intake.Answer) (*File, error) {
	return Reader{Answers: answers}.Open(path)
}

// Parse is [Reader.Parse] with no templates.
func Parse(name string, data []byte, answers ...intake.Answer) (*File, error) {
	return Reader{Answers: answers}.Parse(name, data)
}

// Inspect is [Reader.Inspect] with no templates.
func Inspect(name string, data []byte, answers ...intake.Answer) (*File, error) {
	return Reader{Answers: answers}.Inspect(name, data)
}

// Open reads the record at a path. It fails if the file leaves a question unanswered.
func (r Reader) Open(path string) (*File, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := r.Parse(filepath.Base(path), data)
	if err != nil {
		return nil, err
	}
	file.Files = Folder(filepath.Dir(path))
	return file, nil
}

// Parse reads a record from a file's content. It fails if the file leaves a question unanswered.
func (r Reader) Parse(name string, data []byte) (*File, error) {
	file, err := r.Inspect(name, data)
	if err != nil {
		return nil, err
	}
	if file.Draft != nil && len(file.Draft.Open()) > 0 {
		return nil, unanswered(name, file.Draft.Open())
	}
	return file, nil
}

// Inspect is Parse for a caller that will put the open questions to the user.
// The record is not to be used while there are any.
func (r Reader) Inspect(name string, data []byte) (*File, error) {
	file, err := r.read(name, data)
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", name, err)
	}
	file.Digest = digestOf(data)
	return file, nil
}

func (r Reader) read(name string, data []byte) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, text.Errorf("文件超过了 %d MB 的大小上限", "the file is larger than the limit of %d MB", MaxFileSize>>20)
	}
	if !cells.IsWorkbook(data) {
		content, err := cells.Decode(data)
		if err != nil {
			return nil, err
		}
		if format, _ := FormatOf(name); format == JSON || strings.HasPrefix(strings.TrimSpace(content), "{") {
			return readJSON(content)
		}
	}
	written, err := Cells(data)
	if err != nil {
		return nil, err
	}
	return r.readBook(written)
}

func readJSON(content string) (*File, error) {
	record, err := field.ParseJSON([]byte(content))
	if err != nil {
		return nil, err
	}
	edition, err := engine.Select(templates.Editions(), record)
	if err != nil {
		return nil, err
	}
	return &File{Record: record, Edition: edition}, nil
}

// ReadFile returns the content of a file that a user brings, unless it is too large to be a record.
func ReadFile(path string) ([]byte, error) { return ReadAtMost(path, MaxFileSize) }

// ReadAtMost is ReadFile with another limit.
func ReadAtMost(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, text.Errorf("找不到文件 %s", "there is no file %s", path)
	}
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	return ReadContent(path, file, limit)
}

// ReadContent reads an open file whole, unless it has more bytes than the limit. The name is for the message.
func ReadContent(name string, content io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(content, int64(limit)+1))
	switch {
	case err != nil:
		return nil, unreadable(err)
	case len(data) > limit:
		return nil, text.Errorf("%s 超过了 %d MB 的大小上限", "%s is larger than the limit of %d MB", name, limit>>20)
	}
	return data, nil
}

// missing is the error for a file that a record names and that is not there.
func missing(name string) error {
	return text.Errorf("找不到文件 %s；路径从记录所在的文件夹算起",
		"there is no file %s; a path starts from the record's own folder", name)
}

func unreadable(err error) error {
	return text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
}

// Folder opens the paths in a record, which are relative to the record's own folder and may lead out of it.
type Folder string

// Open opens a file.
func (f Folder) Open(name string) (fs.File, error) {
	name = filepath.FromSlash(name)
	if !filepath.IsAbs(name) {
		name = filepath.Join(string(f), name)
	}
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() { // a pipe or a device might never end
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	return os.Open(name)
}
