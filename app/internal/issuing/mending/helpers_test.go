package mending_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tankcert/app/internal/api"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

type body = labtest.Body

const first, second, third = "容2026-001", "容2026-002", "容2026-003"

func read(t testing.TB, path ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func write(t testing.TB, content []byte, path ...string) string {
	t.Helper()
	if err := os.WriteFile(filepath.Join(path...), content, 0o600); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(path...)
}

func says(t testing.TB, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("got %q, want it to say %q", got, want)
	}
}

// restore closes an office, restores a backup in its folder, and opens it with Zhang signed in.
func restore(o *labtest.Office, backup string) (*labtest.Office, archive.Recovery) {
	o.Helper()
	o.Close()
	recovery, err := archive.Restore(o.Context(), o.Dir, backup, o.Now)
	if err != nil {
		o.Fatal(err)
	}
	return o.Reopen(), recovery
}

func wreck(o *labtest.Office) {
	o.Close()
	write(o, []byte(strings.Repeat("?", 9999)), o.Dir, "archive.db")
}

func safety(o *labtest.Office) lab.Safety { return labtest.Ask[lab.Safety](o, "backup/safety", body{}) }

// done makes a call that mends or brings back, and returns what it did.
func done(o *labtest.Office, route string, in body) string {
	o.Helper()
	return strings.Join(labtest.Ask[api.Mending](o, route, in).Done, "; ")
}

func wantSound(o *labtest.Office) {
	o.Helper()
	labtest.Same(o, "the audit's faults", strings.Join(o.Audit().Faults, "; "), "")
	labtest.Same(o, "what needs attention", safety(o).Fault, "")
}
