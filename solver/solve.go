// Package solver plans trucks by variable neighbourhood search with a tabu list,
// guided by duals that also prove how near optimal the plan is.
package solver

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"time"

	"drayd/internal/delays"
	"drayd/internal/say"
	"drayd/internal/subnetwork"
	"drayd/solver/internal/engine"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

// Solve returns the best plan that it finds within the limits, or before ctx
// ends. Too much work is no error: what cannot be moved is unserved.
func Solve(ctx context.Context, problem *model.Problem, options Options) (Result, error) {
	budget := engine.NewBudget(ctx, searchTime(problem, options), options.Iterations)
	if err := problem.Validate(); err != nil {
		return Result{}, say.Of("solver.invalid_problem", "why", err).OfKind(err)
	}
	if !options.Initial.Known() {
		return Result{}, say.Of("solver.unknown_heuristic", "name", strconv.Quote(string(options.Initial)))
	}
	problem = subnetwork.InUse(problem, options.WarmStart)
	searches := options.Time > 0 || options.Iterations > 0
	start := adopt(problem, options.WarmStart)
	if !searches && !options.Mend && len(options.WarmStart) > 0 {
		if plan := start.Account(slices.Clone(options.WarmStart)); model.Verify(problem, plan) == nil {
			return Result{Plan: plan, Advice: model.Advice{Forecast: delays.Forecast(problem, plan.Legs)}}, nil
		}
	}
	rng := rand.New(rand.NewPCG(options.Seed, 0))
	start = complete(start, options, problem.Now != 0, rng)

	outcome := engine.Outcome{Plan: start}
	if searches {
		outcome = engine.Run(start, budget, rng, settingsFor(options, budget))
	}
	result := Result{Plan: outcome.Plan.Render()}
	if len(orphans(problem, result.Plan)) > 0 {
		// The duals were for another plan, and prove nothing of this one.
		result.Plan, outcome = mendOrphans(problem, result.Plan, rng), engine.Outcome{}
	}
	if mended, better := betterMended(ctx, problem, options, result.Plan); better {
		result.Plan, outcome = mended, engine.Outcome{}
	}
	if start.In.Staged {
		result.Plan = closeGaps(problem, result.Plan)
	}
	if inForce, better := betterInForce(problem, start.In, options.WarmStart, result.Plan); better {
		result.Plan, outcome = inForce, engine.Outcome{}
	}
	if err := model.Verify(problem, result.Plan); err != nil {
		return Result{}, say.Of("solver.invalid_plan", "why", err).OfKind(err)
	}
	result.Proof, result.Advice = proofOf(problem, outcome, result.Plan), adviceOf(problem, outcome, result.Plan)
	result.Advice.Forecast = delays.Forecast(problem, result.Plan.Legs)
	return result, nil
}

// searchTime leaves time for the forecast.
func searchTime(problem *model.Problem, options Options) time.Duration {
	if problem == nil {
		return options.Time
	}
	return max(options.Time/2, options.Time-delays.ForecastTime(problem))
}

func adopt(problem *model.Problem, legs []model.Leg) *routes.Plan {
	return routes.Adopt(routes.CompileStaged(problem, routes.Staging{Known: legs}), legs)
}

func settingsFor(options Options, budget *engine.Budget) engine.Settings {
	settings := engine.Settings{
		Workers: options.Workers, Plain: options.Plain, Warm: len(options.WarmStart) > 0, Patience: options.Patience,
		Search: vnts.Settings{NoTabu: options.NoTabu, NoLayers: options.NoLayers},
	}
	if settings.Workers < 1 {
		settings.Workers = runtime.GOMAXPROCS(0)
	}
	if options.Progress != nil {
		settings.Improved = func(best *routes.Plan) {
			options.Progress(Progress{budget.Elapsed(), metres(best.Distance()), best.Unserved()})
		}
	}
	return settings
}

// Obstacles returns the reason for each task that not even an idle fleet could
// move on time. It looks past the horizon, and does no search.
func Obstacles(problem *model.Problem) map[model.TaskID]model.Reason {
	return routes.Obstacles(subnetwork.InUse(problem))
}

// Account completes a list of valid legs to a plan, by saying what becomes of the containers that they leave.
func Account(problem *model.Problem, legs []model.Leg) model.Plan {
	plan := adopt(subnetwork.InUse(problem, legs), legs).Account(legs)
	for i := range plan.Unserved {
		if reason := &plan.Unserved[i].Reason; reason.Cause == model.NoTruckFree || reason.Cause == model.GateFull {
			*reason = model.Reason{Cause: model.NotInPlan}
		}
	}
	return plan
}

// EarliestDelivery returns the earliest deadline that one more container of the
// task could keep without disturbing the legs, or zero if none was found.
func EarliestDelivery(problem *model.Problem, legs []model.Leg, task model.Task) model.Instant {
	return adopt(subnetwork.InUse(problem, legs, []model.Leg{{From: task.From, To: task.To, Shape: task.Shape}}), legs).EarliestRoom(task)
}
