package jjg642

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

var stationLabel = regexp.MustCompile(`^[a-h]$`)

// compareRadii reads appendix G, the lab's own working from the sightings. Its headings are formulas, so a station's
// row is told by its lengths: the corrected distance and the two outer radii, with angles between them.
func compareRadii(r *reading.Reader) {
	var title *cells.Cell
	for _, row := range r.Rows {
		label := wording.Plain(row[0].Text)
		if strings.Contains(label, "半径计算") {
			title = row[0]
		}
		if title == nil || title.Sheet != row[0].Sheet || !stationLabel.MatchString(label) {
			continue
		}
		station := int(label[0]-'a') + 1
		lengths := slices.DeleteFunc(slices.Clone(row), func(c *cells.Cell) bool {
			const shortest = 500 // mm; a smaller number is an angle, or in metres
			return !intake.IsNumber(c) || !(r.Figure(length(c)) >= shortest)
		})
		if len(lengths) != 3 || station > r.Count(stations) || r.Used(lengths[0]) {
			continue
		}
		r.Compare(fmt.Sprintf("station.%d.equator_radius", station), length(lengths[1]))
		r.Compare(fmt.Sprintf("station.%d.vertical_radius", station), length(lengths[2]))
		r.Use(row.Before(lengths[2].Col)...)
	}
}

func length(c *cells.Cell) layout.Value {
	return layout.Value{Term: layout.Figure(workedOut, "mm", "外半径"), Cell: c, Whole: c}
}
