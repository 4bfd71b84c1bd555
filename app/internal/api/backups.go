package api

import (
	"io"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Backups lists those in the archive's folder, the latest first.
type Backups struct {
	Folder  string         `json:"folder"`
	Backups []ListedBackup `json:"backups"`
}

// ListedBackup is one of them.
type ListedBackup struct {
	Name   string `json:"name"`
	At     string `json:"at"`
	Reason string `json:"reason"`
	Bytes  int64  `json:"bytes"`
}

// BackupMade has a Caution if anything is damaged. Path is where the window saved it,
// and empty if the user cancelled.
type BackupMade struct {
	Path    string `json:"path"`
	Caution string `json:"caution"`
	// SameDisk is set if it was saved on the archive's own disk, and so would be lost with it.
	SameDisk bool `json:"sameDisk,omitempty"`
}

// Recovery is what restoring a backup comes to.
type Recovery struct {
	Summary  string   `json:"summary"`
	Cautions []string `json:"cautions"`
}

type (
	// BackupRequest names a listed backup, or a file that the user has brought.
	BackupRequest struct {
		Name  string `json:"name,omitempty"`
		Input string `json:"input,omitempty"`
	}
	serialRequest struct {
		Last int `json:"last"`
		// LastCalibration is needed only if calibration certificates have their own run.
		LastCalibration *int `json:"lastCalibration,omitempty"`
	}
)

var errNoHost = fault.Unavailable.Errorf("此处不能管理备份", "backups are not managed here")

func (s *Server) backupRoutes() {
	s.mendingRoutes()
	route(s, "backups", s.listBackups)
	route(s, "backup/safety", func(c lab.Caller, _ none) (lab.Safety, error) { return s.backups.Safety(c) })
	route(s, "backup/confirm-numbers", func(c lab.Caller, in serialRequest) (none, error) {
		return none{}, s.backups.ConfirmNumbers(c, in.Last, in.LastCalibration)
	})
	route(s, "backup/make", func(c lab.Caller, _ none) (BackupMade, error) {
		caution, err := s.backups.BackUp(c)
		return BackupMade{Caution: caution.In(c.Lang)}, err
	})
	route(s, "backup/save", s.saveBackup)
	route(s, "backup/download", func(c lab.Caller, _ none) (Output, error) {
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			caution, err := s.backups.ExportBackup(c, out)
			if err == nil { // where the browser puts it cannot be known
				s.Archive.NoteOffsite()
			}
			if !caution.IsZero() { // a download has no other way to say so
				return exportName("-incomplete"), err
			}
			return exportName(""), err
		})
	})
	route(s, "backup/try", func(c lab.Caller, in BackupRequest) (Recovery, error) {
		path, err := s.backupPath(in)
		if err != nil {
			return Recovery{}, err
		}
		recovery, err := archive.TryRestore(c, s.host.dir, path, time.Now())
		return recoveryOf(recovery, c.Lang), err
	})
	route(s, restoreRoute, func(c lab.Caller, in BackupRequest) (Recovery, error) {
		path, err := s.backupPath(in)
		by := archive.AtWindow()
		if err == nil && s.Archive != nil {
			by, err = s.backups.Acting(c, archive.Administrator)
		}
		if err != nil {
			return Recovery{}, err
		}
		recovery, err := s.host.restore(c, by, path)
		return recoveryOf(recovery, c.Lang), err
	})
}

func exportName(suffix string) string {
	return "tankcert-" + time.Now().Format("20060102-1504") + suffix + ".zip"
}

func (s *Server) listBackups(c lab.Caller, _ none) (Backups, error) {
	if s.host == nil {
		return Backups{}, errNoHost
	}
	found, err := archive.Backups(s.host.dir)
	list := Backups{Folder: s.host.dir}
	for _, b := range found {
		reason := field.LabelOf(b.Reason).In(c.Lang)
		list.Backups = append(list.Backups, ListedBackup{b.Name, b.At.Format(time.RFC3339), reason, b.Bytes})
	}
	return list, err
}

// saveBackup writes straight to the user's file, as an archive may be larger than memory.
func (s *Server) saveBackup(c lab.Caller, _ none) (made BackupMade, err error) {
	if s.Desktop == nil {
		return made, errNoWindow
	}
	if made.Path, err = s.Desktop.ChooseSavePath(exportName("")); err != nil || made.Path == "" {
		return made, err
	} else if err := archive.CheckDestination(made.Path); err != nil {
		return made, err
	}
	err = atomicfile.Write(made.Path, func(out io.Writer) error {
		caution, err := s.backups.ExportBackup(c, out)
		made.Caution = caution.In(c.Lang)
		return err
	})
	if err == nil {
		made.SameDisk = !s.Archive.NoteExport(made.Path)
	}
	return made, err
}

func (s *Server) backupPath(request BackupRequest) (string, error) {
	if s.host == nil {
		return "", errNoHost
	} else if request.Input == "" {
		return archive.BackupPath(s.host.dir, request.Name)
	}
	in, err := s.inputs.get(request.Input)
	return in.path, err
}

func recoveryOf(r archive.Recovery, lang text.Lang) Recovery {
	recovery := Recovery{Summary: r.Summary().In(lang)}
	for _, caution := range r.Cautions() {
		recovery.Cautions = append(recovery.Cautions, caution.In(lang))
	}
	return recovery
}
