package pricing

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestTheListerFindsTheCheapestWayToCarryEachSetOfContainersBelowItsCeiling(t *testing.T) {
	t.Parallel()
	eachPort(t, 3, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		// The lister knows no quotas.
		clear(m.duals.Visit)
		c, _ := newCombiner(m)
		k := &m.kinds[rng.IntN(len(m.kinds))]
		for _, shifts := range m.shiftChoices(k) {
			r := request{kind: k, shifts: shifts, duals: m.duals, stock: m.stock}
			want, ceiling := enumeration{r, m.in}.all(m), 1.0
			if costs := slices.Sorted(maps.Values(want)); len(costs) > 0 {
				ceiling = costs[len(costs)*2/3] + 10*rounding
			}
			maps.DeleteFunc(want, func(_ usage, cost float64) bool { return cost >= ceiling })
			require.True(t, c.lister.search(r, ceiling, never))
			got := map[usage]float64{}
			for _, e := range c.lister.routes {
				var used usage
				for _, id := range c.lister.trace(e).boxes {
					used.boxes[id]++
				}
				got[used] = e.cost
			}
			require.Len(t, c.lister.routes, len(got), "each set is listed once")
			if !isHopeful(m.in) {
				require.InDeltaMapValues(t, want, got, rounding)
			}
			for used, cost := range want {
				listed, found := got[used]
				require.True(t, found && listed <= cost+rounding)
			}
		}
	})
}

func TestTheListerSaysIfItWasStopped(t *testing.T) {
	m := blankMaster(linePort(1, task("AB", 1, 0, 240)))
	c, _ := newCombiner(m)
	r := request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}
	assert.False(t, c.lister.search(r, 100, stopAfter(0)))
	assert.True(t, c.lister.search(r, 100, stopAfter(1)), "so short a search asks once")
	assert.Len(t, c.lister.routes, 2)
}

func TestTheOutlookIsExactWhereThereIsNoRuleButTheWindows(t *testing.T) {
	t.Parallel()
	atYard := func(p *model.Problem, _ *rand.Rand) { p.Rules.HandoverAtYard = true }
	for seed := range draws(30) {
		rng := rand.New(rand.NewPCG(seed, 5))
		m := masterFor(smallPort(rng, atYard, portRuleSets[[]string{"plain", "pairs", "rush hours"}[seed%3]]), rng)
		c, _ := newCombiner(m)
		for i := range m.kinds {
			k := &m.kinds[i]
			r := request{kind: k, shifts: 1, duals: m.duals, stock: m.stock}
			require.True(t, c.lister.search(r, math.Inf(-1), never))
			require.Empty(t, c.lister.labels)
			want, got := enumeration{r, m.in}.cheapest(), c.lister.outlook.rest(k.vehicle.Clock.At, int(k.vehicle.From))
			require.Less(t, got, want)
			require.InDelta(t, want, got, 1e-3)
		}
	}
}

func TestTheOutlookHoldsToTheMinute(t *testing.T) {
	m := blankMaster(linePort(1, task("AD", 1, 0, 240)))
	m.duals.Class[0] = 40
	c, _ := newCombiner(m)
	c.lister.search(request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}, 0, never)
	const atYard, atB, arrivedAtA = 0, 2, 5
	for _, want := range []struct {
		minute routes.Time
		spot   int
		cost   float64
	}{
		{210, atYard, -30}, {211, atYard, 0}, {240, atYard, 0},
		{210, atB, -30}, {211, atB, 20}, {220, atB, 20}, {221, atB, noWayHome},
		{220, arrivedAtA, -40}, {221, arrivedAtA, noWayHome},
	} {
		assert.InDelta(t, want.cost, c.lister.outlook.rest(want.minute, want.spot), 1e-3, "%+v", want)
	}
}

func TestTheListerFollowsOneWayToEachSetOfContainersAndPlace(t *testing.T) {
	// Either order of the two leaves the truck at B at minute 60, for the same km.
	m := blankMaster(inOneShift(linePort(1, task("AB1", 1, 0, 120), task("AB2", 1, 1, 120))))
	c, _ := newCombiner(m)
	require.True(t, c.lister.search(request{kind: &m.kinds[0], duals: m.duals, stock: m.stock}, 1000, never))
	// It is at the yard, at A with three sets still to be had, and at B with three.
	assert.Len(t, c.lister.followed, 7)
	for _, node := range c.lister.followed {
		assert.Equal(t, int32(-1), c.lister.labels[node].next)
	}
	assert.Len(t, c.lister.routes, 4)
	assert.Empty(t, c.lister.handed, "nobody follows the last driver")
}
