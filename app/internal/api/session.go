package api

import (
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/engine/text"
)

// AttendedHeader marks the calls of the program's own pages, where a person sits.
const AttendedHeader = "Tankcert-Attended"

// Session is what the page needs to know before it shows anything.
type Session struct {
	Lang    text.Lang `json:"lang"`
	Version string    `json:"version"`
	// InWindow is true in the program's own window, and false in a browser.
	InWindow bool `json:"inWindow"`
	// PrintsByCall is true if a PDF is printed with output/print, and not by its frame.
	PrintsByCall bool `json:"printsByCall"`
	// Fault is why the archive could not be opened, if it could not. Only its backups are served then.
	Fault string `json:"fault"`
	// Missing is set if the fault is that its folder cannot be found. Only the choice of another is served then.
	Missing bool `json:"missing,omitempty"`
}

func (s *Server) sessionRoutes() {
	route(s, "session", func(c lab.Caller, _ none) (session Session, err error) {
		_, prints := s.Desktop.(printer)
		session = Session{Lang: s.Lang, Version: s.Version, InWindow: s.Desktop != nil, PrintsByCall: prints}
		c.Lang = s.Lang
		if s.Archive == nil {
			session.Fault, session.Missing = text.Of(s.host.fault).In(c.Lang), s.host.dir == ""
		} else if !s.LangChosen {
			session.Lang, err = s.settings.Language(c)
		}
		return session, err
	})
	route(s, "session/keep-language", func(c lab.Caller, _ none) (none, error) {
		if s.Archive == nil {
			return none{}, nil
		}
		return none{}, s.settings.ChooseLanguage(c)
	})
	route(s, "offer", func(c lab.Caller, _ none) (jobs.Offer, error) { return jobs.OfferIn(c.Lang), nil })
}
