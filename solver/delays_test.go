package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/delays"
	"drayd/solver"
	"drayd/solver/model"
)

func usualDelays() *model.Delays { return &model.Delays{Handling: 0.4, Driving: 0.2} }

func TestCareBuysPunctualityWithKm(t *testing.T) {
	skipIfShort(t)
	p, options := samplePort(30, 150, 2, 1), solver.Options{Iterations: 150, Workers: 2}
	plain := mustSolve(t, p, options)
	require.Nil(t, plain.Advice.Forecast)

	p.Rules.Delays = usualDelays()
	last, lastKm := delays.Forecast(p, plain.Plan.Legs), plain.Plan.Figures().Empty
	for _, care := range []float64{1, 8} {
		p.Rules.Delays.Care = care
		careful := mustSolve(t, p, options)
		forecast, figures := careful.Advice.Forecast, careful.Plan.Figures()
		assert.Less(t, 1-forecast.OnTime, 0.7*(1-last.OnTime))
		assert.Less(t, forecast.Overruns, 0.7*last.Overruns)
		assert.Greater(t, figures.Empty, lastKm)
		assert.Equal(t, plain.Plan.Figures().Unserved, figures.Unserved)
		assert.Contains(t, careful.Proof.Text(0), "risk of delay priced in km")
		last, lastKm = forecast, figures.Empty
	}
}

func TestWithDelaysNoPlanBeatsTheBoundAndNoContainerIsGivenUp(t *testing.T) {
	forRandomProblems(t, drawing{usual: 1, containers: 5, trucks: 2}, func(t *testing.T, _ *rand.Rand, p *model.Problem) bool {
		oracle := newOracle(p)
		plain := oracle.scoreOf(mustSolve(t, p, thorough).Plan)
		p.Rules.Delays = usualDelays()
		result := mustSolve(t, p, thorough)
		careful := oracle.scoreOf(result.Plan)
		careful.distance = plain.distance
		assert.False(t, plain.less(careful), "%v, and with delays %v", plain, careful)
		return assertProofIsOfThePlan(t, result)
	})
}
