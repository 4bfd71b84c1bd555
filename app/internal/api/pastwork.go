package api

import (
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/pastwork"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// folderChooser is a Desktop that can ask for a folder.
type folderChooser interface {
	ChooseFolder(title string) (path string, err error)
}

// folder holds a lab's past work. As with an input, a page knows it only by its ID.
type folder struct {
	name, dir string
	// uploaded is set if it is the server's own, which a page may add files to.
	uploaded bool
	// study is nil until the folder has been compared.
	study atomic.Pointer[pastwork.Study]
}

type (
	newFolderRequest struct {
		Name string `json:"name"`
	}
	folderRequest struct {
		Folder string `json:"folder"`
	}
	folderFileRequest struct {
		folderRequest
		inputRequest
		// Path is the file's within the folder.
		Path string `json:"path"`
	}
	pastSearchRequest struct {
		Words  string `json:"words,omitempty"`
		Offset int    `json:"offset,omitempty"`
	}
	pastRequest struct {
		Name string `json:"name"`
	}
)

// pastWorkRoutes compare a folder of a lab's past work, and keep it as its tanks' history.
func (s *Server) pastWorkRoutes() {
	history := pastwork.History{Session: s.session}
	route(s, "folder/choose", s.chooseFolder)
	route(s, "folder/new", func(_ lab.Caller, in newFolderRequest) (Input, error) {
		dir, err := s.scratch.folder()
		if err != nil {
			return Input{}, err
		}
		return Input{s.folders.put(&folder{name: in.Name, dir: dir, uploaded: true}), in.Name}, nil
	})
	route(s, "folder/add", s.addToFolder)
	route(s, "past/compare", s.comparePastWork)
	route(s, "past/overview", func(c lab.Caller, in folderRequest) (pastwork.Overview, error) {
		study, err := s.study(in)
		if err != nil {
			return pastwork.Overview{}, err
		}
		return study.Overview(c.Lang), nil
	})
	route(s, "past/report", s.fromStudy(func(c lab.Caller, out io.Writer, study *pastwork.Study) (string, error) {
		name := pastwork.ReportTitle.In(c.Lang) + " " + study.At.Format(field.DateLayout) + ".xlsx"
		return name, study.WriteReport(out, c.Lang)
	}))
	route(s, "past/list", s.fromStudy(func(c lab.Caller, out io.Writer, study *pastwork.Study) (string, error) {
		return pastwork.ListTitle.In(c.Lang) + ".xlsx", study.WriteList(out, c.Lang)
	}))
	route(s, "past/bring", func(c lab.Caller, in folderRequest) (pastwork.Brought, error) {
		study, err := s.study(in)
		if err != nil {
			return pastwork.Brought{}, err
		}
		return history.Bring(c, study)
	})
	route(s, "past/search", func(c lab.Caller, in pastSearchRequest) (pastwork.Page, error) {
		return history.Search(c, in.Words, in.Offset)
	})
	route(s, "past/remove", func(c lab.Caller, in pastRequest) (none, error) {
		return none{}, history.Remove(c, in.Name)
	})
	route(s, "job/past", func(c lab.Caller, in jobRequest) ([]archive.PastWork, error) {
		return s.reviewer.EarlierPastWork(c, in.Job)
	})
}

func (s *Server) chooseFolder(_ lab.Caller, in chooseRequest) (Input, error) {
	desktop, chooses := s.Desktop.(folderChooser)
	if !chooses {
		return Input{}, errNoWindow
	}
	dir, err := desktop.ChooseFolder(in.Title)
	if err != nil || dir == "" {
		return Input{}, err
	}
	return Input{s.folders.put(&folder{name: dir, dir: dir}), dir}, nil
}

// addToFolder moves a file that a page has uploaded into a folder that it has made.
func (s *Server) addToFolder(_ lab.Caller, request folderFileRequest) (none, error) {
	into, err := s.folders.get(request.Folder)
	if err != nil {
		return none{}, err
	}
	in, err := s.inputs.get(request.Input)
	if err != nil {
		return none{}, err
	}
	local, err := filepath.Localize(request.Path)
	if err != nil || local == "." || !into.uploaded || in.inPlace {
		return none{}, fault.BadRequest.Errorf("不能把文件放到“%s”", "no file can be put at “%s”", request.Path)
	}
	target := filepath.Join(into.dir, local)
	if err = os.MkdirAll(filepath.Dir(target), 0o700); err == nil {
		err = os.Rename(in.path, target)
	}
	if err != nil {
		return none{}, fault.Storage.Errorf("无法暂存 %s：%s", "cannot keep %s: %s", request.Path, err)
	}
	return none{}, nil
}

// comparePastWork examines a folder as a task, so that a page can follow it and cancel it. The task's file is empty.
func (s *Server) comparePastWork(c lab.Caller, in folderRequest) (Output, error) {
	chosen, err := s.folders.get(in.Folder)
	if err != nil {
		return Output{}, err
	}
	reader, err := s.reader(c)
	if err != nil {
		return Output{}, err
	}
	return s.produce(c, func(c lab.Caller, _ io.Writer, progress func(done, total int)) (string, error) {
		study, err := pastwork.Examine(c, pastwork.Folder{
			Name: chosen.name, Files: os.DirFS(chosen.dir), Reader: reader,
			Progress: func(done, total int, _ string) { progress(done, total) },
		}, s.Archive.Now().Local())
		if err == nil {
			chosen.study.Store(study)
		}
		return "compared", err
	})
}

func (s *Server) study(in folderRequest) (*pastwork.Study, error) {
	chosen, err := s.folders.get(in.Folder)
	if err != nil {
		return nil, err
	} else if study := chosen.study.Load(); study != nil {
		return study, nil
	}
	return nil, fault.NotReady.Errorf("这个文件夹还没有比对", "this folder has not been compared yet")
}

// fromStudy makes a route that writes a file from a folder's study.
func (s *Server) fromStudy(
	write func(lab.Caller, io.Writer, *pastwork.Study) (name string, err error),
) func(lab.Caller, folderRequest) (Output, error) {
	return func(c lab.Caller, in folderRequest) (Output, error) {
		study, err := s.study(in)
		if err != nil {
			return Output{}, err
		}
		return s.produce(c, func(c lab.Caller, out io.Writer, _ func(done, total int)) (string, error) {
			return write(c, out, study)
		})
	}
}
