// Package vertical lays out JJG 168's certificate, tables, record sheets and review screens.
package vertical

import (
	"embed"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/layout"
)

//go:embed examples
var examples embed.FS

// Regulation is JJG 168-2005.
var Regulation = layout.Regulation{
	Edition: vertical.Edition2005,
	Files:   examples,
	Examples: []layout.Example{
		{Name: "vertical-appendix-e", Title: text.New("3000 m³ 内浮顶罐（规程附录 E 的示例）", "3000 m³, internal roof (the regulation's appendix E)")},
	},
	Layouts: []layout.Layout{layout.CertificateLayout(certificate), layout.RecordLayout(layout.Print.Record), layout.Calculation},
	Panels:  panels,
}

func tankOf(r *engine.Result) *vertical.Tank {
	tank, _ := r.Outcome.(*vertical.Tank) // the edition computes nothing else
	return tank
}
