package templates_test

import (
	"fmt"
	"testing"

	"tankcert/engine/field"
)

func TestAShipOf120TanksMayBePrintedAtACentimetre(t *testing.T) {
	example, result := edited(t, "ship-twelve-tanks",
		"/data/tables/step_mm", "10", "/data/tables/correction_step_mm", "10")
	record, twelve := result.Record.Clone(), field.Items(result.Record.Get("/data/tanks"))
	for i := len(twelve); i < 120; i++ {
		at := field.Ref("/data/tanks").Index(i)
		record.Set(at, field.CloneValue(twelve[i%len(twelve)]))
		record.Set(at.Key("name"), fmt.Sprint("示例舱 ", i))
	}
	large := example.ComputeQuickly(record)
	if err := large.Err(); err != nil {
		t.Fatal(err)
	} else if err := large.CheckTables(); err != nil {
		t.Error(err)
	}
}
