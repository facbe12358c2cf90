package engine

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/routes"
)

func TestARunStallsOnceNeitherPlanNorBoundGainsForItsPatience(t *testing.T) {
	const distance = 10_000 * routes.Km
	// Each case has the km gained in plan and bound in some second, and the second in which the run ends.
	for name, c := range map[string]struct {
		patience time.Duration
		gains    func(second int) (plan, bound routes.Cost)
		want     int
	}{
		"no gain":           {10 * time.Second, func(int) (_, _ routes.Cost) { return 0, 0 }, 10},
		"crumbs":            {10 * time.Second, func(int) (_, _ routes.Cost) { return routes.Km / 10, 0 }, 10},
		"crumbs that count": {10 * time.Second, func(int) (_, _ routes.Cost) { return routes.Km / 2, 0 }, 120},
		"a late bound":      {10 * time.Second, func(s int) (_, _ routes.Cost) { return 0, map[int]routes.Cost{8: 5 * routes.Km}[s] }, 18},
		"slow rounds":       {time.Second, func(int) (_, _ routes.Cost) { return 0, 0 }, 3},
		"switched off":      {0, func(int) (_, _ routes.Cost) { return 0, 0 }, 120},
	} {
		s, cost, bound, second := stall{patience: c.patience}, distance, distance/2, 0
		for ; second < 120; second++ {
			plan, proof := c.gains(second)
			cost, bound = cost-plan, bound+proof
			if s.reached(time.Duration(second)*time.Second, cost, bound, distance, 3) {
				break
			}
		}
		assert.Equal(t, c.want, second, name)
	}
}

func TestWindingUpKeepsTheLastPhasesInProportionAndNeverExtendsTheLimit(t *testing.T) {
	b := NewBudget(t.Context(), 1000*time.Hour, 0)
	b.began, b.withheld = b.began.Add(-40*time.Hour), 0.2
	b.windUp(0.5)
	assert.InDelta(t, 100, b.limit.Hours(), 1)
	b.windUp(0.01)
	assert.InDelta(t, 100, b.limit.Hours(), 1)
}
