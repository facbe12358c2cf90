package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

func TestAMoveAtRiskAsksForItsMarginButNoMoreThanItHad(t *testing.T) {
	for _, c := range []struct {
		deadline string
		behind   model.Minutes
		want     model.Minutes
	}{
		// The steps vary by 8, 4 and 8 minutes, so by 12 in all, and one move in ten is slower by 1.4 times that.
		{"11:00", 50, 17},
		{"10:12", 10, 12},
		{"11:00", 30, 0},
	} {
		x := order("x", "A", "B", 1, c.deadline)
		s := scene{start: "08:00", rules: usualDelays, orders: []store.Task{x}, legs: []store.Leg{load("T1", x, 1, "09:00")}}.opened()
		slip(c.behind, s.open...)
		s.restoreMargins()
		assert.Equal(t, c.want, s.problem.Tasks[0].Slack, c)
	}
}

func TestContainersThatWereNeverSentAreHeldToTheirDeadline(t *testing.T) {
	for neverSent := range 4 {
		x := order("x", "A", "B", 3, "08:30")
		x.LateOK = model.LateAllowed
		s := scene{start: "08:00", orders: []store.Task{x}}.opened()
		s.neverSent = map[model.TaskID]int{"x": neverSent}
		result, err := s.solve(t.Context(), solver.Options{})
		require.NoError(t, err)
		assert.Equal(t, 3-neverSent, model.Moves(result.Plan.Legs)["x"])
		assert.Equal(t, neverSent, unservedIn(&store.Version{Problem: *s.problem, Plan: result.Plan})["x"])
		assert.Equal(t, []model.Task{x.Task}, s.problem.Tasks, "the snapshot is left as it was")
	}
}

func TestEveryNameOfATaskInAResultIsFound(t *testing.T) {
	var found []model.TaskID
	for _, id := range tasksNamedIn(&solver.Result{
		Plan:   model.Plan{Legs: []model.Leg{{Task: "a"}}, Unserved: []model.Unserved{{Task: "b"}}, Deferred: []model.Deferred{{Task: "c"}}},
		Advice: model.Advice{Windows: []model.CostlyWindow{{Task: "d"}}, Forecast: &model.Forecast{Riskiest: []model.RiskyMove{{Task: "e"}}}},
	}) {
		found = append(found, *id)
	}
	assert.Equal(t, []model.TaskID{"a", "b", "c", "d", "e"}, found)
}

func TestTheReasonNamesTheTruckThatLostAContainer(t *testing.T) {
	x := order("x", "A", "B", 3, "18:00")
	printed := []store.Leg{load("T1", x, 1, "09:00"), load("T2", x, 2, "09:00")}
	for name, c := range map[string]struct {
		planned []model.TruckID
		want    model.TruckID
	}{
		"the first lost one":        {[]model.TruckID{"T2"}, "T1"},
		"the second lost one":       {[]model.TruckID{"T1"}, "T2"},
		"as many are on the sheets": {[]model.TruckID{"T1", "T1"}, ""},
	} {
		plan := model.Plan{Unserved: []model.Unserved{{Task: "x", Containers: 3 - len(c.planned)}}}
		for _, truck := range c.planned {
			plan.Legs = append(plan.Legs, load(truck, x, 0, "09:00").Leg)
		}
		s := scene{start: "08:00", orders: []store.Task{x}, legs: printed}.opened()
		assert.Equal(t, c.want, s.withTakenOff(plan).Unserved[0].Reason.TakenOff, name)
		assert.Zero(t, plan.Unserved[0].Reason, "the plan that was given is left as it was")
	}
}
