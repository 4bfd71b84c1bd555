// Package workstation is what a user can do in the window: start, edit, review, sign, issue and print jobs.
// It holds the rules, so they hold for any caller.
package workstation

import (
	"context"
	"sync"
	"sync/atomic"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/issued"
	"tankcert/app/internal/keys"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Workstation works on one archive. It is safe for concurrent use.
type Workstation struct {
	// PasswordCost is how slowly a new password is hashed.
	PasswordCost keys.Cost

	archive      *archive.Archive
	certificates *issued.Finder
	underway     underway
	// issuing is held from when a number is chosen until it is stored.
	issuing sync.Mutex
	// issues counts the certificates issued, each of which may change the result of a job that cites it.
	issues atomic.Int64
	// user is the UID of whoever is signed in. One person at a time sits at a workstation.
	user atomic.Pointer[string]

	mu sync.Mutex
	// desks are the jobs lately worked on, the latest last.
	desks []*desk
}

// New returns a workstation on an open archive.
func New(a *archive.Archive) *Workstation {
	return &Workstation{PasswordCost: keys.Usual, archive: a, certificates: issued.In(a)}
}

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
