// Package board is the read-only web page, with the health check, the metrics and the JSON.
package board

import (
	"bytes"
	"embed"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"strconv"
	"sync/atomic"
	"time"

	"drayd/daemon/planner"
	"drayd/store"
)

//go:embed assets
var assets embed.FS

type board struct {
	// planner gives the planner with the config now in force.
	planner func() *planner.Planner
	log     *slog.Logger

	lastDescribed atomic.Pointer[described]
}

// NewServer returns the board's server, for the caller to give a listener.
func NewServer(current func() *planner.Planner, log *slog.Logger) *http.Server {
	b := &board{planner: current, log: log}
	mux := http.NewServeMux()
	for pattern, handle := range map[string]handler{
		"GET /{$}":                       b.page,
		"GET /healthz":                   b.health,
		"GET /sheets":                    b.sheets,
		"GET /plan.csv":                  b.planFile,
		"GET /history.csv":               b.historyFile,
		"GET /api/status":                b.status,
		"GET /api/tasks":                 b.tasks,
		"GET /api/tasks/{id}":            b.task,
		"GET /api/plans":                 b.plans,
		"GET /api/plans/{version}":       b.plan,
		"GET /api/diff/{first}/{second}": b.diff,
	} {
		mux.Handle(pattern, b.serve(handle))
	}
	mux.Handle("GET /metrics", b.metrics())
	mux.Handle("GET /assets/{file}", http.FileServerFS(assets))
	return &http.Server{
		Handler: b.guard(mux), ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn), MaxHeaderBytes: 16 << 10,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: 10 * time.Second, WriteTimeout: time.Minute, IdleTimeout: time.Minute,
	}
}

// handler writes a whole answer to body, which is sent only if it returns nil.
type handler func(body io.Writer, header http.Header, r *http.Request) error

// statusError is a failure with an HTTP status of its own.
type statusError struct {
	error
	status int
}

func (b *board) serve(handle handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var body bytes.Buffer
		err := handle(&body, w.Header(), r)
		if err == nil {
			_, _ = body.WriteTo(w)
			return
		}
		status := http.StatusInternalServerError
		if own, ok := errors.AsType[statusError](err); ok {
			status = own.status
		} else if errors.Is(err, store.ErrNotFound) || errors.Is(err, planner.ErrNoPlan) {
			status = http.StatusNotFound
		} else {
			b.log.Error("the board cannot answer", "path", r.URL.Path, "error", err)
		}
		w.Header().Del("Content-Disposition")
		http.Error(w, err.Error(), status)
	})
}

// versionID reads a version's number; "" and "latest" give zero.
func versionID(text string) (store.VersionID, error) {
	if text == "" || text == "latest" {
		return 0, nil
	}
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 1 {
		return 0, statusError{errors.New("a version is a number from 1 up"), http.StatusBadRequest}
	}
	return store.VersionID(id), nil
}

func (b *board) version(r *http.Request, text string) (*store.Version, error) {
	id, err := versionID(text)
	if err != nil {
		return nil, err
	}
	return b.planner().Version(r.Context(), id)
}
