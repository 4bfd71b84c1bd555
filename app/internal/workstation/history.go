package workstation

import (
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/instrument"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Event is an entry of the trail, as it is shown.
type Event struct {
	At       string       `json:"at"`
	Name     string       `json:"name"`
	Action   string       `json:"action"`
	Revision int          `json:"revision"`
	Text     string       `json:"text"`
	Changes  []Difference `json:"changes"`
}

// Difference is a value before and after.
type Difference struct {
	Place
	From string `json:"from"`
	To   string `json:"to"`
	Unit string `json:"unit"`
}

// History returns a job's trail, the latest first.
func (w *Workstation) History(c Caller, job int64) ([]Event, error) {
	return atDesk(c, w, job, func(d *desk) ([]Event, error) {
		return w.events(c, d.job.UID, d.file.Edition.Decl, d.computed().Describe)
	})
}

// labAffairs names what the lab's own entries change.
var labAffairs = field.Declare[struct {
	Name            string         `key:"name" label:"名称|Name"`
	AuthorisationNo string         `key:"authorisationNo" label:"计量授权证书号|Authorisation no."`
	Address         string         `key:"address" label:"地址|Address"`
	Phone           string         `key:"phone" label:"电话|Telephone"`
	Pattern         string         `key:"pattern" label:"编号规则|Numbering pattern"`
	UsedUpTo        string         `key:"usedUpTo" label:"已用到的流水号|Last serial used"`
	Logo            string         `key:"logo" label:"标志|Logo"`
	Seal            string         `key:"seal" label:"印章|Seal"`
	Roles           archive.Role   `key:"roles" label:"角色|Roles"`
	Picture         string         `key:"picture" label:"签名图片|Signature's picture"`
	Key             string         `key:"key" label:"公钥|Public key"`
	Use             instrument.Use `key:"use" label:"用途|Use"`
	SerialNo        string         `key:"serialNo" label:"编号|Serial no."`
	Range           string         `key:"range" label:"测量范围|Range"`
	Accuracy        string         `key:"accuracy" label:"准确度|Accuracy"`
	CertificateNo   string         `key:"certificateNo" label:"证书编号|Certificate no."`
	ValidFrom       string         `key:"validFrom" label:"检定日期|Valid from"`
	ValidUntil      string         `key:"validUntil" label:"有效期至|Valid until"`
	LengthM         string         `key:"lengthM" label:"全长|Full length"`
	Corrections     []struct {
		Reading    string `key:"reading" label:"示值|Reading"`
		Correction string `key:"correction" label:"修正值|Correction"`
	} `key:"corrections" label:"修正表|Corrections" item:"检定点 %d|Point %d"`
}]()

// LabHistory returns the trail of the profile, the people and the instruments, the latest first.
func (w *Workstation) LabHistory(c Caller) ([]Event, error) {
	return w.events(c, "", labAffairs, labAffairs.Describe)
}

func (w *Workstation) events(c Caller, job string, decl *field.Decl, describe func(field.Ref) text.Text) (events []Event, err error) {
	entries, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]archive.Entry, error) { return tx.Trail(job) })
	for _, e := range slices.Backward(entries) {
		words := text.Plain(e.Detail.Text)
		if e.Detail.About != "" {
			words = text.New("%s：%s", "%s: %s").With(describe(e.Detail.About), words)
		} else if e.Action == archive.Signed && e.Detail.Signature != nil {
			words = field.LabelOf(e.Detail.Signature.Role)
		}
		events = append(events, Event{e.At, e.Name, field.LabelOf(e.Action).In(c.Lang), e.Revision, words.In(c.Lang), c.differences(decl, e.Detail.Changes)})
	}
	return events, err
}

func (c Caller) differences(record *field.Decl, changes []field.Change) (differences []Difference) {
	for _, change := range field.Itemised(changes) {
		decl := record.Find(change.At)
		if decl == nil {
			decl = &field.Decl{}
		}
		place := Place{change.At, record.Describe(change.At).In(c.Lang)}
		differences = append(differences, Difference{place, decl.Show(change.From, c.Lang), decl.Show(change.To, c.Lang), decl.Unit})
	}
	return differences
}

// Comparison is how two versions of a job differ.
type Comparison struct {
	Record  []Difference `json:"record"`
	Results []Difference `json:"results"`
	// Capacity plots the difference between their tables.
	Capacity templates.Panel `json:"capacity"`
}

// Compare compares any two versions of a job, which are found by taking the trail's changes back.
func (w *Workstation) Compare(c Caller, job int64, from, to int, settings map[string]string) (Comparison, error) {
	return atDesk(c, w, job, func(d *desk) (Comparison, error) {
		if min(from, to) < 1 || max(from, to) > d.job.Revision {
			return Comparison{}, text.Errorf("此任务只有第 1～%d 版", "this job has versions 1 to %d", d.job.Revision)
		}
		entries, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]archive.Entry, error) { return tx.Trail(d.job.UID) })
		if err != nil {
			return Comparison{}, err
		}
		version := func(revision int) templates.Compared {
			file := d.file
			file.Record = recordAt(file.Edition, file.Record, entries, revision)
			return templates.Compared{Name: text.New("第 %d 版", "Version %d").With(revision).In(c.Lang), Result: file.Compute()}
		}
		before, after := version(from), version(to)
		return Comparison{
			Record:   c.differences(d.file.Edition.Decl, field.Diff(before.Result.Record, after.Result.Record)),
			Results:  c.changedFigures(before.Result, after.Result),
			Capacity: templates.Compare(after, []templates.Compared{before}, c.Lang, settings),
		}, nil
	})
}

func recordAt(edition *engine.Edition, latest field.Tree, trail []archive.Entry, revision int) field.Tree {
	record := latest.Clone()
	for _, e := range slices.Backward(trail) {
		if e.Revision > revision {
			for _, change := range e.Detail.Changes {
				record.Set(change.At, field.CloneValue(change.From))
			}
			edition.Decl.Tidy(record)
		}
	}
	return record
}

func (c Caller) changedFigures(before, after *engine.Result) (differences []Difference) {
	var seen []string
	for _, figure := range slices.Concat(after.Summary, before.Summary) {
		if !figure.Value.Known() || slices.Contains(seen, figure.Key) {
			continue
		}
		seen = append(seen, figure.Key)
		shown := func(r *engine.Result) (q Quantity) {
			if n := r.Figure(figure.Key); n.Known() {
				q = c.quantity(r, n)
			}
			return q
		}
		from, to := shown(before), shown(after)
		named := to
		if to.Text == "" {
			named = from
		}
		if from.Text != to.Text {
			differences = append(differences, Difference{named.Place, from.Text, to.Text, strings.TrimSpace(named.Unit)})
		}
	}
	return differences
}

// yearsCompared bounds the certificates on one plot.
const yearsCompared = 5

// OverTheYears compares a job with the certificates of the same client's tank.
func (w *Workstation) OverTheYears(c Caller, id int64, settings map[string]string) (templates.Panel, error) {
	_, result, err := w.Computed(c, id)
	if err != nil {
		return templates.Panel{}, err
	}
	jobs, err := archive.Read(c, w.archive, func(tx *archive.Tx) ([]archive.Job, error) {
		job, err := tx.Job(id)
		if err != nil {
			return nil, err
		}
		return tx.SameTank(job)
	})
	if err != nil {
		return templates.Panel{}, err
	}
	var others []templates.Compared
	for _, job := range jobs[:min(len(jobs), yearsCompared)] {
		other := templates.Compared{Name: job.CertificateNo, Remark: job.Date + " " + field.LabelOf(job.State).In(c.Lang)}
		if certificate, err := w.certificates.Certificate(job.CertificateNo); err != nil {
			other.Remark = text.Of(err).In(c.Lang)
		} else {
			other.Result = certificate.Result
		}
		others = append(others, other)
	}
	this := templates.Compared{Name: text.New("本任务", "This job").In(c.Lang), Remark: result.Record.Text("/job/date"), Result: result}
	return templates.Compare(this, others, c.Lang, settings), nil
}

// Audit is what a check of the whole trail found.
type Audit struct {
	Entries int      `json:"entries"`
	Head    string   `json:"head"`
	Faults  []string `json:"faults"`
}

// Audit checks the trail, and the records and certificates against it.
func (w *Workstation) Audit(c Caller) (Audit, error) {
	found, err := archive.Read(c, w.archive, (*archive.Tx).Audit)
	audit := Audit{Entries: found.Entries, Head: found.Head}
	for _, fault := range found.Faults {
		audit.Faults = append(audit.Faults, fault.In(c.Lang))
	}
	return audit, err
}
