package engine

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
	"drayd/solver/sample"
)

var monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))

// linePort has D, A, B and C on one road, 10 km and 10 minutes apart. Loading and unloading take 5 minutes each. It plans one day.
func linePort(trucks int, tasks ...model.Task) *model.Problem {
	p := &model.Problem{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: model.Network{Depot: "D"},
		Start: monday, HorizonShifts: 2, Fleet: model.NumberedFleet(trucks), Tasks: tasks,
	}
	for a, code := range []model.TerminalCode{"D", "A", "B", "C"} {
		p.Network.Terminals = append(p.Network.Terminals, model.Terminal{Code: code, Load: 5, Unload: 5})
		p.Network.Roads = append(p.Network.Roads, make([]model.Road, 4))
		for b := range 4 {
			apart := max(a-b, b-a)
			p.Network.Roads[a][b] = model.Road{Distance: model.Metres(10_000 * apart), Time: model.Minutes(10 * apart)}
		}
	}
	return p
}

// task takes its lane from the first two letters of its id.
func task(id model.TaskID, containers int, available, deadline model.Minutes) model.Task {
	return model.Task{ID: id, From: model.TerminalCode(id[:1]), To: model.TerminalCode(id[1:2]), Containers: containers, Available: monday.Add(available), Deadline: monday.Add(deadline)}
}

func classOf(in *routes.Instance, id string) routes.ClassID {
	return routes.ClassID(slices.IndexFunc(in.Classes, func(c routes.Class) bool { return !c.IsPair() && string(c.Tasks()[0].ID) == id }))
}

// planOf gives each route the tasks that are named for it, with spaces between them.
func planOf(t *testing.T, p *model.Problem, loads ...string) *routes.Plan {
	plan := routes.NewPlan(routes.Compile(p))
	for r, names := range loads {
		var ids []routes.ClassID
		for name := range strings.FieldsSeq(names) {
			ids = append(ids, plan.Take(slices.Index(plan.Left, classOf(plan.In, name))))
		}
		require.True(t, plan.Set(r, ids), names)
		plan.Commit()
	}
	return plan
}

// samplePort plans two days.
func samplePort(trucks, containers int, rules model.Rules) *model.Problem {
	p := linePort(trucks)
	p.Network, p.HorizonShifts, p.Rules = sample.Network(5, 1), 4, rules
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: containers, Period: model.Period{Start: p.Start, End: p.End()}, Within: true, LargestTask: 4, Seed: 1})
	return p
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func firstPlan(p *model.Problem) *routes.Plan {
	plan := routes.NewPlan(routes.Compile(p))
	vnts.RandomInsertion(plan, seeded(1))
	return plan
}

// engineOn has one worker, and so many iterations.
func engineOn(t *testing.T, plan *routes.Plan, iterations int) *engine {
	return &engine{Settings: Settings{Workers: 1}, budget: NewBudget(t.Context(), 0, iterations), rng: seeded(1), search: vnts.New(plan, seeded(2), vnts.Settings{})}
}

// halvesPort has three containers of which a truck has time for two. Two cost 40 km and one 30, so the LP has 60 and the best plan 70.
func halvesPort(trucks int) *model.Problem { return linePort(trucks, task("AB", 3, 0, 60)) }

// limitedPort has a limit on duty, and enough classes for rough labels.
func limitedPort() *model.Problem {
	p := linePort(8)
	p.Rules.MaxDuty = 200
	for i := range 31 {
		lane, available := []model.TaskID{"AB", "BA", "BC", "CA", "AD"}[i%5], model.Minutes(10*i)
		p.Tasks = append(p.Tasks, task(lane+model.TaskID('A'+rune(i)), 1, available, available+60))
	}
	return p
}

func never() bool { return false }

func unhurried(func() int64) func() bool { return never }

// afterOneRound stops pricing once it has searched.
func afterOneRound(p *proof) func() bool {
	asked := 0
	// A round asks as it begins, and before the search of each kind.
	return func() bool {
		asked++
		return asked > 1+p.in.Kinds
	}
}
