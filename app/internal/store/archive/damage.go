package archive

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"maps"
	"slices"
	"sync"

	"tankcert/engine/text"
)

// Part is a kind of thing that the archive keeps under a digest.
type Part string

// The parts.
const (
	FilePart    Part = "file"
	PicturePart Part = "picture"
	RecordPart  Part = "record"
	ResultsPart Part = "results"
	PDFPart     Part = "pdf"
	// TrailPart has no one digest, so only a restore mends it.
	TrailPart Part = "trail"
)

// Damage is something that is missing, or no longer has the digest that it was stored with.
type Damage struct {
	Part Part
	// Name is a file's, a certificate's number, or for a record its tank's. Digest is that of the sound content.
	Name, Digest string
	// key finds its row in the database.
	key string
}

// Subject names the thing that is damaged.
func (d Damage) Subject() text.Text {
	switch d.Part {
	case FilePart:
		return text.New("附件“%s”", "the attached file “%s”").With(d.Name)
	case PicturePart:
		return text.New("机构的图片或字体（%.8s）", "the picture or font %.8s").With(d.Digest)
	case RecordPart:
		return text.New("任务“%s”的记录", "the record of job “%s”").With(d.Name)
	case ResultsPart:
		return text.New("证书 %s 的计算结果", "the calculation of certificate %s").With(d.Name)
	case PDFPart:
		return text.New("证书 %s 的 PDF 文件", "the PDF of certificate %s").With(d.Name)
	default:
		return text.New("操作留痕", "the trail")
	}
}

// Err refuses the use of the thing that is damaged.
func (d Damage) Err() error {
	return ErrDamaged.Errorf("档案中的%s已损坏或丢失；请在“备份与恢复”中用备份或完好的副本修复",
		"%s is damaged or missing in the archive; mend it under “Backups”, from a backup or a sound copy", d.Subject())
}

// Subjects lists some damaged things, or the first few of many.
func Subjects(damage []Damage) text.Text {
	const listed = 5
	var subjects []text.Text
	for _, d := range damage[:min(len(damage), listed)] {
		subjects = append(subjects, d.Subject())
	}
	if len(damage) > listed {
		subjects = append(subjects, text.New("另外 %d 项", "%d more").With(len(damage)-listed))
	}
	return text.List(subjects)
}

// DamageCaution says what a backup found damaged. It is empty if it found nothing.
func DamageCaution(damage []Damage) text.Text {
	if len(damage) == 0 {
		return text.Text{}
	}
	return text.New("已备份，但档案中有内容损坏或丢失：%s。存有完好副本的旧备份不会删除；请在“备份与恢复”中或用“tankcert mend”修复。",
		"The backup is made, but this is damaged or missing in the archive: %s. Earlier backups with a sound copy "+
			"are kept; mend it under “Backups” or with “tankcert mend”.").With(Subjects(damage))
}

// damageMet is the damage that has been found since the archive was opened, and not mended.
// It is there to be shown, and never stands in for a check.
type damageMet struct {
	mu       sync.Mutex
	byDigest map[string]Damage
}

func (m *damageMet) add(found ...Damage) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.byDigest == nil {
		m.byDigest = map[string]Damage{}
	}
	for _, d := range found {
		m.byDigest[d.Digest] = d
	}
}

func (m *damageMet) has(digest string) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	_, has := m.byDigest[digest]
	return has
}

func (m *damageMet) remove(digest string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.byDigest, digest)
}

// set takes the outcome of a check of everything.
func (m *damageMet) set(all []Damage) {
	m.mu.Lock()
	m.byDigest = nil
	m.mu.Unlock()
	m.add(all...)
}

// KnownDamage lists the damage that has been met since the archive was opened, and not mended.
func (a *Archive) KnownDamage() []Damage {
	a.met.mu.Lock()
	defer a.met.mu.Unlock()
	return slices.SortedFunc(maps.Values(a.met.byDigest), func(a, b Damage) int {
		return cmp.Or(cmp.Compare(a.Part, b.Part), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Digest, b.Digest))
	})
}

// places says where in the database each part lies, by the key ?1.
var places = map[Part]struct{ table, column, where string }{
	PicturePart: {"pictures", "content", "digest = ?1"},
	RecordPart:  {"records", "body", "job = (SELECT id FROM jobs WHERE uid = ?1)"},
	ResultsPart: {"certificates", "results", "number = ?1"},
	PDFPart:     {"certificates", "pdf", "number = ?1"},
}

// soundCopy returns this database's copy of a thing, or nil unless that has the thing's digest.
func (t *Tx) soundCopy(d Damage) (content []byte, err error) {
	place, inDatabase := places[d.Part]
	if !inDatabase {
		return nil, nil
	}
	err = t.row("SELECT "+place.column+" FROM "+place.table+" WHERE "+place.where, d.key).Scan(&content)
	if errors.Is(err, sql.ErrNoRows) || err == nil && Digest(content) != d.Digest {
		return nil, nil
	}
	return content, err
}

// checked returns a thing's content, or an error if it is damaged.
func (t *Tx) checked(d Damage) ([]byte, error) {
	content, err := t.soundCopy(d)
	if err == nil && content == nil {
		t.archive.met.add(d)
		err = d.Err()
	}
	return content, err
}

// frozen names one of the parts of a certificate, with the digest that it was issued with.
func (t *Tx) frozen(part Part, number string) (Damage, error) {
	d := Damage{Part: part, Name: number, key: number}
	var uid string
	err := t.row("SELECT uid, "+issuedDigest(part)+" FROM certificates JOIN jobs ON id = job WHERE number = ?", number).
		Scan(&uid, &d.Digest)
	if part == RecordPart {
		d.key = uid
	}
	return d, err
}

// issuedDigest selects the digest that the trail gives for a part of the certificate of a row of jobs.
func issuedDigest(part Part) string {
	return `coalesce((SELECT detail ->> '` + string(part) + `' FROM trail
		WHERE trail.job = jobs.uid AND action = 'approved' AND json_valid(detail) ORDER BY seq DESC LIMIT 1), '')`
}

// Frozen returns the record, the results or the PDF of a certificate, byte for byte as issued.
func (t *Tx) Frozen(part Part, number string) ([]byte, error) {
	d, err := t.frozen(part, number)
	if err != nil {
		return nil, err
	}
	return t.checked(d)
}

// DamageOf checks some of a job's attached files, by name, and all that was frozen if it has been issued.
func (a *Archive) DamageOf(ctx context.Context, job Job, names []string) (damage []Damage, err error) {
	var files Attachments
	err = a.View(ctx, func(tx *Tx) (err error) {
		if files, err = tx.Attachments(job.ID); err == nil && job.State.Frozen() {
			damage, err = tx.damageOfCertificate(job.CertificateNo)
		}
		return err
	})
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) { // a save need not wait for these
		if digest, attached := files.Digests[name]; attached && !a.Holds(digest) {
			damage = append(damage, Damage{Part: FilePart, Name: name, Digest: digest})
		}
	}
	a.met.add(damage...)
	return damage, err
}

func (t *Tx) damageOfCertificate(number string) (damage []Damage, err error) {
	for _, part := range []Part{RecordPart, ResultsPart, PDFPart} {
		d, err := t.frozen(part, number)
		if err != nil {
			return nil, err
		}
		if content, err := t.soundCopy(d); err != nil {
			return nil, err
		} else if content == nil {
			damage = append(damage, d)
		}
	}
	return damage, nil
}
