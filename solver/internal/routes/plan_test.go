package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestScoresAreRankedByCostAndThenByTie(t *testing.T) {
	ranked := []Score{{1, 5}, {1, 6}, {2, 0}}
	for i, a := range ranked {
		for k, b := range ranked {
			assert.Equal(t, i < k, a.Less(b), "%v, %v", a, b)
		}
	}
}

func TestAPlanCountsWhatItMovesAndWhatItLeaves(t *testing.T) {
	p := linePort(2, several(3, task("due", "A", "B", at(8, 0), at(19, 0))), task("later", "B", "A", at(8, 0), at(200, 0)))
	plan := planOf(t, p, "due")
	assert.Equal(t, []int{1, 2}, []int{plan.Moved(), plan.Unserved()})
	assert.True(t, plan.Misses())
	// What is left counts as delivered a minute after the horizon.
	assert.Equal(t, Score{30*Km + 2*unservedCost, driverShiftTie + int64(timeAt(9, 20)+3*timeAt(32, 1))}, plan.Score)

	plan = planOf(t, p, "due", "due due")
	assert.Equal(t, []int{3, 0}, []int{plan.Moved(), plan.Unserved()})
	assert.False(t, plan.Misses())
}

func TestTheHashIgnoresWhichTwinDrivesWhichRoute(t *testing.T) {
	p := linePort(3, task("x", "A", "B", at(8, 0), at(19, 0)), task("y", "B", "A", at(8, 0), at(19, 0)))
	p.Fleet[2].Yard = "C"
	assert.Equal(t, planOf(t, p, "x", "y").Hash, planOf(t, p, "y", "x").Hash)
	different, hashes := [][]string{{}, {"x"}, {"y"}, {"x", "y"}, {"x y"}, {"y x"}, {"x", "", "y"}, {"y", "", "x"}}, map[uint64]bool{}
	for _, routes := range different {
		hashes[planOf(t, p, routes...).Hash] = true
	}
	assert.Len(t, hashes, len(different))
}

func TestOtherCostsCanStandInForThePenalties(t *testing.T) {
	plan := planOf(t, linePort(1, several(3, task("x", "A", "B", at(8, 0), at(19, 0)))), "x")
	before := plan.Score
	plan.Reweigh([]Cost{7 * Km})
	assert.Equal(t, Score{44 * Km, before.Tie}, plan.Score)
	assert.Equal(t, before, plan.TrueScore())
	assert.Equal(t, 7*Km, plan.Clone().Leaving(0))
	plan.Reweigh(nil)
	assert.Equal(t, before, plan.Score)
}

func TestAClassIsOfferedTheRoutesOfTheDaysThatItsWindowReaches(t *testing.T) {
	for want, window := range map[[2]int]model.Period{
		{0, 2}: {Start: at(8, 0), End: at(32, 59)},
		{0, 4}: {Start: at(31, 59), End: at(34, 0)},
		{2, 4}: {Start: at(32, 0), End: at(56, 59)},
		{2, 6}: {Start: at(32, 0), End: at(57, 0)},
	} {
		p := linePort(2, task("x", "A", "B", window.Start, window.End))
		p.HorizonShifts = 6
		plan := planOf(t, p)
		first, end := plan.RoutesFor(&plan.In.Classes[0])
		assert.Equal(t, want, [2]int{first, end})
	}
}
