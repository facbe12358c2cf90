package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
)

func TestAChangeIsAcceptedUpToItsAllowanceWhichPolishingSpendsOnlyOnTies(t *testing.T) {
	before, cooling, polishing := routes.Score{Cost: 100, Tie: 100}, Acceptance{}, Acceptance{Polishing: true}
	for after, want := range map[routes.Score][]bool{
		{Cost: 105, Tie: 0}: {true, false}, {Cost: 106, Tie: 0}: {false, false},
		{Cost: 100, Tie: 105}: {true, true}, {Cost: 100, Tie: 106}: {true, false}, {Cost: 99, Tie: 999}: {true, true},
	} {
		assert.Equal(t, want, []bool{cooling.accepts(before, after, routes.Score{Cost: 5}), polishing.accepts(before, after, routes.Score{Tie: 5})}, "%+v", after)
	}
	assert.Zero(t, Polishing(0).allowance(plantest.Seeded(1)).Cost)
	assert.Positive(t, Polishing(0).allowance(plantest.Seeded(1)).Tie)
}

func TestTemperaturesFallThroughARun(t *testing.T) {
	// A typical leg is 10 km.
	s, km := New(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 0, 600))), plantest.Seeded(1), Settings{}), float64(routes.Km)
	assert.InDeltaSlice(t, []float64{1.5 * km, 0.09 * km, 200, 100, 0},
		[]float64{s.Cooling(0).Temperature, s.Cooling(1).Temperature, Polishing(0).Temperature, Polishing(0.4).Temperature, Polishing(0.9).Temperature}, 1e-6)
}
