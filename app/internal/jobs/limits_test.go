package jobs_test

import (
	"encoding/json"
	"slices"
	"testing"

	"tankcert/app/internal/labtest"
)

func TestTablesThatAreTooLongStopTheFirstSignature(t *testing.T) {
	o := labtest.New(t)
	id := o.Start("ship-twelve-tanks")
	o.Do("job/edit", o.Setting(id, "/data/tables/step_mm", "1"))
	o.Do("job/edit", o.Setting(id, "/data/tables/correction_step_mm", "1"))
	o.Refuses("job/submit", o.Signed(id), "(/data/tables/correction_step_mm): the tables would hold")
}

func TestAListOverItsLimitIsNeitherImportedNorMadeByAnEdit(t *testing.T) {
	o := labtest.New(t)
	id := o.Start("ship-coastal")
	record := o.Record(id)
	record.Set("/data/tables/trims_m", slices.Repeat([]any{json.Number("1")}, 201))
	content, _ := json.Marshal(record)
	const says = "(/data/tables/trims_m): there are 201"
	o.Refuses("job/import", labtest.Body{"input": o.Bring(content)}, says)
	o.Refuses("job/edit", o.Latest(id, "edits", []labtest.Body{{"op": "replace", "record": record}}), says)
}
