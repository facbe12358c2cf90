package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
)

func rollingPort(seed uint64) *model.Problem {
	p := samplePort(30, 200, 6, seed)
	p.Rules.LaterDayWeight, p.Rules.Reserve = 0.85, 0.8
	return p
}

func TestAPlanIsWorthTheSameWhicheverTruckDrivesWhichRoute(t *testing.T) {
	p := rollingPort(1)
	first := mustSolve(t, p, solver.Options{Iterations: 60, Workers: 1})
	for seed := range uint64(4) {
		names, legs := rand.New(rand.NewPCG(seed, 0)).Perm(len(p.Fleet)), slices.Clone(first.Plan.Legs)
		for i, leg := range legs {
			legs[i].Truck = p.Fleet[names[slices.IndexFunc(p.Fleet, func(t model.Truck) bool { return t.ID == leg.Truck })]].ID
		}
		start := model.Metres(-1)
		mustSolve(t, p, solver.Options{Iterations: 1, Workers: 1, WarmStart: legs, Progress: func(best solver.Progress) {
			if start < 0 {
				start = best.Objective
			}
		}})
		assert.LessOrEqual(t, start, first.Proof.Objective)
	}
}

func TestAWarmStartedRunIsNeverWorseThanItsStart(t *testing.T) {
	skipIfShort(t)
	for seed := range seeds(2) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			p := rollingPort(seed)
			if seed%2 == 1 {
				p.Rules.Delays, p.Rules.DriverShiftCost = usualDelays(), 10_000
			}
			var objective model.Metres
			options := solver.Options{Iterations: 60, Workers: 1, Progress: func(best solver.Progress) { objective = best.Objective }}
			for _, iterations := range []int{1, 5, 20, 0} {
				before, legs := objective, options.WarmStart
				options.WarmStart = mustSolve(t, p, options).Plan.Legs
				if legs != nil {
					assert.LessOrEqual(t, objective, before, "after %d iterations", options.Iterations)
				}
				options.Iterations, options.Seed = iterations, options.Seed+1
			}
		})
	}
}

func TestSuggestedDeadlinesAreKeptThoughTheyFitNeitherInTheirOrderNorTheReverse(t *testing.T) {
	p := linePort(2, task("J0", "C", "B", at(8, 0), at(10, 0)), task("J1", "D", "C", at(11, 0), at(12, 0)), task("J2", "C", "B", at(8, 0), at(9, 0)))
	p.Tasks[0].Containers, p.Tasks[1].Containers, p.Tasks[2].Containers = 3, 2, 2
	p.Fleet[0].Can, p.Tasks[0].Requires = "adr", "adr"
	first := mustSolve(t, p, solver.Options{Mend: true}).Plan
	require.Len(t, first.Unserved, len(p.Tasks))
	for i, left := range first.Unserved {
		p.Tasks[i].Deadline = left.Reason.Deadline
	}
	assert.Empty(t, mustSolve(t, p, solver.Options{Mend: true, WarmStart: first.Legs}).Plan.Unserved)
}

func TestAPrintedSheetChangesOnlyForMoreThanTheThreshold(t *testing.T) {
	p := linePort(2, task("out", "A", "C", at(8, 0), at(12, 0)))
	first := mustSolve(t, p, thorough).Plan
	// Adding the backhaul to the printed sheet saves 20 km against leaving it for later.
	p.Tasks = append(p.Tasks, task("back", "C", "A", at(8, 0), at(200, 0)))
	replan := func(threshold model.Metres) []model.Leg {
		p.Printed = model.Printed{Until: at(20, 0), Legs: first.Legs, ChangeCost: threshold}
		return mustSolve(t, p, solver.Options{Iterations: 100, WarmStart: first.Legs}).Plan.Legs
	}
	assert.Equal(t, first.Legs, replan(20_000))
	assert.Equal(t, 1, model.Moves(replan(19_900))["back"])

	p.Tasks[1].Deadline = at(15, 0)
	assert.Equal(t, 1, model.Moves(replan(1_000_000))["back"], "serving a container is worth any reprint")
}
