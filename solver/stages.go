package solver

import (
	"maps"
	"math/rand/v2"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

// orphans returns the tasks that follow a move which the plan leaves unserved.
func orphans(problem *model.Problem, plan model.Plan) map[model.TaskID]bool {
	left := map[model.TaskID]bool{}
	for _, unserved := range plan.Unserved {
		left[unserved.Task] = true
	}
	found, tasks := map[model.TaskID]bool{}, model.TasksByID(problem.Tasks)
	moves := model.Moves(plan.Legs)
	for _, task := range problem.Tasks {
		if earlier := tasks[task.After]; earlier.To == task.From && moves[earlier.ID] == 0 && (moves[task.ID] > 0 || left[earlier.ID] && !left[task.ID]) {
			found[task.ID] = true
		}
	}
	return found
}

// mendOrphans takes out the moves whose container the plan does not bring to them. The
// earlier move then has its whole window; if that serves it, they are tried again after it.
func mendOrphans(problem *model.Problem, plan model.Plan, rng *rand.Rand) model.Plan {
	repair := func(from model.Plan, held map[model.TaskID]bool) model.Plan {
		repaired := routes.Adopt(routes.CompileStaged(problem, routes.Staging{Known: from.Legs, Held: held}), from.Legs)
		vnts.UrgencyFirst(repaired, rng)
		return repaired.Render()
	}
	held, released := map[model.TaskID]bool{}, map[model.TaskID]bool{}
	for {
		more, changed := orphans(problem, plan), false
		// Each is let go only once, so that this ends.
		moves := model.Moves(plan.Legs)
		for _, task := range problem.Tasks {
			if len(more) == 0 && held[task.ID] && !released[task.ID] && moves[task.After] > 0 {
				held[task.ID], released[task.ID], changed = false, true, true
			}
		}
		if maps.Copy(held, more); len(more) == 0 && !changed {
			return plan
		}
		plan = repair(plan, held)
	}
}
