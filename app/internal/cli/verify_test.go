package cli_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

// keptArchive is one of the first release, which every later one must open.
const keptArchive = "../compatibility/testdata/archive-2"

// step is a command line, with what is wanted of it.
type step struct {
	args   string
	status int
	says   string
}

// inScratch works in a folder that holds a copy of the kept archive as lab, and a record.
func inScratch(t *testing.T) (run func(...step)) {
	dir := t.TempDir()
	record, err := os.ReadFile(verticalCases + "example-printed.json")
	if err == nil {
		err = errors.Join(
			os.CopyFS(filepath.Join(dir, "lab"), os.DirFS(keptArchive)),
			os.CopyFS(dir, os.DirFS(keptArchive+"-outputs")),
			os.WriteFile(filepath.Join(dir, "record.json"), record, 0o600))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	for _, name := range []string{"XDG_CONFIG_HOME", "AppData", "HOME"} { // so that there is no usual archive
		t.Setenv(name, dir)
	}
	if store, err := archive.Open(t.Context(), "lab", time.Now); err != nil || store.Close() != nil { // upgrades it
		t.Fatal(err)
	}
	return func(steps ...step) {
		t.Helper()
		for _, s := range steps {
			status, stdout, stderr := command(t, strings.Fields(s.args)...)
			if status != s.status || !strings.Contains(stdout+stderr, s.says) {
				t.Errorf("%s exits %d, want %d and %q:\n%s%s", s.args, status, s.status, s.says, stdout, stderr)
			}
		}
	}
}

func TestVerify(t *testing.T) {
	run := inScratch(t)
	run(
		step{"certificate record.json -o draft.pdf", 0, ""},
		step{"verify draft.pdf", 0, "A draft: intact"},
		step{"verify draft.pdf --lang zh", 0, "草稿"},
		step{"verify draft.pdf --json", 0, `"outcome":"draft"`},
		step{"verify draft.pdf --issued-only", 1, "an issued certificate was asked for"},
		step{"verify issued.pdf --issued-only --trust lab.crt", 0, "trusted signer"},
		step{"verify issued.pdf --trust-as 示例", 2, "needs --trust"},
		step{"verify issued.pdf", 3, "unknown signer"},
		step{"verify issued.pdf --trust lab.crt", 0, "trusted signer"},
		step{"verify issued.pdf --data lab", 0, "byte for byte"},
		step{"verify issued.pdf --trust lab.crt --data absent", 3, "cannot be consulted"},
		step{"verify issued.pdf --trust record.json", 1, "not a digital certificate"},
		step{"verify record.json", 1, "not a PDF"},
		step{"verify absent.pdf", 1, "absent.pdf"},
		step{"verify", 2, "one PDF"},
	)
	pdf, _ := os.ReadFile("draft.pdf")
	pdf[len(pdf)/2]++
	if err := os.WriteFile("draft.pdf", pdf, 0o600); err != nil {
		t.Fatal(err)
	}
	run(step{"verify draft.pdf", 1, "has been changed"})
}

func TestATrustedFileNamesItsLabAndItsRetiredKeys(t *testing.T) {
	run, o := inScratch(t), labtest.New(t)
	o.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	o.Do("lab/save", labtest.Body{"name": "示例计量院", "pattern": "{N}"})
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	files := map[string][]byte{"renamed.pdf": o.PDF(id), "old.crt": o.Download("trust/export", labtest.Body{})}
	key := labtest.Ask[lab.Lab](o, "lab", labtest.Body{}).Key
	o.Do("trust/terms", labtest.Body{"fingerprint": key.Fingerprint, "retiredFrom": "2026-06-20"})
	files["new.crt"] = o.Download("trust/export", labtest.Body{})
	for name, content := range files {
		if err := os.WriteFile(name, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(
		step{"verify renamed.pdf --trust old.crt", 3, "in the name of “示例计量院”"},
		step{"verify renamed.pdf --trust old.crt --trust-as 示例计量院", 0, "trusted signer"},
		step{"verify renamed.pdf --trust new.crt --trust old.crt --trust-as 示例计量院", 3, "retired from 2026-06-20"},
	)
}

func TestBackupAndRestore(t *testing.T) {
	inScratch(t)(
		step{"backup --data lab", 0, "-manual.db"},
		step{"backup --data lab --list", 0, "By hand"},
		step{"backup --data lab -o lab/archive.db", 2, ".zip"},
		step{"backup --data absent", 1, "no archive"},
		step{"backup --data lab -o all.zip", 0, "all.zip"},
		step{"restore all.zip --data lab --test", 0, "It can be restored: jobs 2, of them issued 1"},
		step{"restore all.zip --data lab", 0, "-replaced.db"},
		step{"restore all.zip --data new", 3, "confirms the last serial"},
		step{"verify issued.pdf --data new", 0, "byte for byte"},
		step{"restore lab --data copy", 3, "jobs 2"},
		step{"restore record.json --data lab", 1, "no backup of this program's"},
		step{"restore absent --data lab", 1, "there is no backup"},
		step{"restore --data lab", 2, "name one backup"},
	)
}
