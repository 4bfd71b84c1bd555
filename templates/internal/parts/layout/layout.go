// Package layout holds what the regulations' layouts share: how one is registered, the certificate's first pages,
// the printed record and the calculation sheet.
package layout

import (
	"cmp"
	"context"
	"io/fs"
	"time"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/review"
)

// Regulation is an edition with all that shows and prints it.
type Regulation struct {
	Edition *engine.Edition
	// Examples name records in the examples folder of Files.
	Examples []Example
	Files    fs.FS
	// Layouts are the documents that can be printed, the certificate first.
	Layouts []Layout
	// Panels lists a result's review screens.
	Panels func(*engine.Result) []review.Spec
}

// Example is a bundled record.
type Example struct {
	// Name is its file's, without .json.
	Name  string
	Title text.Text
}

// Keys of the layouts that every regulation has.
const (
	CertificateKey = "certificate"
	RecordKey      = "record"
	CalculationKey = "calculation"
)

// Layout is one kind of document.
type Layout struct {
	Key   string
	Title text.Text
	// Unfinished allows the document for a record that has problems.
	Unfinished bool
	Build      func(Print) (*doc.Document, error)
}

// Print is what a layout works from.
type Print struct {
	*engine.Result
	// Context is cancelled if the user stops waiting.
	Context context.Context
	// Lang is the language of working documents. A certificate is always in Chinese.
	Lang text.Lang
	// Files opens what the record names, such as a picture. It may be nil.
	Files fs.FS
	// Panels are the result's review screens.
	Panels []review.Spec
	// Progress is told how far a layout with long tables has got. Several goroutines must not call it at once.
	Progress func(done, total int)
	// Issue is nil for a draft.
	Issue *Issue
	// Bilingual sets English beside a certificate's Chinese.
	Bilingual bool
	// Brief lets a certificate leave out tables that take long to work out, as only its particulars are wanted.
	Brief bool
}

// Stacked returns a certificate's label, with its English on a second line if the certificate is bilingual.
func (p Print) Stacked(zh, en string) string { return withEnglish(p.Bilingual, zh, "\n", en) }

// Inline is Stacked on one line.
func (p Print) Inline(zh, en string) string { return withEnglish(p.Bilingual, zh, " ", en) }

func withEnglish(bilingual bool, zh, between, en string) string {
	if !bilingual || en == "" {
		return zh
	}
	return zh + between + en
}

// Worded returns a layout's own words as this kind of work has them: a calibration says 校准 for 检定.
// Nothing that a user typed and no cited title may go through it.
func (p Print) Worded(s string) string {
	if p.Result == nil { // the validation report is of no job
		return s
	}
	return p.Job.Verification.Worded(s)
}

// T formats a message in the print's language. The format is Worded, and the arguments are not.
func (p Print) T(zh, en string, args ...any) string {
	return (&review.Builder{Lang: p.Lang}).T(p.Worded(zh), p.Worded(en), args...)
}

// InChinese returns p for a document that the regulation prescribes.
func (p Print) InChinese() Print {
	p.Lang = text.Chinese
	return p
}

// Document returns a document with the job's number on every page, and no sections yet.
func (p Print) Document(title string) *doc.Document {
	d := &doc.Document{
		Title:     title,
		Reference: p.T("证书编号：%s", "Certificate no. %s", cmp.Or(p.Job.CertificateNo, p.T("（未编号）", "(none yet)"))),
		PageLabel: p.PageLabel(),
		Date:      p.Job.Date.Time,
		Bilingual: p.Bilingual,
	}
	if p.Edition.Ticket {
		d.Reference = p.T("计量单编号：%s", "Ticket no. %s", cmp.Or(p.Job.CertificateNo, p.T("（未编号）", "(none yet)")))
	}
	if p.Bilingual {
		d.Reference = "证书编号 Certificate no.：" + cmp.Or(p.Job.CertificateNo, "（未编号 none yet）")
		d.PageLabel = "第 %[1]d 页 共 %[2]d 页  Page %[1]d of %[2]d"
	}
	return d
}

// PageLabel returns the format of a page's number and the count of pages.
func (p Print) PageLabel() string { return p.T("第 %d 页 共 %d 页", "Page %d of %d") }

// MomentFormat prints the date and time of a reading.
const MomentFormat = "2006-01-02 15:04"

// Day prints a date as a certificate does, or leaves blanks to fill in.
func Day(t time.Time) string {
	if t.IsZero() {
		return "\u3000\u3000年\u3000月\u3000日"
	}
	return t.Format("2006 年 1 月 2 日")
}

// Title returns a page's title.
func Title(s string) doc.Paragraph {
	return doc.Paragraph{Text: doc.Plain(s), Size: 16, Bold: true, Align: doc.Centre}
}

// Heading returns the heading of a part of a page.
func Heading(s string) doc.Paragraph {
	return doc.Paragraph{Text: doc.Plain(s), Bold: true, Before: 4, Heading: true}
}

// Spaced returns a line of texts: the first at the left margin, the last at the right and any others between.
func Spaced(size float64, widths []float64, texts ...doc.Text) doc.Table {
	cells := make([]doc.Cell, len(texts))
	for i, t := range texts {
		cells[i] = doc.Cell{Text: t, Align: doc.Left}
	}
	cells[len(cells)-1].Align = doc.Right
	return doc.Table{
		Widths: widths, Rules: doc.NoRules, Size: size, RowHeight: 6.5, Before: 1, Rows: []doc.Row{{Cells: cells}},
	}
}

// WithUnit returns a column's heading.
func WithUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + "/" + unit
}
