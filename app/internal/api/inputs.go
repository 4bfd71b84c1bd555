package api

import (
	"errors"
	"io"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// maxUpload bounds a file sent from a page. Larger scans are opened by path, in the window.
const maxUpload = 2 << 30

// plainName matches a name that every disk takes as it is.
var plainName = regexp.MustCompile(`^[^<>:"|?*\pC\x{fffd}]{0,50}[\pL\pN]$`)

// input is a file that the user has chosen or dropped. A page knows it only by its ID, and can name no path itself.
type input struct {
	name, path string
	// inPlace is set if the file lies in the user's own folder, beside any others that it names.
	inPlace bool
}

// Input is a page's handle on a file. Its ID is empty if the user chose none.
type Input struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

type (
	chooseRequest struct {
		Title string `json:"title"`
	}
	inputRequest struct {
		Input string `json:"input"`
	}
	attachRequest struct {
		jobs.Version
		inputRequest
		At field.Ref `json:"at"`
	}
)

var (
	errNoWindow = fault.Unavailable.Errorf("只有在程序自己的窗口中才能这样做",
		"this can be done only in the program's own window")
	errUploadTooLarge = fault.Invalid.Errorf("文件超过了 %d GB，不能这样传入；请在程序自己的窗口中选择它",
		"the file is over %d GB, too large to send; choose it in the program's own window", maxUpload>>30)
)

func (s *Server) inputRoutes() {
	s.mux.HandleFunc("POST /api/input/upload", func(w http.ResponseWriter, r *http.Request) {
		in, err := survive(func() (Input, error) {
			if r.ContentLength > maxUpload {
				return Input{}, errUploadTooLarge
			}
			return s.receive(r.URL.Query().Get("name"), http.MaxBytesReader(w, r.Body, maxUpload))
		})
		answer(w, s.caller(r), &in, err)
	})
	route(s, "input/choose", func(_ lab.Caller, in chooseRequest) (Input, error) {
		if s.Desktop == nil {
			return Input{}, errNoWindow
		}
		chosen, err := s.Desktop.ChooseFile(in.Title)
		if err != nil || chosen == "" {
			return Input{}, err
		}
		return s.offerInput(input{filepath.Base(chosen), chosen, true}), nil
	})
	route(s, "job/attach", s.attach)
}

func (s *Server) offerInput(in input) Input { return Input{s.inputs.put(in), in.name} }

func (s *Server) receive(name string, content io.Reader) (Input, error) {
	dir, err := s.scratch.folder()
	if err != nil {
		return Input{}, err
	}
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	in := input{name: name, path: filepath.Join(dir, "upload")}
	if plainName.MatchString(name) && filepath.IsLocal(name) { // so that what speaks of the file can name it
		in.path = filepath.Join(dir, name)
	}
	body := &watchedReader{Reader: content}
	err = atomicfile.Write(in.path, func(w io.Writer) error {
		_, err := io.Copy(w, body)
		return err
	})
	switch _, tooLarge := errors.AsType[*http.MaxBytesError](body.err); {
	case tooLarge:
		return Input{}, errUploadTooLarge
	case body.err != nil:
		return Input{}, fault.BadRequest.Errorf("文件没有传完：%s", "the file did not arrive whole: %s", body.err)
	case err != nil:
		return Input{}, err
	}
	return s.offerInput(in), nil
}

// watchedReader keeps its error, so that a sender's fault is not taken for the disk's.
type watchedReader struct {
	io.Reader
	err error
}

func (r *watchedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if !errors.Is(err, io.EOF) {
		r.err = err
	}
	return n, err
}

func (in input) open() (*os.File, error) {
	file, err := os.Open(in.path)
	if err != nil {
		return nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	}
	return file, nil
}

// read returns the whole of a file that is no larger than a record's may be.
func (in input) read() ([]byte, error) { return in.readAtMost(records.MaxFileSize) }

func (in input) readAtMost(limit int) ([]byte, error) {
	content, err := in.open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return records.ReadContent(in.name, content, limit)
}

func (s *Server) attach(c lab.Caller, request attachRequest) (jobs.View, error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return jobs.View{}, err
	}
	content, err := in.open()
	if err != nil {
		return jobs.View{}, err
	}
	defer content.Close()
	return s.editor.Attach(c, request.Version, request.At, in.name, content)
}
