package records

import (
	"errors"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/files/workbook"
	"tankcert/engine/text"
	"tankcert/templates"
)

// ErrUnknownForm is returned for a book that is in no form which the program or the lab's templates know.
var ErrUnknownForm = text.Errorf("没有找到记录：此文件不是本程序认识的记录格式。可在工作站窗口中打开它，指认一次并存为模板",
	"no record was found: the file is in no form that this program knows. "+
		"Open it in the workstation's window to teach it once, and save it as a template")

// books keeps the book that is being taught, which is read again at each step.
var books = cache[*cells.Book]{capacity: 1, size: func(*cells.Book) int { return 1 }}

// Cells returns a file's cells as they are written. They are shared, and must not be changed.
func Cells(data []byte) (*cells.Book, error) {
	return books.get(digestOf(data), func() (*cells.Book, error) { return cells.Read(data) })
}

// readBook reads a book, and again with each answer that its template has to a question.
func (r Reader) readBook(written *cells.Book) (*File, error) {
	r.Answers = slices.Clip(r.Answers)
	for replayed := map[intake.Answer]bool{}; ; {
		file, err := r.readOnce(written)
		if err != nil || file.Taught == nil {
			return file, err
		}
		fresh := slices.DeleteFunc(file.Taught.Replay(), func(a intake.Answer) bool {
			return replayed[a]
		})
		if len(fresh) == 0 {
			return file, nil
		}
		for _, answer := range fresh {
			replayed[answer] = true
		}
		r.Answers = append(fresh, r.Answers...)
	}
}

func (r Reader) readOnce(written *cells.Book) (*File, error) {
	source := intake.Prepare(written, r.Answers)
	file, err := r.readSource(source.Book)
	if err != nil {
		return nil, source.Explain(err)
	}
	for _, cell := range file.Draft.Ignored() {
		if r.Aside[cell.Address()] {
			file.Draft.SetAside(cell)
		}
	}
	file.Draft.Close(source)
	file.Record, file.Edition = file.Draft.Record, file.Draft.Edition
	return file, nil
}

func (r Reader) readSource(book *cells.Book) (*File, error) {
	if workbook.Recognises(book) {
		draft, err := workbook.Read(book, templates.Editions(), r.Answers)
		return &File{Draft: draft, OwnWorkbook: true}, err
	}
	if r.Template != nil || len(r.Templates) > 0 {
		indexed, fitting := teaching.Index(book), []*teaching.Template{r.Template}
		if r.Template == nil {
			fitting = teaching.Fitting(indexed, r.Templates)
		}
		if len(fitting) > 0 {
			return r.readTaught(book, indexed, fitting)
		}
	}
	draft, err := fieldbook.Recognise(book, templates.Editions(), r.Answers)
	if draft != nil {
		err = fieldbook.Read(book, draft)
	} else if err == nil {
		err = ErrUnknownForm
	}
	return &File{Draft: draft}, err
}

// readTaught reads a book by one of the templates that fit it, and then reads unaided what that has left.
func (r Reader) readTaught(book *cells.Book, indexed *teaching.Book, fitting []*teaching.Template) (*File, error) {
	template := fitting[0]
	for _, t := range fitting {
		if slices.Contains(r.Answers, intake.Answer{ID: teaching.WhichID, Value: t.Name}) {
			template = t
		}
	}
	edition, err := template.Edition(templates.Editions())
	if err != nil {
		return nil, err
	}
	apply := func(unaided func(*intake.Draft) error) (*File, error) {
		draft := intake.New(book, edition, r.Answers)
		if len(fitting) > 1 {
			teaching.AskWhich(indexed, draft, fitting)
		}
		taught := template.Apply(indexed, draft)
		return &File{Draft: draft, Taught: taught}, taught.Finish(unaided)
	}
	file, err := apply(func(draft *intake.Draft) error { return fieldbook.Read(book, draft) })
	if err != nil { // what the program cannot read unaided is what a template is for
		return apply(nil)
	}
	if known, _ := fieldbook.Recognise(book, templates.Editions(), r.Answers); known == nil { // an error is a no
		file.Taught.DropInferences()
	}
	return file, nil
}

// IsUnknownForm reports whether an error says only that a book's form is not known.
func IsUnknownForm(err error) bool { return errors.Is(err, ErrUnknownForm) }
