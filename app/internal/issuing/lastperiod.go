package issuing

import (
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
)

// lastPeriod is what the archive's earlier certificates of a tank say about a job.
type lastPeriod struct {
	// overlooked is the latest of them, if the job is compared with none.
	overlooked *archive.Job
	// evaded is set if that one is the same client's, and no other table stands in for it.
	evaded bool
	// past is the latest past work on the tank, if the job is compared with nothing.
	past *archive.PastWork
	// repeated is set if the job has hardly a reading that the last period's record had not.
	repeated bool
}

var lastTableAt = engine.LastCertificateAt.Parent().Key("table_file")

func lastPeriodOf(tx *archive.Tx, job archive.Job, result *engine.Result) (last lastPeriod, err error) {
	if result.Edition.Ticket || job.State.Frozen() {
		return last, nil
	}
	last.repeated = result.LastRecord() != nil && result.Repeats(result.LastRecord())
	if result.LastRecord() == nil {
		past, err := tx.EarlierPastWork(result.Record)
		if err != nil {
			return last, err
		} else if len(past) > 0 {
			last.past = &past[0]
		}
	}
	earlier, err := jobs.EarlierThan(tx, job, result.Record)
	if err != nil || len(earlier) == 0 {
		return last, err
	}
	latest := earlier[0]
	for _, other := range earlier { // another client may have a tank of the same number
		if other.Client == job.Client {
			latest = other
			break
		}
	}
	if result.LastRecord() == nil {
		last.overlooked = &latest
		last.evaded = latest.Client == job.Client && result.Record.Get(lastTableAt) == nil
	}
	if latest.CertificateNo == result.Record.Text(engine.LastCertificateAt) {
		return last, nil
	}
	record, err := tx.Record(latest.ID)
	last.repeated = last.repeated || result.Repeats(record)
	return last, err
}

var nothingMeasured = text.New("全部或几乎全部读数都与上周期的相同，本次等于没有实测；须重新测量",
	"All or nearly all the readings are the last period's, so in effect nothing was measured; measure the tank again")

// warnings are what a job's signers must know of its tank's other certificates, though it does not stop them.
func (r *readiness) warnings() (found []obstacle) {
	submitted := roleDue[r.job.State] != archive.Computer
	if r.last.overlooked != nil && (submitted || !r.last.evaded) {
		found = append(found, r.last.notCompared())
	}
	if past := r.last.past; past != nil && r.last.overlooked == nil {
		found = append(found, obstacle{engine.LastCertificateAt, text.New(
			"档案中有罐号 %s 的往期资料（%s，%s），本任务没有与它比对；可在“上周期”页选用",
			"The archive holds past work on tank %s (%s, %s), and this job is not compared with it; "+
				"choose it on the last period's sheet").With(past.TankNo, past.Client, past.Date)})
	}
	if r.last.repeated && submitted {
		found = append(found, obstacle{message: nothingMeasured})
	}
	return found
}

func (last lastPeriod) notCompared() obstacle {
	return obstacle{engine.LastCertificateAt, text.New(
		"档案中有同一罐号的证书 %s（%s，%s），本任务没有与它比对；可在“上周期”页选用",
		"The archive holds certificate %s for this tank number (%s, %s), and this job is not compared with it; "+
			"choose it on the last period's sheet",
	).With(last.overlooked.CertificateNo, last.overlooked.Client, last.overlooked.Date)}
}
