package api_test

import (
	"bytes"
	"errors"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/api"
	"tankcert/app/internal/archive"
	"tankcert/app/internal/verify"
	"tankcert/app/internal/workstation"
	"tankcert/engine/text"
)

func (o *office) backUp() string {
	o.Helper()
	path, _, err := o.archive.BackUp(o.Context(), archive.ByHand)
	if err != nil {
		o.Fatal(err)
	}
	return path
}

// restored opens a folder after restoring a backup in it, with zhang signed in.
func restored(t *testing.T, dir, backup string) (*office, archive.Recovery) {
	t.Helper()
	recovery, err := archive.Restore(t.Context(), dir, backup, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	o := openOffice(t, dir)
	o.signIn(zhang)
	same(t, "faults in the trail", len(o.audit().Faults), 0)
	return o, recovery
}

func write(t testing.TB, path string, content []byte) string {
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestARestoreGivesNoNumberTwice(t *testing.T) {
	for name, mishap := range map[string]func(database string){
		"sound":   func(string) {},
		"damaged": func(database string) { write(t, database, bytes.Repeat([]byte("?"), 9999)) },
		"deleted": func(database string) { os.Remove(database) },
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			first := o.start(quickJob)
			o.issue(first)
			pdf, backup := o.pdf(first), o.backUp()
			same(t, "the correction", o.issue(o.correct(first)), "容2026-002")
			o.close()
			mishap(filepath.Join(o.dir, "archive.db"))

			o, recovery := restored(t, o.dir, backup)
			same(t, "lost", len(recovery.Lost), 1)
			same(t, "the replaced job", o.job(first).State, archive.Replaced)
			o.verifies(pdf, verify.Doubtful, "replaced by 容2026-002")
			same(t, "the next number", o.issue(o.start(quickJob)), "容2026-003")
			if name != "sound" {
				return
			}
			o.close()
			o, recovery = restored(t, o.dir, recovery.Kept)
			same(t, "certificates, once the restore is undone", recovery.Certificates, 2)
			same(t, "the next number then", o.issue(o.start(quickJob)), "容2026-004")
		})
	}
}

func TestOnANewPCTheNumbersMustBeConfirmed(t *testing.T) {
	old := newOffice(t)
	ship := old.start("ship-coastal")
	old.issue(old.start(quickJob))
	backup := write(t, filepath.Join(t.TempDir(), "backup.zip"), old.download("backup/download", body{}))

	o, recovery := restored(t, t.TempDir(), backup)
	same(t, "unsure", recovery.Unsure, true)
	same(t, "attached files", len(o.filesOf(ship)), 1)
	id := o.start(quickJob)
	o.toApprover(id)
	o.refuses("job/approve", o.signed(id), "confirm the last serial")
	o.refuses("backup/confirm-numbers", body{"last": 7}, "Administrator")
	o.signIn(zhang)
	o.do("backup/confirm-numbers", body{"last": 7})
	o.signIn(wang)
	same(t, "the next number", ask[workstation.View](o, "job/approve", o.signed(id)).Job.CertificateNo, "容2026-008")
}

// filesOf returns the content of a job's attached files, by name.
func (o *office) filesOf(id int64) map[string]string {
	o.Helper()
	files, err := archive.Read(o.Context(), o.archive, func(tx *archive.Tx) (archive.Attachments, error) { return tx.Attachments(id) })
	contents := map[string]string{}
	for name, digest := range files.Digests {
		content, readErr := fs.ReadFile(files, name)
		same(o, "digest of "+name, archive.Digest(content), digest)
		contents[name], err = string(content), errors.Join(err, readErr)
	}
	if err != nil {
		o.Fatal(err)
	}
	return contents
}

func TestTheHostRescuesADamagedArchive(t *testing.T) {
	o := newOffice(t)
	o.start(quickJob)
	name := filepath.Base(o.backUp())
	var page, size int
	db := o.database()
	if err := db.QueryRow("SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size WHERE name = 'people'").Scan(&page, &size); err != nil {
		t.Fatal(err)
	}
	db.Close()
	o.close()
	content, _ := os.ReadFile(filepath.Join(o.dir, "archive.db"))
	clear(content[(page-1)*size:][:size]) // it still opens, but nobody can sign in
	write(t, filepath.Join(o.dir, "archive.db"), content)
	if _, err := api.Open(t.Context(), o.dir, api.Config{}, false); !errors.Is(err, archive.ErrDamaged) {
		t.Fatalf("got %v", err)
	}
	host, err := api.Open(t.Context(), o.dir, api.Config{Lang: text.English}, true)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	backup := `{"name":"` + name + `"}`
	for _, step := range [][3]string{
		{"session", "{}", "is damaged"},
		{"lab", "{}", "is damaged"},
		{"backups", "{}", name},
		{"backup/restore", `{"name":"../archive.db"}`, "there is no backup"},
		{"backup/restore", backup, "jobs 1"},
		{"session", "{}", `"fault":""`},
		{"lab", "{}", zhang},
		{"backup/restore", backup, "sign in first"},
	} {
		response := httptest.NewRecorder()
		host.ServeHTTP(response, httptest.NewRequest(http.MethodPost, "/api/"+step[0], strings.NewReader(step[1])))
		if !strings.Contains(response.Body.String(), step[2]) {
			t.Errorf("%s: got %s, want %q", step[0], response.Body, step[2])
		}
	}
}
