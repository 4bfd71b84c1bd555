package jobs

import (
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
	"tankcert/templates/form"
)

// Editor starts jobs and changes their records.
type Editor struct{ *Workspace }

// Version is a job as its caller last saw it. A change to any other version is refused.
type Version struct {
	Job      int64 `json:"job"`
	Revision int   `json:"revision"`
}

// ErrStale is returned for a change to a version that is no longer the latest.
var ErrStale = fault.Stale.Errorf("此任务已在别处被修改，这次修改没有保存；页面已更新，请重做",
	"the job has been changed elsewhere, so this change was not saved; the page is now up to date, so make it again")

func formOptions(lang text.Lang) form.Options {
	return form.Options{Lang: lang, Compact: true, Stated: true, Undeclared: true}
}

// Open returns a job.
func (e Editor) Open(c lab.Caller, id int64) (View, error) {
	return With(c, e.Workspace, id, func(o *OpenJob) (View, error) {
		if _, err := e.recheck(c, o); err != nil {
			return View{}, err
		} else if o.stopped {
			o.result = nil
		}
		return e.View(c, o, nil)
	})
}

// Edit changes a job's record. The change is on the disk when it returns.
func (e Editor) Edit(c lab.Caller, v Version, edits []form.Edit) (View, error) {
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) {
		edited, err := form.Apply(o.File.Edition, o.File.Record, formOptions(c.Lang), edits...)
		if err != nil {
			return nil, err
		} else if err := keepDeclarations(o.File.Record, edited); err != nil {
			return nil, err
		} else if err := keepCarriedInPlace(o, edits, edited); err != nil {
			return nil, err
		} else if err := e.relink(c, o, edited); err != nil {
			return nil, err
		}
		return edited, e.attachPastWork(c, o, edited)
	})
}

// revise saves the record that next makes, as a step that can be undone.
func (e Editor) revise(c lab.Caller, v Version, next func(*OpenJob) (field.Tree, error)) (View, error) {
	return With(c, e.Workspace, v.Job, func(o *OpenJob) (View, error) {
		before := o.File.Record
		record, err := next(o)
		if err != nil {
			return View{}, err
		}
		changes, err := e.save(c, o, v, record)
		if err != nil {
			return View{}, err
		}
		if len(changes) > 0 {
			kept := min(keptUndos, max(keptValues/before.Size(), 1))
			o.undo = append(slices.Delete(o.undo, 0, max(len(o.undo)+1-kept, 0)), before)
			o.redo = nil
		}
		return e.View(c, o, changes)
	})
}

// Undo takes back the last edit.
func (e Editor) Undo(c lab.Caller, v Version) (View, error) {
	return With(c, e.Workspace, v.Job, func(o *OpenJob) (View, error) { return e.goBack(c, o, v, &o.undo, &o.redo) })
}

// Redo makes the last undone edit again.
func (e Editor) Redo(c lab.Caller, v Version) (View, error) {
	return With(c, e.Workspace, v.Job, func(o *OpenJob) (View, error) { return e.goBack(c, o, v, &o.redo, &o.undo) })
}

// goBack saves the last record of one history, and puts the present record at the end of the other.
func (e Editor) goBack(c lab.Caller, o *OpenJob, v Version, from, to *[]field.Tree) (View, error) {
	if len(*from) == 0 {
		return e.View(c, o, nil)
	}
	last, before := len(*from)-1, o.File.Record
	changes, err := e.save(c, o, v, (*from)[last])
	if err != nil {
		return View{}, err
	}
	*from, *to = (*from)[:last], append(*to, before)
	return e.View(c, o, changes)
}

// save stores a record as the job's next version, unless it is the same, and returns what changed.
func (e Editor) save(c lab.Caller, o *OpenJob, v Version, record field.Tree) ([]field.Change, error) {
	changes := field.Diff(o.File.Record, record)
	if v.Revision != o.Job.Revision {
		return nil, ErrStale
	} else if len(changes) == 0 {
		return nil, nil
	}
	var job archive.Job
	var files archive.Attachments
	err := e.Update(c, archive.Computer, func(tx *archive.Tx) (err error) {
		if job, err = tx.SaveRecord(o.ID, record); err != nil {
			return err
		} else if job.Revision != v.Revision+1 {
			return ErrStale
		}
		files, err = tx.Attachments(o.ID)
		return err
	})
	if err != nil {
		return nil, err
	}
	o.Job, o.File.Record, o.File.Files, o.result = job, record, files, nil
	return changes, nil
}

// Attach copies a file into the archive, and puts its name into a field of the record that names a file.
func (e Editor) Attach(c lab.Caller, v Version, at field.Ref, name string, content io.Reader) (View, error) {
	digest, err := e.copyIn(name, content)
	if err != nil {
		return View{}, err
	}
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) {
		if decl := o.File.Edition.Decl.Find(at); decl == nil || !decl.File {
			return nil, text.Errorf("此处不能附加文件", "no file can be attached here")
		}
		if err := o.Job.Editable(); err != nil {
			return nil, err
		}
		err := e.Update(c, archive.Computer, func(tx *archive.Tx) error {
			files, err := tx.Attachments(o.ID)
			if err != nil {
				return err
			}
			name = freeName(files, name, digest, o.File.Record.Text(at))
			return tx.Attach(o.ID, name, digest)
		})
		if err != nil {
			return nil, err
		}
		edits := []form.Edit{{Op: form.Set, At: at, Text: name}}
		list := at.Parent().Parent()
		if rows := len(field.Items(o.File.Record.Get(list))); at.Parent() == list.Index(rows) { // a grid's spare row
			edits = slices.Insert(edits, 0, form.Edit{Op: form.Insert, At: list, Row: rows})
		}
		return form.Apply(o.File.Edition, o.File.Record, formOptions(c.Lang), edits...)
	})
}

// freeName returns a name for an attachment. A name never changes its content, so that each version of the record
// keeps meaning the same files; and a name that the record used while its file was missing is not reused, so that
// attaching the file is a change.
func freeName(files archive.Attachments, wanted, digest, current string) string {
	extension := path.Ext(wanted)
	for n, name := 2, wanted; ; n++ {
		if stored, taken := files.Digests[name]; stored == digest || !taken && name != current {
			return name
		}
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(wanted, extension), n, extension)
	}
}

// Act makes a change that one of a job's review screens offers.
func (e Editor) Act(c lab.Caller, v Version, panel, action string, settings map[string]string) (View, error) {
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) {
		return templates.Act(o.Result(), panel, action, settings)
	})
}
