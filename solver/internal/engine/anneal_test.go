package engine

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
)

func TestEachCoolingIsSevenTimesTheLastUnlessItMustReachTheEnd(t *testing.T) {
	// The first takes 50 rounds. The second ends after 400 if there is room for one of 2,450 after it.
	for iterations, want := range map[int]float64{2700: 400.0 / 2700, 2600: searchEnds} {
		e := engineOn(t, plantest.PlanOf(t, halvesPort(2)), iterations)
		e.anneal(1, func() bool { return e.budget.spent == 60 })
		assert.InDeltaSlice(t, []float64{50 / float64(iterations), want}, []float64{e.cooling.from, e.cooling.until}, 1e-9)
		assert.Zero(t, e.search.Best().Unserved())
	}
}

func TestCoolingEndsWhereTheTieBreaksBegin(t *testing.T) {
	e := engineOn(t, plantest.PlanOf(t, halvesPort(2)), 100)
	e.anneal(1, nil)
	assert.Equal(t, 94, e.budget.spent)
	assert.False(t, e.search.Behind())
}
