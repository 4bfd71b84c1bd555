package issuing_test

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/store/archive"
)

const victimArchive = "TANKCERT_VICTIM_ARCHIVE"

// TestVictim is the process that TestKilledAtRandom kills. It saves and issues for ever, and prints what it is about
// to do and each thing that the API has acknowledged. Every other certificate replaces the one before.
func TestVictim(t *testing.T) {
	dir := os.Getenv(victimArchive)
	if dir == "" {
		t.Skip("TestKilledAtRandom runs it")
	}
	o := labtest.Open(t, dir)
	for {
		o.SignIn(labtest.Zhang)
		id := unfinishedJob(o)
		for range 3 {
			fmt.Println("saving")
			place := strconv.FormatInt(rand.Int64(), 36)
			saved := labtest.Ask[jobs.View](o, "job/edit", o.Setting(id, "/job/place", place))
			fmt.Println("saved", id, saved.Job.Revision, place)
		}
		o.ToApprover(id)
		in := o.Signed(id)
		fmt.Println("issuing")
		fmt.Println("issued", id, labtest.Ask[jobs.View](o, "job/approve", in).Job.CertificateNo)
	}
}

func unfinishedJob(o *labtest.Office) int64 {
	for _, job := range labtest.Ask[jobs.Listing](o, "jobs", labtest.Body{}).Jobs {
		if !job.State.Frozen() {
			return job.ID
		}
	}
	for _, job := range labtest.Ask[jobs.Listing](o, "jobs", labtest.Body{"state": "issued"}).Jobs {
		if job.Replaces == "" {
			return labtest.Ask[archive.Job](o, "job/correct", labtest.Body{"job": job.ID, "reason": "x"}).ID
		}
	}
	return o.Start("quantity-rail-car")
}

func TestKilledAtRandom(t *testing.T) {
	kills := 30
	if testing.Short() {
		kills = 10
	}
	o := labtest.New(t)
	o.Close()
	random := rand.New(rand.NewPCG(1, 2))
	acknowledged, took := runVictim(t, o.Dir, "issued", 0)
	cutShort := 0
	for i := range kills {
		// The kill comes at a random moment of a call, or a little after it, going by how long the first ones took.
		during := []string{"saving", "issuing"}[i%2]
		lines, _ := runVictim(t, o.Dir, during, time.Duration(random.Float64()*1.3*float64(took[during])))
		if lines[len(lines)-1] == during {
			cutShort++
		}
		acknowledged = append(acknowledged, lines...)
		o = labtest.Open(t, o.Dir)
		wantWhole(o, acknowledged)
		if t.Failed() {
			t.Fatalf("after kill %d, while %s", i+1, during)
		}
		o.Close()
	}
	t.Logf("%d of %d kills cut a call short; %d certificates were acknowledged",
		cutShort, kills, strings.Count(strings.Join(acknowledged, " "), "issued"))
	if cutShort == 0 {
		t.Error("no kill came during a call")
	}
}

// runVictim kills the victim some time after it prints a word. It returns all that it printed, and how long its
// calls took.
func runVictim(t *testing.T, dir, word string, delay time.Duration) (lines []string, took map[string]time.Duration) {
	victim := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestVictim$")
	victim.Env = append(os.Environ(), victimArchive+"="+dir)
	out, err := victim.StdoutPipe()
	if err == nil {
		err = victim.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	took = map[string]time.Duration{}
	var killer *time.Timer
	for scanner, since := bufio.NewScanner(out), time.Now(); scanner.Scan(); since = time.Now() {
		if len(lines) > 0 {
			took[lines[len(lines)-1]] = time.Since(since)
		}
		lines = append(lines, scanner.Text())
		if killer == nil && strings.HasPrefix(scanner.Text(), word) {
			killer = time.AfterFunc(delay, func() { _ = victim.Process.Kill() })
		}
	}
	_ = victim.Wait()
	if killer == nil || strings.Contains(strings.Join(lines, "\n"), "FAIL") {
		t.Fatalf("the victim ended by itself:\n%s", strings.Join(lines, "\n"))
	}
	return lines, took
}

// wantWhole checks that all that was acknowledged is there, and that each certificate is there whole or not at all.
func wantWhole(o *labtest.Office, acknowledged []string) {
	labtest.Same(o, "the audit's faults", fmt.Sprint(o.Audit().Faults), "[]")
	db := o.Database()
	defer db.Close()
	for fault, query := range map[string]string{
		"damage": `SELECT count(*) FROM pragma_integrity_check WHERE integrity_check != 'ok'`,
		"a state without a certificate": `SELECT count(*) FROM jobs
			WHERE (state IN ('issued', 'replaced')) != (id IN (SELECT job FROM certificates))`,
		"a replacement half marked": `SELECT count(*) FROM jobs WHERE (state = 'replaced') != EXISTS (
			SELECT 1 FROM certificates AS own JOIN certificates AS later ON later.replaces = own.number
			WHERE own.job = id)`,
		"signatures unlike the state": `SELECT count(*) FROM jobs
			WHERE (SELECT count(*) FROM signatures WHERE job = id) !=
			CASE state WHEN 'draft' THEN 0 WHEN 'submitted' THEN 1 WHEN 'checked' THEN 2 ELSE 3 END`,
		"a number skipped": `SELECT (SELECT sum(last) FROM counters) - count(*) FROM certificates`,
	} {
		var count int
		if err := db.QueryRow(query).Scan(&count); err != nil || count != 0 {
			o.Errorf("%s: %d, %v", fault, count, err)
		}
	}
	given := map[string]bool{}
	for _, line := range acknowledged {
		var found []byte
		switch said := strings.Fields(line); said[0] {
		case "saved":
			const edit = `SELECT detail FROM trail JOIN jobs ON jobs.uid = job
				WHERE id = ?1 AND trail.revision = ?2 AND jobs.revision >= ?2 AND action = 'edited'`
			err := db.QueryRow(edit, said[1], said[2]).Scan(&found)
			if err != nil || !bytes.Contains(found, []byte(`"to":"`+said[3])) {
				o.Errorf("lost: %s (%v)", line, err)
			}
		case "issued":
			const endOfPDF = `SELECT substr(pdf, -8) FROM certificates WHERE job = ? AND number = ?`
			err := db.QueryRow(endOfPDF, said[1], said[2]).Scan(&found)
			if err != nil || !bytes.Contains(found, []byte("%%EOF")) || given[said[2]] {
				o.Errorf("lost, cut off or given twice: %s (%v)", line, err)
			}
			given[said[2]] = true
		}
	}
}
