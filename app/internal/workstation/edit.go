package workstation

import (
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/form"
)

// Version is a job as its caller last saw it. A change to any other version is refused.
type Version struct {
	Job      int64 `json:"job"`
	Revision int   `json:"revision"`
}

// ErrStale is returned for a change to a version that is no longer the latest.
var ErrStale = text.Errorf("此任务已在别处被修改，这次修改没有保存；页面已更新，请重做", "the job has been changed elsewhere, so this change was not saved; the page is now up to date, so make it again")

func (c Caller) formOptions() form.Options {
	return form.Options{Lang: c.Lang, Compact: true, Stated: true}
}

// Open returns a job.
func (w *Workstation) Open(c Caller, id int64) (View, error) {
	return atDesk(c, w, id, func(d *desk) (View, error) {
		if d.stopped {
			d.result = nil
		}
		return w.view(c, d, nil)
	})
}

// Edit changes a job's record. The change is on the disk when it returns.
func (w *Workstation) Edit(c Caller, v Version, edits []form.Edit) (View, error) {
	return w.revise(c, v, func(d *desk) (field.Tree, error) {
		return form.Apply(d.file.Edition, d.file.Record, c.formOptions(), edits...)
	})
}

// revise saves the record that next makes, as a step that can be undone.
func (w *Workstation) revise(c Caller, v Version, next func(*desk) (field.Tree, error)) (View, error) {
	return atDesk(c, w, v.Job, func(d *desk) (View, error) {
		before := d.file.Record
		record, err := next(d)
		if err != nil {
			return View{}, err
		}
		changes, err := w.save(c, d, v, record)
		if err != nil {
			return View{}, err
		}
		if len(changes) > 0 {
			d.undo = append(d.undo[max(len(d.undo)+1-keptUndos, 0):], before)
			d.redo = nil
		}
		return w.view(c, d, changes)
	})
}

// Undo takes back the last edit.
func (w *Workstation) Undo(c Caller, v Version) (View, error) {
	return atDesk(c, w, v.Job, func(d *desk) (View, error) { return w.travel(c, d, v, &d.undo, &d.redo) })
}

// Redo makes the last undone edit again.
func (w *Workstation) Redo(c Caller, v Version) (View, error) {
	return atDesk(c, w, v.Job, func(d *desk) (View, error) { return w.travel(c, d, v, &d.redo, &d.undo) })
}

func (w *Workstation) travel(c Caller, d *desk, v Version, from, to *[]field.Tree) (View, error) {
	if len(*from) == 0 {
		return w.view(c, d, nil)
	}
	last, before := len(*from)-1, d.file.Record
	changes, err := w.save(c, d, v, (*from)[last])
	if err != nil {
		return View{}, err
	}
	*from, *to = (*from)[:last], append(*to, before)
	return w.view(c, d, changes)
}

// save stores a record as the job's next version, unless it is the same, and returns what changed.
func (w *Workstation) save(c Caller, d *desk, v Version, record field.Tree) ([]field.Change, error) {
	changes := field.Diff(d.file.Record, record)
	if v.Revision != d.job.Revision {
		return nil, ErrStale
	} else if len(changes) == 0 {
		return nil, nil
	}
	var job archive.Job
	var files archive.Attachments
	err := w.update(c, archive.Computer, func(tx *archive.Tx) (err error) {
		if job, err = tx.SaveRecord(d.id, record); err != nil {
			return err
		} else if job.Revision != v.Revision+1 {
			return ErrStale
		}
		files, err = tx.Attachments(d.id)
		return err
	})
	if err != nil {
		return nil, err
	}
	d.job, d.file.Record, d.file.Files, d.result = job, record, files, nil
	return changes, nil
}

// Attach copies a file into the archive, and puts its name into a field of the record that names a file.
func (w *Workstation) Attach(c Caller, v Version, at field.Ref, name string, content io.Reader) (View, error) {
	digest, err := w.keep(name, content)
	if err != nil {
		return View{}, err
	}
	return w.revise(c, v, func(d *desk) (field.Tree, error) {
		if decl := d.file.Edition.Decl.Find(at); decl == nil || !decl.File {
			return nil, text.Errorf("此处不能附加文件", "no file can be attached here")
		}
		if err := d.job.Editable(); err != nil {
			return nil, err
		}
		err := w.update(c, archive.Computer, func(tx *archive.Tx) error {
			files, err := tx.Attachments(d.id)
			if err != nil {
				return err
			}
			name = freeName(files, name, digest, d.file.Record.Text(at))
			return tx.Attach(d.id, name, digest)
		})
		if err != nil {
			return nil, err
		}
		edits := []form.Edit{{Op: form.Set, At: at, Text: name}}
		list := at.Parent().Parent()
		if rows := len(field.Items(d.file.Record.Get(list))); at.Parent() == list.Index(rows) { // a grid's spare row
			edits = slices.Insert(edits, 0, form.Edit{Op: form.Insert, At: list, Row: rows})
		}
		return form.Apply(d.file.Edition, d.file.Record, c.formOptions(), edits...)
	})
}

// freeName returns a name for an attachment. A name never changes its content, so that each version of the record
// keeps meaning the same files; and a name that the record used while its file was missing is not reused, so that
// attaching the file is a change.
func freeName(files archive.Attachments, wanted, digest, current string) string {
	extension := path.Ext(wanted)
	for n, name := 2, wanted; ; n++ {
		if held, taken := files.Digests[name]; held == digest || !taken && name != current {
			return name
		}
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(wanted, extension), n, extension)
	}
}
