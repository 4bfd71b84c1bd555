// Package api serves the workstation over HTTP, to the window and to a browser alike.
//
// Each call is a POST of JSON to /api/NAME, answered by JSON, or by a [Failure] with a status other than 200.
// Accept-Language chooses zh or en. The routes and their types are in frontend/src/api/types.ts.
package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"net/http"
	"reflect"
	"runtime/debug"

	"tankcert/app/internal/api/typescript"
	"tankcert/app/internal/fault"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

// maxRequest bounds a call's JSON. A paste of the largest grid takes a few megabytes.
const maxRequest = 32 << 20

// Config is what a Server works with.
type Config struct {
	// Archive is nil if it cannot be opened. Only its backups can be served then.
	Archive *archive.Archive
	// PasswordCost is how slowly a new password is hashed. If it is zero, the usual cost is used.
	PasswordCost keys.Cost
	// Pages is the built interface.
	Pages fs.FS
	// Lang is the system's language. If LangChosen is set, it was asked for and overrides the saved choice.
	Lang       text.Lang
	LangChosen bool
	Version    string
	// Desktop is nil in a browser.
	Desktop Desktop
	// Places keep the choice of the archive's folder. They are nil if it cannot be changed.
	Places *location.Places
}

// Desktop is what the window can do that a web page cannot. A dialog that is cancelled returns "".
type Desktop interface {
	ChooseFile(title string) (path string, err error)
	ChooseSavePath(name string) (path string, err error)
	// Show opens a file in the program that the system has for it.
	Show(path string) error
}

// printer is a Desktop whose web view cannot print a PDF, and that does so itself.
type printer interface{ Print(path string) error }

// Server is the HTTP handler.
type Server struct {
	Config
	services
	mux    *http.ServeMux
	routes []typescript.Route
	// inputs and tasks hold the files that the user has brought, and those being made for the user.
	inputs  handles[input]
	tasks   handles[*task]
	folders handles[*folder]
	scratch scratch
	// host is nil for a server that was given its archive.
	host *Host
}

// New returns a server. It trusts its callers: put it behind Guard to serve it on a socket.
func New(config Config) *Server {
	s := &Server{Config: config, services: servicesOn(config), mux: http.NewServeMux()}
	s.mux.HandleFunc("GET /", s.servePage)
	s.mux.HandleFunc("GET /api/", s.noRoute)
	s.mux.HandleFunc("POST /api/", s.noRoute)
	s.sessionRoutes()
	s.jobRoutes()
	s.labRoutes()
	s.fontRoutes()
	s.formRoutes()
	s.folderRoutes()
	s.issuingRoutes()
	s.doubtRoutes()
	s.historyRoutes()
	s.inputRoutes()
	s.outputRoutes()
	s.evidenceRoutes()
	s.transferRoutes()
	s.teachingRoutes()
	s.pastWorkRoutes()
	s.verifyingRoutes()
	s.backupRoutes()
	s.exchangeRoutes()
	return s
}

// Close removes the server's temporary files.
func (s *Server) Close() error { return s.scratch.remove() }

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Set("Cache-Control", "no-store")
	s.mux.ServeHTTP(w, r)
}

func (s *Server) servePage(w http.ResponseWriter, r *http.Request) {
	if _, err := fs.Stat(s.Pages, "index.html"); err != nil {
		http.Error(w, "此程序构建时未包含界面；请用 build/run 构建。\n"+
			"This program was built without its interface; build it with build/run.", http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src 'self' data: blob:; "+
		"style-src 'self' 'unsafe-inline'; frame-src 'self' blob: webkit-pdfjs-viewer:; "+
		"object-src 'self' blob:; frame-ancestors 'none'; form-action 'none'")
	setPageType(w, r)
	http.FileServerFS(s.Pages).ServeHTTP(w, r)
}

// noRoute answers with the statuses that the mux itself gives, which callers may rely on.
func (s *Server) noRoute(w http.ResponseWriter, r *http.Request) {
	status := http.StatusNotFound
	if r.Method == http.MethodPost {
		status = http.StatusMethodNotAllowed
		w.Header().Set("Allow", "GET, HEAD")
	}
	err := fault.NotFound.Errorf("没有 %s %s 这个调用", "there is no call %s %s", r.Method, r.URL.Path)
	writeFailure(w, status, s.caller(r).Lang, err)
}

func (s *Server) caller(r *http.Request) lab.Caller {
	return lab.Caller{Context: r.Context(), Lang: langOf(r, s.Lang), Attended: r.Header.Get(AttendedHeader) != ""}
}

func langOf(r *http.Request, fallback text.Lang) text.Lang {
	if lang := text.Lang(r.Header.Get("Accept-Language")); lang == text.Chinese || lang == text.English {
		return lang
	}
	return fallback
}

// none is the request or the answer of a call that has no need of one.
type none struct{}

// route serves a call, and notes its types for the frontend.
func route[In, Out any](s *Server, name string, serve func(lab.Caller, In) (Out, error)) {
	s.routes = append(s.routes, typescript.Route{Name: name, In: reflect.TypeFor[In](), Out: reflect.TypeFor[Out]()})
	s.mux.HandleFunc("POST /api/"+name, func(w http.ResponseWriter, r *http.Request) {
		c := s.caller(r)
		var in In
		decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&in); err != nil {
			fail(w, c, fault.BadRequest.Errorf("请求有误：%s", "the request is faulty: %s", err))
			return
		}
		out, err := survive(func() (Out, error) { return serve(c, in) })
		answer(w, c, &out, err)
	})
}

// survive turns a panic into an error, because in the window it would end the program.
func survive[T any](work func() (T, error)) (out T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			err = internalFault(fmt.Sprint(cause))
		}
	}()
	return work()
}

func internalFault(cause string) error {
	return fault.NameLog(fault.Internal.Errorf("程序内部出错，已保存的内容不受影响：%s",
		"the program met an internal fault; what was saved is safe: %s", cause))
}

func answer[T any](w http.ResponseWriter, c lab.Caller, out *T, err error) {
	var body []byte
	if err == nil {
		body, err = typescript.Marshal(out)
	}
	if err != nil {
		fail(w, c, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(body) // the caller has gone if this fails
}

// Failure is the answer to a call that was not carried out.
type Failure struct {
	// Error is for a person, and may be worded otherwise in any release. Code is for a program, and stays.
	Error string     `json:"error"`
	Code  fault.Code `json:"code"`
}

func fail(w http.ResponseWriter, c lab.Caller, err error) {
	status := http.StatusUnprocessableEntity
	if errors.Is(err, jobs.ErrStale) {
		status = http.StatusConflict
	}
	if fault.CodeOf(err) == fault.Internal && !fault.IsWorded(err) {
		log.Printf("unexpected error: %v", err)
		err = internalFault(err.Error())
	}
	writeFailure(w, status, c.Lang, err)
}

func writeFailure(w http.ResponseWriter, status int, lang text.Lang, err error) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	failure := Failure{text.Of(err).In(lang), fault.CodeOf(err)}
	_ = json.NewEncoder(w).Encode(failure) // the caller has gone if this fails
}

// TypeScript returns the frontend's declarations of the routes.
func (s *Server) TypeScript() string {
	return typescript.Declare(s.routes, reflect.TypeFor[Failure]())
}
