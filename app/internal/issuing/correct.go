package issuing

import (
	"errors"
	"strings"
	"unicode/utf8"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// stillReplaceable refuses a correction whose certificate has been replaced by another in the meantime.
func stillReplaceable(tx *archive.Tx, job archive.Job) error {
	if job.Replaces == "" {
		return nil
	}
	old, err := tx.Certificate(job.Replaces)
	if err == nil && old.ReplacedBy != "" {
		err = fault.WrongState.Errorf("证书 %s 已被 %s 代替；如还需更正，请更正后者",
			"certificate %s has already been replaced by %s; correct that one if need be", old.Number, old.ReplacedBy)
	}
	return err
}

// longestReason is in characters, and leaves room on its page for the changes.
const longestReason = 1000

// Correct starts the job that will replace an issued certificate. That stays in force until the new one is issued.
func (w *Workflow) Correct(c lab.Caller, id int64, reason string) (job archive.Job, err error) {
	reason = strings.TrimSpace(reason)
	if reason == "" {
		return job, text.Errorf("请写明更正的理由", "give the reason for the correction")
	} else if utf8.RuneCountInString(reason) > longestReason {
		return job, text.Errorf("更正理由将印在证书上，不能超过 %d 字",
			"the reason is printed on the certificate, and may have at most %d characters", longestReason)
	}
	err = w.Update(c, archive.Computer, func(tx *archive.Tx) error {
		old, err := tx.Job(id)
		if err != nil {
			return err
		} else if old.State != archive.Issued {
			return ErrState(old)
		}
		if begun, err := tx.Replacements(old.CertificateNo); err != nil {
			return err
		} else if len(begun) > 0 {
			return fault.WrongState.Errorf("证书 %s 已有一份更正在进行中；请继续或废弃那一份",
				"a correction of certificate %s is already in hand; go on with it, or discard it", old.CertificateNo)
		}
		if _, err := tx.Frozen(archive.RecordPart, old.CertificateNo); err != nil {
			return err
		}
		if job, err = copyUnnumbered(tx, id); err != nil {
			return err
		}
		origins, err := jobs.OriginsOf(tx, old)
		if err != nil {
			return err
		}
		job.Replaces = old.CertificateNo
		why := archive.Detail{Text: old.CertificateNo + reasonAfter + reason}
		return errors.Join(tx.SetReplaces(job.ID, job.Replaces), origins.Keep(tx, job),
			tx.Log(old, archive.Correcting, why), tx.Log(job, archive.Correcting, why))
	})
	return job, err
}

func copyUnnumbered(tx *archive.Tx, id int64) (job archive.Job, err error) {
	file, err := issued.Load(tx, id)
	if err != nil {
		return job, err
	}
	file.Record.Set(numberAt, nil)
	file.Edition.Decl.Tidy(file.Record)
	if job, err = tx.AddJob(file.Record); err != nil {
		return job, err
	}
	return job, tx.CopyAttachments(id, job.ID)
}
