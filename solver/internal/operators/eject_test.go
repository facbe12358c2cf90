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

func TestAContainerEjectsUpToTwoLoadsIfThatIsWithinTheTolerance(t *testing.T) {
	// Leaving any costs 100 km. CA has the truck from minute 0 to 70, with 40 km empty. DA has 10, and with AB 20.
	for name, c := range map[string]struct {
		loads     string
		tolerance routes.Cost
		want      string
		left      int
	}{
		"one":        {"DA", 30 * routes.Km, "CA", 3},
		"too dear":   {"DA", 30*routes.Km - 1, "DA", 3},
		"two":        {"DA AB", 120 * routes.Km, "CA", 3},
		"two, dear":  {"DA AB", 120*routes.Km - 1, "DA AB", 2},
		"never more": {"DA AB BA", anyCost, "DA AB BA", 1},
	} {
		plan := plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("DA", 1, 0, 20), plantest.Task("AB", 1, 20, 40), plantest.Task("BA", 1, 40, 60), plantest.Task("CA", 1, 30, 60)), c.loads)
		plan.Reweigh(slices.Repeat([]routes.Cost{100 * routes.Km}, 4))
		others := slices.DeleteFunc(slices.Clone(plan.Left), func(id routes.ClassID) bool { return id == plantest.ClassOf(plan.In, "CA") })
		plan.Left = []routes.ClassID{plantest.ClassOf(plan.In, "CA")}
		assert.Equal(t, c.want != c.loads, Eject(editorOf(plan), c.tolerance), name)
		assert.Equal(t, []any{[]string{c.want}, c.left}, []any{plantest.NamesIn(plan), len(plan.Left) + len(others)}, name)
	}
	assert.False(t, Eject(editorOf(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 0, 60)), "AB")), anyCost), "nothing is left")
}

// firstEjection tries every string of up to two loads that lacks the class, and returns the loads that it leaves the route with.
func firstEjection(plan *routes.Plan, r int, id routes.ClassID, tolerance routes.Cost) []routes.ClassID {
	loads, before := slices.Clone(plan.Routes[r].Loads), plan.Score.Cost
	for g := range len(loads) + 1 {
		for end := g; end <= min(g+2, len(loads)) && !slices.Contains(loads[g:end], id); end++ {
			changed := slices.Replace(slices.Clone(loads), g, end, id)
			fits := plan.Set(r, changed)
			for _, out := range loads[g:end] {
				plan.Leave(out)
			}
			added := plan.Score.Cost - before - plan.Leaving(id)
			plan.Rollback()
			if fits && added <= tolerance {
				return changed
			}
		}
	}
	return nil
}

func TestAnEjectionIsTheFirstThatTryingEveryStringFinds(t *testing.T) {
	for _, p := range []*model.Problem{plantest.SamplePort(4, 90, model.Rules{}), inPairs(plantest.SamplePort(4, 90, model.Rules{}))} {
		e := filled(p, 0)
		plan := e.Plan
		plan.Reweigh(slices.Repeat([]routes.Cost{20 * routes.Km}, len(plan.In.Classes)))
		for range times(2000) {
			id, r, tolerance := plan.In.Classes[e.Rand.IntN(len(plan.In.Classes))].Boxes[0], e.Rand.IntN(len(plan.Routes)), routes.Cost(e.Rand.IntN(60)-20)*routes.Km
			var got []routes.ClassID
			if g, n, found := e.findEjection(&plan.Routes[r], id, tolerance+plan.Leaving(id)-plan.In.Classes[id].Carry); found {
				got = slices.Replace(slices.Clone(plan.Routes[r].Loads), g, g+n, id)
			}
			require.Equal(t, firstEjection(plan, r, id, tolerance), got)
		}
	}
}

func TestEjectTriesEveryRouteAndGapToTheMinute(t *testing.T) {
	p := plantest.LinePort(3, plantest.Task("AB", 1, 10, 30), plantest.Task("BA", 1, 30, 50), plantest.Task("AD", 1, 50, 70))
	p.Tasks[1].Pin.Truck, p.Tasks[0].Pin.Truck = "T003", "T003"
	for seed := range uint64(8) {
		e := &Editor{Plan: plantest.PlanOf(t, p, "", "", "AB AD"), Rand: plantest.Seeded(seed)}
		require.True(t, Eject(e, -1))
		assert.Equal(t, []string{"", "", "AB BA AD"}, plantest.NamesIn(e.Plan))
	}
}

func TestEjectTradesALeftContainerForLoadsAndLosesNone(t *testing.T) {
	for _, rules := range []model.Rules{{}, everyRule} {
		problem := plantest.SamplePort(12, 160, rules)
		editor, trades := filled(problem, 0), 0
		plan := editor.Plan
		plan.Reweigh(slices.Repeat([]routes.Cost{20 * routes.Km}, len(plan.In.Classes)))
		require.True(t, plan.Clear(slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })))
		plan.Commit()
		for range 400 {
			before := plan.Clone()
			if !Eject(editor, 5*routes.Km) {
				plan.Rollback()
				require.Equal(t, before.Score, plan.Score)
			} else {
				plan.Commit()
				if len(plan.Left) >= len(before.Left) {
					trades++
				}
			}
			require.Equal(t, plan.In.Containers, plan.Moved()+len(plan.Left))
		}
		assert.Positive(t, trades)
		rendered := plan.Render()
		require.NoError(t, model.Verify(problem, rendered))
		assert.Equal(t, plan.TrueScore().Cost, routes.Adopt(plan.In, rendered.Legs).Score.Cost)
	}
}
