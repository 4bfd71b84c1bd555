package seal

import "tankcert/templates"

const formName = "form.tankform"

// Form is the version of the lab's own form that the pages are printed on.
type Form struct {
	Name    string `json:"name"`
	Version int    `json:"version"`
	Digest  string `json:"sha256"`
	// File is the digest of the attachment form.tankform. Only a draft has one, as it verifies by being printed again.
	File string `json:"file_sha256,omitempty"`
}

func encloseForm(request Request, attached contents) *Form {
	if request.Form == nil {
		return nil
	}
	form := &Form{Name: request.Form.Name, Version: request.Form.Version, Digest: request.Form.Digest()}
	if request.Issue == nil {
		form.File = attached.add(request.Form.File())
	}
	return form
}

// form returns the one that a draft carries, or nil.
func (s *Sealed) form() (*templates.LabForm, error) {
	if s.Form == nil {
		return nil, nil
	}
	return templates.ReadLabForm(s.attached[s.Form.File])
}
