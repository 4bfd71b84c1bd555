package templates

import (
	"context"
	"io"
	"io/fs"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/dcc"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/pdf"
	"tankcert/templates/internal/page/xlsx"
	"tankcert/templates/internal/parts/budget"
	"tankcert/templates/internal/parts/layout"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	PDF  Format = "pdf"
	XLSX Format = "xlsx"
	// XML is a Digital Calibration Certificate, which only a certificate can be written as.
	XML Format = "xml"
)

// Certificate is the key of the document that every regulation offers first.
const Certificate = layout.CertificateKey

// Request says what to print.
type Request struct {
	// Document is the key of one of the result's Documents.
	Document string
	Format   Format
	// Lang is the language of working documents. A certificate is always in Chinese.
	Lang text.Lang
	// Files opens what the record names, such as a picture. It may be nil.
	Files fs.FS
	// Fonts, if it is not nil, lends the characters that the built-in fonts lack.
	Fonts Fonts
	// Borrowed, if it is not nil, is given a small font of the characters that were lent, if any were. With that
	// among its Files, under the name [BorrowedFont], a request prints the same document without the Fonts.
	Borrowed func(font []byte)
	// Issue, if it is not nil, makes the certificate an issued one. Other documents take only its number.
	Issue *Issue
	// Form, if it is not nil, is what a certificate's PDF is printed on. Other documents and formats pass it over.
	Form *LabForm
	// Version is the program's, which a digital certificate names.
	Version string
	// Progress, if it is not nil, is told how much of the work is done. It never goes back.
	Progress func(done, total int)

	// disorder is why the record's Uyghur cannot be set, if it cannot.
	disorder error
}

// Documents lists what can be printed from a result.
func Documents(result *engine.Result) []Topic {
	var topics []Topic
	for _, l := range regulationOf(result.Edition).Layouts {
		title := result.Job.Verification.WordedText(l.Title)
		topics = append(topics, Topic{l.Key, title, l.Unfinished || len(result.Problems) == 0})
	}
	return topics
}

// Render writes one of a result's documents. After an error, what was written must be thrown away.
func Render(ctx context.Context, w io.Writer, result *engine.Result, request Request) error {
	result, err := numbered(result, request.Issue)
	if err != nil {
		return err
	}
	regulation := regulationOf(result.Edition)
	var keys []text.Text
	for _, l := range regulation.Layouts {
		keys = append(keys, text.Plain(l.Key))
		if l.Key != request.Document {
			continue
		}
		if err := result.Err(); err != nil && !l.Unfinished {
			return err
		}
		if err := result.CheckTables(); err != nil && l.Key == Certificate {
			return err
		}
		if request.Format == XML && l.Key != Certificate {
			return text.Errorf("只有证书才能写成 XML", "only a certificate can be written as XML")
		}
		if l.Key != Certificate || request.Format != PDF {
			request.Form = nil
		} else if err := checkForm(request.Form, result); err != nil {
			return err
		}
		printing := request.printing(ctx, result)
		document, err := l.Build(printing)
		if err != nil {
			return err
		}
		if request.Format == XML {
			digest := ShortDigest(result.Edition.Decl.Format(result.Record))
			digital := dcc.Certificate{Print: printing, Printed: document, Version: request.Version, Digest: digest}
			return digital.Write(w)
		}
		if l.Key == Certificate {
			stamp(document, result, request.Issue)
			markCopy(document, request)
		}
		return write(ctx, w, document, request.minding(result))
	}
	return text.Errorf("此记录没有“%s”这种文件；可用的有：%s",
		"this record has no document “%s”; it has: %s", request.Document, text.List(keys))
}

func (r Request) printing(ctx context.Context, result *engine.Result) layout.Print {
	return layout.Print{
		Result: result, Context: ctx, Lang: r.Lang, Files: r.Files, Progress: r.stage(0, laidOut),
		Panels: append(regulationOf(result.Edition).Panels(result), budget.Printed(result)...), Issue: r.Issue,
	}
}

// Progress is counted in thousandths. Working out a long document's tables takes about the first fifth of its time.
const laidOut, finished = 200, 1000

// stage returns the progress function of the part of the work that runs between two counts.
func (r Request) stage(from, to int) func(done, total int) {
	return func(done, total int) {
		if r.Progress != nil {
			r.Progress(from+(to-from)*done/total, finished)
		}
	}
}

func write(ctx context.Context, w io.Writer, document *doc.Document, request Request) error {
	book, err := request.typeset(document)
	if err != nil {
		return err
	}
	progress := request.stage(laidOut, finished)
	switch request.Format {
	case PDF:
		return pdf.Write(ctx, w, book, progress)
	case XLSX:
		return xlsx.Write(ctx, w, book, progress)
	}
	return text.Errorf("不支持输出为“%s”格式；可用的有：pdf、xlsx、xml",
		"the format “%s” is not supported; these are: pdf, xlsx, xml", request.Format)
}
