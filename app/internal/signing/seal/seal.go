// Package seal makes the finished PDF of a certificate, and verifies one.
//
// A sealed file is the certificate's pages and one incremental update, which attaches the record, a [Manifest] and the
// small files that the record names. The update ends with a proof that covers every other byte of the file: the lab's
// digital signature on an issued certificate, and a checksum on a draft. docs/verifying.md gives the format.
package seal

import (
	"bytes"
	"context"
	"io"
	"io/fs"
	"time"

	"tankcert/app/internal/release"
	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Request says how a result is sealed.
type Request struct {
	// Files opens what the record names. It may be nil.
	Files fs.FS
	// Fonts are the lab's. It may be nil.
	Fonts templates.Fonts
	// Form is the lab's own, or nil for our design.
	Form *templates.LabForm
	// Progress, if it is not nil, is told how much of the work is done.
	Progress func(done, total int)
	// Issue is nil for a draft.
	Issue *Issue
}

// Issue is what a certificate has and a draft has not.
type Issue struct {
	templates.Issue
	At         time.Time
	Statements []Statement
	// Key is the lab's.
	Key *Key
}

// Render is [templates.Render] for drafts, except that a certificate's PDF is sealed.
func Render(ctx context.Context, w io.Writer, result *engine.Result, request templates.Request) error {
	_, err := RenderListing(ctx, w, result, request)
	return err
}

// RenderListing is [Render], and lists the files that the sealed PDF names.
func RenderListing(
	ctx context.Context, w io.Writer, result *engine.Result, request templates.Request,
) (named []NamedFile, err error) {
	if request.Document != templates.Certificate || request.Format != templates.PDF {
		request.Version = release.Version
		return nil, templates.Render(ctx, w, result, request)
	}
	draft := Request{Files: request.Files, Fonts: request.Fonts, Form: request.Form, Progress: request.Progress}
	sealed, err := write(ctx, result, draft, checksum{}, func(m *Manifest) { named = m.Files })
	if err == nil {
		_, err = w.Write(sealed)
	}
	return named, err
}

// PDF returns a result's certificate, notice or ticket as a sealed file. The same draft always gives the same bytes.
func PDF(ctx context.Context, result *engine.Result, request Request) ([]byte, error) {
	var proof proof = checksum{}
	if issue := request.Issue; issue != nil {
		if err := issue.check(); err != nil {
			return nil, err
		}
		proof = signature{issue.Key, issue.At}
	}
	return write(ctx, result, request, proof, func(*Manifest) {})
}

// write prints and seals a result. The manifest passes through amend before it is attached.
func write(
	ctx context.Context, result *engine.Result, request Request, proof proof, amend func(*Manifest),
) ([]byte, error) {
	if err := result.Err(); err != nil {
		return nil, err
	}
	used := &usage{files: request.Files, certificates: result.Sources.Certificate}
	printing := templates.Request{
		Document: templates.Certificate, Format: templates.PDF, Files: used, Progress: request.Progress,
		Fonts: request.Fonts, Borrowed: used.encloseFont, Form: request.Form,
	}
	if request.Issue != nil {
		printing.Issue = &request.Issue.Issue
	}
	var pages bytes.Buffer
	if err := templates.Render(ctx, &pages, result, printing); err != nil {
		return nil, err
	}
	attachments, err := enclose(result, used, request, amend)
	if err != nil {
		return nil, err
	}
	return appendSeal(pages.Bytes(), attachments, proof)
}

func (i *Issue) check() error {
	if i.Key == nil {
		return text.Errorf("实验室还没有签名密钥，不能签发", "the lab has no signing key, so nothing can be issued")
	}
	for _, statement := range i.Statements {
		if !statement.Valid() {
			return text.Errorf("%s 的签名无效，不能签发",
				"the signature of %s is not valid, so nothing can be issued", statement.Name)
		}
	}
	return i.Key.canSign(i.At)
}
