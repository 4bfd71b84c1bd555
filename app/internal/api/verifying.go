package api

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/records"
	"tankcert/app/internal/seal"
	"tankcert/app/internal/verify"
	"tankcert/app/internal/workstation"
)

type fingerprintRequest struct {
	Fingerprint string `json:"fingerprint"`
}

func (s *Server) verifyingRoutes() {
	w := s.Workstation
	route(s, "verify", s.verify)
	route(s, "trust", func(c workstation.Caller, _ none) (workstation.Trust, error) { return w.Trust(c) })
	route(s, "trust/add", func(c workstation.Caller, request inputRequest) (none, error) {
		in, err := s.inputs.get(request.Input)
		if err != nil {
			return none{}, err
		}
		file, err := in.read()
		if err != nil {
			return none{}, err
		}
		return none{}, w.TrustLab(c, file)
	})
	route(s, "trust/remove", func(c workstation.Caller, in fingerprintRequest) (none, error) {
		return none{}, w.Distrust(c, in.Fingerprint)
	})
	route(s, "trust/export", func(c workstation.Caller, _ none) (Output, error) {
		return s.produce(c, func(c workstation.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return w.PublicCertificates(c, out)
		})
	})
}

func (s *Server) verify(c workstation.Caller, request inputRequest) (verify.Verification, error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return verify.Verification{}, err
	}
	pdf, err := records.ReadAtMost(in.path, seal.MaxFileSize)
	if err != nil {
		return verify.Verification{}, err
	}
	var folder fs.FS
	if in.inPlace {
		folder = os.DirFS(filepath.Dir(in.path))
	}
	return s.Workstation.Verify(c, pdf, folder), nil
}
