// Package board is the web side: the dispatcher's pages, the drivers' pages, the API, the health check and the metrics.
package board

import (
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
)

type board struct {
	// planner gives the planner with the config now in force.
	planner func() *planner.Planner
	log     *slog.Logger

	guesses guessCounter
	rates   rates
	// solving has the key of the one run that may be under way.
	solving       atomic.Pointer[txn.Key]
	hashing       sync.Mutex
	proposals     proposals
	oldSheets     oldSheets
	lastDescribed atomic.Pointer[described]
	lastReplan    atomic.Pointer[replan]
}

// NewServer returns the board's server, for the caller to give a listener.
func NewServer(current func() *planner.Planner, log *slog.Logger) *http.Server {
	b := &board{planner: current, log: log}
	mux, queues := http.NewServeMux(), newQueues()
	for _, r := range b.routes() {
		mux.Handle(r.method+" "+r.path, b.serve(r, queues.of(r)))
	}
	return &http.Server{
		Handler: b.guard(b.withPageForUnknown(mux)), ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn), MaxHeaderBytes: 16 << 10,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: 10 * time.Second, WriteTimeout: time.Minute, IdleTimeout: time.Minute,
	}
}
