package seal

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"

	"tankcert/app/internal/release"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// format is the version of the manifest that this program writes.
const format = 1

// The names of the attachments that every sealed file has, and of the one that holds a certificate's tables.
const (
	manifestName = "seal.json"
	recordName   = "record.json"
	tablesName   = "tables.json"
)

// Manifest is the attachment seal.json. Its keys are a promise: add to them, never change them.
type Manifest struct {
	Format int `json:"format"`
	// Program and Build name what computed the results.
	Program string `json:"program"`
	Build   string `json:"build"`
	Status  Status `json:"status"`
	// Issued is nil for a draft.
	Issued *Issued `json:"issued,omitempty"`
	// Record is the digest of the attachment record.json.
	Record string `json:"record_sha256"`
	// Tables is the digest of the attachment tables.json, if there is one.
	Tables string `json:"tables_file_sha256,omitempty"`
	// ValidUntil is the last day of a certificate for a period. Version 1.0.0 did not seal it.
	ValidUntil   string      `json:"valid_until,omitempty"`
	Files        []NamedFile `json:"files,omitempty"`
	Certificates []Cited     `json:"certificates,omitempty"`
	Results      Results     `json:"results"`
	// Form is nil for our own design.
	Form *Form `json:"form,omitempty"`
}

// Status tells a draft from an issued certificate.
type Status string

// The statuses.
const (
	StatusDraft  Status = "draft"
	StatusIssued Status = "issued"
)

// Issued is what the lab states by issuing.
type Issued struct {
	Number   string    `json:"number"`
	Replaces string    `json:"replaces,omitempty"`
	At       time.Time `json:"at"`
	Verifier string    `json:"verifier"`
	Checker  string    `json:"checker"`
	Approver string    `json:"approver"`
	// Signer is the fingerprint of the lab's X.509 certificate, which the digital signature would not cover otherwise.
	Signer     string      `json:"signer_sha256"`
	Statements []Statement `json:"statements,omitempty"`
	// Reason and Changes are a correction's, as it prints them. Version 1.0.0 gave none.
	Reason  string      `json:"reason,omitempty"`
	Changes []text.Text `json:"changes,omitempty"`
}

// Names returns the number and the signers' names, without their pictures.
func (i *Issued) Names() *templates.Issue {
	return &templates.Issue{
		Number: i.Number, Replaces: i.Replaces, Verifier: templates.Signer{Name: i.Verifier},
		Checker: templates.Signer{Name: i.Checker}, Approver: templates.Signer{Name: i.Approver},
		Date: i.At, Reason: i.Reason, Changes: i.Changes,
	}
}

// Statement is what a person signed with their own key.
type Statement struct {
	Role string    `json:"role"`
	Name string    `json:"name"`
	At   time.Time `json:"at"`
	// Signature is the Ed25519 signature of Text under Key.
	Text      string `json:"text"`
	Key       []byte `json:"key"`
	Signature []byte `json:"signature"`
}

// Valid reports whether the signature is that of the text. It does not say whose the key is.
func (s Statement) Valid() bool {
	return len(s.Key) == ed25519.PublicKeySize && ed25519.Verify(s.Key, []byte(s.Text), s.Signature)
}

// NamedFile is a file that the calculation or the pages used.
type NamedFile struct {
	Name   string `json:"name"`
	Digest string `json:"sha256"`
	Size   int64  `json:"bytes"`
	// Attachment is its name in the PDF, and is empty if it was too large to attach.
	Attachment string `json:"attachment,omitempty"`
}

// Cited is an issued certificate whose capacity table the calculation used, as it stood then.
type Cited struct {
	Number     string    `json:"number"`
	ValidUntil time.Time `json:"valid_until,omitzero"`
	ReplacedBy string    `json:"replaced_by,omitempty"`
	// Record is the digest of its record, which is attached.
	Record string `json:"record_sha256"`
	// Tables is the digest of its tables, which are attached too. Version 1.0.0 attached only the record.
	Tables string `json:"tables_file_sha256,omitempty"`
	// NeedsFiles marks one that cannot be computed from its record alone.
	NeedsFiles bool `json:"needs_files,omitempty"`
}

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// contents are the attachments of a file that is being sealed or has been opened, by their digests.
type contents map[string][]byte

// add returns the digest of what it keeps, or "" for nothing.
func (c contents) add(content []byte) string {
	if content == nil {
		return ""
	}
	digest := digestOf(content)
	c[digest] = content
	return digest
}

// attachments lists what a manifest speaks of, after the manifest's own file, in the order that they are written.
func (m *Manifest) attachments(manifest []byte, attached contents) []attachment {
	all := []attachment{{manifestName, manifest}}
	add := func(name, digest string) {
		if name != "" && digest != "" {
			all = append(all, attachment{name, attached[digest]})
		}
	}
	add(recordName, m.Record)
	add(tablesName, m.Tables)
	if m.Form != nil {
		add(formName, m.Form.File)
	}
	for _, file := range m.Files {
		add(file.Attachment, file.Digest)
	}
	for i, cited := range m.Certificates {
		add(fmt.Sprintf("%s%d.json", citedPrefix, i+1), cited.Record)
		add(fmt.Sprintf("%s%d-tables.json", citedPrefix, i+1), cited.Tables)
	}
	return all
}

const citedPrefix = "certificate-"

// enclose returns a sealed file's attachments, the manifest first.
func enclose(result *engine.Result, used *usage, request Request, amend func(*Manifest)) ([]attachment, error) {
	tables, err := encodeTables(result)
	if err != nil {
		return nil, err
	}
	attached := contents{}
	m := Manifest{
		Format: format, Program: release.Version, Build: release.Build(), Status: StatusDraft,
		Record: attached.add(result.Edition.Decl.Format(result.Record)), Tables: attached.add(tables),
		ValidUntil: LastDay(result), Results: ResultsOf(result), Form: encloseForm(request, attached),
	}
	if issue := request.Issue; issue != nil {
		m.Status, m.Issued = StatusIssued, &Issued{
			Number: issue.Number, Replaces: issue.Replaces, At: issue.At, Signer: Fingerprint(issue.Key.Certificate()),
			Verifier: issue.Verifier.Name, Checker: issue.Checker.Name, Approver: issue.Approver.Name,
			Statements: issue.Statements, Reason: issue.Reason, Changes: issue.Changes,
		}
	}
	// Computing again shows what the record points to, however deeply.
	if again := used.compute(result); again.Err() != nil || len(m.Results.Differences(again)) > 0 {
		return nil, text.Errorf("记录所引用的文件或证书在计算之后有了变化；请重新打开记录",
			"a file or a certificate that the record names has changed since it was computed; open the record again")
	}
	if err := used.enclose(&m, attached); err != nil {
		return nil, err
	}
	amend(&m)
	manifest, err := json.MarshalIndent(m, "", "  ")
	attachments, size := m.attachments(manifest, attached), 0
	for _, a := range attachments {
		size += len(a.content)
	}
	if size >= mostUnpacked { // it could not be opened again
		return nil, text.Errorf("容量表的数据超过了 %d MB 的上限；请加大修正表的间隔，或把液舱分到几份证书中",
			"the tables' data are over the limit of %d MB; widen the correction tables' step, "+
				"or share the tanks among several certificates", mostUnpacked>>20)
	}
	return attachments, err
}

// LastDay returns the date that a result's certificate runs to, or "" if it certifies no period.
func LastDay(result *engine.Result) string {
	if result.ValidUntil.IsZero() || result.Verdict() == engine.Nonconforming {
		return ""
	}
	return result.ValidUntil.Format(field.DateLayout)
}
