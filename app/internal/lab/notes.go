package lab

import (
	"context"
	"errors"
	"log"

	"tankcert/app/internal/store/archive"
)

// note puts into the lab's trail something that a person did, which changed nothing.
func (s *Session) note(c Caller, by archive.Person, action archive.Action) {
	s.record(c, func(tx *archive.Tx) error {
		tx.By = by.Actor()
		return logChange(tx, action, "", nil)
	})
}

// NoteReprint puts into the trails of a job and of the lab that its certificate was handed out again.
func (s *Session) NoteReprint(c Caller, id int64) {
	s.record(c, func(tx *archive.Tx) error {
		people, err := tx.People()
		if err != nil {
			return err
		}
		job, err := tx.Job(id)
		if err != nil {
			return err
		}
		tx.By = s.Me(people).Actor()
		detail := archive.Detail{Text: job.CertificateNo}
		return errors.Join(tx.Log(job, archive.Reprinted, detail), tx.Log(archive.Job{}, archive.Reprinted, detail))
	})
}

// record writes down what has happened, even if the caller has gone. A failure goes to the fault log and stops nothing,
// because an administrator must be able to sign in to mend an archive that cannot be written.
func (s *Session) record(c Caller, write func(*archive.Tx) error) {
	if err := s.Archive.Update(context.WithoutCancel(c), write); err != nil {
		log.Printf("a sign-in, a wrong password or a reprint was not recorded: %v", err)
	}
}
