package jobs

import (
	"errors"
	"io/fs"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/templates"
)

// Start says what a new job begins as. Exactly one of Kind, Example, After and AfterPast is given.
type Start struct {
	// Kind and Regulation ask for a blank form.
	Kind       string `json:"kind,omitempty"`
	Regulation string `json:"regulation,omitempty"`
	Example    string `json:"example,omitempty"`
	// After asks for the next period's job of the same tank.
	After int64 `json:"after,omitempty"`
	// AfterPast asks for the same from past work, by its name.
	AfterPast string `json:"afterPast,omitempty"`
}

// Start files a new job.
func (e Editor) Start(c lab.Caller, start Start) (archive.Job, error) {
	file, err := e.startingPoint(c, start)
	if err != nil {
		return archive.Job{}, err
	}
	return e.adopt(c, file, "")
}

// Import files a record that was read from a user's file, and keeps the cell that each reading came from.
func (e Editor) Import(c lab.Caller, name string, file *records.File) (archive.Job, error) {
	people, err := archive.Read(c, e.Archive, (*archive.Tx).People)
	if err != nil {
		return archive.Job{}, err
	}
	disown(file.Record, e.Me(people).Name)
	return e.adopt(c, file, name)
}

func (e Editor) startingPoint(c lab.Caller, start Start) (*records.File, error) {
	switch {
	case start.After != 0:
		return With(c, e.Workspace, start.After, func(o *OpenJob) (*records.File, error) {
			next := o.Result().NextPeriod()
			return &records.File{Record: next, Edition: o.File.Edition, Files: o.File.Files}, nil
		})
	case start.AfterPast != "":
		return archive.Read(c, e.Archive, func(tx *archive.Tx) (*records.File, error) {
			return afterPastWork(tx, start.AfterPast)
		})
	case start.Example != "":
		for _, example := range templates.Examples() {
			if example.Name == start.Example {
				record, err := example.Record()
				return &records.File{Record: record, Edition: example.Edition, Files: example.Files}, err
			}
		}
		return nil, fault.NotFound.Errorf("没有名为“%s”的示例", "there is no example “%s”", start.Example)
	}
	edition, err := engine.Select(templates.Editions(), field.Tree{"kind": start.Kind, "regulation": start.Regulation})
	if err != nil {
		return nil, err
	}
	return &records.File{Record: edition.Blank(), Edition: edition}, nil
}

// adopt files a record as a new job, with copies of the files that it names. One that cannot be found stays a
// problem of the job, where the user can attach it. The source is the name of the file that was imported, if any.
func (e Editor) adopt(c lab.Caller, file *records.File, source string) (job archive.Job, err error) {
	record := file.Record.Clone()
	file.Edition.Decl.Tidy(record)
	digests := map[string]string{}
	for _, name := range records.NamedFiles(file.Edition.Read(record).Root) {
		if file.Files == nil {
			break
		}
		if digest, err := e.Store(file.Files, name); err == nil {
			digests[name] = digest
		} else if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrInvalid) {
			return job, err
		}
	}
	err = e.Update(c, archive.Computer, func(tx *archive.Tx) error {
		if err := linkLastPeriod(tx, archive.Job{}, file.Edition, record); err != nil {
			return err
		}
		if job, err = tx.AddJob(record); err != nil {
			return err
		}
		if name := record.Text(lastRecordAt); digests[name] == "" {
			if err := e.Archive.AttachPastWork(tx, job.ID, name); err != nil {
				return err
			}
		}
		for name, digest := range digests {
			if err := tx.Attach(job.ID, name, digest); err != nil {
				return err
			}
		}
		if source == "" {
			return nil
		}
		return noteImport(tx, job, source, file)
	})
	return job, err
}

// noteImport keeps which file a job came from, which template read it, and the cell of each reading.
func noteImport(tx *archive.Tx, job archive.Job, source string, file *records.File) error {
	if err := markImported(tx, job, source, file); err != nil || file.Draft == nil {
		return err
	}
	if file.Taught != nil && !file.Taught.Template.IsEmpty() {
		template := archive.Detail{Text: file.Taught.Template.Title()}
		if err := tx.Log(job, archive.ReadByTemplate, template); err != nil {
			return err
		}
	}
	return originsIn(source, file.Draft).Keep(tx, job)
}

// Store copies one of some files into the archive, and returns its digest.
func (w *Workspace) Store(files fs.FS, name string) (digest string, err error) {
	content, err := files.Open(name)
	if err != nil {
		return "", err
	}
	defer content.Close()
	if info, err := content.Stat(); err != nil || !info.Mode().IsRegular() {
		return "", fs.ErrInvalid
	}
	return w.copyIn(name, content)
}
