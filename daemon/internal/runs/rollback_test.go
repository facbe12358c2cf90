package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/store"
)

func TestRollbackMakesANewVersionOrNamesWhatContradictsIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[:2]...)
	first := p.MustPlan()
	p.MustImport(morningRush[2])
	p.MustPlan()

	back, err := p.Rollback(t.Context(), first.ID)
	require.NoError(t, err)
	assert.Equal(t, store.VersionID(3), back.ID)
	assert.Equal(t, first.Plan.Legs, back.Plan.Legs)
	assert.Equal(t, planner.StateUnserved, explain(t, p, "z").State, "what the old plan lacks is not forgotten")
	assert.Empty(t, p.MustPlan().Plan.Unserved)

	_, err = p.Cancel(t.Context(), []string{"x"})
	require.NoError(t, err)
	_, err = p.Rollback(t.Context(), first.ID)
	assert.ErrorContains(t, err, "task x, which is unknown, cancelled or already moved")
	assert.NotContains(t, err.Error(), "running")
}

func TestARollbackInMidShiftSaysThatItCannotReachTheRunningOne(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,1,2026-03-02 22:00,2026-03-02 23:00")
	first := plan(t, p, plain)
	p.SetTime("2026-03-02 09:00")
	p.MustImport("x,A,B,1,2026-03-02 12:00,2026-03-02 13:00")
	plan(t, p, running)
	_, err := p.Rollback(t.Context(), first.ID)
	assert.ErrorContains(t, err, "a rollback starts with the next shift, 2026-03-02 20:00, and only `drayd plan --running` changes the running one")
}

func TestOnlyAVersionThatCoversTheNextShiftIsRolledBackTo(t *testing.T) {
	p := porttest.MustOpen(t, "delays = {}")
	p.MustImport("x,A,B,1,2026-03-03 09:00,2026-03-03 12:00")
	first := plan(t, p, plain)
	p.SetTime("2026-03-02 19:00")
	plan(t, p, plain)
	for _, c := range []struct {
		now string
		id  store.VersionID
	}{{"2026-03-04 07:00", 1}, {"2026-03-02 07:00", 2}} {
		p.SetTime(c.now)
		_, err := runs.Rollback(t.Context(), envOf(p), c.id)
		assert.ErrorContains(t, err, "it holds no plan for the next shift", c.now)
	}

	p.SetTime("2026-03-02 19:10")
	reconfigure(p, "delays = {}", "planning.horizon_shifts = 1")
	back, err := runs.Rollback(t.Context(), envOf(p), first.ID)
	require.NoError(t, err)
	assert.Equal(t, first.Plan.Legs, back.Plan.Legs)
	assert.Equal(t, first.End, back.End, "the horizon is as long as the old one was")
	assert.Equal(t, first.Fingerprint, back.Fingerprint)
	assert.NotNil(t, back.Advice.Forecast)
	assert.Equal(t, []string{"version 1: brought back from 2026-03-02 20:00"}, logged(t, p, txn.ActionRollback))
}
