package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/store"
)

func TestRollbackMakesANewVersionOrNamesWhatContradictsIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[:2]...)
	first := p.MustPlan()
	p.MustImport(morningRush[2])
	p.MustPlan()

	back, err := p.Rollback(t.Context(), first.ID)
	require.NoError(t, err)
	assert.Equal(t, store.VersionID(3), back.ID)
	assert.Equal(t, first.Plan.Legs, back.Plan.Legs)
	assert.Equal(t, planner.StateUnserved, explain(t, p, "z").State, "what the old plan lacks is not forgotten")
	assert.Empty(t, p.MustPlan().Plan.Unserved)

	_, err = p.Cancel(t.Context(), []string{"x"})
	require.NoError(t, err)
	_, err = p.Rollback(t.Context(), first.ID)
	assert.ErrorContains(t, err, "task x, which is unknown, cancelled or already moved")
}
