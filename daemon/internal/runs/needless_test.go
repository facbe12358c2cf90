package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
)

// isNeeded makes a run that is stored only if it is.
func isNeeded(t *testing.T, p *porttest.Port, request runs.Request) bool {
	t.Helper()
	request.OnlyIfNeeded = true
	before := read(t, p, runs.NeedsOf).Latest.ID
	_, err := runs.Plan(t.Context(), envOf(p), request)
	stored := read(t, p, runs.NeedsOf).Latest.ID > before
	if stored {
		require.NoError(t, err)
	} else {
		require.ErrorIs(t, err, runs.ErrNotNeeded)
	}
	return stored
}

func TestAnAutomaticRunIsStoredOnlyIfItTellsSomebodySomething(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	assert.True(t, isNeeded(t, p, plain), "no sheets are out")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,A,1,2026-03-02 10:00,2026-03-02 11:20")
	assert.True(t, isNeeded(t, p, plain))
	assert.False(t, isNeeded(t, p, plain))
	p.MustImport("next week,A,B,1,2026-03-09 09:00,2026-03-09 18:00")
	assert.True(t, isNeeded(t, p, plain), "a plain run takes in later work")

	p.SetTime("2026-03-02 09:30")
	p.MustImport("next month,A,B,1,2026-04-09 09:00,2026-04-09 18:00")
	assert.False(t, isNeeded(t, p, running), "a replan does not")
	p.MustImport("short,A,B,1,2026-03-02 15:00,2026-03-02 15:10")
	assert.True(t, isNeeded(t, p, running), "a container is newly unserved")
	p.MustImport("y,B,A,1,2026-03-02 10:00,2026-03-02 11:20,,use gate 4")
	assert.True(t, isNeeded(t, p, running), "a sheet reads differently")
	delay(t, p, 20)
	assert.False(t, isNeeded(t, p, running), "all is still on time")
	delay(t, p, 21)
	assert.True(t, isNeeded(t, p, running), "a container is newly late")
	delay(t, p, 25)
	assert.False(t, isNeeded(t, p, running), "it was late already")
}

func TestADelayThatARunHasWeighedCallsForNoOther(t *testing.T) {
	for name, row := range map[string]string{
		"on a sheet that stands":        "x,A,B,1,2026-03-02 16:20,2026-03-02 18:10",
		"on a sheet that is to overrun": "x,A,B,1,2026-03-02 18:20,2026-03-02 20:10",
	} {
		t.Run(name, func(t *testing.T) {
			p := porttest.MustOpen(t, "fleet.trucks = 1", "delays = {}")
			p.MustImport(row)
			p.SetInstant(plan(t, p, plain).Plan.Legs[0].Start.Add(10))
			delay(t, p, 50)
			require.True(t, repairOf(t, p).Running)
			assert.False(t, isNeeded(t, p, running))
			assert.False(t, repairOf(t, p).Running)
		})
	}
}
