// Package pastwork lets a lab prove this program on its own past work. It reads a folder of old field books, pairs each
// with the total or the table that the lab issued for it, and reports the differences. The same books can then be
// brought into the archive as their tanks' history.
package pastwork

import (
	"cmp"
	"context"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// mostFiles stops a whole disk that was chosen by mistake.
const mostFiles = 20_000

// Folder is a lab's past work, and the way to read it.
type Folder struct {
	Name  string
	Files fs.FS
	// Reader has the lab's templates, and any answers.
	Reader records.Reader
	// Progress is told of each file before it is read.
	Progress func(done, total int, path string)
}

// Study is what came of a folder.
type Study struct {
	Name string
	At   time.Time
	// Files are all that the folder holds, in its order.
	Files []*File
	// Comparisons are in order of their differences, the largest first.
	Comparisons []*Comparison

	books   []*book
	figures []*figure
}

// File is one of a folder's files, and what became of it.
type File struct {
	Path string
	// Digest is its SHA-256. It is empty for a file that was not opened.
	Digest string
	Fate   Fate
	Notes  []text.Text
	// notABook says why a file that has a total or a table was not read as a field book, which it may yet be.
	notABook error
}

func (f *File) note(zh, en string, args ...any) {
	f.Notes = append(f.Notes, text.New(zh, en).With(args...))
}

func (f *File) fail(fate Fate, err error) { f.Fate, f.Notes = fate, append(f.Notes, text.Of(err)) }

// Fate is what became of a file.
type Fate string

// The fates.
const (
	Unreadable Fate = "unreadable"
	Asks       Fate = "asks"
	Faulty     Fate = "faulty"
	Alone      Fate = "alone"
	Unpaired   Fate = "unpaired"
	Compared   Fate = "compared"
	Paired     Fate = "paired"
	Copy       Fate = "copy"
	Unused     Fate = "unused"
)

// Options lists the fates, those that call for something to be done first.
func (Fate) Options() []field.Option {
	return []field.Option{
		field.Choose(Unreadable, "无法读取", "Could not be read"),
		field.Choose(Asks, "有问题待回答", "Has open questions"),
		field.Choose(Faulty, "记录不全或有误", "Incomplete or faulty"),
		field.Choose(Alone, "没有可比的原发结果", "Nothing to compare with"),
		field.Choose(Unpaired, "未配上原始记录", "Paired with no book"),
		field.Choose(Compared, "已比对", "Compared"),
		field.Choose(Paired, "用作原发结果", "Used as issued figures"),
		field.Choose(Copy, "重复的记录", "Copy of another book"),
		field.Choose(Unused, "未使用", "Not used"),
	}
}

// Examine reads a folder with its sub-folders, and compares each book with what was issued for it.
func Examine(ctx context.Context, folder Folder, now time.Time) (*Study, error) {
	s := &Study{Name: folder.Name, At: now}
	if err := s.list(ctx, folder.Files); err != nil {
		return nil, err
	}
	for i, file := range s.Files {
		if ctx.Err() != nil {
			return nil, errStopped(ctx)
		}
		folder.Progress(i, len(s.Files), file.Path)
		if file.Fate == "" {
			s.read(folder, file)
		}
	}
	s.pair()
	for _, file := range s.Files {
		if file.Fate == Unpaired && file.notABook != nil {
			file.note("如果它本身是原始记录，未能读取的原因是：%s", "If it is itself a field book, it was not read: %s", file.notABook)
		}
	}
	for _, b := range s.books {
		s.Comparisons = append(s.Comparisons, b.compare()...)
	}
	slices.SortStableFunc(s.Comparisons, func(a, b *Comparison) int { return cmp.Compare(b.size(), a.size()) })
	return s, nil
}

func errStopped(ctx context.Context) error {
	return &text.Error{Cause: ctx.Err(), Message: text.New("比对已中止", "the comparison was stopped")}
}

func (s *Study) list(ctx context.Context, files fs.FS) error {
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		file := &File{Path: name}
		switch {
		case ctx.Err() != nil:
			return errStopped(ctx)
		case err != nil && name == ".":
			return text.Errorf("无法读取文件夹 %s：%s", "cannot read the folder %s: %s", s.Name, err)
		case err != nil:
			file.fail(Unreadable, text.Errorf("无法读取文件夹：%s", "cannot read the folder: %s", err))
		case entry.IsDir():
			return nil
		case len(s.Files) == mostFiles:
			return text.Errorf("文件夹中的文件超过了 %d 个；请分批比对",
				"the folder has more than %d files; compare it in parts", mostFiles)
		case strings.ContainsAny(entry.Name()[:1], ".~"):
			file.fail(Unused, text.Errorf("隐藏文件或临时文件", "A hidden or temporary file"))
		case entry.Type()&^fs.ModeSymlink != 0 || !records.HasExtension(name):
			file.fail(Unused, text.Errorf("不是表格文件", "Not a spreadsheet"))
		}
		s.Files = append(s.Files, file)
		return nil
	})
	if err == nil && len(s.Files) == 0 {
		return text.Errorf("文件夹 %s 中没有文件", "the folder %s has no files", s.Name)
	}
	return err
}

// read takes a file for a field book if it can be read as one, and otherwise looks for issued figures in it.
func (s *Study) read(folder Folder, file *File) {
	data, err := content(folder.Files, file.Path)
	if err != nil {
		file.fail(Unreadable, err)
		return
	}
	file.Digest = archive.Digest(data)
	sheets, err := cells.Read(data)
	if err != nil {
		sheets = &cells.Book{} // reading it as a record says why, unless it is JSON
	}
	if isReport(sheets) {
		file.fail(Unused, text.Errorf("本程序以前生成的比对报告", "An earlier report of this program's"))
		return
	}
	own, reader := figuresIn(file, sheets), folder.Reader
	reader.Aside = own.cells
	record, notABook := reader.Inspect(path.Base(file.Path), data)
	found, isList := listedIn(file, sheets)
	if notABook == nil && (isList || len(own.figures) > 0) && !hasReadings(record, own.cells) {
		notABook = text.Errorf("其中没有测量读数", "it holds no readings")
	}
	if notABook == nil {
		if record.Files, err = fs.Sub(folder.Files, path.Dir(file.Path)); err != nil {
			file.fail(Unreadable, err)
			return
		}
		s.addBook(file, record, own.figures)
		return
	}
	if !isList {
		found, file.notABook = own.figures, notABook
	}
	switch {
	case isList && len(found) == 0:
		file.fail(Unused, text.Errorf("清单中没有可用的总容量", "The list has no total that can be used"))
	case len(found) == 0:
		file.fail(Unreadable, notABook)
	default:
		file.Fate = Unpaired
		s.figures = append(s.figures, found...)
	}
}

// hasReadings tells a field book from a list of totals or an issued table, whose headings are those of a form too.
func hasReadings(record *records.File, issued map[string]bool) bool {
	return record.Draft == nil || slices.ContainsFunc(record.Draft.Taken(), func(t intake.Taken) bool {
		decl := record.Edition.Decl.Find(t.At)
		return t.At.Within("/data") && decl != nil && decl.Unit == "mm" && t.Cell != nil && !issued[t.Cell.Address()]
	})
}

func content(files fs.FS, name string) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	}
	defer file.Close()
	return records.ReadContent(name, file, records.MaxFileSize)
}

// ByFate returns the files, those that call for something to be done first.
func (s *Study) ByFate() (files []*File) {
	for _, fate := range Fate("").Options() {
		for _, file := range s.Files {
			if string(file.Fate) == fate.Value {
				files = append(files, file)
			}
		}
	}
	return files
}

// Count returns how many files met a fate.
func (s *Study) Count(fate Fate) (count int) {
	for _, file := range s.Files {
		if file.Fate == fate {
			count++
		}
	}
	return count
}

// Graded returns how many comparisons have a grade.
func (s *Study) Graded(grade Grade) (count int) {
	for _, c := range s.Comparisons {
		if c.Grade() == grade {
			count++
		}
	}
	return count
}

// Summary says in a sentence or two what was found.
func (s *Study) Summary() text.Text {
	left := s.Count(Unreadable) + s.Count(Asks) + s.Count(Faulty) + s.Count(Alone) + s.Count(Unpaired)
	return text.New("共比对 %d 项：一致 %d 项，在不确定度以内 %d 项，超出不确定度 %d 项。文件共 %d 个，其中 %d 个未能比对，需要查看。",
		"Compared: %d. The same: %d; within the uncertainty: %d; beyond it: %d. "+
			"Files: %d, of which %d could not be compared and need a look.").
		With(len(s.Comparisons), s.Graded(Same), s.Graded(Within), s.Graded(Beyond), len(s.Files), left)
}
