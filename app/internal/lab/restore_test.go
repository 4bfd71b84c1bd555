package lab_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

// accessOf describes who may sign in, with what, and whom the lab trusts.
func accessOf(o *labtest.Office) string {
	var described string
	const query = `SELECT (SELECT group_concat(name || roles || public_keys || locked_key) FROM people) ||
		(SELECT group_concat(hex(certificate)) FROM lab_keys) ||
		(SELECT group_concat(person || hex(wrapped)) FROM lab_key_shares) ||
		(SELECT count(*) FROM settings WHERE key GLOB 'wrong_password *')`
	if err := o.Database().QueryRow(query).Scan(&described); err != nil {
		o.Fatal(err)
	}
	return described + fmt.Sprintf("%+v", labtest.Ask[lab.Trust](o, "trust", labtest.Body{}).Labs)
}

func TestARestoreTakesNoAccessBackInTime(t *testing.T) {
	other := labtest.New(t)
	other.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	theirs := other.Download("trust/export", labtest.Body{})
	for name, goBack := range map[string]func(o *labtest.Office, backup string){
		"restored": func(o *labtest.Office, backup string) {
			os.Remove(filepath.Join(o.Dir, "access.json"))
			o, _ = restored(t, o.Dir, backup)
			events := labtest.Ask[[]trail.Event](o, "lab/history", labtest.Body{})
			told := func(e trail.Event) bool { return e.Action == "Stopped trusting a key" }
			labtest.Same(t, "the trail keeps what was done since", slices.ContainsFunc(events, told), true)
			o.Close()
		},
		"damaged and restored": func(o *labtest.Office, backup string) {
			write(t, filepath.Join(o.Dir, "archive.db"), []byte("?"))
			o, recovery := restored(t, o.Dir, backup)
			labtest.Same(t, "cautions", len(recovery.Cautions()), 0)
			o.Close()
		},
		"copied back": func(o *labtest.Office, backup string) {
			content, _ := os.ReadFile(backup)
			write(t, filepath.Join(o.Dir, "archive.db"), content)
		},
	} {
		t.Run(name, func(t *testing.T) {
			o, password := labtest.New(t), labtest.PasswordOf(labtest.Zhang)
			o.Do("lab/key", labtest.Body{"password": password})
			o.Do("trust/add", labtest.Body{"input": o.Bring(theirs)})
			li, backup := o.UIDOf(labtest.Li), o.BackUp()

			o.Do("person/save", labtest.Body{"uid": li, "name": labtest.Li, "roles": []string{}, "password": password})
			o.AddPerson("示例赵六", "approver")
			labs := labtest.Ask[lab.Trust](o, "trust", labtest.Body{}).Labs
			o.Do("trust/remove", labtest.Body{"fingerprint": labs[1].Fingerprint})
			o.Do("lab/key", labtest.Body{"password": password})
			o.Do("trust/terms", labtest.Body{"fingerprint": labs[0].Fingerprint, "retiredFrom": "2026-06-20"})
			o.Refuses("person/sign-in", labtest.Body{"person": o.UIDOf("示例赵六"), "password": "x"}, "password")
			o.SignIn(labtest.Wang)
			o.Do("person/password",
				labtest.Body{"password": labtest.PasswordOf(labtest.Wang), "newPassword": "示例的另一个长密码"})
			want := accessOf(o)
			o.Close()

			goBack(o, backup)
			o = o.Reopen()
			labtest.Same(t, "access is as it was before", accessOf(o) == want, true)
			dismissed := labtest.Body{"person": li, "password": labtest.PasswordOf(labtest.Li)}
			o.Refuses("person/sign-in", dismissed, "no longer active")
			labtest.Same(t, "faults in the trail", len(o.Audit().Faults), 0)
		})
	}
}

func TestAnotherLabsPeopleAreNotCarriedIntoARestore(t *testing.T) {
	ours, theirs := labtest.New(t), labtest.New(t)
	zhang := ours.UIDOf(labtest.Zhang)
	ours.Close()
	o, recovery := restored(t, ours.Dir, theirs.BackUp())
	labtest.Same(t, "the other lab's administrator", o.UIDOf(labtest.Zhang), theirs.UIDOf(labtest.Zhang))
	o.Close()
	o, _ = restored(t, o.Dir, recovery.Kept)
	labtest.Same(t, "ours, once that is undone", o.Reopen().UIDOf(labtest.Zhang), zhang)
}

func TestARestoreAtTheTerminalNamesTheLogin(t *testing.T) {
	o := labtest.New(t)
	backup := o.BackUp()
	o.Close()
	o, _ = restored(t, o.Dir, backup)
	events := labtest.Ask[[]trail.Event](o, "lab/history", labtest.Body{})
	i := slices.IndexFunc(events, func(e trail.Event) bool { return strings.HasPrefix(e.Action, "Restored") })
	labtest.Same(t, "who restored", events[i].Name, archive.AtTerminal().Name)
	labtest.Same(t, "the login is known", strings.Contains(events[i].Name, "(?)"), false)
}

func TestTheLabIsRemindedOfAWeekWithoutABackupElsewhere(t *testing.T) {
	const day = 24 * time.Hour
	o := labtest.New(t)
	dueAfter := func(wait time.Duration, want bool, why string) {
		t.Helper()
		o.Now = o.Now.Add(wait)
		labtest.Same(t, why, labtest.Ask[lab.Safety](o, "backup/safety", labtest.Body{}).OffsiteDue, want)
	}
	o.Start(labtest.QuickJob)
	dueAfter(6*day, false, "within the first week")
	dueAfter(day, true, "after it")
	labtest.Same(t, "the archive's own disk counts", o.Archive.NoteExport(o.BackUp()), false)
	dueAfter(0, true, "after a backup on the same disk")
	o.Download("backup/download", labtest.Body{})
	dueAfter(30*day, false, "with nothing new to lose")
	o.Start(labtest.QuickJob)
	dueAfter(0, true, "with new work")
}
