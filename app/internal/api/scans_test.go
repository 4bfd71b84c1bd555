package api_test

import (
	"bytes"
	"testing"

	"tankcert/app/internal/verify"
)

func TestAScannedJobIsIssuedReprintedAndVerified(t *testing.T) {
	for _, example := range []string{"vertical-points", "sphere-points", "ship-points"} {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			lab, client := newOffice(t), openOffice(t, t.TempDir())
			id := lab.start(example)
			lab.issue(id)
			pdf := lab.pdf(id)

			lab.close()
			lab = openOffice(t, lab.dir)
			same(t, "a reprint is the same bytes", bytes.Equal(lab.pdf(id), pdf), true)
			same(t, "faults", len(lab.audit().Faults), 0)
			lab.verifies(pdf, verify.Valid, "byte for byte")

			// The client has only the PDF, so the points must have travelled in it.
			client.do("trust/add", body{"input": client.bring(lab.download("trust/export", body{}))})
			client.verifies(pdf, verify.Valid, "results again")
		})
	}
}
