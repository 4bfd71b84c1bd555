package lab_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/labtest"
)

const goodPassword, otherPassword = "油罐旁边有棵枣树", "zaoshu-luotuo-47"

func as(o *labtest.Office, name, password string) labtest.Body {
	return labtest.Body{"person": o.UIDOf(name), "password": password}
}

// lastEvents returns the end of the lab's trail, the oldest first.
func lastEvents(o *labtest.Office, count int) string {
	var lines []string
	for _, e := range slices.Backward(labtest.Ask[[]trail.Event](o, "lab/history", labtest.Body{})[:count]) {
		lines = append(lines, strings.TrimSpace(e.Name+" "+e.Kind+" "+e.Text))
	}
	return strings.Join(lines, "; ")
}

func TestAWeakPasswordIsRefusedWhereverOneIsChosen(t *testing.T) {
	o := labtest.New(t)
	own := labtest.PasswordOf(labtest.Zhang)
	code := labtest.Ask[lab.RecoveryCode](o, "person/recovery-code", labtest.Body{"password": own}).Code
	for route, in := range map[string]labtest.Body{
		"person/save":     {"name": "示例赵六", "roles": []string{"checker"}, "password": own},
		"person/password": {"password": own},
		"person/recover":  {"person": o.UIDOf(labtest.Zhang), "code": code},
	} {
		in["newPassword"] = "11111111"
		o.Refuses(route, in, "too easy to guess")
	}
	o.Attended = true
	o.Refuses("person/password", labtest.Body{"password": own, "newPassword": own}, "too easy to guess")
	signedIn := labtest.Ask[lab.Lab](o, "person/sign-in", as(o, labtest.Zhang, own))
	labtest.Same(t, "a weak password opens its account, with a remark", signedIn.WeakPassword, true)
}

func TestAResetPasswordMustBeChangedAtTheWindow(t *testing.T) {
	o := labtest.New(t)
	o.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	id := o.Start(labtest.QuickJob)
	o.ToApprover(id)
	o.SignIn(labtest.Zhang)
	o.SavePerson(labtest.Wang, goodPassword, "approver")
	labtest.Same(t, "trail", lastEvents(o, 1), "示例张三 password_reset 示例王五")

	o = o.Reopen()
	o.Attended = true
	o.Do("person/sign-in", as(o, labtest.Wang, goodPassword))
	labtest.Same(t, "must change", o.Lab().MustChangePassword, true)
	o.Refuses("job/approve", o.Latest(id, "password", goodPassword), "choose one of your own")
	o.Refuses("person/password", labtest.Body{"password": goodPassword, "newPassword": goodPassword}, "must not be")
	keys := func() int { return len(labtest.Ask[lab.Trust](o, "trust", labtest.Body{}).People) }
	before := keys()
	o.Do("person/password", labtest.Body{"password": goodPassword, "newPassword": otherPassword})
	labtest.Same(t, "keys, with one that the administrator never held", keys(), before+1)
	o.Do("job/approve", o.Latest(id, "password", otherPassword))
}

func TestGuessesAreSlowedOnEveryRoute(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	tries := func(password string) map[string]labtest.Body {
		return map[string]labtest.Body{
			"person/sign-in":       as(o, labtest.Zhang, password),
			"person/password":      {"password": password, "newPassword": goodPassword},
			"person/recovery-code": {"password": password},
			"lab/key":              {"password": password},
			"job/submit":           o.Latest(id, "password", password),
		}
	}
	for route, in := range tries("a guess") {
		o.Refuses(route, in, "password is wrong")
	}
	labtest.Same(t, "trail", lastEvents(o, 5), strings.Repeat("; 示例张三 wrong_password", 5)[2:])
	right := labtest.PasswordOf(labtest.Zhang)
	for route, in := range tries(right) {
		o.Refuses(route, in, "try again in 30 s")
	}
	o.SignIn(labtest.Li)

	o.Close()
	o = labtest.Open(t, o.Dir)
	o.Refuses("person/sign-in", as(o, labtest.Zhang, right), "too_soon")
	for _, wait := range []string{"60 s", "2 minutes", "4 minutes", "8 minutes", "15 minutes", "15 minutes"} {
		o.Now = o.Now.Add(15 * time.Minute)
		o.Refuses("person/sign-in", as(o, labtest.Zhang, "a guess"), "password is wrong")
		o.Refuses("person/sign-in", as(o, labtest.Zhang, right), "try again in "+wait)
	}
	o.Now = o.Now.AddDate(-1, 0, 0) // the clock was ahead
	o.Refuses("person/sign-in", as(o, labtest.Zhang, right), "try again in 15 minutes")
	o.Now = o.Now.Add(15 * time.Minute)
	o.SignIn(labtest.Zhang)
	o.Refuses("person/sign-in", as(o, labtest.Zhang, "a slip"), "password is wrong")
	o.SignIn(labtest.Zhang)
}

func TestAnArchiveThatCannotBeWrittenStillLetsPeopleInAndSlowsGuesses(t *testing.T) {
	o := labtest.New(t)
	const refuse = `CREATE TRIGGER full BEFORE INSERT ON trail BEGIN SELECT raise(ABORT, 'the disk is full'); END`
	if _, err := o.Database().Exec(refuse); err != nil {
		t.Fatal(err)
	}
	o.SignIn(labtest.Li)
	for range 5 {
		o.Refuses("person/sign-in", as(o, labtest.Li, "a guess"), "password is wrong")
	}
	o.Refuses("person/sign-in", as(o, labtest.Li, "a guess"), "too_soon")
}

func TestSignInsAndReprintsAreRecorded(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	o.SignIn(labtest.Li)
	o.PDF(id)
	o.Do("person/sign-out", labtest.Body{})
	o.PDF(id)
	labtest.Same(t, "the lab's trail", lastEvents(o, 4),
		"示例李四 signed_in; 示例李四 reprinted 容2026-001; 示例李四 signed_out; reprinted 容2026-001")
	latest := labtest.Ask[[]trail.Event](o, "job/history", labtest.Body{"job": id})[0]
	labtest.Same(t, "the job's", latest.Kind, "reprinted")
	labtest.Same(t, "faults", len(o.Audit().Faults), 0)
}

func TestALockedWindowStopsNoOtherProgram(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	profile := labtest.Body{"name": "示例", "pattern": "{N}", "idleMinutes": -1}
	o.Refuses("lab/save", profile, "1 to 480 minutes")
	labtest.Same(t, "the usual minutes", o.Lab().IdleMinutes, 15)
	profile["idleMinutes"] = 0
	o.Do("lab/save", profile)
	delete(profile, "idleMinutes")
	labtest.Same(t, "minutes that are left out", labtest.Ask[lab.Lab](o, "lab/save", profile).IdleMinutes, 0)

	o.Do("person/lock", labtest.Body{})
	o.Do("job/edit", o.Setting(id, "/job/place", "甲"))
	o.SignIn(labtest.Li)
	o.Attended = true
	labtest.Same(t, "locked", o.Lab().WindowLocked, true)
	o.Refuses("job/edit", o.Setting(id, "/job/place", "乙"), "window is locked")
	o.SignIn(labtest.Li)
	o.Do("job/edit", o.Setting(id, "/job/place", "乙"))
}

func TestARecoveryCodeGetsBackTheAccountAndTheLabsKey(t *testing.T) {
	o := labtest.New(t)
	own := labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)}
	recovery := func(code string) labtest.Body {
		return labtest.Body{"person": o.UIDOf(labtest.Zhang), "code": code, "newPassword": own["password"]}
	}
	o.Refuses("person/recover", recovery("AAAA"), "has no recovery code")
	code := labtest.Ask[lab.RecoveryCode](o, "person/recovery-code", own).Code
	key := *labtest.Ask[lab.Lab](o, "lab/key", own).Key
	o.Do("person/password", labtest.Body{"password": own["password"], "newPassword": goodPassword}) // and forgets it
	o.Do("person/sign-out", labtest.Body{})
	for range 5 {
		o.Refuses("person/sign-in", as(o, labtest.Zhang, "a guess"), "password is wrong")
	}

	copied := strings.NewReplacer("-", " ", "o", "0", "i", "1").Replace(strings.ToLower(code))
	next := labtest.Ask[lab.RecoveryCode](o, "person/recover", recovery(copied)).Code
	labtest.Same(t, "trail", lastEvents(o, 2), "示例张三 account_recovered; 示例张三 signed_in")
	o.SavePerson(labtest.Wang, labtest.PasswordOf(labtest.Wang), "approver") // which hands the lab's key on
	o.Issue(o.Start(labtest.QuickJob))
	labtest.Same(t, "the lab's key", o.Lab().Key.Fingerprint, key.Fingerprint)

	stored, err := os.ReadFile(filepath.Join(o.Dir, "archive.db"))
	bare := strings.ReplaceAll(next, "-", "")
	if err != nil || bytes.Contains(stored, []byte(next)) || bytes.Contains(stored, []byte(bare)) {
		t.Errorf("the archive shows the code (%v)", err)
	}
	for range 5 {
		o.Refuses("person/recover", recovery(code), "code is wrong")
	}
	o.Refuses("person/recover", recovery(next), "too_soon")

	o.SavePerson(labtest.Li, "", "administrator")
	o.SavePerson(labtest.Zhang, "", "computer")
	o.Refuses("person/recover", recovery(next), "has no recovery code")
}
