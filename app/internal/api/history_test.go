package api_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/workstation"
	"tankcert/templates"
)

func TestAnyTwoVersionsCompare(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/job/tank_no", "G-102"))
	o.do("job/edit", o.latest(id, "edits", []body{{"op": "remove", "at": "/job/standards", "row": 4, "count": 1}}))
	o.do("job/undo", o.latest(id))
	o.do("job/edit", o.setting(id, "/job/tank_no", "G-103"))
	compare := func(from, to int) []workstation.Difference {
		return ask[workstation.Comparison](o, "job/compare", body{"job": id, "from": from, "to": to}).Record
	}
	same(t, "1 to 5", fmt.Sprint(compare(1, 5)), "[{{/job/tank_no Job › Tank no. or ship} G-101 G-103 }]")
	same(t, "2 to 4", len(compare(2, 4)), 0)
	same(t, "a standard's six values", len(compare(3, 2)), 6)
	o.refuses("job/compare", body{"job": id, "from": 1, "to": 6}, "versions 1 to 5")
	last := ask[[]workstation.Event](o, "job/history", body{"job": id})[0]
	same(t, "who, when, from and to", fmt.Sprint(last.Name, " ", last.At, " ", last.Changes[0].From, " ", last.Changes[0].To), zhang+" 2026-06-20T12:00:00.000Z G-102 G-103")
}

func TestATankOverTheYears(t *testing.T) {
	o := newOffice(t)
	o.issue(o.start(tank))
	expiring := func() int { return len(ask[workstation.Agenda](o, "jobs/agenda", body{}).Expiring.Jobs) }
	same(t, "expiring at once", expiring(), 0)
	o.now = o.now.AddDate(3, 11, 0)
	same(t, "expiring a month before", expiring(), 1)

	id := o.start(tank)
	o.do("job/edit", o.setting(id, "/data/shell/base_circle/tape_correction_mm", "53.5"))
	block := ask[templates.Panel](o, "job/years", body{"job": id}).Blocks[0]
	percent, _ := strconv.ParseFloat(block.Table.Rows[0][5].Text, 64)
	// The girth grows by 49.4 mm in 53529, and the area by twice that share, in nine courses of ten: the seventh's diameter is overridden.
	if math.Abs(percent-100*2*49.4/53529*0.9) > 0.003 || block.Drawing == nil {
		t.Errorf("the capacity differs by %v %%", percent)
	}
	o.do("job/edit", o.setting(id, "/job/date", "2026-12-01"))
	o.issue(id)
	same(t, "expiring once it is renewed", expiring(), 0)
}

func TestSearch(t *testing.T) {
	o := newOffice(t)
	first, second := o.start(tank), o.start(tank)
	o.do("job/edit", o.setting(second, "/job/date", "2026/7/1"))
	o.do("job/edit", o.setting(second, "/job/client", "100%_纯"))
	o.do("job/discard", o.latest(o.start(tank)))
	o.do("job/submit", o.signed(first))
	for want, search := range map[string]archive.Search{
		"[2 1]": {Words: "g-101"}, "[2]": {Words: "%_"}, "[1]": {State: archive.Submitted}, "[3]": {State: archive.Discarded},
		"[]": {From: "2026-06-16", To: "2026-06-30"}, "[2] ": {From: "2026/7/1"}, "[1] ": {To: "2026-06-15"},
	} {
		found := []int64{}
		for _, job := range ask[workstation.Listing](o, "jobs", search).Jobs {
			found = append(found, job.ID)
		}
		same(t, fmt.Sprint(search), fmt.Sprint(found), strings.TrimSpace(want))
	}
}

func TestTheTrailShowsTampering(t *testing.T) {
	for tamper, want := range map[string]string{
		`UPDATE trail SET name = 'another' WHERE seq = 3`:               "Entry 3",
		`DELETE FROM trail WHERE seq = 2`:                               "Entry 3",
		`DELETE FROM trail WHERE seq = (SELECT max(seq) FROM trail)`:    "entries were written",
		`UPDATE certificates SET pdf = CAST(pdf || ' ' AS BLOB)`:        "not the one that was issued",
		`UPDATE records SET body = json_set(body, '$.job.client', 'x')`: "not the one in the trail",
	} {
		o := newOffice(t)
		o.issue(o.start("quantity-receipt"))
		same(t, "faults at first", len(o.audit().Faults), 0)
		db := o.database()
		if _, err := db.Exec(tamper); err == nil {
			t.Errorf("the database allows %s", tamper)
		}
		const unguard = `DROP TRIGGER trail_is_not_changed; DROP TRIGGER trail_is_not_removed; DROP TRIGGER certificate_is_not_changed;
			DROP TRIGGER issued_record_is_not_changed;`
		if _, err := db.Exec(unguard + tamper); err != nil {
			t.Fatal(err)
		}
		if faults := fmt.Sprint(o.audit().Faults); !strings.Contains(faults, want) {
			t.Errorf("%s: got %s, want %q", tamper, faults, want)
		}
	}
}

func TestTheAuditReadsTheAttachments(t *testing.T) {
	o := newOffice(t)
	o.start("ship-coastal")
	same(t, "faults at first", len(o.audit().Faults), 0)
	stored, _ := filepath.Glob(filepath.Join(o.dir, "files", "*"))
	if len(stored) != 1 || os.WriteFile(stored[0], []byte("another"), 0o666) != nil {
		t.Fatalf("cannot change the one attachment among %v", stored)
	}
	same(t, "faults", fmt.Sprint(o.audit().Faults), "[The attachment “ship-coastal-piping.png” is missing, or has been changed]")
}
