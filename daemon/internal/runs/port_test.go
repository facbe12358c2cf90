package runs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func explain(t *testing.T, p *porttest.Port, subject string) planner.TaskStatus {
	t.Helper()
	status, err := p.Explain(t.Context(), subject)
	require.NoError(t, err)
	return status
}

func truckOf(t *testing.T, p *porttest.Port, subject string) model.TruckID {
	t.Helper()
	legs := explain(t, p, subject).Legs
	require.NotEmpty(t, legs)
	return legs[len(legs)-1].Truck
}

func history(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.History(t.Context())
	require.NoError(t, err)
	return legs
}

var (
	plain   = runs.Request{Trigger: runs.Manual, Options: porttest.Quick()}
	running = runs.Request{Trigger: runs.Disruption, Running: true, Options: porttest.Quick()}
)

func envOf(p *porttest.Port) txn.Env {
	return txn.Env{Config: p.Config, Dir: p.Dir, Store: p.Store, Clock: p.Clock, Actor: p.Actor}
}

func read[T any](t *testing.T, p *porttest.Port, ask func(*txn.Txn) (T, error)) T {
	t.Helper()
	answer, err := txn.Read(t.Context(), envOf(p), ask)
	require.NoError(t, err)
	return answer
}

func send(t *testing.T, p *porttest.Port, change planner.Edit) {
	t.Helper()
	_, err := p.Send(t.Context(), change, planner.Terms{Unwatched: true})
	require.NoError(t, err)
}

func delay(t *testing.T, p *porttest.Port, by model.Minutes) {
	t.Helper()
	send(t, p, planner.Delay{Truck: "T001", Minutes: &by})
}

func plan(t *testing.T, p *porttest.Port, request runs.Request) *store.Version {
	t.Helper()
	v, err := runs.Plan(t.Context(), envOf(p), request)
	require.NoError(t, err)
	return v
}

func propose(t *testing.T, p *porttest.Port, request runs.Request) *runs.Proposal {
	t.Helper()
	proposal, err := runs.Propose(t.Context(), envOf(p), request)
	require.NoError(t, err)
	return proposal
}

func reconfigure(p *porttest.Port, settings ...string) {
	p.Configure(settings...)
	p.Restart()
}

// logged words the log's lines of one kind.
func logged(t *testing.T, p *porttest.Port, action store.Action) (lines []string) {
	t.Helper()
	entries, err := p.Log(t.Context(), "", -1)
	require.NoError(t, err)
	for _, entry := range entries {
		if entry.Action == action {
			lines = append(lines, entry.Subject+": "+entry.Detail)
		}
	}
	return lines
}

// worded gives each leg as "T001 09:00 A>B x".
func worded(p *porttest.Port, legs []model.Leg) (lines []string) {
	for _, leg := range legs {
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %s %s>%s %s", leg.Truck, leg.Start.In(p.Config.Calendar.Zone).Format("15:04"), leg.From, leg.To, leg.Task)))
	}
	return lines
}

func timeline(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.Timeline(t.Context(), model.Period{End: model.Never})
	require.NoError(t, err)
	return legs
}

func stateOf(t *testing.T, p *porttest.Port) store.State {
	t.Helper()
	return read(t, p, func(tx *txn.Txn) (store.State, error) { return tx.State() })
}
