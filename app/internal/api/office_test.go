package api_test

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/api"
	"tankcert/app/internal/archive"
	"tankcert/app/internal/keys"
	"tankcert/app/internal/workstation"
	"tankcert/engine/text"
)

// office is a lab at work, through the API alone.
type office struct {
	testing.TB
	dir     string
	archive *archive.Archive
	server  *api.Server
	now     time.Time
	// user is the name of whoever last signed in.
	user string
}

type body = map[string]any

// The example lab's people. Each one's password is their name twice.
const (
	zhang = "示例张三" // computes, checks and administers
	li    = "示例李四" // computes and checks
	wang  = "示例王五" // approves
)

func passwordOf(name string) string { return name + name }

func openOffice(t testing.TB, dir string) *office {
	o := &office{TB: t, dir: dir, now: time.Date(2026, 6, 20, 12, 0, 0, 0, time.UTC)}
	var err error
	if o.archive, err = archive.Open(t.Context(), dir, func() time.Time { return o.now }); err != nil {
		t.Fatal(err)
	}
	w := workstation.New(o.archive)
	w.PasswordCost = keys.Cost{Passes: 1, MemoryKiB: 8, Lanes: 1}
	o.server = api.New(api.Config{Workstation: w, Lang: text.English})
	t.Cleanup(o.close)
	return o
}

func (o *office) close() {
	o.server.Close()
	o.archive.Close()
}

// newOffice returns a lab that has been set up, with zhang signed in.
func newOffice(t testing.TB) *office {
	o := openOffice(t, t.TempDir())
	o.do("lab/save", body{"name": "示例计量所", "authorisationNo": "示例-1", "pattern": "容{YYYY}-{NNN}"})
	o.user = zhang
	o.addPerson(zhang, "administrator", "computer", "checker")
	o.addPerson(li, "computer", "checker")
	o.addPerson(wang, "approver")
	return o
}

func (o *office) addPerson(name string, roles ...string) {
	o.Helper()
	o.do("person/save", body{"name": name, "roles": roles, "newPassword": passwordOf(name), "password": passwordOf(o.user)})
}

func (o *office) request(method, path string, content io.Reader) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	o.server.ServeHTTP(response, httptest.NewRequest(method, path, content))
	return response
}

func (o *office) post(route string, in any) *httptest.ResponseRecorder {
	encoded, _ := json.Marshal(in)
	return o.request(http.MethodPost, "/api/"+route, bytes.NewReader(encoded))
}

func ask[T any](o *office, route string, in any) (out T) {
	o.Helper()
	response := o.post(route, in)
	if err := json.Unmarshal(response.Body.Bytes(), &out); err != nil || response.Code != http.StatusOK {
		o.Fatalf("%s: %d %.600s %v", route, response.Code, response.Body, err)
	}
	return out
}

func (o *office) do(route string, in any) {
	o.Helper()
	ask[json.RawMessage](o, route, in)
}

// refuses wants a call to fail for a reason.
func (o *office) refuses(route string, in any, reason string) {
	o.Helper()
	if response := o.post(route, in); response.Code == http.StatusOK || !strings.Contains(response.Body.String(), reason) {
		o.Errorf("%s: got %d %.400s, want a refusal with %q", route, response.Code, response.Body, reason)
	}
}

func (o *office) uidOf(name string) string {
	for _, p := range ask[workstation.Lab](o, "lab", body{}).People {
		if p.Name == name {
			return p.UID
		}
	}
	return ""
}

func (o *office) signIn(name string) {
	o.Helper()
	o.do("person/sign-in", body{"person": o.uidOf(name), "password": passwordOf(name)})
	o.user = name
}

func (o *office) start(example string) int64 {
	o.Helper()
	return ask[archive.Job](o, "job/start", body{"example": example}).ID
}

func (o *office) job(id int64) archive.Job {
	o.Helper()
	job, err := archive.Read(o.Context(), o.archive, func(tx *archive.Tx) (archive.Job, error) { return tx.Job(id) })
	if err != nil {
		o.Fatal(err)
	}
	return job
}

// latest is a request about a job's latest version, with more keys and values.
func (o *office) latest(id int64, more ...any) body {
	in := body{"job": id, "revision": o.job(id).Revision}
	for i := 0; i < len(more); i += 2 {
		in[more[i].(string)] = more[i+1]
	}
	return in
}

func (o *office) signed(id int64) body { return o.latest(id, "password", passwordOf(o.user)) }

func (o *office) setting(id int64, at, typed string) body {
	return o.latest(id, "edits", []body{{"op": "set", "at": at, "text": typed}})
}

func (o *office) standing(id int64) workstation.Standing {
	o.Helper()
	return ask[workstation.Standing](o, "job/standing", body{"job": id})
}

func (o *office) tickAll(id int64) {
	o.Helper()
	for _, g := range o.standing(id).Groups {
		o.do("job/tick", o.latest(id, "key", g.Key, "ticked", true))
	}
}

// toApprover takes a draft through zhang and li, and leaves wang signed in.
func (o *office) toApprover(id int64) {
	o.Helper()
	o.signIn(zhang)
	o.do("job/submit", o.signed(id))
	o.signIn(li)
	o.tickAll(id)
	o.do("job/check", o.signed(id))
	o.signIn(wang)
}

// issue returns the number that a draft is issued under, and leaves zhang signed in.
func (o *office) issue(id int64) string {
	o.Helper()
	o.toApprover(id)
	number := ask[workstation.View](o, "job/approve", o.signed(id)).Job.CertificateNo
	o.signIn(zhang)
	return number
}

func (o *office) download(route string, in any) []byte {
	o.Helper()
	output := ask[api.Output](o, route, in)
	for output.URL == "" {
		output = ask[api.Output](o, "output/poll", body{"output": output.ID})
	}
	return o.request(http.MethodGet, output.URL, nil).Body.Bytes()
}

func (o *office) pdf(id int64) []byte {
	return o.download("job/print", body{"job": id, "document": "certificate", "format": "pdf"})
}

// database opens the archive's file behind the program's back.
func (o *office) database() *sql.DB {
	db, err := sql.Open("sqlite", filepath.Join(o.dir, "archive.db"))
	if err != nil {
		o.Fatal(err)
	}
	o.Cleanup(func() { db.Close() })
	return db
}

func (o *office) audit() workstation.Audit { return ask[workstation.Audit](o, "lab/audit", body{}) }

func same[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
