package api

import (
	"context"
	"errors"
	"log"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
)

// Host serves the archive in a folder. It opens it and keeps its backups, and after a restore opens it afresh,
// so that nothing that was in memory outlives the old one.
type Host struct {
	config Config
	dir    string

	// gate lets a restore or a move wait for the calls under way, and keeps others out until it is done.
	gate   sync.RWMutex
	server *Server
	store  *archive.Archive
	// fault is why the archive cannot be used, if it cannot. Only its backups are served then, or if
	// dir is empty the choice of its folder.
	fault error
}

const restoreRoute = "backup/restore"

var rescueRoutes = []string{
	"session", "session/keep-language", "input/upload", "input/choose", "backups", "backup/try", restoreRoute,
}

var seekingRoutes = []string{"session", "session/keep-language", "folder", "folder/plan", moveRoute}

// Seek serves the archive of the configuration's places. While that is missing, the page asks where it is.
func Seek(ctx context.Context, config Config) *Host {
	h := &Host{config: config}
	h.find(ctx)
	return h
}

// find opens the archive where the next start would.
func (h *Host) find(ctx context.Context) {
	if h.dir, h.fault = h.config.Places.Find(); h.fault == nil {
		h.open(ctx)
		return
	}
	h.store, h.config.Archive = nil, nil
	h.startServer()
}

// Open serves the archive in a folder, in place of the configuration's.
// With rescue set, a damaged archive is no error: the page then offers to restore it.
func Open(ctx context.Context, dir string, config Config, rescue bool) (*Host, error) {
	h := &Host{config: config, dir: dir}
	h.open(ctx)
	if h.fault != nil && (!rescue || !errors.Is(h.fault, archive.ErrDamaged)) {
		return nil, errors.Join(h.fault, h.closeStore())
	} else if h.fault != nil {
		log.Printf("only the backups are served: %v", h.fault)
	}
	return h, nil
}

func (h *Host) open(ctx context.Context) {
	h.config.Archive = nil
	if h.store, h.fault = archive.Open(ctx, h.dir, time.Now); h.fault == nil {
		backups := lab.Backups{Session: &lab.Session{Archive: h.store}}
		if h.fault = backups.Damage(lab.Caller{Context: ctx}); h.fault == nil {
			h.store.KeepBackups()
			h.config.Archive = h.store
		}
	}
	h.startServer()
}

func (h *Host) startServer() {
	h.server = New(h.config)
	h.server.host = h
}

func (h *Host) closeStore() error {
	if h.store == nil {
		return nil
	}
	return h.store.Close()
}

// Close closes the archive, though not in the middle of a restore.
func (h *Host) Close() error {
	h.gate.RLock()
	defer h.gate.RUnlock()
	return errors.Join(h.server.Close(), h.closeStore())
}

func (h *Host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, isCall := strings.CutPrefix(r.URL.Path, "/api/")
	lock := h.gate.RLocker()
	if name == restoreRoute || name == moveRoute {
		lock = &h.gate
	}
	lock.Lock()
	defer lock.Unlock()
	served := rescueRoutes
	if h.dir == "" {
		served = seekingRoutes
	}
	if h.fault != nil && isCall && !slices.Contains(served, name) {
		fail(w, h.server.caller(r), h.fault)
		return
	}
	h.server.ServeHTTP(w, r)
}

// restore is called with the gate locked. If it fails, the archive that was there is opened again.
func (h *Host) restore(ctx context.Context, by archive.Actor, backup string) (archive.Recovery, error) {
	defer h.server.Close()
	defer h.open(context.WithoutCancel(ctx))
	if err := h.closeStore(); err != nil {
		return archive.Recovery{}, err
	}
	return archive.RestoreAs(ctx, by, h.dir, backup, time.Now())
}
