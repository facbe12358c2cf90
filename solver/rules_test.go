package solver_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
)

var lunch = model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 7 * model.Hour}

func TestABreakGoesInWaitingTimeAndOnlyOnALongSheet(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(11, 30), at(12, 30)), task("y", "A", "B", at(12, 30), at(14, 0)), task("z", "B", "D", at(15, 0), at(17, 0)))
	p.Rules.Break = lunch
	assert.Equal(t, []string{"T001 x D-A 11:30-12:30", "T001 y A-B 12:30-13:30", "T001 break B-B 13:30-14:00", "T001 z B-D 15:00-16:20"},
		story(p, mustSolve(t, p, thorough).Plan.Legs))

	p.Tasks = p.Tasks[1:]
	assert.Equal(t, []string{"T001 empty D-A 12:10-12:30", "T001 y A-B 12:30-13:30", "T001 z B-D 15:00-16:20"}, story(p, mustSolve(t, p, thorough).Plan.Legs))
}

func TestHandlingKeepsClearOfAClosureThoughDrivingNeedNot(t *testing.T) {
	p := linePort(1, task("x", "D", "B", at(8, 0), at(19, 0)))
	p.Network.Terminal("B").Closures = []model.Period{{Start: at(8, 0), End: at(12, 0)}}
	assert.Equal(t, "T001 x D-B 11:00-12:20", story(p, mustSolve(t, p, thorough).Plan.Legs)[0])

	p.Tasks[0].Deadline = at(12, 0)
	assert.Equal(t, model.Reason{Cause: model.GateClosed, Deadline: at(12, 20)}, mustSolve(t, p, thorough).Plan.Unserved[0].Reason)
}

func TestHigherPriorityIsServedFirstEvenAtTheCostOfTwoOthers(t *testing.T) {
	urgent := task("urgent", "D", "C", at(8, 0), at(10, 0))
	p := linePort(1, urgent, task("x", "D", "A", at(8, 0), at(9, 0)), task("y", "A", "D", at(9, 0), at(10, 0)))
	assert.Equal(t, map[model.TaskID]int{"x": 1, "y": 1}, model.Moves(mustSolve(t, p, thorough).Plan.Legs))

	p.Tasks[0].Priority = 1
	assert.Equal(t, map[model.TaskID]int{"urgent": 1}, model.Moves(mustSolve(t, p, thorough).Plan.Legs))
}

func TestALateContainerMovesButNeverAtTheCostOfOneOnTime(t *testing.T) {
	p := linePort(1, task("overdue", "D", "A", at(1, 0), at(7, 0)), task("tight", "D", "B", at(8, 0), at(9, 20)))
	p.Rules.DeliverLate = true
	plan := mustSolve(t, p, thorough).Plan
	assert.Equal(t, []string{"T001 tight D-B 08:00-09:20", "T001 empty B-D 09:20-10:00", "T001 overdue D-A 10:00-11:00", "T001 empty A-D 11:00-11:20"}, story(p, plan.Legs))
	assert.Equal(t, 4*model.Hour, plan.Legs[2].Late)
}

func TestLatenessIsNotAdvisedOnAsKm(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(9, 0), at(10, 0)), task("y", "A", "B", at(9, 0), at(10, 0)), task("easy", "A", "B", at(8, 0), at(19, 0)))
	p.Rules.DeliverLate = true
	advice := mustSolve(t, p, thorough).Advice
	assert.Empty(t, advice.Windows)
	assert.Equal(t, []model.ShortDay{{Start: monday, ServesMore: true}}, advice.Days)
}

func TestATaskSaysForItselfWhetherItMayBeLate(t *testing.T) {
	p := linePort(1, task("ship", "D", "A", at(1, 0), at(7, 0)), task("store", "D", "A", at(1, 0), at(7, 0)))
	p.Tasks[1].LateOK = model.LateAllowed
	assert.Equal(t, map[model.TaskID]int{"store": 1}, model.Moves(mustSolve(t, p, thorough).Plan.Legs))

	p.Rules.DeliverLate, p.Tasks[0].LateOK, p.Tasks[1].LateOK = true, model.LateForbidden, ""
	assert.Equal(t, map[model.TaskID]int{"store": 1}, model.Moves(mustSolve(t, p, thorough).Plan.Legs))

	// Of two that want the same hour, the one that may be late gives way.
	p.Tasks[0].Deadline, p.Tasks[1].Deadline = at(9, 0), at(9, 0)
	plan := mustSolve(t, p, thorough).Plan
	assert.Equal(t, "T001 ship D-A 08:00-09:00", story(p, plan.Legs)[0])
	assert.Empty(t, plan.Unserved)
}

func TestSlackIsKeptAtACostInKmButNotInContainers(t *testing.T) {
	p := linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "B", at(8, 0), at(10, 50)), task("z", "A", "B", at(8, 0), at(10, 50)))
	trucksOut := func() int {
		plan := mustSolve(t, p, thorough).Plan
		require.Empty(t, plan.Unserved)
		return len(model.ByTruck(plan.Legs))
	}
	assert.Equal(t, 1, trucksOut())
	p.Rules.Slack = 30
	assert.Equal(t, 2, trucksOut())
	p.Fleet = p.Fleet[:1]
	assert.Equal(t, 1, trucksOut())
}

func TestDriverLimitsAndCosts(t *testing.T) {
	rush := task("x", "D", "A", at(8, 0), at(9, 0))
	rush.Containers = 3
	p := linePort(3, rush)
	p.Rules.Drivers = []model.DriverLimit{{Weekday: 1, Drivers: 2}, {Weekday: 2, Drivers: 0}}
	assert.Equal(t, 1, mustSolve(t, p, thorough).Plan.Figures().Unserved)

	// The backhaul saves 20 km, but only if the truck waits for a night driver.
	p = linePort(1, task("out", "D", "A", at(8, 0), at(12, 0)), task("back", "A", "D", at(22, 0), at(200, 0)))
	assert.Equal(t, 2, mustSolve(t, p, thorough).Plan.Figures().DriverShifts)
	p.Rules.DriverShiftCost = 25_000
	assert.Equal(t, 1, mustSolve(t, p, thorough).Plan.Figures().DriverShifts)
}

func TestATruckInMaintenanceIsHomeBeforeIt(t *testing.T) {
	p := linePort(2, task("x", "A", "B", at(22, 0), at(23, 30)))
	p.Fleet[0].Outages = []model.Period{{Start: at(23, 30), End: at(40, 0)}}
	assert.Equal(t, model.TruckID("T002"), mustSolve(t, p, thorough).Plan.Legs[0].Truck)
}

func TestATruckLeftOutGetsANightSheetHome(t *testing.T) {
	p := linePort(2)
	p.Start, p.Fleet[1].At = at(20, 0), "C"
	p.Rules.Drivers = []model.DriverLimit{{Weekday: 1, Night: true, Drivers: 0}}
	assert.Equal(t, []string{"T002 empty C-D 20:00-21:00"}, story(p, mustSolve(t, p, thorough).Plan.Legs))
}

func TestAPrintedSheetChangesOnlyForMoreThanTheThreshold(t *testing.T) {
	p := linePort(2, task("out", "A", "C", at(8, 0), at(12, 0)))
	first := mustSolve(t, p, thorough).Plan
	// Adding the backhaul to the printed sheet saves 20 km against leaving it for later.
	p.Tasks = append(p.Tasks, task("back", "C", "A", at(8, 0), at(200, 0)))
	replan := func(threshold model.Metres) []model.Leg {
		p.Printed = model.Printed{Until: at(20, 0), Legs: first.Legs, ChangeCost: threshold}
		return mustSolve(t, p, solver.Options{Iterations: 100, WarmStart: first.Legs}).Plan.Legs
	}
	assert.Equal(t, first.Legs, replan(20_000))
	assert.Equal(t, 1, model.Moves(replan(19_900))["back"])

	p.Tasks[1].Deadline = at(15, 0)
	assert.Equal(t, 1, model.Moves(replan(1_000_000))["back"], "serving a container is worth any reprint")
}
