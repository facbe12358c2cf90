package solver_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/boxes"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// The search knows only windows, so Verify, inside Solve, is the judge of the order here.
func TestRandomChainsOfMovesStayInOrder(t *testing.T) {
	var moved uint64
	for seed := range seeds(60) {
		rng := rand.New(rand.NewPCG(seed, 7))
		p := chainPort(1 + rng.IntN(3))
		p.Rules.DeliverLate = rng.IntN(3) == 0
		for i := range 4 + rng.IntN(8) {
			lane, available := rng.Perm(4), p.Start.Add(model.Minutes(rng.IntN(900)))
			p.Tasks = append(p.Tasks, model.Task{
				ID: model.TaskID(fmt.Sprint("J", i)), From: p.Network.Terminals[lane[0]].Code, To: p.Network.Terminals[lane[1]].Code, Containers: 1,
				Container: fmt.Sprint("BOX", rng.IntN(3)), Available: available, Deadline: available.Add(model.Minutes(40 + rng.IntN(1500))),
			})
		}
		p.Tasks = boxes.Link(p.Tasks)
		result, err := solver.Solve(t.Context(), p, solver.Options{Iterations: 10, Workers: 1, Seed: seed})
		require.NoError(t, err, "seed %d", seed)
		tasks, free := model.TasksByID(p.Tasks), map[string]model.Instant{}
		for _, leg := range slices.SortedFunc(slices.Values(result.Plan.Legs), func(a, b model.Leg) int { return cmp.Compare(a.Start, b.Start) }) {
			if box := tasks[leg.Task].Container; leg.Kind == model.Loaded {
				require.GreaterOrEqual(t, leg.Start, free[box], "seed %d: %s is on two trucks", seed, box)
				free[box], moved = leg.End, moved+1
			}
		}
	}
	assert.Greater(t, moved, 4*seeds(60))
}

func chainPort(trucks int) *model.Problem {
	calendar := model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}
	start := model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	return &model.Problem{Network: sample.Network(4, 1), Calendar: calendar, Start: start, HorizonShifts: 2, Fleet: model.NumberedFleet(trucks)}
}

func TestAMoveWaitsForTheOneThatBringsItsContainer(t *testing.T) {
	p := chainPort(2)
	a, b := p.Network.Terminals[1].Code, p.Network.Terminals[2].Code
	solve := func(firstDeadline model.Minutes) solver.Result {
		p.Tasks = boxes.Link([]model.Task{
			{ID: "back", From: b, To: a, Containers: 1, Container: "CSQU3054383", Available: p.Start, Deadline: p.Start.Add(11 * model.Hour)},
			{ID: "out", From: a, To: b, Containers: 1, Container: "CSQU3054383", Available: p.Start.Add(2 * model.Hour), Deadline: p.Start.Add(firstDeadline)},
		})
		result, err := solver.Solve(t.Context(), p, solver.Options{Iterations: 40, Workers: 1})
		require.NoError(t, err)
		return result
	}
	both := solve(10 * model.Hour)
	assert.Equal(t, 2, both.Plan.Figures().Moved)
	assert.Contains(t, both.Proof.Text(0), "as the time is shared out")

	swapped := slices.Clone(both.Plan.Legs)
	for i := range p.Tasks {
		p.Tasks[i].After = map[model.TaskID]model.TaskID{"out": "back"}[p.Tasks[i].ID]
	}
	assert.ErrorContains(t, model.Verify(p, model.Plan{Legs: swapped}), "before task back has delivered it")

	neither := solve(2*model.Hour + 1)
	assert.Equal(t, model.Reason{Cause: model.EarlierMove, Other: "out"}, neither.Plan.Unserved[0].Reason)
}

func TestAMoveIsHeldForAnEarlierOneOnlyIfThatIsInTheWay(t *testing.T) {
	held := 0
	for seed := range max(5, seeds(40)) {
		rng := rand.New(rand.NewPCG(seed, 8))
		p := linePort(1 + rng.IntN(2))
		for i := range 4 {
			lane, available := rng.Perm(4), at(8, rng.IntN(200))
			first := task(model.TaskID(fmt.Sprint("F", i)), p.Network.Terminals[lane[0]].Code, p.Network.Terminals[lane[1]].Code, available, available.Add(model.Minutes(120+rng.IntN(200))))
			second := task(model.TaskID(fmt.Sprint("E", i)), first.To, p.Network.Terminals[lane[2]].Code, available, first.Deadline.Add(model.Minutes(120+rng.IntN(60))))
			second.After = first.ID
			p.Tasks = append(p.Tasks, first, second)
		}
		plan := mustSolve(t, p, solver.Options{Iterations: 10, Workers: 1}).Plan
		for _, left := range plan.Unserved {
			if left.Reason.Cause == model.EarlierMove {
				held++
				assert.Zero(t, model.Moves(plan.Legs)[left.Reason.Other], "seed %d: %s is blamed on a move that leaves time for it", seed, left.Task)
			}
		}
	}
	assert.Positive(t, held)
}
