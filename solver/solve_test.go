package solver_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/benchcases"
	"drayd/solver"
	"drayd/solver/model"
)

func TestTheSameSeedGivesTheSamePlanWhateverTheOrderOfTasks(t *testing.T) {
	for _, options := range []solver.Options{{Iterations: 60, Workers: 2, Seed: 7}, {Iterations: 15, Workers: 3, Seed: 7, Plain: true}} {
		p := samplePort(10, 90, 4, 1)
		first := mustSolve(t, p, options)
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(p.Tasks), func(i, j int) { p.Tasks[i], p.Tasks[j] = p.Tasks[j], p.Tasks[i] })
		assert.Equal(t, first, mustSolve(t, p, options))

		options.Seed++
		assert.NotEqual(t, first.Plan.Legs, mustSolve(t, p, options).Plan.Legs)
	}
}

func TestOneRowPerContainerGivesTheSameRoutes(t *testing.T) {
	p, options := samplePort(8, 70, 2, 2), solver.Options{Iterations: 40, Workers: 2}
	whole := mustSolve(t, p, options).Plan.Figures()
	p.Tasks = splitIntoContainers(p.Tasks)
	assert.Equal(t, whole, mustSolve(t, p, options).Plan.Figures())
}

func splitIntoContainers(tasks []model.Task) []model.Task {
	var singles []model.Task
	for _, task := range tasks {
		single := task
		single.Containers = 1
		for range task.Containers {
			single.ID += "'"
			singles = append(singles, single)
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(singles), func(i, j int) { singles[i], singles[j] = singles[j], singles[i] })
	return singles
}

func TestZeroIterationsReturnAValidWarmStartUnchanged(t *testing.T) {
	p := linePort(3, task("x", "A", "B", at(8, 0), at(19, 0)))
	leg := func(kind model.LegKind, id model.TaskID, from, to model.TerminalCode, hour int) model.Leg {
		return model.Leg{Shift: monday, Truck: "T003", Kind: kind, Task: id, From: from, To: to, Start: at(hour, 0), End: at(hour+1, 30), Distance: p.Network.Road(from, to).Distance}
	}
	dawdling := []model.Leg{leg(model.Empty, "", "D", "A", 9), leg(model.Loaded, "x", "A", "B", 12), leg(model.Empty, "", "B", "D", 15)}
	assert.Equal(t, dawdling, mustSolve(t, p, solver.Options{WarmStart: dawdling}).Plan.Legs)
}

func TestAWarmStartThatNoLongerFitsIsRepaired(t *testing.T) {
	p := samplePort(20, 150, 4, 3)
	old := mustSolve(t, p, solver.Options{Iterations: 20}).Plan
	p.Tasks = slices.Clone(p.Tasks[2:])
	p.Tasks[0].From, p.Tasks[0].To = p.Tasks[0].To, p.Tasks[0].From
	p.Fleet = p.Fleet[1:]
	nonsense := model.Leg{Truck: "nobody", Kind: model.Loaded, Task: "nothing", From: "nowhere"}

	repaired := mustSolve(t, p, solver.Options{WarmStart: append(old.Legs, nonsense)}).Plan
	assert.Empty(t, repaired.Unserved)
	kept := slices.DeleteFunc(slices.Clone(repaired.Legs), func(l model.Leg) bool { return !slices.Contains(old.Legs, l) })
	assert.Greater(t, len(kept), len(old.Legs)/3)
}

func TestACancelledRunReturnsAValidPlan(t *testing.T) {
	p := samplePort(30, 200, 4, 4)
	ctx, cancel := context.WithCancel(t.Context())
	result, err := solver.Solve(ctx, p, solver.Options{Time: time.Hour, Progress: func(solver.Progress) { cancel() }})
	require.NoError(t, err)
	assert.NoError(t, model.Verify(p, result.Plan))
	assert.Equal(t, 200, result.Plan.Figures().Moved)
}

func TestSearchImprovesEachFirstPlanAndDualsImproveOnSearch(t *testing.T) {
	skipIfShort(t)
	p := samplePort(20, 160, 2, 5)
	empty := func(options solver.Options) model.Metres { return mustSolve(t, p, options).Plan.Figures().Empty }
	for _, initial := range []solver.Initial{solver.RandomInsertion, solver.UrgencyFirst, solver.Greedy} {
		assert.Less(t, empty(solver.Options{Initial: initial, Iterations: 40, Workers: 2, Plain: true}), empty(solver.Options{Initial: initial}), initial)
	}
	guided := mustSolve(t, p, thorough)
	gap, known := guided.Proof.Gap()
	require.True(t, known)
	assert.Less(t, gap, 0.02)
}

func TestNothingToDoAndNothingToDoItWith(t *testing.T) {
	assert.Empty(t, mustSolve(t, linePort(2), thorough).Plan.Legs)
	assert.Equal(t, 1, mustSolve(t, linePort(0, task("x", "A", "B", at(8, 0), at(19, 0))), thorough).Plan.Figures().Unserved)

	_, err := solver.Solve(t.Context(), linePort(1, task("x", "A", "Z", at(8, 0), at(19, 0))), thorough)
	assert.ErrorContains(t, err, "task x")
}

func TestTerminalsThatNothingUsesChangeNothing(t *testing.T) {
	p, options := samplePort(8, 60, 2, 6), solver.Options{Iterations: 20, Workers: 2}
	want := mustSolve(t, p, options)
	p.Network.Terminals = append([]model.Terminal{{Code: "IDLE"}}, p.Network.Terminals...)
	shortCut := model.Road{Distance: 1, Time: 1}
	for i, row := range p.Network.Roads {
		p.Network.Roads[i] = append([]model.Road{shortCut}, row...)
	}
	p.Network.Roads = append([][]model.Road{append([]model.Road{{}}, slices.Repeat([]model.Road{shortCut}, len(p.Network.Roads))...)}, p.Network.Roads...)
	assert.Equal(t, want, mustSolve(t, p, options))
}

func TestAHurriedRunServesEverythingWithBarelyEnoughTrucks(t *testing.T) {
	skipIfShort(t)
	p := benchcases.Ruleless(t, "scarce4-765")
	for _, run := range []struct {
		iterations int
		seed       uint64
	}{{30, 8}, {40, 1}, {60, 1}} {
		result := mustSolve(t, p, solver.Options{Iterations: run.iterations, Seed: run.seed, Workers: 2})
		gap, _ := result.Proof.Gap()
		assert.Empty(t, result.Plan.Unserved, run)
		assert.Less(t, gap, 0.03, run)
	}
}

func TestAnOverloadedPortServesNearlyAllItCanHoweverLongTheRun(t *testing.T) {
	skipIfShort(t)
	const leastUnserved = 26
	p := benchcases.Ruleless(t, "overload4-765")
	for _, iterations := range []int{150, 400} {
		result := mustSolve(t, p, solver.Options{Iterations: iterations, Seed: 1, Workers: 2})
		assert.LessOrEqual(t, result.Plan.Figures().Unserved, leastUnserved+1, iterations)
	}
}
