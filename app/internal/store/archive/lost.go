package archive

import (
	"errors"
	"slices"

	"tankcert/app/internal/fault"
)

const lostSetting = "lost certificates"

// LostCertificates lists those that were issued after the backup that the archive went back to. One whose stage is
// Begun may never have been issued.
func (t *Tx) LostCertificates() (lost []Given, err error) {
	err = t.Setting(lostSetting, &lost)
	return lost, err
}

func find(lines []Given, number string) Given {
	if i := slices.IndexFunc(lines, func(g Given) bool { return g.Number == number }); i >= 0 {
		return lines[i]
	}
	return Given{}
}

// replacement returns the number of the lost certificate that is known to have replaced one, or "".
func replacement(lost []Given, number string) string {
	if i := slices.IndexFunc(lost, func(g Given) bool { return g.Replaces == number && g.Stage != Begun }); i >= 0 {
		return lost[i].Number
	}
	return ""
}

func (t *Tx) lostReplacement(number string) (string, error) {
	lost, err := t.LostCertificates()
	return replacement(lost, number), err
}

// setLost replaces the list of lost certificates, and marks as replaced just those that they and the archive's own
// replace. A mark that nothing bears out any longer is taken off.
func (t *Tx) setLost(lost []Given) error {
	before, err := t.LostCertificates()
	if err == nil && !slices.Equal(before, lost) {
		err = t.SetSetting(lostSetting, lost)
	}
	if err != nil {
		return err
	}
	for _, g := range slices.Concat(before, lost) {
		if g.Replaces == "" {
			continue
		}
		if err := t.markStanding(g.Replaces, g.Number); err != nil {
			return err
		}
	}
	return nil
}

// markStanding gives a certificate's job, if the archive has it, the state that fits whether it has been replaced.
// The suspect is the number that it may have been marked as replaced by.
func (t *Tx) markStanding(number, suspect string) error {
	certificate, err := t.Certificate(number)
	if errors.Is(err, fault.NotFound) {
		return nil
	} else if err != nil {
		return err
	}
	job, err := t.Job(certificate.Job)
	switch {
	case err != nil:
	case job.State == Issued && certificate.ReplacedBy != "":
		_, err = t.Move(job, Replaced, Superseded, Detail{Text: certificate.ReplacedBy})
	case job.State == Replaced && certificate.ReplacedBy == "":
		_, err = t.Move(job, Issued, Reinstated, Detail{Text: suspect})
	}
	return err
}

func withoutNumber(lines []Given, number string) []Given {
	return slices.DeleteFunc(slices.Clone(lines), func(g Given) bool { return g.Number == number })
}
