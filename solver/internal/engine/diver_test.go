package engine

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func diverOn(t *testing.T, plan *routes.Plan) *diver {
	e := engineOn(t, plan, 100_000)
	p := newProof(plan, plantest.Seeded(1))
	p.settle(never)
	return newDiver(e, p)
}

func TestDivesOnTheWholePlanAndOnSubsetsTakeTurnsAndCloseTheGap(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("the plan must be large to have subsets")
	}
	port := samplePort(30, 260, model.Rules{})
	d := diverOn(t, firstPlan(port))
	d.Workers = 2
	require.Greater(t, d.current.Moved(), 2*mendSize)
	asides := 0
	for round, subsets := range []int{1, 2, 2} {
		require.Len(t, d.deal(), subsets)
		before, spent := d.current.Score.Cost, d.budget.spent
		d.round(func() int64 {
			asides++
			return 2000 * workPerIteration
		})
		assert.Equal(t, round+1, asides)
		assert.LessOrEqual(t, d.current.Score.Cost, before)
		assert.Equal(t, d.current.Score.Cost, d.search.Best().Score.Cost)
		assert.InDelta(t, 1050, d.budget.spent-spent, 50, "two workers share the work")
		assert.Less(t, d.proof.gap(d.current), 0.02)
	}
	assert.Len(t, d.deal(), 1)
	require.NoError(t, model.Verify(port, d.current.Render()))
}

func TestWhereSheetsAreOutTheFirstDivesTakeTheDraftsApart(t *testing.T) {
	port := halvesPort(2)
	port.HorizonShifts = 4
	port.Printed = model.Printed{Until: plantest.Monday.Add(model.Day), Legs: plantest.PlanOf(t, port, "AB AB", "AB").Render().Legs}
	d := diverOn(t, plantest.PlanOf(t, port, "AB AB", "AB"))
	subsets := d.deal()
	require.Len(t, subsets, 2)
	assert.Equal(t, [][]int{{2, 3}, {0, 1}}, [][]int{subsets[0].Routes, subsets[1].Routes})
	d.rounds++
	assert.Len(t, d.deal(), 1)
}

func TestAContainerThatCouldBeSavedGetsADiveOnTheWholePlanFirst(t *testing.T) {
	assert.Len(t, diverOn(t, oneLateOnASheet(t, 2)).deal(), 1)
	assert.Len(t, diverOn(t, oneLateOnASheet(t, 1)).deal(), 2, "with one truck it is late anyway")
}

func TestARouteThatTheLPWouldNotUseIsWasteful(t *testing.T) {
	d := diverOn(t, plantest.PlanOf(t, halvesPort(3), "AB AB", "AB"))
	assert.Equal(t, []bool{false, true}, []bool{d.wastes(&d.current.Routes[0]), d.wastes(&d.current.Routes[1])})
}

func TestRoomIsMadeOnlyInAPlanThatServesLessThanTheLP(t *testing.T) {
	d := diverOn(t, plantest.PlanOf(t, halvesPort(1)))
	full, short := plantest.PlanOf(t, halvesPort(1), "AB AB"), plantest.PlanOf(t, halvesPort(1), "AB")
	assert.Same(t, full, d.makeRoom(full, plantest.Seeded(1)))
	assert.Equal(t, 1, d.makeRoom(short, plantest.Seeded(1)).Unserved())
}
