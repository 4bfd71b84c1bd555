package api_test

import (
	"strings"
	"testing"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/instrument"
	"tankcert/app/internal/tablefile"
	"tankcert/app/internal/workstation"
	"tankcert/engine/capacity"
)

func TestTheTableIsExportedAtEveryMillimetre(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	for _, format := range []string{"csv", "xlsx"} {
		rows, err := tablefile.Parse(o.download("job/export-table", body{"job": id, "format": format}))
		if err != nil || len(rows) != 14740 {
			t.Fatalf("%s has %d rows: %v", format, len(rows), err)
		}
		// Both are printed in JJG 168's appendix G.
		same(t, format, [2]capacity.Row{rows[37], rows[14739]}, [2]capacity.Row{{Level: 37, Volume: 10737}, {Level: 14739, Volume: 3354712}})
	}
	o.do("job/edit", o.setting(id, "/data/checks/dip_plate", "fail"))
	same(t, "a failed tank's tables", len(ask[workstation.View](o, "job/open", body{"job": id}).Tables), 0)
	o.refuses("job/export-table", body{"job": id, "format": "csv"}, "a tank that fails")

	ship := o.start("ship-coastal")
	names := ask[workstation.View](o, "job/open", body{"job": ship}).Tables
	first, last := o.download("job/export-table", body{"job": ship, "tank": names[0], "format": "csv"}),
		o.download("job/export-table", body{"job": ship, "tank": names[len(names)-1], "format": "csv"})
	same(t, "two tanks' tables are alike", string(first) == string(last), false)
}

func TestADigitalCertificateIsADraftUntilItIsIssued(t *testing.T) {
	o := newOffice(t)
	id := o.start(tank)
	request := body{"job": id, "document": "certificate", "format": "xml"}
	same(t, "a draft is marked", strings.Contains(string(o.download("job/print", request)), "DRAFT"), true)
	number := o.issue(id)
	issued := string(o.download("job/print", request))
	same(t, "an issued one is marked", strings.Contains(issued, "DRAFT"), false)
	for _, want := range []string{"<dcc:uniqueIdentifier>" + number + "<", zhang, li, wang} {
		same(t, want, strings.Contains(issued, want), true)
	}
	o.issue(ask[archive.Job](o, "job/correct", body{"job": id, "reason": "示例"}).ID)
	o.refuses("job/export-table", body{"job": id, "format": "csv"}, "has been replaced")
}

func TestTheRegistersErrorsReachTheBudget(t *testing.T) {
	o := newOffice(t)
	tape := body{"use": "other", "name": "示例尺", "serialNo": "E-1", "certificateNo": "示例-9", "validFrom": "2026-01-01", "validUntil": "2026-12-31", "fixedError": 1.5}
	o.refuses("instrument/save", tape, "both or neither")
	tape["device"], tape["coverage"] = "tape", 20
	o.refuses("instrument/save", tape, "Coverage factor")
	tape["coverage"] = 2
	o.do("instrument/save", tape)
	id := o.start(tank)
	o.do("job/use-instruments", o.latest(id, "instruments", []string{ask[[]instrument.Instrument](o, "instruments", body{})[0].UID}))
	panel := o.post("job/panel", body{"job": id, "key": "uncertainty"}).Body.String()
	same(t, "the budget cites the certificate", strings.Contains(panel, "示例尺: U = 1.5 mm, k = 2"), true)
}
