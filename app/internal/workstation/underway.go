package workstation

import (
	"io"
	"io/fs"
	"slices"
	"sync"

	"tankcert/engine/text"
)

// Progress is the long work that is under way, such as reading a scan. Its Title is empty if there is none.
type Progress struct {
	Title string  `json:"title"`
	Share float64 `json:"share"`
}

// ErrStopped is returned by long work that the user has cancelled.
var ErrStopped = text.Errorf("已取消；修改记录或重新打开任务，即可重新开始", "this was cancelled; change the record or open the job again to start afresh")

// underway is the long work of all calls. It has a lock of its own, because that work holds its job's.
type underway struct {
	mu  sync.Mutex
	all []*labour
}

// labour is one call's long work.
type labour struct {
	in      *underway
	title   text.Text
	share   float64
	stopped bool
}

func (u *underway) begin() *labour {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.all = append(u.all, &labour{in: u})
	return u.all[len(u.all)-1]
}

// watch is a records.Watcher.
func (l *labour) watch(title text.Text, share float64) error {
	l.in.mu.Lock()
	defer l.in.mu.Unlock()
	l.title, l.share = title, share
	if l.stopped {
		return ErrStopped
	}
	return nil
}

// end reports whether the work was stopped. A result may go on calling watch, which then stops nothing.
func (l *labour) end() (stopped bool) {
	l.in.mu.Lock()
	defer l.in.mu.Unlock()
	l.in.all = slices.DeleteFunc(l.in.all, func(other *labour) bool { return other == l })
	stopped, l.stopped = l.stopped, false
	return stopped
}

// Progress returns the oldest long work that is under way. It never waits for a job.
func (w *Workstation) Progress(c Caller) Progress {
	w.underway.mu.Lock()
	defer w.underway.mu.Unlock()
	for _, l := range w.underway.all {
		if !l.title.IsZero() {
			return Progress{l.title.In(c.Lang), l.share}
		}
	}
	return Progress{}
}

// Stop cancels all the long work that is under way. The edit that started it stays saved.
func (w *Workstation) Stop() {
	w.underway.mu.Lock()
	defer w.underway.mu.Unlock()
	for _, l := range w.underway.all {
		l.stopped = !l.title.IsZero()
	}
}

// keep copies a file into the archive, as long work, and returns its digest.
func (w *Workstation) keep(name string, content io.Reader) (digest string, err error) {
	l := w.underway.begin()
	defer l.end()
	watched := &watchedReader{Reader: content, labour: l, title: text.New("正在把 %s 存入档案", "Copying %s into the archive").With(name)}
	if file, ok := content.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			watched.size = info.Size()
		}
	}
	return w.archive.Store(watched)
}

type watchedReader struct {
	io.Reader
	labour     *labour
	title      text.Text
	done, size int64
}

func (r *watchedReader) Read(p []byte) (int, error) {
	if err := r.labour.watch(r.title, float64(r.done)/float64(max(r.size, r.done, 1))); err != nil {
		return 0, err
	}
	n, err := r.Reader.Read(p)
	r.done += int64(n)
	return n, err
}
