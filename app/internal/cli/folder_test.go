//go:build linux

package cli_test

import (
	"os"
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

func TestAFolderThatWasRenamedIsChosenAgain(t *testing.T) {
	run := inScratch(t)
	_, usual, _ := command(t, "folder")
	usual = strings.TrimSpace(usual)
	labtest.Open(t, usual).Close()
	run(step{"folder A", 0, "A"})
	if err := os.Rename("A", "B"); err != nil {
		t.Fatal(err)
	}
	run(
		step{"backup", 1, "tankcert folder FOLDER"},
		step{"verify issued.pdf --trust lab.crt", 3, "cannot be found"},
		step{"folder empty", 3, "numbered from 1 again"},
		step{"folder B", 0, "B"},
		step{"backup", 0, "B/backups"},
		step{"backup --data " + usual, 0, "B/backups"},
	)
}
