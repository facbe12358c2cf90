package engine

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestARunEndsEarlyOnceItsPlanIsProvedTheBest(t *testing.T) {
	for _, c := range []struct {
		trucks   int
		loads    []string
		km       routes.Cost
		unserved int
	}{{3, []string{"AB", "AB", "AB"}, 70, 0}, {1, []string{"AB"}, 40, 1}} {
		budget := NewBudget(t.Context(), 0, 5000)
		outcome := Run(plantest.PlanOf(t, halvesPort(c.trucks), c.loads...), budget, plantest.Seeded(1), Settings{Workers: 1})
		assert.Equal(t, Outcome{Plan: outcome.Plan, Duals: outcome.Duals, Converged: true, Bound: c.km * routes.Km, LeastUnserved: c.unserved}, outcome)
		assert.Equal(t, []any{c.km * routes.Km, c.unserved}, []any{outcome.Plan.Distance(), outcome.Plan.Unserved()})
		assert.Less(t, budget.spent, 500)
	}
}

func TestARunOfSoManyIterationsSpendsThemAndRepeatsExactly(t *testing.T) {
	t.Parallel()
	for _, plain := range []bool{true, false} {
		port := samplePort(10, 80, model.Rules{})
		run := func() (Outcome, []routes.Cost) {
			var reported []routes.Cost
			budget, improved := NewBudget(t.Context(), 0, 80), func(p *routes.Plan) { reported = append(reported, p.Score.Cost) }
			outcome := Run(firstPlan(port), budget, plantest.Seeded(1), Settings{Workers: 2, Plain: plain, Improved: improved})
			assert.True(t, budget.spent == 80 || outcome.Bound == outcome.Plan.Distance(), "%d", budget.spent)
			return outcome, reported
		}
		outcome, reported := run()
		again, _ := run()
		assert.Equal(t, []any{outcome.Plan.Itineraries(), outcome.Duals}, []any{again.Plan.Itineraries(), again.Duals})
		require.NoError(t, model.Verify(port, outcome.Plan.Render()))
		assert.Equal(t, []routes.Cost{firstPlan(port).Score.Cost, outcome.Plan.Score.Cost}, []routes.Cost{reported[0], reported[len(reported)-1]})
		assert.True(t, len(reported) > 1 && len(slices.Compact(slices.Clone(reported))) == len(reported))
		assert.True(t, slices.IsSortedFunc(reported, func(a, b routes.Cost) int { return int(b - a) }))
		assert.Equal(t, []bool{plain, plain}, []bool{outcome.Steps > 0, outcome.Duals == nil})
		if !plain {
			assert.LessOrEqual(t, outcome.Bound, outcome.Plan.Distance())
			assert.InEpsilon(t, float64(outcome.Bound), float64(outcome.Plan.Distance()), 0.03)
		}
	}
}

func TestAnInterruptedRunStillPlacesWhatFits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	outcome := Run(plantest.PlanOf(t, halvesPort(2), "AB AB"), NewBudget(ctx, 0, 100), plantest.Seeded(1), Settings{Workers: 1})
	assert.Equal(t, Outcome{Plan: outcome.Plan}, outcome)
	assert.Equal(t, 70*routes.Km, outcome.Plan.Score.Cost)
}

func TestATimedRunOnASmallDayEndsThoughNoTimePasses(t *testing.T) {
	for _, plain := range []bool{true, false} {
		synctest.Test(t, func(t *testing.T) {
			outcome := Run(plantest.PlanOf(t, halvesPort(3), "AB", "AB", "AB"), NewBudget(t.Context(), time.Hour, 0), plantest.Seeded(1), Settings{Workers: 2, Plain: plain})
			assert.Equal(t, 70*routes.Km, outcome.Plan.Score.Cost)
			assert.Equal(t, !plain, outcome.Bound == 70*routes.Km)
		})
	}
}

func TestTheLastRoundsSaveADriverAtNoCostInKm(t *testing.T) {
	// Both trucks are home after their load, so one could make both for the same 20 km.
	e := engineOn(t, plantest.PlanOf(t, plantest.LinePort(2, plantest.Task("AD", 2, 0, 600)), "AD", "AD"), 1000)
	e.polish()
	assert.Equal(t, []any{20 * routes.Km, 1}, []any{e.search.Best().Score.Cost, len(e.search.Best().Itineraries())})
	assert.Equal(t, 80+8*2, e.budget.spent)
}

func TestHedgingNeverLeavesThePlanInForceWorse(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it is slow, and has one worker")
	}
	port := samplePort(4, 24, model.Rules{Delays: &model.Delays{Handling: 0.4, Driving: 0.2}})
	budget := NewBudget(t.Context(), 0, 100)
	first := Run(firstPlan(port), budget, plantest.Seeded(1), Settings{Workers: 1})
	assert.Equal(t, []any{100, 0.0}, []any{budget.spent, budget.withheld})
	assert.LessOrEqual(t, first.Bound, first.Plan.Distance())
	assert.Equal(t, routes.Adopt(first.Plan.In, first.Plan.Render().Legs).Score.Cost, first.Plan.Score.Cost, "the plan is scored by the stated objective")

	inForce := first.Plan
	for seed := range uint64(3) {
		next := Run(inForce.Clone(), NewBudget(t.Context(), 0, 40), plantest.Seeded(seed), Settings{Workers: 1, Warm: true}).Plan
		assert.LessOrEqual(t, next.Score.Cost, inForce.Score.Cost)
		inForce = next
	}
}

func TestOnlyATimedRunThatServesAllSparesOneOfSeveralWorkers(t *testing.T) {
	for _, c := range []struct {
		workers, iterations int
		loads               string
		want                bool
	}{{2, 0, "AB", true}, {1, 0, "AB", false}, {2, 1, "AB", false}, {2, 0, "", false}} {
		e := engineOn(t, plantest.PlanOf(t, halvesPort(2), "AB AB", c.loads), c.iterations)
		e.Workers = c.workers
		assert.Equal(t, c.want, e.maySpareWorker(newProof(e.search.Best(), plantest.Seeded(1))), "%+v", c)
	}
}

func TestNoWorkerIsSparedWhileASheetThatIsOutHasAContainerNeedlesslyLate(t *testing.T) {
	for trucks, want := range map[int]bool{1: true, 2: false} {
		e := engineOn(t, oneLateOnASheet(t, trucks), 0)
		e.Workers = 2
		p := newProof(e.search.Best(), plantest.Seeded(1))
		p.settle(never)
		assert.Equal(t, want, e.maySpareWorker(p), trucks)
	}
}

func TestPatienceEndsOnlyATimedRunThatLeavesNoMoreThanItMust(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, c := range []struct {
			iterations, leastUnserved int
			want                      bool
			limit                     time.Duration
		}{{0, 1, true, 50 * time.Second}, {0, 0, false, time.Hour}, {9, 1, false, time.Hour}} {
			e := engineOn(t, plantest.PlanOf(t, halvesPort(1), "AB AB"), c.iterations)
			e.budget.limit, e.stall.patience = time.Hour, 47*time.Second
			require.False(t, e.stalled(0, c.leastUnserved, 1))
			pass(e.budget, 47*time.Second)
			assert.Equal(t, c.want, e.stalled(0, c.leastUnserved, 1), "%+v", c)
			assert.InDelta(t, c.limit.Seconds(), e.budget.limit.Seconds(), 1e-6, "%+v", c)
		}
	})
}

func TestUnderLimitsTheProofIsMadeBesideTheDives(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it is slow, and has one worker")
	}
	outcome := Run(firstPlan(limitedPort()), NewBudget(t.Context(), 0, 400), plantest.Seeded(1), Settings{Workers: 1})
	assert.True(t, outcome.Converged)
	assert.Equal(t, outcome.Plan.Distance(), outcome.Bound)
}
