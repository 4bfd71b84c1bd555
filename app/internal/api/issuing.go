package api

import (
	"io"

	"tankcert/app/internal/issuing"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/templates"
)

type (
	groupRequest struct {
		jobRequest
		Key string `json:"key"`
	}
	tickRequest struct {
		jobs.Version
		Key    string `json:"key"`
		Ticked bool   `json:"ticked"`
	}
	commentRequest struct {
		jobs.Version
		At   field.Ref `json:"at"`
		Text string    `json:"text"`
	}
	answerRequest struct {
		jobs.Version
		Comment string `json:"comment"`
		Text    string `json:"text"`
	}
	correctRequest struct {
		jobRequest
		Reason string `json:"reason"`
	}
	instrumentsRequest struct {
		jobs.Version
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
	route(s, "job/standing", func(c lab.Caller, in jobRequest) (issuing.Standing, error) {
		return s.workflow.Standing(c, in.Job)
	})
	route(s, "job/submit", s.workflow.Submit)
	route(s, "job/check", s.workflow.Check)
	route(s, "job/approve", s.workflow.Approve)
	route(s, "job/send-back", s.workflow.SendBack)
	route(s, "job/withdraw", s.workflow.Withdraw)
	route(s, "job/discard", s.workflow.Discard)
	route(s, "job/restore", s.workflow.Restore)
	route(s, "job/correct", func(c lab.Caller, in correctRequest) (archive.Job, error) {
		return s.workflow.Correct(c, in.Job, in.Reason)
	})
	route(s, "job/group", func(c lab.Caller, in groupRequest) ([]jobs.Quantity, error) {
		return s.workflow.GroupValues(c, in.Job, in.Key)
	})
	route(s, "job/tick", func(c lab.Caller, in tickRequest) (jobs.View, error) {
		return s.workflow.Tick(c, in.Version, in.Key, in.Ticked)
	})
	route(s, "job/place", func(c lab.Caller, in placeRequest) (jobs.Place, error) {
		return s.reviewer.Place(c, in.Job, in.At)
	})
	route(s, "job/comment", func(c lab.Caller, in commentRequest) (jobs.View, error) {
		return s.workflow.Comment(c, in.Version, in.At, in.Text)
	})
	route(s, "job/answer", func(c lab.Caller, in answerRequest) (jobs.View, error) {
		return s.workflow.Answer(c, in.Version, in.Comment, in.Text)
	})
	route(s, "job/use-instruments", func(c lab.Caller, in instrumentsRequest) (jobs.View, error) {
		return s.editor.UseInstruments(c, in.Version, in.Instruments)
	})
}

func (s *Server) historyRoutes() {
	route(s, "job/history", func(c lab.Caller, in jobRequest) ([]trail.Event, error) {
		return s.reviewer.History(c, in.Job)
	})
	route(s, "job/compare", func(c lab.Caller, in compareRequest) (jobs.Comparison, error) {
		return s.reviewer.Compare(c, in.Job, in.From, in.To, in.Settings)
	})
	route(s, "job/years", func(c lab.Caller, in yearsRequest) (templates.Panel, error) {
		return s.reviewer.OverTheYears(c, in.Job, in.Settings)
	})
	route(s, "jobs/agenda", func(c lab.Caller, in pageRequest) (jobs.Agenda, error) {
		return s.home.Agenda(c, in.Offset, issuing.Barred)
	})
	route(s, "jobs/register", func(c lab.Caller, search archive.Search) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return s.home.Register(c, out, search)
		})
	})
}
