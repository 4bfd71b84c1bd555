package records

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"tankcert/app/internal/files/pointfile"
	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// Watcher is told what long work is under way and the share of it that is done, from any goroutine.
// It returns an error to stop the work.
type Watcher func(work text.Text, share float64) error

// The clouds and the fits that were used last are kept for the whole process, so that an edit to a record's other
// fields neither reads nor fits its scan again. Their keys tell files apart, whichever record names them.
var (
	clouds = &cache[*scan.Cloud]{capacity: cachedPoints, size: (*scan.Cloud).Len}
	fits   = &cache[any]{capacity: cachedFits, size: func(any) int { return 1 }}
)

// These bound the memory that the two caches take.
const cachedPoints, cachedFits = 50_000_000, 64

// scans is the library of one record's point files.
type scans struct {
	files fs.FS
	watch Watcher
}

func (s scans) progress(work text.Text) scan.Progress {
	return func(share float64) error {
		if s.watch == nil {
			return nil
		}
		return s.watch(work, share)
	}
}

// pointFile is an open file that can be read anywhere.
type pointFile struct {
	fs.File
	io.ReaderAt
	size  int64
	stamp string
}

// glancer is a folder that checks a file whole at each opening, which is too slow for every edit and needless for a
// stamp.
type glancer interface {
	Glance(name string) (fs.File, error)
}

// openStamped opens a point file and gives it a stamp, which changes when the file does. Beside its path, size and
// time, the stamp covers its first and last bytes, since a copy may be given the time of another file.
func openStamped(open func(string) (fs.File, error), path string) (*pointFile, error) {
	const endBytes = 1 << 15
	file, err := open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missing(path)
	} else if err != nil {
		return nil, unreadable(err)
	}
	info, err := file.Stat()
	content, ok := file.(io.ReaderAt)
	if err != nil || !ok || !info.Mode().IsRegular() {
		file.Close()
		return nil, text.Errorf("%s 不是可以读取的文件", "%s is not a file that can be read", path)
	}
	ends := sha256.New()
	for _, at := range []int64{0, max(info.Size()-endBytes, 0)} {
		_, _ = io.Copy(ends, io.NewSectionReader(content, at, endBytes)) // Reading the points reports the error.
	}
	if onDisk, ok := file.(*os.File); ok {
		path += " at " + onDisk.Name()
	}
	stamp := fmt.Sprintf("%s %d %d %x", path, info.Size(), info.ModTime().UnixNano(), ends.Sum(nil))
	return &pointFile{file, content, info.Size(), stamp}, nil
}

func (s scans) Stamp(path string) (string, error) {
	open := s.files.Open
	if quick, ok := s.files.(glancer); ok {
		open = quick.Glance
	}
	file, err := openStamped(open, path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return file.stamp, nil
}

func (s scans) Read(request scan.Request) (*scan.Cloud, error) {
	file, err := openStamped(s.files.Open, request.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return clouds.get(fmt.Sprintf("%q %v", file.stamp, request), func() (*scan.Cloud, error) {
		progress := s.progress(text.New("正在读取 %s", "Reading %s").With(request.Path))
		return pointfile.Read(file, file.size, request, progress)
	})
}

func (s scans) Keep(key string, work func(scan.Progress) (any, error)) (any, error) {
	return fits.get(key, func() (any, error) { return work(s.progress(text.New("正在拟合点云", "Fitting the points"))) })
}
