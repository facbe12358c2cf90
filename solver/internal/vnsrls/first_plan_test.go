package vnsrls

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// task takes its lane from the first two letters of its id.
func task(id model.TaskID, available, deadline model.Minutes) model.Task {
	return model.Task{ID: id, From: model.TerminalCode(id[:1]), To: model.TerminalCode(id[1:2]), Containers: 1, Available: plantest.Monday.Add(available), Deadline: plantest.Monday.Add(deadline)}
}

func TestTheFirstPlanSendsOutTheLongestMoveAndFillsEachShiftWithWhatCannotWaitFirst(t *testing.T) {
	// AC goes first, as the longest, and takes BD along. AB clashes with it. BA could wait for the night, and CD must.
	p := plantest.LinePort(3, task("AB", 10, 30), task("AC", 10, 40), task("BA", 30, 1400), task("CD", 720, 1400), task("BD", 60, 90))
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
