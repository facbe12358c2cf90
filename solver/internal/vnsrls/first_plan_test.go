package vnsrls

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

var monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))

// linePort has D, A, B and C on one road, 10 km and 10 minutes apart. Loading and unloading take 5 minutes each. It plans one day.
func linePort(trucks int, tasks ...model.Task) *model.Problem {
	p := &model.Problem{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: model.Network{Depot: "D"},
		Start: monday, HorizonShifts: 2, Fleet: model.NumberedFleet(trucks), Tasks: tasks,
	}
	for a, code := range []model.TerminalCode{"D", "A", "B", "C"} {
		p.Network.Terminals = append(p.Network.Terminals, model.Terminal{Code: code, Load: 5, Unload: 5})
		p.Network.Roads = append(p.Network.Roads, make([]model.Road, 4))
		for b := range 4 {
			apart := max(a-b, b-a)
			p.Network.Roads[a][b] = model.Road{Distance: model.Metres(10_000 * apart), Time: model.Minutes(10 * apart)}
		}
	}
	return p
}

// task takes its lane from the first two letters of its id.
func task(id model.TaskID, available, deadline model.Minutes) model.Task {
	return model.Task{ID: id, From: model.TerminalCode(id[:1]), To: model.TerminalCode(id[1:2]), Containers: 1, Available: monday.Add(available), Deadline: monday.Add(deadline)}
}

func TestTheFirstPlanSendsOutTheLongestMoveAndFillsEachShiftWithWhatCannotWaitFirst(t *testing.T) {
	// AC goes first, as the longest, and takes BD along. AB clashes with it. BA could wait for the night, and CD must.
	p := linePort(3, task("AB", 10, 30), task("AC", 10, 40), task("BA", 30, 1400), task("CD", 720, 1400), task("BD", 60, 90))
	plan := firstPlan(routes.Compile(p))
	var all [][]model.TaskID
	for _, route := range plan.Itineraries() {
		var ids []model.TaskID
		for _, id := range route.Loads {
			ids = append(ids, plan.In.Classes[id].Tasks()[0].ID)
		}
		all = append(all, ids)
	}
	assert.Equal(t, [][]model.TaskID{{"AC", "BD"}, {"AB", "BA", "CD"}}, all)
	assert.Empty(t, plan.Left)
}
