package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
)

func TestASecondRunWithNoChangeReprintsNothingThoughItCouldDoBetter(t *testing.T) {
	p := porttest.MustOpenBusy(t, 20, 200)
	poor := p.MustRun(planner.Request{})
	again := p.MustRun(planner.Request{Options: solver.Options{Iterations: 100, Seed: 5}})
	assert.Empty(t, again.Reprint)
	printed := model.Period{End: poor.PrintedUntil}
	assert.Equal(t, model.LegsIn(poor.Plan.Legs, printed), model.LegsIn(again.Plan.Legs, printed))
	assert.Less(t, again.Figures.Empty, poor.Figures.Empty, "the draft still improves")
}
