package workstation

import (
	"slices"
	"sync"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/issued"
	"tankcert/app/internal/records"
	"tankcert/engine"
	"tankcert/engine/field"
)

const (
	// keptDesks is how many jobs keep their result and their undo history in memory.
	keptDesks = 12
	keptUndos = 500
)

// desk is a job that is being worked on. Its lock puts the job's requests in order.
type desk struct {
	sync.Mutex
	id   int64
	job  archive.Job
	file records.File
	// result is nil until it is needed.
	result     *engine.Result
	undo, redo []field.Tree
	// issues is the workstation's count when the desk was last used.
	issues int64

	underway *underway
	// stopped is set if the user cancelled the reading of a scan, so that the result lacks it.
	stopped bool
}

// atDesk runs work with a job as the archive now holds it.
func atDesk[T any](c Caller, w *Workstation, id int64, work func(*desk) (T, error)) (T, error) {
	d := w.desk(id)
	d.Lock()
	defer d.Unlock()
	if issues := w.issues.Load(); issues != d.issues && !d.cannotCite() {
		d.issues, d.result = issues, nil
	}
	if err := w.archive.View(c, d.refresh); err != nil {
		var none T
		return none, err
	}
	return work(d)
}

func (w *Workstation) desk(id int64) *desk {
	w.mu.Lock()
	defer w.mu.Unlock()
	d := &desk{id: id, file: records.File{Certificates: w.certificates}, underway: &w.underway}
	if i := slices.IndexFunc(w.desks, func(d *desk) bool { return d.id == id }); i >= 0 {
		d = w.desks[i]
		w.desks = slices.Delete(w.desks, i, i+1)
	}
	w.desks = append(w.desks[max(len(w.desks)+1-keptDesks, 0):], d)
	return d
}

// refresh reads the job again if the archive has another version than the desk.
func (d *desk) refresh(tx *archive.Tx) error {
	job, err := tx.Job(d.id)
	if err != nil {
		return err
	}
	if job.Revision != d.job.Revision {
		file, err := issued.Load(tx, d.id)
		if err != nil {
			return err
		}
		file.Certificates = d.file.Certificates
		d.file, d.result = file, nil
	}
	d.job = job
	return nil
}

// cannotCite reports whether the job is a tank's own, which takes nothing from any certificate.
func (d *desk) cannotCite() bool { return d.file.Edition != nil && d.file.Edition.Tabulates }

func (d *desk) computed() *engine.Result {
	if d.result == nil {
		file, l := d.file, d.underway.begin()
		defer func() { d.stopped = l.end() }()
		file.Watch = l.watch
		d.result = file.Compute()
	}
	return d.result
}
