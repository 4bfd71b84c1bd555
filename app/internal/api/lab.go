package api

import "tankcert/app/internal/lab"

type (
	pictureRequest struct {
		Digest string `json:"digest"`
	}
	uidRequest struct {
		UID string `json:"uid"`
	}
	passwordRequest struct {
		Password string `json:"password"`
	}
	labKeyRequest struct {
		Password string `json:"password"`
		// Input is a PKCS#12 file. Without one, a key is made.
		Input        string `json:"input,omitempty"`
		FilePassword string `json:"filePassword,omitempty"`
	}
)

// plain adapts a use case that takes no request.
func plain[Out any](serve func(lab.Caller) (Out, error)) func(lab.Caller, none) (Out, error) {
	return func(c lab.Caller, _ none) (Out, error) { return serve(c) }
}

// mute adapts a use case that gives no answer.
func mute[In any](serve func(lab.Caller, In) error) func(lab.Caller, In) (none, error) {
	return func(c lab.Caller, in In) (none, error) { return none{}, serve(c, in) }
}

func (s *Server) labRoutes() {
	route(s, "lab", plain(s.session.Lab))
	route(s, "lab/skip", plain(s.settings.SkipSetUp))
	route(s, "lab/save", s.settings.SaveProfile)
	route(s, "lab/key", s.setLabKey)
	route(s, "lab/confirm-clock", mute(func(c lab.Caller, in passwordRequest) error {
		return s.settings.ConfirmClock(c, in.Password)
	}))
	route(s, "lab/history", plain(s.history.Events))
	route(s, "lab/audit", plain(s.history.Audit))
	route(s, "person/sign-in", s.session.SignIn)
	route(s, "person/sign-out", plain(s.session.SignOut))
	route(s, "person/lock", plain(s.session.LockWindow))
	route(s, "person/recovery-code", func(c lab.Caller, in passwordRequest) (lab.RecoveryCode, error) {
		return s.staff.MakeRecoveryCode(c, in.Password)
	})
	route(s, "person/recover", s.staff.Recover)
	route(s, "person/save", s.staff.SavePerson)
	route(s, "person/password", mute(s.staff.ChangePassword))
	route(s, "picture", func(c lab.Caller, in pictureRequest) (lab.Picture, error) {
		return s.settings.Picture(c, in.Digest)
	})
	route(s, "picture/add", func(c lab.Caller, in inputRequest) (lab.Picture, error) {
		_, content, err := s.content(in)
		if err != nil {
			return lab.Picture{}, err
		}
		return s.settings.AddPicture(c, content)
	})
	route(s, "instruments", plain(s.register.Instruments))
	route(s, "instrument/save", mute(s.register.SaveInstrument))
	route(s, "instrument/remove", mute(func(c lab.Caller, in uidRequest) error {
		return s.register.RemoveInstrument(c, in.UID)
	}))
}

func (s *Server) setLabKey(c lab.Caller, in labKeyRequest) (_ lab.Lab, err error) {
	var file []byte
	if in.Input != "" {
		if _, file, err = s.content(inputRequest{in.Input}); err != nil {
			return lab.Lab{}, err
		}
	}
	return s.key.Set(c, in.Password, file, in.FilePassword)
}
