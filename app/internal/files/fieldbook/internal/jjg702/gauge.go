package jjg702

import (
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

// symbols are the labels of format four, which stand under 上部基准点 or 下部基准点.
const symbols = tanks + "/symbols"

var gaugeTerms = []layout.Term{layout.Figures(symbols, "mm", "X", "Y", "Z", "H", "H0")}

// symbolKeys holds the field that each symbol names under each title. The regulation tells H from h by its case.
var symbolKeys = map[string]map[string]string{
	"":   {"H0": "inner_height_mm", "h0": "inner_height_mm"},
	"上部": {"x": "upper_x_mm", "y": "upper_y_mm", "H": "reference_height_mm", "h": "upper_height_mm"},
	"下部": {"x": "x_mm", "y": "y_mm", "z": "z_mm", "H": "reference_height_mm"},
}

func readGauge(r *reading.Reader, gauge field.Ref) {
	r.Entry(gauge.Key("pipe"))
	for _, e := range r.Entries(symbols) {
		symbol := e.Name
		if strings.HasPrefix(symbol, "h") && strings.ContainsAny(e.Cell.Text, "HＨ") {
			symbol = strings.ToUpper(symbol)
		}
		key := symbolKeys[""][symbol]
		for _, title := range r.Over(e.Cell) {
			if point, _, isPoint := strings.Cut(wording.Plain(title.Text), "基准点"); isPoint && key == "" {
				key = symbolKeys[point][symbol]
				break
			}
		}
		if key != "" && r.Applies(gauge.Key(key)) && !r.IsTaught(gauge.Key(key)) {
			r.Take(gauge.Key(key), []*layout.Entry{e})
		}
	}
}
