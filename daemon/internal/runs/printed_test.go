package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
)

func TestASecondRunWithNoChangeReprintsNothingThoughItCouldDoBetter(t *testing.T) {
	p := porttest.MustOpenBusy(t, 10, 80)
	poor := p.MustRun(planner.Request{})
	again := p.MustRun(planner.Request{Options: solver.Options{Iterations: 100, Seed: 5}})
	assert.Empty(t, again.Reprint)
	printed := model.Period{End: poor.PrintedUntil}
	assert.Equal(t, model.LegsIn(poor.Plan.Legs, printed), model.LegsIn(again.Plan.Legs, printed))
	assert.Less(t, again.Figures.Empty, poor.Figures.Empty, "the draft still improves")
}

func TestSheetsAreFrozenUntilThereIsNews(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "draft,A,B,1,2026-03-03 09:00,2026-03-03 10:00")
	first := plan(t, p, plain)
	assert.Zero(t, first.Problem.Printed)
	printed := func(request runs.Request) model.Printed { return propose(t, p, request).Version.Problem.Printed }
	night := p.At("2026-03-02 20:00")
	assert.Equal(t, model.Printed{Until: night, Legs: first.Plan.Legs[:3], ChangeCost: 10_000, Frozen: true}, printed(plain))

	p.SetTime("2026-03-02 09:30")
	assert.Zero(t, printed(plain), "the night's sheets are not out")
	assert.Equal(t, model.Printed{Until: night, Legs: first.Plan.Legs[2:3], ChangeCost: 40_000, Frozen: true}, printed(runs.Request{Running: true, OnlyIfNeeded: true}))
	reconfigure(p, "fleet.trucks = 1", "planning.seed = 2")
	assert.False(t, printed(running).Frozen, "a setting has changed")
	plan(t, p, running)
	assert.True(t, printed(running).Frozen)
	delay(t, p, 5)
	assert.False(t, printed(running).Frozen, "a report has come in")

	p.SetTime("2026-03-03 09:30")
	assert.Equal(t, p.At("2026-03-03 20:00"), printed(running).Until, "a driver who is out on a draft has a sheet")
}

func TestADriversOwnDelayIsNoNewSheet(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,A,1,2026-03-02 10:00,2026-03-02 11:10")
	first, want := plan(t, p, plain), timeline(t, p)
	p.SetTime("2026-03-02 09:30")
	delay(t, p, 20)
	v := plan(t, p, running)

	assert.Empty(t, v.Reprint)
	assert.Equal(t, []string{"T001 10:20 B>A y", "T001 11:20 A>D"}, worded(p, v.Plan.Legs))
	assert.Equal(t, worded(p, first.Plan.Legs), worded(p, v.Legs()))
	want[2].AllowedEnd, want[2].Late, want[3].AllowedEnd = p.At("2026-03-02 11:20"), 10, p.At("2026-03-02 11:40")
	assert.Equal(t, want, timeline(t, p))
}
