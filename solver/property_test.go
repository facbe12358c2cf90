package solver_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
)

var draws = flag.Uint64("draws", 0, "random problems of each kind in the property tests, in place of each test's usual few")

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

// assertBoundHolds reports whether it could have failed: the plan falls as far short as the optimum, and something is proved.
func assertBoundHolds(t *testing.T, oracle *oracle, result solver.Result, optimum score) bool {
	require.NotNil(t, result.Proof)
	found := oracle.scoreOf(result.Plan)
	found.distance = optimum.distance
	if result.Proof.Split || result.Proof.Hurried && defersMore(oracle) || found != optimum {
		return false
	}
	assert.LessOrEqual(t, result.Proof.Bound, model.Metres(optimum.distance/100))
	return result.Proof.Bound > 0
}

// defersMore reports whether the oracle, which may wait for a quiet hour, can put off a task that the solver takes as due.
func defersMore(oracle *oracle) bool {
	tasks := model.TasksByID(oracle.Tasks)
	return slices.ContainsFunc(solver.Account(oracle.Problem, nil).Unserved, func(due model.Unserved) bool {
		_, canWait := oracle.later(tasks[due.Task])
		return canWait
	})
}

// assertProofIsOfThePlan reports whether anything is proved.
func assertProofIsOfThePlan(t *testing.T, result solver.Result) bool {
	require.NotNil(t, result.Proof)
	assert.LessOrEqual(t, result.Proof.Bound, result.Proof.Objective)
	assert.LessOrEqual(t, result.Proof.LeastUnserved, result.Plan.Figures().Unserved)
	return result.Proof.Bound > 0
}

// seeds returns how many to try in a test that usually has time for so many.
func seeds(usual uint64) uint64 {
	switch {
	case *draws > 0:
		return *draws
	case testing.Short():
		return max(1, usual/20)
	}
	return usual
}

// drawing says how many problems of each kind a test usually has, and how large they may be.
type drawing struct {
	usual              uint64
	containers, trucks int
}

func (d drawing) problem(vary variation, seed uint64) (*rand.Rand, *model.Problem) {
	rng := rand.New(rand.NewPCG(seed, uint64(d.containers)))
	return rng, vary(rng, randomProblem(rng, 1+rng.IntN(d.containers), 1+rng.IntN(d.trucks)))
}

// seedsFor counts from zero under -draws. The usual few are not spent on problems in which nothing can be moved, nor on one port for all kinds.
func (d drawing) seedsFor(kind int, vary variation) (chosen []uint64) {
	seed := uint64(0)
	if *draws == 0 {
		seed = uint64(kind) * d.usual
	}
	for ; uint64(len(chosen)) < seeds(d.usual); seed++ {
		if _, p := d.problem(vary, seed); *draws > 0 || len(solver.Obstacles(p)) < len(p.Tasks) {
			chosen = append(chosen, seed)
		}
	}
	return chosen
}

func kinds() []string {
	if testing.Short() {
		return []string{"basic", "haulier"}
	}
	return slices.Sorted(maps.Keys(variations))
}

// forRandomProblems takes a check that reports whether its problem gave it something to judge. A third of them must.
func forRandomProblems(t *testing.T, d drawing, check func(*testing.T, *rand.Rand, *model.Problem) bool) {
	var drawn, ran, judged atomic.Int64
	t.Cleanup(func() {
		// The few problems of -short, or those that -run picks out, may all be dull.
		if ran.Load() == drawn.Load() && !testing.Short() && !t.Failed() {
			assert.GreaterOrEqual(t, 3*judged.Load(), ran.Load(), "only %d of %d problems were judged", judged.Load(), ran.Load())
		}
	})
	for kind, name := range kinds() {
		for _, seed := range d.seedsFor(kind, variations[name]) {
			drawn.Add(1)
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				t.Parallel()
				ran.Add(1)
				if rng, p := d.problem(variations[name], seed); check(t, rng, p) {
					judged.Add(1)
				}
			})
		}
	}
}

func TestTinyProblemsAreSolvedToTheOptimumAndTheBoundIsNotAboveIt(t *testing.T) {
	forRandomProblems(t, drawing{usual: 7, containers: 5, trucks: 2}, func(t *testing.T, _ *rand.Rand, p *model.Problem) bool {
		oracle, result := newOracle(p), mustSolve(t, p, thorough)
		optimum := oracle.optimum()
		if optimum == hopeless {
			t.Skip("a truck cannot get home today, which the oracle does not model")
		}
		require.NotNil(t, result.Proof)
		if isOffGrid(p) {
			assert.Zero(t, result.Proof.LeastUnserved, "no container is proved unserved where a quiet hour might save it")
			return assertBoundHolds(t, oracle, result, optimum)
		}
		if result.Proof.Split {
			require.False(t, oracle.scoreOf(result.Plan).less(optimum), "the oracle missed a plan")
			return false
		}
		require.Equal(t, optimum, oracle.scoreOf(result.Plan), story(p, result.Plan.Legs))
		assert.Equal(t, model.Metres(optimum.distance/100), result.Proof.Objective)
		assert.LessOrEqual(t, result.Proof.Bound, result.Proof.Objective)
		if f := result.Plan.Figures(); f.Unserved == 0 && p.Rules.Slack == 0 && !slices.ContainsFunc(p.Tasks, p.Rules.MayBeLate) {
			assert.InEpsilon(t, 1+float64(result.Proof.Objective), 1+float64(result.Proof.Bound), 1e-4, "the proof is not exact")
		}
		assert.LessOrEqual(t, result.Proof.LeastUnserved, optimum.unmoved)
		return result.Proof.Bound > 0
	})
}

func TestAShortRunsBoundIsNotAboveTheOptimum(t *testing.T) {
	forRandomProblems(t, drawing{usual: 5, containers: 5, trucks: 2}, func(t *testing.T, _ *rand.Rand, p *model.Problem) bool {
		oracle, result := newOracle(p), mustSolve(t, p, solver.Options{Iterations: 3, Workers: 1})
		optimum, found := oracle.optimum(), oracle.scoreOf(result.Plan)
		assert.False(t, optimum != hopeless && !isOffGrid(p) && found.less(optimum), "the oracle missed a plan")
		return assertBoundHolds(t, oracle, result, optimum)
	})
}

func TestEveryPlanIsValidAndAccountsForEveryContainer(t *testing.T) {
	forRandomProblems(t, drawing{usual: 2, containers: 40, trucks: 6}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
		if rng.IntN(2) == 0 {
			p.Rules.Delays = usualDelays()
		}
		if rng.IntN(2) == 0 {
			withRandomQuotas(rng, p)
		}
		p.Rules.Reserve = 0.5 * float64(rng.IntN(2))
		initial := []solver.Initial{solver.RandomInsertion, solver.UrgencyFirst, solver.Greedy}[rng.IntN(3)]
		options := solver.Options{Iterations: 25, Workers: 1 + rng.IntN(3), Initial: initial, Plain: rng.IntN(3) == 0}
		result := mustSolve(t, p, options)
		containers, f := 0, result.Plan.Figures()
		for _, task := range p.Tasks {
			containers += task.Containers
		}
		assert.Equal(t, containers, f.Moved+f.Unserved+f.Deferred)
		if options.Plain {
			assert.Nil(t, result.Proof)
		} else {
			assertProofIsOfThePlan(t, result)
		}
		return f.Moved > 0
	})
}

// With nothing else to do, the trucks move a container if, and only if, its reason is that none is free.
func TestEveryReasonIsTrue(t *testing.T) {
	forRandomProblems(t, drawing{usual: 4, containers: 12, trucks: 2}, func(t *testing.T, _ *rand.Rand, p *model.Problem) bool {
		tasks, result := model.TasksByID(p.Tasks), mustSolve(t, p, solver.Options{Iterations: 10, Workers: 1})
		require.NotNil(t, result.Proof)
		if result.Proof.Split {
			t.Skip("a shift that is shared out around an outage may rule out a move that the oracle finds")
		}
		judged := false
		for _, left := range result.Plan.Unserved {
			alone, task := *p, tasks[left.Task]
			task.Containers, task.Priority = 1, 0
			alone.Tasks = []model.Task{task}
			if optimum := newOracle(&alone).optimum(); optimum != hopeless && !left.Reason.OfDrivers && !isOffGrid(p) {
				assert.Equal(t, left.Reason.Cause == model.NoTruckFree, optimum.unmoved == 0, "%+v", left)
				judged = true
			}
		}
		return judged
	})
}

func TestAReplanWithSheetsOutIsValidAndItsBoundHolds(t *testing.T) {
	forRandomProblems(t, drawing{usual: 1, containers: 14, trucks: 3}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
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
		return assertProofIsOfThePlan(t, changed) && len(printed) > 0
	})
}

func TestASheetAroundMaintenanceIsValidAndStandsOnceItsDriverIsAtWork(t *testing.T) {
	forRandomProblems(t, drawing{usual: 3, containers: 30, trucks: 5}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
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
		return len(model.Moves(p.Printed.Legs)) > 0
	})
}

func TestTheSuggestedDeadlinesWorkWhenAllAreTried(t *testing.T) {
	forRandomProblems(t, drawing{usual: 4, containers: 12, trucks: 2}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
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
		if hopeless == plan.Figures().Unserved {
			return false
		}
		again := mustSolve(t, &amended, solver.Options{WarmStart: plan.Legs, Iterations: 40, Workers: 1}).Plan
		assert.LessOrEqual(t, again.Figures().Unserved, hopeless, "%+v", plan.Unserved)
		return true
	})
}
