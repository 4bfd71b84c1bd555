package lab

import (
	"encoding/json"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Forms keeps the lab's own certificate forms. A version is never changed or removed: saving makes the next one.
// Changes need an administrator.
type Forms struct{ *Session }

// KeptForm is a version of a form, as the archive lists it.
type KeptForm struct {
	archive.FormID
	Type  templates.FormType `json:"type"`
	Kinds []string           `json:"kinds"`
	// InUse is set on at most one version for each kind and type.
	InUse   bool   `json:"inUse"`
	SavedAt string `json:"savedAt"`
	SavedBy string `json:"savedBy"`
}

// FormBackground is a lab's PDF or picture, as pages that a design can take.
type FormBackground struct {
	Pages []templates.FormPage `json:"pages"`
	// Annotations counts the comments, stamps and fields that were left out.
	Annotations int `json:"annotations"`
}

const (
	// FormExtension ends the name of an exported form.
	FormExtension = "tankform"
	// MaxFormSize bounds an exported form, and a file that is brought as a background.
	MaxFormSize = 64 << 20

	formsSetting = "forms"
)

func formsOf(tx *archive.Tx) (forms []KeptForm, err error) {
	err = tx.Setting(formsSetting, &forms)
	return forms, err
}

// List returns every version of every form, in the order that they came.
func (s Forms) List(c Caller) ([]KeptForm, error) { return archive.Read(c, s.Archive, formsOf) }

// AddBackground keeps what draws the pages of a PDF or a picture, for a design to name.
func (s Forms) AddBackground(c Caller, file string, content []byte) (b FormBackground, err error) {
	var pdf []byte
	if pdf, b.Pages, b.Annotations, err = templates.ReadFormBackground(content); err != nil {
		return b, text.Errorf("%s：%s", "%s: %s", file, err)
	}
	return b, s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		_, err := tx.AddPicture(pdf) // that table keeps any content by its digest
		return err
	})
}

// Background returns the PDF that a design's page names.
func (s Forms) Background(c Caller, digest string) ([]byte, error) {
	return archive.Read(c, s.Archive, func(tx *archive.Tx) ([]byte, error) { return tx.Picture(digest) })
}

// Save keeps a design as the next version of its name, and does not put it in use.
func (s Forms) Save(c Caller, design templates.FormDesign) (kept KeptForm, err error) {
	design.Name = strings.TrimSpace(design.Name)
	if err := design.Check(); err != nil {
		return kept, err
	}
	err = s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		forms, err := formsOf(tx)
		if err != nil {
			return err
		}
		design.Version = 0
		for _, f := range forms {
			if f.Name == design.Name && f.Version > design.Version {
				design.Version, kept = f.Version, f
			}
		}
		if design.Digest() == kept.Digest {
			return nil
		}
		design.Version++
		form, err := templates.GatherLabForm(design, tx.Picture)
		if err == nil {
			kept, err = keepForm(tx, forms, form)
		}
		return err
	})
	return kept, err
}

// Import keeps a form from another PC under its own name and version, and does not put it in use.
func (s Forms) Import(c Caller, file string, content []byte) (kept KeptForm, err error) {
	form, err := templates.ReadLabForm(content)
	if err != nil {
		return kept, text.Errorf("%s：%s", "%s: %s", file, err)
	}
	err = s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		forms, err := formsOf(tx)
		if err != nil {
			return err
		}
		namesake := func(f KeptForm) bool { return f.Name == form.Name && f.Version == form.Version }
		if i := slices.IndexFunc(forms, namesake); i < 0 {
			kept, err = keepForm(tx, forms, form)
			return err
		} else if kept = forms[i]; kept.Digest != form.Digest() {
			return text.Errorf("本档案已有%s，但内容不同；请在原电脑上把它换个名称保存，再导出",
				"this archive has %s already, and it differs; "+
					"on the other PC, save it under another name and export that", kept.Title())
		}
		return storeForm(tx, form) // which mends a damaged copy
	})
	return kept, err
}

func storeForm(tx *archive.Tx, form *templates.LabForm) error {
	for _, background := range form.Backgrounds {
		if _, err := tx.AddPicture(background); err != nil {
			return err
		}
	}
	_, err := tx.AddPicture(form.JSON())
	return err
}

func keepForm(tx *archive.Tx, forms []KeptForm, form *templates.LabForm) (KeptForm, error) {
	kept := KeptForm{
		FormID: archive.FormID{Name: form.Name, Version: form.Version, Digest: form.Digest()},
		Type:   form.Type, Kinds: form.Kinds, SavedAt: tx.Stamp(), SavedBy: tx.By.Name,
	}
	if err := storeForm(tx, form); err != nil {
		return kept, err
	}
	return kept, saveForms(tx, append(forms, kept), field.Change{At: "/form", To: kept.inTrail()})
}

func (f KeptForm) inTrail() string { return f.Title().ZH }

func saveForms(tx *archive.Tx, forms []KeptForm, change field.Change) error {
	if err := tx.SetSetting(formsSetting, forms); err != nil {
		return err
	}
	return logChange(tx, archive.LabChanged, "", []field.Change{change})
}

// Use puts a version in use in place of its form's others, or takes it out of use. Jobs that are signed keep theirs.
func (s Forms) Use(c Caller, digest string, inUse bool) error {
	return s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		forms, err := formsOf(tx)
		i := slices.IndexFunc(forms, func(f KeptForm) bool { return f.Digest == digest })
		switch {
		case err != nil:
			return err
		case i < 0:
			return errNoForm
		case forms[i].InUse == inUse:
			return nil
		}
		chosen, change := forms[i], field.Change{At: "/formInUse"}
		isChosens := func(kind string) bool { return slices.Contains(chosen.Kinds, kind) }
		for k, other := range forms {
			if other.InUse && other.Name == chosen.Name {
				forms[k].InUse, change.From = false, other.inTrail()
			} else if inUse && other.InUse && other.Type == chosen.Type && slices.ContainsFunc(other.Kinds, isChosens) {
				return text.Errorf("同一对象的%s正在使用%s；请先停用它",
					"%[2]s is in use for the same kind (%[1]s); first stop using it",
					field.LabelOf(other.Type), other.Title())
			}
		}
		if forms[i].InUse = inUse; inUse {
			change.To = chosen.inTrail()
		}
		return saveForms(tx, forms, change)
	})
}

var errNoForm = fault.NotFound.Errorf("档案中没有这份表单", "the archive has no such form")

// Open returns a version with its backgrounds.
func (s Forms) Open(c Caller, digest string) (*templates.LabForm, error) {
	return archive.Read(c, s.Archive, func(tx *archive.Tx) (*templates.LabForm, error) {
		forms, err := formsOf(tx)
		if i := slices.IndexFunc(forms, func(f KeptForm) bool { return f.Digest == digest }); i >= 0 {
			return OpenForm(tx, &forms[i].FormID)
		} else if err == nil {
			err = errNoForm
		}
		return nil, err
	})
}

// FormInUse returns the form that a result's certificate would now be printed on, or nil for our own design.
func FormInUse(tx *archive.Tx, result *engine.Result) (*archive.FormID, error) {
	forms, err := formsOf(tx)
	for _, f := range forms {
		if f.InUse && f.Type == templates.FormTypeOf(result) && slices.Contains(f.Kinds, result.Edition.Kind) {
			return &f.FormID, nil
		}
	}
	return nil, err
}

// FormOfJob is FormInUse until a job is first signed. From then on it is the form that was signed.
func FormOfJob(tx *archive.Tx, job int64, result *engine.Result) (*archive.FormID, error) {
	signatures, err := tx.Signatures(job)
	if err != nil {
		return nil, err
	} else if len(signatures) > 0 {
		return signatures[0].Form, nil
	}
	return FormInUse(tx, result)
}

// DesignOf reads a version's design.
func DesignOf(tx *archive.Tx, id archive.FormID) (design templates.FormDesign, err error) {
	stored, err := tx.Picture(id.Digest)
	if err != nil && fault.CodeOf(err) != fault.NotFound {
		return design, err
	} else if archive.Digest(stored) != id.Digest {
		return design, fault.NotFound.Errorf("本档案没有%s，或它已损坏；请从有它的电脑导出，再在“机构设置 › 证书表单”中导入",
			"this archive lacks %s, or its copy is damaged; export it where it is, "+
				"and import it under “Lab › Certificate forms”", id.Title())
	}
	return design, json.Unmarshal(stored, &design)
}

// OpenForm reads a version with its backgrounds. It returns nil for nil.
func OpenForm(tx *archive.Tx, id *archive.FormID) (*templates.LabForm, error) {
	if id == nil {
		return nil, nil
	}
	design, err := DesignOf(tx, *id)
	if err != nil {
		return nil, err
	}
	return templates.GatherLabForm(design, tx.Picture)
}
