package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestTheLeastFurtherCostOfALoad(t *testing.T) {
	// With x in the last gap, the route has 240 minutes of work, and delivers at 11:20.
	duty := func(limit model.Minutes) change {
		return func(p *model.Problem) { p.Rules.MaxDuty, p.Rules.DriverShiftCost = limit, 7000 }
	}
	alone := func(limit model.Minutes) change {
		return func(p *model.Problem) { p.Rules.MaxDuty, p.Rules.HandoverAtYard = limit, true }
	}
	for name, c := range map[string]struct {
		change  change
		want    Cost
		hasTime bool
	}{
		"nothing":                    {asItIs, 0, true},
		"its slack":                  {func(p *model.Problem) { p.Tasks[1].Slack = 41 }, slackCost, true},
		"one driver just does it":    {duty(240), 0, true},
		"a second driver":            {duty(239), 7 * Km, true},
		"the only driver just does":  {alone(240), 0, true},
		"the only driver cannot":     {alone(239), 0, false},
		"no driver beside the sheet": {func(p *model.Problem) { duty(239)(p); p.Printed.Until = at(20, 0) }, 0, true},
	} {
		plan := planOf(t, c.change.of(linePort(1, task("first", "A", "B", at(8, 0), at(12, 0)), task("x", "D", "B", at(8, 0), at(12, 0)))), "first")
		cost, hasTime := plan.In.LeastFurtherCost(&plan.Routes[0], 1, classNamed(plan.In, "x"), timeAt(11, 20))
		assert.Equal(t, c.want, cost, name)
		assert.Equal(t, c.hasTime, hasTime, name)
	}
}

func TestALoadBeforeTheEndOfAPrintedSheetCostsAChange(t *testing.T) {
	p := linePort(1, several(2, task("x", "A", "B", at(8, 0), at(30, 0))))
	printSheets(t, p, at(20, 0), "x")
	plan := planOf(t, p, "x")
	for gap, want := range []Cost{oneChange, 0} {
		cost, _ := plan.In.LeastFurtherCost(&plan.Routes[0], gap, &plan.In.Classes[0], timeAt(12, 0))
		assert.Equal(t, want, cost)
	}
}

func TestTheLeastFurtherCostCountsTheRiskOfTheLoad(t *testing.T) {
	plan := planOf(t, riskyPort(task("x", "A", "B", at(8, 0), at(12, 0))))
	cost, _ := plan.In.LeastFurtherCost(&plan.Routes[0], 0, &plan.In.Classes[0], timeAt(12, 0))
	assert.Equal(t, lateCostAt(11, 26), cost)
}
