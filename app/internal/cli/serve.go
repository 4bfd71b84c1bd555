package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"

	"tankcert/app/internal/api"
	"tankcert/app/internal/desktop"
	"tankcert/app/internal/fault"
	"tankcert/app/internal/release"
	"tankcert/app/internal/store/location"
)

const anyLoopbackPort = "127.0.0.1:0"

func (p *program) serveCommand() *cobra.Command {
	var address string
	command := &cobra.Command{
		Use:   "serve",
		Short: p.t("在浏览器中使用工作站", "Run the workstation in a browser"),
		Long: p.t("在浏览器中使用工作站。输出的第一行是带令牌的地址。只接受本机回环地址；按 Ctrl+C 停止。",
			"Run the workstation in a browser. The first line printed is its address, with a token. "+
				"Only a loopback address is accepted. Ctrl+C stops it."),
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return p.serve(command, address) },
	}
	command.Flags().StringVar(&address, "addr", anyLoopbackPort,
		p.t("地址和端口；端口为 0 时任选一个空闲的", "the address and port; port 0 takes any that is free"))
	return command
}

// withLog runs the workstation with the fault log open. The other sub-commands have a terminal, and keep no log.
func (p *program) withLog(run func(*fault.Log) error) error {
	dir, err := p.archiveDir()
	if err != nil {
		dir = "" // the log goes elsewhere, and openHost reports this
	}
	faults := fault.OpenLog(dir, release.Version, p.Stderr)
	err = run(faults)
	return errors.Join(err, faults.Close()) // not deferred, so that a panic finds the log open
}

// openHost opens the archive and the API on it. Someone who gave no sub-command may have no terminal to restore
// a damaged archive from, so they are shown its backups. A window asks where a missing one is.
func (p *program) openHost(command *cobra.Command, window api.Desktop, faults *fault.Log) (host *api.Host, err error) {
	config := api.Config{
		Pages: p.Pages, Lang: p.Lang, LangChosen: command.Flags().Changed("lang"),
		Version: release.Version, Desktop: window, Places: p.places(),
	}
	dir, err := p.archiveDir()
	if err == nil {
		host, err = api.Open(command.Context(), dir, config, !command.HasParent())
	} else if location.IsMissing(err) && window != nil && config.Places != nil {
		faults.Note("cannot find the archive: " + err.Error())
		return api.Seek(command.Context(), config), nil
	}
	if err != nil {
		faults.Note("cannot open the archive: " + err.Error())
	}
	return host, fault.NameLog(err)
}

// openWindow is what the program does without a sub-command. Where there can be no window, it serves a browser.
func (p *program) openWindow(command *cobra.Command, _ []string) error {
	if !desktop.Available() {
		return p.serve(command, anyLoopbackPort)
	}
	return p.withLog(func(faults *fault.Log) error {
		closeServer := func() error { return nil }
		err := desktop.Run(command.Context(), p.Lang, func(window api.Desktop) (http.Handler, error) {
			host, err := p.openHost(command, window, faults)
			if err != nil {
				return nil, err
			}
			closeServer = host.Close
			return host, nil
		})
		closeErr := closeServer()
		if closeErr != nil {
			faults.Note("cannot close the archive: " + closeErr.Error())
		}
		return errors.Join(err, closeErr)
	})
}

func (p *program) serve(command *cobra.Command, address string) error {
	listener, err := api.Listen(address)
	if err != nil {
		return usageError{err}
	}
	defer listener.Close()
	return p.withLog(func(faults *fault.Log) error { return p.serveOn(command, listener, faults) })
}

func (p *program) serveOn(command *cobra.Command, listener net.Listener, faults *fault.Log) (err error) {
	host, err := p.openHost(command, nil, faults)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, host.Close()) }()
	guarded, url := api.Guard(host, listener.Addr())
	fmt.Fprintln(p.Stdout, url)
	fmt.Fprintln(p.Stderr, p.t("请在浏览器中打开上面的地址；按 Ctrl+C 停止。",
		"Open the address above in a browser. Ctrl+C stops the program."))
	server := &http.Server{Handler: guarded, ReadHeaderTimeout: 10 * time.Second}
	// Each edit is a transaction, so one that is cut off is lost whole, and was never shown as saved.
	defer context.AfterFunc(command.Context(), func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
