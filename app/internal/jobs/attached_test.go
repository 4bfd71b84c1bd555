package jobs_test

import (
	"testing"

	"tankcert/app/internal/labtest"
)

func TestAJobListsTheFilesThatItsPDFWillHold(t *testing.T) {
	o := labtest.New(t)
	attached := o.View(o.Start("sphere-points")).Attached
	if len(attached) != 1 || attached[0].File != "sphere-points.csv" || attached[0].Bytes == 0 || attached[0].Outside {
		t.Errorf("got %+v", attached)
	}
}
