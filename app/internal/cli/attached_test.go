package cli_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAttachedFilesAreListedAndThoseFromOutsideDoubted(t *testing.T) {
	const examples = "../../../templates/internal/vertical/examples/"
	outer := t.TempDir()
	inner := filepath.Join(outer, "job")
	record, err := os.ReadFile(examples + "vertical-strapped.json")
	_, table, _ := command(t, "table", examples+"vertical-strapped.json", "--step=100")
	if err = errors.Join(err, os.Mkdir(inner, 0o700),
		os.WriteFile(filepath.Join(outer, "private.csv"), []byte(table), 0o600),
		os.WriteFile(filepath.Join(inner, "own.csv"), []byte(table), 0o600)); err != nil {
		t.Fatal(err)
	}
	doubted := map[string]bool{"own.csv": false, "../private.csv": true}
	if os.Symlink("../private.csv", filepath.Join(inner, "link.csv")) == nil { // Windows may not allow links
		doubted["link.csv"] = true
	}
	for name, want := range doubted {
		path := filepath.Join(inner, "record.json")
		naming := bytes.Replace(record, []byte("{"), []byte(`{"last_period":{"table_file":"`+name+`"},`), 1)
		if err := os.WriteFile(path, naming, 0o600); err != nil {
			t.Fatal(err)
		}
		pdf := filepath.Join(outer, "draft.pdf")
		status, _, said := command(t, "certificate", path, "-o", pdf)
		if status != 0 || !strings.Contains(said, "Attached to the PDF: ") ||
			strings.Contains(said, "private.csv” lies outside") != want {
			t.Errorf("%s: status %d: %s", name, status, said)
		}
		if _, said, _ := command(t, "verify", pdf, "--data", outer); !strings.Contains(said, "[Pass] Pages") {
			t.Errorf("%s: %s", name, said)
		}
	}
}
