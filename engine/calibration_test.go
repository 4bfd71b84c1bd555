package engine_test

import (
	"testing"

	"tankcert/engine"
	"tankcert/engine/working"
)

type yearly struct{}

func (yearly) Period() engine.Period { return engine.Period{Months: 12} }

func TestAnEditionDeclaresWhichKindsOfWorkSuitIt(t *testing.T) {
	for calibrating, want := range map[engine.Calibrating][3]engine.Verdict{
		engine.NoCalibration:      {engine.Incomplete, engine.Conforming, engine.Incomplete},
		engine.CalibrationOffered: {engine.Incomplete, engine.Conforming, engine.Calibrated},
		engine.CalibrationOnly:    {engine.Calibrated, engine.Incomplete, engine.Calibrated},
	} {
		edition := engine.Define(engine.Citation{Kind: "example", Code: "1", Calibrating: calibrating},
			func(working.Scope, *engine.Job, *struct{}) yearly { return yearly{} })
		for i, work := range []engine.Verification{"", engine.First, engine.Calibration} {
			record := edition.Blank()
			record.Set("/job/date", "2026-06-15")
			if work != "" {
				record.Set(engine.VerificationAt, string(work))
			}
			result := edition.Compute(record)
			if result.Verdict() != want[i] || want[i] == engine.Calibrated && !result.ValidUntil.IsZero() {
				t.Errorf("edition %d with %q is %s until %v, want %s: %v",
					calibrating, work, result.Verdict(), result.ValidUntil, want[i], result.Err())
			}
		}
	}
}
