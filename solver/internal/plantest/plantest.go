// Package plantest makes small problems and plans for the tests of the search.
package plantest

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// Monday is when every plan starts.
var Monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))

// LinePort has D, A, B and C on one road, 10 km and 10 minutes apart. Loading and unloading take 5 minutes each. It plans one day.
func LinePort(trucks int, tasks ...model.Task) *model.Problem {
	p := &model.Problem{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: model.Network{Depot: "D"},
		Start: Monday, HorizonShifts: 2, Fleet: model.NumberedFleet(trucks), Tasks: tasks,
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

// Task takes its lane from the first two letters of its id.
func Task(id model.TaskID, containers int, available, deadline model.Minutes) model.Task {
	return model.Task{ID: id, From: model.TerminalCode(id[:1]), To: model.TerminalCode(id[1:2]), Containers: containers, Available: Monday.Add(available), Deadline: Monday.Add(deadline)}
}

// ClassOf finds a task's.
func ClassOf(in *routes.Instance, id string) routes.ClassID {
	return routes.ClassID(slices.IndexFunc(in.Classes, func(c routes.Class) bool { return !c.IsPair() && string(c.Tasks()[0].ID) == id }))
}

// PlanOf gives each route the tasks that are named for it, with spaces between them.
func PlanOf(t *testing.T, p *model.Problem, loads ...string) *routes.Plan {
	plan := routes.NewPlan(routes.Compile(p))
	for r, names := range loads {
		var ids []routes.ClassID
		for name := range strings.FieldsSeq(names) {
			ids = append(ids, plan.Take(slices.Index(plan.Left, ClassOf(plan.In, name))))
		}
		require.True(t, plan.Set(r, ids), names)
		plan.Commit()
	}
	return plan
}

// NamesIn is PlanOf backwards. It joins the containers of a pair with a plus.
func NamesIn(plan *routes.Plan) (all []string) {
	for _, route := range plan.Routes {
		var loads []string
		for _, id := range route.Loads {
			var boxes []string
			for _, box := range plan.In.Classes[id].Boxes {
				boxes = append(boxes, string(plan.In.Classes[box].Tasks()[0].ID))
			}
			loads = append(loads, strings.Join(boxes, "+"))
		}
		all = append(all, strings.Join(loads, " "))
	}
	return all
}

// SamplePort plans two days.
func SamplePort(trucks, containers int, rules model.Rules) *model.Problem {
	p := LinePort(trucks)
	p.Network, p.HorizonShifts, p.Rules = sample.Network(5, 1), 4, rules
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: containers, Period: model.Period{Start: p.Start, End: p.End()}, LargestTask: 4, Seed: 1})
	return p
}

// Seeded returns the same draws for the same seed.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }
