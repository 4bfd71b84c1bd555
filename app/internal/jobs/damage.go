package jobs

import (
	"slices"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
)

// recheck reads through all that a job's result was made from, and returns what of it is damaged. If that is not what
// it was, whatever is remembered of the job is dropped, so that memory neither hides damage nor outlasts a mend.
func (w *Workspace) recheck(c lab.Caller, o *OpenJob) (damage []archive.Damage, err error) {
	names := records.NamedFiles(o.File.Edition.Read(o.File.Record).Root)
	if len(names) == 0 && len(o.damage) == 0 && !o.Job.State.Frozen() {
		return nil, nil
	}
	if damage, err = w.Archive.DamageOf(c, o.Job, names); err != nil || slices.Equal(damage, o.damage) {
		return damage, err
	}
	o.damage, o.certificate, o.Job = damage, nil, archive.Job{}
	return damage, w.Archive.View(c, o.Refresh)
}

// Damage returns what is damaged of a job.
func (w *Workspace) Damage(c lab.Caller, job int64) ([]archive.Damage, error) {
	return With(c, w, job, func(o *OpenJob) ([]archive.Damage, error) { return w.recheck(c, o) })
}

// CheckSound returns an error if anything of a job is damaged.
func (w *Workspace) CheckSound(c lab.Caller, job int64) error {
	damage, err := w.Damage(c, job)
	if err == nil && len(damage) > 0 {
		err = damage[0].Err()
	}
	return err
}
