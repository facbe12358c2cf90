package solver

import (
	"cmp"
	"maps"
	"slices"

	"drayd/internal/subnetwork"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// Takers lists the trucks that could also move one container of a task that the problem lacks, cheapest first.
// Each has it on time, and keeps its own loads among the legs, in their order and no later than they may be.
func Takers(problem *model.Problem, legs []model.Leg, task model.Task) []model.TruckID {
	with := *problem
	task.Containers, task.LateOK = 1, model.LateForbidden
	with.Tasks, with.Printed.Frozen = append(slices.Clip(problem.Tasks), task), false
	used := subnetwork.InUse(&with, legs)
	plan := adopt(used, legs)
	isTask := func(t model.Task) bool { return t.ID == task.ID }
	class := slices.IndexFunc(plan.In.Classes, func(c routes.Class) bool { return len(c.Boxes) == 1 && slices.ContainsFunc(c.Tasks(), isTask) })
	if class < 0 {
		return nil
	}
	costs := plan.CostsOfTaking(routes.ClassID(class))
	var trucks []model.TruckID
	for _, truck := range slices.SortedFunc(maps.Keys(costs), func(a, b routes.TruckIndex) int { return cmp.Or(cmp.Compare(costs[a], costs[b]), cmp.Compare(a, b)) }) {
		trucks = append(trucks, used.Fleet[truck].ID)
	}
	return trucks
}
