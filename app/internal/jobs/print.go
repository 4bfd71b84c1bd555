package jobs

import (
	"io"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/templates"
)

// Printer writes a job's documents, its record and its tables as files.
type Printer struct{ *Workspace }

// Print writes one of a job's documents, and returns a name for its file.
func (p Printer) Print(c lab.Caller, out io.Writer, job int64, request templates.Request) (name string, err error) {
	file, r, err := p.toPrint(c, job)
	if err != nil {
		return "", err
	}
	if name, err := p.reprint(c, out, job, r, request); name != "" || err != nil {
		return name, err
	}
	if request.Format == templates.XML {
		if request.Issue, err = p.issueOf(c, job); err != nil {
			return "", err
		}
	}
	if request.Format == templates.XLSX && request.Document == templates.Certificate {
		if err := p.checkLikeIssued(c, job); err != nil {
			return "", err
		} else if request.Issue, err = p.copyOf(c, job); err != nil {
			return "", err
		}
	}
	if request.Form, err = p.formFor(c, job, r, request); err != nil {
		return "", err
	}
	request.Lang, request.Files, request.Fonts = c.Lang, file.Files, lab.FontsOf(c, p.Archive)
	for _, document := range templates.Documents(r) {
		if document.Key == request.Document {
			name = FileName(r.Job, fileTitle(document.Title, request).In(c.Lang), string(request.Format))
		}
	}
	return name, seal.Render(c, out, r, request)
}

// checkLikeIssued keeps a workbook from bearing an issued number over other figures than were issued.
func (p Printer) checkLikeIssued(c lab.Caller, id int64) error {
	_, err := With(c, p.Workspace, id, func(o *OpenJob) (none struct{}, err error) {
		if o.Result(); o.shown.Unlike {
			err = fault.Unavailable.Errorf("本程序排不出与签发时相同的证书；请使用签发的 PDF，或导出毫米容量表",
				"this program cannot lay the certificate out as it was issued; "+
					"use the issued PDF, or export the 1 mm table")
		}
		return none, err
	})
	return err
}

// reprint writes an issued certificate's own bytes. It returns no name if the request is for anything else.
func (p Printer) reprint(
	c lab.Caller, out io.Writer, id int64, r *engine.Result, request templates.Request,
) (name string, err error) {
	if request.Document != templates.Certificate || request.Format != templates.PDF {
		return "", nil
	}
	pdf, err := archive.Read(c, p.Archive, func(tx *archive.Tx) ([]byte, error) {
		job, err := tx.Job(id)
		if err != nil || !job.State.Frozen() {
			return nil, err
		}
		return tx.PDF(job.CertificateNo)
	})
	if err != nil || pdf == nil {
		return "", err
	}
	p.NoteReprint(c, id)
	_, err = out.Write(pdf)
	return FileName(r.Job, templates.Documents(r)[0].Title.In(c.Lang), string(templates.PDF)), err
}
