package api

import (
	"tankcert/app/internal/issuing/mending"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
)

// Damaged is something in the archive that is missing or has changed.
type Damaged struct {
	Part    archive.Part `json:"part"`
	Subject string       `json:"subject"`
}

// Mending lists what a call has mended or brought back.
type Mending struct {
	Done []string `json:"done"`
}

type (
	// damageRequest has one job checked, or Everything. With neither, it asks for the damage that has been met.
	damageRequest struct {
		Job        int64 `json:"job,omitempty"`
		Everything bool  `json:"everything,omitempty"`
	}
	// sourceRequest names a file that the user has brought. Without one, the archive's own backups are searched.
	sourceRequest struct {
		Input string `json:"input,omitempty"`
	}
	writeOffRequest struct {
		Number string `json:"number"`
		Reason string `json:"reason"`
	}
)

func (s *Server) mendingRoutes() {
	route(s, "damage", s.damage)
	route(s, "damage/mend", func(c lab.Caller, in sourceRequest) (Mending, error) {
		return s.withMender(c, lab.AnyRole, func(m mending.Mender) ([]string, error) { return s.mend(c, m, in) })
	})
	route(s, "lost/bring-back", func(c lab.Caller, in sourceRequest) (Mending, error) {
		return s.withMender(c, archive.Administrator, func(m mending.Mender) ([]string, error) {
			return s.bringBack(c, m, in)
		})
	})
	route(s, "lost/write-off", func(c lab.Caller, in writeOffRequest) (Mending, error) {
		return s.withMender(c, archive.Administrator, func(m mending.Mender) ([]string, error) {
			return []string{in.Number}, m.WriteOff(c, in.Number, in.Reason)
		})
	})
}

func (s *Server) damage(c lab.Caller, in damageRequest) (listed []Damaged, err error) {
	damage := s.Archive.KnownDamage()
	if in.Job != 0 {
		damage, err = s.workspace.Damage(c, in.Job)
	} else if in.Everything {
		damage, err = mending.Mender{Archive: s.Archive}.Check(c)
	}
	for _, d := range damage {
		listed = append(listed, Damaged{d.Part, d.Subject().In(c.Lang)})
	}
	return listed, err
}

// withMender works in the name of whoever is signed in, who must have a role.
func (s *Server) withMender(
	c lab.Caller, role archive.Role, work func(mending.Mender) ([]string, error),
) (Mending, error) {
	by, err := s.backups.Acting(c, role)
	if err != nil {
		return Mending{}, err
	}
	defer s.workspace.CertificateIssued() // any job may cite what has been put right
	done, err := work(mending.Mender{Archive: s.Archive, By: by})
	return Mending{done}, err
}

func (s *Server) mend(c lab.Caller, m mending.Mender, from sourceRequest) (subjects []string, err error) {
	damage := s.Archive.KnownDamage()
	if len(damage) == 0 {
		if damage, err = m.Check(c); err != nil {
			return nil, err
		}
	}
	var mended []archive.Damage
	if from.Input == "" {
		mended, err = m.FromBackups(c, damage)
	} else if in, unknown := s.inputs.get(from.Input); unknown != nil {
		return nil, unknown
	} else {
		mended, err = m.FromFile(c, damage, in.path)
	}
	for _, d := range mended {
		subjects = append(subjects, d.Subject().In(c.Lang))
	}
	return subjects, err
}

func (s *Server) bringBack(c lab.Caller, m mending.Mender, from sourceRequest) ([]string, error) {
	if from.Input == "" {
		return m.LostFromBackups(c)
	}
	in, err := s.inputs.get(from.Input)
	if err != nil {
		return nil, err
	}
	pdf, err := in.readAtMost(seal.MaxFileSize)
	if err != nil {
		return nil, err
	}
	job, err := m.BringBack(c, pdf)
	return []string{job.CertificateNo}, err
}
