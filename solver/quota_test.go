package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver"
	"drayd/solver/model"
)

func withRandomQuotas(rng *rand.Rand, p *model.Problem) {
	for i := range p.Network.Terminals {
		terminal := &p.Network.Terminals[i]
		terminal.VisitsPerHour = rng.IntN(3)
		for range rng.IntN(12) {
			p.Booked = append(p.Booked, model.Visit{Terminal: terminal.Code, At: p.Start.Add(model.Minutes(rng.IntN(600) - 30))})
		}
	}
}

func several(n int, t model.Task) model.Task {
	t.Containers = n
	return t
}

func TestLoadsTakeTurnsAtAGateWithAQuota(t *testing.T) {
	p := linePort(3, several(3, task("J", "A", "B", at(8, 0), at(11, 30))))
	p.Network.Terminal("B").VisitsPerHour = 1
	p.Booked = []model.Visit{{Terminal: "B", At: at(9, 55)}}
	result := mustSolve(t, p, thorough)
	var unloadings []model.Instant
	for _, leg := range result.Plan.Legs {
		for _, visit := range p.Visits([]model.Leg{leg}) {
			unloadings = append(unloadings, p.Calendar.HourOf(visit.At))
		}
	}
	assert.ElementsMatch(t, []model.Instant{at(10, 0), at(11, 0)}, unloadings)
	require.Len(t, result.Plan.Unserved, 1)
	assert.Equal(t, model.Reason{Cause: model.GateFull, Gate: "B", Deadline: at(12, 20)}, result.Plan.Unserved[0].Reason)
	assert.Equal(t, 1, result.Proof.LeastUnserved)
	assert.Equal(t, []model.FullGate{{Terminal: "B", ServesMore: true}}, result.Advice.Gates)

	p.Booked = append(p.Booked, model.Visit{Terminal: "B", At: at(10, 59)})
	assert.ErrorContains(t, model.Verify(p, result.Plan), "makes visit number 2 to B in the hour from 2026-03-02 10:00")
}

func TestOneMoreVisitSavesWhatTheAdviceSays(t *testing.T) {
	skipIfShort(t)
	p, options := samplePort(40, 200, 2, 3), solver.Options{Iterations: 150, Workers: 2}
	for i := range p.Network.Terminals {
		p.Network.Terminals[i].VisitsPerHour = 7
	}
	before := mustSolve(t, p, options)
	require.Empty(t, before.Plan.Unserved)
	require.NotEmpty(t, before.Advice.Gates)
	gate := before.Advice.Gates[0]
	p.Network.Terminal(gate.Terminal).VisitsPerHour++
	after := mustSolve(t, p, options)
	assert.InEpsilon(t, gate.Saving.Km(), (before.Proof.Bound - after.Proof.Bound).Km(), 0.2)
	assert.Less(t, after.Plan.Figures().Empty, before.Plan.Figures().Empty-gate.Saving/2)
}

func TestWithQuotasNoPlanBeatsTheBoundNorTheOptimumWithout(t *testing.T) {
	forRandomProblems(t, drawing{usual: 1, containers: 5, trucks: 2}, func(t *testing.T, rng *rand.Rand, p *model.Problem) bool {
		oracle := newOracle(p)
		withRandomQuotas(rng, p)
		result := mustSolve(t, p, thorough)
		found, optimum := oracle.scoreOf(result.Plan), oracle.optimum()
		assert.False(t, optimum != hopeless && found.less(optimum), "the oracle missed a plan")
		return assertProofIsOfThePlan(t, result)
	})
}

func TestQuotasThatNeverBindChangeNothing(t *testing.T) {
	forRandomProblems(t, drawing{usual: 2, containers: 4, trucks: 2}, func(t *testing.T, _ *rand.Rand, p *model.Problem) bool {
		if isOffGrid(p) {
			t.Skip("a booked hour cuts the runs of like starts finer, which may let a limit allow more")
		}
		oracle := newOracle(p)
		want := oracle.scoreOf(mustSolve(t, p, thorough).Plan)
		for i := range p.Network.Terminals {
			p.Network.Terminals[i].VisitsPerHour = 10
		}
		plan := mustSolve(t, p, thorough).Plan
		assert.Equal(t, want, oracle.scoreOf(plan))
		return plan.Figures().Moved > 0
	})
}
