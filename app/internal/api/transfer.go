package api

import (
	"io"
	"path/filepath"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
)

type (
	importRequest struct {
		inputRequest
		// Answers are those to the file's questions, by each question's ID.
		Answers map[string]string `json:"answers,omitempty"`
		// Template, if it is given, reads the book in the place of the lab's own.
		Template *teaching.Template `json:"template,omitempty"`
	}
	exportRequest struct {
		jobRequest
		Format records.Format `json:"format"`
		Blank  bool           `json:"blank,omitempty"`
	}
)

// transferRoutes bring records in from users' files, and write them out again.
func (s *Server) transferRoutes() {
	route(s, "input/inspect", func(c lab.Caller, in importRequest) (jobs.Inspection, error) {
		file, err := s.record(c, in, records.Reader.Inspect)
		if err != nil {
			return jobs.Inspection{}, err
		}
		inspection := jobs.Inspect(c, file)
		inspection.Before, err = s.importedBefore(c, file)
		return inspection, err
	})
	route(s, "job/import", func(c lab.Caller, in importRequest) (archive.Job, error) {
		file, err := s.record(c, in, records.Reader.Parse)
		if err != nil {
			return archive.Job{}, err
		}
		chosen, err := s.inputs.get(in.Input)
		if err != nil {
			return archive.Job{}, err
		}
		return s.editor.Import(c, chosen.name, file)
	})
	route(s, "input/tables", s.tables)
	route(s, "job/export", func(c lab.Caller, in exportRequest) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return s.printer.Export(c, out, in.Job, in.Format, in.Blank)
		})
	})
}

func (s *Server) content(request inputRequest) (input, []byte, error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return in, nil, err
	}
	data, err := in.read()
	return in, data, err
}

// reader reads files with the lab's templates.
func (s *Server) reader(c lab.Caller) (records.Reader, error) {
	all, err := s.templates.All(c)
	return records.Reader{Templates: all}, err
}

// parser is a reader's Parse or Inspect.
type parser func(r records.Reader, name string, data []byte) (*records.File, error)

// record reads an input as a record.
func (s *Server) record(c lab.Caller, request importRequest, parse parser) (*records.File, error) {
	in, data, err := s.content(request.inputRequest)
	if err != nil {
		return nil, err
	}
	reader, err := s.reader(c)
	if err != nil {
		return nil, err
	}
	reader.Template = request.Template
	for id, value := range request.Answers {
		reader.Answers = append(reader.Answers, intake.Answer{ID: id, Value: value})
	}
	file, err := parse(reader, in.name, data)
	if err == nil {
		err = file.CheckSize()
	}
	if err == nil && in.inPlace {
		file.Files = records.Folder(filepath.Dir(in.path))
		file.FollowLinks()
	}
	return file, err
}

func (s *Server) tables(_ lab.Caller, request inputRequest) ([]jobs.Table, error) {
	book, err := s.cells(request)
	if err != nil {
		return nil, err
	}
	return jobs.Tables(book)
}
