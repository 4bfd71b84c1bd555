package exchange

import (
	"tankcert/app/internal/exchange/jobfile"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
)

// Preview is what taking a job file in would do.
type Preview struct {
	Relation Relation `json:"relation"`
	From     string   `json:"from"`
	TankNo   string   `json:"tankNo"`
	Client   string   `json:"client"`
	// TheirState and OurState are labels. OurState is empty for a new job.
	TheirState string `json:"theirState"`
	OurState   string `json:"ourState"`
	// Seen stands for the archive's copy as it was previewed.
	Seen       int                `json:"seen"`
	Disputes   []Dispute          `json:"disputes"`
	Comments   []ArrivedComment   `json:"comments"`
	Signatures []ArrivedSignature `json:"signatures"`
}

// Dispute is a value, or a list as a whole, that differs between the two copies.
type Dispute struct {
	At field.Ref `json:"at"`
	// Values go From the archive's To the file's.
	Values       []trail.Difference `json:"values"`
	ChangedHere  bool               `json:"changedHere"`
	ChangedThere bool               `json:"changedThere"`
}

// ArrivedComment is a comment or an answer that is new here.
type ArrivedComment struct {
	Name  string `json:"name"`
	Place string `json:"place"`
	Text  string `json:"text"`
}

// ArrivedSignature is one in a job file. It is intact, but unless it is Trusted, nothing confirms the name on it.
type ArrivedSignature struct {
	Role        string `json:"role"`
	Name        string `json:"name"`
	Fingerprint string `json:"fingerprint"`
	Trusted     bool   `json:"trusted"`
}

// Preview says what a job file brings, and changes nothing.
func (x Service) Preview(c lab.Caller, file *jobfile.File) (Preview, error) {
	d, err := archive.Read(c, x.Archive, func(tx *archive.Tx) (*delivery, error) { return deliveryOf(tx, &file.Job) })
	if err != nil {
		return Preview{}, err
	}
	p := Preview{
		Relation: d.relation(), From: file.From,
		TankNo: file.Record.Text("/job/tank_no"), Client: file.Record.Text("/job/client"),
		TheirState: field.LabelOf(file.State).In(c.Lang), OurState: field.LabelOf(d.job.State).In(c.Lang),
		Seen: len(d.ours.Trail),
	}
	for _, comment := range d.newComments() {
		remark := &comment.Made
		if comment.Answer != nil {
			remark = comment.Answer
		}
		p.Comments = append(p.Comments, ArrivedComment{remark.Name, comment.Place.In(c.Lang), remark.Text})
	}
	if p.Relation == Behind {
		return p, nil
	}
	work := engine.Verification(file.Record.Text(engine.VerificationAt))
	for _, s := range file.Signatures {
		p.Signatures = append(p.Signatures, ArrivedSignature{
			Role: work.WordedText(field.LabelOf(s.Role)).In(c.Lang), Name: s.Name,
			Fingerprint: lab.FingerprintOf(s.Key), Trusted: d.trusts(s),
		})
	}
	if p.Relation != Unknown {
		for _, change := range field.Diff(d.ours.Record, file.Record) {
			values := trail.Differences(c.Lang, d.edition.Decl, []field.Change{change})
			p.Disputes = append(p.Disputes, Dispute{
				At: change.At, Values: values,
				ChangedHere: touches(d.onlyOurs, change.At), ChangedThere: touches(d.onlyTheirs, change.At),
			})
		}
	}
	return p, nil
}
