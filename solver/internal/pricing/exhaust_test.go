package pricing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func unhurried(func() int64) func() bool { return never }

// seated returns the plan of some itineraries, which must all fit.
func seated(t *testing.T, p *model.Problem, in *routes.Instance, itineraries []routes.Itinerary) *routes.Plan {
	plan, loads := routes.NewPlan(in), 0
	plan.Seat(itineraries, routes.NewPlan(in))
	for _, it := range itineraries {
		loads += len(it.Loads)
	}
	require.Equal(t, loads, plan.Moved(), "%+v", itineraries)
	require.NoError(t, model.Verify(p, plan.Render()))
	return plan
}

func costOf(plan *routes.Plan) float64 { return testGoal.cost(km(plan.Distance()), ShortfallOf(plan)) }

func TestTryingAllPlansFindsTheOptimumFromAnyDuals(t *testing.T) {
	t.Parallel()
	eachPort(t, 3, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m, goal := masterFor(p, rng), Goal{ShortfallKm: testGoal.ShortfallKm, CountOnly: rng.IntN(5) == 0}
		if rng.IntN(2) == 0 {
			m.Converge(1e-2, afterRounds(m, 15))
		}
		want := optimum(m, goal)
		verdict := m.Exhaust(goal, want+0.01+20*rng.Float64(), unhurried)
		require.LessOrEqual(t, verdict.Bound, want+rounding)
		if m.in.Room != nil || isHopeful(m.in) {
			return
		}
		require.InDelta(t, want, verdict.Bound, rounding)
		require.NotNil(t, verdict.Better)
		// A plan weighs lateness and chooses its drivers in its own way.
		if !goal.CountOnly && p.Rules.Drivers == nil && p.Rules.Slack == 0 && p.Tasks[0].LateOK == "" {
			require.InDelta(t, want, costOf(seated(t, p, m.in, verdict.Better)), rounding)
		}
		verdict = m.Exhaust(goal, want, unhurried)
		require.InDelta(t, want, verdict.Bound, rounding)
		require.Nil(t, verdict.Better, "nothing beats the optimum")
	})
}

// unevenPort has about as much work as its trucks can do.
func unevenPort() *model.Problem {
	return linePort(2, task("AB", 2, 0, 90), task("BA", 2, 0, 90), task("AC", 1, 0, 40))
}

func TestAProofThatIsCutShortAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 6))
	m := masterFor(unevenPort(), rng)
	want, before, partial := optimum(m, testGoal), math.Inf(-1), 0
	for asked := 0; before < want-rounding; asked++ {
		verdict := m.Exhaust(testGoal, want+30, func(func() int64) func() bool { return stopAfter(asked) })
		require.GreaterOrEqual(t, verdict.Bound, before)
		require.LessOrEqual(t, verdict.Bound, want+rounding)
		if verdict.Bound > before {
			partial++
		}
		before = verdict.Bound
	}
	assert.Greater(t, partial, 3, "the reach widens in steps")
}

func TestTryingAllPlansCountsItsWorkAndLeavesTheMasterAsItWas(t *testing.T) {
	m, twin := blankMaster(unevenPort()), blankMaster(unevenPort())
	m.Converge(1e-2, never)
	twin.Converge(1e-2, never)
	var measure func() int64
	verdict := m.Exhaust(Goal{ShortfallKm: 500}, 1000, func(work func() int64) func() bool {
		measure = work
		return never
	})
	assert.Positive(t, verdict.Work)
	assert.Equal(t, measure(), verdict.Work)
	assert.Equal(t, stateOf(twin), stateOf(m))
}

func TestLeavingEverythingIsAPlan(t *testing.T) {
	verdict := blankMaster(linePort(1, task("AB", 1, 0, 30))).Exhaust(Goal{ShortfallKm: 29}, 30, unhurried)
	assert.Equal(t, Verdict{Bound: 29, Better: []routes.Itinerary{}, Work: verdict.Work}, verdict)
}

func TestOnlyASmallDayIsExhaustible(t *testing.T) {
	assert.True(t, blankMaster(linePort(1, task("AB", 60, 0, 30))).Exhaustible())
	assert.False(t, blankMaster(linePort(1, task("AB", 61, 0, 30))).Exhaustible())
}

func TestADayWhoseCountsFitNoBasketKeepsTheBoundOfItsDuals(t *testing.T) {
	p := linePort(1)
	for i := range model.Minutes(64) {
		p.Tasks = append(p.Tasks, task("AB"+model.TaskID('0'+i), 1, i, 30+i))
	}
	verdict := blankMaster(p).Exhaust(testGoal, 1e6, unhurried)
	assert.Equal(t, Verdict{Work: verdict.Work}, verdict)
}
