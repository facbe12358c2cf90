package engine

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/model"
)

func TestAGateIsWeighedOnceByWhatOneMoreVisitWouldSave(t *testing.T) {
	// Straight after AB, BA saves a truck 40 km. But A has one visit in that hour, and a later one is too late for the truck.
	port := plantest.LinePort(2, plantest.Task("AB", 1, 10, 30), plantest.Task("BA", 1, 30, 200))
	port.Network.Terminals[1].VisitsPerHour, port.Network.Terminals[3].VisitsPerHour, port.Rules.MaxDuty = 1, 1, 60
	e := engineOn(t, firstPlan(port), 1000)
	p := newProof(e.search.Best(), plantest.Seeded(1))
	assert.Nil(t, e.gatesAside(p), "nothing has settled")
	p.converge(never)
	assert.Positive(t, e.gatesAside(p)())
	require.Len(t, p.gates, 1)
	assert.Equal(t, model.FullGate{Terminal: "A", Saving: p.gates[0].Saving}, p.gates[0])
	assert.InDelta(t, 40_000, int(p.gates[0].Saving), 100)
	assert.Nil(t, e.gatesAside(p))
}

func TestWithContainersUnservedAGateIsSaidOnlyToServeMore(t *testing.T) {
	port := plantest.LinePort(3, plantest.Task("AB", 3, 10, 30))
	port.Network.Terminals[1].VisitsPerHour = 1
	outcome := Run(firstPlan(port), NewBudget(t.Context(), 0, 300), plantest.Seeded(1), Settings{Workers: 1})
	assert.Equal(t, []model.FullGate{{Terminal: "A", ServesMore: true}}, outcome.Gates)
	assert.Equal(t, 2, outcome.LeastUnserved)
}
