package api

import (
	"io"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/jobfile"
	"tankcert/app/internal/workstation"
)

type (
	acceptRequest struct {
		inputRequest
		workstation.Acceptance
	}
	trustSignerRequest struct {
		inputRequest
		fingerprintRequest
		Password string `json:"password"`
	}
)

func (s *Server) exchangeRoutes() {
	w := s.Workstation
	route(s, "exchange/send", func(c workstation.Caller, in jobRequest) (Output, error) {
		return s.produce(c, func(c workstation.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return w.Send(c, out, in.Job)
		})
	})
	route(s, "exchange/preview", func(c workstation.Caller, in inputRequest) (workstation.Preview, error) {
		return withJobFile(s, in, func(file *jobfile.File) (workstation.Preview, error) { return w.Preview(c, file) })
	})
	route(s, "exchange/accept", func(c workstation.Caller, in acceptRequest) (archive.Job, error) {
		return withJobFile(s, in.inputRequest, func(file *jobfile.File) (archive.Job, error) { return w.Receive(c, file, in.Acceptance) })
	})
	route(s, "exchange/trust", func(c workstation.Caller, in trustSignerRequest) (none, error) {
		return withJobFile(s, in.inputRequest, func(file *jobfile.File) (none, error) {
			return none{}, w.TrustSigner(c, file, in.Fingerprint, in.Password)
		})
	})
}

func withJobFile[T any](s *Server, request inputRequest, work func(*jobfile.File) (T, error)) (out T, err error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return out, err
	}
	file, err := jobfile.Open(in.path)
	if err != nil {
		return out, err
	}
	defer file.Close()
	return work(file)
}
