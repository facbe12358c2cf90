package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestHigherPriorityIsServedFirstEvenAtTheCostOfTwoOthers(t *testing.T) {
	urgent := task("urgent", "D", "C", at(8, 0), at(10, 0))
	p := linePort(1, urgent, task("x", "D", "A", at(8, 0), at(9, 0)), task("y", "A", "D", at(9, 0), at(10, 0)))
	assert.Equal(t, map[model.TaskID]int{"x": 1, "y": 1}, model.Moves(solved(t, p).Legs))

	p.Tasks[0].Priority = 1
	assert.Equal(t, map[model.TaskID]int{"urgent": 1}, model.Moves(solved(t, p).Legs))
}

func TestALateContainerMovesButNeverAtTheCostOfOneOnTime(t *testing.T) {
	p := linePort(1, task("overdue", "D", "A", at(1, 0), at(7, 0)), task("tight", "D", "B", at(8, 0), at(9, 20)))
	p.Rules.DeliverLate = true
	plan := solved(t, p)
	assert.Equal(t, []string{"T001 tight D-B 08:00-09:20", "T001 empty B-D 09:20-10:00", "T001 overdue D-A 10:00-11:00", "T001 empty A-D 11:00-11:20"}, story(plan.Legs))
	assert.Equal(t, 4*model.Hour, plan.Legs[2].Late)
}

func TestATaskSaysForItselfWhetherItMayBeLate(t *testing.T) {
	p := linePort(1, task("ship", "D", "A", at(1, 0), at(7, 0)), task("store", "D", "A", at(1, 0), at(7, 0)))
	p.Tasks[1].LateOK = model.LateAllowed
	assert.Equal(t, map[model.TaskID]int{"store": 1}, model.Moves(solved(t, p).Legs))

	p.Rules.DeliverLate, p.Tasks[0].LateOK, p.Tasks[1].LateOK = true, model.LateForbidden, ""
	assert.Equal(t, map[model.TaskID]int{"store": 1}, model.Moves(solved(t, p).Legs))

	// Of two that want the same hour, the one that may be late gives way.
	p.Tasks[0].Deadline, p.Tasks[1].Deadline = at(9, 0), at(9, 0)
	plan := solved(t, p)
	assert.Equal(t, "T001 ship D-A 08:00-09:00", story(plan.Legs)[0])
	assert.Empty(t, plan.Unserved)
}

func TestSlackIsKeptAtACostInKmButNotInContainers(t *testing.T) {
	p := linePort(2, task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "A", "B", at(8, 0), at(10, 50)), task("z", "A", "B", at(8, 0), at(10, 50)))
	trucksOut := func() int {
		plan := solved(t, p)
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
	assert.Equal(t, 1, solved(t, p).Figures().Unserved)

	// The backhaul saves 20 km, but only if the truck waits for a night driver.
	p = linePort(1, task("out", "D", "A", at(8, 0), at(12, 0)), task("back", "A", "D", at(22, 0), at(200, 0)))
	assert.Equal(t, 2, solved(t, p).Figures().DriverShifts)
	p.Rules.DriverShiftCost = 25_000
	assert.Equal(t, 1, solved(t, p).Figures().DriverShifts)
}

func TestAContainerThatCanWaitMovesNowOnlyIfThatCostsNothing(t *testing.T) {
	nextWeek := at(8+7*24, 0)
	p := linePort(2, task("due", "A", "C", at(8, 0), at(20, 0)),
		task("backhaul", "C", "A", at(8, 0), nextWeek), task("detour", "B", "C", at(8, 0), nextWeek))
	plan := solved(t, p)
	assert.Equal(t, map[model.TaskID]int{"due": 1, "backhaul": 1}, model.Moves(plan.Legs))
	assert.Equal(t, []model.Deferred{{Task: "detour", Containers: 1}}, plan.Deferred)
}

func TestWorkThatCostsTodayNothingIsNotPutOffByTheDiscount(t *testing.T) {
	p := linePort(1, task("due", "A", "B", at(8, 0), at(12, 0)), task("free", "B", "D", at(8, 0), at(50, 0)), task("also free", "D", "A", at(8, 0), at(50, 0)))
	p.HorizonShifts, p.Rules.LaterDayWeight = 4, 0.8
	assert.Len(t, model.LegsIn(solved(t, p).Legs, model.Period{End: at(20, 0)}), 3)
}
