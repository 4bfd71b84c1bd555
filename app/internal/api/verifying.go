package api

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
)

type fingerprintRequest struct {
	Fingerprint string `json:"fingerprint"`
}

type verifyRequest struct {
	Input string `json:"input"`
	// IssuedOnly fails a draft.
	IssuedOnly bool `json:"issuedOnly,omitempty"`
}

func (s *Server) verifyingRoutes() {
	route(s, "verify", s.verify)
	route(s, "trust", func(c lab.Caller, _ none) (lab.Trust, error) { return s.trust.Trust(c) })
	route(s, "trust/add", func(c lab.Caller, request inputRequest) (none, error) {
		in, err := s.inputs.get(request.Input)
		if err != nil {
			return none{}, err
		}
		file, err := in.read()
		if err != nil {
			return none{}, err
		}
		return none{}, s.trust.TrustLab(c, file)
	})
	route(s, "trust/remove", func(c lab.Caller, in fingerprintRequest) (none, error) {
		return none{}, s.trust.Distrust(c, in.Fingerprint)
	})
	route(s, "trust/terms", mute(s.trust.SetTerms))
	route(s, "trust/doubted", s.trust.Doubted)
	route(s, "trust/export", func(c lab.Caller, _ none) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return s.trust.PublicCertificates(c, out)
		})
	})
}

func (s *Server) verify(c lab.Caller, request verifyRequest) (verify.Verification, error) {
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return verify.Verification{}, err
	}
	pdf, err := in.readAtMost(seal.MaxFileSize)
	if err != nil {
		return verify.Verification{}, err
	}
	var folder fs.FS
	if in.inPlace {
		folder = os.DirFS(filepath.Dir(in.path))
	}
	return s.trust.Verify(c, pdf, folder, request.IssuedOnly), nil
}
