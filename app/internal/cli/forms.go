package cli

import (
	"context"
	"fmt"
	"os"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// formOfArchive is the value of --form that asks for the forms that the archive has in use.
const formOfArchive = "archive"

// formFor returns the form that --form gives a result's certificate, or nil for our own design. It says which it is.
func (p *program) formFor(ctx context.Context, result *engine.Result) (form *templates.LabForm, err error) {
	switch p.form {
	case "":
		return nil, nil
	case formOfArchive:
		form, err = p.formInUse(ctx, result)
	default:
		form, err = readForm(p.form)
	}
	if err != nil {
		return nil, err
	} else if form == nil || !form.Suits(result.Edition.Kind, templates.FormTypeOf(result)) {
		fmt.Fprintln(p.Stderr, p.t("没有适用于这份文件的表单，按程序自带的样式排印。",
			"No form is for this document, so it is printed in the program's own design."))
		return nil, nil
	}
	id := archive.FormID{Name: form.Name, Version: form.Version}
	fmt.Fprintln(p.Stderr, text.New("按%s排印。", "Printing on %s.").With(id.Title()).In(p.Lang))
	return form, nil
}

func (p *program) formInUse(ctx context.Context, result *engine.Result) (*templates.LabForm, error) {
	dir, err := p.archiveDir()
	if err != nil {
		return nil, err
	}
	store, err := archive.Consult(ctx, dir)
	if err != nil {
		return nil, text.Errorf("无法从档案中读取表单：%s", "cannot read the archive's forms: %s", err)
	}
	defer store.Close()
	return archive.Read(ctx, store, func(tx *archive.Tx) (*templates.LabForm, error) {
		id, err := lab.FormInUse(tx, result)
		if err != nil {
			return nil, err
		}
		return lab.OpenForm(tx, id)
	})
}

func readForm(path string) (*templates.LabForm, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, text.Errorf("无法读取表单：%s", "cannot read the form: %s", err)
	}
	defer file.Close()
	content, err := records.ReadContent(path, file, lab.MaxFormSize)
	if err != nil {
		return nil, err
	}
	form, err := templates.ReadLabForm(content)
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", path, err)
	}
	return form, nil
}
