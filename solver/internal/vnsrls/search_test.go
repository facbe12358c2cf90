package vnsrls

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/benchcases"
	"drayd/solver/internal/operators"
	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestTheSearchImprovesOnAValidFirstPlan(t *testing.T) {
	p := benchcases.Ruleless(t, "tight-even4-368")
	var empty []model.Metres
	for _, run := range []struct{ workers, iterations int }{{1, 0}, {1, 50}, {2, 50}} {
		plan := Solve(routes.Compile(p), 1, run.workers, func(i int) bool { return i >= run.iterations }).Render()
		require.NoError(t, model.Verify(p, plan))
		require.Empty(t, plan.Unserved)
		empty = append(empty, plan.Figures().Empty)
	}
	assert.Less(t, empty[1], empty[0]*9/10)
	assert.LessOrEqual(t, empty[2], empty[1])
}

func TestWeightsFollowMeritAboveAFloor(t *testing.T) {
	w := weightsFor(weights{0.5, 0.3, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2})
	assert.InDeltaSlice(t, []float64{0.5, 0.2, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05}, w[:], 1e-9)
	assert.InDelta(t, 0.125, weightsFor(weights{})[3], 1e-9)
}

func TestAMoveIsDrawnInProportionToItsWeight(t *testing.T) {
	w, rng := weights{1, 0, 3, 0, 0, 0, 0, 4}, rand.New(rand.NewPCG(1, 1))
	var drawn weights
	for range 8000 {
		drawn[w.draw(rng)] += 1e-3
	}
	assert.InDeltaSlice(t, w[:], drawn[:], 0.15)
}

func TestSamplingFavoursTheMovesThatCanGainAndLeavesThePlanAlone(t *testing.T) {
	// With one truck, only the moves within a route can put BA after AB.
	plan := routes.NewPlan(routes.Compile(plantest.LinePort(1, task("AB", 0, 600), task("BA", 0, 600))))
	require.True(t, plan.Set(0, []routes.ClassID{plan.Take(1), plan.Take(0)}))
	plan.Commit()
	s := search{record: plan.Clone(), Editor: operators.Editor{Plan: plan, Rand: rand.New(rand.NewPCG(1, 1))}}
	w := s.sample()
	assert.Equal(t, 40*routes.Km, plan.Score.Cost)
	assert.Greater(t, w[4], 0.3)
	assert.InDeltaSlice(t, []float64{0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.7}, []float64{w[0], w[1], w[2], w[3], w[5], w[7], w[4] + w[6]}, 1e-9)
	s.improve(w)
	assert.Equal(t, 20*routes.Km, s.record.Score.Cost)
}
