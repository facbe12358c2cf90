package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestAPenaltyRisesForEachContainerThatIsLeftAndOtherwiseFalls(t *testing.T) {
	// A typical leg is 10 km, so penalties start at 15. A round of a hundredth of the cooling has a step of 0.6 km.
	p := plantest.LinePort(1, plantest.Task("AB1", 1, 0, 600), plantest.Task("AB2", 2, 1, 600), plantest.Task("AB3", 1, 2, 3*model.Day))
	for progress, want := range map[float64][]float64{
		0.4:  {15 - 0.105, 15 + 1.2 - 0.105, 0},
		0.9:  {15, 15 + 1.2*1.5, 0},
		0.96: {15, 15 + 1.2*3.8, 0},
	} {
		plan, d := plantest.PlanOf(t, p, "AB1"), penalties{progress: progress - 0.01}
		d.charge(plan, Acceptance{progress: progress})
		var got []float64
		for id := range routes.ClassID(3) {
			got = append(got, float64(plan.Leaving(id))/float64(routes.Km))
		}
		assert.InDeltaSlice(t, want, got, 1e-4)
		d.charge(plan, Acceptance{progress: progress})
		assert.InDelta(t, 30+2*want[1], float64(plan.Score.Cost)/float64(routes.Km), 1e-4, "with no progress there is no step")
	}
}

func TestSeededPenaltiesAreThreeLegsAboveTheDualsAndCompletingEndsThem(t *testing.T) {
	s := New(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 0, 600))), plantest.Seeded(1), Settings{})
	s.SeedPenalties([]float64{7})
	s.penalties.charge(s.current, s.Overtime())
	assert.Equal(t, (7+30+3)*routes.Km, s.current.Score.Cost)
	s.Complete()
	assert.Equal(t, []any{30 * routes.Km, s.current.In.Classes[0].Penalty}, []any{s.Best().Score.Cost, s.current.Leaving(0)})
}
