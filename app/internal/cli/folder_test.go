//go:build linux

package cli_test

import (
	"path/filepath"
	"strings"
	"testing"

	"tankcert/app/internal/labtest"
)

func TestTheCommandsFindTheFolderThatWasChosen(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	_, usual, _ := command(t, "folder")
	labtest.Open(t, strings.TrimSpace(usual)).Close()
	chosen := filepath.Join(t.TempDir(), "OneDrive", "档案")
	if status, _, said := command(t, "folder", chosen); status != 3 || !strings.Contains(said, "cloud") {
		t.Errorf("status %d: %s", status, said)
	}
	_, now, _ := command(t, "folder")
	labtest.Same(t, "after a caution", now, usual)
	command(t, "folder", chosen, "--anyway")
	if _, path, said := command(t, "backup"); !strings.Contains(path+said, chosen) {
		t.Errorf("the backup was made elsewhere: %s%s", path, said)
	}
}
