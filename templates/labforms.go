package templates

import (
	"cmp"
	"context"
	"io"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/backdrop"
	"tankcert/templates/internal/page/labform"
	"tankcert/templates/internal/page/typeset"
	"tankcert/templates/internal/parts/fitting"
)

type (
	// LabForm is a lab's own certificate form: a [FormDesign] with its backgrounds. docs/forms.md describes it.
	LabForm = labform.Form
	// FormDesign is a form's pages and boxes.
	FormDesign = labform.Design
	// FormPage is one of its pages.
	FormPage = labform.Page
	// FormType is the type of document that a form is for.
	FormType = labform.Type
	// FormFitting is how one certificate lies in a form's boxes.
	FormFitting = fitting.Fitting
)

// ReadLabForm reads what a form's method File wrote.
func ReadLabForm(file []byte) (*LabForm, error) { return labform.Read(file) }

// GatherLabForm returns a design with its backgrounds, which it opens by their SHA-256 digests.
func GatherLabForm(design FormDesign, open func(digest string) ([]byte, error)) (*LabForm, error) {
	return labform.Gather(design, open)
}

// ReadFormBackground reads a lab's PDF, PNG or JPEG. It returns a PDF that holds only what draws its pages, an empty
// page of a form for each of them, and the count of the annotations that it left out.
func ReadFormBackground(content []byte) (pdf []byte, pages []FormPage, annotations int, err error) {
	read, err := labform.ReadBackground(content)
	return read.PDF, read.Pages, read.Annotations, err
}

// FormTypeOf returns the type of form that a result's certificate can be printed on. A ticket has none.
func FormTypeOf(result *engine.Result) FormType {
	switch {
	case result.Edition.Ticket:
		return ""
	case result.Job.Verification == engine.Calibration:
		return labform.Calibration
	case result.Verdict() == engine.Nonconforming:
		return labform.Notice
	case result.Job.Verification == engine.InUse:
		return labform.Inspection
	}
	return labform.Verification
}

// checkForm keeps a document off paper that calls it something else.
func checkForm(form *LabForm, result *engine.Result) error {
	if form == nil {
		return nil
	} else if !form.Suits(result.Edition.Kind, FormTypeOf(result)) {
		return text.Errorf("表单“%s”是为其他对象或其他类型的文件（%s）设计的，不能用于此任务",
			"the form “%s” is for another kind, or another type of document (%s), and cannot be used for this job",
			form.Name, field.LabelOf(form.Type))
	}
	return form.Check()
}

// FitForm puts a result's particulars in a design's boxes, as a request's Issue and Fonts would print them.
// It is quick, as it lays out no tables, and takes a design that is not finished.
func FitForm(ctx context.Context, design FormDesign, result *engine.Result, request Request) (FormFitting, error) {
	result, err := numbered(result, request.Issue)
	if err != nil {
		return FormFitting{}, err
	} else if err := result.Err(); err != nil {
		return FormFitting{}, err
	}
	printing := request.printing(ctx, result)
	printing.Brief = true
	document, err := regulationOf(result.Edition).Layouts[0].Build(printing)
	if err != nil {
		return FormFitting{}, err
	}
	stamp(document, result, request.Issue)
	var failure error
	sheets := typeset.Try(document, design, request.fonts().once(&failure))
	return fitting.Of(document, design, sheets, cmp.Or(request.Lang, text.Chinese)), failure
}

// Overprint returns a certificate's PDF as it is printed onto pre-printed stock: without the backgrounds that the
// paper bears, and moved right and down by the printer's offset, in millimetres.
func Overprint(pdf []byte, right, down float64) ([]byte, error) {
	return backdrop.Overprint(pdf, right, down)
}

// OffsetTestPage writes the PDF from which a printer's offset is read, and on which the present one can be checked.
func OffsetTestPage(ctx context.Context, w io.Writer, lang text.Lang, right, down float64) error {
	return write(ctx, w, fitting.TestPage(lang, right, down), Request{Format: PDF})
}
