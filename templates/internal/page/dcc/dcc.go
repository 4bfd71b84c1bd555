// Package dcc writes a certificate as a Digital Calibration Certificate, by version 3.2.1 of the PTB's schema.
//
// It says what the printed certificate says, and takes its title and its notes from that document.
package dcc

import (
	"cmp"
	"io"
	"strings"
	"time"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// Certificate is what is written.
type Certificate struct {
	layout.Print
	// Printed is the same certificate on paper.
	Printed *doc.Document
	// Version is the program's, and Digest the record's as the pages bear it.
	Version, Digest string
}

// Write writes the certificate as XML.
func (c Certificate) Write(w io.Writer) error {
	if c.Job.Date.IsZero() {
		at := c.Job.At.Key("date")
		return text.Errorf("数字证书必须有日期；请填写“%s”（%s）",
			"a digital certificate needs its date; fill in “%s” (%s)", c.Describe(at), at)
	}
	results, err := c.results()
	if err != nil {
		return err
	}
	return group("digitalCalibrationCertificate", c.administration(), group("measurementResults", results)).
		with("xmlns:dcc", "https://ptb.de/dcc").with("xmlns:si", "https://ptb.de/si").
		with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance").
		with("xsi:schemaLocation", "https://ptb.de/dcc https://ptb.de/dcc/v3.2.1/dcc.xsd").
		with("schemaVersion", "3.2.1").write(w)
}

// orNotGiven returns what a user typed, or says that a draft lacks what the schema insists on.
func orNotGiven(typed string) string {
	return cmp.Or(strings.TrimSpace(typed), "（未填 not given）")
}

func (c Certificate) administration() *element {
	job := c.Job
	software := group("software", words("name", text.Plain("tankcert")), leaf("release", orNotGiven(c.Version)))
	tankNo := identification("owner", orNotGiven(job.TankNo), text.New("罐号（船名）", "Tank no. or ship"))
	item := group("item",
		words("name", cmp.Or(text.Plain(strings.TrimSpace(job.Instrument)), c.Edition.Subject)),
		group("manufacturer", words("name", text.Plain(job.Maker))),
		leaf("model", job.Model),
		group("identifications", tankNo, identification("manufacturer", c.stated("serial_no"), c.label("serial_no"))))
	contact := group("contact",
		words("name", text.Plain(orNotGiven(job.Lab.Name))), leaf("eMail", job.Lab.Email),
		leaf("phone", job.Lab.Phone), leaf("fax", job.Lab.Fax), location(job.Lab.Address, job.Lab.Postcode))
	return group("administrativeData",
		group("dccSoftware", software),
		c.core(),
		group("items", item),
		group("calibrationLaboratory", leaf("calibrationLaboratoryCode", job.Lab.AuthorisationNo), contact),
		c.people(),
		group("customer", words("name", text.Plain(orNotGiven(job.Client))), location(job.ClientAddress, "")),
		c.statements())
}

// stated and label return one of the printed particulars.
func (c Certificate) stated(key string) string   { return c.Printed.Particulars.Of(key).Value }
func (c Certificate) label(key string) text.Text { return c.Printed.Particulars.Of(key).Label }

func location(address, postcode string) *element {
	return group("location", leaf("countryCode", "CN"), leaf("postCode", postcode),
		words("further", text.Plain(address)))
}

func day(name string, t time.Time) *element {
	if t.IsZero() {
		return nil
	}
	return leaf(name, t.Format(field.DateLayout))
}

func identification(issuer, value string, name text.Text) *element {
	if strings.TrimSpace(value) == "" {
		return nil
	}
	return group("identification", leaf("issuer", issuer), leaf("value", value), words("name", name))
}

func (c Certificate) core() *element {
	number, worked := c.Job.CertificateNo, c.Job.Date.Time
	var replaces *element
	if c.Issue == nil {
		number = "DRAFT " + cmp.Or(strings.TrimSpace(number), c.Digest)
	} else if c.Issue.Replaces != "" {
		replaces = group("reportAmendedSubstituted", leaf("typeOfChange", "substituted"),
			leaf("replacedUniqueIdentifier", c.Issue.Replaces))
	}
	digest := identification("calibrationLaboratory", c.Digest, text.New("记录摘要", "Record digest")).tagged("digest")
	return group("coreData",
		leaf("countryCodeISO3166_1", "CN"),
		leaf("usedLangCodeISO639_1", "zh"), leaf("usedLangCodeISO639_1", "en"), leaf("mandatoryLangCodeISO639_1", "zh"),
		leaf("uniqueIdentifier", number),
		group("identifications", digest, identification("calibrationLaboratory", c.Job.RecordNo, c.label("record_no"))),
		day("receiptDate", c.Job.Commission.Received.Time),
		day("beginPerformanceDate", worked), day("endPerformanceDate", worked),
		leaf("performanceLocation", "customer"), day("issueDate", cmp.Or(c.Issue, &layout.Issue{}).Date), replaces)
}

// people names the signers. A draft has none, and so names only whoever did the work.
func (c Certificate) people() *element {
	person := func(name, role string, main *element) *element {
		return group("respPerson",
			group("person", words("name", text.Plain(orNotGiven(name)))), leaf("role", role), main)
	}
	verifier := c.Worded("检定 Verified")
	if c.Issue == nil {
		return group("respPersons", person(c.Job.People.Verifier, verifier, nil))
	}
	return group("respPersons", person(c.Issue.Approver.Name, "批准 Approved", leaf("mainSigner", "true")),
		person(c.Issue.Checker.Name, "核验 Checked", nil), person(c.Issue.Verifier.Name, verifier, nil))
}

func (c Certificate) statements() *element {
	status := text.New("此文件没有数字签名，以已签发的 PDF 为准。", "This file is not signed; the issued PDF is the authoritative one.")
	key := "issued"
	if c.Issue == nil {
		status = text.New("草稿：未经签发，不得作为证书使用。", "DRAFT: it has not been issued, and must not be used as a certificate.")
		key = "draft"
	}
	all := []*element{group("statement", named("状态", "Status"), words("declaration", status)).tagged(key)}
	if !c.Edition.Ticket && !c.Calibration() {
		conformity := map[engine.Verdict]string{engine.Conforming: "pass", engine.Nonconforming: "fail"}[c.Verdict()]
		if c.Conclusion() != c.Edition.Conclusion(c.Verdict()) { // it is in doubt, or lacks evidence
			conformity = ""
		}
		all = append(all, group("statement", named("检定结论", "Conclusion"), leaf("norm", c.Edition.Code),
			words("declaration", c.Conclusion()), leaf("conformity", conformity)).tagged("verdict"))
	}
	if c.stated("valid_until") != "" {
		key := "valid_until"
		if c.Calibration() {
			key = "recalibrate_by"
		}
		all = append(all,
			group("statement", words("name", c.label("valid_until")), day("date", c.ValidUntil)).tagged(key))
	}
	for _, key := range []string{"correction_reason", "correction_changes", "traceability", "remarks", "statement"} {
		if declaration := words("declaration", text.Plain(c.stated(key))); declaration != nil {
			all = append(all, group("statement", words("name", c.label(key)), declaration).tagged(key))
		}
	}
	if notes := c.notes(); notes != nil {
		all = append(all, group("statement", named("结果及说明", "Results and notes"), notes).tagged("notes"))
	}
	return group("statements", all...)
}

// notes returns the paragraphs of the printed results, which hold the conditions of use and any item that failed.
func (c Certificate) notes() *element {
	var lines []*element
	for _, section := range c.Printed.Sections {
		if !section.Notes {
			continue
		}
		for _, block := range section.Body {
			if p, ok := block.(doc.Paragraph); ok {
				lines = append(lines, leaf("content", sentence(p)))
			}
		}
	}
	return group("declaration", lines...)
}

// sentence returns a paragraph as plain text, or nothing if it counts the pages, which only paper has.
func sentence(p doc.Paragraph) string {
	var s strings.Builder
	s.WriteString(p.Label + " ")
	for _, span := range p.Text {
		if span.Count != 0 {
			return ""
		} else if span.Subscript {
			s.WriteString("_")
		}
		s.WriteString(span.S)
	}
	return s.String()
}
