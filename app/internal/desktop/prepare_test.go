package desktop

import (
	"io/fs"
	"strings"
	"testing"

	"tankcert/app/internal/system"
)

type folderAccess struct{ granted, locked bool }

func (f *folderAccess) IsOn(string) bool { return f.granted }

func (f *folderAccess) On(string) error {
	if f.locked {
		return fs.ErrPermission
	}
	f.granted = true
	return nil
}

func TestAFixedRuntimeIsOpenedToItsSandboxOnWindows10(t *testing.T) {
	for name, c := range map[string]struct {
		build       system.Build
		fixed, says string
		folder      folderAccess
		granted     bool
	}{
		"Windows 10":          {build: 19045, fixed: "webview2", granted: true},
		"Windows 11":          {build: 22631, fixed: "webview2"},
		"no fixed runtime":    {build: 19045},
		"another's folder":    {build: 19045, fixed: "webview2", folder: folderAccess{locked: true}, says: "granted"},
		"granted by another":  {build: 19045, fixed: "webview2", folder: folderAccess{true, true}, granted: true},
		"before version 1709": {build: 15063, says: "too old"},
	} {
		said := prepareWindows(c.build, c.fixed, &c.folder).EN
		if c.folder.granted != c.granted || !strings.Contains(said, c.says) || (said == "") != (c.says == "") {
			t.Errorf("%s: granted %v, said %q", name, c.folder.granted, said)
		}
	}
}
