package vnts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestSoonestTriesTheOrderOfDeadlinesAndThenOthersUntilNoneIsNew(t *testing.T) {
	// The truck has time for any one of the first three. BA can wait.
	p := linePort(1, task("AB", 1, 10, 30), task("AD", 1, 10, 35), task("AC", 1, 10, 40), task("BA", 1, 0, 3*model.Day))
	start := planOf(t, p)
	var tried []string
	for plan := range Soonest(start) {
		tried = append(tried, namesIn(plan)[0])
		assert.Len(t, plan.Left, 3)
	}
	// Each order after the first two puts the one that was served last.
	assert.Equal(t, []string{"AB", "AC", "AD", "AD", "AC", "AB"}, tried)
	assert.Zero(t, start.Moved())

	tried = nil
	for plan := range Soonest(planOf(t, linePort(1, task("AB", 1, 10, 600), task("BA", 1, 10, 700)))) {
		tried = append(tried, namesIn(plan)...)
	}
	assert.Equal(t, []string{"BA AB", "AB BA"}, tried, "each goes where it is delivered first, whatever the km")
}
