package seal

import (
	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

const firstRelease = "1.0.0"

// firstReleaseChecksum is the proof of a draft as version 1.0.0 wrote one, without an ID.
type firstReleaseChecksum struct{ checksum }

// cutToFirstRelease leaves out what version 1.0.0 did not seal.
func (m *Manifest) cutToFirstRelease() {
	m.Tables, m.ValidUntil = "", ""
	for i := range m.Certificates {
		m.Certificates[i].Tables = ""
	}
}

// PrintedExpansion returns the wall's expansion on a certificate of version 1.0.0, which sealed no terms. It printed
// the record's own material's, or else mild steel's. That is history, and does not follow the engine's constant.
func PrintedExpansion(record field.Tree) float64 {
	const mildSteelIn100 = 0.000012
	for _, at := range []field.Ref{"/data/shell/material/expansion_per_c", "/data/material/expansion_per_c"} {
		if typed, err := field.ParseNumber(record.Text(at)); err == nil {
			return typed
		}
	}
	return mildSteelIn100
}

var wallExpansion = text.New("罐壁线膨胀系数", "Wall's expansion")

func expansionDifference(now *engine.Result) []text.Text {
	tanks, _ := now.Tanks() // the tables' digests show those that cannot be had
	printed := PrintedExpansion(now.Record)
	if len(tanks) == 0 || tanks[0].Terms == nil || decimal.Exact(tanks[0].Terms.Expansion) == decimal.Exact(printed) {
		return nil
	}
	shown := working.Formula{Unit: "/℃", Places: typedPlaces}
	return []text.Text{sized(wallExpansion, shown, printed, tanks[0].Terms.Expansion)}
}
