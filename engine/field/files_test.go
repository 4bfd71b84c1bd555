package field_test

import (
	"testing"

	"tankcert/engine/field"
)

func TestANameLeadsOutsideHoweverItIsSpelt(t *testing.T) {
	for want, names := range map[bool][]string{
		true: {
			"../a.png", "..", "scans/../../a.png", `..\a.png`, `x\y/../../a.png`, "/etc/a.png", `\Users\a.png`,
			`C:\a.png`, "c:a.png", `\\server\share\a.png`, "//server/a.png", `\\?\C:\a.png`,
		},
		false: {"a.png", "./a.png", "scans/../a.png", `scans\a.png`, "..a.png", "图 1..png"},
	} {
		for _, name := range names {
			if field.LeadsOutside(name) != want {
				t.Errorf("%s: want %v", name, want)
			}
		}
	}
}
