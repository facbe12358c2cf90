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

func TestLegsAroundTheHandover(t *testing.T) {
	for name, c := range map[string]struct {
		tasks    []model.Task
		ifNeeded bool
		want     []string
	}{
		"a sheet starts when its work does": {
			tasks: []model.Task{task("x", "A", "B", at(18, 0), at(19, 0))},
			want:  []string{"T001 empty D-A 17:40-18:00", "T001 x A-B 18:00-19:00", "T001 empty B-D 19:00-19:40"},
		},
		"the night driver makes a drive home that would cross": {
			tasks: []model.Task{task("x", "A", "B", at(18, 30), at(19, 30))},
			want:  []string{"T001 empty D-A 18:10-18:30", "T001 x A-B 18:30-19:30", "T001 empty B-D 20:00-20:40"},
		},
		"a night load needs no day driver": {
			tasks: []model.Task{task("x", "A", "B", at(19, 30), at(23, 0))},
			want:  []string{"T001 empty D-A 20:00-20:20", "T001 x A-B 20:20-21:20", "T001 empty B-D 21:20-22:00"},
		},
		"unless the night's times do": {
			tasks: []model.Task{task("x", "A", "B", at(19, 30), at(21, 0))},
			want:  []string{"T001 empty D-A 19:40-20:00", "T001 x A-B 20:00-21:00", "T001 empty B-D 21:00-21:40"},
		},
		"the day driver takes the truck to the night's first pickup": {
			tasks: []model.Task{task("x", "A", "B", at(17, 0), at(18, 0)), task("y", "C", "A", at(22, 0), at(24, 0))},
			want:  []string{"T001 empty D-A 16:40-17:00", "T001 x A-B 17:00-18:00", "T001 empty B-C 18:00-18:20", "T001 y C-A 22:00-23:20", "T001 empty A-D 23:20-23:40"},
		},
		"or, if so set, leaves that to the night driver": {
			tasks: []model.Task{task("x", "A", "B", at(17, 0), at(18, 0)), task("y", "C", "A", at(22, 0), at(24, 0))}, ifNeeded: true,
			want: []string{"T001 empty D-A 16:40-17:00", "T001 x A-B 17:00-18:00", "T001 empty B-C 21:40-22:00", "T001 y C-A 22:00-23:20", "T001 empty A-D 23:20-23:40"},
		},
		"at equal km, one driver beats two and early beats late": {
			tasks: []model.Task{task("x", "D", "B", at(8, 0), at(30, 0)), task("y", "B", "D", at(8, 0), at(30, 0))},
			want:  []string{"T001 x D-B 08:00-09:20", "T001 y B-D 09:20-10:40"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := linePort(1, c.tasks...)
			p.Rules.PositionOnlyIfNeeded = c.ifNeeded
			assert.Equal(t, c.want, story(p, mustSolve(t, p, thorough).Plan.Legs))
		})
	}
}

func TestUnservedContainersGetAReasonAndADeadlineThatWorks(t *testing.T) {
	crowded := task("x", "A", "B", at(9, 0), at(10, 0))
	crowded.Containers = 2
	pinned := task("x", "A", "B", at(9, 0), at(12, 0))
	pinned.Pin.Shift = at(20, 0)
	for name, c := range map[string]struct {
		task model.Task
		want model.Reason
	}{
		"past":        {task("x", "A", "B", at(1, 0), at(7, 0)), model.Reason{Cause: model.DeadlinePast, Deadline: at(9, 20)}},
		"short":       {task("x", "A", "B", at(9, 0), at(9, 45)), model.Reason{Cause: model.WindowTooShort, Short: 15, Deadline: at(10, 0)}},
		"astride":     {task("x", "A", "B", at(19, 30), at(20, 40)), model.Reason{Cause: model.NoSingleShift, Deadline: at(21, 0)}},
		"unreachable": {task("x", "C", "B", at(8, 0), at(9, 30)), model.Reason{Cause: model.Unreachable, Deadline: at(10, 0)}},
		"no way home": {task("x", "A", "C", at(30, 30), at(32, 0)), model.Reason{Cause: model.Unreachable, Deadline: at(33, 40)}},
		"crowded":     {crowded, model.Reason{Cause: model.NoTruckFree, Shifts: []model.Instant{monday}, Deadline: at(11, 20)}},
		"pinned":      {pinned, model.Reason{Cause: model.PinnedAway, Deadline: at(21, 0)}},
	} {
		t.Run(name, func(t *testing.T) {
			p := linePort(1, c.task)
			result := mustSolve(t, p, thorough)
			require.Equal(t, []model.Unserved{{Task: "x", Containers: 1, Reason: c.want}}, result.Plan.Unserved)
			assert.Equal(t, 1, result.Proof.LeastUnserved)

			p.Tasks[0].Deadline = c.want.Deadline
			assert.Empty(t, mustSolve(t, p, thorough).Plan.Unserved)
		})
	}
}

func TestAContainerThatCanWaitMovesNowOnlyIfThatCostsNothing(t *testing.T) {
	nextWeek := at(8+7*24, 0)
	p := linePort(2, task("due", "A", "C", at(8, 0), at(20, 0)),
		task("backhaul", "C", "A", at(8, 0), nextWeek), task("detour", "B", "C", at(8, 0), nextWeek))
	plan := mustSolve(t, p, thorough).Plan
	assert.Equal(t, map[model.TaskID]int{"due": 1, "backhaul": 1}, model.Moves(plan.Legs))
	assert.Equal(t, []model.Deferred{{Task: "detour", Containers: 1}}, plan.Deferred)
}

func TestWorkThatCostsTodayNothingIsNotPutOffByTheDiscount(t *testing.T) {
	p := linePort(1, task("due", "A", "B", at(8, 0), at(12, 0)), task("free", "B", "D", at(8, 0), at(50, 0)), task("also free", "D", "A", at(8, 0), at(50, 0)))
	p.HorizonShifts, p.Rules.LaterDayWeight = 4, 0.8
	assert.Len(t, model.LegsIn(mustSolve(t, p, thorough).Plan.Legs, model.Period{End: at(20, 0)}), 3)
}

func TestTheSameSeedGivesTheSamePlanWhateverTheOrderOfTasks(t *testing.T) {
	for _, options := range []solver.Options{{Iterations: 400, Workers: 2, Seed: 7}, {Iterations: 30, Workers: 3, Seed: 7, Plain: true}} {
		p := samplePort(12, 220, 4, 1)
		first := mustSolve(t, p, options)
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(p.Tasks), func(i, j int) { p.Tasks[i], p.Tasks[j] = p.Tasks[j], p.Tasks[i] })
		assert.Equal(t, first, mustSolve(t, p, options))

		options.Seed++
		assert.NotEqual(t, first.Plan.Legs, mustSolve(t, p, options).Plan.Legs)
	}
}

func TestOneRowPerContainerGivesTheSameRoutes(t *testing.T) {
	p, options := samplePort(12, 120, 2, 2), solver.Options{Iterations: 40, Workers: 2}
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

func TestAdviceNamesTheCostlyWindowAndTheShortDay(t *testing.T) {
	// "early" leaves before the backhaul is there to bring its truck home.
	early, easy := task("early", "A", "C", at(8, 0), at(10, 0)), task("easy", "A", "C", at(8, 0), at(55, 0))
	back := task("back", "C", "A", at(34, 0), at(55, 0))
	back.Containers, easy.Containers = 3, 2
	p := linePort(4, early, easy, back)
	p.HorizonShifts = 4
	advice := mustSolve(t, p, thorough).Advice
	require.Len(t, advice.Windows, 1)
	assert.Equal(t, model.TaskID("early"), advice.Windows[0].Task)

	early.Containers = 3
	assert.Equal(t, []model.ShortDay{{Start: monday, ServesMore: true}}, mustSolve(t, linePort(1, early), thorough).Advice.Days)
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
	const leastUnserved = 26
	p := benchcases.Ruleless(t, "overload4-765")
	for _, iterations := range []int{150, 400} {
		result := mustSolve(t, p, solver.Options{Iterations: iterations, Seed: 1, Workers: 2})
		assert.LessOrEqual(t, result.Plan.Figures().Unserved, leastUnserved+1, iterations)
	}
}
