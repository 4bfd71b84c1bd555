package jobs

import (
	"slices"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/form"
)

// namingFields are those by which a job says which tank it is for, and when.
var namingFields = []field.Ref{"/job/client", "/job/tank_no", "/job/date"}

// linkLastPeriod ties a record that names no last period to the latest earlier certificate of the same client and tank
// number, or to their past work if that is later. Any other spelling is left for a person to choose.
func linkLastPeriod(tx *archive.Tx, job archive.Job, edition *engine.Edition, record field.Tree) error {
	if edition.Ticket || record.Get(lastPeriodAt) != nil {
		return nil
	}
	earlier, err := EarlierThan(tx, job, record)
	if err != nil {
		return err
	}
	client := record.Text("/job/client")
	same := slices.IndexFunc(earlier, func(other archive.Job) bool { return other.Client == client })
	if same < 0 {
		return linkPastWork(tx, record, "")
	}
	record.Set(engine.LastCertificateAt, earlier[same].CertificateNo)
	return linkPastWork(tx, record, earlier[same].Date)
}

// relink is linkLastPeriod after an edit, if that changed which tank the job is for.
func (e Editor) relink(c lab.Caller, o *OpenJob, edited field.Tree) error {
	changed := func(at field.Ref) bool { return edited.Text(at) != o.File.Record.Text(at) }
	if !slices.ContainsFunc(namingFields, changed) {
		return nil
	}
	return e.Archive.View(c, func(tx *archive.Tx) error { return linkLastPeriod(tx, o.Job, o.File.Edition, edited) })
}

// EarlierThan lists the certificates of a record's kind and tank number that are of earlier work, the latest first.
// The one that the job corrects is of the same work, even if its date was wrong.
func EarlierThan(tx *archive.Tx, job archive.Job, record field.Tree) ([]archive.Job, error) {
	earlier, err := tx.Earlier(record)
	return slices.DeleteFunc(earlier, func(other archive.Job) bool { return other.CertificateNo == job.Replaces }), err
}

// Earlier lists the certificates that a job's last period may be: those of its kind and tank number, of any client.
func (rv Reviewer) Earlier(c lab.Caller, job int64) ([]archive.Job, error) {
	return With(c, rv.Workspace, job, func(o *OpenJob) ([]archive.Job, error) {
		return archive.Read(c, rv.Archive, func(tx *archive.Tx) ([]archive.Job, error) {
			return EarlierThan(tx, o.Job, dated(tx, o.File.Record))
		})
	})
}

// dated returns a copy of a record, with today's date if it has none.
func dated(tx *archive.Tx, record field.Tree) field.Tree {
	record = record.Clone()
	if record.Get("/job/date") == nil {
		record.Set("/job/date", tx.Now.Format(field.DateLayout))
	}
	return record
}

// keepCarriedInPlace refuses to shift readings that were carried over. Their declaration names their places, so it
// would lapse, and they would pass for measured.
func keepCarriedInPlace(o *OpenJob, edits []form.Edit, edited field.Tree) error {
	shifting := []form.Op{form.Insert, form.Copy, form.Remove, form.Move, form.InsertColumn, form.RemoveColumns}
	shifts := func(edit form.Edit) bool { return slices.Contains(shifting, edit.Op) }
	if o.File.Record.Get(carriedAt) == nil || !slices.ContainsFunc(edits, shifts) {
		return nil
	}
	r := o.Result()
	moved := func(at field.Ref) bool { return edited.Text(at) != r.Record.Text(at) }
	for _, f := range r.Findings {
		if f.Doubt != nil && f.Doubt.Key == engine.CarriedKey && slices.ContainsFunc(r.CarriedCells(f.At), moved) {
			return text.Errorf("这会移动“%s”沿用的读数；请先撤回沿用",
				"this would move the readings carried over at “%s”; withdraw them first", r.Describe(f.At))
		}
	}
	return nil
}

// CarryOver puts the last period's readings into the empty cells at or under some places, and declares that the
// signed-in person did so, and why.
func (e Editor) CarryOver(c lab.Caller, v Version, places []field.Ref, reason string) (View, error) {
	return e.declare(c, v, func(r *engine.Result, by string) (field.Tree, error) {
		return r.CarryOverAll(places, reason, by)
	})
}
