package issuing_test

import (
	"testing"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

func TestSignersAreWarnedOfAnOldDateAndOfAKeyInAnotherName(t *testing.T) {
	o := labtest.New(t)
	o.Do("lab/key", labtest.Body{"password": labtest.PasswordOf(labtest.Zhang)})
	id := o.Start(labtest.QuickJob)
	labtest.Same(t, "warnings", len(o.Standing(id).Warnings), 0)
	for day, warning := range map[string]string{"1962-06-15": "before the year of", "2024-06-15": "over a year ago"} {
		o.Do("job/edit", o.Setting(id, "/job/date", day))
		says(t, day, o.Standing(id).Warnings, warning)
	}
	o.Do("lab/save", labtest.Body{"name": "示例计量院", "pattern": "{N}"})
	says(t, "the key", o.Standing(id).Warnings, "in the name of “示例计量所”, not “示例计量院”")
}

func TestSignersAreWarnedOfPastWorkThatAJobIgnores(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	job := o.Job(id)
	past := archive.PastWork{Kind: job.Kind, TankNo: job.TankNo + "号罐", Date: "2020-06-15", Name: "示例.json"}
	err := o.Archive.Update(t.Context(), func(tx *archive.Tx) error { return tx.KeepPastWork(past, []byte("{}")) })
	if err != nil {
		t.Fatal(err)
	}
	says(t, "warnings", o.Standing(id).Warnings, "holds past work", "2020-06-15")
}

func TestAJobDoesNotWaitForACheckerWhoIsBarredFromIt(t *testing.T) {
	o := labtest.New(t)
	edited, imported := o.Start(labtest.QuickJob), o.Start(labtest.QuickJob)
	o.SignIn(labtest.Li)
	o.Do("job/edit", o.Setting(edited, "/job/place", "示例地点"))
	o.SignIn(labtest.Zhang)
	o.Do("job/submit", o.Signed(edited))
	o.Do("job/submit", o.Signed(imported))
	o.SignIn(labtest.Li)
	waiting := labtest.Ask[jobs.Agenda](o, "jobs/agenda", labtest.Body{}).Waiting.Jobs
	if len(waiting) != 1 || waiting[0].ID != imported {
		t.Errorf("waiting: %v", waiting)
	}
}

func TestRetiringAKeySaysWhatItCostsAndAsksForThePassword(t *testing.T) {
	o := labtest.New(t)
	o.Issue(o.Start(labtest.QuickJob))
	o.SignIn(labtest.Zhang)
	from := func(day string) labtest.Body {
		return labtest.Body{"fingerprint": o.Lab().Key.Fingerprint, "retiredFrom": day}
	}
	labtest.Same(t, "from its day", labtest.Ask[int](o, "trust/doubted", from("2026-06-20")), 1)
	labtest.Same(t, "from the next", labtest.Ask[int](o, "trust/doubted", from("2026-06-21")), 0)
	o.Refuses("trust/terms", from("1900-01-01"), "is no date")
	o.Attended = true
	o.Refuses("trust/terms", from("2026-06-21"), "password")
}
