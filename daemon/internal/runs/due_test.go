package runs_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// needed names what is true of the port's needs.
func needed(t *testing.T, p *porttest.Port) string {
	t.Helper()
	return read(t, p, func(tx *txn.Txn) (string, error) {
		n, err := runs.NeedsOf(tx)
		flags := map[string]bool{
			"Ahead": n.Ahead, "Changed": n.Changed, "First": n.First, "Idle": n.Idle, "NextDue": n.NextDue, "NextIsOut": n.NextIsOut,
			"NextMissed": runs.NextMissed(tx, n), "RunningMissed": n.RunningMissed, "Salvageable": n.Salvageable,
		}
		maps.DeleteFunc(flags, func(_ string, set bool) bool { return !set })
		return strings.Join(slices.Sorted(maps.Keys(flags)), " "), err
	})
}

func TestTheDatabaseSaysWhichRunsAreNeeded(t *testing.T) {
	p := porttest.MustOpen(t)
	order := func(id string) func() {
		return func() { p.MustImport(id + ",A,B,1,2026-03-02 09:00,2026-03-02 18:00") }
	}
	run := func() { plan(t, p, plain) }
	for _, step := range []struct {
		now  string
		act  func()
		want string
	}{
		{"01 20:00", nil, "Idle Salvageable"},
		{"01 20:00", order("x"), "First Idle Salvageable"},
		{"02 06:59", nil, "First Idle Salvageable"},
		{"02 07:00", nil, "First Idle NextDue"},
		{"02 07:03", nil, "First Idle NextDue"},
		{"02 07:04", nil, "First Idle NextDue NextMissed"},
		{"02 07:04", run, "Idle NextIsOut"},
		{"02 07:10", order("y"), "Changed Idle NextIsOut"},
		{"02 07:10", run, "Idle NextIsOut"},
		{"02 08:00", nil, "Salvageable"},
		{"02 19:00", nil, "NextDue"},
		{"02 20:00", nil, "RunningMissed Salvageable"},
		{"04 08:00", nil, "Idle RunningMissed Salvageable"},
		{"02 20:00", run, "RunningMissed Salvageable"},
		{"02 18:00", nil, "Ahead Salvageable"},
		{"02 18:00", func() { reconfigure(p, "fleet.trucks = 4", `planning.notice = "2h"`) }, "Ahead Changed"},
	} {
		p.SetTime("2026-03-" + step.now)
		if step.act != nil {
			step.act()
		}
		assert.Equal(t, step.want, needed(t, p), step.now)
	}

	send(t, p, planner.Report{Subjects: []string{"x"}, Outcome: store.FactDone})
	n, state := read(t, p, runs.NeedsOf), stateOf(t, p)
	assert.Equal(t,
		[]model.Instant{p.At("2026-03-02 08:00"), p.At("2026-03-02 20:00"), p.At("2026-03-02 19:00"), p.At("2026-03-02 19:00")},
		[]model.Instant{n.Running.Start, n.Next.Start, model.InstantOf(n.DueAt), model.InstantOf(n.NextRun)})
	assert.Equal(t, []any{store.VersionID(3), state.Revision, store.FactID(1)}, []any{n.Latest.ID, n.Revision, n.LastFact})
}
