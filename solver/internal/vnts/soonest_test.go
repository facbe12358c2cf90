package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/model"
)

func TestSoonestTriesTheOrderOfDeadlinesAndThenOthersUntilNoneIsNew(t *testing.T) {
	// The truck has time for any one of the first three. BA can wait.
	p := plantest.LinePort(1, plantest.Task("AB", 1, 10, 30), plantest.Task("AD", 1, 10, 35), plantest.Task("AC", 1, 10, 40), plantest.Task("BA", 1, 0, 3*model.Day))
	start := plantest.PlanOf(t, p)
	var tried []string
	for plan := range Soonest(start) {
		tried = append(tried, plantest.NamesIn(plan)[0])
		assert.Len(t, plan.Left, 3)
	}
	// Each order after the first two puts the one that was served last.
	assert.Equal(t, []string{"AB", "AC", "AD", "AD", "AC", "AB"}, tried)
	assert.Zero(t, start.Moved())

	tried = nil
	for plan := range Soonest(plantest.PlanOf(t, plantest.LinePort(1, plantest.Task("AB", 1, 10, 600), plantest.Task("BA", 1, 10, 700)))) {
		tried = append(tried, plantest.NamesIn(plan)...)
	}
	assert.Equal(t, []string{"BA AB", "AB BA"}, tried, "each goes where it is delivered first, whatever the km")
}
