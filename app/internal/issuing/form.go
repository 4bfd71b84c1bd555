package issuing

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// formState is what a job's form means for its signers.
type formState struct {
	// id is nil for our own design.
	id *archive.FormID
	// misfits stop the next signature, and warnings are for the signers to weigh.
	misfits, warnings []obstacle
}

// readForm finds the job's form, and tries the job in its boxes, so that nobody signs what could not be issued.
func (r *readiness) readForm(tx *archive.Tx) (err error) {
	if r.form.id, err = lab.FormOfJob(tx, r.job.ID, r.result); err != nil || roleDue[r.job.State] == "" {
		return err
	}
	inUse, err := lab.FormInUse(tx, r.result)
	if err != nil {
		return err
	} else if !sameForm(r.form.id, inUse) {
		r.form.warnings = []obstacle{{message: text.New(
			"此任务按%s签名，仍将按它签发；现行的是%s，要改用它须撤回后重新签名。",
			"This job was signed on %s, and will be issued on it. The lab now uses %s; "+
				"to change to that, withdraw the job and sign again.",
		).With(designTitle(r.form.id), designTitle(inUse))}}
	}
	if r.form.id == nil || len(r.result.Problems) > 0 || r.result.Verdict() == engine.Remeasure {
		return nil
	}
	misfits, err := r.tryForm(tx)
	if err != nil {
		misfits = []error{err}
	}
	for _, misfit := range misfits {
		r.form.misfits = append(r.form.misfits, obstacle{message: text.Of(misfit)})
	}
	return nil
}

func sameForm(a, b *archive.FormID) bool { return a == b || a != nil && b != nil && *a == *b }

func designTitle(id *archive.FormID) text.Text {
	if id == nil {
		return text.New("程序自带的样式", "the program's own design")
	}
	return id.Title()
}

func (r *readiness) tryForm(tx *archive.Tx) ([]error, error) {
	design, err := lab.DesignOf(tx, *r.form.id)
	if err != nil {
		return nil, err
	}
	result, request, err := r.specimen(tx)
	if err != nil {
		return nil, err
	}
	request.Files, request.Fonts = r.files, lab.FontsIn(tx)
	fitting, err := templates.FitForm(context.Background(), design, result, request) // it is quick
	return fitting.Misfits, err
}

// specimen returns the job as it could come to be issued, with the longest number, date and names that it could get.
func (r *readiness) specimen(tx *archive.Tx) (*engine.Result, templates.Request, error) {
	widestDay := time.Date(tx.Now.Year(), time.December, 28, 0, 0, 0, 0, time.UTC)
	next, err := r.nextNumber(tx)
	issue := &templates.Issue{Number: next.Text, Replaces: r.job.Replaces, Date: widestDay}
	if r.job.State != archive.Checked {
		issue.Number += "0" // others may be issued first, and the serial grow a digit
	}
	faults := []error{err}
	// A correction may be checked at a PC that lacks the original, and so cannot tell what has changed.
	if original, err := tx.IssuedJob(r.job.Replaces); err != nil {
		faults = append(faults, err)
	} else if original.ID != 0 {
		issue.Reason, issue.Changes, err = r.correction(tx)
		faults = append(faults, err)
	}
	faults = append(faults, r.addMarks(tx, issue, r.longestNamed))
	request := templates.Request{Document: templates.Certificate, Format: templates.PDF, Issue: issue}
	return r.withProfile(), request, errors.Join(faults...)
}

// withProfile returns the result with the lab's details that submitting puts in its record.
func (r *readiness) withProfile() *engine.Result {
	if len(r.signatures) > 0 || r.profile.Name == "" {
		return r.result
	}
	result, details := *r.result, r.profile.Details()
	result.Job.Lab = engine.Lab{
		Name: details["name"], AuthorisationNo: details["authorisation_no"], Address: details["address"],
		Phone: details["phone"], Postcode: details["postcode"], Fax: details["fax"], Email: details["email"],
	}
	return &result
}

// longestNamed returns whoever has signed in a role, or else the one with the widest name of those who may.
func (r *readiness) longestNamed(role archive.Role) archive.Person {
	if made := r.signature(role); made.Person != "" {
		return archive.Person{Name: made.Name, Picture: lab.Find(r.people, made.Person).Picture}
	}
	candidates := r.mayYetSign(role, role == roleDue[r.job.State])
	if len(candidates) == 0 {
		return archive.Person{Name: "示例姓名"}
	}
	// In UTF-8 a Chinese character takes three bytes, and it is about two letters wide.
	width := func(p archive.Person) int { return len(p.Name) + len([]rune(p.Name)) }
	return slices.MaxFunc(candidates, func(a, b archive.Person) int { return cmp.Compare(width(a), width(b)) })
}

// rehearse prints a job on its form before the first signature, to find what only whole pages show: a figure that is
// too tall for the form's area, or a damaged background. It leaves any other obstacle to be reported by signing.
func (w *Workflow) rehearse(c lab.Caller, job int64) error {
	file, result, err := w.Computed(c, job)
	if err != nil {
		return err
	}
	var request templates.Request
	err = w.Archive.View(c, func(tx *archive.Tx) error {
		r, err := w.readinessOf(tx, job, result)
		if err != nil || r.form.id == nil || r.checkTurn(archive.Computer) != nil || len(r.obstacles()) > 0 {
			return err
		} else if result, request, err = r.specimen(tx); err != nil {
			return err
		}
		request.Form, err = lab.OpenForm(tx, r.form.id)
		return err
	})
	if err != nil || request.Form == nil {
		return err
	}
	request.Files, request.Fonts = file.Files, lab.FontsOf(c, w.Archive)
	if err := templates.Render(c, io.Discard, result, request); err != nil {
		return fault.NotReady.Errorf("还不能签名：证书在表单“%s”上排不出来：%s",
			"this cannot be signed yet, as it cannot be printed on the form “%s”: %s", request.Form.Name, err)
	}
	return nil
}
