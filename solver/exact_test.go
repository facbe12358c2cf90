package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
	"drayd/solver/sample"
)

func TestARoundTripOfTwoLoadsIsProvedTheBestPossible(t *testing.T) {
	p := linePort(2, task("out", "A", "B", at(8, 0), at(20, 0)), task("back", "B", "A", at(8, 0), at(68, 0)))
	p.HorizonShifts = 8
	proof := mustSolve(t, p, thorough).Proof
	assert.Equal(t, model.Metres(20_000), proof.Bound)
	assert.Equal(t, "the best possible", proof.Text(0))
}

func TestSmallDaysAreProvedExactlyAndNoLongSearchBeatsThem(t *testing.T) {
	for seed := range seeds(6) {
		p := &model.Problem{Network: sample.Network(9, seed), Calendar: shanghai, Start: monday, HorizonShifts: 2 + 2*int(seed%3), Fleet: model.NumberedFleet(5)}
		p.Tasks = sample.Tasks(&p.Network, shanghai, sample.Work{
			Containers: 16, Period: model.Period{Start: monday, End: p.End()}, Within: true, LargestTask: 1 + int(seed%4), Seed: seed,
		})
		result := mustSolve(t, p, solver.Options{Iterations: 600, Workers: 2})
		require.Empty(t, result.Plan.Unserved)
		assert.Equal(t, result.Plan.Figures().Empty, result.Proof.Bound, seed)
		assert.GreaterOrEqual(t, mustSolve(t, p, solver.Options{Iterations: 600, Workers: 1, Plain: true}).Plan.Figures().Empty, result.Proof.Bound, seed)
	}
}

// A run's verdict never exceeds its own plan's cost, so here the ceiling is far above it, and the plan has to be found again.
func TestTryingAllPlansMissesNone(t *testing.T) {
	forRandomProblems(t, drawing{usual: 10, containers: 7, trucks: 3}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
		if rng.IntN(3) == 0 {
			p.Rules.Delays = usualDelays()
		}
		if rng.IntN(4) == 0 {
			withRandomQuotas(rng, p)
		}
		legs := mustSolve(t, p, solver.Options{Iterations: 30, Workers: 1, Plain: true}).Plan.Legs
		if rng.IntN(4) == 0 {
			until := p.Calendar.ShiftAt(p.Start).End
			p.Printed = model.Printed{Until: until, Legs: model.LegsIn(legs, model.Period{End: until}), Frozen: true}
		}
		plan, goal := routes.Adopt(routes.Compile(p), legs), pricing.Goal{ShortfallKm: 500}
		cost := float64(plan.Distance())/float64(routes.Km) + goal.ShortfallKm*float64(pricing.ShortfallOf(plan))
		master, rounds := pricing.NewMaster(plan, pricing.NoDuals(plan.In, goal), rng), 0
		master.Converge(1e-2, func() bool { rounds++; return rounds > 60 })
		verdict := master.Exhaust(goal, cost+100, func(func() int64) func() bool { return func() bool { return false } })
		assert.LessOrEqual(t, verdict.Bound, cost+1e-4)
		return cost > 0 && verdict.Bound > 0.9*cost
	})
}
