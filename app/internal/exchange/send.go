// Package exchange carries jobs between archives, as job files.
package exchange

import (
	"bytes"
	"io"
	"slices"

	"tankcert/app/internal/exchange/jobfile"
	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/issuing"
	"tankcert/app/internal/issuing/issued"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/release"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// Service sends and receives jobs.
type Service struct{ *jobs.Workspace }

// Send writes a job as the one file that takes it to another archive, and returns a name for it.
func (x Service) Send(c lab.Caller, out io.Writer, id int64) (name string, err error) {
	if err := x.CheckSound(c, id); err != nil {
		return "", err
	}
	_, result, err := x.Computed(c, id)
	if err != nil {
		return "", err
	}
	var packed jobfile.Job
	err = x.Update(c, lab.AnyRole, func(tx *archive.Tx) error {
		job, err := tx.Job(id)
		if err != nil {
			return err
		} else if job.State.Frozen() {
			return fault.WrongState.Errorf("已签发的任务不再流转；请发送证书的 PDF，其中附有记录",
				"an issued job travels no more; send the certificate's PDF, which has the record attached")
		} else if !jobfile.Travels(job.State) {
			return issuing.ErrState(job)
		} else if err := tx.Log(job, archive.Sent, archive.Detail{}); err != nil {
			return err
		}
		packed, err = pack(tx, job)
		return err
	})
	if err != nil {
		return "", err
	}
	name = jobs.FileName(result.Job, field.LabelOf(packed.State).In(c.Lang), jobfile.Extension)
	return name, jobfile.Write(out, packed, x.Archive.Files(), x.Archive.Now())
}

// pack gathers a job as it stands in this archive.
func pack(tx *archive.Tx, job archive.Job) (jobfile.Job, error) {
	packed := jobfile.Job{
		Program: release.Version, UID: job.UID, State: job.State, Replaces: job.Replaces, Files: map[string]string{},
	}
	file, err := issued.Load(tx, job.ID)
	if err != nil {
		return packed, err
	}
	var files archive.Attachments
	var people []archive.Person
	var signatures []archive.Signature
	var profile lab.Profile
	for _, read := range []func() error{
		func() (err error) { files, err = tx.Attachments(job.ID); return },
		func() (err error) { people, err = tx.People(); return },
		func() (err error) { signatures, err = tx.Signatures(job.ID); return },
		func() (err error) { profile, err = lab.ProfileOf(tx); return },
		func() (err error) { packed.Comments, err = tx.Comments(job.ID); return },
		func() (err error) { packed.Trail, err = tx.Trail(job.UID); return },
	} {
		if err := read(); err != nil {
			return packed, err
		}
	}
	packed.Record, packed.From = file.Record, profile.Name
	for _, name := range records.NamedFiles(file.Edition.Read(file.Record).Root) {
		if digest, ok := files.Digests[name]; ok {
			packed.Files[name] = digest
		}
	}
	for _, made := range signatures {
		known := lab.Find(people, made.Person).Keys
		i := slices.IndexFunc(known, func(k keys.Public) bool { return bytes.Equal(k.Signing, made.KeyAmong(known)) })
		if i < 0 { // trust in its signer has been withdrawn
			break
		}
		packed.Signatures = append(packed.Signatures, jobfile.Signature{Signature: made, Key: known[i]})
	}
	packed.State = stateWith(job.State, len(packed.Signatures))
	return packed, nil
}

// stateWith returns how far a job has got if only its first few signatures count.
func stateWith(claimed archive.State, signatures int) archive.State {
	if claimed != archive.Submitted && claimed != archive.Checked {
		return claimed
	}
	return []archive.State{archive.Draft, archive.Submitted, archive.Checked}[signatures]
}
