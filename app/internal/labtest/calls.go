package labtest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"tankcert/app/internal/api"
)

// Body is a request.
type Body = map[string]any

// Request sends any HTTP request.
func (o *Office) Request(method, path string, content io.Reader) *httptest.ResponseRecorder {
	response, request := httptest.NewRecorder(), httptest.NewRequest(method, path, content)
	request.Header.Set("Accept-Language", string(o.Lang))
	if o.Attended {
		request.Header.Set(api.AttendedHeader, "1")
	}
	o.server.ServeHTTP(response, request)
	return response
}

// Post makes a call, and leaves its answer unread.
func (o *Office) Post(route string, in any) *httptest.ResponseRecorder {
	encoded, _ := json.Marshal(in)
	return o.Request(http.MethodPost, "/api/"+route, bytes.NewReader(encoded))
}

// Ask makes a call that must succeed, and returns its answer.
func Ask[T any](o *Office, route string, in any) (out T) {
	o.Helper()
	response := o.Post(route, in)
	if err := json.Unmarshal(response.Body.Bytes(), &out); err != nil || response.Code != http.StatusOK {
		o.Fatalf("%s: %d %.600s %v", route, response.Code, response.Body, err)
	}
	return out
}

// Do makes a call that must succeed.
func (o *Office) Do(route string, in any) {
	o.Helper()
	Ask[json.RawMessage](o, route, in)
}

// Refuses wants a call to fail for a reason.
func (o *Office) Refuses(route string, in any, reason string) {
	o.Helper()
	response := o.Post(route, in)
	if response.Code == http.StatusOK || !strings.Contains(response.Body.String(), reason) {
		o.Errorf("%s: got %d %.400s, want a refusal with %q", route, response.Code, response.Body, reason)
	}
}

// Download makes a call that produces a file, and returns that file.
func (o *Office) Download(route string, in any) []byte {
	o.Helper()
	output := Ask[api.Output](o, route, in)
	for output.URL == "" {
		output = Ask[api.Output](o, "output/poll", Body{"output": output.ID})
	}
	return o.Request(http.MethodGet, output.URL, nil).Body.Bytes()
}

// Same wants two values to be equal.
func Same[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// Bring uploads a file, and returns its ID.
func (o *Office) Bring(content []byte) string {
	o.Helper()
	var input api.Input
	response := o.Request(http.MethodPost, "/api/input/upload?name=file", bytes.NewReader(content))
	if err := json.Unmarshal(response.Body.Bytes(), &input); err != nil {
		o.Fatal(err)
	}
	return input.ID
}

// Fails makes a call that is to produce a file and must fail, at once or later, and returns the answer that says so.
func (o *Office) Fails(route string, in any) string {
	o.Helper()
	for answer := o.Post(route, in); ; {
		var output api.Output
		if answer.Code != http.StatusOK {
			return answer.Body.String()
		} else if json.Unmarshal(answer.Body.Bytes(), &output) != nil || output.URL != "" {
			o.Fatalf("%s did not fail", route)
		}
		answer = o.Post("output/poll", Body{"output": output.ID})
	}
}
