package jobs

import (
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// toPrint is [Workspace.Computed], with a draft made out in the lab's name, as submitting will make it.
func (w *Workspace) toPrint(c lab.Caller, id int64) (records.File, *engine.Result, error) {
	file, r, err := w.Computed(c, id)
	if err != nil {
		return file, nil, err
	}
	record, err := archive.Read(c, w.Archive, func(tx *archive.Tx) (field.Tree, error) {
		job, err := tx.Job(id)
		if err != nil || job.State != archive.Draft && job.State != archive.Returned {
			return file.Record, err
		}
		profile, err := lab.ProfileOf(tx)
		if err != nil || profile.Name == "" {
			return file.Record, err
		}
		return profile.Into(file.Edition, file.Record), nil
	})
	if err == nil && len(field.Diff(file.Record, record)) > 0 {
		file.Record = record
		r = file.Compute()
	}
	return file, r, err
}

// copyOf returns what a job was issued with, even if it has since been replaced, or nil for a draft.
func (p Printer) copyOf(c lab.Caller, id int64) (*templates.Issue, error) {
	return With(c, p.Workspace, id, func(o *OpenJob) (*templates.Issue, error) {
		if o.certificate == nil {
			return nil, nil
		}
		now, err := archive.Read(c, p.Archive, func(tx *archive.Tx) (archive.Certificate, error) {
			return tx.Certificate(o.certificate.Number)
		})
		if o.Result(); err != nil {
			return nil, err
		} else if o.shown.Issue == nil {
			return nil, o.shown.Unusable
		}
		issue := *o.shown.Issue
		issue.ReplacedBy = now.ReplacedBy
		return &issue, nil
	})
}

// fileTitle says in a certificate's file name whether it is a draft or a copy.
func fileTitle(title text.Text, request templates.Request) text.Text {
	switch {
	case request.Document != templates.Certificate:
	case request.Issue == nil:
		return text.New("%s（草稿）", "%s (draft)").With(title)
	case request.Format == templates.XLSX:
		return text.New("%s（副本）", "%s (copy)").With(title)
	}
	return title
}
