// Package oil lays out JJF 1014's gauging ticket and review screen, and the quick calculator that tanks' results offer.
package oil

import (
	"embed"

	"tankcert/engine"
	"tankcert/engine/oil"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
	"tankcert/templates/internal/parts/review"
)

//go:embed examples
var examples embed.FS

// Regulation is JJF 1014-1989.
var Regulation = layout.Regulation{
	Edition: oil.Edition1989,
	Files:   examples,
	Examples: []layout.Example{
		{Name: "quantity-receipt", Title: text.New("内浮顶罐收汽油（前尺、后尺）", "Petrol received into a floating-roof tank")},
		{Name: "quantity-rail-car", Title: text.New("铁路罐车中的柴油", "Diesel in a rail car")},
	},
	Layouts: []layout.Layout{
		{
			Key: layout.CertificateKey, Title: text.New("计量单", "Gauging ticket"),
			Build: func(p layout.Print) (*doc.Document, error) { return ticket(p.InChinese()), nil },
		},
		layout.RecordLayout(layout.Print.Record).Titled(text.New("计量记录", "Record sheets")),
		layout.Calculation,
	},
	Panels: func(*engine.Result) []review.Spec {
		return []review.Spec{{Key: "ticket", Title: text.New("油量", "Quantity"), Build: panel}}
	},
}

func ticketOf(r *engine.Result) *oil.Ticket {
	t, _ := r.Outcome.(*oil.Ticket) // the edition computes nothing else
	return t
}
