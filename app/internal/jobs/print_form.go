package jobs

import (
	"bytes"
	"io"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/stock"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// formFor returns the lab's form for a request, or nil if it is printed in our own design.
func (p Printer) formFor(
	c lab.Caller, job int64, r *engine.Result, request templates.Request,
) (*templates.LabForm, error) {
	if request.Document != templates.Certificate || request.Format != templates.PDF {
		return nil, nil
	}
	return archive.Read(c, p.Archive, func(tx *archive.Tx) (*templates.LabForm, error) {
		id, err := lab.FormOfJob(tx, job, r)
		if err != nil {
			return nil, err
		}
		return lab.OpenForm(tx, id)
	})
}

// Overprint writes a job's certificate as it goes onto pre-printed stock in this PC's printer, and returns a name for
// its file. An issued job's is taken from the issued PDF.
func (p Printer) Overprint(c lab.Caller, out io.Writer, job int64, progress func(done, total int)) (string, error) {
	offset, err := stock.Load()
	if err != nil {
		return "", err
	}
	if err := p.Archive.View(c, func(tx *archive.Tx) error { return checkNotReplaced(tx, job) }); err != nil {
		return "", err
	}
	var whole bytes.Buffer
	request := templates.Request{Document: templates.Certificate, Format: templates.PDF, Progress: progress}
	name, err := p.Print(c, &whole, job, request)
	if err != nil {
		return "", err
	}
	pdf, err := templates.Overprint(whole.Bytes(), offset.Right, offset.Down)
	if err == nil {
		_, err = out.Write(pdf)
	}
	return text.New("套打 %s", "Overprint %s").With(name).In(c.Lang), err
}

// checkNotReplaced keeps a void certificate off the lab's stock, where it would pass for an original in force.
func checkNotReplaced(tx *archive.Tx, id int64) error {
	job, err := tx.Job(id)
	if err != nil || !job.State.Frozen() {
		return err
	}
	issued, err := tx.Certificate(job.CertificateNo)
	if err == nil && issued.ReplacedBy != "" {
		err = fault.WrongState.Errorf("证书 %s 已被 %s 代替，不能再套打；请套打后者",
			"certificate %s has been replaced by %s; print that one onto stock", issued.Number, issued.ReplacedBy)
	}
	return err
}
