// Package labtest runs an example lab for the tests of the packages behind the routes.
package labtest

import (
	"database/sql"
	"path/filepath"
	"testing"
	"time"

	"tankcert/app/internal/api"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// Office is a lab at work, through the API alone.
type Office struct {
	testing.TB
	Dir     string
	Archive *archive.Archive
	server  *api.Server
	// Now is what the archive's clock shows.
	Now time.Time
	// User is the name of whoever last signed in.
	User string
	// Attended makes the calls as the window does, and not as another program.
	Attended bool
	// Lang is the language that the calls ask for, or else English.
	Lang text.Lang
}

// Today is what an office's clock shows until a test sets it.
var Today = time.Date(2026, 6, 20, 12, 0, 0, 0, time.UTC)

// Open opens the archive in a folder, with nobody signed in.
func Open(t testing.TB, dir string) *Office {
	o := &Office{TB: t, Dir: dir, Now: Today}
	var err error
	if o.Archive, err = archive.Open(t.Context(), dir, func() time.Time { return o.Now }); err != nil {
		t.Fatal(err)
	}
	quick := keys.Cost{Passes: 1, MemoryKiB: 8, Lanes: 1}
	o.server = api.New(api.Config{Archive: o.Archive, PasswordCost: quick, Lang: text.English})
	t.Cleanup(o.Close)
	return o
}

// Close closes the archive, so that it can be opened again.
func (o *Office) Close() {
	o.server.Close()
	o.Archive.Close()
}

// Reopen starts the program again on the same archive, with Zhang signed in.
func (o *Office) Reopen() *Office {
	o.Close()
	again := Open(o.TB, o.Dir)
	again.Now = o.Now
	again.SignIn(Zhang)
	return again
}

// New returns a lab that has been set up, with Zhang signed in.
func New(t testing.TB) *Office {
	o := Open(t, t.TempDir())
	o.Do("lab/save", Body{"name": "示例计量所", "authorisationNo": "示例-1", "pattern": "容{YYYY}-{NNN}"})
	o.User = Zhang
	o.AddPerson(Zhang, "administrator", "computer", "checker")
	o.AddPerson(Li, "computer", "checker")
	o.AddPerson(Wang, "approver")
	return o
}

// Database opens the archive's file behind the program's back.
func (o *Office) Database() *sql.DB {
	db, err := sql.Open("sqlite", filepath.Join(o.Dir, "archive.db"))
	if err != nil {
		o.Fatal(err)
	}
	o.Cleanup(func() { db.Close() })
	return db
}

// Audit checks the trail.
func (o *Office) Audit() lab.Audit { return Ask[lab.Audit](o, "lab/audit", Body{}) }

// BackUp makes a backup, and returns its path.
func (o *Office) BackUp() string {
	o.Helper()
	path, _, err := o.Archive.BackUp(o.Context(), archive.ByHand)
	if err != nil {
		o.Fatal(err)
	}
	return path
}
