package operators

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// leastAdded tries a container in every gap, and with every load.
func leastAdded(plan *routes.Plan, id routes.ClassID) routes.Cost {
	before, least := plan.Score.Cost, anyCost
	try := func(r int, loads []routes.ClassID) {
		if plan.Set(r, loads) {
			least = min(least, plan.Score.Cost-before)
		}
		plan.Rollback()
	}
	for r := range plan.Routes {
		loads := slices.Clone(plan.Routes[r].Loads)
		for g := range len(loads) + 1 {
			try(r, slices.Insert(slices.Clone(loads), g, id))
		}
		for g, load := range loads {
			if pair, ok := plan.In.Classes[load].PairWith(id); ok {
				try(r, slices.Replace(slices.Clone(loads), g, g+1, pair))
			}
		}
	}
	return least
}

func TestAContainerGoesWhereItAddsLeastIfThatIsWithinTheCeiling(t *testing.T) {
	for _, rules := range []model.Rules{{}, everyRule} {
		for _, p := range []*model.Problem{plantest.SamplePort(4, 70, rules), inPairs(plantest.SamplePort(4, 70, rules))} {
			e := filled(p, 70)
			for _, id := range slices.Clone(e.Plan.Left) {
				before, want := e.Plan.Score.Cost, leastAdded(e.Plan, id)
				require.False(t, e.Insert(id, want-1, false))
				if want < anyCost {
					require.True(t, e.Insert(id, []routes.Cost{want, anyCost}[id%2], false))
					require.Equal(t, want, e.Plan.Score.Cost-before)
					e.Plan.Commit()
				}
			}
		}
	}
}

func TestAContainerMayFillAGapToTheMinute(t *testing.T) {
	for available, want := range map[model.Minutes]string{50: "AB BA AD", 49: "AB AD"} {
		e := editorOf(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 10, 30), plantest.Task("BA", 1, 30, 50), plantest.Task("AD", 1, available, available+20), plantest.Task("AC", 1, 700, 1400)), "AB AD AC"))
		e.Insert(plantest.ClassOf(e.Plan.In, "BA"), anyCost, false)
		assert.Equal(t, []string{want + " AC"}, plantest.NamesIn(e.Plan))
	}
}

func TestOfEqualPlacesTheSnuggestWinsOrElseTheEarliest(t *testing.T) {
	for _, rules := range []model.Rules{{}, {Slack: 1}} {
		for early, want := range map[bool][]string{false: {"AB1", "AB2 BA"}, true: {"AB1 BA", "AB2"}} {
			p := plantest.LinePort(2, plantest.Task("AB1", 1, 10, 40), plantest.Task("AB2", 1, 100, 130), plantest.Task("BA", 1, 30, 600))
			p.Rules = rules
			for seed := range uint64(4) {
				e := &Editor{Plan: plantest.PlanOf(t, p, "AB1", "AB2"), Rand: plantest.Seeded(seed), Early: early}
				require.True(t, e.Insert(plantest.ClassOf(e.Plan.In, "BA"), anyCost, false))
				assert.Equal(t, want, plantest.NamesIn(e.Plan))
			}
		}
	}
}

func TestAContainerJoinsTheLoadWhoseGapIsSnuggest(t *testing.T) {
	p := inPairs(plantest.LinePort(2, plantest.Task("AB1", 1, 0, 600), plantest.Task("AB2", 1, 0, 601), plantest.Task("AB3", 1, 0, 602), plantest.Task("BA", 1, 100, 120)))
	for seed := range uint64(4) {
		e := &Editor{Plan: plantest.PlanOf(t, p, "AB1", "AB2 BA"), Rand: plantest.Seeded(seed)}
		require.True(t, e.Insert(plantest.ClassOf(e.Plan.In, "AB3"), anyCost, false))
		assert.Equal(t, []string{"AB1", "AB2+AB3 BA"}, plantest.NamesIn(e.Plan))
	}
}

func TestABlinkOverlooksOnePlaceInSixteenAndIdleTwinsAreOnePlace(t *testing.T) {
	e, overlooked := editorOf(plantest.PlanOf(t, plantest.LinePort(5, plantest.Task("AB", 1, 0, 600)))), 0
	for range 1600 {
		if !e.Insert(0, anyCost, true) {
			overlooked++
		}
		e.Plan.Rollback()
	}
	assert.InDelta(t, 100, overlooked, 30)
}

func TestAVastPlanIsOnlySampled(t *testing.T) {
	const trucks, loads = 199, 45
	for _, rules := range []model.Rules{{}, {Slack: 1}} {
		p := plantest.LinePort(trucks, plantest.Task("AB", trucks*loads+1, 0, model.Day))
		p.Rules = rules
		e := editorOf(routes.NewPlan(routes.Compile(p)))
		for r := range trucks {
			require.True(t, e.Plan.Set(r, make([]routes.ClassID, loads)))
			e.Plan.Commit()
		}
		require.True(t, e.Insert(0, anyCost, false))
		// It stops with the route that takes it past 5,000 gaps.
		assert.Equal(t, 60+trucks+109*(loads+1), e.Work)
	}
}

func TestAfterEightWalksThatFailAnInsertionSettlesForTheEmptiestRoute(t *testing.T) {
	// After AB1 it would make the duty too long. After AB2 it saves 10 km, and on its own it costs 30.
	p := plantest.LinePort(3, plantest.Task("AB1", 1, 10, 30), plantest.Task("AB2", 1, 280, 300), plantest.Task("BA", 1, 300, 320))
	p.Rules.MaxDuty = 100
	for failures, want := range map[int]site{7: {1, 1}, 8: {2, 0}} {
		e := editorOf(plantest.PlanOf(t, p, "AB1", "AB2"))
		e.options = append([]option{{site: site{2, 0}, least: 30 * routes.Km}, {site: site{1, 1}, least: -10 * routes.Km}},
			slices.Repeat([]option{{site: site{0, 1}, least: -11 * routes.Km}}, failures)...)
		best := insertion{id: plantest.ClassOf(e.Plan.In, "BA"), site: site{route: -1}, added: anyCost}
		e.appraiseOptions(&best)
		assert.Equal(t, want, best.site)
	}
}
