package api

import (
	"context"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

const moveRoute = "folder/change"

// Folder is where the archive lies.
type Folder struct {
	Path string `json:"path"`
	// Shared is set if it is the folder of all the computer's logins. Offered is the one that would be, if it is not.
	Shared  bool   `json:"shared"`
	Offered string `json:"offered"`
	// CanChoose is set if any other folder can be chosen.
	CanChoose bool     `json:"canChoose"`
	Cautions  []string `json:"cautions"`
}

// FolderChange is a change that waits for the user's word. Its ID is empty if no folder was chosen.
type FolderChange struct {
	ID       string   `json:"id"`
	Path     string   `json:"path"`
	Copies   bool     `json:"copies"`
	Cautions []string `json:"cautions"`
}

type (
	planRequest struct {
		// Offered takes the folder that is on offer. Otherwise the user is asked for one.
		Offered bool `json:"offered,omitempty"`
	}
	changeRequest struct {
		Change string `json:"change"`
	}
)

var errFixedFolder = fault.Unavailable.Errorf("档案文件夹由启动参数 --data 指定，不能在此更改",
	"the archive's folder was given by --data, and cannot be changed here")

// folderRoutes show the archive's folder and change it. As with files, a page can name no path itself.
func (s *Server) folderRoutes() {
	var planned handles[string]
	route(s, "folder", plain(s.folder))
	route(s, "folder/plan", func(c lab.Caller, in planRequest) (FolderChange, error) {
		to, err := s.newArchiveFolder(c, in.Offered)
		if err != nil || to == "" {
			return FolderChange{}, err
		}
		change, err := location.Plan(s.host.dir, to)
		if err != nil {
			return FolderChange{}, err
		}
		return FolderChange{planned.put(to), change.To, change.Copies, inLang(c.Lang, change.Cautions)}, nil
	})
	route(s, moveRoute, mute(func(c lab.Caller, in changeRequest) error {
		to, err := planned.get(in.Change)
		if err != nil {
			return err
		} else if err := s.mayChooseFolder(c); err != nil {
			return err
		}
		return s.host.move(c, to)
	}))
}

// mayChooseFolder asks for an administrator, unless the archive is missing and so has nobody to sign in.
func (s *Server) mayChooseFolder(c lab.Caller) error {
	if s.Archive == nil {
		return nil
	}
	return s.session.Allows(c, archive.Administrator)
}

func inLang(lang text.Lang, texts []text.Text) (worded []string) {
	for _, t := range texts {
		if !t.IsZero() {
			worded = append(worded, t.In(lang))
		}
	}
	return worded
}

func (s *Server) folder(c lab.Caller) (Folder, error) {
	if s.host == nil {
		return Folder{}, nil
	}
	folder, cautions := Folder{Path: s.host.dir}, []text.Text{location.Risk(s.host.dir)}
	if s.Places != nil {
		_, folder.CanChoose = s.Desktop.(folderChooser)
		shared, chosen := s.Places.Shared()
		if folder.Shared = chosen && location.Same(shared, folder.Path); !folder.Shared {
			folder.Offered = shared
		}
		if chosen && !folder.Shared {
			cautions = append(cautions, text.New(
				"这台电脑的共用档案在 %s，而此登录用户仍在使用自己的档案。两份档案各自编号，证书可能重号。",
				"This computer's shared archive is in %s, but this login still uses its own. "+
					"Each numbers its certificates apart, so a number could be given twice.").With(shared))
		}
	}
	folder.Cautions = inLang(c.Lang, cautions)
	return folder, nil
}

func (s *Server) newArchiveFolder(c lab.Caller, offered bool) (string, error) {
	chooser, inWindow := s.Desktop.(folderChooser)
	switch err := s.mayChooseFolder(c); {
	case err != nil:
		return "", err
	case s.host == nil || s.Places == nil:
		return "", errFixedFolder
	case offered:
		dir, _ := s.Places.Shared()
		return dir, nil
	case !inWindow:
		return "", errNoWindow
	}
	return chooser.ChooseFolder(text.New("选择档案文件夹", "Choose the archive's folder").In(c.Lang))
}

// move is called with the gate locked. However it ends, the archive is opened where the next start would find it.
func (h *Host) move(ctx context.Context, to string) error {
	change, err := location.Plan(h.dir, to)
	if err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx)
	defer h.server.Close()
	defer h.find(ctx)
	if err = h.closeStore(); err == nil {
		err = h.config.Places.Make(ctx, change)
	}
	return err
}
