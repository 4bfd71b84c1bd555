//go:build desktop

package desktop

import (
	"context"
	"errors"
	"log"
	"net/http"
	"os"
	"path/filepath"
	goruntime "runtime"

	"github.com/pkg/browser"
	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/logger"
	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/runtime"

	"tankcert/app/internal/api"
	"tankcert/app/internal/fault"
	"tankcert/app/internal/system"
	"tankcert/engine/text"
)

// Available reports whether a window can be opened.
func Available() bool {
	return goruntime.GOOS != "linux" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}

// Run shows what open serves, until the window is closed or ctx is cancelled.
// If open fails, the error is shown in a dialog too, since a user who clicked an icon has no terminal.
func Run(ctx context.Context, lang text.Lang, open func(api.Desktop) (http.Handler, error)) error {
	w := &window{}
	title := text.New("罐容证书工作站", "Tank Certificate Workstation").In(lang)
	fixed := fixedRuntime()
	if caution := prepareWindows(system.WindowsBuild(), fixed, system.AppContainers); !caution.IsZero() {
		log.Print(caution.EN)
		system.Warn(title, caution.In(lang))
	}
	handler, openErr := open(w)
	if openErr != nil {
		handler = http.NotFoundHandler()
	}
	err := wails.Run(&options.App{
		Title: title, Width: 1366, Height: 768, MinWidth: 1024, MinHeight: 600, WindowStartState: options.Maximised,
		StartHidden:        openErr != nil,
		BackgroundColour:   options.NewRGB(244, 246, 248),
		AssetServer:        &assetserver.Options{Handler: handler},
		Logger:             wailsLog{},
		LogLevelProduction: logger.ERROR,
		Linux:              &linux.Options{ProgramName: "tankcert", WebviewGpuPolicy: linux.WebviewGpuPolicyOnDemand},
		Windows:            windowsOptions(lang, fixed),
		OnStartup: func(started context.Context) {
			w.ctx = started
			if openErr != nil {
				// The error is returned as well, so a dialog that fails loses nothing.
				_, _ = runtime.MessageDialog(started, runtime.MessageDialogOptions{
					Type: runtime.ErrorDialog, Title: title, Message: text.Of(openErr).In(lang),
				})
				runtime.Quit(started)
			}
			context.AfterFunc(ctx, func() { runtime.Quit(started) })
		},
	})
	if err != nil {
		log.Printf("cannot open the window: %v", err)
		err = fault.NameLog(text.Errorf("无法打开窗口：%s", "cannot open the window: %s", err))
	}
	return errors.Join(openErr, err)
}

// window gives the API the system's dialogs.
type window struct{ ctx context.Context }

func (w *window) ChooseFile(title string) (string, error) {
	return runtime.OpenFileDialog(w.ctx, runtime.OpenDialogOptions{Title: title})
}

func (w *window) ChooseFolder(title string) (string, error) {
	return runtime.OpenDirectoryDialog(w.ctx, runtime.OpenDialogOptions{Title: title, CanCreateDirectories: true})
}

func (w *window) ChooseSavePath(name string) (string, error) {
	extension := filepath.Ext(name)
	path, err := runtime.SaveFileDialog(w.ctx, runtime.SaveDialogOptions{
		DefaultFilename: name, Filters: []runtime.FileFilter{{DisplayName: "*" + extension, Pattern: "*" + extension}},
	})
	if _, exists := os.Stat(path + extension); path != "" && filepath.Ext(path) == "" && exists != nil {
		path += extension // but never onto a file that the dialog did not ask about replacing
	}
	return path, err
}

func (w *window) Show(path string) error {
	if err := browser.OpenFile(path); err != nil {
		return fault.Unavailable.Errorf("系统中没有能打开此文件的程序；请保存后再打开（%s）",
			"the system has no program for this file; save it and open it yourself (%s)", err)
	}
	return nil
}
