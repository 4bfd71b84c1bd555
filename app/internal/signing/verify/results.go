package verify

import (
	"io/fs"

	"tankcert/app/internal/release"
	"tankcert/app/internal/signing/seal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

func (q *inquiry) recompute() (seal.Recomputation, error) {
	var folders []fs.FS
	if q.Archive != nil {
		folders = append(folders, q.Archive.Files())
	}
	if q.Folder != nil {
		folders = append(folders, q.Folder)
	}
	return q.sealed.Recompute(folders...)
}

// checkResults compares the sealed results with the record's. fault is why the record cannot be computed.
func (q *inquiry) checkResults(r seal.Recomputation, fault error) {
	theirs, ours := q.sealed.Versions()
	switch {
	case fault != nil:
		q.answer("results", q.mismatch(), "本程序（%s 版）无法计算所附的记录，它由 %s 版算出：%s",
			"This program, version %s, cannot compute the attached record, which version %s did: %s",
			ours, theirs, fault)
	case r.Result == nil:
		q.answer("results", Note, "没有复算，因为所需的内容未附在文件中：%s。把测点文件放在 PDF 旁边即可复算罐的证书。",
			"Not recomputed, as this is not attached: %s. "+
				"A tank's certificate is recomputed if its point files lie beside the PDF.", text.List(r.Lacking))
	case len(r.Differences) == 0 && !q.vouched:
		q.answer("results", Note, "所附的记录与所附的结果一致，但这不能说明页面上的数字。",
			"The attached record gives the attached results, which says nothing of the figures on the pages.")
	case len(r.Differences) == 0:
		q.answer("results", Pass, "按所附记录复算，结果与文件中的相同。", "The attached record gives the file's results again.")
	case q.mismatch() == Note && q.Signer != nil:
		q.relay("results", Note, seal.Recomputed(theirs, ours, r.Differences))
	default:
		q.answer("results", q.mismatch(), "文件中的结果由 %s 版程序算出；本程序（%s 版）按所附记录复算，结果不同：\n%s",
			"The attached record does not give the file's results, which version %s computed, in version %s:\n%s",
			theirs, ours, text.Join(r.Differences, text.Plain("\n")))
	}
}

// mismatch grades results that do not come out again. Another program may have corrected a formula, and that voids
// nothing.
func (q *inquiry) mismatch() Grade {
	switch {
	case !q.sealed.SameProgram():
		return Note
	case q.Signer == nil:
		return Fail
	case release.Commit == "": // two such builds can differ and yet have one name, and a signature vouches for the file
		return Note
	}
	return Doubt
}

// checkLastDay only notes an expiry, as old trades are still settled on the certificate of their day.
func (q *inquiry) checkLastDay(r seal.Recomputation) {
	if q.isCalibration() { // it does not expire
		if r.LastDay != "" {
			q.relay("status", Note, text.New("校准证书没有有效期；建议复校日期为 %s。",
				"A calibration does not expire; the next is recommended by %s.").With(oneLine(r.LastDay)))
		}
		return
	}
	q.ValidUntil = oneLine(r.LastDay)
	q.Expired = q.ValidUntil != "" && q.Today.Format(field.DateLayout) > q.ValidUntil
	switch {
	case q.Expired:
		q.relay("status", Note, text.New("有效期已于 %s 届满。", "Its last day was %s.").With(q.ValidUntil))
	case q.ValidUntil != "":
		q.relay("status", Pass, text.New("有效期至 %s。", "It is valid until %s.").With(q.ValidUntil))
	case r.LastDayUnknown:
		q.answer("status", Note, "本程序无法得知它的有效期，请看证书首页。",
			"This program cannot tell its last day; read that on its first page.")
	}
}
