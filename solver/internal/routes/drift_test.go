package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/trip"
	"drayd/solver/model"
)

func closeRiskOf(t *testing.T, p *model.Problem, route string) float64 {
	t.Helper()
	plan := planOf(t, p, route)
	before := plan.Score
	plan.JudgeClosely(true)
	plan.Rollback()
	risk, clone := plan.Routes[0].Risk, plan.Clone()
	require.True(t, clone.Set(0, plan.Routes[0].Loads))
	assert.Equal(t, plan.Routes[0].Driving+plan.In.ChangeCost(&plan.Routes[0])+risk, clone.Routes[0].Cost, "a copy judges as its source does")
	plan.JudgeClosely(false)
	assert.Equal(t, before, plan.Score)
	return float64(risk) / float64(plan.In.TypicalLeg)
}

func TestACloseJudgementFollowsTheDelayFromLegToLeg(t *testing.T) {
	p := riskyPort(task("x", "A", "B", at(8, 15), at(9, 40)), task("y", "B", "A", at(9, 30), at(10, 40)))
	truck := trip.Drift{Mean: 20, Variance: 25}
	truck.WaitFor(15)
	truck.Work(60, 225)
	want := lateLegs * truck.ChanceAfter(100)
	truck.WaitFor(90)
	truck.Work(60, 225)
	want += lateLegs * truck.ChanceAfter(160)
	assert.InDelta(t, want, closeRiskOf(t, p, "x y"), 1e-5)

	p.Rules.Delays.Care = 3
	assert.InDelta(t, 3*want, closeRiskOf(t, p, "x y"), 1e-5)
}

func TestACloseJudgementCountsBreaksAndTheEndOfEachSheet(t *testing.T) {
	p := riskyPort(task("x", "D", "A", at(17, 30), at(100, 0)), task("y", "A", "D", at(8, 0), at(20, 0)))
	p.Rules.Break = model.Break{Length: 30, After: 90}
	// Half an hour's break lies between the two moves, and the second ends with the shift.
	day := trip.Drift{Mean: float64(timeAt(19, 0)), Variance: 225}
	day.WaitFor(day.Mean)
	day.Work(60, 225)
	want := lateLegs*day.ChanceAfter(720) + overrunLegs*day.ChanceAfter(750)
	assert.InDelta(t, want, closeRiskOf(t, p, "x y"), 1e-5)

	p = riskyPort(task("x", "D", "A", at(19, 0), at(20, 0)), task("y", "A", "D", at(31, 0), at(100, 0)))
	each := trip.Drift{Variance: 225}
	assert.InDelta(t, lateLegs*each.ChanceAfter(0)+2*overrunLegs*each.ChanceAfter(30), closeRiskOf(t, p, "x y"), 1e-5)
}

func TestACloseJudgementChargesForALongWaitThatNoLaterStartRemoves(t *testing.T) {
	for name, c := range map[string]struct {
		deadline, back model.Instant
		want           float64
	}{
		"two hours":              {at(9, 0), at(11, 0), 0},
		"a minute more":          {at(9, 0), at(11, 1), tiresomeLegs},
		"which can be put off":   {at(10, 0), at(12, 0), 0},
		"but not by that minute": {at(10, 0), at(12, 1), tiresomeLegs},
	} {
		p := linePort(1, task("out", "D", "A", at(8, 0), c.deadline), task("back", "A", "D", c.back, at(19, 0)))
		p.Rules.Delays = &model.Delays{}
		assert.InDelta(t, c.want, closeRiskOf(t, p, "out back"), 1e-5, name)
	}
}

func TestACloseJudgementStretchesTheDelayOfARushHour(t *testing.T) {
	p := riskyPort(task("x", "D", "A", at(8, 0), at(9, 40)))
	p.Network.RushHours = slowRoads(0, 24)
	// The move takes 80 minutes in place of 60.
	truck := trip.Drift{Mean: 80, Variance: 225 * 16 / 9}
	assert.InDelta(t, lateLegs*truck.ChanceAfter(100), closeRiskOf(t, p, "x"), 1e-5)
}

func TestADayWithSheetsOutIsNotJudgedClosely(t *testing.T) {
	p := riskyPort(task("x", "A", "B", at(8, 0), at(9, 40)))
	p.Printed.Until = monday
	truck := trip.Drift{Mean: 80, Variance: 250}
	assert.InDelta(t, lateLegs*truck.ChanceAfter(100), closeRiskOf(t, p, "x"), 1e-4)

	p.Printed.Until = at(20, 0)
	assert.InDelta(t, float64(planOf(t, p, "x").Routes[0].Risk)/float64(10*Km), closeRiskOf(t, p, "x"), 1e-9)
}
