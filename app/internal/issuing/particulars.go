package issuing

import (
	"strings"

	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
)

// lacks lists the particulars that the certificate would go without. Submitting puts the profile into the record.
func (r *readiness) lacks() []lab.Lack {
	record := r.result.Record
	if roleDue[r.job.State] == archive.Computer {
		record = r.profile.Into(r.result.Edition, record)
	}
	return r.profile.Lacks(r.result.Edition, record)
}

// required are the lacks that stop a job from being submitted.
func (r *readiness) required() (found []obstacle) {
	for _, lack := range r.lacks() {
		if lack.Required {
			message := text.New("%s：本机构规定必须填写", "%s: this lab requires it").With(lack.Name)
			found = append(found, obstacle{lack.At, message})
		}
	}
	return found
}

// missing names the lacks that stop nothing.
func (r *readiness) missing(lang text.Lang) (names []Obstacle) {
	for _, lack := range r.lacks() {
		if !lack.Required || roleDue[r.job.State] != archive.Computer {
			names = append(names, Obstacle{lack.At, lack.Name.In(lang)})
		}
	}
	return names
}

// overClass names each tank whose certificate would claim more than its measurement bears out.
func (r *readiness) overClass() text.Text {
	var over []text.Text
	for _, b := range r.result.Budgets {
		if stated := r.result.StatedUncertainty(b.Class); decimal.Exceeds(b.Expanded.N, stated.N) {
			figures := text.New("评定为 %s %%，证书所载为 %s %%", "evaluated as %s %%, certified as %s %%").
				With(r.result.Show(b.Expanded), r.result.Show(stated))
			over = append(over, text.Join([]text.Text{b.Name, figures}, text.New("：", ": ")))
		}
	}
	if over == nil {
		return text.Text{}
	}
	return text.New("评定的不确定度大于证书所载的值（%s）。请查看“不确定度评定”，再决定是否签名。",
		"The evaluated uncertainty is above what the certificate states (%s). "+
			"See the uncertainty budget before signing.",
	).With(text.Join(over, text.New("；", "; ")))
}

// Replacing is what a certificate will say of the one that it replaces.
type Replacing struct {
	Reason  string   `json:"reason"`
	Changes []string `json:"changes"`
}

// reasonAfter stands between the old number and the reason, in the trail's entry for a correction.
const reasonAfter = " — "

// correction returns why a job corrects a certificate and what it changes, as they are printed.
func (r *readiness) correction(tx *archive.Tx) (reason string, changes []text.Text, err error) {
	if r.job.Replaces == "" {
		return "", nil, nil
	}
	entries, err := tx.Trail(r.job.UID)
	if err != nil {
		return "", nil, err
	}
	fonts := lab.FontsIn(tx)
	// Nobody can edit the reason or the old record any more, so a character that the fonts lack must not stop the job.
	legible := func(s string) string {
		if fonts.Check(s) == nil {
			return s
		}
		return strings.Map(func(c rune) rune {
			if fonts.Check(string(c)) != nil {
				return '□'
			}
			return c
		}, s)
	}
	for _, entry := range entries {
		if why, ok := strings.CutPrefix(entry.Detail.Text, r.job.Replaces+reasonAfter); ok &&
			entry.Action == archive.Correcting {
			reason = legible(why)
		}
	}
	changes, err = issued.Changes(tx, r.job.Replaces, r.result)
	for i, change := range changes {
		changes[i] = text.New(legible(change.ZH), legible(change.EN))
	}
	return reason, changes, err
}

// addCorrection shows the signers what the certificate will say of the one that it replaces.
func (r *readiness) addCorrection(tx *archive.Tx, lang text.Lang, st *Standing) error {
	if st.Original == 0 || st.Due == "" {
		return nil
	}
	reason, changes, err := r.correction(tx)
	st.Correction = &Replacing{Reason: reason}
	if !st.MustRetype { // they would give key readings away
		for _, change := range changes {
			st.Correction.Changes = append(st.Correction.Changes, change.In(lang))
		}
	}
	return err
}
