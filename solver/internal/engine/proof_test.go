package engine

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestTheBoundIsTheBestLineAtThePlansShortfallRoundedUpToTheRoads(t *testing.T) {
	complete, short := plantest.PlanOf(t, halvesPort(2), "AB AB", "AB"), plantest.PlanOf(t, halvesPort(2), "AB AB")
	for name, c := range map[string]struct {
		lines           map[float64]float64
		complete, short routes.Cost
	}{
		"nothing proved":    {nil, 0, 0},
		"on a multiple":     {map[float64]float64{80: 60}, 60, 0},
		"a rounding error":  {map[float64]float64{80: 60.000001}, 60, 0},
		"just above":        {map[float64]float64{80: 60.001}, 70, 0},
		"each has its best": {map[float64]float64{10: 45, 80: 60}, 60, 40},
	} {
		p := proof{in: complete.In, lines: c.lines}
		assert.Equal(t, []routes.Cost{c.complete * routes.Km, c.short * routes.Km}, []routes.Cost{p.bound(complete), p.bound(short)}, name)
	}
}

func TestThereIsNoGapToSpeakOfWhileMoreMightBeServedOrOnTime(t *testing.T) {
	complete, short := plantest.PlanOf(t, halvesPort(2), "AB AB", "AB"), plantest.PlanOf(t, halvesPort(2), "AB AB")
	p := proof{in: complete.In, lines: map[float64]float64{20: 50}}
	assert.InDeltaSlice(t, []float64{2.0 / 7, 1}, []float64{p.gap(complete), p.gap(short)}, 1e-12)
	p.leastUnserved = 1
	assert.InDelta(t, 0.25, p.gap(short), 1e-12)

	port := halvesPort(1)
	port.Rules.DeliverLate = true
	assert.InDelta(t, 1, p.gap(plantest.PlanOf(t, port, "AB AB AB")), 0)
}

func TestTheCostOfShortfallDoublesForAsLongAsTheLPWouldRatherPayIt(t *testing.T) {
	// A typical leg is 10 km, so leaving a container costs 80 km at first.
	for name, c := range map[string]struct {
		trucks int
		driver model.Metres
		costs  []float64
		bounds []float64
	}{
		"all is served":      {2, 0, []float64{80}, []float64{60}},
		"drivers are dear":   {2, 200_000, []float64{80, 160}, []float64{3 * 80, 1.5 * 240}},
		"trucks are too few": {1, 0, []float64{80, 160, 320, 640}, []float64{120, 200, 360, 680}},
	} {
		port := halvesPort(c.trucks)
		port.Rules.DriverShiftCost = c.driver
		p := newProof(plantest.PlanOf(t, port), plantest.Seeded(1))
		assert.False(t, p.outcome(plantest.PlanOf(t, port)).Converged)
		p.converge(never)
		require.Equal(t, c.costs, slices.Sorted(maps.Keys(p.lines)), name)
		assert.InDeltaSlice(t, c.bounds, slices.Sorted(maps.Values(p.lines)), 0.01, name)
		assert.InDelta(t, slices.Max(c.costs), p.duals.Goal.ShortfallKm, 0, name)
		assert.Equal(t, []bool{true, false, len(c.costs) > 1}, []bool{p.outcome(plantest.PlanOf(t, port)).Converged, p.rising, p.cheaper != nil}, name)
		assert.Equal(t, p.master.Work(), p.work(), "a copy that has done nothing adds no work")
	}
}

func TestDivesAndTheProofGoBackToTheLastCostThatSettled(t *testing.T) {
	p := newProof(plantest.PlanOf(t, halvesPort(1)), plantest.Seeded(1))
	p.settle(func() bool { return p.master.ShortfallKm() > 160 })
	require.True(t, p.rising)
	work := p.work()
	root, duals := p.forDives()
	assert.Equal(t, []float64{160, 160, 160}, []float64{root.ShortfallKm(), p.master.ShortfallKm(), duals.Goal.ShortfallKm})
	assert.Equal(t, []any{false, work}, []any{p.rising, p.work()})
	assert.Same(t, duals, p.duals)
	assert.NotSame(t, p.master, root)
	assert.Nil(t, p.cheaper)
}

func TestAProofIsCrudeUntilItHasSettledOrComeWithinOnePercent(t *testing.T) {
	p := newProof(firstPlan(samplePort(8, 60, model.Rules{})), plantest.Seeded(1))
	assert.True(t, p.isCrude(), "nothing is priced")
	p.settle(afterOneRound(p))
	assert.True(t, p.isCrude(), "one round is not enough")
	p.settle(func() bool { return p.master.Within(0.01) })
	assert.Equal(t, []bool{false, false}, []bool{p.settled, p.isCrude()})

	p = newProof(plantest.PlanOf(t, halvesPort(1)), plantest.Seeded(1))
	p.settle(func() bool { return p.rising })
	assert.Equal(t, []bool{false, false}, []bool{p.master.Within(0.01), p.isCrude()}, "it has settled at a lower cost")
}

func TestOnceDivesHaveBegunTheNextRoundProvesABoundThoughTheDualsHaveNotSettled(t *testing.T) {
	p := newProof(firstPlan(limitedPort()), plantest.Seeded(1))
	for range 2 {
		p.converge(afterOneRound(p))
	}
	require.Equal(t, 2, p.master.Rounds())
	require.Empty(t, p.lines)
	require.Nil(t, p.duals)

	p.forDives()
	p.converge(afterOneRound(p))
	assert.Len(t, p.lines, 1)
	assert.NotNil(t, p.duals)
	assert.False(t, p.settled)
}

func TestAProofThatLagsCatchesUpAtBothItsCosts(t *testing.T) {
	t.Parallel()
	port := limitedPort()
	port.Fleet = port.Fleet[:2]
	p := newProof(firstPlan(port), plantest.Seeded(1))
	p.settle(never)
	require.Equal(t, []any{true, true, 0}, []any{p.settled, p.lags(), len(p.lines)})
	before, own := p.work(), p.master.Work()
	p.converge(never)
	assert.False(t, p.lags())
	assert.Equal(t, []float64{p.cheaper.ShortfallKm(), p.master.ShortfallKm()}, slices.Sorted(maps.Keys(p.lines)))
	assert.InDelta(t, p.master.ShortfallKm(), p.duals.Goal.ShortfallKm, 0)
	assert.Equal(t, p.master.Work()-own+p.cheaper.Work(), p.work()-before)
}

func TestTheFewestThatMustBeLeftAreCounted(t *testing.T) {
	for name, c := range map[string]struct {
		plan *routes.Plan
		want int
	}{
		"the plan has the fewest":  {plantest.PlanOf(t, halvesPort(1), "AB AB"), 1},
		"the plan could do better": {plantest.PlanOf(t, halvesPort(1)), 1},
		"all could be served":      {plantest.PlanOf(t, halvesPort(2), "AB"), 0},
		// The LP has half a truck take AB twice, and the other half CD.
		"only whole routes show it": {
			plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 10, 60), plantest.Task("CD", 1, 30, 70)), "AB"), 1,
		},
	} {
		p := newProof(c.plan, plantest.Seeded(1))
		assert.Positive(t, p.countUnserved(c.plan, plantest.Seeded(1), unhurried))
		assert.Equal(t, c.want, p.outcome(c.plan).LeastUnserved, name)
	}
}

func TestTryingAllPlansClosesTheGapThatHalfTrucksLeave(t *testing.T) {
	for name, c := range map[string]struct {
		loads []string
		beats bool
	}{"the best": {[]string{"AB AB", "AB"}, false}, "a longer one": {[]string{"AB", "AB", "AB"}, true}, "one that leaves some": {[]string{"AB"}, true}} {
		plan := plantest.PlanOf(t, halvesPort(3), c.loads...)
		p := newProof(plan, plantest.Seeded(1))
		p.converge(never)
		best := plantest.PlanOf(t, halvesPort(3), "AB AB", "AB")
		require.Equal(t, 60*routes.Km, p.bound(best))
		better, work := p.exhaust(plan, plantest.Seeded(1), unhurried)
		assert.Positive(t, work)
		assert.Equal(t, 70*routes.Km, p.bound(best), name)
		require.Equal(t, c.beats, better != nil, name)
		assert.True(t, better == nil || better.Score.Cost == 70*routes.Km, name)
	}
}
