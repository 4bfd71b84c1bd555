package archive

import (
	"bytes"
	"database/sql"
	"errors"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/engine/field"
)

// PastWork is a verification that was issued elsewhere, kept as its tank's history. It is no job, and no certificate.
type PastWork struct {
	Kind   string `json:"kind"`
	Client string `json:"client"`
	TankNo string `json:"tankNo"`
	Date   string `json:"date"`
	// CertificateNo is the number that it was given there.
	CertificateNo string `json:"certificateNo"`
	// Book is the path of the field book, within the folder that it was brought from.
	Book string `json:"book"`
	// BookDigest is that of the book's bytes, and Readings that of the numbers in its record.
	BookDigest string `json:"-"`
	Readings   string `json:"-"`
	// HasTable is set if the table that was issued is kept with it.
	HasTable bool `json:"hasTable"`
	// Name is the file's name under which a job holds a copy. A name never changes its content.
	Name string `json:"name"`
}

// SameWork reports whether two are of one visit to one tank, of which the archive keeps one.
func (p PastWork) SameWork(other PastWork) bool {
	return p.Readings == other.Readings && p.TankNo == other.TankNo && p.Date == other.Date
}

const pastColumns = "kind, client, tank_no, work_date, certificate_no, book, book_digest, readings, has_table, name"

func (p *PastWork) fields() []any {
	return []any{
		&p.Kind, &p.Client, &p.TankNo, &p.Date, &p.CertificateNo,
		&p.Book, &p.BookDigest, &p.Readings, &p.HasTable, &p.Name,
	}
}

// ErrNoPastWork is returned for past work that the archive does not hold.
var ErrNoPastWork = fault.NotFound.Errorf("档案中没有这份往期资料", "the archive has no such past work")

func (t *Tx) pastWork(rest string, args ...any) ([]PastWork, error) {
	return list(t, (*PastWork).fields, "SELECT "+pastColumns+" FROM past_work "+rest, args...)
}

// KeepPastWork files past work, in place of any with the same readings, tank number and date.
func (t *Tx) KeepPastWork(p PastWork, content []byte) error {
	return t.exec("INSERT OR REPLACE INTO past_work ("+pastColumns+", content) VALUES (?,?,?,?,?,?,?,?,?,?,?)",
		p.Kind, p.Client, p.TankNo, p.Date, p.CertificateNo, p.Book, p.BookDigest, p.Readings, p.HasTable, p.Name,
		content)
}

// RemovePastWork takes past work out of the history. The jobs that are compared with it keep their copies.
func (t *Tx) RemovePastWork(name string) error {
	return t.exec("DELETE FROM past_work WHERE name = ?", name)
}

// PastEnding is how the name of past work with some content ends, so that a name never changes its content.
func PastEnding(content []byte) string {
	const telling = 8 // digits of the digest
	return Digest(content)[:telling] + ".json"
}

// PastContent returns the file that holds past work's record and tables, unless it is damaged.
func (t *Tx) PastContent(name string) (content []byte, err error) {
	err = t.row("SELECT content FROM past_work WHERE name = ?", name).Scan(&content)
	if errors.Is(err, sql.ErrNoRows) {
		err = ErrNoPastWork
	} else if err == nil && !strings.HasSuffix(name, PastEnding(content)) {
		return nil, fault.Damaged.Errorf("档案中的往期资料“%s”已损坏；请移除它，再从原来的文件夹重新带入",
			"the archive's copy of the past work “%s” is damaged; remove it, and bring it in again", name)
	}
	return content, err
}

// PastWorks lists a page of the past work that has some words in its client, tank number, number or date.
func (t *Tx) PastWorks(words string, offset int) ([]PastWork, error) {
	where, args := withWords("TRUE", nil, words)
	const listed = `SELECT *, lower(client || ' ' || tank_no || ' ' || certificate_no || ' ' || work_date) AS words
		FROM past_work`
	return list(t, (*PastWork).fields, "SELECT "+pastColumns+" FROM ("+listed+") WHERE "+where+
		" ORDER BY tank_no, client, work_date DESC, id LIMIT ? OFFSET ?", append(args, PageSize, offset)...)
}

// PastWorkFrom lists the past work that was read from a book with a digest, or that has the same readings.
func (t *Tx) PastWorkFrom(bookDigest, readings string) ([]PastWork, error) {
	return t.pastWork("WHERE book_digest = ?1 OR readings = ?2 ORDER BY book_digest != ?1, id", bookDigest, readings)
}

// EarlierPastWork is [Tx.Earlier] for past work. Old books spell a tank's number as they please, so it is compared by
// its [NumberKey].
func (t *Tx) EarlierPastWork(record field.Tree) ([]PastWork, error) {
	past, err := t.pastWork("WHERE kind = ? AND work_date < ? ORDER BY work_date DESC, id DESC",
		record.Text("/kind"), sortableDay(record.Text("/job/date")))
	tank := NumberKey(record.Text("/job/tank_no"))
	past = slices.DeleteFunc(past, func(p PastWork) bool { return NumberKey(p.TankNo) != tank })
	return past[:min(len(past), PageSize)], err
}

// AttachPastWork gives a job its own copy of the past work with a name, if there is any. The copy travels with the
// job, and its signatures cover it.
func (a *Archive) AttachPastWork(t *Tx, job int64, name string) error {
	content, err := t.PastContent(name)
	if errors.Is(err, ErrNoPastWork) {
		return nil
	} else if err != nil {
		return err
	}
	digest, err := a.Store(bytes.NewReader(content))
	if err != nil {
		return err
	}
	return t.Attach(job, name, digest)
}

// JobsOfTank lists the latest jobs, in any state, that have a record's kind and tank number.
func (t *Tx) JobsOfTank(record field.Tree) ([]Job, error) {
	return t.jobs("WHERE tank_no = ? AND kind = ? ORDER BY id DESC LIMIT ?",
		record.Text("/job/tank_no"), record.Text("/kind"), PageSize)
}
