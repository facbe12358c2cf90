package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestADutyHoldsWorkUpToItsLastMinute(t *testing.T) {
	// The drives and loads take 200 minutes, and x must be loaded by 09:00.
	for name, c := range map[string]struct {
		rule  model.Break
		back  model.Instant
		least model.Minutes
	}{
		"work alone":             {model.Break{}, at(8, 0), 200},
		"with a wait":            {model.Break{}, at(12, 0), 300},
		"in one whole stretch":   {model.Break{Length: 30, After: 200}, at(8, 0), 200},
		"with a break":           {model.Break{Length: 30, After: 199}, at(8, 0), 230},
		"in two whole stretches": {model.Break{Length: 30, After: 100}, at(8, 0), 230},
		"with little driving":    {model.Break{Length: 30, After: 120, OnlyDriving: true}, at(8, 0), 200},
	} {
		for _, duty := range []model.Minutes{c.least, c.least - 1} {
			p := linePort(1, task("x", "A", "B", at(8, 0), at(10, 0)), task("y", "C", "A", c.back, at(19, 0)))
			p.Rules.HandoverAtYard, p.Rules.Break, p.Rules.MaxDuty = true, c.rule, duty
			plan := planOf(t, p)
			assert.Equal(t, duty == c.least, plan.Set(0, loadsNamed(plan.In, "x y")), "%s, in %d minutes", name, duty)
		}
	}
}

func TestARouteTakesOnlyTheBreaksThatItMustAndDeliversBeforeThem(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(19, 0)), task("y", "C", "A", at(8, 0), at(19, 0)))
	p.Rules.Break = everyThreeHours
	assert.Equal(t, []string{
		"T001 empty D-A 08:00-08:20", "T001 x A-B 08:20-09:20", "T001 empty B-C 09:20-09:40", "T001 y C-A 09:40-11:00", "T001 break A-A 11:00-11:30", "T001 empty A-D 11:30-11:50",
	}, sheetsFor(t, p, "x y"))
}

func TestAStartIsPutOffSoThatTheFirstStretchIsShortEnough(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(10, 0)), task("y", "A", "D", at(9, 20), at(10, 20)))
	p.Rules.Break = model.Break{Length: 30, After: 130}
	assert.Equal(t, []string{"T001 x D-A 08:10-09:10", "T001 y A-D 09:20-10:20"}, sheetsFor(t, p, "x y"))
}

func TestASheetThatARushHourMakesTooLongOnceItIsPutOffIsRefused(t *testing.T) {
	// Put off to 10:00 or later, x takes 80 minutes, so that no duty of less than 140 holds both.
	for duty, want := range map[model.Minutes]bool{140: true, 139: false} {
		p := linePort(1, task("x", "D", "A", at(8, 0), at(19, 0)), task("y", "A", "D", at(14, 0), at(15, 0)))
		p.Rules.HandoverAtYard, p.Rules.MaxDuty, p.Network.RushHours = true, duty, slowRoads(10, 14)
		plan := planOf(t, p)
		assert.Equal(t, want, plan.Set(0, loadsNamed(plan.In, "x y")), duty)
	}
}

func TestATimerRefusesLoadsThatItsShiftsOrHoursCannotHold(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(12, 0)))
	p.Network.Terminal("A").VisitsPerHour = 1
	in := Compile(p)
	var deliveries []Time
	fits := func(shifts Shifts, booked ...Time) bool {
		cost, ok := in.NewTimer().Cost(&in.Vehicles[0], shifts, []ClassID{0}, booked, func(_ ClassID, finish Time) { deliveries = append(deliveries, finish) })
		assert.Equal(t, 30*Km, cost)
		return ok
	}
	assert.Equal(t, []bool{true, true, false, false}, []bool{fits(1), fits(1, timeAt(10, 30)), fits(2), fits(1, timeAt(12, 0))})
	assert.Equal(t, []Time{timeAt(9, 20), timeAt(11, 0)}, deliveries)
}
