package api

import (
	"io"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/workstation"
	"tankcert/engine/field"
	"tankcert/templates"
)

type (
	groupRequest struct {
		jobRequest
		Key string `json:"key"`
	}
	tickRequest struct {
		workstation.Version
		Key    string `json:"key"`
		Ticked bool   `json:"ticked"`
	}
	commentRequest struct {
		workstation.Version
		At   field.Ref `json:"at"`
		Text string    `json:"text"`
	}
	answerRequest struct {
		workstation.Version
		Comment string `json:"comment"`
		Text    string `json:"text"`
	}
	correctRequest struct {
		jobRequest
		Reason string `json:"reason"`
	}
	instrumentsRequest struct {
		workstation.Version
		Instruments []string `json:"instruments"`
	}
	yearsRequest struct {
		jobRequest
		Settings map[string]string `json:"settings,omitempty"`
	}
	compareRequest struct {
		yearsRequest
		From int `json:"from"`
		To   int `json:"to"`
	}
	pageRequest struct {
		Offset int `json:"offset,omitempty"`
	}
)

func (s *Server) issuingRoutes() {
	w := s.Workstation
	route(s, "job/standing", func(c workstation.Caller, in jobRequest) (workstation.Standing, error) { return w.Standing(c, in.Job) })
	route(s, "job/submit", w.Submit)
	route(s, "job/check", w.Check)
	route(s, "job/approve", w.Approve)
	route(s, "job/send-back", w.SendBack)
	route(s, "job/withdraw", w.Withdraw)
	route(s, "job/discard", w.Discard)
	route(s, "job/restore", w.Restore)
	route(s, "job/correct", func(c workstation.Caller, in correctRequest) (archive.Job, error) {
		return w.Correct(c, in.Job, in.Reason)
	})
	route(s, "job/group", func(c workstation.Caller, in groupRequest) ([]workstation.Quantity, error) {
		return w.GroupValues(c, in.Job, in.Key)
	})
	route(s, "job/tick", func(c workstation.Caller, in tickRequest) (workstation.View, error) {
		return w.Tick(c, in.Version, in.Key, in.Ticked)
	})
	route(s, "job/place", func(c workstation.Caller, in placeRequest) (workstation.Place, error) {
		return w.Place(c, in.Job, in.At)
	})
	route(s, "job/comment", func(c workstation.Caller, in commentRequest) (workstation.View, error) {
		return w.Comment(c, in.Version, in.At, in.Text)
	})
	route(s, "job/answer", func(c workstation.Caller, in answerRequest) (workstation.View, error) {
		return w.Answer(c, in.Version, in.Comment, in.Text)
	})
	route(s, "job/use-instruments", func(c workstation.Caller, in instrumentsRequest) (workstation.View, error) {
		return w.UseInstruments(c, in.Version, in.Instruments)
	})
}

func (s *Server) historyRoutes() {
	w := s.Workstation
	route(s, "job/history", func(c workstation.Caller, in jobRequest) ([]workstation.Event, error) { return w.History(c, in.Job) })
	route(s, "job/compare", func(c workstation.Caller, in compareRequest) (workstation.Comparison, error) {
		return w.Compare(c, in.Job, in.From, in.To, in.Settings)
	})
	route(s, "job/years", func(c workstation.Caller, in yearsRequest) (templates.Panel, error) {
		return w.OverTheYears(c, in.Job, in.Settings)
	})
	route(s, "jobs/agenda", func(c workstation.Caller, in pageRequest) (workstation.Agenda, error) { return w.Agenda(c, in.Offset) })
	route(s, "jobs/register", func(c workstation.Caller, search archive.Search) (Output, error) {
		return s.produce(c, func(c workstation.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return w.Register(c, out, search)
		})
	})
}
