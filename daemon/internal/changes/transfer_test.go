package changes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
)

func TestAnAcceptedTransferPinsItsContainerAndAPlainProposalNone(t *testing.T) {
	d := morning(t)
	d.setTime("2026-03-02 07:30")
	plain, err := d.Propose(t.Context(), planner.Request{Trigger: planner.Manual, Options: solver.Options{Iterations: 1, Workers: 1}})
	require.NoError(t, err)
	_, err = d.Accept(t.Context(), plain)
	require.NoError(t, err)
	before := d.explain("J3")
	assert.Zero(t, before.Pin)

	other := map[bool]model.TruckID{true: "T002", false: "T001"}[before.Moves[0].Truck == "T001"]
	transfer, err := d.ProposeTransfer(t.Context(), "J3", string(other))
	require.NoError(t, err)
	_, err = d.Accept(t.Context(), transfer)
	require.NoError(t, err)
	assert.Equal(t, other, d.explain("J3").Pin.Truck)
	d.would(changes.Undo{}, "J3: change … is taken back; it was: pinned to truck "+string(other)+"…")
}
