package templates

import (
	"encoding/csv"
	"io/fs"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine"
	"tankcert/engine/scan"
)

// sources holds the bundled point files. Each has a line of headings, then a name and three coordinates in metres.
func (e Example) sources() engine.Sources {
	held := scan.Held{}
	names, _ := fs.Glob(e.Files, e.Name+"*.csv") // The pattern is well formed.
	for _, name := range names {
		held[name] = e.points(name)
	}
	return engine.Sources{Scans: held}
}

// points returns nothing for a faulty file, which the calculation then reports as missing.
func (e Example) points(name string) (points []r3.Vec) {
	file, err := e.Files.Open(name)
	if err != nil {
		return nil
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) == 0 || len(rows[0]) != 4 {
		return nil
	}
	for _, row := range rows[1:] {
		var metres [3]float64
		for i := range metres {
			if metres[i], err = strconv.ParseFloat(row[i+1], 64); err != nil {
				return nil
			}
		}
		points = append(points, r3.Scale(1000, r3.Vec{X: metres[0], Y: metres[1], Z: metres[2]}))
	}
	return points
}
