package archive

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Job is what the archive lists about a record.
type Job struct {
	ID int64 `json:"id"`
	// UID is the job's identity in every archive that it travels to.
	UID           string `json:"-"`
	Kind          string `json:"kind"`
	Regulation    string `json:"regulation"`
	Client        string `json:"client"`
	TankNo        string `json:"tankNo"`
	Date          string `json:"date"`
	CertificateNo string `json:"certificateNo"`
	// Revision counts the job's saved versions.
	Revision  int    `json:"revision"`
	UpdatedAt string `json:"updatedAt"`
}

const jobColumns = "id, uid, kind, regulation, client, tank_no, work_date, certificate_no, revision, updated_at"

func (j *Job) fields() []any {
	return []any{&j.ID, &j.UID, &j.Kind, &j.Regulation, &j.Client, &j.TankNo, &j.Date, &j.CertificateNo, &j.Revision, &j.UpdatedAt}
}

// ErrNoJob is returned for a job that the archive does not hold.
var ErrNoJob = text.Errorf("档案中没有这个任务", "the archive has no such job")

// AddJob files a record as a new job.
func (t *Tx) AddJob(record field.Tree) (Job, error) {
	var job Job
	err := t.row(`INSERT INTO jobs (uid, kind, regulation, client, tank_no, work_date, certificate_no, revision, updated_at)
		VALUES (?, ?, ?, '', '', '', '', 0, '') RETURNING `+jobColumns, rand.Text(), record.Text("/kind"), record.Text("/regulation")).Scan(job.fields()...)
	if err != nil {
		return job, err
	}
	return t.SaveRecord(job.ID, record)
}

// SaveRecord stores the next version of a job's record.
func (t *Tx) SaveRecord(id int64, record field.Tree) (Job, error) {
	var job Job
	if err := t.exec("INSERT OR REPLACE INTO records (job, body) VALUES (?, ?)", id, asJSON{record}); err != nil {
		return job, err
	}
	err := t.row(`UPDATE jobs SET client = ?, tank_no = ?, work_date = ?, certificate_no = ?, revision = revision + 1, updated_at = ?
		WHERE id = ? RETURNING `+jobColumns,
		record.Text("/job/client"), record.Text("/job/tank_no"), record.Text("/job/date"), record.Text("/job/certificate_no"), t.stamp(), id).Scan(job.fields()...)
	return job, err
}

// Job returns a job.
func (t *Tx) Job(id int64) (Job, error) {
	var job Job
	err := t.row("SELECT "+jobColumns+" FROM jobs WHERE id = ?", id).Scan(job.fields()...)
	if errors.Is(err, sql.ErrNoRows) {
		err = ErrNoJob
	}
	return job, err
}

// Record returns the latest version of a job's record.
func (t *Tx) Record(id int64) (record field.Tree, err error) {
	err = t.row("SELECT body FROM records WHERE job = ?", id).Scan(asJSON{&record})
	return record, err
}

// Search says which jobs to list.
type Search struct {
	// Words must each stand somewhere in the client, the tank's number, the certificate's number or the date.
	Words  string `json:"words,omitempty"`
	Offset int    `json:"offset,omitempty"`
}

// PageSize is how many jobs a search returns at a time.
const PageSize = 100

// Jobs lists jobs, the last changed first.
func (t *Tx) Jobs(search Search) ([]Job, error) {
	where, args := "1", []any{}
	for word := range strings.FieldsSeq(search.Words) {
		where += ` AND (client || ' ' || tank_no || ' ' || certificate_no || ' ' || work_date) LIKE ? ESCAPE '\'`
		args = append(args, "%"+literal.Replace(word)+"%")
	}
	return list(t, (*Job).fields, "SELECT "+jobColumns+" FROM jobs WHERE "+where+" ORDER BY updated_at DESC, id DESC LIMIT ? OFFSET ?",
		append(args, PageSize, search.Offset)...)
}

// literal keeps what a user typed from acting as a LIKE pattern.
var literal = strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`)
