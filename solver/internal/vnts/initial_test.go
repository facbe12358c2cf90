package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestEachFirstPlanHasItsOwnOrder(t *testing.T) {
	// The truck has time for one. AC can start first, and AB must.
	p := linePort(1, task("AB", 1, 15, 35), task("AC", 1, 10, 50), task("BA", 1, 0, 3*model.Day))
	for seed := range uint64(5) {
		urgent, greedy := planOf(t, p), planOf(t, p)
		UrgencyFirst(urgent, seeded(seed))
		Greedy(greedy, seeded(seed))
		urgent.Rollback()
		greedy.Rollback()
		assert.Equal(t, [][]string{{"AB BA"}, {"AC BA"}}, [][]string{namesIn(urgent), namesIn(greedy)})
		assert.Equal(t, []int{1, 1}, []int{len(urgent.Left), len(greedy.Left)})
	}
}

func TestRandomInsertionTakesAnyOrderWithinAPriority(t *testing.T) {
	p, seen := linePort(1, task("AB", 1, 10, 30), task("AC", 1, 10, 40), task("AD", 1, 10, 30)), map[string]bool{}
	p.Tasks[0].Priority, p.Tasks[1].Priority = 1, 1
	for seed := range uint64(20) {
		plan := planOf(t, p)
		RandomInsertion(plan, seeded(seed))
		seen[namesIn(plan)[0]] = true
	}
	assert.Equal(t, map[string]bool{"AB": true, "AC": true}, seen)
}

func TestEveryRoutesLateLoadsAreRescued(t *testing.T) {
	p := linePort(4, task("AB", 4, 0, 30))
	p.Rules.DeliverLate = true
	plan := planOf(t, p, "AB AB", "", "", "AB AB")
	Rescue(plan, seeded(1))
	assert.Equal(t, []string{"AB", "AB", "AB", "AB"}, namesIn(plan))
}
