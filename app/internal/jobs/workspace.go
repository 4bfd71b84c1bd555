// Package jobs starts, edits, reviews and prints jobs. It holds the rules, so they hold for any caller.
package jobs

import (
	"slices"
	"sync"
	"sync/atomic"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
)

const (
	// mostOpenJobs is how many jobs keep their result and their undo history in memory.
	mostOpenJobs = 12
	// keptUndos and keptValues bound each job's undo history, which has a whole record for each edit.
	keptUndos, keptValues = 500, 3 * field.MaxValues
)

// Workspace holds the jobs lately worked on. It is safe for concurrent use.
type Workspace struct {
	*lab.Session

	certificates *issued.Finder
	tasks        tasks
	// issuedCount counts the certificates issued, each of which may change the result of a job that cites it.
	issuedCount atomic.Int64

	mu sync.Mutex
	// open are the jobs in memory, the latest last.
	open []*OpenJob
}

// NewWorkspace returns a workspace on a session's archive.
func NewWorkspace(session *lab.Session) *Workspace {
	return &Workspace{Session: session, certificates: issued.In(session.Archive)}
}

// OpenJob is a job that is being worked on. It may be used only inside [With].
type OpenJob struct {
	ID   int64
	Job  archive.Job
	File records.File

	// mu puts the job's requests in order.
	mu sync.Mutex
	// result is nil until it is needed.
	result     *engine.Result
	undo, redo []field.Tree
	// certificate is nil until the job is issued. The result is then the one in shown.
	certificate *issued.Certificate
	shown       issued.Shown
	// damage is what was damaged when the job was last checked.
	damage []archive.Damage
	// issuedCount is the workspace's, as it was when the job was last used.
	issuedCount int64

	tasks *tasks
	// stopped is set if the user cancelled the reading of a scan, so that the result lacks it.
	stopped bool
}

// With runs work on a job as the archive now holds it, while the job's other requests wait.
func With[T any](c lab.Caller, w *Workspace, id int64, work func(*OpenJob) (T, error)) (T, error) {
	o := w.job(id)
	o.mu.Lock()
	defer o.mu.Unlock()
	if count := w.issuedCount.Load(); count != o.issuedCount {
		o.issuedCount, o.result, o.certificate = count, nil, nil
	}
	if err := w.Archive.View(c, o.Refresh); err != nil {
		var none T
		return none, err
	}
	return work(o)
}

// job returns a job's place in memory, and drops the job that has gone unused longest if there are too many.
func (w *Workspace) job(id int64) *OpenJob {
	w.mu.Lock()
	defer w.mu.Unlock()
	o := &OpenJob{ID: id, File: records.File{Certificates: w.certificates}, tasks: &w.tasks}
	if i := slices.IndexFunc(w.open, func(o *OpenJob) bool { return o.ID == id }); i >= 0 {
		o = w.open[i]
		w.open = slices.Delete(w.open, i, i+1)
	}
	w.open = append(w.open[max(len(w.open)+1-mostOpenJobs, 0):], o)
	return o
}

// Computed returns a job's record with its result. Neither changes afterwards, so they need no lock.
func (w *Workspace) Computed(c lab.Caller, job int64) (file records.File, result *engine.Result, err error) {
	result, err = With(c, w, job, func(o *OpenJob) (*engine.Result, error) {
		if _, err := w.recheck(c, o); err != nil {
			return nil, err
		}
		file = o.File
		return o.Result(), nil
	})
	return file, result, err
}

// CertificateIssued has every job that may cite a certificate computed again.
func (w *Workspace) CertificateIssued() { w.issuedCount.Add(1) }

// ForgetUndos empties a job's undo history, once its record has been replaced from outside.
func (w *Workspace) ForgetUndos(id int64) {
	o := w.job(id)
	o.mu.Lock()
	defer o.mu.Unlock()
	o.undo, o.redo = nil, nil
}

// Refresh reads the job again if the archive has another version of it.
func (o *OpenJob) Refresh(tx *archive.Tx) error {
	job, err := tx.Job(o.ID)
	if err != nil {
		return err
	}
	if job.Revision != o.Job.Revision {
		file, err := issued.Load(tx, o.ID)
		if err != nil {
			return err
		}
		file.Certificates = o.File.Certificates
		o.File, o.result = file, nil
	}
	if job.State.Frozen() && o.certificate == nil {
		if o.certificate, err = issued.Read(tx, job.CertificateNo); err != nil {
			return err
		}
		o.result = nil
	}
	o.Job = job
	return nil
}

// Result returns what the job's record comes to, or for an issued job what it came to then.
func (o *OpenJob) Result() *engine.Result {
	if o.result == nil {
		file, t := o.File, o.tasks.begin()
		defer func() { o.stopped = t.end() }()
		file.Watch = t.watch
		if o.certificate == nil {
			o.result = file.Compute()
		} else {
			o.shown = o.certificate.Show(file)
			o.result = o.shown.Result
		}
	}
	return o.result
}
