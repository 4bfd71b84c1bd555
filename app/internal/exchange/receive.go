package exchange

import (
	"slices"

	"tankcert/app/internal/exchange/jobfile"
	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Settlement is the user's answer to a conflict.
type Settlement string

// The settlements. The first two keep that side's state and signatures; a blend is a draft, as nobody has signed it.
const (
	KeepOurs   Settlement = "ours"
	TakeTheirs Settlement = "theirs"
	Blend      Settlement = "blend"
)

// Acceptance is the user's answer to a preview.
type Acceptance struct {
	Seen       int        `json:"seen"`
	Settlement Settlement `json:"settlement,omitempty"`
	// Take lists the disputes that a blend decides for the file.
	Take []field.Ref `json:"take,omitempty"`
	// Unsigned agrees to leave out signatures that are not trusted.
	Unsigned bool `json:"unsigned,omitempty"`
}

// Receive takes a job file in.
func (x Service) Receive(c lab.Caller, file *jobfile.File, in Acceptance) (job archive.Job, err error) {
	role := lab.AnyRole
	if in.Settlement == Blend {
		role = archive.Computer
	}
	if err := x.Allows(c, role); err != nil {
		return job, err
	}
	for _, digest := range file.Files {
		if _, err := x.Store(file.Attached(), digest); err != nil {
			return job, err
		}
	}
	err = x.Update(c, role, func(tx *archive.Tx) error {
		d, err := deliveryOf(tx, &file.Job)
		if err != nil {
			return err
		} else if in.Seen != len(d.ours.Trail) {
			return fault.Stale.Errorf("预览之后此任务又有了变动；请重新打开任务文件",
				"the job has changed since the preview; open the job file again")
		}
		arrival, err := d.arrival(in)
		if err != nil {
			return err
		}
		if job, err = tx.Receive(arrival); err != nil {
			return err
		}
		// Whoever chose the values, or brought in values that nobody has signed for, must not check them.
		switch {
		case arrival.Action == archive.Reconciled && in.Settlement == Blend:
			return tx.Log(job, archive.Edited, archive.Detail{})
		case arrival.Action == archive.Received && job.Revision != d.job.Revision && len(arrival.Signatures) == 0:
			return tx.Log(job, archive.Adopted, archive.Detail{})
		}
		return nil
	})
	if err == nil {
		x.ForgetUndos(job.ID) // they would put back a record from before the arrival
	}
	return job, err
}

func (d *delivery) arrival(in Acceptance) (a archive.Arrival, err error) {
	theirs := d.theirs
	a = archive.Arrival{
		UID: theirs.UID, Replaces: theirs.Replaces, Comments: d.newComments(), Trail: d.onlyTheirs,
		Action: archive.Received, Text: theirs.From,
	}
	settlement := TakeTheirs
	switch d.relation() {
	case Behind:
		settlement = KeepOurs
	case Diverged:
		settlement, a.Action = in.Settlement, archive.Reconciled
	}
	switch settlement {
	case KeepOurs:
		a.Record, a.State = d.ours.Record, d.ours.State
		for _, s := range d.ours.Signatures {
			a.Signatures = append(a.Signatures, s.Signature)
		}
	case TakeTheirs:
		a.Signatures = d.trusted()
		if len(a.Signatures) < len(theirs.Signatures) && !in.Unsigned {
			return a, text.Errorf("本档案不认识 %s 的签名；请管理员核对指纹后信任此人，或选择不带该签名接收",
				"this archive does not know the signature of %s; "+
					"have an administrator confirm the fingerprint and trust them, or take the job without it",
				theirs.Signatures[len(a.Signatures)].Name)
		}
		a.Record, a.State, a.Files = theirs.Record, stateWith(theirs.State, len(a.Signatures)), theirs.Files
	case Blend:
		a.Record, a.State, a.Files = d.ours.Record.Clone(), archive.Draft, theirs.Files
		for _, change := range field.Diff(d.ours.Record, theirs.Record) {
			if slices.Contains(in.Take, change.At) {
				a.Record.Set(change.At, change.To)
			}
		}
		d.edition.Decl.Tidy(a.Record)
	default:
		return a, text.Errorf("此任务在两处都有改动；请选择保留哪一方的内容",
			"the job has been changed both here and there; choose what to keep")
	}
	return a, nil
}

// TrustSigner records that the key with a fingerprint is its signer's, and that they may sign in that role.
// It needs an administrator and their password.
func (x Service) TrustSigner(c lab.Caller, file *jobfile.File, fingerprint, password string) error {
	admin, err := x.Unlock(c, archive.Administrator, password)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(file.Signatures, func(s jobfile.Signature) bool {
		return lab.FingerprintOf(s.Key) == fingerprint
	})
	if i < 0 {
		return text.Errorf("任务文件中没有这个指纹的签名", "the job file has no signature with that fingerprint")
	}
	s := file.Signatures[i]
	return x.UpdateAs(c, admin, archive.Administrator, func(tx *archive.Tx) error {
		people, err := tx.People()
		if err != nil {
			return err
		}
		before := lab.Find(people, s.Person)
		if before.Locked != nil {
			return text.Errorf("签名者自称是本档案的 %s，但其密钥或角色与这里登记的不符，不能在此信任",
				"the signer claims to be this archive's %s, but has not the key or the role on file, "+
					"and cannot be trusted from here",
				before.Name)
		}
		p := archive.Person{
			UID: s.Person, Name: s.Name, Roles: slices.Clip(before.Roles), Keys: slices.Clip(before.Keys),
		}
		if !p.Has(s.Role) {
			p.Roles = append(p.Roles, s.Role)
		}
		if !holdsKey(p, s.Key) {
			p.Keys = append(p.Keys, s.Key)
		}
		if err := tx.SavePerson(p); err != nil {
			return err
		}
		return tx.Log(archive.Job{}, archive.Trusted, archive.Detail{
			Text: p.Name + " " + fingerprint, Subject: p.UID,
			Changes: trail.Changes(lab.Trailed(before), lab.Trailed(p)),
		})
	})
}
