package exchange

import (
	"bytes"
	"slices"

	"tankcert/app/internal/exchange/jobfile"
	"tankcert/app/internal/issuing"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Relation is how a job file stands to this archive's copy of the job.
type Relation string

// The relations.
const (
	// Unknown is a job that the archive does not have.
	Unknown Relation = "new"
	// Ahead has moved on from the archive's copy, and Behind has not, though it may bring comments.
	Ahead  Relation = "ahead"
	Behind Relation = "behind"
	// Diverged is one that has moved on both here and there.
	Diverged Relation = "conflict"
)

// delivery is a job file beside what the archive holds.
type delivery struct {
	theirs  *jobfile.Job
	edition *engine.Edition
	// job and ours are zero for a job that the archive does not have.
	job    archive.Job
	ours   jobfile.Job
	people []archive.Person
	// onlyTheirs and onlyOurs are the entries of one trail that the other lacks.
	onlyTheirs, onlyOurs []archive.Entry
}

func deliveryOf(tx *archive.Tx, theirs *jobfile.Job) (d *delivery, err error) {
	d = &delivery{theirs: theirs}
	if d.edition, err = engine.Select(templates.Editions(), theirs.Record); err != nil {
		return nil, err
	} else if d.people, err = tx.People(); err != nil {
		return nil, err
	} else if d.job, err = tx.JobByUID(theirs.UID); err != nil {
		return nil, err
	}
	if d.job.ID == 0 {
		err = d.checkNew(tx)
	} else {
		err = d.checkKnown(tx)
	}
	if err != nil {
		return nil, err
	}
	d.onlyTheirs, d.onlyOurs = without(theirs.Trail, d.ours.Trail), without(d.ours.Trail, theirs.Trail)
	return d, d.checkSignatures(tx)
}

func (d *delivery) checkNew(tx *archive.Tx) error {
	// A correction is started in the archive that holds its certificate. A certificate of that number here is therefore
	// another one, and issuing the correction would void it.
	held, err := tx.IssuedJob(d.theirs.Replaces)
	if err == nil && held.ID != 0 {
		err = text.Errorf("此任务要更正对方的证书 %s，而本档案也有这个编号；请在没有此编号的档案中核验，并让各台电脑使用不同的编号规则",
			"this job corrects the sender's certificate %s, and this archive has that number too; "+
				"review it in one that has not, and give each PC its own numbering pattern",
			d.theirs.Replaces)
	}
	return err
}

func (d *delivery) checkKnown(tx *archive.Tx) (err error) {
	if err := d.job.Editable(); err != nil {
		return err
	} else if d.job.Kind != d.edition.Kind || d.job.Regulation != d.edition.Code {
		return text.Errorf("任务文件的记录类型与档案中的同一任务不同",
			"the job file is of another kind of record than the same job in the archive")
	}
	files, err := tx.Attachments(d.job.ID)
	if err != nil {
		return err
	}
	for name, digest := range d.theirs.Files {
		if held, ok := files.Digests[name]; ok && held != digest {
			return text.Errorf("双方各附了一个名为“%s”的不同文件，没有接收任何内容；请对方换个文件名重新附上",
				"each side has attached a different file called “%s”, so nothing was taken; "+
					"ask the sender to attach theirs under another name",
				name)
		}
	}
	d.ours, err = pack(tx, d.job)
	return err
}

func without(entries, others []archive.Entry) []archive.Entry {
	seen := map[string]bool{}
	for _, e := range others {
		seen[e.UID] = true
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e archive.Entry) bool { return seen[e.UID] })
}

func (d *delivery) checkSignatures(tx *archive.Tx) error {
	authors, err := issuing.AuthorsIn(tx, d.theirs.Trail, d.job.Replaces, d.edition)
	if err != nil {
		return err
	}
	var signatures []archive.Signature
	digest := issuing.SignedDigest(d.edition, d.theirs.Record, d.theirs.Files)
	for _, s := range d.theirs.Signatures {
		if s.Digest != digest {
			return text.Errorf("任务文件中的记录不是 %s 签名时的记录：文件被改动过；请对方重新导出",
				"the record is not the one that %s signed, so the job file has been changed; "+
					"ask for it to be sent again",
				s.Name)
		}
		signatures = append(signatures, s.Signature)
		if s.Role != archive.Checker {
			continue
		}
		if part := authors.Bar(archive.Actor{Person: s.Person, Name: s.Name}, signatures); !part.IsZero() {
			return text.Errorf("%s 参与了此任务的计算（%s），其核验签名不能接受；请对方撤回后由另一人核验",
				"%s took part in computing this job (%s), so their check cannot be accepted; "+
					"ask the sender to withdraw it and have someone else check",
				s.Name, part)
		}
	}
	return nil
}

// changesJob reports whether an entry changed the record or where the job stands.
func changesJob(e archive.Entry) bool {
	switch e.Action {
	case archive.Edited, archive.Signed, archive.Voided, archive.SentBack,
		archive.Dropped, archive.Restored, archive.Reconciled:
		return true
	}
	return false
}

func (d *delivery) relation() Relation {
	there, here := slices.ContainsFunc(d.onlyTheirs, changesJob), slices.ContainsFunc(d.onlyOurs, changesJob)
	switch {
	case d.job.ID == 0:
		return Unknown
	case here && there:
		return Diverged
	case here:
		return Behind
	case there:
		return Ahead
	case len(field.Diff(d.ours.Record, d.theirs.Record)) > 0: // a change that no trail accounts for
		return Diverged
	case len(d.theirs.Signatures) > len(d.ours.Signatures): // they were left out last time
		return Ahead
	}
	return Behind
}

// touches reports whether any entry changed a value at or around a place.
func touches(entries []archive.Entry, at field.Ref) bool {
	overlaps := func(c field.Change) bool { return c.At.Within(at) || at.Within(c.At) }
	return slices.ContainsFunc(entries, func(e archive.Entry) bool {
		return changesJob(e) && slices.ContainsFunc(e.Detail.Changes, overlaps)
	})
}

func holdsKey(p archive.Person, key keys.Public) bool {
	return slices.ContainsFunc(p.Keys, func(k keys.Public) bool { return bytes.Equal(k.Signing, key.Signing) })
}

// trusts reports whether this archive knows a signature's key as that of someone who may sign in its role.
func (d *delivery) trusts(s jobfile.Signature) bool {
	signer := lab.Find(d.people, s.Person)
	return holdsKey(signer, s.Key) && signer.Has(s.Role)
}

// trusted returns the signatures up to the first that is not trusted, as a later one rests on those before.
func (d *delivery) trusted() (signatures []archive.Signature) {
	for _, s := range d.theirs.Signatures {
		if !d.trusts(s) {
			break
		}
		signatures = append(signatures, s.Signature)
	}
	return signatures
}

// newComments returns those that the archive lacks, or lacks the answer to. An answer given here stands.
func (d *delivery) newComments() []archive.Comment {
	return slices.DeleteFunc(slices.Clone(d.theirs.Comments), func(theirs archive.Comment) bool {
		return slices.ContainsFunc(d.ours.Comments, func(ours archive.Comment) bool {
			return ours.UID == theirs.UID && (ours.Answer != nil || theirs.Answer == nil || ours.Made != theirs.Made)
		})
	})
}
