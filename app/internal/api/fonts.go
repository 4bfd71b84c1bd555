package api

import (
	"tankcert/app/internal/lab"
	"tankcert/engine/text"
)

type (
	fontRequest struct {
		Digest string `json:"digest"`
	}
	textRequest struct {
		Text string `json:"text"`
	}
)

// Printing says why a text cannot be printed. Its Fault is empty if it can.
type Printing struct {
	Fault string `json:"fault"`
}

func (s *Server) fontRoutes() {
	route(s, "fonts", plain(s.settings.Fonts))
	route(s, "font/add", mute(func(c lab.Caller, request inputRequest) error {
		in, err := s.inputs.get(request.Input)
		if err != nil {
			return err
		}
		content, err := in.readAtMost(lab.MaxFontSize)
		if err != nil {
			return err
		}
		return s.settings.AddFont(c, in.name, content)
	}))
	route(s, "font/remove", mute(func(c lab.Caller, in fontRequest) error {
		return s.settings.RemoveFont(c, in.Digest)
	}))
	route(s, "font/check", func(c lab.Caller, in textRequest) (printing Printing, _ error) {
		if err := lab.FontsOf(c, s.Archive).Check(in.Text); err != nil {
			printing.Fault = text.Of(err).In(c.Lang)
		}
		return printing, nil
	})
}
