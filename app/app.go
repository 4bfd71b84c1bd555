// Package app is the program around the engine: its commands, its window and its archive.
package app

import (
	"context"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"tankcert/app/internal/cli"
	"tankcert/app/internal/desktop/locale"
)

// collectHarderFrom is where the heap stops doubling between collections, so that the longest certificate fits in a
// PC with 4 GB. The program takes more if it needs it.
const collectHarderFrom = 1200 << 20

// Main runs the program with the process's arguments, and returns its exit status.
// The files hold the built interface, under frontend/dist.
func Main(files fs.FS) int {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(collectHarderFrom)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	pages, _ := fs.Sub(files, "frontend/dist") // fails only for a malformed name
	return cli.Run(ctx, cli.Environment{
		Args: os.Args[1:], Stdout: os.Stdout, Stderr: os.Stderr, Lang: locale.System(), Pages: pages,
	})
}
