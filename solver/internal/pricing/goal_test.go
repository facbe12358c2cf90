package pricing

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestTheShortfallOfLeavingAContainer(t *testing.T) {
	for name, c := range map[string]struct {
		class            routes.Class
		weighed, counted Shortfall
	}{
		"it must move":          {routes.Class{Weight: 32, Penalty: 1}, 32, 1},
		"it can wait":           {routes.Class{Weight: 32, Optional: true}, 0, 0},
		"it would lose a slack": {routes.Class{Weight: 32, Optional: true, Penalty: 1}, 0.2, 0},
	} {
		assert.Equal(t, []Shortfall{c.weighed, c.counted}, []Shortfall{Goal{}.ifLeft(&c.class), Goal{CountOnly: true}.ifLeft(&c.class)}, name)
	}
}

func TestTheShortfallOfADeliveryStaysBelowThatOfLeavingIt(t *testing.T) {
	class := &routes.Class{Weight: 2, Soft: 100, Deadline: 130}
	for finish, want := range map[routes.Time]float64{100: 0, 101: 0.2, 130: 0.2, 131: 1.6001, 1130: 1.7, 9000: 1.78} {
		assert.InDelta(t, want, float64(Goal{}.ifDelivered(class, finish)), 1e-9, "%d", finish)
		assert.Zero(t, Goal{CountOnly: true}.ifDelivered(class, finish))
	}
	pair := &routes.Class{Soft: 100, Deadline: 130, Boxes: []routes.ClassID{0, 1}, Halves: []*routes.Class{class, {Soft: 120, Deadline: 200}}}
	assert.InDelta(t, 1.6001+0.2, float64(Goal{}.ifDelivered(pair, 131)), 1e-9)
	assert.InDelta(t, 0.801, float64(Goal{}.ifDelivered(&routes.Class{Weight: 1, Soft: -50, Deadline: -50}, 10)), 1e-9, "minutes before the plan do not count")
}

func TestAGoalWeighsKmUnlessItOnlyCounts(t *testing.T) {
	assert.InDelta(t, 7+25, Goal{ShortfallKm: 50}.cost(7, 0.5), rounding)
	assert.InDelta(t, 25, Goal{ShortfallKm: 50, CountOnly: true}.cost(7, 0.5), rounding)
}

func TestAPlansShortfallHasWhatItLeavesAndWhatItDeliversLate(t *testing.T) {
	p := linePort(1, task("AB", 2, 0, 25))
	p.Tasks[0].LateOK = model.LateAllowed
	plan := routes.NewPlan(routes.Compile(p))
	require.True(t, plan.Set(0, []routes.ClassID{plan.Take(0)}))
	assert.InDelta(t, 1+0.8005, float64(ShortfallOf(plan)), 1e-9)
}
