package operators

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func TestEachOperatorChangesThePlanKeepsItValidAndRollsBack(t *testing.T) {
	all := map[string]Operator{"reinsert": Reinsert, "eject": Eject}
	for scopeName, scope := range map[string]Scope{"route": WithinRoute, "shift": WithinShift, "across": AcrossShifts} {
		all["2-opt*/"+scopeName], all["or-opt/"+scopeName], all["cross/"+scopeName] = TwoOptStar(scope), OrOpt(scope), Cross(scope)
	}
	underQuota := inPairs(plantest.SamplePort(12, 160, model.Rules{}))
	underQuota.Network.Terminals[1].VisitsPerHour = 2
	for _, problem := range []*model.Problem{plantest.SamplePort(12, 160, model.Rules{}), plantest.SamplePort(12, 160, everyRule), underQuota} {
		start := filled(problem, 5).Plan
		for name, operator := range all {
			plan := start.Clone()
			editor, changes := editorOf(plan), 0
			for i := range 400 {
				before := plan.Clone()
				if operator(editor, 50*routes.Km) && i%2 == 0 {
					plan.Commit()
					changes += int(min(1, plan.Hash-before.Hash))
					continue
				}
				plan.Rollback()
				require.True(t, alike(before, plan), name)
			}
			assert.Positive(t, changes, name)
			assert.Positive(t, editor.Work, name)
			rendered := plan.Render()
			require.NoError(t, model.Verify(problem, rendered), name)
			assert.Equal(t, plan.Score.Cost, routes.Adopt(plan.In, rendered.Legs).Score.Cost, "the running score of %s has drifted", name)
		}
	}
}

func alike(a, b *routes.Plan) bool {
	sameRoute := func(r, s routes.Route) bool {
		return slices.Equal(r.Loads, s.Loads) && slices.Equal(r.Starts, s.Starts)
	}
	return a.Score == b.Score && a.Hash == b.Hash && slices.Equal(a.Left, b.Left) && slices.Equal(a.Room, b.Room) && slices.Equal(a.Spare, b.Spare) &&
		slices.EqualFunc(a.Routes, b.Routes, sameRoute)
}

func TestARandomLoadIsFoundAmongManyIdleTrucksIfThereIsOne(t *testing.T) {
	p := plantest.LinePort(60, plantest.Task("AB", 2, 0, 600))
	e, seen := editorOf(plantest.PlanOf(t, p, "", "AB AB")), map[site]bool{}
	for range 500 {
		s, found := e.randomLoad()
		require.True(t, found)
		seen[s] = true
	}
	assert.Equal(t, map[site]bool{{1, 0}: true, {1, 1}: true}, seen)

	e = editorOf(plantest.PlanOf(t, p))
	_, found := e.randomLoad()
	assert.False(t, found)
	assert.False(t, OrOpt(WithinShift)(e, anyCost))
}
