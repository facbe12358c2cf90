package operators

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

func TestReinsertionJoinsRoutesAndPlacesWhatWasLeft(t *testing.T) {
	p := plantest.LinePort(2, plantest.Task("AB", 1, 0, 600), plantest.Task("BA", 1, 0, 600))
	for _, loads := range [][]string{{"AB", "BA"}, {"BA"}, {}} {
		assert.Equal(t, routes.Cost(20), bestWith(Reinsert, plantest.PlanOf(t, p, loads...)))
	}
}

// inARow has loads from A to B that end at minutes 30, 90, 150 and so on.
func inARow(t *testing.T, n int) *routes.Plan {
	p, names := plantest.LinePort(1), ""
	for i := range model.Minutes(n) {
		id := "AB" + model.TaskID('a'+rune(i))
		p.Tasks, names = append(p.Tasks, plantest.Task(id, 1, 10+60*i, 30+60*i)), names+" "+string(id)
	}
	return plantest.PlanOf(t, p, names)
}

func TestARemovedStringHasItsSiteAndGrowsWithTheReach(t *testing.T) {
	for reach, want := range map[int][]string{0: {"ab", "abcdef", "b", "bc"}, 1: {"ab", "abc", "abcdef", "b", "bc", "bcd"}} {
		e, seen := editorOf(inARow(t, 6)), map[string]bool{}
		e.Reach = reach
		for range 300 {
			e.loose = nil
			e.removeString(site{0, 1})
			removed := ""
			for _, load := range e.loose {
				removed += string('a' + rune(load.id))
			}
			require.Equal(t, 6, e.Plan.Moved()+len(removed))
			seen[removed] = true
			e.Plan.Rollback()
		}
		assert.Equal(t, want, slices.Sorted(maps.Keys(seen)))
	}
}

func TestASiteNearATimeIsTheLoadThatIsUnderWay(t *testing.T) {
	e := editorOf(inARow(t, 3))
	for when, want := range map[routes.Time]int{0: 0, 30: 0, 31: 1, 90: 1, 91: 2, 1440: 2, -1: 9, 1441: 9} {
		assert.Equal(t, site{0, want}, e.siteNear(when, site{0, 9}), "%d", when)
	}
}

func TestALoadStaysIfTheRoadIsSlowerThanTheWayThroughIt(t *testing.T) {
	p := plantest.LinePort(1, plantest.Task("AB", 1, 10, 30), plantest.Task("BC", 1, 30, 50))
	p.Network.Roads[0][2].Time = 31
	e := editorOf(plantest.PlanOf(t, p, "AB BC"))
	e.loose = []looseLoad{{id: 1}}
	assert.False(t, e.removeLoads(site{0, 0}, 1))
	assert.Equal(t, []any{[]looseLoad{{id: 1}}, []string{"AB BC"}}, []any{e.loose, plantest.NamesIn(e.Plan)})
}

func TestContainersArePutBackInSeveralOrders(t *testing.T) {
	// Of eight times, two are by the narrowest window, one by the first deadline, one by the longest move, and four by chance.
	e := editorOf(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 500, 530), plantest.Task("BA", 1, 0, 200), plantest.Task("CD", 1, 0, 600), plantest.Task("DA", 1, 0, 600))))
	firsts := make([]float64, 4)
	const tries = 1600
	for range tries {
		e.loose = []looseLoad{{id: 0}, {id: 1}, {id: 2}, {id: 3}}
		e.putBack()
		firsts[e.loose[0].id] += 8.0 / tries
		e.Plan.Rollback()
	}
	// Classes are in the order of their origins: D, A, B, C.
	assert.InDeltaSlice(t, []float64{1, 3, 2, 2}, firsts, 0.3)
}

func TestAContainerThatCanWaitIsNowAndThenPlacedAtALoss(t *testing.T) {
	e, placed := editorOf(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 0, 3*model.Day)))), 0
	for range 800 {
		e.loose = []looseLoad{{id: e.Plan.Take(0)}}
		e.putBack()
		require.Equal(t, 1, e.Plan.Moved()+len(e.Plan.Left))
		placed += e.Plan.Moved()
		e.Plan.Rollback()
	}
	assert.InDelta(t, 800/8*15/16, placed, 30)
}

func TestOneReinsertionTakesUpToFourOfThoseLeftAndTwoStrings(t *testing.T) {
	p := plantest.LinePort(1, plantest.Task("AB", 40, 0, model.Day), plantest.Task("BA", 9, 0, 600))
	e, fromLeft, fromRoutes := editorOf(plantest.PlanOf(t, p)), map[int]bool{}, map[int]int{}
	require.True(t, e.Plan.Set(0, make([]routes.ClassID, 40)))
	e.Plan.Commit()
	e.Plan.Left = slices.Repeat([]routes.ClassID{1}, 9)
	for range 300 {
		require.True(t, Reinsert(e, 0))
		taken := len(slices.DeleteFunc(slices.Clone(e.loose), func(l looseLoad) bool { return l.id == 0 }))
		fromLeft[taken] = true
		fromRoutes[len(e.loose)-taken]++
		e.Plan.Rollback()
	}
	assert.Equal(t, []int{0, 1, 2, 3, 4}, slices.Sorted(maps.Keys(fromLeft)))
	assert.Equal(t, []int{1, 2, 3, 4, 40}, slices.Sorted(maps.Keys(fromRoutes)))
}
