package api

import (
	"tankcert/app/internal/workstation"
	"tankcert/engine/field"
	"tankcert/templates"
	"tankcert/templates/form"
)

type (
	jobRequest struct {
		Job int64 `json:"job"`
	}
	placeRequest struct {
		jobRequest
		At field.Ref `json:"at"`
	}
	editRequest struct {
		workstation.Version
		Edits []form.Edit `json:"edits"`
	}
	panelRequest struct {
		jobRequest
		Key      string            `json:"key"`
		Settings map[string]string `json:"settings,omitempty"`
	}
	actRequest struct {
		workstation.Version
		Panel    string            `json:"panel"`
		Action   string            `json:"action"`
		Settings map[string]string `json:"settings,omitempty"`
	}
	kindRequest struct {
		Kind int64 `json:"kind"`
	}
	addFixtureRequest struct {
		workstation.Version
		kindRequest
		List field.Ref `json:"list"`
	}
)

func (s *Server) jobRoutes() {
	w := s.Workstation
	route(s, "jobs", w.Jobs)
	route(s, "job/start", w.Start)
	route(s, "job/open", func(c workstation.Caller, in jobRequest) (workstation.View, error) { return w.Open(c, in.Job) })
	route(s, "job/edit", func(c workstation.Caller, in editRequest) (workstation.View, error) {
		return w.Edit(c, in.Version, in.Edits)
	})
	route(s, "job/undo", w.Undo)
	route(s, "job/redo", w.Redo)
	route(s, "job/working", func(c workstation.Caller, in placeRequest) (workstation.Working, error) {
		return w.Working(c, in.Job, in.At)
	})
	route(s, "job/panel", func(c workstation.Caller, in panelRequest) (templates.Panel, error) {
		return w.Panel(c, in.Job, in.Key, in.Settings)
	})
	route(s, "job/act", func(c workstation.Caller, in actRequest) (workstation.View, error) {
		return w.Act(c, in.Version, in.Panel, in.Action, in.Settings)
	})
	route(s, "work/progress", func(c workstation.Caller, _ none) (workstation.Progress, error) { return w.Progress(c), nil })
	route(s, "work/stop", func(workstation.Caller, none) (none, error) {
		w.Stop()
		return none{}, nil
	})
	route(s, "job/add-fixture", func(c workstation.Caller, in addFixtureRequest) (workstation.View, error) {
		return w.AddFixture(c, in.Version, in.List, in.Kind)
	})
	route(s, "catalogue", func(c workstation.Caller, _ none) ([]workstation.Kind, error) { return w.Catalogue(c) })
	route(s, "catalogue/add", func(c workstation.Caller, in placeRequest) (none, error) {
		return none{}, w.AddToCatalogue(c, in.Job, in.At)
	})
	route(s, "catalogue/remove", func(c workstation.Caller, in kindRequest) (none, error) {
		return none{}, w.RemoveFromCatalogue(c, in.Kind)
	})
}
