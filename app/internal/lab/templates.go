package lab

import (
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Templates keeps the templates by which the lab's own forms are read. Whoever may compute may change them.
type Templates struct{ *Session }

const templatesSetting = "import templates"

// keptTemplate is a template with its last saving.
type keptTemplate struct {
	Template *teaching.Template `json:"template"`
	At       string             `json:"at"`
	By       string             `json:"by"`
}

// TemplateEntry is a line of the list of templates.
type TemplateEntry struct {
	Name    string `json:"name"`
	Subject string `json:"subject"`
	Lessons int    `json:"lessons"`
	SavedAt string `json:"savedAt"`
	SavedBy string `json:"savedBy"`
}

func keptTemplates(tx *archive.Tx) (kept []keptTemplate, err error) {
	err = tx.Setting(templatesSetting, &kept)
	return kept, err
}

// All returns the templates, by name.
func (t Templates) All(c Caller) (all []*teaching.Template, err error) {
	kept, err := archive.Read(c, t.Archive, keptTemplates)
	for _, k := range kept {
		all = append(all, k.Template)
	}
	return all, err
}

// List describes the templates, by name.
func (t Templates) List(c Caller) (entries []TemplateEntry, err error) {
	kept, err := archive.Read(c, t.Archive, keptTemplates)
	for _, k := range kept {
		entry := TemplateEntry{
			Name: k.Template.Name, Subject: k.Template.Regulation, SavedAt: k.At, SavedBy: k.By,
			Lessons: len(k.Template.Lessons) + len(k.Template.Fixed) + len(k.Template.Answers),
		}
		if edition, err := k.Template.Edition(templates.Editions()); err == nil {
			entry.Subject = edition.Subject.In(c.Lang)
		}
		entries = append(entries, entry)
	}
	return entries, err
}

// Named returns the template with a name.
func (t Templates) Named(c Caller, name string) (*teaching.Template, error) {
	kept, err := archive.Read(c, t.Archive, keptTemplates)
	if err != nil {
		return nil, err
	}
	i, err := templateNamed(kept, name)
	if err != nil {
		return nil, err
	}
	return kept[i].Template, nil
}

func templateNamed(kept []keptTemplate, name string) (int, error) {
	i := slices.IndexFunc(kept, func(k keptTemplate) bool { return k.Template.Name == name })
	if i < 0 {
		return i, fault.NotFound.Errorf("没有名为“%s”的模板", "there is no template “%s”", name)
	}
	return i, nil
}

func checkTemplateName(kept []keptTemplate, name string) error {
	if _, err := templateNamed(kept, name); err == nil {
		return text.Errorf("已有名为“%s”的模板；请换一个名称，或选择替换它",
			"there is already a template “%s”; give another name, or choose to replace it", name)
	}
	return teaching.CheckName(name)
}

// Save keeps a template. One of the same name is replaced only if that is asked for.
func (t Templates) Save(c Caller, template *teaching.Template, replace bool) error {
	if _, err := template.Edition(templates.Editions()); err != nil {
		return err
	}
	return t.change(c, func(tx *archive.Tx, kept []keptTemplate) ([]keptTemplate, error) {
		action := archive.TemplateSaved
		if i, err := templateNamed(kept, template.Name); err == nil && replace {
			kept, action = slices.Delete(kept, i, i+1), archive.TemplateReplaced
		}
		if err := checkTemplateName(kept, template.Name); err != nil {
			return nil, err
		}
		return append(kept, keptTemplate{template, tx.Stamp(), tx.By.Name}), logChange(tx, action, template.Title(),
			nil)
	})
}

// Rename gives a template another name.
func (t Templates) Rename(c Caller, name, to string) error {
	to = strings.TrimSpace(to)
	return t.change(c, func(tx *archive.Tx, kept []keptTemplate) ([]keptTemplate, error) {
		i, err := templateNamed(kept, name)
		if err != nil || to == name {
			return kept, err
		} else if err := checkTemplateName(kept, to); err != nil {
			return nil, err
		}
		kept[i].Template.Name = to
		return kept, logChange(tx, archive.TemplateRenamed, name+" → "+to, nil)
	})
}

// Remove deletes a template. The jobs that it has read are not touched.
func (t Templates) Remove(c Caller, name string) error {
	return t.change(c, func(tx *archive.Tx, kept []keptTemplate) ([]keptTemplate, error) {
		i, err := templateNamed(kept, name)
		if err != nil {
			return nil, err
		}
		title := kept[i].Template.Title()
		return slices.Delete(kept, i, i+1), logChange(tx, archive.TemplateRemoved, title, nil)
	})
}

func (t Templates) change(c Caller, edit func(*archive.Tx, []keptTemplate) ([]keptTemplate, error)) error {
	return t.Update(c, archive.Computer, func(tx *archive.Tx) error {
		kept, err := keptTemplates(tx)
		if err != nil {
			return err
		} else if kept, err = edit(tx, kept); err != nil {
			return err
		}
		slices.SortFunc(kept, func(a, b keptTemplate) int { return strings.Compare(a.Template.Name, b.Template.Name) })
		return tx.SetSetting(templatesSetting, kept)
	})
}
