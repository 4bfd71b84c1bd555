// Package verify tells someone who has been handed a certificate's PDF how far they can rely on it.
package verify

import (
	"context"
	"io/fs"
	"slices"
	"strings"
	"time"
	"unicode"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Request is a file, and what it can be checked against.
type Request struct {
	PDF  []byte
	Lang text.Lang
	// Today tells whether a certificate has run out.
	Today time.Time
	// Trusted are signers to trust beside the archive's.
	Trusted trust.Keys
	// IssuedOnly fails a draft.
	IssuedOnly bool
	// Archive may be nil. ArchiveFault says why, if there is one that cannot be read.
	Archive      *archive.Archive
	ArchiveFault error
	// Folder, if it is not nil, may hold files that were too large to attach.
	Folder fs.FS
}

// Outcome is what a verification comes to.
type Outcome string

// The outcomes.
const (
	// Valid is an intact certificate from a trusted signer.
	Valid Outcome = "valid"
	// Draft is an intact draft.
	Draft Outcome = "draft"
	// Doubtful is a file that cannot be relied on as it is, such as one from an unknown signer or one since replaced.
	Doubtful Outcome = "doubtful"
	Failed   Outcome = "failed"
)

// Grade is how one check came out.
type Grade string

// The grades. A check that could not be made is a Note.
const (
	Pass  Grade = "pass"
	Note  Grade = "note"
	Doubt Grade = "doubt"
	Fail  Grade = "fail"
)

// Options lists the grades.
func (Grade) Options() []field.Option {
	return []field.Option{
		field.Choose(Pass, "通过", "Pass"),
		field.Choose(Note, "提示", "Note"),
		field.Choose(Doubt, "注意", "Caution"),
		field.Choose(Fail, "未通过", "Fail"),
	}
}

// Verification is the answer, in the request's language. It is also what verify --json prints.
type Verification struct {
	Outcome  Outcome `json:"outcome"`
	Headline string  `json:"headline"`
	// Particulars are what the file says of itself. There are none if it has been changed.
	Particulars []Particular  `json:"particulars"`
	Checks      []FileCheck   `json:"checks"`
	Signer      *SignerOfFile `json:"signer,omitempty"`
	// ValidUntil is an issued certificate's last day, if it certifies a period.
	ValidUntil string `json:"valid_until,omitempty"`
	Expired    bool   `json:"expired,omitempty"`
}

// Particular is a line of what the file says.
type Particular struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// FileCheck is one question about the file, with its answer.
type FileCheck struct {
	// Key is integrity, status, signer, people, archive, results or pages.
	Key     string `json:"key"`
	Title   string `json:"title"`
	Grade   Grade  `json:"grade"`
	Message string `json:"message"`
}

// SignerOfFile is whoever made the digital signature. Their Name is only their own word unless they are Trusted,
// which takes a known key, used in its own lab's name and in its time.
type SignerOfFile struct {
	Name        string `json:"name"`
	Fingerprint string `json:"fingerprint"`
	Trusted     bool   `json:"trusted"`
}

var titles = map[string]text.Text{
	"integrity": text.New("完整性", "Integrity"),
	"status":    text.New("状态", "Status"),
	"signer":    text.New("签发机构", "Signer"),
	"people":    text.New("人员签名", "People"),
	"archive":   text.New("档案", "Archive"),
	"results":   text.New("复算", "Recomputation"),
	"pages":     text.New("页面", "Pages"),
}

// inquiry is a verification under way.
type inquiry struct {
	Request
	Verification
	sealed *seal.Sealed
	record field.Tree
	// vouched is set if something that a forger lacks stands behind the pages: a trusted signature, the archive's
	// original, or printing them again. Without it no check passes, and the file is never called intact.
	vouched bool
}

// finding is how a check came out, and why.
type finding struct {
	grade   Grade
	message text.Text
}

func find(grade Grade, zh, en string, args ...any) finding {
	return finding{grade, text.New(zh, en).With(args...)}
}

func (q *inquiry) add(key string, f finding) {
	q.Checks = append(q.Checks, FileCheck{key, titles[key].In(q.Lang), f.grade, f.message.In(q.Lang)})
}

func (q *inquiry) answer(key string, grade Grade, zh, en string, args ...any) {
	q.add(key, find(grade, zh, en, args...))
}

// relay answers with what the file says of itself, which counts only if the file is vouched for.
func (q *inquiry) relay(key string, grade Grade, said text.Text) {
	if q.vouched {
		q.add(key, finding{grade, said})
	} else {
		q.answer(key, Note, "文件自述：%s", "By the file's own account: %s", said)
	}
}

// lab returns the name in which the file is made out.
func (q *inquiry) lab() string { return oneLine(q.record.Text("/job/lab/name")) }

func (q *inquiry) isCalibration() bool { return q.sealed.Results.Verdict == engine.Calibrated }

// oneLine keeps a stranger's text from passing for a line of the report, or reordering the words around it.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, s)
}

// PDF verifies a file. Whatever is wrong with it is in the answer.
func PDF(ctx context.Context, request Request) Verification {
	q := &inquiry{Request: request}
	q.Particulars = []Particular{}
	var err error
	if q.sealed, err = seal.Open(request.PDF); err != nil {
		q.answer("integrity", Fail, "%s。", "Not intact: %s.", err)
		return q.conclude()
	}
	q.record, _ = field.ParseJSON(q.sealed.RecordFile()) // recomputing reports a record that cannot be read
	recomputed, fault := q.recompute()
	if q.sealed.Signer == nil {
		q.checkDraft(ctx, recomputed, fault)
	} else {
		q.checkIssue(ctx)
		q.checkResults(recomputed, fault)
		q.checkLastDay(recomputed)
	}
	q.describe()
	return q.conclude()
}

func (q *inquiry) describe() {
	s, record := q.sealed, q.record
	add := func(zh, en, value string) {
		if value != "" {
			q.Particulars = append(q.Particulars, Particular{text.New(zh, en).In(q.Lang), oneLine(value)})
		}
	}
	if s.Issued != nil {
		add("编号", "Number", s.Issued.Number)
		add("代替", "Replaces", s.Issued.Replaces)
		add("签发时间", "Issued", s.Issued.At.Format("2006-01-02 15:04 -07:00"))
		add("更正理由", "Reason for the correction", s.Issued.Reason)
		add("有效期至", "Valid until", q.ValidUntil)
	}
	add("机构", "Laboratory", q.lab())
	add("客户", "Client", record.Text("/job/client"))
	add("罐号（船名）", "Tank or ship", record.Text("/job/tank_no"))
	add("工作日期", "Date of the work", record.Text("/job/date"))
	var citation engine.Citation
	if edition, err := engine.Select(templates.Editions(), record); err == nil {
		citation = edition.Citation
	}
	if !q.isCalibration() {
		add("依据", "Regulation", record.Text("/regulation"))
	} else {
		add("校准依据", "Method", record.Text("/job/calibration/method_code"))
		if citation.Calibrating != engine.CalibrationOnly {
			add("技术参考", "Technical reference", record.Text("/regulation"))
		}
	}
	if q.vouched { // a forger keeps the true record, so these two would lend the forged pages its credit
		add("结论", "Conclusion", citation.Conclusion(s.Results.Verdict).In(q.Lang))
		add("记录摘要", "Record digest", templates.ShortDigest(s.RecordFile()))
	}
	if form := s.Form; form != nil {
		add("表单", "Form", text.New("%s（第 %d 版）", "%s (version %d)").With(form.Name, form.Version).In(q.Lang))
	}
	add("程序版本", "Program's version", s.Program)
}

func (q *inquiry) conclude() Verification {
	graded := func(grade Grade) int {
		return slices.IndexFunc(q.Checks, func(c FileCheck) bool { return c.Grade == grade })
	}
	var headline text.Text
	switch {
	case graded(Fail) >= 0:
		q.Outcome, headline = Failed, text.New("验证未通过：不要采信此文件", "Verification failed: do not rely on this file")
	case !q.vouched && q.sealed.Signer == nil:
		q.Outcome, headline = Doubtful, text.New("草稿，页面未能核对：不要采信其中的数字",
			"A draft whose pages could not be checked: do not rely on its figures")
	case !q.vouched:
		q.Outcome, headline = Doubtful, text.New("还不能采信：签名不足以证明它出自所称的机构，请看标为“注意”的项目",
			"Not to be relied on as it is: its signature does not show that the lab issued it; see the cautions")
	case graded(Doubt) >= 0 && q.sealed.Signer == nil:
		q.Outcome, headline = Doubtful, text.New("草稿，与已签发的证书不符：不要采信",
			"A draft at odds with what was issued: do not rely on it")
	case graded(Doubt) >= 0:
		q.Outcome, headline = Doubtful, text.New("文件完整，但还不能采信：请看标为“注意”的项目",
			"Intact, but not to be relied on as it is: see the cautions")
	case q.sealed.Signer == nil:
		q.Outcome, headline = Draft, text.New("草稿：文件完整，未经签发", "A draft: intact, and not issued")
	case q.sealed.Results.Verdict == engine.Nonconforming:
		q.Outcome, headline = Valid, text.New("已签发的不合格通知书：文件完整，签发机构可信",
			"An issued notice of nonconformity: intact, and from a trusted signer")
	case q.isCalibration():
		q.Outcome, headline = Valid, text.New("已签发的校准证书：文件完整，签发机构可信",
			"An issued calibration certificate: intact, and from a trusted signer")
	case q.Expired:
		q.Outcome, headline = Valid, text.New("已过有效期：文件完整，签发机构可信",
			"Issued, and now expired: intact, and from a trusted signer")
	default:
		q.Outcome, headline = Valid, text.New("已签发：文件完整，签发机构可信", "Issued: intact, and from a trusted signer")
	}
	q.Headline = headline.In(q.Lang)
	return q.Verification
}

// Grouped sets a fingerprint in fours, to be read out over the telephone.
func Grouped(fingerprint string) string {
	var groups []string
	for group := range slices.Chunk([]byte(strings.ToUpper(fingerprint)), 4) {
		groups = append(groups, string(group))
	}
	return strings.Join(groups, " ")
}
