package issuing

import (
	"encoding/json"
	"slices"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/instrument"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// readiness is a job with all that decides whether it can move to its next state.
type readiness struct {
	job    archive.Job
	result *engine.Result
	files  archive.Attachments
	last   lastPeriod
	before issuedBefore
	// illegible are the obstacles to printing the certificate.
	illegible []obstacle
	form      formState

	// me is the person who is signed in.
	me         archive.Person
	people     []archive.Person
	profile    lab.Profile
	register   []instrument.Instrument
	signatures []archive.Signature
	comments   []archive.Comment
	authors    Authors
	clock      clock
	// onceTrusted are the keys of colleagues at other PCs, trusted still or not. Only an issued job has them.
	onceTrusted []keys.Public
	// accounts is what had been done to each signer's account. Only a [Standing] reads it.
	accounts map[archive.Role][]archive.AccountChange
	// labKey is nil until the lab has one. Only a [Standing] reads it.
	labKey *lab.Key
	// ticks are the signed-in person's.
	ticks []string
}

// readinessOf reads a job's readiness. The caller gives the result, because computing may read the archive outside
// this transaction.
func (w *Workflow) readinessOf(tx *archive.Tx, job int64, result *engine.Result) (*readiness, error) {
	r := &readiness{result: result}
	for _, read := range []func() error{
		func() (err error) { r.job, err = tx.Job(job); return },
		func() (err error) { r.files, err = tx.Attachments(job); return },
		func() (err error) { r.last, err = lastPeriodOf(tx, r.job, result); return },
		func() (err error) { r.before, err = issuedBeforeOf(tx, r.job); return },
		func() (err error) { r.people, err = tx.People(); r.me = w.Me(r.people); return },
		func() (err error) { r.profile, err = lab.ProfileOf(tx); return },
		func() (err error) { r.register, err = tx.Instruments(); return },
		func() (err error) { r.signatures, err = tx.Signatures(job); return },
		func() (err error) { r.comments, err = tx.Comments(job); return },
		func() (err error) { r.ticks, err = tx.Ticks(job, r.me.UID); return },
		func() (err error) { r.authors, err = authorsOf(tx, r.job, result.Edition); return },
		func() (err error) { r.clock, err = clockOf(tx); return },
		func() (err error) {
			if r.job.State.Frozen() {
				r.onceTrusted, err = lab.OnceTrusted(tx)
			}
			return err
		},
	} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	r.illegible = r.unprintable(tx)
	return r, r.readForm(tx)
}

const numberAt field.Ref = "/job/certificate_no"

// SignedDigest is what people sign: a record, but for the number that issuing gives it, and the files that it names.
func SignedDigest(edition *engine.Edition, record field.Tree, attachments map[string]string) string {
	unnumbered := record.Clone()
	unnumbered.Set(numberAt, nil)
	edition.Decl.Tidy(unnumbered)
	named := map[string]string{}
	for _, name := range records.NamedFiles(edition.Read(record).Root) {
		named[name] = attachments[name]
	}
	signed := map[string]any{"record": unnumbered, "files": named}
	encoded, _ := json.Marshal(signed) // a record holds only what JSON can
	return archive.Digest(encoded)
}

func (r *readiness) digest() string {
	return SignedDigest(r.result.Edition, r.result.Record, r.files.Digests)
}

// signature returns the zero Signature if nobody has signed in a role.
func (r *readiness) signature(role archive.Role) archive.Signature {
	if i := slices.IndexFunc(r.signatures, func(made archive.Signature) bool { return made.Role == role }); i >= 0 {
		return r.signatures[i]
	}
	return archive.Signature{}
}

// isValid reports whether a signature is its signer's, and is on the job as it now stands.
// Trust that was withdrawn after the job was issued does not undo it.
func (r *readiness) isValid(made archive.Signature) bool {
	return made.Job == r.job.UID && made.Digest == r.digest() && sameForm(made.Form, r.form.id) &&
		(made.MadeBy(lab.Find(r.people, made.Person)) || made.KeyAmong(r.onceTrusted) != nil)
}

// roleDue gives the role whose signature a job in each state waits for.
var roleDue = map[archive.State]archive.Role{
	archive.Draft: archive.Computer, archive.Returned: archive.Computer,
	archive.Submitted: archive.Checker, archive.Checked: archive.Approver,
}

var signingOrder = []archive.Role{archive.Computer, archive.Checker, archive.Approver}

// checkTurn returns why the signed-in person cannot act for a role on this job, or nil.
func (r *readiness) checkTurn(role archive.Role) error {
	switch {
	case roleDue[r.job.State] != role:
		return ErrState(r.job)
	case lab.May(r.me, role) != nil:
		return lab.May(r.me, role)
	case role == archive.Checker:
		if part := r.authors.Bar(r.me.Actor(), r.signatures); !part.IsZero() {
			return fault.Forbidden.Errorf("%s 参与了此任务的计算（%s），不能核验它；请由另一人核验",
				"%s took part in computing this job (%s), so someone else must check it", r.me.Name, part)
		}
	}
	return nil
}

// obstacle is something that stops a signature.
type obstacle struct {
	at      field.Ref
	message text.Text
}

// obstacles lists what must be put right before the next signature. Most are checked again for each signer.
func (r *readiness) obstacles() []obstacle {
	found := slices.Concat(r.untimely(), r.faults(), r.illegible, r.form.misfits)
	add := func(at field.Ref, zh, en string, args ...any) {
		found = append(found, obstacle{at, text.New(zh, en).With(args...)})
	}
	found = append(found, r.before.obstacles...)
	if r.profile.Name == "" {
		found = append(found, obstacle{message: text.Of(lab.ErrNoProfile)})
	}
	role := roleDue[r.job.State]
	for _, earlier := range signingOrder[:slices.Index(signingOrder, role)] {
		if !r.isValid(r.signature(earlier)) {
			add("", "%s的签名与记录不符；请退回后重新签名",
				"The signature of the role “%s” does not fit the record; send the job back to be signed again",
				field.LabelOf(earlier))
		}
	}
	if open := r.openComments(); open > 0 {
		add("", "有 %d 条批注尚未答复", "Comments not yet answered: %d", open)
	}
	if role == archive.Computer {
		found = append(r.unanswered(), found...)
	}
	if role == archive.Checker {
		left := slices.DeleteFunc(tickable(r.result), func(g group) bool { return r.hasTicked(g.key) })
		if len(left) > 0 {
			add("", "还有 %d 组中间值未核对", "Groups of values not yet ticked off: %d", len(left))
		}
	}
	return found
}

// unanswered are the obstacles to submitting alone. A job that was signed before they were raised, as by version
// 1.0.0, carries on, and its signers are shown them.
func (r *readiness) unanswered() (found []obstacle) {
	if r.last.repeated && len(r.result.Problems) == 0 {
		found = append(found, obstacle{message: nothingMeasured})
	}
	found = append(found, r.required()...)
	if r.last.evaded {
		found = append(found, r.last.notCompared())
	}
	for _, f := range r.result.OpenDoubts() {
		found = append(found, obstacle{f.At, text.New("%s：存疑，须改正或写明理由确认",
			"%s: in doubt, to be mended or confirmed with a reason").With(r.result.Describe(f.At))})
	}
	return found
}

// faults are the obstacles that lie in the record. Failing to conform is not one, as the tank gets a notice.
func (r *readiness) faults() (found []obstacle) {
	result, named := r.result, text.New("%s：%s", "%s: %s")
	add := func(at field.Ref, message text.Text) {
		found = append(found, obstacle{at, named.With(result.Describe(at), message)})
	}
	for _, p := range result.Problems {
		add(p.At, p.Message)
	}
	for _, at := range result.Unissuable {
		add(at, text.New("签发前须填写", "needed before issuing"))
	}
	for _, f := range result.With(working.Remeasure) {
		found = append(found, obstacle{f.At, named.With(field.LabelOf(f.Severity), f.Message)})
	}
	for _, lapse := range instrument.Lapses(result.Job, r.register) {
		found = append(found, obstacle{lapse.At, lapse.Message})
	}
	for _, c := range instrument.Corrections(result, r.register) {
		if c.Blank {
			add(c.At, text.New("标准器有修正值，记录中尚未填入", "the instrument has corrections, and none is entered"))
		}
	}
	return found
}

func (r *readiness) openComments() (open int) {
	for _, c := range r.comments {
		if c.Answer == nil {
			open++
		}
	}
	return open
}

// listedObstacles keeps a refusal short. The job's [Standing] lists them all.
const listedObstacles = 8

// checkReady returns why the signed-in person cannot sign a version in a role, or nil.
func (r *readiness) checkReady(v jobs.Version, role archive.Role) error {
	if r.job.Revision != v.Revision {
		return jobs.ErrStale
	} else if err := r.checkTurn(role); err != nil {
		return err
	}
	var messages []text.Text
	for _, o := range r.obstacles() {
		messages = append(messages, o.message)
	}
	if len(messages) == 0 {
		return nil
	}
	listed := text.Join(messages[:min(len(messages), listedObstacles)], text.Plain("\n"))
	return fault.NotReady.Errorf("还不能签名：\n%s", "this cannot be signed yet:\n%s", listed)
}
