package vnsrls

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/benchcases"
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
