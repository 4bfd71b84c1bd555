package api_test

import (
	"encoding/json"
	"errors"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"tankcert/app/internal/api"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

func callerOf(t *testing.T, host *api.Host) func(route, in string, out any) {
	return func(route, in string, out any) {
		t.Helper()
		response := httptest.NewRecorder()
		host.ServeHTTP(response, httptest.NewRequest(http.MethodPost, "/api/"+route, strings.NewReader(in)))
		if err := json.Unmarshal(response.Body.Bytes(), &out); err != nil || response.Code != http.StatusOK {
			t.Fatalf("%s: %s", route, response.Body)
		}
	}
}

// choosingWindow is one in which the user chooses a folder.
type choosingWindow struct {
	api.Desktop
	folder string
}

func (w choosingWindow) ChooseFolder(string) (string, error) { return w.folder, nil }

func TestTheWindowAsksWhereAMissingArchiveIs(t *testing.T) {
	places, renamed := location.Places{Login: t.TempDir()}, t.TempDir()
	gone := filepath.Join(t.TempDir(), "gone")
	if err := errors.Join(places.Make(t.Context(), location.Change{To: gone}), os.Remove(gone)); err != nil {
		t.Fatal(err)
	}
	labtest.Open(t, renamed).Close()
	host := api.Seek(t.Context(), api.Config{Places: &places, Desktop: choosingWindow{folder: renamed}})
	defer host.Close()
	call := callerOf(t, host)
	var session api.Session
	var change api.FolderChange
	call("session", "{}", &session)
	labtest.Same(t, "missing", session.Missing, true)
	call("folder/plan", "{}", &change)
	call("folder/change", `{"change":"`+change.ID+`"}`, nil)
	call("jobs", "{}", nil)
	found, _ := places.Find()
	labtest.Same(t, "the next start's folder", found, renamed)
}

func TestTheTrailNamesTheFileThatWasRestored(t *testing.T) {
	host, err := api.Open(t.Context(), t.TempDir(), api.Config{}, false)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	call := callerOf(t, host)
	var upload api.Input
	var history json.RawMessage
	call("input/upload?name=示例.zip", string(labtest.New(t).Download("backup/download", labtest.Body{})), &upload)
	call("backup/restore", `{"input":"`+upload.ID+`"}`, nil)
	call("lab/history", "{}", &history)
	labtest.Same(t, "named", strings.Contains(string(history), "示例.zip"), true)
}

func TestTheSetUpMovesTheArchiveToTheSharedFolder(t *testing.T) {
	places := location.Places{Login: t.TempDir(), Computer: t.TempDir()}
	host, err := api.Open(t.Context(), places.Login, api.Config{Lang: text.English, Places: &places}, false)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	call := callerOf(t, host)
	var change api.FolderChange
	var folder api.Folder
	call("job/start", `{"example":"`+labtest.QuickJob+`"}`, nil)
	call("folder/plan", `{"offered":true}`, &change)
	call("folder/change", `{"change":"`+change.ID+`"}`, nil)
	call("folder", "{}", &folder)
	call("job/open", `{"job":1}`, nil)
	labtest.Same(t, "folder", folder.Path, filepath.Join(places.Computer, "archive"))
	labtest.Same(t, "shared", folder.Shared, true)
}

func TestPagesHaveTheirTypesWhateverTheSystemSays(t *testing.T) {
	types := map[string]string{"a.js": "text/javascript", "a.css": "text/css", "a.svg": "image/svg+xml"}
	for name, want := range types {
		if err := mime.AddExtensionType(filepath.Ext(name), "text/plain"); err != nil { // as a spoilt registry does
			t.Fatal(err)
		}
		response, pages := httptest.NewRecorder(), fstest.MapFS{"index.html": {}, name: {}}
		api.New(api.Config{Pages: pages}).ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/"+name, nil))
		if got := response.Header().Get("Content-Type"); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
