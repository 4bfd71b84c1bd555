package jobs

import (
	"slices"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

var (
	lastPeriodAt = engine.LastCertificateAt.Parent()
	lastRecordAt = lastPeriodAt.Key("record")
)

// linkPastWork ties a record to the latest past work of the same client and tank number, if that is of a later day
// than the one given. Two books of one day are left for a person to choose between.
func linkPastWork(tx *archive.Tx, record field.Tree, after string) error {
	past, err := tx.EarlierPastWork(record)
	past = slices.DeleteFunc(past, func(p archive.PastWork) bool {
		return p.Client != record.Text("/job/client") || p.TankNo != record.Text("/job/tank_no") || p.Date <= after
	})
	if len(past) == 1 || len(past) > 1 && past[0].Date != past[1].Date {
		record.Set(lastPeriodAt, map[string]any{"record": past[0].Name})
	}
	return err
}

// attachPastWork gives a job its copy of the past work that an edit has named as its last period.
func (e Editor) attachPastWork(c lab.Caller, o *OpenJob, edited field.Tree) error {
	name := edited.Text(lastRecordAt)
	if name == "" || name == o.File.Record.Text(lastRecordAt) {
		return nil
	} else if err := o.Job.Editable(); err != nil {
		return err
	}
	return e.Update(c, archive.Computer, func(tx *archive.Tx) error { return e.Archive.AttachPastWork(tx, o.ID, name) })
}

// EarlierPastWork lists the past work that a job's last period may be, as [Reviewer.Earlier] does the certificates.
func (rv Reviewer) EarlierPastWork(c lab.Caller, job int64) ([]archive.PastWork, error) {
	return With(c, rv.Workspace, job, func(o *OpenJob) ([]archive.PastWork, error) {
		return archive.Read(c, rv.Archive, func(tx *archive.Tx) ([]archive.PastWork, error) {
			return tx.EarlierPastWork(dated(tx, o.File.Record))
		})
	})
}

// pastYears returns the latest few pieces of past work on a record's tank, to plot it against: those of its client, and
// the one that it is tied to.
func pastYears(tx *archive.Tx, record field.Tree, most int, lang text.Lang) (years []templates.Compared, err error) {
	past, err := tx.EarlierPastWork(dated(tx, record))
	past = slices.DeleteFunc(past, func(p archive.PastWork) bool {
		return p.Client != record.Text("/job/client") && p.Name != record.Text(lastRecordAt)
	})
	for _, p := range past[:min(len(past), most)] {
		content, err := tx.PastContent(p.Name)
		if err != nil {
			return nil, err
		}
		year := templates.Compared{Name: p.Date, Remark: text.New("往期资料，别处签发", "Past work, issued elsewhere").In(lang)}
		if year.Result, err = records.PastAsIssued(content); err != nil {
			year.Remark = text.Of(err).In(lang)
		}
		years = append(years, year)
	}
	return years, err
}

// afterPastWork starts a tank's next job from its past work. It is tied to the tank's latest work, which may be later.
func afterPastWork(tx *archive.Tx, name string) (*records.File, error) {
	content, err := tx.PastContent(name)
	if err != nil {
		return nil, err
	}
	result, _, err := records.ReadPast(content)
	if err != nil {
		return nil, err
	}
	next := result.NextPeriod()
	today := dated(tx, next)
	err = linkLastPeriod(tx, archive.Job{}, result.Edition, today)
	if today.Get(lastPeriodAt) == nil {
		today.Set(lastRecordAt, name)
	}
	next.Set(lastPeriodAt, today.Get(lastPeriodAt))
	return &records.File{Record: next, Edition: result.Edition}, err
}
