package archive

import (
	"cmp"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Search says which jobs to list.
type Search struct {
	// Words must each stand somewhere in the client, the tank's number, the certificate's number or the date.
	Words string `json:"words,omitempty"`
	// State picks the jobs in one state. Without it, all but the discarded are listed.
	State State `json:"state,omitempty"`
	// From and To are the first and the last day of the work.
	From   string `json:"from,omitempty"`
	To     string `json:"to,omitempty"`
	Offset int    `json:"offset,omitempty"`
}

// PageSize is how many jobs a search returns at a time.
const PageSize = 100

func (s Search) condition() (where string, args []any, err error) {
	where = "state != 'discarded'"
	if s.State != "" {
		where = "state = ?"
		args = append(args, s.State)
	}
	if s.From != "" || s.To != "" {
		from, fromErr := field.ParseMoment(cmp.Or(s.From, "1900-01-01"))
		to, toErr := field.ParseMoment(cmp.Or(s.To, "2999-12-31"))
		if fromErr != nil || toErr != nil {
			return "", nil, text.Errorf("日期请写成 2026-06-15 的形式", "write a date as in 2026-06-15")
		}
		where += " AND work_date BETWEEN ? AND ?"
		args = append(args, from.Format(field.DateLayout), to.Format(field.DateLayout))
	}
	where, args = withWords(where, args, s.Words)
	return where, args, nil
}

// withWords adds to a condition that each of some words stands in the column "words".
func withWords(where string, args []any, words string) (string, []any) {
	for word := range strings.FieldsSeq(words) {
		where += " AND instr(words, lower(?))"
		args = append(args, word)
	}
	return where, args
}

// Jobs lists jobs, the last changed first.
func (t *Tx) Jobs(search Search) ([]Job, error) {
	where, args, err := search.condition()
	if err != nil {
		return nil, err
	}
	return t.jobs("INDEXED BY jobs_by_update WHERE "+where+" ORDER BY updated_at DESC, id DESC LIMIT ? OFFSET ?",
		append(args, PageSize, search.Offset)...)
}

func (t *Tx) jobs(rest string, args ...any) ([]Job, error) {
	return list(t, (*Job).fields, "SELECT "+jobColumns+" FROM jobs "+rest, args...)
}

// Waiting lists the jobs that wait for one of a person's roles, the longest waiting first.
func (t *Tx) Waiting(p Person) ([]Job, error) {
	return t.jobs(`INDEXED BY jobs_in_hand WHERE state IN ('returned', 'submitted', 'checked')
		AND (state = 'returned' AND computer = ?1
			OR state = 'submitted' AND computer != ?1 AND ?2
			OR state = 'checked' AND ?3)
		ORDER BY updated_at`, p.UID, p.Has(Checker), p.Has(Approver))
}

// Expiring lists the certificates whose last day is within some days of today, either way,
// and that no later one has renewed.
func (t *Tx) Expiring(days, offset int) ([]Job, error) {
	return t.jobs(`INDEXED BY jobs_by_expiry WHERE state = 'issued' AND valid_until BETWEEN ? AND ? AND NOT EXISTS (
			SELECT 1 FROM jobs AS later INDEXED BY jobs_by_tank
			WHERE later.tank_no = jobs.tank_no AND later.client = jobs.client
			AND later.kind = jobs.kind AND later.state = 'issued' AND later.valid_until > jobs.valid_until)
		AND NOT EXISTS (SELECT 1 FROM jobs AS later INDEXED BY jobs_by_identity
			WHERE later.tank = jobs.tank AND later.state = 'issued' AND later.valid_until > jobs.valid_until)
		ORDER BY valid_until LIMIT ? OFFSET ?`,
		t.Now.AddDate(0, 0, -days).Format(field.DateLayout), t.Now.AddDate(0, 0, days).Format(field.DateLayout),
		PageSize, offset)
}

// SameTank lists the other jobs of a job's tank that have been issued, the latest work first.
func (t *Tx) SameTank(job Job) ([]Job, error) {
	return t.jobs(`WHERE (tank = (SELECT tank FROM jobs WHERE id = ?4) OR tank_no = ?1 AND client = ?2 AND kind = ?3)
		AND id != ?4 AND state IN ('issued', 'replaced') ORDER BY work_date DESC, id DESC`,
		job.TankNo, job.Client, job.Kind, job.ID)
}

// Earlier lists the certificates with tables that have a record's kind and tank number and are of earlier work, the
// latest first. A record with no date has none.
func (t *Tx) Earlier(record field.Tree) ([]Job, error) {
	return t.jobs(`WHERE tank_no = ? AND kind = ? AND work_date < ? AND state = 'issued' AND (valid_until != ''
			OR EXISTS (SELECT 1 FROM certificates WHERE job = jobs.id AND verdict = 'calibrated'))
		ORDER BY work_date DESC, id DESC LIMIT ?`,
		record.Text("/job/tank_no"), record.Text("/kind"), sortableDay(record.Text("/job/date")), PageSize)
}

// Registered is a line of the register.
type Registered struct {
	Job
	// IssuedAt, Verdict and ReplacedBy are empty for a job that has no certificate.
	IssuedAt, Verdict, ReplacedBy string
	// Signers are the names of those who signed, by their role.
	Signers map[Role]string
}

// Register visits all the jobs that a search finds, in the order of their issue.
func (t *Tx) Register(search Search, visit func(Registered)) error {
	where, args, err := search.condition()
	if err != nil {
		return err
	}
	fields := func(r *Registered) []any {
		return append(r.fields(), &r.IssuedAt, &r.Verdict, &r.ReplacedBy, asJSON{&r.Signers})
	}
	return each(t, fields, visit, "SELECT "+jobColumns+`, coalesce(issued_at, ''), coalesce(verdict, ''),
		coalesce((SELECT later.number FROM certificates AS later WHERE later.replaces = own.number), ''),
		(SELECT json_group_object(role, body ->> 'name') FROM signatures WHERE signatures.job = jobs.id)
		FROM jobs LEFT JOIN (SELECT job, number, issued_at, verdict FROM certificates) AS own ON own.job = id
		WHERE `+where+" ORDER BY issued_at NULLS LAST, id", args...)
}
