package issuing_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
)

// scene is an archive with one certificate, two jobs that wait for approval, and a backup. One job is the
// certificate's correction.
type scene struct {
	dir, backup                 string
	original, fresh, correction int64
}

const nextNumber = "容2026-002"

func newScene(t *testing.T) scene {
	o := labtest.New(t)
	s := scene{dir: o.Dir, original: o.Start(labtest.QuickJob)}
	o.Issue(s.original)
	s.fresh, s.correction = o.Start(labtest.QuickJob), o.Correct(s.original)
	o.ToApprover(s.fresh)
	o.ToApprover(s.correction)
	s.backup = filepath.Base(o.BackUp())
	o.Close()
	return s
}

func copyOf(t *testing.T, dir string) string {
	copied := t.TempDir()
	if err := os.CopyFS(copied, os.DirFS(dir)); err != nil {
		t.Fatal(err)
	}
	return copied
}

// operation is work that may be cut short.
type operation struct {
	// begin gets it ready in a folder. finish ends whatever begin started, once the disk has room again.
	begin func(t *testing.T, dir string) (work func() error, finish func())
	// check is given the folder as the work left it.
	check func(t *testing.T, dir string, end ending)
}

// ending is what the user was told.
type ending int

const (
	killed ending = iota
	refused
	acknowledged
)

// atEachStep kills an operation before each of its steps in turn, and then has the disk fill up at each. Of a run of
// writes to one file, which differ only in how much is there, it takes the first, the middle and the last.
func atEachStep(t *testing.T, from string, op operation) {
	run := func(t *testing.T, before func(dir string, n int, step diskStep) unix.Errno) (dir string, err error) {
		dir, n := copyOf(t, from), -1
		work, finish := op.begin(t, dir)
		defer finish()
		onWatchedDisk(t, dir, func() { err = work() }, func(step diskStep) unix.Errno {
			n++
			return before(dir, n, step)
		})
		return dir, err
	}
	var steps []diskStep
	dir, err := run(t, func(_ string, _ int, step diskStep) unix.Errno { steps = append(steps, step); return 0 })
	if err != nil || !slices.ContainsFunc(steps, func(s diskStep) bool { return s.call == "sync" }) {
		t.Fatalf("with a sound disk: %v, after %v", err, steps)
	}
	op.check(t, dir, acknowledged)

	var tried []int
	for first, last := 0, 0; first < len(steps); first = last + 1 {
		for last = first; last+1 < len(steps) && steps[first].call == "write" && steps[last+1] == steps[first]; {
			last++
		}
		tried = append(tried, slices.Compact([]int{first, (first + last) / 2, last})...)
	}
	t.Logf("%d steps, of which %d are tried", len(steps), len(tried))

	// A kill leaves the files as they are at that moment, so one run gives them all. A sync changes nothing in them.
	left := map[int]string{}
	_, _ = run(t, func(dir string, n int, _ diskStep) unix.Errno {
		if slices.Contains(tried, n) && (n == 0 || steps[n-1].call != "sync") {
			left[n] = copyOf(t, dir)
		}
		return 0
	})
	for _, at := range tried {
		if dir, ok := left[at]; ok {
			t.Run(fmt.Sprintf("killed before %d %s", at, steps[at]), func(t *testing.T) { op.check(t, dir, killed) })
		}
		t.Run(fmt.Sprintf("full at %d %s", at, steps[at]), func(t *testing.T) {
			dir, err := run(t, func(_ string, n int, step diskStep) unix.Errno {
				if n == at || n > at && step.needsRoom {
					return unix.ENOSPC
				}
				return 0
			})
			if err == nil {
				op.check(t, dir, acknowledged)
			} else if op.check(t, dir, refused); fault.CodeOf(err) != fault.Storage {
				t.Errorf("the user is not told that the disk is at fault: %v", err)
			}
		})
	}
}

// call is the begin of an operation that is one call.
func call(user, route string, in func(*labtest.Office) labtest.Body) func(*testing.T, string) (func() error, func()) {
	return func(t *testing.T, dir string) (func() error, func()) {
		o := labtest.Open(t, dir)
		o.SignIn(user)
		request := in(o)
		return func() error {
			switch answer := o.Post(route, request); {
			case answer.Code == http.StatusOK:
				return nil
			case strings.Contains(answer.Body.String(), `"code":"storage"`):
				return fault.Storage
			default:
				return fmt.Errorf("%s", answer.Body)
			}
		}, o.Close
	}
}

func lostBy(o *labtest.Office) []archive.Given {
	lost, err := archive.Read(o.Context(), o.Archive, (*archive.Tx).LostCertificates)
	if err != nil {
		o.Fatal(err)
	}
	return lost
}

func restore(t *testing.T, dir, backup string) error {
	_, err := archive.Restore(t.Context(), dir, filepath.Join(dir, "backups", backup), labtest.Today)
	return err
}

func (s scene) approving(id int64) operation {
	begin := call(labtest.Wang, "job/approve", func(o *labtest.Office) labtest.Body { return o.Signed(id) })
	return operation{begin, func(t *testing.T, dir string, end ending) {
		restored := copyOf(t, dir)

		o := labtest.Open(t, dir)
		wantWhole(o, nil)
		issued := o.Job(id).State == archive.Issued
		labtest.Same(t, "acknowledged and not issued", end == acknowledged && !issued, false)
		labtest.Same(t, "certificates taken for lost", len(lostBy(o)), 0)
		log, _ := os.ReadFile(filepath.Join(dir, "numbers.log"))
		labtest.Same(t, "numbers.log lists it", strings.Contains(string(log), nextNumber), issued)
		labtest.Same(t, "numbers.log is unsettled", strings.Contains(string(log), string(archive.Begun)), false)
		next := labtest.Ask[struct{ NextNumber string }](o, "backup/safety", labtest.Body{}).NextNumber
		labtest.Same(t, "its number is still free", next == nextNumber, !issued)

		// The user may instead restore at once, before any start has looked at what was left.
		if err := restore(t, restored, s.backup); err != nil {
			t.Fatal(err)
		}
		o = labtest.Open(t, restored)
		next = labtest.Ask[struct{ NextNumber string }](o, "backup/safety", labtest.Body{}).NextNumber
		labtest.Same(t, "after a restore, its number is free", next == nextNumber, !issued)
		labtest.Same(t, "after a restore, it is listed as lost", len(lostBy(o)) > 0, issued)
		labtest.Same(t, "after a restore, the original is replaced",
			o.Job(s.original).State == archive.Replaced, issued && id == s.correction)
	}}
}

// wantBackupsUsable wants every backup that is listed to pass a trial restore.
func wantBackupsUsable(t *testing.T, dir string, but string) (count int) {
	backups, err := archive.Backups(dir)
	for _, b := range backups {
		if b.Name != but && err == nil {
			var r archive.Recovery
			r, err = archive.TryRestore(t.Context(), dir, filepath.Join(dir, "backups", b.Name), labtest.Today)
			labtest.Same(t, "faults in "+b.Name, len(r.Faults)+len(r.Lacking), 0)
		}
	}
	if err != nil {
		t.Error(err)
	}
	return len(backups)
}

func TestAKillOrAFullDiskAtEachStep(t *testing.T) {
	s := newScene(t)
	t.Run("issue", func(t *testing.T) { atEachStep(t, s.dir, s.approving(s.fresh)) })
	t.Run("issue a correction", func(t *testing.T) { atEachStep(t, s.dir, s.approving(s.correction)) })

	// From here on the archive is ahead of its backup: it has a second certificate, and a job with an attached file.
	o := labtest.Open(t, s.dir)
	o.SignIn(labtest.Wang)
	o.Do("job/approve", o.Signed(s.correction))
	o.SignIn(labtest.Zhang)
	attached := o.Start("ship-coastal")
	o.Close()

	t.Run("begin a correction", func(t *testing.T) {
		begin := call(labtest.Zhang, "job/correct", func(*labtest.Office) labtest.Body {
			return labtest.Body{"job": s.correction, "reason": "示例理由"}
		})
		atEachStep(t, s.dir, operation{begin, func(t *testing.T, dir string, end ending) {
			o := labtest.Open(t, dir)
			wantWhole(o, nil)
			all := labtest.Ask[jobs.Listing](o, "jobs", labtest.Body{}).Jobs
			begun := slices.ContainsFunc(all, func(j archive.Job) bool { return j.Replaces == nextNumber })
			labtest.Same(t, "a job was added", len(all) == 5, begun)
			labtest.Same(t, "acknowledged and not begun", end == acknowledged && !begun, false)
			labtest.Same(t, "the certificate", o.Job(s.correction).State, archive.Issued)
		}})
	})

	t.Run("back up", func(t *testing.T) {
		begin := call(labtest.Zhang, "backup/make", func(*labtest.Office) labtest.Body { return labtest.Body{} })
		atEachStep(t, s.dir, operation{begin, func(t *testing.T, dir string, end ending) {
			// The new backup must be whole without the archive's own files.
			if err := os.RemoveAll(filepath.Join(dir, "files")); err != nil {
				t.Fatal(err)
			}
			if count := wantBackupsUsable(t, dir, s.backup); end != killed {
				labtest.Same(t, "a backup was added", count == 2, end == acknowledged)
			}
			wantUnchanged(t, s.dir, dir, "backups/"+s.backup, "numbers.log")
		}})
	})

	t.Run("back up to a file", func(t *testing.T) {
		begin := func(t *testing.T, dir string) (func() error, func()) {
			o := labtest.Open(t, dir)
			return func() error {
				return atomicfile.Write(filepath.Join(dir, "out.zip"), func(w io.Writer) error {
					_, err := o.Archive.Export(t.Context(), w)
					return err
				})
			}, o.Close
		}
		atEachStep(t, s.dir, operation{begin, func(t *testing.T, dir string, end ending) {
			wantUnchanged(t, s.dir, dir, "backups/"+s.backup, "numbers.log", "archive.db")
			zipped := filepath.Join(dir, "out.zip")
			if _, err := os.Stat(zipped); err != nil && end != acknowledged {
				return
			}
			r, err := archive.TryRestore(t.Context(), t.TempDir(), zipped, labtest.Today)
			if err != nil || r.Certificates != 2 || len(r.Lacking)+len(r.Faults) > 0 || end == refused {
				t.Errorf("the file that was left: %+v, %v", r, err)
			}
		}})
	})

	t.Run("restore", func(t *testing.T) {
		begin := func(t *testing.T, dir string) (func() error, func()) {
			return func() error { return restore(t, dir, s.backup) }, func() {}
		}
		atEachStep(t, s.dir, operation{begin, func(t *testing.T, dir string, end ending) {
			wantUnchanged(t, s.dir, dir, "backups/"+s.backup, "numbers.log")
			o := labtest.Open(t, dir)
			restored := o.Job(s.correction).State == archive.Checked
			if end != killed {
				labtest.Same(t, "restored", restored, end == acknowledged)
			}
			if !restored {
				wantUnchanged(t, s.dir, dir, "archive.db")
				labtest.Same(t, "the attached files", len(o.FilesOf(attached)), 1)
				return
			}
			labtest.Same(t, "the audit's faults", fmt.Sprint(o.Audit().Faults), "[]")
			labtest.Same(t, "the original", o.Job(s.original).State, archive.Replaced)
			labtest.Same(t, "backups, with the archive that was replaced", wantBackupsUsable(t, dir, s.backup), 2)
			labtest.Same(t, "the next number", o.Standing(s.fresh).NextNumber, "容2026-003")
		}})
	})
}

func wantUnchanged(t *testing.T, from, dir string, names ...string) {
	t.Helper()
	for _, name := range names {
		before, _ := os.ReadFile(filepath.Join(from, name))
		if after, err := os.ReadFile(filepath.Join(dir, name)); err != nil || !slices.Equal(before, after) {
			t.Errorf("%s has changed (%v)", name, err)
		}
	}
}
