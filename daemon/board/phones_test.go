package board_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

func (c *client) replanRunning() {
	c.MustRun(planner.Request{Trigger: planner.Disruption, Running: true, Options: porttest.Quick()})
}

func (c *client) toCall() (trucks []model.TruckID) {
	for _, phone := range decoded[[]board.Phone](c.t, get(c.handler, "/api/phones", c.token), http.StatusOK) {
		if phone.NeedsCall {
			trucks = append(trucks, phone.Truck)
		}
	}
	return trucks
}

func TestTheBoardShowsWhoHasNotSeenAChangedSheet(t *testing.T) {
	c := tightDay(t)
	first := c.link("J1")
	assert.Contains(t, c.words("/"), "as first given out never")
	c.runLate()
	c.replanRunning()
	second := c.task("J2").Moves[0].Truck
	assert.Equal(t, []model.TruckID{"T001", second}, c.toCall())
	assert.Contains(t, c.words("/"), "2 drivers have not seen a changed sheet")

	c.SetTime("2026-03-02 09:25")
	for _, stale := range []int{1, 3} {
		require.True(t, c.tap(first, fmt.Sprintf(`{"event": "seen", "version": %d}`, stale)))
	}
	assert.Len(t, c.toCall(), 2)
	require.True(t, c.tap(first, `{"event": "seen", "version": 2}`))
	assert.Equal(t, []model.TruckID{second}, c.toCall())
	assert.Contains(t, c.words("/"), "changed at 09:20, and seen 09:25")

	told := fmt.Sprintf("/api/trucks/%s/told", second)
	c.mustPost(told, `{"version": 2}`)
	assert.Empty(t, c.toCall())
	c.mustPost(told, `{"shift": "2026-03-02T08:00:00+01:00", "version": 0}`)
	assert.Equal(t, []model.TruckID{second}, c.toCall())
	assert.Equal(t, http.StatusUnprocessableEntity, c.post(told, `{"version": 3}`).Code)
}
