package issuing

import (
	"maps"
	"slices"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// unprintable lists what the certificate could not print, so that nobody signs in vain. The texts of the record and
// the profile stop only its submission: a job that an earlier version let through carries on if it can be printed.
func (r *readiness) unprintable(tx *archive.Tx) (found []obstacle) {
	role, due := roleDue[r.job.State]
	if !due {
		return nil
	}
	fonts, named := lab.FontsIn(tx), text.New("%s：%s", "%s: %s")
	if err := r.result.CheckTables(); err != nil {
		found = append(found, obstacle{message: text.Of(err)})
	}
	if role == archive.Computer {
		for _, p := range fonts.Unprintable(r.result) {
			if !p.At.Within("/job/lab") { // the profile takes its place
				found = append(found, obstacle{p.At, named.With(r.result.Describe(p.At), p.Message)})
			}
		}
		details := slices.Sorted(maps.Values(r.profile.Details()))
		for _, s := range append(details, r.profile.PatternFor(r.result.Job.Verification)) {
			if err := fonts.Check(s); err != nil {
				found = append(found, obstacle{message: named.With(text.New("机构信息", "The lab's profile"), err)})
			}
		}
	}
	for _, signer := range signingOrder[slices.Index(signingOrder, role):] {
		var faults []error
		candidates := r.mayYetSign(signer, signer == role)
		for _, p := range candidates {
			if err := fonts.Check(p.Name); err != nil {
				faults = append(faults, err)
			}
		}
		if len(faults) > 0 && len(faults) == len(candidates) {
			whose := text.New("%s的姓名", "The name for the role “%s”").With(field.LabelOf(signer))
			found = append(found, obstacle{message: named.With(whose, faults[0])})
		}
	}
	return found
}

// mayYetSign lists those who could sign in a role. If it is the signed-in person's turn, that is they alone.
func (r *readiness) mayYetSign(role archive.Role, due bool) []archive.Person {
	if due && lab.May(r.me, role) == nil {
		return []archive.Person{r.me}
	}
	return slices.DeleteFunc(slices.Clone(r.people), func(p archive.Person) bool {
		return lab.May(p, role) != nil || role == archive.Checker && p.UID == r.me.UID
	})
}
