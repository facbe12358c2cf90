package pricing

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestATrailHasTheLeastCostOfBeingAtEachSpotByEachMinute(t *testing.T) {
	const freeAtB, arrivedAtA = 2, 5
	for _, rules := range []model.Rules{{}, {MaxDuty: shiftLength}} {
		p := linePort(1, task("AB", 1, 40, 60))
		p.Rules, p.Rules.DriverShiftCost = rules, 1000
		m := worthy(blankMaster(p), 40)
		searchFirstKind(m, m.duals, exact)
		trail := m.subproblemOf(0).trail
		first, second := &trail.shifts[0], &trail.shifts[1]
		assert.Equal(t, []float64{math.MaxFloat64, 11, math.MaxFloat64, -29, -19, -29, math.MaxFloat64, -28}, []float64{
			trail.costBy(first, 9, arrivedAtA), trail.costBy(first, 10, arrivedAtA),
			trail.costBy(first, 59, freeAtB), trail.costBy(first, 60, freeAtB), trail.costBy(first, 120, arrivedAtA),
			second.handed[freeAtB], trail.costBy(second, 119, freeAtB), trail.costBy(second, 120, freeAtB),
		})
	}
}

func TestArrivalsByAMinuteIncludeThoseInIt(t *testing.T) {
	shift := shiftTrail{arrivals: [][]arrival{{{at: 10}, {at: 20}, {at: 20}, {at: 30}}}}
	for minute, want := range map[routes.Time]int{9: 0, 10: 1, 19: 1, 20: 3, 29: 3, 30: 4} {
		assert.Equal(t, shift.arrivals[0][:want], shift.arrivedBy(0, minute))
	}
}
