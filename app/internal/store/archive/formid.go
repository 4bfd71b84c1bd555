package archive

import "tankcert/engine/text"

// FormID names one version of a lab's certificate form, in every archive that has it.
type FormID struct {
	Name    string `json:"name"`
	Version int    `json:"version"`
	Digest  string `json:"sha256"`
}

// Title names the version for a person.
func (f FormID) Title() text.Text {
	return text.New("表单“%s”第 %d 版", "version %[2]d of the form “%[1]s”").With(f.Name, f.Version)
}
