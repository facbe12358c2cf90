package runs_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func explain(t *testing.T, p *porttest.Port, subject string) planner.TaskStatus {
	t.Helper()
	status, err := p.Explain(t.Context(), subject)
	require.NoError(t, err)
	return status
}

func truckOf(t *testing.T, p *porttest.Port, subject string) model.TruckID {
	t.Helper()
	legs := explain(t, p, subject).Legs
	require.NotEmpty(t, legs)
	return legs[len(legs)-1].Truck
}

func history(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.History(t.Context())
	require.NoError(t, err)
	return legs
}
