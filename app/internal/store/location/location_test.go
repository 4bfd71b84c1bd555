package location_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/location"
)

func found(t *testing.T, p location.Places) string {
	t.Helper()
	dir, err := p.Find()
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func choose(t *testing.T, p location.Places, to string) (location.Change, error) {
	t.Helper()
	change, err := location.Plan(found(t, p), to)
	if err == nil {
		err = p.Make(t.Context(), change)
	}
	return change, err
}

func TestAllLoginsUseTheChosenFolderButNoneLosesItsOwn(t *testing.T) {
	computer := filepath.Join(t.TempDir(), "tankcert")
	o, other := labtest.New(t), labtest.New(t)
	job := o.Start("sphere-points")
	first := location.Places{Login: o.Dir, Computer: computer}
	second := location.Places{Login: other.Dir, Computer: computer}
	shared, _ := first.Shared()
	if _, err := choose(t, first, shared); err == nil || found(t, first) != o.Dir {
		t.Fatalf("an archive that is open was moved: %v", err)
	}
	o.Close()
	other.Close()
	if change, err := choose(t, first, shared); err != nil || !change.Copies || len(change.Cautions) > 0 {
		t.Fatalf("got %+v, %v", change, err)
	}
	labtest.Same(t, "the login that chose", found(t, first), shared)
	labtest.Same(t, "a new login", found(t, location.Places{Login: t.TempDir(), Computer: computer}), shared)
	labtest.Same(t, "a login with its own archive", found(t, second), other.Dir)
	followed, _ := location.Follow(o.Dir)
	labtest.Same(t, "the old folder, named by --data", followed, shared)
	moved := labtest.Open(t, shared)
	labtest.Same(t, "the job's files", len(moved.View(job).Attached), 1)
	moved.Close()

	if change, err := choose(t, second, shared); err != nil || change.Copies || len(change.Cautions) != 1 {
		t.Fatalf("leaving an archive behind: got %+v, %v", change, err)
	}
	again := t.TempDir()
	if _, err := choose(t, first, again); err != nil {
		t.Fatal(err)
	}
	labtest.Same(t, "another login, after a second move", found(t, second), again)

	for to, says := range map[string]string{
		shared: "old copy", filepath.Join(again, "sub"): "inside", filepath.Dir(computer): "other files",
	} {
		if _, err := choose(t, first, to); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", to, err, says)
		}
	}
	if err := os.RemoveAll(again); err != nil {
		t.Fatal(err)
	}
	if dir, err := first.Find(); err == nil || !strings.Contains(err.Error(), again) {
		t.Errorf("with the disk gone: got %q, %v", dir, err)
	}
}

func TestNetworkAndSynchronisedFoldersAreWarnedOf(t *testing.T) {
	for dir, says := range map[string]string{
		`\\server\lab\档案`: "network", `C:\Users\示例\OneDrive - 示例\档案`: "cloud", `D:\我的坚果云\档案`: "cloud",
		`D:\BaiduSyncdisk\a`: "cloud", `D:\罐容档案`: "", `C:\ProgramData\tankcert\archive`: "",
	} {
		if got := location.Risk(dir).EN; !strings.Contains(got, says) || (got == "") != (says == "") {
			t.Errorf("%s: got %q", dir, got)
		}
	}
}
