package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestMendingWhatTheFirstReleaseStored works on the archive that version 1.0.0 wrote.
func TestMendingWhatTheFirstReleaseStored(t *testing.T) {
	const released = "../compatibility/testdata/release-1.0.0/"
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(released+"archive")); err != nil {
		t.Fatal(err)
	}
	want := func(status int, says string, args ...string) {
		t.Helper()
		got, stdout, stderr := command(t, append(args, "--data", dir)...)
		if got != status || !strings.Contains(stdout+stderr, says) {
			t.Errorf("%v exits %d, want %d and %q:\n%s%s", args, got, status, says, stdout, stderr)
		}
	}
	// flip changes one bit of the database, where it holds a PDF.
	flip := func(name string) {
		path := filepath.Join(dir, "archive.db")
		pdf, _ := os.ReadFile(released + "pdf/" + name)
		content, _ := os.ReadFile(path)
		for end := len(pdf) / 2; ; end += 100 { // a piece that lies within one page, and is this PDF's alone
			if piece := string(pdf[end-100 : end]); strings.Count(string(content), piece) == 1 {
				content[strings.Index(string(content), piece)] ^= 1
				break
			}
		}
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want(0, "is sound", "mend", "--check")
	flip("sphere.pdf")
	want(3, "the PDF of certificate", "mend", "--check")
	want(3, "the PDF of certificate", "backup")
	want(3, "Damaged or missing", "mend") // the only backup has the damage too
	want(1, "already in the archive", "mend", released+"pdf/ship.pdf")
	want(1, "no sound copy", "mend", released+"lab.crt")
	want(0, "Mended: the PDF", "mend", released+"pdf/sphere.pdf")

	want(0, "-manual", "backup") // a second one within a second is numbered
	flip("ship.pdf")
	want(0, "Mended: the PDF", "mend")
	want(1, "not among", "mend", "--write-off", "1", "--reason", "x")
	want(2, "only one of", "mend", "--check", "x")
}
