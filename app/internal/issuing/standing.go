package issuing

import (
	"slices"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Standing is where a job stands on its way to being issued, for whoever is signed in.
type Standing struct {
	Caveat string `json:"caveat"`
	// Lapsed warns that the certificate would have expired before it is issued.
	Lapsed     string `json:"lapsed,omitempty"`
	Signatures []Mark `json:"signatures"`
	// Due is the role whose signature comes next, and Barred says why the signed-in person cannot give it.
	Due       archive.Role `json:"due,omitempty"`
	Barred    string       `json:"barred,omitempty"`
	Obstacles []Obstacle   `json:"obstacles"`
	// IssuedAs is set if one of them is that the job has a certificate already, which the archive has lost.
	IssuedAs string `json:"issuedAs,omitempty"`
	// Lost are the numbers of the lost certificates that are, or may be, the job's.
	Lost []string `json:"lost,omitzero"`
	// ClockBehind is set if one of them is that the clock stands before the latest issue. See lab/confirm-clock.
	ClockBehind bool `json:"clockBehind,omitempty"`
	// Warnings are for the signers to weigh, and stop nothing. Those about who signed stay once the job is issued.
	Warnings []Obstacle `json:"warnings"`
	// OverClass says if the evaluated uncertainty is above what the certificate states.
	OverClass string `json:"overClass,omitempty"`
	// Missing names the customary particulars that the certificate would go without. They stop nothing.
	Missing []Obstacle `json:"missing,omitempty"`
	// Correction is set for a job that is to replace one of this archive's certificates.
	Correction *Replacing `json:"correction,omitempty"`
	// MustRetype is set until the signed-in person has retyped the key readings, if the lab asks for that.
	MustRetype bool      `json:"mustRetype,omitempty"`
	Groups     []Group   `json:"groups"`
	Comments   []Comment `json:"comments"`
	// Form is the lab's form that the certificate is printed on, unless it is in our own design.
	Form *archive.FormID `json:"form,omitempty"`
	// NextNumber is the one that issuing would give now.
	NextNumber  string               `json:"nextNumber"`
	Certificate *archive.Certificate `json:"certificate,omitempty"`
	// Original is the job that this one corrects, and Replacement the one that corrects this, issued or not.
	Original    int64 `json:"original,omitempty"`
	Replacement int64 `json:"replacement,omitempty"`
}

// Mark is a signature as it is shown.
type Mark struct {
	Role  archive.Role `json:"role"`
	Name  string       `json:"name"`
	At    string       `json:"at"`
	Holds bool         `json:"holds"`
	// Account says what had lately been done to the signer's account, but for what is among the warnings.
	Account []string `json:"account,omitempty"`
}

// Obstacle is something that stops the next signature.
type Obstacle struct {
	At      field.Ref `json:"at"`
	Message string    `json:"message"`
}

// Group is some intermediate values that a checker ticks off together, or the [KeyGroup], whose Count is 0.
type Group struct {
	Key    string `json:"key"`
	Title  string `json:"title"`
	Count  int    `json:"count"`
	Ticked bool   `json:"ticked"`
}

// Comment is a remark on a value.
type Comment struct {
	jobs.Place
	UID    string          `json:"uid"`
	Value  string          `json:"value"`
	Made   archive.Remark  `json:"made"`
	Answer *archive.Remark `json:"answer,omitempty"`
}

// Standing returns where a job stands.
func (w *Workflow) Standing(c lab.Caller, job int64) (Standing, error) {
	return jobs.With(c, w.Workspace, job, func(o *jobs.OpenJob) (Standing, error) {
		result := o.Result()
		return archive.Read(c, w.Archive, func(tx *archive.Tx) (Standing, error) {
			r, err := w.readinessOf(tx, job, result)
			if err != nil {
				return Standing{}, err
			}
			withKeys, err := r.hasKeyGroup(tx)
			if err != nil {
				return Standing{}, err
			}
			if err := r.recallAccounts(tx); err != nil {
				return Standing{}, err
			}
			if r.labKey, err = lab.DescribeKey(tx); err != nil {
				return Standing{}, err
			}
			standing := r.standing(c.Lang, withKeys)
			last := result.ValidUntil.Format(field.DateLayout)
			if standing.Due != "" && !result.ValidUntil.IsZero() && last < tx.Now.Format(field.DateLayout) {
				standing.Lapsed = text.New("此证书的有效期到 %s 为止，现在已经过期；请核对检定日期。",
					"This certificate runs to %s, which is already past; check the date of the work.").
					With(last).In(c.Lang)
				if result.Job.Verification == engine.Calibration {
					standing.Lapsed = text.New("建议复校日期 %s 已经过去；请核对。",
						"The day recommended for recalibration, %s, is already past; check it.").With(last).In(c.Lang)
				}
			}
			if err := r.addCertificate(tx, &standing); err != nil {
				return Standing{}, err
			}
			err = r.addCorrection(tx, c.Lang, &standing)
			return standing, err
		})
	})
}

func (r *readiness) standing(lang text.Lang, withKeys bool) Standing {
	st := Standing{Caveat: r.result.Edition.Caveat.In(lang), Due: roleDue[r.job.State], MustRetype: r.mustRetype()}
	st.Form = r.form.id
	warnings := r.aboutAuthors()
	for _, made := range r.signatures {
		mark := Mark{Role: made.Role, Name: made.Name, At: made.At, Holds: r.isValid(made)}
		for _, change := range r.accounts[made.Role] {
			if words := r.describeChange(made, change); r.isGrave(made, change) {
				warnings = append(warnings, obstacle{message: words})
			} else {
				mark.Account = append(mark.Account, words.In(lang))
			}
		}
		st.Signatures = append(st.Signatures, mark)
	}
	if st.Due != "" {
		if err := r.checkTurn(st.Due); err != nil {
			st.Barred = text.Of(err).In(lang)
		}
		for _, o := range r.obstacles() {
			st.Obstacles = append(st.Obstacles, Obstacle{o.at, o.message.In(lang)})
		}
		st.IssuedAs, st.Lost = r.before.number, r.before.suspects
		st.ClockBehind = r.clock.isBefore(r.clock.latest.IssuedAt)
		st.Missing, st.OverClass = r.missing(lang), r.overClass().In(lang)
		warnings = slices.Concat(
			r.warnings(), warnings, r.aboutTimes(), r.aboutWorkDate(), r.aboutLabKey(), r.form.warnings,
		)
	}
	for _, o := range slices.Concat(r.before.warnings, warnings) {
		st.Warnings = append(st.Warnings, Obstacle{o.at, o.message.In(lang)})
	}
	checked := r.signature(archive.Checker).Person != ""
	for _, g := range tickable(r.result) {
		if g.key != KeyGroup || withKeys {
			st.Groups = append(st.Groups, Group{g.key, g.title.In(lang), len(g.steps), checked || r.hasTicked(g.key)})
		}
	}
	for _, c := range r.comments {
		place := jobs.Place{At: c.At, Name: c.Place.In(lang)}
		st.Comments = append(st.Comments, Comment{place, c.UID, c.Value, c.Made, c.Answer})
	}
	return st
}

// addCertificate adds the job's certificate or the number that it would get, the job that it corrects, and the job
// that corrects it.
func (r *readiness) addCertificate(tx *archive.Tx, st *Standing) error {
	if r.job.Replaces != "" {
		original, err := tx.IssuedJob(r.job.Replaces) // a correction may be checked at a PC that has no such job
		if err != nil {
			return err
		}
		st.Original = original.ID
	}
	if !r.job.State.Frozen() {
		next, err := r.nextNumber(tx)
		st.NextNumber = next.Text
		return err
	}
	certificate, err := tx.Certificate(r.job.CertificateNo)
	if err != nil {
		return err
	}
	st.Certificate = &certificate
	replacements, err := tx.Replacements(certificate.Number)
	for _, job := range replacements {
		if st.Replacement == 0 || job.State.Frozen() {
			st.Replacement = job.ID
		}
	}
	return err
}
