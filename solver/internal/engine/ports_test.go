package engine

import (
	"testing"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// samplePort plans two days.
func samplePort(trucks, containers int, rules model.Rules) *model.Problem {
	p := plantest.LinePort(trucks)
	p.Network, p.HorizonShifts, p.Rules = sample.Network(5, 1), 4, rules
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: containers, Period: model.Period{Start: p.Start, End: p.End()}, Within: true, LargestTask: 4, Seed: 1})
	return p
}

func firstPlan(p *model.Problem) *routes.Plan {
	plan := routes.NewPlan(routes.Compile(p))
	vnts.RandomInsertion(plan, plantest.Seeded(1))
	return plan
}

// engineOn has one worker, and so many iterations.
func engineOn(t *testing.T, plan *routes.Plan, iterations int) *engine {
	return &engine{Settings: Settings{Workers: 1}, budget: NewBudget(t.Context(), 0, iterations), rng: plantest.Seeded(1), search: vnts.New(plan, plantest.Seeded(2), vnts.Settings{})}
}

// halvesPort has three containers of which a truck has time for two. Two cost 40 km and one 30, so the LP has 60 and the best plan 70.
func halvesPort(trucks int) *model.Problem {
	return plantest.LinePort(trucks, plantest.Task("AB", 3, 0, 60))
}

// oneLateOnASheet has the first truck take two loads that are due at once, and a day of drafts.
func oneLateOnASheet(t *testing.T, trucks int) *routes.Plan {
	p := plantest.LinePort(trucks, plantest.Task("AB", 2, 0, 30))
	p.HorizonShifts, p.Rules.DeliverLate = 4, true
	p.Printed = model.Printed{Until: plantest.Monday.Add(model.Day), Legs: plantest.PlanOf(t, p, "AB AB").Render().Legs}
	return plantest.PlanOf(t, p, "AB AB")
}

// limitedPort has a limit on duty, and enough classes for rough labels.
func limitedPort() *model.Problem {
	p := plantest.LinePort(8)
	p.Rules.MaxDuty = 200
	for i := range 31 {
		lane, available := []model.TaskID{"AB", "BA", "BC", "CA", "AD"}[i%5], model.Minutes(10*i)
		p.Tasks = append(p.Tasks, plantest.Task(lane+model.TaskID('A'+rune(i)), 1, available, available+60))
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
