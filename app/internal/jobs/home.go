package jobs

import (
	"slices"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/instrument"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// How many days ahead the home screen warns.
const (
	certificateNotice = 90
	instrumentNotice  = 30
)

// Home searches the archive's jobs, and lists what needs attention.
type Home struct{ *lab.Session }

// Listing is a page of the archive's jobs.
type Listing struct {
	Jobs []archive.Job `json:"jobs"`
	More bool          `json:"more"`
}

func listing(jobs []archive.Job, err error) (Listing, error) {
	return Listing{jobs, len(jobs) == archive.PageSize}, err
}

// Jobs searches the archive.
func (h Home) Jobs(c lab.Caller, search archive.Search) (Listing, error) {
	return archive.Read(c, h.Archive, func(tx *archive.Tx) (Listing, error) { return listing(tx.Jobs(search)) })
}

// Agenda is what needs attention.
type Agenda struct {
	// Waiting are the jobs that whoever is signed in can move on.
	Waiting  Listing `json:"waiting"`
	Expiring Listing `json:"expiring"`
	// Instruments are those whose latest certificate has run out, or soon will.
	Instruments []instrument.Instrument `json:"instruments"`
}

// Bar reports whether a person may not give a job its next signature, though they have the role.
type Bar func(*archive.Tx, archive.Job, archive.Person) (bool, error)

func waitingFor(tx *archive.Tx, me archive.Person, offset int, barred Bar) (Listing, error) {
	waiting, err := tx.Waiting(me)
	if err != nil {
		return Listing{}, err
	}
	var open []archive.Job
	for _, job := range waiting {
		if len(open) == offset+archive.PageSize {
			break
		} else if isBarred, err := barred(tx, job, me); err != nil {
			return Listing{}, err
		} else if !isBarred {
			open = append(open, job)
		}
	}
	return listing(open[min(max(offset, 0), len(open)):], nil)
}

// Agenda returns a page of what needs attention.
func (h Home) Agenda(c lab.Caller, offset int, barred Bar) (Agenda, error) {
	return archive.Read(c, h.Archive, func(tx *archive.Tx) (agenda Agenda, err error) {
		people, err := tx.People()
		if err != nil {
			return agenda, err
		}
		if agenda.Waiting, err = waitingFor(tx, h.Me(people), offset, barred); err != nil {
			return agenda, err
		}
		if agenda.Expiring, err = listing(tx.Expiring(certificateNotice, offset)); err != nil {
			return agenda, err
		}
		register, err := tx.Instruments()
		horizon := tx.Now.AddDate(0, 0, instrumentNotice).Format(field.DateLayout)
		for _, i := range register {
			renews := func(later instrument.Instrument) bool {
				return later.Name == i.Name && later.SerialNo == i.SerialNo && later.ValidUntil > i.ValidUntil
			}
			if i.ValidUntil <= horizon && !slices.ContainsFunc(register, renews) {
				agenda.Instruments = append(agenda.Instruments, i)
			}
		}
		return agenda, err
	})
}
