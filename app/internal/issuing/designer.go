package issuing

import (
	"io"
	"slices"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// FormTrial is a design that is being worked on, and what to show in it: a job of the archive, or an example.
type FormTrial struct {
	Design  templates.FormDesign `json:"design"`
	Job     int64                `json:"job,omitempty"`
	Example string               `json:"example,omitempty"`
}

// FitForm shows a trial in its boxes, by the very test that a job must pass before it is signed.
func (w *Workflow) FitForm(c lab.Caller, trial FormTrial) (templates.FormFitting, error) {
	result, request, err := w.tried(c, trial)
	if err != nil {
		return templates.FormFitting{}, err
	}
	return templates.FitForm(c, trial.Design, result, request)
}

// PreviewForm writes a trial as a PDF, whatever type of document the form is for. It is a draft: a page with the
// lab's seal and its people's signatures comes only from issuing.
func (w *Workflow) PreviewForm(c lab.Caller, out io.Writer, trial FormTrial, progress func(done, total int)) error {
	result, request, err := w.tried(c, trial)
	if err != nil {
		return err
	}
	design := trial.Design
	design.Type, design.Kinds = templates.FormTypeOf(result), []string{result.Edition.Kind}
	request.Issue, request.Progress = nil, progress
	request.Form, err = archive.Read(c, w.Archive, func(tx *archive.Tx) (*templates.LabForm, error) {
		return templates.GatherLabForm(design, tx.Picture)
	})
	if err != nil {
		return err
	}
	return templates.Render(c, out, result, request)
}

func (w *Workflow) tried(c lab.Caller, trial FormTrial) (result *engine.Result, request templates.Request, err error) {
	var file records.File
	if trial.Job != 0 {
		file, result, err = w.Computed(c, trial.Job)
	} else if file, err = exampleFile(trial.Example, trial.Design.Type); err == nil {
		result = file.Compute()
	}
	switch {
	case err != nil:
		return nil, request, err
	case templates.FormTypeOf(result) == "":
		return nil, request, text.Errorf("计量单不使用机构表单；请换一个任务", "a ticket takes no form; choose another job")
	case result.Err() != nil || result.Verdict() == engine.Remeasure:
		return nil, request, text.Errorf("这个任务的记录还不完整，或须复测；请换一个任务",
			"this job's record is unfinished, or is to be remeasured; choose another job")
	}
	err = w.Archive.View(c, func(tx *archive.Tx) (err error) {
		r := &readiness{result: result}
		if r.people, err = tx.People(); err != nil {
			return err
		} else if r.profile, err = lab.ProfileOf(tx); err != nil {
			return err
		}
		result, request, err = r.specimen(tx)
		return err
	})
	if issue := request.Issue; err == nil { // as a correction, so that its boxes are seen filled too
		issue.Replaces, issue.Reason = issue.Number, "示例理由"
		issue.Changes = []text.Text{text.New("示例改动", "An example of a change")}
	}
	request.Lang, request.Files, request.Fonts = c.Lang, file.Files, lab.FontsOf(c, w.Archive)
	return result, request, err
}

// exampleFile returns an example, as a calibration if the form is for those and the example can be one.
func exampleFile(name string, form templates.FormType) (records.File, error) {
	examples := templates.Examples()
	i := slices.IndexFunc(examples, func(e templates.Example) bool { return e.Name == name })
	if i < 0 {
		return records.File{}, fault.NotFound.Errorf("没有名为“%s”的示例", "there is no example “%s”", name)
	}
	record, err := examples[i].Record()
	edition := examples[i].Edition
	if err == nil && string(form) == string(engine.Calibration) && edition.Calibrating != engine.NoCalibration &&
		record.Text(engine.VerificationAt) != string(engine.InUse) {
		record.Set(engine.VerificationAt, string(engine.Calibration))
		record.Set("/job/calibration", map[string]any{"method_code": "示例-1", "method_title": "示例校准方法"})
	}
	return records.File{Record: record, Edition: edition, Files: examples[i].Files}, err
}
