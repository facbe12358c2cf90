package board_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
)

func TestRushHoursShowAndADelayThatRunsIntoOneGrows(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("rush.csv", "where,days,start,end,factor\nroads,mon,10:00,12:00,2\nB,,10:00,11:30,1.5\nC,tue,10:00,11:00,3\n")
	p.Configure(`network.rush_hours = "rush.csv"`)
	p.Restart()
	p.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 12:00")
	p.MustPlan()
	p.SetTime("2026-03-02 09:05")
	c := newClient(t, p)
	assert.Contains(t, c.words("/"), "On the roads, 10:00–12:00: 2 times as long as usual ×2 B B, 10:00–11:30: 1.5 times")
	assert.NotContains(t, c.words("/"), "3 times")
	assert.Equal(t, "10:00", c.deliveryOf("J1"))

	// Loading ends at 09:50. Half of the drive is left at 10:00, and takes twice as long; unloading takes half as long again.
	c.mustPost("/api/trucks/T001/delay", `{"minutes": 30}`)
	assert.Equal(t, "10:50", c.deliveryOf("J1"))
}
