package api

import (
	"io"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

type (
	cellsRequest struct {
		inputRequest
		Sheet int `json:"sheet"`
		From  int `json:"from"`
		To    int `json:"to"`
	}
	lessonRequest struct {
		importRequest
		Choices teaching.Choices `json:"choices"`
	}
	templateRequest struct {
		Name string `json:"name"`
	}
	saveTemplateRequest struct {
		importRequest
		templateRequest
		Replace bool `json:"replace,omitempty"`
	}
	renameTemplateRequest struct {
		templateRequest
		To string `json:"to"`
	}
	importTemplateRequest struct {
		inputRequest
		// Name is the one to keep it under, if not its own.
		Name    string `json:"name,omitempty"`
		Replace bool   `json:"replace,omitempty"`
	}
)

// BookOutcome is what came of reading a book: its reading, or else why there is none. It can be taught either way.
type BookOutcome struct {
	Reading *jobs.BookReading `json:"reading,omitempty"`
	// Fault is empty if the book is only of a form that is not known.
	Fault string `json:"fault,omitempty"`
}

var errNotTeachable = text.Errorf("本程序自己的记录文件不需要模板", "this program's own files need no template")

// teachingRoutes show a user's book, and take its lessons. The page holds the template until it is saved.
func (s *Server) teachingRoutes() {
	route(s, "book/sheets", func(_ lab.Caller, in inputRequest) ([]jobs.BookSheet, error) {
		book, err := s.cells(in)
		if err != nil {
			return nil, err
		}
		return jobs.BookSheets(book), nil
	})
	route(s, "book/cells", func(_ lab.Caller, in cellsRequest) ([]jobs.BookCell, error) {
		book, err := s.cells(in.inputRequest)
		if err != nil {
			return nil, err
		}
		return jobs.BookCells(book, in.Sheet, in.From, in.To)
	})
	route(s, "book/read", func(c lab.Caller, in importRequest) (BookOutcome, error) {
		file, err := s.record(c, in, records.Reader.Inspect)
		if records.IsUnknownForm(err) {
			return BookOutcome{}, nil
		} else if err != nil {
			return BookOutcome{Fault: text.Of(err).In(c.Lang)}, nil //nolint:nilerr // the book is shown all the same
		}
		reading := jobs.ReadingOf(c, file)
		reading.Before, err = s.importedBefore(c, file)
		return BookOutcome{Reading: &reading}, err
	})
	route(s, "book/plan", func(c lab.Caller, in lessonRequest) (jobs.LessonPlan, error) {
		file, err := s.taught(c, in.importRequest)
		if err != nil {
			return jobs.LessonPlan{}, err
		}
		return jobs.PlanLesson(c, file, in.Choices), nil
	})
	s.templateRoutes()
}

func (s *Server) templateRoutes() {
	route(s, "template/list", func(c lab.Caller, _ none) ([]lab.TemplateEntry, error) { return s.templates.List(c) })
	route(s, "template/open", func(c lab.Caller, in templateRequest) (*teaching.Template, error) {
		return s.templates.Named(c, in.Name)
	})
	route(s, "template/save", func(c lab.Caller, in saveTemplateRequest) (*teaching.Template, error) {
		file, err := s.taught(c, in.importRequest)
		if err != nil {
			return nil, err
		}
		template := file.Taught.Learn(in.Name)
		return template, s.templates.Save(c, template, in.Replace)
	})
	route(s, "template/rename", func(c lab.Caller, in renameTemplateRequest) (none, error) {
		return none{}, s.templates.Rename(c, in.Name, in.To)
	})
	route(s, "template/remove", func(c lab.Caller, in templateRequest) (none, error) {
		return none{}, s.templates.Remove(c, in.Name)
	})
	route(s, "template/export", func(c lab.Caller, in templateRequest) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			template, err := s.templates.Named(c, in.Name)
			if err != nil {
				return "", err
			}
			what := text.New("模板", "Template").In(c.Lang)
			return jobs.FileName(engine.Job{TankNo: template.Name}, what, teaching.Extension), template.Write(out)
		})
	})
	route(s, "template/inspect", func(_ lab.Caller, in inputRequest) (*teaching.Template, error) {
		return s.template(in)
	})
	route(s, "template/import", func(c lab.Caller, in importTemplateRequest) (none, error) {
		template, err := s.template(in.inputRequest)
		if err != nil {
			return none{}, err
		}
		return none{}, s.templates.Save(c, template.Renamed(in.Name), in.Replace)
	})
}

func (s *Server) cells(request inputRequest) (*cells.Book, error) {
	_, data, err := s.content(request)
	if err != nil {
		return nil, err
	}
	return records.Cells(data)
}

// taught reads a book that is being taught.
func (s *Server) taught(c lab.Caller, request importRequest) (*records.File, error) {
	file, err := s.record(c, request, records.Reader.Inspect)
	if err == nil && file.Taught == nil {
		return nil, errNotTeachable
	}
	return file, err
}

func (s *Server) template(request inputRequest) (*teaching.Template, error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return nil, err
	}
	data, err := in.readAtMost(teaching.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return teaching.Parse(data, templates.Editions())
}

func (s *Server) importedBefore(c lab.Caller, file *records.File) ([]jobs.Imported, error) {
	return archive.Read(c, s.Archive, func(tx *archive.Tx) ([]jobs.Imported, error) {
		return jobs.ImportedBefore(tx, file, c.Lang)
	})
}
