package pricing

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestOnlyAColumnThatWouldLowerTheCostIsKept(t *testing.T) {
	m := worthy(blankMaster(linePort(1, task("AB", 1, 10, 30))), 40)
	m.lp.SetDual(int(m.kindRow(0)), -5)
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	assert.False(t, s.keepIfUseful(columnFor(m, 34.9999, "AB")))
	assert.True(t, s.keepIfUseful(columnFor(m, 34.99, "AB")))
	assert.Equal(t, []column{columnFor(m, 34.99, "AB")}, s.found)
}

func loadsOf(columns []column) (loads [][]routes.ClassID) {
	for _, c := range columns {
		loads = append(loads, c.loads)
	}
	return loads
}

func TestASearchsLastTwoRoutesAreHarvested(t *testing.T) {
	p := linePort(1, task("AB", 1, 10, 30), task("BA", 1, 40, 60), task("AD", 1, 70, 90))
	m := worthy(blankMaster(p), 40)
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	assert.True(t, s.harvest())
	assert.Equal(t, [][]routes.ClassID{classesOf(m.in, "AB", "BA", "AD"), classesOf(m.in, "AB", "BA")}, loadsOf(s.found))

	searchFirstKind(worthy(m, 1), m.duals, exact)
	assert.False(t, s.harvest())
}

// rivalsPort has so many containers from A to B, of which a truck has time for one.
func rivalsPort(n int) *model.Problem {
	p := linePort(1)
	for i := range n {
		p.Tasks = append(p.Tasks, task("AB"+model.TaskID('A'+rune(i)), 1, model.Minutes(20+i), model.Minutes(40+i)))
	}
	return p
}

func TestBacktrackingGivesTwoRoutesAndOneMoreForEveryOtherClass(t *testing.T) {
	for classes, want := range map[int]int{6: 5, 20: 12} {
		m := worthy(blankMaster(rivalsPort(classes)), 40)
		searchFirstKind(m, m.duals, exact)
		s := m.subproblemOf(0)
		s.backtrackMany(false, never)
		carried := map[routes.ClassID]bool{}
		for _, c := range s.found {
			require.Equal(t, []any{1, 30.0}, []any{len(c.loads), c.km})
			carried[c.loads[0]] = true
		}
		assert.Equal(t, []int{want, want}, []int{len(s.found), len(carried)})
		// Each made 10 km, of which 7 have faded.
		for id := range routes.ClassID(classes) {
			assert.InDelta(t, map[bool]float64{true: 33, false: 40}[carried[id]], s.worth[id], rounding)
		}
	}
}

func TestBacktrackingEndsAfterFiveRoutesOfNoUse(t *testing.T) {
	m := blankMaster(rivalsPort(20))
	// The duals that are searched have a profit where the LP's have none.
	for id := range m.duals.Class {
		m.duals.Class[id] = 40
	}
	searchFirstKind(m, m.duals, exact)
	s, faded := m.subproblemOf(0), 0
	s.backtrackMany(false, never)
	for _, worth := range s.worth {
		if worth < 40 {
			faded++
		}
	}
	assert.Equal(t, 5, faded)
	assert.Empty(t, s.found)
}

func TestFadingTakesMostOffTheClassOfWhichThereIsLeast(t *testing.T) {
	m := worthy(blankMaster(linePort(1, task("AB", 1, 0, 240), task("BA", 4, 0, 240))), 40)
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	s.fade([]routes.ClassID{0, 1}, 9)
	assert.InDeltaSlice(t, []float64{34, 37}, s.worth, rounding)
}

func TestEveryColumnFoundIsARealRouteThatGains(t *testing.T) {
	t.Parallel()
	eachPort(t, 1, smallPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		searchFirstKind(m, m.duals, exact)
		s := m.subproblemOf(0)
		s.backtrackMany(true, never)
		for _, c := range s.found {
			require.Positive(t, timesWithin(c.boxes, m.stock))
			require.LessOrEqual(t, leastCostOf(m, c), testGoal.cost(c.km, c.shortfall)+rounding)
			require.Negative(t, reducedCost(m, c))
		}
	})
}

func TestALongBacktrackAsksEvery64RoutesWhetherToStop(t *testing.T) {
	// So many classes earn 66 routes.
	p := linePort(1)
	for i := range 128 {
		p.Tasks = append(p.Tasks, task("AB"+model.TaskID('A'+rune(i)), 1, model.Minutes(20+i%16), model.Minutes(40+i%16+i/16)))
	}
	m := worthy(blankMaster(p), 40)
	searchFirstKind(m, m.duals, exact)
	s := m.subproblemOf(0)
	s.backtrackMany(false, stopAfter(0))
	assert.Len(t, s.found, 2)
}

func TestARoundAddsTheSearchsOwnRouteAndThoseBacktrackedFromIt(t *testing.T) {
	m := worthy(blankMaster(rivalsPort(6)), 40)
	assert.InDelta(t, 6*40-10, m.evaluate(never, exact), rounding)
	assert.Len(t, m.columns, 1+5)
}
