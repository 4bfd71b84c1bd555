package gauging

import (
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Inclined returns a ship's computed table at a trim and a list, or nil. Where the tape hangs plumb, a level found by
// ullage has a table of its own.
func (t *Tank) Inclined(w working.Scope, trim, list field.Number, byUllage bool) Table {
	if t.ship == nil || !trim.Known() || !list.Known() {
		return nil
	}
	dip := ship.Dip{By: ship.Sounding, Attitude: ship.Attitude{TrimM: trim.N, ListDeg: list.N}}
	if byUllage {
		dip.By = ship.Ullage
	}
	if _, err := t.ship.Gauging(dip.By, dip.Attitude); err != nil {
		at := trim.From
		if _, trimErr := t.ship.Gauging(dip.By, ship.Attitude{TrimM: trim.N}); trimErr == nil {
			at = list.From
		}
		w.Reject(at, text.Of(err))
		return nil
	}
	return func(level float64) (float64, error) {
		dip.MM = level
		if byUllage {
			dip.MM = t.ReferenceHeight.N - level
		}
		found, err := t.ship.LookUp(dip)
		if err == nil && found.State == ship.Dry && level != 0 {
			return 0, text.Errorf("在此倾斜状态下，该读数处尺带沾不到油", "at this trim and list the oil cannot wet the tape there")
		}
		return found.Volume, err
	}
}
