package operators

import (
	"testing"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func editorOf(plan *routes.Plan) *Editor { return &Editor{Plan: plan, Rand: plantest.Seeded(1)} }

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
