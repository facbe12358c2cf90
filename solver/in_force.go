package solver

import (
	"maps"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// betterInForce returns the warm start, if it is valid and better than what the search found. Each run shares out
// afresh the time between one container's moves, and around an outage, which may rule out the plan in force.
func betterInForce(problem *model.Problem, in *routes.Instance, warmStart []model.Leg, found model.Plan) (model.Plan, bool) {
	printed := func(legs []model.Leg) []model.Leg {
		return slices.SortedStableFunc(slices.Values(model.LegsIn(legs, model.Period{End: problem.Printed.Until})), model.CompareLegs)
	}
	thawed, figures := problem.Printed.Frozen && !slices.Equal(printed(warmStart), printed(found.Legs)), found.Figures()
	if len(warmStart) == 0 || !thawed && figures.Late+figures.Unserved == 0 {
		return found, false
	}
	inForce := routes.Adopt(in, warmStart).Account(slices.SortedStableFunc(slices.Values(warmStart), model.CompareLegs))
	return inForce, model.Verify(problem, inForce) == nil && (thawed || missesLess(problem, inForce, found))
}

// missesLess compares what is late or unserved, highest priority first.
func missesLess(problem *model.Problem, inForce, found model.Plan) bool {
	tasks, moreMissed := model.TasksByID(problem.Tasks), map[model.Priority]int{}
	for sign, plan := range map[int]model.Plan{-1: inForce, 1: found} {
		for _, left := range plan.Unserved {
			moreMissed[tasks[left.Task].Priority] += sign * left.Containers
		}
		for _, leg := range plan.Legs {
			if leg.Late > 0 {
				moreMissed[tasks[leg.Task].Priority] += sign
			}
		}
	}
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(moreMissed))) {
		if moreMissed[priority] != 0 {
			return moreMissed[priority] > 0
		}
	}
	return found.Figures().Unserved > inForce.Figures().Unserved
}
