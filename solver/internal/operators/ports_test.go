package operators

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

// namesIn is planOf backwards. It joins the containers of a pair with a plus.
func namesIn(plan *routes.Plan) (all []string) {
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

// samplePort plans two days.
func samplePort(trucks, containers int, rules model.Rules) *model.Problem {
	p := linePort(trucks)
	p.Network, p.HorizonShifts, p.Rules = sample.Network(5, 1), 4, rules
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: containers, Period: model.Period{Start: p.Start, End: p.End()}, LargestTask: 4, Seed: 1})
	return p
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func editorOf(plan *routes.Plan) *Editor { return &Editor{Plan: plan, Rand: seeded(1)} }

const anyCost = 1_000_000 * routes.Km

var everyRule = model.Rules{Break: model.Break{Length: 30, Earliest: 240, Latest: 420}, DriverShiftCost: 5000, Slack: 30}

// filled returns an editor whose plan has all that fits and pays, but for so many containers.
func filled(p *model.Problem, butFor int) *Editor {
	e := editorOf(routes.NewPlan(routes.Compile(p)))
	for i := len(e.Plan.Left) - 1; i >= 0; i-- {
		id := e.Plan.Take(e.Rand.IntN(i + 1))
		if i < butFor || !e.Insert(id, e.Plan.Leaving(id), false) {
			e.Plan.Leave(id)
		}
		e.Plan.Commit()
	}
	return e
}

// inPairs lets any two containers of a lane share a chassis.
func inPairs(p *model.Problem) *model.Problem {
	p.Rules.Pairs = model.Pairs{Allowed: true, Extra: 10}
	for i := range p.Tasks {
		p.Tasks[i].Size = 20
	}
	return p
}

func times(n int) int {
	if testing.Short() {
		return n / 4
	}
	return n
}
