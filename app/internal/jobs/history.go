package jobs

import (
	"slices"
	"strings"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// History returns a job's trail, the latest first.
func (rv Reviewer) History(c lab.Caller, job int64) ([]trail.Event, error) {
	return With(c, rv.Workspace, job, func(o *OpenJob) ([]trail.Event, error) {
		entries, err := rv.trailOf(c, o)
		return trail.Events(c.Lang, entries, o.File.Edition.Decl, o.Result().Describe), err
	})
}

func (rv Reviewer) trailOf(c lab.Caller, o *OpenJob) ([]archive.Entry, error) {
	return archive.Read(c, rv.Archive, func(tx *archive.Tx) ([]archive.Entry, error) { return tx.Trail(o.Job.UID) })
}

// Comparison is how two versions of a job differ.
type Comparison struct {
	Record  []trail.Difference `json:"record"`
	Results []trail.Difference `json:"results"`
	// Capacity plots the difference between their tables.
	Capacity templates.Panel `json:"capacity"`
}

// Compare compares any two versions of a job, which are found by taking the trail's changes back.
func (rv Reviewer) Compare(c lab.Caller, job int64, from, to int, settings map[string]string) (Comparison, error) {
	return With(c, rv.Workspace, job, func(o *OpenJob) (Comparison, error) {
		if min(from, to) < 1 || max(from, to) > o.Job.Revision {
			return Comparison{}, text.Errorf("此任务只有第 1～%d 版", "this job has versions 1 to %d", o.Job.Revision)
		}
		entries, err := rv.trailOf(c, o)
		if err != nil {
			return Comparison{}, err
		}
		version := func(revision int) templates.Compared {
			name := text.New("第 %d 版", "Version %d").With(revision).In(c.Lang)
			if revision == o.Job.Revision {
				return templates.Compared{Name: name, Result: o.Result()}
			}
			file := o.File
			file.Record = recordAt(file.Edition, file.Record, entries, revision)
			return templates.Compared{Name: name, Result: file.Compute()}
		}
		before, after := version(from), version(to)
		changes := field.Diff(before.Result.Record, after.Result.Record)
		return Comparison{
			Record:   trail.Differences(c.Lang, o.File.Edition.Decl, changes),
			Results:  changedFigures(c.Lang, before.Result, after.Result),
			Capacity: templates.Compare(after, []templates.Compared{before}, c.Lang, settings),
		}, nil
	})
}

func recordAt(edition *engine.Edition, latest field.Tree, entries []archive.Entry, revision int) field.Tree {
	record := latest.Clone()
	for _, e := range slices.Backward(entries) {
		if e.Revision > revision {
			for _, change := range e.Detail.Changes {
				record.Set(change.At, field.CloneValue(change.From))
			}
			edition.Decl.Tidy(record)
		}
	}
	return record
}

func changedFigures(lang text.Lang, before, after *engine.Result) (differences []trail.Difference) {
	var seen []string
	for _, figure := range slices.Concat(after.Summary, before.Summary) {
		if !figure.Value.Known() || slices.Contains(seen, figure.Key) {
			continue
		}
		seen = append(seen, figure.Key)
		shown := func(r *engine.Result) (q Quantity) {
			if n := r.Figure(figure.Key); n.Known() {
				q = QuantityOf(lang, r, n)
			}
			return q
		}
		from, to := shown(before), shown(after)
		named := to
		if to.Text == "" {
			named = from
		}
		if from.Text != to.Text {
			differences = append(differences, trail.Difference{
				At: named.At, Name: named.Name, From: from.Text, To: to.Text, Unit: strings.TrimSpace(named.Unit),
			})
		}
	}
	return differences
}

// yearsCompared bounds the certificates on one plot.
const yearsCompared = 5

// OverTheYears compares a job with the certificates of the same client's tank, and with its past work.
func (rv Reviewer) OverTheYears(c lab.Caller, id int64, settings map[string]string) (templates.Panel, error) {
	_, result, err := rv.Computed(c, id)
	if err != nil {
		return templates.Panel{}, err
	}
	jobs, err := archive.Read(c, rv.Archive, func(tx *archive.Tx) ([]archive.Job, error) {
		job, err := tx.Job(id)
		if err != nil {
			return nil, err
		}
		return tx.SameTank(job)
	})
	if err != nil {
		return templates.Panel{}, err
	}
	var others []templates.Compared
	for _, job := range jobs[:min(len(jobs), yearsCompared)] {
		state := field.LabelOf(job.State).In(c.Lang)
		other := templates.Compared{Name: job.CertificateNo, Remark: job.Date + " " + state}
		if certificate, err := rv.certificates.Certificate(job.CertificateNo); err != nil {
			other.Remark = text.Of(err).In(c.Lang)
		} else {
			other.Result = certificate.Result
		}
		others = append(others, other)
	}
	past, err := archive.Read(c, rv.Archive, func(tx *archive.Tx) ([]templates.Compared, error) {
		return pastYears(tx, result.Record, yearsCompared-len(others), c.Lang)
	})
	this := templates.Compared{
		Name: text.New("本任务", "This job").In(c.Lang), Remark: result.Record.Text("/job/date"), Result: result,
	}
	return templates.Compare(this, append(others, past...), c.Lang, settings), err
}
