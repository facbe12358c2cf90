package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestEachGapHoldsItsEarliestAndLatestTime(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(9, 0), at(19, 0)), task("y", "C", "A", at(25, 0), at(28, 0)))
	route := planOf(t, p, "x y").Routes[0]
	assert.Equal(t, []Gap{
		{At: placeD, Next: placeA, Free: 0, Due: timeAt(18, 0)},
		{At: placeB, Next: placeC, Free: timeAt(10, 0), Due: timeAt(26, 40)},
		{At: placeA, Next: placeD, Free: timeAt(26, 20), Due: timeAt(32, 0)},
	}, route.Gaps)
	assert.Equal(t, timeAt(26, 40)-timeAt(10, 0), route.Widest)
	assert.Equal(t, []Cost{30 * Km, 30 * Km}, []Cost{route.Driving, route.Cost})
	assert.Equal(t, timeAt(32, 0)-timeAt(10, 0), planOf(t, p, "x").Routes[0].Widest)
}

func TestARouteHasTheFewestShiftsAndThenTheEarliest(t *testing.T) {
	const day, night Shifts = 1, 2
	for name, c := range map[string]struct {
		available, deadline model.Instant
		truck               model.Truck
		shifts              Shifts
		drivers             int64
		delivery            Time
	}{
		"home at the handover":    {at(18, 20), at(30, 0), model.Truck{}, day, 1, timeAt(19, 20)},
		"home just after it":      {at(18, 21), at(30, 0), model.Truck{}, night, 1, timeAt(21, 20)},
		"just in time by night":   {at(18, 21), at(21, 20), model.Truck{}, night, 1, timeAt(21, 20)},
		"too soon for the night":  {at(18, 21), at(21, 19), model.Truck{}, day | night, 2, timeAt(19, 21)},
		"home at the day's end":   {at(30, 20), at(32, 0), model.Truck{}, night, 1, timeAt(31, 20)},
		"with a driver who is in": {at(18, 21), at(30, 0), model.Truck{OnDutySince: monday}, day | night, 1, timeAt(19, 21)},
	} {
		for _, isDetailed := range []bool{false, true} {
			p := linePort(1, task("x", "A", "B", c.available, c.deadline))
			p.Fleet[0].OnDutySince = c.truck.OnDutySince
			if isDetailed {
				p.Rules.MaxDuty = model.Day
			}
			plan := planOf(t, p, "x")
			assert.Equal(t, c.shifts, plan.Routes[0].Shifts, name)
			assert.Equal(t, Score{30 * Km, c.drivers*driverShiftTie + int64(c.delivery)}, plan.Score, name)
		}
	}
}

func TestARouteIsOverdueOnceItGivesUpSlack(t *testing.T) {
	for slack, want := range map[model.Minutes]bool{40: false, 41: true} {
		p := linePort(1, task("x", "A", "B", at(8, 0), at(10, 0)))
		p.Rules.Slack = slack
		plan := planOf(t, p, "x")
		assert.Equal(t, want, plan.Routes[0].Overdue())
		assert.Equal(t, want, plan.Misses())
	}
}

func TestLoadsReachAnotherGapOnlyIfAllKeepTheirTimes(t *testing.T) {
	in := Compile(linePort(1, task("x", "A", "B", at(8, 0), at(12, 0)), task("y", "C", "A", at(8, 0), at(11, 0))))
	reaches := func(free, due Time) bool {
		return in.Reaches(&in.Days[0], &Gap{At: placeD, Free: free}, loadsNamed(in, "x y"), &Gap{Next: placeC, Due: due})
	}
	assert.True(t, reaches(0, timeAt(11, 40)))
	assert.False(t, reaches(0, timeAt(11, 39)))
	assert.False(t, reaches(1, timeAt(19, 0)))
}
