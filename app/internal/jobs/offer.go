package jobs

import (
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Offer is what new jobs can be started from.
type Offer struct {
	Editions []EditionOffer `json:"editions"`
}

// EditionOffer is a regulation with its examples.
type EditionOffer struct {
	Kind       string  `json:"kind"`
	Regulation string  `json:"regulation"`
	Subject    string  `json:"subject"`
	Caveat     string  `json:"caveat"`
	Examples   []Topic `json:"examples"`
	// Ticket marks an edition that gives a ticket, and no certificate.
	Ticket bool `json:"ticket,omitempty"`
	// Calibrates marks an edition whose work can be a calibration.
	Calibrates bool `json:"calibrates,omitempty"`
}

// Topic is something to choose, by its key.
type Topic struct {
	Key   string `json:"key"`
	Title string `json:"title"`
	// Waiting marks a document that needs a finished record.
	Waiting bool `json:"waiting,omitempty"`
}

// OfferIn lists the regulations and their examples.
func OfferIn(lang text.Lang) Offer {
	var offer Offer
	for _, e := range templates.Editions() {
		edition := EditionOffer{
			Kind: e.Kind, Regulation: e.Code, Subject: e.Subject.In(lang), Caveat: e.Caveat.In(lang), Ticket: e.Ticket,
			Calibrates: e.Calibrating != engine.NoCalibration,
		}
		for _, example := range templates.Examples() {
			if example.Edition == e {
				edition.Examples = append(edition.Examples, Topic{Key: example.Name, Title: example.Title.In(lang)})
			}
		}
		offer.Editions = append(offer.Editions, edition)
	}
	return offer
}
