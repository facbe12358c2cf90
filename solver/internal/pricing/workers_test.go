package pricing

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDualsDoNotDependOnHowManyWorkersSearch(t *testing.T) {
	t.Parallel()
	converged := func(workers int) *Master {
		rng := rand.New(rand.NewPCG(1, 4))
		m := masterFor(busyPort(rng, withEquipment, sheetRuleSets["duty and stretch"]), rng)
		m.SetWorkers(workers)
		require.True(t, m.Converge(1e-2, never))
		require.Len(t, m.subproblems, workers)
		return m
	}
	alone, together := converged(1), converged(3)
	assert.Equal(t, alone.best, together.best)
	assert.Equal(t, alone.Work(), together.Work())
}

func TestTheLongestSearchGoesFirstAndAllWorkIsCounted(t *testing.T) {
	m := mixedFleet(0, -9)
	var order []int
	job := func(s *subproblem, k *kind) {
		order, s.work = append(order, k.index), s.work+int64(20-10*k.index)
		s.found = append(s.found, columnFor(m, float64(k.index), "AB"))
	}
	assert.True(t, m.eachKind(never, job))
	assert.True(t, m.eachKind(never, job))
	assert.Equal(t, []int{1, 0, 0, 1}, order)
	assert.Equal(t, int64(60), m.Work())
	assert.Len(t, m.columns, 4)
	assert.False(t, m.eachKind(stopAfter(1), job))
}
