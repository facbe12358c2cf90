package solver_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func whyUnserved(t *testing.T, p *model.Problem) string {
	t.Helper()
	unserved := mustSolve(t, p, thorough).Plan.Unserved
	require.Len(t, unserved, 1)
	return unserved[0].Reason.Text(p.Calendar)
}

func TestATruckStartsFromItsYardAndCarriesOnlyWhatItMay(t *testing.T) {
	p := linePort(2, task("x", "B", "C", at(8, 0), at(12, 0)))
	p.Fleet[0].Can, p.Fleet[1].Yard = "adr reefer", "C"
	assert.Equal(t, []string{"T002 empty C-B 08:00-08:20", "T002 x B-C 08:20-09:20"}, story(p, mustSolve(t, p, thorough).Plan.Legs))

	p.Tasks[0].Requires = "reefer"
	assert.Equal(t, "T001 x B-C 08:40-09:40", story(p, mustSolve(t, p, thorough).Plan.Legs)[1])
	p.Tasks[0].Containers = 4
	assert.Contains(t, whyUnserved(t, p), "no truck that may carry reefer is free")
	p.Tasks[0].Pin.Truck = "T002"
	assert.Equal(t, "it needs reefer, which truck T002 lacks; `drayd unpin` it", whyUnserved(t, p))
	p.Tasks[0].Requires = "tank"
	assert.Contains(t, whyUnserved(t, p), "it needs tank, and no truck")
}

func TestNoTruckIsFreeIsSaidOnlyOfTrucks(t *testing.T) {
	p := linePort(2, task("x", "D", "A", at(8, 0), at(9, 0)))
	p.Tasks[0].Pin.Truck, p.Fleet[0].Outages = "T001", []model.Period{{Start: at(7, 0), End: model.Never}}
	assert.Equal(t, "it is pinned to truck T001, which is out of service; `drayd unpin` it", whyUnserved(t, p))

	p.Tasks[0].Pin.Truck, p.Tasks[0].Containers, p.Fleet[0].Outages = "", 2, nil
	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday, Drivers: 1}}
	assert.Contains(t, whyUnserved(t, p), "no driver is free")

	p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday}, {Weekday: time.Monday, Night: true}, {Weekday: time.Tuesday}}
	assert.Equal(t, "the shifts in which it could be moved have no drivers; a deadline of 2026-03-03 21:00 would work", whyUnserved(t, p))
}

func TestATruckWorksOnBothSidesOfItsMaintenance(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "D", at(16, 0), at(19, 0)))
	p.Fleet[0].Outages, p.Rules.Break = []model.Period{{Start: at(11, 0), End: at(16, 0)}}, lunch
	assert.Equal(t, []string{
		"T001 empty D-A 08:00-08:20", "T001 x A-B 08:20-09:20", "T001 empty B-D 09:20-10:00",
		"T001 break D-D 12:00-12:30", "T001 empty D-A 16:00-16:20", "T001 y A-D 16:20-17:20",
	}, story(p, mustSolve(t, p, thorough).Plan.Legs))
}

func TestADriverWhoIsAtWorkGoesOnAfterTheTrucksMaintenance(t *testing.T) {
	for rule, rest := range map[model.Break]string{lunch: "12:00-12:30", {Length: 30, After: 3 * model.Hour}: "09:00-16:00"} {
		p := linePort(1, task("y", "A", "D", at(16, 0), at(19, 0)))
		p.Start, p.Rules.Break, p.Fleet[0].OnDutySince = at(9, 0), rule, at(8, 0)
		p.Fleet[0].Outages = []model.Period{{Start: at(11, 0), End: at(16, 0)}}
		assert.Equal(t, []string{"T001 break D-D " + rest, "T001 empty D-A 16:00-16:20", "T001 y A-D 16:20-17:20"}, story(p, mustSolve(t, p, thorough).Plan.Legs))
	}
}

func TestATruckWaitsLoadedOnlyWhereItsSlotsForceIt(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(15, 0)))
	p.Tasks[0].DeliverFrom = at(13, 0)
	assert.Equal(t, "T001 x D-A 12:20-13:20", story(p, mustSolve(t, p, thorough).Plan.Legs)[0])
	p.Tasks[0].PickupBy = at(10, 0)
	assert.Equal(t, "T001 x D-A 10:00-13:20", story(p, mustSolve(t, p, thorough).Plan.Legs)[0])

	p.Tasks[0].DeliverFrom, p.Tasks[0].Deadline = at(21, 0), at(23, 0)
	assert.Contains(t, whyUnserved(t, p), "no truck can keep its slot")
	p.Start = at(11, 0)
	assert.Contains(t, whyUnserved(t, p), "its latest pickup is past")
}

func TestADutyStartsAsLateAsItMustAndABreakTakesInTheWait(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(11, 0)), task("y", "A", "D", at(15, 0), at(16, 0)))
	p.Rules.MaxDuty, p.Rules.Break = 7*model.Hour, model.Break{Length: 45, After: 4 * model.Hour}
	assert.Equal(t, []string{"T001 x D-A 09:00-10:00", "T001 break A-A 10:00-12:00", "T001 y A-D 15:00-16:00"}, story(p, mustSolve(t, p, thorough).Plan.Legs))

	p.Tasks, p.Rules.MaxDuty = []model.Task{task("far", "D", "C", at(8, 0), at(12, 0))}, 2*model.Hour
	p.Rules.HandoverAtYard = true
	assert.Contains(t, whyUnserved(t, p), "longer than a driver's duty")
}

func TestADriverWhomNobodyRelievesIsSentHomeEvenLate(t *testing.T) {
	p := linePort(1, task("x", "C", "D", at(8, 0), at(30, 0)))
	p.Rules.HandoverAtYard, p.Start = true, at(19, 0)
	p.Fleet[0].At, p.Fleet[0].OnDutySince, p.Fleet[0].FreeFrom = "C", at(8, 0), at(19, 30)
	assert.Equal(t, []string{"T001 empty C-D 19:30-20:30", "T001 empty D-C 20:30-21:30", "T001 x C-D 21:30-23:10"}, story(p, mustSolve(t, p, thorough).Plan.Legs))

	p.Fleet[0].FreeFrom = at(22, 0)
	legs := mustSolve(t, p, thorough).Plan.Legs
	assert.Equal(t, []model.Instant{at(8, 0), at(23, 0)}, []model.Instant{legs[0].Shift, legs[1].Start})
}

func TestTwoLightShortContainersShareALeg(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(12, 0)), task("y", "D", "A", at(9, 0), at(12, 0)))
	p.Rules.Pairs = model.Pairs{Allowed: true, Extra: 10, Heaviest: 13_000}
	p.Tasks[0].Size, p.Tasks[0].Weight, p.Tasks[1].Size, p.Tasks[1].Weight = 20, 9000, 20, 13_000
	result := mustSolve(t, p, thorough)
	assert.Equal(t, []string{"T001 x D-A 09:00-10:20", "T001 y D-A 09:00-10:20", "T001 empty A-D 10:20-10:40"}, story(p, result.Plan.Legs))
	assert.Equal(t, model.Figures{Empty: 10_000, Loaded: 10_000, Moved: 2, DriverShifts: 1}, result.Plan.Figures())
	assert.Equal(t, "the best possible (loaded km counted)", result.Proof.Text(0))

	p.Tasks[1].Weight = 0
	require.ErrorContains(t, model.Verify(p, result.Plan), "carries containers that cannot share a truck")
	assert.Equal(t, model.Metres(20_000), mustSolve(t, p, thorough).Plan.Figures().Loaded)
}
