package api

import (
	"fmt"
	"io"

	"tankcert/app/internal/issuing"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/stock"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

type (
	formRequest struct {
		Digest string `json:"digest"`
	}
	useFormRequest struct {
		formRequest
		InUse bool `json:"inUse"`
	}
)

// BackgroundFile is the PDF behind a form's page.
type BackgroundFile struct {
	PDF []byte `json:"pdf"`
}

// brought serves a call that takes the whole of a form's or a background's file.
func brought[Out any](
	s *Server, take func(c lab.Caller, file string, content []byte) (Out, error),
) func(lab.Caller, inputRequest) (Out, error) {
	return func(c lab.Caller, request inputRequest) (out Out, err error) {
		in, err := s.inputs.get(request.Input)
		if err != nil {
			return out, err
		}
		content, err := in.readAtMost(lab.MaxFormSize)
		if err != nil {
			return out, err
		}
		return take(c, in.name, content)
	}
}

func (s *Server) formRoutes() {
	forms := lab.Forms{Session: s.session}
	route(s, "forms", plain(forms.List))
	route(s, "form/save", forms.Save)
	route(s, "form/import", brought(s, forms.Import))
	route(s, "form/add-background", brought(s, forms.AddBackground))
	route(s, "form/use", mute(func(c lab.Caller, in useFormRequest) error { return forms.Use(c, in.Digest, in.InUse) }))
	route(s, "form/background", func(c lab.Caller, in formRequest) (BackgroundFile, error) {
		pdf, err := forms.Background(c, in.Digest)
		return BackgroundFile{pdf}, err
	})
	route(s, "form/design", func(c lab.Caller, in formRequest) (design templates.FormDesign, err error) {
		form, err := forms.Open(c, in.Digest)
		if err != nil {
			return design, err
		}
		return form.Design, nil
	})
	route(s, "form/export", func(c lab.Caller, in formRequest) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			form, err := forms.Open(c, in.Digest)
			if err != nil {
				return "", err
			}
			_, err = out.Write(form.File())
			named := engine.Job{TankNo: form.Name, CertificateNo: fmt.Sprint("v", form.Version)}
			return jobs.FileName(named, text.New("表单", "Form").In(c.Lang), lab.FormExtension), err
		})
	})
	route(s, "form/fit", s.workflow.FitForm)
	route(s, "form/preview", func(c lab.Caller, in issuing.FormTrial) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, progress func(done, total int)) (string, error) {
			return text.New("表单预览.pdf", "Form preview.pdf").In(c.Lang), s.workflow.PreviewForm(c, out, in, progress)
		})
	})
	s.stockRoutes()
}

func (s *Server) stockRoutes() {
	route(s, "stock/offset", func(lab.Caller, none) (stock.Offset, error) { return stock.Load() })
	route(s, "stock/save-offset", mute(func(_ lab.Caller, in stock.Offset) error { return in.Save() }))
	route(s, "stock/test-page", func(c lab.Caller, _ none) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			offset, err := stock.Load()
			if err == nil {
				err = templates.OffsetTestPage(c, out, c.Lang, offset.Right, offset.Down)
			}
			return text.New("套打测试页.pdf", "Test page.pdf").In(c.Lang), err
		})
	})
	route(s, "stock/print", func(c lab.Caller, in jobRequest) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, progress func(done, total int)) (string, error) {
			return s.printer.Overprint(c, out, in.Job, progress)
		})
	})
}
