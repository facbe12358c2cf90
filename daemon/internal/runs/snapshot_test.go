package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

func TestAQuietPortPutsNothingOffUnlessTheDiscountIsSet(t *testing.T) {
	for setting, want := range map[string]string{"": "2026-03-02 08:00", "planning.later_day_weight = 0.85": "2026-03-03 08:00"} {
		p := porttest.MustOpen(t, setting, "fleet.trucks = 5")
		p.MustImport("x,A,B,1,2026-03-02 08:00,2026-03-03 20:00")
		assert.Equal(t, p.At(want), p.MustPlan().Plan.Legs[0].Start)
	}
}

func TestASnapshotTakesInClosuresQuotasAndCallOuts(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,load_min,unload_min,visits_per_hour\nD,20,20,\nA,20,20,\nB,20,20,5\nC,20,20,\n")
	p.Restart()
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00")
	send(t, p, planner.Pin{Subject: "x", Truck: "T001"})
	send(t, p, planner.Close{Terminal: "C", From: "2026-03-02 07:00", Until: "2026-03-02 09:00"})
	night := model.Period{Start: p.At("2026-03-02 20:00"), End: p.At("2026-03-03 08:00")}
	send(t, p, planner.Close{All: true, From: "2026-03-02 20:00", Until: "2026-03-03 08:00"})
	freeFrom := func(request runs.Request) model.Instant {
		return propose(t, p, request).Version.Problem.Fleet[1].FreeFrom
	}

	p.SetTime("2026-03-02 07:50")
	assert.Zero(t, freeFrom(plain), "drivers expect their first sheets")
	plan(t, p, plain)
	assert.Equal(t, p.At("2026-03-02 08:20"), freeFrom(plain), "one who got none must be called out")
	p.SetTime("2026-03-02 19:50")
	assert.Zero(t, freeFrom(plain))

	p.SetTime("2026-03-02 09:10")
	problem := propose(t, p, running).Version.Problem
	assert.Equal(t, p.At("2026-03-02 09:40"), problem.Fleet[1].FreeFrom)
	assert.Equal(t, []model.Visit{{Terminal: "B", At: p.At("2026-03-02 09:40")}}, problem.Booked)
	assert.Equal(t, []model.Period{night}, problem.Network.Terminal("C").Closures)
	assert.Equal(t, []model.Period{{Start: night.Start.Add(160), End: night.End.Add(-160)}}, problem.Fleet[1].Outages)
}

func TestAReplanGivesAMoveAtRiskItsMarginOnAnotherTruck(t *testing.T) {
	p := porttest.MustOpen(t, "delays = {}", "planning.reprint_km = 50")
	p.MustImport("first,A,B,1,2026-03-02 09:00,2026-03-02 18:00", "second,B,A,1,2026-03-02 10:00,2026-03-02 13:00")
	plan(t, p, plain)
	require.Equal(t, model.TruckID("T001"), truckOf(t, p, "second"))
	p.SetTime("2026-03-02 09:30")
	delay(t, p, 115)
	assert.True(t, repairOf(t, p).Running)
	assert.True(t, isNeeded(t, p, running))
	assert.NotEqual(t, model.TruckID("T001"), truckOf(t, p, "second"))
}

func TestARunKnowsWhatEachDriverHasWorkedInTheLastWeek(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("roster.csv", "truck,driver,shift,date\nT001,Floater,day,2026-03-02\nT002,Floater,day,2026-03-03\n")
	reconfigure(p, `sheets.roster = "roster.csv"`)
	p.MustImport("day,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "night,D,A,1,2026-03-02 22:00,2026-03-02 23:00")
	send(t, p, planner.Pin{Subject: "day", Truck: "T001"})
	send(t, p, planner.Pin{Subject: "night", Truck: "T003"})
	assert.InDelta(t, 0.8, plan(t, p, plain).Problem.Rules.Reserve, 1e-9)

	p.SetTime("2026-03-03 07:00")
	problem := propose(t, p, plain).Version.Problem
	assert.InDelta(t, 0.4, problem.Rules.Reserve, 1e-9)
	var worked [][model.MostShifts]model.Minutes
	for _, truck := range problem.Fleet {
		worked = append(worked, truck.Worked)
	}
	assert.Equal(t, [][model.MostShifts]model.Minutes{{}, {120}, {0, 80}}, worked)
}
