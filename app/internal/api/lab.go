package api

import (
	"tankcert/app/internal/workstation"
)

type (
	pictureRequest struct {
		Digest string `json:"digest"`
	}
	uidRequest struct {
		UID string `json:"uid"`
	}
	labKeyRequest struct {
		Password string `json:"password"`
		// Input is a PKCS#12 file. Without one, a key is made.
		Input        string `json:"input,omitempty"`
		FilePassword string `json:"filePassword,omitempty"`
	}
)

// plain adapts a use case that takes no request.
func plain[Out any](serve func(workstation.Caller) (Out, error)) func(workstation.Caller, none) (Out, error) {
	return func(c workstation.Caller, _ none) (Out, error) { return serve(c) }
}

// mute adapts a use case that gives no answer.
func mute[In any](serve func(workstation.Caller, In) error) func(workstation.Caller, In) (none, error) {
	return func(c workstation.Caller, in In) (none, error) { return none{}, serve(c, in) }
}

func (s *Server) labRoutes() {
	w := s.Workstation
	route(s, "lab", plain(w.Lab))
	route(s, "lab/skip", plain(w.SkipSetUp))
	route(s, "lab/save", w.SaveProfile)
	route(s, "lab/key", s.setLabKey)
	route(s, "lab/history", plain(w.LabHistory))
	route(s, "lab/audit", plain(w.Audit))
	route(s, "person/sign-in", w.SignIn)
	route(s, "person/sign-out", plain(w.SignOut))
	route(s, "person/save", w.SavePerson)
	route(s, "person/password", mute(w.ChangePassword))
	route(s, "picture", func(c workstation.Caller, in pictureRequest) (workstation.Picture, error) {
		return w.Picture(c, in.Digest)
	})
	route(s, "picture/add", func(c workstation.Caller, in inputRequest) (workstation.Picture, error) {
		_, content, err := s.content(in)
		if err != nil {
			return workstation.Picture{}, err
		}
		return w.AddPicture(c, content)
	})
	route(s, "instruments", plain(w.Instruments))
	route(s, "instrument/save", mute(w.SaveInstrument))
	route(s, "instrument/remove", mute(func(c workstation.Caller, in uidRequest) error { return w.RemoveInstrument(c, in.UID) }))
}

func (s *Server) setLabKey(c workstation.Caller, in labKeyRequest) (lab workstation.Lab, err error) {
	var file []byte
	if in.Input != "" {
		if _, file, err = s.content(inputRequest{in.Input}); err != nil {
			return lab, err
		}
	}
	return s.Workstation.SetLabKey(c, in.Password, file, in.FilePassword)
}
