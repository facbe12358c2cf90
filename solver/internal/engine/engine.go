// Package engine shares a run's time between the search and pricing.
package engine

import (
	"math/rand/v2"
	"time"

	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

// Settings steer a run.
type Settings struct {
	Workers int
	// Plain runs the search alone.
	Plain bool
	// Warm says that the first plan is worth keeping close to.
	Warm bool
	// Patience, unless zero, ends a timed run that has made no progress for so long.
	Patience time.Duration
	Search   vnts.Settings
	// Improved, if set, is called with each better plan.
	Improved func(*routes.Plan)
}

// Outcome is a run's best plan and what the duals proved about it.
type Outcome struct {
	Plan *routes.Plan
	// Duals is nil if nothing was proved.
	Duals     *pricing.Duals
	Converged bool
	// Bound is the least Distance of any plan with no more shortfall than Plan.
	Bound routes.Cost
	// LeastUnserved is how many of the instance's containers every plan must leave.
	LeastUnserved int
	Gates         []model.FullGate
	// Steps counts the moves that a plain run has tried.
	Steps int
}

// searchEnds is the progress at which a run turns to the tie-breaks.
const searchEnds = 0.94

type engine struct {
	Settings
	budget   *Budget
	rng      *rand.Rand
	search   *vnts.Search
	reported routes.Score
	cooling  cooling
	stall    stall
}

// Run improves a plan, which it takes over, until the budget is spent or the plan is proved optimal.
func Run(start *routes.Plan, budget *Budget, rng *rand.Rand, settings Settings) Outcome {
	settings.Search.Timed, settings.Search.Interrupted = !budget.repeatable(), budget.interrupted
	e := &engine{Settings: settings, budget: budget, rng: rng, search: vnts.New(start, rng, settings.Search), stall: stall{patience: settings.Patience}}
	containers := start.In.Containers
	budget.enough = 300 + containers*containers/2
	e.report()

	var inForce *routes.Plan
	if start.In.Risky {
		budget.withheld = hedgingShare
	}
	if start.In.Risky && e.Warm {
		inForce = start.Clone()
	}
	var proof *proof
	if e.Plain {
		e.anneal(e.Workers, nil)
	} else {
		proof = e.guide()
	}
	budget.withheld = 0
	if start.In.Risky {
		e.hedge(inForce, proof)
	}
	e.polish()

	best := e.search.Best()
	// "No truck free" must be true of the plan as it ends up.
	best.Rebook()
	vnts.RandomInsertion(best, rng)
	if start.In.Risky {
		best.JudgeClosely(false)
	}
	// Hedging has an objective of its own, and must not leave the stated one worse than it was.
	if inForce != nil && inForce.Score.Cost < best.Score.Cost {
		best.CopyFrom(inForce)
	}
	e.report()
	if proof == nil {
		return Outcome{Plan: best, Steps: e.search.Steps}
	}
	return proof.outcome(best)
}

// polish works on the tie-breaks: fewer driver shifts, then earlier delivery.
func (e *engine) polish() {
	e.search.Restart(e.search.Best())
	e.budget.spendRounds(min(1200, 80+8*e.search.Best().In.Containers), 1, func(progress float64) { e.round(vnts.Polishing(progress), e.Workers) })
}

func (e *engine) round(acceptance vnts.Acceptance, workers int) {
	e.search.Round(acceptance, workers)
	e.budget.spent++
	e.report()
}

func (e *engine) report() {
	if best := e.search.Best(); e.Improved != nil && best.Score.Cost != e.reported.Cost {
		e.reported = best.Score
		e.Improved(best)
	}
}

func (e *engine) fork() *rand.Rand { return rand.New(rand.NewPCG(e.rng.Uint64(), e.rng.Uint64())) }
