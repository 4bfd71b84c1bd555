// Package workstation is what a user can do in the window: start, edit, review and print jobs. It holds the rules,
// so they hold for any caller.
package workstation

import (
	"context"
	"sync"

	"tankcert/app/internal/archive"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Workstation works on one archive. It is safe for concurrent use.
type Workstation struct {
	archive  *archive.Archive
	underway underway

	mu sync.Mutex
	// desks are the jobs lately worked on, the latest last.
	desks []*desk
}

// New returns a workstation on an open archive.
func New(a *archive.Archive) *Workstation { return &Workstation{archive: a} }

// Caller is who asks for something, and for how long.
type Caller struct {
	context.Context
	Lang text.Lang
}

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
}

// Topic is something to choose, by its key.
type Topic struct {
	Key   string `json:"key"`
	Title string `json:"title"`
	// Waiting marks a document that needs a finished record.
	Waiting bool `json:"waiting,omitempty"`
}

// Offer lists the regulations and their examples.
func (w *Workstation) Offer(c Caller) Offer {
	var offer Offer
	for _, e := range templates.Editions() {
		edition := EditionOffer{Kind: e.Kind, Regulation: e.Code, Subject: e.Subject.In(c.Lang), Caveat: e.Caveat.In(c.Lang)}
		for _, example := range templates.Examples() {
			if example.Edition == e {
				edition.Examples = append(edition.Examples, Topic{Key: example.Name, Title: example.Title.In(c.Lang)})
			}
		}
		offer.Editions = append(offer.Editions, edition)
	}
	return offer
}

const languageSetting = "language"

// Language returns the language that the user has chosen, or else the caller's.
func (w *Workstation) Language(c Caller) (text.Lang, error) {
	lang := c.Lang
	err := w.archive.View(c, func(tx *archive.Tx) error { return tx.Setting(languageSetting, &lang) })
	return lang, err
}

// ChooseLanguage keeps the caller's language for the next start.
func (w *Workstation) ChooseLanguage(c Caller) error {
	return w.archive.Update(c, func(tx *archive.Tx) error { return tx.SetSetting(languageSetting, c.Lang) })
}

// Listing is a page of the archive's jobs.
type Listing struct {
	Jobs []archive.Job `json:"jobs"`
	More bool          `json:"more"`
}

// Jobs searches the archive.
func (w *Workstation) Jobs(c Caller, search archive.Search) (Listing, error) {
	jobs, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]archive.Job, error) { return tx.Jobs(search) })
	return Listing{jobs, len(jobs) == archive.PageSize}, err
}
