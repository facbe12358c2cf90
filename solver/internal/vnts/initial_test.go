package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/model"
)

func TestEachFirstPlanHasItsOwnOrder(t *testing.T) {
	// The truck has time for one. AC can start first, and AB must.
	p := plantest.LinePort(1, plantest.Task("AB", 1, 15, 35), plantest.Task("AC", 1, 10, 50), plantest.Task("BA", 1, 0, 3*model.Day))
	for seed := range uint64(5) {
		urgent, greedy := plantest.PlanOf(t, p), plantest.PlanOf(t, p)
		UrgencyFirst(urgent, plantest.Seeded(seed))
		Greedy(greedy, plantest.Seeded(seed))
		urgent.Rollback()
		greedy.Rollback()
		assert.Equal(t, [][]string{{"AB BA"}, {"AC BA"}}, [][]string{plantest.NamesIn(urgent), plantest.NamesIn(greedy)})
		assert.Equal(t, []int{1, 1}, []int{len(urgent.Left), len(greedy.Left)})
	}
}

func TestRandomInsertionTakesAnyOrderWithinAPriority(t *testing.T) {
	p, seen := plantest.LinePort(1, plantest.Task("AB", 1, 10, 30), plantest.Task("AC", 1, 10, 40), plantest.Task("AD", 1, 10, 30)), map[string]bool{}
	p.Tasks[0].Priority, p.Tasks[1].Priority = 1, 1
	for seed := range uint64(20) {
		plan := plantest.PlanOf(t, p)
		RandomInsertion(plan, plantest.Seeded(seed))
		seen[plantest.NamesIn(plan)[0]] = true
	}
	assert.Equal(t, map[string]bool{"AB": true, "AC": true}, seen)
}

func TestEveryRoutesLateLoadsAreRescued(t *testing.T) {
	p := plantest.LinePort(4, plantest.Task("AB", 4, 0, 30))
	p.Rules.DeliverLate = true
	plan := plantest.PlanOf(t, p, "AB AB", "", "", "AB AB")
	Rescue(plan, plantest.Seeded(1))
	assert.Equal(t, []string{"AB", "AB", "AB", "AB"}, plantest.NamesIn(plan))
}
