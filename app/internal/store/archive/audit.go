package archive

import (
	"cmp"
	"encoding/json"

	"tankcert/engine/text"
)

// Audit is what a check of the whole trail found.
type Audit struct {
	Entries int
	// Head is the last entry's hash. Kept outside the archive, it shows later that the chain has not been written anew.
	Head   string
	Faults []text.Text
	// Damage is what the faults come to.
	Damage []Damage
}

// Audit checks the database, and that the attached files are whole.
func (t *Tx) Audit() (Audit, error) {
	audit, err := t.auditDatabase()
	if err == nil {
		err = t.auditFiles(&audit)
	}
	if err == nil {
		t.archive.met.set(audit.Damage)
	}
	return audit, err
}

// auditDatabase checks the chain of hashes, and that each picture has its digest, and each record, result and PDF
// the one that the trail last gives for it.
func (t *Tx) auditDatabase() (Audit, error) {
	var audit Audit
	stored, err := t.auditChain(&audit)
	if err != nil {
		return audit, err
	}
	if len(audit.Faults) > 0 {
		audit.Damage = append(audit.Damage, Damage{Part: TrailPart})
	}
	type held struct {
		uid, name, number    string
		record, results, pdf []byte
	}
	fields := func(h *held) []any { return []any{&h.uid, &h.name, &h.number, &h.record, &h.results, &h.pdf} }
	err = each(t, fields, func(h held) {
		want := stored[h.uid]
		if !audit.compare(h.record, Damage{RecordPart, h.name, want.Record, h.uid}) {
			audit.fault("任务“%s”的记录与留痕不符", "The record of job “%s” is not the one in the trail", h.name)
		}
		if want.PDF != "" || h.pdf != nil {
			pdf := audit.compare(h.pdf, Damage{PDFPart, h.number, want.PDF, h.number})
			results := audit.compare(h.results, Damage{ResultsPart, h.number, want.Results, h.number})
			if !pdf || !results {
				audit.fault("任务“%s”的证书与签发时不符", "The certificate of job “%s” is not the one that was issued", h.name)
			}
		}
		delete(stored, h.uid)
	}, `SELECT uid, trim(tank_no || ' ' || certificate_no), certificate_no, body, results, pdf
		FROM jobs LEFT JOIN records ON records.job = id LEFT JOIN certificates ON certificates.job = id`)
	if err != nil {
		return audit, err
	}
	if len(stored) > 0 {
		audit.fault("留痕中有 %d 个任务已不在档案中", "%d of the trail's jobs are no longer in the archive", len(stored))
	}
	return audit, t.auditPictures(&audit)
}

// compare reports whether some content has a thing's digest, and otherwise lists the thing as damaged.
func (a *Audit) compare(content []byte, d Damage) bool {
	sound := Digest(content) == d.Digest
	if !sound && d.Digest != "" {
		a.Damage = append(a.Damage, d)
	}
	return sound
}

func (t *Tx) auditPictures(audit *Audit) error {
	return each(t, func(p *[2][]byte) []any { return []any{&p[0], &p[1]} }, func(p [2][]byte) {
		if digest, content := string(p[0]), p[1]; !audit.compare(content, damagedPicture(digest)) {
			audit.fault("图片（%.8s）被改动过", "A picture (%.8s) has been changed", digest)
		}
	}, "SELECT digest, content FROM pictures")
}

func (t *Tx) auditFiles(audit *Audit) error {
	files, err := t.attachedFiles()
	for _, file := range files {
		if !t.archive.Holds(file.Digest) {
			audit.Damage = append(audit.Damage, file)
			audit.fault("附件“%s”已丢失或被改动", "The attachment “%s” is missing, or has been changed", file.Name)
		}
	}
	return err
}

// auditChain returns the digests that the trail last gives for each job.
func (t *Tx) auditChain(audit *Audit) (map[string]Detail, error) {
	type link struct {
		Entry
		seq          int
		detail, hash string
	}
	stored := map[string]Detail{}
	err := each(t, func(l *link) []any { return append(l.columns(&l.detail), &l.seq, &l.hash) }, func(l link) {
		if l.Entry.hash(audit.Head, l.detail) != l.hash || json.Unmarshal([]byte(l.detail), &l.Detail) != nil {
			audit.fault("第 %d 条留痕（%s）被改动过，或它之前的留痕被删除",
				"Entry %d (%s) has been changed, or one before it removed", l.seq, l.At)
		}
		audit.Entries, audit.Head = audit.Entries+1, l.hash
		if last := stored[l.Job]; l.Job != "" {
			stored[l.Job] = Detail{
				Record:  cmp.Or(l.Detail.Record, last.Record),
				Results: cmp.Or(l.Detail.Results, last.Results),
				PDF:     cmp.Or(l.Detail.PDF, last.PDF),
			}
		}
	}, "SELECT "+entryColumns+", seq, hash FROM trail ORDER BY seq")
	if err != nil {
		return nil, err
	}
	var written int
	err = t.row("SELECT coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'trail'), 0)").Scan(&written)
	if written > audit.Entries {
		audit.fault("写入过 %d 条留痕，现只有 %d 条", "%d entries were written, and only %d are there", written, audit.Entries)
	}
	return stored, err
}

func (a *Audit) fault(zh, en string, args ...any) {
	const listed = 50 // it keeps the report of a badly damaged archive short
	if len(a.Faults) < listed {
		a.Faults = append(a.Faults, text.New(zh, en).With(args...))
	}
}
