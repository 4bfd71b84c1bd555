package templates

import (
	"slices"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// Issue is what turns a draft into a certificate: its number, its signers, and the lab's logo and seal.
type Issue = layout.Issue

// Signer is someone whose name a certificate bears.
type Signer = layout.Signer

// ShortDigest returns what each page of a certificate bears: the first 80 bits of the SHA-256 of its record's file.
func ShortDigest(record []byte) string { return layout.ShortDigest(record) }

// numbered returns the result with the number that it is issued under.
func numbered(result *engine.Result, issue *Issue) (*engine.Result, error) {
	switch {
	case issue == nil:
		return result, nil
	case issue.Number == "":
		return nil, text.Errorf("没有编号，不能签发", "nothing is issued without a number")
	case result.Verdict() == engine.Remeasure:
		return nil, text.Errorf("有须复测的项目，不能签发", "nothing is issued while something is to be remeasured")
	}
	issued := *result
	// Submitting waits for every doubt, so one that is open was raised by a later program than the one that signed.
	issued.Findings = slices.DeleteFunc(slices.Clone(result.Findings), working.Finding.Open)
	issued.Job.CertificateNo = issue.Number
	return &issued, nil
}

// stamp marks every page of a certificate, a notice or a ticket with its record's digest, and as a draft unless it is
// issued. It closes the last page, so that nothing can be added there.
func stamp(document *doc.Document, result *engine.Result, issue *Issue) {
	words := layout.Print{Bilingual: document.Bilingual}.Inline
	document.Footer = words("记录摘要", "Record digest") + " " + ShortDigest(result.Edition.Decl.Format(result.Record))
	if issue == nil {
		document.Watermark = words("草稿", "DRAFT")
	} else if issue.EdgeSeal {
		document.EdgeSeal = issue.Seal
	}
	if !result.Edition.Ticket { // its signatures close a ticket
		last := &document.Sections[len(document.Sections)-1]
		end := doc.Paragraph{Text: doc.Plain(words("以下空白", "End")), Size: 9, Align: doc.Centre, Before: 1.5}
		last.Body = append(last.Body, end)
	}
}

// markCopy marks an issued certificate's workbook, which anyone can edit, as no more than a copy.
func markCopy(document *doc.Document, request Request) {
	if request.Issue == nil || request.Format != XLSX {
		return
	}
	document.Watermark = "副本（以签发的原件为准）"
	if later := request.Issue.ReplacedBy; later != "" {
		document.Watermark = "副本（原件已作废，由 " + later + " 代替）"
	}
}
