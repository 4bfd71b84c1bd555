package issuing

import (
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// issuedBefore are the objections to signing a job that may have a certificate which the archive has lost.
type issuedBefore struct {
	obstacles, warnings []obstacle
	// suspects are the numbers that it may have, and number is the one that it is known to have.
	suspects []string
	number   string
}

// issuedBeforeOf stops a job that is known to have been issued. It warns of one that only may have been: its line in
// the ledger is in doubt, or names no job but the same tank. An issued job is warned of its write-off.
func issuedBeforeOf(tx *archive.Tx, job archive.Job) (found issuedBefore, err error) {
	if job.State.Frozen() {
		why, err := tx.WrittenOff(job.CertificateNo)
		if !why.IsZero() {
			found.warnings = []obstacle{{message: text.New("%s。如仍需证书，请更正后重新签发",
				"%s. If a certificate is still needed, issue a correction").With(why)}}
		}
		return found, err
	}
	lost, err := tx.LostCertificates()
	for _, g := range lost {
		day := g.At[:min(len(g.At), len("2006-01-02"))]
		switch {
		case g.Job == job.UID && g.Stage == archive.Done:
			found.number = g.Number
			found.obstacles = append(found.obstacles, obstacle{message: text.New(
				"此任务已签发为 %s，该证书在档案退回到较早的状态时丢失。请管理员在“备份与恢复”中找回它；如已收回，注销后才能再签发",
				"This job has already been issued as %s, which the archive lost in going back in time. An "+
					"administrator can bring it back under “Backups”, or write it off there if it has been recalled",
			).With(g.Number)})
		case g.Job == job.UID || archive.NumberKey(g.TankNo) == archive.NumberKey(job.TankNo) && job.Date <= day:
			found.warnings = append(found.warnings, obstacle{message: text.New(
				"此任务可能已签发为 %s：编号登记中有同一罐号的这份证书，而档案中没有。请先查对；如已发出，在“备份与恢复”中找回，不要再签发",
				"This job may already have been issued as %s: the log of numbers lists that for this tank, and the "+
					"archive lacks it. If it went out, bring it back under “Backups” instead of issuing again",
			).With(g.Number)})
		default:
			continue
		}
		found.suspects = append(found.suspects, g.Number)
	}
	return found, err
}
