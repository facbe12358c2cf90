package operators

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
)

func TestALateLoadIsHandedToAFreeTruckAndNothingElseMoves(t *testing.T) {
	for name, c := range map[string]struct {
		trucks int
		loads  []string
		want   []string
	}{
		"the last is late":  {2, []string{"AB AC"}, []string{"AB", "AC"}},
		"one is in the way": {2, []string{"BA AB"}, []string{"AB BA", ""}},
		"no truck is free":  {1, []string{"AB AC"}, []string{"AB AC"}},
		"none is late":      {2, []string{"BA", "AB"}, []string{"BA", "AB"}},
	} {
		p := plantest.LinePort(c.trucks, plantest.Task("AB", 1, 0, 30), plantest.Task("AC", 1, 0, 40), plantest.Task("BA", 1, 0, 600))
		p.Rules.DeliverLate = true
		e := editorOf(plantest.PlanOf(t, p, c.loads...))
		e.Rescue(0)
		e.Plan.Rollback()
		assert.ElementsMatch(t, c.want, plantest.NamesIn(e.Plan), name)
	}
}
