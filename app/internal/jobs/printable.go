package jobs

import (
	"tankcert/app/internal/files/report"
	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/working"
)

// unprintable marks each cell whose text the fonts cannot print.
func (w *Workspace) unprintable(c lab.Caller, r *engine.Result) (findings []report.Finding) {
	for _, p := range lab.FontsOf(c, w.Archive).Unprintable(r) {
		findings = append(findings, report.Finding{
			Severity: working.Note, Message: p.Message.In(c.Lang), At: p.At, Place: r.Describe(p.At).In(c.Lang),
		})
	}
	return findings
}
