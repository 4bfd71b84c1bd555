package engine

import (
	"strings"

	"tankcert/engine/text"
)

// calibrationWords turns a verification's words into a calibration's. The longer phrases come first.
var calibrationWords = strings.NewReplacer(
	"检定规程", "规程", "送检单位", "委托单位", "受检", "被校", "检定", "校准",
	"Verification", "Calibration", "verification", "calibration", "Verified", "Calibrated", "verified", "calibrated",
	"Verifier", "Calibrator", "verifier", "calibrator",
)

// Worded returns the program's own words, which are written for a verification, as this kind of work has them.
// Nothing that a user typed and no cited title may go through it.
func (v Verification) Worded(s string) string {
	if v != Calibration {
		return s
	}
	return calibrationWords.Replace(s)
}

// WordedText is Worded in both languages.
func (v Verification) WordedText(t text.Text) text.Text {
	return text.New(v.Worded(t.ZH), v.Worded(t.EN))
}
