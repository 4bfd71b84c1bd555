package api_test

import (
	"encoding/json"
	"mime"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"tankcert/app/internal/api"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

func TestTheSetUpMovesTheArchiveToTheSharedFolder(t *testing.T) {
	places := location.Places{Login: t.TempDir(), Computer: t.TempDir()}
	host, err := api.Open(t.Context(), places.Login, api.Config{Lang: text.English, Places: &places}, false)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	call := func(route, in string, out any) {
		t.Helper()
		response := httptest.NewRecorder()
		host.ServeHTTP(response, httptest.NewRequest(http.MethodPost, "/api/"+route, strings.NewReader(in)))
		if err := json.Unmarshal(response.Body.Bytes(), &out); err != nil || response.Code != http.StatusOK {
			t.Fatalf("%s: %s", route, response.Body)
		}
	}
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
