package ship

import (
	"math"
	"slices"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
)

var declarations = engine.Declarations{
	Forms: []string{"JJG 702 appendix C"},
	Printed: []string{
		"total_l", "tank_totals_l", "tank_bottoms_l", "uncertainty_classes_percent", "reference_heights_mm",
	},
}

// Terms returns what the notes of appendix D say about using a tank's tables.
func (s *Ship) Terms(name string) capacity.Terms {
	t, _ := s.Tank(name) // its table has been found by this name
	return capacity.Terms{
		Type: "ship", Expansion: Expansion, Uncertainty: t.Uncertainty.N, ReferenceHeight: t.Gauge.Height.N,
		Step: int(s.Data.Tables.Step.N), Inclination: inclination{t},
	}
}

// inclination cuts a tank by the liquid's plane at any attitude.
type inclination struct{ *Tank }

func measureOf(a capacity.Attitude) Measure {
	if a.ByUllage {
		return Ullage
	}
	return Sounding
}

func (t inclination) At(a capacity.Attitude) (capacity.Inclined, error) {
	dip := Dip{By: measureOf(a), Attitude: Attitude{a.TrimM, a.ListDeg}}
	if _, err := t.Gauging(dip.By, dip.Attitude); err != nil {
		return nil, err
	}
	return func(level float64) (float64, bool, error) {
		dip.MM = level
		if a.ByUllage {
			dip.MM = t.Gauge.Height.N - level
		}
		found, err := t.LookUp(dip)
		if err == nil && found.State == Dry && level != 0 {
			return 0, false, capacity.ErrDry
		}
		return found.Volume, false, err
	}, nil
}

func (t inclination) Columns() ([]capacity.Column, error) {
	var columns []capacity.Column
	for _, a := range t.printedAttitudes() {
		g, err := t.Gauging(measureOf(a), Attitude{a.TrimM, a.ListDeg})
		if err != nil {
			return nil, err
		}
		columns = append(columns, t.column(a, g))
	}
	return columns, nil
}

// printedAttitudes lists the trims and lists that head the printed tables' columns, but for the even keel.
func (t inclination) printedAttitudes() (all []capacity.Attitude) {
	if !t.Geometric() {
		return nil
	}
	printed := slices.Concat(t.ship.Trims, t.ship.Lists)
	if t.ship.Data.Tables.Format == FormatFive {
		printed = append(printed, t.ship.VolumeTrims...)
	}
	for _, byUllage := range slices.Compact([]bool{false, !t.Gauge.Pipe}) {
		for _, c := range printed {
			a := capacity.Attitude{TrimM: c.TrimM, ListDeg: c.ListDeg, ByUllage: byUllage}
			if c.Attitude != (Attitude{}) && !slices.Contains(all, a) {
				all = append(all, a)
			}
		}
	}
	return all
}

func (t inclination) column(a capacity.Attitude, g *Gauging) capacity.Column {
	c := capacity.Column{Attitude: a, Step: int(t.ship.Data.Tables.CorrectionStep.N)}
	var xs, ys field.Numbers
	for _, section := range t.Sections {
		xs = append(xs, section.X)
		for _, point := range section.Points {
			ys = append(ys, point.Y)
		}
	}
	c.Rise = math.Ceil(math.Abs(g.slope.X)*xs.Spread() + math.Abs(g.slope.Y)*ys.Spread())
	levels := []float64{math.Floor(t.Top.N), math.Floor(g.Highest)}
	for level := 0; float64(level) <= g.Highest; level += c.Step {
		levels = append(levels, float64(level))
	}
	slices.Sort(levels)
	for _, level := range slices.Compact(levels) {
		var correction *float64
		entry := g.At(level)
		switch entry.State {
		case Fouled, Impossible:
			continue
		case Dry:
			c.DryRows++
		case Readable:
			correction = new(decimal.Round(entry.Correction, 0))
		}
		c.Levels, c.Corrections = append(c.Levels, level), append(c.Corrections, correction)
		c.Volumes = append(c.Volumes, decimal.Round(entry.Volume, 0))
	}
	return c
}
