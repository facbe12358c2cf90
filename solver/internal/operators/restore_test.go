package operators

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/model"
)

func TestRestoreGivesARouteItsPrintedLoadsFromWhereverTheyAre(t *testing.T) {
	p := plantest.LinePort(3, plantest.Task("AB", 2, 10, 30), plantest.Task("BA", 1, 30, 50), plantest.Task("AC", 1, 800, 830))
	p.Printed = model.Printed{Until: plantest.Monday.Add(12 * model.Hour), Legs: plantest.PlanOf(t, p, "AB BA", "AB").Render().Legs, ChangeCost: 1_000_000}
	for name, loads := range map[string][]string{
		"from those left": {"", "AB"}, "from its own": {"BA", "AB"}, "from a sheet that is not intact": {"BA", "AB", "AB"}, "from each other": {"AB", "AB BA"},
	} {
		for seed := range uint64(6) {
			e := &Editor{Plan: plantest.PlanOf(t, p, loads...), Rand: plantest.Seeded(seed)}
			for e.Plan.ChangedSheets() > 0 {
				require.True(t, Restore(e, 0), name)
				e.Plan.Commit()
			}
			assert.Equal(t, []string{"AB BA", "AB", ""}, plantest.NamesIn(e.Plan), name)
			assert.Len(t, e.Plan.Left, 1, name)
			assert.False(t, Restore(e, 0), "nothing is left to restore")
		}
	}

	e := editorOf(plantest.PlanOf(t, p, "AC", "AB"))
	e.loose = []looseLoad{{id: 0}}
	require.True(t, Restore(e, 0))
	assert.Equal(t, []int{4, 0}, []int{e.Plan.Moved(), len(e.Plan.Left)}, "what they displace is put back")

	e = editorOf(plantest.PlanOf(t, p, "", "AB"))
	e.Plan.Left = nil
	assert.False(t, Restore(e, 0), "its containers are in another subset, or on a sheet that stands")
}
