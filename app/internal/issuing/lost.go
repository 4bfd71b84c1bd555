package issuing

import (
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// issuedBefore are the objections to signing a job that may have a certificate which the archive has lost.
type issuedBefore struct{ obstacles, warnings []obstacle }

// issuedBeforeOf stops a job that is known to have been issued. It warns of one that only may have been: its line in
// the ledger is in doubt, or names no job but the same tank.
func issuedBeforeOf(tx *archive.Tx, job archive.Job) (found issuedBefore, err error) {
	if job.State.Frozen() {
		return found, nil
	}
	lost, err := tx.LostCertificates()
	for _, g := range lost {
		day := g.At[:min(len(g.At), len("2006-01-02"))]
		switch {
		case g.Job == job.UID && g.Stage == archive.Done:
			found.obstacles = append(found.obstacles, obstacle{message: text.New(
				"此任务已签发为 %s，该证书在档案退回旧备份时丢失。请管理员在“备份与恢复”中找回它；如已收回，注销后才能再签发",
				"This job has already been issued as %s, which the archive lost in going back to a backup. An "+
					"administrator can bring it back under “Backups”, or write it off there if it has been recalled",
			).With(g.Number)})
		case g.Job == job.UID || g.TankNo == job.TankNo && job.Date <= day:
			found.warnings = append(found.warnings, obstacle{message: text.New(
				"此任务可能已签发为 %s：编号登记中有同一罐号的这份证书，而档案中没有。请先查对；如已发出，在“备份与恢复”中找回，不要再签发",
				"This job may already have been issued as %s: the log of numbers lists that for this tank, and the "+
					"archive lacks it. If it went out, bring it back under “Backups” instead of issuing again",
			).With(g.Number)})
		}
	}
	return found, err
}
