package solver

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

// orphans returns the tasks that follow a move which the plan leaves unserved.
func orphans(problem *model.Problem, plan model.Plan) map[model.TaskID]bool {
	left := map[model.TaskID]model.Cause{}
	for _, unserved := range plan.Unserved {
		left[unserved.Task] = unserved.Reason.Cause
	}
	found, tasks := map[model.TaskID]bool{}, model.TasksByID(problem.Tasks)
	moves := model.Moves(plan.Legs)
	for _, task := range problem.Tasks {
		earlier := tasks[task.After]
		waits := left[task.ID] == "" && left[earlier.ID] != ""
		// The time that was kept for this one may be what the earlier one lacks.
		crowds := left[earlier.ID] == model.NoTruckFree && left[task.ID] != model.EarlierMove && left[task.ID] != model.SameMove
		if earlier.To == task.From && moves[earlier.ID] == 0 && (moves[task.ID] > 0 || waits || crowds) {
			found[task.ID] = true
		}
	}
	return found
}

// betterMended returns the plan that Mend gives, if that misses less than what a search found. Mending orphans shares out
// their time anew, which may leave the one plan better than the search began with, or the other worse than it ended.
func betterMended(ctx context.Context, problem *model.Problem, options Options, found model.Plan) (model.Plan, bool) {
	chained := slices.ContainsFunc(problem.Tasks, func(task model.Task) bool { return task.After != "" })
	if figures := found.Figures(); options.Mend || !chained || figures.Late+figures.Unserved == 0 {
		return found, false
	}
	mended, err := Solve(ctx, problem, Options{Mend: true, WarmStart: options.WarmStart})
	return mended.Plan, err == nil && missesLess(problem, mended.Plan, found)
}

// closeGaps has a container's next move start when the one before really ends, as far as its truck is free. Each truck keeps its loads.
func closeGaps(problem *model.Problem, plan model.Plan) model.Plan {
	asPlanned := func(staging routes.Staging) *routes.Plan {
		in := routes.CompileStaged(problem, staging)
		return cmp.Or(routes.AdoptChanges(in, plan.Legs), routes.Adopt(in, plan.Legs))
	}
	loose, tight := asPlanned(routes.Staging{Known: plan.Legs}), asPlanned(routes.Staging{Known: plan.Legs, Tight: true})
	closed := plan
	closed.Legs = tight.Render().Legs
	before, after := plan.Figures(), closed.Figures()
	if tight.Score.Cost > loose.Score.Cost || after.Empty > before.Empty || after.Late > before.Late || model.Verify(problem, closed) != nil {
		return plan
	}
	if len(plan.Unserved) > 0 && !slices.Equal(plan.Legs, closed.Legs) {
		closed.Unserved = withSuggestionsOf(plan.Unserved, adopt(problem, closed.Legs).Account(slices.Clone(closed.Legs)))
	}
	return closed
}

// withSuggestionsOf keeps the causes. The next run shares time out by the legs as they end up, so only what is suggested for those will hold.
func withSuggestionsOf(unserved []model.Unserved, plan model.Plan) []model.Unserved {
	unserved, found := slices.Clone(unserved), map[model.TaskID]model.Reason{}
	for _, left := range plan.Unserved {
		found[left.Task] = left.Reason
	}
	for i, left := range unserved {
		if anew := found[left.Task]; anew.Cause == left.Reason.Cause {
			unserved[i].Reason = anew
		} else if left.Reason.Deadline != 0 {
			r := &unserved[i].Reason
			r.Deadline, r.ArriveBy, r.ArrivalOnly, r.Lapses = anew.Deadline, anew.ArriveBy, anew.ArrivalOnly, anew.Lapses
		}
	}
	return unserved
}

// roomRounds of search look for the room that insertion alone does not find.
const roomRounds = 8

// mendOrphans takes out the moves whose container the plan does not bring to them. The
// earlier move then has its whole window; if that serves it, they are tried again after it.
func mendOrphans(problem *model.Problem, plan model.Plan, rng *rand.Rand) model.Plan {
	held := map[model.TaskID]bool{}
	plan = holdAndRelease(problem, plan, held, roomRounds, rng)
	// A search can trade an earlier move for the one after it. Insertion alone cannot, so it has the last word.
	return holdAndRelease(problem, plan, held, 0, rng)
}

// holdAndRelease repairs the plan until no move is an orphan and every held one has had its second try.
func holdAndRelease(problem *model.Problem, plan model.Plan, held map[model.TaskID]bool, rounds int, rng *rand.Rand) model.Plan {
	released := map[model.TaskID]bool{}
	for {
		more, changed := orphans(problem, plan), false
		// Each is let go only once, so that this ends.
		moves := model.Moves(plan.Legs)
		for _, task := range problem.Tasks {
			if len(more) == 0 && held[task.ID] && !released[task.ID] && moves[task.After] > 0 {
				held[task.ID], released[task.ID], changed = false, true, true
			}
		}
		maps.Copy(held, more)
		if len(more) == 0 && !changed {
			return plan
		}
		repaired := routes.Adopt(routes.CompileStaged(problem, routes.Staging{Known: plan.Legs, Held: held}), plan.Legs)
		vnts.UrgencyFirst(repaired, rng)
		search := vnts.New(repaired, rng, vnts.Settings{})
		for i := 0; i < rounds && search.Best().Unserved() > 0; i++ {
			search.Round(search.Cooling(1), 1)
		}
		plan = search.Best().Render()
	}
}
