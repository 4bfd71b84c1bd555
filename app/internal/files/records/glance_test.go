package records_test

import (
	"io/fs"
	"testing"
	"testing/fstest"

	"tankcert/app/internal/files/records"
)

// costly is a folder that counts how often a file is opened in the way that checks it whole.
type costly struct {
	files  fs.FS
	opened *int
}

func (c costly) Glance(name string) (fs.File, error) { return c.files.Open(name) }

func (c costly) Open(name string) (fs.File, error) {
	*c.opened++
	return c.files.Open(name)
}

func TestAStampDoesNotReadAScanThrough(t *testing.T) {
	var opened int
	file := records.File{Files: costly{fstest.MapFS{"scan.xyz": {Data: []byte("1 2 3\n")}}, &opened}}
	if stamp, err := file.Sources().Scans.Stamp("scan.xyz"); stamp == "" || err != nil || opened != 0 {
		t.Errorf("stamp %q, %v, after %d openings", stamp, err, opened)
	}
}
