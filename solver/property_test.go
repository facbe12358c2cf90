package solver_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
)

var draws = flag.Uint64("draws", 40, "random problems of each kind in the property tests")

type variation func(*rand.Rand, *model.Problem) *model.Problem

func unchanged(_ *rand.Rand, p *model.Problem) *model.Problem { return p }

var variations = map[string]variation{
	"basic":  unchanged,
	"replan": withRandomReplan,
	"rules":  withRandomRules,
	"both": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		return withRandomRules(rng, withRandomReplan(rng, p))
	},
	"haulier": asRandomHaulier,
	"limits": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		return withRandomLimits(rng, withSomeOf(rng, p, asRandomHaulier, withRandomReplan, withRandomRules))
	},
	"driving": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		p = withRandomLimits(rng, withSomeOf(rng, p, asRandomHaulier, withRandomReplan, withRandomRules, withRandomStops))
		p.Rules.Break = model.Break{Length: grid, After: grid * model.Minutes(3+rng.IntN(2)), OnlyDriving: true}
		for i, truck := range p.Fleet {
			if truck.OnDutySince != 0 {
				p.Fleet[i].Driven = grid * model.Minutes(rng.IntN(5))
			}
		}
		return p
	},
	"rush": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		return withRandomRushHours(rng, withSomeOf(rng, p, asRandomHaulier, withRandomReplan, withRandomRules))
	},
	"rush and limits": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		return withRandomRushHours(rng, withRandomLimits(rng, withSomeOf(rng, p, asRandomHaulier, withRandomReplan, withRandomRules)))
	},
	"stops": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		p = withRandomStops(rng, withSomeOf(rng, p, asRandomHaulier, withRandomReplan, withRandomRules))
		return []variation{unchanged, withRandomLimits, withRandomRushHours}[rng.IntN(3)](rng, p)
	},
	"all": func(rng *rand.Rand, p *model.Problem) *model.Problem {
		p = asRandomHaulier(rng, p)
		if rng.IntN(2) == 0 {
			p = withRandomReplan(rng, p)
		}
		return withRandomRules(rng, p)
	},
}

func withSomeOf(rng *rand.Rand, p *model.Problem, variations ...variation) *model.Problem {
	for _, vary := range variations {
		if rng.IntN(2) == 0 {
			p = vary(rng, p)
		}
	}
	return p
}

// isOffGrid is true where the oracle, which tries only some starts, finds a good plan but maybe not the best.
func isOffGrid(p *model.Problem) bool {
	return len(p.Network.RushHours) > 0 && (p.Rules.MaxDuty > 0 || p.Rules.Break.After > 0)
}

func assertBoundHolds(t *testing.T, result solver.Result, found, optimum score) {
	found.distance = optimum.distance
	if result.Proof != nil && !result.Proof.Split && found == optimum {
		assert.LessOrEqual(t, result.Proof.Bound, model.Metres(optimum.distance/100))
	}
}

func forRandomProblems(t *testing.T, containers, trucks int, check func(*testing.T, *rand.Rand, *model.Problem)) {
	seeds := *draws
	if testing.Short() { // The race detector makes a solve some twenty times slower.
		seeds = min(seeds, 3)
	}
	for name, vary := range variations {
		for seed := range seeds {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				t.Parallel()
				rng := rand.New(rand.NewPCG(seed, uint64(containers)))
				check(t, rng, vary(rng, randomProblem(rng, 1+rng.IntN(containers), 1+rng.IntN(trucks))))
			})
		}
	}
}

func TestTinyProblemsAreSolvedToTheOptimumAndTheBoundIsNotAboveIt(t *testing.T) {
	forRandomProblems(t, 5, 2, func(t *testing.T, _ *rand.Rand, p *model.Problem) {
		oracle, result := newOracle(p), mustSolve(t, p, thorough)
		optimum := oracle.optimum()
		if optimum == hopeless {
			t.Skip("a truck cannot get home today, which the oracle does not model")
		}
		require.NotNil(t, result.Proof)
		if isOffGrid(p) {
			assertBoundHolds(t, result, oracle.scoreOf(result.Plan), optimum)
			assert.True(t, result.Proof.Split || result.Proof.LeastUnserved <= optimum.unmoved)
			return
		}
		if result.Proof.Split {
			require.False(t, oracle.scoreOf(result.Plan).less(optimum), "the oracle missed a plan")
			return
		}
		require.Equal(t, optimum, oracle.scoreOf(result.Plan), story(p, result.Plan.Legs))
		assert.Equal(t, model.Metres(optimum.distance/100), result.Proof.Objective)
		assert.LessOrEqual(t, result.Proof.Bound, result.Proof.Objective)
		if f := result.Plan.Figures(); f.Unserved == 0 && p.Rules.Slack == 0 && !slices.ContainsFunc(p.Tasks, p.Rules.MayBeLate) {
			assert.InEpsilon(t, 1+float64(result.Proof.Objective), 1+float64(result.Proof.Bound), 1e-4, "the proof is not exact")
		}
		assert.LessOrEqual(t, result.Proof.LeastUnserved, optimum.unmoved)
	})
}

func TestAShortRunsBoundIsNotAboveTheOptimum(t *testing.T) {
	forRandomProblems(t, 5, 2, func(t *testing.T, _ *rand.Rand, p *model.Problem) {
		oracle, result := newOracle(p), mustSolve(t, p, solver.Options{Iterations: 3, Workers: 1})
		optimum, found := oracle.optimum(), oracle.scoreOf(result.Plan)
		assert.False(t, optimum != hopeless && !isOffGrid(p) && found.less(optimum), "the oracle missed a plan")
		assertBoundHolds(t, result, found, optimum)
	})
}

func TestEveryPlanIsValidAndAccountsForEveryContainer(t *testing.T) {
	forRandomProblems(t, 40, 6, func(t *testing.T, rng *rand.Rand, p *model.Problem) {
		if rng.IntN(2) == 0 {
			p.Rules.Delays = usualDelays()
		}
		if rng.IntN(2) == 0 {
			withRandomQuotas(rng, p)
		}
		p.Rules.Reserve = 0.5 * float64(rng.IntN(2))
		initial := []solver.Initial{solver.RandomInsertion, solver.UrgencyFirst, solver.Greedy}[rng.IntN(3)]
		result := mustSolve(t, p, solver.Options{Iterations: 25, Workers: 1 + rng.IntN(3), Initial: initial, Plain: rng.IntN(3) == 0})
		containers, f := 0, result.Plan.Figures()
		for _, task := range p.Tasks {
			containers += task.Containers
		}
		assert.Equal(t, containers, f.Moved+f.Unserved+f.Deferred)
	})
}

// With nothing else to do, the trucks move a container if, and only if, its reason is that none is free.
func TestEveryReasonIsTrue(t *testing.T) {
	forRandomProblems(t, 12, 2, func(t *testing.T, _ *rand.Rand, p *model.Problem) {
		tasks, result := model.TasksByID(p.Tasks), mustSolve(t, p, solver.Options{Iterations: 10, Workers: 1})
		if result.Proof == nil || result.Proof.Split {
			t.Skip("a shift that is shared out around an outage may rule out a move that the oracle finds")
		}
		for _, left := range result.Plan.Unserved {
			alone, task := *p, tasks[left.Task]
			task.Containers, task.Priority = 1, 0
			alone.Tasks = []model.Task{task}
			if optimum := newOracle(&alone).optimum(); optimum != hopeless && !left.Reason.OfDrivers && !isOffGrid(p) {
				assert.Equal(t, left.Reason.Cause == model.NoTruckFree, optimum.unmoved == 0, "%+v", left)
			}
		}
	})
}

func TestAReplanWithSheetsOutIsValidAndItsBoundHolds(t *testing.T) {
	forRandomProblems(t, 14, 3, func(t *testing.T, rng *rand.Rand, p *model.Problem) {
		if rng.IntN(2) == 0 {
			p.Rules.Delays = usualDelays()
		}
		if rng.IntN(2) == 0 {
			withRandomQuotas(rng, p)
		}
		p.Rules.Reserve = 0.5 * float64(rng.IntN(2))
		first := mustSolve(t, p, solver.Options{Iterations: 20, Workers: 1}).Plan
		until := p.Calendar.ShiftAt(p.Start).End
		printed := model.LegsIn(first.Legs, model.Period{End: until})
		p.Printed = model.Printed{Until: until, Legs: printed, Frozen: true}
		again := mustSolve(t, p, solver.Options{Iterations: 30, Workers: 2, Seed: 9, WarmStart: first.Legs})
		assert.Equal(t, printed, model.LegsIn(again.Plan.Legs, model.Period{End: until}), "frozen sheets changed")

		p.Printed.Frozen, p.Printed.ChangeCost = false, 10_000
		p.Tasks[rng.IntN(len(p.Tasks))].Containers--
		changed := mustSolve(t, p, solver.Options{Iterations: 60, Workers: 2, WarmStart: first.Legs})
		if changed.Proof != nil {
			assert.LessOrEqual(t, changed.Proof.Bound, changed.Proof.Objective)
		}
	})
}

func TestASheetAroundMaintenanceIsValidAndStandsOnceItsDriverIsAtWork(t *testing.T) {
	forRandomProblems(t, 30, 5, func(t *testing.T, rng *rand.Rand, p *model.Problem) {
		shift := p.Calendar.ShiftFrom(p.Start)
		p.Start = shift.Start.Add(model.Minutes(1 + rng.IntN(240)))
		for i := range p.Fleet {
			truck, out := &p.Fleet[i], p.Start.Add(model.Minutes(rng.IntN(200)))
			truck.At, truck.FreeFrom, truck.OnDutySince, truck.HadBreak = "", 0, shift.Start, false
			truck.Outages = []model.Period{{Start: out, End: out.Add(model.Minutes(5 + rng.IntN(150)))}}
		}
		first := mustSolve(t, p, solver.Options{Iterations: 3, Workers: 1}).Plan
		p.Printed = model.Printed{Until: shift.End, Legs: model.LegsIn(first.Legs, shift.Period), Frozen: true}
		again := mustSolve(t, p, solver.Options{WarmStart: first.Legs, Mend: true}).Plan
		assert.Equal(t, p.Printed.Legs, model.LegsIn(again.Legs, shift.Period))
	})
}

func TestTheSuggestedDeadlinesWorkWhenAllAreTried(t *testing.T) {
	forRandomProblems(t, 12, 2, func(t *testing.T, rng *rand.Rand, p *model.Problem) {
		neverLate(p)
		if rng.IntN(2) == 0 {
			withRandomQuotas(rng, p)
		}
		plan := mustSolve(t, p, solver.Options{Iterations: 10, Workers: 1}).Plan
		amended, hopeless := *p, 0
		amended.Tasks = slices.Clone(p.Tasks)
		for _, left := range plan.Unserved {
			if left.Reason.Deadline == 0 {
				hopeless += left.Containers
				continue
			}
			assert.Greater(t, left.Reason.Deadline, p.Start)
			task := &amended.Tasks[slices.IndexFunc(p.Tasks, func(t model.Task) bool { return t.ID == left.Task })]
			task.Deadline, task.ArriveBy = left.Reason.Deadline, max(task.ArriveBy, left.Reason.ArriveBy)
			if task.NoDeadline {
				task.Deadline = task.ArriveBy
			}
		}
		if hopeless < plan.Figures().Unserved {
			again := mustSolve(t, &amended, solver.Options{WarmStart: plan.Legs, Iterations: 40, Workers: 1}).Plan
			assert.LessOrEqual(t, again.Figures().Unserved, hopeless, "%+v", plan.Unserved)
		}
	})
}
