package daemon

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/store"
)

// harness turns the daemon's loops by hand, on the port's clock.
type harness struct {
	*porttest.Port
	d *Daemon
	t *testing.T
}

func newHarness(t *testing.T, settings ...string) *harness {
	h := &harness{Port: porttest.MustOpen(t, settings...), t: t}
	// With no Chinese names, a PDF need not load a large font.
	h.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\nB,20,20\nC,20,20\n")
	h.Restart()
	h.SetTime("2026-03-02 06:00")
	unlock, err := h.Dir.Lock()
	require.NoError(t, err)
	t.Cleanup(unlock)
	h.boot()
	return h
}

// boot starts a daemon that remembers nothing.
func (h *harness) boot() {
	h.d = New(h.Planner, slog.New(slog.NewTextHandler(h.t.Output(), nil)))
	h.d.scheduler.plan = quickPlan
}

func quickPlan(ctx context.Context, p *planner.Planner, request planner.Request) (*store.Version, error) {
	request.Options = porttest.Quick()
	return p.Plan(ctx, request)
}

// settle turns the loops, all but the printer's, until no run is under way.
func (h *harness) settle() {
	for {
		// The watcher reads a file only when it has seen it twice.
		for _, c := range []*chore{h.d.importing, h.d.watching, h.d.watching, h.d.scheduling} {
			c.turn(h.t.Context())
		}
		if h.d.scheduler.running == nil {
			return
		}
		h.d.scheduler.wait()
	}
}

// at moves the clock, settles, and returns the triggers of the versions that this made.
func (h *harness) at(when string) []store.Trigger {
	h.t.Helper()
	before := len(h.versions())
	h.SetTime(when)
	h.settle()
	var triggers []store.Trigger
	for _, v := range h.versions()[before:] {
		triggers = append(triggers, v.Trigger)
	}
	return triggers
}

func (h *harness) after(wait time.Duration) {
	h.Advance(wait)
	h.settle()
}

func (h *harness) versions() []store.Summary {
	versions, err := h.Summaries(h.t.Context(), -1)
	require.NoError(h.t, err)
	return versions
}

func (h *harness) alerts() (kinds []alertKind) {
	for len(h.d.alerts) > 0 {
		kinds = append(kinds, (<-h.d.alerts).kind)
	}
	return kinds
}

func (h *harness) drop(name, content string) {
	require.NoError(h.t, os.WriteFile(filepath.Join(h.Dir.Inbox(), name), []byte(content), 0o644))
	h.settle()
}

func (h *harness) containers() map[string]int {
	tasks, err := h.Tasks(h.t.Context())
	require.NoError(h.t, err)
	counts := map[string]int{}
	for _, task := range tasks {
		counts[string(task.ID)] = task.Containers
	}
	return counts
}

func row(id, containers string) string {
	return id + ",A,B," + containers + ",2026-03-02 09:00,2026-03-03 07:00\n"
}
