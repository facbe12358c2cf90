package board_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

// evening has one truck bring DAY to B by 19:55, where the night's driver takes it over for NIGHT at 20:00. It is 19:10.
func evening(t *testing.T) *client {
	p := porttest.MustOpen(t)
	p.WriteFile("roster.csv", "truck,driver,shift\nT001,Day Driver,day\nT001,Night Driver,night\n")
	p.Configure(public, "fleet.trucks = 1", "planning.deliver_late = true", `sheets.roster = "roster.csv"`)
	p.Restart()
	p.MustImport("DAY,A,B,1,2026-03-02 18:55,2026-03-02 19:55", "NIGHT,B,C,1,2026-03-02 20:00,2026-03-02 23:00")
	p.MustPlan()
	p.SetTime("2026-03-02 18:40")
	p.MustPlan()
	p.SetTime("2026-03-02 19:10")
	return newClient(t, p)
}

func (c *client) delay(task string, minutes int) {
	c.t.Helper()
	require.True(c.t, c.tap(c.link(task), fmt.Sprintf(`{"event": "delay", "minutes": %d}`, minutes)))
}

func (c *client) deliveryOf(task string) string {
	moves := c.task(task).Moves
	return moves[len(moves)-1].Expected.End.In(c.Config.Calendar.Zone).Format("15:04")
}

func TestOneDriversDelayNeverReplacesTheOthers(t *testing.T) {
	c := evening(t)
	deliveries := func() []string { return []string{c.deliveryOf("DAY"), c.deliveryOf("NIGHT")} }
	c.delay("DAY", 45)
	c.delay("NIGHT", 15)
	assert.Equal(t, []string{"20:40", "21:40"}, deliveries())
	c.delay("NIGHT", 90)
	assert.Equal(t, []string{"20:40", "22:30"}, deliveries())
	c.SetTime("2026-03-02 19:20")
	c.delay("DAY", 0)
	require.True(t, c.tap(c.link("DAY"), `{"event": "loaded", "task": "DAY"}`))
	assert.Equal(t, []string{"20:00", "22:30"}, deliveries())
}

func TestTheNextDriversDelayHoldsUpOnlyTheNextSheet(t *testing.T) {
	c := evening(t)
	c.SetTime("2026-03-02 18:41")
	c.MustImport("MORE,A,B,1,2026-03-02 20:00,2026-03-02 23:30")
	c.delay("NIGHT", 60)
	c.MustRun(planner.Request{Running: true, Options: porttest.Quick()})
	assert.Equal(t, "19:55", c.deliveryOf("DAY"))
	assert.GreaterOrEqual(t, min(c.task("NIGHT").Moves[0].Expected.Start, c.task("MORE").Moves[0].Expected.Start), c.At("2026-03-02 21:00"))
}
