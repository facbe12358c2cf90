package daemon

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestAMoveThatADriverGivesUpRaisesOneAlert(t *testing.T) {
	h := planned(t)
	h.at("2026-03-02 09:05")
	legs := h.explain("day").Legs
	sheet := model.SheetID{Shift: legs[0].Shift, Truck: legs[0].Truck}
	_, err := h.Send(t.Context(), changes.Tap{Sheet: sheet, Kind: store.FactFailed, Task: "day", Box: 1, When: h.Now()}, planner.Terms{})
	require.NoError(t, err)
	h.at("2026-03-02 09:06")
	assert.Contains(t, h.alerts(), alertNotMade)
	h.at("2026-03-02 09:07")
	assert.NotContains(t, h.alerts(), alertNotMade)
}

func TestAHiredContainerPastItsDeadlineRaisesOneAlert(t *testing.T) {
	h := planned(t)
	_, err := h.Send(t.Context(), changes.Hire{Subjects: []string{"day"}, Carrier: "Delta"}, planner.Terms{})
	require.NoError(t, err)
	h.at("2026-03-02 07:10")
	h.at("2026-03-02 17:59")
	assert.NotContains(t, h.alerts(), alertHired)
	h.at("2026-03-02 18:00")
	assert.Equal(t, []alertKind{alertHired}, h.alerts())
	h.at("2026-03-02 18:10")
	assert.Empty(t, h.alerts())
}
