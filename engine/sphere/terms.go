package sphere

import (
	"tankcert/engine"
	"tankcert/engine/capacity"
)

var declarations = engine.Declarations{
	Forms: []string{"JJG 642 appendices F and H"},
	Printed: []string{
		"total_l", "equator_diameter_mm", "vertical_diameter_mm", "gauge_offset_mm", "uncertainty_class_percent",
	},
}

// Terms returns what the notes of appendix I say about using the table, which already holds the swell under pressure.
func (t *Tank) Terms(string) capacity.Terms {
	return capacity.Terms{
		Type: "sphere", Expansion: t.Expansion(), Uncertainty: t.Uncertainty.N, Step: capacity.Centimetre,
	}
}
