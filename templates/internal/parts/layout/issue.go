package layout

import (
	"crypto/sha256"
	"fmt"
	"time"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// Issue is what turns a draft into a certificate. Its pictures are PNG or JPEG, and each may be left out.
type Issue struct {
	// Number stands in place of the record's own.
	Number string
	// Replaces is the number of the certificate that this one corrects, if any.
	Replaces string
	// Reason is why it was corrected, and Changes are what differs from it.
	Reason  string
	Changes []text.Text
	// Date is the day of issue. Without it, the line is left to be filled in.
	Date time.Time
	// ReplacedBy marks a copy of a certificate that has since been corrected.
	ReplacedBy string
	// Verifier did the work, Checker checked it and Approver issues it.
	Verifier, Checker, Approver Signer
	Logo, Seal                  []byte
	// QRCode prints the number and the digest as a code, and EdgeSeal puts the Seal across the pages' edges too.
	QRCode, EdgeSeal bool
}

// ShortDigest returns what each page of a certificate bears: the first 80 bits of the SHA-256 of its record's file.
func ShortDigest(record []byte) string {
	sum := sha256.Sum256(record)
	return fmt.Sprintf("%X-%X-%X-%X-%X", sum[0:2], sum[2:4], sum[4:6], sum[6:8], sum[8:10])
}

// Signer is someone whose name a certificate bears.
type Signer struct {
	Name string
	// Picture is their handwriting. Without it, the line is left to be signed in ink.
	Picture []byte
}

const (
	sealSize, logoHeight = 40, 14
	signatureWidth       = 36
	signatureHeight      = 11
)

func pictureCell(data []byte, width, height float64) doc.Cell {
	if len(data) == 0 {
		return doc.Cell{}
	}
	return doc.Cell{Picture: &doc.Picture{Data: data, Width: width, Height: height}}
}

// Letterhead returns the lab's name with a small logo beside it, for a document that has no cover.
func (p Print) Letterhead() []doc.Block {
	const height = 9
	switch name := p.Job.Lab.Name; {
	case p.logo() != nil:
		row := doc.RowOf(pictureCell(p.Issue.Logo, 30, height), doc.Words(name), doc.Cell{})
		return []doc.Block{doc.Table{
			Widths: []float64{1, 4, 1}, Rules: doc.NoRules, Size: 12, RowHeight: height, Rows: []doc.Row{row},
		}}
	case name != "":
		return []doc.Block{doc.Paragraph{Text: doc.Plain(name), Size: 12, Align: doc.Centre}}
	}
	return nil
}

// logo returns the lab's logo as a block, or nothing.
func (p Print) logo() []doc.Block {
	if p.Issue == nil || len(p.Issue.Logo) == 0 {
		return nil
	}
	return []doc.Block{doc.Picture{Data: p.Issue.Logo, Width: 80, Height: logoHeight}, doc.Space(2)}
}

// Replacement returns the line that names the document that this one corrects, or nothing.
func (p Print) Replacement() []doc.Block {
	if line := p.replacement(); line != "" {
		return []doc.Block{doc.Paragraph{Text: doc.Plain(line), Bold: true, Align: doc.Centre}}
	}
	return nil
}

func (p Print) replacement() string {
	if p.Issue == nil || p.Issue.Replaces == "" {
		return ""
	}
	old := p.Issue.Replaces
	return p.Inline("本件代替编号为 "+old+" 的原件，原件作废", "Replaces no. "+old+", which is void")
}

// Signatures returns the place of a ticket's seal, and beside it a line for each of its three signers.
func (p Print) Signatures(seal string, roles [3]string) doc.Table {
	t := doc.Table{Widths: []float64{54, 22, 26, 40}, Inset: 16, RowHeight: 13.4, Size: 12, Rules: doc.NoRules}
	var issue Issue
	if p.Issue != nil {
		issue = *p.Issue
	}
	for i, signer := range []Signer{issue.Approver, issue.Checker, issue.Verifier} {
		name := doc.Words(signer.Name).Aligned(doc.Left)
		signature := pictureCell(signer.Picture, signatureWidth, signatureHeight)
		role := doc.Words(roles[i]).Aligned(doc.Left)
		name.Underlined, signature.Underlined, role.Low, name.Low = true, true, true, true
		t.Rows = append(t.Rows, doc.RowOf(role, name, signature))
	}
	t.Rows[0].Cells = append([]doc.Cell{sealCell(seal, issue.Seal)}, t.Rows[0].Cells...)
	return t
}

// sealCell stands beside three signatures. Without a picture, it says where the seal goes.
func sealCell(words string, picture []byte) doc.Cell {
	place := doc.Words(words)
	if len(picture) > 0 {
		place = pictureCell(picture, sealSize, sealSize)
	}
	return place.Spanning(1, 3)
}

// Correction returns what a corrected ticket says of its changes, or nothing.
func (p Print) Correction() (notes []string) {
	if p.Issue == nil {
		return nil
	}
	if p.Issue.Reason != "" {
		notes = append(notes, "更正理由："+p.Issue.Reason)
	}
	if len(p.Issue.Changes) > 0 {
		notes = append(notes, "更正内容："+text.Join(p.Issue.Changes, text.Plain("；")).ZH+"。")
	}
	return notes
}
